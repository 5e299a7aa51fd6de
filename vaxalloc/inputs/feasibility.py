"""Refusing settings that an agent could not keep to."""

import numpy as np

from vaxalloc.core.allocation.guard_rails import rounded_up
from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.core.sharing import pool
from vaxalloc.core.sharing.budgets import Sharing
from vaxalloc.core.vaccine import Vaccine, lead_of, yield_of
from vaxalloc.core.world import World
from vaxalloc.inputs.worlds.blueprint import Blueprint
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Finding, Message, some, warning
from vaxalloc.problems import Fault, Findings, invalid


def check_sharing(world: Blueprint, sharing: Sharing, limits: Limits) -> None:
    if sharing.mechanism == "pool":
        _limit_forecast(world, pool.HORIZON, limits)


def check_rules(
    world: Blueprint, vaccine: Vaccine | None, rules: Rules, base: dict[int, float], limits: Limits
) -> list[Finding]:
    """`base` has the base budget of each agent that is to follow the rules. Returns notes."""
    if rules.policy == "lookahead":  # the coordinator may decide for all agents at once
        _limit_forecast(world, rules.horizon, limits)
    findings, model = Findings(), world.model.offering(vaccine)
    if rules.coverage and rules.floor:
        raise invalid(Fault(Message("coverage-with-floor"), field="settings.coverage"))
    if rules.policy == "lookahead" and rules.horizon <= lead_of(vaccine) + 1:
        message = Message("horizon-within-lead", lead_weeks=lead_of(vaccine))
        raise invalid(Fault(message, field="settings.horizon"))
    for agent, budget in base.items():
        obstacle = _beyond_cap(world, model, agent, rules)
        if not obstacle and budget > 0:
            obstacle = _obstacle(world, vaccine, agent, rules, budget)
        if obstacle:
            name, why = obstacle
            message = Message("setting-cannot-be-met", agent=world.agent_ids[agent], obstacle=why)
            findings.add(Fault(message, field=f"settings.{name}"))
    findings.refuse_if_faulty()
    people = world.model.population
    most = np.minimum(rules.max_fraction, _round(model, rules)) * people * (1 + 1e-9)
    small = (people > 0) & (most < (rules.pack_size or 0) * yield_of(vaccine))
    if ids := [
        world.node_ids[node] for node in np.flatnonzero(small & np.isin(world.model.owner, [*base]))
    ]:
        findings.warn("nodes-below-one-pack", pack_size=rules.pack_size, nodes=some(ids))
    if rules.coverage and rules.policy in ("pro-rata", "priority"):
        findings.warn("whole-places-unordered", policy=rules.policy)
    if rules.coverage:
        findings.note("whole-places-trade-off")
    return findings.notes


def check_vaccine(world: Blueprint, vaccine: Vaccine | None) -> list[Finding]:
    if vaccine is None or (vaccine.min_age is None and vaccine.max_age is None):
        return []
    field = "vaccine.max_age" if vaccine.min_age is None else "vaccine.min_age"
    if world.grouping is None or (ages := world.model.groups.ages) is None:
        raise invalid(Fault(Message("world-has-no-ages"), field=field))
    if not world.model.offering(vaccine).uptake.any():
        raise invalid(Fault(Message("nobody-eligible"), field=field))
    ageless = [
        id_ for id_, start in zip(world.grouping.ids, ages[0], strict=True) if np.isnan(start)
    ]
    return [warning("groups-without-ages", groups=some(ageless))] if ageless else []


def _round(model: World, rules: Rules) -> Floats:
    """By node: the fraction that a whole round doses."""
    return model.groups.total(model.reach(rules.coverage or 1) * model.weight)


def _beyond_cap(
    world: Blueprint, model: World, agent: int, rules: Rules
) -> tuple[str, Message] | None:
    if not rules.coverage or rules.max_fraction == 1:
        return None
    own = world.nodes_of(agent)
    needed = _round(model, rules)[own]
    if needed.max() <= rules.max_fraction * (1 + 1e-9):
        return None
    return "coverage", Message(
        "round-exceeds-cap",
        node=world.node_ids[own][needed.argmax()],
        fraction=needed.max(),
        max_fraction=rules.max_fraction,
    )


def _limit_forecast(world: Blueprint, weeks: int, limits: Limits) -> None:
    nodes, steps = len(world.model.people), weeks * world.model.substeps
    excess = Message("forecast-too-many-steps", cells=nodes, steps=steps)
    within_limit(nodes * steps, limits.max_forecast, excess, "forecast")


def floor_of(world: World, agent: int, rules: Rules, budget: float) -> Floats:
    """By node: the doses that the floor asks for."""
    own = slice(*world.starts[agent : agent + 2])
    share = ratio(budget, world.cost[own].sum(keepdims=True))
    return rules.floor * np.minimum(share, 1) * world.population[own]


def _obstacle(
    world: Blueprint, vaccine: Vaccine | None, agent: int, rules: Rules, budget: float
) -> tuple[str, Message] | None:
    own, model = world.nodes_of(agent), world.model.offering(vaccine)
    pack = (rules.pack_size or 0) * yield_of(vaccine)  # the doses given from one
    people, dose_cost = model.population[own], model.dose_cost[own]
    least = floor_of(model, agent, rules, budget)
    most, within = rules.max_fraction * people * (1 + 1e-9), budget * (1 + 1e-9)
    if pack and (least <= most).all():  # a small node takes the packs that it can
        least = np.minimum(rounded_up(least, np.array(float(pack))), most // pack * pack)
    if len(over := np.flatnonzero(least > most)):
        node = over[0]
        return "floor", Message(
            "floor-exceeds-cap",
            node=world.node_ids[own][node],
            doses=least[node],
            max_fraction=rules.max_fraction,
            population=people[node],
        )
    if (needed := float(least @ dose_cost)) > within:
        return "floor", Message("floors-exceed-budget", cost=needed, budget=budget)
    if pack and people.any() and not ((pack <= most) & (pack * dose_cost <= within)).any():
        return "pack_size", Message(
            "no-node-takes-a-pack", pack_size=rules.pack_size, budget=budget
        )
    return None
