"""An agent's decision for a week, and the compartments that it rests on."""

from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Query, Response

from vaxalloc.core.allocation.situation import Knowledge
from vaxalloc.core.arrays import Floats
from vaxalloc.core.books.rounding import whole
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.week import appraise
from vaxalloc.inputs.public import COMPARTMENTS, FIXED
from vaxalloc.messages import Finding, Message
from vaxalloc.outputs import dhis2
from vaxalloc.problems import Fault, invalid
from vaxalloc.service.api.admission.access import AgentVisit, AsAgent
from vaxalloc.service.api.admission.context import AGENT_WEEK, Week
from vaxalloc.service.api.admission.queueing import one_per_agent, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.allocations import allocation_reply
from vaxalloc.service.api.content.options import SentRows
from vaxalloc.service.api.content.rows import (
    Columns,
    Format,
    Formatted,
    as_json,
    json_reply,
)
from vaxalloc.service.api.content.trials import Trial, Tried
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_rows
from vaxalloc.service.protocol import allocating, calendar
from vaxalloc.service.storage import campaigns, decisions, weeks
from vaxalloc.service.storage.decisions import Decision
from vaxalloc.service.storage.journal import Journal

router = APIRouter(prefix=AGENT_WEEK, tags=["an agent's week"])
Full = Annotated[
    bool,
    Query(description="List the places that get nothing too, what was `delivered`, and why."),
]


def _compartment_columns(visit: AgentVisit, compartments: Compartments) -> dict[str, Floats]:
    return {
        "susceptible": compartments.susceptible,
        "infected": compartments.infected,
        "recovered": compartments.recovered(visit.people),
        "dead": compartments.dead,
    }


def _appraised(visit: AgentVisit, known: Knowledge, decision: Decision) -> dict[str, float]:
    steps = len(visit.people) * known.rules.horizon * known.world.substeps
    if decision.plan.deaths_averted is not None or steps > visit.service.settings.max_forecast:
        return {}
    return {"deaths_averted": appraise(known, decision.plan)}


