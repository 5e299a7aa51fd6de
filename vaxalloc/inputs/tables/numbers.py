"""Numbers as people write them, with either decimal mark, thousands separators and percentages.

`1,234` and `1.234` can each be read in two ways. Other cells of the column settle it, or else those
of the file's other columns, or else the user must.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from vaxalloc.core.arrays import Floats
from vaxalloc.inputs.tables.columns import WORLD, Column
from vaxalloc.inputs.tables.marks import unmarked
from vaxalloc.inputs.tables.reading import Decimal, Percent, Reading, as_texts
from vaxalloc.inputs.tables.table import Table
from vaxalloc.messages import Message
from vaxalloc.problems import Remedy

MARKS: tuple[Decimal, ...] = (".", ",")
_SHARES = (
    "capacity",
    "fatality",
    "case_fatality",
    "reported_share",
    "infected_share",
    "efficiency",
    "beta",
    "gamma",
    "uptake",
    "share",
)
_NO_VALUE = {"na", "n/a", "#n/a", "null", "nan", "-", "\u2013", "\u2014"}
_NO_VALUE |= {"nd", "n/d", "n.d.", "n.a.", "nr", "n/r", "sd", "s/d", "s/i", "k.a.", "?", "unknown"}
_NO_VALUE |= {"#div/0!", "#value!", "#ref!", "#name?", "#num!", "#null!"}  # a spreadsheet's errors
_LONGEST = 100  # characters of a number
_SIMPLE = re.compile(r"[0-9.eE+\-\n]*")
_TWO_WAYS = re.compile(r"^[-+]?[1-9][0-9]{0,2}\.[0-9]{3}$", re.MULTILINE)
_TIDY = str.maketrans({"\u2212": "-"} | dict.fromkeys("\xa0\u202f\u2009'\u2019", " "))
# The digits of other scripts, and the Arabic signs for decimals, thousands and percentages.
_TIDY |= {
    code: str(unicodedata.decimal(chr(code)))
    for code in range(0x660, 0x1A00)
    if chr(code).isdecimal()
}
_TIDY |= {0xFF10 + digit: str(digit) for digit in range(10)}
_TIDY |= {0x66B: ".", 0x66C: " ", 0x66A: "%"}


def _pattern(mark: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?:{group}\d{{3}})+|[1-9]\d{{0,2}}(?: \d{{3}})+"
    lakhs = rf"[1-9]\d?(?:{group}\d\d)+{group}\d{{3}}"
    digits = rf"(?:\d+|{thousands}|{lakhs})(?:{mark}\d*)?|{mark}\d+"
    return re.compile(rf"([-+]?(?:{digits}))(?:[eE]([-+]?\d{{1,4}}))? ?(%?)", re.ASCII)


_PATTERNS = {".": _pattern(r"\.", ","), ",": _pattern(",", r"\.")}
_TO_PLAIN = {".": str.maketrans("", "", ", "), ",": str.maketrans(",", ".", ". ")}


def _parse(text: str, mark: Decimal, *, percent: bool) -> float:
    if not (match := _PATTERNS[mark].fullmatch(text)):
        return np.nan
    # Shifting the exponent gives exactly what 0.71 would, which dividing by 100 does not.
    exponent = int(match[2] or 0) - 2 * bool(match[3] or percent)
    return float(f"{match[1].translate(_TO_PLAIN[mark])}e{exponent}")


def _written(cell: object) -> str:
    return f"{cell * 100:.15g}%" if isinstance(cell, Percent) else repr(cell)


@dataclass
class _Readings:
    """One column under each decimal mark; NaN where a cell is empty or does not fit."""

    column: Column
    texts: list[str]
    values: dict[Decimal, Floats]
    votes: Counter[Decimal] = field(default_factory=Counter)  # cells that fit one mark alone

    @staticmethod
    def of(column: Column, cells: list[object], percent: bool) -> "_Readings":
        texts, stored = as_texts(cells), np.zeros(len(cells), dtype=bool)
        if {float, Percent} & {*map(type, cells)}:  # a workbook's own numbers, to their last digit
            stored = np.array([isinstance(cell, float) for cell in cells])
            texts = [
                _written(c) if own else t for c, t, own in zip(cells, texts, stored, strict=True)
            ]
        if max(map(len, texts), default=0) > _LONGEST:
            texts = [text if len(text) <= _LONGEST else text[:_LONGEST] + "..." for text in texts]
        joined = "\n".join(texts)
        if not percent and _SIMPLE.fullmatch(joined) and not _TWO_WAYS.search(joined):
            with suppress(ValueError):
                point = np.array([float(text or "nan") for text in texts])
                typed = np.array(["." in text for text in texts], dtype=bool) & ~stored
                values = {MARKS[0]: point, MARKS[1]: np.where(typed, np.nan, point)}
                return _Readings(column, texts, values, +Counter({MARKS[0]: int(typed.sum())}))
        tidy = [text.translate(_TIDY) for text in texts]
        point, comma = (np.array([_parse(t, m, percent=percent) for t in tidy]) for m in MARKS)
        comma[stored] = point[stored]
        if "\u066b" in joined:  # The Arabic decimal sign never separates thousands.
            certain = np.array(["\u066b" in text for text in texts])
            comma[certain] = point[certain]
        readings = _Readings(column, texts, {".": point, ",": comma})
        fits = [(column.low <= values) & (values <= column.high) for values in (point, comma)]
        for mark, own, other in zip(MARKS, fits, fits[::-1], strict=True):
            readings.votes += Counter({mark: int((own & ~other).sum())})
        return readings


def read_numbers(
    table: Table, cells: Mapping[str, list[object]], reading: Reading, delimiter: str | None
) -> None:
    cells = {name: unmarked(table, name, values, reading) for name, values in cells.items()}
    columns = [
        _Readings.of(table.layout[name], values, "%" in table.headings[name] and name in _SHARES)
        for name, values in cells.items()
    ]
    in_file = {mark for readings in columns for mark in readings.votes}
    for readings in columns:
        mark = reading.decimal or next((mark for mark, _ in readings.votes.most_common()), None)
        _store(table, readings, mark, in_file, delimiter, reading)


def _has_decimal_points(table: Table, column: Column, texts: list[str]) -> bool:
    """For a file with commas between its cells, whose author is unlikely to write 1.250 for 1250.

    Fractions of people come from the model, so only a week's tables have them. And no program
    pads one number to 1.250 while it leaves another as 900.
    """
    padded = any("." in text and text.endswith("0") for text in texts)
    bare = any(text and "." not in text for text in texts)
    modelled = table.layout.name not in WORLD or column.name in ("infected", "recovered", "dead")
    return "," not in "".join(texts) and (not column.counts or (modelled and not (padded and bare)))


def _store(
    table: Table,
    readings: _Readings,
    mark: Decimal | None,
    in_file: set[Decimal],
    delimiter: str | None,
    reading: Reading,
) -> None:
    column, texts, findings = readings.column, readings.texts, table.findings
    name, point, comma = column.name, readings.values["."], readings.values[","]
    heading = table.headings[name]
    two_ways = ~np.isnan(point) & ~np.isnan(comma) & (point != comma)
    if mark is None and two_ways.any():
        example = int(two_ways.argmax())
        if len(in_file) == 1:
            [mark] = in_file
        elif delimiter == "," and _has_decimal_points(table, column, texts):
            mark = "."
        else:
            table.fault(
                np.arange(len(texts)) == example,
                name,
                Message(
                    "number-ambiguous",
                    value=texts[example],
                    with_point=point[example],
                    with_comma=comma[example],
                ),
                list(texts),
                Remedy("decimal", MARKS),
            )
        if mark and column.counts:
            findings.note(
                "decimal-mark-inferred",
                table=table.layout.name,
                heading=heading,
                value=texts[example],
                number=readings.values[mark][example],
            )
    values = readings.values[mark] if mark else np.where(np.isnan(point), comma, point)

    wrong, blank = np.zeros((2, len(texts)), dtype=bool)
    for index in np.flatnonzero(~np.isfinite(values)).tolist():
        blank[index] = texts[index].lower() in _NO_VALUE
        wrong[index] = bool(texts[index]) and not blank[index]
    if blank.any():
        findings.note(
            "cells-taken-as-empty",
            table=table.layout.name,
            heading=heading,
            value=texts[blank.argmax()],
            rows=table.some_rows(blank),
            may_be_zero=name in ("cases", "deaths") and reading.missing != "zero",
        )

    def why(index: int) -> Message:
        fits_other = np.isfinite([point[index], comma[index]]).any()
        return Message(
            "not-a-number",
            value=texts[index],
            decimal=mark if fits_other else None,
            meaning=column.meaning,
        )

    if name in ("cases", "deaths") and wrong.any() and not wrong[~blank].all():
        if reading.skip_incomplete:
            findings.warn(
                "non-numbers-taken-as-unknown",
                table=table.layout.name,
                measure=name,
                heading=heading,
                rows=table.some_rows(wrong),
            )
            values, wrong = np.where(wrong, np.nan, values), wrong & False
        table.fault(wrong, name, why, list(texts), Remedy("skip_incomplete", ("true",)))
    else:
        table.fault(wrong, name, why, list(texts))
    _check_percentages(table, column, texts, values)
    if delimiter is None and column.counts and (small := (values > 0) & (values < 1)).any():
        findings.note(
            "count-below-one", table=table.layout.name, heading=heading, rows=table.some_rows(small)
        )
    table.numbers[name], table.unreadable[name] = np.where(wrong, np.nan, values), wrong


def _check_percentages(table: Table, column: Column, texts: list[str], values: Floats) -> None:
    signed, in_heading = "%" in "".join(texts), "%" in table.headings[column.name]
    if column.name not in _SHARES:
        if signed or in_heading:
            which = np.array([bool(text) and (in_heading or "%" in text) for text in texts])
            message = Message("percentage-not-wanted", meaning=column.meaning)
            table.fault(which, column.name, message, list(texts))
    elif in_heading and not signed and not (values > 0.01).any():
        # A workbook stores what it shows as 71% as 0.71.
        message = Message("share-or-percentage")
        table.fault(values > 0, column.name, message, list(texts))
