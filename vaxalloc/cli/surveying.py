"""Commands for reported cases and deaths, and for what follows from them."""

from collections import defaultdict
from pathlib import Path
from typing import Annotated

import typer

from vaxalloc import replies
from vaxalloc.cli.connecting import (
    LOCAL_URL,
    AgentId,
    CampaignName,
    Token,
    Url,
    connected,
    find_agent,
)
from vaxalloc.cli.options import read_numbers
from vaxalloc.cli.reading import Reader, reads_counts
from vaxalloc.cli.rows import Out, show_rows
from vaxalloc.cli.terminal import counted, fail, out, show_notes, show_table
from vaxalloc.client.files import TableFile

app = typer.Typer(
    help="Send cases and deaths, and see estimates and forecasts.", no_args_is_help=True
)
Week = Annotated[int | None, typer.Argument(min=1, help="By default, the open week.")]
_NESTED = ("account", "set_aside")
_QUANTILES = "0.025,0.5,0.975"


@app.command()
@reads_counts
def send(
    campaign: CampaignName,
    counts: Annotated[Path, typer.Argument(help="A table with node, date, cases and deaths.")],
    agent: AgentId = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show the weeks as understood, but store nothing.")
    ] = False,
    url: Url = LOCAL_URL,
    token: Token = None,
    read: Reader = TableFile,
) -> None:
    """Send counts at any time. The whole file again is fine, revised or not."""
    with connected(url, token) as client:
        reply = find_agent(client, campaign, agent).report_surveillance(
            read(counts), dry_run=dry_run
        )
    rows = reply["surveillance"]
    if dry_run:
        _show_weeks(rows, reply["replaced"])
    first, last = min(rows, key=lambda r: r["week"]), max(rows, key=lambda r: r["week"])
    dates = f" ({first['starts_on']} to {last['ends_on']})" if last["ends_on"] else ""
    cases, deaths = sum(r["cases"] or 0 for r in rows), sum(r["deaths"] or 0 for r in rows)
    out.print(
        f"Weeks {first['week']} to {last['week']}{dates}: {cases:,.0f} cases and {deaths:,.0f} "
        f"deaths at {counted(len({row['node'] for row in rows}), 'node')}.",
        soft_wrap=True,
    )
    show_notes(reply)
    if dry_run:
        out.print("This was a dry run: nothing is stored.")


def _show_weeks(rows: list[replies.Count], replaced: list[replies.Count]) -> None:
    """Each week's sums, with the cases that it would replace."""
    weeks: dict[int, list[replies.Count]] = defaultdict(list)
    for row in rows:
        weeks[row["week"]].append(row)
    earlier: dict[int, float] = defaultdict(float)
    for row in replaced:
        earlier[row["week"]] += row["cases"] or 0
    lines = (
        [
            str(week),
            own[0]["starts_on"] or "",
            f"{sum(row['days_reported'] > 0 for row in own):,}",
            f"{sum(row['cases'] or 0 for row in own):,.0f}",
            f"{sum(row['deaths'] or 0 for row in own):,.0f}",
            f"{earlier[week]:,.0f}" if week in earlier else "",
        ]
        for week, own in sorted(weeks.items())
    )
    show_table(["Week", "From"], ["Nodes", "Cases", "Deaths", "Cases replaced"], lines)


@app.command()
def show(
    campaign: CampaignName,
    agent: AgentId = None,
    file: Out = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Show the weekly counts as they were understood."""
    with connected(url, token) as client:
        show_rows(find_agent(client, campaign, agent).surveillance(), file)


@app.command()
def withdraw(
    campaign: CampaignName,
    week: Annotated[list[int] | None, typer.Option(help="A week's counts. Repeatable.")] = None,
    everything: Annotated[bool, typer.Option("--all", help="Every week's.")] = False,
    agent: AgentId = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Take back mistaken counts. To correct some, just send them again."""
    if bool(week) == everything:
        fail("Give either --week or --all.")
    with connected(url, token) as client:
        find_agent(client, campaign, agent).withdraw_surveillance(week or None)
    out.print("Those counts no longer count.")


@app.command()
def uploads(
    campaign: CampaignName,
    agent: AgentId = None,
    file: Out = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """List the uploads of counts that stand, with the rows that each used."""
    with connected(url, token) as client:
        found = find_agent(client, campaign, agent).uploads()
    rows = [
        {name: value for name, value in {**each, **each["account"]}.items() if name not in _NESTED}
        for each in found
    ]
    show_rows(rows, file)


@app.command()
def take_back(
    campaign: CampaignName,
    upload: Annotated[str, typer.Argument(help="Its id, from `uploads`.")],
    agent: AgentId = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Make the counts as if an upload had never been sent."""
    with connected(url, token) as client:
        find_agent(client, campaign, agent).take_back(upload)
    out.print("That upload no longer counts.")


@app.command()
def estimates(
    campaign: CampaignName,
    week: Week = None,
    agent: AgentId = None,
    file: Out = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Show who is infected, R and the share reported, with 95% intervals."""
    with connected(url, token) as client:
        chosen = find_agent(client, campaign, agent)
        reply = chosen.estimates(week or chosen.get()["week"])
    show_notes(reply)
    show_rows(reply["estimates"], file)


@app.command()
def forecast(
    campaign: CampaignName,
    week: Week = None,
    horizon: Annotated[int, typer.Option(min=1, help="How many weeks, from that one on.")] = 4,
    quantiles: Annotated[str, typer.Option(help="With commas between them.")] = _QUANTILES,
    hubverse: Annotated[bool, typer.Option("--hubverse", help="Print the hubs' CSV.")] = False,
    agent: AgentId = None,
    file: Out = None,
    url: Url = LOCAL_URL,
    token: Token = None,
) -> None:
    """Show the cases and deaths that are expected to be reported."""
    levels = read_numbers(quantiles, "--quantiles")
    if hubverse and (file or quantiles != _QUANTILES):
        fail("--hubverse prints the hubs' own quantiles, and takes no --quantiles or --out.")
    with connected(url, token) as client:
        chosen = find_agent(client, campaign, agent)
        week = week or chosen.get()["week"]
        if hubverse:
            print(chosen.hubverse_forecast(week, horizon=horizon), end="")
            return
        reply = chosen.forecast(week, horizon=horizon, quantiles=levels)
    show_notes(reply)
    show_rows(reply["forecast"], file)
