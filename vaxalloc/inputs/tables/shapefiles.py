"""A zipped shapefile as a sheet. Like a workbook, it is unpacked in a process of its own."""

import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import pairwise
from math import isfinite
from pathlib import PurePosixPath
from typing import Any

import numpy as np

from vaxalloc.inputs.tables import delimited, geojson, workbook
from vaxalloc.inputs.tables.delimited import Guess
from vaxalloc.inputs.tables.geojson import Shape
from vaxalloc.inputs.tables.headings import plain
from vaxalloc.inputs.tables.projections import Conversion, to_degrees
from vaxalloc.inputs.tables.reading import Reading, Sheet, UnreadableError
from vaxalloc.messages import Message, shorten, some
from vaxalloc.problems import Problem, Remedy

_PARTS = ("shp", "shx", "dbf", "prj", "cpg")
_MEMBER = re.compile(rb"PK(?:\x01\x02.{42}|\x03\x04.{26})[^\0]{1,300}?\.(?i:shp|shx|dbf)", re.S)
_POLYGONS = (5, 15, 25)  # plain, with heights, and with measures
_PROJECTED = re.compile(r"\b(?:PROJCS|PROJCRS|GEOCCS)\s*\[\s*\"([^\"]*)", re.IGNORECASE)
_OTHER_ANGLES = re.compile(
    r"UNIT\s*\[\s*\"(grad|gon|radian)|PRIMEM\s*\[\s*\"(?!greenwich|reference)([^\"]*)\"\s*,"
    r"\s*-?(?:0\.0*)?[1-9]",
    re.IGNORECASE,
)
_CUT_LETTER = re.compile(rb"(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})\Z")
# By the .dbf's language driver. Many programs write that of Windows-1252 whatever the text is.
_CODE_PAGES = {0x01: "cp437", 0x02: "cp850", 0x64: "cp852", 0x65: "cp866", 0x26: "cp866"} | {
    0xC8: "cp1250",
    0xC9: "cp1251",
    0xCA: "cp1254",
    0xCB: "cp1253",
}
_NAME_BYTES = 10


def is_shapefile(data: bytes) -> bool:
    """By the names at either end of the zip, so that nothing is unpacked here."""
    return data.startswith(b"PK\x03\x04") and bool(_MEMBER.search(data[:400] + data[-(2**17) :]))


def read_sheet(data: bytes, reading: Reading) -> tuple[Sheet, Guess | None]:
    """The sheet, and the guess at its encoding if one was needed."""
    try:
        outcome = workbook.unpacked(partial(_unpack, data, reading), reading.most_bytes)
    except (MemoryError, TimeoutError):
        raise _too_large(reading.most_bytes) from None
    if isinstance(outcome, UnreadableError):
        raise outcome
    return outcome


def _too_large(most_bytes: int) -> Problem:
    return Problem("too-large", Message("shapefile-too-large", bytes=most_bytes))


def _unpack(data: bytes, reading: Reading) -> tuple[Sheet, Guess | None] | UnreadableError:
    try:
        return _sheet(_files(data, reading), reading)
    except (Problem, MemoryError):
        raise
    except UnreadableError as error:
        return error
    except Exception as error:  # a damaged file can fail anywhere in either library
        return UnreadableError(Message("shapefile-unreadable", cause=shorten(error)))


