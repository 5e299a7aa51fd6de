"""The state of the epidemic, in people."""

from dataclasses import dataclass

import numpy as np

from core.arrays import Floats, Ints


@dataclass(frozen=True)
class Compartments:
    """Three compartments by node. The recovered are the rest, so the four always add up."""

    susceptible: Floats
    infected: Floats
    dead: Floats

    def recovered(self, population: Floats) -> Floats:
        rest = population - self.susceptible - self.infected - self.dead
        rest[rest <= 1e-14 * population] = 0  # round-off
        return rest

    def at(self, nodes: slice | Ints) -> "Compartments":
        return Compartments(self.susceptible[nodes], self.infected[nodes], self.dead[nodes])

    def replacing(self, nodes: slice | Ints, other: "Compartments") -> "Compartments":
        merged = np.array([self.susceptible, self.infected, self.dead])
        merged[:, nodes] = other.susceptible, other.infected, other.dead
        return Compartments(*merged)
