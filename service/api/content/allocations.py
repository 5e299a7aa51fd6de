"""A decision as a reply: its rows, best first, and what they rest on."""

from dataclasses import asdict
from typing import Any

import numpy as np
from fastapi import Response

from vaxalloc.core.arrays import Floats, Ints, ratio
from vaxalloc.core.books.rounding import whole
from vaxalloc.core.vaccine import lead_of, yield_of
from vaxalloc.messages import note
from vaxalloc.outputs import dispatch, workbooks
from vaxalloc.service.api.admission.access import AgentVisit
from vaxalloc.service.api.content.rows import Format, as_json, file_reply
from vaxalloc.service.api.contract import replies
from vaxalloc.service.protocol import allocating, ledger
from vaxalloc.service.protocol.explaining import explained, reasons, remarks
from vaxalloc.service.storage.decisions import Decision
from vaxalloc.service.storage.journal import Journal

_IMPACT = {
    "cases_averted": "median",
    "cases_averted_low": "low",
    "cases_averted_high": "high",
    "cases_lost_by_delay": "delay",
}


def _head(visit: AgentVisit, decision: Decision) -> dict[str, Any]:
    campaign, plan, people = visit.campaign, decision.plan, visit.people
    # Adding up in another order than the knapsack did can differ from it in the last digit.
    doses = campaign.world.groups.total(decision.planned(people)[0])
    spent = min(float(doses @ campaign.world.dose_cost[visit.nodes]), decision.budget)
    given = campaign.terms.dates(decision.week, lead_of(campaign.vaccine))
    ids, per_dose = visit.node_ids, plan.deaths_averted
    return {
        "week": decision.week,
        **campaign.terms.dates(decision.week),
        **replies.policy_fields(decision.rules),
        "decided_by": decision.decided_by,
        "approved_by": decision.approved_by,
        "decided_at": decision.decided_at,
        "dry_run": False,
        "budget": decision.budget,
        "spent": spent,
        "unspent": round(decision.budget - spent, 6),
        "deaths_averted": None
        if per_dose is None
        else float(per_dose @ (plan.fraction * people[plan.cells])),
        **{name: decision.impact and getattr(decision.impact, k) for name, k in _IMPACT.items()},
        "campaign_name": campaign.terms.name,
        "vaccine": campaign.vaccine and asdict(campaign.vaccine),
        **{f"round_{name}": day for name, day in given.items()},
        "fixed": [place._asdict() | {"node": ids[place.node]} for place in decision.fixed],
    }


def _columns(
    visit: AgentVisit, decision: Decision, journal: Journal, open_week: int, *, full: bool
) -> dict[str, Any]:
    """By cell of the agent. Later columns come last, so that others keep their places in CSV."""
    campaign, plan, people = visit.campaign, decision.plan, visit.people

    def listed(values: Floats | None, at: Ints = plan.cells, other: float = 0) -> Floats:
        by_cell = np.full(len(people), np.nan if values is None else other, dtype=float)
        by_cell[at] = np.nan if values is None else values
        return by_cell

    doses, second = decision.planned(people)
    columns: dict[str, Any] = {
        "fraction": listed(plan.fraction),
        "doses": doses,
        "efficiency": listed(plan.efficiency),
        "score": listed(plan.score),
        "deaths_averted_per_dose": listed(plan.deaths_averted, other=np.nan),
    }
    if campaign.vaccine:
        columns["second_doses"] = second
    if full:
        columns["delivered"] = listed(None)
        if journal.deliveries(decision.week):
            real = ledger.entry(journal, decision.week, open_week).given
            columns["delivered"] = listed((real.fraction * people[real.cells]).round(9), real.cells)
    if full or decision.grounds:
        register = allocating.rested_on(journal.tx, campaign, decision).register
        columns |= explained(campaign, decision, register)
    rounded, given = whole(doses, people), yield_of(campaign.vaccine)
    columns["whole_doses"] = rounded.astype(int)
    if campaign.vaccine:
        columns["whole_second_doses"] = whole(ratio(second, doses) * rounded, rounded).astype(int)
        columns["shipped"] = whole(doses / given, people / given).astype(int)
    if decision.fixed:
        columns["reason"] = reasons(campaign, decision)
    return columns


def allocation_reply(
    visit: AgentVisit,
    form: Format,
    decision: Decision,
    journal: Journal,
    open_week: int,
    *,
    full: bool,
    status: int = 200,
    **more: Any,
) -> Response:
    """`more` adds to the head, or takes the place of some of it."""
    campaign, plan = visit.campaign, decision.plan
    cells = plan.cells[np.argsort(-plan.score, kind="stable")]
    if full:
        cells = np.append(cells, np.setdiff1d(np.arange(len(visit.people)), cells))
    notes = [*ledger.warnings(journal, decision.week, open_week), *remarks(campaign, decision)]
    head = _head(visit, decision) | more | {"notes": [*more.get("notes", ()), *notes]}
    if decision.grounds and head["deaths_averted"]:
        head["notes"].append(note("deaths-averted-is-rough"))
    columns = form.cells(campaign.blueprint, visit.nodes, cells, named=True)
    columns |= {
        k: v[cells] for k, v in _columns(visit, decision, journal, open_week, full=full).items()
    }
    if form.kind == "xlsx":
        sheet = dispatch.dispatch_sheet(as_json("allocations", columns, head))
        return file_reply(sheet, workbooks.MEDIA_TYPE, head, status)
    return form.reply("allocations", columns, head, status)
