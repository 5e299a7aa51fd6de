"""Closing a week: standing in for absent agents, advancing the epidemic and sharing budgets."""

from collections import deque
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np
from sqlalchemy import Connection

from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.books.stock import Budgets
from vaxalloc.core.learning.beliefs import Evidence, believe
from vaxalloc.core.vaccine import lead_of
from vaxalloc.core.week import Totals, close
from vaxalloc.messages import Finding, Message, some, warning
from vaxalloc.problems import Problem
from vaxalloc.service.protocol import (
    absent_agents,
    allocating,
    calendar,
    ledger,
    reports,
    surveying,
)
from vaxalloc.service.protocol.lines import Lines
from vaxalloc.service.storage import (
    books,
    campaigns,
    counts,
    decisions,
    deliveries,
    observations,
    weeks,
)
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.decisions import Decision, Report
from vaxalloc.service.storage.journal import Journal
from vaxalloc.service.storage.packing import Arrays

Absent = Literal["refuse", "decide", "skip"]


@dataclass(frozen=True)
class Closed:
    totals: Totals
    budgets: Budgets  # for the next week
    transfers: Arrays  # that made them
    notes: list[Finding]


def close_week(change: Change, week: int, absent: Absent) -> Closed:
    """A closed week gives its stored result."""
    tx, campaign, open_week = change.tx, change.campaign, change.open_week
    if week < open_week:
        return Closed(
            weeks.load_totals(tx, campaign, week),
            weeks.load_budgets(tx, campaign, week + 1)[0],
            weeks.load_transfers(tx, campaign, week + 1),
            weeks.load_notes(tx, campaign, week),
        )
    calendar.require_open(campaign, week, open_week)

    world, agents = campaign.world, change.agents
    decided = decisions.of_week(tx, campaign, week)
    missing = [agent for agent in agents if agent.position not in decided]
    if missing and absent == "refuse":
        ids = [world.agent_ids[agent.position] for agent in missing]
        raise Problem(
            "agents-absent",
            Message("agents-absent", week=week, agents=some(ids)),
            extra={"absent": ids},
        )

    journal, state = Journal.of(change), weeks.load_state(tx, campaign, week, world.everyone)
    # Bookings are stored for all agents together, so a correction leaves theirs to the close.
    if late := deliveries.corrected(tx, campaign, journal.positions, range(week, week + 1)):
        opening = deque(journal.afresh(week), 1)[0][0]
    else:
        opening = books.load(
            journal, week, state.register, books.load_bookings(tx, campaign, week + 1)
        )
    evidence = observations.load_evidence(tx, campaign, world.everyone)
    if missing and absent == "decide":
        budget = books.budgets(journal, week).budget
        made = absent_agents.decide_for(change, week, missing, state, evidence, budget)
        decisions.add(change, campaign, [*made.values()])
        for decision in made.values():
            told = Lines(campaign, decision.agent).allocation(decision, "approved-at-close")
            change.tell("allocate", told, week, decision.agent)
        decided |= made
        if campaign.truth:
            evidence = absent_agents.learn_for(
                change, campaign.truth, week, missing, made, evidence
            )

    reported, remarks, growth = _reported(change, week, decided)
    report, truth = reports.gather(campaign, reported), campaign.truth
    decided_in = week - lead_of(campaign.vaccine)  # the doses that are given now
    closing = close(
        opening,
        journal.facts(week, {agent: decision.plan for agent, decision in decided.items()}),
        state.compartments.replacing(report.cells, report.compartments),
        efficiency=partial(truth.outcomes, week=decided_in)
        if truth
        else _reported_efficiency(tx, campaign, decided_in, agents, evidence).take,
        evidence=evidence,
        sharing=campaign.terms.sharing,
        base=np.array([agent.supply.get(week + 1, agent.base_budget) for agent in agents]),
        surveyed=partial(surveying.of_everyone, tx, campaign, agents, week + 1),
        growth=growth,
    )
    card = books.card_rows(closing.entry)
    for row, agent in zip(card, agents, strict=True):
        since = late.get(agent.position)
        earlier = books.load_card(Journal(tx, campaign, [agent]), since) if since else []
        remarks.setdefault(agent.position, []).extend(ledger.findings(campaign, [*earlier, row]))
    notes, standing = _notes(campaign, remarks, closing.budgets), [a.base_budget for a in agents]
    weeks.save_totals(change, campaign, week, closing.totals, notes)
    books.save_card(change, campaign, card)
    books.save_bookings(change, campaign, closing.entry.books, anew=bool(late))
    weeks.open_new(
        change,
        campaign,
        week + 1,
        closing.state,
        evidence,
        closing.budgets,
        closing.transfers,
        np.array(standing),
    )
    campaigns.set_open_week(change, campaign, week + 1)
    skipped = [world.agent_ids[a.position] for a in missing if a.position not in decided]
    change.tell("close", Message("week-closed", week=week, skipped=some(skipped)), week)
    return Closed(closing.totals, closing.budgets, weeks.gifts(closing.transfers), notes)


