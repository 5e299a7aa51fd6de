"""Workbooks. They are unpacked in a process of their own, since a small one can be vast inside."""

import io
import re
import threading
import zipfile
from collections.abc import Callable
from datetime import date
from functools import cache, partial
from typing import Any, TypeVar

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from vaxalloc.inputs.tables.reading import Percent, Sheet, UnreadableError
from vaxalloc.isolation import isolated
from vaxalloc.messages import Message, shorten
from vaxalloc.problems import Problem

Value = TypeVar("Value")
Corner = tuple[int, int]  # a row and a column, from 0

_SECONDS = 120
_MOST_CELLS = 20_000_000  # of all sheets, each from A1 to its last row and column
_FIGURE = re.compile(r"[-+]?\d[\d.,'\u2019\s]*(?:%|\*+|\(\w\))?")
_CODE = re.compile(r"0\d+")
_OF_PERIODS = re.compile(r"(epi|iso)?[ _-]?(year|ann[eé]e|a[nñ]o|jahr|week|semaine|semana)", re.I)
_NO_VALUE = re.compile(rb' t="e"|</f>(?:<v ?/>|<v></v>)?</c>')
_PERCENT_STYLE = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
_QUOTED = re.compile(r'"[^"]*"|\\.')
_readers = threading.Semaphore(2)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def unpacked(work: Callable[[], Value], most_bytes: int) -> Value:
    """Raises MemoryError or TimeoutError where the work takes too much."""
    with _readers:
        return isolated(work, memory=2**28 + 16 * most_bytes, seconds=_SECONDS)


def read_sheets(data: bytes, most_bytes: int) -> tuple[list[Sheet], int]:
    """The sheets, and how many cells read as empty for an error or an uncomputed formula."""
    try:
        outcome = unpacked(partial(_unpack, data, most_bytes), most_bytes)
    except (MemoryError, TimeoutError):
        raise _too_large(most_bytes) from None
    if isinstance(outcome, str):
        raise UnreadableError(Message("workbook-unreadable", cause=outcome))
    return outcome


def _too_large(most_bytes: int) -> Problem:
    return Problem("too-large", Message("workbook-too-large", bytes=most_bytes, cells=_MOST_CELLS))


def _unpack(data: bytes, most_bytes: int) -> tuple[list[Sheet], int] | str:
    try:
        return _sheets(data, most_bytes)
    except (Problem, MemoryError):
        raise
    except BaseException as error:  # a panic in Rust is no Exception
        return shorten(error)


def _sheets(data: bytes, most_bytes: int) -> tuple[list[Sheet], int]:
    errors, formats = 0, None
    if data.startswith(b"PK"):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > most_bytes:
                raise _too_large(most_bytes)
            # Reading fails on a member that is larger than it claims.
            errors = sum(
                len(_NO_VALUE.findall(archive.read(member))) for member in archive.infolist()
            )
            styles = "xl/styles.xml" in archive.namelist() and archive.read("xl/styles.xml")
        if styles and _PERCENT_STYLE.search(styles):
            from openpyxl import load_workbook

            formats = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    book, sheets, size, cells = CalamineWorkbook.from_filelike(io.BytesIO(data)), [], 0, 0
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            height, width = (last + 1 for last in sheet.end or (-1, -1))
            merged = sheet.merged_cell_ranges or []
            cells += height * width
            # Ranges in a sound file do not overlap, and so have no more cells than the sheet.
            spanned = sum(max(min(end[0], height) - start[0], 0) for start, end in merged)
            if max(cells, spanned) > _MOST_CELLS:
                raise _too_large(most_bytes)
            rows: list[Any] = sheet.to_python(skip_empty_area=False)
            rows = [row if row.count("") < len(row) else [] for row in rows]
            _fill_merged(rows, merged)
            size += 2 * height * width
            size += sum(len(cell) for row in rows for cell in row if isinstance(cell, str))
            if size > most_bytes:
                raise _too_large(most_bytes)
            if formats and rows:
                for row, column in _percentages(formats[about.name], height, width):
                    rows[row][column] = Percent(rows[row][column])
            sheets.append(Sheet(rows, about.name, hidden=about.visible != SheetVisibleEnum.Visible))
    return sheets, errors


def _is_figure(cell: object) -> bool:
    return bool(_FIGURE.fullmatch(cell.strip())) if isinstance(cell, str) else True


def _fill_merged(rows: list[list[Any]], merged: list[tuple[Corner, Corner]]) -> None:
    """Text, a date, a year or a week fills the rows that it is merged over.

    Any other number would be counted once for each row.
    """

    @cache
    def has_periods(column: int) -> bool:
        return any(_OF_PERIODS.fullmatch(str(row[column]).strip()) for row in rows[:50] if row)

    @cache
    def has_codes(column: int) -> bool:
        return any(_CODE.fullmatch(str(row[column])) for row in rows if row)

    figures = [any(map(_is_figure, row)) for row in rows] if merged else []
    some_figures = any(figures)
    for (top, column), (bottom, _) in merged:
        if some_figures and not any(figures[top : bottom + 1]):
            continue  # rows of headings, which would pass for a place if they had an id
        text = rows[top][column] if top < len(rows) and column < len(rows[top]) else None
        # Figures can be stored as text too. Only leading zeros tell a column of codes from them.
        is_label = isinstance(text, str) and (not _is_figure(text) or has_codes(column))
        if is_label or isinstance(text, date) or (text is not None and has_periods(column)):
            for row in filter(None, rows[top + 1 : bottom + 1]):  # a tall title stays one row
                if row[column] == "":
                    row[column] = text


def _percentages(sheet: Any, height: int, width: int) -> list[Corner]:
    """The cells shown as percentages. The quick reader does not tell their format."""
    return [
        (cell.row - 1, cell.column - 1)
        # Cells with a style and no value can stretch far beyond the table.
        for row in sheet.iter_rows(min_row=1, min_col=1, max_row=height, max_col=width)
        for cell in row
        if type(cell.value) in (int, float) and "%" in _QUOTED.sub("", cell.number_format)
    ]
