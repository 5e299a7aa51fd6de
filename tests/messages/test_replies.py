"""Findings, faults and history lines over HTTP: the same data in every language and wording."""

import json

import pytest

from tests.campaigns import ok, refused
from tests.findings import told

FRENCH = {"Accept-Language": "fr"}
PLANNER = {"Prefer": "wording=planner"}
SENTENCES = {"message", "notes", "warnings", "detail", "title", "summary"}


def without_sentences(reply):
    if isinstance(reply, dict):
        return {k: without_sentences(v) for k, v in reply.items() if k not in SENTENCES}
    return [*map(without_sentences, reply)] if isinstance(reply, list) else reply


@pytest.fixture(scope="module")
def campaign(api):
    campaign = api.start(start_date="2027-01-04", policy="attack-rate")
    rows = [{"node": node, "week": -3, "cases": 9} for node in ("a", "b", "{ $nowhere }")]
    counts = {"surveillance": rows}
    ok(campaign.agent("POST", "/surveillance", counts, params={"skip_unknown": True}))
    ok(campaign.allocate(), 201)
    ok(campaign.close())
    return campaign


@pytest.mark.parametrize("headers", [FRENCH, PLANNER, FRENCH | PLANNER])
@pytest.mark.parametrize(
    ("method", "path"),
    [
        ("GET", "/agents/FR/weeks/1/allocation"),
        ("GET", "/agents/FR/weeks/2/estimates"),
        ("GET", "/history"),
        ("POST", "/weeks/1/close"),
        ("GET", "/agents/FR/surveillance?node=nowhere"),
    ],
)
def test_only_the_sentences_depend_on_the_reader(campaign, method, path, headers):
    ours, theirs = campaign(method, path).json(), campaign(method, path, headers=headers).json()
    assert ours != theirs
    assert without_sentences(ours) == without_sentences(theirs)


def test_notes_and_warnings_are_the_findings_sentences(campaign):
    reply = ok(campaign.agent("GET", "/weeks/1/allocation", headers=FRENCH))
    findings = reply["findings"]
    assert {each["level"] for each in findings} >= {"warning"}
    assert reply["notes"] == [each["message"] for each in findings]
    assert reply["warnings"] == [each["message"] for each in findings if each["level"] == "warning"]


def test_what_an_upload_skipped_is_a_fact_and_its_names_stay_text(campaign):
    overview = ok(campaign.agent("GET", "/weeks/1/overview", headers=FRENCH))
    finding = told(overview, "unknown-places-skipped", rows=1)
    assert "{ $nowhere }" in finding["message"]
    assert overview["skipped"] == [finding["message"]]


def test_the_headings_of_a_file_are_the_same_in_french(campaign):
    english, french = (
        campaign("GET", "/history?format=csv", headers=each).text.splitlines()
        for each in ({}, FRENCH)
    )
    assert english[0] == french[0]
    assert english[1] != french[1]


def test_a_header_of_notes_fits_a_proxys_buffer(any_api):
    campaign = any_api.start()
    headings = ",".join(f"{'é' * 70}{n}" for n in range(20))
    names = "\n".join(f"{'ж' * 70}{n},0,5{',1' * 20}" for n in range(20))
    file = f"Place,week,cases,{headings}\na,0,1{',1' * 20}\n{names}"
    params = {"format": "csv", "skip_unknown": True, "columns": "node=Place"}
    reply = campaign.agent("POST", "/surveillance", content=file, params=params, headers=FRENCH)
    assert json.loads(reply.headers["notes"])
    assert len(reply.headers["notes"]) < 3000


@pytest.mark.wording
def test_a_refusal_in_french(campaign):
    reply = campaign("GET", "/agents/fr", headers=FRENCH)
    problem = refused(reply, 404, "not-found", "no-such-agent", agent="fr", nearest="FR")
    assert reply.headers["content-language"] == "fr"
    assert problem["title"] == "Introuvable"
    assert problem["detail"].replace("\xa0", " ") == (
        "La campagne n\u2019a pas de pays « fr » (vouliez-vous dire « FR » ?)."
    )
