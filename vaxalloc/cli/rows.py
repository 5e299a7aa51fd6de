"""Showing a reply's rows, or writing them to a file."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from vaxalloc.cli.terminal import fail, out, plain_errors, show_table, write_new

Out = Annotated[Path | None, typer.Option("--out", help="Write the rows as CSV or xlsx.")]


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"
    return "" if value is None else str(value)


def is_workbook(file: Path) -> bool:
    if file.suffix.lower() in (".xls", ".ods", ".xlsm"):
        fail(f"A workbook is written as .xlsx, so {file} would not open. Choose that or .csv.")
    return file.suffix.lower() == ".xlsx"


def file_of(
    file: Path,
    columns: Mapping[str, Sequence[object]],
    *,
    semicolons: bool = False,
    mark: bool = True,
) -> bytes:
    """Without a byte-order `mark`, Excel garbles the names in CSV."""
    from vaxalloc.outputs.delimited import to_csv
    from vaxalloc.outputs.workbooks import to_workbook

    if is_workbook(file):
        return to_workbook("rows", columns)
    return to_csv(columns, semicolons=semicolons).encode("utf-8-sig" if mark else "utf-8")


def show_rows(rows: Sequence[Mapping[str, Any]], file: Path | None) -> None:
    if not rows:
        out.print(f"There are no rows, so {file} is not written." if file else "There are no rows.")
        return
    columns = {name: [row[name] for row in rows] for name in rows[0]}
    if file:
        if "values" in columns:
            columns["values"] = [json.dumps(each, ensure_ascii=False) for each in columns["values"]]
        with plain_errors():
            write_new(file, file_of(file, columns))
        out.print(f"The {len(rows):,} rows are in {file}", soft_wrap=True)
        return
    # A person reads the sentence that a message's code and values stand for.
    columns = {name: cells for name, cells in columns.items() if name not in ("code", "values")}
    texts = [name for name, cells in columns.items() if any(isinstance(c, str) for c in cells)]
    numbers = [
        name
        for name, cells in columns.items()
        if name not in texts and any(isinstance(c, int | float) for c in cells)
    ]
    show_table(texts, numbers, ([_shown(row[name]) for name in texts + numbers] for row in rows))
