"""Oversized input, against a server whose own memory is capped."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor

import httpx
import psutil
import pytest

from benchmarks.absurd import BODIES
from tests import worlds
from tests.campaigns import ADMIN, Api, ok, refused
from tests.commands import wait_for
from tests.findings import matching, told
from vaxalloc.cli.local import local_service
from vaxalloc.messages import Message

MEGABYTE = 2**20


@pytest.fixture(scope="module")
def service():
    with local_service(environment={"VAXALLOC_ADMIN_TOKEN": ADMIN}) as running:
        if sys.platform == "linux":
            cap = (1200 * MEGABYTE,) * 2
            psutil.Process(running.process.pid).rlimit(psutil.RLIMIT_DATA, cap)
        yield running


@pytest.fixture(scope="module")
def capped(service):
    with httpx.Client(base_url=service.url, trust_env=False, timeout=60) as http:
        yield Api(http, service.url, None)


@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_over_the_limit_is_refused(capped, chunked):
    pieces = [b" " * MEGABYTE] * 33
    reply = capped("POST", "/v1/campaigns", content=iter(pieces) if chunked else b"".join(pieces))
    refused(reply, 413, "too-large", "settings-body-too-large", limit=64 * 1024)


@pytest.mark.parametrize(
    ("piece", "times"), [(b"[", 50_000), (b'{"a":', 50_000), (b"[[]],", 6_000_000)]
)
def test_deep_or_hollow_json_is_refused(capped, piece, times):
    body = b"[" + piece * times + b"0]"
    refused(capped("POST", "/v1/worlds", content=body), 400, "malformed-body")
    refused(capped("POST", "/v1/campaigns", content=body[:60_000]), 400, "malformed-body")


@pytest.mark.parametrize("name", BODIES)
def test_an_absurd_body_is_refused_in_few_words_and_little_memory(capped, name):
    (method, path, options), campaign = BODIES[name](), capped.start()
    path = path if path[:1] == "/" else f"{campaign.path}/agents/FR/{path}".rstrip("/")
    reply = capped(method, path, **options)
    assert reply.status_code in (400, 413, 422)
    assert len(reply.content) < 20_000
    assert not any(matching(reply.json(), code) for code in ("build-too-slow", "build-too-large"))


def test_a_million_empty_rows_below_a_report_are_no_obstacle(capped):
    report = b"node,infected,,\r\na,7,,\r\n" + b",,,\r\n" * 1_048_574
    campaign = capped.start()
    ok(campaign.allocate(content=report, headers={"Content-Type": "text/csv"}), 201)
    assert campaign.compartments()["a"]["infected"] == 7


def town(count):
    rows = (f"{i},100,{i % 300 / 1000},{i // 300 / 1000}" for i in range(count))
    return "\n".join(["node,population,latitude,longitude", *rows])


def test_a_small_file_that_would_make_billions_of_links_is_refused(capped):
    reply = capped("POST", "/v1/worlds", files={"nodes": town(70_000)})
    refused(reply, 422, "over-limit", "over-limit", variable="VAXALLOC_MAX_LINKS")
    told(reply.json(), "too-many-ground-pairs")


def test_other_requests_are_answered_while_a_large_world_is_built(service, capped):
    campaign, server = capped.start(), psutil.Process(service.process.pid)
    files = {"nodes": town(150_000), "options": json.dumps({"ground_radius_km": 0.12})}
    with ThreadPoolExecutor(1) as thread:
        upload = thread.submit(capped, "POST", "/v1/worlds", files=files)
        wait_for(lambda: server.children() or upload.done())
        [builder] = server.children()
        builder.suspend()  # however long it takes
        try:
            ok(campaign.allocate())
            ok(campaign.close())
        finally:
            builder.resume()
        assert ok(upload.result())["nodes"] == 150_000


@pytest.mark.parametrize(
    ("limit", "value", "body"),
    [
        ("nodes", 5, {"json": worlds.small()}),
        ("agents", 1, {"json": worlds.small()}),
        ("links", 11, {"json": worlds.small()}),
        ("substeps", 2, {"json": worlds.single({"population": 9}, beta=2.5)}),
        ("world_bytes", 300, {"files": {"nodes": town(100)}}),
        ("build_seconds", 0.05, {"files": {"nodes": town(150_000)}}),
        ("build_bytes", 50 * MEGABYTE, {"files": {"nodes": town(150_000)}}),
    ],
)
def test_each_limit_on_a_world_can_be_set_and_names_itself(serving, new_sqlite, limit, value, body):
    with serving(new_sqlite(), **{f"max_{limit}": value}) as api:
        reply = api("POST", "/v1/worlds", **body)
        assert reply.status_code in (413, 422)
        named = {"variable": f"VAXALLOC_MAX_{limit.upper()}", "limit": value}
        code, values = {
            "world_bytes": ("body-too-large", named),
            "build_seconds": ("build-too-slow", {"seconds": value}),
            "build_bytes": ("build-too-large", {"limit": value}),
        }.get(limit, ("over-limit", named))
        told(reply.json(), code, **values)
        assert not any(api.contents().values())


@pytest.mark.wording
def test_the_limits_on_building_name_their_settings():
    assert "VAXALLOC_MAX_BUILD_SECONDS" in str(Message("build-too-slow", seconds=1))
    assert "VAXALLOC_MAX_BUILD_BYTES" in str(Message("build-too-large", limit=1))
