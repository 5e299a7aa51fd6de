"""A table in typed columns, whatever form it came in."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from vaxalloc.core.arrays import Bools, Floats, Ints
from vaxalloc.inputs.tables.account import Ledger, account_of
from vaxalloc.inputs.tables.columns import WORLD, Layout
from vaxalloc.inputs.tables.ids import positions_of
from vaxalloc.messages import Message, Some, shorten, some
from vaxalloc.problems import Fault, Findings, Remedy, closest


@dataclass(frozen=True)
class Table:
    """A missing value is "" in a text column and NaN in a numeric one."""

    layout: Layout
    rows: Ints  # as the sender counts them: the spreadsheet's row, or from 1 in JSON
    findings: Findings
    texts: dict[str, list[str]] = field(default_factory=dict)
    numbers: dict[str, Floats] = field(default_factory=dict)
    headings: dict[str, str] = field(default_factory=dict)  # where the sender's name differs
    unreadable: dict[str, Bools] = field(default_factory=dict)  # cells already found faulty
    filters: list[str] = field(default_factory=list)  # the headings of `where` that it had
    title: str = ""  # of a file that has one above its headings
    outlines: Sequence[Any] = ()  # by row of the file, from 0
    unread: list[str] = field(default_factory=list)  # the headings of other columns of numbers
    context: dict[str, list[str]] = field(default_factory=dict)  # the other columns, by heading
    tags: dict[str, str] = field(default_factory=dict)  # of HXL, by column
    is_file: bool = False
    ledger: Ledger = field(default_factory=Ledger)
    # In a line list, the columns that may group its places. Matching uses them, then drops them.
    areas: dict[str, list[str]] = field(default_factory=dict)
    renames: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # those that were used

    def __len__(self) -> int:
        return len(self.rows)

    def text(self, column: str) -> list[str]:
        return self.texts.get(column) or [""] * len(self)

    def number(self, column: str) -> Floats:
        return self.numbers[column] if column in self.numbers else np.full(len(self), np.nan)

    def missing(self, column: str) -> Bools:
        if self.layout[column].kind == "number":
            empty: Bools = np.isnan(self.number(column))
        else:
            empty = np.array([not text for text in self.text(column)], dtype=bool)
        return empty & ~self.unreadable[column] if column in self.unreadable else empty

    def set_aside(self, which: Bools, code: str) -> "Table":
        """The only way for rows to leave a table. `code` is that of the finding that says why."""
        kept = self.where(~which)
        if not which.any():
            return kept
        return replace(kept, ledger=self.ledger.without(self, kept, code, self.rows[which]))

    def account(self) -> dict[str, Any]:
        """The rows given, used and set aside, with their cases and deaths, or else their people."""
        if self.layout.name in WORLD:
            return account_of(self, {"people": "population"})
        return account_of(self, {"cases": "cases", "deaths": "deaths"})

    def where(self, keep: Bools | Ints) -> "Table":
        """Some rows to look at, or all in another order. To leave rows out, use `set_aside`."""
        if keep.dtype == bool and keep.all():
            return replace(self, texts=dict(self.texts), numbers=dict(self.numbers))
        kept = np.arange(len(self))[keep].tolist()
        return replace(
            self,
            rows=self.rows[keep],
            texts={name: [texts[i] for i in kept] for name, texts in self.texts.items()},
            context={name: [texts[i] for i in kept] for name, texts in self.context.items()},
            numbers={name: numbers[keep] for name, numbers in self.numbers.items()},
            unreadable={name: cells[keep] for name, cells in self.unreadable.items()},
        )

    def some_rows(self, which: Bools) -> Some:
        """The first of some rows, each with its id, for LIST in a sentence."""
        indices = np.flatnonzero(which)
        ids = self.text(self.layout.columns[0].name)
        indices = indices[np.sort(np.unique(self.rows[indices], return_index=True)[1])]  # if wide
        rows = (
            Message("row-with-id", row=self.rows[i], id=ids[i])
            if ids[i] and self.ledger.died_if is None
            else Message("row-number", row=self.rows[i])
            for i in indices
        )
        return some(rows, count=len(indices))

    def fault(
        self,
        which: Bools,
        column: str | None,
        message: Message | Callable[[int], Message],
        cells: Mapping[int, object] | list[object] | None = None,
        *remedies: Remedy,
    ) -> None:
        """Record a fault in some rows. `cells` has the values, if the table could not take them."""
        indices = np.flatnonzero(which)

        def faults() -> Iterator[Fault]:
            keys = [key for key in self.layout.key if key != column and key in self.texts]
            for index in map(int, indices):
                value = cells[index] if cells is not None else self._value(column, index)
                yield Fault(
                    message(index) if callable(message) else message,
                    table=self.layout.name,
                    row=int(self.rows[index]),
                    column=column and self.headings.get(column, column),
                    value=None if value is None else shorten(value),
                    remedies=remedies,
                    key={k: shorten(cell) for k in keys if (cell := self.texts[k][index])} or None,
                )

        self.findings.add_many(faults(), len(indices))

    def _value(self, column: str | None, index: int) -> object:
        if column in self.numbers and not np.isnan(number := self.numbers[column][index]):
            return float(number)
        return (self.texts[column][index] or None) if column in self.texts else None

    def look_up(
        self, column: str, positions: Mapping[str, int], what: Message, names: Sequence[str] = ()
    ) -> Ints:
        """The position of each id in a column. An unknown one is a fault, and gives -1.

        `what` is a phrase for a known id, such as "one of the nodes". `names` are in the order of
        `positions`.
        """
        return positions_of(self, column, positions, what, names)


def unknown_column(name: str, known: Collection[str]) -> Message:
    return Message("unknown-column", nearest=closest(name, known), columns=[*known])
