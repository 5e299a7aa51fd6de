"""What a policy is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from vaxalloc.core.allocation.knapsack import best_first
from vaxalloc.core.allocation.returns import Worth
from vaxalloc.core.arrays import NEGLIGIBLE, Bools, Floats, Ints, ratio
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.epidemic.forecast import Objective
from vaxalloc.core.epidemic.outside import Outside
from vaxalloc.core.learning.beliefs import Beliefs, Evidence, believe
from vaxalloc.core.state import State
from vaxalloc.core.surveillance.estimates import Estimates
from vaxalloc.core.vaccine import Vaccine, yield_of
from vaxalloc.core.world import Bloc, World


@dataclass(frozen=True)
class Rules:
    """An agent's policy and its settings."""

    policy: str = "thompson"
    horizon: int = 26  # weeks, for `lookahead`
    objective: Objective = "deaths"  # for `lookahead`
    floor: float = 0.0  # as a multiple of a node's pro-rata share
    max_fraction: float = 1.0
    pack_size: int | None = None
    carry: float | None = None  # for `lookahead`; by default it depends on whether there are counts
    coverage: float | None = None  # of its eligible people, that each chosen node is brought to
    threshold: float = 0.0  # cases per 100,000 in its latest known week, that a node must have
    window: int = 4  # weeks, for `attack-rate`
    completeness: tuple[float, ...] | None = None  # of the latest weeks' counts, the latest first

    def __post_init__(self) -> None:
        # JSON gives a list, and rules must be hashable.
        object.__setattr__(self, "completeness", tuple(self.completeness or ()) or None)


@dataclass(frozen=True)
class Fixed:
    """A planner's own decisions, at some of the bloc's nodes."""

    nodes: Ints = field(default_factory=lambda: np.zeros(0, np.intp))
    doses: Floats = field(default_factory=lambda: np.zeros(0))


@dataclass(frozen=True)
class Room:
    """What may be given in each cell, as fractions of its node."""

    first: Floats
    second: Floats


@dataclass(frozen=True, kw_only=True)
class Knowledge:
    """All that some agents know as they decide. Arrays run over the bloc's own cells and so on."""

    world: World
    vaccine: Vaccine | None = None
    bloc: Bloc
    rules: Rules
    seed: int
    week: int
    state: State
    evidence: Evidence
    budget: Floats
    outside: Callable[[], Outside]  # which few policies ask for
    estimates: Estimates | None = None  # which `state` has taken in already
    fixed: Fixed = field(default_factory=Fixed)

    def case_rate(self, window: int | None) -> Floats:
        """By node: reported cases per head and known week in a window, or else in the latest.

        Without counts it is what the model would have reported this week.
        """
        world, nodes = self.world, self.bloc.nodes
        if found := self.estimates:
            cases = found.mean_cases(window) if window else found.completed.latest_cases()
            return np.nan_to_num(cases) * world.per_person[nodes]
        now = self.state.compartments.by_node(world.groups)
        rate = world.beta[nodes] * now.susceptible * now.infected * world.per_person[nodes] ** 2
        return rate * world.reported_share[nodes]

    @property
    def has_whole_doses(self) -> bool:
        """Packs are whole as they are shipped, so with wastage the doses given are not."""
        return bool(self.rules.pack_size) and yield_of(self.vaccine) == 1

    @property
    def is_fixed(self) -> Bools:
        found = np.zeros(self.bloc.starts[-1], dtype=bool)
        found[self.fixed.nodes] = True
        return found

    @property
    def beliefs(self) -> Beliefs:
        return believe(self.world, self.vaccine, self.bloc, self.evidence)


@dataclass(frozen=True, kw_only=True)
class Situation(Knowledge):
    """That, and what is left for a policy to decide. A policy chooses a fraction of each node."""

    room: Room
    bound: Floats  # the largest fraction each node may get
    reserved: Floats | float = 0.0  # by second doses and the floor, from bound and budget

    @staticmethod
    def of(known: Knowledge) -> "Situation":
        """What the register leaves, and at nodes that are not fixed `coverage` and `threshold`."""
        world, cells, state, rules = known.world, known.bloc.cells, known.state, known.rules
        people, fixed = world.people[cells], world.groups.spread(known.is_fixed)
        weight = world.weight[cells] * (people - state.compartments.dead > NEGLIGIBLE * people)
        target = world.uptake[cells]
        if rules.coverage or rules.threshold:
            qualifies = 1e5 * known.case_rate(None) >= rules.threshold * (1 - 1e-12)
            aim = world.reach(rules.coverage or 1, cells) * world.groups.spread(qualifies)
            target = np.where(fixed, target, aim)
        shares = {"first": state.register.room(target), "second": state.register.due()}
        if known.has_whole_doses:  # so that no cell is left with a part of a dose
            shares = {
                k: np.where(fixed, v, ratio(np.floor(v * people + 1e-6), people))
                for k, v in shares.items()
            }
        room = Room(**{kind: share * weight for kind, share in shares.items()})
        bound = world.groups.total(room.first + room.second)
        return Situation(**vars(known), room=room, bound=bound)

    @cached_property
    def compartments(self) -> Compartments:
        """By node."""
        return self.state.compartments.by_node(self.world.groups)

    @cached_property
    def open_nodes(self) -> tuple[Ints, Ints]:
        """The nodes that may get doses, often a small part, by position in the bloc and world."""
        here, nodes = np.flatnonzero(self.bound > 0), self.bloc.nodes
        return here, here + nodes.start if isinstance(nodes, slice) else nodes[here]

    @property
    def cost(self) -> Floats:
        return self.world.cost[self.bloc.nodes]

    @property
    def reserved_first(self) -> Floats:
        """The part of `reserved` that is first doses."""
        return np.maximum(self.reserved - self.world.groups.total(self.room.second), 0)

    def share(self, people: Floats) -> Floats:
        return people * self.world.per_person[self.bloc.nodes]

    def fill(self, score: Floats, *, only_positive: bool = False) -> Floats:
        """Spend the budget on the nodes with the highest scores."""
        bound = self.bound * (score > 0) if only_positive else self.bound
        return best_first(self.bloc, score, self.cost, bound, self.budget)


@dataclass(frozen=True)
class Choice:
    """A policy's answer, at every node of the bloc."""

    fraction: Floats
    efficiency: Floats  # the estimate that the policy went by, or else the belief's mean
    score: Floats  # higher ranks first
    rank: Floats | None = None  # by cell: a node's doses go to its lowest first, or else evenly
    deaths_averted: Worth | None = None  # if the policy can tell
