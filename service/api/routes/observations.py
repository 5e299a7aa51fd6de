"""What happened in the field: doses delivered, and efficiencies seen."""

from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query, Response

from vaxalloc.core.arrays import Ints
from vaxalloc.core.books.posting import Entry
from vaxalloc.inputs.public import DELIVERIES, OBSERVATIONS
from vaxalloc.messages import Finding, Message, some, warning
from vaxalloc.problems import Problem
from vaxalloc.service.api.admission.access import AgentVisit, AsAgent
from vaxalloc.service.api.admission.context import AGENT_WEEK, Week
from vaxalloc.service.api.admission.queueing import one_per_agent, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.options import SentRows
from vaxalloc.service.api.content.rows import Columns, Format, Formatted, notes_header
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_rows
from vaxalloc.service.protocol import calendar, delivering, learning, ledger, naming
from vaxalloc.service.storage import books, decisions, observations
from vaxalloc.service.storage.decisions import Decision
from vaxalloc.service.storage.observations import Observed

router = APIRouter(prefix=AGENT_WEEK, tags=["an agent's week"])


def _deliveries(
    visit: AgentVisit,
    form: Format,
    entry: Entry,
    decision: Decision | None,
    notes: list[Finding],
    *,
    reported: bool,
) -> Response:
    campaign, line, given = visit.campaign, entry.line, entry.given
    head = {
        "week": entry.week,
        "reported": reported,
        "budget": decision.budget if decision else float(line.budget[0]),
        "available": float(line.budget[0]),
        "spent": float(line.spent[0]),
        "overspent": bool(line.overspent[0]),
        "notes": notes,
    }
    places = form.cells(campaign.blueprint, visit.nodes, given.cells)
    # Rounding takes off what dividing by the people and multiplying again has added.
    doses, second = (
        (v * visit.people[given.cells]).round(9) for v in (given.fraction, given.second)
    )
    columns: Columns = {
        **places,
        "doses": doses,
        **({"second_doses": second} if campaign.vaccine else {}),
    }
    return form.reply("deliveries", columns, head)


def _observations(
    visit: AgentVisit,
    form: Format,
    week: int,
    dosed: Ints,
    observed: Observed,
    notes: list[Finding],
) -> Response:
    world = visit.campaign.blueprint
    counted = np.isin(observed.nodes, dosed)
    head = {
        "week": week,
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
@open_to("planner")
@queued(one_per_agent)
def deliver(visit: AsAgent, week: Week, body: SentRows, form: Formatted) -> Response:
    """Say what was really given. An allocation's own rows will do.

    The rows replace the whole plan: a node left out got nothing. In a live campaign they may come
    after the close, for a skipped week too, and spending over the budget is flagged. A simulated
    one refuses both.
    """
    rows = body.rows(DELIVERIES, visit)
    notes = rows.table.findings.notes
    with visit.changing() as change:
        entry, found = delivering.deliver(change, week, rows)
        naming.remember(change, rows.table)
        if decision := decisions.load(change.tx, visit.campaign, week, visit.agent):
            planned, ids = visit.campaign.world.groups.nodes(decision.plan.cells), visit.node_ids
            if left_out := [ids[node] for node in np.setdiff1d(planned, rows.nodes)]:
                found.append(warning("allocated-but-not-delivered", nodes=some(left_out)))
        return _deliveries(visit, form, entry, decision, notes + found, reported=True)


@router.delete("/deliveries", status_code=204, **gives(None, "wrong-campaign-kind"))
@open_to("planner")
@queued(one_per_agent)
def withdraw_deliveries(visit: AsAgent, week: Week) -> Response:
    """In a live campaign, take back mistaken deliveries, so that the plan counts again.

    Any warnings on what that does to the books come in the header `Notes`, as a JSON list.
    """
    with visit.changing() as change:
        notes = delivering.withdraw(change, week)
        return Response(None, 204, notes_header(notes))


@router.get("/deliveries", **gives(replies.Deliveries, csv=True))
def get_deliveries(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """The doses that count for a week: the deliveries or, without any, the allocation's."""
    with visit.reading() as (journal, open_week):
        calendar.require_doses(journal, week, to_read=True)
        entry, reported = ledger.entry(journal, week, open_week), bool(journal.deliveries(week))
        decision = decisions.load(journal.tx, visit.campaign, week, visit.agent)
    notes = ledger.findings(visit.campaign, books.card_rows(entry))
    return _deliveries(visit, form, entry, decision, notes, reported=reported)


@router.get(
    "/outcomes", **gives(replies.Outcomes, "not-allocated", "wrong-campaign-kind", csv=True)
)
def get_outcomes(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """In a simulated campaign, what the field would report. Post it back as the observations."""
    truth = visit.campaign.truth
    if truth is None:
        detail = Message("no-outcomes-when-live")
        raise Problem("wrong-campaign-kind", detail)
    with visit.reading() as (journal, _):
        dosed = calendar.require_doses(journal, week)
    places = form.places(visit.campaign.blueprint, visit.nodes, dosed)
    efficiency = truth.outcomes(dosed + visit.nodes.start, week)
    return form.reply("observations", {**places, "efficiency": efficiency})


@router.post(
    "/observations",
    openapi_extra=takes_rows(OBSERVATIONS),
    **gives(replies.Observations, "not-allocated", csv=True),
)
@open_to("planner")
@queued(one_per_agent)
def observe(visit: AsAgent, week: Week, body: SentRows, form: Formatted) -> Response:
    """Report the efficiency seen at nodes dosed in a week, at any time after the allocation.

    Send it in parts, again or corrected: beliefs end as if one right report had come on time.
    A late report never changes a closed week's epidemic.
    """
    rows = body.rows(OBSERVATIONS, visit)
    with visit.changing() as change:
        dosed, observed = learning.observe(change, week, rows)
        return _observations(visit, form, week, dosed, observed, rows.table.findings.notes)


@router.delete("/observations", status_code=204, **gives(None))
@open_to("planner")
@queued(one_per_agent)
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
    with visit.reading() as (journal, _):
        dosed = calendar.require_doses(journal, week, to_read=True)
        observed = observations.of_week(journal.tx, visit.campaign, journal.agents[0], week)
    return _observations(visit, form, week, dosed, observed, [])
