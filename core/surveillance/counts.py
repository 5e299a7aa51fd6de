"""Weekly counts as they were reported, and as the estimates take them."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from vaxalloc.core.arrays import Floats, Ints, ratio
from vaxalloc.core.surveillance.state_space import FEW

Measure = Literal["cases", "deaths"]

_LEAP, _SLIP = 3, 20  # times the largest of the three weeks before
_LONGEST_BACKLOG = 2  # weeks


@dataclass(frozen=True)
class Counts:
    """New cases and deaths as weeks x nodes, ending with last week; NaN where unknown."""

    cases: Floats
    deaths: Floats

    def last(self, weeks: int) -> "Counts":
        """Exactly so many."""
        unknown = np.full((max(weeks - len(self.cases), 0), self.cases.shape[1]), np.nan)
        return Counts(*(np.vstack([unknown, each[-weeks:]]) for each in (self.cases, self.deaths)))

    def at(self, nodes: slice) -> "Counts":
        return Counts(self.cases[:, nodes], self.deaths[:, nodes])

    def until(self, week: int) -> "Counts":
        """The first so many weeks."""
        return Counts(self.cases[:week], self.deaths[:week])

    def without_slips(self) -> "Counts":
        """A lone count that is wildly above those on both sides of it is unknown."""
        return Counts(_without_slips(self.cases), _without_slips(self.deaths))

    def cleaned(self) -> "Counts":
        return Counts(_cleaned(self.cases), _cleaned(self.deaths))

    def are_unknown(self) -> bool:
        return bool(np.isnan(self.cases).all() and np.isnan(self.deaths).all())

    def mean_cases(self, weeks: int, ago: Ints) -> Floats:
        """The mean of each node's known weeks among those that ended so many weeks `ago`.

        It is net of corrections below 0, and NaN where none of the weeks is known.
        """
        recent = self.cases[-weeks - ago.max() :]
        back = np.arange(len(recent))[::-1, None] - ago
        known = (back >= 0) & (back < weeks) & ~np.isnan(recent)
        total = np.maximum(np.sum(recent, axis=0, where=known), 0)
        return np.where(known.any(axis=0), ratio(total, known.sum(axis=0) * 1.0), np.nan)

    def latest_cases(self) -> Floats:
        """In each node's latest known week, or 0."""
        newest_first = self.cases[::-1]
        latest = newest_first[(newest_first >= 0).argmax(axis=0), np.arange(self.cases.shape[1])]
        found: Floats = np.fmax(latest, 0)
        return found


def _without_slips(reported: Floats) -> Floats:
    beside = np.maximum(reported[:-2], reported[2:])
    slips = (beside >= FEW) & (reported[1:-1] > _SLIP * beside)
    if not slips.any():
        return reported
    counts = reported.copy()
    counts[1:-1][slips] = np.nan
    return counts


def _cleaned(reported: Floats) -> Floats:
    """A correction below zero says nothing of its week, and a sudden zero is a late report.

    A leap from FEW or more cases is capped, and a wild one dropped, until the next bears it out.
    """
    counts = np.where(reported < 0, np.nan, reported)
    silent = np.zeros(counts.shape[1], dtype=int)  # weeks of zeros since a large count
    for week in range(1, len(counts)):
        caught_up = counts[week] > 0
        for length in range(1, _LONGEST_BACKLOG + 1):
            late = caught_up & (silent == length)
            counts[week - length : week + 1, late] = counts[week, late] / (length + 1)
        begun = (reported[week - 1] >= FEW) | ((silent > 0) & (silent < _LONGEST_BACKLOG))
        silent = (silent + 1) * (begun & (reported[week] == 0))
    counts[np.arange(len(counts))[::-1, None] < silent] = np.nan
    for week in range(1, len(counts)):
        before = np.fmax.reduce(counts[max(week - 3, 0) : week])
        most = _LEAP * before + 2 * FEW
        slip = counts[week] > _SLIP * before
        confirmed = counts[week + 1] > most / 2 if week + 1 < len(counts) else False
        counts[week] = np.where(
            (before >= FEW) & (counts[week] > most) & ~np.array(confirmed),
            np.where(slip, np.nan, most),
            counts[week],
        )
    return counts
