"""A program written against any release keeps working."""

import copy
import json
from functools import partial
from pathlib import Path

import pytest

from scripts.surface import python_and_commands
from vaxalloc.service.app import create_app

RELEASES = sorted((Path(__file__).parent / "releases").iterdir())
SPEC = create_app().openapi()


def followed(spec, part):
    if "$ref" not in part:
        return part
    *_, section, name = part["$ref"].split("/")
    return spec["components"][section][name]


def flatten(spec):
    """Every route, parameter, field, type and value, and whether a caller must give it."""
    found = {}
    resolved = partial(followed, spec)

    def walk(name, schema, sent):
        schema = resolved(schema)
        for option in schema.get("anyOf", []):
            walk(name, option, sent)
        kinds = schema.get("type", [])
        for kind in [kinds] if isinstance(kinds, str) else kinds:
            found[f"{name} is {kind}"] = False
        for value in schema.get("enum", []):
            found[f"{name} is {value!r}"] = False
        for field, inner in schema.get("properties", {}).items():
            found[f"{name} > {field}"] = sent and field in schema.get("required", [])
            walk(f"{name} > {field}", inner, sent)
        for inner in (schema.get("items"), schema.get("additionalProperties")):
            if isinstance(inner, dict):
                walk(name + "[]", inner, sent)

    for path, operations in spec["paths"].items():
        for method, operation in operations.items():
            found[route := f"{method} {path}"] = False
            for parameter in map(resolved, operation.get("parameters", [])):
                found[name := f"{route} > {parameter['name']}"] = parameter["required"]
                walk(name, parameter["schema"], sent=True)
            bodies = {"body": operation.get("requestBody"), **operation["responses"]}
            for part, body in bodies.items():
                if body:
                    found[f"{route} > {part}"] = body.get("required", False)
                    for media, content in resolved(body).get("content", {}).items():
                        found[name := f"{route} > {part} > {media}"] = False
                        walk(name, content["schema"], sent=part == "body")
    return found


def breaks(old, new):
    """Something new may require things of its own, but nothing old may require more."""
    removed = [f"removed: {name}" for name in old if name not in new]
    return removed + [
        f"now required: {name}"
        for name, required in new.items()
        if required and not old.get(name) and name.rpartition(" > ")[0].removesuffix("[]") in old
    ]


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_nothing_released_is_removed_or_becomes_required(release):
    assert breaks(flatten(json.loads((release / "openapi.json").read_text())), flatten(SPEC)) == []
    assert breaks(json.loads((release / "surface.json").read_text()), python_and_commands()) == []


def new_campaign(spec):
    return spec["components"]["schemas"]["NewCampaign"]


@pytest.mark.parametrize(
    "change",
    [
        lambda spec: spec["paths"].pop("/v1/me"),
        lambda spec: spec["components"]["schemas"]["Belief"]["properties"].pop("low"),
        lambda spec: spec["components"]["schemas"]["Belief"]["properties"]["a"].pop("type"),
        lambda spec: new_campaign(spec)["required"].append("seed"),
        lambda spec: new_campaign(spec)["properties"]["policy"]["enum"].remove("greedy"),
        lambda spec: spec["paths"]["/v1/worlds"]["get"]["parameters"][0].update(required=True),
        lambda spec: spec["components"]["parameters"]["Prefer"].update(required=True),
        lambda spec: spec["components"]["responses"]["forbidden"].pop("content"),
        lambda spec: spec["components"]["schemas"]["FixedRow"]["properties"].pop("reason"),
    ],
)
def test_the_check_notices_a_break(change):
    change(changed := copy.deepcopy(SPEC))
    assert breaks(flatten(SPEC), flatten(changed))
