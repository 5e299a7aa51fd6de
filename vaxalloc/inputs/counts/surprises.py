"""Notes on counts that somebody should look at before doses follow them."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta

import numpy as np

from vaxalloc.core.arrays import Bools, Floats
from vaxalloc.core.surveillance.state_space import FEW
from vaxalloc.inputs.counts.series import Series
from vaxalloc.messages import Message, Some, some

_TIMES, _MARGIN = 4, 20


@dataclass(frozen=True)
class Surprise:
    rows: Bools
    against: Floats | None
    remark: Callable[[str, Some], Message]  # It takes the measure and the surprising counts.
    lasting: bool = False  # whether it bears on the estimates for as long as its week counts


def _usual(series: Series, people: Floats) -> Floats:
    """What each row would be at the median rate of its week."""
    rates = series.count / np.maximum(people, 1)
    order = np.lexsort((rates, series.week))
    _, week, sizes = np.unique(series.week, return_inverse=True, return_counts=True)
    middle = (
        sizes.cumsum()
        - sizes
        + np.maximum(np.bincount(week, ~np.isnan(rates)).astype(int) - 1, 0) // 2
    )
    found: Floats = rates[order[middle]][week] * people
    return found


def surprises(series: Series, population: Floats) -> list[Surprise]:
    counts, people, keys = series.count, population[series.nodes], series.keys
    earlier = np.array([series.at(keys - weeks, counts) for weeks in (1, 2, 3)])
    most, least = np.fmax.reduce(earlier), np.fmin.reduce(earlier)
    # Without a past of its own, a node is set against the others in that week.
    usual = _usual(series, people) if len(counts) else counts
    is_last = np.isnan(series.at(keys + 1, counts))
    backlog = (earlier[0] == 0) & (most >= _MARGIN) & (counts > 1.5 * most)
    leap = (counts > _TIMES * np.maximum(most, 0) + _MARGIN) & ~backlog
    few = is_last & (counts >= 0) & (_TIMES * counts + 2 * _MARGIN < least) & ~series.is_partial
    return [
        Surprise(
            counts > people,
            people,
            lambda measure, found: Message("counts-exceed-people", measure=measure, counts=found),
            True,
        ),
        Surprise(
            backlog,
            most,
            lambda measure, found: Message("counts-backlog", measure=measure, counts=found),
        ),
        Surprise(
            leap & (most >= FEW),
            most,
            lambda measure, found: Message("counts-leap", measure=measure, counts=found),
        ),
        Surprise(
            leap & (most < FEW),
            most,
            lambda measure, found: Message("counts-new-outbreak", measure=measure, counts=found),
        ),
        Surprise(
            np.isnan(most) & (counts > 5 * _TIMES * usual + 5 * _MARGIN),
            usual,
            lambda measure, found: Message("counts-above-others", measure=measure, counts=found),
        ),
        Surprise(
            few,
            least,
            lambda measure, found: Message("counts-drop", measure=measure, counts=found),
        ),
        Surprise(
            series.is_partial,
            None,
            lambda measure, found: Message("counts-partial-week", measure=measure, counts=found),
            True,
        ),
        Surprise(
            counts < 0,
            None,
            lambda measure, found: Message("counts-negative-week", measure=measure, counts=found),
        ),
    ]


def told(
    measure: str,
    series: Series,
    surprise: Surprise,
    among: Bools,
    place: Callable[[int], Message],
    start: date | None,
) -> list[Message]:
    """A note on the latest few of some rows, if it has any."""

    def named(row: int) -> Message:
        week, against = int(series.week[row]), surprise.against
        return Message(
            "surprising-count",
            node=place(series.nodes[row]),
            week=week,
            first_day=start and start + timedelta(7 * (week - 1)),
            count=series.count[row],
            against=None if against is None else against[row],
        )

    rows = np.flatnonzero(surprise.rows & among)
    latest = rows[np.lexsort((-abs(series.count[rows]), -series.week[rows]))[:5]]
    shown = some(map(named, latest.tolist()), count=len(rows))
    return [surprise.remark(measure, shown)] if len(rows) else []
