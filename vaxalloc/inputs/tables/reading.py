"""What a user can say about a file, where it does not speak for itself."""

from collections.abc import Callable, Mapping, Sequence, Set
from dataclasses import KW_ONLY, dataclass, field
from datetime import date
from functools import cached_property
from typing import Any, Literal

from vaxalloc.core.surveillance.counts import Measure
from vaxalloc.messages import Message
from vaxalloc.problems import Fault, Remedy

Decimal = Literal[".", ","]
Repeats = Literal["sum", "last"]
DateOrder = Literal["day-first", "month-first"]
Calendar = Literal["iso", "sunday"]
Dated = Literal["first", "last"]
Cumulative = Literal["true", "false", "cases", "deaths"]
Chosen = Mapping[str, str | Sequence[str] | None]  # None: the file lacks the column
Totals = Literal["detect", "drop", "keep"]
SPARE_ROWS = 10_000  # that a week's table may have beyond its nodes
LONG_ROWS = 500_000  # the same where options add rows up or leave some out


@dataclass(frozen=True)
class Reading:
    most_bytes: int  # that a workbook may unpack to
    _: KW_ONLY
    columns: Chosen = field(default_factory=dict)
    sheet: str | None = None
    encoding: str | None = None
    decimal: Decimal | None = None
    totals: Totals = "detect"
    where: Mapping[str, str | Sequence[str]] = field(default_factory=dict)  # by heading
    repeats: Repeats | None = None
    skip_incomplete: bool = False
    skip_unknown: bool = False
    # The nodes that a file's places stand for. A name without any is set aside.
    rename: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    aliases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # earlier uploads' renames
    headings: bool | None = None  # Unless this says, a first row of figures is taken for data.
    source: str | None = None  # An upload replaces the earlier ones of this name.
    known_on: date | None = None
    dates: DateOrder | None = None
    cumulative: Cumulative | None = None
    measure: Measure | None = None  # of a file that does not say
    missing: Literal["unknown", "zero"] | None = None  # what a count that is left out means
    calendar: Calendar | None = None  # of numbered weeks
    dated: Dated | None = None  # which day of its period a date is
    year: int | None = None  # of numbered weeks in a file that has none
    node: str | None = None  # of a file without a column of places
    line_list: bool = False  # each row is a case
    died_if: tuple[str, ...] = ()  # the outcomes that are deaths
    period: Literal["month", "week"] | None = None  # where 202611 could be either
    fill_down: bool | None = None  # an empty place is that of the row above
    labels: Mapping[str, Set[str]] = field(default_factory=dict)  # by column: may be headings
    nodes: Set[str] = frozenset()  # in a week's file: the agent's, whose rows are never skipped
    # The node of each id and name, by which the column of places is chosen. It may be slow.
    known_places: Callable[[], Mapping[str, str]] | None = None
    most_rows: int = 10**9  # with anything in them

    @cached_property
    def places(self) -> Set[str]:
        """The ids and names that may be headings, without their case."""
        columns = ("node", "destination")
        return {label.casefold() for column in columns for label in self.labels.get(column, ())}

    def limit_rows(self, count: int) -> None:
        if count > self.most_rows:
            raise UnreadableError(
                Message("file-has-too-many-rows", limit=self.most_rows, nodes=len(self.nodes))
            )


class Percent(float):
    """A workbook's number that is shown as a percentage."""


@dataclass(frozen=True)
class Sheet:
    """Cells as the file has them. Only a workbook's can be other than text."""

    rows: list[list[object]]
    name: str | None = None  # None in a text file
    delimiter: str | None = None
    hidden: bool = False
    outlines: Sequence[Any] = ()  # by row, from GeoJSON
    encoding: str | None = None  # of text that is not Unicode, as it was given or guessed


class UnreadableError(Exception):
    """A file cannot be read as a table. The message says what would help."""

    def __init__(self, message: Message, *remedies: Remedy) -> None:
        super().__init__(message)
        self.message, self.remedies = message, remedies

    def fault(self, table: str) -> Fault:
        message = Message("file-unreadable", reason=self.message)
        return Fault(message, table=table, remedies=self.remedies)


def as_text(cell: object) -> str:
    """A workbook holds the id 1001 as the number 1001.0."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


def as_texts(cells: list[Any]) -> list[str]:
    try:
        return [*map(str.strip, cells)]  # several times as fast, for a text file
    except TypeError:
        return [*map(as_text, cells)]
