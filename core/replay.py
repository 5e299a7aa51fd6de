"""What a policy would have done in a real epidemic.

Nothing here is our own model of spread. Real counts are scaled down by the share that doses left
unprotected, with onward spread counted to the power `spread`:

    left_g,t = (1 - efficacy v_g,t-lead-2) (sum_h source_gh left_h,t-1)^spread
    cases_t = real cases_t sum_g ill_g left_g,t
    deaths_t = real deaths_t sum_g dying_g left_g,t-(weeks to die)
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import eye_array, kron, vstack

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.groups import leading
from vaxalloc.core.sharing.budgets import Sharing
from vaxalloc.core.simulation import play
from vaxalloc.core.surveillance.counts import Counts, Measure
from vaxalloc.core.surveillance.estimates import TO_PROTECT, weeks_to_die
from vaxalloc.core.surveillance.impact import case_shares
from vaxalloc.core.surveillance.nowcast import Reports
from vaxalloc.core.surveillance.revisions import Revision, as_known
from vaxalloc.core.vaccine import Vaccine
from vaxalloc.core.world import World

AFTERMATH = 4  # the weeks that are scored after the last decision, unless told otherwise


@dataclass(frozen=True)
class History:
    """A real epidemic, and the part of it that is replayed."""

    counts: Counts  # ending with the last week that is decided or scored
    weeks: int  # that have a decision
    scored_weeks: int
    measure: Measure = "deaths"
    revisions: list[Revision] | None = None  # Without any, a week is known in full once it ends.

    @property
    def before(self) -> int:
        """The weeks before the first."""
        return len(self.counts.cases) - max(self.weeks, self.scored_weeks)

    @property
    def scored(self) -> Floats:
        """Weeks x nodes, as reported."""
        found: Floats = getattr(self.counts, self.measure)
        return found[self.before : self.before + self.scored_weeks]

    @property
    def toll(self) -> Floats:
        return np.nan_to_num(self.scored)


@dataclass(frozen=True)
class Replayed:
    toll: Floats  # weeks x nodes: what remains of the history's
    doses: Floats  # weeks x cells, in people


class Counterfactual:
    """The history as it would have been under some doses."""

    def __init__(self, world: World, history: History, vaccine: Vaccine, spread: float) -> None:
        groups, people = world.groups, world.groups.table(world.people)
        self._history, self._efficacy, self._spread = history, vaccine.efficacy, spread
        attack = leading(groups.contacts)[1]
        self._source = _shares(groups.contacts * attack)
        self.shares = {
            "cases": groups.table(case_shares(world, world.everyone)),
            "deaths": _shares(people * groups.table(world.fatality)),
        }
        self.lag = {"cases": 0, "deaths": weeks_to_die(world, world.everyone)}
        self.wait = vaccine.lead_weeks + TO_PROTECT
        # Each by week, from week 0.
        self._dosed, self._left = [np.zeros_like(people)], [np.ones_like(people)]
        self._seen = {name: np.ones(counts.shape) for name, counts in vars(history.counts).items()}

    def give(self, fraction: Floats) -> None:
        """The next decision: these fractions of each cell get a first dose."""
        self._dosed.append(np.minimum(self._dosed[-1] + fraction.reshape(self._left[0].shape), 1))

    def _remaining(self, measure: str, week: int) -> Floats:
        left = self._left[max(week - self.lag[measure], 0)]
        remaining: Floats = 1 - (self.shares[measure] * (1 - left)).sum(axis=1)
        return remaining

    def _run_through(self, last: int) -> None:
        for week in range(len(self._left), last + 1):
            dosed = self._dosed[min(max(week - self.wait, 0), len(self._dosed) - 1)]
            onward = self._left[-1] @ self._source.T + (self._source.sum(axis=1) == 0)
            self._left.append((1 - self._efficacy * dosed) * onward**self._spread)
            if self._spread:
                for measure, shares in self._seen.items():
                    shares[self._history.before + week - 1] = self._remaining(measure, week)

    def known(self, week: int) -> Reports:
        """As a week begins."""
        self._run_through(week - 1)
        history, end = self._history, self._history.before + week - 1
        real = Reports(history.counts.until(end))
        if history.revisions is not None:
            real = as_known(history.revisions, end, history.counts.cases.shape[1])
        seen = {name: v * self._seen[name][:end] for name, v in vars(real.counts).items()}
        return replace(real, counts=Counts(**seen))

    def toll(self) -> Floats:
        history = self._history
        self._run_through(history.scored_weeks)
        weeks = range(1, history.scored_weeks + 1)
        return history.toll * [self._remaining(history.measure, week) for week in weeks]


def _shares(rows: Floats) -> Floats:
    return ratio(rows, np.broadcast_to(rows.sum(axis=1, keepdims=True), rows.shape))


def supply_of(world: World, weeks: int, stock: float | None) -> Floats:
    """Weeks x agents. One shipment is divided among the agents by their people."""
    if stock is None:
        return np.tile(world.supply, (weeks, 1))
    people = world.everyone.total(world.population)
    return np.outer(np.arange(weeks) == 0, stock * people / people.sum())


def replay(
    world: World,
    history: History,
    rules: Rules,
    vaccine: Vaccine,
    spread: float,
    *,
    sharing: Sharing | None = None,
    stock: float | None = None,
    seed: int = 0,
    on_week: Callable[[], object] = lambda: None,
) -> Replayed:
    """A policy sees earlier weeks alone, and decides as it does in a live campaign."""
    course = Counterfactual(world, history, vaccine, spread)
    doses = np.zeros((history.weeks, len(world.people)))
    weeks = play(
        world,
        None,
        rules=rules,
        sharing=sharing or Sharing(),
        weeks=history.weeks,
        seed=seed,
        supply=supply_of(world, history.weeks, stock),
        vaccine=vaccine,
        counts=course.known,
    )
    for both, played in zip(doses, weeks, strict=True):
        first = np.zeros(len(both))
        first[played.plan.cells], both[played.plan.cells] = played.plan.first, played.plan.fraction
        course.give(first)
        on_week()
    return Replayed(course.toll(), doses * world.people)


def hindsight(
    world: World,
    history: History,
    vaccine: Vaccine,
    *,
    stock: float | None = None,
    pooled: bool = False,
) -> Replayed:
    """The most that direct protection could have done, by a linear programme.

    Second doses and guard-rails are left out, so it is a ceiling under those too. `pooled` lets any
    agent's doses go anywhere.
    """
    world, weeks = world.offering(vaccine), history.weeks
    course, supply = Counterfactual(world, history, vaccine, 0), supply_of(world, weeks, stock)
    wait = course.wait + course.lag[history.measure]
    toll = np.pad(history.toll, ((0, weeks + wait), (0, 0)))
    to_come = toll[::-1].cumsum(axis=0)[::-1][wait : wait + weeks]
    saved = np.repeat(to_come, world.groups.count, axis=1) * course.shares[history.measure].ravel()
    room = np.maximum(world.uptake - world.vaccinated * world.per_member, 0)
    fractions, agents = np.zeros(saved.shape), range(supply.shape[1])
    for members in [[*agents]] if pooled else [[agent] for agent in agents]:
        bloc, own = world.bloc(members), supply[:, members].sum(axis=1)
        cost = world.people[bloc.cells] * world.groups.spread(world.dose_cost[bloc.nodes])
        paying, unit = np.tri(weeks) if vaccine.keeps else np.eye(weeks), max(own.max(), 1)
        once = kron(np.ones((1, weeks)), eye_array(len(cost)))
        best = linprog(
            -saved[:, bloc.cells].ravel(),
            A_ub=vstack([kron(paying, cost[None] / unit), once]),
            b_ub=np.concatenate([paying @ own / unit, room[bloc.cells]]),
        )
        fractions[:, bloc.cells] = np.array(best.x).reshape(weeks, -1)
    for fraction in fractions:
        course.give(fraction)
    return Replayed(course.toll(), fractions * world.people)
