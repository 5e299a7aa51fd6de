"""What is estimated and forecast from the counts."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal

import numpy as np
from fastapi import APIRouter, Query, Request, Response

from vaxalloc.core.arrays import Floats
from vaxalloc.core.surveillance.predictive import forecast_counts
from vaxalloc.limits import within_limit
from vaxalloc.messages import Message, note
from vaxalloc.problems import Fault, Problem, invalid
from vaxalloc.service.api.admission.access import AgentVisit, AsAgent
from vaxalloc.service.api.admission.context import AGENT, Week
from vaxalloc.service.api.content.rows import Format, Formatted, chosen_format
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives
from vaxalloc.service.api.routes.surveillance import days
from vaxalloc.service.protocol import counting, surveying
from vaxalloc.service.storage import weeks

router = APIRouter(prefix=AGENT, tags=["surveillance"])
_HUB_LEVELS = [0.01, 0.025, *(step / 20 for step in range(1, 20)), 0.975, 0.99]


def _survey(visit: AgentVisit, week: int) -> tuple[surveying.Survey | None, Floats, dict[str, Any]]:
    """Also the infected by node, which without counts are the model's, and the head of a reply."""
    campaign = visit.campaign
    counting.require_live(campaign)
    if week > campaign.terms.weeks + 1:
        raise Problem("not-found", Message("week-after-last", last=campaign.terms.weeks))
    with visit.reading() as (journal, open_week):
        survey = surveying.survey(journal.tx, campaign, journal.agents[0], week)
        if survey:
            infected = survey.estimates.infected
        else:
            latest = min(open_week, week)
            modelled = weeks.load_state(journal.tx, campaign, latest, journal.bloc).compartments
            infected = campaign.world.groups.total(modelled.infected)
    head = {"week": week, **campaign.terms.dates(week), "notes": survey.notes() if survey else []}
    return survey, infected, head


@router.get("/weeks/{week}/estimates", **gives(replies.Estimates, "wrong-campaign-kind", csv=True))
def get_estimates(visit: AsAgent, week: Week, form: Formatted) -> Response:
    """Who is infected at the start of a week, from the earlier weeks' counts as they now stand."""
    survey, infected, head = _survey(visit, week)
    columns: dict[str, Any] = dict.fromkeys(replies.Estimate.model_fields, infected * np.nan)
    columns |= form.places(visit.campaign.blueprint, visit.nodes, named=True)
    columns["infected"] = infected
    if survey is None:
        head["notes"] = [note("estimates-without-counts")]
    else:
        found = survey.estimates
        columns |= {"r": found.reproduction(), "reporting": found.reporting}
        columns["low"], columns["high"] = found.infected_between()
        columns["r_low"], columns["r_high"] = found.reproduction_between()
    return form.reply("estimates", columns, head)


def _levels(text: str | None, default: list[float]) -> list[float]:
    try:
        levels = sorted({float(part) for part in text.split(",")}) if text else default
    except ValueError:
        levels = []
    if not levels or len(levels) > 101 or not all(0.001 <= level <= 0.999 for level in levels):
        message = Message("quantiles-invalid")
        raise invalid(Fault(message, field="query.quantiles"))
    return levels


@router.get(
    "/weeks/{week}/forecast",
    **gives(replies.Forecast, "wrong-campaign-kind", "over-limit", csv=True),
)
def get_forecast(
    request: Request,
    visit: AsAgent,
    week: Week,
    horizon: Annotated[int, Query(ge=1, le=26, description="Weeks, from this one on.")] = 4,
    quantiles: Annotated[
        str | None,
        Query(
            description="By default 0.025,0.5,0.975; for `hubverse`, the hubs' 23.",
            examples=["0.1,0.5,0.9"],
        ),
    ] = None,
    node: Annotated[str | None, Query(description="One node's alone.")] = None,
    format: Annotated[
        Literal["json", "csv", "xlsx", "hubverse"] | None,
        Query(description="`hubverse` is the forecast hubs' CSV, and needs a start date."),
    ] = None,
) -> Response:
    """The cases and deaths that will be reported, as quantiles. This week's doses are not in it."""
    hub = format == "hubverse"
    form = chosen_format(request, "csv" if format == "hubverse" else format)
    levels = _levels(quantiles, _HUB_LEVELS if hub else [0.025, 0.5, 0.975])
    nodes = np.arange(len(visit.node_ids)) if node is None else np.array([visit.position_of(node)])
    size = 2 * len(nodes) * horizon * len(levels)
    within_limit(
        size,
        visit.service.settings.max_counts // 10,
        Message("forecast-too-large", rows=size),
        "counts",
    )
    if hub and visit.campaign.terms.start is None:
        raise invalid(Fault(Message("hubverse-needs-dates"), field="query.format"))
    survey, _, head = _survey(visit, week)
    found = forecast_counts(survey.estimates, horizon, np.array(levels), nodes) if survey else {}
    if survey is None:
        head["notes"] = [note("forecast-without-counts")]
    measures = [
        m for m in found if survey and not np.isnan(getattr(survey.estimates.counts, m)).all()
    ]
    values = np.array([found[m] for m in measures]).reshape(-1, horizon, len(nodes), len(levels))
    place, measure, ahead, level = np.indices(
        (len(nodes), len(measures), horizon, len(levels))
    ).reshape(4, -1)
    columns: dict[str, Any] = {
        "node": Format("json").places(visit.campaign.blueprint, visit.nodes, nodes[place])["node"],
        "measure": np.array(measures, dtype=object)[measure],
        "horizon": ahead + 1,
        "quantile": np.array(levels)[level],
        "value": values[measure, ahead, place, level],
    }
    return form.reply("forecast", _for_hubs(visit, week, columns) if hub else columns, head)


def _for_hubs(visit: AgentVisit, week: int, ours: Mapping[str, Any]) -> dict[str, Any]:
    """The hubs' target_end_date is their reference_date plus `horizon` weeks."""
    count = len(ours["value"])
    return {
        "reference_date": days(visit, [week - 1] * count, 6),
        "target": [f"wk inc {measure.removesuffix('s')}" for measure in ours["measure"]],
        "horizon": ours["horizon"],
        "target_end_date": days(visit, (ours["horizon"] + week - 1).tolist(), 6),
        "location": ours["node"],
        "output_type": ["quantile"] * count,
        "output_type_id": ours["quantile"],
        "value": ours["value"],
    }
