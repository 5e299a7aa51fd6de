"""Describing routes in the OpenAPI spec.

Routes read their own bodies and write their own rows, which is several times faster than a model
per row, so they declare here what they take and give.
"""

from collections.abc import Mapping
from copy import deepcopy
from typing import Any, get_args

from fastapi import FastAPI
from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel

from vaxalloc.inputs.public import WORLD, Layout
from vaxalloc.messages import catalogue
from vaxalloc.outputs.delimited import to_csv
from vaxalloc.problems import STATUSES, Kind
from vaxalloc.service.api.content.bodies import FILE_TYPES
from vaxalloc.service.api.contract import headers, replies
from vaxalloc.service.api.contract.request_schemas import REFERENCE, RequestSchemas
from vaxalloc.service.api.contract.requests import NewWorld
from vaxalloc.service.api.contract.row_schemas import example_row, rows_schema
from vaxalloc.service.api.middleware import errors

Json = dict[str, Any]
_JSON, _MULTIPART = "application/json", "multipart/form-data"
_BYTES = {"type": "string", "format": "binary"}
_KINDS = "x-problems"  # `gives` leaves a route's own kinds of problem here, for `build`.


def _body(content: Json, *, required: bool = True) -> Json:
    return {"requestBody": {"required": required, "content": content}}


def _files() -> Json:
    """The service tells a file's format by its content, so any file may go as the last type."""
    return {kind: {"schema": _BYTES} for kind in (*FILE_TYPES, "application/octet-stream")}


def _parts(parts: Json, *required: str) -> Json:
    return {
        _MULTIPART: {"schema": {"type": "object", "properties": parts, "required": [*required]}}
    }


def takes(model: type[BaseModel], example: Json, *, required: bool = True, **more: Json) -> Json:
    schema = model.model_json_schema(ref_template=REFERENCE + "{model}")
    return _body({_JSON: {"schema": schema, "example": example}, **more}, required=required)


def takes_file() -> Json:
    return _body(_files())


def takes_world(example: Json) -> Json:
    """A world comes as JSON, or as one file for each table."""
    parts = dict.fromkeys(WORLD, _BYTES) | {
        "name": {"type": "string"},
        "options": {"type": "string", "description": "The options, in JSON."},
    }
    return takes(NewWorld, example, required=True, **_parts(parts, "nodes"))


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
    content: Json = {_JSON: {"schema": schema, "example": {layout.name: [row]}}} | _files()
    content["text/csv"]["example"] = to_csv({name: [value] for name, value in row.items()})
    if others:
        content |= _parts(dict.fromkeys((layout.name, *beside), _BYTES))
    return _body(content, required=required)


def gives(
    model: type[BaseModel] | None,
    *kinds: Kind,
    also: Mapping[int, str] | None = None,
    csv: bool = False,
    unchanged: bool = False,
) -> Json:
    """A route's reply and the problems peculiar to it, as arguments of its decorator."""
    files = {"text/csv": {"schema": {"type": "string"}}, FILE_TYPES[-1]: {"schema": _BYTES}}
    content: Json = {"content": files} if csv else {}
    responses: dict[int, Json] = {200: content} if model and not also else {}
    for status, description in (also or {}).items():
        responses[status] = {"description": description, "model": model, **content}
    if unchanged:
        responses[304] = {"description": "It has the ETag that `If-None-Match` names."}
    for kind in kinds:
        responses.setdefault(STATUSES[kind], {_KINDS: []})[_KINDS].append(kind)
    return {"response_model": model, "responses": responses}


def _example(schema: Json, named: Json) -> Any:
    """Put a whole example together from those of the fields."""
    if "examples" in schema:
        return schema["examples"][0]
    if "$ref" in schema:
        return _example(named[schema["$ref"].removeprefix(REFERENCE)], named)
    if "anyOf" in schema:
        return _example(schema["anyOf"][0], named)
    if "items" in schema:
        return [_example(schema["items"], named)]
    if "properties" in schema:
        return {name: _example(schema["properties"][name], named) for name in schema["required"]}
    return schema.get("default")


def _problems(path: str, operation: Json) -> dict[int, list[str]]:
    """By status, the kinds of problem that any such route can give, and then its own."""
    general = {401, 403, 404, 422, 503} | ({400, 413, 415} if "requestBody" in operation else set())
    first = {STATUSES[kind]: kind for kind in reversed(get_args(Kind))}
    kinds: dict[int, list[str]] = {s: [first[s]] for s in general if path.startswith("/v1")}
    for status, response in operation["responses"].items():
        for kind in response.get(_KINDS, ()):
            kinds[int(status)] = [*dict.fromkeys([*kinds.get(int(status), ()), kind])]
    return kinds


def _describe_replies(spec: Json, path: str, operation: Json) -> None:
    components = spec["components"]
    responses = {s: reply for s, reply in operation["responses"].items() if int(s) < 400}
    readable = [other.rpartition("/{")[0] for other, its in spec["paths"].items() if "get" in its]
    for status, response in responses.items():
        response["headers"] = headers.of_success(operation, status, has_location=path in readable)
        if media := response.get("content", {}).get(_JSON):
            media["example"] = _example(media["schema"], components["schemas"])
            # Some generators parse a reply as the first of its media types.
            response["content"] = {_JSON: media} | response["content"]
    for number, kinds in _problems(path, operation).items():
        name = ".".join(kinds)
        components["responses"][name] = {
            "description": ", ".join(f"`{kind}`" for kind in kinds),
            "headers": headers.of_problem(number),
            "content": {errors.MEDIA_TYPE: {"schema": {"$ref": REFERENCE + "Problem"}}},
        }
        responses[str(number)] = {"$ref": f"#/components/responses/{name}"}
    operation["responses"] = dict(sorted(responses.items()))


def _reply_schemas(named: Json) -> Json:
    unused = ("HTTPValidationError", "ValidationError")
    named = {name: schema for name, schema in named.items() if name not in unused}
    for schema in named.values():  # A reply spells out its defaults.
        fields = schema["properties"].items()
        schema["required"] = [name for name, field in fields if "x-sometimes" not in field]
    problem = replies.Problem.model_json_schema(ref_template=REFERENCE + "{model}")
    named |= problem.pop("$defs") | {"Problem": problem}
    # No field refers to this list, or a generated client would fail on a later version's codes.
    named["KnownCode"] = {
        "title": "KnownCode",
        "description": "The codes of this version's messages. A later version may add others.",
        "type": "string",
        "enum": catalogue.codes(),
    }
    return named


def build(app: FastAPI) -> Json:
    spec = get_openapi(
        title=app.title,
        version=app.version,
        description=app.description,
        license_info={"name": "MIT", "identifier": "MIT"},
        routes=app.routes,
        separate_input_output_schemas=False,
    )
    components = spec["components"]
    components |= {"schemas": _reply_schemas(components["schemas"]), "responses": {}}
    components |= deepcopy(headers.COMPONENTS)
    requests = RequestSchemas(components["schemas"])
    for path, operations in spec["paths"].items():
        for operation in operations.values():
            name = operation["operationId"].title().replace("_", "")
            for kind, media in operation.get("requestBody", {}).get("content", {}).items():
                suffix = "Files" if kind == _MULTIPART else "Body"
                media["schema"] = requests.add(media["schema"], name + suffix)
            _describe_replies(spec, path, operation)
            operation.setdefault("security", [])
            if path.startswith("/v1"):
                operation["parameters"] = operation.get("parameters", []) + headers.of_requests()
    components["schemas"] = dict(sorted((components["schemas"] | requests.named).items()))
    components["responses"] = dict(sorted(components["responses"].items()))
    return spec
