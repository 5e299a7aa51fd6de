"""An agent's doses over time: what is to come, and who has had theirs."""

import numpy as np
from fastapi import APIRouter, Response

from vaxalloc.inputs.public import SUPPLY
from vaxalloc.messages import Finding, Message
from vaxalloc.service.api.admission.access import AsAgent
from vaxalloc.service.api.admission.context import AGENT
from vaxalloc.service.api.admission.queueing import one_per_agent, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.options import SentRows
from vaxalloc.service.api.content.rows import Columns, Format, Formatted, transposed
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_rows
from vaxalloc.service.protocol import ledger, supplying
from vaxalloc.service.storage import weeks
from vaxalloc.service.storage.campaigns import Agent

router = APIRouter(prefix=AGENT, tags=["agents"])


def _schedule(form: Format, agent: Agent, notes: list[Finding]) -> Response:
    weeks = sorted(agent.supply)
    columns: Columns = {"week": weeks, "doses": [agent.supply[week] for week in weeks]}
    return form.reply("supply", columns, {"notes": notes})


@router.put(
    "/supply",
    openapi_extra=takes_rows(SUPPLY),
    **gives(replies.Supply, "already-allocated", csv=True),
)
@open_to("planner")
@queued(one_per_agent)
def set_supply(visit: AsAgent, body: SentRows, form: Formatted) -> Response:
    """Replace the schedule of base budgets. A week that it leaves out has the `base_budget`.

    The open week's can change until it is allocated, and its transfers stay as they are. An agent
    may send its own where the campaign is live and shares nothing.
    """
    if visit.campaign.is_simulated or visit.campaign.terms.sharing.mechanism != "none":
        visit.require_whole_campaign(Message("supply-is-coordinators"))
    table = supplying.by_week(body.unchecked(SUPPLY, visit), visit.campaign.terms, body.reading)
    with visit.changing() as change:
        agent = supplying.schedule(change, table)
        return _schedule(form, agent, table.findings.notes)


@router.get("/supply", **gives(replies.Supply, csv=True))
def get_supply(visit: AsAgent, form: Formatted) -> Response:
    """The weeks that have a base budget of their own."""
    with visit.reading() as (journal, _):
        return _schedule(form, journal.agents[0], [])


@router.get("/stock", **gives(replies.Stock, csv=True))
def get_stock(visit: AsAgent, form: Formatted) -> Response:
    """The stock card, with a row for each week up to the open one, which is as if it closed now.

    In each row, opening + supplied + transferred - spent - lapsed + shortfall = closing.
    """
    with visit.reading() as (journal, week):
        card = ledger.card(journal, week)
    rows = [
        {"week": row.week, "opening": line["stock"], "supplied": line["base"], **line}
        | {"transferred": line["received"] - line["given"]}
        for row in card
        for line in [row.figures]
    ]
    columns = transposed(rows, [*replies.StockWeek.model_fields])
    return form.reply("stock", columns, {"notes": ledger.findings(visit.campaign, card)})


@router.get("/register", **gives(replies.Register, csv=True))
def get_register(visit: AsAgent, form: Formatted) -> Response:
    """Who has been dosed and who may be, in people, as the open week begins."""
    campaign, people = visit.campaign, visit.people
    with visit.reading() as (journal, week):
        register = weeks.load_state(journal.tx, campaign, week, journal.bloc).register
        notes = ledger.findings(campaign, ledger.card(journal, week))
    columns = {
        "population": people,
        "vaccinated": np.minimum(register.covered, 1) * people,
        "owed": register.due() * people,
        "eligible": register.room(campaign.world.uptake[visit.cells]) * people,
    }
    places = form.cells(campaign.blueprint, visit.nodes, named=True)
    return form.reply("register", {**places, **columns}, {"week": week, "notes": notes})
