"""Replays of real outbreaks, scored by cases.

WORLD is a folder with a folder for each: history.csv, starts.txt and world/nodes.csv.
"""

import csv
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property
from itertools import product
from pathlib import Path
from statistics import geometric_mean, mean
from typing import Any
from unittest.mock import patch

import numpy as np

from vaxalloc.core.surveillance import projection, risk
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.estimates import Estimates
from vaxalloc.core.surveillance.nowcast import Reports
from vaxalloc.inputs.counts.entries import MEASURES
from vaxalloc.inputs.worlds.blueprint import Blueprint
from vaxalloc.research.replay import inputs
from vaxalloc.research.replay.running import Outcome, Replays
from vaxalloc.research.worlds import World, build_world

WEEKS, SUPPLY, UPTAKE, EFFICACY, LEAD = 26, 0.004, 0.85, 0.7, 4


@dataclass(frozen=True)
class Outbreak:
    folder: Path
    places: str = "world"

    @property
    def starts(self) -> list[str]:
        return (self.folder / "starts.txt").read_text().strip().split(",")

    @property
    def world(self) -> Blueprint:
        return _world(self.folder / self.places)._blueprint

    @cached_property
    def dated(self) -> tuple[list[str], Counts]:
        """Its weeks' last days, and all of its counts."""
        with (self.folder / "history.csv").open(encoding="utf-8") as file:
            rows = [*csv.DictReader(file)]
        days = sorted({date.fromisoformat(row["date"]) for row in rows})
        weeks = range(0, (days[-1] - days[0]).days + 1, 7)
        position = {node: index for index, node in enumerate(self.world.node_ids)}
        counts = np.full((2, len(weeks), len(position)), np.nan)
        for row in rows:
            week = (date.fromisoformat(row["date"]) - days[0]).days // 7
            counts[:, week, position[row["node"]]] = [float(row.get(m) or "nan") for m in MEASURES]
        return [str(days[0] + timedelta(day)) for day in weeks], Counts(*counts)

    def estimates(self, week: int) -> Estimates:
        """As the history's week begins, counted from 0."""
        world, none = self.world.model, np.zeros(len(self.world.node_ids))
        return Estimates.of(
            world, world.everyone, Reports(self.dated[1].until(week)), None, [none] * 2
        )

    def replays(
        self,
        policies: Sequence[str],
        *,
        at_once: bool = False,
        spreads: Sequence[float] = (0,),
        lead: int = LEAD,
        sharing: Sequence[str] = ("none",),
        **settings: Any,
    ) -> Replays:
        world = _world(self.folder / self.places)
        people = float(world._blueprint.model.population.sum())
        return inputs.plan(
            world,
            self.folder / "history.csv",
            policies=policies,
            starts=self.starts,
            weeks=1 if at_once else WEEKS,
            spreads=spreads,
            settings={"objective": "infections", **settings},
            efficacy=EFFICACY,
            vaccine={"lead_weeks": lead},
            seed=0,
            measure="cases",
            scored_weeks=52,
            stock=WEEKS * SUPPLY * people if at_once else None,
            sharing=sharing,
        )

    def averted(self, policies: Sequence[str], **terms: Any) -> dict[tuple[str, float], float]:
        """By policy and spread: the percent of cases averted, as the mean of the starts."""
        return mean_by([*self.replays(policies, **terms).run()], "policy", "spread")


@cache
def _world(folder: Path) -> World:
    with (folder / "nodes.csv").open(encoding="utf-8") as file:
        nodes = [*csv.DictReader(file)]
    groups = [{"group": "all", "share": 1, "uptake": UPTAKE}]
    options = {"defaults": {"capacity": SUPPLY}}
    return build_world({"nodes": nodes, "groups": groups}, options)


def mean_by(outcomes: Sequence[Outcome], *fields: str) -> dict[Any, float]:
    found: dict[tuple[Any, ...], list[float]] = {}
    for row in map(Outcome.row, outcomes):
        if row["averted"] is not None:
            found.setdefault(tuple(row[name] for name in fields), []).append(row["averted"])
    return {key: mean(values) for key, values in found.items()}


