"""The tables `groups` and `people`: who lives at each node."""

from bisect import bisect, bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import inf

import numpy as np

from vaxalloc.core.arrays import Floats, ratio
from vaxalloc.inputs.tables.bands import Band, may_be_months, read_bands, sex_of
from vaxalloc.inputs.tables.checks import first_rows
from vaxalloc.inputs.tables.columns import GROUPS, NODES
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.ages import Ages, overlap
from vaxalloc.inputs.worlds.margins import with_the_rest, without_margins
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Message, some
from vaxalloc.problems import Fault, Remedy

MOST_GROUPS = 32
_OLDEST = 100  # where 85-99 and 85+ are the same people, near enough


@dataclass(frozen=True)
class Census:
    """Nodes x groups, in the order of the rows of `nodes`."""

    people: Floats
    vaccinated: Floats


def _common_ages(people: Table, bands: Mapping[str, Band]) -> list[float]:
    """Those at which bands begin, but for a few places' own, which most have a band across."""
    by_node = defaultdict(set)
    for node, text in zip(people.text("node"), people.text("group"), strict=True):
        if text in bands:
            by_node[node].add(bands[text])
    votes: Counter[float] = Counter()
    ages = sorted({band.start for band in bands.values()})
    for own, count in Counter(map(frozenset, by_node.values())).items():
        begun = {band.start for band in own}
        inside = {
            age for b in own for age in ages[bisect(ages, b.start) : bisect_left(ages, b.end)]
        }
        votes.update(dict.fromkeys(begun, count))
        votes.subtract(dict.fromkeys(inside - begun, count))
    return [age for age in ages if votes[age] >= 0]


def groups_of(people: Table) -> Table:
    """Without a groups table, the labels in `people` are the groups."""
    labels = dict(sorted(read_bands(people.text("group")).items()))
    if all(text.isdigit() for text in labels) and len(labels) <= MOST_GROUPS:
        labels = dict.fromkeys(labels)  # codes, and no ages
    starts = {text: np.nan for text, band in labels.items() if band is None}
    bands = {text: band for text, band in labels.items() if band}
    ages = _common_ages(people, bands)
    oldest = max((band.start for band in bands.values()), default=0)
    if len(ages) == 1 and ages != [oldest]:
        people.findings.warn("bands-share-no-age", table="people")
    if len(starts) + len(ages) > MOST_GROUPS and ages:
        ages = [ages[0], *(age for age in range(10, 90, 10) if age > ages[0])]
    written = {band: text for text, band in bands.items()}
    for band in map(Band, ages, [*ages[1:], inf]):
        closed = [text for b, text in written.items() if b.start == band.start and not b.sex]
        last = closed[0] if band.end == inf and band.start == oldest and closed else band.label
        starts[written.get(band, last)] = band.start
    people.findings.note("groups-from-labels", table="groups", groups=some(starts, 12))
    numbers = {"from_age": np.array([*starts.values()], dtype=float)}
    return Table(GROUPS, np.arange(len(starts)) + 1, people.findings, {"group": [*starts]}, numbers)


def sorted_groups(groups: Table) -> Table:
    """Youngest first. An id such as 20-49 gives the age where no row has a `from_age`."""
    if len(groups) > MOST_GROUPS:
        message = Message("too-many-groups", count=len(groups), limit=MOST_GROUPS)
        groups.fault(np.arange(len(groups)) == MOST_GROUPS, "group", message)
    ids, start = groups.text("group"), groups.number("from_age")
    if np.isnan(start).all():
        read = read_bands(ids)
        bands = [None if id_.isdigit() else read[id_] for id_ in ids]
        start = np.array([band.start if band and not band.sex else np.nan for band in bands])
    months = np.round(start * 12) / 12  # which 0.42 or 0.083 can only come near
    start = np.where(abs(start - months) < 0.005, months, start)
    order = np.array(
        sorted(range(len(ids)), key=lambda g: (np.nan_to_num(start[g], nan=999), ids[g]))
    )
    groups = replace(groups, numbers=groups.numbers | {"from_age": start}).where(order)
    again = np.append(False, np.diff(groups.number("from_age")) == 0)
    groups.fault(again, "from_age", Message("groups-begin-at-same-age"))
    return groups


def _note_months(people: Table, bands: Mapping[str, Band | None]) -> None:
    unclear = {text: band for text, band in sorted(bands.items()) if band and may_be_months(text)}
    if months := [text for text, band in unclear.items() if not band.sex]:
        people.findings.note("m-read-as-months", table="people", bands=some(months))
    males = [text for text, band in unclear.items() if band.sex]
    if males and not any(band and band.sex == "f" for band in bands.values()):
        people.findings.warn("m-read-as-males", table="people", bands=some(males))


