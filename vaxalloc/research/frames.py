"""Tables as Python holds them, turned into files so that the one reader reads them too."""

import csv
import io
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from vaxalloc.messages import Message
from vaxalloc.problems import Fault, invalid


def _columns(table: Any) -> Mapping[Any, Any]:
    if hasattr(table, "collect"):  # a lazy frame
        table = table.collect()
    if hasattr(table, "columns"):  # a data frame, of any library
        if hasattr(table, "reset_index"):
            labelled = any(table.index.names) or table.index.dtype.kind not in "iu"
            table = table.reset_index(drop=not labelled or {*table.index.names} <= {*table.columns})
        return {name: table[name] for name in getattr(table, "column_names", table.columns)}
    if isinstance(table, Mapping):
        if not all(hasattr(cells, "items") for cells in table.values()):
            return table
        keyed = {name: dict(cells.items()) for name, cells in table.items()}  # by a frame's index
        keys = dict.fromkeys(key for cells in keyed.values() for key in cells)
        return {name: [cells.get(key) for key in keys] for name, cells in keyed.items()}
    rows = [*table]
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def _cell(value: object) -> str:
    text = str(value)
    is_gap = not isinstance(value, str) and text in ("None", "nan", "<NA>", "NaT")
    return "" if is_gap else text if isinstance(value, str) else text.removesuffix(".0")


def as_file(name: str, table: Any) -> bytes:
    """`table` is rows, columns, a data frame, or a file's path."""
    if isinstance(table, str | PathLike):
        return Path(table).read_bytes()
    try:
        columns = _columns(table)
        if any(isinstance(cells, str | Mapping) for cells in columns.values()):
            raise TypeError
        rows = [*zip(*(map(_cell, cells) for cells in columns.values()), strict=True)]
    except (TypeError, ValueError, AttributeError):
        raise invalid(Fault(Message("not-rows-columns-or-frame"), field=name)) from None
    csv.writer(text := io.StringIO(), quoting=csv.QUOTE_ALL).writerows([columns, *rows])
    return text.getvalue().encode("utf-8-sig")
