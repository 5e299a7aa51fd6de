"""Sharing the rows of one name between several nodes, by their people."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.inputs.tables.reading import LONG_ROWS
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, invalid

_MOST_ADDED = 2 * LONG_ROWS


def _shares(table: Table, nodes: Sequence[str], people: Mapping[str, float]) -> Floats:
    weights = np.array([people.get(node, np.nan) for node in nodes], float).clip(0, 1e15)
    if not weights.sum() > 0:
        table.findings.warn("place-shared-equally", table=table.layout.name, nodes=some(nodes))
        weights = np.ones(len(nodes))
    shares: Floats = weights / weights.sum()
    return shares


def _in_turn(count: int, shares: Floats) -> Ints:
    """Deal out whole cases by Sainte-Laguë's method, which keeps any run of them in proportion."""
    turns = [(np.arange(int(count * s) + 2 if s else 0) + 0.5) / (s or 1) for s in shares]
    owners = np.repeat(np.arange(len(shares)), [*map(len, turns)])
    return owners[np.argsort(np.concatenate(turns), kind="stable")[:count]]


def shared(
    table: Table, column: str, among: Mapping[str, Sequence[str]], people: Mapping[str, float]
) -> Table:
    """`among` gives the nodes of each name that is shared. A line list's cases stay whole."""
    texts, rows = table.text(column), defaultdict(list)
    for row, text in enumerate(texts):
        if text in among:
            rows[text].append(row)
    shares = {name: _shares(table, among[name], people) for name in rows}
    for name in rows:
        table.findings.note("place-shared", table=table.layout.name, nodes=some(among[name]))
    if table.ledger.died_if is not None:
        texts, died, dates = [*texts], table.text("died"), table.text("date")
        for name, own in rows.items():
            own.sort(key=lambda row: (died[row], dates[row]))
            for row, turn in zip(own, _in_turn(len(own), shares[name]).tolist(), strict=True):
                texts[row] = among[name][turn]
        return replace(table, texts=table.texts | {column: texts})

    if sum(len(own) * len(among[name]) for name, own in rows.items()) > _MOST_ADDED:
        raise invalid(Fault(Message("too-many-shared-rows", limit=_MOST_ADDED), field="rename"))
    copies = [len(among[text]) if text in among else 1 for text in texts]
    long = table.where(np.repeat(np.arange(len(table)), copies))
    sources = long.texts[column]
    long.texts[column] = [node for text in texts for node in among.get(text, (text,))]
    share = np.array([each for text in texts for each in shares.get(text, (1.0,))])
    for name in long.numbers:
        if table.layout[name].counts:
            long.numbers[name] = long.numbers[name] * share
    if table.ledger.running:
        _doubt_totals(long, sources)
    return _added_up(long, sources) if table.layout.key else long


def _doubt_totals(table: Table, sources: list[str]) -> None:
    """A file does not say whether a new district's running total includes its part of the old."""
    dates: dict[str, dict[str, set[object]]] = defaultdict(lambda: defaultdict(set))
    for source, node, *when in zip(
        sources, *map(table.text, ("node", "date", "week", "year")), strict=True
    ):
        dates[node][source].add((*when,))
    if uneven := [node for node, own in dates.items() if len({*map(frozenset, own.values())}) > 1]:
        table.findings.warn("shared-totals-run-on", table=table.layout.name, nodes=some(uneven))


def _added_up(table: Table, sources: list[str]) -> Table:
    """Add a share to what its node has under another name. A file's own repeats are left alone."""
    columns = [texts for name, texts in table.texts.items() if name not in ("name", "reason")]
    seen: Counter[object] = Counter()
    firsts: dict[object, int] = {}
    first = np.arange(len(table))
    keys = zip(*columns, np.nan_to_num(table.number("days")).tolist(), strict=True)
    for row, (key, source) in enumerate(zip(keys, sources, strict=True)):
        seen[key, source] += 1
        first[row] = firsts.setdefault((key, seen[key, source]), row)
    kept = first == np.arange(len(table))
    if kept.all():
        return table
    if any(c.required and c.kind == "number" and not c.counts for c in table.layout.columns):
        return table  # Two measurements of one node, such as its efficiency, do not add up.
    result = table.where(kept)
    for name, values in table.numbers.items():
        if table.layout[name].counts:
            given = ~np.isnan(values)
            total = np.bincount(first[given], values[given], len(table))
            result.numbers[name] = np.where(
                np.isin(np.arange(len(table)), first[given]), total, np.nan
            )[kept]
    gone = ~np.isin(table.rows, result.rows)
    return replace(result, ledger=table.ledger.merging(table.rows[gone], table.rows[first[gone]]))
