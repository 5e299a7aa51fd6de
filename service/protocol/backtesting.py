"""Trying policies on an agent's own history."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

import numpy as np
from sqlalchemy import Connection

from vaxalloc import plugins
from vaxalloc.core.backtest import WEEKS_BEFORE, backtest, starts_in
from vaxalloc.core.epidemic.outside import Outside
from vaxalloc.core.learning.beliefs import Evidence
from vaxalloc.messages import Finding, note, warning
from vaxalloc.service.protocol import allocating, surveying
from vaxalloc.service.storage import weeks
from vaxalloc.service.storage.campaigns import Agent, Campaign

_EVEN = "pro-rata"


def run(
    tx: Connection,
    campaign: Campaign,
    agent: Agent,
    week: int,
    policies: Sequence[str],
    budget: float,
) -> tuple[list[dict[str, Any]], list[Finding]]:
    """A row for each policy, and notes."""
    survey, rules, world = surveying.survey(tx, campaign, agent, week), agent.rules, campaign.world
    counts = survey.estimates.reported if survey else None
    if not counts or not (starts := starts_in(counts, rules.horizon)):
        return [], [warning("backtest-lacks-history", weeks=WEEKS_BEFORE, horizon=rules.horizon)]
    bloc, first = world.bloc([agent.position]), weeks.load_state(tx, campaign, 1, world.everyone)
    fresh = allocating.knowledge(
        campaign,
        week,
        bloc,
        rules,
        state=first.at(bloc.cells),
        evidence=Evidence.none(int(bloc.starts[-1]), campaign.vaccine),
        budget=np.array([budget]),
        outside=cache(partial(Outside, world, first.compartments)),
    )
    tried = {name: replace(rules, policy=plugins.resolved(name)) for name in policies}
    tried[_EVEN] = replace(rules, policy=_EVEN, coverage=None)
    averted = backtest(
        fresh, counts, surveying.known_at(tx, campaign, agent, week, counts, starts), tried
    )
    rows = [
        {
            "policy": name,
            "starts": len(starts),
            "cases_averted": float(averted[name].mean()),
            "ahead": int((averted[name] > averted[_EVEN] * (1 + 1e-9)).sum()),
        }
        for name in policies
    ]
    first_week = week - len(counts.cases)
    notes = [
        note("backtest-weeks", first_week=first_week + starts[0], last_week=first_week + starts[-1])
    ]
    notes += [note("backtest-without-coverage", policy=_EVEN)] * bool(rules.coverage)
    return rows, notes
