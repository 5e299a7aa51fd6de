"""The pages' part of a catalogue as JSON, so that the browser needs no parser for Fluent.

A pattern becomes a list of parts. `static/base/text.js` describes them, and puts the values in.
"""

from functools import cache
from typing import Any

from babel import Locale
from fluent.syntax import ast

from vaxalloc.messages import catalogue
from vaxalloc.messages.reader import DEFAULT_LANGUAGE


def _part(node: Any) -> Any:
    match node:
        case ast.Pattern():
            return [*map(_part, node.elements)]
        case ast.TextElement():
            return node.value
        case ast.StringLiteral() | ast.NumberLiteral():
            return node.parse()["value"]
        case ast.Placeable():
            return _part(node.expression)
        case ast.VariableReference():
            return {"value": node.id.name}
        case ast.MessageReference():
            return {"entry": node.id.name}
        case ast.FunctionReference():
            options = {each.name.name: _part(each.value) for each in node.arguments.named}
            argument = _part(node.arguments.positional[0])
            return {"call": node.id.name, "argument": argument, "options": options}
        case ast.SelectExpression():
            variants = {_key(each): _part(each.value) for each in node.variants}
            default = next(_key(each) for each in node.variants if each.default)
            return {"choose": _part(node.selector), "variants": variants, "default": default}
    raise ValueError(f"the pages' sentences cannot hold a {type(node).__name__}")


def _key(variant: ast.Variant) -> str:
    return variant.key.name if isinstance(variant.key, ast.Identifier) else variant.key.value


def _planners_pattern(entry: ast.Message) -> ast.Pattern | None:
    return next((a.value for a in entry.attributes if a.id.name == "planner"), entry.value)


def patterns(language: str) -> dict[str, list[Any]]:
    """The pages' own sentences, and the service's terms, such as the names of the policies."""
    terms = {
        entry.id.name: pattern
        for entry in catalogue.entries(language)
        if isinstance(entry, ast.Message) and entry.id.name.startswith("word-")
        if (pattern := _planners_pattern(entry)) and len(pattern.elements) == 1
    }
    own = catalogue.entries(language, "pages")
    entries = terms | {each.id.name: each.value for each in own if isinstance(each, ast.Message)}
    return {name: _part(pattern) for name, pattern in entries.items()}


def _own_name(language: str) -> str:
    name = Locale.parse(language, sep="-").display_name or language
    return name[:1].upper() + name[1:]


@cache
def for_pages(language: str) -> dict[str, Any]:
    """English stands in for any sentence that a translation lacks."""
    names = {each: _own_name(each) for each in catalogue.languages()}
    sentences = patterns(DEFAULT_LANGUAGE) | patterns(language)
    return {"language": language, "languages": names, "sentences": sentences}
