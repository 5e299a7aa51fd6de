"""What a policy is given, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.arrays import Floats, Ints
from core.beliefs import Beliefs, Evidence, believe
from core.compartments import Compartments
from core.forecast import Objective
from core.knapsack import best_first
from core.returns import Returns
from core.world import Group, World


@dataclass(frozen=True)
class Rules:
    """An agent's policy and its settings."""

    policy: str = "thompson"
    horizon: int = 26  # weeks, for `lookahead`
    objective: Objective = "deaths"  # for `lookahead`
    floor: float = 0.0  # as a multiple of a node's pro-rata share
    max_fraction: float = 1.0
    pack_size: int | None = None


@dataclass(frozen=True)
class Situation:
    """All that some agents know as they decide. Arrays run over the group's nodes or agents."""

    world: World
    group: Group
    rules: Rules
    seed: int
    week: int
    compartments: Compartments
    evidence: Evidence
    bound: Floats  # the largest fraction each node may get
    budget: Floats
    last_close: Callable[[], Compartments]  # at every node of the world, without any reports
    reserved: Floats | float = 0.0  # fractions that the floor has taken from bound and budget

    @cached_property
    def open_nodes(self) -> tuple[Ints, Ints]:
        """The nodes that may get doses, often a small part, by position in the group and world."""
        here, nodes = np.flatnonzero(self.bound > 0), self.group.nodes
        return here, here + nodes.start if isinstance(nodes, slice) else nodes[here]

    @property
    def cost(self) -> Floats:
        return self.world.cost[self.group.nodes]

    @property
    def beliefs(self) -> Beliefs:
        return believe(self.world, self.group, self.evidence)

    def share(self, people: Floats) -> Floats:
        return people * self.world.per_person[self.group.nodes]

    def fill(self, score: Floats, *, only_positive: bool = False) -> Floats:
        """Spend the budget on the nodes with the highest scores."""
        bound = self.bound * (score > 0) if only_positive else self.bound
        return best_first(self.group, score, self.cost, bound, self.budget)


@dataclass(frozen=True)
class Choice:
    """A policy's answer, at every node of the group."""

    fraction: Floats
    efficiency: Floats  # the estimate that the policy went by, or else the belief's mean
    score: Floats  # higher ranks first
    deaths_averted: Returns | None = None  # if the policy can tell
