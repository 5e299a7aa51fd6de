"""The changes to an agent's counts, which are only ever added to, and what they now come to.

The counts are a cache in blocks of four weeks, so that a report costs the same after any history.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from sqlalchemy import Connection, bindparam, delete, func, insert, select

from vaxalloc.inputs.public import MEASURES, Counted, Entries, joined, merged, weeks_in
from vaxalloc.service.storage import creation
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.packing import pack, unpack
from vaxalloc.service.storage.schema import counts, surveillance

ALL_DAYS = range(-(10**6), 10**6)
_BLOCK = 28  # days. An entry is in the block of its last
_OWN_REPORTS = (surveillance.c.campaign == bindparam("of")) & (
    surveillance.c.agent == bindparam("agent")
)
_REPORTS = (
    select(surveillance.c.data)
    .where(
        _OWN_REPORTS,
        surveillance.c.report <= bindparam("reports"),
        surveillance.c.last_week >= bindparam("week"),
    )
    .order_by(surveillance.c.report)
)
_LATER = (
    select(surveillance.c.report)
    .where(_OWN_REPORTS, surveillance.c.report > bindparam("reports"))
    .limit(1)
)
_OWN = (counts.c.campaign == bindparam("of")) & (counts.c.agent == bindparam("agent"))
_BLOCKS = (
    select(counts.c.data)
    .where(_OWN, counts.c.block >= bindparam("from_block"), counts.c.first_day < bindparam("until"))
    .order_by(counts.c.block)
)
_SOME = _OWN & counts.c.block.in_(bindparam("blocks", expanding=True))
_SIZE = select(func.coalesce(func.sum(counts.c.size), 0)).where(_OWN)


def _packed(counted: Counted) -> bytes:
    arrays = {f"{m}.{k}": v for m, entries in counted.items() for k, v in vars(entries).items()}
    return pack(arrays, arrays)


def unpacked(data: bytes) -> Counted:
    arrays, names = unpack(data), vars(Entries.none())
    return {m: Entries(**{name: arrays[f"{m}.{name}"] for name in names}) for m in MEASURES}


def _merged(parts: Iterable[Counted]) -> Counted:
    every = [*parts]
    return {measure: merged([part[measure] for part in every]) for measure in MEASURES}


def _in_blocks(counted: Counted) -> Iterator[tuple[int, Counted]]:
    blocks = {m: entries.day // _BLOCK for m, entries in counted.items()}
    orders = {m: np.argsort(each, kind="stable") for m, each in blocks.items()}
    rising = {m: blocks[m][order] for m, order in orders.items()}
    for block in np.unique(np.concatenate([*rising.values()])).tolist():
        rows = {
            m: orders[m][slice(*np.searchsorted(rising[m], [block, block + 1]))] for m in counted
        }
        yield block, {m: entries.where(rows[m]) for m, entries in counted.items()}


def _cache(tx: Connection, draft: Draft, campaign: Campaign, agent: int, news: Counted) -> None:
    new = dict(_in_blocks(news))
    keys, rows = {"of": campaign.id, "agent": agent, "blocks": [*new]}, []
    old = dict(tx.execute(select(counts.c.block, counts.c.data).where(_SOME), keys).all())
    for block, counted in new.items():
        counted = _merged([*([unpacked(old[block])] if block in old else []), counted])
        if firsts := [int(each.first.min()) for each in counted.values() if len(each)]:
            size = max(int(weeks_in(each).sum()) for each in counted.values())
            row = {"campaign": campaign.id, "agent": agent, "block": block, "size": size}
            rows.append(row | {"first_day": min(firsts), "data": _packed(counted)})
    draft.add(delete(counts).where(_SOME), keys)
    if rows:
        draft.add(insert(counts), rows)


def add(change: Change, news: Counted) -> None:
    campaign, agent, days = change.campaign, change.agent, joined([*news.values()]).day
    if len(days):
        row = {"campaign": campaign.id, "agent": agent.position, "report": agent.reports + 1}
        row |= {"last_week": int(days.max()) // 7 + 1, "received_at": creation.now()}
        change.add(insert(surveillance), row | {"data": _packed(news)})
        _cache(change.tx, change, campaign, agent.position, news)
    change.count_report()


def size(tx: Connection, campaign: Campaign, agent: int) -> int:
    """Its counts of one measure, with a long one as its weeks."""
    return int(tx.execute(_SIZE, {"of": campaign.id, "agent": agent}).scalar_one())


def load(tx: Connection, campaign: Campaign, agent: Agent, days: range = ALL_DAYS) -> Counted:
    """Those that touch some days, and perhaps later ones, as of the agent's `reports`."""
    keys = {"of": campaign.id, "agent": agent.position, "reports": agent.reports}
    if tx.scalar(_LATER, keys):
        found = tx.scalars(_REPORTS, keys | {"week": days.start // 7 + 1})
    else:
        found = tx.scalars(_BLOCKS, keys | {"from_block": days.start // _BLOCK, "until": days.stop})
    parts = map(unpacked, found)
    return _merged({m: e.where(e.day >= days.start) for m, e in part.items()} for part in parts)


def refill(tx: Connection, campaign: Campaign) -> None:
    tx.execute(delete(counts).where(counts.c.campaign == campaign.id))
    for agent, reports in latest_reports(tx, campaign).items():
        keys = {"of": campaign.id, "agent": agent, "reports": reports, "week": ALL_DAYS.start}
        _cache(
            tx,
            draft := Draft(),
            campaign,
            agent,
            _merged(map(unpacked, tx.scalars(_REPORTS, keys))),
        )
        draft.apply(tx)


def latest_reports(tx: Connection, campaign: Campaign) -> dict[int, int]:
    """For each agent that has sent counts, the number of its last such report."""
    query = select(surveillance.c.agent, func.max(surveillance.c.report))
    query = query.where(surveillance.c.campaign == campaign.id).group_by(surveillance.c.agent)
    return {} if campaign.is_simulated else dict(tx.execute(query).all())
