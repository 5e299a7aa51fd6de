"""A look at a file before it is read, so that its user can say which column is which."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from vaxalloc.inputs.counts import intake
from vaxalloc.inputs.tables import columns, delimited, sheets
from vaxalloc.inputs.tables.headings import find_header
from vaxalloc.inputs.tables.reading import Reading, UnreadableError, as_text
from vaxalloc.problems import invalid

_WEEKLY = (
    columns.COMPARTMENTS,
    columns.DELIVERIES,
    columns.FIXED,
    columns.OBSERVATIONS,
    columns.SUPPLY,
    columns.SURVEILLANCE,
)
# A table of places may hold their people too, by group.
_PLACES = replace(
    columns.NODES,
    columns=(*columns.NODES.columns, columns.GROUP),
    wide=columns.PEOPLE.wide,
    value=columns.PEOPLE.value,
)
_PEOPLE = columns.PEOPLE.optional("group")
LAYOUTS = columns.WORLD | {layout.name: layout for layout in (_PLACES, _PEOPLE, *_WEEKLY)}
_ROWS, _COLUMNS, _LETTERS = 4, 300, 200


def _shown(row: Sequence[object]) -> list[str]:
    return [as_text(cell)[:_LETTERS] for cell in row[:_COLUMNS]]


def preview(table: str, data: bytes, reading: Reading) -> dict[str, Any]:
    layout = LAYOUTS[table]
    if layout is columns.SURVEILLANCE:
        layout = intake.layout_for(reading)
    try:
        sheet = sheets.open_sheet(layout, data, reading, [])
    except UnreadableError as error:
        raise invalid(error.fault(table)) from error
    header = find_header(layout, reading, sheet)
    # A line list is personal data, so none of its rows comes back.
    filled = filter(any, islice(sheet.rows, header.row + 1, 0 if reading.line_list else None))
    taken = {name: header.parts.get(name, [at]) for name, at in header.positions.items()}
    return {
        "headings": _shown(header.headings),
        "rows": [*map(_shown, islice(filled, _ROWS))],
        "columns": {name: [header.headings[at] for at in some] for name, some in taken.items()},
        "choices": header.choices(),
        "positions": {name: [at + 1 for at in some] for name, some in taken.items()},
        "has_headings": header.row >= 0,
        "encoding": sheet.encoding,
        "encodings": delimited.ENCODINGS.choices if sheets.is_text(data) else (),
        "lacking": header.lacking,
        "wide": header.wide and header.wide[0],
    }
