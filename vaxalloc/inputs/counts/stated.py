"""A file's counts as it stated them, and what they come to beside the counts that are known."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.inputs.counts.covering import CONTEXT_DAYS, Covering, at_nodes, runs_of
from vaxalloc.inputs.counts.entries import (
    LONGEST_GAP,
    MEASURES,
    Counted,
    Entries,
    Kind,
    joined,
    merged,
)
from vaxalloc.inputs.counts.rhythm import MONTH
from vaxalloc.inputs.counts.series import weeks_in
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Message

ALWAYS_KNOWN = -(10**6)  # The day of a row whose `known_on` is empty.


def limit_weeks(count: int, limits: Limits, source: Literal["counts", "zeros", "reply"]) -> None:
    """Weeks of nodes cost more than stored counts do, as rows of a reply."""
    excess = Message("too-many-node-weeks", source=source, count=count)
    within_limit(5 * count, limits.max_counts, excess, "counts")


@dataclass(frozen=True)
class Stated:
    """Bare dates are still to be given their periods. Of a line list, this holds only sums."""

    counted: Counted
    periods: Entries  # Those that the table has at any node, as if they were all at the first.
    covering: Covering
    zeros_at: Ints  # The nodes at which a count that is left out is 0.
    measures: tuple[Measure, ...]  # Those that the table has a column of.
    line_list: bool
    # With a column `known_on`: every version of each count, oldest first, and the day of each.
    versions: Mapping[Measure, tuple[Entries, Ints]] = field(default_factory=dict)

    @property
    def days_known(self) -> list[int]:
        return sorted(
            {day for _, days in self.versions.values() for day in np.unique(days).tolist()}
        )

    def as_known(self, day: int) -> "Stated":
        if not self.versions:
            return self
        counted = {
            m: merged([each.where(days <= day)]) for m, (each, days) in self.versions.items()
        }
        last = joined([*counted.values()]).day.max(initial=self.periods.day.min())
        periods = self.periods.where(self.periods.day <= last)
        return replace(self, counted=counted, periods=periods, versions={})

    @property
    def nodes(self) -> Ints:
        return np.union1d(joined([*self.counted.values()]).nodes, self.zeros_at)

    @property
    def days(self) -> range:
        return range(int(self.periods.first.min()), int(self.periods.day.max()) + 1)

    def days_around(self) -> range:
        """Those whose stored counts bear on it."""
        before, after = 21, 7  # for what is surprising
        if any((each.kind == Kind.TOTAL).any() for each in self.counted.values()):
            before = after = LONGEST_GAP + 7
        elif len(self.covering.dates):
            before, after = CONTEXT_DAYS, CONTEXT_DAYS + MONTH
        return range(self.days.start - before, self.days.stop - 1 + after)

    def covered(self, known: Counted) -> Counted:
        """In order, each with its period."""
        return {m: self.covering.cover(self.counted[m], known[m]) for m in MEASURES}

    def with_zeros(self, covered: Counted, known: Counted, limits: Limits | None) -> Counted:
        """Counts that were once taken in are settled again without `limits`."""
        found = dict(covered)
        for measure in self.measures if len(self.zeros_at) else ():
            are_totals = (covered[measure].kind == Kind.TOTAL).any()
            fill = self._with_first_totals if are_totals else self._with_zeros
            found[measure] = fill(covered[measure], known[measure], limits)
        if self.line_list:
            # A death may be dated after the list's last case, and says nothing of the cases then.
            cases, stored = found["cases"], known["cases"]
            last = cases.day[cases.value > 0].max(initial=self.days.start)
            later = stored.where((stored.first > last) & (stored.value > 0))
            zeros = cases.where(cases.value == 0).without(later)
            found["cases"] = merged([cases.where(cases.value != 0), zeros])
        return found

    def _limit_zeros(self, weeks: int, limits: Limits | None) -> None:
        if limits:
            limit_weeks(len(self.zeros_at) * weeks, limits, "zeros")

    def _with_zeros(self, entries: Entries, known: Entries, limits: Limits | None) -> Entries:
        """At the table's dates. The days between them get zeros too, where nothing is known."""
        nodes, dates = self.zeros_at, self.covering.dates
        periods = self.covering.cover(self.periods, Entries.none())
        # The rhythm of one or two dates follows from stored counts, which `entries` may hold too.
        if len(dates) <= 2 and len(own := entries.where(self._at_own_dates(entries))):
            scattered = own.kind == Kind.SCATTERED
            if not scattered.any():
                periods = merged([replace(own, nodes=0 * own.nodes)])
            elif scattered.all() and len(self.periods) == 1:
                zeros = at_nodes(replace(own.where(np.arange(1)), value=np.zeros(1)), nodes)
                # A zero for one day would otherwise stand for a week that is known to be longer.
                entries = merged([zeros.where(~zeros.overlaps(known)), entries])
        dated, between = runs_of(periods)
        if self.line_list and len(between):
            dated = merged([dated.where(dated.kind != Kind.NONE), between])
            between = replace(between, days=between.days + between.first % 7)
        self._limit_zeros(int(max(weeks_in(dated).sum(), weeks_in(between).sum())), limits)
        entries = merged([at_nodes(dated, nodes).without(entries), entries])
        others = at_nodes(between, nodes).without(entries)
        kept = known.where(~known.overlaps(entries))
        return merged([others.without(kept), entries])

    def _at_own_dates(self, entries: Entries) -> Ints:
        days = self.periods.day
        after = np.searchsorted(days, entries.day, "right")
        return np.flatnonzero(np.searchsorted(days, entries.first) < after)

    def _with_first_totals(self, totals: Entries, known: Entries, limits: Limits | None) -> Entries:
        """A node's total is 0 at the table's dates before its first row, unless it had a case."""
        dates = merged([replace(totals, nodes=0 * totals.nodes, value=0 * totals.value)])
        self._limit_zeros(len(dates), limits)
        first = np.full(self.zeros_at.max() + 1, np.iinfo(np.intp).max)
        np.minimum.at(first, totals.nodes, totals.day)
        earlier = known.where((known.value != 0) & (known.day < first[known.nodes]))
        zeros = at_nodes(dates, np.setdiff1d(self.zeros_at, earlier.nodes))
        return merged([zeros.where(zeros.day < first[zeros.nodes]), totals])
