"""A line list is personal data, so the findings of one hold none of its cells.

Whatever stage makes a fault or a finding, it passes through `PersonalFindings`.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, SupportsIndex

from vaxalloc.inputs.tables.reading import Reading, as_text
from vaxalloc.messages import Finding, Message
from vaxalloc.problems import Fault, Findings, Remedy

HIDDEN = "…"
_OUR_OWN = {"code", "table", "column", "columns", "kind", "measure", "repeats"}
_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_MOST_CATEGORIES = 12


class _Notes(list[Finding]):
    def __init__(self, owner: "PersonalFindings") -> None:
        self._owner = owner

    def append(self, finding: Finding) -> None:
        self.insert(len(self), finding)

    def insert(self, index: SupportsIndex, finding: Finding) -> None:
        super().insert(index, replace(finding, message=self._owner.masked(finding.message)))

    def extend(self, findings: Iterable[Finding]) -> None:
        for finding in findings:
            self.append(finding)


class PersonalFindings(Findings):
    """Headings, known places and the user's own options are not hidden."""

    def __init__(self, reading: Reading) -> None:
        super().__init__()
        self.notes = _Notes(self)
        self._rows: Sequence[Sequence[object]] = ()
        outcomes = [reading.died_if] if isinstance(reading.died_if, str) else reading.died_if or ()
        self._public = {*reading.places, *map(str.casefold, outcomes), ""}

    def protect(self, rows: Sequence[Sequence[object]], headings: Iterable[str]) -> None:
        self._rows = rows
        self._public |= {heading.casefold() for heading in headings}
        vars(self).pop("_cells", None)

    @cached_property
    def _cells(self) -> set[str]:
        texts = {as_text(cell) for row in self._rows for cell in row}
        return {" ".join(text[:400].casefold().split())[:70] for text in texts} - self._public

    def _is_personal(self, text: str) -> bool:
        """Whether a text is a cell, whole or cut short, or begins with one that was joined."""
        text = " ".join(text[:400].casefold().split())
        starts = [text, *(text[: mark.start()] for mark in re.finditer("[-/]", text))]
        return text not in self._public and any(start[:70] in self._cells for start in starts)

    def _masked(self, value: Any, name: str) -> Any:
        if isinstance(value, dict):
            own = name if value.keys() == {"first", "count"} else None
            return {key: self._masked(each, own or key) for key, each in value.items()}
        if isinstance(value, list):
            return [self._masked(each, name) for each in value]
        if not isinstance(value, str) or name in _OUR_OWN:
            return value
        is_day = name != "value" and _DAY.fullmatch(value)  # A day that a sentence formats.
        return HIDDEN if not is_day and self._is_personal(value) else value

    def masked(self, message: Message) -> Message:
        return Message.from_json(self._masked(message.as_json(), ""))

    def _are_categories(self, choices: Sequence[str]) -> bool:
        """Whether all are values of one column that has a few, which people share, as outcomes."""
        wanted = {choice.casefold() for choice in choices} - {""}
        for at in range(min(max(map(len, self._rows), default=0), 300)):
            counts = Counter(as_text(row[at]).casefold() for row in self._rows if at < len(row))
            del counts[""]
            if wanted <= counts.keys() and len(counts) <= min(_MOST_CATEGORIES, counts.total() - 1):
                return True
        return False

    def _remedy(self, remedy: Remedy) -> Remedy:
        if remedy.option not in ("where", "died_if") or self._are_categories(remedy.choices):
            return remedy
        return replace(remedy, choices=tuple(c for c in remedy.choices if not self._is_personal(c)))

    def _fault(self, fault: Fault) -> Fault:
        remedies = (
            self._remedy(each)
            for each in fault.remedies
            if not (each.option == "rename" and self._is_personal(each.name or ""))
        )
        message = self.masked(fault.message)
        return replace(fault, message=message, value=None, key=None, remedies=(*remedies,))

    def add_many(self, faults: Iterable[Fault], count: int) -> None:
        super().add_many(map(self._fault, faults), count)

    def ask(self, doubt: Message, remedy: Remedy) -> None:
        super().ask(self.masked(doubt), self._remedy(remedy))


def findings_for(reading: Reading) -> Findings:
    return PersonalFindings(reading) if reading.line_list else Findings()
