"""Naming the schemas of request bodies, so that a generated client has a type for each."""

import json
from typing import Any

Json = dict[str, Any]
REFERENCE = "#/components/schemas/"


def _without_default(field: Json) -> Json:
    """Move a field's default into its description.

    Generators make a field that has a default required, or send the default unasked. A `PATCH` of
    one setting would then reset all the others.
    """
    field = dict(field)
    default = field.pop("default", None)
    said = field.get("description", "")
    if default not in (None, "") and not isinstance(default, dict) and "By default" not in said:
        field["description"] = f"{said} By default, `{json.dumps(default)}`.".lstrip()
    return field


class RequestSchemas:
    """Collects the objects in request bodies. One that a reply has too gets the suffix `Input`."""

    def __init__(self, of_replies: Json) -> None:
        self._of_replies = of_replies
        self.named: Json = {}

    def add(self, body: Json, name: str) -> Json:
        """Return what stands for a body in the spec. `name` is for a body that has no title."""
        body = {"title": name, **body} if "properties" in body else dict(body)
        return self._referring(body, body.pop("$defs", {}))

    def _referring(self, schema: Json, definitions: Json) -> Json:
        schema = dict(schema)
        if "$ref" in schema:
            target = definitions[schema.pop("$ref").removeprefix(REFERENCE)]
            return self._referring(target, definitions) | schema
        for key in ("items", "additionalProperties"):
            if isinstance(schema.get(key), dict):
                schema[key] = self._referring(schema[key], definitions)
        if "anyOf" in schema:
            schema["anyOf"] = [self._referring(option, definitions) for option in schema["anyOf"]]
        if "properties" not in schema:
            schema.pop("title", None)  # Generators would give each option of a union this name.
            return schema
        schema["properties"] = {
            name: _without_default(self._referring(field, definitions))
            for name, field in schema["properties"].items()
        }
        name = schema["title"] = schema["title"] + "Input" * (schema["title"] in self._of_replies)
        if self.named.setdefault(name, schema) != schema:
            raise ValueError(f"Two different request schemas are named {name}.")
        return {"$ref": REFERENCE + name}