def _files(data: bytes, reading: Reading) -> dict[str, bytes]:
    """The chosen shapefile's parts, by their endings."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        layers: dict[str, dict[str, zipfile.ZipInfo]] = {}
        paths = []
        for member in archive.infolist():
            path, _, ending = member.filename.replace("\\", "/").rpartition(".")
            # macOS adds a hidden twin of each file.
            if ending.lower() in _PARTS and not PurePosixPath(path).name.startswith("."):
                layers.setdefault(path.lower(), {})[ending.lower()] = member
                paths += [path] * (ending.lower() == "shp")
        members = layers[_chosen(paths, reading.sheet).lower()]
        if "dbf" not in members:
            raise UnreadableError(Message("shapefile-lacks-dbf"))
        if sum(member.file_size for member in members.values()) > reading.most_bytes:
            raise _too_large(reading.most_bytes)
        # Asking for no more than it claims keeps a member that lies from being unpacked whole.
        return {ending: archive.open(m).read(m.file_size + 1) for ending, m in members.items()}


def _chosen(paths: list[str], wanted: str | None) -> str:
    if not paths:
        raise UnreadableError(Message("zip-lacks-shp"))
    names = {PurePosixPath(path).name: path for path in paths}
    names = names if len(names) == len(paths) else {path: path for path in paths}
    if wanted is None:
        found = [*names]
    else:
        forms = plain(wanted), plain(wanted).removesuffix("shp")
        found = [wanted] if wanted in names else [name for name in names if plain(name) in forms]
    if len(found) == 1:
        return names[found[0]]
    raise UnreadableError(
        Message("shapefile-not-chosen", sheet=wanted, shapefiles=some(names)),
        Remedy("sheet", tuple(name[:200] for name in names)[:100]),
    )


def _sheet(files: dict[str, bytes], reading: Reading) -> tuple[Sheet, Guess | None]:
    import shapefile

    system = files.get("prj", b"")[:10_000].decode(errors="replace")
    # Most files are in degrees already, and those need no library.
    convert = to_degrees(
        system if _PROJECTED.search(system) or _OTHER_ANGLES.search(system) else ""
    )
    # Text is kept as its bytes until all of it can tell the encoding.
    reader = shapefile.Reader(
        **{ending: io.BytesIO(files[ending]) for ending in _PARTS[:3] if ending in files},
        encoding="ascii",
        encodingErrors="surrogateescape",
    )
    fields = reader.fields[1:]  # the first marks deleted records
    reading.limit_rows(reader.numRecords)
    geojson.limit_cells(reader.numRecords, len(fields))
    rows, shapes = [[field.name for field in fields]], []
    records = reader.iterRecords(deleted_as_None=True)
    # Only `shape` goes by the index, which skips the gaps that editing in place leaves.
    found = map(reader.shape, range(reader.numShapes)) if "shx" in files else reader.iterShapes()
    try:
        for record, shape in zip(records, _shapes(found, convert), strict=True):
            if record is not None:
                rows.append([None if type(v) is float and not isfinite(v) else v for v in record])
                shapes.append(shape)
    except (ValueError, IndexError) as error:
        cause = Message("shapefile-parts-damaged")
        raise UnreadableError(Message("shapefile-unreadable", cause=cause)) from error
    encoding = reading.encoding or _declared(files.get("cpg", b""))
    rows = [[c.partition("\0")[0] if isinstance(c, str) else c for c in row] for row in rows]
    guess = _decode(
        rows, [field.size for field in fields], encoding, _CODE_PAGES.get(files["dbf"][29])
    )
    kept = geojson.MOST_PROPERTIES
    cells = [[*map(geojson.as_cell, row[:kept])] for row in rows]
    return geojson.sheet_of(cells[0], cells[1:], shapes), guess


def _is_utf8(text: bytes) -> bool:
    return text.decode(errors="replace").encode() == text


def _shapes(shapes: Iterable[Any], convert: Conversion) -> Iterator[Shape]:
    count = 0
    for shape in shapes:
        if (count := count + len(shape.points)) > geojson.MOST_POINTS:
            raise UnreadableError(Message("shapefile-has-too-many-points"))
        if not shape.points:
            yield [], []
            continue
        points = convert(np.array(shape.points, float)[:, :2])
        if shape.shapeType not in _POLYGONS:
            yield [], [points]
            continue
        # Outer rings run clockwise, unlike GeoJSON's, though some programs write all the other way.
        rings = [points[a:b][::-1] for a, b in pairwise([*shape.parts, len(points)]) if 0 <= a < b]
        yield [ring for ring in rings if geojson.crosses(ring).sum() > 0] or rings, []


def _declared(cpg: bytes) -> str | None:
    """Python's name for what a .cpg says: UTF-8, 1252, ANSI 1251, 88591 and so on."""
    name = cpg[:100].decode("utf-8-sig", "replace").strip().lower()
    if re.fullmatch(r"utf.?8|(?:cp)?65001", name):
        return "utf-8"
    if found := re.fullmatch(r"(?:iso)?.?8859\D?(\d+)", name):
        return f"iso8859-{found[1]}"
    if name.isdecimal() and 28591 <= int(name) <= 28605:
        return f"iso8859-{int(name) - 28590}"
    if found := re.fullmatch(r"(?:ansi|oem|cp|windows)?\W?(\d+)", name):
        return f"cp{found[1]}"
    return None if name in ("", "system", "ansi", "oem") or name.startswith("ldid") else name


def _decode(
    rows: list[list[Any]], sizes: list[int], encoding: str | None, code_page: str | None
) -> Guess | None:
    """The header's `code_page` is often stale, so it counts only for text that is not UTF-8."""
    places, texts, trimmed = [], [], []
    for row in rows:
        for at, cell in enumerate(row):
            if isinstance(cell, str) and not cell.isascii():
                texts.append(text := cell.encode("ascii", "surrogateescape").replace(b"\n", b" "))
                # A field is cut off at so many bytes, even within a letter.
                full = len(text) >= (_NAME_BYTES if row is rows[0] else sizes[at])
                trimmed.append(_CUT_LETTER.sub(b"", text) if full else text)
                places.append((row, at))
    if not texts:
        return None
    whole = b"\n".join(trimmed)
    if encoding == "utf-8" or (encoding is None and _is_utf8(whole) and not whole.isascii()):
        texts, encoding = trimmed, "utf-8"
    encoding = encoding or code_page
    try:
        decoded, guess = delimited.decode(b"\n".join(texts), encoding)
    except UnreadableError as error:
        raise UnreadableError(
            Message("shapefile-not-in-encoding", encoding=encoding), *error.remedies
        ) from None
    for (row, at), cell in zip(places, decoded.split("\n"), strict=True):
        row[at] = cell
    return guess
