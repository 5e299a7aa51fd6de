"""An agent's rows, matched to its nodes; and partial compartments, completed from the model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from hashlib import sha256

import numpy as np

from vaxalloc.core.arrays import Bools, Floats, Ints, ratio
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.groups import Groups
from vaxalloc.core.world import World
from vaxalloc.inputs.public import Layout, Table
from vaxalloc.messages import Finding, Message, some, warning
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.decisions import Report
from vaxalloc.service.storage.packing import join

FIELDS = ("susceptible", "infected", "recovered", "dead")
_TIMES, _IN_ALL, _MARGIN = 8, 4, 100  # how far a report may be from what was expected, unremarked


@dataclass(frozen=True)
class Rows:
    """A checked table, sorted by node and group."""

    table: Table
    nodes: Ints  # each row's position among the agent's nodes
    exact: Bools  # whether a row is about one cell, and not several
    cells: Ints  # of those rows

    def of(self, by_cell: Floats, groups: Groups) -> Floats:
        """For each row, its cell's value or its node's total."""
        values = groups.total(by_cell)[self.nodes]
        values[self.exact] = by_cell[self.cells]
        return values


def layout_for(campaign: Campaign, layout: Layout) -> Layout:
    """Without the columns that mean nothing in a campaign, which its files may have anyway."""
    two_doses = campaign.vaccine and campaign.vaccine.doses > 1
    layout = layout if campaign.blueprint.grouping else layout.without("group")
    if two_doses or "second_doses" not in layout.names:
        return layout
    return replace(layout.without("second_doses"), ignored=(*layout.ignored, "second_doses"))


def match_nodes(campaign: Campaign, agent: int, table: Table) -> Rows:
    world, count = campaign.blueprint, campaign.world.groups.count
    own = {node: position for position, node in enumerate(world.node_ids[world.nodes_of(agent)])}
    what = Message("node-of-agent", agent=world.agent_ids[agent])
    nodes = table.look_up("node", own, what, world.node_names[world.nodes_of(agent)])
    group = np.full(len(table), -1 if count > 1 else 0)
    if world.grouping and "group" in table.texts:
        ids = world.grouping.ids
        found = table.look_up(
            "group",
            {id_: g for g, id_ in enumerate(ids)},
            Message("one-of-groups", groups=some(ids, 32)),
        )
        whole = table.missing("group")
        message = Message("group-missing-in-row")
        table.fault(whole & np.isin(nodes, nodes[~whole]), "group", message)
        group = np.maximum(group, found)
    table.findings.refuse_if_faulty()
    order = np.lexsort((group, nodes))
    nodes, group = nodes[order], group[order]
    return Rows(table.where(order), nodes, group >= 0, (nodes * count + group)[group >= 0])


def _given(rows: Rows) -> Floats:
    return np.array([rows.table.number(name) for name in FIELDS])


def digest(rows: Rows | None) -> str:
    """The same for the same figures, in any order or format; empty where there are none."""
    if rows is None or np.isnan(given := _given(rows)).all():
        return ""
    said = ~np.isnan(given).all(axis=0)
    values = np.nan_to_num(given[:, said], nan=-1) + 0.0  # adding 0 turns -0 into 0
    places = -1 - rows.nodes
    places[rows.exact] = rows.cells
    return sha256(np.vstack([places[said], values]).astype("<f8").tobytes()).hexdigest()


def _note_gaps(table: Table, given: Floats, model: Floats, people: Floats) -> None:
    infected, recovered = FIELDS.index("infected"), FIELDS.index("recovered")
    if len(table) and np.isnan(given[infected]).all():
        unread = some(table.unread)
        table.findings.notes.insert(
            0, warning("no-infected-given", table="compartments", headings=unread)
        )
    fewer = given[recovered] < np.minimum(model[recovered] / 2, model[recovered] - people / 100)
    if fewer.any():
        table.findings.warn("few-recovered", table="compartments", rows=table.some_rows(fewer))


def surprises(
    campaign: Campaign, agent: int, expected: Compartments, reported: Compartments
) -> list[Finding]:
    """Notes on infected that are far from the model's or, where it has none, from the others'."""
    own, groups = campaign.blueprint.nodes_of(agent), campaign.world.groups
    ids, people = campaign.blueprint.node_ids[own], campaign.world.population[own]
    before, now = groups.total(expected.infected), groups.total(reported.infected)
    if not (modelled := before.any()):
        before = people * np.quantile(ratio(now, people), 0.5, method="lower")
    times = _TIMES if modelled else 3 * _TIMES
    far = (now > times * before + np.maximum(_MARGIN, people / 1000)) & (
        before.any() | (now > people / 20)
    )
    far |= modelled & (before > times * now + np.maximum(_MARGIN, people / 100))
    nodes = np.flatnonzero(far)
    named = [
        Message("infected-against", node=ids[node], infected=now[node], expected=before[node])
        for node in nodes[np.argsort(-abs(now - before)[nodes], kind="stable")[:5]].tolist()
    ]
    if named:
        return [warning("surprising-infected", nodes=some(named, count=len(nodes)))]
    if modelled and now.sum() > _IN_ALL * before.sum() + _MARGIN:
        return [warning("surprising-total-infected", infected=now.sum(), expected=before.sum())]
    return []


def complete(rows: Rows, modelled: Compartments, world: World, own: slice) -> Report | None:
    """Fill in what a report leaves out, so that each row's four compartments add up."""
    people = rows.of(world.people[own], world.groups)
    before = Compartments(**{k: rows.of(v, world.groups) for k, v in vars(modelled).items()})
    model = np.array([before.susceptible, before.infected, before.recovered(people), before.dead])
    given = _given(rows)
    left_out = np.isnan(given)
    values = np.where(left_out, model, given)

    def shortfall() -> Floats:
        """Ignoring round-off, so that sending the model's own figures back changes nothing."""
        gap: Floats = people - values.sum(axis=0)
        return gap * (abs(gap) > 1e-13 * people)

    for field in map(FIELDS.index, ("susceptible", "recovered")):
        values[field] = np.maximum(values[field] + shortfall() * left_out[field], 0)

    gap = shortfall()
    rows.table.fault(
        abs(gap) > np.maximum(1e-3 * people, 2),
        None,
        lambda i: Message(
            "compartments-do-not-add-up", total=round(people[i] - gap[i], 2), population=people[i]
        ),
    )
    rows.table.findings.refuse_if_faulty()
    # What rounding leaves over goes to the largest compartment, where it matters least.
    for _ in FIELDS:
        largest = values.argmax(axis=0), np.arange(len(people))
        values[largest] = np.maximum(values[largest] + shortfall(), 0)

    _note_gaps(rows.table, given, model, people)
    changed = (values != model).any(axis=0)
    if not changed.any():
        return None
    stated = Compartments(**{k: v for k, v in zip(FIELDS, values, strict=True) if k != "recovered"})
    cells, nodes = rows.cells[changed[rows.exact]], rows.nodes[changed & ~rows.exact]
    merged = modelled.replacing(cells, stated.at(np.flatnonzero(changed & rows.exact)))
    whole = world.groups.cells(nodes)
    totals = stated.at(np.flatnonzero(changed & ~rows.exact))
    merged = merged.replacing(
        whole, totals.over_groups(modelled.at(whole), world.groups, world.people[own][whole])
    )
    cells = np.union1d(cells, whole)
    return Report(cells, merged.at(cells))


def gather(campaign: Campaign, reports: Mapping[int, Report]) -> Report:
    """What some agents reported, by cell of the world."""
    cells, parts = [np.zeros(0, np.intp)], [Compartments(*np.zeros((3, 0)))]
    for agent, report in reports.items():
        cells.append(report.cells + campaign.blueprint.cells_of(agent).start)
        parts.append(report.compartments)
    return Report(np.concatenate(cells), Compartments(**join(map(vars, parts))))
