"""Matching the ids in a table to a world's, where a file has written them another way."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some

_WHOLE = re.compile(r"0*([0-9]+?)(?:\.0+)?")


def _number(text: str) -> str:
    """A spreadsheet drops an id's leading zeros, and a data frame adds a decimal."""
    return match[1] if (match := _WHOLE.fullmatch(text[:200])) else ""


def _words(text: str) -> str:
    """An id that is a name may differ in case, accents and hyphens. One with digits may not."""
    letters = plain(text)
    return letters if len(letters) > 3 and letters.isalpha() else ""


def _unique(forms: Iterable[str], ids: Sequence[str]) -> dict[str, str]:
    counts = Counter(forms := [*forms])
    return {form: id_ for form, id_ in zip(forms, ids, strict=True) if form and counts[form] == 1}


def resolved(
    table: Table, column: str, ids: Sequence[str], names: Sequence[str], reading: Reading
) -> Table:
    """Put the id in place of a name, or of a number, that only one of them has."""
    texts, findings = table.text(column), table.findings
    if reading.rename and column in table.texts:
        texts = [(reading.rename.get(text) or (text,))[-1] for text in texts]
        table = replace(table, texts=table.texts | {column: texts})
    if not (unknown := {*texts} - {"", *ids}):
        return table
    found: dict[str, str] = {}
    ways: list[tuple[Callable[[str], str], Sequence[str]]] = [
        (str, names),
        (_number, ids),
        (plain, names),
        (_words, ids),
    ]
    for form, known in ways:
        if unknown and any(known) and (lookup := _unique(map(form, known), ids)):
            found |= {text: lookup[key] for text in unknown if (key := form(text)) in lookup}
            unknown -= found.keys()
    if found:
        matches = (Message("text-read-as-id", text=text, id=found[text]) for text in sorted(found))
        findings.note("ids-matched", table=table.layout.name, matches=some(matches, 3, len(found)))
        table = replace(table, texts=table.texts | {column: [found.get(t, t) for t in texts]})
    if not (unknown and reading.skip_unknown):
        return table
    skipped = np.array([text in unknown for text in texts])
    counts = [name for name in table.numbers if table.layout[name].counts]

    def amount(name: str) -> float:
        values = np.nan_to_num(table.numbers[name][skipped])
        if reading.cumulative not in ("true", name):
            return float(values.sum())
        most = np.zeros(len(unknown))  # of running totals, each place's highest
        np.maximum.at(most, np.unique(np.array(texts)[skipped], return_inverse=True)[1], values)
        return float(most.sum())

    findings.warn(
        "unknown-places-skipped",
        table=table.layout.name,
        rows=skipped.sum(),
        places=some(sorted(unknown)),
        held=[Message("column-amount", column=name, amount=amount(name)) for name in counts],
    )
    return table.set_aside(skipped, "unknown-places-skipped")
