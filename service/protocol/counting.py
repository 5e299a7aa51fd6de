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
    difference,
    extent,
    in_effect,
    joined,
    key,
    merged,
    node_and_time,
    revision,
    surprises,
    told,
    weekly,
    weeks_in,
    withdrawal,
)
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Finding, Message, shorten, some
from vaxalloc.problems import Fault, Problem, Remedy, closest, invalid
from vaxalloc.service.protocol import naming
from vaxalloc.service.protocol.lines import Lines, Revisions
from vaxalloc.service.protocol.uploading import (
    Rederivation,
    Shelf,
    cases_of_earlier_lists,
    new_fact,
)
from vaxalloc.service.storage import counts, decisions, uploads
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.uploads import Upload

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


def record(change: Change, sent: Sent, limits: Limits) -> tuple[Upload, Recorded]:
    """Store an upload, and what it changes in the counts. Notes go to the table's findings."""
    campaign, agent, start = change.campaign, change.agent, change.campaign.terms.start
    shelf, count = Shelf(change), len(change.campaign.blueprint.node_ids[_own(change)])
    upload, data = shelf.drafted(sent)
    is_new = upload.number > agent.reports
    order = in_effect([*shelf.kept, upload]) if is_new else shelf.order
    is_latest = order == [*shelf.order, upload] or not is_new
    whole = not is_latest or sent.reading.line_list
    known = counts.load(
        change.tx, campaign, agent, counts.ALL_DAYS if whole else sent.stated.days_around()
    )
    is_sent = np.zeros(count, dtype=bool)
    if is_latest:
        first = sent.stated.days_around().start
        near = {m: each.where(each.day >= first) for m, each in known.items()}
        settled = sent.settle(near, limits)
        is_sent[joined([*settled.values()]).nodes] = True
        news = {
            m: revision(each.where(is_sent[each.nodes]), settled[m]) if is_new else Entries.none()
            for m, each in near.items()
        }
    else:
        again = Rederivation(shelf, order, {upload.number: sent.stated}, count)
        settled, is_sent = sent.settle(again.counts(until=upload), limits), again.nodes
        news = _changes(known, again)
        is_sent[sent.stated.nodes] = True
    # Other nodes matter only in the same weeks, as something to compare with.
    own = {measure: each.where(is_sent[each.nodes]) for measure, each in known.items()}
    added = max(int(np.where(np.isnan(e.value), -1, 1) @ weeks_in(e)) for e in news.values())
    size = counts.size(change.tx, campaign, agent.position) + added
    within_limit(size, limits.max_counts, Message("too-many-stored-counts", count=size), "counts")
    before = {measure: weekly(own[measure], start) for measure in MEASURES}
    after = {measure: weekly(merged([own[measure], news[measure]]), start) for measure in MEASURES}
    every, new = joined([extent(each) for each in settled.values()]), joined([*news.values()])
    keys = _weeks_of(joined([every, new]))
    for measure in MEASURES:  # a total changes the weeks up to the next one too
        series = after[measure]
        old = before[measure].at(series.keys, before[measure].count)
        keys.append(series.keys[~np.isclose(old, series.count, equal_nan=True)])
    recorded = Recorded(np.unique(np.concatenate(keys)), before, after)
    if is_new:
        uploads.add(change, upload, data)
        counts.add(change, news)
        _tell(change, upload, settled, news, recorded)
    naming.remember(change, sent.table)
    _note_timing(change, sent, every, any(map(len, own.values())), new)
    _note_surprises(
        change, sent, recorded, {m: e.where(~is_sent[e.nodes]) for m, e in known.items()}
    )
    _note_other_uploads(sent, shelf, upload, order)
    if sent.reading.line_list and (left := cases_of_earlier_lists(shelf, upload, known, settled)):
        sent.table.findings.warn("earlier-list-remains", cases=left)
    return upload, recorded


def _own(change: Change) -> slice:
    return change.campaign.blueprint.nodes_of(change.agent.position)


def _changes(known: Counted, again: Rederivation) -> Counted:
    after = again.counts()
    return {m: difference(e.where(again.nodes[e.nodes]), after[m]) for m, e in known.items()}


def _note_other_uploads(sent: Sent, shelf: Shelf, upload: Upload, order: list[Upload]) -> None:
    findings = sent.table.findings
    if not order or order[-1].number != upload.number:
        findings.warn("upload-known-before-others")
    elif upload.source and any(
        each.source == upload.source and each is not upload for each in shelf.order
    ):
        findings.note("upload-replaces-earlier", source=upload.source)


