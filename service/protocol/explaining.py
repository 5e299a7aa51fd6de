"""What each row of an allocation rests on, and what is remarkable in the whole."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from vaxalloc.core.arrays import Bools, Floats
from vaxalloc.core.books.register import Register
from vaxalloc.core.surveillance.estimates import TO_PROTECT
from vaxalloc.core.surveillance.impact import protected_weeks
from vaxalloc.core.vaccine import lead_of, yield_of
from vaxalloc.inputs.public import floor_of
from vaxalloc.messages import Finding, some, warning
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.decisions import Decision, Grounds


def explained(campaign: Campaign, decision: Decision, register: Register) -> dict[str, Any]:
    """By cell of the agent. `register` is the one that the decision rested on."""
    world, own, rules = campaign.world, campaign.blueprint.cells_of(decision.agent), decision.rules
    groups, people = world.groups, world.people[own]
    doses, second = decision.planned(people)
    total, pack = groups.total(doses), (rules.pack_size or 1e-6) * yield_of(campaign.vaccine)
    at_floor = total < floor_of(world, decision.agent, rules, decision.budget) + pack
    at_most = total + pack > rules.max_fraction * groups.total(people)
    first = doses - second

    def has_all(target: Floats) -> Bools:
        """Or all but a few."""
        found: Bools = register.room(target) * people - first < np.clip(
            first / 20, min(pack, 1), pack
        )
        return found

    limits = {
        "fixed": groups.spread(_is_fixed(decision, len(total))),
        "second_doses": (second > 0) & (first < 1e-6),
        "eligible": has_all(world.uptake[own]),
        "coverage": has_all(world.reach(rules.coverage or 1, own)),
        "threshold": groups.spread(_is_below_threshold(decision, len(total))),
        "max_fraction": groups.spread(at_most) & (rules.max_fraction < 1),
        "floor": groups.spread(at_floor) & (doses > 0) & (rules.floor > 0),
    }
    names = np.array([*limits, None], dtype=object)
    unknown = np.full(len(total), np.nan)
    grounds = decision.grounds or Grounds(unknown, unknown, unknown)
    shown = {k: groups.spread(unknown if v is None else v) for k, v in vars(grounds).items()}
    return {
        "coverage": np.minimum(register.covered, 1),
        **{name: shown.pop(name) for name in ("recent_cases", "recent_deaths", "trend")},
        "risk": world.fatality[own],
        "limit": names[np.argmax([*limits.values(), np.ones(len(people))], axis=0)],
        **shown,
    }


def _is_fixed(decision: Decision, nodes: int) -> Bools:
    return np.isin(np.arange(nodes), [place.node for place in decision.fixed])


def _is_below_threshold(decision: Decision, nodes: int) -> Bools:
    rate = decision.grounds.latest_rate if decision.grounds else None
    if rate is None:
        return np.zeros(nodes, dtype=bool)
    return np.nan_to_num(rate) < decision.rules.threshold * (1 - 1e-12)


def reasons(campaign: Campaign, decision: Decision) -> NDArray[np.object_]:
    """By cell: the planner's, at a fixed place."""
    found = np.full(
        len(campaign.blueprint.node_ids[campaign.blueprint.nodes_of(decision.agent)]), None
    )
    for place in decision.fixed:
        found[place.node] = place.reason
    return campaign.world.groups.spread(found)


def remarks(campaign: Campaign, decision: Decision) -> list[Finding]:
    """Notes on a decision that may not be what its agent expects."""
    notes, plan = [*decision.notes, *_shortfalls(campaign, decision)], decision.plan
    rules, spent = (
        decision.rules,
        _by_node(campaign, decision)
        @ campaign.world.dose_cost[campaign.blueprint.nodes_of(decision.agent)],
    )
    notes += _concentration(campaign, decision) if decision.grounds and not rules.coverage else []
    notes += _without_cases(campaign, decision)
    lead = lead_of(campaign.vaccine)
    if decision.grounds and not protected_weeks(lead, rules.horizon):
        notes.append(warning("horizon-too-short", horizon=rules.horizon, weeks=lead + TO_PROTECT))
    if rules.policy == "attack-rate" and not (campaign.is_simulated or decision.grounds):
        notes.append(warning("no-counts-for-attack-rate"))
    if rules.threshold and decision.budget - spent >= (rules.pack_size or 1):
        keeps = bool(campaign.vaccine and campaign.vaccine.keeps)
        left = decision.budget - spent
        notes.append(
            warning("doses-left-by-threshold", doses=left, keeps=keeps, threshold=rules.threshold)
        )
    elif (
        not len(plan.cells)
        and not decision.fixed
        and decision.budget > 0
        and decision.rules.policy != "none"
    ):
        notes.append(warning("no-node-takes-doses"))
    elif plan.deaths_averted is not None and plan.first.any() and not plan.deaths_averted.any():
        notes.append(warning("no-deaths-averted", by_priority=bool(campaign.blueprint.grouping)))
    elif (
        campaign.vaccine
        and not (campaign.is_simulated or decision.report)
        and decision.rules.policy == "lookahead"
    ):
        notes.append(warning("no-counts-for-forecast"))
    return notes


def _by_node(campaign: Campaign, decision: Decision) -> Floats:
    people = campaign.world.people[campaign.blueprint.cells_of(decision.agent)]
    groups = campaign.world.groups
    return groups.total(decision.planned(people)[0])


def _without_cases(campaign: Campaign, decision: Decision) -> list[Finding]:
    if not decision.grounds or decision.rules.policy not in ("lookahead", "attack-rate"):
        return []
    doses = _by_node(campaign, decision)
    doses *= ~_is_fixed(decision, len(doses))
    recent = np.nan_to_num(decision.grounds.recent_cases)
    if not recent.any() or doses @ (recent <= 0) <= doses.sum() / 2:
        return []
    return [warning("doses-without-cases")]


def _concentration(campaign: Campaign, decision: Decision) -> list[Finding]:
    world, own = campaign.blueprint, campaign.blueprint.nodes_of(decision.agent)
    people = campaign.world.population[own]
    doses = _by_node(campaign, decision)
    node = int(doses.argmax())
    share, due = doses[node] / max(doses.sum(), 1), people[node] / people.sum()
    if share <= max(0.25, 3 * due) or _is_fixed(decision, len(doses))[node]:
        return []
    id_, name = world.node_ids[own][node], world.node_names[own][node] or None
    return [warning("doses-concentrated", node=id_, name=name, doses_share=share, people_share=due)]


def _shortfalls(campaign: Campaign, decision: Decision) -> list[Finding]:
    if not decision.rules.floor:
        return []
    world, own = campaign.blueprint, campaign.blueprint.nodes_of(decision.agent)
    missing = floor_of(campaign.world, decision.agent, decision.rules, decision.budget) * (1 - 1e-9)
    missing -= _by_node(campaign, decision)
    ids = world.node_ids[own]
    missing *= ~(_is_fixed(decision, len(ids)) | _is_below_threshold(decision, len(ids)))
    below = [ids[node] for node in np.flatnonzero(missing > 0)]
    if not below:
        return []
    bound = "register" if campaign.vaccine else "renewal"
    return [warning("below-floor", nodes=some(below), bound=bound)]
