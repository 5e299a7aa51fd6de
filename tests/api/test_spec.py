import csv
import io
import json
import re
from pathlib import Path
from typing import get_type_hints, is_typeddict

import jsonschema_rs
import pytest
from openpyxl import load_workbook

from scripts.write_spec import spec_text
from tests import worlds
from tests.campaigns import ok
from vaxalloc import replies as client_types
from vaxalloc.messages import catalogue
from vaxalloc.service.api.contract import replies
from vaxalloc.service.app import create_app

SPEC = create_app().openapi()
OPERATIONS = {
    f"{method.upper()} {path}": operation
    for path, operations in SPEC["paths"].items()
    for method, operation in operations.items()
}


def check(media, value):
    jsonschema_rs.validate(media["schema"] | {"components": SPEC["components"]}, value)


def resolved(part):
    if "$ref" not in part:
        return part
    *_, section, name = part["$ref"].split("/")
    return SPEC["components"][section][name]


def within(schema):
    """A schema and every one inside it, with references followed."""
    yield schema
    schema = resolved(schema)
    inner = [*schema.get("properties", {}).values(), *schema.get("anyOf", ())]
    for each in [*inner, schema.get("items"), schema.get("additionalProperties")]:
        if isinstance(each, dict):
            yield from within(each)


def schemas_of(bodies):
    contents = (resolved(body).get("content", {}) for body in bodies)
    return [s for content in contents for m in content.values() for s in within(m["schema"])]


SENT = schemas_of(operation.get("requestBody", {}) for operation in OPERATIONS.values())
SUCCESSES = [
    reply
    for operation in OPERATIONS.values()
    for status, reply in operation["responses"].items()
    if status in ("200", "201")
]


@pytest.mark.wording  # The descriptions of columns come from the catalogue.
def test_the_committed_spec_is_current():
    committed = (Path(__file__).parents[2] / "openapi" / "openapi.json").read_text()
    assert json.loads(committed) == json.loads(spec_text()), "run make spec"


def test_the_clients_types_are_current():
    for name, kind in vars(client_types).items():
        if is_typeddict(kind):
            fields = getattr(replies, name).model_fields.items()
            assert {*get_type_hints(kind)} == {f.alias or n for n, f in fields}, "run make spec"


@pytest.mark.parametrize("route", OPERATIONS)
def test_every_route_has_a_typed_reply_and_valid_examples(route):
    operation = OPERATIONS[route]
    assert operation["description"]
    good = [r for status, r in operation["responses"].items() if status in ("200", "201")]
    assert good or "204" in operation["responses"]
    for part in [*good, *filter(None, [operation.get("requestBody")])]:
        if media := part["content"].get("application/json"):
            check(media, media["example"])


def test_every_object_in_a_request_is_a_named_schema():
    assert {"NewWorld", "NodesRow", "AllocateBody"} < {resolved(s).get("title") for s in SENT}
    assert [schema for schema in SENT if "properties" in schema] == []


def test_no_field_of_a_request_has_a_default_for_a_generator_to_send():
    assert [schema for schema in SENT if "default" in schema] == []
    settings = SPEC["components"]["schemas"]["SettingsInput"]
    assert "required" not in settings
    assert "`1.0`" in settings["properties"]["max_fraction"]["description"]


def test_a_reply_requires_every_field_that_it_always_has():
    for schema in map(resolved, schemas_of(SUCCESSES)):
        fields = schema.get("properties", {})
        always = [name for name in fields if "x-sometimes" not in fields[name]]
        assert schema.get("required", []) == always


def test_json_comes_first_in_every_reply_that_can_be_json():
    kinds = [[*reply["content"]] for reply in SUCCESSES if "application/json" in reply["content"]]
    assert {first for first, *_ in kinds} == {"application/json"}


def test_a_route_that_takes_a_file_takes_it_as_plain_bytes_too():
    contents = [each.get("requestBody", {}).get("content", {}) for each in OPERATIONS.values()]
    files = [content for content in contents if "text/csv" in content]
    assert {content["application/octet-stream"]["schema"]["format"] for content in files} == {
        "binary"
    }


