"""The dispatch sheet's words, for writing a sheet and for reading one back in any language."""

from functools import cache

from vaxalloc.messages import Message, Reader, current_reader


def _worded(message: Message, reader: Reader) -> str:
    earlier = current_reader.set(reader)
    try:
        return str(message)
    finally:
        current_reader.reset(earlier)


def sentence(message: Message) -> str:
    """A sheet is for people, so it has a planner's wording, whichever the request preferred."""
    return _worded(message, Reader(current_reader.get().language, "planner"))


def heading(column: str, language: str | None = None) -> str:
    reader = Reader(language or current_reader.get().language)
    return _worded(Message("dispatch-heading", column=column), reader)


@cache
def in_every_language(column: str) -> tuple[str, ...]:
    from vaxalloc.messages.catalogue import languages  # Its libraries would slow every start.

    return tuple(heading(column, language) for language in languages())
