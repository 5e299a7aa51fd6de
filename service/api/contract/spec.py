"""Describing routes in the OpenAPI spec.

Routes read their own bodies and write their own rows, which is several times faster than a model
per row, so they declare here what they take and give.
"""

from collections.abc import Mapping
from typing import Any, get_args

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel

from vaxalloc.inputs.public import Layout
from vaxalloc.messages import catalogue
from vaxalloc.outputs.delimited import to_csv
from vaxalloc.problems import STATUSES, Kind
from vaxalloc.service.api.content.bodies import FILE_TYPES
from vaxalloc.service.api.contract import replies
from vaxalloc.service.api.contract.row_schemas import example_row, rows_schema
from vaxalloc.service.api.middleware import errors

Json = dict[str, Any]
_REFERENCE = "#/components/schemas/"


def takes(model: type[BaseModel], example: Json, *, required: bool = True, **more: Json) -> Json:
    schema = model.model_json_schema(ref_template=_REFERENCE + "{model}")
    content = {"application/json": {"schema": schema, "example": example}, **more}
    return {"requestBody": {"required": required, "content": content}}


def takes_rows(layout: Layout, *others: Layout, required: bool = True) -> Json:
    """`others` are tables that may come beside it, or in its place."""
    rows, row = rows_schema(layout), example_row(layout)
    beside = {other.name: rows_schema(other) for other in others}
    schema = {
        "type": "object",
        "properties": {layout.name: rows | {"type": "array"} if required else rows, **beside},
        "required": [layout.name] if required else [],
        "additionalProperties": False,
    }
    content: Json = {"application/json": {"schema": schema, "example": {layout.name: [row]}}}
    content |= {kind: {"schema": {"type": "string"}} for kind in FILE_TYPES}
    content["text/csv"]["example"] = to_csv({name: [value] for name, value in row.items()})
    return {"requestBody": {"required": required, "content": content}}


def gives(
    model: type[BaseModel] | None,
    *kinds: Kind,
    also: Mapping[int, str] | None = None,
    csv: bool = False,
    unchanged: bool = False,
) -> Json:
    """A route's reply and the problems peculiar to it, as arguments of its decorator."""
    content: Json = (
        {"content": {kind: {"schema": {"type": "string"}} for kind in ("text/csv", FILE_TYPES[-1])}}
        if csv
        else {}
    )
    responses: dict[int, Json] = {200: content} if model and not also else {}
    for status, description in (also or {}).items():
        responses[status] = {"description": description, "model": model, **content}
    if unchanged:
        responses[304] = {"description": "It has the ETag that `If-None-Match` names."}
    for kind in kinds:
        status = STATUSES[kind]
        known = responses.get(status, {}).get("description")
        responses[status] = _problem(f"{known}, `{kind}`" if known else f"`{kind}`")
    return {"response_model": model, "responses": responses}


def _problem(description: str) -> Json:
    schema = {"$ref": _REFERENCE + "Problem"}
    return {"description": description, "content": {errors.MEDIA_TYPE: {"schema": schema}}}


def _example(schema: Json, named: Json) -> Any:
    """Put a whole example together from those of the fields."""
    if "examples" in schema:
        return schema["examples"][0]
    if "$ref" in schema:
        return _example(named[schema["$ref"].removeprefix(_REFERENCE)], named)
    if "anyOf" in schema:
        return _example(schema["anyOf"][0], named)
    if "items" in schema:
        return [_example(schema["items"], named)]
    if "properties" in schema:
        fields = schema["properties"].items()
        shown = (
            item for item in fields if item[0] in schema.get("required", ()) or "default" in item[1]
        )
        return {name: _example(field, named) for name, field in shown}
    return schema.get("default")


def _general_problems(path: str, operation: Json) -> dict[int, str]:
    if not path.startswith("/v1"):
        return {}
    statuses = {401, 403, 404, 422, 503} | (
        {400, 413, 415} if "requestBody" in operation else set()
    )
    first = {STATUSES[kind]: kind for kind in reversed(get_args(Kind))}
    return {status: f"`{first[status]}`" for status in statuses}


def build(app: FastAPI) -> Json:
    spec = get_openapi(
        title=app.title,
        version=app.version,
        description=app.description,
        routes=app.routes,
        separate_input_output_schemas=False,
    )
    named = spec["components"]["schemas"]
    for unused in ("HTTPValidationError", "ValidationError"):
        named.pop(unused, None)
    problem = replies.Problem.model_json_schema(ref_template=_REFERENCE + "{model}")
    named |= problem.pop("$defs") | {"Problem": problem}
    # No field refers to this list, or a generated client would fail on a later version's codes.
    named["KnownCode"] = {
        "title": "KnownCode",
        "description": "The codes of this version's messages. A later version may add others.",
        "type": "string",
        "enum": catalogue.codes(),
    }
    for path, operations in spec["paths"].items():
        for operation in operations.values():
            for media in operation.get("requestBody", {}).get("content", {}).values():
                named |= media["schema"].pop("$defs", {})
            responses = operation["responses"]
            if responses.get("422", {}).get("description") == "Validation Error":
                del responses["422"]
            for status, kind in _general_problems(path, operation).items():
                special = responses.get(str(status), {}).get("description")
                responses[str(status)] = _problem(f"{kind}, {special}" if special else kind)
            operation["responses"] = dict(sorted(responses.items()))
            for response in responses.values():
                if media := response.get("content", {}).get("application/json"):
                    media["example"] = _example(media["schema"], named)
    return spec
