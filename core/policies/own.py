"""A policy of one's own: a function that scores nodes, of which the highest is filled first."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from vaxalloc.core import draws
from vaxalloc.core.allocation.knapsack import best_first
from vaxalloc.core.allocation.situation import Choice, Situation
from vaxalloc.core.arrays import Floats
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.world import Bloc
from vaxalloc.messages import Message


class PolicyError(Exception):
    """A policy of one's own is missing, has raised, or has returned what cannot be used."""

    @property
    def message(self) -> Message:
        """The message that it was raised with. Other people's code may raise it with a text."""
        given = self.args[0] if self.args else None
        return given if isinstance(given, Message) else Message("policy-error", cause=str(self))


def function_not_given(policy: str) -> PolicyError:
    return PolicyError(Message("policy-function-not-given", policy=policy))


@dataclass(frozen=True)
class PolicyView:
    """What one agent knows as a week begins.

    Each array is read-only, and has a value for each of the agent's nodes, in the order of their
    ids. In a world with groups each has the shape (nodes, groups).
    """

    week: int
    agent: str
    budget: float  # doses, after second doses and the floor
    population: Floats
    susceptible: Floats  # people
    infected: Floats
    vaccinated: Floats  # people whose dose still counts
    fatality: Floats  # the share of the infected who die
    a: Floats  # of the Beta belief about efficiency
    b: Floats
    _seed: int
    nodes: tuple[str, ...] = ()  # their ids
    # As reported: weeks x nodes, ending with last week. NaN is unknown. Without counts, no weeks.
    cases: Floats = field(default_factory=lambda: np.zeros((0, 0)))
    deaths: Floats = field(default_factory=lambda: np.zeros((0, 0)))

    @cached_property
    def rng(self) -> np.random.Generator:
        """Random numbers that the seed, the week and the agent fix."""
        return np.random.default_rng(draws.digest(self._seed, "own", self.week, self.agent))


Scorer = Callable[[PolicyView], ArrayLike]


class OwnPolicy(str):
    """A policy's name, which carries its function to wherever the name goes."""

    function: Scorer

    def __new__(cls, name: str, function: Scorer) -> Self:
        named = super().__new__(cls, name)
        named.function = function
        return named

    def __deepcopy__(self, _: object) -> Self:
        return self

    def _scores(self, view: PolicyView) -> Floats:
        """By node and group."""

        def failure(how: Message) -> PolicyError:
            return PolicyError(
                Message(
                    "policy-failed-in-week",
                    policy=self,
                    agent=view.agent,
                    week=view.week,
                    failure=how,
                )
            )

        try:
            with np.errstate(all="ignore"):
                answer = self.function(view)
        except (Exception, SystemExit) as error:
            cause = f"{type(error).__name__}: {error}"
            raise failure(Message("policy-raised", cause=cause)) from error
        shape = view.population.shape
        try:
            scores = np.asarray(answer).astype(float, casting="same_kind")
        except (TypeError, ValueError) as error:
            raise failure(Message("scores-not-numbers", type=type(answer).__name__)) from error
        if scores.shape not in (shape, shape[:1]):
            raise failure(
                Message("scores-wrong-shape", shape=str(scores.shape), expected=str(shape))
            )
        people = view.population.reshape(shape[0], -1)
        scores = np.broadcast_to(scores.reshape(shape[0], -1), people.shape)
        if np.isnan(scores[people > 0]).any():  # where nobody lives, any share is 0 / 0
            raise failure(Message("scores-nan"))
        finite: Floats = np.nan_to_num(scores).ravel()
        return finite

    def choose(self, situation: Situation) -> Choice:
        world, bloc, state = situation.world, situation.bloc, situation.state
        groups, beliefs, people = world.groups, situation.beliefs, world.people[bloc.cells]
        by_cell = {
            "population": people,
            "susceptible": state.compartments.susceptible,
            "infected": state.compartments.infected,
            "vaccinated": np.minimum(state.register.covered, 1) * people,
            "fatality": world.fatality[bloc.cells],
            "a": groups.spread(beliefs.a),
            "b": groups.spread(beliefs.b),
        }

        def shown(values: Floats, nodes: slice) -> Floats:
            own = _copied(groups.table(values)[nodes])
            return own.ravel() if groups.count == 1 else own

        nothing = np.zeros((0, bloc.starts[-1]))
        counts = situation.estimates.completed if situation.estimates else Counts(nothing, nothing)

        views = (
            PolicyView(
                situation.week,
                world.agent_ids[agent],
                float(budget),
                **{name: shown(values, nodes) for name, values in by_cell.items()},
                _seed=situation.seed,
                nodes=tuple(world.node_ids[world.starts[agent] : world.starts[agent + 1]]),
                **{name: _copied(values[:, nodes]) for name, values in vars(counts).items()},
            )
            for agent, budget, nodes in zip(
                bloc.agents, situation.budget, bloc.slices(), strict=True
            )
        )
        score = np.concatenate([*map(self._scores, views)])
        best = np.where(people > 0, score, np.finfo(float).min)
        return Choice(
            _fill(situation, score), beliefs.mean(), groups.table(best).max(axis=1), -score
        )


def _copied(values: Floats) -> Floats:
    """Over bytes of its own, so that nothing leads back to the state or other agents."""
    return np.frombuffer(values.astype(float).tobytes()).reshape(values.shape)


def _fill(situation: Situation, score: Floats) -> Floats:
    """The knapsack over cells. The floor goes to a node's best groups, and then its bound does."""
    world, bloc, groups = situation.world, situation.bloc, situation.world.groups
    if (groups.table(score) == groups.table(score)[:, :1]).all():
        return situation.fill(score[:: groups.count])

    def poured(total: Floats) -> Floats:
        return groups.pour_in_order(total, world.weight[bloc.cells], situation.room.first, -score)

    reserved = situation.reserved_first
    room = np.maximum(poured(reserved + situation.bound) - poured(reserved), 0)
    cells = Bloc(bloc.agents, bloc.cells, bloc.starts * groups.count, bloc.cells)
    cost = groups.spread(situation.cost)
    return groups.total(best_first(cells, score, cost, room, situation.budget))
