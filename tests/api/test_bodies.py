"""A body means what its media type and its structure say, whatever its bytes happen to spell."""

import json

import pytest

from tests.campaigns import ok, refused
from vaxalloc.service.api.content import bodies

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


def dosed(reply):
    return {row["node"] for row in ok(reply)["allocations"]}


@pytest.fixture(scope="module")
def campaign(any_api):
    return any_api.start(policy="population")


def dry_run(campaign, content, **headers):
    return campaign.allocate(content=content, headers=headers, params={"dry_run": True})


@pytest.mark.parametrize("headers", [{"Content-Type": "application/json"}, {}])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_fixed_place_counts_in_every_encoding_of_json(campaign, encoding, headers):
    fixed = [{"node": "c", "doses": 0, "reason": "La route est coupée"}]
    reply = dry_run(campaign, json.dumps({"fixed": fixed}).encode(encoding), **headers)
    assert "c" in dosed(dry_run(campaign, b"")) - dosed(reply)
    assert ok(reply)["fixed"] == fixed


def test_a_field_counts_when_its_name_is_escaped(campaign):
    body = rb'{"\u0066ixed": [{"node": "c", "doses": 0, "reason": "Cut off"}]}'
    assert "c" not in dosed(dry_run(campaign, body))


@pytest.mark.parametrize("word", ["headers", "dataValues", "surveillance", "compartments", "fixed"])
def test_a_value_that_spells_a_field_is_only_a_value(campaign, word):
    fixed = [{"node": "c", "doses": 0, "reason": word}]
    assert ok(dry_run(campaign, json.dumps({"fixed": fixed})))["fixed"] == fixed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_export_of_dhis2_is_told_by_its_fields(any_api, encoding):
    campaign = any_api.start(start_date="2027-01-04")
    value = {"dataElement": "cases", "period": "2026W52", "orgUnit": "a", "value": "7"}
    export = json.dumps({"dataValues": [value | {"comment": "surveillance"}]}).encode(encoding)
    reply = campaign.agent("POST", "/surveillance", content=export, params={"calendar": "iso"})
    assert [(row["node"], row["cases"]) for row in ok(reply)["surveillance"]] == [("a", 7)]


def test_a_body_is_parsed_once(campaign, monkeypatch):
    parsed, parse = [], bodies.parse_json
    monkeypatch.setattr(bodies, "parse_json", lambda data: parsed.append(data) or parse(data))
    fixed = [{"node": "c", "doses": 0, "reason": "Cut off"}]
    ok(dry_run(campaign, json.dumps({"compartments": [{"node": "a"}], "fixed": fixed})))
    body = {"world": campaign.started["world"]}
    ok(campaign.api("POST", "/v1/campaigns", body, headers={"Idempotency-Key": "parsed once"}))
    assert len(parsed) == 2


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ("[]", "body-not-rows"),
        ('{"fixed": {"node": "c"}}', "rows-not-a-list"),
        ('{"fixed": [], "headers": [], "rows": []}', "unknown-table"),
    ],
)
def test_json_of_another_shape_is_refused(campaign, body, code):
    refused(dry_run(campaign, body), 422, "invalid-input", code)
