"""Running totals: telling them from new counts, and taking their differences."""

import re
from dataclasses import replace
from datetime import date

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.inputs.counts.entries import LONGEST_GAP, Entries, Kind
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Remedy

_SAYS_SO = re.compile("cumul|^a?cum|cum$|todate|sofar|ytd|runningtotal")
_SETTLING = Remedy("cumulative", ("true", "false", "cases", "deaths"))


def _slowing(entries: Entries) -> tuple[float, float]:
    """The growth of the sum over nodes in its last third, and that over its first third's."""
    day = np.unique(entries.day, return_inverse=True)[1]
    total: Floats = np.bincount(day, entries.value).astype(float)
    growth = np.diff(np.log(np.maximum(total, 0) + 1))
    third = max(len(growth) // 3, 1)
    late, early = growth[-third:], growth[:third]
    return float(late.mean()), float(late.sum() / max(early.sum(), 1e-9))


def are_totals(table: Table, measure: str, entries: Entries, reading: Reading) -> bool:
    """As the option or a tag says. What only looks like totals is a fault until the option does."""
    same_node = np.diff(entries.nodes) == 0
    steps = np.diff(entries.value)[same_node]
    rises, falls, periods = (steps > 0).sum(), (steps < 0).sum(), len(np.unique(entries.day))
    heading, name = table.headings.get(measure, measure), table.layout.name
    tagged = reading.cumulative is None and "+cumulative" in table.tags.get(measure, "").lower()
    said = tagged or reading.cumulative in ("true", measure)

    def refuse(message: Message) -> None:
        table.findings.add(Fault(message, table=name, column=heading, remedies=(_SETTLING,)))

    if said and falls >= 5 and falls > rises / 3:
        refuse(Message("running-totals-fall"))
    elif said and len(entries):
        table.findings.note("taken-as-running-totals", table=name, heading=heading)
        if (steps[np.diff(entries.day)[same_node] > LONGEST_GAP] > 0).any():
            table.findings.warn("running-totals-new-baseline", table=name, heading=heading)
    elif reading.cumulative is None and len(entries) and _SAYS_SO.search(plain(heading)):
        refuse(Message("running-totals-by-heading"))
    elif reading.cumulative is None and periods > 1 and rises >= 3 + 30 * falls:
        # A young epidemic never falls either, but its growth does not fade as a total's does.
        lately, kept = _slowing(entries)
        likely = kept < 0.4 or (table.is_file and (lately < 0.05 or kept < 0.8))
        if likely and periods >= (4 if table.is_file else 8):
            refuse(Message("running-totals-by-shape"))
        elif table.is_file and (likely or rises >= 10 + 100 * falls or "total" in plain(heading)):
            doubt = Message("counts-rarely-fall", table=name, heading=heading)
            table.findings.ask(doubt, _SETTLING)
    elif reading.cumulative is None and table.is_file and periods >= 12 and rises >= 20 + 5 * falls:
        # Totals fall whenever cases move to another place. New counts fall about as often as not.
        table.findings.ask(Message("counts-rarely-fall", table=name, heading=heading), _SETTLING)
    elif reading.cumulative is None and rises > 1 > falls and "total" in plain(heading):
        doubt = Message("counts-never-fall", table=name, heading=heading)
        table.findings.ask(doubt, _SETTLING)
    return said


def _new_year(day: Ints, start: date) -> Ints:
    """The latest 1 January, which for a year of weeks may still be three days ahead."""
    origin = np.datetime64(start)
    found: Ints = ((origin + day + 3).astype("M8[Y]").astype("M8[D]") - origin).astype(np.intp)
    return found


def increments(entries: Entries, start: date | None) -> Entries:
    """With each running total as what is new since the entry before, or NaN if it is a baseline.

    A total that falls by half at a new year has begun again from 0.
    """
    if not (is_total := entries.kind == Kind.TOTAL).any():
        return entries
    at, keys = np.flatnonzero(is_total), entries.keys
    day, total = entries.day[at], entries.value[at]
    gap = np.diff(keys[at], prepend=-2 * LONGEST_GAP)
    chained, before = gap <= LONGEST_GAP, np.roll(total, 1)
    between = np.diff(np.cumsum(np.where(is_total, 0, entries.value))[at], prepend=0)
    value, days = total - before - between, np.diff(keys, prepend=0)[at]
    if start:
        new_year = _new_year(day, start)
        again = chained & (2 * total < before) & (day - gap < new_year + 7)
        value = np.where(again, total, value)
        days = np.where(
            again & (days > 7), np.minimum(days, np.maximum(day - new_year + 1, 7)), days
        )

    # A first total may hold a whole past epidemic. It counts only if it is like what follows.
    following = np.append(gap[1:], 0) * np.append(chained[1:], False)
    own = np.where(entries.days[at] > 1, entries.days[at], np.clip(following, 1, 7))
    ahead = np.minimum(
        np.searchsorted(keys[at], keys[at] + 7),
        np.searchsorted(keys[at], keys[at] + LONGEST_GAP, "right") - 1,
    )
    daily = (total[ahead] - total) / np.maximum(keys[at][ahead] - keys[at], 1)
    opening = np.where(total <= 2 * daily * np.maximum(own, 2) + 10, total, np.nan)
    # After new counts at its node, it may hold those too.
    follows_counts = (np.diff(keys, prepend=-2 * LONGEST_GAP) <= LONGEST_GAP)[at]
    opening[follows_counts & (entries.value[at - 1] > 0) & (total > 0)] = np.nan
    own = np.minimum(own, np.diff(keys, prepend=-2 * LONGEST_GAP)[at])
    found = replace(
        entries, days=entries.days.copy(), value=entries.value.copy(), kind=entries.kind.copy()
    )
    found.value[at], found.days[at] = (
        np.where(chained, value, opening),
        np.where(chained, days, own),
    )
    found.kind[at] = np.where(chained | (following > 0), Kind.STATED, Kind.SCATTERED)
    return found
