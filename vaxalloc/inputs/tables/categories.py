"""A look at rows before they are added up: what tells them apart, and whether some are totals."""

import re
from collections.abc import Mapping, Sequence, Set
from itertools import combinations

import numpy as np
from scipy.optimize import nnls

from vaxalloc.core.arrays import Bools, Floats, Ints
from vaxalloc.inputs.tables import stated
from vaxalloc.inputs.tables.bands import Band, read_bands, sex_of
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.reading import Totals
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, Remedy

_NAMED = re.compile(
    r"(grand)?total\w*|totaux|all(ages?|sexes|persons|groups|races|types|cases)?|both(sexes)?|overall"
    r"|tous(ages|lesages)?|toutes|ensemble|tod[oa]s(lasedades)?|ambos(sexos)?|insgesamt|gesamt|alle"
)
_MOST_VALUES, _MOST_SETS, _MOST_COLUMNS, _FEWEST_AGES = 250, 4000, 8, 32
# A match counts by the digits that agree, in bits. The more sums are tried, the more it takes.
_EVIDENCE, _AGREEING, _ROUNDING, _UNLISTED = 4, 0.8, 0.005, 0.08


def coded(texts: Sequence[str]) -> tuple[Ints, list[str]]:
    codes: dict[str, int] = {}
    return np.array([codes.setdefault(t, len(codes)) for t in texts], dtype=np.intp), [*codes]


def telling(table: Table, first: Ints) -> dict[str, list[str]]:
    """By heading, the other columns that differ among rows with one key, the plainest first."""
    pairs = [(row, other) for row, other in enumerate(first.tolist()) if row != other]
    found = {
        h: texts
        for h, texts in table.context.items()
        if any(texts[a] != texts[b] for a, b in pairs)
    }

    def is_gappy(heading: str) -> bool:
        """A column that is often empty is a figure of some rows, and does not tell them apart."""
        return 4 * found[heading].count("") > len(table)

    plainest = sorted(found, key=lambda h: (is_gappy(h), h in table.unread, len({*found[h]})))
    return {heading: found[heading] for heading in plainest[:_MOST_COLUMNS]}


def _agrees(whole: Floats, parts: Floats, tried: int) -> bool:
    """Whether one column is the sum of others, in the sets of rows that have both."""
    summed, count = np.nansum(parts, axis=1), (parts > 0).sum(axis=1)
    both = ~np.isnan(whole) & ~np.isnan(parts).all(axis=1) & (np.nan_to_num(whole) + summed > 0)
    gap = abs(whole - summed)[both]
    close = gap <= _ROUNDING * whole[both]
    if tried == 1:  # a total of all others may hold some whose part is not known, or suppressed
        close |= (whole > summed)[both] & (gap <= _UNLISTED * whole[both])
    bits = np.log2((1 + abs(whole[both])) / (1 + 2 * gap))[close & (count[both] > 1)].sum()
    return bool(both.any() and close.mean() >= _AGREEING and bits >= _EVIDENCE + 2 * np.log2(tried))


def _is_sum(amounts: Floats, value: int) -> bool:
    """`amounts` are sets of rows x values. Its parts may be only some of the others."""
    whole, others = amounts[:, value], np.delete(amounts, value, axis=1)
    if others.shape[1] < 2 or _agrees(whole, others, 1):
        return bool(others.shape[1] > 1)
    smaller = others[:, ~(others > whole[:, None]).any(axis=0)]
    count, rows = smaller.shape[1], ~np.isnan(whole)
    if count < 2 or not rows.any():
        return False
    if count <= 8:
        subsets = [
            [*each] for size in range(2, count + 1) for each in combinations(range(count), size)
        ]
    else:
        weights, _ = nnls(np.nan_to_num(smaller[rows][:500]), whole[rows][:500], maxiter=50 * count)
        subsets = [np.flatnonzero(weights > 0.5).tolist()]
    return any(
        _agrees(whole, smaller[:, each], 2 ** min(count, 20)) for each in subsets if len(each) > 1
    )


def sums_among(amounts: Floats, labels: Sequence[str]) -> list[str]:
    """The labels whose amounts add up others': by their name, their ages or their figures."""
    bands = [*map(read_bands(labels).get, labels)]
    if sum(map(bool, bands)) <= _FEWEST_AGES:  # or else numbers are ages, and no codes
        bands = [
            None if label.isdigit() else band for label, band in zip(labels, bands, strict=True)
        ]
    largest = np.argsort(-np.nansum(amounts, axis=0), kind="stable")[:12].tolist()
    given, found = ~np.isnan(amounts), []
    for value, (label, band) in enumerate(zip(labels, bands, strict=True)):
        beside = given[given[:, value]].any(axis=0) & (np.arange(len(labels)) != value)
        if band:
            parts = amounts[:, [k for k in np.flatnonzero(beside) if _holds(band, bands[k])]]
            both = given[:, value] & ~np.isnan(parts).all(axis=1)
            enough = amounts[both, value] >= 0.9 * np.nansum(parts[both], axis=1)
            is_total = parts.shape[1] > 1 and bool(enough.mean() >= _AGREEING)
        elif not beside.any() or sex_of(label) in ("f", "m"):
            is_total = False
        else:
            is_total = bool(_NAMED.fullmatch(plain(label))) or (label != "" and not sex_of(label))
            is_total = is_total or (value in largest and _is_sum(amounts, value))
        found += [label] * is_total
    return found


