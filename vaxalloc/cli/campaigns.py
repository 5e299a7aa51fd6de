"""Commands that start and look after campaigns on a running service."""

from typing import Annotated

import typer

from vaxalloc.cli.connecting import (
    LOCAL_URL,
    AgentId,
    CampaignName,
    Token,
    Url,
    WorldName,
    connected,
    find_agent,
    find_campaign,
    find_world,
    visible_campaigns,
)
from vaxalloc.cli.options import Assignments, BudgetScale, Mechanism, Policy, read_assignments
from vaxalloc.cli.terminal import err, fail, out, show_table

app = typer.Typer(help="Start and look after live campaigns.", no_args_is_help=True)


@app.command()
def start(
    world: WorldName,
    name: Annotated[str, typer.Option(help="What to call the campaign.")] = "",
    policy: Policy = "thompson",
    sharing: Mechanism = "none",
    assignments: Assignments = None,
    weeks: Annotated[int, typer.Option(min=1, help="How many weeks it lasts.")] = 104,
    budget_scale: BudgetScale = 1,
    start_date: Annotated[
        str | None, typer.Option(metavar="YYYY-MM-DD", help="The first day of week 1.")
    ] = None,
    seed: Annotated[int | None, typer.Option(help="Fixes every draw. By default, random.")] = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Start a live campaign, and print its id."""
    settings, sharing_settings = read_assignments(assignments)
    with connected(url, token) as client:
        if name and any(name == campaign["name"] for campaign in client.campaigns()):
            fail(f"There is a campaign called '{name}' already. Choose another name.")
        campaign = client.create_campaign(
            find_world(client, world),
            name=name,
            policy=policy,
            settings=settings,
            sharing={"mechanism": sharing, **sharing_settings},
            weeks=weeks,
            seed=seed,
            budget_scale=budget_scale,
            start_date=start_date,
        )
    err.print(f"Week 1 of {weeks} is open, under the policy {policy}.")
    print(campaign["id"])


@app.command("list")
def list_campaigns(url: Url = LOCAL_URL, token: Token = None) -> None:
    """List the campaigns, each with its open week."""
    with connected(url, token) as client:
        campaigns = visible_campaigns(client)
    rows = []
    for each in campaigns:
        kind = "simulated" if each["simulation"] else "live"
        week = "finished" if each["finished"] else f"{each['week']} of {each['weeks']}"
        rows.append([each["id"], each["name"], each["policy"], kind, week])
    show_table(["Id", "Name", "Policy", "Kind"], ["Open week"], rows)


@app.command()
def change(
    campaign: CampaignName,
    agent: AgentId = None,
    policy: Annotated[str | None, typer.Option(help="From the next decision on.")] = None,
    assignments: Assignments = None,
    base_budget: Annotated[
        float | None, typer.Option(help="Doses a week, from the week after the open one.")
    ] = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Change one agent's policy, settings or supply, and show them."""
    settings, sharing_settings = read_assignments(assignments)
    if sharing_settings:
        fail("Sharing is fixed when a campaign starts.")
    with connected(url, token) as client:
        chosen = find_agent(client, campaign, agent)
        now = chosen.update(policy=policy, settings=settings, base_budget=base_budget)
    shown = {
        "policy": now["policy"],
        **now["settings"],
        "base_budget": f"{now['base_budget']:.15g}",
    }
    out.print(", ".join(f"{name} {value}" for name, value in shown.items() if value is not None))
    out.print("Settings apply from the next new allocation, and a supply from the next week.")


@app.command("token")
def new_token(
    campaign: CampaignName, agent: AgentId = None, url: Url = LOCAL_URL, token: Token = None
) -> None:
    """Print a new token for an agent. Its earlier ones stop working."""
    with connected(url, token) as client:
        print(find_agent(client, campaign, agent).rotate_token())


@app.command()
def delete(
    campaign: CampaignName,
    yes: Annotated[bool, typer.Option("--yes", help="Do not ask first.")] = False,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Delete a campaign with all its weeks, for good."""
    with connected(url, token) as client:
        found = find_campaign(client, campaign)
        if yes or typer.confirm(f"Delete '{campaign}' for good?", abort=True):
            client.delete_campaign(found)
