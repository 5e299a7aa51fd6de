"""Reports of surveillance, which are only ever added to."""

from dataclasses import replace

from sqlalchemy import Connection, bindparam, func, insert, select

from vaxalloc.service.storage import campaigns, creation
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.packing import pack, unpack
from vaxalloc.service.storage.schema import surveillance
from vaxalloc.service.surveillance.entries import MEASURES, Counted, Entries, joined, merged

_REPORTS = (
    select(surveillance.c.data)
    .where(
        surveillance.c.campaign == bindparam("of"),
        surveillance.c.agent == bindparam("agent"),
        surveillance.c.report <= bindparam("reports"),
        surveillance.c.last_week >= bindparam("first"),
    )
    .order_by(surveillance.c.report)
)
_ALL = range(-(10**6), 10**6)


def add(draft: Draft, campaign: Campaign, agent: Agent, counted: Counted) -> None:
    weeks = joined([*counted.values()]).week
    if not len(weeks):
        return
    arrays = {f"{m}.{k}": v for m, entries in counted.items() for k, v in vars(entries).items()}
    row = {"campaign": campaign.id, "agent": agent.position, "report": agent.reports + 1}
    row |= {
        "last_week": int(weeks.max()),
        "received_at": creation.now(),
        "data": pack(arrays, arrays),
    }
    draft.add(insert(surveillance), row)
    campaigns.count_reports(draft, campaign, [replace(agent, reports=agent.reports + 1)])


def load(
    tx: Connection, campaign: Campaign, agent: int, reports: int, weeks: range = _ALL
) -> Counted:
    """Some weeks, as of the agent's first so many reports."""
    keys = {"of": campaign.id, "agent": agent, "reports": reports, "first": weeks.start}
    found: dict[str, list[Entries]] = {measure: [] for measure in MEASURES}
    for arrays in map(unpack, tx.scalars(_REPORTS, keys)):
        for measure, parts in found.items():
            entries = Entries(**{k: arrays[f"{measure}.{k}"] for k in vars(Entries.none())})
            parts.append(entries.where((entries.week >= weeks.start) & (entries.week < weeks.stop)))
    return {measure: merged(found[measure]) for measure in MEASURES}


def latest_reports(tx: Connection, campaign: Campaign) -> dict[int, int]:
    """For each agent that has sent counts, the number of its last such report."""
    query = select(surveillance.c.agent, func.max(surveillance.c.report))
    query = query.where(surveillance.c.campaign == campaign.id).group_by(surveillance.c.agent)
    return {} if campaign.is_simulated else dict(tx.execute(query).all())