def _covered(band: Band, others: Iterable[Band]) -> float:
    """The share of a band's years that others hold too."""
    end = min(band.end, max(band.start + 1, _OLDEST))
    reached, years = band.start, 0.0
    for other in sorted(others):
        years += max(min(other.end, end) - max(other.start, reached), 0)
        reached = max(reached, other.end)
    return round(years / (end - band.start), 9)


def _without_double_counts(people: Table, read: Mapping[str, Band | None]) -> Table:
    """Leave out each sex where both are given together too, and refuse bands that overlap."""
    labels = [*zip(people.text("group"), people.text("sex"), strict=True)]
    bands = {}
    for text, sex in {*labels}:
        band = read[text]
        bands[text, sex] = band and replace(band, sex=band.sex or sex_of(sex))
    sexes = {label: band.sex if band else sex_of(label[1]) for label, band in bands.items()}
    nodes = people.text("node")
    kinds = [
        (node, text if bands[text, sex] is None else None)
        for node, (text, sex) in zip(nodes, labels, strict=True)
    ]
    both = defaultdict(set)
    for kind, label in zip(kinds, labels, strict=True):
        if not sexes[label]:
            both[kind].add(bands[label] or Band(0, inf))
    together, covered = {kind: frozenset(some) for kind, some in both.items()}, cache(_covered)
    share = np.array(
        [
            covered(bands[label] or Band(0, inf), together[kind])
            if sexes[label] and kind in together
            else 0
            for kind, label in zip(kinds, labels, strict=True)
        ]
    )
    twice = share == 1
    message = Message("sexes-partly-together")
    people.fault((share > 0) & ~twice, "group", message)
    if twice.any():
        people.findings.note("sexes-read-together", table="people")
    if overlap([band for band in bands.values() if band]):  # though perhaps not at one node
        by_node = defaultdict(list)
        for row in np.flatnonzero(~twice).tolist():
            if band := bands[labels[row]]:
                by_node[nodes[row]].append((band, row))
        clashes = {}
        for found in by_node.values():
            if pair := overlap([band for band, _ in found]):
                clashes[dict(found)[pair[1]]] = pair
        people.fault(
            np.isin(np.arange(len(people)), [*clashes]),
            "group",
            lambda i: Message("bands-overlap", band=clashes[i][1].label, other=clashes[i][0].label),
        )
    return people.set_aside(twice, "sexes-read-together")


def _each_person_once(people: Table, groups: Sequence[str], *, totals: bool) -> Table:
    people, stated = without_margins(people, groups) if totals else (people, {})
    bands = read_bands(people.text("group"))
    _note_months(people, bands)
    codes = all(map(str.isdigit, bands)) and not groups
    if not (codes or bands.keys() <= {*groups}) or any(people.text("sex")):
        people = _without_double_counts(people, bands)
    return people if people.findings.count else with_the_rest(people, stated)


def count_people(people: Table, ages: Ages, node_ids: Sequence[str]) -> Census:
    bands = read_bands(people.text("group"))
    node = people.look_up(
        "node",
        {id_: row for row, id_ in enumerate(node_ids)},
        Message("in-the-table", table="nodes"),
    )
    label, years = ages.fit(people, "group", bands)
    count, vaccinated = people.number("population"), np.nan_to_num(people.number("vaccinated"))
    people.fault(
        vaccinated > count,
        "vaccinated",
        lambda i: Message("more-vaccinated-than-people", population=count[i]),
    )
    people.findings.refuse_if_faulty()
    order = np.lexsort((count, label))  # the order of rows must not reach the last digit
    parts = (years / years.sum(axis=1, keepdims=True)).T

    def summed(values: Floats) -> Floats:
        amounts = ((part[label] * values)[order] for part in parts)
        return np.column_stack(
            [np.bincount(node[order], a, len(node_ids)) for a in amounts]
        ).astype(float)

    by_group = summed(count)
    lacking = (summed(np.ones(len(count))) == 0) & (by_group.sum(axis=1, keepdims=True) > 1000)
    lacking &= (by_group > 0).mean(axis=0) > 0.9  # a group that nearly every place has
    if lacking.any():
        gaps = (
            Message("group-at-node", group=ages.ids[g], node=node_ids[n])
            for n, g in np.argwhere(lacking)
        )
        shown = some(gaps, count=int(lacking.sum()))
        people.findings.warn("groups-without-rows", table="people", gaps=shown)
    return Census(by_group, summed(vaccinated))


