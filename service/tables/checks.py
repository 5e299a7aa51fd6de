"""The checks that every table gets, whatever form it came in."""

import re
from collections.abc import Hashable, Sequence

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.service.problems import Alert, Remedy, quote, shorten
from vaxalloc.service.tables.columns import LONGEST_TEXT, Column
from vaxalloc.service.tables.reading import Repeats
from vaxalloc.service.tables.table import Table

CONTROL = re.compile(r"[\x00-\x1f\x7f]")
PERIOD = re.compile("week|date|day|month|year|period|semaine|woche|datum|fecha", re.IGNORECASE)
TIME = re.compile(rf"(?<![a-z])({PERIOD.pattern}|time)", re.IGNORECASE)


def checked(
    table: Table, *, skip_incomplete: bool = False, repeats: Repeats | None = None
) -> Table:
    """Check each value against its column, and that no row is named twice."""
    required = [column for column in table.layout.columns if column.required]
    if skip_incomplete:
        incomplete = np.any([table.missing(column.name) for column in required], axis=0)
        if incomplete.any():
            needs = " or ".join(column.name for column in required)
            table.findings.notes.append(
                Alert(
                    f"{table.layout.name}: dropped {incomplete.sum():,} incomplete rows, "
                    f"which lack {needs}: {table.describe(incomplete)}."
                )
            )
            table = table.where(~incomplete)
    for column in required:
        message = f"missing; give {column.meaning}, or set the option skip_incomplete"
        table.fault(
            table.missing(column.name),
            column.name,
            message,
            None,
            Remedy("skip_incomplete", ("true",)),
        )
    if table.layout.key:
        table = once_each(table, table.layout.key, repeats)
    for column in table.layout.columns:
        if column.name in table.numbers:
            _check_range(table, column)
        elif column.name in table.texts:
            _check_text(table, column)
    return table


def _check_range(table: Table, column: Column) -> None:
    values = table.numbers[column.name]
    limits = "" if "from" in column.meaning else f", from {column.low:g} to {column.high:g}"
    table.fault(
        (values < column.low) | (values > column.high),
        column.name,
        lambda i: f"{shorten(float(values[i]))} is out of range; give {column.meaning}{limits}",
    )


def _check_text(table: Table, column: Column) -> None:
    texts = table.texts[column.name]
    if max(map(len, texts), default=0) > LONGEST_TEXT:
        too_long = np.array([len(text) > LONGEST_TEXT for text in texts])
        table.fault(too_long, column.name, f"longer than {LONGEST_TEXT} characters")
    if CONTROL.search("".join(texts)):
        broken = np.array([bool(CONTROL.search(text)) for text in texts])
        table.fault(broken, column.name, "holds a line break or another control character")


def first_rows(table: Table, key: Sequence[str]) -> Ints:
    """For each row, the first that has its key."""
    parts = [
        table.texts.get(name) or table.numbers[name].tolist()
        for name in key
        if len(table) and name in {*table.texts, *table.numbers}
    ]
    keys: Sequence[Hashable] = parts[0] if len(parts) == 1 else [*zip(*parts, strict=True)]
    if not parts or len(set(keys)) == len(keys):
        return np.arange(len(table))
    seen: dict[Hashable, int] = {}
    first = np.array([seen.setdefault(each, row) for row, each in enumerate(keys)])
    return np.where(table.missing(key[0]), np.arange(len(table)), first)


def remedies_for_repeats(table: Table, key: str) -> list[Remedy]:
    kinds = {heading: (*dict.fromkeys(texts),) for heading, texts in table.context.items()}
    filters = [
        Remedy("where", some[:100], heading) for heading, some in kinds.items() if len(some) > 1
    ]
    own = table.headings.get(key, key)
    return [Remedy("repeats", ("sum", "last")), *filters[:5], Remedy("columns", (own, *kinds), key)]


def once_each(table: Table, key: Sequence[str], repeats: Repeats | None) -> Table:
    """One row for each key. In a sum, what is not a count is the first row's."""
    first, rows = first_rows(table, key), np.arange(len(table))
    if not (repeated := first != rows).any():
        return table
    if repeats is None:

        def message(row: int) -> str:
            name = table.texts[key[0]][row] if key[0] in table.texts else table.number(key[0])[row]
            return f"{quote(name)} is given twice, first in row {table.rows[first[row]]}; {advice}"

        advice = (
            "set the option repeats to 'sum' or 'last', choose rows with where, or give columns a "
            "list of headings that together make the id"
        )
        if table.layout.name == "agents" and any(map(TIME.search, [*table.unread, *table.context])):
            advice = (
                "give one row for each agent, and send doses by week as a "
                "campaign's supply schedule"
            )
        table.fault(repeated, key[0], message, None, *remedies_for_repeats(table, key[0]))
        return table
    how = "added {:,} rows to" if repeats == "sum" else "took {:,} rows in place of"
    table.findings.notes.append(
        f"{table.layout.name}: {how.format(repeated.sum())} earlier ones with the same {key[0]}."
    )
    if repeats == "last":
        last = np.zeros_like(rows)
        np.maximum.at(last, first, rows)
        return table.where(last[~repeated])
    result = table.where(~repeated)
    for name, values in table.numbers.items():
        if table.layout[name].counts and name not in key:
            given = ~np.isnan(values)
            total = np.bincount(first[given], values[given], len(table))
            some = np.bincount(first[given], minlength=len(table)) > 0
            result.numbers[name] = np.where(some, total, np.nan)[~repeated]
    return result
