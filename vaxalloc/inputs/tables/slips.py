"""The slips that typists and spreadsheets make in a column of dates."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from vaxalloc.core.arrays import Bools
from vaxalloc.inputs.tables.dates import Period, read_numbered
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, Some, some

_DATE_CELL = re.compile(r"\d{4}-\d\d-\d\d|\d{5}(?:\.|$)")
_TYPED = re.compile(r"\d\d?[-/.]\d\d?[-/.]\d\d(?:\d\d)?(?: |$)")
_STRAY_GAP = 180  # days without a case, beyond which a few rows probably have the wrong year


def row_numbers(table: Table, which: Bools) -> Some:
    """Some rows, for LIST in a sentence, without any of their cells."""
    rows = np.unique(table.rows[which])
    return some((Message("row-number", row=row) for row in rows), count=len(rows))


def _span(periods: Iterable[Period]) -> int:
    days = [period.day for period in periods]
    return (max(days) - min(days)).days


def unswapped(table: Table, column: str, periods: dict[str, Period]) -> dict[str, Period]:
    """A spreadsheet that expects the other order of day and month swaps them wherever it can.

    It makes date cells of the days up to the 12th, and leaves the later days as text.
    """
    typed = [period for text, period in periods.items() if _TYPED.match(text)]
    if not typed or any(period.day.day <= 12 for period in typed):
        return periods
    cells = {t: p.day for t, p in periods.items() if not p.days and _DATE_CELL.match(t)}
    if all(d.day == d.month for d in cells.values()) or any(d.day > 12 for d in cells.values()):
        return periods
    swapped = periods | {t: Period(d.replace(month=d.day, day=d.month)) for t, d in cells.items()}
    before, after = _span(periods.values()), _span(swapped.values())
    name, heading = table.layout.name, table.headings.get(column, column)
    if 2 * after < before:
        table.findings.warn("swapped-dates-put-right", table=name, heading=heading)
        return swapped
    if after <= 2 * before:
        table.findings.warn("dates-may-be-swapped", table=name, heading=heading)
    return periods


def with_years_filled(table: Table) -> Table:
    """A year that is written once holds for the numbered weeks below it."""
    years = [*table.text("year")]
    if all(years) or not any(years):
        return table
    filled, above = np.zeros(len(table), bool), ""
    for row, text in enumerate(table.text("week")):
        above = years[row] or above
        if above and not years[row] and (week := read_numbered(text)) and week.year is None:
            years[row], filled[row] = above, True
    if filled.any():
        rows = row_numbers(table, filled)
        table.findings.warn("year-taken-from-above", table=table.layout.name, rows=rows)
    return replace(table, texts=table.texts | {"year": years})


def warn_of_strays(table: Table, texts: list[str], periods: Mapping[str, Period]) -> None:
    """Warn of the few cases of a line list that lie many months from all the others."""
    days = np.array([periods[text].day.toordinal() if text else 0 for text in texts], np.intp)
    ordered = np.sort(days[days > 0])
    if not len(ordered):
        return
    runs = np.split(ordered, np.flatnonzero(np.diff(ordered) > _STRAY_GAP) + 1)
    if few := [run for run in runs if 5 * len(run) <= len(ordered)]:
        rows = row_numbers(table, np.isin(days, np.concatenate(few)))
        table.findings.warn("dates-far-from-others", table=table.layout.name, rows=rows)
