"""Putting node ids in place of whatever a table calls its places.

The user's renames come first, then the stored aliases, then the spellings that leave no doubt.
What is left is skipped if the user says so, and is otherwise listed for the refusal.
"""

from collections.abc import Mapping, Sequence, Set
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.places.areas import coarser, in_several
from vaxalloc.inputs.tables.places.gazetteer import Gazetteer, in_area
from vaxalloc.inputs.tables.places.sharing import shared
from vaxalloc.inputs.tables.places.unmatched import list_unmatched
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, closest

Renames = Mapping[str, tuple[str, ...]]


def folded(name: str) -> str:
    """A name as `rename` compares it."""
    return " ".join(name.split()).casefold()


def with_areas(table: Table, column: str, nodes: Gazetteer, renamed: Set[str]) -> list[str]:
    """The table's places, each with its area wherever the name alone does not say which it is."""
    texts = table.text(column)
    if column != "node" or not table.context:
        return texts
    distinct = {*texts} - {""}
    unknown = distinct - nodes.find(distinct).keys()
    paired = {name.rpartition(" (")[0] for name in renamed if name.endswith(")")}
    asked = unknown | {text for text in distinct if paired and folded(text) in paired}
    labels: dict[int, str] = {}
    for areas in table.context.values() if asked else ():
        found = {
            (text, area): label
            for text, area in {*zip(texts, areas, strict=True)}
            if text in asked
            and area
            and (
                label := in_area(text, area)
                if folded(in_area(text, area)) in renamed
                else text in unknown
                and folded(text) not in renamed
                and nodes.find_in_area(text, area)
            )
        }
        pairs = enumerate(zip(texts, areas, strict=True)) if found else ()
        labels = {row: found[pair] for row, pair in pairs if pair in found} | labels
    twins = {text for text in unknown if plain(text) in nodes.shared_names}
    twins |= {texts[row] for row in labels}
    if (heading := coarser(table, texts, twins)) is None:
        return [labels.get(row, text) for row, text in enumerate(texts)]
    areas = table.context[heading]
    texts = [labels.get(row, text) for row, text in enumerate(texts)]
    split = in_several(texts, areas)
    if merged := sorted({*nodes.find(split - unknown).values()}):
        name = table.layout.name
        table.findings.warn(
            "place-in-several-areas", table=name, heading=heading, nodes=some(merged)
        )
    unclear = {text for text in unknown & (twins | split) if folded(text) not in renamed}
    return [in_area(t, a) if t in unclear else t for t, a in zip(texts, areas, strict=True)]


def renames_of(texts: Set[str], renames: Renames) -> dict[str, str]:
    """For each text that is renamed, the name under which `renames` has it."""
    names = {folded(name): name for name in renames}
    found = {t: t if t in renames else names.get(folded(t)) for t in texts if t and names}
    return {text: name for text, name in found.items() if name is not None}


def without(table: Table, column: str, names: Set[str], code: str) -> Table:
    """Set some places aside, with a warning of what they hold."""
    which = np.array([text in names for text in table.text(column)], dtype=bool)
    if not which.any():
        return table
    part = table.where(which)
    totals = {
        name: float(np.nan_to_num(values).clip(-1e18, 1e18).sum())
        for name, values in part.numbers.items()
        if table.layout[name].counts
    }
    amounts = totals | {k: v for k, v in table.ledger.amounts(part).items() if k in totals}
    held = [Message("column-amount", column=k, amount=amount) for k, amount in amounts.items()]
    # A line list's cell may hold a patient's name, and findings are stored.
    places = None if table.ledger.died_if is not None else some(sorted(names))
    name = table.layout.name
    if code == "places-set-aside":
        table.findings.warn(
            "places-set-aside", table=name, rows=which.sum(), places=places, held=held
        )
    else:
        table.findings.warn(
            "unknown-places-skipped", table=name, rows=which.sum(), places=places, held=held
        )
    return table.set_aside(which, code)


def _renamed(
    table: Table, texts: Set[str], nodes: Gazetteer, reading: Reading
) -> tuple[Renames, Renames]:
    """The nodes of each text that is renamed, and those of the request's renames that were used."""
    asked = renames_of(texts, reading.rename)
    stored = renames_of(texts - asked.keys(), reading.aliases)
    # A table that has a split district's new parts no longer means the whole by its old name.
    named = nodes.find(texts - asked.keys()) if stored else {}
    present = {*named.values()}
    stored = {
        text: name
        for text, name in stored.items()
        if text not in named or present.isdisjoint({*reading.aliases[name]} - {named[text]})
    }
    wanted = {text: reading.aliases[name] for text, name in stored.items()}
    wanted |= {text: reading.rename[name] for text, name in asked.items()}
    ids = nodes.find({node for targets in wanted.values() for node in targets})
    for node in sorted({n for text in asked for n in wanted[text]} - ids.keys())[:10]:
        message = Message("renamed-to-unknown", node=node, nearest=closest(node, nodes.ids))
        table.findings.add(Fault(message, field="rename", table=table.layout.name))
    found = {
        text: (*dict.fromkeys(ids[node] for node in targets),)
        for text, targets in wanted.items()
        if ids.keys() >= {*targets}
    }
    if used := sorted(stored.keys() & found.keys()):
        names = some(dict.fromkeys(stored[text] for text in used))
        table.findings.note("aliases-used", table=table.layout.name, names=names)
    if own := [text for text in used if text in named and found[text] != (named[text],)]:
        table.findings.warn("alias-overrides-node", names=some(named[text] for text in own))
    return found, {name: found[text] for text, name in asked.items() if text in found}


def resolved(
    table: Table,
    column: str,
    ids: Sequence[str],
    names: Sequence[str],
    reading: Reading,
    people: Mapping[str, float] | None = None,
) -> Table:
    """The table with ids in a column of places. `people` is by id, for a name that is shared."""
    nodes, findings, faults = Gazetteer(ids, names), table.findings, table.findings.count
    beside = replace(table, context=table.areas) if reading.line_list else table
    texts = with_areas(beside, column, nodes, {*map(folded, (*reading.rename, *reading.aliases))})
    table = replace(table, areas={})
    if column not in table.texts:
        return table
    distinct = {*texts} - {""}
    renamed, used = _renamed(table, distinct, nodes, reading)
    found = nodes.find(distinct - renamed.keys())
    unknown = distinct - found.keys() - renamed.keys()
    found = {text: id_ for text, id_ in found.items() if text != id_}
    if found and not reading.line_list:
        matches = (Message("text-read-as-id", text=text, id=found[text]) for text in sorted(found))
        findings.note("ids-matched", table=table.layout.name, matches=some(matches, 3, len(found)))

    table = replace(table, texts=table.texts | {column: texts}, renames={**table.renames, **used})
    if aside := {text for text, targets in renamed.items() if not targets}:
        table = without(table, column, aside, "places-set-aside")
    if unknown and reading.skip_unknown:
        table = without(table, column, unknown, "unknown-places-skipped")
    found |= {text: targets[0] for text, targets in renamed.items() if len(targets) == 1}
    # The mark keeps a name that is shared apart from a node of that name, to which others go.
    among = {f"\n{text}": targets for text, targets in renamed.items() if len(targets) > 1}
    if found := found | {marked[1:]: marked for marked in among}:
        texts = [found.get(text, text) for text in table.text(column)]
        table = replace(table, texts=table.texts | {column: texts})
    if among:
        table = shared(table, column, among, people or {})
    if unknown and not reading.skip_unknown and not faults:
        list_unmatched(table, column, unknown, nodes)
    return table
