"""What was left out of files of counts, and what of that is still missing, for a paper to say."""

from collections.abc import Iterator, Set
from typing import Any

import numpy as np
from sqlalchemy import Connection

from vaxalloc.inputs.public import Entries, Kind, Stated, Table, folded, in_effect, leaves_cases_out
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
            case "total-differs", _:
                yield finding.message


def _missing(account: _Facts) -> list[_Facts]:
    return [part for part in account["set_aside"] if leaves_cases_out(part["code"])]


def has_gaps(facts: _Facts) -> bool:
    return "account" in facts and bool(facts["skipped"] or _missing(facts["account"]))


def amount(entries: Entries) -> float:
    """Their sum, in which a node's running totals count as the highest of them."""
    totals = entries.where(entries.kind == Kind.TOTAL)
    highest = np.zeros(totals.nodes.max(initial=0) + 1)
    np.maximum.at(highest, totals.nodes, totals.value)
    return float(entries.value[entries.kind != Kind.TOTAL].sum() + highest.sum())


def _skipped_names(facts: _Facts) -> set[str] | None:
    """Those of the places that a file was stored without, if all of them are known."""
    lists = [each["values"]["places"] for each in facts["skipped"] if each["code"] in _OF_PLACES]
    if not lists or any(not each or each["count"] > len(each["first"]) for each in lists):
        return None
    return {folded(name) for each in lists for name in each["first"]}


def mends(later: tuple[_Facts, Stated], earlier: tuple[_Facts, Stated], placed: Set[str]) -> bool:
    """Whether a file accounts for what an earlier one left out, so that only its own gaps remain.

    It must cover the earlier one's days, and then be a later version of that line list, have the
    same figures in all, or have the very places that were skipped. `placed` are the names
    that it renamed to nodes. Figures that are merely higher may be ordinary revisions.
    """
    (new_facts, new), (old_facts, old) = later, earlier
    days = old.days

    def held(facts: _Facts, stated: Stated) -> list[float]:
        aside = _missing(facts["account"])
        return [
            amount(own.where((own.day >= days.start) & (own.day < days.stop)))
            + sum(part[measure] for part in aside)
            for measure, own in stated.counted.items()
        ]

    if (
        new.days.start > days.start
        or new.days.stop < days.stop
        or {*old.measures} - {*new.measures}
    ):
        return False
    names, only_places = (
        _skipped_names(old_facts),
        all(each["code"] in _OF_PLACES for each in old_facts["skipped"]),
    )
    if (
        names
        and only_places
        and names <= {*map(folded, placed), *(_skipped_names(new_facts) or ())}
    ):
        return True
    same = np.allclose(held(*later), held(*earlier)) or (new.line_list and old.line_list)
    return bool(same and np.isin(old.nodes, new.nodes).all())


def still_missing(tx: Connection, campaign: Campaign, agent: Agent, until: str) -> list[Message]:
    """As of the agent's `reports`, which it had at the moment `until`."""
    order = in_effect(uploads.kept(tx, campaign, agent))
    found: list[Message] = []
    gaps: list[list[_Facts]] = []
    mended: set[int] = set()
    for each in reversed(order):
        if "account" in each.facts and each.number not in mended:
            found += map(Message.from_json, each.facts["skipped"])
            gaps += filter(None, [_missing(each.facts["account"])])
        mended.update(each.facts.get("mends", ()))
    parts = [part for gap in gaps for part in gap]
    # One file's skipped places come with their figures already, unless it is a line list.
    has_figures = all(each.values.get("held") for each in found if each.code in _OF_PLACES)
    if len(gaps) > 1 or not has_figures or any(part["code"] not in _OF_PLACES for part in parts):
        rows, cases, deaths = (sum(part[k] for part in parts) for k in ("rows", "cases", "deaths"))
        found.append(
            Message("counts-set-aside", files=len(gaps), rows=rows, cases=cases, deaths=deaths)
        )
    if any(not each.facts for each in order):
        found += history.skipped(tx, campaign.id, agent.position, until)
    return [*dict.fromkeys(found)]
