"""How complete the latest weeks of one measure are, from the revisions between vintages.

The development factors are the chain ladder's (Mack, ASTIN Bulletin, 1993), pooled over places,
with one credibility-weighted departure for each place. What is still to come in a week is then
estimated as by Benktander's method (Mack, ASTIN Bulletin, 2000): between what its own reports
imply and what the week before leads one to expect, by how reliable each is.

Arrays here run by delay, so row 0 is the latest week.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from vaxalloc.core.arrays import Bools, Floats, Ints

LONGEST_DELAY = 16  # A week that is older counts as complete.
MOST_VINTAGES = 27
_Singles = NDArray[np.float32]  # These take half the memory, and are precise enough.
_DELAYS = np.arange(LONGEST_DELAY)

# These were chosen on dengue in Brazil's states and in Amazonas, and on influenza in the US.
_HALF_LIFE = 26  # weeks, after which a revision counts half
_SIZE_DISCOUNT = 0.65  # A count weighs as its size to the power 1 - this, so no city dominates.
_PRIOR_REVISIONS = 4  # weighted revisions, at which a place's own slowness counts half
_PRIOR_FIRST = 10  # The same for its first report of a week, which depends on its day of reporting.
_WEEKLY_VARIANCE = 0.01  # of the logarithm of a place's level, from one week to the next
_DISTRUST = 4  # The variance of the revisions understates that of the chain ladder by this factor.
_SKEW = 0.7  # The median of a small count that is still to come lies this far below its mean.
_TELLING_COUNT = 5  # A revision of a smaller count is mostly chance.
_FEWEST_REVISED = 2  # One corrected count is a slip, and tells nothing of delays.


@dataclass(frozen=True)
class Development:
    """Delays x nodes."""

    completeness: Floats  # the share of a week's final count that has been reported
    variance: Floats  # of the logarithm of the factor that is still to come


def have_news(weeks: Ints, vintages: Sequence[Floats]) -> Bools:
    """Vintages x nodes: whether a node has a new or revised count since the vintage before."""
    found = np.ones((len(vintages), vintages[0].shape[1]), dtype=bool)
    for pair, (old, new) in enumerate(pairwise(vintages)):
        gap = min(int(weeks[pair + 1] - weeks[pair]), LONGEST_DELAY)
        before = np.vstack([np.full((gap, new.shape[1]), np.nan), old])[:LONGEST_DELAY]
        found[pair + 1] = (~np.isnan(new) & (new != before)).any(axis=0)
    return found


def estimate_development(weeks: Ints, vintages: Sequence[Floats]) -> Development | None:
    """`vintages` are LONGEST_DELAY x nodes each, as known in the rising `weeks`.

    None means that they hold too few revisions to learn from.
    """
    gaps, ages = np.diff(weeks), weeks[-1] - weeks[1:]
    before, after = np.zeros((2, len(gaps), LONGEST_DELAY, vintages[0].shape[1]), np.float32)
    sent = have_news(weeks, vintages)  # A node that sent nothing says nothing about delays.
    for pair, (old, new) in enumerate(pairwise(vintages)):
        new = new[gaps[pair] :]
        both = (old[: len(new)] >= 0) & (new >= 0) & sent[pair + 1]
        np.copyto(before[pair, : len(new)], old[: len(new)], where=both)
        np.copyto(after[pair, : len(new)], new, where=both)
    if np.count_nonzero(before != after) < _FEWEST_REVISED:
        return None
    recency = (0.5 ** (ages / _HALF_LIFE)).astype(np.float32)[:, None, None]
    weight = recency * (1 + (before + after) / 2) ** -_SIZE_DISCOUNT
    old, new = before * weight, after * weight
    factors = _pooled_factors(old.sum(axis=2, dtype=float), new.sum(axis=2, dtype=float), gaps)
    links = factors[:LONGEST_DELAY] / factors.take(gaps[:, None] + _DELAYS, mode="clip")

    # A place's later revisions are some multiple of those that the pooled factors give it.
    expected = np.einsum("pd,pdn->n", (links[:, 1:] - 1).astype(np.float32), old[:, 1:])
    happened = new[:, 1:].sum(axis=(0, 1)) - old[:, 1:].sum(axis=(0, 1))
    slowness = np.maximum(happened + _PRIOR_REVISIONS, 0) / (
        np.fmax(expected, 0) + _PRIOR_REVISIONS
    )
    own = np.maximum(1 + (factors[:LONGEST_DELAY, None] - 1) * slowness, 0.5)
    first = (new[:, 0].sum(axis=0) + _PRIOR_FIRST) / (links[:, 0] @ old[:, 0] + _PRIOR_FIRST)
    own[0] = own[1] * factors[0] / factors[1] * first
    return Development(1 / own, _variance(before, after, links.astype(np.float32), recency))


def _pooled_factors(old: Floats, new: Floats, gaps: Ints) -> Floats:
    """By delay: what a count must be multiplied by to be final. Vintages may be weeks apart."""
    factors = np.ones(LONGEST_DELAY + 1)
    for delay in reversed(_DELAYS):
        final = new[:, delay] @ factors.take(delay + gaps, mode="clip")
        # Half a count on both sides keeps a delay that has hardly any counts near its neighbour.
        factors[delay] = (final + factors[delay + 1] / 2) / (old[:, delay].sum() + 1 / 2)
    return factors


def _variance(before: _Singles, after: _Singles, links: _Singles, recency: _Singles) -> Floats:
    """The revisions' scatter at each delay, added up over those to come, and each place's own."""
    telling = recency * (before + after >= 2 * _TELLING_COUNT)
    squares = np.log((after + 0.5) / (before * links[..., None] + 0.5)) ** 2
    squares, telling = (np.minimum(squares, 4) * telling).sum(axis=0), telling.sum(axis=0)
    by_delay = squares.sum(axis=1) / np.maximum(telling.sum(axis=1), 1e-9)
    by_node = (squares.sum(axis=0) + 0.3) / (by_delay @ telling + 0.3)
    return np.outer(by_delay[::-1].cumsum()[::-1], by_node).astype(float)


def complete(reported: Floats, development: Development) -> Floats:
    """The median of each week's final count, or NaN where nothing has been reported."""
    final, known = reported.copy(), reported >= 0
    level, doubt = np.full((2, reported.shape[1]), np.nan)
    for delay in reversed(_DELAYS):
        count, share = np.fmax(reported[delay], 0), development.completeness[delay]
        prior = level + 0.02
        # These are the variances of the expectation and of the reports, relative to the level.
        doubt = doubt + _WEEKLY_VARIANCE + 0.5 / (prior + 1)
        noise = _DISTRUST * development.variance[delay] + np.fmax(1 - share, 1e-6) / (share * prior)
        credibility = np.where(np.isnan(prior), 1, doubt / (doubt + noise))
        expected = credibility * count / share + (1 - credibility) * np.nan_to_num(prior)
        to_come = (1 - share) * expected
        final[delay] += known[delay] * np.where(share < 1, np.fmax(to_come - _SKEW, 0), to_come)
        level = np.where(known[delay], np.fmax(count + to_come, 0), level)
        doubt = np.where(known[delay], np.nan_to_num(doubt) * (1 - credibility), doubt)
    return np.where(known, np.fmax(final, 0), reported)
