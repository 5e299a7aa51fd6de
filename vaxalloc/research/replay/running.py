"""Every policy from every start, at every degree of onward spread."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import product
from typing import Any

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.replay import History, Replayed, hindsight, replay
from vaxalloc.core.sharing.budgets import Sharing
from vaxalloc.core.vaccine import Vaccine
from vaxalloc.core.world import World
from vaxalloc.inputs.public import Blueprint
from vaxalloc.messages import Finding

HINDSIGHT = "hindsight"


@dataclass(frozen=True)
class Outcome:
    policy: str
    sharing: str
    start: date
    spread: float
    history: History
    replayed: Replayed

    def row(self, nodes: slice = slice(None)) -> dict[str, Any]:
        real, left = (float(each.toll[:, nodes].sum()) for each in (self.history, self.replayed))
        return {
            "policy": self.policy,
            "start": self.start.isoformat(),
            "spread": self.spread,
            self.history.measure: left,
            "averted": 100 * (1 - left / real) if real > 0 else None,
            f"{self.history.measure}_averted": real - left,
            "sharing": self.sharing,
        }

    def by_agent(self, world: World) -> list[dict[str, Any]]:
        agents = world.everyone
        doses = agents.total(world.groups.total(self.replayed.doses.sum(axis=0)))
        return [
            {"agent": id_, **self.row(nodes), "doses": float(given)}
            for id_, nodes, given in zip(world.agent_ids, agents.slices(), doses, strict=True)
        ]


@dataclass(frozen=True)
class Replays:
    name: str  # the world's
    world: Blueprint
    histories: Mapping[date, History]
    policies: Mapping[str, Rules]
    sharing: Sequence[Sharing]
    spreads: Sequence[float]
    vaccine: Vaccine
    stock: float | None
    seed: int
    notes: list[Finding]  # on the history

    @property
    def measure(self) -> str:
        return next(iter(self.histories.values())).measure

    @property
    def weeks_in_all(self) -> int:
        weeks = sum(history.weeks for history in self.histories.values())
        return weeks * len(self.policies) * len(self.spreads) * len(self.sharing)

    def label(self, outcome: Outcome) -> str:
        several = len(self.sharing) > 1
        return f"{outcome.policy}, sharing {outcome.sharing}" if several else outcome.policy

    def run(self, on_week: Callable[[], object] = lambda: None) -> Iterator[Outcome]:
        world, vaccine, stock = self.world.model, self.vaccine, self.stock
        for (start, history), spread, sharing in product(
            self.histories.items(), self.spreads, self.sharing
        ):
            for name, rules in self.policies.items():
                found = replay(
                    world,
                    history,
                    rules,
                    vaccine,
                    spread,
                    sharing=sharing,
                    stock=stock,
                    seed=self.seed,
                    on_week=on_week,
                )
                yield Outcome(name, sharing.mechanism, start, spread, history, found)
            if spread == 0:
                pooled = sharing.mechanism != "none"
                found = hindsight(world, history, vaccine, stock=stock, pooled=pooled)
                yield Outcome(HINDSIGHT, sharing.mechanism, start, spread, history, found)