def _reported(
    change: Change, week: int, decided: Mapping[int, Decision]
) -> tuple[dict[int, Report], dict[int, list[Finding]], Floats | None]:
    """By agent: the compartments that it reported or that its counts give, and notes on them.

    Also, if there are any counts, each node's growth by them.
    """
    growth, nodes_of = (
        np.full(len(change.campaign.world.population), np.nan),
        change.campaign.blueprint.nodes_of,
    )
    for position, each in decided.items():
        if each.grounds:
            growth[nodes_of(position)] = np.log1p(each.grounds.trend)
    reported = {position: each.report for position, each in decided.items() if each.report}
    remarks = {position: [*each.notes] for position, each in decided.items()}
    for position, latest in counts.latest_reports(change.tx, change.campaign).items():
        decision = decided.get(position)
        if decision and latest <= decision.reports:
            continue
        state, survey = allocating.current(
            change.tx, change.campaign, change.agents[position], week
        )
        notes = survey.notes() if survey else []
        if decision:
            known = _known_when_deciding(change, decision)
            remarks[position] += [
                warning("since-allocation", finding=each.message)
                for each in notes
                if each not in known
            ]
        else:  # skipped, but its counts still count
            reported[position], remarks[position] = Report.of_all(state.compartments), notes
            growth[nodes_of(position)] = survey.estimates.growth if survey else np.nan
    return reported, remarks, None if np.isnan(growth).all() else growth


def _known_when_deciding(change: Change, decision: Decision) -> Sequence[Finding]:
    """A decision's notes. Old stored sentences cannot be compared, so they are made again."""
    if all(each.code != "stored-sentence" for each in decision.notes):
        return decision.notes
    then = replace(change.agents[decision.agent], reports=decision.reports, rules=decision.rules)
    survey = surveying.survey(change.tx, change.campaign, then, decision.week)
    return survey.notes() if survey else []


def _notes(
    campaign: Campaign, remarks: Mapping[int, Sequence[Finding]], budgets: Budgets
) -> list[Finding]:
    ids = campaign.world.agent_ids
    notes = [
        warning("agent-finding", agent=ids[k], finding=each.message)
        for k in sorted(remarks)
        for each in remarks[k]
    ]
    times = ratio(budgets.budget - budgets.stock, budgets.base)
    if gaining := [k for k in np.argsort(-times).tolist() if times[k] >= 2]:
        named = (Message("agent-gain", agent=ids[k], times=times[k]) for k in gaining)
        notes.append(warning("transfers-double-budget", agents=some(named, count=len(gaining))))
    return notes


def _reported_efficiency(
    tx: Connection, campaign: Campaign, week: int, agents: list[Agent], evidence: Evidence
) -> Floats:
    """By node: what was reported for the week or, where that is late, the belief's mean."""
    efficiency = believe(campaign.world, campaign.vaccine, campaign.world.everyone, evidence).mean()
    for agent in agents:
        observed = observations.of_week(tx, campaign, agent, week)
        efficiency[observed.nodes + campaign.world.starts[agent.position]] = observed.efficiency
    return efficiency
