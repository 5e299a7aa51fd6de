"""DHIS2's exports as a sheet."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from vaxalloc.inputs.tables.dates import is_date
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.reading import Sheet, UnreadableError, as_text
from vaxalloc.messages import Finding, Message, note
from vaxalloc.outputs.dhis2 import UID

_PARTS = {
    "element": "dx dataelement dataid data dataname",
    "period": "pe period periodid",
    "unit": "ou orgunit organisationunitid organisationunit organisationunitname",
    "value": "value",
}
# Any other column of an export is a dimension, such as the category or the sex.
_NO_DIMENSION = re.compile(
    "data|period|org|stored|last|created|comment|follow|deleted|numerator|denominator|factor"
    "|multiplier|divisor|(dx|pe|ou)(name|code|description)?$|(value|year|week|date|)$"
)
_COMBINATIONS = {3: "categoryoptioncombo", 4: "attributeoptioncombo"}


@dataclass(frozen=True)
class Export(Sheet):
    """Each filled cell after the place, the date and the categories was one row of the export."""

    categories: tuple[str, ...] = ()
    size: int = 0  # The rows that the export had.


def is_export(found: object) -> bool:
    return isinstance(found, dict) and ("dataValues" in found or {"headers", "rows"} <= {*found})


def from_json(export: dict[str, Any]) -> Sheet:
    """A data value set, or an analytics export."""
    try:
        if "dataValues" in export:
            names = ["dataElement", "period", "orgUnit", "value", "deleted"]
            names += ["categoryOptionCombo", "attributeOptionCombo"]
            rows = [[row.get(k, export.get(k)) for k in names] for row in export["dataValues"]]
        else:
            names, rows = [header["name"] for header in export["headers"]], export["rows"]
        return Sheet(
            [["" if cell is None else str(cell) for cell in row] for row in [names, *rows]],
            delimiter=",",
        )
    except (TypeError, KeyError, AttributeError) as error:
        raise UnreadableError(Message("dhis2-export-malformed")) from error


def _positions(sheet: Sheet) -> tuple[int, dict[str, int]] | None:
    """The first row of values, and the column of each part."""
    for row, cells in enumerate(sheet.rows[:5]):
        texts = [as_text(cell) for cell in cells[:40]]
        names = [*map(plain, texts)]
        found = {
            k: [names.index(n) for n in some.split() if n in names] for k, some in _PARTS.items()
        }
        if all(found.values()):
            deleted = {"deleted": names.index("deleted")} if "deleted" in names else {}
            return row + 1, {part: some[0] for part, some in found.items()} | deleted
        if (
            len(texts) >= 6
            and UID.fullmatch(texts[0])
            and is_date(texts[1])
            and UID.fullmatch(texts[2])
        ):
            return row, {"element": 0, "period": 1, "unit": 2, "value": 5, "deleted": 10}
    return None


def pivoted(sheet: Sheet, notes: list[Finding]) -> Sheet:
    """Give each data element a column, and each category a row. Other sheets pass."""
    if (found := _positions(sheet)) is None:
        return sheet
    (first, at), elements = found, dict[str, None]()
    above = [as_text(cell) for cell in sheet.rows[first - 1][:40]] if first else []
    dimensions = {k: text for k, text in enumerate(above) if not _NO_DIMENSION.match(plain(text))}
    dimensions = dimensions if "value" in map(plain, above) else _COMBINATIONS
    values: dict[tuple[tuple[str, ...], int], dict[str, object]] = defaultdict(dict)
    seen: Counter[tuple[str, ...]] = Counter()
    given = [cells for cells in sheet.rows[first:] if any(cells)]
    for cells in given:
        row = {
            part: as_text(cells[place]) if place < len(cells) else "" for part, place in at.items()
        }
        if row["value"] and row.get("deleted", "").lower() != "true":
            kinds = (as_text(cells[k]) if k < len(cells) else "" for k in dimensions)
            key, element = (row["unit"], row["period"], *kinds), row["element"]
            own = values[key, seen[*key, element]]  # A value that comes twice gets a second row.
            seen[*key, element] += 1
            elements[element] = None
            try:
                own[element] = float(row["value"])
            except ValueError:  # which is reported if the element is read
                own[element] = row["value"]
    if len(elements) * len(values) > 50_000_000:
        raise UnreadableError(Message("too-many-data-elements", count=len(elements)))
    notes.append(note("dhis2-export-read"))
    rows: list[list[object]] = [
        [*key, *(own.get(e, "") for e in elements)] for (key, _), own in values.items()
    ]
    categories = (*dimensions.values(),)
    rows.insert(0, ["node", "date", *categories, *elements])
    return Export(rows, sheet.name, sheet.delimiter, categories=categories, size=len(given))
