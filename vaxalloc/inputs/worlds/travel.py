"""Cleaning a world's flows and routes, with a note of whatever is dropped or summed."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from vaxalloc.core.arrays import Bools, Floats, Ints
from vaxalloc.core.travel.geography import nearest_airport, on_sphere
from vaxalloc.inputs.tables.checks import TIME, first_rows, once_each, remedies_for_repeats
from vaxalloc.inputs.tables.dates import is_date
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.blueprint import Links
from vaxalloc.inputs.worlds.options import FlowUnit
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Remedy


def of_one_week(table: Table, reading: Reading) -> Table:
    """Rows for one pair are added up, unless they differ by their date."""
    pair = ("origin", "destination")
    if reading.repeats:
        return once_each(table, pair, reading)
    for heading, texts in table.context.items():
        if TIME.search(heading) or (heading not in table.unread and all(map(is_date, texts[:20]))):
            other = np.array(
                [
                    texts[first] != text
                    for first, text in zip(first_rows(table, pair), texts, strict=True)
                ]
            )
            if other.any():
                message = Message("flows-of-several-periods", heading=heading)
                remedies = remedies_for_repeats(table, first_rows(table, pair))
                table.fault(
                    np.arange(len(table)) == other.argmax(), "origin", message, None, *remedies
                )
    return table


def as_people(
    flows: Table, population: Mapping[str, float], unit: FlowUnit | None, is_file: bool
) -> Table:
    values, origin = flows.number("flow"), first_rows(flows, ["origin"])
    people = np.array([population.get(node, 0) for node in flows.text("origin")]) * values
    if unit is None and is_file and len(flows):
        sums = np.bincount(origin, values)[np.unique(origin)]
        shares = values.max() <= 1 and (values % 1).any() and people.sum() > 100 * values.sum()
        if shares or (
            len(sums) > 2 and len(values) > 2 * len(sums) and (abs(sums - 100) < 0.6).all()
        ):
            away = np.array(flows.text("origin")) != np.array(flows.text("destination"))
            kind, travellers = (
                ("shares", people[away].sum()) if shares else ("percent", people[away].sum() / 100)
            )
            message = Message("flows-look-like-shares", unit=kind, people=travellers)
            remedy = Remedy("flows_are", (kind, "people"))
            flows.findings.add(Fault(message, table="flows", column="flow", remedies=(remedy,)))
    if unit in (None, "people"):
        return flows
    return replace(flows, numbers={"flow": people / (100 if unit == "percent" else 1)})


def read_links(table: Table, positions: Mapping[str, int], inhabited: Bools, ends: str) -> Links:
    """Links between distinct inhabited places, each pair once, whatever the order of the rows.

    `ends` is the name of the table that lists those places.
    """
    name, findings, what = table.layout.name, table.findings, Message("in-the-table", table=ends)
    origin = table.look_up("origin", positions, what)
    destination = table.look_up("destination", positions, what)
    people = table.number(table.layout.columns[-1].name)

    known = (origin >= 0) & (destination >= 0)
    to_itself = known & (origin == destination)
    if to_itself.any():
        findings.note("links-to-self-dropped", table=name, count=to_itself.sum())
    keep = known & ~to_itself
    unused = keep.copy()
    unused[keep] = ~(inhabited[origin[keep]] & inhabited[destination[keep]])
    if unused.any():
        findings.note("links-of-nobody-dropped", table=name, count=unused.sum())
    keep &= ~unused

    pair, people = origin[keep] * len(inhabited) + destination[keep], people[keep]
    order = np.lexsort((people, pair))
    pairs, first = np.unique(pair[order], return_index=True)
    if repeats := len(pair) - len(pairs):
        findings.note("links-summed", table=name, count=repeats)
    people = np.add.reduceat(people[order], first)
    used = people > 0
    return Links(pairs[used] // len(inhabited), pairs[used] % len(inhabited), people[used])


def read_air(
    airports: Table | None, routes: Table | None, points: Floats, population: Floats
) -> tuple[Ints, Links] | tuple[None, None]:
    """Each node's airport and the routes, if anybody flies."""
    if not routes:
        if airports:
            airports.findings.note("airports-unused", table="airports")
        return None, None
    if not airports:
        routes.findings.add(Fault(Message("routes-without-airports"), table="airports"))
        return None, None
    ids = airports.text("airport")
    order = sorted(range(len(ids)), key=ids.__getitem__)
    sites = on_sphere(airports.number("latitude")[order], airports.number("longitude")[order])
    airport = nearest_airport(points, sites)
    links = read_links(
        routes,
        {ids[row]: position for position, row in enumerate(order)},
        np.bincount(airport, population, minlength=len(ids)) > 0,
        "airports",
    )
    return (airport, links) if len(links.people) else (None, None)
