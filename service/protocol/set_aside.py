"""What was left out of files of counts, and what of that is still missing, for a paper to say."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from sqlalchemy import Connection

from vaxalloc.inputs.public import Entries, Kind, Stated, Table, in_effect, leaves_cases_out
from vaxalloc.messages import Message
from vaxalloc.service.storage import history, uploads
from vaxalloc.service.storage.campaigns import Agent, Campaign

_Facts = dict[str, Any]
_OF_PLACES = ("unknown-places-skipped", "places-set-aside")


def disclosures(table: Table) -> Iterator[Message]:
    """A row may hold a patient's name, so these facts have only the number of such rows.

    Titles, footnotes, comments and repeated headings hold no counts, and are not disclosed.
    """
    for finding in table.findings.notes:
        match finding.code, finding.values:
            case "unknown-places-skipped" | "places-set-aside", _:
                yield finding.message
            case "incomplete-rows-dropped", {"rows": {"count": count}}:
                yield Message("rows-set-aside", reason="incomplete", rows=count)
            case "rows-skipped", {"kind": "totals" | "empty" as kind, "rows": {"count": count}}:
                yield Message("rows-set-aside", reason=kind, rows=count)
            case "non-numbers-taken-as-unknown", {"measure": measure, "rows": {"count": count}}:
                yield Message("figures-set-aside", measure=measure, rows=count)
            case "odd-headings-left-out", {"headings": {"count": count}}:
                yield Message("columns-set-aside", columns=count)
    if missing := [part for part in _missing(table.account()) if part["code"] not in _OF_PLACES]:
        sums = {name: sum(part[name] for part in missing) for name in ("rows", "cases", "deaths")}
        yield Message(
            "counts-set-aside", rows=sums["rows"], cases=sums["cases"], deaths=sums["deaths"]
        )


def _missing(account: _Facts) -> list[_Facts]:
    return [part for part in account["set_aside"] if leaves_cases_out(part["code"])]


def amount(entries: Entries) -> float:
    """Their sum, in which a node's running totals count as the highest of them."""
    totals = entries.where(entries.kind == Kind.TOTAL)
    highest = np.zeros(totals.nodes.max(initial=0) + 1)
    np.maximum.at(highest, totals.nodes, totals.value)
    return float(entries.value[entries.kind != Kind.TOTAL].sum() + highest.sum())


def mends(later: tuple[_Facts, Stated], earlier: tuple[_Facts, Stated]) -> bool:
    """Whether a file accounts for all that an earlier one held, so that only its own gaps remain.

    It must have the earlier one's nodes and days, as many rows, and as many cases on those days.
    """
    days, nodes = earlier[1].days, earlier[1].nodes

    def cases(facts: _Facts, stated: Stated) -> float:
        own = stated.counted["cases"]
        inside = own.where((own.day >= days.start) & (own.day < days.stop))
        return amount(inside) + float(sum(part["cases"] for part in _missing(facts["account"])))

    return bool(
        later[1].days.start <= days.start
        and later[1].days.stop >= days.stop
        and np.isin(nodes, later[1].nodes).all()
        and later[0]["account"]["rows"] >= earlier[0]["account"]["rows"]
        and cases(*later) >= cases(*earlier) - 1e-6
    )


def still_missing(tx: Connection, campaign: Campaign, agent: Agent, until: str) -> list[Message]:
    """As of the agent's `reports`, which it had at the moment `until`."""
    order = in_effect(uploads.kept(tx, campaign, agent))
    found: list[Message] = []
    mended: set[int] = set()
    withdrawn: set[int] = set()
    for each in reversed(order):
        first, last = (day // 7 + 1 for day in each.facts.get("days", (0, 0)))
        if each.number not in mended and not withdrawn.issuperset(range(first, last + 1)):
            found += map(Message.from_json, each.facts.get("skipped", ()))
        mended.update(each.facts.get("mends", ()))
        withdrawn.update(each.weeks or ())
    if any(not each.facts for each in order):
        found += history.skipped(tx, campaign.id, agent.position, until)
    return [*dict.fromkeys(found)]
