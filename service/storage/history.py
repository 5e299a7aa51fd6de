"""Who changed what, and when. Rows are only added, each in the transaction of its change."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from sqlalchemy import Connection, RowMapping, bindparam, func, insert, select, tuple_

from vaxalloc.messages import Message
from vaxalloc.service.storage import creation
from vaxalloc.service.storage.schema import history

Action = Literal[
    "start",
    "add-user",
    "revoke-user",
    "replace-token",
    "change-settings",
    "send-supply",
    "send-counts",
    "withdraw-counts",
    "change-aliases",
    "allocate",
    "withdraw-allocation",
    "send-deliveries",
    "withdraw-deliveries",
    "send-observations",
    "withdraw-observations",
    "close",
    "compare",
]
NO_AGENT = -1
_PLACES = 2**32  # that a cursor keeps for the agent

# Agents that write at the same moment may take the same number, so the agent is in the key.
_NEXT = select(func.coalesce(func.max(history.c.number), 0) + 1).where(
    history.c.campaign == bindparam("of")
)
_ADD = insert(history).values(campaign=bindparam("of"), number=_NEXT.scalar_subquery()).inline()


@dataclass(frozen=True)
class Event:
    action: Action
    message: Message
    week: int | None = None
    agent: int = NO_AGENT


def add(tx: Connection, campaign: str, user: str, events: Sequence[Event]) -> None:
    common = {"of": campaign, "user": user, "at": creation.now(), "summary": ""}
    rows = [
        common
        | {"action": event.action, "week": event.week, "agent": event.agent}
        | event.message.as_json()
        for event in events
    ]
    tx.execute(_ADD, rows)


def skipped(tx: Connection, campaign: str, agent: int, until: str) -> list[Message]:
    """What releases before format 0009 left out of the last three files of counts, until then."""
    query = select(history.c.skipped).where(
        history.c.campaign == campaign,
        history.c.agent == agent,
        history.c.action == "send-counts",
        history.c.at <= until,
    )
    latest = tx.scalars(query.order_by(history.c.number.desc()).limit(3))
    return [*dict.fromkeys(_skipped(each) for stored in latest for each in stored or ())]


def _skipped(stored: dict[str, Any] | str) -> Message:
    """Release 1.2.0 stored only the second half of a sentence."""
    message = Message.from_json(stored)
    return Message("stored-skipped-rows", text=message) if isinstance(stored, str) else message


def _line(row: RowMapping) -> dict[str, Any]:
    stored = {name: row[name] for name in ("code", "values")} if row["code"] else row["summary"]
    line = {name: row[name] for name in ("at", "user", "agent", "week", "action")}
    return line | {"message": Message.from_json(stored)}


def page(
    tx: Connection, campaign: str, agent: int | None, cursor: str | None, limit: int
) -> tuple[list[dict[str, Any]], str | None]:
    """Some lines, oldest first and each with its `message`, and the next page's cursor."""
    query, key = (
        select(history).where(history.c.campaign == campaign),
        (history.c.number, history.c.agent),
    )
    if agent is not None:
        query = query.where(history.c.agent == agent)
    if cursor:
        number, place = (min(part, 2**31 - 1) for part in divmod(int(cursor, 16), _PLACES))
        query = query.where(tuple_(*key) >= (number, place + NO_AGENT))
    rows = tx.execute(query.order_by(*key).limit(limit + 1)).mappings().all()
    lines = [*map(_line, rows[:limit])]
    if len(rows) <= limit:
        return lines, None
    return lines, f"{rows[-1]['number'] * _PLACES + rows[-1]['agent'] - NO_AGENT:x}"
