"""Looking up a column's ids among those that are known."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.messages import Message, some
from vaxalloc.problems import Remedy, closest

if TYPE_CHECKING:
    from vaxalloc.inputs.tables.table import Table

_MOST_RENAMES = 10  # that a fault offers. The refusal's `unmatched` has every name.


def positions_of(
    table: "Table", column: str, positions: Mapping[str, int], what: Message, names: Sequence[str]
) -> Ints:
    ids, name = table.text(column), table.layout.name
    found = np.array([positions.get(id_, -1) for id_ in ids], dtype=np.intp)
    if (found >= 0).all():
        return found
    likely = {each.name: each.candidates for each in table.findings.unmatched if each.table == name}

    def why(id_: str) -> Message:
        if id_ in names:
            twins = [k for k, name in zip(positions, names, strict=False) if name == id_]
            return Message("name-in-place-of-id", value=id_, among=what, ids=some(twins))
        nearest = closest(id_, positions)
        if nearest and likely.get(id_):  # The sentence suggests a node only if one is close.
            nearest = likely[id_][0]
        return Message("unknown-id", value=id_, among=what, nearest=nearest)

    remedies = []
    if column in ("node", "origin", "destination") and name != "routes":
        remedies.append(Remedy("skip_unknown", ("true",)))
        remedies += [Remedy("rename", (*likely[k],), k) for k in [*likely][:_MOST_RENAMES]]
    others = [heading for heading in table.context if heading not in table.unread][:100]
    if column == "node" and others and (found < 0).all():
        remedies.append(Remedy("columns", (*others,), "node"))
    unknown = (found < 0) & np.array([*map(bool, ids)], dtype=bool)  # A missing id has its fault.
    table.fault(unknown, column, lambda row: why(ids[row]), None, *remedies)
    return found
