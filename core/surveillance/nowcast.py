"""The step from counts as they were reported to counts as they will turn out to be.

It completes the latest weeks, and takes the zeros of a stalled feed for unknown. Estimates,
forecasts, policies, replays and the backtest all rest on its result.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.surveillance import chain_ladder
from vaxalloc.core.surveillance.chain_ladder import LONGEST_DELAY, MOST_VINTAGES
from vaxalloc.core.surveillance.counts import Counts, Measure
from vaxalloc.core.surveillance.stalls import stalled_weeks

_INTERVAL = (
    0.75  # standard deviations that hold 80%, since the variance is of a few large revisions
)
_STATED_DOUBT = 0.25  # the deviation of the logarithm of a stated completeness, as a part of it
_ABRUPT = 0.7  # A latest week below this part of what the trend gives may be incomplete.


class Source(IntEnum):
    """What says how complete the latest weeks are."""

    NOTHING = 0
    SETTING = 1
    REVISIONS = 2


@dataclass(frozen=True)
class Vintage:
    """The LONGEST_DELAY weeks before some week, as they were known during that week."""

    week: int  # 0 is the week that is being decided, and earlier ones are below 0.
    counts: Counts


@dataclass(frozen=True)
class Reports:
    """All that some agents have reported as a week begins."""

    counts: Counts
    vintages: Sequence[Vintage] = ()  # oldest first
    confirmed: Ints | int = 0  # by node: how many weeks ago its last confirmed zero was, or 0

    def at(self, nodes: slice) -> "Reports":
        vintages = [Vintage(each.week, each.counts.at(nodes)) for each in self.vintages]
        confirmed = self.confirmed if isinstance(self.confirmed, int) else self.confirmed[nodes]
        return Reports(self.counts.at(nodes), vintages, confirmed)

    def earlier(self, weeks: int) -> "Reports":
        """As they were known so many weeks before. Before the first vintage, as they are now."""
        counts = self.counts.until(len(self.counts.cases) - weeks)
        vintages = [Vintage(v.week + weeks, v.counts) for v in self.vintages if v.week <= -weeks]
        return Reports(_as_in(vintages[-1], counts) if vintages else counts, vintages)


def _as_in(vintage: Vintage, counts: Counts) -> Counts:
    def replaced(later: Floats, then: Floats) -> Floats:
        latest = np.vstack([then, np.full((-vintage.week, later.shape[1]), np.nan)])
        return np.vstack([later[: max(len(later) - len(latest), 0)], latest])[-len(later) :]

    return Counts(*map(replaced, vars(counts).values(), vars(vintage.counts).values()))


@dataclass(frozen=True)
class Nowcast:
    """The last LONGEST_DELAY weeks x nodes, and then two arrays by node."""

    cases: Floats  # the median of the final count
    deaths: Floats
    variance: Floats  # of the logarithm of the cases
    completeness: Floats  # of the cases: the share of a week's that is usually in by now
    stalled: Ints  # how many of the last weeks count as unknown
    source: Ints  # a Source

    @staticmethod
    def joined(parts: Sequence["Nowcast"]) -> "Nowcast":
        """The nodes of several agents side by side."""
        return Nowcast(**{k: np.hstack([getattr(p, k) for p in parts]) for k in vars(parts[0])})

    def applied_to(self, reported: Counts) -> Counts:
        if not (self.source.any() or self.stalled.any()):
            return reported
        is_stalled = np.arange(len(reported.cases))[::-1, None] < self.stalled

        cases, deaths = (
            np.vstack([counts[:-LONGEST_DELAY], latest[-len(counts) :]])
            for counts, latest in ((reported.cases, self.cases), (reported.deaths, self.deaths))
        )
        cases[is_stalled] = np.nan
        deaths[is_stalled & ~(reported.deaths > 0)] = np.nan
        return Counts(cases, deaths)

    def between(self) -> tuple[Floats, Floats]:
        """The 80% interval of the cases. Counts can be revised downwards too."""
        times = np.exp(_INTERVAL * np.sqrt(self.variance))
        low, high = (self.cases + 0.5) / times - 0.5, (self.cases + 0.5) * times - 0.5
        return np.fmin(np.round(low).clip(0), self.cases), np.fmax(np.round(high), self.cases)


def nowcast(reports: Reports, stated: Sequence[float] = ()) -> Nowcast:
    """For one agent. Revisions come before `stated`, the setting `completeness`."""
    recent = reports.counts.last(LONGEST_DELAY)
    cases, share, variance, source = _completed("cases", recent.cases, reports.vintages, stated)
    deaths, *_ = _completed("deaths", recent.deaths, reports.vintages, stated)
    by_week = np.ones(max(len(reports.counts.cases), LONGEST_DELAY))
    by_week[-LONGEST_DELAY:] = np.minimum(np.median(share, axis=1), 1)
    weeks = len(reports.counts.cases)
    stalled = stalled_weeks(
        reports.counts.cases, by_week[len(by_week) - weeks :], reports.confirmed
    )
    return Nowcast(cases, deaths, variance, share, stalled, np.full(len(stalled), int(source)))


def _completed(
    measure: Measure, recent: Floats, vintages: Sequence[Vintage], stated: Sequence[float]
) -> tuple[Floats, Floats, Floats, Source]:
    """One measure's final counts, their completeness, their variance, and what those rest on."""
    share, variance, development = np.ones(recent.shape), np.zeros(recent.shape), None
    if np.isnan(recent).all():
        return recent, share, variance, Source.NOTHING
    if len(vintages := vintages[-MOST_VINTAGES:]) > 1:
        by_delay = [getattr(each.counts, measure)[::-1] for each in vintages]
        weeks = np.array([each.week for each in vintages])
        development = chain_ladder.estimate_development(weeks, by_delay)
    if development:
        # A node's counts stand as its own last news left them, however long ago that was.
        last = weeks[-1 - chain_ladder.have_news(weeks, by_delay)[::-1].argmax(axis=0)]
        delays = last + np.arange(LONGEST_DELAY)[:, None]
        open_, rows = delays < LONGEST_DELAY, delays.clip(0, LONGEST_DELAY - 1)
        share = np.where(open_, np.take_along_axis(development.completeness, rows, 0), 1)
        variance = np.where(open_, np.take_along_axis(development.variance, rows, 0), 0)
        final = chain_ladder.complete(recent[::-1], chain_ladder.Development(share, variance))[::-1]
        share, variance, source = share[::-1], variance[::-1], Source.REVISIONS
    elif len(stated):
        # A few places that are ahead of the others do not make a new latest week.
        reporting = (~np.isnan(recent)).sum(axis=1)
        latest = int(np.flatnonzero(2 * reporting >= reporting.max())[-1])
        share[latest:] = stated[0]
        share[latest::-1][: len(stated)] = np.array(stated)[: latest + 1, None]
        final, source = np.where(recent > 0, recent / share, recent), Source.SETTING
        variance = (_STATED_DOUBT * np.log(share)) ** 2
    else:
        return recent, share, variance, Source.NOTHING
    # What is still to come is also a matter of chance.
    level = np.nan_to_num(final).clip(0) + 0.5
    return final, share, variance + abs(1 - share) / level, source


def looks_incomplete(cases: Floats) -> bool:
    """Whether the latest week of an agent's cases falls more abruptly than an epidemic does."""
    weeks = np.flatnonzero(~np.isnan(cases).all(axis=1))
    if not len(weeks) or weeks[-1] < 1:
        return False
    latest, before = same_places(cases[: weeks[-1] + 1])
    then, earlier = same_places(cases[: weeks[-1]]) if weeks[-1] > 1 else (0, 0)
    # An earlier fall excuses only so much, since the week before may be incomplete too.
    expected = _ABRUPT * before * np.clip(then / earlier if earlier > 0 else 1, 0.75, 1)
    return bool(before > 0 and latest + 2 * np.sqrt(expected) < expected)


def same_places(cases: Floats) -> tuple[float, float]:
    """The cases of the last week and of the one before, at the places that reported in both."""
    both = ~np.isnan(cases[-2:]).any(axis=0)
    return float(cases[-1, both].sum()), float(cases[-2, both].sum())
