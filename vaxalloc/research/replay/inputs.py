"""A replay's settings, checked as the service would check them."""

from collections.abc import Mapping, Sequence
from datetime import date
from itertools import product
from math import isfinite
from numbers import Integral
from typing import Any

import numpy as np

from vaxalloc.core.replay import AFTERMATH, supply_of
from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.core.vaccine import Vaccine
from vaxalloc.inputs.public import MEASURES, Counted
from vaxalloc.messages import note, shorten
from vaxalloc.research.experiment.design import ORACLE, Arm, ExperimentError, check, read_terms
from vaxalloc.research.experiment.policies import Policies, all_named
from vaxalloc.research.replay.histories import history_from, read_history
from vaxalloc.research.replay.running import HINDSIGHT, Replays
from vaxalloc.research.worlds import World

_MOST_SCORED_WEEKS = 1040


def read_start(text: str | date) -> date:
    try:
        return date.fromisoformat(str(text))
    except ValueError:
        raise ExperimentError(
            f"A start is a date such as 2020-10-21, not '{shorten(text)}'."
        ) from None


def _measure(chosen: str | None, counted: Counted) -> Measure:
    if chosen is None:
        return "deaths" if len(counted["deaths"]) else "cases"
    if chosen not in MEASURES:
        raise ExperimentError(f"The measure is cases or deaths, not '{shorten(chosen)}'.")
    return "cases" if chosen == "cases" else "deaths"


def _check_figures(spreads: Sequence[float], stock: float | None, scored: int | None) -> None:
    if not all(0 <= spread < 1 for spread in spreads):
        raise ExperimentError("A spread is from 0 to below 1.")
    if stock is not None and not (isfinite(stock) and 0 <= stock <= 1e12):
        raise ExperimentError(f"The stock is a number of doses from 0 to 1e12, not {stock:g}.")
    if scored is not None and not (
        isinstance(scored, int | Integral) and 1 <= scored <= _MOST_SCORED_WEEKS
    ):
        raise ExperimentError(
            f"The scored weeks are a whole number from 1 to {_MOST_SCORED_WEEKS}, not {scored!r}."
        )


def plan(
    world: World,
    history: Any,
    *,
    policies: Policies,
    starts: Sequence[str | date],
    weeks: int,
    spreads: Sequence[float],
    settings: Mapping[str, Any],
    efficacy: float,
    vaccine: Mapping[str, Any],
    seed: int,
    measure: str | None = None,
    scored_weeks: int | None = None,
    stock: float | None = None,
    sharing: Sequence[str] = ("none",),
) -> Replays:
    blueprint = world._blueprint
    counted, stated, notes = read_history(blueprint, history, measure)
    if not isinstance(policies, Mapping):  # the ceiling comes by itself
        policies = [policy for policy in policies if policy != HINDSIGHT]
    names, sharing = all_named(policies), [*dict.fromkeys(sharing)]
    if not (names and starts and spreads and sharing):
        raise ExperimentError("One of the lists is empty, so there is nothing to replay.")
    _check_figures(spreads, stock, scored_weeks)
    if ORACLE in names:
        raise ExperimentError(f"A replay has no {ORACLE}; its ceiling is {HINDSIGHT}.")
    if efficacy not in (Vaccine().efficacy, vaccine.get("efficacy", efficacy)):
        raise ExperimentError("The efficacy is given twice, by itself and with the vaccine.")
    offered = {"efficacy": efficacy, "keeps": stock is not None, **vaccine}
    terms = read_terms(weeks, seed, settings, offered)
    arms = dict.fromkeys((Arm(*each) for each in product(names, sharing)), 1)
    notes += check(blueprint, terms, arms, supply_of(blueprint.model, 1, stock)[0])
    scored, nodes = _measure(measure, counted), len(blueprint.node_ids)
    histories = {
        day: history_from(
            counted, nodes, day, weeks, scored_weeks or weeks + AFTERMATH, scored, stated
        )
        for day in map(read_start, starts)
    }
    notes += [
        note("replay-weeks-not-scored", start=day, count=gaps, measure=scored)
        for day, weekly in histories.items()
        if (gaps := np.isnan(weekly.scored).sum())
    ]
    if sharing != ["none"] and len(blueprint.agent_ids) == 1:
        notes.append(note("replay-nothing-to-share"))
    elif sharing != ["none"] and stock is not None:
        notes.append(note("replay-stock-not-shared"))
    return Replays(
        name=world.summary["name"],
        world=blueprint,
        histories=histories,
        policies={str(name): terms.rules(Arm(name)) for name in names},
        sharing=[terms.sharing(Arm(sharing=mechanism)) for mechanism in sharing],
        spreads=spreads,
        vaccine=terms.vaccine or Vaccine(),
        stock=stock,
        seed=seed,
        notes=notes,
    )
