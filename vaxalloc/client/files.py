"""Tables on disk: a file with a week's report, or a folder with a world."""

import io
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from difflib import get_close_matches
from os import PathLike
from pathlib import Path
from typing import Any

TABLES = ("nodes", "agents", "flows", "airports", "routes", "groups", "people", "contacts")
BUILT_IN = ("earth", "earth-ages")
ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods", ".geojson", ".topojson", ".zip", ".shp")
_OF_SHAPEFILE = (".shp", ".shx", ".dbf", ".prj", ".cpg")


@dataclass(frozen=True)
class TableFile:
    """A file to send in place of rows, and how to read it if that is unclear."""

    path: str | PathLike[str]
    _: KW_ONLY
    columns: Mapping[str, str | Sequence[str]] = field(default_factory=dict)  # {"infected": "Ill"}
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    skip_incomplete: bool = False
    where: Mapping[str, str | Sequence[str]] = field(default_factory=dict)  # {"Year": "2015"}
    repeats: str | None = None  # "sum" or "last"
    skip_unknown: bool = False
    rename: Mapping[str, str | Sequence[str]] = field(
        default_factory=dict
    )  # {"St Ann": "Saint Ann"}
    dates: str | None = None  # "day-first" or "month-first"
    calendar: str | None = None  # of numbered weeks: "iso" or "sunday"
    year: int | None = None  # of numbered weeks, in a file that has none
    totals: str | None = None  # "drop" or "keep", for rows that add up others
    fill_down: bool | None = None  # an empty place is that of the row above
    headings: bool | None = None  # False for a file that has none
    # For surveillance:
    cumulative: bool | str | None = None  # or "cases" or "deaths", if only one is
    measure: str | None = None  # of a file with a column for each date or place
    missing: str | None = None  # "zero"
    dated: str | None = None  # "first" or "last": which day of its period a date is
    node: str | None = None  # of a file without a column of places
    line_list: bool = False  # each row is a case
    died_if: str | Sequence[str] | None = None  # the outcomes that are deaths
    period: str | None = None  # "month" or "week", where 202611 could be either
    source: str | None = None  # An upload replaces the earlier ones of this name.
    known_on: date | str | None = None  # the day on which its figures were known

    def parameters(self) -> dict[str, Any]:
        """The options that are set, as a query."""
        query = {name: value for name, value in vars(self).items() if value and name != "path"}
        said = ("cumulative", "fill_down", "headings")
        query |= {name: False for name in said if getattr(self, name) is False}
        for name, value in query.items():
            if isinstance(value, Mapping):
                lists = {k: v if isinstance(v, list | tuple) else [v] for k, v in value.items()}
                query[name] = [
                    f"{k}={'' if v is None else v}"
                    for k, some in lists.items()
                    for v in some or [""]
                ]
        return query


def read_folder(folder: Path) -> dict[str, bytes]:
    """The contents of a world's files, under the names of the upload's parts."""
    if not folder.is_dir():
        raise FileNotFoundError(
            f"There is no folder {folder}. A world is a folder with a nodes.csv."
        )
    wanted = {table + ending: table for table in TABLES for ending in ENDINGS}
    wanted |= {"options.json": "options", "nodes.json": "nodes"}
    files = sorted(file for file in folder.iterdir() if file.name[0] not in ".~" and file.is_file())
    found: dict[str, Path] = {}
    for file in files:
        if (part := wanted.get(file.name.lower())) and found.setdefault(part, file) != file:
            raise OSError(f"{folder} has both {found[part].name} and {file.name}. Remove one.")
    # A table under a slightly wrong name must not be left out in silence.
    absent = {*wanted.values()} - found.keys()
    for file in files:
        if close := get_close_matches(file.name.lower().partition(".")[0], absent, 1, 0.85):
            names = " or ".join(name for name, part in wanted.items() if part == close[0])
            raise OSError(f"{file} is not read under that name. Call it {names}, or move it away.")
    if not found.keys() & {"nodes", "people"}:
        raise FileNotFoundError(f"{folder} has no nodes table: nodes{', '.join(ENDINGS)}.")
    return {
        part: _zipped(file, files) if file.suffix.lower() == ".shp" else file.read_bytes()
        for part, file in found.items()
    }


def _zipped(shapefile: Path, files: list[Path]) -> bytes:
    """A shapefile is several files, and a table is sent as one."""
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for file in files:
            if file.stem.lower() == shapefile.stem.lower() and file.suffix.lower() in _OF_SHAPEFILE:
                # Undated, so that the same files make the same upload.
                archive.writestr(
                    zipfile.ZipInfo(file.name), file.read_bytes(), zipfile.ZIP_DEFLATED
                )
    return output.getvalue()
