"""Commands that play simulated campaigns over HTTP."""

import json
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from typing import Annotated, Any

import typer

from vaxalloc import replies
from vaxalloc.cli.connecting import Token, connected
from vaxalloc.cli.language import asked_language
from vaxalloc.cli.local import as_plug_in, local_service
from vaxalloc.cli.options import (
    Assignments,
    BudgetScale,
    Mechanism,
    Policy,
    Vaccine,
    Weeks,
    WorldSource,
    read_assignments,
    read_vaccine,
)
from vaxalloc.cli.terminal import (
    fail,
    plain_errors,
    progress_bar,
    show_table,
    split,
)
from vaxalloc.cli.worlds import add_world
from vaxalloc.client import harness
from vaxalloc.client.coordinator import Client


@contextmanager
def own_service(database: str | None = None, policy: str = "") -> Iterator[Client]:
    with (
        plain_errors(),
        as_plug_in(policy) as environment,
        local_service(database, environment=environment) as service,
        Client(service.url, service.token, language=asked_language.get()) as client,
    ):
        yield client


def play(
    client: Client, campaign: replies.StartedCampaign, clients: Sequence[str]
) -> dict[str, Any]:
    started = time.perf_counter()
    with progress_bar() as bar:
        task = bar.add_task(campaign["name"], total=campaign["weeks"])
        series = harness.simulate(
            client, campaign, clients=clients, on_week=lambda _: bar.advance(task)
        )
    last = series[-1]
    return {
        "campaign": campaign["id"],
        "policy": campaign["policy"],
        "sharing": campaign["sharing"]["mechanism"],
        "weeks": campaign["weeks"],
        "seed": campaign["seed"],
        "cumulative_susceptible": sum(week["susceptible"] for week in series),
        "susceptible": last["susceptible"],
        "infected": last["infected"],
        "recovered": last["recovered"],
        "dead": last["dead"],
        "deaths": sum(week["deaths"] for week in series),
        "infections": sum(week["infections"] for week in series),
        "doses": sum(week["doses"] for week in series),
        "seconds": time.perf_counter() - started,
        "series": series,
    }


def label(policy: str, sharing: str) -> str:
    return policy if sharing == "none" else f"{policy} + {sharing}"


def show_results(weeks: int, results: Mapping[str, Mapping[str, Any]]) -> None:
    """The first of several is the baseline."""
    measures = {
        "deaths": "Deaths",
        "infections": "Infections",
        "infected": "Still infected",
        "susceptible": "Still susceptible",
        "doses": "Doses given",
    }
    first, *others = every = [*results.values()]
    rows = [[name, *(f"{each[key]:,.0f}" for each in every)] for key, name in measures.items()]
    if others:
        saved = (1 - each["deaths"] / first["deaths"] for each in others)
        rows.append(["Fewer deaths", "baseline", *(f"{share:.1%}" for share in saved)])
    else:
        rows.append(["Seconds per week", f"{first['seconds'] / weeks:.3f}"])
    show_table([f"After {weeks} weeks"], [*results], rows)


def simulate(
    world: WorldSource = "earth",
    policy: Policy = "thompson",
    sharing: Mechanism = "none",
    assignments: Assignments = None,
    vaccine: Vaccine = None,
    weeks: Weeks = 104,
    seed: Annotated[int, typer.Option(min=0, help="Fixes every draw.")] = 0,
    uncertainty: Annotated[float, typer.Option(help="The spread of efficiencies.")] = 0.2,
    budget_scale: BudgetScale = 1,
    clients: Annotated[
        str,
        typer.Option(
            metavar="all|FR,NG",
            help="The agents that act as HTTP clients. The coordinator decides for the rest.",
        ),
    ] = "",
    url: Annotated[
        str | None, typer.Option(help="A running service. By default, a temporary one is started.")
    ] = None,
    token: Token = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the result as JSON.")] = False,
) -> None:
    """Play one simulated campaign over HTTP. Without --url, a policy may be module:function."""
    settings, sharing_settings = read_assignments(assignments)
    service = connected(url, token, retry_seconds=30) if url else own_service(policy=policy)
    with service as client, ExitStack() as undo:
        added = add_world(client, world)
        undo.callback(client.delete_world, added["id"])
        campaign = client.create_campaign(
            added["id"],
            name=label(policy, sharing),
            policy=policy,
            settings=settings,
            sharing={"mechanism": sharing, **sharing_settings},
            weeks=weeks,
            seed=seed,
            budget_scale=budget_scale,
            simulation={"uncertainty": uncertainty},
            vaccine=read_vaccine(vaccine),
        )
        undo.callback(client.delete_campaign, campaign["id"])
        agents = [*campaign["tokens"]] if clients == "all" else split(clients)
        if unknown := [agent for agent in agents if agent not in campaign["tokens"]]:
            fail(f"--clients: the world has no agent {', '.join(unknown)}.")
        undo.pop_all()  # only a command that is refused leaves nothing behind
        result = play(client, campaign, agents)
    if as_json:
        print(json.dumps({"world": added} | result))
    else:
        show_results(weeks, {label(policy, sharing): result})
