"""From a table of counts to entries."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from vaxalloc.core.arrays import Ints
from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.inputs.counts import line_lists, running
from vaxalloc.inputs.counts.covering import Covering
from vaxalloc.inputs.counts.entries import (
    MEASURES,
    Counted,
    Entries,
    Kind,
    extent,
    key,
    merged,
)
from vaxalloc.inputs.counts.rhythm import MONTH
from vaxalloc.inputs.counts.series import weeks_in
from vaxalloc.inputs.counts.stated import ALWAYS_KNOWN, Stated, limit_weeks
from vaxalloc.inputs.tables.checks import checked, first_rows
from vaxalloc.inputs.tables.columns import LINE_LIST, SURVEILLANCE, Layout
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.periods import NO_START, Dating, dating, read_dates
from vaxalloc.inputs.tables.places.matching import resolved
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.limits import Limits
from vaxalloc.messages import Finding, Message, some
from vaxalloc.problems import Fault, Remedy, closest

_RATE = re.compile(
    r"per_? ?(1[0,. ]*[0km]|million|capita)|/ ?100|(?<![a-z])(rate|taux|tasa|taxa|pct)(?![a-z])",
    re.I,
)
_WINDOW = re.compile(
    r"(?<!\d)(7|14|28).?(day|d\b|jour|d[ií]as|tage)|rolling|moving (sum|total)", re.I
)
_DATED = Remedy("dated", ("last", "first"))


def layout_for(reading: Reading, nodes: int | None = None) -> Layout:
    layout = (
        LINE_LIST if reading.line_list else replace(SURVEILLANCE, value=reading.measure or "cases")
    )
    return layout.optional("node") if reading.node or nodes == 1 else layout


@dataclass(frozen=True)
class Sent:
    """A table's counts, whose bare dates are still to be given their periods."""

    table: Table
    rows: Entries  # the node and the period of each of its rows
    stated: Stated
    reading: Reading

    def settle(self, known: Counted, limits: Limits) -> Counted:
        """In order, each with its period."""
        found = self.stated.covered(known)
        limit_weeks(max(weeks_in(extent(each)).sum() for each in found.values()), limits, "counts")
        for entries in found.values():
            self._refuse_overlaps(entries)
        self._tell_of_periods(max(found.values(), key=len))
        self.table.findings.refuse_if_faulty()
        return self.stated.with_zeros(found, known, limits)

    def _refuse_overlaps(self, entries: Entries) -> None:
        clash = np.flatnonzero(key(entries.nodes, entries.first)[1:] <= entries.keys[:-1])
        if len(clash) and not self.table.findings.count:
            rows = self.rows.overlaps(entries.where(clash[:1]))
            self.table.fault(rows, "date", Message("periods-overlap"))

    def _tell_of_periods(self, entries: Entries) -> None:
        table, covering, name = self.table, self.stated.covering, self.table.layout.name
        found = entries.where(entries.kind == Kind.RHYTHM)
        if table.is_file and not covering.dated and (found.days >= MONTH).any():
            message = Message("monthly-dates-unclear")
            rows = np.isin(self.rows.nodes, found.nodes[found.days >= MONTH])
            table.fault(np.arange(len(table)) == rows.argmax(), "date", message, None, _DATED)
        if (odd := ~np.isin(found.days, (1, 7))).any():
            rows = np.isin(self.rows.nodes, found.nodes[odd])
            table.findings.note(
                "periods-from-rhythm",
                table=name,
                nodes=some(dict.fromkeys(table.where(rows).text("node")), 5),
                days=some(np.unique(found.days[odd]).tolist()),
            )
        weeks = found.where(found.days == 7)
        if 2 * len(weeks) > len(found) and not covering.dated:
            last = covering.start + timedelta(int(weeks.day.max()))
            taken = Message(
                "dates-taken-as-weeks", table=name, first_day=last - timedelta(6), last_day=last
            )
            if (weeks.day % 7 == 6).all():  # so they are the campaign's own weeks
                table.findings.notes.append(Finding(taken))
            else:
                table.findings.ask(taken, _DATED)
        scattered = entries.where(entries.kind == Kind.SCATTERED)
        if not len(self.stated.zeros_at) and (np.diff(scattered.nodes) == 0).sum() > 1:
            table.findings.note("dates-without-rhythm", table=name)


