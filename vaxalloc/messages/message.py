"""Messages and findings as data. Only `str` turns one into a sentence."""

import math
from collections.abc import Iterable, Mapping, Sized
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import Any, Literal, TypedDict

from vaxalloc.messages.reader import Reader, current_reader

Level = Literal["note", "warning"]

_LONGEST_TEXT = 500


class Some(TypedDict):
    """The first items of a list that may be long, and the length of the whole list."""

    first: list[Any]
    count: int


def some(items: Iterable[object], most: int = 10, count: int | None = None) -> Some:
    """Keep the first items as a message's value. Pass `count` if `items` is not the whole list."""
    if count is None:
        items = items if isinstance(items, Sized) else [*items]
        count = len(items)
    return {"first": [*islice(items, most)], "count": count}


def shorten(value: object) -> str:
    """A user's value as text that fits in a sentence."""
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    return text if len(text) <= 80 else text[:77] + "..."


def _as_json(value: object) -> Any:
    """Convert a value to plain JSON, so that it reads the same once it has been stored."""
    if value is None or type(value) is int:
        return value
    if type(value) is str and len(value) <= _LONGEST_TEXT and value.isascii():
        return value
    if isinstance(value, Message):
        return value.as_json()
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else str(value)
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return {str(name): _as_json(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [*map(_as_json, value)]
    text = str(value).encode(errors="replace").decode()  # JSON cannot hold half a surrogate pair.
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."


@dataclass(frozen=True, init=False)
class Message:
    """A stable code, and the values that its sentence in the catalogue needs.

    Write the code as a literal and each value as a keyword: a test reads them from the source, and
    compares them with the catalogue. A value may be another message.
    """

    code: str
    values: dict[str, Any]

    def __init__(self, code: str, /, **values: object) -> None:
        vars(self).update(code=code, values={k: _as_json(v) for k, v in values.items()})

    def __hash__(self) -> int:
        return hash(self.code)

    def __str__(self) -> str:
        # The catalogue's libraries are slow to import, and most runs never word a message.
        from vaxalloc.messages.catalogue import sentence

        return sentence(self.code, self.values)

    def worded_for(self, reader: Reader) -> str:
        """The sentence for a given reader, whoever made the current request."""
        earlier = current_reader.set(reader)
        try:
            return str(self)
        finally:
            current_reader.reset(earlier)

    def as_json(self) -> dict[str, Any]:
        return {"code": self.code, "values": self.values}

    @staticmethod
    def from_json(stored: Mapping[str, Any] | str) -> "Message":
        """Releases up to 1.2.0 stored English sentences, which are shown as they were written."""
        if isinstance(stored, str):
            return Message.from_json({"code": "stored-sentence", "values": {"text": stored}})
        message = object.__new__(Message)
        vars(message).update(code=stored["code"], values=stored["values"])
        return message


@dataclass(frozen=True)
class Finding:
    """A message in a reply's `findings`. A warning may change what a planner should do."""

    message: Message
    level: Level = "note"

    def __str__(self) -> str:
        return str(self.message)

    @property
    def code(self) -> str:
        return self.message.code

    @property
    def values(self) -> dict[str, Any]:
        return self.message.values

    def as_json(self) -> dict[str, Any]:
        return {"code": self.code, "level": self.level, "values": self.values}

    @staticmethod
    def from_json(stored: Mapping[str, Any] | str, level: Level = "note") -> "Finding":
        """`level` is for a sentence that an earlier release stored without one."""
        return Finding(
            Message.from_json(stored), level if isinstance(stored, str) else stored["level"]
        )


def note(code: str, /, **values: object) -> Finding:
    return Finding(Message(code, **values))


def warning(code: str, /, **values: object) -> Finding:
    return Finding(Message(code, **values), "warning")
