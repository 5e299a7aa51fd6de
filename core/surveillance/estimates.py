"""Who is infected at each node, and how fast that grows.

Cases give the trend, and deaths give the scale.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vaxalloc.core.arrays import Bools, Floats, Ints, ratio
from vaxalloc.core.surveillance.ascertainment import Ascertainment, estimate_ascertainment
from vaxalloc.core.surveillance.counts import Counts
from vaxalloc.core.surveillance.hierarchy import HierarchicalTrend
from vaxalloc.core.surveillance.nowcast import Nowcast, Reports, nowcast
from vaxalloc.core.surveillance.risk import Risk, risk_of
from vaxalloc.core.surveillance.state_space import TrendModel
from vaxalloc.core.world import Bloc, World

LONGEST_HISTORY = 780  # weeks
WINDOW = 16  # the weeks that tell of the present
_DEATH_WEEKS = 8  # of those, the ones whose deaths give the scale
TO_PROTECT = 2  # weeks, until a dose shows in the cases

# Chosen on the European COVID-19 Forecast Hub's weeks before September 2021. The first is for an
# agent as a whole. The second is for a node's departure from it, and has its last two figures from
# outbreaks with few cases.
_CASES = (
    TrendModel(
        damping=0.65,
        growth_sd=0.13,
        level_sd=0.02,
        observation_sd=0.03,
        initial_sd=3,
        overdispersion=2.5,
    ),
    TrendModel(
        damping=0.65,
        growth_sd=0.13,
        level_sd=0.03,
        observation_sd=0.03,
        initial_sd=2,
        overdispersion=2.5,
        demographic_variance=2,
    ),
)
# The deaths 0 to 4 weeks after their cases, as for COVID-19. Another mean stretches it.
_DELAY = np.array([0.1, 0.16, 0.28, 0.24, 0.22])
USUAL_DAYS_TO_DEATH, USUAL_REPORTED_SHARE = float(7 * _DELAY @ np.arange(len(_DELAY))), 0.25

_DELAY_SD = 0.5  # weeks
_POISSON_SD = 0.4  # the deviation of the root of a Poisson count, less what the cases have shown
_Z = 1.96


def weeks_shown(world: World, bloc: Bloc) -> tuple[int, int]:
    """How many weeks back the register is that the recent deaths reflect, and last week's cases.

    The first is to the middle of the weeks of deaths. The second has one more for last week itself.
    """
    return _DEATH_WEEKS // 2 + TO_PROTECT + weeks_to_die(world, bloc), TO_PROTECT + 1


def weeks_to_die(world: World, bloc: Bloc) -> int:
    return round(float(world.days_to_death[bloc.nodes].mean()) / 7)


@dataclass(frozen=True, eq=False)
class Estimates:
    world: World
    bloc: Bloc
    reported: Counts
    # By cell: the share that vaccine had made immune, as long ago as `weeks_shown` says.
    shielded_at_deaths: Floats
    shielded_at_cases: Floats
    nowcast: Nowcast | None = None  # Without one, the reported counts are final.

    @staticmethod
    def of(
        world: World,
        bloc: Bloc,
        reports: Reports,
        completeness: Sequence[float] | None,
        shielded: Sequence[Floats],
    ) -> "Estimates":
        """`shielded` are the two shares above. Each agent gets a nowcast of its own."""
        parts = [nowcast(reports.at(nodes), completeness or ()) for nodes in bloc.slices()]
        return Estimates(
            world, bloc, reports.counts, shielded[0], shielded[1], Nowcast.joined(parts)
        )

    @cached_property
    def completed(self) -> Counts:
        """All the counts, with the latest as they will turn out and stalled ones as unknown."""
        return self.nowcast.applied_to(self.reported) if self.nowcast else self.reported

    @property
    def nowcast_variance(self) -> Floats | float:
        """By node: how uncertain the logarithm of its latest known week's cases still is."""
        if not self.nowcast:
            return 0
        latest = (self.counts.cases[::-1] >= 0).argmax(axis=0)
        variance: Floats = self.nowcast.variance[-1 - latest, np.arange(len(latest))]
        return variance

    def weeks_unknown(self, window: int) -> Ints:
        """By node: the weeks that its attack rate must reach back over to find a count.

        That is 0 unless the window is empty for its whole agent, or because its feed has stalled.
        """
        known = self.completed.cases[::-1] >= 0
        own = known.argmax(axis=0)
        agents = self.bloc.spread((self.bloc.total(known.astype(float)) > 0).argmax(axis=0))
        stalled = self.nowcast.stalled > 0 if self.nowcast else False
        return np.where(stalled, own, agents * (agents >= window))

    def mean_cases(self, window: int) -> Floats:
        """By node: its cases in a known week of the window, or NaN if it has no such week."""
        return self.completed.mean_cases(window, self.weeks_unknown(window))

    @cached_property
    def _plausible(self) -> Counts:
        return self.completed.without_slips()

    @cached_property
    def counts(self) -> Counts:
        """The last WINDOW weeks, cleaned."""
        return self._plausible.last(WINDOW).cleaned()

    @cached_property
    def delay(self) -> Floats:
        """Weeks x nodes: the share of the deaths that come so long after their cases."""
        stretch = self.world.days_to_death[self.bloc.nodes] / USUAL_DAYS_TO_DEATH
        lags = np.outer(np.arange(len(_DELAY)), stretch)
        weeks = np.arange(int(np.ceil(lags.max() - 1e-9)) + 1)
        return np.array([_DELAY @ np.maximum(1 - abs(lags - week), 0) for week in weeks])

    def _any(self, counts: Bools) -> Bools:
        """By node: whether its agent has any."""
        return self.bloc.spread(self.bloc.total(counts.sum(axis=0).astype(float)) > 0)

    @cached_property
    def is_known(self) -> Bools:
        """By node: whether its agent has counts."""
        return self._any(~(np.isnan(self.reported.cases) & np.isnan(self.reported.deaths)))

    @cached_property
    def has_deaths(self) -> Bools:
        return self._any(self.counts.deaths > 0)

    @cached_property
    def by_deaths(self) -> Bools:
        """Where deaths must give the trend too."""
        return self.has_deaths & ~self.has_cases

    @property
    def goes_by_cases(self) -> bool:
        return not (self.by_deaths.any() or np.isnan(self.reported.cases).all())

    @cached_property
    def people(self) -> Floats:
        return self.world.population[self.bloc.nodes]

    @cached_property
    def history(self) -> Floats:
        """Weeks x nodes: all the cases, or the deaths that stand for them."""
        parts = self._plausible.until(-WINDOW), self.counts
        return np.vstack([np.where(self.by_deaths, part.deaths, part.cases) for part in parts])

    @cached_property
    def trend(self) -> HierarchicalTrend:
        exposure = np.tile(self.people, (WINDOW, 1))
        return HierarchicalTrend.of(self.bloc, self.history[-WINDOW:], exposure, *_CASES)

    @cached_property
    def risk(self) -> Risk:
        return risk_of(self.bloc, self.people, self.history, self.world.inland_of(self.bloc))

    @cached_property
    def has_had_any(self) -> Bools:
        return self._any(self.history > 0)

    def dying(self, cases: Floats) -> Floats:
        """The cases whose deaths fall into each week."""
        longest = len(self.delay) - 1
        padded = np.vstack([cases[:1]] * longest + [cases])
        dying: Floats = np.sum(
            [
                share * padded[longest - lag : len(padded) - lag]
                for lag, share in enumerate(self.delay)
            ],
            axis=0,
        )
        return dying

    @cached_property
    def filtered_cases(self) -> Floats:
        return self.people * np.exp(self.trend.levels)

    def mix(self, shielded: Floats, trust: float) -> Floats:
        """Each cell's part of its node's infected. `trust` is how far contacts decide that."""
        groups = self.world.groups
        attack = groups.tile((groups.attack + 1e-9) ** trust, len(self.people))
        mix = self.world.people[self.bloc.cells] * np.maximum(1 - shielded, 1e-6) * attack
        return ratio(mix, groups.spread(groups.total(mix)))

    def fatality(self, mix: Floats) -> Floats:
        return self.world.groups.total(mix * self.world.fatality[self.bloc.cells])

    @cached_property
    def ascertainment(self) -> Ascertainment:
        deaths = self.counts.deaths[-_DEATH_WEEKS:]
        dying = (self.dying(self.filtered_cases)[-_DEATH_WEEKS:] * ~np.isnan(deaths)).sum(axis=0)
        fatality = self.fatality(self.mix(self.shielded_at_deaths, 1))
        usual = 1 / self.world.reported_share[self.bloc.nodes][self.bloc.starts[:-1]]
        found = estimate_ascertainment(
            self.bloc, np.nansum(deaths, axis=0) * (fatality > 0), dying * fatality, usual
        )
        direct = self.by_deaths & (fatality > 0)
        return Ascertainment(
            np.where(direct, ratio(1.0, fatality), found.infections_per_case), found.variance
        )

    @cached_property
    def reporting(self) -> Floats:
        return np.minimum(1 / self.ascertainment.infections_per_case, 1)

    def _ill(self, fallen_ill: Floats) -> Floats:
        """Those of earlier weeks who are still ill as this one begins."""
        steps, gamma = self.world.substeps, np.maximum(self.world.gamma[self.bloc.nodes], 1e-6)
        lasting = (1 - gamma / steps) ** steps
        ill: Floats = (fallen_ill * lasting ** np.arange(WINDOW)[::-1, None]).sum(axis=0)
        ill *= (1 - lasting) / gamma
        return ill

    @cached_property
    def has_cases(self) -> Bools:
        return self._any(self.counts.cases > 0)

    @cached_property
    def infected(self) -> Floats:
        """People, as the week begins."""
        ill = np.minimum(self._ill(self.filtered_cases) / self.reporting, self.people)
        return ill * self.has_had_any

    @cached_property
    def turnover(self) -> Floats:
        """Last week's infections, for each who is ill as this one begins."""
        return ratio(self.filtered_cases[-1], self._ill(self.filtered_cases))

    @cached_property
    def growth(self) -> Floats:
        """The logarithm of the last week's factor."""
        return self.trend.now.growth

    @property
    def known_growth(self) -> Floats:
        return np.where(self.is_known, self.growth, np.nan)

    def infected_between(self) -> tuple[Floats, Floats]:
        """The 95% interval, if the fatality is right."""
        now = self.trend.now
        # Nobody knows the delays to the week, which matters as far as cases are changing.
        variance = (
            now.level_variance * self.trend.variance_inflation
            + self.ascertainment.variance
            + self.nowcast_variance
            + (_DELAY_SD * now.growth) ** 2
        )
        half, root = (
            _Z * np.sqrt(variance) / 2,
            np.sqrt(self._ill(self.filtered_cases) / self.reporting),
        )
        # In a village, chance counts as much as the rate. Its spread is even on the scale of roots.
        down, up = (np.hypot(root * np.expm1(way * half), _Z * _POISSON_SD) for way in (-1, 1))
        low = np.minimum(np.floor(np.maximum(root - down, 0) ** 2), self.infected)
        return low, np.minimum((root + up) ** 2, self.people)

    def reproduction(self, deviations: float = 0) -> Floats:
        """R, or so many standard deviations from it: what makes the model grow as cases do.

        That is R = 1 + r / gamma (Wallinga and Lipsitch, Proceedings B, 2007), in discrete steps.
        It assumes no latent period, and so is too low where growth is fast and generations regular.
        """
        steps, gamma = self.world.substeps, np.maximum(self.world.gamma[self.bloc.nodes], 1e-6)
        # Few cases surprise little whatever R does, so a calm past narrows nothing.
        variance = self.trend.now.growth_variance * np.maximum(self.trend.variance_inflation, 1)
        growth = self.growth + deviations * np.sqrt(variance)
        return np.maximum(1 + steps * np.expm1(growth / steps) / gamma, 0)

    def reproduction_between(self) -> tuple[Floats, Floats]:
        return self.reproduction(-_Z), self.reproduction(_Z)
