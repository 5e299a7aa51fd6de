"""The checks that every table gets, whatever form it came in."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.inputs.tables import categories, stated
from vaxalloc.inputs.tables.columns import LONGEST_TEXT, WORLD, Column
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Remedy

CONTROL = re.compile(r"[\x00-\x1f\x7f]")
PERIOD = re.compile("week|date|day|month|year|period|semaine|woche|datum|fecha", re.IGNORECASE)
PARTS = re.compile(
    r"sex|gender|genre|g[eé]nero|geschlecht|(?<![a-z])([aâ]ges?|edad|idade|alter|et[aà])(?![a-z])"
    r"|age ?(gr|band|cl)|faixa",
    re.IGNORECASE,
)
TIME = re.compile(rf"(?<![a-z])({PERIOD.pattern}|time)", re.IGNORECASE)


def checked(table: Table, reading: Reading) -> Table:
    """Check each value against its column, and that no row is named twice."""
    required = [column for column in table.layout.columns if column.required]
    if reading.fill_down is None and _has_places_written_once(table):
        message = Message("place-written-once")
        table.fault(table.missing("node"), "node", message, None, Remedy("fill_down", ("true",)))
        table.findings.refuse_if_faulty()
    if reading.skip_incomplete:
        incomplete = np.any([table.missing(column.name) for column in required], axis=0)
        if incomplete.any():
            table.findings.warn(
                "incomplete-rows-dropped",
                table=table.layout.name,
                count=incomplete.sum(),
                columns=[column.name for column in required],
                rows=table.some_rows(incomplete),
            )
            table = table.set_aside(incomplete, "incomplete-rows-dropped")
    for column in required:
        message = Message("cell-missing", meaning=column.meaning)
        skipping = Remedy("skip_incomplete", ("true",))
        table.fault(table.missing(column.name), column.name, message, None, skipping)
    if table.layout.key:
        table = once_each(table, table.layout.key, reading)
    for column in table.layout.columns:
        if column.name in table.numbers:
            _check_range(table, column)
        elif column.name in table.texts:
            _check_text(table, column)
    # A world's places and people lose more rows later, and shipments are cut to the campaign.
    if table.layout.name not in ("nodes", "people", "supply") and not table.findings.count:
        stated.close(table)
    return table


def _has_places_written_once(table: Table) -> bool:
    """Whether most places are followed by rows that have the rest of a key, and no place."""
    others = [name for name in table.layout.key[1:] if name in table.texts]
    if not (table.is_file and others and "node" in table.texts and "" in table.texts["node"]):
        return False
    empty = table.missing("node")
    going_on = empty & ~table.missing(others[0])
    return bool(not empty[0] and 2 * (~empty[:-1] & going_on[1:]).sum() >= (~empty).sum())


def _check_range(table: Table, column: Column) -> None:
    values = table.numbers[column.name]

    def message(row: int) -> Message:
        return Message("cell-out-of-range", value=values[row], meaning=meaning)

    meaning = column.meaning
    if not column.states_range:
        meaning = Message("meaning-with-range", meaning=meaning, low=column.low, high=column.high)
    table.fault((values < column.low) | (values > column.high), column.name, message)


def _check_text(table: Table, column: Column) -> None:
    texts = table.texts[column.name]
    if max(map(len, texts), default=0) > LONGEST_TEXT:
        too_long = np.array([len(text) > LONGEST_TEXT for text in texts])
        table.fault(too_long, column.name, Message("cell-too-long", limit=LONGEST_TEXT))
    if CONTROL.search("".join(texts)):
        broken = np.array([bool(CONTROL.search(text)) for text in texts])
        table.fault(broken, column.name, Message("cell-has-control-character"))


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


def remedies_for_repeats(table: Table, first: Ints) -> list[Remedy]:
    """Only those that can be right. The last of two sexes, or a row added to its copy, is not."""
    differing = categories.telling(table, first)
    kinds = [heading for heading in differing if heading not in table.unread]
    copies = not differing and all(
        np.array_equal(values, values[first], equal_nan=True) for values in table.numbers.values()
    )
    ways: tuple[str, ...] = ("sum", "last")
    if copies or any(map(TIME.search, differing)):
        ways = ways[::-1][: 2 - copies]
    elif kinds or any(map(PARTS.search, differing)):
        ways = ways[:1]
    filters = [Remedy("where", (*dict.fromkeys(cells),)[:100], h) for h, cells in differing.items()]
    filters.sort(key=lambda remedy: not TIME.search(remedy.name or ""))
    return [Remedy("repeats", ways), *filters[:5]]


def _refuse_repeats(table: Table, key: Sequence[str], first: Ints) -> None:
    remedies, differing = remedies_for_repeats(table, first), categories.telling(table, first)
    if joinable := bool(differing) and table.layout.name in WORLD:
        remedies.append(Remedy("columns", (table.headings.get(key[0], key[0]), *differing), key[0]))
    by_week = table.layout.name == "agents" and any(
        map(TIME.search, [*table.unread, *table.context])
    )

    def message(row: int) -> Message:
        name = table.texts[key[0]][row] if key[0] in table.texts else table.number(key[0])[row]
        if by_week:
            return Message("agent-repeated-by-week", value=name, first_row=table.rows[first[row]])
        return Message(
            "row-repeated",
            value=name,
            first_row=table.rows[first[row]],
            headings=some(differing, 3),
            repeats=remedies[0].choices,
            joinable=joinable,
        )

    table.fault(first != np.arange(len(table)), key[0], message, None, *remedies)


def _tell_of_repeats(table: Table, key: str, first: Ints, repeats: str) -> str:
    """Adding up sexes or ages is routine. Adding up diseases, or dropping a sex, is not."""
    count, name = (first != np.arange(len(table))).sum(), table.layout.name
    differing = categories.telling(table, first)
    kinds = [h for h in differing if h not in table.unread or PARTS.search(h)][:3]
    usual = PARTS if repeats == "sum" else TIME
    differences = [
        Message("rows-differ", heading=heading, cells=some(dict.fromkeys(differing[heading]), 6))
        for heading in kinds
    ]
    if all(map(usual.search, kinds)):
        table.findings.note(
            "repeats-combined",
            table=name,
            count=count,
            column=key,
            repeats=repeats,
            differences=differences,
        )
    else:
        table.findings.warn(
            "unlike-repeats-combined",
            table=name,
            count=count,
            column=key,
            repeats=repeats,
            differences=differences,
        )
    return table.findings.notes[-1].code


def _adds_categories(table: Table, first: Ints) -> bool:
    """The categories of a DHIS2 export are added up, with a question, since they may overlap."""
    kinds = {h: table.context[h] for h in table.ledger.categories if h in table.context}
    if table.ledger.weights is None:
        return False
    if count := len(table) - len({*zip(first.tolist(), *kinds.values(), strict=True)}):
        doubt = Message("dhis2-values-repeated", table=table.layout.name, count=count)
        table.findings.ask(doubt, Remedy("repeats", ("sum", "last")))
    for values in table.numbers.values():
        given = ~np.isnan(values)
        rows = np.flatnonzero(given & (np.bincount(first, given)[first] > 1)).tolist()
        for heading, texts in kinds.items():
            if len(found := (*dict.fromkeys(texts[row] for row in rows),)) > 1:
                doubt = Message(
                    "dhis2-categories-added",
                    table=table.layout.name,
                    heading=heading,
                    categories=some(found),
                )
                table.findings.ask(doubt, Remedy("where", found[:100], heading))
                table.findings.ask(doubt, Remedy("repeats", ("sum",)))
    return True


def once_each(table: Table, key: Sequence[str], reading: Reading) -> Table:
    """One row for each key. In a sum, what is not a count is the first row's."""
    first, repeats = first_rows(table, key), reading.repeats
    if repeats != "last" and (first != np.arange(len(table))).any():
        before, differing = table.findings.count, categories.telling(table, first)
        totals = categories.total_rows(table, first, differing, reading.totals)
        table = table.set_aside(totals, "total-rows-left-out")
        if table.findings.count > before:
            return table
        first = first_rows(table, key)
    rows = np.arange(len(table))
    if not (repeated := first != rows).any():
        return table
    if repeats is None and not _adds_categories(table, first):
        _refuse_repeats(table, key, first)
        return table
    code = _tell_of_repeats(table, key[0], first, repeats) if repeats else ""
    if repeats == "last":
        last = np.zeros_like(rows)
        np.maximum.at(last, first, rows)
        ledger = table.set_aside(last[first] != rows, code).ledger
        return replace(table.where(last[~repeated]), ledger=ledger)
    ledger = table.ledger.merging(table.rows[repeated], table.rows[first[repeated]])
    result = replace(table.where(~repeated), ledger=ledger)
    for name, values in table.numbers.items():
        if table.layout[name].counts and name not in key:
            given = ~np.isnan(values)
            total = np.bincount(first[given], values[given], len(table))
            known = np.bincount(first[given], minlength=len(table)) > 0
            result.numbers[name] = np.where(known, total, np.nan)[~repeated]
    return result
