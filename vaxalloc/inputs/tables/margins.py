"""Entering in a file's account what lies around its data: the rows left out, and its totals."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables import stated
from vaxalloc.inputs.tables.account import ADDITIVE, Part, Stated
from vaxalloc.inputs.tables.body import Body
from vaxalloc.inputs.tables.cells import read_cells
from vaxalloc.inputs.tables.dhis2 import Export
from vaxalloc.inputs.tables.headings import Header, plain
from vaxalloc.inputs.tables.numbers import read_numbers
from vaxalloc.inputs.tables.reading import Reading, Sheet
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.tables.wide import split_measure
from vaxalloc.problems import Findings

_CODES = {"filtered": "rows-filtered", "unplaced": "cases-without-place-or-date"}
_SAMPLE = 200  # Rows of data that are read with the others, to settle their decimal mark.


def with_margins(table: Table, sheet: Sheet, header: Header, body: Body, reading: Reading) -> Table:
    if table.findings.count:
        return table
    ledger = table.ledger
    parts, totals, given = [], [*_in_columns(table, sheet, header, body, reading)], {**ledger.given}
    for kind, indices in body.left_out().items():
        rows, amounts = np.array(indices, np.intp) + 1, {}
        if kind in _CODES or (kind == "totals" and not reading.line_list):
            sample = body.of_rows(indices + body.rows[:_SAMPLE])
            read = read_cells(
                table.layout, header, sample, reading, Findings(), sheet.delimiter, context=False
            )
            read = read.where(np.isin(read.rows, rows))
            amounts = ledger.amounts(read)
            totals += stated.in_rows(read, table) if kind == "totals" else []
        parts.append(Part(_CODES.get(kind, "rows-skipped"), rows, amounts))
        given |= {name: given.get(name, 0) + amount for name, amount in amounts.items()}
    rows = np.concatenate([ledger.rows, *(part.rows for part in parts)])
    ledger = replace(
        ledger, rows=rows, given=given, parts=(*parts, *ledger.parts), stated=(*totals,)
    )
    table = replace(table, ledger=ledger)
    if table.layout.name == "surveillance":
        stated.warn_of_known_columns(table, table.numbers)
    return _of_export(table, sheet, header) if isinstance(sheet, Export) else table


def _of_export(table: Table, export: Export, header: Header) -> Table:
    """Count the rows of the export itself, of which a row of the sheet may hold several."""
    ledger, read = table.ledger, [at for at in header.used if at >= 2 + len(export.categories)]
    cells = (export.rows[row - 1] for row in ledger.rows.tolist())
    weights = np.array([sum(row[at] != "" for at in read) for row in cells], np.intp)
    if unread := export.size - int(weights.sum()):
        table.findings.note("dhis2-values-not-read", table=table.layout.name, count=unread)
    parts = (*ledger.parts, Part("dhis2-values-not-read", ledger.rows[:0], {}, unread))
    return replace(
        table,
        context={h: texts for h, texts in table.context.items() if h in export.categories},
        ledger=replace(ledger, weights=weights, parts=parts, categories=export.categories),
    )


def _in_columns(
    table: Table, sheet: Sheet, header: Header, body: Body, reading: Reading
) -> Iterator[Stated]:
    """A column of totals beside those of a wide table, or beside several that are added up."""
    layout, used = table.layout, {*header.used}
    summed = [name for name in header.parts if name in table.numbers]
    for position, heading in enumerate(header.headings if header.wide or summed else ()):
        measure, label = split_measure(layout, heading)
        measure = measure if header.wide or label != heading else summed[0]
        is_total = stated.means_all(label) or plain(heading) == measure
        if position in used or not is_total or measure not in {*ADDITIVE} & {*table.numbers}:
            continue
        rows = np.array(body.rows, np.intp) + 1
        column = Table(layout, rows, Findings(), headings={measure: heading})
        read_numbers(column, {measure: body.column(position)}, reading, sheet.delimiter)
        yield Stated(measure, column.number(measure), rows)
