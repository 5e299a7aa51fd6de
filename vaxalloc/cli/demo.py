"""The command that shows what vaxalloc does."""

import csv
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any

import typer

import vaxalloc
from vaxalloc.cli.options import Weeks
from vaxalloc.cli.playing import label, own_service, play, show_results
from vaxalloc.cli.terminal import err, out
from vaxalloc.cli.worlds import add_world
from vaxalloc.client import Client

CLIENTS = ("BR", "FR", "IN", "NG")
PAPERS = ("thompson", "flow")
SHOWN = (("population", "none"), ("pro-rata", "none"), PAPERS, ("lookahead", "pool"))
EXAMPLE_WEEKS = 3


def _in_memory(weeks: int) -> dict[tuple[str, str], dict[str, Any]]:
    """A service would give the same numbers, but store a megabyte for each week."""
    world = vaxalloc.load_world("earth")
    runs = {arm: vaxalloc.run(world, *arm, weeks) for arm in SHOWN if arm != PAPERS}
    return {arm: result.series[-1] | vars(result) for arm, result in runs.items()}


def _leave_example(client: Client) -> None:
    """A live campaign whose open week is this one, with its counts in and nothing approved."""
    folder, today = Path(str(files("vaxalloc.examples") / "valmora-ages")), datetime.now(UTC).date()
    campaign = client.create_campaign(
        client.upload_world(folder, name="The demo's Valmora")["id"],
        name="Valmora (a live example, with made-up counts)",
        policy="lookahead",
        settings={"floor": 0.5, "max_fraction": 0.1, "pack_size": 10},
        vaccine={"efficacy": 0.8, "keeps": True},
        weeks=26,
        seed=0,
        start_date=str(today - timedelta(today.weekday(), weeks=EXAMPLE_WEEKS)),
    )
    country = client.agent(campaign["id"], *campaign["tokens"])
    with (folder / "counts.csv").open(encoding="utf-8") as file:
        rows: list[Any] = [
            {name: text if name == "node" else int(text) for name, text in row.items()}
            for row in csv.DictReader(file)
        ]
    country.report_surveillance([row for row in rows if row["week"] <= EXAMPLE_WEEKS])
    for week in range(1, EXAMPLE_WEEKS + 1):
        planned = country.allocate(week)["allocations"]
        given: list[Any] = [
            {"node": row["node"], "group": row["group"], "doses": round(0.95 * row["doses"])}
            for row in planned
        ]
        country.deliver(week, given)
        client.close_week(campaign["id"], week)


def demo(
    weeks: Weeks = 104,
    database: Annotated[
        str | None, typer.Option(metavar="URL", help="Keep the campaigns in this database.")
    ] = None,
) -> None:
    """Play the paper's method with four countries as HTTP clients, beside other policies.

    With a database, it also leaves a live example campaign.
    """
    with own_service(database) as client, ThreadPoolExecutor(1) as aside:
        world = add_world(client, "earth")
        err.print(f"{', '.join(CLIENTS)} are HTTP clients; the coordinator decides for the rest.")
        campaign = client.create_campaign(
            world["id"],
            name=label(*PAPERS),
            policy=PAPERS[0],
            sharing={"mechanism": PAPERS[1]},
            weeks=weeks,
            seed=0,
            simulation={},
        )
        others = aside.submit(_in_memory, weeks)
        results = {PAPERS: play(client, campaign, CLIENTS)} | others.result()
        if database:
            _leave_example(client)
    show_results(weeks, {label(*arm): results[arm] for arm in SHOWN})
    out.print("The epidemic is an illustration, not a forecast.")
    if database:
        out.print(
            "The paper's campaign and a live example are kept. Start the service to see them."
        )
