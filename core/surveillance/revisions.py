"""Weekly counts with the week in which each figure became known, for replays."""

from dataclasses import dataclass

import numpy as np

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.surveillance.chain_ladder import LONGEST_DELAY, MOST_VINTAGES
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.nowcast import Reports, Vintage


@dataclass(frozen=True)
class Revision:
    """The figures that one upload gave or changed. Weeks are rows of the history, from 0."""

    known_by: int  # the first week whose decision knew them
    weeks: Ints
    nodes: Ints
    cases: Floats
    deaths: Floats


def as_known(revisions: list[Revision], week: int, nodes: int) -> Reports:
    """What the decision of a week knew. `revisions` are in the order in which they became known."""
    counts, vintages = Counts(*np.full((2, week, nodes), np.nan)), dict[int, Vintage]()
    known = [each for each in revisions if each.known_by <= week]
    kept = sorted({each.known_by for each in known})[-MOST_VINTAGES:]
    for each in known:
        inside = each.weeks < week
        at = each.weeks[inside], each.nodes[inside]
        counts.cases[at], counts.deaths[at] = each.cases[inside], each.deaths[inside]
        if each.known_by >= max(kept[0], 1):
            latest = counts.until(each.known_by).last(LONGEST_DELAY)
            vintages[each.known_by] = Vintage(each.known_by - week, latest)
    return Reports(counts, [*vintages.values()])
