"""Taking in reported counts, and taking them back."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vaxalloc.core.arrays import Bools, Floats, Ints
from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.inputs.public import (
    LONGEST_GAP,
    MEASURES,
    Counted,
    Entries,
    Kind,
    Sent,
    Series,
    at_nodes,
    extent,
    joined,
    key,
    merged,
    node_and_time,
    revision,
    surprises,
    told,
    weekly,
    weeks_in,
)
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Finding, Message, some
from vaxalloc.problems import Problem, Remedy
from vaxalloc.service.protocol.lines import Lines, Revisions
from vaxalloc.service.protocol.set_aside import set_aside
from vaxalloc.service.storage import counts, creation, decisions, history
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change

_TELLING_WEEKS = 8  # a surprise from longer ago is a routine note
_SILENT_WEEKS = 3

Weekly = dict[Measure, Series]


def require_live(campaign: Campaign) -> None:
    if campaign.is_simulated:
        raise Problem("wrong-campaign-kind", Message("no-counts-when-simulated"))


def places_of(campaign: Campaign, agent: int) -> tuple[Callable[[int], Message], Floats]:
    """How a note names each of an agent's nodes, and their people."""
    world, own = campaign.blueprint, campaign.blueprint.nodes_of(agent)

    def place(node: int) -> Message:
        id_, name = world.node_ids[own.start + node], world.node_names[own.start + node]
        if name in ("", id_):
            return Message("node-id", node=id_)
        return Message("node-with-name", node=id_, name=name)

    return place, campaign.world.population[own]


@dataclass(frozen=True)
class Recorded:
    """The weeks of nodes that a report touches, by their keys, and their counts."""

    keys: Ints
    before: Weekly
    after: Weekly

    @cached_property
    def revisions(self) -> Revisions:
        """By measure, those that had a figure and now have another or none, with both figures."""
        found = {}
        for measure, before in self.before.items():
            old = before.at(self.keys, before.count)
            new = self.after[measure].at(self.keys, self.after[measure].count)
            changed = ~np.isnan(old) & ~(abs(new - old) < 1e-6)
            found[measure] = self.keys[changed], old[changed], new[changed]
        return found

    @property
    def replaced(self) -> Ints:
        """Those in which any measure was revised."""
        return np.unique(np.concatenate([keys for keys, _, _ in self.revisions.values()]))


def record(change: Change, sent: Sent, limits: Limits) -> Recorded:
    """Store what is new or revised. Notes go to the table's findings."""
    campaign, agent, start = change.campaign, change.agent, change.campaign.terms.start
    known = counts.load(change.tx, campaign, agent, sent.days_around())
    settled = sent.settle(known, limits)
    every = joined([extent(each) for each in settled.values()])
    # Other nodes matter only in the same weeks, as something to compare with.
    is_sent = np.zeros(campaign.world.bloc([agent.position]).starts[-1], dtype=bool)
    is_sent[every.nodes] = True
    own = {measure: each.where(is_sent[each.nodes]) for measure, each in known.items()}
    news = {measure: revision(own[measure], settled[measure]) for measure in MEASURES}
    added = max(int(np.where(np.isnan(e.value), -1, 1) @ weeks_in(e)) for e in news.values())
    size = counts.size(change.tx, campaign, agent.position) + added
    within_limit(size, limits.max_counts, Message("too-many-stored-counts", count=size), "counts")
    counts.add(change, news)
    before = {measure: weekly(own[measure], start) for measure in MEASURES}
    after = {measure: weekly(merged([own[measure], news[measure]]), start) for measure in MEASURES}
    touched = joined([every, *news.values()])
    keys = _weeks_of(touched)
    for measure in MEASURES:  # a total changes the weeks up to the next one too
        series = after[measure]
        old = before[measure].at(series.keys, before[measure].count)
        keys.append(series.keys[~np.isclose(old, series.count, equal_nan=True)])
    recorded = Recorded(np.unique(np.concatenate(keys)), before, after)
    new = joined([*news.values()])
    # A revision also takes back the count that it replaces, and that is no further count.
    count = sum(int(np.isin(settled[m].keys, news[m].keys).sum()) for m in MEASURES)
    _tell(change, new, count, recorded, sent.table.findings.notes)
    _note_timing(change, sent, every, any(map(len, own.values())), new)
    _note_surprises(
        change, sent, recorded, {m: e.where(~is_sent[e.nodes]) for m, e in known.items()}
    )
    return recorded


def _tell(
    change: Change, news: Entries, count: int, recorded: Recorded, notes: list[Finding]
) -> None:
    """A file with no new count gets a line only if it left out rows that are not yet disclosed."""
    campaign, agent = change.campaign, change.agent.position
    skipped = [*set_aside(notes)]
    if len(news):
        line = Lines(campaign, agent).counts_sent(news, count, recorded.revisions, skipped)
    elif skipped and {*skipped} - {*history.skipped(change.tx, campaign.id, agent, creation.now())}:
        line = Message("counts-unchanged", skipped=skipped)
    else:
        return
    change.tell("send-counts", line, change.open_week, skipped=skipped)


def _weeks_of(entries: Entries) -> list[Ints]:
    pieces = weeks_in(entries)
    last = np.repeat(key(entries.nodes, entries.week), pieces)
    return [last + np.arange(len(last)) + 1 - np.repeat(pieces.cumsum(), pieces)]


