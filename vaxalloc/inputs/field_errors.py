"""Pydantic's errors as messages of our own, so that they have codes and translations."""

from ast import literal_eval
from collections.abc import Mapping
from typing import Any

from vaxalloc.messages import Message

_TYPES = {
    "string_type": "string",
    "int_type": "integer",
    "float_type": "number",
    "bool_type": "boolean",
    "list_type": "list",
    "tuple_type": "list",
    "dict_type": "dictionary",
    "model_type": "object",
    "model_attributes_type": "object",
    "date_type": "date",
}
_PARSED = {"int_parsing": "integer", "float_parsing": "number", "bool_parsing": "boolean"}
_BOUNDS = {
    "greater_than": "gt",
    "greater_than_equal": "ge",
    "less_than": "lt",
    "less_than_equal": "le",
}
_WITHOUT_VALUES = {
    "missing": Message("field-missing"),
    "finite_number": Message("field-not-finite"),
    "int_from_float": Message("field-not-whole"),
}


def field_message(error: Mapping[str, Any]) -> Message:
    """A validator gives its own message by raising `ValueError(Message(...))`."""
    kind, context = error["type"], error.get("ctx", {})
    own = getattr(context.get("error"), "args", ())
    if own and isinstance(own[0], Message):
        return own[0]
    found = _WITHOUT_VALUES.get(kind) or _of_type(kind, context) or _of_constraint(kind, context)
    return found or Message("field-not-valid", cause=error["msg"].removeprefix("Value error, "))


def _of_type(kind: str, context: Mapping[str, Any]) -> Message | None:
    if kind in _TYPES:
        return Message("field-of-wrong-type", expected=_TYPES[kind])
    if kind in _PARSED:
        return Message("field-not-parsed", expected=_PARSED[kind])
    if kind in ("date_parsing", "date_from_datetime_parsing", "date_from_datetime_inexact"):
        return Message("field-not-a-date")
    if kind in ("literal_error", "enum") and (choices := _choices(context["expected"])):
        return Message("field-not-a-choice", choices=choices)
    return None


def _of_constraint(kind: str, context: Mapping[str, Any]) -> Message | None:
    if kind in _BOUNDS:
        return Message("field-out-of-range", bound=_BOUNDS[kind], limit=context[_BOUNDS[kind]])
    if kind == "string_pattern_mismatch":
        return Message("field-breaks-pattern", pattern=context["pattern"])
    bound, limit = ("ge", "min_length") if "min_length" in context else ("le", "max_length")
    if kind in ("string_too_short", "string_too_long"):
        return Message("field-of-wrong-length", bound=bound, limit=context[limit])
    if kind in ("too_short", "too_long"):
        return Message(
            "field-of-wrong-size",
            container=context["field_type"].lower(),
            bound=bound,
            limit=context[limit],
            count=context["actual_length"],
        )
    return None


def _choices(expected: str) -> list[object]:
    """Pydantic gives the allowed values only as Python's literals in a text: "'a', 'b' or 'c'"."""
    try:
        return [*literal_eval(f"[{', '.join(expected.rsplit(' or ', 1))}]")]
    except (SyntaxError, ValueError):
        return []
