"""Sharing mechanisms. A new one is a file with a `transfers` function and a line here.

A mechanism returns an agents x agents matrix of doses, giver by receiver, so whatever it decides
the budgets balance.
"""

from collections.abc import Callable

from core.arrays import Floats
from core.budgets import Prospect
from core.sharing import flow, none, pool

MECHANISMS: dict[str, Callable[[Prospect], Floats]] = {
    "none": none.transfers,
    "flow": flow.transfers,
    "pool": pool.transfers,
}
