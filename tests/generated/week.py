"""The paper's week, through a client that openapi-python-client generated.

`.ci/check-clients` runs it, with the path of the spec as its argument.
"""

import json
import os
import sys
from importlib import import_module
from io import BytesIO
from math import isclose
from pathlib import Path

from vaxalloc_client import AuthenticatedClient, api, models
from vaxalloc_client.api.a_campaigns_weeks import close_week, get_transfers
from vaxalloc_client.api.agents import get_agent, update_agent
from vaxalloc_client.api.an_agents_week import allocate, observe
from vaxalloc_client.api.campaigns import create_campaign
from vaxalloc_client.api.tables import preview_table
from vaxalloc_client.api.worlds import create_world
from vaxalloc_client.types import File


def client_of(token):
    return AuthenticatedClient(os.environ["VAXALLOC_URL"], token, raise_on_unexpected_status=True)


def call(route, status, model, *path, **arguments):
    reply = route.sync_detailed(*path, **arguments)
    assert (reply.status_code, type(reply.parsed)) == (status, model), reply.content
    return reply.parsed


def check_every_route_is_generated():
    paths = json.loads(Path(sys.argv[1]).read_text())["paths"].values()
    modules = {file.stem: file.parent.name for file in Path(api.__path__[0]).glob("*/*.py")}
    for name in (operation["operationId"] for path in paths for operation in path.values()):
        import_module(f"vaxalloc_client.api.{modules[name]}.{name}")


def start(coordinator):
    tables = models.NewWorld(
        nodes=[
            models.NodesRow(node="north", agent="FR", population=50000),
            models.NodesRow(node="south", agent="FR", population=80000),
            models.NodesRow(node="west", agent="BE", population=40000),
        ],
        agents=[models.AgentsRow(agent="FR", doses=2000), models.AgentsRow(agent="BE", doses=500)],
        flows=[models.FlowsRow(origin="north", destination="west", flow=800)],
        options=models.Options(defaults=models.Defaults(beta=0.35, gamma=0.27)),
    )
    world = call(create_world, 201, models.World, client=coordinator, body=tables)
    assert world.population == 170000
    terms = models.NewCampaign(
        world=world.id,
        seed=1,
        sharing=models.SharingInput(mechanism="flow"),
        settings=models.SettingsInput(horizon=9),
    )
    return call(create_campaign, 201, models.StartedCampaign, client=coordinator, body=terms)


def decide(campaign, agent, report, budget):
    own = {"campaign": campaign.id, "agent": agent, "client": client_of(campaign.tokens[agent])}
    body = models.AllocateBody(compartments=[report])

    trial = call(allocate, 200, models.Allocation, **own, week=1, body=body, dry_run=True)
    assert trial.dry_run
    assert call(get_agent, 200, models.Agent, **own).status == "waiting"

    plan = call(allocate, 201, models.Allocation, **own, week=1, body=body)
    doses = {row.node: row.doses for row in plan.allocations}
    assert doses == {row.node: row.doses for row in trial.allocations}
    assert isclose(sum(doses.values()), budget)

    retry = call(allocate, 200, models.Allocation, **own, week=1, body=body)
    assert (retry.allocations, retry.decided_at) == (plan.allocations, plan.decided_at)

    seen = models.ObserveBody([models.ObservationsRow(node=n, efficiency=0.71) for n in doses])
    assert call(observe, 200, models.Observations, **own, week=1, body=seen).missing == 0


def share(coordinator, campaign):
    """France's infections come from Belgium, so it gives more than it gets. No dose is lost."""
    own = {"campaign": campaign.id, "client": coordinator}
    closed = call(close_week, 200, models.ClosedWeek, **own, week=1)
    assert isclose(closed.totals.doses, 2500)
    transfers = call(get_transfers, 200, models.Transfers, **own, week=2).transfers
    to_belgium = sum(row.doses if row.from_ == "FR" else -row.doses for row in transfers)
    budgets = {row.agent: row.budget for row in closed.budgets}
    assert to_belgium > 1
    assert isclose(budgets["FR"], 2000 - to_belgium)
    assert isclose(budgets["BE"], 500 + to_belgium)
    return to_belgium


def go_on(campaign, budget):
    own = {"campaign": campaign.id, "agent": "BE", "client": client_of(campaign.tokens["BE"])}
    change = models.AgentChange(settings=models.SettingsInput(floor=0.5))
    settings = call(update_agent, 200, models.Agent, **own, body=change).settings
    assert (settings.floor, settings.horizon) == (0.5, 9)

    assert call(allocate, 409, models.Problem, **own, week=3).open_week == 2
    report = File(BytesIO(b"node,infected\nwest,800\n"))
    assert isclose(call(allocate, 201, models.Allocation, **own, week=2, body=report).spent, budget)


def preview(coordinator):
    file = File(BytesIO(b"node,population\nnorth,50000\n"))
    shown = call(preview_table, 200, models.Preview, "nodes", client=coordinator, body=file)
    assert shown.rows == [["north", "50000"]]


if __name__ == "__main__":
    check_every_route_is_generated()
    coordinator = client_of(os.environ["VAXALLOC_TOKEN"])
    preview(coordinator)
    campaign = start(coordinator)
    decide(campaign, "FR", models.CompartmentsRow(node="north", infected=40), budget=2000)
    decide(campaign, "BE", models.CompartmentsRow(node="west", infected=900), budget=500)
    to_belgium = share(coordinator, campaign)
    go_on(campaign, budget=500 + to_belgium)
    print(f"Python: France gave Belgium {to_belgium:.1f} doses.")
