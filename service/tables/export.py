"""Writing CSV in which users' text stays text when a spreadsheet opens it."""

import csv
import io
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from types import NoneType

# Text that already begins with marks gets one more, so that taking one off is always right.
FORMULA = re.compile(r"'*[=+\-@\t\r]")


def _cell(value: object) -> object:
    if isinstance(value, str):
        return f"'{value}" if FORMULA.match(value) else value
    return json.dumps(value, ensure_ascii=False) if isinstance(value, dict | list) else value


def _column(cells: Sequence[object]) -> Iterable[object]:
    return cells if {*map(type, cells)} <= {int, float, NoneType} else map(_cell, cells)


def unmark(texts: list[str]) -> list[str]:
    """Take off the mark that `to_csv` puts on formula-like text."""
    return [text[1:] if text[:1] == "'" and FORMULA.match(text) else text for text in texts]


def to_csv(columns: Mapping[str, Sequence[object]], *, semicolons: bool = False) -> str:
    """`semicolons` also makes decimal commas, as spreadsheets in much of Europe expect."""
    output = io.StringIO()
    writer = csv.writer(output, delimiter=";" if semicolons else ",")
    if semicolons:
        columns = {
            name: [
                str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in cells
            ]
            for name, cells in columns.items()
        }
    writer.writerow(map(_cell, columns))
    writer.writerows(zip(*map(_column, columns.values()), strict=True))
    return output.getvalue()
