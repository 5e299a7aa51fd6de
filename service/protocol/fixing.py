"""The planner's own decisions, which win over every setting but not over the books."""

from vaxalloc.core.allocation.situation import Knowledge, Situation
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, invalid
from vaxalloc.service.protocol.reports import Rows
from vaxalloc.service.storage.decisions import FixedPlace

_SLACK = 1 + 1e-9


def places(rows: Rows | None) -> list[FixedPlace]:
    if rows is None:
        return []
    table = rows.table
    return [
        *map(FixedPlace, rows.nodes.tolist(), table.number("doses").tolist(), table.text("reason"))
    ]


def check(known: Knowledge, rows: Rows) -> None:
    world, own, table, doses = known.world, known.bloc.nodes, rows.table, known.fixed.doses
    most = (Situation.of(known).bound * world.population[own])[rows.nodes]
    table.fault(
        doses > most * _SLACK + 1e-6,
        "doses",
        lambda i: Message("fixed-exceeds-people", people=int(most[i] + 1e-6)),
    )
    table.findings.refuse_if_faulty()
    if (cost := float(doses @ world.dose_cost[own][rows.nodes])) > known.budget[0] * _SLACK:
        wastage = bool(known.vaccine and known.vaccine.wastage)
        message = Message("fixed-exceed-budget", cost=cost, wastage=wastage, budget=known.budget[0])
        raise invalid(Fault(message, table="fixed", column="doses"))
