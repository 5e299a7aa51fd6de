"""Making, withdrawing and replaying an agent's weekly decision."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from threading import Lock
from weakref import WeakKeyDictionary, proxy

import numpy as np
from sqlalchemy import Connection

from vaxalloc import plugins
from vaxalloc.core.allocation.situation import Fixed, Knowledge, Rules
from vaxalloc.core.arrays import Floats
from vaxalloc.core.epidemic.outside import Outside
from vaxalloc.core.learning.beliefs import Evidence
from vaxalloc.core.policies.own import PolicyError
from vaxalloc.core.state import State
from vaxalloc.core.surveillance.estimates import Estimates
from vaxalloc.core.week import Plan, decide, impact
from vaxalloc.core.world import Bloc, World
from vaxalloc.messages import Message
from vaxalloc.problems import Problem
from vaxalloc.service.protocol import calendar, fixing, learning, reports, surveying
from vaxalloc.service.protocol.lines import Lines
from vaxalloc.service.storage import books, campaigns, creation, decisions, observations, weeks
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.decisions import Decider, Decision, FixedPlace, Report
from vaxalloc.service.storage.journal import Journal

# By world, so that they go when it leaves the cache.
_OUTSIDE: WeakKeyDictionary[World, dict[tuple[str, int], Outside]] = WeakKeyDictionary()
_OUTSIDE_LOCK, _WEEKS_KEPT = Lock(), 4


def knowledge(
    campaign: Campaign,
    week: int,
    bloc: Bloc,
    rules: Rules,
    *,
    state: State,
    evidence: Evidence,
    budget: Floats,
    outside: Callable[[], Outside],
    estimates: Estimates | None = None,
    fixed: Sequence[FixedPlace] = (),
) -> Knowledge:
    """`state`, `evidence` and `budget` are the bloc's own."""
    return Knowledge(
        world=campaign.world,
        vaccine=campaign.vaccine,
        bloc=bloc,
        rules=rules,
        seed=campaign.terms.seed,
        week=week,
        state=state,
        evidence=evidence,
        budget=budget,
        outside=outside,
        estimates=estimates,
        fixed=Fixed(np.array([f.node for f in fixed], np.intp), np.array([f.doses for f in fixed])),
    )


def _outside(tx: Connection, campaign: Campaign, week: int) -> Outside:
    """The whole world's state never changes once its week has begun, so agents share one load."""
    with _OUTSIDE_LOCK:
        known = _OUTSIDE.setdefault(campaign.world, {})
        if (campaign.id, week) not in known:
            state = weeks.load_state(tx, campaign, week, campaign.world.everyone)
            for oldest in [*known][: 1 - _WEEKS_KEPT]:
                del known[oldest]
            known[campaign.id, week] = Outside(proxy(campaign.world), state.compartments)
        return known[campaign.id, week]


def plan_for(known: Knowledge) -> Plan:
    policy = plugins.resolved(known.rules.policy)
    return decide(replace(known, rules=replace(known.rules, policy=policy)))


def record(agent: Agent, week: int, budget: float, plan: Plan, by: Decider) -> Decision:
    return Decision(
        agent=agent.position,
        week=week,
        request_digest="",
        decided_by=by,
        decided_at=creation.now(),
        rules=agent.rules,
        budget=budget,
        reports=agent.reports,
        plan=plan,
    )


def allocate(
    change: Change, week: int, rows: reports.Rows | None, by: Decider, fixed: reports.Rows | None
) -> tuple[Decision, bool]:
    """The agent's decision for a week, and whether this request made it."""
    campaign = change.campaign
    stored = decisions.load(change.tx, campaign, week, change.agent.position)
    same = stored and stored.request_digest == reports.digest(rows)
    if stored and same and [*stored.fixed] == fixing.places(fixed):
        return stored, False
    calendar.require_open(campaign, week, change.open_week)
    if stored:
        detail = Message(
            "allocated-otherwise",
            week=week,
            differs="fixed" if same else "compartments",
            live=not campaign.is_simulated,
        )
        raise Problem("already-allocated", detail)
    decision, _ = propose(change, change.agent, week, rows, by, fixed=fixed)
    decisions.add(change, campaign, [decision])
    change.tell("allocate", Lines(campaign, decision.agent).allocation(decision, "approved"), week)
    return replace(decision, approved_by=change.user), True


