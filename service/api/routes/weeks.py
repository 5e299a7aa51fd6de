"""A campaign's weeks: closing one, and reading what the closes computed."""

from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Query, Response

from vaxalloc.core.arrays import Floats
from vaxalloc.core.books.stock import Budgets
from vaxalloc.messages import Message
from vaxalloc.service.api.admission.access import AcrossCampaign, CampaignVisit, InCampaign
from vaxalloc.service.api.admission.context import CAMPAIGN, OneAgent, Week
from vaxalloc.service.api.admission.queueing import one_per_campaign, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.bodies import parsed
from vaxalloc.service.api.content.rows import Formatted, transposed
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.requests import Close
from vaxalloc.service.api.contract.spec import gives, takes
from vaxalloc.service.protocol import calendar, closing
from vaxalloc.service.storage import books, weeks
from vaxalloc.service.storage.packing import Arrays

router = APIRouter(prefix=CAMPAIGN, tags=["a campaign's weeks"])
# Later columns come last, so that the earlier ones keep their places in CSV.
_SERIES = sorted(replies.SeriesWeek.model_fields, key=lambda name: name == "second_doses")


def _budget_columns(budgets: Budgets) -> dict[str, Floats]:
    return {
        name: getattr(budgets, name) for name in ("base", "given", "received", "budget", "stock")
    }


@router.post(
    "/weeks/{week}/close",
    openapi_extra=takes(Close, {"absent": "decide"}, required=False),
    **gives(replies.ClosedWeek, "week-not-open", "agents-absent", "policy-failed", csv=True),
)
@open_to("approver")
@queued(one_per_campaign)
def close_week(
    visit: AcrossCampaign,
    week: Week,
    close: Annotated[Close, parsed(Close)],
    form: Formatted,
    dry_run: Annotated[
        bool, Query(description="Show the result, its notes and the transfers, but store nothing.")
    ] = False,
) -> Response:
    """Advance the epidemic by the open week, and compute the next week's budgets.

    Closing a closed week returns its stored result.
    """
    campaign = visit.campaign
    with visit.changing(dry_run=dry_run) as change:
        closed = closing.close_week(change, week, close.absent)
        head: dict[str, Any] = {
            "week": week,
            **campaign.terms.dates(week),
            "totals": {
                name: float(by_agent.sum()) for name, by_agent in vars(closed.totals).items()
            },
            "notes": closed.notes,
        }
        if dry_run:
            columns = _transfers(visit, closed.transfers)
            head["transfers"] = [
                dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)
            ]
        return form.reply(
            "budgets", {"agent": campaign.world.agent_ids, **_budget_columns(closed.budgets)}, head
        )


@router.get("/weeks/{week}/transfers", **gives(replies.Transfers, csv=True))
def get_transfers(visit: InCampaign, week: Week, form: Formatted) -> Response:
    """The transfers that made a week's budgets, largest first. An agent sees only its own."""
    with visit.database.read() as tx:
        calendar.require_begun(tx, visit.campaign, week)
        stored = weeks.load_transfers(tx, visit.campaign, week)
    return form.reply("transfers", _transfers(visit, stored))


def _transfers(visit: CampaignVisit, stored: Arrays) -> dict[str, list[Any]]:
    shown = np.argsort(-stored["doses"], kind="stable")
    if visit.caller is not None:
        shown = shown[
            (stored["from"][shown] == visit.caller) | (stored["to"][shown] == visit.caller)
        ]
    ids = visit.campaign.world.agent_ids
    ends = {end: [ids[agent] for agent in stored[end][shown].tolist()] for end in ("from", "to")}
    return {**ends, "doses": stored["doses"][shown].tolist()}


@router.get("/series", **gives(replies.Series, csv=True))
def get_series(visit: InCampaign, form: Formatted, agent: OneAgent = None) -> Response:
    """One row for each closed week, for the world or for one agent.

    Compare policies on `deaths`, which are counted where they happen: the `dead` compartment
    drifts across borders, because travel mixes shares. Doses and budgets follow late deliveries.
    """
    if agent is None:
        visit.require_whole_campaign(Message("world-series-is-coordinators"))
    whose = range(len(visit.campaign.world.agent_ids))
    if agent is not None:
        whose = range(position := visit.reach(agent), position + 1)
    with visit.database.read() as tx:
        closed = weeks.load_closed(tx, visit.campaign)
        card = books.card_totals(tx, visit.campaign, whose)
    rows: list[dict[str, Any]] = [
        {
            "week": week,
            **visit.campaign.terms.dates(week),
            **{name: float(values[whose].sum()) for name, values in vars(totals).items()},
            **line,
        }
        for week, (totals, line) in enumerate(zip(closed, card, strict=True), 1)
    ]
    return form.reply("series", transposed(rows, _SERIES))
