"""Estimating from an agent's counts."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np
from sqlalchemy import Connection

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Bools, Floats, Ints, ratio
from vaxalloc.core.surveillance.chain_ladder import LONGEST_DELAY
from vaxalloc.core.surveillance.counts import Counts, Measure
from vaxalloc.core.surveillance.estimates import LONGEST_HISTORY, WINDOW, Estimates, weeks_shown
from vaxalloc.core.surveillance.nowcast import Reports, Vintage, nowcast
from vaxalloc.inputs.public import LONGEST_GAP, Kind, Series, surprises, told, weekly
from vaxalloc.messages import Finding, Message, some
from vaxalloc.service.protocol import lateness, ledger, vintages
from vaxalloc.service.protocol.counting import Weekly, places_of
from vaxalloc.service.storage import campaigns, counts
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.decisions import Grounds
from vaxalloc.service.storage.journal import Journal

RECENT_WEEKS = 4
_MOST_CELLS = 20_000_000  # weeks times nodes, beyond which the history is cut shorter
_CELLS_AT_ONCE = 600_000  # that are read together


@dataclass(frozen=True)
class Survey:
    """What an agent's counts say as a week begins."""

    estimates: Estimates
    series: Weekly  # the last WINDOW weeks
    partial: list[tuple[Measure, Series]]  # the weeks of nodes that are only partly reported
    place: Callable[[int], Message]  # a node, as a note names it
    week: int
    start: date | None
    rules: Rules

    def grounds(self, window: int, averted: Floats | None) -> Grounds:
        def recent(measure: Measure) -> Floats:
            series, weeks = self.series[measure], range(self.week - RECENT_WEEKS, self.week)
            some = series.table(weeks, len(self.estimates.people), series.count)
            return np.where(np.isnan(some).all(axis=0), np.nan, np.nansum(some, axis=0))

        found = self.estimates
        per_100_000 = np.where(
            np.isnan(found.reported.cases).all(axis=0), np.nan, ratio(1e5, found.people)
        )
        return Grounds(
            recent_cases=recent("cases"),
            recent_deaths=recent("deaths"),
            trend=np.expm1(found.growth),
            attack_rate=found.mean_cases(window) * per_100_000,
            latest_rate=found.completed.latest_cases() * per_100_000,
            place_cases_averted=averted,
        )

    def as_reported(self) -> tuple[Counts, Bools]:
        """With nothing scaled up or left out, and where the estimates have done either."""
        counts = {name: each.copy() for name, each in vars(self.estimates.reported).items()}
        is_partial = np.zeros(counts["cases"].shape, dtype=bool)
        for measure, series in self.partial:
            rows = series.where(series.week >= self.week - len(is_partial))
            counts[measure][rows.week - self.week, rows.nodes] = rows.count
            is_partial[rows.week - self.week, rows.nodes] = True
        return Counts(**counts), is_partial

    def notes(self) -> list[Finding]:
        """What is surprising in the last weeks, and what the estimates had to go by."""
        found, notes = self.estimates, []
        for measure, series in self.series.items():
            for surprise in surprises(series, found.people):
                lately = (series.week >= self.week - 2) | surprise.lasting
                notes += told(measure, series, surprise, lately, self.place, self.start)
        recent = ~np.isnan(found.counts.cases) | ~np.isnan(found.counts.deaths)
        assert found.nowcast
        recent[-1] |= found.nowcast.stalled > 0  # A stalled feed has a warning of its own.
        ever = ~np.isnan(found.reported.cases) | ~np.isnan(found.reported.deaths)
        known = recent if recent.any() else ever
        if (ago := int(known[::-1].any(axis=1).argmax())) >= WINDOW:
            notes.append(Message("counts-too-old", week=self.week - 1 - ago))
        elif ago:
            notes.append(Message("counts-carried-forward", week=self.week - 1 - ago))
        elif len(silent := np.flatnonzero(~known[-1] & (found.people > 0))):
            nodes = some(map(self.place, silent.tolist()), count=len(silent))
            notes.append(Message("nodes-without-counts", week=self.week - 1, nodes=nodes))
        if found.by_deaths.any():
            notes.append(Message("no-cases-reported"))
        elif not found.has_cases.any():
            earlier = bool(found.has_had_any.any())
            notes.append(Message("nothing-reported", weeks=WINDOW, earlier_counts=earlier))
        elif not found.has_deaths.any():
            infections = float(f"{1 / found.reporting[0]:.3g}")
            notes.append(Message("no-deaths-reported", infections=infections))
        late = [
            *lateness.findings(found.nowcast, found.reported, self.rules, self.week, self.place)
        ]
        if any(each.code == "counts-are-old" for each in late):
            notes = [each for each in notes if each.code != "counts-carried-forward"]
        return [*late, *(Finding(each, "warning") for each in notes)]


def _series(tx: Connection, campaign: Campaign, agent: Agent, weeks: range, before: int) -> Weekly:
    """Some weeks, and perhaps others. A running total needs those on either side of it."""
    last = min(7 * weeks.stop + LONGEST_GAP, 7 * (before - 1))
    known = counts.load(tx, campaign, agent, range(7 * (weeks.start - 2) - LONGEST_GAP, last))
    found: Weekly = {}
    for measure, entries in known.items():
        # A run of days without a case tells nothing of the later ones that it reaches into.
        usable = (entries.week < before) | (entries.kind == Kind.NONE)
        series = weekly(entries.where(usable), campaign.terms.start)
        found[measure] = (
            series if series.week.max(initial=0) < before else series.where(series.week < before)
        )
    return found


