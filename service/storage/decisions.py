"""Stored allocations, each with what it was based on and what was delivered.

Cells are positions among the agent's own, in rising order.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from importlib import metadata
from typing import Any, Literal

import numpy as np
from sqlalchemy import Connection, bindparam, delete, insert, select, update

from vaxalloc.core.allocation.situation import Rules
from vaxalloc.core.arrays import Floats, Ints
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.register import Doses
from vaxalloc.core.week import Plan
from vaxalloc.service.storage import creation
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.packing import pack, pack_rows, unpack, unpack_rows
from vaxalloc.service.storage.schema import allocations, corrections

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
class Deliveries:
    cells: Ints
    doses: Floats  # all positive
    second: Floats  # among them

    def in_every_cell(self, count: int) -> tuple[Floats, Floats]:
        doses, second = np.zeros((2, count))
        doses[self.cells], second[self.cells] = self.doses, self.second
        return doses, second


@dataclass(frozen=True)
class Grounds:
    """By node: the surveillance that a decision rested on."""

    recent_cases: Floats
    recent_deaths: Floats
    trend: Floats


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
    deliveries: Deliveries | None = None
    grounds: Grounds | None = None
    notes: Sequence[str] = ()  # on what it rests on, for the coordinator too
    version: str = VERSION  # of vaxalloc, which is stored among the rules

    @property
    def dosed(self) -> Ints:
        return (self.deliveries or self.plan).cells

    def planned(self, people: Floats) -> Deliveries:
        """In doses. `people` are in the agent's cells."""
        plan = self.plan
        doses, second = plan.fraction * people[plan.cells], plan.second * people[plan.cells]
        whole = self.rules.pack_size
        return Deliveries(
            plan.cells, doses.round() if whole else doses, second.round() if whole else second
        )

    def given(self, people: Floats) -> Doses:
        """What was really given: the deliveries or, without any, the plan."""
        if (real := self.deliveries) is None:
            return self.plan
        return Doses(real.cells, real.doses / people[real.cells], real.second / people[real.cells])

    def as_reported(self, modelled: Compartments) -> Compartments:
        report = self.report
        return modelled.replacing(report.cells, report.compartments) if report else modelled


_PLAIN = (
    "agent",
    "week",
    "request_digest",
    "decided_by",
    "decided_at",
    "budget",
    "reports",
    "notes",
)
_OF_CAMPAIGN = allocations.c.campaign == bindparam("of")
_OF_WEEK = allocations.c.week == bindparam("number")
_OF_AGENT = allocations.c.agent == bindparam("position")
_THE_ONE = _OF_CAMPAIGN & _OF_WEEK & _OF_AGENT
_LOAD, _ADD = select(allocations).where(_THE_ONE), insert(allocations)


def _keys(campaign: Campaign, week: int, agent: int) -> dict[str, object]:
    return {"of": campaign.id, "number": week, "position": agent}


def _deliveries(data: bytes | None) -> Deliveries | None:
    return None if data is None else Deliveries(**unpack_rows(data, doses=True))


def _decision(row: Any) -> Decision:
    report = None
    if row.compartments is not None:
        arrays = unpack_rows(row.compartments)
        report = Report(arrays.pop("cells"), Compartments(**arrays))
    rules = dict(row.rules)
    return Decision(
        **{name: getattr(row, name) for name in _PLAIN},
        version=rules.pop("version", "1.0.0"),
        rules=Rules(**rules),
        plan=Plan(**unpack_rows(row.data, doses=True)),
        report=report,
        grounds=row.grounds and Grounds(**unpack(row.grounds)),
        deliveries=_deliveries(row.deliveries),
    )


def add(draft: Draft, campaign: Campaign, new: Sequence[Decision]) -> None:
    def row(decision: Decision) -> dict[str, object]:
        report, plan = decision.report, decision.plan.arrays()
        return {name: getattr(decision, name) for name in _PLAIN} | {
            "campaign": campaign.id,
            "rules": vars(decision.rules) | {"version": decision.version},
            "grounds": decision.grounds and pack(vars(decision.grounds)),
            "data": pack_rows(plan, deflate=True),
            "compartments": report
            and pack_rows({"cells": report.cells} | vars(report.compartments)),
        }

    draft.add(_ADD, [row(decision) for decision in new])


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


def history(tx: Connection, campaign: Campaign, agent: int, reports: int) -> dict[int, Decision]:
    """An agent's decisions by week, with their deliveries as of its first so many reports."""
    keys = {"of": campaign.id, "position": agent}
    query = select(allocations).where(_OF_CAMPAIGN, _OF_AGENT).order_by(allocations.c.week)
    found = {row.week: _decision(row) for row in tx.execute(query, keys)}
    later = select(corrections).where(
        corrections.c.campaign == campaign.id,
        corrections.c.agent == agent,
        corrections.c.report > reports,
    )
    for row in tx.execute(later.order_by(corrections.c.report.desc())):
        found[row.week] = replace(found[row.week], deliveries=_deliveries(row.replaced))
    return found


_CORRECTED = (
    select(corrections.c.agent, corrections.c.report)
    .where(
        corrections.c.campaign == bindparam("of"), corrections.c.open_week == bindparam("number")
    )
    .order_by(corrections.c.report.desc())
)


def corrected(tx: Connection, campaign: Campaign, week: int) -> dict[int, int]:
    """The agents whose late deliveries came while a week was open, with the first such report."""
    if campaign.is_simulated:
        return {}
    rows = tx.execute(_CORRECTED, {"of": campaign.id, "number": week})
    return {row.agent: row.report for row in rows}


def add_correction(
    draft: Draft, campaign: Campaign, before: Decision, report: int, open_week: int
) -> None:
    """Keep the deliveries that late ones replace, since decisions have rested on them."""
    row = {"campaign": campaign.id, "agent": before.agent, "report": report, "week": before.week}
    replaced = before.deliveries and pack_rows(vars(before.deliveries))
    draft.add(
        insert(corrections),
        row | {"open_week": open_week, "received_at": creation.now(), "replaced": replaced},
    )


def set_deliveries(draft: Draft, campaign: Campaign, decision: Decision) -> None:
    keys = _keys(campaign, decision.week, decision.agent)
    data = decision.deliveries and pack_rows(vars(decision.deliveries))
    draft.add(update(allocations).where(_THE_ONE), keys | {"deliveries": data})


def remove(draft: Draft, campaign: Campaign, decision: Decision) -> None:
    draft.add(delete(allocations).where(_THE_ONE), _keys(campaign, decision.week, decision.agent))