def _note_surprises(change: Change, sent: Sent, recorded: Recorded, others: Counted) -> None:
    start, findings = change.campaign.terms.start, sent.table.findings
    place, people = places_of(change.campaign, change.agent.position)
    weeks, first = node_and_time(recorded.keys)[1], list[Finding]()
    for measure, own in recorded.after.items():
        if not len(sent.counted[measure]):
            continue
        rest = others[measure]
        rest = rest.where(
            (rest.week >= weeks.min()) & (rest.week <= weeks.max()) & (rest.kind != Kind.TOTAL)
        )
        beside = weekly(rest, start)
        series = Series(**{k: np.append(v, getattr(beside, k)) for k, v in vars(own).items()})
        series = series.where(np.argsort(series.keys, kind="stable"))
        among, ago = np.isin(series.keys, recorded.keys), change.open_week - series.week
        recent: Bools = (ago >= 0) & (ago <= _TELLING_WEEKS)
        for surprise in surprises(series, people):
            lately = told(measure, series, surprise, among & recent, place, start)
            first += [Finding(each, "warning") for each in lately]
            earlier = told(measure, series, surprise, among & ~recent, place, start)
            findings.notes += map(Finding, earlier)
    findings.notes[:0] = first
    if len(replaced := recorded.replaced):
        sums = {
            measure: [
                np.nansum(each[measure].at(replaced, each[measure].count))
                for each in (recorded.before, recorded.after)
            ]
            for measure in MEASURES
        }
        counted = [measure for measure in MEASURES if any(sums[measure])]
        findings.note(
            "counts-replace-earlier",
            count=len(replaced),
            measures="both" if len(counted) > 1 else next(iter(counted), "none"),
            cases_before=sums["cases"][0],
            cases_after=sums["cases"][1],
            deaths_before=sums["deaths"][0],
            deaths_after=sums["deaths"][1],
        )


def _note_timing(
    change: Change, sent: Sent, every: Entries, has_neighbours: bool, news: Entries
) -> None:
    table, now, findings = sent.table, change.open_week, sent.table.findings
    days = np.unique(np.append(sent.rows.day, 7 * now - 7))
    spells = np.split(days, np.flatnonzero(np.diff(days) > LONGEST_GAP) + 1)
    strays = [spell for spell in spells if len(spell) <= 2 and 7 * now - 7 not in spell]
    if strays and (len(days) > 2 or not has_neighbours):
        rows = np.isin(sent.rows.day, np.concatenate(strays))
        stray = table.text("date")[rows.argmax()]
        findings.warn("date-far-from-others", value=stray, rows=table.some_rows(rows))
    if not (sent.reading.missing or sent.reading.line_list):
        latest = np.full(max(every.nodes.max(), sent.rows.nodes.max()) + 1, every.week.min())
        np.maximum.at(latest, every.nodes, every.week)
        rows = (latest <= latest.max() - _SILENT_WEEKS)[sent.rows.nodes]
        if rows.any() and not (every.kind == Kind.TOTAL).any():
            nodes = some(dict.fromkeys(table.where(rows).text("node")))
            findings.ask(
                Message("counts-stop-early", nodes=nodes),
                Remedy("missing", ("zero", "unknown")),
            )
    if (news.week < now).any() and decisions.load(
        change.tx, change.campaign, now, change.agent.position
    ):
        findings.warn("allocated-before-counts", week=now)
    first, last = int(every.first_week.min()), int(every.week.max())
    numbered = table.text("date")[0].isdigit()
    if first <= now < last:
        findings.warn("counts-run-ahead", last_week=last, numbered=numbered)
    elif first > now:
        findings.warn("counts-begin-later", first_week=first, open_week=now, numbered=numbered)


def withdraw(change: Change, weeks: list[int] | None) -> None:
    """A count that covers several weeks goes with any of them, unless it is of nothing."""
    known = counts.load(change.tx, change.campaign, change.agent)
    news = {measure: entries.taken_back() for measure, entries in known.items()}
    if weeks:
        chosen = np.unique(weeks)
        for measure, entries in known.items():
            taken = entries.where(
                np.searchsorted(chosen, entries.first_week)
                < np.searchsorted(chosen, entries.week, "right")
            )
            zeros = taken.where(taken.kind == Kind.NONE)
            gone = at_nodes(
                Entries.of(0 * chosen, 7 * chosen - 1, 7, 0, Kind.NONE), np.unique(zeros.nodes)
            )
            news[measure] = joined([taken.taken_back(), zeros.without(gone)])
    if not any(map(len, news.values())):
        raise Problem("not-found", Message("no-such-counts"))
    counts.add(change, news)
    start = change.campaign.terms.start
    before = {measure: weekly(known[measure], start) for measure in MEASURES}
    after = {
        measure: weekly(merged([known[measure], news[measure]]), start) for measure in MEASURES
    }
    revisions = Recorded(np.union1d(*(s.keys for s in before.values())), before, after).revisions
    lines, nodes = Lines(change.campaign, change.agent.position), joined([*news.values()]).nodes
    line = lines.counts_withdrawn(_with_counts(weeks, known) if weeks else (), nodes, revisions)
    change.tell("withdraw-counts", line, change.open_week)


def _with_counts(weeks: list[int], known: Counted) -> list[int]:
    """Those of some weeks that any count covers."""
    stored = joined([*known.values()])
    begun = np.searchsorted(np.sort(stored.first_week), weeks, "right")
    ended = np.searchsorted(np.sort(stored.week), weeks)
    return [week for week, covering in zip(weeks, begun - ended, strict=True) if covering]