def _holds(band: Band, other: Band | None) -> bool:
    inside = other and other != band and band.start <= other.start and other.end <= band.end
    return bool(other and inside and band.sex in ("", other.sex))


def _totals(sets: Ints, texts: Sequence[str], figures: Floats) -> list[str]:
    """`sets` tells which rows would be added up."""
    codes, labels = coded(texts)
    if not 1 < len(labels) <= _MOST_VALUES:
        return []
    _, sets, sizes = np.unique(sets, return_inverse=True, return_counts=True)
    weight = np.bincount(sets, np.nan_to_num(figures)) * (sizes > 1)
    looked_at = np.full(len(sizes), -1)
    heaviest = np.argsort(-weight, kind="stable")[:_MOST_SETS]
    looked_at[heaviest] = np.arange(len(heaviest))
    rows = (looked_at[sets] >= 0) & ~np.isnan(figures)
    cells, size = (looked_at[sets] * len(labels) + codes)[rows], len(heaviest) * len(labels)
    amounts = np.where(
        np.bincount(cells, minlength=size) > 0, np.bincount(cells, figures[rows], size), np.nan
    )
    return sums_among(amounts.reshape(-1, len(labels)), labels)


def total_rows(
    table: Table,
    first: Ints,
    columns: Mapping[str, Sequence[str]],
    option: Totals,
    parts: Set[str] = frozenset(),
) -> Bools:
    """Which rows add up others of their key. Unless the option says, they are a fault.

    `parts` are values that are known to be no such totals.
    """
    dropped, name = np.zeros(len(table), dtype=bool), table.layout.name
    counts = [values for column, values in table.numbers.items() if table.layout[column].counts]
    if option == "keep" or not counts:
        return dropped
    figures = max(counts, key=lambda values: np.nansum(abs(values)))
    whole = np.zeros(len(table), dtype=bool)
    codes = {heading: coded(texts)[0] for heading, texts in columns.items()}
    for heading, texts in columns.items():
        if {*texts} <= parts:
            continue
        # A total may stand for a whole key, or once for each value of the other columns.
        finer = first
        for other in columns.keys() - {heading}:
            finer = np.unique(finer * len(table) + codes[other], return_inverse=True)[1]
        left = np.where(dropped, np.nan, figures)
        found = _totals(finer, texts, left) or _totals(first, texts, left)
        if not (totals := [text for text in found if text not in parts]):
            continue
        rows = np.array([text in totals for text in texts])
        # Where a key has nothing but its total, that is its figure.
        rows &= np.bincount(first, ~rows & ~dropped & ~np.isnan(figures), len(table))[first] > 0
        dropped |= rows
        whole |= rows & np.array([*map({t: stated.means_all(t) for t in {*texts}}.get, texts)])
        named = some(totals)
        if option == "drop":
            table.findings.note("total-rows-left-out", table=name, totals=named, heading=heading)
            continue
        message = Message("total-among-rows", totals=named)
        remedies = Remedy("where", (*totals,), heading), Remedy("totals", ("drop", "keep"))
        row = int(table.rows[rows.argmax()])
        table.findings.add(
            Fault(message, table=name, row=row, column=heading, value=totals[0], remedies=remedies)
        )
    if option == "drop" and whole.any():
        _compare(table, first, columns, whole, ~dropped)
    return dropped


def _compare(
    table: Table, first: Ints, columns: Mapping[str, Sequence[str]], whole: Bools, kept: Bools
) -> None:
    """A key's total is in its rows that say "all" in the most columns."""
    depth = np.zeros(len(table), np.intp)
    for texts in columns.values():
        depth += np.array([*map({t: stated.means_all(t) for t in {*texts}}.get, texts)]) & whole
    deepest = np.zeros_like(depth)
    np.maximum.at(deepest, first, depth)
    for name in sorted(table.numbers.keys() & {"cases", "deaths", "population"}):
        values = table.numbers[name]
        rows = whole & (depth == deepest[first]) & ~np.isnan(values)
        given, left = (
            np.bincount(first[each], np.nan_to_num(values[each]), len(table)).astype(float)
            for each in (rows, kept)
        )
        keys = np.unique(first[rows])
        if table.layout.name != "people":  # Whose sexes may still be there twice.
            stated.compare(table, name, given[keys], left[keys])
        else:
            stated.compare(table, name, given[keys], np.minimum(left, given)[keys])
