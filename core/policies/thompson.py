"""The paper's TS (Algorithm 1): minimise the loss for one draw from each node's belief."""

import numpy as np

from core import draws
from core.loss import minimise_loss
from core.situation import Choice, Situation


def choose(situation: Situation) -> Choice:
    beliefs = situation.beliefs
    keys = situation.world.keys[situation.group.nodes]
    candidates = np.flatnonzero(situation.bound > 0)
    efficiency = np.zeros(len(keys))
    efficiency[candidates] = draws.beta(
        beliefs.a[candidates],
        beliefs.b[candidates],
        keys[candidates],
        situation.seed,
        situation.week,
    )
    return minimise_loss(situation, efficiency)
