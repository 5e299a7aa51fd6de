"""From a file's bytes to one sheet of cells, whatever its format."""

import json
from dataclasses import replace
from typing import Any

import pydantic_core

from vaxalloc.inputs.tables import (
    delimited,
    dhis2,
    geojson,
    headings,
    shapefiles,
    topojson,
    workbook,
)
from vaxalloc.inputs.tables.columns import Layout
from vaxalloc.inputs.tables.headings import find_header, naming_example, plain
from vaxalloc.inputs.tables.reading import Reading, Sheet, UnreadableError
from vaxalloc.messages import Finding, Message, note, some, warning
from vaxalloc.problems import Remedy, closest

File = bytes | dict[str, Any]  # An export of DHIS2's that came as a JSON body is parsed already.

MOST_JSON_BYTES = 64 * 2**20


def is_json(data: bytes) -> bool:
    return data[:400].decode(json.detect_encoding(data), "ignore").lstrip().startswith("{")


def is_text(data: bytes) -> bool:
    return not (workbook.is_workbook(data) or is_json(data))


def open_sheet(layout: Layout, data: File, reading: Reading, notes: list[Finding]) -> Sheet:
    if isinstance(data, dict):
        sheet = dhis2.from_json(data)
    elif shapefiles.is_shapefile(data):
        sheet, guess = shapefiles.read_sheet(data, reading)
        if guess:
            notes.append(guess.finding(layout.name))
    elif workbook.is_workbook(data):
        sheet = _from_workbook(layout, data, reading, notes)
    else:
        sheet = (
            _from_json(data, reading) if is_json(data) else _from_text(layout, data, reading, notes)
        )
    return dhis2.pivoted(sheet, notes) if "date" in layout.wide else sheet


def _from_json(data: bytes, reading: Reading) -> Sheet:
    if len(data) > MOST_JSON_BYTES or data.count(b"[") + data.count(b"{") > geojson.MOST_POINTS:
        raise UnreadableError(Message("json-file-too-large", mebibytes=MOST_JSON_BYTES // 2**20))
    try:
        found = pydantic_core.from_json(
            data.decode(json.detect_encoding(data)), allow_inf_nan=False
        )
    except ValueError as error:
        raise UnreadableError(Message("file-not-json", cause=str(error))) from error
    if dhis2.is_export(found):
        return dhis2.from_json(found)
    if topojson.is_topojson(found):
        found = topojson.as_geojson(found, reading.sheet)
    if not geojson.is_geojson(found):
        raise UnreadableError(Message("json-file-of-unknown-kind"))
    return geojson.read_features(found)


def delimiter_of(layout: Layout, text: str, reading: Reading) -> str:
    return max(
        delimited.delimiters(text),
        key=lambda each: find_header(layout, reading, delimited.glimpse(text, each)).fit,
    )


def _from_text(layout: Layout, data: bytes, reading: Reading, notes: list[Finding]) -> Sheet:
    text, guess = delimited.decode(data, reading.encoding)
    text = delimited.without_tail(text)
    if guess:
        notes.append(guess.finding(layout.name))
    sheet = delimited.split(text, delimiter_of(layout, text, reading), reading)
    return replace(sheet, encoding=guess.encoding if guess else reading.encoding)


def _from_workbook(layout: Layout, data: bytes, reading: Reading, notes: list[Finding]) -> Sheet:
    found, errors = workbook.read_sheets(data, reading.most_bytes)
    if errors:
        notes.append(warning("workbook-errors-taken-as-empty", table=layout.name, count=errors))
    sheets = {sheet.name or "": sheet for sheet in found if any(map(any, sheet.rows))}
    if reading.sheet is not None:
        named = [name for name in sheets if name == reading.sheet]
        named += [name for name in sheets if plain(name) == plain(reading.sheet)]
        if not named:
            raise UnreadableError(
                Message(
                    "unknown-sheet",
                    sheet=reading.sheet,
                    nearest=closest(reading.sheet, sheets),
                    sheets=some(sheets),
                ),
                Remedy("sheet", tuple(sheets)),
            )
        return sheets[named[0]]
    if len(sheets) <= 1:
        return next(iter(sheets.values()), Sheet([]))
    headers = {name: find_header(layout, reading, sheet) for name, sheet in sheets.items()}
    fitting = [name for name, header in headers.items() if not header.lacking]
    fitting = [name for name in fitting if not sheets[name].hidden] or fitting
    fitting = [name for name in fitting if plain(name) == layout.name] or fitting
    if len(fitting) == 1:
        [name] = fitting
        if sheets[name].hidden:
            notes.append(
                warning("hidden-sheet-read", table=layout.name, sheet=name, count=len(sheets))
            )
        else:
            notes.append(note("sheet-read", table=layout.name, sheet=name, count=len(sheets)))
        return sheets[name]
    if fitting:
        raise UnreadableError(
            Message("several-sheets-fit", sheets=some(fitting)),
            Remedy("sheet", tuple(fitting)),
        )
    needs = headings.needed(layout, reading.columns)
    shown = [
        Message("sheet-has", sheet=name, headings=headers[name].shown()) for name in [*headers][:8]
    ]
    raise UnreadableError(
        Message(
            "no-sheet-fits", columns=needs, example=naming_example(layout, needs), sheets=shown
        ),
        Remedy("sheet", tuple(sheets)),
    )
