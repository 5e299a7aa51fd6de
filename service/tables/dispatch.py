"""An allocation in whole doses, and as a sheet for a warehouse."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import accumulate, pairwise
from math import ceil, floor
from typing import Any

from openpyxl.styles import Alignment, Border, Font

from vaxalloc.service.tables.workbooks_out import BOLD, LINE, begin, saved, styled

_REAL, _TRIAL = "Dispatch", "A trial, not to be dispatched,"  # how a title begins


def in_whole_doses(rows: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    """An allocation's rows by node, rounded by largest remainder so that the total stays."""
    rows = sorted(rows, key=lambda row: row["node"])
    whole = [floor(row["doses"] + 1e-6) for row in rows]
    spare = floor(sum(row["doses"] for row in rows) + 1e-6) - sum(whole)
    fitting = [
        i
        for i, row in enumerate(rows)
        if (whole[i] + 1) * row["fraction"] <= row["doses"] > whole[i]
    ]
    for index in sorted(fitting, key=lambda i: whole[i] - rows[i]["doses"])[:spare]:
        whole[index] += 1
    return [{**row, "doses": doses} for row, doses in zip(rows, whole, strict=True)]


def week_in(title: str) -> int | None:
    """The week of a dispatch sheet that has come back."""
    found = re.match(rf"(?:{_REAL}|{_TRIAL}) for week (\d{{1,6}})\b", title)
    return int(found[1]) if found else None


def dispatch_sheet(allocation: Mapping[str, Any]) -> bytes:
    """For a warehouse to print. With `given` filled in, it can be sent as the deliveries."""
    rows, pack = in_whole_doses(allocation["allocations"]), allocation["settings"]["pack_size"]
    names = [
        name
        for name in ("node", "name", "group")
        if name == "node" or any(row.get(name) for row in rows)
    ]
    columns: dict[str, list[Any]] = {
        name: [row[name] for row in rows] for name in [*names, "doses"]
    }
    if any(row.get("second_doses") for row in rows):
        ends = [0, *map(round, accumulate(row["second_doses"] for row in rows))]  # the total stays
        columns["of which second"] = [
            min(end - start, row["doses"])
            for (start, end), row in zip(pairwise(ends), rows, strict=True)
        ]
    by_node: Counter[str] = Counter()
    for row in rows:
        by_node[row["node"]] += row["doses"]
    # A place's groups share its vials, so they stand in its first row.
    columns["vials"] = [ceil(by_node.pop(row["node"], 0) / (pack or 1)) or None for row in rows]
    totals = [
        None if name in names else sum(filter(None, cells)) for name, cells in columns.items()
    ]
    columns["given"] = [None] * len(rows)

    book, sheet = begin("dispatch", columns, 4)
    sheet.print_title_rows, sheet.sheet_properties.pageSetUpPr.fitToPage = "1:4", True
    sheet.page_setup.fitToHeight, sheet.oddFooter.center.text = 0, "Page &P of &N"
    title = _TRIAL if allocation["dry_run"] else _REAL
    title += f" for week {allocation['week']}"
    if allocation["ends_on"]:
        title += f": {allocation['starts_on']} to {allocation['ends_on']}"
    advice = (
        f"Doses in a vial: {pack or 1}; a place's vials are in its first row. "
        "In the last column, write the doses really given, or 0."
    )
    sheet.append([styled(sheet, title, font=Font(bold=True, size=14))])
    sheet.append([styled(sheet, advice)])
    sheet.append([])
    boxed = {"border": Border(LINE, LINE, LINE, LINE), "number_format": "#,##0"}
    lines = [[*columns], *zip(*columns.values(), strict=True), ["Total", *totals[1:], None]]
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
