"""Stored worlds, which never change and so may be cached."""

import json
import threading
from collections import defaultdict
from collections.abc import Callable
from dataclasses import asdict
from functools import lru_cache

import numpy as np
from sqlalchemy import Connection, delete, insert, select

from service.problems import Problem, listing
from service.storage import creation
from service.storage.database import Database
from service.storage.packing import Arrays, pack, unpack
from service.storage.schema import campaigns, world_parts, worlds
from service.worlds.assembly import Summary
from service.worlds.blueprint import Blueprint, Links

_PART_BYTES = 16 * 2**20
_AS_JSON = (
    "agent_ids",
    "agent_names",
    "node_ids",
    "node_names",
    "ground_radius_km",
    "commuting_share",
    "air_split",
)


def encode(world: Blueprint) -> bytes:
    text = json.dumps({name: getattr(world, name) for name in _AS_JSON})
    arrays: Arrays = {"json": np.frombuffer(text.encode(), np.uint8), "starts": world.starts}
    if world.airport is not None:
        arrays["airport"] = world.airport
    tables = {"agents": world.by_agent, "nodes": world.by_node}
    tables |= {name: vars(links) for name in ("flows", "routes") if (links := getattr(world, name))}
    for table, columns in tables.items():
        arrays |= {f"{table}.{name}": values for name, values in columns.items()}
    return pack(arrays, deflate=arrays.keys() - {"flows.people"})


def _decode(data: bytes) -> Blueprint:
    arrays = unpack(data)
    tables: dict[str, Arrays] = defaultdict(dict)
    for key, values in arrays.items():
        table, _, name = key.partition(".")
        tables[table][name] = values
    return Blueprint(
        **json.loads(arrays["json"].tobytes()),
        starts=arrays["starts"],
        by_agent=tables["agents"],
        by_node=tables["nodes"],
        flows=Links(**tables["flows"]) if "flows" in tables else None,
        airport=arrays.get("airport"),
        routes=Links(**tables["routes"]) if "routes" in tables else None,
    )


def add(
    tx: Connection, name: str, data: bytes, summary: Summary, attempt: creation.Attempt | None
) -> str:
    row = creation.new_row(attempt)
    tx.execute(insert(worlds), row | {"name": name, "summary": asdict(summary)})
    for part, start in enumerate(range(0, len(data), _PART_BYTES)):
        values = {"world": row["id"], "part": part, "data": data[start : start + _PART_BYTES]}
        tx.execute(insert(world_parts), values)
    return str(row["id"])


def hold(tx: Connection, world: str, *, exclusive: bool = False) -> None:
    """Keep a world from being deleted, or with `exclusive` from being used, until the commit."""
    query = select(worlds.c.id).where(worlds.c.id == world).with_for_update(read=not exclusive)
    if not world.isalnum() or tx.scalar(query) is None:
        raise creation.missing(worlds, world)


def remove(tx: Connection, world: str) -> None:
    hold(tx, world, exclusive=True)
    if users := tx.scalars(select(campaigns.c.id).where(campaigns.c.world == world)).all():
        raise Problem("world-in-use", f"Delete its campaigns first: {listing(users)}.")
    tx.execute(delete(worlds).where(worlds.c.id == world))


def cached_loader(database: Database, size: int) -> Callable[[str], Blueprint]:
    """Load worlds by id, building each once however many requests want it at the same time."""
    # Striped, so that building one world seldom holds up requests for another.
    locks = [threading.Lock() for _ in range(256)]

    @lru_cache(size)
    def build(world: str) -> Blueprint:
        query = select(world_parts.c.data).where(world_parts.c.world == world)
        with database.read() as tx:
            creation.find(tx, worlds, world)
            data = b"".join(tx.scalars(query.order_by(world_parts.c.part)))
        blueprint = _decode(data)
        _ = blueprint.model.borders  # now, rather than inside somebody's write transaction
        return blueprint

    def load(world: str) -> Blueprint:
        with locks[hash(world) % len(locks)]:
            return build(world)

    return load
