"""A clean table, saved again in the forms that people and their programs give it."""

import csv
import io
import re

import openpyxl

TEXT = ("node", "name", "agent", "origin", "destination")


def text(rows, delimiter=",", **options):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter, **options).writerows(rows)
    return output.getvalue()


def xlsx(**sheets):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(output)
    return output.getvalue()


def numbers(rows, change, only=None):
    head = rows[0]
    return [head] + [
        [
            cell if h in TEXT or h not in (only or head) else change(cell)
            for h, cell in zip(head, row, strict=True)
        ]
        for row in rows[1:]
    ]


def grouped(rows, group, mark="."):
    def change(cell):
        whole, _, part = cell.partition(".")
        return re.sub(r"(?<=\d)(?=(\d{3})+$)", group, whole) + (mark + part if part else "")

    return numbers(rows, change)


def headed(rows, change):
    return [[*map(change, rows[0])], *rows[1:]]


def framed(rows):
    totals = ["Total", *("" if h in TEXT else "7" for h in rows[0][1:])]
    return [
        ["Ministry of Health, 2027"],
        [],
        *rows[:2],
        [],
        *rows[2:],
        totals,
        [],
        ["Source: made up"],
    ]


SHORT = {"population": "Pop", "latitude": "LAT", "longitude": "lon", "origin": "From", "node": "ID"}
FORMS = {
    "mark": lambda rows: text(rows).encode("utf-8-sig"),
    "utf-16": lambda rows: text(rows, "\t").encode("utf-16"),
    "utf-16 without a mark": lambda rows: text(rows).encode("utf-16-be"),
    "windows": lambda rows: text(rows).encode("cp1252"),
    "old mac": lambda rows: text(rows, lineterminator="\r").encode(),
    "quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL).encode(),
    "spaced": lambda rows: text(rows).replace(",", " , ").encode(),
    "semicolons": lambda rows: text(rows, ";").encode(),
    "sep line": lambda rows: ("sep=|\r\n" + text(rows, "|")).encode(),
    "ending delimiter": lambda rows: text([rows[0], *([*row, ""] for row in rows[1:])]).encode(),
    "decimal commas": lambda rows: text(grouped(rows, "", ","), ";").encode("cp1252"),
    "french": lambda rows: text(grouped(rows, "\u202f", ","), ";").encode(),
    "swiss": lambda rows: text(grouped(rows, "'"), ";").encode(),
    "percentages": lambda rows: text(
        numbers(rows, lambda c: f"{float(c) * 100:g} %", ["fatality"])
    ).encode(),
    "headings": lambda rows: text(headed(rows, lambda h: f" {h.upper()} ")).encode(),
    "usual names": lambda rows: text(headed(rows, lambda h: SHORT.get(h, h))).encode(),
    "extra columns": lambda rows: text([["", *row, "remark"] for row in rows]).encode(),
    "framed": lambda rows: text(framed(rows)).encode(),
    "repeated headings": lambda rows: text([*rows[:2], rows[0], *rows[2:]]).encode(),
    "workbook": lambda rows: xlsx(Cover=[["Valmora"]], Data=framed(numbers(rows, float))),
}
# These leave some of the example's tables with nothing to settle what 2,100 is.
TWO_WAYS = {
    ".": lambda rows: text(grouped(rows, ",")).encode(),
    ",": lambda rows: text(grouped(rows, ".", ","), ";").encode(),
}
