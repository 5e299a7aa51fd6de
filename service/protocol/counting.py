"""Taking in reported counts, and taking them back."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta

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
from vaxalloc.messages import Message
from vaxalloc.problems import Alert, Problem, Remedy, counted, listing, quote, shorten
from vaxalloc.service.storage import counts, decisions
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change

_TELLING_WEEKS = 8  # a surprise from longer ago is a routine note
_SILENT_WEEKS = 3

Weekly = dict[Measure, Series]


def require_live(campaign: Campaign) -> None:
    if campaign.is_simulated:
        detail = "A simulated campaign knows its epidemic, and so has no surveillance."
        raise Problem("wrong-campaign-kind", detail)


def places_of(campaign: Campaign, agent: int) -> tuple[Callable[[int], str], Floats]:
    """How a note names each of an agent's nodes, and their people."""
    world, own = campaign.blueprint, campaign.blueprint.nodes_of(agent)

    def place(node: int) -> str:
        id_, name = world.node_ids[own.start + node], world.node_names[own.start + node]
        return quote(id_) if name in ("", id_) else f"{quote(id_)} ({shorten(name)})"

    return place, campaign.world.population[own]


@dataclass(frozen=True)
class Recorded:
    """The weeks of nodes that a report touches, by their keys, and their counts."""

    keys: Ints
    before: Weekly
    after: Weekly

    @property
    def replaced(self) -> Ints:
        """Those that had a figure, and now have another or none."""
        changed = np.zeros(len(self.keys), dtype=bool)
        for measure, before in self.before.items():
            old = before.at(self.keys, before.count)
            new = self.after[measure].at(self.keys, self.after[measure].count)
            changed |= ~np.isnan(old) & ~(abs(new - old) < 1e-6)
        return self.keys[changed]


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
    within_limit(
        size, limits.max_counts, f"The agent would have {size:,} days or weeks of nodes", "counts"
    )
    counts.add(change, news)
    change.tell(
        "send-counts",
        _summary(change, news, sent.table.findings.notes),
        change.open_week,
        skipped=[
            Message("stored-skipped-rows", text=w)
            for n in sent.table.findings.notes
            if (w := str(n).partition(": skipped ")[2]) and change.statements
        ],
    )  # TRANSITION
    before = {measure: weekly(own[measure], start) for measure in MEASURES}
    after = {measure: weekly(merged([own[measure], news[measure]]), start) for measure in MEASURES}
    touched = joined([every, *news.values()])
    keys = _weeks_of(touched)
    for measure in MEASURES:  # a total changes the weeks up to the next one too
        series = after[measure]
        old = before[measure].at(series.keys, before[measure].count)
        keys.append(series.keys[~np.isclose(old, series.count, equal_nan=True)])
    recorded = Recorded(np.unique(np.concatenate(keys)), before, after)
    _note_timing(change, sent, every, any(map(len, own.values())), joined([*news.values()]))
    _note_surprises(
        change, sent, recorded, {m: e.where(~is_sent[e.nodes]) for m, e in known.items()}
    )
    return recorded


def _summary(change: Change, news: Counted, notes: list[str]) -> str:
    every, start = joined([*news.values()]), change.campaign.terms.start
    if not len(every):
        return ""
    days = int(every.first.min()), int(every.day.max())
    first, last = (str(start + timedelta(d)) if start else f"week {d // 7 + 1}" for d in days)
    places = counted(len(np.unique(every.nodes)), "place")
    sent = (
        f"Sent {counted(len(every), 'new or revised count')} for {places}, from {first} to {last}."
    )
    skipped = (str(note).partition(": skipped ")[2] for note in notes)
    return sent + "".join(f" Skipped {what}" for what in skipped if what)


def _weeks_of(entries: Entries) -> list[Ints]:
    pieces = weeks_in(entries)
    last = np.repeat(key(entries.nodes, entries.week), pieces)
    return [last + np.arange(len(last)) + 1 - np.repeat(pieces.cumsum(), pieces)]


def _note_surprises(change: Change, sent: Sent, recorded: Recorded, others: Counted) -> None:
    start, findings = change.campaign.terms.start, sent.table.findings
    place, people = places_of(change.campaign, change.agent.position)
    weeks, first = node_and_time(recorded.keys)[1], list[str]()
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
            first += map(Alert, told(measure, series, surprise, among & recent, place, start))
            findings.notes += told(measure, series, surprise, among & ~recent, place, start)
    findings.notes[:0] = first
    if len(replaced := recorded.replaced):
        sums = {
            measure: [
                np.nansum(each[measure].at(replaced, each[measure].count))
                for each in (recorded.before, recorded.after)
            ]
            for measure in MEASURES
        }
        changes = [
            f"{old:,.0f} {m} become {new:,.0f}" for m, (old, new) in sums.items() if old or new
        ]
        findings.notes.append(
            f"They replace earlier figures in {len(replaced):,} weeks of places: "
            f"{', and '.join(changes) or 'of none'}."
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
        findings.warn(
            f"Check the date {quote(table.text('date')[rows.argmax()])} in {table.describe(rows)}: "
            "it is over half a year from the other counts and from the open week. The last days of "
            "a year's last week may be in January, and still belong to the year before."
        )
    if not (sent.reading.missing or sent.reading.line_list):
        latest = np.full(max(every.nodes.max(), sent.rows.nodes.max()) + 1, every.week.min())
        np.maximum.at(latest, every.nodes, every.week)
        rows = (latest <= latest.max() - _SILENT_WEEKS)[sent.rows.nodes]
        if rows.any() and not (every.kind == Kind.TOTAL).any():
            places = listing([*map(quote, dict.fromkeys(table.where(rows).text("node")))])
            findings.ask(
                f"The counts of {places} stop weeks before the others, and are unknown from then "
                "on. If no figure means no case, set the option missing to 'zero'.",
                Remedy("missing", ("zero", "unknown")),
            )
    if (news.week < now).any() and decisions.load(
        change.tx, change.campaign, now, change.agent.position
    ):
        findings.warn(
            f"Week {now} was allocated before these counts came. "
            "To use them, withdraw the allocation and make it again."
        )
    first, last = int(every.first_week.min()), int(every.week.max())
    numbered = (
        " If their weeks are a calendar's, set the option year." * table.text("date")[0].isdigit()
    )
    if first <= now < last:
        findings.warn(
            f"The counts go on to week {last}. They are kept, and each week uses only those from "
            f"before it.{numbered}"
        )
    elif first > now:
        findings.warn(
            f"These counts begin in week {first}, so none informs the open week, {now}.{numbered}"
        )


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
        raise Problem("not-found", "There are no such counts.")
    counts.add(change, news)