def current(
    tx: Connection, campaign: Campaign, agent: Agent, week: int
) -> tuple[State, surveying.Survey | None]:
    """An agent's cells as a week begins, with what its counts say in place of the model."""
    state = weeks.load_state(tx, campaign, week, campaign.world.bloc([agent.position]))
    if survey := surveying.survey(tx, campaign, agent, week):
        state = state.informed_by(survey.estimates)
    return state, survey


def propose(
    change: Change,
    agent: Agent,
    week: int,
    rows: reports.Rows | None,
    by: Decider,
    *,
    budget: float | None = None,
    fixed: reports.Rows | None = None,
) -> tuple[Decision, Knowledge]:
    """Decide, whatever has been decided before, and store nothing."""
    tx, campaign = change.tx, change.campaign
    calendar.require_open(campaign, week, change.open_week)
    bloc, own = campaign.world.bloc([agent.position]), campaign.blueprint.cells_of(agent.position)
    state, survey = current(tx, campaign, agent, week)
    notes = survey.notes() if survey else []
    report = reports.complete(rows, state.compartments, campaign.world, own) if rows else None
    if report:
        reported = state.compartments.replacing(report.cells, report.compartments)
        notes += reports.surprises(campaign, agent.position, state.compartments, reported)
        state = replace(state, compartments=reported)
    if survey:
        report = Report.of_all(state.compartments)
    if budget is None:
        budget = float(books.budgets(Journal(tx, campaign, [agent]), week).budget[0])
    known = knowledge(
        campaign,
        week,
        bloc,
        agent.rules,
        state=state,
        evidence=observations.load_evidence(tx, campaign, bloc),
        budget=np.array([budget]),
        outside=partial(_outside, tx, campaign, week),
        estimates=survey.estimates if survey else None,
        fixed=(places := fixing.places(fixed)),
    )
    if fixed:
        fixing.check(known, fixed)
    plan = plan_for(known)
    averted, by_node = impact(known, plan)
    decision = replace(
        record(agent, week, budget, plan, by),
        impact=averted,
        request_digest=reports.digest(rows),
        report=report,
        grounds=survey.grounds(agent.rules.window, by_node) if survey else None,
        fixed=places,
        notes=notes,
    )
    return decision, known


def withdraw(change: Change, week: int) -> None:
    campaign, agent = change.campaign, change.agent
    if campaign.is_simulated:
        raise Problem("wrong-campaign-kind", Message("simulated-allocation-stands"))
    calendar.require_open(campaign, week, change.open_week)
    decision = calendar.require_decision(change.tx, campaign, week, agent.position, to_read=True)
    observed = observations.of_week(change.tx, campaign, agent, week)
    if Journal.of(change).deliveries(week) or len(observed.nodes):
        raise Problem("allocation-in-use", Message("allocation-in-use", week=week))
    decisions.remove(change, campaign, decision)
    told = Lines(campaign, decision.agent).allocation(decision, "withdrawn")
    change.tell("withdraw-allocation", told, week)


def rested_on(tx: Connection, campaign: Campaign, decision: Decision) -> State:
    state = weeks.load_state(tx, campaign, decision.week, campaign.world.bloc([decision.agent]))
    return State(decision.as_reported(state.compartments), decision.register or state.register)


def replay(
    tx: Connection, campaign: Campaign, decision: Decision
) -> tuple[Knowledge, Message | None]:
    """What a stored decision was based on and, if deciding again gives another, the reason."""
    then = replace(
        campaigns.load_agent(tx, campaign, decision.agent),
        reports=decision.reports,
        rules=decision.rules,
    )
    survey = surveying.survey(tx, campaign, then, decision.week)
    basis = knowledge(
        campaign,
        decision.week,
        campaign.world.bloc([decision.agent]),
        decision.rules,
        state=rested_on(tx, campaign, decision),
        evidence=learning.rebuild(Journal(tx, campaign, [then])),
        budget=np.array([decision.budget]),
        outside=partial(_outside, tx, campaign, decision.week),
        estimates=survey.estimates if survey else None,
        fixed=decision.fixed,
    )
    try:
        again, plan = plan_for(basis), decision.plan
    except PolicyError as error:
        return basis, error.message
    if np.array_equal(again.cells, plan.cells) and np.allclose(
        again.fraction, plan.fraction, rtol=0, atol=1e-9
    ):
        return basis, None
    policy, version = decision.rules.policy, decision.version
    if version != decisions.VERSION:
        return basis, Message("version-decided-otherwise", version=version, policy=policy)
    return basis, Message("policy-decides-otherwise", policy=policy)
