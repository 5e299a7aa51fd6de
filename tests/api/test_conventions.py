import csv
import io
import re

import httpx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests import worlds
from tests.campaigns import ADMIN, Api, ok, refused
from vaxalloc.cli.local import local_service
from vaxalloc.outputs.delimited import to_csv, unmark


@pytest.fixture(scope="module")
def campaign(any_api):
    return any_api.start()


@pytest.mark.parametrize("path", ["/", "/health", "/dashboard/main.js", "/v1/worlds", "/v1/none"])
def test_head_is_get_without_the_body(any_api, path):
    head, get = any_api("HEAD", path), any_api("GET", path)
    assert (head.status_code, head.content) == (get.status_code, b"")
    assert head.headers["Content-Length"] == str(len(get.content))


@pytest.mark.parametrize(
    ("path", "allowed"),
    [
        ("/weeks/1/allocation", "DELETE, GET, HEAD, PUT"),
        ("", "GET, HEAD, PATCH"),
        ("/token", "POST"),
    ],
)
def test_allow_names_every_method(campaign, path, allowed):
    reply = campaign.agent("OPTIONS", path)
    refused(reply, 405, "method-not-allowed")
    assert reply.headers["Allow"] == allowed


@pytest.mark.parametrize(
    ("accept", "expected"),
    [
        ("text/csv;q=0", "json"),
        ("text/csv;q=0.5, application/json", "json"),
        ("application/json;q=0.5, TEXT/CSV", "csv"),
        ("application/json;q=0, */*", "csv"),
        ("text/csv, application/json", "csv"),
        ("*/*, text/csv", "csv"),
        ("text/html, */*;q=0.8", "json"),
    ],
)
def test_accept_is_ranked_by_quality(campaign, accept, expected):
    reply = campaign.agent("GET", "/beliefs", headers={"Accept": accept})
    assert expected in reply.headers["Content-Type"]
    assert reply.headers["Vary"] == "Accept, Accept-Language, Prefer"


def test_etags_may_come_on_several_lines(any_api):
    campaign = any_api.start()
    path, tag = f"{campaign.path}/agents/FR", campaign.agent("GET").headers["ETag"]

    def send(method, name, *tags):
        headers = [("Authorization", f"Bearer {ADMIN}"), *((name, each) for each in tags)]
        return any_api.http.request(method, path, json={"policy": "none"}, headers=headers)

    unchanged = send("GET", "If-None-Match", '"old"', f"W/{tag}")
    assert (unchanged.status_code, unchanged.headers["ETag"], unchanged.text) == (304, tag, "")
    ok(send("GET", "If-None-Match", '"old"'))
    refused(send("PATCH", "If-None-Match", "*"), 412, "stale-etag")
    refused(send("PATCH", "If-Match", '"old"', 'W/"old"'), 412, "stale-etag")
    assert ok(send("PATCH", "If-Match", '"old"', tag))["policy"] == "none"


def test_under_a_sub_path_every_address_given_out_begins_with_it():
    environment = {"VAXALLOC_ADMIN_TOKEN": ADMIN, "VAXALLOC_ROOT_PATH": "health/vax/"}
    with (
        local_service(environment=environment) as service,
        httpx.Client(base_url=service.url, trust_env=False) as http,
    ):
        api = Api(http, service.url, None)
        addresses = [api("POST", "/v1/worlds", worlds.small()).headers["Location"]]
        for page in ("/", "/docs"):
            found = re.findall(r"""(?:src=|href=|url: )["']([^"'#:]+)["']""", api("GET", page).text)
            addresses += [httpx.URL(f"/health/vax{page}").join(link).path for link in found]
        assert len(addresses) > 7
        for address in addresses:
            assert address.startswith("/health/vax/")
            assert api("GET", address.removeprefix("/health/vax")).is_success
        assert ok(api("GET", "/openapi.json"))["servers"] == [{"url": "/health/vax"}]
        assert api("PUT", "/v1/worlds").headers["Allow"] == "GET, HEAD, POST"


@given(st.text("x;,=-@'\"\t\n", min_size=1, max_size=7), st.booleans())
def test_text_stays_text_whatever_a_spreadsheet_splits_on(text, semicolons):
    written = to_csv({"node": ["a"], "name": [text], "doses": [1.5]}, semicolons=semicolons)
    for delimiter in ",;\t":
        rows = [*csv.reader(io.StringIO(written, newline=""), delimiter=delimiter)]
        if delimiter == ",;"[semicolons]:
            assert unmark([rows[1][1]]) == [text]
        if "\n" not in text:  # no id or name holds one
            assert not [cell for row in rows for cell in row if cell.startswith(("=", "-", "@"))]
