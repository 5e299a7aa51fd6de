"""Entries added up by week."""

from dataclasses import dataclass

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.service.surveillance.entries import TOTAL, WHOLE_WEEK, Entries

_LEAST_PART = 0.5  # of a week, that can stand for the whole


@dataclass(frozen=True)
class Series:
    """Weeks x nodes."""

    weeks: Ints  # rising by one
    counts: Floats  # new ones; NaN where unknown
    part: Floats  # how much of the week its days cover

    def usable(self, weeks: Ints) -> Floats:
        """For some weeks, with those that are partly reported scaled up or left out."""
        found = np.full((len(weeks), self.counts.shape[1]), np.nan)
        rows = weeks - self.weeks[:1].sum()
        inside = (rows >= 0) & (rows < len(self.weeks))
        part = self.part[rows[inside]]
        found[inside] = self.counts[rows[inside]] / np.where(part >= _LEAST_PART, part, np.nan)
        return found


def weekly(entries: Entries, nodes: int) -> Series:
    """`entries` are merged, and so in the order of node and day."""
    week = entries.week
    weeks = np.arange(week.min(), week.max() + 1) if len(week) else np.zeros(0, np.intp)
    shape, row = (len(weeks), nodes), week - weeks[:1].sum()
    place, total = row * nodes + entries.nodes, entries.kind & TOTAL > 0

    def summed(values: Floats | None, among: np.ndarray) -> Floats:
        return np.bincount(place[among], values, shape[0] * nodes).reshape(shape).astype(float)

    counts = np.where(summed(None, ~total) > 0, summed(entries.value[~total], ~total), np.nan)
    if total.any():
        totals = np.full(shape, np.nan)
        totals[row[total], entries.nodes[total]] = entries.value[total]  # the last of each week
        counts = _differences(totals, counts)
    part, daily = np.ones(shape), entries.kind & WHOLE_WEEK == 0
    days = summed(None, daily)
    if len(by_day := np.flatnonzero(days.max(axis=0, initial=0) >= 3)):
        first, last = np.full(shape, 7), np.full(shape, -1)
        np.minimum.at(first.ravel(), place[daily], entries.day[daily] % 7)
        np.maximum.at(last.ravel(), place[daily], entries.day[daily] % 7)
        # Some report on working days alone, so a week is measured by the node's other weeks.
        several = (days > 0).sum(axis=0) > 2
        opens, closes = first.min(axis=0) * several, np.where(several, last.max(axis=0), 6)
        known = ~np.isnan(counts)
        for edge, missed in (
            (known.argmax(axis=0), (first - opens) * (summed(None, total) == 0)),
            (len(weeks) - 1 - known[::-1].argmax(axis=0), closes - last),
        ):
            at = edge[by_day], by_day
            part[at] -= missed[at] * (days[at] > 0) / (closes - opens + 1)[by_day]
    return Series(weeks, counts, part)


def _differences(totals: Floats, new: Floats) -> Floats:
    """After a gap, a week gets only its share. A first total may hold a whole past epidemic."""
    counts, running, since = new.copy(), np.full(new.shape[1], np.nan), np.zeros(new.shape[1])
    for week, total in enumerate(totals):
        since += 1
        given = ~np.isnan(total)
        following = totals[week + 1] - total if week + 1 < len(totals) else np.nan
        opening = np.where(total <= 2 * np.nan_to_num(following) + 10, total, new[week])
        step = np.where(np.isnan(running), opening, (total - running) / since)
        counts[week] = np.where(given, step, new[week])
        running = np.where(given, total, running + np.nan_to_num(new[week]))
        since *= ~given & np.isnan(new[week])
    return counts
