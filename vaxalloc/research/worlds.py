"""Building a world in this process: a built-in one, or one from a folder or from tables."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from hashlib import sha256
from pathlib import Path
from typing import Any

from vaxalloc.client.files import read_folder
from vaxalloc.inputs.public import WORLD, Blueprint, sources
from vaxalloc.limits import Limits
from vaxalloc.problems import worded
from vaxalloc.research.frames import as_file


@dataclass(frozen=True, eq=False)
class World:
    """`summary` has its size, its groups, and the notes on what was assumed."""

    summary: dict[str, Any]
    # The rest is for vaxalloc's own modules, and is not promised.
    _blueprint: Blueprint = field(repr=False)
    _digests: dict[str, str] = field(repr=False)  # the SHA-256 of each file


def _from_tables(tables: Mapping[str, Any]) -> tuple[dict[str, bytes], dict[str, Any]]:
    """The files, and the options that say what need not be guessed of numbers held in Python."""
    options = dict(tables.get("options") or {})
    tables = {table: rows for table, rows in tables.items() if table not in ("name", "options")}
    held = [table for table, rows in tables.items() if not isinstance(rows, str | Path)]
    known = {
        "decimal": dict.fromkeys(WORLD.keys() & held, "."),
        "totals": "keep" if "nodes" in held else "detect",
        "flows_are": "people" if "flows" in held else None,
    }
    return {table: as_file(table, rows) for table, rows in tables.items()}, known | options


def build_world(source: str | Mapping[str, Any], options: Mapping[str, Any] | None = None) -> World:
    if isinstance(source, Mapping):
        name, (files, implied) = source.get("name", "tables"), _from_tables(source)
        options = implied | dict(options or {})
    else:
        name, built_in = Path(source).resolve().name, source in sources.BUILT_IN
        files = sources.earth_files(source) if built_in else read_folder(Path(source))
    if options:
        own = sources.read_options(files.get("options")).model_dump(exclude_unset=True)
        files["options"] = json.dumps(own | dict(options), sort_keys=True, default=float).encode()
    digests = {table: sha256(files[table]).hexdigest() for table in sorted(files)}
    read = sources.read_options(files.pop("options", None))
    if isinstance(source, str) and source in sources.BUILT_IN:
        blueprint, summary = sources.earth(read, Limits(), source)
    else:
        blueprint, summary = sources.from_files(files, read, Limits())
    return World({"name": name} | vars(summary) | worded(summary.findings), blueprint, digests)
