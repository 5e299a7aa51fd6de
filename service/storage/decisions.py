"""Stored allocations, each with what it was based on.

Cells are positions among the agent's own, in rising order.
"""

from collections.abc import Sequence
from dataclasses import astuple, dataclass
from importlib import metadata
from typing import Any, Literal, NamedTuple

import numpy as np
from sqlalchemy import Connection, bindparam, delete, func, insert, select, update

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.books.facts import Doses
from vaxalloc.core.books.register import Register
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.surveillance.impact import Impact
from vaxalloc.core.week import Plan
from vaxalloc.messages import Finding
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.packing import pack, pack_rows, unpack, unpack_rows
from vaxalloc.service.storage.schema import allocations
from vaxalloc.service.storage.weeks import register_of

VERSION = metadata.version("vaxalloc")
Decider = Literal["agent", "coordinator"]


@dataclass(frozen=True)
class Report:
    """Compartments that were reported or estimated, in place of the model's."""

    cells: Ints
    compartments: Compartments

    @staticmethod
    def of_all(compartments: Compartments) -> "Report":
        return Report(np.arange(len(compartments.infected)), compartments)


@dataclass(frozen=True)
class Grounds:
    """By node: the surveillance that a decision rested on."""

    recent_cases: Floats
    recent_deaths: Floats
    trend: Floats
    # Reported cases per 100,000 and known week: in the `window`, and in the latest.
    attack_rate: Floats | None = None
    latest_rate: Floats | None = None
    place_cases_averted: Floats | None = None


class FixedPlace(NamedTuple):
    node: int
    doses: float
    reason: str


@dataclass(frozen=True)
class Decision:
    agent: int
    week: int
    request_digest: str
    decided_by: Decider
    decided_at: str
    rules: Rules
    budget: float
    reports: int  # how many of the agent's reports it rested on
    plan: Plan
    report: Report | None = None
    register: Register | None = None  # that it rested on, if the week's has been corrected since
    grounds: Grounds | None = None
    impact: Impact | None = None  # which is stored among the grounds
    approved_by: str | None = None  # a user's name, or else as `decided_by`
    fixed: Sequence[FixedPlace] = ()  # by node
    notes: Sequence[Finding] = ()  # on what it rests on, for the coordinator too
    version: str = VERSION  # of vaxalloc, which is stored among the rules

    def planned(self, people: Floats) -> tuple[Floats, Floats]:
        """The doses in each of the agent's cells, and the second doses among them."""
        doses, plan = np.zeros((2, len(people))), self.plan
        doses[:, plan.cells] = [plan.fraction, plan.second] * people[plan.cells]
        if self.rules.pack_size:
            doses = np.where(abs(doses - doses.round()) < 1e-6, doses.round(), doses)
        return doses[0], doses[1]

    def as_reported(self, modelled: Compartments) -> Compartments:
        report = self.report
        return modelled.replacing(report.cells, report.compartments) if report else modelled


_PLAIN = ("agent", "week", "request_digest", "decided_by", "decided_at", "budget", "reports")
_OF_CAMPAIGN = allocations.c.campaign == bindparam("of")
_OF_WEEK = allocations.c.week == bindparam("number")
_OF_AGENT = allocations.c.agent == bindparam("position")
_THE_ONE = _OF_CAMPAIGN & _OF_WEEK & _OF_AGENT
_LOAD, _ADD = select(allocations).where(_THE_ONE), insert(allocations)


def _keys(campaign: Campaign, week: int, agent: int) -> dict[str, object]:
    return {"of": campaign.id, "number": week, "position": agent}