@router.get("/compartments", **gives(replies.Compartments, csv=True))
def get_compartments(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """The agent's nodes at the start of a week, in people, with what it reported or its counts say.

    The week after the last holds the final state.
    """
    campaign = visit.campaign
    with visit.database.read() as tx:
        calendar.require_begun(tx, campaign, week)
        if decision := decisions.load(tx, campaign, week, visit.agent):
            state = weeks.load_state(tx, campaign, week, campaign.world.bloc([visit.agent]))
        else:
            agent = campaigns.load_agent(tx, campaign, visit.agent)
            state, _ = allocating.current(tx, campaign, agent, week)
    compartments = decision.as_reported(state.compartments) if decision else state.compartments
    places = form.cells(campaign.blueprint, visit.nodes)
    return form.reply("compartments", {**places, **_compartment_columns(visit, compartments)})


@router.put(
    "/allocation",
    status_code=201,
    openapi_extra=takes_rows(COMPARTMENTS, FIXED, required=False),
    **gives(
        replies.Allocation,
        "week-not-open",
        "already-allocated",
        "policy-failed",
        also={201: "The new decision.", 200: "The stored decision, or a dry run's."},
        csv=True,
    ),
)
@open_to("approver")
@queued(one_per_agent)
def allocate(
    visit: AsAgent,
    week: Week,
    body: SentRows,
    form: Formatted,
    trial: Tried,
    dry_run: Annotated[bool, Query(description="Decide, but store nothing.")] = False,
    full: Full = False,
) -> Response:
    """Decide where the open week's doses go: the dosed nodes, best first.

    The body may report compartments, in people, for any nodes and fields. What it leaves out keeps
    the model's value, except that `susceptible`, or else `recovered`, takes up the difference.

    It may also have `fixed`: the planner's own doses at some nodes, each with its reason, where 0
    leaves a place out. A file is that if it has a column `doses`, and two files go as multipart
    parts. Sending the same again returns the stored decision.
    """
    sent = body.allocation_request(visit)
    rows, fixed = sent.compartments, sent.fixed
    if not dry_run and trial != Trial():
        raise invalid(Fault(Message("only-for-dry-run"), field="query.dry_run"))
    more: dict[str, Any] = {"dry_run": dry_run}
    with visit.changing(dry_run=dry_run) as change:
        if dry_run:
            agent = trial.applied_to(visit, change.agent)
            decision, known = allocating.propose(
                change, agent, week, rows, visit.role, budget=trial.budget, fixed=fixed
            )
            more |= _appraised(visit, known, decision)
        else:
            decision, new = allocating.allocate(change, week, rows, visit.role, fixed)
            more["status"] = 201 if new else 200
        more["notes"] = [n for each in (rows, fixed) if each for n in each.table.findings.notes]
        return allocation_reply(
            visit, form, decision, Journal.of(change), change.open_week, full=full, **more
        )


@router.get("/allocation", **gives(replies.Allocation, csv=True))
def get_allocation(visit: AsAgent, week: Week, form: Formatted, full: Full = False) -> Response:
    """The stored decision of a week. As a workbook, it is a dispatch sheet."""
    with visit.reading() as (journal, open_week):
        decision = calendar.require_decision(
            journal.tx, visit.campaign, week, visit.agent, to_read=True
        )
        return allocation_reply(visit, form, decision, journal, open_week, full=full)


@router.get("/allocation/dhis2", **gives(replies.DataValueSet))
def get_data_value_set(
    visit: AsAgent,
    week: Week,
    data_element: Annotated[
        str, Query(max_length=200, description="The id of the data element for planned doses.")
    ] = "",
    category_option_combo: Annotated[
        list[str] | None,
        Query(description="A group's, as `80+=ID`. Repeatable. Without any, groups are added up."),
    ] = None,
) -> Response:
    """The allocation as a data value set that DHIS2 can import. Node ids are its org units.

    A place without doses has a 0, which replaces the value of an allocation exported before.
    """
    with visit.database.read() as tx:
        decision = calendar.require_decision(tx, visit.campaign, week, visit.agent, to_read=True)
    doses = whole(decision.planned(visit.people)[0], visit.people).astype(int)
    columns = Format("json").cells(visit.campaign.blueprint, visit.nodes)
    rows = as_json("rows", {**columns, "doses": doses}, {})["rows"]
    combos = dict(text.rpartition("=")[::2] for text in category_option_combo or ())
    start = visit.campaign.terms.dates(week)["starts_on"]
    return json_reply(dhis2.data_value_set(rows, start, data_element, combos))


@router.delete(
    "/allocation",
    status_code=204,
    **gives(None, "week-not-open", "allocation-in-use", "wrong-campaign-kind"),
)
@open_to("approver")
@queued(one_per_agent)
def withdraw_allocation(visit: AsAgent, week: Week) -> None:
    """Withdraw a mistaken allocation, with its report, in a live campaign.

    This is possible while it has no deliveries or observations, until the week closes.
    """
    with visit.changing() as change:
        allocating.withdraw(change, week)


@router.get("/basis", **gives(replies.Basis, csv=True))
def get_basis(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """What a stored decision was based on, whatever has been reported since.

    The service also decides again from it, and says whether that gave the same allocation.
    """
    with visit.database.read() as tx:
        decision = calendar.require_decision(tx, visit.campaign, week, visit.agent, to_read=True)
        basis, otherwise = allocating.replay(tx, visit.campaign, decision)
    columns: Columns = {
        **form.cells(visit.campaign.blueprint, visit.nodes),
        **_compartment_columns(visit, basis.state.compartments),
        "bound": basis.state.register.room(basis.world.uptake[visit.cells]),
        **{name: basis.world.groups.spread(v) for name, v in vars(basis.beliefs).items()},
        "nowcast": basis.world.groups.spread(
            basis.estimates.completed.cases[-1]
            if basis.estimates
            else np.full(len(visit.node_ids), np.nan)
        ),
    }
    head = {"week": week, "reproduced": otherwise is None, "version": decision.version}
    return form.reply(
        "basis", columns, head | {"notes": [Finding(otherwise, "warning")] if otherwise else []}
    )
