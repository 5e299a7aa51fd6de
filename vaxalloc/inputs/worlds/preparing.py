"""A world's tables, each checked by itself, with their places matched."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from vaxalloc.inputs.tables import categories
from vaxalloc.inputs.tables.bands import read_band, sex_of
from vaxalloc.inputs.tables.checks import checked, first_rows
from vaxalloc.inputs.tables.table import Table
from vaxalloc.inputs.worlds.census import nodes_of
from vaxalloc.inputs.worlds.joining import joined, own_places
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.inputs.worlds.travel import of_one_week
from vaxalloc.limits import Limits, within_limit
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Findings, Remedy

_UNITS = {
    1000: re.compile(
        r"thousands|milliers|\bmiles\b(?! from)|milhares|tausend|migliaia|(?<!\d)['\u2019(]000"
        r"|\b(in|en|x) ?1[ ,.]?000\b",
        re.I,
    ),
    1_000_000: re.compile(r"millions|millones|milh[õo]es|millionen", re.I),
}


def prepared(
    given: Mapping[str, Table], options: Options, limits: Limits, findings: Findings
) -> tuple[dict[str, Table], list[str]]:
    """Also the ids of all nodes, with those that are skipped as incomplete."""
    tables = {name: _scaled(table, options.scale_of(name)) for name, table in given.items()}
    if "nodes" not in tables and "people" in tables:
        reading = options.reading("people", 0)
        people = checked(own_places(tables.pop("people"), reading), reading)
        done = {"people": people}
        tables["nodes"] = nodes_of(people.where(~people.missing("node")))
    else:
        done = {}
    if "nodes" not in tables:
        findings.add(Fault(Message("world-without-nodes"), table="nodes"))
        findings.refuse_if_faulty()
    count = len({*tables["nodes"].text("node")})
    within_limit(count, limits.max_nodes, Message("too-many-nodes", count=count), "nodes")
    tables["nodes"] = own_places(tables["nodes"], options.reading("nodes", 0))
    tables = joined(tables, options)
    all_nodes = tables["nodes"].text("node")
    for name, table in tables.items():
        reading = options.reading(name, 0)
        done[name] = checked(
            of_one_week(table, reading) if name in ("flows", "routes") else table, reading
        )
    if "people" in done and done["people"].is_file and not findings.count:
        done["people"] = _without_totals(done["people"], done.get("groups"), options)
    return done, all_nodes


def _scaled(table: Table, scale: float | None) -> Table:
    # Values such as 1e-300 are taken as zero, since dividing by them overflows.
    numbers = {name: np.where(abs(v) < 1e-30, 0.0, v) for name, v in table.numbers.items()}
    if scale:
        table = replace(table, ledger=table.ledger.scaled(scale))
        numbers |= {
            k: (numbers[k] * scale).round(6) for k in numbers.keys() & {"population", "vaccinated"}
        }
    elif "population" in numbers:
        said = f"{table.title} {table.headings.get('population', '')}"
        for unit, found in ((unit, words.search(said)) for unit, words in _UNITS.items()):
            if found:
                table.findings.ask(
                    Message(
                        "populations-may-be-scaled",
                        table=table.layout.name,
                        text=found[0],
                        scale=unit,
                    ),
                    Remedy("scale", (str(unit), "1")),
                )
    return replace(table, numbers=numbers)


def _without_totals(people: Table, groups: Table | None, options: Options) -> Table:
    """Look at sexes and ages before they are added up. A group of the world's own is no total."""
    columns = {
        people.headings.get(k, k): people.texts[k] for k in ("sex", "group") if k in people.texts
    }
    # The census itself tells bands that overlap, and a word for both sexes.
    labels = {text for texts in columns.values() for text in texts}
    known = {
        text for text in labels if not sex_of(text) or (read_band(text) and not text.isdigit())
    }
    known |= {*groups.text("group")} if groups else set()
    first = first_rows(people, ["node"])
    totals = categories.total_rows(people, first, columns, options.totals, known)
    return people.set_aside(totals, "total-rows-left-out")
