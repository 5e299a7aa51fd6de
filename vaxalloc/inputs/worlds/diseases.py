"""Presets for the option `disease`. They fill in only what a world's tables leave out.

The model has no latent period, so `infectious_days` is the generation time. The sources of
the figures are in the message `disease-preset-used`, in `vaxalloc/messages/en/worlds.ftl`.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from vaxalloc.core.arrays import Floats

ByAge = Callable[[Floats], Floats]  # from ages in years


@dataclass(frozen=True, kw_only=True)
class Disease:
    title: str
    r0: float
    infectious_days: float
    case_fatality: float | None = None  # deaths per reported case
    reported_share: float | None = None  # of infections
    days_to_death: float | None = None  # from the report of a case
    case_fatality_by_age: ByAge | None = None
    infection_fatality_by_age: ByAge | None = None

    def fatality_by_age(self, reported_share: float) -> ByAge | None:
        """The share of the infected who die."""
        if per_case := self.case_fatality_by_age:
            return lambda age: per_case(age) * reported_share
        return self.infection_fatality_by_age


def _measles(age: Floats) -> Floats:
    return np.array([0.0303, 0.0163, 0.0084, 0.0067])[np.searchsorted([1, 5, 10], age, "right")]


DISEASES = {
    "cholera": Disease(
        title="Cholera",
        r0=1.8,
        infectious_days=5,
        case_fatality=0.0195,
        reported_share=0.1,
        days_to_death=0,
    ),
    "measles": Disease(
        title="Measles",
        r0=15,
        infectious_days=11.7,
        case_fatality=0.0163,
        days_to_death=4,
        case_fatality_by_age=_measles,
    ),
    "ebola": Disease(
        title="Ebola",
        r0=1.83,
        infectious_days=15.4,
        case_fatality=0.63,
        days_to_death=9.3,
    ),
    "covid-19": Disease(
        title="COVID-19",
        r0=1.5,
        infectious_days=8,
        infection_fatality_by_age=lambda age: 10 ** (-3.27 + 0.0524 * age) / 100,
    ),
}
