"""The language of notes and refusals. The command line's own words are English."""

import re
from contextvars import ContextVar
from typing import Annotated

import typer

from vaxalloc.cli.terminal import err, fail
from vaxalloc.messages import Reader, current_reader
from vaxalloc.messages.choosing import language_for

Language = Annotated[
    str | None,
    typer.Option(
        envvar="VAXALLOC_LANGUAGE", metavar="en|fr", help="The language of notes and refusals."
    ),
]

# A service is asked for the language as it was given, since it may have more catalogues than we do.
asked_language: ContextVar[str | None] = ContextVar("asked_language", default=None)


def speak(language: str, context: typer.Context) -> None:
    """Use a language until the command ends, here and on any service that the command calls."""
    tag = language.strip().replace("_", "-")
    if not re.fullmatch(r"[A-Za-z]{2,3}(-[A-Za-z0-9]+)*", tag):
        fail(f"--language and VAXALLOC_LANGUAGE take a tag such as fr or fr-CA, not '{language}'.")
    own = language_for(tag)
    if re.split("[-_]", own)[0] != tag.lower().split("-")[0]:
        err.print(f"There is no catalogue for '{tag}' here, so expect English.", style="yellow")
    reader, asked = current_reader.set(Reader(own)), asked_language.set(tag)
    context.call_on_close(lambda: current_reader.reset(reader))
    context.call_on_close(lambda: asked_language.reset(asked))
