"""The account of a table: every row below its headings is used, or set aside for a reason.

The rows that are used are worked out from what the table still holds, so a row that has left it in
any other way than `Table.set_aside` shows as `rows-unaccounted`.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.inputs.tables.dates import is_date
from vaxalloc.inputs.tables.reading import Reading

if TYPE_CHECKING:
    from vaxalloc.inputs.tables.table import Table

# The columns whose total means something, unlike that of a rate or of a sample's size.
ADDITIVE = ("cases", "deaths", "population", "vaccinated", "doses", "flow", "passengers")
DOUBLE_COUNTS = ("total-rows-left-out", "sexes-read-together")
UNACCOUNTED = "rows-unaccounted"
_HARMLESS = {
    *DOUBLE_COUNTS,
    "rows-skipped",
    "rows-filtered",
    "non-cases-set-aside",
    "repeats-combined",
    "unnamed-total-skipped",
    "nodes-skipped-as-sums",
    "dhis2-values-not-read",
}
_USED, _LOST = -1, -2
Amounts = dict[str, float]


def leaves_cases_out(code: str) -> bool:
    """Whether a reason means that cases are missing. One that is not known to be harmless does."""
    return code not in _HARMLESS


@dataclass(frozen=True)
class Part:
    """What was set aside at one time. A row of a wide table counts once all its cells have gone."""

    code: str
    rows: Ints
    amounts: Amounts
    further_rows: int = 0  # Those of a DHIS2 export that never reached the sheet.


@dataclass(frozen=True)
class Stated:
    """A total that a file gives for the whole table, or for each of some rows."""

    measure: str
    values: Floats  # By row if there are `rows`. Otherwise any one of them may be the total.
    rows: Ints | None = None
    uncovered: float = 0  # What the table held at places or dates that have no total.


@dataclass(frozen=True)
class Ledger:
    """What a table's sender gave, and what has become of it so far."""

    rows: Ints = field(default_factory=lambda: np.zeros(0, np.intp))
    weights: Ints | None = None  # How many rows of a DHIS2 export each of `rows` stands for.
    given: Amounts = field(default_factory=dict)
    parts: tuple[Part, ...] = ()
    merges: tuple[tuple[Ints, Ints], ...] = ()  # Rows, and those that they were added to.
    stated: tuple[Stated, ...] = ()
    categories: tuple[str, ...] = ()  # The headings that tell the values of a DHIS2 export apart.
    running: frozenset[str] = frozenset()  # The measures that are running totals.
    died_if: frozenset[str] | None = None  # None unless the table is a line list.

    def without(self, table: "Table", kept: "Table", code: str, gone: Ints) -> "Ledger":
        before, after = self.amounts(table), self.amounts(kept)
        part = Part(code, gone, {name: before[name] - after[name] for name in before})
        return replace(self, parts=(*self.parts, part))

    def merging(self, rows: Ints, into: Ints) -> "Ledger":
        return replace(self, merges=(*self.merges, (rows, into)))

    def scaled(self, scale: float) -> "Ledger":
        """For a file whose people are in thousands or the like."""

        def times(amounts: Amounts) -> Amounts:
            return {name: amount * scale for name, amount in amounts.items()}

        return replace(
            self,
            given=times(self.given),
            parts=tuple(replace(part, amounts=times(part.amounts)) for part in self.parts),
            stated=tuple(
                replace(each, values=each.values * scale, uncovered=each.uncovered * scale)
                for each in self.stated
            ),
        )

    def amounts(self, table: "Table") -> Amounts:
        """What a table holds. Of running totals, that is the sum of each place's highest."""
        if self.died_if is not None and "cases" not in table.numbers:
            outcomes, died_if = table.text("died"), self.died_if
            dead = {t: t.casefold() in died_if if died_if else is_date(t) for t in {*outcomes}}
            return {
                "cases": float(len(table)),
                "deaths": float(sum(map(dead.__getitem__, outcomes))),
            }
        figures = {name: bounded(v) for name, v in table.numbers.items() if name in ADDITIVE}
        return {
            name: _highest(table, values) if name in self.running else float(values.sum())
            for name, values in figures.items()
        }


