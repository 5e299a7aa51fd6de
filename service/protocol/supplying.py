"""An agent's schedule of base budgets."""

from dataclasses import replace

import numpy as np

from vaxalloc.inputs.public import (
    NO_START,
    SUPPLY,
    Reading,
    Table,
    checked,
    dating,
    first_rows,
    once_each,
)
from vaxalloc.messages import Message, some, warning
from vaxalloc.problems import Problem, Remedy
from vaxalloc.service.protocol import ledger, lines
from vaxalloc.service.storage import campaigns, decisions
from vaxalloc.service.storage.campaigns import Agent, Terms
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.journal import Journal


def by_week(table: Table, terms: Terms, reading: Reading) -> Table:
    """One checked row for each of the campaign's weeks that a table has, by number or by date."""
    findings, by_date = table.findings, "date" in table.texts
    only_dates = by_date and table.missing("week").all()
    findings.refuse_if_faulty()
    dated, start = dating(table, terms.start, reading), terms.start or NO_START
    # A shipment for a run of days belongs to the week that holds its middle.
    middle = {t: (p.day - start).days - max(p.days - 1, 0) // 2 for t, p in dated.periods.items()}
    table, days = dated.table, dated.table.text("date")
    numbers = np.array([middle.get(day, 0) // 7 + 1 for day in days], dtype=int)
    outside = (numbers < 1) | (numbers > terms.weeks)
    if by_date and outside.any():
        doses = np.nan_to_num(table.number("doses"))
        findings.warn("supply-outside-campaign", table="supply", doses=doses[outside].sum())
        if early := doses[numbers < 1].sum():
            findings.warn("supply-before-start", table="supply", doses=early)
    else:
        table.fault(outside, "week", Message("week-outside-campaign", last_week=terms.weeks))
    texts = {"week": [str(week) if day else "" for week, day in zip(numbers, days, strict=True)]}
    layout = replace(SUPPLY, columns=(SUPPLY["week"].needed(), SUPPLY["doses"]), key=("week",))
    table = replace(table, layout=layout, texts=texts).where(~outside)
    if only_dates and not reading.repeats:
        table.fault(
            first_rows(table, ["week"]) != np.arange(len(table)),
            "date",
            Message("shipments-in-one-week"),
            None,
            Remedy("repeats", ("sum", "last")),
        )
    else:
        table = once_each(table, ["week"], reading)
    findings.refuse_if_faulty()
    if reading.repeats == "sum" and (returned := table.number("doses") < 0).any():
        named = (Message("campaign-week", week=int(w)) for w in table.where(returned).text("week"))
        findings.warn("supply-returned", table="supply", weeks=some(named))
        table.numbers["doses"] = np.where(returned, 0, table.number("doses"))
    table = checked(table, reading)
    findings.refuse_if_faulty()
    return table


def schedule(change: Change, table: Table) -> Agent:
    """Replace the schedule from the first week that is not yet allocated."""
    campaign = change.campaign
    agent = change.agent
    now = change.open_week
    notes = table.findings.notes
    sent = dict(zip(map(int, table.text("week")), table.number("doses").tolist(), strict=True))

    [in_force], _, _ = Journal.of(change).supply(now)
    allocated = decisions.load(change.tx, campaign, now, agent.position) is not None
    if allocated and sent.get(now, in_force) != in_force:
        live = not campaign.is_simulated
        detail = Message("allocated-from-supply", week=now, supply=in_force, live=live)
        raise Problem("already-allocated", detail)
    if late := [
        week for week in sorted(sent) if week < now and agent.supply.get(week) != sent[week]
    ]:
        notes.append(warning("supply-of-closed-weeks", table="supply", weeks=some(late)))
    supply = {week: doses for week, doses in agent.supply.items() if week < now + allocated}
    supply |= {week: doses for week, doses in sent.items() if week >= now}
    if dropped := sorted(agent.supply.keys() - supply.keys()):
        notes.append(warning("supply-unscheduled", table="supply", weeks=some(dropped)))
    if supply != agent.supply:
        change.tell("send-supply", lines.supply_set(agent.supply, supply), now)
        campaigns.save_agents(change, campaign, [agent := replace(agent, supply=supply)])
    notes += ledger.findings(campaign, ledger.card(Journal(change.tx, campaign, [agent]), now, now))
    return agent
