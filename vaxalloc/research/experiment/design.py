"""Which runs an experiment consists of."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import product
from math import ceil, isfinite
from numbers import Integral
from typing import Any
from urllib.parse import quote

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Floats
from vaxalloc.core.sharing import MECHANISMS
from vaxalloc.core.sharing.budgets import Sharing
from vaxalloc.core.vaccine import Vaccine
from vaxalloc.inputs.public import Blueprint, Settings, feasibility
from vaxalloc.inputs.public import Sharing as SharingTerms
from vaxalloc.inputs.public import Vaccine as VaccineTerms
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Finding, Message

ORACLE = "oracle"  # `lookahead` told the hidden means, which no service could run


class ExperimentError(Exception):
    """The experiment cannot go ahead as asked."""


@dataclass(frozen=True, order=True)
class Arm:
    """One combination of settings, run once for each instance."""

    policy: str = "thompson"
    sharing: str = "none"
    uncertainty: float = 0.2
    budget_scale: float = 1.0

    def __post_init__(self) -> None:
        if self.sharing not in [*MECHANISMS]:
            raise ExperimentError(f"'{self.sharing}' is not one of {', '.join(MECHANISMS)}.")
        if not 0 <= self.uncertainty <= 1:
            raise ExperimentError(f"An uncertainty is from 0 to 1, not {self.uncertainty:g}.")
        if not (isfinite(self.budget_scale) and 0 <= self.budget_scale <= 1e6):
            raise ExperimentError(f"A budget scale is from 0 to 1e6, not {self.budget_scale:g}.")


@dataclass(frozen=True)
class Terms:
    """What every run in one folder has in common."""

    weeks: int
    seed: int
    settings: dict[str, Any] = field(default_factory=dict)
    sharing_settings: dict[str, Any] = field(default_factory=dict)
    vaccine: Vaccine | None = None

    def rules(self, arm: Arm) -> Rules:
        if arm.policy == "none":  # the reference for deaths averted, which no floor may dose
            return Rules("none")
        return Rules("lookahead" if arm.policy == ORACLE else arm.policy, **self.settings)

    def sharing(self, arm: Arm) -> Sharing:
        return Sharing(arm.sharing, **self.sharing_settings)


def read_terms(
    weeks: int, seed: int, settings: Mapping[str, Any], vaccine: Mapping[str, Any] | None = None
) -> Terms:
    """Check the policy's and the sharing's settings as the service does, and fill in defaults."""
    for name, value, least in (("weeks", weeks, 1), ("seed", seed, 0)):
        if not isinstance(value, int | Integral) or value < least:
            raise ExperimentError(f"{name} is a whole number from {least}, not {value!r}.")
    within_limit(weeks, Limits().max_weeks, Message("run-too-long", weeks=weeks), "weeks")
    of_sharing = SharingTerms.model_fields.keys() - {"mechanism"}
    sharing = SharingTerms.read({k: v for k, v in settings.items() if k in of_sharing}).chosen()
    del sharing["mechanism"]
    rules = Settings.read({k: v for k, v in settings.items() if k not in of_sharing})
    chosen = None if vaccine is None else VaccineTerms.read(dict(vaccine)).chosen()
    return Terms(int(weeks), int(seed), rules.model_dump(), sharing, chosen)


@dataclass(frozen=True, order=True)
class Run:
    instance: int  # from 0. First, so that an interrupted experiment has whole pairs.
    arm: Arm

    @property
    def name(self) -> str:
        arm = self.arm
        policy = quote(arm.policy, safe="")  # it names a file
        return f"{policy}_{arm.sharing}_{arm.uncertainty}_{arm.budget_scale}_{self.instance}"


Design = dict[Arm, int]  # how many instances each arm has


def grid(
    policies: Iterable[str],
    sharing: Iterable[str],
    uncertainty: Iterable[float],
    budget_scale: Iterable[float],
    instances: int,
) -> Design:
    combinations = product(policies, sharing, uncertainty, budget_scale)
    arms = {Arm(*settings): instances for settings in combinations}
    if not arms or instances < 1:
        raise ExperimentError("One of the lists is empty, so there is nothing to run.")
    return arms


def paper(instances: int) -> Design:
    """Section 7 of the paper, with our two baselines. Its side studies get a fifth as many."""
    policies = (
        "none",
        "population",
        "moving-average",
        "greedy",
        "thompson",
        "incidence",
        "pro-rata",
    )
    main = [*(Arm(policy) for policy in policies), Arm(sharing="flow")]
    side = [replace(Arm(), uncertainty=value) for value in (0.1, 0.3)]
    side += [replace(Arm(), budget_scale=value) for value in (1.1, 1.2, 2.0, 3.0)]
    return dict.fromkeys(main, instances) | dict.fromkeys(side, ceil(instances / 5))


def check(
    world: Blueprint, terms: Terms, design: Design, supply: Floats | None = None
) -> list[Finding]:
    """Refuse what the service would refuse. `supply` is in place of the world's. Returns notes."""
    supply = world.model.supply if supply is None else supply
    notes = feasibility.check_vaccine(world, terms.vaccine)
    for arm in design:
        base = dict(enumerate((supply * arm.budget_scale).tolist()))
        notes += feasibility.check_rules(world, terms.vaccine, terms.rules(arm), base, Limits())
        feasibility.check_sharing(world, terms.sharing(arm), Limits())
    return [*dict.fromkeys(notes)]


def runs_of(design: Design) -> list[Run]:
    return sorted(Run(instance, arm) for arm, count in design.items() for instance in range(count))
