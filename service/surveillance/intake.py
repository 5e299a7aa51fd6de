"""From a table of counts to entries."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.service.problems import Fault, Remedy, quote
from vaxalloc.service.surveillance.entries import (
    MEASURES,
    MOST_DAYS,
    TOTAL,
    WHOLE_WEEK,
    Counted,
    Entries,
    joined,
)
from vaxalloc.service.tables.checks import checked
from vaxalloc.service.tables.columns import SURVEILLANCE, Layout
from vaxalloc.service.tables.dates import read_periods
from vaxalloc.service.tables.reading import Reading
from vaxalloc.service.tables.table import Table


def layout_for(reading: Reading) -> Layout:
    return replace(SURVEILLANCE, value=reading.measure or "cases")


def dated(table: Table, start: date | None, reading: Reading) -> Table:
    """Put each row's day from the start under `date`, with a W if it stands for a whole week."""
    # A data frame writes whole numbers as 2.0.
    texts, weeks = table.text("date"), [week.removesuffix(".0") for week in table.text("week")]
    if "week" in table.texts:
        iso = (
            f"{y.removesuffix('.0')}W{w}" if y and w.isdigit() else w
            for y, w in zip(table.text("year"), weeks, strict=True)
        )
        texts = [text or week for text, week in zip(texts, iso, strict=True)]
    name = "date" if "date" in table.texts else "week"
    days = {
        text: f"{7 * (int(text) - 1) + 3}W"
        for text in {*texts} & {*weeks}
        if text.removeprefix("-").isdecimal() and len(text) < 5
    }
    others = replace(table, texts=table.texts | {name: ["" if t in days else t for t in texts]})
    periods = read_periods(others, name, reading.dates)
    if periods and start is None:
        message = "the campaign has no start_date, so give each row its `week` instead"
        table.findings.add(Fault(message, table=table.layout.name, column=name))
    for text, period in periods.items():
        days[text] = f"{(period.day - (start or period.day)).days}{'W' * period.whole_week}"
    far = {text for text, day in days.items() if abs(int(day.rstrip("W"))) >= MOST_DAYS // 8}
    table.fault(
        np.array([t in far for t in texts], dtype=bool), name, "too far from the campaign's start"
    )
    undated = np.array([not text for text in texts], dtype=bool)
    if not reading.skip_incomplete:
        naming = Remedy("columns", name="date")
        table.fault(
            undated,
            "date",
            "missing; give a date or a week",
            None,
            naming,
            Remedy("skip_incomplete", ("true",)),
        )
    table.findings.refuse_if_faulty()
    layout = table.layout.without("date", "week", "year")
    layout = replace(
        layout, columns=(*layout.columns, table.layout["date"].needed()), key=table.layout.key
    )
    kept = {k: v for k, v in table.texts.items() if k not in ("week", "year")}
    return replace(
        table, layout=layout, texts=kept | {"date": [days.get(text, "") for text in texts]}
    )


def days_of(table: Table) -> Ints:
    numbers = {text: int(text.rstrip("W")) for text in {*table.text("date")}}
    return np.array([numbers[text] for text in table.text("date")], dtype=np.intp)


def entries_of(
    table: Table,
    ids: Sequence[str],
    names: Sequence[str],
    start: date | None,
    reading: Reading,
    *,
    is_file: bool,
) -> Counted:
    table.findings.refuse_if_faulty()
    # A program's later row replaces its earlier. A file's may be another age or sex.
    repeats = reading.repeats or (None if is_file else "last")
    table = dated(table, start, reading)
    _note_corrections(table, summed=repeats == "sum")
    table = checked(table, skip_incomplete=reading.skip_incomplete, repeats=repeats)
    # A fault would quote the date among its keys, which is by now a number of days.
    nodes = replace(table, layout=replace(table.layout, key=("node",))).look_up(
        "node", {id_: node for node, id_ in enumerate(ids)}, "one of the nodes", names
    )
    table.findings.refuse_if_faulty()
    day = days_of(table)
    kind = np.array([text.endswith("W") for text in table.text("date")], np.uint8) * np.uint8(
        WHOLE_WEEK
    )
    order, counted = np.lexsort((day, nodes)), {}
    for measure in MEASURES:
        entries = Entries(nodes, day, table.number(measure), kind).where(order)
        entries = entries.where(~np.isnan(entries.value))
        if _are_totals(table, measure, entries, reading, is_file=is_file):
            entries = replace(entries, kind=entries.kind | np.uint8(TOTAL))
        elif is_file and _are_monthly(entries.day):
            message = "its dates are a month apart, and new counts must be daily or weekly"
            heading = table.headings.get(measure, measure)
            table.findings.add(Fault(message, table=table.layout.name, column=heading))
        elif reading.missing == "zero" and measure in table.numbers:
            entries = _with_zeros(entries, len(ids), day, kind)
        counted[measure] = entries
    if not any(len(entries.day) for entries in counted.values()):
        table.findings.add(Fault("it holds no figures of cases or deaths", table=table.layout.name))
    table.findings.refuse_if_faulty()
    return counted


def _note_corrections(table: Table, *, summed: bool) -> None:
    """Those that a week's sum would hide."""
    for measure in MEASURES:
        hidden = table.number(measure) < 0
        if hidden.any() and not summed:
            hidden &= [not text.endswith("W") for text in table.text("date")]
        if hidden.any():
            table.findings.notes.append(
                f"{table.layout.name}: took the negative {measure} as corrections, which lower "
                f"their weeks' sums, in {table.describe(hidden)}."
            )


def _are_monthly(day: Ints) -> bool:
    """Each month's count would pass for that of one week."""
    gaps = np.diff(np.unique(day))
    return len(gaps) > 1 and bool(gaps.min() >= 28 and 28 < np.median(gaps) <= 31)


def _with_zeros(entries: Entries, count: int, day: Ints, kind: np.ndarray) -> Entries:
    """At every node, for each of the table's dates."""
    days, first = np.unique(day, return_index=True)
    nodes = np.repeat(np.arange(count), len(days))
    zeros = Entries(nodes, np.tile(days, count), np.zeros(len(nodes)), np.tile(kind[first], count))
    return joined([entries, zeros.where(~np.isin(zeros.key(zeros.day), entries.key(entries.day)))])


def _slowing(entries: Entries) -> tuple[float, float]:
    """The growth of the sum over nodes in its last third, and that over its first third's."""
    total: Floats = np.bincount(
        np.unique(entries.day, return_inverse=True)[1], entries.value
    ).astype(float)
    growth = np.diff(np.log(np.maximum(total, 0) + 1))
    third = max(len(growth) // 3, 1)
    return float(growth[-third:].mean()), float(
        growth[-third:].sum() / max(growth[:third].sum(), 1e-9)
    )


def _are_totals(
    table: Table, measure: str, entries: Entries, reading: Reading, *, is_file: bool
) -> bool:
    steps = np.diff(entries.value)[np.diff(entries.nodes) == 0]
    rises, falls, periods = (steps > 0).sum(), (steps < 0).sum(), len(np.unique(entries.day))
    said, heading = reading.cumulative in ("true", measure), table.headings.get(measure, measure)
    remedy = Remedy("cumulative", ("true", "false", "cases", "deaths"))

    def refuse(message: str) -> None:
        table.findings.add(
            Fault(message, table=table.layout.name, column=heading, remedies=(remedy,))
        )

    if said and falls >= 5 and falls > rises / 3:
        refuse(
            "it falls too often to be running totals; set the option cumulative to "
            "'false', or to the measure that is"
        )
    elif said and len(entries.day):
        table.findings.notes.append(
            f"{table.layout.name}: took {quote(heading)} as running totals, of which a "
            f"large first one is only the baseline."
        )
    elif (
        reading.cumulative is None and periods >= (4 if is_file else 8) and rises >= 3 + 30 * falls
    ):
        # A young epidemic never falls either, but its growth does not fade as a total's does.
        lately, kept = _slowing(entries)
        if kept < 0.4 or (is_file and (lately < 0.05 or kept < 0.8)):
            refuse(
                "it hardly ever falls, so it looks like running totals; set the option cumulative "
                "to 'true' if it is, or to 'false' if these are new counts"
            )
    return said
