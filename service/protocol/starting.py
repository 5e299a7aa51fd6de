"""Starting a campaign."""

import numpy as np

from vaxalloc.core import register
from vaxalloc.core.learning.beliefs import Evidence
from vaxalloc.core.sharing.budgets import Budgets
from vaxalloc.core.state import State
from vaxalloc.service.storage import bookings, campaigns, observations, weeks
from vaxalloc.service.storage.campaigns import Campaign, Terms
from vaxalloc.service.storage.creation import Attempt
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.worlds.blueprint import Blueprint


def start(
    draft: Draft, world_id: str, blueprint: Blueprint, terms: Terms, attempt: Attempt | None
) -> str:
    world = blueprint.model
    base = world.supply * terms.budget_scale
    campaign = Campaign(campaigns.add(draft, world_id, terms, base, attempt), terms, blueprint)
    evidence = Evidence.none(len(world.population), terms.vaccine)
    transfers = np.zeros((len(base), len(base)))
    observations.start_evidence(draft, campaign, evidence)
    weeks.open_new(
        draft,
        campaign,
        1,
        State.initial(world, terms.vaccine),
        evidence,
        Budgets.unshared(base),
        transfers,
    )
    booked = register.bookings(
        world, terms.vaccine, register.before_start(world, world.everyone), 0, terms.weeks
    )
    bookings.add(draft, campaign, [(week, 0, booking) for week, booking in booked])
    return campaign.id
