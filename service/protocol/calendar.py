"""Which weeks can be read, and which can be acted on."""

from sqlalchemy import Connection

from vaxalloc.core.arrays import Ints
from vaxalloc.messages import Message
from vaxalloc.problems import Problem
from vaxalloc.service.storage import campaigns, decisions
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.decisions import Decision
from vaxalloc.service.storage.journal import Journal


def not_open(campaign: Campaign, week: int, open_week: int) -> Problem:
    last = campaign.terms.weeks
    if open_week > last:
        detail = Message("campaign-finished", week=week, last_week=last)
        return Problem("week-not-open", detail, extra={"open_week": None})
    detail = Message("week-not-open", week=week, open_week=open_week)
    return Problem("week-not-open", detail, extra={"open_week": open_week})


def require_open(campaign: Campaign, week: int, open_week: int) -> None:
    if week != open_week or week > campaign.terms.weeks:
        raise not_open(campaign, week, open_week)


def require_begun(tx: Connection, campaign: Campaign, week: int) -> None:
    open_week = campaigns.open_week(tx, campaign)
    if week > open_week:
        raise Problem("not-found", Message("week-not-begun", week=week, open_week=open_week))


def require_decision(
    tx: Connection, campaign: Campaign, week: int, agent: int, *, to_read: bool = False
) -> Decision:
    """An agent's allocation. Lacking one is a 404 to a reader, and a conflict to anybody else."""
    decision = decisions.load(tx, campaign, week, agent)
    if decision is None:
        id_, open_week = campaign.blueprint.agent_ids[agent], campaigns.open_week(tx, campaign)
        detail = Message("no-allocation", agent=id_, week=week, open_week=open_week)
        raise Problem("not-found" if to_read else "not-allocated", detail)
    return decision


def require_doses(journal: Journal, week: int, *, to_read: bool = False) -> Ints:
    """One agent's dosed nodes, in a week that has an allocation or deliveries."""
    if not len(dosed := journal.dosed(week)) and not journal.deliveries(week):
        require_decision(journal.tx, journal.campaign, week, journal.positions[0], to_read=to_read)
    return dosed
