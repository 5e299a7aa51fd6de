"""From the cells of a sheet's rows to a table's typed columns."""

import re
from dataclasses import replace

import numpy as np

from vaxalloc.service.problems import Findings, listing, quote
from vaxalloc.service.tables.body import Body
from vaxalloc.service.tables.checks import PERIOD
from vaxalloc.service.tables.columns import Layout
from vaxalloc.service.tables.export import unmark
from vaxalloc.service.tables.headings import Header
from vaxalloc.service.tables.numbers import read_numbers
from vaxalloc.service.tables.reading import Reading, as_texts
from vaxalloc.service.tables.table import Table
from vaxalloc.service.tables.wide import is_label

_OTHERS, _SAMPLE = 60, 1000  # the columns that are not read, and their rows, that are looked at
_NUMBER = re.compile(r"[-+]?[0-9][0-9., ]{0,30}")
_WITH_CONTEXT = ("nodes", "flows", "routes", "agents")


def read_cells(
    layout: Layout,
    header: Header,
    body: Body,
    reading: Reading,
    findings: Findings,
    delimiter: str | None,
) -> Table:
    def read(rows: list[int], names: dict[str, str], cells: dict[str, list[object]]) -> Table:
        table = Table(layout, np.array(rows, np.intp) + 1, findings, headings=names)
        for name in [name for name in cells if layout[name].kind != "number"]:
            _read_texts(table, name, cells.pop(name))
        read_numbers(table, cells, reading, delimiter)
        return table

    def at(positions: dict[str, int]) -> Table:
        names = {name: header.headings[position] or name for name, position in positions.items()}
        return read(body.rows, names, {name: body.column(p) for name, p in positions.items()})

    table = replace(at(header.positions), filters=body.filters)
    for position in sorted({*range(len(header.headings))} - {*header.used})[:_OTHERS]:
        heading, sample = header.headings[position], as_texts(body.column(position, _SAMPLE))
        filled = [*filter(None, sample)]
        if heading and filled and all(map(_NUMBER.fullmatch, filled)):
            table.unread.append(heading)
        few = len({*sample}) <= min(len(sample) - 1, 400)
        dated = layout.name in ("flows", "routes") and PERIOD.fullmatch(heading.strip())
        if heading and layout.name in _WITH_CONTEXT and (few or dated):
            table.context[heading] = as_texts(body.column(position))
    for name, positions in header.parts.items():
        for position in positions[1:]:
            _join(table, at({name: position}), name)
    if header.wide is None:
        return table

    column, positions = header.wide
    remarks = [
        position
        for position in positions
        if not is_label(column, header.headings[position], reading)
        and not any(map(str.isdigit, "".join(as_texts(body.column(position)))))
    ]
    if remarks:
        named = listing([quote(header.headings[position]) for position in remarks])
        findings.notes.append(f"{layout.name}: ignored the columns {named}, which hold no figures.")
        positions = sorted({*positions} - {*remarks})
    cells = [cell for position in positions for cell in body.column(position)]
    values = read(body.rows * len(positions), {layout.value: layout.value}, {layout.value: cells})
    long = table.where(np.tile(np.arange(len(table)), len(positions)))
    long.texts[column] = [header.headings[p] for p in positions for _ in body.rows]
    long.numbers.update(values.numbers)
    long.unreadable.update(values.unreadable)
    # A figure for a whole row belongs under none of the headings.
    if others := sorted(table.numbers.keys() - {layout.value}):
        findings.notes.append(f"{layout.name}: in a wide table, ignored {', '.join(others)}.")
        for name in others:
            del long.numbers[name]
    empty = long.missing(layout.value)
    if layout.name == "people" and empty.any():
        findings.warn(
            f"people: counted nobody for {empty.sum():,} empty cells, such as that under "
            f"{quote(long.text(column)[empty.argmax()])} in row {long.rows[empty.argmax()]}."
        )
    return long.where(np.flatnonzero(~empty))


def _join(table: Table, more: Table, name: str) -> None:
    """Several headings make one id, or add up to one count."""
    if name in table.texts:
        pairs = zip(table.texts[name], more.texts[name], strict=True)
        table.texts[name] = [f"{a}-{b}" if a and b else "" for a, b in pairs]
    else:
        both = np.array([table.numbers[name], more.numbers[name]])
        table.numbers[name] = np.where(np.isnan(both).all(axis=0), np.nan, np.nansum(both, axis=0))
        table.unreadable[name] |= more.unreadable[name]


def _read_texts(table: Table, name: str, cells: list[object]) -> None:
    texts, kinds = as_texts(cells), set(map(type, cells))
    if table.layout[name].kind != "id":
        tidy = {text: " ".join(text.split()) for text in {*texts}}
        texts = [tidy[text] for text in texts]
    elif kinds - {str, float, int}:
        changed = np.array([type(cell) not in (str, float, int) for cell in cells])
        message = "the workbook has turned this id into a date or TRUE or FALSE; make it text"
        table.fault(changed, name, message, cells)
    elif kinds - {str}:
        table.findings.notes.append(
            f"{table.layout.name}: the workbook holds ids in {quote(table.headings[name])} as "
            "numbers, which have no leading zeros. Make the cells text to keep any."
        )
    # ="01" is how some programs keep a spreadsheet from dropping the zero.
    table.texts[name] = unmark([t[2:-1] if t[:2] == '="' and t[-1] == '"' else t for t in texts])
