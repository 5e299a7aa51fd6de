"""Reported cases and deaths."""

from datetime import timedelta
from typing import Annotated, Any

import numpy as np
from fastapi import APIRouter, Query, Response
from pydantic import Field

from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.inputs.public import LONGEST_GAP, SURVEILLANCE, limit_weeks, node_and_time, weekly
from vaxalloc.service.api.admission.access import AgentVisit, AsAgent
from vaxalloc.service.api.admission.context import AGENT
from vaxalloc.service.api.admission.queueing import one_per_agent, queued
from vaxalloc.service.api.admission.roles import open_to
from vaxalloc.service.api.content.options import SentCounts
from vaxalloc.service.api.content.rows import Format, Formatted, as_json
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.spec import gives, takes_rows
from vaxalloc.service.protocol import counting, surveying
from vaxalloc.service.storage import counts

router = APIRouter(prefix=AGENT, tags=["surveillance"])
SomeWeeks = Annotated[
    list[Annotated[int, Field(ge=-(10**5), le=10**5)]] | None,
    Query(description="Repeatable. By default, all."),
]


def days(visit: AgentVisit, weeks: list[int], day: int) -> list[str | None]:
    start = visit.campaign.terms.start
    texts = {w: str(start + timedelta(7 * (w - 1) + day)) if start else None for w in {*weeks}}
    return [texts[week] for week in weeks]


def _columns(visit: AgentVisit, form: Format, keys: Ints, known: counting.Weekly) -> dict[str, Any]:
    nodes, week = node_and_time(keys)
    weeks = week.tolist()
    reported = np.fmin.reduce(
        [each.at(keys, np.where(each.days > 0, each.days, np.nan)) for each in known.values()]
    )
    return {
        **form.places(visit.campaign.blueprint, visit.nodes, nodes),
        "week": weeks,
        "starts_on": days(visit, weeks, 0),
        "ends_on": days(visit, weeks, 6),
        **{measure: series.at(keys, series.count) for measure, series in known.items()},
        "days_reported": np.nan_to_num(reported).astype(int),
    }


@router.post(
    "/surveillance",
    openapi_extra=takes_rows(SURVEILLANCE),
    **gives(replies.ReportedCounts, "wrong-campaign-kind", "over-limit", csv=True),
)
@open_to("planner")
@queued(one_per_agent)
def report_surveillance(
    visit: AsAgent,
    body: SentCounts,
    form: Formatted,
    dry_run: Annotated[
        bool, Query(description="Show the weeks as they would be, but store nothing.")
    ] = False,
) -> Response:
    """Report cases and deaths, at any time. The reply has the weeks that they touch.

    Each count covers a run of days, and replaces whatever it overlaps. One of exactly a week goes
    to the campaign week that holds most of it, and any other is shared out by days. Weeks 0 and
    below are the history.
    """
    counting.require_live(visit.campaign)
    sent = body.counts(visit)
    with visit.changing(dry_run=dry_run) as change:
        upload, recorded = counting.record(change, sent, visit.service.settings)
        findings = sent.table.findings
        head = {
            "dry_run": dry_run,
            "id": None if dry_run else str(upload.number),
            "account": upload.facts["account"],
            "notes": findings.notes,
            "questions": [
                vars(remedy) | {"code": doubt.code} for remedy, doubt in findings.questions.items()
            ],
        }
        if not form.is_file:
            head |= as_json(
                "replaced", _columns(visit, form, recorded.replaced, recorded.before), {}
            )
        return form.reply(
            "surveillance", _columns(visit, form, recorded.keys, recorded.after), head
        )


@router.get(
    "/surveillance", **gives(replies.Surveillance, "wrong-campaign-kind", "over-limit", csv=True)
)
def get_surveillance(
    visit: AsAgent,
    form: Formatted,
    node: Annotated[str | None, Query(description="One node's alone.")] = None,
    week: SomeWeeks = None,
) -> Response:
    """The weekly series as understood, with every revision. A week without a row is unknown."""
    counting.require_live(visit.campaign)
    wanted, margin = counts.ALL_DAYS, LONGEST_GAP + 14  # a running total needs those around it
    if week:
        wanted = range(7 * min(week) - margin, 7 * max(week) + margin)
    with visit.reading() as (journal, open_week):
        known = counts.load(journal.tx, visit.campaign, journal.agents[0], wanted)
        late = surveying.latest_weeks(journal.tx, visit.campaign, journal.agents[0], open_week)
    if node is not None:
        known = {m: e.where(e.nodes == visit.position_of(node)) for m, e in known.items()}
    series = {m: weekly(entries, visit.campaign.terms.start) for m, entries in known.items()}
    keys = np.union1d(*(each.keys for each in series.values()))
    keys = keys[np.isin(node_and_time(keys)[1], week)] if week else keys
    limit_weeks(len(keys), visit.service.settings, "reply")
    columns = _columns(visit, form, keys, series)
    columns |= _nowcast(*late[:2], keys, columns["cases"], open_week)
    return form.reply("surveillance", columns, {"notes": late[2]})


def _nowcast(
    recent_nodes: Ints, latest: dict[str, Floats], keys: Ints, cases: Floats, open_week: int
) -> dict[str, Floats]:
    """Older weeks are as reported. The open week and later ones have none."""
    nodes, weeks = node_and_time(keys)
    ago, names = open_week - weeks, ("nowcast", "nowcast_low", "nowcast_high")
    found = {name: np.where(ago > 0, cases, np.nan) for name in names}
    for name, values in latest.items():
        rows = (ago > 0) & (ago <= len(values)) & np.isin(nodes, recent_nodes)
        found[name][rows] = values[-ago[rows], np.searchsorted(recent_nodes, nodes[rows])].round(1)
    return found


@router.delete("/surveillance", status_code=204, **gives(None, "wrong-campaign-kind"))
@open_to("planner")
@queued(one_per_agent)
def withdraw_surveillance(
    visit: AsAgent,
    week: SomeWeeks = None,
) -> None:
    """Take back the counts of some weeks. Decisions that rested on them stay as they were."""
    counting.require_live(visit.campaign)
    with visit.changing() as change:
        counting.withdraw(change, week)