def _at_one_node(table: Table, ids: Sequence[str], names: Sequence[str], reading: Reading) -> Table:
    if "node" in table.texts:
        if reading.node:
            message = Message("file-has-places", heading=table.headings.get("node", "node"))
            table.findings.add(Fault(message, field="node"))
        return table
    if reading.node is None and len(ids) > 1:
        return table
    node = reading.node or ids[0]
    table = resolved(
        replace(table, texts=table.texts | {"node": [node] * len(table)}),
        "node",
        ids,
        names,
        replace(reading, skip_unknown=False),
    )
    if len(table) and table.text("node")[0] not in ids:
        message = Message("chosen-node-unknown", node=node, nearest=closest(node, ids))
        table.findings.add(Fault(message, field="node"))
    return table


def _is_daily(dating: Dating) -> bool:
    days = {period.day for period in dating.periods.values()}
    return 2 * sum(day + timedelta(1) in days for day in days) > len(days)


def _check_figures(dating: Dating, reading: Reading) -> None:
    table = dating.table
    for measure in table.numbers.keys() & MEASURES:
        heading = table.headings.get(measure, measure)
        if _RATE.search(f"{heading} {table.tags.get(measure, '')}"):
            message = Message("counts-are-rates", measure=measure)
            table.findings.add(Fault(message, table=table.layout.name, column=heading))
        if (window := _WINDOW.search(heading)) and _is_daily(dating):
            message = Message("counts-are-rolling-sums", window=window[0], measure=measure)
            table.findings.add(Fault(message, table=table.layout.name, column=heading))
    days = table.number("days")
    table.fault(days % 1 > 0, "days", Message("days-not-whole"))
    if (
        reading.repeats == "sum"
        and (first_rows(table, table.layout.key) != np.arange(len(table))).any()
    ):
        line_lists.refuse_serial_numbers(table)


def _note_corrections(table: Table, whole_weeks: set[str]) -> None:
    """Those that a week's sum would hide."""
    for measure in MEASURES:
        if (hidden := table.number(measure) < 0).any():
            hidden &= [text not in whole_weeks for text in table.text("date")]
        if hidden.any():
            table.findings.note(
                "negative-counts-as-corrections",
                table=table.layout.name,
                measure=measure,
                rows=table.some_rows(hidden),
            )


def _days_in_heading(table: Table) -> int:
    headings = " ".join(plain(table.headings.get(measure, "")) for measure in MEASURES)
    return 7 if "weekly" in headings else 0


def read(
    table: Table, ids: Sequence[str], names: Sequence[str], start: date | None, reading: Reading
) -> Sent:
    table.findings.refuse_if_faulty()
    table = _at_one_node(table, ids, names, reading)
    dated = dating(replace(table, layout=table.layout.requiring("node")), start, reading)
    if reading.line_list:
        dated = line_lists.as_counts(dated, reading)
    _check_figures(dated, reading)
    table = dated.table
    table.findings.refuse_if_faulty()
    weeks = {text for text, period in dated.periods.items() if period.days == 7}
    _note_corrections(table, set() if reading.repeats == "sum" else weeks)
    # A program's later row replaces its earlier. A file's may be another age or sex.
    # Two of its names that stand for one node are no such revision.
    renamed = table.renames or any(each.code == "aliases-used" for each in table.findings.notes)
    later_counts = not (table.is_file or renamed or reading.repeats)
    table = checked(table, replace(reading, repeats="last") if later_counts else reading)
    positions = {id_: k for k, id_ in enumerate(ids)}
    nodes = table.look_up("node", positions, Message("one-of-the-nodes"), names)
    if not any((~np.isnan(table.number(measure))).any() for measure in MEASURES):
        table.findings.add(Fault(Message("no-cases-or-deaths"), table=table.layout.name))
    table.findings.refuse_if_faulty()

    origin, position = start or NO_START, {text: k for k, text in enumerate(dated.periods)}
    periods = np.array([((p.day - origin).days, p.days) for p in dated.periods.values()], np.intp)
    day, days = periods[[position[text] for text in table.text("date")]].T
    lengths = np.nan_to_num(table.number("days")).astype(np.intp) * (days == 0)
    day, days = day + np.maximum(lengths - 1, 0) * (dated.dated == "first"), days + lengths
    usual = 7 if dated.weekly else _days_in_heading(table)
    if reading.line_list and not usual:
        days = np.maximum(days, 1)
    rows = Entries.of(nodes, day, np.maximum(days, 1), 0, Kind.STATED)
    rows.kind[days == 0] = Kind.SCATTERED
    covering = Covering(
        origin, dated.dated, usual, np.unique(day[days == 0]), reading.missing == "zero"
    )
    every, days_known = (rows, table), _days_known(table, start, reading)
    if days_known is not None:
        table, rows = _latest_versions(table, rows, days_known)
    counted = {m: _entries(table, m, rows, covering, reading) for m in MEASURES}
    table.findings.refuse_if_faulty()
    zeros_at = np.arange(len(ids) if reading.missing == "zero" else 0)
    if reading.line_list and not len(zeros_at):
        zeros_at = np.unique(nodes)
        if len(zeros_at) < len(ids) and not reading.missing:
            table.findings.ask(
                Message(
                    "nodes-not-in-line-list",
                    table=table.layout.name,
                    count=len(ids) - len(zeros_at),
                ),
                Remedy("missing", ("zero", "unknown")),
            )
    distinct = merged([replace(rows, nodes=0 * rows.nodes)])
    measures = tuple(measure for measure in MEASURES if measure in table.numbers)
    stated = Stated(counted, distinct, covering, zeros_at, measures, reading.line_list)
    if days_known is not None:
        stated = replace(stated, versions=_versions(*every, days_known, counted))
    return Sent(table, rows, stated, reading)


