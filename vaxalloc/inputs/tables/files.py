"""Tables sent as files, as people save them.

A file passes through stages that know nothing of each other: `sheets` gives its cells, `headings`
finds its columns, `body` its rows, and `cells` their values.
"""

import re
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables import delimited, headings, sheets
from vaxalloc.inputs.tables.body import Body
from vaxalloc.inputs.tables.cells import read_cells
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.headings import Header, find_header, naming_example, plain
from vaxalloc.inputs.tables.margins import with_margins
from vaxalloc.inputs.tables.personal import PersonalFindings
from vaxalloc.inputs.tables.places.choosing import possible_areas, with_places
from vaxalloc.inputs.tables.reading import Reading, Sheet, UnreadableError
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, shorten, some
from vaxalloc.problems import Fault, Findings, Remedy

_OF_A_PERSON = re.compile(
    r"onset|outcome|patient|sex|gender|[aâ]ge|edad|idade|death|^(no?|id)\b", re.I
)
_START_BYTES = 2**17
_NEVER_EMPTY = ("nodes", "compartments", "surveillance", "groups", "people", "contacts")
_ANY_FIGURES = ("compartments", "surveillance", "history")  # each is optional, but one is needed
_OPTIONAL_FIGURES = ("nodes", "agents", "groups")


def read_file(layout: Layout, data: sheets.File, reading: Reading, findings: Findings) -> Table:
    """A file that cannot be read gives a fault and an empty table."""
    try:
        before = findings.count
        if isinstance(data, bytes) and len(data) > 8 * _START_BYTES and sheets.is_text(data):
            check_start(layout, data, reading, findings)
        if findings.count == before:
            return _read(layout, data, reading, findings)
    except UnreadableError as error:
        findings.add(error.fault(layout.name))
    return Table(layout, np.zeros(0, np.intp), findings)


def check_start(layout: Layout, data: bytes, reading: Reading, findings: Findings) -> None:
    """Find at once what is wrong with the headings of a long text file."""
    start = data[:_START_BYTES]
    wide = delimited.is_wide(start)
    start = start if wide else start[: max(start.rfind(b"\n"), start.rfind(b"\r")) + 1] or start
    try:
        text, _ = delimited.decode(start, reading.encoding)
    except UnreadableError as error:
        if not wide:  # which may have been cut within a character
            findings.add(error.fault(layout.name))
        return
    sheet = delimited.glimpse(text, sheets.delimiter_of(layout, text, reading))
    header = find_header(layout, reading, sheet)
    if "node" in header.lacking:
        header = with_places(layout, sheet, header, reading, Findings())
    # A matrix's headings can be told only by the ids in another table.
    if header.lacking and not (layout.wide and not reading.labels and len(header.headings) > 20):
        faults = [*headings.faults(layout, reading.columns, header)]
        findings.add_many(faults, len(faults))


def _read(layout: Layout, data: sheets.File, reading: Reading, findings: Findings) -> Table:
    sheet = sheets.open_sheet(layout, data, reading, findings.notes)
    header = find_header(layout, reading, sheet)
    if not any(header.headings):
        raise UnreadableError(Message("file-empty"))
    if isinstance(findings, PersonalFindings):
        findings.protect(sheet.rows[header.row + 1 :], header.headings)
    header = _without_copies(with_places(layout, sheet, header, reading, findings), sheet)
    faults = [*headings.faults(layout, reading.columns, header)]
    findings.add_many(faults, len(faults))
    if header.lacking:
        return Table(layout, np.zeros(0, np.intp), findings)
    _note_headings(layout, reading, header, findings)

    body = Body(layout, sheet, header, reading)
    body.report(findings)
    table = read_cells(layout, header, body, reading, findings, sheet.delimiter)
    if reading.line_list:
        table = replace(table, areas=possible_areas(header, body))
    _note_emptiness(table, header)
    table = with_margins(table, sheet, header, body, reading)
    return replace(
        table if reading.totals == "keep" else _without_unnamed_total(table),
        title=body.title(),
        outlines=sheet.outlines,
    )


