"""What worlds and campaigns have in common: ids, idempotent creation and paging."""

import secrets
import time
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, Select, Table, bindparam, select

from vaxalloc.messages import Message
from vaxalloc.problems import Problem


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="milliseconds")


@dataclass(frozen=True)
class Attempt:
    """A creating request's Idempotency-Key, with a digest of its body."""

    key: str
    digest: str


def attempt_columns(attempt: Attempt | None) -> dict[str, Any]:
    return {
        "idempotency_key": attempt and attempt.key,
        "request_digest": attempt and attempt.digest,
    }


def new_row(attempt: Attempt | None) -> dict[str, Any]:
    return {
        # Ids rise with time, so an id serves as a cursor.
        "id": f"{time.time_ns() // 1000:014x}{secrets.token_hex(3)}",
        "created_at": now(),
        **attempt_columns(attempt),
    }


def created_by(
    tx: Connection, table: Table, attempt: Attempt | None, *among: ColumnElement[bool]
) -> str | None:
    """The id of what an earlier try of the same request made, `among` some rows or all."""
    if attempt is None:
        return None
    query = select(table.c.id, table.c.request_digest).where(table.c.idempotency_key == attempt.key)
    row = tx.execute(query.where(*among)).first()
    if row and row.request_digest != attempt.digest:
        raise Problem("idempotency-key-reused", Message("idempotency-key-reused", key=attempt.key))
    return row.id if row else None


def is_id(text: str) -> bool:
    return text.isascii() and text.isalnum()


@cache
def _by_id(table: Table) -> Select[Any]:
    return select(table).where(table.c.id == bindparam("id"))


def find(tx: Connection, table: Table, id_: str) -> Row[Any]:
    # PostgreSQL cannot even be asked for text that holds a NUL.
    row = tx.execute(_by_id(table), {"id": id_}).first() if is_id(id_) else None
    if row is None:
        raise missing(table, id_)
    return row


def missing(table: Table, id_: str) -> Problem:
    if table.name == "worlds":
        return Problem("not-found", Message("no-such-world", world=id_))
    return Problem("not-found", Message("no-such-campaign", campaign=id_))


def page(
    tx: Connection, table: Table, cursor: str | None, limit: int
) -> tuple[Sequence[Row[Any]], str | None]:
    """Rows, oldest first, and the cursor of the next page."""
    query = select(table).where(table.c.id > (cursor or "")).order_by(table.c.id).limit(limit + 1)
    rows = tx.execute(query).all()
    return rows[:limit], rows[limit - 1].id if len(rows) > limit else None
