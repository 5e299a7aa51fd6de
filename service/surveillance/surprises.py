"""Notes on counts that somebody should look at before doses follow them."""

from collections.abc import Sequence
from datetime import date, timedelta

import numpy as np

from vaxalloc.core.arrays import Bools, Floats
from vaxalloc.service.problems import first_of
from vaxalloc.service.surveillance.series import Series

_TIMES, _MARGIN = 4, 20


def _before(counts: Floats, weeks: int) -> Floats:
    return np.vstack([np.full((weeks, counts.shape[1]), np.nan), counts])[: len(counts)]


def surprises(
    measure: str,
    series: Series,
    among: Bools,
    places: Sequence[str],
    people: Floats,
    start: date | None,
) -> list[str]:
    """`among` are the weeks and nodes to speak of. `places` are as a note should name them."""
    counts, notes = series.counts, []
    earlier = np.array([_before(counts, weeks) for weeks in (1, 2, 3)])
    most, least = np.fmax.reduce(earlier), np.fmin.reduce(earlier)
    # Without a past of its own, a node is set against the others in that week.
    rates = np.sort(counts / np.maximum(people, 1), axis=1)
    middle = rates[np.arange(len(rates)), np.maximum((~np.isnan(rates)).sum(axis=1) - 1, 0) // 2]
    usual = middle[:, None] * people
    is_last = np.isnan(_before(counts[::-1], 1)[::-1])

    def when(week: int) -> str:
        return f"week {week}" + (f", from {start + timedelta(7 * (week - 1))}" if start else "")

    def note(which: Bools, against: Floats | None, remark: str) -> None:
        rows, nodes = np.nonzero(which & among)
        order = np.lexsort((-abs(counts[rows, nodes]), -rows))
        named = [
            f"{places[node]} in {when(int(series.weeks[row]))} ({counts[row, node]:,.0f}"
            + ("" if against is None else f" against {against[row, node]:,.0f}")
            + ")"
            for row, node in zip(rows[order[:5]].tolist(), nodes[order[:5]].tolist(), strict=True)
        ]
        if named:
            notes.append(f"Check the {measure} at {first_of(named, len(rows))}: {remark}.")

    backlog = (earlier[0] == 0) & (most >= _MARGIN) & (counts > 1.5 * most)
    note(backlog, most, "after a week of none, they look like a backlog, and are spread over it")
    slip = (
        "far more than in the weeks before, as from a slip or a "
        "backlog. One such week counts little"
    )
    note((counts > _TIMES * np.maximum(most, 0) + _MARGIN) & ~backlog, most, slip)
    note(
        np.isnan(most) & (counts > 5 * _TIMES * usual + 5 * _MARGIN),
        usual,
        "far more for its people than elsewhere",
    )
    few = is_last & (counts >= 0) & (_TIMES * counts + 2 * _MARGIN < least) & (series.part == 1)
    note(few, least, "far fewer than in the weeks before, so perhaps only partly reported")
    note(
        is_last & (series.part < 1),
        None,
        "only part of the week is reported. It is scaled up, or left out if under half",
    )
    note(counts < 0, None, "a negative correction, so that week counts as unknown")
    return notes
