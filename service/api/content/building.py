"""Building a world from a request's body. A large one is built in a process of its own."""

import re
from functools import partial

from vaxalloc.inputs.public import (
    SPARE_ROWS,
    WORLD,
    Summary,
    check_start,
    count_filled_lines,
    is_text,
    is_workbook,
    limit_json,
    sources,
)
from vaxalloc.isolation import isolated
from vaxalloc.limits import MEGABYTE, Limits, within_limit
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Findings, Problem, invalid
from vaxalloc.service.api.content.bodies import Body
from vaxalloc.service.api.contract.requests import NewWorld
from vaxalloc.service.storage import world_format

Built = tuple[str, bytes, Summary]  # a world's name, stored form and summary

_SMALL = 2 * MEGABYTE
_NODE_ROWS = re.compile(rb'"nodes"\s*:\s*\[')


def build(body: Body, limits: Limits) -> Built:
    contents = [body.data, *(body.parts or {}).values()]
    if sum(map(len, contents)) <= _SMALL and not any(map(is_workbook, contents)):
        return _build(body, limits)
    _screen(body, limits)
    work = partial(_build, body, Limits(**limits.model_dump(include={*Limits.model_fields})))
    try:
        return isolated(work, memory=limits.max_build_bytes, seconds=limits.max_build_seconds)
    except TimeoutError:
        raise Problem(
            "over-limit", Message("build-too-slow", seconds=limits.max_build_seconds)
        ) from None
    except MemoryError:
        raise Problem(
            "over-limit", Message("build-too-large", limit=limits.max_build_bytes)
        ) from None


def _screen(body: Body, limits: Limits) -> None:
    """Refuse at once what counting and a look at the start of each file can refuse."""
    if body.parts is None:
        if not body.start.startswith("{"):
            Body(body.media_type, body.data[:4096]).json("multipart/form-data")
            raise invalid(Fault(Message("body-not-an-object"), field="body"))
        limit_json(body.data)
        start = found.end() if (found := _NODE_ROWS.search(body.data)) else 0
        nodes = found and body.data.count(b"}", start, body.data.find(b"]", start))
    else:
        options, findings = sources.read_options(body.parts.get("options")), Findings()
        texts = {k: data for k, data in body.parts.items() if k in WORLD and is_text(data)}
        for name, data in texts.items():
            layout = sources.layout_of(name, body.parts)
            check_start(layout, data, options.reading(name, limits.max_world_bytes), findings)
        findings.refuse_if_faulty()
        # Titles and footnotes are lines too, so a table near the limit is left to the reader.
        nodes = (
            count_filled_lines(texts.get("nodes", b""), limits.max_nodes + SPARE_ROWS) - SPARE_ROWS
        )
    within_limit(nodes or 0, limits.max_nodes, Message("world-too-large"), "nodes")


def _build(body: Body, limits: Limits) -> Built:
    if body.parts is not None:
        files = dict(body.parts)
        name = NewWorld.read({"name": files.pop("name", b"").decode(errors="replace")}).name
        options = sources.read_options(files.pop("options", None))
        blueprint, summary = sources.from_files(files, options, limits)
    else:
        new = NewWorld.read(body.json("multipart/form-data"))
        name = new.name or new.builtin or ""
        rows = {table: getattr(new, table) for table in WORLD if getattr(new, table) is not None}
        if not new.builtin:
            blueprint, summary = sources.from_rows(rows, new.options, limits)
        elif rows:
            raise invalid(Fault(Message("builtin-and-tables"), field="builtin"))
        else:
            blueprint, summary = sources.earth(new.options, limits, new.builtin)
    return name, world_format.encode(blueprint), summary
