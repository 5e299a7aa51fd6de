"""The coarser column beside a table's places, such as the province, which tells namesakes apart."""

from collections import Counter
from collections.abc import Sequence, Set
from dataclasses import replace

from vaxalloc.inputs.tables.checks import PARTS, TIME
from vaxalloc.inputs.tables.places.gazetteer import in_area
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Remedy


def in_several(names: Sequence[str], areas: Sequence[str]) -> set[str]:
    """The names that are found in more than one area."""
    counts = Counter(name for name, area in {*zip(names, areas, strict=True)} if name and area)
    return {name for name, count in counts.items() if count > 1}


def coarser(table: Table, names: Sequence[str], twins: Set[str] = frozenset()) -> str | None:
    """The heading of the column that groups the places, with most of them in only one group.

    `twins` are names that several places are known to have. The column that tells most of them
    apart is taken, and otherwise the one with most groups.
    """
    others, fits = {*names} - {""} - twins, {}
    for heading, cells in table.context.items():
        if heading in table.unread or PARTS.search(heading) or TIME.search(heading):
            continue
        pairs = {(name, area) for name, area in zip(names, cells, strict=True) if name and area}
        split, groups = in_several(names, cells), len({area for _, area in pairs})
        if groups < len(pairs) and 3 * len(split - twins) <= len(others):
            fits[heading] = (len(split & twins), -len(split - twins), groups)
    return max(fits, key=fits.__getitem__, default=None)


def told_apart(nodes: Table, column: str) -> Table:
    """Add its area to each id or name that several nodes have, if that leaves no two alike."""
    if column not in nodes.texts or not nodes.context:
        return nodes
    texts = nodes.texts[column]
    rest = [*map(nodes.text, ("agent",) if column == "name" else ("group", "sex"))]
    counts = Counter(zip(texts, *rest, strict=True))
    twins = {key[0] for key, count in counts.items() if key[0] and count > 1}
    again = [counts[key] > 1 for key in zip(texts, *rest, strict=True)]
    again = again if column == "name" else [text in twins for text in texts]
    # Where most ids repeat, the rows are parts of places, such as their towns and countryside.
    if not twins or (column == "node" and 2 * len(twins) > len({*texts})):
        return nodes
    if (heading := coarser(nodes, texts, twins)) is None:
        return nodes
    areas = nodes.context[heading]
    labels = [in_area(t, a) if twin else t for t, a, twin in zip(texts, areas, again, strict=True)]
    if column == "node":
        keys = [key for key in zip(labels, *rest, strict=True) if key[0]]
        if len({*keys}) < len(keys):
            return nodes
        changed = dict.fromkeys(label for label, twin in zip(labels, again, strict=True) if twin)
        doubt = Message(
            "namesakes-told-apart", table=nodes.layout.name, heading=heading, nodes=some(changed)
        )
        nodes.findings.ask(doubt, Remedy("repeats", ("sum",)))
    return replace(nodes, texts=nodes.texts | {column: labels})
