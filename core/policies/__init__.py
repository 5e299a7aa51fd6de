"""Allocation policies. A new one is a file with a `choose` function and a line here."""

from collections.abc import Callable

from core.policies import greedy, moving_average, none, population, thompson
from core.situation import Choice, Situation

POLICIES: dict[str, Callable[[Situation], Choice]] = {
    "thompson": thompson.choose,
    "greedy": greedy.choose,
    "moving-average": moving_average.choose,
    "population": population.choose,
    "none": none.choose,
}
