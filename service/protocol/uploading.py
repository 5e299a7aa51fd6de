"""An agent's uploads: which of them count, and what becomes of the counts when that changes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import timedelta
from functools import cached_property
from hashlib import sha256
from typing import Any

import numpy as np
from sqlalchemy import Connection

from vaxalloc.core.arrays import Bools
from vaxalloc.inputs.public import (
    ALWAYS_KNOWN,
    MEASURES,
    Content,
    Counted,
    Kind,
    Sent,
    Stated,
    in_effect,
    joined,
    merged,
    nodes_of,
    replay,
)
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, invalid
from vaxalloc.service.protocol import set_aside
from vaxalloc.service.storage import creation, uploads
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.uploads import Upload


def new_fact(change: Change, facts: dict[str, Any]) -> Upload:
    number = change.agent.reports + 1
    return Upload(number, None, None, change.open_week, creation.now(), change.user, facts)


@dataclass(frozen=True)
class Shelf:
    """The uploads that an agent has not taken back, as a change begins."""

    change: Change

    @cached_property
    def kept(self) -> list[Upload]:
        return uploads.kept(self.change.tx, self.change.campaign, self.change.agent)

    @cached_property
    def order(self) -> list[Upload]:
        return in_effect(self.kept)

    def contents(self, some: Sequence[Upload]) -> dict[int, Content]:
        return uploads.contents(self.change.tx, self.change.campaign, self.change.agent, some)

    def drafted(self, sent: Sent) -> tuple[Upload, bytes]:
        """A table as an upload. If it is the last one over again, this is that one."""
        start, known_on, day = self.change.campaign.terms.start, sent.reading.known_on, None
        if known_on:
            if not start:
                raise invalid(Fault(Message("known-on-without-start"), field="known_on"))
            day = (known_on - start).days
            if day >= 7 * self.change.open_week and str(known_on) > creation.now():
                sent.table.findings.warn("known-on-ahead", day=known_on)
        if versions := [each for each in sent.stated.days_known if each != ALWAYS_KNOWN]:
            day = versions[-1]
        reading, data = uploads.packed(sent.stated)
        facts = {
            "reading": reading,
            "versions": versions,
            "last_day": sent.stated.days_around().stop,
            "account": sent.table.account(),
            "skipped": [each.as_json() for each in set_aside.disclosures(sent.table)],
        }
        facts["digest"] = sha256(
            repr((facts, sent.reading.source, day)).encode() + data
        ).hexdigest()
        if self.kept and self.kept[-1].facts.get("digest") == facts["digest"]:
            return self.kept[-1], data
        upload = new_fact(self.change, facts)
        lacking = [each for each in self.order if set_aside.has_gaps(each.facts)]
        placed = {name for name, nodes in sent.table.renames.items() if nodes}
        earlier = self.contents(lacking)
        facts["mends"] = [
            each.number
            for each in lacking
            if isinstance(old := earlier[each.number], Stated)
            and set_aside.mends((facts, sent.stated), (each.facts, old), placed)
        ]
        return replace(upload, source=sent.reading.source, known_on=day), data


class Rederivation:
    """The counts under another order of uploads, at the nodes where the two can differ."""

    def __init__(
        self, shelf: Shelf, order: Sequence[Upload], new: dict[int, Content], count: int
    ) -> None:
        was, now = ({each.number: each for each in some} for some in (shelf.order, order))
        stored = [each for number, each in (was | now).items() if number not in new]
        self._contents, self._order = shelf.contents(stored) | new, order
        self._nodes = {number: nodes_of(each) for number, each in self._contents.items()}
        moved = [
            a
            for a, b in zip((n for n in was if n in now), (n for n in now if n in was), strict=True)
            if a != b
        ]
        self.nodes: Bools = np.zeros(count, dtype=bool)
        for number in (*was.keys() ^ now.keys(), *moved):
            self.nodes[self._nodes[number]] = True
        # A file's zeros take their periods from its other nodes, so a file is replayed whole.
        reached = -1
        while reached < self.nodes.sum():
            reached = int(self.nodes.sum())
            for nodes in self._nodes.values():
                if self.nodes[nodes].any():
                    self.nodes[nodes] = True

    def counts(self, until: Upload | None = None) -> Counted:
        """After all of the order, or just before one upload."""
        order = self._order[: self._order.index(until) if until in self._order else None]
        return replay(
            [
                (each.number, self._contents[each.number])
                for each in order
                if each.weeks is not None or self.nodes[self._nodes[each.number]].any()
            ]
        )


def cases_of_earlier_lists(shelf: Shelf, new: Upload, now: Counted, settled: Counted) -> float:
    """Those that stay in the counts beside a new line list.

    A list with a name of its own is meant to stand beside others, unless it overwrites some of one.
    """
    lists = [
        each
        for each in shelf.order
        if each.facts.get("reading", {}).get("line_list")
        and not (new.source and each.source == new.source)
    ]
    stated = [c.counted["cases"] for c in shelf.contents(lists).values() if isinstance(c, Stated)]
    stated = [each for each in stated if not new.source or each.overlaps(settled["cases"]).any()]
    listed, cases = merged(stated), now["cases"]
    as_listed = np.isin(cases.keys, listed.keys) & (cases.value > 0)
    cases = cases.where(as_listed)
    cases = cases.where(cases.value == listed.value[np.searchsorted(listed.keys, cases.keys)])
    return float(cases.value[~cases.overlaps(settled["cases"])].sum())


def _account_of_changes(changes: Counted) -> dict[str, Any] | None:
    """Before format 0009 only a file's new and revised counts were kept, so those are its rows."""
    new = {m: each.where(~np.isnan(each.value)) for m, each in changes.items()}
    every = joined([*new.values()])
    if not (rows := len(np.unique(every.keys[every.kind != Kind.NONE]))):
        return None  # It was a withdrawal.
    sums: dict[str, float] = {measure: set_aside.amount(new[measure]) for measure in MEASURES}
    return {"rows": rows, "used": rows, **sums, "set_aside": []}


def listed(tx: Connection, campaign: Campaign, agent: Agent) -> list[dict[str, Any]]:
    """The uploads that count, in the order of sending."""
    order = sorted(in_effect(uploads.kept(tx, campaign, agent)), key=lambda each: each.number)
    old = uploads.contents(tx, campaign, agent, [each for each in order if not each.facts])
    start, rows = campaign.terms.start, []
    for each in order:
        changes = old.get(each.number)
        account = each.facts.get("account")
        if isinstance(changes, dict):
            account = _account_of_changes(changes)
        if account:
            rows.append(
                {"id": str(each.number), "at": each.at, "user": each.user, "source": each.source}
                | {"known_on": start and str(start + timedelta(each.day_known)), "account": account}
            )
    return rows