def survey(tx: Connection, campaign: Campaign, agent: Agent, week: int) -> Survey | None:
    """From the weeks before, as of the agent's `reports`. None without any counts."""
    if campaign.is_simulated or not agent.reports:
        return None
    place, people = places_of(campaign, agent.position)
    first = week - min(max(_MOST_CELLS // len(people), WINDOW), LONGEST_HISTORY)
    at_once, parts = max(_CELLS_AT_ONCE // len(people), 4 * WINDOW), list[Floats]()
    partial: list[tuple[Measure, Series]] = []
    for end in reversed(range(week, first, -at_once)):
        weeks = range(max(end - at_once, first), end)
        series = _series(tx, campaign, agent, weeks, week)
        parts.append(np.array([s.table(weeks, len(people), s.whole) for s in series.values()]))
        for measure, each in series.items():
            inside = (each.week >= weeks.start) & (each.week < weeks.stop)
            partial.append((measure, each.where(each.is_partial & inside)))
        series = {m: each.where(each.week >= week - WINDOW) for m, each in series.items()}
    both = np.concatenate(parts, axis=1)
    begins = [int(each.week.min()) - first for _, each in partial if len(each.week)]
    reported = Counts(*both[:, min([int(np.isnan(both).all(axis=(0, 2)).argmin()), *begins]) :])
    if reported.are_unknown():
        return None
    latest, journal = campaigns.open_week(tx, campaign), Journal(tx, campaign, [agent])
    earlier = [min(max(week - ago, 1), latest) for ago in weeks_shown(campaign.world, journal.bloc)]
    shielded = [register.shielded for register in ledger.registers(journal, earlier, latest)]
    reports, stated = (
        vintages.reports(tx, campaign, agent, week, reported),
        agent.rules.completeness,
    )
    estimates = Estimates.of(campaign.world, journal.bloc, reports, stated, shielded)
    return Survey(estimates, series, partial, place, week, campaign.terms.start, agent.rules)


def latest_weeks(
    tx: Connection, campaign: Campaign, agent: Agent, week: int
) -> tuple[Ints, dict[str, Floats], list[Finding]]:
    """The nodes with recent counts, their nowcast as LONGEST_DELAY weeks x those nodes, and notes.

    This reads no long history, so a feed that stalled over half a year ago shows as its zeros.
    """
    weeks = range(week - 2 * LONGEST_DELAY, week)
    series = _series(tx, campaign, agent, weeks, week).values()
    nodes = np.union1d(*(each.nodes for each in series))
    if not len(nodes):
        return nodes, {}, []
    own = [replace(each, nodes=np.searchsorted(nodes, each.nodes)) for each in series]
    reported = Counts(*(each.table(weeks, len(nodes), each.whole) for each in own))
    every = vintages.reports(tx, campaign, agent, week, reported)
    some = [
        Vintage(v.week, Counts(*(c[:, nodes] for c in vars(v.counts).values())))
        for v in every.vintages
    ]
    reports = Reports(reported, some, np.asarray(every.confirmed)[nodes])
    found, (place, _) = (
        nowcast(reports, agent.rules.completeness or ()),
        places_of(campaign, agent.position),
    )
    cases, (low, high) = found.applied_to(reported).cases[-LONGEST_DELAY:], found.between()
    columns = {"nowcast": cases, "nowcast_low": low + 0 * cases, "nowcast_high": high + 0 * cases}
    notes = lateness.findings(found, reported, agent.rules, week, lambda at: place(int(nodes[at])))
    return nodes, columns, [*notes]


def known_at(
    tx: Connection, campaign: Campaign, agent: Agent, week: int, counts: Counts, starts: list[int]
) -> dict[int, Reports]:
    """What was known at some rows of the counts before a week."""
    reports, found = vintages.reports(tx, campaign, agent, week, counts, every=True), {}
    for start in starts:
        ago = len(counts.cases) - start
        then, rows = reports.earlier(ago), min(start, LONGEST_GAP // 7 + 1)
        weeks = range(week - ago - rows, week - ago)
        own = {measure: values.copy() for measure, values in vars(then.counts).items()}
        # A count of several weeks was not known until the last of them had ended.
        for measure, series in _series(tx, campaign, agent, weeks, weeks.stop).items():
            ended = series.table(weeks, counts.cases.shape[1], series.whole)
            own[measure][-rows:][np.isnan(ended)] = np.nan
        found[start] = replace(then, counts=Counts(**own))
    return found


def of_everyone(
    tx: Connection, campaign: Campaign, agents: Sequence[Agent], week: int
) -> Estimates | None:
    world = campaign.world
    found = [made.estimates for agent in agents if (made := survey(tx, campaign, agent, week))]
    if not found:
        return None
    most = max(_MOST_CELLS // len(world.population), WINDOW)
    weeks = min(max(len(each.reported.cases) for each in found), most)
    cases, deaths = np.full((2, weeks, len(world.population)), np.nan)
    shielded_at_deaths, shielded_at_cases = np.zeros((2, len(world.people)))
    for each in found:
        own, nodes, cells = each.completed.last(weeks), each.bloc.nodes, each.bloc.cells
        cases[:, nodes], deaths[:, nodes] = own.cases, own.deaths
        shielded_at_deaths[cells], shielded_at_cases[cells] = (
            each.shielded_at_deaths,
            each.shielded_at_cases,
        )
    return Estimates(
        world, world.everyone, Counts(cases, deaths), shielded_at_deaths, shielded_at_cases
    )