def test_the_codes_are_listed_once_and_bind_no_field():
    named = SPEC["components"]["schemas"]
    assert named["KnownCode"]["enum"] == catalogue.codes()
    assert "schemas/KnownCode" not in json.dumps(SPEC)
    for name in ("Finding", "Fault", "Problem", "Event"):
        jsonschema_rs.validate(named[name]["properties"]["code"], "of-a-later-version")


def test_every_route_says_how_it_is_secured_and_takes_the_common_headers():
    for route, operation in OPERATIONS.items():
        assert bool(operation["security"]) == (" /v1" in route)
        names = {resolved(parameter)["name"] for parameter in operation.get("parameters", ())}
        assert ({"Accept-Language", "Prefer", "X-Request-ID"} <= names) == (" /v1" in route)


def test_the_headers_of_real_replies_are_in_the_spec(api):
    campaign, seen = api.start(), set()
    agent = "/v1/campaigns/{campaign}/agents/{agent}"
    planner = {"Prefer": "refusals=200"}
    for route, reply in [
        ("POST /v1/worlds", api("POST", "/v1/worlds", worlds.small())),
        ("GET /v1/worlds", api("GET", "/v1/worlds?limit=1&format=csv")),
        ("GET /v1/worlds/{world}", api("GET", "/v1/worlds/none", headers=planner)),
        ("GET /v1/me", api("GET", "/v1/me", token=None)),
        (f"GET {agent}", campaign.agent("GET", "")),
        (f"PATCH {agent}", campaign.agent("PATCH", "", {"policy": "greedy"})),
    ]:
        described = resolved(OPERATIONS[route]["responses"][str(reply.status_code)])["headers"]
        given = {name for name in SPEC["components"]["headers"] if name in reply.headers}
        assert given <= described.keys(), route
        seen |= given
    assert SPEC["components"]["headers"].keys() - seen == {"Notes", "Retry-After"}


def test_every_reading_route_answers_as_the_spec_says_in_json_and_csv(api):
    campaign = api.start(simulation={}, sharing={"mechanism": "flow"}, start_date="2027-01-04")
    ok(campaign.close(1))
    ok(campaign.close(2))
    ok(campaign("PUT", "/agents/FR/supply", {"supply": [{"week": 5, "doses": 1}]}))
    ok(campaign("POST", "/users", {"name": "A reader", "role": "viewer"}))
    run = {"name": "none", "weeks": 2, "deaths": 1, "infections": 90}
    ok(campaign("PUT", "/comparison", {"comparison": [run]}))
    live, counts = api.start(), [{"node": "a", "week": w, "cases": 5} for w in range(-30, 1)]
    ok(live.agent("POST", "/surveillance", {"surveillance": counts}))
    ok(live.close())
    ids = {"campaign": campaign.started["id"], "world": campaign.started["world"]}
    for route, operation in OPERATIONS.items():
        method, path = route.format(
            **ids, agent="FR", week=2, table="nodes", user="", upload=""
        ).split()
        content = operation["responses"].get("200", {}).get("content", {})
        if method != "GET" or "application/json" not in content:
            continue
        if operation["tags"] == ["surveillance"]:
            path = path.replace(campaign.started["id"], live.started["id"])
        path += "?data_element=d" * path.endswith("dhis2")
        body = ok(api("GET", path))
        check(content["application/json"], body)
        assert body.keys() == content["application/json"]["example"].keys()
        if "text/csv" in content:
            reply = api("GET", path, headers={"Accept": "text/csv"})
            table, rows = [*csv.DictReader(io.StringIO(reply.text))], [*body.values()][-1]
            assert len(table) == len(rows) > 0
            [sheet] = load_workbook(io.BytesIO(api("GET", f"{path}?format=xlsx").content))
            assert sheet.max_row > len(table)
            if path.endswith("/map"):  # its JSON is by column
                assert table[0].keys() == body.keys() | {"node"}
            else:  # A file has the sentences, and leaves out the data that they are made from.
                assert [*table[0]] == [n for n in rows[0] if n not in ("findings", "values")]


def test_the_docs_page_refers_to_no_outside_host(api):
    page = api("GET", "/docs", token=None).text
    links = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert "://" not in page
    assert len(links) >= 2
    assert all(api("GET", link, token=None).is_success for link in links)
