"""Allocation policies. A new one is a file with a `choose` function and a line here."""

from collections.abc import Callable

from vaxalloc.core.allocation.situation import Choice, Situation
from vaxalloc.core.policies import (
    attack_rate,
    greedy,
    incidence,
    lookahead,
    moving_average,
    none,
    population,
    priority,
    pro_rata,
    thompson,
)
from vaxalloc.core.policies.own import OwnPolicy, function_not_given

POLICIES: dict[str, Callable[[Situation], Choice]] = {
    "thompson": thompson.choose,
    "greedy": greedy.choose,
    "moving-average": moving_average.choose,
    "population": population.choose,
    "none": none.choose,
    "pro-rata": pro_rata.choose,
    "incidence": incidence.choose,
    "lookahead": lookahead.choose,
    "priority": priority.choose,
    "attack-rate": attack_rate.choose,
}


def chooser(policy: str) -> Callable[[Situation], Choice]:
    if isinstance(policy, OwnPolicy):
        return policy.choose
    if policy not in POLICIES:
        raise function_not_given(policy)
    return POLICIES[policy]
