"""From the cells of a sheet's rows to a table's typed columns."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables.account import opened
from vaxalloc.inputs.tables.body import Body
from vaxalloc.inputs.tables.categories import sums_among
from vaxalloc.inputs.tables.classification import classifies, verdicts
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.dates import is_date
from vaxalloc.inputs.tables.headings import Header
from vaxalloc.inputs.tables.numbers import read_numbers
from vaxalloc.inputs.tables.reading import Reading, as_texts
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.tables.wide import is_label, split_measure
from vaxalloc.messages import Message, some
from vaxalloc.outputs.delimited import unmark
from vaxalloc.problems import Fault, Findings, Remedy

_OTHERS, _SAMPLE = 60, 1000  # the columns that are not read, and their rows, that are looked at
_NUMBER = re.compile(r"[-+]?[0-9][0-9., ]{0,30}")
# Of a wide table: by label and its repeat, the position of each measure's column.
Slots = dict[tuple[str, int], dict[str, int]]


def read_cells(
    layout: Layout,
    header: Header,
    body: Body,
    reading: Reading,
    findings: Findings,
    delimiter: str | None,
    *,
    context: bool = True,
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

    tags = {name: header.tags[at] for name, at in header.positions.items() if header.tags}
    table = replace(at(header.positions), filters=body.filters, tags=tags, is_file=True)
    if context:
        _keep_context(table, header, body, reading)
    for name, positions in header.parts.items():
        _join(table, [at({name: position}) for position in positions], name, reading)
    if not header.wide:
        return opened(table, reading)
    return _without_empty_cells(
        opened(_lengthened(table, header, body, reading, read), reading), header.wide[0]
    )


def _keep_context(table: Table, header: Header, body: Body, reading: Reading) -> None:
    """Columns that are not read may still tell repeated rows apart, or hold what is missed."""
    for position in sorted({*range(len(header.headings))} - {*header.used})[:_OTHERS]:
        heading, sample = header.headings[position], as_texts(body.column(position, _SAMPLE))
        if reading.line_list and classifies(heading):
            table.context[heading] = verdicts(as_texts(body.column(position)))
        if not (heading and (filled := [*filter(None, sample)])) or reading.line_list:
            continue
        if figures := all(map(_NUMBER.fullmatch, filled)):
            table.unread.append(heading)
        if not figures or len({*sample}) <= min(len(sample) - 1, 400) or len(sample) < 20:
            table.context[heading] = as_texts(body.column(position))


def _slots(table: Table, header: Header, body: Body, reading: Reading) -> Slots:
    assert header.wide
    (column, positions), layout, findings = header.wide, table.layout, table.findings
    labels = {p: split_measure(layout, header.headings[p]) for p in positions}
    remarks = [
        position
        for position, (_, label) in labels.items()
        if not is_label(column, label, reading)
        and not any(map(str.isdigit, "".join(as_texts(body.column(position)))))
    ]
    if remarks:
        named = some(header.headings[position] for position in remarks)
        findings.note("columns-without-figures-ignored", table=layout.name, headings=named)
    # A label has a row for each time that it heads one measure.
    slots: Slots = {}
    seen: Counter[tuple[str, str]] = Counter()
    for position in sorted({*positions} - {*remarks}):
        measure, label = labels[position]
        slots.setdefault((label, seen[measure, label]), {})[measure] = position
        seen[measure, label] += 1
    return slots


def _lengthened(
    table: Table,
    header: Header,
    body: Body,
    reading: Reading,
    read: Callable[[list[int], dict[str, str], dict[str, list[object]]], Table],
) -> Table:
    """A wide table, with a row for each of its cells."""
    assert header.wide
    column, layout, findings = header.wide[0], table.layout, table.findings
    slots = _slots(table, header, body, reading)
    body.limit_cells(len(slots))
    measures, nothing = dict.fromkeys(m for slot in slots.values() for m in slot), [""] * len(table)
    cells: dict[str, list[object]] = {
        m: [c for slot in slots.values() for c in (body.column(slot[m]) if m in slot else nothing)]
        for m in measures
    }
    values = read(body.rows * len(slots), {name: name for name in measures}, cells)
    long = table.where(np.tile(np.arange(len(table)), len(slots)))
    long.texts[column] = [label for label, _ in slots for _ in body.rows]
    # A figure for a whole row belongs under none of the headings.
    if others := sorted(table.numbers.keys() - measures.keys() - {"days"}):
        findings.warn("wide-table-columns-ignored", table=layout.name, columns=others)
        for name in others:
            del long.numbers[name]
    long.numbers.update(values.numbers)
    return replace(long, unreadable=long.unreadable | values.unreadable)


def _without_empty_cells(long: Table, column: str) -> Table:
    layout, findings = long.layout, long.findings
    if "date" in layout.wide:  # a date without a figure is still one of the table's
        return long
    empty = long.missing(layout.value)
    if layout.name == "people" and empty.any():
        findings.warn(
            "empty-cells-counted-as-nobody",
            table=layout.name,
            count=empty.sum(),
            heading=long.text(column)[empty.argmax()],
            row=long.rows[empty.argmax()],
        )
    return long.set_aside(empty, "empty-cells-counted-as-nobody")


def _has_dates(table: Table, name: str) -> bool:
    """Whether a column holds whole dates, and not years, months or days that make one together."""
    texts = [*filter(None, table.texts[name][:_SAMPLE])]
    whole = [text for text in texts if len(re.findall(r"[^\W_]+", text)) >= 3 and is_date(text)]
    return 2 * len(whole) >= len(texts)


def _join(table: Table, parts: list[Table], name: str, reading: Reading) -> None:
    """Several headings make one id, add up to one count, or give the first date that a row has."""
    if name in table.texts:
        joined = zip(*(part.texts[name] for part in parts), strict=True)
        if table.layout[name].kind == "date" and all(_has_dates(part, name) for part in parts):
            table.texts[name] = [next(filter(None, texts), "") for texts in joined]
            return
        table.texts[name] = ["-".join(texts) if all(texts) else "" for texts in joined]
        return
    amounts = np.column_stack([part.numbers[name] for part in parts])
    headings = [part.headings[name] for part in parts]
    if (
        reading.totals != "keep"
        and len(parts) > 2
        and (totals := sums_among(amounts[:4000], headings))
    ):
        message = Message("total-among-columns", headings=some(totals))
        remedies = Remedy("columns", (*totals,), name), Remedy("totals", ("keep",))
        table.findings.add(
            Fault(message, table=table.layout.name, column=totals[0], remedies=remedies)
        )
    table.numbers[name] = np.where(
        np.isnan(amounts).all(axis=1), np.nan, np.nansum(amounts, axis=1)
    )
    table.unreadable[name] = np.any([part.unreadable[name] for part in parts], axis=0)


def _read_texts(table: Table, name: str, cells: list[object]) -> None:
    texts, kinds = as_texts(cells), set(map(type, cells))
    if table.layout[name].kind != "id":
        tidy = {text: " ".join(text.split()) for text in {*texts}}
        texts = [tidy[text] for text in texts]
    elif kinds - {str, float, int}:
        changed = np.array([type(cell) not in (str, float, int) for cell in cells])
        message = Message("id-changed-by-workbook")
        table.fault(changed, name, message, cells)
    elif kinds - {str}:
        table.findings.note(
            "ids-held-as-numbers", table=table.layout.name, heading=table.headings[name]
        )
    # ="01" is how some programs keep a spreadsheet from dropping the zero.
    table.texts[name] = unmark([t[2:-1] if t[:2] == '="' and t[-1] == '"' else t for t in texts])
