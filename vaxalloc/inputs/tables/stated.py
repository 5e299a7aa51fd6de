"""The totals that a file states, and their comparison with what was kept of it."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator

import numpy as np

from vaxalloc.core.arrays import Bools, Floats
from vaxalloc.inputs.tables.account import ADDITIVE, DOUBLE_COUNTS, UNACCOUNTED, Stated, bounded
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.table import Table

TOLERANCE = 0.02
_TOTAL_WORDS = r"totals?|totales?|totaux|totaal|insgesamt|gesamt|summe|итого|всего|合计|合計|总计"
_ALL = re.compile(
    rf"(grand)?({_TOTAL_WORDS})(general|ages?|pop|population)?|(total)?pop(ulation)?(totale?)?|t?tl"
    r"|sum|all(ages?|sexes|persons|groups|races|types|cases)?|both(sexes)?|overall|tous(les)?(ages)?"
    r"|toutes|ensemble|tod[oa]s(lasedades|asidades)?|ambos(sexos)?|alle"
)
_HAS_TOTAL = re.compile(_TOTAL_WORDS, re.IGNORECASE)
_KNOWN = ("vaccinated", "doses", "second_doses", "infected", "deaths", "cases", "uptake")
_KEYS = ("node", "origin", "destination", "date", "week", "year", "group")


def means_all(label: str) -> bool:
    return bool(_ALL.fullmatch(plain(label)))


def differs(stated: Floats, kept: Floats) -> Bools:
    return abs(stated - kept) > TOLERANCE * abs(stated) + 1e-9


def compare(table: Table, measure: str, stated: Floats, kept: Floats) -> None:
    """Warn of the totals that are not what was kept. NaN stands where none is stated."""
    if (wrong := differs(stated, kept)).any():
        table.findings.warn(
            "total-differs",
            table=table.layout.name,
            column=measure,
            count=wrong.sum(),
            stated=stated[wrong].sum(),
            kept=kept[wrong].sum(),
        )


def in_rows(totals: Table, table: Table) -> Iterator[Stated]:
    """What rows of totals say. Those of one form, such as one for each date, make one total."""
    keys = [name for name in _KEYS if name in totals.texts]
    for measure in sorted(totals.numbers.keys() & table.numbers.keys() & {*ADDITIVE}):
        given, figures = totals.numbers[measure], bounded(table.numbers[measure])
        forms: dict[tuple[str, ...], dict[tuple[str, ...], list[float]]] = {}
        subtotals = _equal_to_their_neighbours(totals, table, measure)
        for row in np.flatnonzero(np.isfinite(given)).tolist():
            cells = {name: totals.texts[name][row] for name in keys}
            if subtotals[row] and not any(map(means_all, cells.values())):
                continue
            own = {
                k: t for k, t in cells.items() if t and not (_HAS_TOTAL.search(t) or means_all(t))
            }
            form = forms.setdefault((*own,), defaultdict(list))
            form[(*own.values(),)].append(float(given[row]))
        for names, found in forms.items():
            # Several totals of the same thing are its parts, or have a grand total among them.
            ways = np.array([[sum(each), max(each)] for each in found.values()])
            if measure in table.ledger.running:
                yield Stated(measure, ways.max(axis=0) if "node" not in names else ways.sum(axis=0))
                continue
            covered = [key in found for key in zip(*map(table.text, names), strict=True)]
            # A total whose other cells name no row, such as a region's code, is for the whole.
            uncovered = figures[~np.array(covered)].sum() if any(covered) else 0
            yield Stated(measure, ways.sum(axis=0), uncovered=float(uncovered))


def _equal_to_their_neighbours(totals: Table, table: Table, measure: str) -> Bools:
    """Which totals add up the rows between them and the total before, or the one after."""
    rows, position = np.unique(totals.rows, return_inverse=True)
    stated = np.bincount(position, bounded(totals.numbers[measure])).astype(float)
    blocks = np.searchsorted(rows, table.rows)
    sums = np.bincount(blocks, bounded(table.numbers[measure]), len(rows) + 1).astype(float)
    return (~differs(stated, sums[:-1]) | ~differs(stated, sums[1:]))[position]


def _compare_rows(table: Table, stated: Stated) -> None:
    """A row's total goes where the row went: into another, or out of the table."""
    assert stated.rows is not None
    size = int(table.ledger.rows.max(initial=0)) + 1
    owner = np.arange(size)
    for added, into in table.ledger.merges:
        step = np.arange(size)
        step[added] = into
        owner = step[owner]
    left, at = np.isin(np.arange(size), owner[table.rows]), owner[stated.rows]
    figures = bounded(table.number(stated.measure))
    kept = np.bincount(owner[table.rows], figures, size).astype(float)
    given = np.bincount(at, stated.values, size).astype(float)
    left &= np.isin(np.arange(size), at)
    if stated.measure in table.ledger.running:
        kept = np.zeros(size)
        np.maximum.at(kept, owner[table.rows], figures)
    compare(table, stated.measure, given[left], kept[left])


def close(table: Table) -> None:
    """Once no more rows will leave a table, warn of all that does not add up."""
    ledger = table.ledger
    kept = ledger.amounts(table) if ledger.stated else {}
    for stated in (each for each in ledger.stated if each.measure in kept):
        if stated.rows is not None:
            _compare_rows(table, stated)
            continue
        # A file's own total may count twice what its rows do.
        twice = sum(
            p.amounts.get(stated.measure, 0) for p in ledger.parts if p.code in DOUBLE_COUNTS
        )
        own = np.array([kept[stated.measure] - stated.uncovered])
        if all(differs(stated.values, each).all() for each in (own, own + twice)):
            nearest = stated.values[[abs(stated.values - own).argmin()]]
            compare(table, stated.measure, nearest, own)
    for part in table.account()["set_aside"]:
        if part["code"] == UNACCOUNTED:
            table.findings.warn("rows-unaccounted", table=table.layout.name, count=part["rows"])


def warn_of_known_columns(table: Table, read: Collection[str]) -> None:
    """Warn of figures under a heading that means something in another table, and not here."""
    known = {plain(name) for name in _KNOWN if name not in (*read, *table.layout.ignored)}
    known -= {plain(name) for name in table.layout.names}  # The user has said that it is not that.
    if headings := [heading for heading in table.unread if plain(heading) in known]:
        table.findings.warn("known-columns-ignored", table=table.layout.name, headings=headings)
