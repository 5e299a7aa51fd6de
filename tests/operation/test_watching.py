"""What the log and the metrics say of the service's own work."""

import json
from collections import Counter

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.campaigns import ADMIN, Api, ok
from tests.commands import wait_for
from vaxalloc.cli.local import local_service
from vaxalloc.service.api.routes import operation


@pytest.fixture(scope="module")
def service():
    environment = {"VAXALLOC_LOG_LEVEL": "info", "VAXALLOC_ADMIN_TOKEN": ADMIN}
    with local_service(workers=2, environment=environment) as running:
        yield running


@pytest.fixture
def workers(service):
    """Each request has a connection of its own, so that either worker may take it."""
    with httpx.Client(
        base_url=service.url, trust_env=False, headers={"Connection": "close"}
    ) as http:
        yield Api(http, service.url, None)


def logged(service):
    return [json.loads(line) for line in service.log.read_text().splitlines() if line[:1] == "{"]


def counts(api, name):
    families = text_string_to_metric_families(api("GET", "/metrics").text)
    samples = (
        s for family in families for s in family.samples if s.name == f"vaxalloc_{name}_total"
    )
    return Counter({"".join(s.labels.values()): s.value for s in samples})


def test_what_was_stored_is_counted_and_no_dry_run_or_retry(workers):
    campaign = workers.start()
    before, earlier = counts(workers, "actions"), len(ok(campaign("GET", "/history"))["history"])
    ok(campaign.allocate(params={"dry_run": True}))
    ok(campaign("POST", "/weeks/1/close?dry_run=true", {"absent": "decide"}))
    assert counts(workers, "actions") == before
    for _ in range(2):
        ok(campaign.allocate())
        ok(campaign.deliver(1, {"a": 5}))
    for _ in range(2):
        ok(campaign.close(1, "decide"))
    lines = ok(campaign("GET", "/history"))["history"][earlier:]
    stored = {"allocate": 2, "send-deliveries": 1, "close": 1}  # The close allocates for NG.
    assert counts(workers, "actions") - before == stored
    assert Counter(line["action"] for line in lines) == stored


def test_refusals_add_up_over_workers_whatever_their_status(service, workers):
    before = counts(workers, "refusals")

    def refusals():
        return [line for line in logged(service) if line.get("request_id") == "quiet"]

    def both_have_refused():
        headers = {"Prefer": "refusals=200", "X-Request-ID": "quiet"}
        ok(workers("GET", "/v1/worlds/none", headers=headers), 200)
        return len({line["process"] for line in refusals()}) == 2

    wait_for(both_have_refused)
    workers("GET", "/v1/me", token=None)
    workers("PUT", "/v1/me")
    workers("GET", "/v1/worlds?limit=many")
    others = {"unauthenticated": 1, "method-not-allowed": 1, "invalid-input": 1}
    assert counts(workers, "refusals") - before == others | {"not-found": len(refusals())}
    assert {line["refusal"] for line in refusals()} == {"not-found"}


def test_a_failure_of_the_service_is_counted(any_api, monkeypatch):
    monkeypatch.setattr(operation.readiness, "check", lambda _: 1 / 0)
    before = counts(any_api, "refusals")
    any_api("GET", "/ready")
    assert counts(any_api, "refusals") - before == {"internal-error": 1}


def test_the_log_has_a_users_id_and_neither_name_nor_token(service, workers):
    campaign = workers.start()
    user = ok(campaign("POST", "/users", {"name": "Head of surveillance", "role": "viewer"}))
    mark = {"X-Request-ID": "whose"}
    campaign("GET", "/agents/FR", token=user["token"], headers=mark)
    campaign("POST", "/weeks/1/close", token=user["token"], headers=mark)
    campaign("GET", "/agents/FR", headers=mark)
    lines = [line for line in logged(service) if line.get("request_id") == "whose"]
    found = [(line["status"], line.get("user")) for line in lines]
    assert found == [(200, user["id"]), (403, user["id"]), (200, None)]
    assert all(user[secret] not in service.log.read_text() for secret in ("name", "token"))
