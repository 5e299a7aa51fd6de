"""The forms a world comes in: JSON rows, files, or the name of a built-in one."""

import lzma
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from importlib.resources import files as package_files
from typing import Any

from vaxalloc.inputs.models import parse_json
from vaxalloc.inputs.tables.bands import read_band
from vaxalloc.inputs.tables.checks import once_each
from vaxalloc.inputs.tables.columns import NODES, PEOPLE, WORLD, Layout
from vaxalloc.inputs.tables.files import read_file
from vaxalloc.inputs.tables.json_rows import read_rows
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.assembly import Summary, assemble
from vaxalloc.inputs.worlds.blueprint import Blueprint
from vaxalloc.inputs.worlds.joining import labels_of, places_in_people
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.limits import Limits
from vaxalloc.messages import Message, note
from vaxalloc.problems import Fault, Findings, Problem, closest

_OPTIONS_BYTES = 2**18
BUILT_IN = {"earth": (), "earth-ages": ("groups", "people")}  # each with its further tables


def read_options(data: bytes | None) -> Options:
    if data and len(data) > _OPTIONS_BYTES:
        raise Problem("too-large", Message("options-too-large", limit=_OPTIONS_BYTES))
    return Options.read(parse_json(data, "options") if data else {})


def layout_of(name: str, tables: Collection[str]) -> Layout:
    """`people` can stand in for the nodes' population, even without groups."""
    if name == "people" and "nodes" in tables and "groups" not in tables:
        return PEOPLE.optional("group")
    return NODES.optional("population") if name == "nodes" and "people" in tables else WORLD[name]


def from_rows(
    rows: Mapping[str, list[Any]], options: Options, limits: Limits
) -> tuple[Blueprint, Summary]:
    findings = Findings()
    tables = {
        name: read_rows(layout_of(name, rows), table, findings, options.columns.get(name))
        for name, table in rows.items()
    }
    return assemble(tables, options, limits, findings)


def from_files(
    files: Mapping[str, bytes], options: Options, limits: Limits
) -> tuple[Blueprint, Summary]:
    findings = Findings()
    for name in sorted(files.keys() - WORLD.keys()):
        message = Message("unknown-world-table", nearest=closest(name, WORLD), tables=[*WORLD])
        findings.add(Fault(message, field=name))
    tables: dict[str, Table] = {}

    def reading(name: str) -> Reading:
        def ids(table: str, column: str) -> set[str]:
            return {*tables[table].text(column)} - {""} if table in tables else set()

        groups = ids("groups", "group") or ids("people", "group")
        ends = (
            ids("airports", "airport")
            if name == "routes"
            else ids("nodes", "node") | ids("nodes", "name")
        )
        labels = {"group": groups, "other": groups, "destination": ends}
        known = None
        if name == "nodes" and "people" in files:
            known = partial(places_in_people, files["people"], reading("people"))
        elif name == "people" and "nodes" in tables:
            known = partial(labels_of, tables["nodes"])
        given = options.reading(name, limits.max_world_bytes)
        return replace(given, labels=labels, known_places=known)

    for name in WORLD:
        if name in files:
            tables[name] = read_file(layout_of(name, files), files[name], reading(name), findings)
    if "nodes" in files and "people" not in files and not findings.count:
        chosen = options.columns.get("nodes", {}) | options.columns.get("people", {})
        columns = {name: heading for name, heading in chosen.items() if name in PEOPLE.names}
        as_people = replace(reading("nodes"), columns=columns, labels=reading("people").labels)
        tables |= _people_among_nodes(tables, files["nodes"], as_people)
    unused = {heading for name in tables for heading in reading(name).where}
    for heading in sorted(unused - {h for table in tables.values() for h in table.filters}):
        if not findings.count:
            message = Message("heading-in-no-table", heading=heading)
            findings.add(Fault(message, field="options.where"))
    return assemble(tables, options, limits, findings, from_files=True)


def _people_among_nodes(
    tables: Mapping[str, Table], data: bytes, reading: Reading
) -> dict[str, Table]:
    """A table of places that has a row for each age band is both `nodes` and `people`."""
    nodes, said = tables["nodes"], bool(reading.columns.get("group"))
    repeated = len({*nodes.text("node")}) < len(nodes)
    if not (said or (repeated and (not reading.repeats or "groups" in tables))):
        return {}
    findings = Findings()
    people = read_file(
        replace(PEOPLE, wide=()), data, reading, nodes.findings if said else findings
    )
    labels = {*people.text("group")}
    if not said and (
        findings.count or not all(t in reading.labels["group"] or read_band(t) for t in labels)
    ):
        return {}
    nodes = replace(
        once_each(replace(nodes, context={}), ["node"], replace(reading, repeats="sum")),
        layout=NODES.optional("population"),
    )
    nodes.numbers.pop("population", None)
    return {"nodes": nodes, "people": replace(people, findings=nodes.findings)}


def earth_files(name: str = "earth") -> dict[str, bytes]:
    folder = package_files("vaxalloc.inputs.worlds") / "earth"
    tables = ["nodes", "agents", "airports", "routes", *BUILT_IN[name]]
    return {table: lzma.decompress((folder / f"{table}.csv.xz").read_bytes()) for table in tables}


def earth(options: Options, limits: Limits, name: str = "earth") -> tuple[Blueprint, Summary]:
    blueprint, summary = from_files(earth_files(name), options, limits)
    summary.findings.insert(0, note("earth-is-illustration", ages=bool(blueprint.grouping)))
    return blueprint, summary
