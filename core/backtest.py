"""One week's decision, made again at earlier weeks of an agent's own history."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from vaxalloc.core.allocation.situation import Knowledge, Rules
from vaxalloc.core.arrays import Bools, Floats
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.estimates import WINDOW, Estimates
from vaxalloc.core.surveillance.impact import case_shares, protected_weeks
from vaxalloc.core.surveillance.nowcast import Reports
from vaxalloc.core.vaccine import lead_of
from vaxalloc.core.week import decide

MOST_STARTS, WEEKS_BEFORE = 24, 4


def starts_in(counts: Counts, horizon: int) -> list[int]:
    """Evenly spaced, among the weeks with recent cases before them and the whole horizon after."""
    cases = np.nansum(np.maximum(counts.cases, 0), axis=1)
    known: Bools = np.logical_or.reduce(counts.cases >= 0, axis=1)
    weeks = [
        week
        for week in range(len(cases) - horizon + 1)
        if known[:week].sum() >= WEEKS_BEFORE
        and cases[max(week - WINDOW, 0) : week].any()
        and 2 * known[week : week + horizon].sum() > horizon
    ]
    chosen = np.linspace(0, len(weeks) - 1, min(len(weeks), MOST_STARTS)).round().astype(int)
    return [weeks[index] for index in chosen]


def backtest(
    fresh: Knowledge,
    counts: Counts,
    starts: Mapping[int, Reports],
    policies: Mapping[str, Rules],
) -> dict[str, Floats]:
    """By policy and start: the reported cases averted. In `fresh`, nobody is planned for yet.

    `starts` has what was known at each, and `counts` what is now known to have followed.
    """
    world, bloc, groups = fresh.world, fresh.bloc, fresh.world.groups
    weeks = protected_weeks(lead_of(fresh.vaccine), fresh.rules.horizon)
    protected = case_shares(world, bloc) * groups.spread(fresh.beliefs.mean())
    averted = {name: np.zeros(len(starts)) for name in policies}
    for index, (start, reports) in enumerate(starts.items()):
        shielded = fresh.state.register.shielded
        estimates = Estimates.of(world, bloc, reports, fresh.rules.completeness, [shielded] * 2)
        known = replace(fresh, state=fresh.state.informed_by(estimates), estimates=estimates)
        later = np.nansum(np.maximum(counts.cases[start + weeks.start : start + weeks.stop], 0), 0)
        for name, rules in policies.items():
            plan = decide(replace(known, rules=rules))
            averted[name][index] = plan.first @ (protected * groups.spread(later))[plan.cells]
    return averted
