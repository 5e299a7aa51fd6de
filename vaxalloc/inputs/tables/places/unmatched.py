"""The names that are no node's, as a refusal lists them."""

from collections import defaultdict
from collections.abc import Set
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables.columns import LONGEST_TEXT, WORLD
from vaxalloc.inputs.tables.places.gazetteer import Gazetteer
from vaxalloc.inputs.tables.places.similarity import candidates
from vaxalloc.inputs.tables.table import Table
from vaxalloc.problems import MOST_UNMATCHED, Unmatched

_WEIGHTS = ("cases", "population", "doses", "infected", "flow", "deaths")


def _amounts(table: Table, rows: list[int]) -> dict[str, float]:
    part = replace(table, context={}).where(np.array(rows, np.intp))
    infected = {"infected": float(np.nan_to_num(part.number("infected")).clip(0, 1e18).sum())}
    return table.ledger.amounts(part) | infected


def list_unmatched(table: Table, column: str, unknown: Set[str], nodes: Gazetteer) -> None:
    """Keep each unknown name with what it holds and its likeliest nodes, for a refusal to show."""
    rows, texts = defaultdict(list), table.text(column)
    for row, text in enumerate(texts):
        if text in unknown:
            rows[text].append(row)
    table.findings.unmatched_count += len(rows)
    # A column of very many names is the wrong column, so only the commonest are weighed.
    weighed = sorted(rows, key=lambda name: -len(rows[name]))[: 4 * MOST_UNMATCHED]
    amounts = {name: _amounts(table, rows[name]) for name in weighed}
    weighed.sort(key=lambda n: ([-amounts[n].get(k, 0) for k in _WEIGHTS], -len(rows[n]), n))
    listed = weighed[: max(MOST_UNMATCHED - len(table.findings.unmatched), 0)]
    shown = dict(zip(nodes.ids, nodes.names, strict=False))
    if table.layout.name in WORLD:  # No route can list the nodes of a world that was refused.
        among = [{"node": id_, "name": shown.get(id_) or None} for id_ in nodes.ids]
        table.findings.unmatched_among = among
    for name, ids in zip(listed, candidates(listed, nodes.ids, nodes.names, {*texts}), strict=True):
        held = {figure: round(amount, 6) for figure, amount in amounts[name].items()}
        table.findings.unmatched.append(
            Unmatched(
                name=name[:LONGEST_TEXT],
                rows=len({*table.rows[rows[name]].tolist()}),
                cases=held.get("cases", 0),
                candidates=ids,
                names=[shown.get(id_) or id_ for id_ in ids],
                table=table.layout.name,
                column=table.headings.get(column, column),
                people=held.get("population"),
                doses=held.get("doses"),
            )
        )
