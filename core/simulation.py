"""A whole campaign in memory."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import Protocol

import numpy as np

from vaxalloc.core.allocation.situation import Knowledge, Rules
from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.books.facts import Facts
from vaxalloc.core.books.stock import Budgets
from vaxalloc.core.epidemic.outside import Outside
from vaxalloc.core.learning.beliefs import Evidence
from vaxalloc.core.sharing.budgets import Sharing
from vaxalloc.core.state import begin
from vaxalloc.core.surveillance.estimates import Estimates, weeks_shown
from vaxalloc.core.surveillance.nowcast import Reports
from vaxalloc.core.vaccine import Vaccine, lead_of
from vaxalloc.core.week import Closing, Plan, close, decide, learn
from vaxalloc.core.world import World


class Outcomes(Protocol):
    def __call__(self, nodes: Ints, week: int) -> Floats:
        """The efficiency at some nodes, of the doses that were decided in a week."""


@dataclass(frozen=True)
class Played:
    budget: Floats
    plan: Plan
    evidence: Evidence
    closing: Closing


def play(
    world: World,
    outcomes: Outcomes | None,
    *,
    rules: Rules,
    sharing: Sharing,
    weeks: int,
    seed: int,
    budget_scale: float = 1.0,
    supply: Floats | None = None,
    vaccine: Vaccine | None = None,
    evidence: Evidence | None = None,
    counts: Callable[[int], Reports] | None = None,
) -> Iterator[Played]:
    """Play week after week.

    Without `outcomes` it is as in a live campaign that observes nothing. `evidence` is what the
    agents know at the start, and `counts` gives the surveillance that is known as a week begins.
    `supply` is weeks x agents, in place of the world's.
    """
    world = world.offering(vaccine)
    everyone, (state, books) = world.everyone, begin(world, vaccine, weeks)
    evidence = evidence or Evidence.none(len(world.population), vaccine)
    base = budget_scale * (world.supply[None] if supply is None else supply)
    budgets = Budgets(base[0], 0 * base[0], 0 * base[0], books.stock)
    shielded, shown, lead = dict[int, Floats](), weeks_shown(world, everyone), lead_of(vaccine)

    @lru_cache(maxsize=1)
    def estimated(week: int) -> Estimates | None:
        if not counts or (seen := counts(week)).counts.are_unknown():
            return None
        earlier = [shielded[max(week - ago, 1)] for ago in shown]
        return Estimates.of(world, everyone, seen, rules.completeness, earlier)

    for week in range(1, weeks + 1):
        shielded[week] = state.register.shielded
        shielded.pop(week - max(shown) - 1, None)
        stored = state
        if estimates := estimated(week):
            state = state.informed_by(estimates)
        known = Knowledge(
            world=world,
            vaccine=vaccine,
            bloc=everyone,
            rules=rules,
            seed=seed,
            week=week,
            state=state,
            evidence=evidence,
            budget=budgets.budget,
            outside=cache(partial(Outside, world, stored.compartments)),
            estimates=estimates,
        )
        plan = decide(known)
        nodes = world.groups.nodes(plan.cells)
        if outcomes:
            efficiency = np.empty(len(world.population))
            efficiency[nodes] = observed = outcomes(nodes, week)
            evidence = learn(
                world,
                vaccine,
                everyone,
                evidence,
                seed=seed,
                week=week,
                nodes=nodes,
                observed=observed,
            )
        else:
            efficiency = known.beliefs.mean()
        closing = close(
            books,
            Facts(budgets.base, budgets.given, budgets.received, plan),
            state.compartments,
            efficiency=partial(outcomes, week=week - lead)
            if outcomes and lead
            else efficiency.take,
            evidence=evidence,
            sharing=sharing,
            base=base[min(week, len(base) - 1)],
            surveyed=partial(estimated, week + 1),
            growth=estimates.known_growth if estimates else None,
        )
        yield Played(known.budget, plan, evidence, closing)
        state, books, budgets = closing.state, closing.entry.books, closing.budgets
