"""The allow-list for other sites' pages, and the warning about a weak token."""

import random

import pytest

from tests.campaigns import ok
from tests.commands import vaxalloc
from vaxalloc.cli.local import local_service
from vaxalloc.service.api.routes import operation
from vaxalloc.service.settings import Settings, is_guessable

SITE = "https://maps.example.org"
ASKING = {
    "Access-Control-Request-Method": "PATCH",
    "Access-Control-Request-Headers": "authorization,content-type,idempotency-key,if-match,prefer",
}
ALLOWED = "Access-Control-Allow-Origin"


@pytest.fixture(scope="module")
def open_api(serving, new_sqlite):
    origins = "http://localhost:5173, HTTPS://Maps.example.org:443/"
    with serving(new_sqlite(), cors_origins=origins) as api:
        yield api


def test_no_other_site_is_allowed_by_default(any_api):
    for method in ("OPTIONS", "GET"):
        assert ALLOWED not in any_api(method, "/v1/me", headers={"Origin": SITE} | ASKING).headers


def test_a_listed_site_may_send_and_read_the_apis_headers(open_api):
    asked = open_api("OPTIONS", "/v1/me", token=None, headers={"Origin": SITE} | ASKING)
    assert (asked.status_code, asked.headers[ALLOWED]) == (200, SITE)
    campaign, origin = open_api.start(), {"Origin": SITE}
    replies = [
        campaign.agent("GET", headers=origin),
        campaign.agent("GET", "/nodes?format=csv&limit=1", headers=origin),
        campaign.allocate(params={"format": "csv"}, headers=origin),
        campaign("POST", "/users", {"name": "A", "role": "viewer"}, headers=origin),
        open_api("GET", "/v1/worlds/none", headers=origin | {"Prefer": "refusals=200"}),
        open_api("GET", "/v1/me", token=None, headers=origin),
    ]
    always_read = {"cache-control", "content-language", "content-length", "content-type"}
    for_browsers = {"date", "server", "vary", "x-content-type-options"}
    for reply in replies:
        assert reply.headers[ALLOWED] == SITE
        assert {"Origin", "Accept-Language"} <= {*reply.headers["Vary"].split(", ")}
        exposed = {*reply.headers["Access-Control-Expose-Headers"].lower().split(", ")}
        hidden = {*reply.headers} - exposed - always_read - for_browsers
        assert hidden == {"access-control-allow-origin", "access-control-expose-headers"}
    assert replies[-1].status_code == 401


def test_a_listed_site_can_read_a_failure_of_the_service(open_api, monkeypatch):
    monkeypatch.setattr(operation.readiness, "check", lambda _: 1 / 0)
    reply = open_api("GET", "/ready", headers={"Origin": SITE})
    assert (reply.status_code, reply.headers[ALLOWED]) == (500, SITE)


@pytest.mark.parametrize("origin", ["http://maps.example.org", f"{SITE}.example.net", "null"])
def test_any_other_site_is_not_allowed(open_api, origin):
    for method in ("OPTIONS", "GET"):
        assert (
            ALLOWED not in open_api(method, "/v1/me", headers={"Origin": origin} | ASKING).headers
        )
    ok(open_api("GET", "/v1/me"))


@pytest.mark.parametrize("origin", ["*", "maps.example.org", f"{SITE}/page"])
def test_what_is_no_origin_is_named(monkeypatch, origin):
    monkeypatch.setenv("VAXALLOC_CORS_ORIGINS", f"{SITE},{origin}")
    result = vaxalloc("world", "check", "earth")
    assert result.exit_code == 1
    assert all(words in result.stderr for words in ("VAXALLOC_CORS_ORIGINS", f"'{origin}'"))


@pytest.mark.parametrize(
    "token",
    [
        "x",
        "k3Jq9zLw",
        "a" * 64,
        "hunter2" * 8,
        "1234567890" * 4,
        "abcdefghijklmnopqrstuvwxyz",
        "my-secret-admin-password-2027",
    ],
)
def test_a_short_or_regular_token_is_guessable(token):
    assert is_guessable(token)


def test_a_random_token_draws_no_warning():
    seeded = random.Random(1)
    assert not any(is_guessable(seeded.randbytes(16).hex()) for _ in range(1000))
    assert Settings(admin_token=seeded.randbytes(32).hex()).warnings() == []
    assert Settings(admin_token=None).warnings() == []


def test_a_weak_token_draws_a_warning_that_does_not_show_it():
    with local_service(environment={"VAXALLOC_ADMIN_TOKEN": "hunter2"}) as service:
        output = service.log.read_text()
    [warning] = Settings(admin_token="hunter2").warnings()
    printed, logged = (line for line in output.splitlines() if warning in line)
    assert printed.startswith("Warning: ")
    assert '"level": "warning"' in logged
    assert "hunter2" not in output
