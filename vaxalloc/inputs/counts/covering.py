"""From counts with a bare date, to counts that cover a run of days."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cache
from itertools import pairwise

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.inputs.counts.entries import LONGEST_GAP, Entries, Kind, joined, merged
from vaxalloc.inputs.counts.rhythm import is_filler, rhythm
from vaxalloc.inputs.tables.reading import Dated

CONTEXT_DAYS = 35  # either side of new counts, in which stored ones show their node's rhythm


def _by_node(entries: Entries) -> Iterator[slice]:
    edges = np.flatnonzero(np.diff(entries.nodes, prepend=-1, append=-1))
    return (slice(*ends) for ends in pairwise(edges.tolist()))


@dataclass(frozen=True)
class Covering:
    start: date
    dated: Dated | None
    days: int  # that a heading gives to every date, or 0
    dates: Ints  # all the table's bare ones, rising
    zeros: bool  # whether a node had none on those of them that it lacks

    def is_first(self, dates: Ints, days: Ints) -> bool:
        """Unless it is said, a date ends its period, but for a day on which weeks begin."""
        if self.dated or not (weekly := dates[days == 7]).size:
            return self.dated == "first"
        offset = int(np.bincount(weekly % 7).argmax())
        monday = (self.start.weekday() + offset) % 7 == 0
        return 2 * len(weekly) > len(dates) and (offset == 0 or (monday and offset != 6))

    def settled(self, dates: Ints, days: Ints) -> tuple[Ints, Ints]:
        """The last day and the length of each report's period. `days` is its rhythm."""
        if not self.is_first(dates, days):
            return dates, days
        own = rhythm(-dates[::-1])[::-1]
        days = np.where((own > 0) & (days > 0) & (not self.days), own, days)
        return dates + np.maximum(days, 1) - 1, days

    def _days(self, dates: Ints, of_table: Ints) -> Ints:
        gaps = np.diff(dates)
        if self.days and not (gaps < self.days).any():
            return np.full(len(dates), self.days)
        own, shared = rhythm(dates), of_table[np.searchsorted(self.dates, dates)]
        if len(dates) <= 2 and len(self.dates) > 2:  # too few to have a rhythm of their own
            return shared * (shared > 1)
        by_table = ((own == 0) & (shared > 5)) | (self.zeros & (shared > 0) & (own < 7))
        return np.where(by_table, shared, own)

    def cover(self, sent: Entries, known: Entries) -> Entries:
        """`sent` are in order, and SCATTERED where they have only a date.

        A node with too few of those goes by its stored ones, whose own periods it may then settle.
        """
        bare = sent.where(sent.kind == Kind.SCATTERED)
        if not len(bare):
            return _trimmed(sent)
        of_table, parts = rhythm(self.dates), [sent.where(sent.kind != Kind.SCATTERED)]
        known = known.where(np.isin(known.kind, (Kind.RHYTHM, Kind.SCATTERED)))

        @cache
        def alone(dates: bytes) -> tuple[Ints, Ints]:
            found = np.frombuffer(dates, np.intp)
            return self.settled(found, self._days(found, of_table))

        last, days = np.zeros((2, len(bare)), np.intp)
        kept = np.ones(len(bare), dtype=bool)
        for own in _by_node(bare):
            dates, node = bare.day[own], bare.nodes[own.start]
            if len(dates) > 14 and dates[1] - dates[0] == 1:
                kept[own] = ~is_filler(dates, bare.value[own])
            rows = own.start + np.flatnonzero(kept[own])
            last[rows], days[rows] = alone(bare.day[rows].tobytes())
            if len(dates) <= 2 and len(known):
                stored = known.where(np.arange(*np.searchsorted(known.nodes, [node, node + 1])))
                may_correct = not self.days and np.isin(dates, stored.day[stored.days == 1]).all()
                if (may_correct or not days[rows].any()) and len(
                    found := self._beside(bare.where(rows), stored)
                ):
                    kept[rows] = False
                    parts.append(found)
        parts.append(_with_periods(bare, last, days).where(kept))
        return _trimmed(joined(parts))

    def _beside(self, sent: Entries, stored: Entries) -> Entries:
        near = (stored.day >= sent.day[0] - CONTEXT_DAYS) & (
            stored.first <= sent.day[-1] + CONTEXT_DAYS
        )
        stored = stored.where(near)
        if self.is_first(sent.day, np.full(len(sent), 7)):
            stored = replace(
                stored, day=np.where(self.dated or stored.is_week, stored.first, stored.day)
            )
        every = merged([stored, sent])
        last, days = self.settled(every.day, rhythm(every.day))
        if not len(stored) or not days.any():
            return Entries.none()
        return _with_periods(every, last, days).where(every.kind == Kind.SCATTERED)


def _with_periods(entries: Entries, last: Ints, days: Ints) -> Entries:
    kind = np.where(days > 0, Kind.RHYTHM, Kind.SCATTERED).astype(np.uint8)
    return replace(entries, day=last, days=np.maximum(days, 1), kind=kind)


def _trimmed(entries: Entries) -> Entries:
    """In order. A period that follows from a rhythm begins no sooner than the one before ends.

    Nor does one that is written as beginning on that very day, as in 5 to 12 and 12 to 19 May.
    """
    entries = entries.where(np.argsort(entries.keys, kind="stable"))
    since = np.maximum(np.diff(entries.keys, prepend=-LONGEST_GAP * 4), 1)
    days = np.where(entries.kind == Kind.RHYTHM, np.minimum(entries.days, since), entries.days)
    joining = (days == since + 1) & (since > 1)
    return replace(
        entries, days=days - (joining | (np.roll(joining, -1) & (days > 1) & (since > LONGEST_GAP)))
    )


def runs_of(periods: Entries) -> tuple[Entries, Entries]:
    """The days that a table of one node covers and, if it is by day, the days between them too.

    Weeks stay whole, so that their zeros go where their counts would.
    """
    single = periods.day[periods.days == 1]

    def runs(longest_gap: int) -> Entries:
        breaks = np.flatnonzero(np.diff(single) > longest_gap)
        first, last = single[np.append(0, breaks + 1)], single[np.append(breaks, -1)]
        return Entries.of(0 * last, last, last - first + 1, 0, Kind.NONE)

    longer = periods.where(periods.days > 1)
    longer = Entries.of(longer.nodes, longer.day, longer.days, 0, Kind.STATED)
    longer = longer.where(np.diff(longer.day, prepend=-(10**9)) >= longer.days)
    if not len(single):
        return longer, Entries.none()
    return merged([longer, runs(1).without(longer)]), runs(LONGEST_GAP).without(longer)


def at_nodes(periods: Entries, nodes: Ints) -> Entries:
    """The same at each of some rising nodes."""
    every = periods.where(np.tile(np.arange(len(periods)), len(nodes)))
    return replace(every, nodes=np.repeat(nodes, len(periods)))
