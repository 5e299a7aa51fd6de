"""The command that shows what vaxalloc does."""

import concurrent.futures
import multiprocessing
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Any

import typer

import vaxalloc
from vaxalloc.cli.options import Weeks
from vaxalloc.cli.playing import label, own_service, play, show_results
from vaxalloc.cli.terminal import err, out
from vaxalloc.cli.worlds import add_world
from vaxalloc.client.coordinator import Client
from vaxalloc.client.files import TableFile

CLIENTS = ("BR", "FR", "IN", "NG")
PAPERS = ("thompson", "flow")
SHOWN = (("population", "none"), ("pro-rata", "none"), PAPERS, ("lookahead", "pool"))


def _in_memory(weeks: int) -> dict[tuple[str, str], dict[str, Any]]:
    """A service would give the same numbers, but store a megabyte for each week."""
    world = vaxalloc.load_world("earth")
    runs = {arm: vaxalloc.run(world, *arm, weeks) for arm in SHOWN if arm != PAPERS}
    return {
        arm: run.series[-1]
        | {"deaths": run.deaths, "infections": run.infections, "doses": run.doses}
        for arm, run in runs.items()
    }


def _start_others(weeks: int) -> concurrent.futures.Future[dict[tuple[str, str], dict[str, Any]]]:
    """Run the other policies in a process, since a thread would keep the clients waiting."""
    aside = concurrent.futures.ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))
    others = aside.submit(_in_memory, weeks)
    aside.shutdown(wait=False)  # The process ends with its work, even if this one is killed.
    return others


def _leave_example(client: Client) -> None:
    """A live campaign with its counts and a shipment in, and nothing approved."""
    folder = Path(str(files("vaxalloc.examples") / "lumara"))
    campaign = client.create_campaign(
        client.upload_world(folder, name="Lumara")["id"],
        name="Cholera in Lumara (made up)",
        policy="lookahead",
        settings={"objective": "infections", "coverage": 0.85},
        vaccine={"efficacy": 0.6, "keeps": True, "lead_weeks": 6, "wastage": 0.05, "min_age": 1},
        weeks=52,
        start_date="2027-01-04",
    )
    country = client.agent(campaign["id"], *campaign["tokens"])
    country.report_surveillance(TableFile(folder / "counts.csv"))
    country.set_supply([{"week": 1, "doses": 500_000}])


def demo(
    weeks: Weeks = 104,
    database: Annotated[
        str | None, typer.Option(metavar="URL", help="Keep the campaigns in this database.")
    ] = None,
) -> None:
    """Play the paper's method with four countries as HTTP clients, beside other policies.

    With a database, it also leaves a cholera outbreak to plan for.
    """
    with own_service(database) as client:
        others = _start_others(weeks)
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
        results = {PAPERS: play(client, campaign, CLIENTS)} | others.result()
        if database:
            runs = [
                {"name": label(*arm), "weeks": weeks}
                | {measure: results[arm][measure] for measure in ("deaths", "infections")}
                for arm in SHOWN
            ]
            client.set_comparison(campaign["id"], runs)
            _leave_example(client)
    show_results(weeks, {label(*arm): results[arm] for arm in SHOWN})
    out.print("The epidemic is an illustration, not a forecast.")
    if database:
        out.print(
            "The paper's campaign and a cholera example are kept. Start the service to see them."
        )
