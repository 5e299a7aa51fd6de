"""What statistics offices put in place of a count, or after it."""

import re

import numpy as np

from vaxalloc.inputs.tables.reading import Reading, as_texts
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message

_ORDINARY = re.compile(r"[0-9., \n]*")
_FOOTNOTE = re.compile(r"(.*[0-9]) ?(?:\(\w{1,2}\)|\[\w{1,2}\]|[*†‡¹²³⁰-⁹]+| \d\)| [bep])")
_BELOW = re.compile(r"(<=?|≤) ?([0-9]{1,3})")
_RANGE = re.compile(r"([0-9]{1,3}) ?(?:[-\u2013]|to) ?([0-9]{1,3})")
_WITHHELD = re.compile(r"\*+|\.+|…|:|x|c|s|\[[a-z]\]|suppressed|withheld", re.IGNORECASE)
_CODE = re.compile(r"-9{2,}(?:\.0)?")


def unmarked(table: Table, name: str, cells: list[object], reading: Reading) -> list[object]:
    """A small count that is given as a range is read as its middle, and a withheld one as empty."""
    texts, column = as_texts(cells), table.layout[name]
    if _ORDINARY.fullmatch("\n".join(texts)):
        return cells
    marked, hidden = {}, dict[str, object]()
    for text in {text for text in texts if len(text) < 40}:
        if found := _FOOTNOTE.fullmatch(text):
            marked[text] = found[1]
        elif not column.counts:
            continue
        elif found := _BELOW.fullmatch(text):
            hidden[text] = max(int(found[2]) - (found[1] == "<"), 0) / 2
        elif (found := _RANGE.fullmatch(text)) and int(found[1]) < int(found[2]):
            hidden[text] = (int(found[1]) + int(found[2])) / 2
        elif _WITHHELD.fullmatch(text) or (_CODE.fullmatch(text) and reading.repeats != "sum"):
            hidden[text] = ""
    heading = table.headings[name]
    if marked:
        rows = table.some_rows(np.array([text in marked for text in texts]))
        table.findings.note(
            "footnote-marks-left-out",
            table=table.layout.name,
            heading=heading,
            value=min(marked),
            rows=rows,
        )
    if hidden:
        readings = [
            Message(
                "text-read-as-count", text=text, count=None if hidden[text] == "" else hidden[text]
            )
            for text in sorted(hidden)[:6]
        ]
        rows = table.some_rows(np.array([text in hidden for text in texts]))
        table.findings.warn(
            "counts-suppressed",
            table=table.layout.name,
            heading=heading,
            readings=readings,
            rows=rows,
        )
    changes = hidden | marked
    return [changes.get(text, cell) for text, cell in zip(texts, cells, strict=True)]
