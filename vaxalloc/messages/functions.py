"""The functions that the catalogue's sentences call, such as `LIST($nodes)`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from typing import Any

from babel import Locale
from babel.dates import format_date, format_interval
from babel.numbers import get_decimal_symbol
from fluent.runtime.types import FluentNumber, FluentType, fluent_number

from vaxalloc.messages.message import shorten
from vaxalloc.messages.reader import Reader, current_reader

Worder = Callable[[str, Mapping[str, Any]], str]

_LARGEST_IN_FULL = 1e19


class _Text(str, FluentType):
    """Text of any length. Fluent refuses a long plain string."""

    __slots__ = ()

    def format(self, locale: Locale) -> str:  # type: ignore[override]
        return self


class _Nested(_Text):
    """The sentence of a message that is a value of another. It is never quoted or shortened."""

    __slots__ = ()


@dataclass(frozen=True)
class _Items(FluentType):
    first: list[Any]
    count: int

    def format(self, locale: Locale) -> str:
        raise ValueError("a list must go through LIST, NAMES or SENTENCES")


def as_argument(value: Any, word: Worder) -> Any:
    """Convert one of a message's values for Fluent. A null becomes empty text."""
    if isinstance(value, bool):
        return _Text("true" if value else "false")
    if isinstance(value, int | float):
        return fluent_number(value) if abs(value) < _LARGEST_IN_FULL else _Text(_exact(value))
    if isinstance(value, list):
        value = {"first": value, "count": len(value)}
    if isinstance(value, dict) and "code" in value:
        return _Nested(word(value["code"], value["values"]))
    if isinstance(value, dict):
        return _Items([as_argument(item, word) for item in value["first"]], value["count"])
    return _Text(value or "")


def _exact(number: float) -> str:
    return f"{number:.15g}" if isinstance(number, float) else shorten(int(number))


@dataclass(frozen=True)
class Functions:
    """Each method is the function of the same name in capitals."""

    language: str
    word_of: Worder
    has: Callable[[str], bool]

    def by_name(self) -> dict[str, Callable[..., Any]]:
        names = "exact whole percent quote word count given list names sentences suggest table "
        names += "day week weeks"
        return {name.upper(): getattr(self, f"_{name}") for name in names.split()}

    def _part(self, name: str, **values: object) -> _Text:
        if not values:
            return _fixed_part(self, current_reader.get(), name)
        return _Text(self.word_of(f"word-{name}", values))

    def _exact(self, value: Any) -> _Text:
        """A value as it was sent, or a row's or a week's number: no rounding and no grouping."""
        if isinstance(value, FluentNumber):
            return _Text(_exact(value).replace(".", get_decimal_symbol(self.language)))  # type: ignore[arg-type]
        return value if isinstance(value, _Nested) else _Text(shorten(value))

    def _whole(self, number: Any) -> Any:
        return fluent_number(round(number)) if isinstance(number, int | float) else number

    def _percent(self, share: Any, digits: int = 0) -> Any:
        if not isinstance(share, int | float):
            return share
        options = {"minimumFractionDigits": int(digits), "maximumFractionDigits": int(digits)}
        return fluent_number(share, style="percent", **options)

    def _quote(self, value: Any) -> _Text:
        return (
            value if isinstance(value, _Nested) else self._part("quoted", text=self._exact(value))
        )

    def _word(self, name: Any, kind: str) -> _Text:
        """One of the product's own terms, from the entry `word-KIND-NAME`, or else as it is."""
        part = f"{kind}-{name}".replace("_", "-")
        return self._part(part) if self.has(f"word-{part}") else self._exact(name)

    def _count(self, items: _Items) -> Any:
        return fluent_number(items.count)

    def _given(self, value: Any) -> str:
        return "yes" if (value.count if isinstance(value, _Items) else value != "") else "no"

    def _joined(self, items: _Items, show: Callable[[Any], str], separator: str) -> _Text:
        shown = self._part(separator).join(map(show, items.first))
        rest = items.count - len(items.first)
        return self._part("and-more", shown=shown, rest=rest) if rest else _Text(shown)

    def _list(self, items: _Items, join: str = "comma", kind: str = "") -> _Text:
        """`join` is comma, semicolon, and or or. With a `kind`, the items are terms for WORD."""
        return self._joined(items, (lambda i: self._word(i, kind)) if kind else self._exact, join)

    def _names(self, items: _Items, join: str = "comma") -> _Text:
        return self._joined(items, self._quote, join)

    def _sentences(self, items: _Items) -> _Text:
        """Whole sentences that follow another, each after a space."""
        return _Text("".join(f" {current_reader.get().begin(item)}" for item in items.first))

    def _suggest(self, nearest: str) -> _Text:
        return self._part("suggestion", nearest=nearest) if nearest else _Text()

    def _table(self, table: str) -> _Text:
        """The table that a note is about. A planner sees the note beside the file itself."""
        return _Text() if current_reader.get().is_planner else self._part("table", table=table)

    def _day(self, day: str) -> _Text:
        if not current_reader.get().is_planner:
            return _Text(day)
        return _Text(format_date(date.fromisoformat(day), "medium", self._part("date-locale")))

    def _week(self, week: int) -> _Text:
        """A campaign's week. A planner gets its dates, if the campaign has any."""
        return _worded_week(self, current_reader.get(), int(week))

    def _weeks(self, items: _Items) -> _Text:
        return self._joined(items, self._week, "comma")


# A page of history repeats the same terms and weeks thousands of times, so these two remember them.
@lru_cache(maxsize=4096)
def _fixed_part(functions: Functions, reader: Reader, name: str) -> _Text:
    return _Text(functions.word_of(f"word-{name}", {}))


@lru_cache(maxsize=4096)
def _worded_week(functions: Functions, reader: Reader, week: int) -> _Text:
    if not (reader.is_planner and reader.start and abs(week) < 50_000):
        return _Text(functions.word_of("word-week", {"week": week}))
    first = reader.start + timedelta(weeks=week - 1)
    locale = _fixed_part(functions, reader, "date-locale")
    days = format_interval(first, first + timedelta(6), "yMMMd", locale=locale)
    return _Text(functions.word_of("word-dated-week", {"days": days}))
