"""Assembling checked tables into a world, or into the list of all that is wrong with them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.surveillance.estimates import USUAL_REPORTED_SHARE
from vaxalloc.core.travel.geography import has_more_pairs, on_sphere
from vaxalloc.inputs.tables.columns import AGENTS
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.accounts import account_for
from vaxalloc.inputs.worlds.blueprint import Blueprint, Links
from vaxalloc.inputs.worlds.census import Census, completed, count_groups
from vaxalloc.inputs.worlds.diseases import DISEASES, ByAge, Disease
from vaxalloc.inputs.worlds.grouping import make_grouping
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.inputs.worlds.outlines import Outlines
from vaxalloc.inputs.worlds.preparing import prepared
from vaxalloc.inputs.worlds.totals import places_among
from vaxalloc.inputs.worlds.travel import as_people, read_air, read_links
from vaxalloc.inputs.worlds.values import agent_values, node_values
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Finding, Message, note, some
from vaxalloc.problems import Fault, Findings, ordered

SOLE_AGENT = "all"


@dataclass(frozen=True)
class Summary:
    nodes: int
    agents: int
    links: int
    population: float
    flow_ratio: float
    substeps: int
    findings: list[Finding]
    groups: list[dict[str, Any]]

    def as_json(self) -> dict[str, Any]:
        """As it is stored, with the findings as data and no sentence."""
        return vars(self) | {"findings": [each.as_json() for each in self.findings]}


def assemble(
    tables: Mapping[str, Table],
    options: Options,
    limits: Limits,
    findings: Findings,
    *,
    from_files: bool = False,
) -> tuple[Blueprint, Summary]:
    tables, all_nodes = prepared(tables, options, limits, findings)
    groups, census = count_groups(
        tables,
        all_nodes,
        limits,
        skip_incomplete=options.skip_incomplete,
        totals=options.totals != "keep",
    )
    nodes = tables["nodes"]
    if not findings.count and not nodes.number("population").sum() > 0:
        findings.add(Fault(Message("world-without-people"), table="nodes"))
    places = np.ones(len(nodes), dtype=bool)
    if from_files and not findings.count:
        places = places_among(nodes, options.totals)
    if findings.count:
        _find_unknown_ids(tables, all_nodes)
    findings.refuse_if_faulty()

    rows = {id_: row for row, id_ in enumerate(nodes.text("node"))}
    nodes, agents, row_of = _match_agents(
        nodes.set_aside(~places, "nodes-skipped-as-sums"), tables.get("agents"), options, limits
    )
    account_for({**tables, "nodes": nodes})
    disease = DISEASES.get(options.disease or "")
    if disease:
        findings.note("disease-preset-used", disease=options.disease)
    by_node = node_values(nodes, agents, row_of, options.defaults, disease)
    by_agent = agent_values(agents, _sum_by(row_of, by_node["population"]), options.defaults)
    located = _is_located(nodes, tables)

    ids, agent_ids = nodes.text("node"), agents.text("agent")
    agent_order = sorted(range(len(agents)), key=agent_ids.__getitem__)
    owner = np.argsort(agent_order)[row_of]
    by_id = np.array(sorted(range(len(ids)), key=ids.__getitem__))
    order = by_id[np.argsort(owner[by_id], kind="stable")]
    by_node = {name: values[order] for name, values in by_node.items()}
    node_ids, node_names = _pick(ids, order.tolist()), _pick(nodes.text("name"), order.tolist())
    population = by_node["population"]
    points = on_sphere(by_node["latitude"], by_node["longitude"])

    grouping = None
    if groups and census:
        kept = [rows[id_] for id_ in ids]
        census = completed(Census(census.people[kept], census.vaccinated[kept]), nodes, groups)
        census = Census(census.people[order], census.vaccinated[order])
        usual = float(by_node["fatality"] @ population / population.sum())
        grouping = make_grouping(
            groups,
            tables.get("contacts"),
            census,
            _by_age(disease, agents, options, by_node),
            usual,
            bool(disease),
        )
    elif disease and disease.case_fatality is None:
        findings.note("disease-fatality-needs-ages", disease=options.disease)

    flows = None
    if "flows" in tables:
        # Nodes that were skipped as incomplete count as one more node, where nobody lives.
        positions = dict.fromkeys(all_nodes, len(ids)) | {id_: i for i, id_ in enumerate(node_ids)}
        inhabited = np.append(population > 0, False)
        in_people = as_people(
            tables["flows"],
            dict(zip(node_ids, population.tolist(), strict=True)),
            options.flows_are,
            from_files,
        )
        flows = read_links(in_people, positions, inhabited, "nodes")
    elif not located:
        flows = Links(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))
        findings.note("nobody-travels")
    airport, routes = None, None
    if located:
        airport, routes = read_air(tables.get("airports"), tables.get("routes"), points, population)
    findings.refuse_if_faulty()

    _limit_links(flows, routes, points[population > 0], options, limits)
    blueprint = Blueprint(
        agent_ids=_pick(agent_ids, agent_order),
        agent_names=_pick(agents.text("name"), agent_order),
        node_ids=node_ids,
        node_names=node_names,
        starts=np.searchsorted(owner[order], np.arange(len(agents) + 1)),
        by_agent={name: values[agent_order] for name, values in by_agent.items()},
        by_node=by_node,
        flows=flows,
        ground_radius_km=options.ground_radius_km,
        commuting_share=options.commuting_share,
        disease=options.disease,
        airport=airport,
        routes=routes,
        air_split=options.air_split,
        grouping=grouping,
        outlines=Outlines.simplified(
            [nodes.outlines[row - 1] for row in nodes.rows[order]] if nodes.outlines else []
        ),
    )
    return blueprint, _summarise(blueprint, limits, findings.notes)


def _by_age(
    disease: Disease | None, agents: Table, options: Options, by_node: dict[str, Floats]
) -> ByAge | None:
    """A preset's fatality by age, unless the planner has given a case fatality of their own."""
    if (
        disease is None
        or options.defaults.case_fatality is not None
        or not agents.missing("case_fatality").all()
    ):
        return None
    share = np.nan_to_num(by_node["reported_share"], nan=USUAL_REPORTED_SHARE)
    return disease.fatality_by_age(float(np.average(share, weights=by_node["population"])))


