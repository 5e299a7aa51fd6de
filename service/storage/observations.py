"""Reports of observations, which are only ever added to, and the beliefs they come to."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
from sqlalchemy import Connection, bindparam, insert, select, update

from vaxalloc.core.arrays import Bools, Floats, Ints
from vaxalloc.core.learning.beliefs import WINDOW, Evidence
from vaxalloc.core.world import Bloc
from vaxalloc.service.storage import campaigns, creation
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.packing import Arrays, join, pack, unpack
from vaxalloc.service.storage.schema import beliefs, observations


@dataclass(frozen=True)
class Observed:
    """Efficiencies at some of an agent's nodes, as rising positions among its own."""

    nodes: Ints
    efficiency: Floats  # NaN takes an earlier one back
    sample: Floats

    @staticmethod
    def of(nodes: Ints, efficiency: Floats, sample: Floats | None = None) -> "Observed":
        return Observed(nodes, efficiency, np.ones(len(nodes)) if sample is None else sample)

    def where(self, keep: Ints | Bools) -> "Observed":
        return Observed(self.nodes[keep], self.efficiency[keep], self.sample[keep])


def merge(reports: Iterable[Observed]) -> Observed:
    """Each node's latest value, from reports in the order they came."""
    latest_first = [*reports][::-1] or [Observed.of(np.zeros(0, np.intp), np.zeros(0))]
    combined = Observed(**join(map(vars, latest_first)))
    latest = np.unique(combined.nodes, return_index=True)[1]
    return combined.where(latest[~np.isnan(combined.efficiency[latest])])


_REPORTS = (
    select(observations.c.week, observations.c.data)
    .where(observations.c.campaign == bindparam("of"), observations.c.agent == bindparam("agent"))
    .order_by(observations.c.report)
)
_REPORTS_OF_WEEK = _REPORTS.where(observations.c.week == bindparam("week"))
_ADD_REPORT = insert(observations)
_EVIDENCE = (
    select(beliefs.c.data)
    .where(
        beliefs.c.campaign == bindparam("of"),
        beliefs.c.agent.between(bindparam("first"), bindparam("last")),
    )
    .order_by(beliefs.c.agent)
)
_SAVE_EVIDENCE = update(beliefs).where(
    beliefs.c.campaign == bindparam("of"), beliefs.c.agent == bindparam("position")
)


def add(
    draft: Draft, campaign: Campaign, week: int, reports: Sequence[tuple[Agent, Observed]]
) -> list[Agent]:
    """Store one more report for each of some agents. Returns the agents as they then are."""
    same = {"campaign": campaign.id, "week": week, "received_at": creation.now()}
    rows, agents = [], []
    for agent, observed in reports:
        number, latest = agent.reports + 1, max(agent.latest_reported_week, week)
        agents.append(replace(agent, reports=number, latest_reported_week=latest))
        arrays = {k: v for k, v in vars(observed).items() if k != "sample" or (v != 1).any()}
        data = pack(arrays, deflate=("nodes",))
        rows.append(same | {"agent": agent.position, "report": number, "data": data})
    draft.add(_ADD_REPORT, rows)
    campaigns.count_reports(draft, campaign, agents)
    return agents


def of_week(tx: Connection, campaign: Campaign, agent: Agent, week: int) -> Observed:
    if week > agent.latest_reported_week:
        return merge([])
    rows = tx.execute(_REPORTS_OF_WEEK, {"of": campaign.id, "agent": agent.position, "week": week})
    return merge(Observed.of(**unpack(row.data)) for row in rows)


def history(tx: Connection, campaign: Campaign, agent: int, reports: int) -> dict[int, Observed]:
    """What an agent had observed in each week, in week order, as of its first so many reports."""
    query = _REPORTS.where(observations.c.report <= reports)
    by_week = defaultdict(list)
    for row in tx.execute(query, {"of": campaign.id, "agent": agent}):
        by_week[row.week].append(Observed.of(**unpack(row.data)))
    return {week: merge(by_week[week]) for week in sorted(by_week)}


def without_twins(arrays: Arrays) -> Arrays:
    """The paper's trials are whole, and one for each observation."""
    return {k: v for k, v in arrays.items() if k != "trials" or v.dtype != np.int16}


def _packed(evidence: Evidence, own: slice) -> bytes:
    return pack(without_twins(vars(evidence.at(own))))


def start_evidence(draft: Draft, campaign: Campaign, evidence: Evidence) -> None:
    slices = enumerate(campaign.world.everyone.slices())
    rows = [{"agent": agent, "data": _packed(evidence, own)} for agent, own in slices]
    draft.add(insert(beliefs).values(campaign=campaign.id), rows)


def save_evidence(
    draft: Draft, campaign: Campaign, evidence: Evidence, agents: Mapping[int, slice]
) -> None:
    """`agents` says where in `evidence` each agent's nodes are."""
    rows = [
        {"of": campaign.id, "position": agent, "data": _packed(evidence, own)}
        for agent, own in agents.items()
    ]
    draft.add(_SAVE_EVIDENCE, rows)


def load_evidence(tx: Connection, campaign: Campaign, bloc: Bloc) -> Evidence:
    """The evidence of a bloc of agents that follow one another."""

    def shaped(data: bytes) -> Arrays:
        arrays = unpack(data)
        return (
            {"trials": arrays["count"]} | arrays | {"recent": arrays["recent"].reshape(WINDOW, -1)}
        )

    keys = {"of": campaign.id, "first": int(bloc.agents[0]), "last": int(bloc.agents[-1])}
    return Evidence(**join(map(shaped, tx.scalars(_EVIDENCE, keys))))
