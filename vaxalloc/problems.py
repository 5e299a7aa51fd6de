"""Every way in which the service refuses a request."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from typing import Any, Literal

from vaxalloc.messages import Finding, Message, note, warning

Kind = Literal[
    "malformed-body",
    "unauthenticated",
    "forbidden",
    "not-found",
    "method-not-allowed",
    "week-not-open",
    "not-allocated",
    "already-allocated",
    "allocation-in-use",
    "agents-absent",
    "wrong-campaign-kind",
    "world-in-use",
    "policy-failed",
    "stale-etag",
    "too-large",
    "unsupported-media-type",
    "invalid-input",
    "over-limit",
    "idempotency-key-reused",
    "internal-error",
    "database-unavailable",
]

STATUSES: dict[Kind, int] = {
    "malformed-body": 400,
    "unauthenticated": 401,
    "forbidden": 403,
    "not-found": 404,
    "method-not-allowed": 405,
    "week-not-open": 409,
    "not-allocated": 409,
    "already-allocated": 409,
    "allocation-in-use": 409,
    "agents-absent": 409,
    "wrong-campaign-kind": 409,
    "world-in-use": 409,
    "policy-failed": 409,
    "stale-etag": 412,
    "too-large": 413,
    "unsupported-media-type": 415,
    "invalid-input": 422,
    "over-limit": 422,
    "idempotency-key-reused": 422,
    "internal-error": 500,
    "database-unavailable": 503,
}

MOST_FAULTS = 50
MOST_UNMATCHED = 2000


@dataclass(frozen=True)
class Remedy:
    """The option that would settle a fault."""

    option: str
    choices: tuple[str, ...] = ()
    name: str | None = None  # within the option: our column for `columns`, a heading for `where`


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input: at a JSON field or parameter, or in a table."""

    message: Message
    field: str | None = None
    table: str | None = None
    row: int | None = None
    column: str | None = None
    value: str | None = None
    remedies: tuple[Remedy, ...] = ()  # any one of them
    key: dict[str, str] | None = None  # The cells that name the row, by column.

    def with_key(self) -> Message:
        """The message, followed by the cells that name its row."""
        if not self.key:
            return self.message
        key = [Message("key-value", column=name, value=cell) for name, cell in self.key.items()]
        return Message("fault-in-row", fault=self.message, key=key)

    def in_full(self) -> Message:
        """A whole sentence, which also says where the fault is."""
        cell = [Message("location-row", row=self.row)] if self.row else []
        cell += [Message("location-column", column=self.column)] if self.column else []
        if location := [*filter(None, (self.field, self.table)), *cell]:
            return Message("fault-at", location=location, cell=cell, fault=self.with_key())
        return Message("fault", fault=self.with_key())

    def __str__(self) -> str:
        return str(self.in_full())


@dataclass(frozen=True)
class Unmatched:
    """A name in a table's column of places that is no node's, and what its rows hold."""

    name: str
    rows: int
    cases: float
    candidates: list[str]  # The ids of the likeliest nodes, the likeliest first.
    names: list[str]  # The names of those nodes.
    table: str
    column: str
    people: float | None = None
    doses: float | None = None

    def as_json(self) -> dict[str, object]:
        return {key: value for key, value in vars(self).items() if value is not None}


class Problem(Exception):
    def __init__(
        self,
        kind: Kind,
        message: Message,
        faults: Iterable[Fault] = (),
        extra: dict[str, object] | None = None,
    ) -> None:
        self.kind, self.message, self.faults, self.extra = kind, message, list(faults), extra or {}
        super().__init__(kind, message, self.faults, self.extra)

    def __str__(self) -> str:
        return str(self.message)


def ordered(findings: Iterable[Finding]) -> list[Finding]:
    """Each finding once, with the warnings first."""
    return sorted(dict.fromkeys(findings), key=lambda each: each.level != "warning")


def worded(findings: Iterable[Finding]) -> dict[str, list[Any]]:
    """A reply's `findings`, with their sentences as its `notes` and `warnings`."""
    rows = [each.as_json() | {"message": str(each)} for each in ordered(findings)]
    return {
        "warnings": [row["message"] for row in rows if row["level"] == "warning"],
        "notes": [row["message"] for row in rows],
        "findings": rows,
    }


class Findings:
    """Collects faults, so that a user hears of them all at once, and notes on what was assumed."""

    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.count = 0
        self.notes: list[Finding] = []
        self.questions: dict[Remedy, Message] = {}
        self.unmatched: list[Unmatched] = []
        self.unmatched_count = 0  # This includes the names that were not kept.
        self.unmatched_among: list[dict[str, str | None]] = []  # The nodes of a new world.

    def note(self, code: str, /, **values: object) -> None:
        self.notes.append(note(code, **values))

    def warn(self, code: str, /, **values: object) -> None:
        self.notes.append(warning(code, **values))

    def ask(self, doubt: Message, remedy: Remedy) -> None:
        """Warn of a reading that may be wrong, and keep the option that would settle it."""
        self.notes.append(Finding(doubt, "warning"))
        self.questions.setdefault(remedy, doubt)

    def add(self, fault: Fault) -> None:
        self.add_many([fault], 1)

    def add_many(self, faults: Iterable[Fault], count: int) -> None:
        """Add a few of many like faults, so that one bad column cannot hide the others."""
        self.faults += islice(faults, min(10, MOST_FAULTS - len(self.faults)))
        self.count += count

    def refuse_if_faulty(self) -> None:
        if not self.count:
            return
        problem = invalid(*self.faults, count=self.count)
        if self.unmatched:
            problem.extra["unmatched"] = [each.as_json() for each in self.unmatched]
            problem.extra["unmatched_count"] = self.unmatched_count
            if self.unmatched_among:
                problem.extra["unmatched_among"] = self.unmatched_among
        raise problem


def invalid(*faults: Fault, count: int = 1) -> Problem:
    """The refusal of some faults. `count` also includes those that were not kept."""
    first, *others = (fault.in_full() for fault in faults[:3])
    more = count > 1 + len(others)
    detail = Message("faults", first=first, others=others, more=more, count=count)
    return Problem("invalid-input", detail, faults)


def closest(word: str, known: Collection[str]) -> str | None:
    """The known word that a mistyped one most likely means, for SUGGEST in a sentence."""

    def plain(text: str) -> str:  # spreadsheets drop leading zeros
        return text.casefold().lstrip("0")

    wanted = plain(word[:200])
    matches = [option for option in known if plain(option) == wanted]
    # Fuzzy matching is slow, so in a long list it looks only at the ids that begin alike.
    alike = known if len(known) <= 5000 else [o for o in known if o[:3] == word[:3]][:5000]
    matches = matches or get_close_matches(word[:200], alike, n=1, cutoff=0.6)
    return matches[0] if matches else None
