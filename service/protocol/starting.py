"""Starting a campaign."""

import numpy as np
from sqlalchemy import Connection

from core.beliefs import Evidence
from core.budgets import Budgets
from core.week import State
from service.storage import campaigns, observations, weeks, worlds
from service.storage.campaigns import Campaign, Terms
from service.storage.creation import Attempt
from service.worlds.blueprint import Blueprint


def start(
    tx: Connection, world_id: str, blueprint: Blueprint, terms: Terms, attempt: Attempt | None
) -> str:
    world = blueprint.model
    base = world.supply * terms.budget_scale
    worlds.hold(tx, world_id)
    campaign = Campaign(campaigns.add(tx, world_id, terms, base, attempt), terms, blueprint)
    evidence, transfers = Evidence.none(len(world.population)), np.zeros((len(base), len(base)))
    observations.start_evidence(tx, campaign, evidence)
    weeks.open_new(
        tx, campaign, 1, State.initial(world), evidence, Budgets.unshared(base), transfers
    )
    return campaign.id
