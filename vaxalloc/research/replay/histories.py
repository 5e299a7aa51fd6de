"""A table of counts as the history of a replay."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any, get_args

import numpy as np

from vaxalloc.client.files import TableFile
from vaxalloc.core.arrays import Floats
from vaxalloc.core.replay import History
from vaxalloc.core.surveillance.counts import Counts, Measure
from vaxalloc.core.surveillance.estimates import LONGEST_HISTORY, WINDOW
from vaxalloc.core.surveillance.revisions import Revision
from vaxalloc.inputs.public import (
    MEASURES,
    Blueprint,
    Calendar,
    Counted,
    Cumulative,
    Dated,
    DateOrder,
    Decimal,
    Entries,
    Reading,
    Repeats,
    Stated,
    Totals,
    intake,
    joined,
    read_table,
    replay,
    weekly,
)
from vaxalloc.limits import Limits
from vaxalloc.messages import Finding
from vaxalloc.research.experiment.design import ExperimentError
from vaxalloc.research.frames import as_file

EPOCH = date(2019, 12, 30)  # the Monday that a history's days are counted from
_CHOICES = {
    "decimal": get_args(Decimal),
    "repeats": get_args(Repeats),
    "cumulative": get_args(Cumulative),
    "dates": get_args(DateOrder),
    "measure": get_args(Measure),
    "missing": ("unknown", "zero"),
    "calendar": get_args(Calendar),
    "dated": get_args(Dated),
    "totals": get_args(Totals),
}


def _several(given: str | Sequence[str] | None) -> tuple[str, ...]:
    return (*filter(None, [given] if isinstance(given, str) else given or ()),)


def _reading(file: TableFile) -> Reading:
    options = {
        name: value for name, value in vars(file).items() if value is not None and name != "path"
    }
    if isinstance(file.cumulative, bool):
        options["cumulative"] = str(file.cumulative).lower()
    options["rename"] = {name: _several(nodes) for name, nodes in file.rename.items()}
    options["died_if"] = _several(file.died_if)
    options.pop("known_on", None)  # A history's dates are in its own column.
    for name, choices in _CHOICES.items():
        if options.get(name, choices[0]) not in choices:
            raise ExperimentError(f"{name} is one of {', '.join(map(repr, choices))}.")
    return Reading(Limits().max_world_bytes, **options)


def read_history(
    world: Blueprint, history: Any, measure: str | None = None
) -> tuple[Counted, Stated, list[Finding]]:
    """A table's counts by day from EPOCH, the same as they were stated, and notes on reading."""
    source = history.path if isinstance(history, TableFile) else history
    if not isinstance(history, TableFile):
        history = TableFile("", decimal=None if isinstance(source, str | Path) else ".")
    history = replace(history, measure=history.measure or measure)
    reading = _reading(history)
    layout = replace(intake.layout_for(reading, len(world.node_ids)), name="history")
    table = read_table(
        layout,
        as_file("history", source),
        reading,
        world.node_ids,
        world.node_names,
        world.by_node["population"],
    )
    if (
        table.texts.keys() & {"date", "week", "year"} == {"week"}
        and not reading.year
        and re.fullmatch(r"-?\d{1,4}", table.text("week")[0])
    ):
        raise ExperimentError("A history needs dates, since its weeks belong to no campaign.")
    sent = intake.read(table, world.node_ids, world.node_names, EPOCH, reading)
    return (
        sent.settle(dict.fromkeys(MEASURES, Entries.none()), Limits()),
        sent.stated,
        table.findings.notes,
    )


def history_from(
    counted: Counted,
    nodes: int,
    start: date,
    weeks: int,
    scored_weeks: int,
    measure: Measure,
    stated: Stated | None = None,
) -> History:
    """Week 1 is the history's week that holds the start, or else runs from the start."""
    if not len(counted[measure]):
        raise ExperimentError(f"The history has no {measure} to score.")
    shift, every = (start - EPOCH).days, joined([*counted.values()])
    if shift + 6 < every.day.min() or every.day.max() < shift + 7 * (weeks - 1):
        first, last = (EPOCH + timedelta(int(day)) for day in (every.day.min(), every.day.max()))
        raise ExperimentError(
            f"The history runs from {first} to {last}, which does not hold "
            f"{weeks} weeks from {start}."
        )
    ends = np.bincount(every.day % 7)
    if ends.max() > len(every) / 2:
        shift -= (shift - int(ends.argmax()) - 1) % 7
    before = int(np.clip(-((every.day.min() - shift) // 7), WINDOW, LONGEST_HISTORY))
    wanted = range(1 - before, max(weeks, scored_weeks) + 1)

    def by_week(some: Counted) -> Floats:
        found = (weekly(some[m].from_day(shift), EPOCH + timedelta(shift)) for m in MEASURES)
        return np.array([each.table(wanted, nodes, each.whole) for each in found])

    final = Counts(*by_week(counted))
    if not stated or not stated.versions:
        return History(final, weeks, scored_weeks, measure)
    # A week's decision is made on its first day.
    decisions = {max(before - (shift - day) // 7, 0): day for day in stated.days_known}
    revisions, known = [], np.full((2, len(wanted), nodes), np.nan)
    for row, day in decisions.items():
        if row < before + weeks:
            earlier, known = known, by_week(replay([(0, stated.as_known(day))]))
            at = np.nonzero(~np.isclose(earlier, known, equal_nan=True).all(axis=0))
            revisions.append(Revision(row, at[0], at[1], known[0][at], known[1][at]))
    return History(final, weeks, scored_weeks, measure, revisions)
