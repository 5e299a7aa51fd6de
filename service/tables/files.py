"""Tables sent as files."""

import csv
import io

import numpy as np

from service.problems import Fault, Findings, invalid, quote
from service.tables.columns import Layout
from service.tables.export import unmark
from service.tables.table import Table, unknown_column


def read_file(layout: Layout, data: bytes, findings: Findings) -> Table:
    """Read a UTF-8 CSV file whose first row names the columns."""
    try:
        header, *body = list(csv.reader(io.StringIO(data.decode("utf-8-sig")))) or [[]]
    except (UnicodeDecodeError, csv.Error) as error:
        raise invalid(Fault(f"not a UTF-8 CSV file: {error}", table=layout.name)) from error
    table = Table(layout, np.arange(2, len(body) + 2), findings)
    table.fault(np.array([len(row) != len(header) for row in body]), None, "wrong number of cells")
    findings.refuse_if_faulty()
    for index, name in enumerate(header):
        cells = [row[index].strip() for row in body]
        if name not in layout.names:
            if name != "name":
                findings.add(Fault(unknown_column(name, layout.names), None, layout.name, 1, name))
        elif layout[name].kind == "number":
            _read_numbers(table, name, cells)
        else:
            table.texts[name] = unmark(cells)
    return table


def _read_numbers(table: Table, name: str, cells: list[str]) -> None:
    def parse(cell: str) -> float:
        try:
            return float(cell)
        except ValueError:
            return np.nan

    values = np.array([parse(cell) for cell in cells])
    wrong = ~np.isfinite(values) & np.array([bool(cell) for cell in cells], dtype=bool)
    table.fault(wrong, name, lambda i: f"{quote(cells[i])} is not a number", list(cells))
    table.numbers[name], table.unreadable[name] = np.where(wrong, np.nan, values), wrong