def _without_copies(header: Header, sheet: Sheet) -> Header:
    """Some exports have a column twice. With the same cells, either will do."""

    def are_alike(positions: list[int]) -> bool:
        rows = (row for row in sheet.rows[header.row + 1 :] if len(row) > positions[-1])
        return len(positions) < 5 and all(
            row[at] == row[positions[0]] for row in rows for at in positions
        )

    twins = {
        name: at[:1] for name, at in header.candidates.items() if len(at) > 1 and are_alike(at)
    }
    return replace(header, candidates=header.candidates | twins)


def _note_headings(layout: Layout, reading: Reading, header: Header, findings: Findings) -> None:
    if header.row < 0 and reading.headings is None:
        doubt = Message("taken-without-headings", table=layout.name)
        findings.ask(doubt, Remedy("headings", ("false", "true")))
    taken = [
        Message("heading-read-as", heading=header.headings[position], column=name)
        for name, position in header.positions.items()
        if name not in reading.columns and plain(header.headings[position]) != plain(name)
    ]
    if (
        "date" in layout.key[1:]
        and not header.wide
        and not header.positions.keys() & {"date", "week"}
    ):
        message = Message("date-heading-missing", example=naming_example(layout, ["date"]))
        findings.add(
            Fault(
                message,
                table=layout.name,
                row=header.row + 1,
                remedies=(header.naming("date"), header.naming("week")),
            )
        )
    counted = [text for text in header.unused if plain(text) in ("cases", "cas", "casos", "count")]
    if reading.line_list and counted:
        findings.warn("line-list-counts-ignored", table=layout.name, heading=counted[0])
    if header.wide and (odd := [text for text in header.unused if text[:4].isdigit()]):
        findings.warn("odd-headings-left-out", table=layout.name, headings=some(odd))
    if taken:
        findings.note("headings-matched", table=layout.name, matches=taken)
    if unused := [shorten(heading) for heading in header.unused if heading != "name"]:
        findings.note("columns-ignored", table=layout.name, headings=some(unused, 20))
    numbers = [column.name for column in layout.columns if column.counts]
    numbers.sort(key=lambda name: name != "infected")  # what a report most likely has
    if (
        numbers
        and layout.name in _ANY_FIGURES
        and not header.wide
        and not header.positions.keys() & numbers
    ):
        remedies = tuple(
            header.naming(name) for name in (numbers[:2] if "cases" in numbers else numbers[:1])
        )
        line_list = "cases" in numbers and (
            not header.unused or any(map(_OF_A_PERSON.search, header.unused))
        )
        remedies += (Remedy("line_list", ("true",)),) * line_list
        message = Message(
            "figures-heading-missing",
            columns=numbers,
            headings=header.shown(),
            example=naming_example(layout, numbers),
            infected="infected" in numbers,
            line_list=line_list,
        )
        findings.add(Fault(message, table=layout.name, row=header.row + 1, remedies=remedies))


def _note_emptiness(table: Table, header: Header) -> None:
    """A table without rows can be meant, as for no travel or no doses. One left blank is not."""
    name, numbers = table.layout.name, table.numbers.keys()
    blank = bool(numbers) and all(table.missing(column).all() for column in numbers)
    if name in _OPTIONAL_FIGURES and len(table):
        return
    if (blank and len(table)) or (name in _NEVER_EMPTY and not len(table)):
        headings = some(table.headings.get(column, column) for column in numbers)
        remedies = tuple(header.naming(column) for column in numbers)[:1] if len(table) else ()
        if not table.findings.count:
            raise UnreadableError(Message("file-has-no-figures", headings=headings), *remedies)
    elif not len(table):
        table.findings.warn("only-headings", table=name)


def _without_unnamed_total(table: Table) -> Table:
    if table.layout.name != "nodes" or not table.missing("node").any():
        return table
    people = np.nan_to_num(table.number("population")).clip(0, 1e15)
    is_sum = table.missing("node") & (abs(2 * people - people.sum()) <= 1e-9 * people)
    if np.count_nonzero(people) < 4 or not is_sum.any():
        return table
    table.findings.note("unnamed-total-skipped", table="nodes", rows=table.some_rows(is_sum))
    return table.set_aside(is_sum, "unnamed-total-skipped")
