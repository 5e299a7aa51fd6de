"""What happened in the field: doses delivered, and efficiencies seen."""

from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query, Response

from vaxalloc.service.api.admission.access import AgentVisit, AsAgent
from vaxalloc.service.api.admission.context import AGENT_WEEK, Week
from vaxalloc.service.api.admission.writing import writes
from vaxalloc.service.api.content.options import SentRows
from vaxalloc.service.api.content.rows import Format, Formatted
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_rows
from vaxalloc.service.problems import Alert, Problem, listing
from vaxalloc.service.protocol import calendar, delivering, learning, ledger
from vaxalloc.service.storage import campaigns, observations
from vaxalloc.service.storage.decisions import Decision
from vaxalloc.service.storage.observations import Observed
from vaxalloc.service.tables.columns import DELIVERIES, OBSERVATIONS

router = APIRouter(prefix=AGENT_WEEK, tags=["an agent's week"])


def _deliveries(visit: AgentVisit, form: Format, decision: Decision, notes: list[str]) -> Response:
    campaign = visit.campaign
    given = decision.deliveries or decision.planned(visit.people)
    head = {
        "week": decision.week,
        "reported": decision.deliveries is not None,
        "budget": decision.budget,
        "spent": ledger.spent(campaign, decision),
        "overspent": delivering.is_overspent(campaign, decision),
        "notes": notes,
    }
    places = form.cells(campaign.blueprint, visit.nodes, given.cells)
    second = {"second_doses": given.second} if campaign.vaccine else {}
    return form.reply("deliveries", {**places, "doses": given.doses, **second}, head)


def _observations(
    visit: AgentVisit, form: Format, decision: Decision, observed: Observed, notes: list[str]
) -> Response:
    world, dosed = visit.campaign.blueprint, learning.dosed_nodes(visit.campaign, decision)
    counted = np.isin(observed.nodes, dosed)
    head = {
        "week": decision.week,
        "missing": len(dosed) - int(counted.sum()),
        "uncounted": form.places(world, visit.nodes, observed.nodes[~counted])["node"],
        "notes": notes,
    }
    places = form.places(world, visit.nodes, observed.nodes)
    sample = {"sample": observed.sample} if visit.campaign.vaccine else {}
    return form.reply("observations", {**places, "efficiency": observed.efficiency, **sample}, head)


@router.put(
    "/deliveries",
    openapi_extra=takes_rows(DELIVERIES),
    **gives(replies.Deliveries, "not-allocated", "week-not-open", csv=True),
)
@writes
def deliver(visit: AsAgent, week: Week, body: SentRows, form: Formatted) -> Response:
    """Say what was really given. An allocation's own rows will do.

    The rows replace the whole plan: a node left out got nothing. In a live campaign they may come
    after the close, and spending over the budget is flagged. A simulated one refuses both.
    """
    rows = body.rows(DELIVERIES, visit)
    with visit.changing() as change:
        decision = delivering.deliver(change, week, rows)
    notes, ids = rows.table.findings.notes, visit.node_ids
    planned = visit.campaign.world.groups.nodes(decision.plan.cells)
    if left_out := [ids[node] for node in np.setdiff1d(planned, rows.nodes)]:
        notes.append(
            Alert(f"Allocated but not listed, so counted as given nothing: {listing(left_out)}.")
        )
    return _deliveries(
        visit, form, decision, notes + delivering.overspending(visit.campaign, decision)
    )


@router.delete("/deliveries", status_code=204, **gives(None, "wrong-campaign-kind"))
@writes
def withdraw_deliveries(visit: AsAgent, week: Week) -> None:
    """In a live campaign, take back mistaken deliveries, so that the plan counts again."""
    with visit.changing() as change:
        delivering.withdraw(change, week)


@router.get("/deliveries", **gives(replies.Deliveries, csv=True))
def get_deliveries(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """The doses that count for a week: the deliveries or, without any, the allocation's."""
    with visit.database.read() as tx:
        decision = calendar.require_decision(tx, visit.campaign, week, visit.agent, to_read=True)
    return _deliveries(visit, form, decision, [])


@router.get(
    "/outcomes", **gives(replies.Outcomes, "not-allocated", "wrong-campaign-kind", csv=True)
)
def get_outcomes(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """In a simulated campaign, what the field would report. Post it back as the observations."""
    truth = visit.campaign.truth
    if truth is None:
        detail = "A live campaign has no simulated outcomes. Observe them in the field."
        raise Problem("wrong-campaign-kind", detail)
    with visit.database.read() as tx:
        decision = calendar.require_decision(tx, visit.campaign, week, visit.agent)
    dosed = learning.dosed_nodes(visit.campaign, decision)
    places = form.places(visit.campaign.blueprint, visit.nodes, dosed)
    efficiency = truth.outcomes(dosed + visit.nodes.start, week)
    return form.reply("observations", {**places, "efficiency": efficiency})


@router.post(
    "/observations",
    openapi_extra=takes_rows(OBSERVATIONS),
    **gives(replies.Observations, "not-allocated", csv=True),
)
@writes
def observe(visit: AsAgent, week: Week, body: SentRows, form: Formatted) -> Response:
    """Report the efficiency seen at nodes dosed in a week, at any time after the allocation.

    Send it in parts, again or corrected: beliefs end as if one right report had come on time.
    A late report never changes a closed week's epidemic.
    """
    rows = body.rows(OBSERVATIONS, visit)
    with visit.changing() as change:
        decision, observed = learning.observe(change, week, rows)
    return _observations(visit, form, decision, observed, rows.table.findings.notes)


@router.delete("/observations", status_code=204, **gives(None))
@writes
def withdraw_observations(
    visit: AsAgent,
    week: Week,
    node: Annotated[list[str] | None, Query(description="Repeatable. By default, all.")] = None,
) -> None:
    """Take back a week's observations. Beliefs end as if they had never been sent."""
    with visit.changing() as change:
        learning.withdraw(change, week, node)


@router.get("/observations", **gives(replies.Observations, csv=True))
def get_observations(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """The latest value reported for each node in a week."""
    campaign = visit.campaign
    with visit.database.read() as tx:
        decision = calendar.require_decision(tx, campaign, week, visit.agent, to_read=True)
        agent = campaigns.load_agent(tx, campaign, visit.agent)
        observed = observations.of_week(tx, campaign, agent, week)
    return _observations(visit, form, decision, observed, [])
