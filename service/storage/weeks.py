"""What each close leaves behind: states, budgets, transfers and totals."""

import numpy as np
from sqlalchemy import Connection, bindparam, insert, select, update

from vaxalloc.core.arrays import Floats
from vaxalloc.core.books.register import Register
from vaxalloc.core.books.stock import Budgets
from vaxalloc.core.epidemic.compartments import Compartments
from vaxalloc.core.learning.beliefs import Evidence
from vaxalloc.core.state import State
from vaxalloc.core.week import Totals
from vaxalloc.core.world import Bloc
from vaxalloc.messages import Finding
from vaxalloc.service.storage.campaigns import Campaign
from vaxalloc.service.storage.drafts import Draft
from vaxalloc.service.storage.observations import without_twins
from vaxalloc.service.storage.packing import Arrays, join, pack, unpack
from vaxalloc.service.storage.schema import states, weeks

_STATES = (
    select(states.c.data)
    .where(
        states.c.campaign == bindparam("campaign"),
        states.c.week == bindparam("week"),
        states.c.agent.between(bindparam("first"), bindparam("last")),
    )
    .order_by(states.c.agent)
)
_THE_WEEK = (weeks.c.campaign == bindparam("of")) & (weeks.c.week == bindparam("number"))
_BUDGETS = select(weeks.c.budgets).where(_THE_WEEK)


def open_new(
    draft: Draft,
    campaign: Campaign,
    week: int,
    state: State,
    evidence: Evidence,
    budgets: Budgets,
    transfers: Floats,
    standing: Floats,
) -> None:
    """Store how a week starts. The trial counts are kept to show beliefs as they were then.

    `standing` is each agent's supply in the week unless its schedule has one.
    """
    counts = without_twins({k: getattr(evidence, k) for k in ("successes", "trials", "count")})
    register = _accounts(campaign, state.register)
    by_cell, small, rows = vars(state.compartments) | register, {*counts, *register}, []
    for agent, nodes in enumerate(campaign.world.everyone.slices()):
        cells = campaign.blueprint.cells_of(agent)
        own = {k: v[cells] for k, v in by_cell.items()} | {k: v[nodes] for k, v in counts.items()}
        rows.append(
            {"campaign": campaign.id, "week": week, "agent": agent, "data": pack(own, small)}
        )
    draft.add(insert(states), rows)
    packed = {
        "budgets": pack(vars(budgets) | {"standing": standing}),
        "transfers": pack(gifts(transfers), ("from", "to")),
    }
    draft.add(insert(weeks), packed | {"campaign": campaign.id, "week": week})


def _accounts(campaign: Campaign, register: Register) -> Arrays:
    """Those that the campaign's vaccine uses."""
    used = ["covered"]
    if vaccine := campaign.vaccine:
        used += ["shielded", *["awaiting", "not_due"] * (vaccine.doses - 1)]
        used += ["on_way"] * bool(vaccine.lead_weeks)
    return {name: getattr(register, name) for name in used}


def register_of(arrays: Arrays) -> Register:
    """Before format 0004 a register had only those `owed` a second dose."""
    nobody = np.zeros(len(arrays["covered"]))
    return Register(
        arrays["covered"],
        arrays.get("shielded", nobody),
        arrays.get("awaiting", arrays.get("owed", nobody)),
        arrays.get("not_due", nobody),
        arrays.get("on_way", nobody),
    )


def save_register(
    tx: Connection, draft: Draft, campaign: Campaign, week: int, agent: int, register: Register
) -> None:
    keys = {"campaign": campaign.id, "week": week, "first": agent, "last": agent}
    accounts, arrays = _accounts(campaign, register), unpack(tx.scalars(_STATES, keys).one())
    arrays.pop("owed", None)
    own = (states.c.campaign == campaign.id) & (states.c.week == week) & (states.c.agent == agent)
    draft.add(update(states).where(own).values(data=pack(arrays | accounts, accounts)))


def gifts(transfers: Floats) -> Arrays:
    giver, receiver = np.nonzero(transfers)
    return {"from": giver, "to": receiver, "doses": transfers[giver, receiver]}


def load_arrays(tx: Connection, campaign: Campaign, week: int, bloc: Bloc) -> Arrays:
    """The stored state of a bloc of agents that follow one another."""
    first, last = int(bloc.agents[0]), int(bloc.agents[-1])
    keys = {"campaign": campaign.id, "week": week, "first": first, "last": last}
    arrays = join(map(unpack, tx.scalars(_STATES, keys)))
    return {"trials": arrays["count"]} | arrays


def load_state(tx: Connection, campaign: Campaign, week: int, bloc: Bloc) -> State:
    """As a week began, without its reports. The register is as last known while it was open."""
    arrays = load_arrays(tx, campaign, week, bloc)
    compartments = Compartments(arrays["susceptible"], arrays["infected"], arrays["dead"])
    return State(compartments, register_of(arrays))


def _totals(data: bytes) -> Totals:
    arrays = unpack(data)
    return Totals(**{"second_doses": np.zeros_like(arrays["doses"])} | arrays)


def load_budgets(tx: Connection, campaign: Campaign, week: int) -> tuple[Budgets, Floats]:
    """As the close before announced them, and the standing supply."""
    arrays = unpack(tx.execute(_BUDGETS, {"of": campaign.id, "number": week}).scalar_one())
    standing = arrays.pop("standing")
    return Budgets(**{"stock": 0 * standing} | arrays), standing


def load_transfers(tx: Connection, campaign: Campaign, week: int) -> Arrays:
    query = select(weeks.c.transfers).where(_THE_WEEK)
    return unpack(tx.execute(query, {"of": campaign.id, "number": week}).scalar_one())


def save_totals(
    draft: Draft, campaign: Campaign, week: int, totals: Totals, notes: list[Finding]
) -> None:
    stored = [each.as_json() for each in notes]
    values = {"of": campaign.id, "number": week, "totals": pack(vars(totals)), "notes": stored}
    draft.add(update(weeks).where(_THE_WEEK), values)


def load_totals(tx: Connection, campaign: Campaign, week: int) -> Totals:
    query = select(weeks.c.totals).where(_THE_WEEK)
    return _totals(tx.execute(query, {"of": campaign.id, "number": week}).scalar_one())


def load_notes(tx: Connection, campaign: Campaign, week: int) -> list[Finding]:
    query = select(weeks.c.notes).where(_THE_WEEK)
    stored = tx.execute(query, {"of": campaign.id, "number": week}).scalar_one()
    return [Finding.from_json(each, "warning") for each in stored]


def load_closed(tx: Connection, campaign: Campaign) -> list[Totals]:
    """The totals of every closed week, in order, with the doses that its close knew of."""
    query = select(weeks.c.totals).where(weeks.c.campaign == campaign.id).order_by(weeks.c.week)
    return [_totals(data) for data in tx.scalars(query) if data]
