"""A file whose rows are about some known places."""

from collections.abc import Sequence
from dataclasses import replace

from vaxalloc.inputs.tables.account import opened
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.files import read_file
from vaxalloc.inputs.tables.ids import resolved
from vaxalloc.inputs.tables.json_rows import read_rows
from vaxalloc.inputs.tables.personal import findings_for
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
) -> Table:
    """From a file or from JSON rows. Places may go by their ids or their names."""
    for name in reading.columns.keys() - layout.names:
        raise invalid(Fault(unknown_column(name, layout.names), field="columns"))
    if not isinstance(source, list):
        reading = replace(reading, nodes=frozenset(nodes), labels={"node": {*nodes, *names}})
        table = read_file(layout, source, reading, findings_for(reading))
        for heading in sorted(reading.where.keys() - {*table.filters}):
            if not table.findings.count:
                raise invalid(
                    Fault(Message("filter-heading-missing", heading=heading), field="where")
                )
    else:
        table = opened(read_rows(layout, source, findings_for(reading), reading.columns), reading)
    return resolved(table, "node", nodes, names, reading) if "node" in layout.names else table
