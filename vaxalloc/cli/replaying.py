"""The command that replays a real epidemic."""

from pathlib import Path
from statistics import mean
from typing import Annotated

import typer

from vaxalloc.cli.options import Assignments, Vaccine, read_assignments, read_numbers, read_vaccine
from vaxalloc.cli.reading import Reader, reads_counts
from vaxalloc.cli.serving import read_settings
from vaxalloc.cli.terminal import (
    describe_world,
    err,
    fail,
    plain_errors,
    progress_bar,
    show_notes,
    show_table,
    split,
)
from vaxalloc.client.files import TableFile


@reads_counts
def replay(
    world: Annotated[str, typer.Option(metavar="DIR", help="A folder of tables.")],
    history: Annotated[
        Path, typer.Option(metavar="FILE", help="A table with node, date, cases and deaths.")
    ],
    start: Annotated[str, typer.Option(metavar="DATE,DATE", help="When the doses begin.")],
    policies: Annotated[
        str, typer.Option(metavar="A,B", help="Policies, or module:function.")
    ] = "pro-rata,priority,lookahead",
    weeks: Annotated[int, typer.Option(min=1, max=520, help="How many weeks have doses.")] = 26,
    efficacy: Annotated[float, typer.Option(help="The share whom the vaccine protects.")] = 0.8,
    spread: Annotated[
        str, typer.Option(metavar="A,B", help="How far onward spread counts, from 0 to below 1.")
    ] = "0,0.8",
    assignments: Assignments = None,
    vaccine: Vaccine = None,
    seed: Annotated[int, typer.Option(min=0, help="Fixes the draws of thompson.")] = 0,
    folder: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="Where the table and report go.")
    ] = Path("replay"),
    scored_weeks: Annotated[
        int | None, typer.Option(help="From the first week. By default four more than --weeks.")
    ] = None,
    stock: Annotated[
        float | None,
        typer.Option(metavar="DOSES", help="One shipment, in place of the weekly supply."),
    ] = None,
    sharing: Annotated[
        str, typer.Option(metavar="A,B", help="Between agents: none, flow or pool.")
    ] = "none",
    read: Reader = TableFile,
) -> None:
    """Find what each policy would have done in a real epidemic. It needs no service.

    --measure says what is scored: deaths, or cases where the history has no deaths.
    """
    from vaxalloc.core.policies.own import PolicyError
    from vaxalloc.problems import Problem, worded
    from vaxalloc.research.experiment.design import ExperimentError
    from vaxalloc.research.replay import inputs, report
    from vaxalloc.research.worlds import build_world

    read_settings()  # to explain a limit that is badly set
    settings, of_sharing = read_assignments(assignments)
    if of_sharing and split(sharing) == ["none"]:
        fail("These settings are for sharing; choose a mechanism with --sharing.")
    file = read(history)
    with plain_errors(ExperimentError, Problem, PolicyError):
        built = build_world(world)
        describe_world(built.summary)
        plan = inputs.plan(
            built,
            file,
            policies=split(policies),
            starts=split(start),
            weeks=weeks,
            spreads=read_numbers(spread, "--spread"),
            settings=settings | of_sharing,
            efficacy=efficacy,
            vaccine=read_vaccine(vaccine) or {},
            seed=seed,
            measure=file.measure,
            scored_weeks=scored_weeks,
            stock=stock,
            sharing=split(sharing),
        )
        show_notes(worded(plan.notes))
        with progress_bar() as bar:
            task = bar.add_task("weeks", total=plan.weeks_in_all)
            outcomes = [*plan.run(lambda: bar.advance(task))]
        report.write_results(folder, plan, outcomes)

    def averted(policy: str, value: float) -> str:
        alike = [o for o in outcomes if (plan.label(o), o.spread) == (policy, value)]
        shares = [outcome.row()["averted"] for outcome in alike]
        known = [share for share in shares if share is not None]
        return f"{mean(known):.1f}%" if known else ""

    names = dict.fromkeys(map(plan.label, outcomes))
    rows = ([name, *(averted(name, value) for value in plan.spreads)] for name in names)
    show_table(
        [f"Real {plan.measure} averted"], [f"Spread {value:g}" for value in plan.spreads], rows
    )
    err.print(f"The table is {folder / 'replay.csv'}, and the report is {folder / 'report.html'}")
