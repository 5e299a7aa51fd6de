"""Tables sent as JSON rows. Unlike files, these are taken strictly."""

from itertools import chain
from types import NoneType
from typing import Any

import numpy as np

from vaxalloc.inputs.tables.account import Ledger
from vaxalloc.inputs.tables.columns import Column, Layout
from vaxalloc.inputs.tables.personal import PersonalFindings
from vaxalloc.inputs.tables.reading import Chosen, as_text
from vaxalloc.inputs.tables.table import Table, unknown_column
from vaxalloc.messages import Message, shorten
from vaxalloc.problems import Fault, Findings


def read_rows(
    layout: Layout,
    rows: list[Any],
    findings: Findings,
    renamed: Chosen | None = None,
) -> Table:
    """`renamed` gives the field that holds a column, where it goes by another name."""
    headings = {
        name: field for name, field in (renamed or {}).items() if field and isinstance(field, str)
    }
    numbers = np.arange(1, len(rows) + 1)
    table = Table(layout, numbers, findings, headings=headings, ledger=Ledger(numbers))
    if isinstance(findings, PersonalFindings):
        findings.protect([[*row.values()] for row in rows if isinstance(row, dict)], ())
    if set(map(type, rows)) - {dict}:
        others = np.array([not isinstance(row, dict) for row in rows])
        table.fault(others, None, Message("row-not-an-object", columns=layout.names))
        return table.where(np.zeros(len(rows), dtype=bool))

    columns = {table.headings.get(column.name, column.name): column for column in layout.columns}
    fields = set(chain.from_iterable(rows))
    unknown = sorted(fields - {*columns, *layout.ignored})
    findings.add_many(
        (
            Fault(
                unknown_column(name, columns),
                table=layout.name,
                row=next(number for number, row in enumerate(rows, 1) if name in row),
                column=shorten(name),
            )
            for name in unknown
        ),
        len(unknown),
    )
    for name, column in columns.items():
        if name in fields:
            read = _read_numbers if column.kind == "number" else _read_texts
            read(table, column, [row.get(name) for row in rows])
    return table


def _read_texts(table: Table, column: Column, cells: list[Any]) -> None:
    if column.kind == "date":
        cells = [as_text(cell) if type(cell) in (int, float) else cell for cell in cells]
    if set(map(type, cells)) - {str, NoneType}:
        wrong = np.array([not isinstance(cell, str | None) for cell in cells])
        table.fault(wrong, column.name, Message("cell-not-json-text"), cells)
        table.unreadable[column.name] = wrong
        cells = [cell if isinstance(cell, str) else None for cell in cells]
    table.texts[column.name] = [cell.strip() if cell else "" for cell in cells]


def _read_numbers(table: Table, column: Column, cells: list[Any]) -> None:
    usable = cells
    if set(map(type, cells)) - {float, NoneType}:
        # The size test keeps out integers too long for a float.
        usable = [c if type(c) in (int, float) and abs(c) < 1e300 else None for c in cells]
    values = np.array(usable, dtype=float)
    wrong = ~np.isfinite(values)
    if wrong.any():
        values[wrong] = np.nan
        wrong &= np.array([cell is not None for cell in cells])
        table.fault(
            wrong,
            column.name,
            lambda i: Message(
                "cell-not-json-number", value=shorten(cells[i]), meaning=column.meaning
            ),
            cells,
        )
        table.unreadable[column.name] = wrong
    table.numbers[column.name] = values
