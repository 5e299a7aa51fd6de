"""Every agent keeps its own budget."""

import numpy as np

from core.arrays import Floats
from core.budgets import Prospect


def transfers(prospect: Prospect) -> Floats:
    return np.zeros((len(prospect.base), len(prospect.base)))
