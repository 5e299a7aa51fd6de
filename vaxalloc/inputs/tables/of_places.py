"""A file whose rows are about some known places."""

from collections.abc import Sequence
from dataclasses import replace

from vaxalloc.core.arrays import Floats
from vaxalloc.inputs.tables.account import opened
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.files import read_file
from vaxalloc.inputs.tables.json_rows import read_rows
from vaxalloc.inputs.tables.personal import findings_for
from vaxalloc.inputs.tables.places.matching import resolved
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.inputs.tables.sheets import File
from vaxalloc.inputs.tables.table import Table, unknown_column
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, invalid


def read_table(
    layout: Layout,
    source: File | list[object],
    reading: Reading,
    nodes: list[str],
    names: Sequence[str],
    people: Floats | None = None,
) -> Table:
    """Read a file or JSON rows. `people` is by node, for a name that several nodes share."""
    for name in reading.columns.keys() - layout.names:
        raise invalid(Fault(unknown_column(name, layout.names), field="columns"))
    if not isinstance(source, list):
        reading = replace(
            reading,
            nodes=frozenset(nodes),
            labels={"node": {*nodes, *names}},
            known_places=lambda: dict(zip([*names, *nodes], nodes * 2, strict=True)),
        )
        table = read_file(layout, source, reading, findings_for(reading))
        for heading in sorted(reading.where.keys() - {*table.filters}):
            if not table.findings.count:
                raise invalid(
                    Fault(Message("filter-heading-missing", heading=heading), field="where")
                )
    else:
        table = opened(read_rows(layout, source, findings_for(reading), reading.columns), reading)
    if "node" not in layout.names:
        return table
    by_node = dict(zip(nodes, people.tolist(), strict=True)) if people is not None else None
    return resolved(table, "node", nodes, names, reading, by_node)
