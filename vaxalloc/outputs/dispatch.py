"""An allocation as a sheet for a warehouse."""

import re
from collections import Counter
from collections.abc import Mapping
from math import ceil
from typing import Any

from openpyxl.styles import Alignment, Border, Font
from openpyxl.utils import get_column_letter

from vaxalloc.messages import Message
from vaxalloc.outputs.dispatch_words import heading, sentence
from vaxalloc.outputs.workbooks import BOLD, LINE, begin, saved, styled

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


def _age(years: float) -> Message:
    if years < 2 and years % 1:
        return Message("dispatch-months", months=_rounded(12 * years, 3))
    return Message("dispatch-years", years=_rounded(years, 6))


def _rounded(number: float, digits: int) -> float:
    """A whole number becomes an int, since 1.0 would take the plural."""
    rounded = float(f"{number:.{digits}g}")
    return int(rounded) if rounded.is_integer() else rounded


def _eligible(vaccine: Mapping[str, Any]) -> Message:
    least, below = vaccine.get("min_age"), vaccine.get("max_age")
    if least and below:
        return Message("dispatch-ages-between", least=_age(least), below=_age(below))
    if least:
        return Message("dispatch-ages-from", least=_age(least))
    if below:
        return Message("dispatch-ages-below", below=_age(below))
    return Message("dispatch-all-ages")


def _figures(allocation: Mapping[str, Any], rows: list[Mapping[str, Any]]) -> dict[str, list[Any]]:
    vaccine, pack = allocation["vaccine"] or {}, allocation["settings"]["pack_size"] or 1
    shipped = [row.get("shipped", row["whole_doses"]) for row in rows]
    by_node: Counter[str] = Counter()
    for row, doses in zip(rows, shipped, strict=True):
        by_node[row["node"]] += doses
    # A place's groups share its vials, so they stand in its first row.
    vials = {"vials": [ceil(by_node.pop(row["node"], 0) / pack) or None for row in rows]}
    second = [row.get("whole_second_doses") for row in rows]
    people = {"second_planned": second} if any(second) else {}
    if vaccine.get("wastage"):
        return {
            "shipped": shipped,
            **vials,
            "people": [row["whole_doses"] for row in rows],
            **people,
        }
    return {"shipped": shipped, **people, **vials}


def _title(allocation: Mapping[str, Any]) -> Message:
    title = Message("dispatch-title", trial=allocation["dry_run"], week=allocation["week"])
    first, last = allocation["starts_on"], allocation["ends_on"]
    return Message("dispatch-dated-title", title=title, first=first, last=last) if last else title


def _round(allocation: Mapping[str, Any]) -> Message:
    vaccine = allocation["vaccine"] or {}
    who, people = _eligible(vaccine), sum(row["whole_doses"] for row in allocation["allocations"])
    if allocation["ends_on"]:
        first, last = allocation["round_starts_on"], allocation["round_ends_on"]
        return Message("dispatch-dated-round", first=first, last=last, eligible=who, people=people)
    week = allocation["week"] + vaccine.get("lead_weeks", 0)
    return Message("dispatch-round", week=week, eligible=who, people=people)


def _above_headings(allocation: Mapping[str, Any]) -> tuple[str, str, str]:
    vaccine, name = allocation["vaccine"] or {}, allocation["campaign_name"]
    advice = [
        Message("dispatch-vials", doses=allocation["settings"]["pack_size"] or 1),
        Message("dispatch-how-to-fill", two_doses=vaccine.get("doses") == 2),
    ]
    if vaccine.get("wastage"):
        advice.insert(0, Message("dispatch-wastage", wastage=vaccine["wastage"]))
    return (
        sentence(_title(allocation)),
        (f"{name}. " if name else "") + sentence(_round(allocation)),
        " ".join([*map(sentence, advice), f"({_REFERENCE}{allocation['week']})"]),
    )


def dispatch_sheet(allocation: Mapping[str, Any]) -> bytes:
    """For a warehouse to print. With `given` filled in, it can be sent as the deliveries."""
    rows = sorted(allocation["allocations"], key=lambda row: row["node"])
    names = ["node", *(name for name in ("name", "group") if any(row.get(name) for row in rows))]
    figures = _figures(allocation, rows)
    blank = ["second_given"] * ((allocation["vaccine"] or {}).get("doses") == 2) + ["given"]
    columns: dict[str, list[Any]] = {name: [row[name] for row in rows] for name in names} | figures
    columns |= {name: [None] * len(rows) for name in blank}
    totals = [
        sum(filter(None, cells)) if name in figures else None for name, cells in columns.items()
    ]
    columns = {heading(name): cells for name, cells in columns.items()}

    book, sheet = begin(heading("sheet"), columns, 4)
    sheet.print_title_rows, sheet.sheet_properties.pageSetUpPr.fitToPage = "1:4", True
    sheet.page_setup.fitToHeight = 0
    sheet.oddFooter.center.text = sentence(Message("dispatch-footer", page="&P", pages="&N"))
    title, *lines_of_text = _above_headings(allocation)
    sheet.append([styled(sheet, title, font=Font(bold=True, size=14))])
    for number, text in enumerate(lines_of_text, 2):
        sheet.merged_cells.add(f"A{number}:{get_column_letter(len(columns))}{number}")
        sheet.row_dimensions[number].height = 15 * ceil(len(text) / (12 * len(columns)))
        sheet.append([styled(sheet, text, alignment=Alignment(wrap_text=True, vertical="top"))])
    boxed = {"border": Border(LINE, LINE, LINE, LINE), "number_format": "#,##0"}
    lines = [[*columns], *zip(*columns.values(), strict=True), [heading("total"), *totals[1:]]]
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
