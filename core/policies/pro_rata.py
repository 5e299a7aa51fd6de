"""The same fraction of the population everywhere. It learns nothing and looks at nothing."""

import numpy as np

from core.knapsack import evenly
from core.situation import Choice, Situation


def choose(situation: Situation) -> Choice:
    fraction = evenly(situation.group, situation.cost, situation.bound, situation.budget)
    return Choice(fraction, situation.beliefs.mean(), np.zeros(len(fraction)))
