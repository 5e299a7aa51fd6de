"""Joining a world's people and flows to its nodes, which may be outlines from another publisher."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables import sheets
from vaxalloc.inputs.tables.columns import PEOPLE
from vaxalloc.inputs.tables.headings import find_header
from vaxalloc.inputs.tables.places.areas import told_apart
from vaxalloc.inputs.tables.places.choosing import possible_places
from vaxalloc.inputs.tables.places.gazetteer import Gazetteer
from vaxalloc.inputs.tables.places.matching import folded, renames_of, resolved, with_areas, without
from vaxalloc.inputs.tables.reading import Reading, UnreadableError
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.messages import some

_COORDINATES = ("latitude", "longitude")


def labels_of(nodes: Table) -> dict[str, str]:
    """The node that each id and each name stands for."""
    ids = nodes.text("node")
    return dict(zip([*nodes.text("name"), *ids], ids * 2, strict=True))


def places_in_people(data: sheets.File, reading: Reading) -> dict[str, str]:
    """What a file of people may call its places, by which the nodes' own column is chosen."""
    layout = PEOPLE.optional("group")
    try:
        sheet = sheets.open_sheet(layout, data, reading, [])
    except UnreadableError:
        return {}  # The fault is reported when the file itself is read.
    return {text: text for text in possible_places(sheet, find_header(layout, reading, sheet))}


def own_places(table: Table, reading: Reading) -> Table:
    """The table that defines the nodes, with its namesakes told apart and its renames applied."""
    if not reading.repeats:
        table = told_apart(table, "node")
    if table.layout.name == "nodes":
        table = told_apart(table, "name")
    found = renames_of({*table.text("node")}, reading.rename)
    new = {text: reading.rename[name] for text, name in found.items()}
    table = without(table, "node", {text for text in new if not new[text]}, "places-set-aside")
    if single := {text: targets[0] for text, targets in new.items() if len(targets) == 1}:
        texts = [single.get(text, text) for text in table.text("node")]
        table = replace(table, texts=table.texts | {"node": texts})
    return table


def _with_further_nodes(nodes: Table, people: Table, reading: Reading) -> Table:
    """A place of `people` that is renamed to itself becomes a node, though it has no outline."""
    kept = {name: to for name, to in reading.rename.items() if [*map(folded, to)] == [folded(name)]}
    if not (kept and len(nodes)):
        return nodes
    known = Gazetteer(nodes.text("node"), nodes.text("name"))
    texts = with_areas(people, "node", known, {*map(folded, reading.rename)})
    wanted = {kept[name][0] for name in renames_of({*texts}, kept).values()}
    if not (added := sorted(wanted - known.find(wanted).keys())):
        return nodes
    nodes.findings.note("nodes-added-from-people", table="people", nodes=some(added))
    count, agents = len(added), {*nodes.text("agent")}
    cells = {"node": added, "agent": [agents.pop() if len(agents) == 1 else ""] * count}
    last = max(len(nodes.outlines), nodes.rows.max(), nodes.ledger.rows.max(initial=0))
    outlines = [*nodes.outlines, *[()] * (last + count - len(nodes.outlines))]
    return replace(
        nodes,
        rows=np.append(nodes.rows, last + 1 + np.arange(count)),
        texts={k: v + cells.get(k, [""] * count) for k, v in nodes.texts.items()},
        context={k: v + [""] * count for k, v in nodes.context.items()},
        numbers={k: np.append(v, [np.nan] * count) for k, v in nodes.numbers.items()},
        unreadable={k: np.append(v, [False] * count) for k, v in nodes.unreadable.items()},
        outlines=outlines if nodes.outlines else (),
    )


def _placed(nodes: Table) -> Table:
    """Travel needs coordinates, so a place without an outline is put amid the others."""
    gaps = nodes.missing("latitude") & nodes.missing("longitude") & ~nodes.missing("node")
    known = np.isfinite([nodes.number(name) for name in _COORDINATES]).all(axis=0)
    if not (gaps.any() and known.any()):
        return nodes
    nodes.findings.warn(
        "nodes-without-outline", table="nodes", nodes=some(nodes.where(gaps).text("node"))
    )
    middle = {
        k: np.where(gaps, np.median(nodes.numbers[k][known]), nodes.numbers[k])
        for k in _COORDINATES
    }
    return replace(nodes, numbers=nodes.numbers | middle)


def _people_by_node(tables: dict[str, Table], known: Gazetteer) -> dict[str, float]:
    """As the nodes give them, or else as the rows of `people` that are already theirs do."""
    people: dict[str, float] = defaultdict(float)
    for table in (tables[name] for name in ("people", "nodes") if name in tables):
        ids, own = known.find({*table.text("node")}), defaultdict[str, float](float)
        for text, count in zip(
            table.text("node"), table.number("population").tolist(), strict=True
        ):
            if text in ids and count >= 0:
                own[ids[text]] += count
        people |= own
    return people


def joined(given: dict[str, Table], options: Options) -> dict[str, Table]:
    """The tables, with ids of `nodes` for the places of the others."""
    tables = dict(given)
    nodes = tables["nodes"]
    if "people" in tables:
        nodes = _with_further_nodes(nodes, tables["people"], options.reading("people", 0))
    added = len(nodes) > len(tables["nodes"])
    if added or (nodes.outlines and not options.skip_incomplete):
        nodes = nodes if "flows" in tables and "routes" not in tables else _placed(nodes)
    tables["nodes"] = nodes
    named = dict(zip(nodes.text("node"), nodes.text("name"), strict=True))
    named.pop("", None)
    known = Gazetteer([*named], [*named.values()])
    for name, column in (("people", "node"), ("flows", "origin"), ("flows", "destination")):
        if name in tables:
            reading = options.reading(name, 0)
            people = _people_by_node(tables, known) if reading.rename else None
            tables[name] = resolved(tables[name], column, known.ids, known.names, reading, people)
    return tables
