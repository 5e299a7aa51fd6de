"""Forecasts of the cases and deaths that will be reported, from the estimates.

The filters are carried on, with Student's t tails. Deaths follow earlier cases by a ratio that is
filtered week by week, as cases are.
"""

import numpy as np
from scipy.special import stdtrit

from vaxalloc.core.arrays import Floats, Ints, ratio
from vaxalloc.core.surveillance.estimates import WINDOW, Estimates
from vaxalloc.core.surveillance.hierarchy import HierarchicalTrend
from vaxalloc.core.surveillance.state_space import TrendModel

# Chosen as those for cases were.
_DEATHS = (
    TrendModel(
        damping=0.75,
        growth_sd=0.03,
        level_sd=0.02,
        observation_sd=0.05,
        initial_sd=3,
        overdispersion=1.5,
    ),
    TrendModel(
        damping=0.75,
        growth_sd=0.04,
        level_sd=0.12,
        observation_sd=0.05,
        initial_sd=0.7,
        overdispersion=1.5,
    ),
)
_ELASTICITY = 0.9  # deaths swing a little less than cases: as their power
_OVERDISPERSED = 3  # counts, well below which they come singly
_TAILS = 8  # Student's degrees of freedom


def _ahead(trend: HierarchicalTrend, weeks: int) -> tuple[Floats, Floats]:
    """Weeks x nodes: the logarithm of the reported rate, and its variance."""
    states = [*trend.ahead(weeks)]
    variance = (
        np.array([state.level_variance for state in states]) + trend.node_model.observation_sd**2
    )
    return np.array([state.level for state in states]), variance * trend.variance_inflation


def _quantiles(
    middle: Floats, variance: Floats, trend: HierarchicalTrend, levels: Floats
) -> Floats:
    """Whole numbers. The rate's uncertainty and sampling noise are joined on the scale of roots."""
    z, root = stdtrit(_TAILS, levels), np.sqrt(middle)[..., None]
    overdispersion = 1 + (trend.node_model.overdispersion - 1) * middle / (middle + _OVERDISPERSED)
    by_rate = root * np.expm1(np.clip(z * np.sqrt(variance)[..., None] / 2, -25, 25))
    step = np.sign(z) * np.hypot(by_rate, z * np.sqrt(overdispersion)[..., None] / 2)
    found: Floats = np.floor(np.maximum(root + step, 0) ** 2 + 0.2)
    return found


def forecast_counts(
    estimates: Estimates, weeks: int, levels: Floats, nodes: Ints | slice = slice(None)
) -> dict[str, Floats]:
    """By measure: weeks x nodes x quantiles, from this week on."""
    trend, people = estimates.trend, estimates.people
    level, variance = _ahead(trend, weeks)
    variance += estimates.nowcast_variance
    cases = people * np.exp(np.minimum(level, 0))
    dying = estimates.dying(np.vstack([estimates.filtered_cases, cases]))
    dying = people * ratio(dying, np.broadcast_to(people, dying.shape)) ** _ELASTICITY
    following = HierarchicalTrend.of(
        estimates.bloc, estimates.counts.deaths, dying[:WINDOW], *_DEATHS
    )
    lethal, its_variance = _ahead(following, weeks)
    level_sd = np.vstack([np.zeros((1, len(people))), np.sqrt(variance)])
    its_variance += (_ELASTICITY * estimates.dying(level_sd)[1:]) ** 2
    found = {
        "cases": _quantiles(
            (cases * ~estimates.by_deaths)[:, nodes], variance[:, nodes], trend, levels
        ),
        "deaths": _quantiles(
            (dying[WINDOW:] * np.exp(lethal))[:, nodes], its_variance[:, nodes], following, levels
        ),
    }
    return {measure: np.minimum(values, people[nodes, None]) for measure, values in found.items()}


def forecast_total(estimates: Estimates, weeks: int, levels: Floats) -> Floats:
    """Weeks x quantiles: one agent's cases in all, at the nodes that have reported lately."""
    trend, people = estimates.trend, estimates.people @ (estimates.counts.cases >= 0).any(axis=0)
    state, rows = trend.overall, []
    for _ in range(weeks):
        state = state.predicted(trend.agent_model)
        rows.append([state.level[0], state.level_variance[0] + trend.agent_model.observation_sd**2])
    level, variance = np.transpose(rows)
    # Places are late together, so the total is about as uncertain as its average case's place.
    cases = estimates.filtered_cases[-1]
    variance += (cases * estimates.nowcast_variance).sum() / max(cases.sum(), 1e-9)
    return _quantiles(people * np.exp(np.minimum(level, 0)), variance, trend, levels)
