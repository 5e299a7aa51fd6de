"""Closing a week: standing in for absent agents, advancing the epidemic and sharing budgets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from sqlalchemy import Connection

from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.learning.beliefs import Evidence, believe
from vaxalloc.core.register import Booking, Register
from vaxalloc.core.sharing.budgets import Budgets
from vaxalloc.core.state import State
from vaxalloc.core.week import Totals, close
from vaxalloc.service.problems import Problem, listing, quote
from vaxalloc.service.protocol import allocating, calendar, delivering, ledger, standing_in
from vaxalloc.service.storage import bookings, campaigns, counts, decisions, observations, weeks
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.decisions import Decision, Report
from vaxalloc.service.storage.packing import Arrays

Absent = Literal["refuse", "decide", "skip"]


@dataclass(frozen=True)
class Closed:
    totals: Totals
    budgets: Budgets  # for the next week
    transfers: Arrays  # that made them
    notes: list[str]


def close_week(change: Change, week: int, absent: Absent) -> Closed:
    """A closed week gives its stored result."""
    tx, campaign, open_week = change.tx, change.campaign, change.open_week
    if week < open_week:
        return Closed(
            weeks.load_totals(tx, campaign, week),
            weeks.load_budgets(tx, campaign, week + 1),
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
            f"Week {week} is waiting for {listing(ids)}. "
            'To close it anyway, set "absent" to "decide" or "skip".',
            extra={"absent": ids},
        )

    state, due = _corrected_state(change, week)
    budgets = ledger.budgets(tx, campaign, week, agents)
    evidence = observations.load_evidence(tx, campaign, world.everyone)
    if missing and absent == "decide":
        made = standing_in.decide_for(change, week, missing, state, evidence, budgets.budget)
        decisions.add(change, campaign, [*made.values()])
        decided |= made
        if campaign.truth:
            evidence = standing_in.learn_for(change, campaign.truth, week, missing, made, evidence)

    reports, remarks = _reported(change, week, decided)
    report = ledger.gather_reports(campaign, reports)
    given = ledger.gather_doses(campaign, decided.values())
    nodes = given.cells // world.groups.count
    if campaign.truth:
        efficiency = campaign.truth.outcomes(nodes, week)
    else:
        efficiency = _reported_efficiency(tx, campaign, week, agents, evidence)[nodes]
    closing = close(
        world,
        campaign.vaccine,
        replace(
            state, compartments=state.compartments.replacing(report.cells, report.compartments)
        ),
        week=week,
        last_week=campaign.terms.weeks,
        given=given,
        efficiency=efficiency,
        due=due,
        evidence=evidence,
        sharing=campaign.terms.sharing,
        budget=budgets.budget,
        base=np.array([agent.supply.get(week + 1, agent.base_budget) for agent in agents]),
    )
    notes = _notes(campaign, remarks, closing.budgets)
    weeks.save_totals(change, campaign, week, closing.totals, budgets, notes)
    bookings.add(change, campaign, [(when, week, booking) for when, booking in closing.bookings])
    weeks.open_new(
        change, campaign, week + 1, closing.state, evidence, closing.budgets, closing.transfers
    )
    if (closing.budgets.stock != budgets.stock).any():
        campaigns.save_stocks(change, campaign, closing.budgets.stock)
    campaigns.set_open_week(change, campaign, week + 1)
    return Closed(closing.totals, closing.budgets, weeks.gifts(closing.transfers), notes)


def _reported(
    change: Change, week: int, decided: Mapping[int, Decision]
) -> tuple[dict[int, Report], dict[int, list[str]]]:
    """By agent: the compartments that it reported or that its counts give, and notes on them."""
    reports = {position: each.report for position, each in decided.items() if each.report}
    remarks = {
        position: [*each.notes, *delivering.overspending(change.campaign, each)]
        for position, each in decided.items()
    }
    for position, latest in counts.latest_reports(change.tx, change.campaign).items():
        decision = decided.get(position)
        if decision and latest <= decision.reports:
            continue
        state, survey = allocating.current(
            change.tx, change.campaign, change.agents[position], week
        )
        notes = survey.notes() if survey else []
        if decision:
            remarks[position] += [
                f"Since it allocated: {n}" for n in notes if n not in decision.notes
            ]
        else:  # skipped, but its counts still count
            reports[position], remarks[position] = Report.of_all(state.compartments), notes
    return reports, remarks


def _notes(campaign: Campaign, remarks: Mapping[int, Sequence[str]], budgets: Budgets) -> list[str]:
    ids = campaign.world.agent_ids
    notes = [f"Agent {quote(ids[k])}: {note}" for k in sorted(remarks) for note in remarks[k]]
    times = ratio(budgets.budget - budgets.stock, budgets.base)
    if gaining := [
        f"{quote(ids[k])} ({times[k]:.1f} times)"
        for k in np.argsort(-times).tolist()
        if times[k] >= 2
    ]:
        notes.append(f"Transfers at least double the base budget of {listing(gaining)}.")
    return notes


def _corrected_state(change: Change, week: int) -> tuple[State, list[Booking]]:
    """The world as the week began, and what is booked for the next, after any late deliveries."""
    tx, campaign, world = change.tx, change.campaign, change.campaign.world
    state = weeks.load_state(tx, campaign, week, world.everyone)
    late = [*decisions.corrected(tx, campaign, week)]
    booked = bookings.take(tx, change, campaign, None if late else week + 1)
    if late:
        stands = world.groups.spread(~np.isin(world.owner, late))
        booked = [
            (when, dosed, replace(old, cells=old.cells[kept], fraction=old.fraction[kept]))
            for when, dosed, old in booked
            for kept in [stands[old.cells]]
        ]
        register = {name: values.copy() for name, values in vars(state.register).items()}
        for agent in (change.agents[position] for position in late):
            own = campaign.blueprint.cells_of(agent.position)
            recounted, pending = ledger.recount(
                tx, campaign, agent.position, week, agent.reports, state.register.at(own)
            )
            booked += pending
            for name, values in vars(recounted).items():
                register[name][own] = values
        state = replace(state, register=Register(**register))
        bookings.add(change, campaign, [each for each in booked if each[0] > week + 1])
    return state, [booking for when, _, booking in booked if when == week + 1]


def _reported_efficiency(
    tx: Connection, campaign: Campaign, week: int, agents: list[Agent], evidence: Evidence
) -> Floats:
    """By node: what was reported for the week or, where that is late, the belief's mean."""
    efficiency = believe(campaign.world, campaign.vaccine, campaign.world.everyone, evidence).mean()
    for agent in agents:
        observed = observations.of_week(tx, campaign, agent, week)
        efficiency[observed.nodes + campaign.world.starts[agent.position]] = observed.efficiency
    return efficiency