def completed(census: Census, nodes: Table, groups: Table) -> Census:
    """Scale each node's groups to its population, by the groups' shares where it has none."""
    population = nodes.number("population")
    listed = census.people.sum(axis=1)
    share = groups.number("share")
    left_out = (listed == 0) & (population > 0)
    if np.isnan(share).all():
        share = np.full(len(groups), float(len(groups) == 1))
        if len(groups) > 1:
            nodes.fault(left_out, "node", Message("people-in-no-group"))
    elif (gaps := np.isnan(share)).any():
        groups.fault(gaps, "share", Message("share-missing-for-some"))
    elif abs(share.sum() - 1) > 0.011:
        message = Message("shares-do-not-add-up", total=share.sum())
        nodes.findings.add(
            Fault(message, table="groups", row=int(groups.rows.max()), column="share")
        )
    nodes.findings.refuse_if_faulty()
    if (differs := (listed > 0) & (abs(listed - population) > 0.02 * population)).any():
        first = int(differs.argmax())
        nodes.findings.warn(
            "people-scaled-to-population",
            table="people",
            count=differs.sum(),
            node=nodes.text("node")[first],
            people=listed[first],
            population=population[first],
        )
    people = np.where(left_out[:, None], share, census.people)
    scale = ratio(population, people.sum(axis=1))[:, None]
    return Census(people * scale, census.vaccinated * scale)


def nodes_of(people: Table) -> Table:
    first = people.where(np.unique(first_rows(people, ["node"])))
    texts = {name: values for name, values in first.texts.items() if name in ("node", "name")}
    return Table(NODES.optional("population"), first.rows, people.findings, texts)


def _settle_unpeopled(nodes: Table, skip: bool) -> None:
    if skip and (gaps := nodes.missing("population")).any():
        nodes.findings.warn("nodes-without-population", rows=nodes.some_rows(gaps))
        nodes.numbers["population"] = np.where(gaps, 0, nodes.number("population"))
    message, remedy = Message("population-in-no-table"), Remedy("skip_incomplete", ("true",))
    nodes.fault(nodes.missing("population"), "population", message, None, remedy)


def count_groups(
    tables: dict[str, Table],
    all_nodes: list[str],
    limits: Limits,
    *,
    skip_incomplete: bool,
    totals: bool = True,
) -> tuple[Table, Census] | tuple[None, None]:
    """The groups and their people, who also stand in for a node's missing population."""
    nodes, people, groups = tables["nodes"], tables.get("people"), tables.get("groups")
    census = None
    if people and "group" not in people.texts:
        # Only a group can hold people who are vaccinated already, so everybody becomes one.
        everybody = replace(people, texts=people.texts | {"group": ["all"] * len(people)})
        if (people.number("vaccinated") > 0).any() or any(people.text("sex")):
            people = everybody
    if people and "group" not in people.texts:  # just the populations, as for outlines
        people.look_up("node", dict.fromkeys(all_nodes, 0), Message("in-the-table", table="nodes"))
        given = dict(zip(people.text("node"), people.number("population").tolist(), strict=True))
        found = [given.get(node, np.nan) for node in nodes.text("node")]
        nodes.numbers["population"] = np.where(
            nodes.missing("population"), found, nodes.number("population")
        )
        people = None
    if people or groups:
        nodes.findings.refuse_if_faulty()
        if people:
            own = groups.text("group") if groups else []
            people = tables["people"] = _each_person_once(people, own, totals=totals)
        groups = sorted_groups(groups or groups_of(tables["people"]))
        nodes.findings.refuse_if_faulty()
        what = Message("too-many-nodes-and-groups", nodes=len(nodes), groups=len(groups))
        within_limit(len(nodes) * len(groups), limits.max_nodes, what, "nodes")
        census = Census(*np.zeros((2, len(nodes), len(groups))))
        if people:
            dropped = {*all_nodes} - {*nodes.text("node")}
            people = people.where(np.array([id_ not in dropped for id_ in people.text("node")]))
            ages = Ages(groups.text("group"), groups.number("from_age"))
            census = count_people(people, ages, nodes.text("node"))
            listed = census.people.sum(axis=1)
            counted = {*people.text("node")}
            lacking = nodes.missing("population") & [id_ in counted for id_ in nodes.text("node")]
            nodes.numbers["population"] = np.where(lacking, listed, nodes.number("population"))
    elif tables.get("contacts"):
        nodes.findings.add(Fault(Message("contacts-without-groups"), table="contacts"))
    if not nodes.layout["population"].required:
        _settle_unpeopled(nodes, skip_incomplete)
    return (groups, census) if groups and census else (None, None)
