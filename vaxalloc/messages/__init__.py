"""Everything that vaxalloc tells a user, as a code with values, and the catalogue that words it.

`docs/messages.md` describes the catalogue's format, and how to add a message or a language.
"""

from vaxalloc.messages.message import (
    Finding,
    Level,
    Message,
    Some,
    note,
    shorten,
    some,
    warning,
)
from vaxalloc.messages.reader import Reader, current_reader

__all__ = [
    "Finding",
    "Level",
    "Message",
    "Reader",
    "Some",
    "current_reader",
    "note",
    "shorten",
    "some",
    "warning",
]
