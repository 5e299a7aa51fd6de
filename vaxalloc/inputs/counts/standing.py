"""What an agent's uploads and withdrawals come to. Only this module puts them together."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.inputs.counts.covering import at_nodes
from vaxalloc.inputs.counts.entries import (
    MEASURES,
    Counted,
    Entries,
    Kind,
    joined,
    merged,
    revision,
)
from vaxalloc.inputs.counts.stated import Stated

# A file's counts; or the changes that a release before format 0009 stored of a file; or the weeks
# whose counts were withdrawn.
Content = Stated | Counted | list[int]


@dataclass(frozen=True)
class Sending:
    """What decides whether an upload or a withdrawal counts, and in which turn."""

    number: int  # in the order of sending
    source: str | None
    known_on: int | None  # The day, if its sender gave one.
    open_week: int

    @property
    def day_known(self) -> int:
        """Without a date of its own, it is known from the first day of its open week."""
        return 7 * self.open_week - 7 if self.known_on is None else self.known_on


T = TypeVar("T", bound=Sending)


def in_effect(sent: Sequence[T]) -> list[T]:
    """In the order in which they became known, and with only the last of each source.

    One without a date is known from the first day of its open week, but it never goes before one
    that was sent earlier, since it may be meant to correct that.
    """
    days: list[int] = []
    order: list[T] = []
    last_sent = {each.source: each for each in sent}
    for each in sent:
        day = each.day_known
        if each.known_on is None:
            if each.source and last_sent[each.source] is not each:
                continue  # Any later upload of its name replaces it, whatever that one's date.
            day = max([day, *days[-1:]])
        at = bisect_right(days, day)
        days.insert(at, day)
        order.insert(at, each)
    last = {each.source: each for each in order}
    return [each for each in order if each.source is None or last[each.source] is each]


def nothing() -> Counted:
    return {measure: Entries.none() for measure in MEASURES}


def nodes_of(content: Content) -> Ints:
    if isinstance(content, Stated):
        return content.nodes
    return np.unique(joined([] if isinstance(content, list) else [*content.values()]).nodes)


def withdrawal(known: Entries, weeks: Sequence[int]) -> Entries:
    """The changes that take some weeks away. A longer count goes whole, unless it is a zero."""
    chosen = np.unique(weeks)
    taken = known.where(
        np.searchsorted(chosen, known.first_week) < np.searchsorted(chosen, known.week, "right")
    )
    zeros = taken.where(taken.kind == Kind.NONE)
    gone = Entries.of(0 * chosen, 7 * chosen - 1, 7, 0, Kind.NONE)
    return joined([taken.taken_back(), zeros.without(at_nodes(gone, np.unique(zeros.nodes)))])


def _with_changes(known: Entries, changes: Entries) -> Entries:
    """What they once replaced may have been taken back since, so they replace what they overlap."""
    new = merged([changes])
    periods = new.where(new.kind != Kind.TOTAL)
    known = merged([known, changes.taken_back()])
    outdated = known.overlaps(periods) & (known.kind != Kind.TOTAL)
    left = known.where(outdated & (known.kind == Kind.NONE)).without(periods)
    return merged([known.where(~outdated), left, new])


def _without(known: Entries, weeks: list[int], spared: list[Entries]) -> Entries:
    if not weeks:
        return known
    changes = withdrawal(known, weeks)
    taken, known = changes.where(np.isnan(changes.value)), merged([known, changes])
    for each in spared:
        known = merged([known, each.where(each.overlaps(taken) & ~each.overlaps(known))])
    return known


def replay(order: Sequence[tuple[int, Content]], before: Counted | None = None) -> Counted:
    """The counts after some contents, which are in effect in that order. Each has its `number`."""
    known = before or nothing()
    settled: list[tuple[int, Counted]] = []
    for number, content in order:
        if isinstance(content, Stated):
            first = content.days_around().start
            near = {m: each.where(each.day >= first) for m, each in known.items()}
            counts = content.with_zeros(content.covered(near), near, None)
            settled.append((number, counts))
            known = {m: merged([known[m], revision(near[m], counts[m])]) for m in MEASURES}
        elif isinstance(content, list):
            # A withdrawal spares what was sent after it, even if that was known before.
            spared = [counts for later, counts in reversed(settled) if later > number]
            known = {m: _without(known[m], content, [each[m] for each in spared]) for m in MEASURES}
        else:
            known = {m: _with_changes(known[m], content[m]) for m in MEASURES}
    return known


def difference(before: Entries, after: Entries) -> Entries:
    """The changes that make the one into the other. Both are in order."""
    if not len(before):
        return after
    at = np.minimum(np.searchsorted(before.keys, after.keys), len(before) - 1)
    same = np.all([getattr(before, name)[at] == v for name, v in vars(after).items()], axis=0)
    gone = before.where(~np.isin(before.keys, after.keys))
    return joined([gone.taken_back(), after.where(~same)])