def _find_unknown_ids(tables: Mapping[str, Table], all_nodes: list[str]) -> None:
    """For a world that is refused anyway, so that its user hears of these at the same time."""
    for name, columns, target in (
        ("nodes", ["agent"], "agents"),
        ("flows", ["origin", "destination"], "nodes"),
        ("routes", ["origin", "destination"], "airports"),
    ):
        if name in tables and (known := tables.get(target)):
            ids = all_nodes if target == "nodes" else known.text(known.layout.columns[0].name)
            for column in columns:
                tables[name].look_up(
                    column, dict.fromkeys(ids, 0), Message("in-the-table", table=target)
                )


def _pick(texts: list[str], order: list[int]) -> list[str]:
    return [texts[index] for index in order]


def _sum_by(group: Ints, values: Floats) -> Floats:
    order = np.argsort(values)  # the order of rows must not reach the last digit
    return np.bincount(group[order], values[order]).astype(float)


def _match_agents(
    nodes: Table, agents: Table | None, options: Options, limits: Limits
) -> tuple[Table, Table, Ints]:
    """The nodes, the agents that own some, and each node's row among those agents."""
    findings = nodes.findings
    ownerless = nodes.missing("agent")
    if ownerless.all():
        if agents and len(agents) > 1:
            message = Message("agent-column-needed", count=len(agents))
            findings.add(Fault(message, table="nodes", column="agent"))
        sole = agents.text("agent")[0] if agents else SOLE_AGENT
        nodes = replace(nodes, texts=nodes.texts | {"agent": [sole] * len(nodes)})
    elif options.skip_incomplete and ownerless.any():
        findings.warn(
            "nodes-without-agent-dropped",
            table="nodes",
            count=ownerless.sum(),
            rows=nodes.some_rows(ownerless),
        )
        nodes = nodes.set_aside(ownerless, "nodes-without-agent-dropped")
    else:
        nodes.fault(ownerless, "agent", Message("agent-missing-for-some"))

    owners = nodes.text("agent")
    used = set(owners)
    excess = Message("too-many-agents", count=len(used))
    within_limit(len(used), limits.max_agents, excess, "agents")
    if unfit := {agent for agent in used if "/" in agent or set(agent) == {"."}}:
        nodes.fault(
            np.array([owner in unfit for owner in owners]),
            "agent",
            Message("agent-id-unfit-for-url"),
        )
    findings.refuse_if_faulty()
    if not agents:
        agents = Table(AGENTS, np.arange(len(used)), findings, {"agent": sorted(used)})
    listed = agents.text("agent")
    nodes.look_up("agent", dict.fromkeys(listed, 0), Message("in-the-table", table="agents"))
    findings.refuse_if_faulty()
    if idle := [agent for agent in listed if agent not in used]:
        findings.note("agents-without-nodes-dropped", table="agents", agents=some(idle))
        agents = agents.where(np.array([agent in used for agent in listed]))
    rows = {agent: row for row, agent in enumerate(agents.text("agent"))}
    return nodes, agents, np.array([rows[owner] for owner in owners], dtype=np.intp)


def _is_located(nodes: Table, tables: Mapping[str, Table]) -> bool:
    """Whether every node has coordinates. Gaps are faults only where travel depends on them."""
    gaps = {name: nodes.missing(name) for name in ("latitude", "longitude")}
    some = not all(gap.all() for gap in gaps.values())
    if tables.get("routes") or (some and "flows" not in tables):
        for name, gap in gaps.items():
            nodes.fault(gap, name, Message("coordinates-missing"))
    return not any(gap.any() for gap in gaps.values())


def _limit_links(
    flows: Links | None, routes: Links | None, points: Floats, options: Options, limits: Limits
) -> None:
    stored = sum(len(links.people) for links in (flows, routes) if links)
    within_limit(stored, limits.max_links, Message("too-many-links", count=stored), "links")
    radius = options.ground_radius_km
    if flows is None and has_more_pairs(points, radius, limits.max_links - stored):
        what = Message("too-many-ground-pairs", ground_radius_km=radius)
        within_limit(np.inf, limits.max_links, what, "links")


def _summarise(blueprint: Blueprint, limits: Limits, notes: list[Finding]) -> Summary:
    model = blueprint.model
    what = Message("too-many-substeps", flow_ratio=model.rho, substeps=model.substeps)
    within_limit(model.substeps, limits.max_substeps, what, "substeps")
    if model.substeps > 1:
        notes.append(note("week-in-substeps", substeps=model.substeps))
    if blueprint.routes and blueprint.air_split == "paper":
        factor = (model.outflow.sum() - blueprint.ground.sum()) / blueprint.routes.people.sum()
        notes.append(note("air-passengers-multiplied", factor=factor))
    return Summary(
        nodes=len(blueprint.node_ids),
        agents=len(blueprint.agent_ids),
        links=blueprint.count_links(),
        population=float(model.population.sum()),
        flow_ratio=model.rho,
        substeps=model.substeps,
        findings=ordered(notes),
        groups=blueprint.describe_groups(),
    )
