"""Replies that hold rows, as JSON or as a file."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Annotated, Any, Literal
from urllib.parse import quote

import numpy as np
from fastapi import Depends, Query, Request, Response
from numpy.typing import NDArray
from pydantic_core import to_json

from vaxalloc.core.arrays import Ints
from vaxalloc.inputs.public import Blueprint
from vaxalloc.messages import Finding
from vaxalloc.outputs import workbooks
from vaxalloc.outputs.delimited import to_csv
from vaxalloc.problems import ordered, worded
from vaxalloc.service.api.middleware.conventions import preferred

Columns = Mapping[str, Sequence[Any] | NDArray[Any]]
_ROWS_AT_ONCE = 50_000
_LONGEST_HEADER = 2800
_JSON_ONLY = ("findings", "values")  # A file has their sentences, in another column.


def _plain(values: Sequence[Any] | NDArray[Any]) -> Sequence[Any]:
    if not isinstance(values, np.ndarray):
        return values
    if values.dtype == object:
        return [*values]
    gaps = np.isnan(values)
    plain: list[Any] = (np.where(gaps, np.array(None), values) if gaps.any() else values).tolist()
    return plain


def json_reply(body: object, status: int = 200) -> Response:
    return Response(to_json(body), status, media_type="application/json")


def _varying(reply: Response) -> Response:
    reply.headers["Vary"] = "Accept"
    return reply


def created(request: Request, body: Mapping[str, Any]) -> Response:
    reply = json_reply(body, 201)
    reply.headers["Location"] = f"{quote(request.scope['path'])}/{body['id']}"
    return reply


def as_json(key: str, columns: Columns, head: Mapping[str, Any]) -> dict[str, Any]:
    lists = map(_plain, columns.values())
    rows = [*map(dict, map(zip, repeat([*columns]), zip(*lists, strict=True)))]
    return {**head, **(worded(head["notes"]) if "notes" in head else {}), key: rows}


def _encoded(key: str, columns: Columns, head: Mapping[str, Any]) -> bytes:
    """In parts, since a row takes several times the memory as a dictionary that it does as text."""
    count = len(next(iter(columns.values()), ()))
    if count <= _ROWS_AT_ONCE:
        return to_json(as_json(key, columns, head))
    parts = [to_json(as_json(key, {}, head))[:-2]]
    for start in range(0, count, _ROWS_AT_ONCE):
        some = {name: values[start : start + _ROWS_AT_ONCE] for name, values in columns.items()}
        parts += b"," * bool(start), to_json(as_json(key, some, {})[key])[1:-1]
    return b"".join([*parts, b"]}"])


def notes_header(notes: Iterable[Finding]) -> dict[str, str]:
    """A header must be ASCII, and nginx takes no more than 4 KB of headers in all."""
    shown = [str(note)[:300] for note in ordered(notes)[:8]]
    while len(json.dumps(shown)) > _LONGEST_HEADER:
        shown.pop()
    return {"Notes": json.dumps(shown)} if shown else {}


def file_reply(
    content: str | bytes, media_type: str, head: Mapping[str, Any], status: int
) -> Response:
    """The cursor and any notes go as headers."""
    headers = {"Next-Cursor": cursor} if (cursor := head.get("next_cursor")) else {}
    headers |= notes_header(head.get("notes", ()))
    return _varying(Response(content, status, headers, media_type))


@dataclass(frozen=True)
class Format:
    kind: str  # "json", "csv" or "xlsx"

    @property
    def is_file(self) -> bool:
        return self.kind != "json"

    def reply(
        self, key: str, columns: Columns, head: Mapping[str, Any] | None = None, status: int = 200
    ) -> Response:
        """JSON has the rows under `key`, beside the fields of `head`. A file has the rows alone."""
        if not self.is_file:
            return _varying(
                Response(_encoded(key, columns, head or {}), status, media_type="application/json")
            )
        lists = {name: _plain(v) for name, v in columns.items() if name not in _JSON_ONLY}
        if self.kind == "csv":
            return file_reply(to_csv(lists), "text/csv", head or {}, status)
        return file_reply(
            workbooks.to_workbook(key, lists), workbooks.MEDIA_TYPE, head or {}, status
        )

    def by_column(self, columns: Columns) -> Response:
        """JSON has one list for each column."""
        if self.is_file:
            return self.reply("", columns)
        return _varying(json_reply({name: _plain(values) for name, values in columns.items()}))

    def places(
        self, world: Blueprint, own: slice, nodes: Ints | None = None, *, named: bool = False
    ) -> dict[str, Sequence[Any]]:
        """The columns that say which node a row is about.

        JSON rows that can be sent back as they are leave out the name; the others are `named`.
        """
        columns: dict[str, Sequence[Any]] = {"node": world.node_ids[own]}
        if named or (self.is_file and world.has_names):
            columns["name"] = [name or None for name in world.node_names[own]]
        if nodes is None:
            return columns
        positions = nodes.tolist()
        return {key: [texts[node] for node in positions] for key, texts in columns.items()}

    def cells(
        self, world: Blueprint, own: slice, cells: Ints | None = None, *, named: bool = False
    ) -> dict[str, Sequence[Any]]:
        """The same for rows by node and group. `own` is still the nodes."""
        if world.grouping is None:
            return self.places(world, own, cells, named=named)
        ids = world.grouping.ids
        cells = np.arange(len(world.node_ids[own]) * len(ids)) if cells is None else cells
        groups = [ids[group] for group in (cells % len(ids)).tolist()]
        return self.places(world, own, cells // len(ids), named=named) | {"group": groups}


def with_findings(row: Mapping[str, Any], findings: Iterable[Finding]) -> dict[str, Any]:
    """For a record that has only ever had `warnings`, and no `notes`."""
    told = worded(findings)
    return {**row, "warnings": told["warnings"], "findings": told["findings"]}


def transposed(rows: Sequence[Mapping[str, Any]], names: Sequence[str]) -> Columns:
    return {name: [row[name] for row in rows] for name in names}


async def _format(
    request: Request,
    format: Annotated[
        Literal["json", "csv", "xlsx"] | None, Query(description="Overrides the `Accept` header.")
    ] = None,
) -> Format:
    return chosen_format(request, format)


def chosen_format(request: Request, format: str | None) -> Format:
    offers = {"application/json": "json", "text/csv": "csv", workbooks.MEDIA_TYPE: "xlsx"}
    return Format(format or preferred(request.headers, offers))


Formatted = Annotated[Format, Depends(_format)]