def _decision(row: Any) -> Decision:
    report = None
    if row.compartments is not None:
        arrays = unpack_rows(row.compartments)
        report = Report(arrays.pop("cells"), Compartments(**arrays))
    rules, grounds = dict(row.rules), unpack(row.grounds) if row.grounds else {}
    impact = grounds.pop("impact", None)
    return Decision(
        **{name: getattr(row, name) for name in _PLAIN},
        version=rules.pop("version", "1.0.0"),
        rules=Rules(**rules),
        plan=Plan(**unpack_rows(row.data, doses=True)),
        report=report,
        approved_by=row.approved_by or row.decided_by,
        fixed=[FixedPlace(*each) for each in row.fixed or ()],
        notes=[Finding.from_json(each, "warning") for each in row.notes],
        grounds=Grounds(**grounds) if grounds else None,
        impact=None if impact is None else Impact(*impact.tolist()),
        register=row.register and register_of(unpack(row.register)),
    )


def add(change: Change, campaign: Campaign, new: Sequence[Decision]) -> None:
    def row(decision: Decision) -> dict[str, object]:
        report, plan = decision.report, decision.plan.arrays()
        known = vars(decision.grounds) if decision.grounds else {}
        grounds = {name: values for name, values in known.items() if values is not None}
        grounds |= {"impact": np.array(astuple(decision.impact), float)} if decision.impact else {}
        return {name: getattr(decision, name) for name in _PLAIN} | {
            "campaign": campaign.id,
            "approved_by": change.user,
            "rules": vars(decision.rules) | {"version": decision.version},
            "fixed": [*decision.fixed] or None,
            "notes": [each.as_json() for each in decision.notes],
            "grounds": pack(grounds) if grounds else None,
            "data": pack_rows(plan, deflate=True),
            "compartments": report
            and pack_rows({"cells": report.cells} | vars(report.compartments)),
        }

    change.add(_ADD, [row(decision) for decision in new])


def load(tx: Connection, campaign: Campaign, week: int, agent: int) -> Decision | None:
    row = tx.execute(_LOAD, _keys(campaign, week, agent)).first()
    return _decision(row) if row else None


def of_week(tx: Connection, campaign: Campaign, week: int) -> dict[int, Decision]:
    query = select(allocations).where(_OF_CAMPAIGN, _OF_WEEK)
    rows = tx.execute(query, {"of": campaign.id, "number": week})
    return {row.agent: _decision(row) for row in rows}


def allocated(tx: Connection, campaign: Campaign, week: int) -> set[int]:
    query = select(allocations.c.agent).where(_OF_CAMPAIGN, _OF_WEEK)
    return set(tx.scalars(query, {"of": campaign.id, "number": week}))


def approvals(tx: Connection, campaign: Campaign, agent: int) -> list[dict[str, Any]]:
    """Each week that an agent has a decision for, with who made it and when."""
    by = func.coalesce(allocations.c.approved_by, allocations.c.decided_by).label("approved_by")
    query = select(allocations.c.week, by, allocations.c.decided_at).where(_OF_CAMPAIGN, _OF_AGENT)
    rows = tx.execute(query.order_by(allocations.c.week), {"of": campaign.id, "position": agent})
    return [*map(dict, rows.mappings())]


_PLANS = select(allocations.c.agent, allocations.c.data).where(
    _OF_CAMPAIGN, _OF_WEEK, allocations.c.agent.between(bindparam("first"), bindparam("last"))
)


def plans(tx: Connection, campaign: Campaign, week: int, agents: range) -> dict[int, Doses]:
    """Some agents' doses alone, which are much quicker to read than their decisions."""
    keys = {"of": campaign.id, "number": week, "first": agents[0], "last": agents[-1]}
    return {
        agent: Doses(**unpack_rows(data, ("nodes", "fraction", "second"), doses=True))
        for agent, data in tx.execute(_PLANS, keys)
    }


def keep_register(draft: Draft, campaign: Campaign, week: int, agent: int, old: Register) -> None:
    """Before a week's register is corrected, leave a copy with any decision that rested on it."""
    statement = update(allocations).where(_THE_ONE, allocations.c.register.is_(None))
    draft.add(statement, _keys(campaign, week, agent) | {"register": pack(vars(old), vars(old))})


def remove(draft: Draft, campaign: Campaign, decision: Decision) -> None:
    draft.add(delete(allocations).where(_THE_ONE), _keys(campaign, decision.week, decision.agent))
