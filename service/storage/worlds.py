"""Stored worlds, which never change and so may be cached."""

import threading

from sqlalchemy import Connection, delete, insert, select

from vaxalloc.inputs.public import Blueprint, Summary
from vaxalloc.messages import Message, some
from vaxalloc.problems import Problem
from vaxalloc.service.storage import creation, world_format
from vaxalloc.service.storage.database import Database
from vaxalloc.service.storage.schema import campaigns, world_parts, worlds

_PART_BYTES = 16 * 2**20


def add(
    tx: Connection, name: str, data: bytes, summary: Summary, attempt: creation.Attempt | None
) -> str:
    row = creation.new_row(attempt)
    tx.execute(insert(worlds), row | {"name": name, "summary": summary.as_json()})
    for part, start in enumerate(range(0, len(data), _PART_BYTES)):
        values = {"world": row["id"], "part": part, "data": data[start : start + _PART_BYTES]}
        tx.execute(insert(world_parts), values)
    return str(row["id"])


def read(tx: Connection, world: str) -> Blueprint:
    query = select(world_parts.c.data).where(world_parts.c.world == world)
    return world_format.decode(b"".join(tx.scalars(query.order_by(world_parts.c.part))))


def hold(tx: Connection, world: str) -> None:
    """Keep others from deleting a world or starting on it. A shared lock could be overtaken."""
    query = select(worlds.c.id).where(worlds.c.id == world).with_for_update()
    if not creation.is_id(world) or tx.scalar(query) is None:
        raise creation.missing(worlds, world)


def remove(tx: Connection, world: str) -> None:
    hold(tx, world)
    if users := tx.scalars(select(campaigns.c.id).where(campaigns.c.world == world)).all():
        raise Problem("world-in-use", Message("world-in-use", campaigns=some(users)))
    tx.execute(delete(worlds).where(worlds.c.id == world))


class WorldCache:
    """The worlds last used, each built once however many requests want it at the same time."""

    def __init__(self, database: Database, size: int) -> None:
        self._database, self._size = database, size
        self._worlds: dict[str, Blueprint] = {}  # the last used last
        self._guard = threading.Lock()
        # Striped, so that building one world seldom holds up requests for another.
        self._builders = [threading.Lock() for _ in range(256)]

    def cached(self, world: str) -> Blueprint | None:
        with self._guard:
            if found := self._worlds.pop(world, None):
                self._worlds[world] = found
        return found

    def load(self, world: str) -> Blueprint:
        with self._builders[hash(world) % len(self._builders)]:
            if found := self.cached(world):
                return found
            with self._database.read() as tx:
                creation.find(tx, worlds, world)
                blueprint = read(tx, world)
            _ = blueprint.model.borders  # once, rather than in several requests at a time
            with self._guard:
                self._worlds[world] = blueprint
                if len(self._worlds) > self._size:
                    del self._worlds[next(iter(self._worlds))]
            return blueprint
