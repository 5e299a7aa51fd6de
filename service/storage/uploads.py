"""An agent's uploads of counts and withdrawals of weeks, as they were sent."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from sqlalchemy import Connection, insert, or_, select, update

from vaxalloc.inputs.public import MEASURES, Content, Covering, Entries, Sending, Stated
from vaxalloc.service.storage import counts
from vaxalloc.service.storage.campaigns import Agent, Campaign
from vaxalloc.service.storage.changes import Change
from vaxalloc.service.storage.packing import pack, unpack
from vaxalloc.service.storage.schema import surveillance, uploads


@dataclass(frozen=True)
class Upload(Sending):
    at: str
    user: str | None
    facts: dict[str, Any]  # As in docs/storage.md. One from before format 0009 has none.

    @property
    def weeks(self) -> list[int] | None:
        """Those that it withdrew, unless it is a file. A confirmation of zeros withdraws none."""
        return self.facts.get("weeks")


def packed(stated: Stated) -> tuple[dict[str, Any], bytes]:
    """How its dates and gaps are read, and its arrays."""
    covering = stated.covering
    parts: dict[str, Entries] = {"periods": stated.periods}
    parts |= {measure: stated.counted[measure] for measure in MEASURES}
    parts |= {f"versions.{measure}": each for measure, (each, _) in stated.versions.items()}
    arrays = {f"{part}.{k}": v for part, entries in parts.items() for k, v in vars(entries).items()}
    arrays |= {"dates": covering.dates, "zeros_at": stated.zeros_at}
    arrays |= {f"known_on.{measure}": days for measure, (_, days) in stated.versions.items()}
    reading = {
        "start": covering.start.isoformat(),
        "dated": covering.dated,
        "days": covering.days,
        "zeros": covering.zeros,
        "measures": [*stated.measures],
        "line_list": stated.line_list,
    }
    return reading, pack(arrays, arrays)


def _unpacked(reading: dict[str, Any], data: bytes) -> Stated:
    arrays = unpack(data)

    def part(name: str) -> Entries:
        return Entries(**{k: arrays[f"{name}.{k}"] for k in vars(Entries.none())})

    start, dates = date.fromisoformat(reading["start"]), arrays["dates"].astype(np.intp)
    return Stated(
        {measure: part(measure) for measure in MEASURES},
        part("periods"),
        Covering(start, reading["dated"], reading["days"], dates, reading["zeros"]),
        arrays["zeros_at"],
        tuple(reading["measures"]),
        reading["line_list"],
        {
            measure: (part(f"versions.{measure}"), arrays[f"known_on.{measure}"])
            for measure in MEASURES
            if f"known_on.{measure}" in arrays
        },
    )


def _own(campaign: Campaign, agent: Agent) -> Any:
    return (uploads.c.campaign == campaign.id) & (uploads.c.agent == agent.position)


def kept(tx: Connection, campaign: Campaign, agent: Agent) -> list[Upload]:
    """In the order of sending, those that had not been taken back as of the agent's `reports`."""
    query = select(
        *uploads.c["report", "source", "known_on", "open_week", "at", "user", "facts"]
    ).where(
        _own(campaign, agent),
        uploads.c.report <= agent.reports,
        or_(uploads.c.taken_back.is_(None), uploads.c.taken_back > agent.reports),
    )
    rows = tx.execute(query.order_by(uploads.c.report))
    return [Upload(*row[:-1], row.facts or {}) for row in rows]  # type: ignore[call-arg]


def contents(
    tx: Connection, campaign: Campaign, agent: Agent, some: Sequence[Upload]
) -> dict[int, Content]:
    """By their numbers."""
    found: dict[int, Content] = {u.number: u.weeks for u in some if u.weeks is not None}
    files = {each.number: each for each in some if each.weeks is None}
    numbers = sorted(files)
    for batch in (numbers[first : first + 500] for first in range(0, len(numbers), 500)):
        if new := [number for number in batch if files[number].facts]:
            query = select(uploads.c.report, uploads.c.data).where(_own(campaign, agent))
            for number, data in tx.execute(query.where(uploads.c.report.in_(new))):
                found[number] = _unpacked(files[number].facts["reading"], data)
        if old := [number for number in batch if not files[number].facts]:
            query = select(surveillance.c.report, surveillance.c.data).where(
                surveillance.c.campaign == campaign.id,
                surveillance.c.agent == agent.position,
                surveillance.c.report.in_(old),
            )
            found |= {number: counts.unpacked(data) for number, data in tx.execute(query)}
    return found


def add(change: Change, upload: Upload, data: bytes | None) -> None:
    row = {name: value for name, value in vars(upload).items() if name != "number"}
    row |= {"campaign": change.campaign.id, "agent": change.agent.position}
    change.add(insert(uploads), row | {"report": upload.number, "data": data})


def take_back(change: Change, number: int | None) -> None:
    """One of them or else all, from the agent's next report on."""
    chosen = update(uploads).where(
        _own(change.campaign, change.agent), uploads.c.taken_back.is_(None)
    )
    if number is not None:
        chosen = chosen.where(uploads.c.report == number)
    change.add(chosen.values(taken_back=change.agent.reports + 1))
