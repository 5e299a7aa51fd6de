"""Taking in what was really given, in its week or later."""

import numpy as np

from vaxalloc.core.books.facts import WHOLE_NODE, Deliveries
from vaxalloc.core.books.posting import Entry
from vaxalloc.messages import Finding, Message, note
from vaxalloc.outputs import dispatch
from vaxalloc.problems import Fault, Problem, invalid
from vaxalloc.service.protocol import calendar, learning, ledger
from vaxalloc.service.protocol.lines import Lines
from vaxalloc.service.protocol.reports import Rows
from vaxalloc.service.storage import books, decisions, deliveries
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.journal import Journal


def deliver(change: Change, week: int, rows: Rows) -> tuple[Entry, list[Finding]]:
    """Replace a week's plan, or its earlier deliveries. Returns what it comes to, and warnings."""
    campaign, table = change.campaign, rows.table
    if (other := dispatch.week_in(table.title)) not in (None, week):
        message = Message("dispatch-sheet-of-other-week", sheet_week=other, week=week)
        raise invalid(Fault(message, table="deliveries"))
    if campaign.is_simulated or week >= change.open_week:  # a skipped week takes them too
        calendar.require_decision(change.tx, campaign, week, change.agent.position)
    entry, notes = _record(change, week, _as_sent(change, rows))
    if campaign.is_simulated:
        if entry.line.overspent[0]:
            cost, budget = entry.line.spent[0], entry.line.budget[0]
            message = Message("deliveries-exceed-budget", cost=cost, budget=budget)
            raise invalid(Fault(message, table="deliveries", column="doses"))
        why = Message("doses-exceed-willing")
        table.fault(np.isin(rows.nodes, entry.irregular.get("beyond_uptake", ())), "doses", why)
        table.findings.refuse_if_faulty()
    elif week < change.open_week:
        notes.append(note("deliveries-after-close", week=week))
    return entry, notes


def withdraw(change: Change, week: int) -> list[Finding]:
    """Let the plan count again."""
    if change.campaign.is_simulated:
        detail = Message("simulated-deliveries-stand")
        raise Problem("wrong-campaign-kind", detail)
    if not Journal.of(change).deliveries(week):
        raise Problem("not-found", Message("no-deliveries", week=week))
    return _record(change, week, None)[1]


def _as_sent(change: Change, rows: Rows) -> Deliveries:
    world, table = change.campaign.world, rows.table
    doses, second = table.number("doses"), table.number("second_doses")
    most = rows.of(world.people[Journal.of(change).bloc.cells], world.groups)
    table.fault(
        doses > most * (1 + 1e-9), "doses", lambda i: Message("doses-exceed-people", people=most[i])
    )
    table.fault(second > doses, "second_doses", Message("second-doses-exceed-doses"))
    table.findings.refuse_if_faulty()
    group = np.full(len(table), WHOLE_NODE)
    group[rows.exact] = rows.cells % world.groups.count
    return Deliveries(rows.nodes, group, doses, second)


def _record(change: Change, week: int, sent: Deliveries | None) -> tuple[Entry, list[Finding]]:
    campaign, agent, now = change.campaign, change.agent, change.open_week
    old, journal = (
        Journal.of(change).deliveries(week),
        Journal(change.tx, campaign, [agent], {week: sent}),
    )
    if sent is None or not any(sent.is_like(each) for each in old.values()):
        if campaign.is_simulated:
            calendar.require_open(campaign, week, now)
        deliveries.add(change, week, sent)
        before = Journal.of(change).doses(week)
        after = np.bincount(sent.nodes, sent.doses, len(before)) if sent else journal.doses(week)
        plan = decisions.plans(change.tx, campaign, week, journal.positions).get(agent.position)
        line = Lines(campaign, agent.position).deliveries(
            sent, before, after.astype(float), had_record=bool(old), plan=plan
        )
        change.tell("send-deliveries" if sent else "withdraw-deliveries", line, week)
        if week <= agent.latest_reported_week:  # observed nodes may have dropped out or come back
            learning.relearn(change, journal)
    if week < now and change.statements:
        card, _, entry = books.refill(change, journal, now, week)
    else:
        card, entry = ledger.card(journal, now, week), ledger.entry(journal, week, now)
    affected = (row for row in card if week <= row.week <= campaign.terms.weeks)
    return entry, ledger.findings(campaign, affected)
