"""Taking in what was really given, in its week or later."""

from dataclasses import replace

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.core.register import Register
from vaxalloc.service.problems import Alert, Fault, Problem, invalid, listing
from vaxalloc.service.protocol import calendar, learning, ledger
from vaxalloc.service.protocol.reports import Rows
from vaxalloc.service.storage import campaigns, decisions
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.decisions import Decision, Deliveries
from vaxalloc.service.tables import dispatch

_SLACK = 1 + 1e-9


def is_overspent(campaign: Campaign, decision: Decision) -> bool:
    return ledger.spent(campaign, decision) > decision.budget * _SLACK


def overspending(campaign: Campaign, decision: Decision) -> list[str]:
    """A note, unless it is no more than rounding to whole doses."""
    if not decision.deliveries or (spent := ledger.spent(campaign, decision)) < decision.budget + 1:
        return []
    return [Alert(f"The deliveries take {spent:,.0f}, and the budget was {decision.budget:,.0f}.")]


def deliver(change: Change, week: int, rows: Rows) -> Decision:
    """Replace a week's plan, or its earlier deliveries, by what was really given."""
    campaign, agent = change.campaign, change.agent
    if (other := dispatch.week_in(rows.table.title)) not in (None, week):
        message = f"this is the dispatch sheet of week {other}; send that of week {week}"
        raise invalid(Fault(message, table="deliveries"))
    decision = calendar.require_decision(change.tx, campaign, week, agent.position)
    register = ledger.state(change.tx, campaign, agent.position, week, agent.reports).register
    new, old = _by_cell(campaign, decision, register, rows), decision.deliveries
    if old and all(np.array_equal(v, getattr(old, name)) for name, v in vars(new).items()):
        return decision
    if campaign.is_simulated:
        calendar.require_open(campaign, week, change.open_week)
    delivered = replace(decision, deliveries=new)
    if campaign.is_simulated and is_overspent(campaign, delivered):
        cost = ledger.spent(campaign, delivered)
        message = f"they cost {cost:.15g}, and the budget is {decision.budget:.15g}"
        raise invalid(Fault(message, table="deliveries", column="doses"))
    _store(change, decision, delivered)
    if week < change.open_week:
        rows.table.findings.notes.append(
            f"Week {week} has closed, and its epidemic stays as it was. These deliveries count "
            f"for who may be dosed, the stock and the beliefs from week {change.open_week} on."
        )
    return delivered


def withdraw(change: Change, week: int) -> None:
    """Let the plan count again."""
    if change.campaign.is_simulated:
        raise Problem(
            "wrong-campaign-kind", "In a simulated campaign, send new deliveries instead."
        )
    decision = calendar.require_decision(
        change.tx, change.campaign, week, change.agent.position, to_read=True
    )
    if decision.deliveries is None:
        raise Problem("not-found", f"Week {week} has no deliveries.")
    _store(change, decision, replace(decision, deliveries=None))


def _store(change: Change, before: Decision, after: Decision) -> None:
    campaign, agent = change.campaign, change.agent
    decisions.set_deliveries(change, campaign, after)
    if after.week <= agent.latest_reported_week:  # observed nodes may have dropped out or come back
        learning.relearn(change, decision=after)
    if after.week < change.open_week:
        history = decisions.history(change.tx, campaign, agent.position, agent.reports)
        stock = ledger.stock(change.tx, campaign, agent.position, history | {after.week: after})
        campaigns.save_agents(
            change, campaign, [replace(agent, reports=agent.reports + 1, stock=stock)]
        )
        decisions.add_correction(change, campaign, before, agent.reports + 1, change.open_week)


def _by_cell(campaign: Campaign, decision: Decision, register: Register, rows: Rows) -> Deliveries:
    """A node's doses are spread as its plan is, and then over whoever is left."""
    world, table, own = campaign.world, rows.table, campaign.blueprint.cells_of(decision.agent)
    groups, people, sent = world.groups, world.people[own], table.number("doses")
    most = rows.of(people, groups)
    table.fault(
        sent > most * _SLACK, "doses", lambda i: f"more doses than its {most[i]:.15g} people"
    )
    table.fault(table.number("second_doses") > sent, "second_doses", "more than the row's doses")
    table.findings.refuse_if_faulty()
    free, owed = register.room(world.uptake[own]) * people, register.due() * people
    planned, _ = decision.planned(people).in_every_cell(len(people))

    def placed(amounts: Floats, *ways: tuple[Floats, Floats]) -> Floats:
        result, by_node = np.zeros(len(people)), np.zeros(len(people) // groups.count)
        result[rows.cells] = amounts[rows.exact]
        by_node[rows.nodes[~rows.exact]] = amounts[~rows.exact]
        for weight, room in ways:
            left = by_node - groups.total(result)
            left *= left > 1e-12 * by_node
            result += groups.pour(left, weight, np.maximum(room - result, 0))
        return result

    doses = placed(sent, (planned, free + owed), (people, free + owed), (people, people))
    stated, due = table.number("second_doses"), np.minimum(doses, owed)
    second = placed(
        np.where(np.isnan(stated), rows.of(due, groups), stated), (due, due), (doses, doses)
    )
    beyond = groups.total(doses - second - free > 1) > 0  # a dispatch sheet rounds to whole doses
    if campaign.vaccine and beyond[rows.nodes].any():
        why = "more first doses than people who are willing and not yet vaccinated"
        if campaign.is_simulated:
            table.fault(beyond[rows.nodes], "doses", why)
            table.findings.refuse_if_faulty()
        ids = campaign.blueprint.node_ids[campaign.blueprint.nodes_of(decision.agent)]
        table.findings.notes.append(
            Alert(f"deliveries: {why} at {listing([ids[i] for i in np.flatnonzero(beyond)])}.")
        )
    cells = np.flatnonzero(doses > 0)
    return Deliveries(cells, doses[cells], second[cells])