def _tell(
    change: Change, upload: Upload, settled: Counted, news: Counted, recorded: Recorded
) -> None:
    skipped = [*map(Message.from_json, upload.facts["skipped"])]
    line = Message("counts-unchanged", skipped=skipped)
    if len(new := joined([*news.values()])):
        # A revision also takes back the count that it replaces, and that is no further count.
        count = sum(int(np.isin(settled[m].keys, news[m].keys).sum()) for m in MEASURES)
        lines = Lines(change.campaign, change.agent.position)
        line = lines.counts_sent(new, count, recorded.revisions, skipped)
    change.tell("send-counts", line, change.open_week)


def _weeks_of(entries: Entries) -> list[Ints]:
    pieces = weeks_in(entries)
    last = np.repeat(key(entries.nodes, entries.week), pieces)
    return [last + np.arange(len(last)) + 1 - np.repeat(pieces.cumsum(), pieces)]


def _note_surprises(change: Change, sent: Sent, recorded: Recorded, others: Counted) -> None:
    start, findings = change.campaign.terms.start, sent.table.findings
    place, people = places_of(change.campaign, change.agent.position)
    weeks, first = node_and_time(recorded.keys)[1], list[Finding]()
    for measure, own in recorded.after.items():
        if not len(sent.stated.counted[measure]):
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
    """Withdraw the counts of some weeks, or else take back every upload."""
    known = counts.load(change.tx, change.campaign, change.agent)
    news = {m: withdrawal(e, weeks) if weeks else e.taken_back() for m, e in known.items()}
    if not any(map(len, news.values())):
        raise Problem("not-found", Message("no-such-counts"))
    if weeks:
        uploads.add(change, new_fact(change, {"weeks": sorted({*weeks})}), None)
    else:
        uploads.take_back(change, None)
    lines, nodes = Lines(change.campaign, change.agent.position), joined([*news.values()]).nodes
    revisions = _store_changes(change, known, news)
    line = lines.counts_withdrawn(_with_counts(weeks, known) if weeks else (), nodes, revisions)
    change.tell("withdraw-counts", line, change.open_week)


def take_back(change: Change, id_: str) -> None:
    shelf = Shelf(change)
    found = [each for each in shelf.kept if str(each.number) == id_ and each.weeks is None]
    if not found:
        raise Problem("not-found", Message("no-such-upload", upload=shorten(id_)))
    [upload] = found
    order = in_effect([each for each in shelf.kept if each is not upload])
    again = Rederivation(shelf, order, {}, len(change.campaign.blueprint.node_ids[_own(change)]))
    known = counts.load(change.tx, change.campaign, change.agent)
    known = {m: each.where(again.nodes[each.nodes]) for m, each in known.items()}
    uploads.take_back(change, upload.number)
    revisions = _store_changes(change, known, _changes(known, again))
    line = Lines(change.campaign, change.agent.position).upload_taken_back(upload, revisions)
    change.tell("withdraw-counts", line, change.open_week)


def confirm_zeros(change: Change, ids: list[str]) -> None:
    """The zeros that some nodes have reported up to the open week are true ones."""
    own = change.campaign.blueprint.node_ids[_own(change)]
    positions = {id_: position for position, id_ in enumerate(own)}
    for node in (node for node in ids if node not in positions):
        unknown = Message("chosen-node-unknown", node=node, nearest=closest(node, own))
        raise invalid(Fault(unknown, field="nodes"))
    fact = new_fact(change, {"weeks": [], "confirmed": sorted({positions[node] for node in ids})})
    if not any(
        (each.facts, each.open_week) == (fact.facts, fact.open_week)
        for each in Shelf(change).kept[-1:]
    ):
        uploads.add(change, fact, None)
        change.count_report()
        change.tell("send-counts", Message("zeros-confirmed", nodes=some(ids)), change.open_week)


def _store_changes(change: Change, known: Counted, news: Counted) -> Revisions:
    counts.add(change, news)
    start = change.campaign.terms.start
    before = {measure: weekly(known[measure], start) for measure in MEASURES}
    after = {
        measure: weekly(merged([known[measure], news[measure]]), start) for measure in MEASURES
    }
    return Recorded(np.union1d(*(s.keys for s in before.values())), before, after).revisions


def _with_counts(weeks: list[int], known: Counted) -> list[int]:
    """Those of some weeks that any count covers."""
    stored = joined([*known.values()])
    begun = np.searchsorted(np.sort(stored.first_week), weeks, "right")
    ended = np.searchsorted(np.sort(stored.week), weeks)
    return [week for week, covering in zip(weeks, begun - ended, strict=True) if covering]
