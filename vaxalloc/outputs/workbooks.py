"""Writing workbooks, in which ids and names are text whatever they look like."""

import io
import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font, Side
from openpyxl.utils import get_column_letter

from vaxalloc.messages import Message
from vaxalloc.problems import Problem

MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_MOST_ROWS = 200_000
BOLD, LINE = Font(bold=True), Side(style="thin", color="999999")


def styled(sheet: Any, value: object, **style: object) -> Any:
    if isinstance(value, dict | list):
        value = json.dumps(value, ensure_ascii=False)
    if isinstance(value, str):
        value = _NOT_XML.sub("\ufffd", value)
    if not (style or isinstance(value, str)):
        return value
    cell = WriteOnlyCell(sheet, value)
    if isinstance(value, str):
        cell.data_type, cell.number_format = "s", "@"  # never a formula, a number or a date
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell


def begin(name: str, columns: Mapping[str, Sequence[object]], first_row: int) -> tuple[Any, Any]:
    if (count := max(map(len, columns.values()), default=0)) > _MOST_ROWS:
        detail = Message("workbook-reply-too-long", limit=_MOST_ROWS, count=count)
        raise Problem("over-limit", detail)
    book = Workbook(write_only=True)
    sheet = book.create_sheet(name or "rows")
    sheet.freeze_panes = f"A{first_row + 1}"
    for place, (heading, cells) in enumerate(columns.items(), 1):
        texts = [heading, *(cell for cell in cells[:500] if isinstance(cell, str))]
        sheet.column_dimensions[get_column_letter(place)].width = min(
            max(*map(len, texts), 10) + 3, 45
        )
    return book, sheet


def saved(book: Any) -> bytes:
    book.save(output := io.BytesIO())
    return output.getvalue()


def to_workbook(name: str, columns: Mapping[str, Sequence[object]]) -> bytes:
    book, sheet = begin(name, columns, 1)
    sheet.append([styled(sheet, heading, font=BOLD) for heading in columns])
    for row in zip(*columns.values(), strict=True):
        sheet.append([styled(sheet, value) for value in row])
    return saved(book)
