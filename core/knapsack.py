"""Two ways to spend each agent's budget within bounds: best first, or evenly."""

import numpy as np

from core.arrays import Floats, ratio
from core.world import Group


def best_first(group: Group, score: Floats, cost: Floats, bound: Floats, budget: Floats) -> Floats:
    """Solve the linear knapsack of equation 11: fill nodes to their bound by falling score."""
    candidates = np.flatnonzero(bound > 0)
    rank_by = -score[candidates]
    price = cost[candidates] * bound[candidates]
    fraction = np.zeros(len(score))
    ends = np.searchsorted(candidates, group.starts).tolist()
    # A running sum over all agents at once would let one agent's round-off reach the next.
    for start, end, available in zip(ends, ends[1:], budget.tolist(), strict=False):
        keys = rank_by[start:end]
        order = keys.argsort()
        ranked = keys[order]
        if (ranked[1:] == ranked[:-1]).any():  # the stable sort is several times slower
            order = keys.argsort(kind="stable")
        order += start
        spent = price[order].cumsum()
        whole = spent.searchsorted(available, side="right")
        fraction[candidates[order[:whole]]] = 1
        if whole < len(order):
            last = order[whole]
            left = available - (spent[whole - 1] if whole else 0)
            fraction[candidates[last]] = min(left / price[last], 1)
    return fraction * bound


def evenly(group: Group, cost: Floats, bound: Floats, budget: Floats) -> Floats:
    """The same fraction at every node of an agent; what a bound turns away goes to the others."""
    full = bound <= 0
    while True:
        left = np.maximum(budget - group.total(cost * bound * full), 0)
        level = group.spread(ratio(left, group.total(cost * ~full)))
        overflowing = ~full & (bound < level)
        if not overflowing.any():
            return np.where(full, bound, level)
        full |= overflowing
