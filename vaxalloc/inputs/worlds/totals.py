"""Rows of a nodes file that are not places, but regions and countries that add them up."""

import re

import numpy as np

from vaxalloc.core.arrays import Bools, Ints
from vaxalloc.inputs.tables.reading import Totals
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.sums import find_totals
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, Remedy

_DIGIT = re.compile(r"[0-9]")

_WHOLE = re.compile(
    r"(?:the |whole )?world(?: total)?|global|monde|mundo|mundial|welt|na[tc]ional|all countries"
    r"|whole country|(?:grand )?total",
    re.IGNORECASE,
)
_SAMPLE, _MOST_LEVELS = 1000, 400


def _coded(texts: list[str]) -> Ints:
    codes: dict[str, int] = {}
    return np.array([codes.setdefault(text, len(codes)) for text in texts], dtype=np.intp)


def places_among(nodes: Table, option: Totals) -> Bools:
    """Which rows to keep. Unless the option says, totals are a fault."""
    ids, people = nodes.text("node"), np.nan_to_num(nodes.number("population"))
    if option == "keep":
        return np.ones(len(ids), dtype=bool)
    shapes = _DIGIT.sub("0", "\n".join(ids)).split("\n")
    levels = [
        texts
        for texts in nodes.context.values()
        if len({*texts[:_SAMPLE]}) <= min(len(texts) - 1, _MOST_LEVELS)
    ]
    found = find_totals(people, map(_coded, [shapes, *levels]))
    names = some([ids[row] for row in np.flatnonzero(found)], 20)
    if found.any() and option == "drop":
        nodes.findings.note("nodes-skipped-as-sums", table="nodes", nodes=names)
    elif found.any():
        message = Message(
            "nodes-are-sums",
            nodes=names,
            of_all=2 * people.max() == people.sum(),
            with_sums=people.sum(),
            population=people[~found].sum(),
        )
        row = int(nodes.rows[found.argmax()])
        column = nodes.headings.get("population", "population")
        remedies = (Remedy("totals", ("drop", "keep")),)
        nodes.findings.add(Fault(message, table="nodes", row=row, column=column, remedies=remedies))
    if len(ids) > 3 and not found[top := int(people.argmax())]:
        # What other rows say too, such as a survey's scope, does not name this one.
        own = [texts[top] for texts in nodes.context.values() if texts.count(texts[top]) == 1]
        labels = [ids[top], nodes.text("name")[top], *own]
        if label := next(filter(_WHOLE.fullmatch, labels), None):
            message = Message("node-looks-like-total", label=label)
            choices = (Remedy("where"), Remedy("totals", ("keep",)))
            nodes.fault(np.arange(len(ids)) == top, "node", message, None, *choices)
    return ~found