def bounded(values: Floats) -> Floats:
    """Figures that can be added up, although their range has not been checked yet."""
    return np.nan_to_num(values).clip(-1e18, 1e18)


def _highest(table: "Table", values: Floats) -> float:
    at: dict[tuple[str, ...], float] = defaultdict(float)
    keys = zip(*map(table.text, ("node", "date", "week", "year")), strict=True)
    for row, (key, value) in enumerate(zip(keys, values.tolist(), strict=True)):
        at[key if key[1] or key[2] else (key[0], str(row))] += value
    highest: dict[str, float] = defaultdict(float)
    for key, value in at.items():
        highest[key[0]] = max(highest[key[0]], value)
    return sum(highest.values())


def opened(table: "Table", reading: Reading) -> "Table":
    """Begin the account of a table that has just been read, with the rows that it has."""
    tagged = {name for name, tag in table.tags.items() if "+cumulative" in tag.lower()}
    said = {name for name in ("cases", "deaths") if reading.cumulative in ("true", name)}
    outcomes = [reading.died_if] if isinstance(reading.died_if, str) else reading.died_if or ()
    ledger = replace(
        table.ledger,
        running=frozenset(said if reading.cumulative else tagged),
        died_if=frozenset(t.strip().casefold() for t in outcomes) if reading.line_list else None,
    )
    return replace(table, ledger=replace(ledger, rows=table.rows, given=ledger.amounts(table)))


def _fates(table: "Table", rows: Ints) -> Ints:
    """For each row, the position of the part that took it, or else whether it is used or lost."""
    ledger = table.ledger
    size = max(each.max(initial=0) for each in (rows, table.rows, *(p.rows for p in ledger.parts)))
    fates = np.full(size + 1, _LOST)
    for position, part in enumerate(ledger.parts):
        fates[part.rows] = position
    fates[table.rows] = _USED
    for added, into in reversed(ledger.merges):
        follows = (fates[added] != _USED) & (fates[into] != _LOST)
        fates[added[follows]] = fates[into[follows]]
    return fates[rows]


def account_of(table: "Table", measures: Mapping[str, str]) -> dict[str, Any]:
    """`measures` gives each figure's name in the account, and the column that holds it."""
    ledger = table.ledger
    rows, first = np.unique(ledger.rows if len(ledger.rows) else table.rows, return_index=True)
    weights = np.ones(len(rows), np.intp) if ledger.weights is None else ledger.weights[first]
    fates, kept = _fates(table, rows), ledger.amounts(table)
    aside: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for position, part in enumerate(ledger.parts):
        aside[part.code]["rows"] += weights[fates == position].sum() + part.further_rows
        for column, amount in part.amounts.items():
            aside[part.code][column] += amount
    lost = {
        column: given - kept.get(column, 0) - sum(each[column] for each in aside.values())
        for column, given in ledger.given.items()
    }
    # A cell can leave a wide table without its row. A line list's deaths are only known at the end.
    plain_counts = {"cases", "deaths"} - ledger.running if ledger.died_if is None else set()
    cells = any(abs(lost[c]) > 1e-6 * (1 + abs(ledger.given[c])) for c in plain_counts & {*lost})
    if (count := weights[fates == _LOST].sum()) or cells:
        aside[UNACCOUNTED] |= lost | {"rows": count}

    def figures(amounts: Mapping[str, float]) -> dict[str, float]:
        return {name: round(float(amounts.get(c, 0)), 6) for name, c in measures.items()}

    return {
        "rows": int(weights.sum()) + sum(part.further_rows for part in ledger.parts),
        "used": int(weights[fates == _USED].sum()),
        **figures(kept),
        "set_aside": [
            {"code": code, "rows": int(each["rows"]), **figures(each)}
            for code, each in aside.items()
            if each["rows"] or any(figures(each).values())
        ],
    }
