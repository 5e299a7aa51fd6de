"""Feeds that have stopped: many cases, and then nothing but zeros up to the latest week."""

import numpy as np

from vaxalloc.core.arrays import Floats, Ints

# With these, under 1% of the places and weeks of seven real outbreaks count as stalled.
_MANY = 15  # cases a week, over the three weeks before the zeros
_FEWEST_ZEROS = 2  # weeks
_WEEKS_BEFORE = 3


def _sudden_zeros(cases: Floats, completeness: Floats) -> Ints:
    """For each column: how many weeks ago its stalled run of zeros began, or 0.

    An outbreak that ends tails off. A feed that stops does so from about its usual level.
    """
    newest_first, share, columns = cases[::-1], completeness[::-1], np.arange(cases.shape[1])
    run = (newest_first > 0).argmax(axis=0)
    rows = np.minimum(run + np.arange(_WEEKS_BEFORE)[:, None], len(cases) - 1)
    earlier = newest_first[rows, columns] / share[rows]
    level = np.nansum(earlier, axis=0) / np.maximum((~np.isnan(earlier)).sum(axis=0), 1)
    is_zero = newest_first[: run.max(initial=0)] == 0
    is_zero &= np.arange(len(is_zero))[:, None] < run
    # A zero in a week that has hardly been reported yet is less of a surprise.
    missed = level * (share[: len(is_zero)] @ is_zero)
    sudden = (level >= _MANY) & (earlier[0] >= np.minimum(level / 4, _MANY))
    # The one week with which a node's counts begin shows no usual level.
    sudden &= ((rows == run + np.arange(_WEEKS_BEFORE)[:, None]) & ~np.isnan(earlier)).sum(0) > 1
    stalled = sudden & (is_zero.sum(axis=0) >= _FEWEST_ZEROS) & (missed >= 2 * _MANY)
    # The feed may have stopped in the middle of the week before its zeros.
    weeks: Ints = stalled * (run + (earlier[0] < level / 10))
    return weeks


def stalled_weeks(cases: Floats, completeness: Floats, confirmed: Ints | int = 0) -> Ints:
    """For each node of one agent: how many of the last weeks count as unknown.

    `cases` are weeks x nodes, and `completeness` is by week. `confirmed` says how many weeks ago a
    zero was that a planner has confirmed, which settles the whole run that it is part of.
    """
    if not len(cases):
        return np.zeros(cases.shape[1], np.intp)
    total = np.where(np.isnan(cases).all(axis=1), np.nan, np.nansum(cases, axis=1))[:, None]
    weeks = np.maximum(_sudden_zeros(cases, completeness), _sudden_zeros(total, completeness))
    return weeks * ((confirmed <= 0) | (confirmed > weeks))
