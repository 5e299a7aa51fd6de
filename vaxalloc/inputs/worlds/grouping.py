"""A world's groups, with their fatality, order and contacts filled in."""

import numpy as np

from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.ages import Ages
from vaxalloc.inputs.worlds.blueprint import Grouping
from vaxalloc.inputs.worlds.census import Census
from vaxalloc.inputs.worlds.diseases import ByAge
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault


def make_grouping(
    groups: Table,
    contacts: Table | None,
    census: Census,
    by_age: ByAge | None,
    usual: float,
    has_disease: bool,
) -> Grouping:
    """`census` is in the world's order of nodes, and `usual` is the nodes' mean fatality."""
    ages = Ages(groups.text("group"), groups.number("from_age"))
    fatality = groups.number("fatality").copy()
    if by_age:
        for group in np.flatnonzero(np.isnan(fatality) & ~np.isnan(ages.start)):
            start, end = ages.start[group], ages.end[group]
            years = np.arange(np.floor(start), end)
            lived = np.minimum(years + 1, end) - np.maximum(years, start)
            fatality[group] = min(np.average(by_age(years), weights=lived), 1)
    if np.isnan(fatality).all() and len(groups) > 1 and not has_disease:
        groups.findings.warn("groups-same-fatality", table="groups")
    priority = groups.number("priority")
    by_risk = np.unique(-np.nan_to_num(fatality, nan=usual), return_inverse=True)[1] + 1
    last = np.max(priority, initial=0, where=~np.isnan(priority))
    by_group = {
        "from_age": ages.start,
        "fatality": fatality,
        "susceptibility": np.nan_to_num(groups.number("susceptibility"), nan=1),
        "uptake": np.nan_to_num(groups.number("uptake"), nan=1),
        "priority": np.where(np.isnan(priority), last + by_risk, priority),
    }
    shares = census.people.sum(axis=0) / census.people.sum()
    matrix = _contacts(contacts, ages) if contacts else np.tile(shares, (len(groups), 1))
    if abs(np.linalg.eigvals(by_group["susceptibility"][:, None] * matrix)).max() < 1e-12:
        message = Message("contacts-pass-nothing-on")
        groups.findings.add(Fault(message, table="contacts" if contacts else "groups"))
    return Grouping(
        ids=groups.text("group"),
        names=groups.text("name"),
        by_group=by_group,
        contacts=matrix.ravel(),
        people=census.people.ravel(),
        vaccinated=census.vaccinated.ravel(),
    )


def _contacts(table: Table, ages: Ages) -> Floats:
    """Finer bands are averaged by their years among those who meet, and added among those met."""
    (row, meeting), (column, met) = ages.fit(table, "group"), ages.fit(table, "other")
    table.findings.refuse_if_faulty()
    given = np.full((len(meeting), len(met)), np.nan)
    given[row, column] = table.number("contacts")
    others = dict(zip(column.tolist(), table.text("other"), strict=True))
    unmet = [ages.ids[group] for group in np.flatnonzero(met.sum(axis=0) == 0).tolist()]

    def lacking(index: int) -> Message:
        absent = [others[other] for other in np.flatnonzero(np.isnan(given[row[index]]))] + unmet
        return Message("contacts-lack-columns", groups=some(absent))

    first = np.isin(np.arange(len(table)), np.unique(row, return_index=True)[1])
    table.fault(first & (np.isnan(given).any(axis=1)[row] | bool(unmet)), "group", lacking)
    for group in np.flatnonzero(meeting.sum(axis=0) == 0).tolist():
        message = Message("contacts-lack-row", group=ages.ids[group])
        table.findings.add(
            Fault(message, table="contacts", row=int(table.rows.max()), column="group")
        )
    table.findings.refuse_if_faulty()
    mean = ratio(meeting, np.broadcast_to(meeting.sum(axis=0), meeting.shape))
    matrix: Floats = mean.T @ given @ (met / met.sum(axis=1, keepdims=True))
    return matrix
