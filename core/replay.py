"""What a policy would have done in a real epidemic.

Nothing here is our own model of spread. Real deaths are scaled down by the share that doses left
unprotected, with onward spread counted to the power `spread`:

    left_g,t = (1 - efficacy v_g,t-2) (sum_h source_gh left_h,t-1)^spread
    deaths_t = real deaths_t sum_g dying_g left_g,t-2
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import eye_array, kron, vstack

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.groups import leading
from vaxalloc.core.sharing.budgets import Sharing
from vaxalloc.core.simulation import play
from vaxalloc.core.surveillance.estimates import WINDOW, Counts
from vaxalloc.core.vaccine import Vaccine
from vaxalloc.core.world import World

TO_PROTECT, TO_DIE = 2, 2  # weeks
AFTERMATH = TO_PROTECT + TO_DIE


@dataclass(frozen=True)
class History:
    """Weeks x nodes, from WINDOW before the first to AFTERMATH after the last; NaN if unknown."""

    cases: Floats
    deaths: Floats

    @property
    def weeks(self) -> int:
        return len(self.cases) - WINDOW - AFTERMATH

    @property
    def toll(self) -> Floats:
        """The real deaths that are scored."""
        return np.nan_to_num(self.deaths[WINDOW:])


@dataclass(frozen=True)
class Replayed:
    deaths: Floats  # weeks x nodes, the aftermath included
    doses: Floats  # weeks x cells, in people


class Counterfactual:
    """The history as it would have been under some doses, week by week from week 1."""

    def __init__(self, world: World, history: History, efficacy: float, spread: float) -> None:
        groups, people = world.groups, world.groups.table(world.people)
        self._history, self._efficacy, self._spread = history, efficacy, spread
        attack = leading(groups.contacts)[1]
        self._source = _shares(groups.contacts * attack)
        self._ill = _shares(people * attack)
        self.dying = _shares(people * groups.table(world.fatality))
        self._dosed = [np.zeros_like(people)] * TO_PROTECT
        self._left = [np.ones_like(people)] * TO_DIE
        self.cases, self.deaths = history.cases.copy(), history.deaths.copy()
        self.spared: list[Floats] = []  # by week and node: the share of the deaths that remain

    def advance(self, fraction: Floats) -> None:
        """Another week, in which these fractions of each cell get a first dose."""
        row = WINDOW + len(self.spared)
        onward = (self._left[-1] @ self._source.T + (self._source.sum(axis=1) == 0)) ** self._spread
        left = (1 - self._efficacy * self._dosed[-TO_PROTECT]) * onward
        self.spared.append(1 - (self.dying * (1 - self._left[-TO_DIE])).sum(axis=1))
        if self._spread:
            self.cases[row] *= (self._ill * left).sum(axis=1)
            self.deaths[row] *= self.spared[-1]
        self._left.append(left)
        self._dosed.append(np.minimum(self._dosed[-1] + fraction.reshape(left.shape), 1))

    def known(self, week: int) -> Counts:
        before = slice(week - 1, week - 1 + WINDOW)
        return Counts.cleaned(self.cases[before], self.deaths[before])

    def result(self, world: World, fractions: list[Floats]) -> Replayed:
        for _ in range(AFTERMATH):
            self.advance(np.zeros(len(world.people)))
        return Replayed(self._history.toll * self.spared, np.array(fractions) * world.people)


def _shares(rows: Floats) -> Floats:
    return ratio(rows, np.broadcast_to(rows.sum(axis=1, keepdims=True), rows.shape))


def replay(
    world: World,
    history: History,
    rules: Rules,
    vaccine: Vaccine,
    spread: float,
    *,
    seed: int = 0,
    on_week: Callable[[], object] = lambda: None,
) -> Replayed:
    """A policy sees earlier weeks alone, and decides as it does in a live campaign."""
    course, fractions = Counterfactual(world, history, vaccine.efficacy, spread), []
    weeks = play(
        world,
        None,
        rules=rules,
        sharing=Sharing(),
        weeks=history.weeks,
        seed=seed,
        vaccine=vaccine,
        counts=course.known,
    )
    for played in weeks:
        first, both = np.zeros((2, len(world.people)))
        first[played.plan.cells], both[played.plan.cells] = played.plan.first, played.plan.fraction
        course.advance(first)
        fractions.append(both)
        on_week()
    return course.result(world, fractions)


def hindsight(world: World, history: History, vaccine: Vaccine) -> Replayed:
    """The most that direct protection could have done, by a linear programme.

    Second doses and guard-rails are left out, so it is a ceiling under those too.
    """
    course, weeks = Counterfactual(world, history, vaccine.efficacy, 0), history.weeks
    to_come = history.toll[::-1].cumsum(axis=0)[::-1][AFTERMATH:]
    saved = np.repeat(to_come, world.groups.count, axis=1) * course.dying.ravel()
    room = np.maximum(world.uptake - world.vaccinated * world.per_member, 0)
    fractions = np.zeros(saved.shape)
    for agent, supply in enumerate(world.supply):
        bloc = world.bloc([agent])
        cost = world.people[bloc.cells] * world.groups.spread(world.dose_cost[bloc.nodes])
        paying = np.tri(weeks) if vaccine.keeps else np.eye(weeks)
        limits = vstack(
            [
                kron(paying, cost[None] / max(supply, 1)),
                kron(np.ones((1, weeks)), eye_array(len(cost))),
            ]
        )
        most = np.concatenate([paying.sum(axis=1) * min(supply, 1), room[bloc.cells]])
        best = linprog(-saved[:, bloc.cells].ravel(), A_ub=limits, b_ub=most)
        fractions[:, bloc.cells] = np.array(best.x).reshape(weeks, -1)
    for fraction in fractions:
        course.advance(fraction)
    return course.result(world, [*fractions])
