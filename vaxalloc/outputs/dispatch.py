"""An allocation as a sheet for a warehouse."""

import re
from collections import Counter
from collections.abc import Mapping
from math import ceil
from typing import Any

from openpyxl.styles import Alignment, Border, Font
from openpyxl.utils import get_column_letter

from vaxalloc.outputs.workbooks import BOLD, LINE, begin, saved, styled

_REAL, _TRIAL = "Dispatch", "A trial, not to be dispatched,"

# A sheet states its week in a reference that is the same in every language. The reference is plain
# text above the headings, so it survives a spreadsheet program and being saved as CSV.
_REFERENCE = "VAXALLOC-W"
_WEEK = re.compile(rf"\b{_REFERENCE}(\d{{1,6}})\b")
# Releases up to 1.2.0 wrote no reference. This is the format of their title, which must not change.
_WEEK_UP_TO_1_2 = re.compile(r"(?:Dispatch|A trial, not to be dispatched,) for week (\d{1,6})\b")


def week_in(title: str) -> int | None:
    """The week of a dispatch sheet that has come back, from the text above its headings."""
    if references := _WEEK.findall(title):
        return int(references[-1])  # An earlier one would be part of the campaign's name.
    found = _WEEK_UP_TO_1_2.match(title)
    return int(found[1]) if found else None


def _age(years: float) -> str:
    return (
        f"{12 * years:.3g} months"
        if years < 2 and years % 1
        else f"{years:g} year{'s' * (years != 1)}"
    )


def eligibility(vaccine: Mapping[str, Any] | None) -> str:
    least, below = ((vaccine or {}).get(name) for name in ("min_age", "max_age"))
    ends = [f"from {_age(least)}"] if least else []
    ends += [f"{'to ' * bool(least)}under {_age(below)}"] if below else []
    return f"people {' '.join(ends)}" if ends else "people of all ages"


def _figures(allocation: Mapping[str, Any], rows: list[Mapping[str, Any]]) -> dict[str, list[Any]]:
    vaccine, pack = allocation["vaccine"] or {}, allocation["settings"]["pack_size"] or 1
    shipped = [row.get("shipped", row["whole_doses"]) for row in rows]
    by_node: Counter[str] = Counter()
    for row, doses in zip(rows, shipped, strict=True):
        by_node[row["node"]] += doses
    # A place's groups share its vials, so they stand in its first row.
    vials = {"vials": [ceil(by_node.pop(row["node"], 0) / pack) or None for row in rows]}
    second = [row.get("whole_second_doses") for row in rows]
    people = {"of which second": second} if any(second) else {}
    if vaccine.get("wastage"):
        return {
            "doses": shipped,
            **vials,
            "people to reach": [row["whole_doses"] for row in rows],
            **people,
        }
    return {"doses": shipped, **people, **vials}


def _heading(allocation: Mapping[str, Any]) -> tuple[str, str, str]:
    vaccine, people = (
        allocation["vaccine"] or {},
        sum(r["whole_doses"] for r in allocation["allocations"]),
    )
    title = f"{_TRIAL if allocation['dry_run'] else _REAL} for week {allocation['week']}"
    when = f"in week {allocation['week'] + vaccine.get('lead_weeks', 0)}"
    if allocation["ends_on"]:
        title += f": {allocation['starts_on']} to {allocation['ends_on']}"
        when = f"from {allocation['round_starts_on']} to {allocation['round_ends_on']}"
    about = f"{allocation['campaign_name']}. " if allocation["campaign_name"] else ""
    about += f"The round is {when}, for {eligibility(vaccine)}: {people:,} people to reach."
    advice = (
        f"Doses are those to ship, with {vaccine['wastage']:.0%} for wastage. "
        if vaccine.get("wastage")
        else ""
    )
    advice += (
        f"Doses in a vial: {allocation['settings']['pack_size'] or 1}; a place's vials are in its "
        "first row. In the last column, write the doses really given, or 0"
    )
    advice += ", and before it the second doses among them." if vaccine.get("doses") == 2 else "."
    return title, about, f"{advice} ({_REFERENCE}{allocation['week']})"


def dispatch_sheet(allocation: Mapping[str, Any]) -> bytes:
    """For a warehouse to print. With `given` filled in, it can be sent as the deliveries."""
    rows = sorted(allocation["allocations"], key=lambda row: row["node"])
    names = ["node", *(name for name in ("name", "group") if any(row.get(name) for row in rows))]
    figures = _figures(allocation, rows)
    blank = ["second given"] * ((allocation["vaccine"] or {}).get("doses") == 2) + ["given"]
    columns: dict[str, list[Any]] = {name: [row[name] for row in rows] for name in names} | figures
    columns |= {name: [None] * len(rows) for name in blank}
    totals = [
        sum(filter(None, cells)) if name in figures else None for name, cells in columns.items()
    ]

    book, sheet = begin("dispatch", columns, 4)
    sheet.print_title_rows, sheet.sheet_properties.pageSetUpPr.fitToPage = "1:4", True
    sheet.page_setup.fitToHeight, sheet.oddFooter.center.text = 0, "Page &P of &N"
    title, *lines_of_text = _heading(allocation)
    sheet.append([styled(sheet, title, font=Font(bold=True, size=14))])
    for number, text in enumerate(lines_of_text, 2):
        sheet.merged_cells.add(f"A{number}:{get_column_letter(len(columns))}{number}")
        sheet.row_dimensions[number].height = 15 * ceil(len(text) / (12 * len(columns)))
        sheet.append([styled(sheet, text, alignment=Alignment(wrap_text=True, vertical="top"))])
    boxed = {"border": Border(LINE, LINE, LINE, LINE), "number_format": "#,##0"}
    lines = [[*columns], *zip(*columns.values(), strict=True), ["Total", *totals[1:]]]
    for number, line in enumerate(lines):
        bold = {"font": BOLD} if number in (0, len(lines) - 1) else {}
        cells = [styled(sheet, value, **bold, **boxed) for value in line]
        for place, cell in enumerate(cells):
            if place < len(names):
                cell.number_format = "@"
            elif not number:
                cell.alignment = Alignment(horizontal="right")
        sheet.append(cells)
    return saved(book)