def outbreaks_in(folder: str | Path) -> dict[str, Outbreak]:
    return {f.parent.name: Outbreak(f.parent) for f in sorted(Path(folder).glob("*/starts.txt"))}


def _ratio(ours: Sequence[float], even: Sequence[float]) -> str:
    each = np.divide(ours, even)
    return f"{geometric_mean(each):.3f} ({', '.join(f'{value:.2f}' for value in each)})"


ARMS: dict[str, tuple[str, dict[str, float]]] = {
    "lookahead": ("lookahead", {}),
    "attack-rate": ("attack-rate", {}),
    "lookahead, whole places": ("lookahead", {"coverage": UPTAKE}),
    "attack-rate, whole places": ("attack-rate", {"coverage": UPTAKE}),
    "lookahead, carry 0": ("lookahead", {"carry": 0}),
    "lookahead, floor and cap": ("lookahead", {"floor": 0.5, "max_fraction": 0.1}),
}


def compared(folder: str) -> Iterator[str]:
    """Cases averted over those of pro-rata: the geometric mean, and each outbreak's."""
    outbreaks = outbreaks_in(folder)
    yield ", ".join(outbreaks) or "left out: WORLD is not a folder of outbreaks"
    for at_once, spread in product((False, True), (0, 0.8)) if outbreaks else ():
        terms: dict[str, Any] = {"at_once": at_once, "spreads": [spread]}
        even = [each.averted(["pro-rata"], **terms) for each in outbreaks.values()]
        base = [each["pro-rata", spread] for each in even]
        yield f"{'at once' if at_once else 'weekly'}, spread {spread:g}"
        yield f"  pro-rata, in percent: {', '.join(f'{value:.2f}' for value in base)}"
        if not spread:
            yield f"  hindsight: {_ratio([each['hindsight', 0] for each in even], base)}"
        for name, (policy, settings) in ARMS.items():
            found = [each.averted([policy], **terms, **settings) for each in outbreaks.values()]
            yield f"  {name}: {_ratio([each[policy, spread] for each in found], base)}"


def delay(folder: str) -> Iterator[str]:
    def averted(lead: int) -> list[float]:
        terms: dict[str, Any] = {"at_once": True, "lead": lead, "coverage": UPTAKE}
        found = (each.averted(["lookahead"], **terms) for each in outbreaks_in(folder).values())
        return [each["lookahead", 0] for each in found]

    if base := averted(LEAD):
        for lead in (0, LEAD + 1, 2 * LEAD):
            yield f"a lead of {lead} weeks, over one of {LEAD}: {_ratio(averted(lead), base)}"


def held_out(folder: str) -> Iterator[str]:
    """Each disease with the constants that do best, by one shipment, on the other diseases."""
    outbreaks = outbreaks_in(folder)

    def gain(name: str, constants: tuple[float, ...], **terms: Any) -> float:
        drift, strength, size = constants
        weights = risk.USUAL_WEIGHTS * strength
        weights[-1] = size
        with (
            patch.object(risk, "USUAL_WEIGHTS", weights),
            patch.object(projection, "_DRIFT", drift),
        ):
            found = outbreaks[name].averted(["lookahead"], **terms)
        even = outbreaks[name].averted(["pro-rata"], at_once=terms["at_once"])
        return found["lookahead", 0] / even["pro-rata", 0]

    tried = {
        constants: {
            name: gain(name, constants, at_once=True, coverage=UPTAKE) for name in outbreaks
        }
        for constants in product((0.8, 0.88, 0.94), (0.7, 1, 1.3), (0, -0.22))
    }

    def chosen_without(name: str) -> tuple[float, ...]:
        others = [other for other in outbreaks if other.split("-")[0] != name.split("-")[0]]
        return max(tried, key=lambda constants: geometric_mean(tried[constants][k] for k in others))

    for at_once, coverage in product((False, True), (None, UPTAKE)) if outbreaks else ():
        terms: dict[str, Any] = {"at_once": at_once, "coverage": coverage}
        found = [gain(name, chosen_without(name), **terms) for name in outbreaks]
        yield f"{terms}: {_ratio(found, [1] * len(found))}"
