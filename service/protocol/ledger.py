"""An agent's budget and register in the open week, after what has come in since the last close.

What a close stored never changes. A supply schedule, and deliveries that were reported late, amend
it whenever it is read, and the next close stores the result.
"""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np
from sqlalchemy import Connection

from vaxalloc.core import register
from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.learning.beliefs import Beliefs
from vaxalloc.core.register import Doses, Register
from vaxalloc.core.sharing.budgets import Budgets, left_over
from vaxalloc.core.state import State
from vaxalloc.service.storage import decisions, weeks
from vaxalloc.service.storage.bookings import Booked
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.decisions import Decision, Report
from vaxalloc.service.storage.packing import join


def budgets(tx: Connection, campaign: Campaign, open_week: int, agents: Iterable[Agent]) -> Budgets:
    """Everybody's, amended for these agents."""
    stored = weeks.load_budgets(tx, campaign, open_week)
    base, stock = stored.base.copy(), stored.stock.copy()
    for agent in agents:
        base[agent.position] = agent.supply.get(open_week, base[agent.position])
        stock[agent.position] = agent.stock
    return replace(stored, base=base, stock=stock)


def spent(campaign: Campaign, decision: Decision) -> float:
    """What the doses given cost."""
    world, own = campaign.world, campaign.blueprint.cells_of(decision.agent)
    given = decision.given(world.people[own])
    cells = given.cells + own.start
    return float(
        given.fraction @ (world.people[cells] * world.dose_cost[cells // world.groups.count])
    )


def stock(tx: Connection, campaign: Campaign, agent: int, history: Mapping[int, Decision]) -> float:
    """What the closed weeks have left over."""
    left = np.zeros(1)
    for week, (closed, _) in enumerate(weeks.load_closed(tx, campaign), 1):
        budget = closed.budget[[agent]] - closed.stock[agent] + left
        used = spent(campaign, history[week]) if week in history else 0
        left = left_over(campaign.vaccine, budget, np.array([used]))
    return float(left[0])


def gather_doses(campaign: Campaign, decided: Iterable[Decision]) -> Doses:
    """What some agents gave, by cell of the world."""
    parts = [Doses(np.zeros(0, np.intp), np.zeros(0), np.zeros(0))]
    for decision in sorted(decided, key=lambda decision: decision.agent):
        own = campaign.blueprint.cells_of(decision.agent)
        given = decision.given(campaign.world.people[own])
        parts.append(Doses(given.cells + own.start, given.fraction, given.second))
    return Doses(**join(map(vars, parts)))


def gather_reports(campaign: Campaign, reports: Mapping[int, Report]) -> Report:
    """What some agents reported, by cell of the world."""
    cells, parts = [np.zeros(0, np.intp)], [Compartments(*np.zeros((3, 0)))]
    for agent, report in reports.items():
        cells.append(report.cells + campaign.blueprint.cells_of(agent).start)
        parts.append(report.compartments)
    return Report(np.concatenate(cells), Compartments(**join(map(vars, parts))))


def recount(
    tx: Connection, campaign: Campaign, agent: int, week: int, reports: int, stored: Register
) -> tuple[Register, Iterable[Booked]]:
    """An agent's register and bookings as of so many reports. Doses work as well as before."""
    world, bloc = campaign.world, campaign.world.bloc([agent])
    history = {
        dosed: gather_doses(campaign, [decision])
        for dosed, decision in decisions.history(tx, campaign, agent, reports).items()
        if dosed < week
    }
    expected = world.groups.spread(Beliefs.prior(world, campaign.vaccine, bloc.nodes).mean())
    covered: Floats = np.minimum(stored.covered, 1)
    efficiency = np.where(covered > 0, ratio(stored.shielded, covered), expected)
    return register.recount(
        world,
        bloc,
        campaign.vaccine,
        history,
        week=week,
        last_week=campaign.terms.weeks,
        efficiency=efficiency,
    )


def state(tx: Connection, campaign: Campaign, agent: int, week: int, reports: int) -> State:
    """An agent's cells as a week begins, as of its first so many reports."""
    stored = weeks.load_state(tx, campaign, week, campaign.world.bloc([agent]))
    if decisions.corrected(tx, campaign, week).get(agent, reports + 1) > reports:
        return stored
    return replace(stored, register=recount(tx, campaign, agent, week, reports, stored.register)[0])
