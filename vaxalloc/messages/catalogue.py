"""The catalogue: a folder of Fluent files for each language, with a sentence for each code."""

import os
import warnings
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from fluent.runtime import FluentBundle
from fluent.syntax import FluentParser, ast

from vaxalloc.messages.functions import Functions, as_argument
from vaxalloc.messages.reader import DEFAULT_LANGUAGE, current_reader

# The variable names another folder of catalogues, such as a copy with a further language.
FOLDER = Path(os.environ.get("VAXALLOC_CATALOGUES") or Path(__file__).parent)

# These entries are parts that sentences share. No reply has one as its code.
_PART = "word-"
_ENDS_A_CLAUSE = tuple(";,.:\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}")


@cache
def languages() -> list[str]:
    """The languages that have a catalogue, the default first."""
    found = {path.parent.name for path in FOLDER.glob("*/*.ftl")}
    return [DEFAULT_LANGUAGE, *sorted(found - {DEFAULT_LANGUAGE})]


@cache
def entries(language: str, part: str = "") -> list[Any]:
    """The service's entries, or those in a folder of their own, such as `pages`."""
    parser = FluentParser(with_spans=False)
    texts = (path.read_text("utf-8") for path in sorted((FOLDER / language / part).glob("*.ftl")))
    return [entry for text in texts for entry in parser.parse(text).body]


def codes() -> list[str]:
    names = (e.id.name for e in entries(DEFAULT_LANGUAGE) if isinstance(e, ast.Message))
    return sorted(name for name in names if not name.startswith(_PART))


@cache
def _bundle(language: str) -> FluentBundle:
    functions = Functions(language, _worded, lambda name: _bundle(language).has_message(name))
    bundle = FluentBundle([language], functions.by_name(), use_isolating=False)
    bundle.add_resource(ast.Resource(entries(language)))
    return bundle


def _worded(code: str, values: Mapping[str, Any]) -> str:
    reader = current_reader.get()
    bundle = _bundle(reader.language)
    if not bundle.has_message(code):
        return _fallback(code, values, "it has no sentence")
    entry = bundle.get_message(code)
    patterns = [entry.value, entry.attributes.get("advice")]
    if reader.is_planner:
        plain = entry.attributes.get("planner", entry.value)
        patterns = [entry.attributes.get(reader.wording, plain)]
    arguments, text = {name: as_argument(value, _worded) for name, value in values.items()}, ""
    for pattern in filter(None, patterns):
        part, errors = bundle.format_pattern(pattern, arguments)
        if errors:
            return _fallback(code, values, repr(errors[0]))
        text += " " * (bool(text) and not str(part).startswith(_ENDS_A_CLAUSE)) + str(part)
    return text


def _fallback(code: str, values: Mapping[str, Any], cause: str) -> str:
    """A flaw in a catalogue must not fail a request, so English or the bare data stand in."""
    reader = current_reader.get()
    warnings.warn(f"{code} cannot be worded in {reader.language}: {cause}", RuntimeWarning, 2)
    if reader.language == DEFAULT_LANGUAGE:
        return f"{code} {dict(values)}"
    earlier = current_reader.set(replace(reader, language=DEFAULT_LANGUAGE))
    try:
        return _worded(code, values)
    finally:
        current_reader.reset(earlier)


def sentence(code: str, values: Mapping[str, Any]) -> str:
    """A message in the current reader's language and words."""
    return current_reader.get().begin(_worded(code, values))
