"""Taking in observations, and keeping beliefs equal to what they imply."""

from collections.abc import Collection, Mapping

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.core.learning.beliefs import Evidence
from vaxalloc.core.week import learn
from vaxalloc.messages import Message, some
from vaxalloc.problems import Problem
from vaxalloc.service.protocol import calendar
from vaxalloc.service.protocol.lines import Lines
from vaxalloc.service.protocol.reports import Rows
from vaxalloc.service.storage import observations
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.journal import Journal
from vaxalloc.service.storage.observations import Observed


def observe(change: Change, week: int, rows: Rows) -> tuple[Ints, Observed]:
    """Store what is new or corrected in a report. Returns the dosed nodes, and all seen."""
    tx, campaign, agent, table = change.tx, change.campaign, change.agent, rows.table
    dosed = calendar.require_doses(journal := Journal.of(change), week)
    known = observations.of_week(tx, campaign, agent, week)
    sent = Observed(
        rows.nodes, table.number("efficiency"), np.nan_to_num(table.number("sample"), nan=1)
    )
    if not campaign.vaccine and "sample" in table.numbers:
        table.findings.note("sample-needs-vaccine", table="observations")
        sent = Observed.of(sent.nodes, sent.efficiency)
    previous = np.full(
        (2, len(campaign.world.population[campaign.blueprint.nodes_of(agent.position)])), np.nan
    )
    previous[:, known.nodes] = known.efficiency, known.sample
    differs = (previous[:, sent.nodes] != [sent.efficiency, sent.sample]).any(axis=0)
    undosed = differs & ~np.isin(sent.nodes, dosed)
    table.fault(
        undosed,
        "node",
        lambda i: Message("observed-without-doses", node=table.text("node")[i], week=week),
    )
    table.findings.refuse_if_faulty()
    if not differs.any():
        return dosed, known

    news = sent.where(differs)
    merged = observations.merge([known, news])
    observations.add(change, campaign, week, [(agent, news)])
    line = Lines(campaign, agent.position).observations_sent(known, news)
    change.tell("send-observations", line, week)
    if week >= agent.latest_reported_week and np.isnan(previous[:, news.nodes]).all():
        evidence = observations.load_evidence(tx, campaign, campaign.world.bloc([agent.position]))
        evidence = _learn(campaign, agent.position, evidence, week, news)
        observations.save_evidence(change, campaign, evidence, {agent.position: slice(None)})
    else:
        relearn(change, journal, {week: merged})
    return dosed, merged


def withdraw(change: Change, week: int, nodes: Collection[str] | None) -> None:
    """Take back a week's observations, at some nodes or all."""
    campaign, agent = change.campaign, change.agent
    known = observations.of_week(change.tx, campaign, agent, week)
    ids = campaign.blueprint.node_ids[campaign.blueprint.nodes_of(agent.position)]
    observed = {ids[node]: node for node in known.nodes.tolist()}
    if (unknown := sorted({*(nodes or ())} - observed.keys())) or not observed:
        raise Problem("not-found", Message("no-observation", week=week, nodes=some(unknown)))
    taken = np.unique([observed[id_] for id_ in nodes or observed])
    news = Observed.of(taken, np.full(len(taken), np.nan))
    observations.add(change, campaign, week, [(agent, news)])
    line = Lines(campaign, agent.position).observations_withdrawn(known, news)
    change.tell("withdraw-observations", line, week)
    relearn(change, Journal.of(change), {week: observations.merge([known, news])})


def relearn(
    change: Change, journal: Journal, drafted: Mapping[int, Observed] | None = None
) -> None:
    evidence = rebuild(journal, drafted)
    observations.save_evidence(
        change, change.campaign, evidence, {change.agent.position: slice(None)}
    )


def rebuild(journal: Journal, drafted: Mapping[int, Observed] | None = None) -> Evidence:
    """One agent's evidence from all its observations. Only those at nodes that were dosed count."""
    campaign, [agent] = journal.campaign, journal.agents
    seen = observations.history(journal.tx, campaign, agent.position, agent.reports)
    evidence = Evidence.none(int(journal.bloc.starts[-1]), campaign.vaccine)
    for week, observed in sorted((seen | dict(drafted or {})).items()):
        counted = observed.where(np.isin(observed.nodes, journal.dosed(week)))
        evidence = _learn(campaign, agent.position, evidence, week, counted)
    return evidence


def _learn(
    campaign: Campaign, position: int, evidence: Evidence, week: int, observed: Observed
) -> Evidence:
    return learn(
        campaign.world,
        campaign.vaccine,
        campaign.world.bloc([position]),
        evidence,
        seed=campaign.terms.seed,
        week=week,
        nodes=observed.nodes,
        observed=observed.efficiency,
        sample=observed.sample,
    )
