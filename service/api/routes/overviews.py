"""An agent's outbreak at a glance."""

from dataclasses import replace
from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Query, Response

from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.books.register import Register
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.estimates import WINDOW, Estimates
from vaxalloc.core.surveillance.predictive import forecast_total
from vaxalloc.messages import Finding
from vaxalloc.problems import worded
from vaxalloc.service.api.admission.access import AgentVisit, AsAgent
from vaxalloc.service.api.admission.context import AGENT_WEEK, Week
from vaxalloc.service.api.content.rows import Format, as_json, json_reply
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives
from vaxalloc.service.protocol import calendar, counting, set_aside, surveying
from vaxalloc.service.storage import creation, decisions, weeks

router = APIRouter(prefix=AGENT_WEEK, tags=["surveillance"])
_AHEAD, _YEARS, _YEAR = 8, 5, 52


def _sum(counts: Floats, axis: int) -> Floats:
    return np.where(np.isnan(counts).all(axis=axis), np.nan, np.nansum(counts, axis=axis)).round(1)


def _lists(by_node: Floats) -> list[list[float | None]]:
    found: list[list[float | None]] = np.where(
        np.isnan(by_node), np.array(None), by_node
    ).T.tolist()
    return found


def _assumptions(visit: AgentVisit) -> dict[str, Any]:
    world, own = visit.campaign.world, visit.nodes
    people = world.population[own] + 1e-9
    beta, gamma, share, days = (
        float(np.average(each[own], weights=people))
        for each in (world.beta, world.gamma, world.reported_share, world.days_to_death)
    )
    fatality = float(np.average(world.fatality[visit.cells], weights=visit.people + 1e-9))
    return {
        "disease": visit.campaign.blueprint.disease,
        "r0": beta / gamma if gamma else None,
        "infectious_days": 7 / gamma if gamma else None,
        "case_fatality": fatality / share,
        "reported_share": share,
        "days_to_death": days,
    }


def _places(
    visit: AgentVisit, counts: Counts, register: Register, coverage: float
) -> dict[str, Any]:
    world, blueprint, people = visit.campaign.world, visit.campaign.blueprint, visit.people
    years = min(-(-len(counts.cases) // _YEAR), _YEARS)
    yearly = counts.last(years * _YEAR).cases.reshape(years, _YEAR, counts.cases.shape[1])
    room = register.room(world.reach(coverage, visit.cells)) + register.due()
    return {
        **Format("json").places(blueprint, visit.nodes, named=True),
        **{k: blueprint.by_node[k][visit.nodes] for k in ("population", "latitude", "longitude")},
        "vaccinated": world.groups.total(np.minimum(register.covered, 1) * people),
        "round": world.groups.total(room * people),
        "weekly": _lists(counts.last(WINDOW).cases.round(1)),
        "yearly": _lists(_sum(yearly, 1)),
    }


def _completed(estimates: Estimates | None) -> dict[str, Floats]:
    """By week: the nowcast where it adds anything, and the change at the same places."""
    if not estimates:
        return {"nowcast": np.zeros(0), "change": np.zeros(0)}
    cases, reported = estimates.completed.cases, estimates.reported.cases
    before = np.vstack([np.full((1, cases.shape[1]), np.nan), cases[:-1]])
    now, then = (
        np.nansum(own + 0 * other, axis=1) for own, other in ((cases, before), (before, cases))
    )
    differs = abs(np.nansum(cases - reported, axis=1)) >= 0.5
    return {
        "nowcast": np.where(differs, _sum(cases, 1), np.nan),
        "change": np.where(then > 0, ratio(now, then) - 1, np.nan),
    }


def _forecast(estimates: Estimates | None, week: int) -> dict[str, Any]:
    if not estimates or not estimates.goes_by_cases or np.isnan(estimates.counts.cases).all():
        return {}
    low, median, high = forecast_total(estimates, _AHEAD, np.array([0.1, 0.5, 0.9])).T
    return {"week": range(week, week + _AHEAD), "low": low, "median": median, "high": high}


@router.get("/overview", **gives(replies.Overview, "wrong-campaign-kind"))
def get_overview(
    visit: AsAgent,
    week: Week,
    as_decided: Annotated[
        bool, Query(description="With the counts that the week's stored decision rested on.")
    ] = False,
) -> Response:
    """The agent's curve and forecast, its nodes' recent and past cases, and what is assumed."""
    campaign = visit.campaign
    counting.require_live(campaign)
    with visit.reading() as (journal, _):
        tx, agent = journal.tx, journal.agents[0]
        calendar.require_begun(tx, campaign, week)
        until = creation.now()
        if as_decided:
            decision = calendar.require_decision(tx, campaign, week, visit.agent, to_read=True)
            agent = replace(agent, reports=decision.reports, rules=decision.rules)
            until = decision.decided_at
        skipped = set_aside.still_missing(tx, campaign, agent, until)
        survey = surveying.survey(tx, campaign, agent, week)
        register = weeks.load_state(tx, campaign, week, journal.bloc).register
        approvals = decisions.approvals(tx, campaign, visit.agent)
    estimates, nothing = survey.estimates if survey else None, np.zeros((0, len(visit.node_ids)))
    counts, partial = survey.as_reported() if survey else (Counts(nothing, nothing), nothing > 0)
    uneven = (partial | np.isnan(counts.cases))[-agent.rules.window :].any(axis=0)
    places = _places(visit, counts, register, agent.rules.coverage or 1) | {"incomplete": uneven}
    nowcast = estimates and estimates.nowcast
    places["stalled"] = nowcast.stalled if nowcast else np.zeros(len(visit.node_ids), int)
    told = worded(Finding(each, "warning") for each in skipped)
    grouping = campaign.blueprint.grouping
    totals = {
        "week": range(week - len(counts.cases), week),
        **{measure: _sum(values, 1) for measure, values in vars(counts).items()},
        "nodes": (~(np.isnan(counts.cases) & np.isnan(counts.deaths))).sum(axis=1),
        "partial": partial.sum(axis=1),
        **_completed(estimates),
    }
    return json_reply(
        {"week": week, **campaign.terms.dates(week), "assumptions": _assumptions(visit)}
        | as_json(
            "totals",
            totals,
            {
                "approvals": approvals,
                "skipped": told["notes"],
                "findings": told["findings"],
                "groups": grouping.ids if grouping else [],
            },
        )
        | as_json("forecast", _forecast(estimates, week), {})
        | as_json("places", places, {})
    )
