"""The base of every JSON input, and how its faults are reported."""

import json
from collections.abc import Collection, Iterable, Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import from_json

from vaxalloc.inputs.field_errors import field_message
from vaxalloc.messages import Message, shorten
from vaxalloc.problems import Fault, Findings, Problem, closest

_MOST_FIELDS = 5_000  # in a body's objects, apart from rows


def limit_json(data: bytes, field: str | None = None) -> None:
    """Refuse, by counting alone, what would take long to parse and could not be a table.

    `field` names the part of a request that holds the data, unless that is the whole body.
    """
    # A list or object takes some 60 bytes of memory, and no row fits in ten bytes of JSON.
    objects, lists = data.count(b"{"), data.count(b"[")
    if objects + lists > max(100_000, len(data) / 10):
        detail = Message("json-has-too-many-objects", field=field, count=objects + lists)
        raise Problem("malformed-body", detail)
    if (values := data.count(b",")) > 100_000 + 50 * (objects + lists):
        detail = Message("json-has-too-many-values", field=field, count=values, objects=objects)
        raise Problem("malformed-body", detail)


def _count_fields(data: object) -> int:
    if not isinstance(data, dict):
        return 0
    return (
        len(data)
        if len(data) > _MOST_FIELDS
        else len(data) + sum(map(_count_fields, data.values()))
    )


def parse_json(data: bytes, field: str | None = None) -> Any:
    limit_json(data, field)
    try:
        if (encoding := json.detect_encoding(data)) != "utf-8":  # as Windows editors save it
            data = data.decode(encoding).encode()
        # NaN and Infinity are let through so that the refusal can name their field.
        return from_json(data, allow_inf_nan=True)
    except ValueError as error:
        detail = Message("json-not-valid", field=field, cause=str(error))
        raise Problem("malformed-body", detail) from error


def refuse_fields(errors: Iterable[Mapping[str, Any]], known: Collection[str] = ()) -> None:
    """Turn pydantic's errors into one problem."""
    findings = Findings()
    for error in errors:
        path = [shorten(part) for part in error["loc"] if part != "[key]"]
        if error["type"] != "extra_forbidden":
            message = field_message(error)
        elif path[-1] in known:
            message = Message("field-misplaced")
        else:  # The search for a near name is slow, so only the first faults get one.
            nearest = closest(path[-1], [*known]) if findings.count < 10 else None
            message = Message("unknown-field", nearest=nearest)
        scalar = isinstance(error["input"], str | int | float)
        value = shorten(error["input"]) if scalar else None
        findings.add(Fault(message, field=".".join(path) or "body", value=value))
    findings.refuse_if_faulty()


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True)

    @classmethod
    def read(cls, data: object) -> Self:
        if _count_fields(data) > _MOST_FIELDS:  # pydantic would describe every one
            raise Problem("too-large", Message("too-many-fields", limit=_MOST_FIELDS))
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            schema = cls.model_json_schema()
            models = [schema, *schema.get("$defs", {}).values()]
            refuse_fields(error.errors(), {n for m in models for n in m.get("properties", ())})
            raise
