"""Whom the sentences are written for."""

from contextvars import ContextVar
from dataclasses import dataclass
from datetime import date
from typing import Literal

DEFAULT_LANGUAGE = "en"


# A program's user reads of nodes, weeks and options. A planner reads of places and dates. A signed
# paper uses the planner's words, and leaves out advice on what to do next.
Wording = Literal["program", "planner", "paper"]


@dataclass(frozen=True)
class Reader:
    language: str = DEFAULT_LANGUAGE
    wording: Wording = "program"
    start: date | None = None  # The first day of the campaign's week 1, which dates the weeks.

    @property
    def is_planner(self) -> bool:
        return self.wording != "program"

    def begin(self, sentence: str) -> str:
        """A planner's sentence begins with a capital. Any other may begin with a field's name."""
        return sentence[:1].upper() + sentence[1:] if self.is_planner else sentence


_PROGRAMMER = Reader()

# The service sets this for each request. Everywhere else it keeps its default.
current_reader: ContextVar[Reader] = ContextVar("current_reader", default=_PROGRAMMER)
