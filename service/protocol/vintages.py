"""An agent's latest counts as they stood in earlier weeks, worked out from its uploads."""

from collections.abc import Iterator, Sequence
from threading import Lock

import numpy as np
from sqlalchemy import Connection

from vaxalloc.core.arrays import Floats
from vaxalloc.core.surveillance.chain_ladder import LONGEST_DELAY, MOST_VINTAGES
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.nowcast import Reports, Vintage
from vaxalloc.inputs.public import LONGEST_GAP, Counted, Kind, Stated, in_effect, replay, weekly
from vaxalloc.service.storage import uploads
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.uploads import Upload

_Known = list[tuple[int, Counts]]  # Each has the week in which it was known.
_CACHE: dict[object, _Known] = {}
_CACHE_LOCK, _MOST_CELLS = Lock(), 5_000_000  # of one measure, in the cache and for a backtest


def _days_known(upload: Upload) -> Sequence[int]:
    return upload.facts.get("versions") or [upload.day_known]


def _week_known(day: int) -> int:
    """What is known on a week's last day may hold that whole week, so it goes with the next."""
    return (day + 1) // 7 + 1


def _latest(campaign: Campaign, known: Counted, week: int, nodes: int) -> Iterator[Floats]:
    weeks = range(week - LONGEST_DELAY, week)
    for each in known.values():
        reach = LONGEST_GAP if (each.kind == Kind.TOTAL).any() else 0
        usable = (each.week < week) | (each.kind == Kind.NONE)
        inside = usable & (each.day >= 7 * (weeks.start - 2) - reach)
        series = weekly(each.where(inside), campaign.terms.start)
        yield series.table(weeks, nodes, series.whole)


def _derived(
    tx: Connection,
    campaign: Campaign,
    agent: Agent,
    kept: list[Upload],
    weeks: list[int],
    nodes: int,
) -> _Known:
    first = 7 * (weeks[0] - LONGEST_DELAY - 2) - LONGEST_GAP
    bearing = [each for each in kept if each.facts.get("last_day", first) >= first]
    contents, found = uploads.contents(tx, campaign, agent, bearing), []
    done: list[tuple[int, int]] = []
    known: Counted | None = None
    for week in weeks:
        order = in_effect([each for each in kept if _week_known(_days_known(each)[0]) <= week])
        steps = [
            (each.number, max(day for day in _days_known(each) if _week_known(day) <= week))
            for each in order
            if each.number in contents
        ]
        if steps[: len(done)] != done:
            done, known = [], None
        news = [
            (number, each.as_known(day) if isinstance(each := contents[number], Stated) else each)
            for number, day in steps[len(done) :]
        ]
        done, known = steps, replay(news, known)
        known = {measure: each.where(each.day >= first) for measure, each in known.items()}
        found.append((week, Counts(*_latest(campaign, known, week, nodes))))
    return found


def reports(
    tx: Connection,
    campaign: Campaign,
    agent: Agent,
    week: int,
    counts: Counts,
    *,
    every: bool = False,
) -> Reports:
    """`counts` are those before the week. With `every`, vintages reach far back."""
    kept, nodes = (
        uploads.kept(tx, campaign, agent),
        int(campaign.world.bloc([agent.position]).starts[-1]),
    )
    files = [each for each in kept if each.weeks is None]
    most = max(MOST_VINTAGES, every * _MOST_CELLS // (LONGEST_DELAY * nodes))
    weeks = sorted({_week_known(day) for each in files for day in _days_known(each)})[-most:]
    known: _Known = []
    if len(weeks) > 1:
        key = campaign.id, agent.position, weeks[0], *((each.number, each.at) for each in kept)
        with _CACHE_LOCK:
            known = _CACHE.pop(key, [])
        known = known or _derived(tx, campaign, agent, kept, weeks, nodes)
        with _CACHE_LOCK:
            while (
                _CACHE and sum(len(k) * k[0][1].cases.size for k in _CACHE.values()) > _MOST_CELLS
            ):
                del _CACHE[next(iter(_CACHE))]
            _CACHE[key] = known
    confirmed = np.zeros(nodes, np.intp)
    for each in kept:
        confirmed[each.facts.get("confirmed", [])] = max(week - each.open_week + 1, 1)
    return Reports(counts, [Vintage(then - week, each) for then, each in known], confirmed)