def _days_known(table: Table, start: date | None, reading: Reading) -> Ints | None:
    """By row. One without a date was known before all the others."""
    texts = table.text("known_on")
    if not any(texts):
        return None
    dates = read_dates(table, "known_on", reading.dates)
    unread = np.array([bool(text) and text not in dates for text in texts])
    table.fault(unread, "known_on", Message("field-not-a-date"))
    if reading.known_on:
        table.findings.add(Fault(Message("known-on-twice"), field="known_on"))
    if not start:
        table.findings.add(Fault(Message("known-on-without-start"), field="known_on"))
    table.findings.refuse_if_faulty()
    days = {text: (period.day - (start or NO_START)).days for text, period in dates.items()}
    return np.array([days.get(text, ALWAYS_KNOWN) for text in texts], np.intp)


def _latest_versions(table: Table, rows: Entries, days_known: Ints) -> tuple[Table, Entries]:
    """A later version that leaves a measure empty keeps the earlier figure of it."""
    order = np.lexsort((days_known, rows.keys))
    keys, numbers = rows.keys[order], dict(table.numbers)
    for measure in numbers.keys() & MEASURES:
        values = numbers[measure][order]
        fresh = ~np.isnan(values) | (np.diff(keys, prepend=-1) != 0)
        numbers[measure] = np.empty(len(values))
        numbers[measure][order] = values[np.maximum.accumulate(fresh * np.arange(len(values)))]
    superseded = np.zeros(len(table), dtype=bool)
    superseded[order[:-1]] = np.diff(keys) == 0
    carried = {name: np.where(superseded, table.numbers[name], v) for name, v in numbers.items()}
    for measure in numbers.keys() & MEASURES:  # In the account, a carried figure has only moved.
        moved = np.nan_to_num(carried[measure]) - np.nan_to_num(table.numbers[measure])
        earlier = order[:-1][moved[order[1:]] != 0]
        carried[measure][earlier] = np.nan_to_num(carried[measure][earlier])
        carried[measure][order[:-1]] -= moved[order[1:]]
    kept = replace(table, numbers=carried).set_aside(superseded, "repeats-combined")
    return kept, rows.where(~superseded)


def _versions(
    rows: Entries, table: Table, days_known: Ints, latest: Counted
) -> dict[Measure, tuple[Entries, Ints]]:
    found, order = {}, np.argsort(days_known, kind="stable")
    for measure in MEASURES:
        entries = replace(rows, value=table.number(measure))
        if (latest[measure].kind == Kind.TOTAL).any():
            entries = replace(entries, kind=np.full(len(entries), Kind.TOTAL, np.uint8))
        given = order[~np.isnan(entries.value[order])]
        found[measure] = entries.where(given), days_known[given]
    return found


def _entries(
    table: Table, measure: str, rows: Entries, covering: Covering, reading: Reading
) -> Entries:
    entries = replace(rows, value=table.number(measure))
    entries = entries.where(~np.isnan(entries.value))
    entries = entries.where(np.argsort(entries.keys, kind="stable"))
    if reading.line_list:
        begins = np.flatnonzero(np.diff(entries.keys, prepend=-1))
        counted = np.add.reduceat(entries.value, begins) if len(begins) else entries.value
        return replace(entries.where(begins), value=counted)
    if not running.are_totals(table, measure, entries, reading):
        return entries
    if covering.dated == "first":  # a total is as of its period's end
        entries = covering.cover(entries, Entries.none())
    return replace(entries, kind=np.full(len(entries), Kind.TOTAL, np.uint8))
