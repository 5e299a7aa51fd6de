"""Each reply's sentences are in the language and the words that its request asks for."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from vaxalloc.messages import Message, Reader, current_reader
from vaxalloc.messages.choosing import best_language
from vaxalloc.service.api.routes import operation


def title(kind, language):
    earlier = current_reader.set(Reader(language))
    try:
        return str(Message("problem-title", kind=kind))
    finally:
        current_reader.reset(earlier)


@pytest.mark.parametrize(
    ("accepted", "language"),
    [
        ("fr", "fr"),
        ("FR-ca", "fr"),
        ("fr-CA,en;q=0.9,fr;q=0.8", "fr"),
        ("en-US,en;q=0.9,fr;q=0.8", "en"),
        ("fr, en", "fr"),
        ("en;q=0.2, fr ; q=0.7", "fr"),
        ("sw, fr;q=0.1", "fr"),
        ("sw", "en"),
        ("fry", "en"),
        ("*", "en"),
        ("*, fr;q=0.5", "en"),
        ("en;q=0, *", "fr"),
        ("fr;q=0", "en"),
        ("fr-CA, fr;q=0", "en"),
        ("fr;q=high, ;;,", "en"),
        ("pt-BR", "pt-BR"),
        ("pt-AO", "pt"),
    ],
)
def test_the_best_language_is_chosen(accepted, language):
    assert best_language(accepted, ["en", "fr", "pt", "pt-BR"]) == language


def test_readers_at_the_same_time_each_get_their_own_language(any_api):
    def ask(language):
        headers = {"Accept-Language": language} if language else {}
        return any_api.http.get("/v1/nothing", headers=headers)

    asked = ["fr", None, "fr", "en"] * 5
    with ThreadPoolExecutor(4) as threads:
        replies = [*threads.map(ask, asked)]
    assert title("not-found", "fr") != title("not-found", "en")
    for language, reply in zip(asked, replies, strict=True):
        assert reply.headers["Content-Language"] == (language or "en")
        assert reply.json()["title"] == title("not-found", language or "en")


def test_a_failure_of_the_service_is_in_the_readers_language(any_api, monkeypatch):
    monkeypatch.setattr(operation.readiness, "check", lambda _: 1 / 0)
    reply = any_api.http.get("/ready", headers={"Accept-Language": "fr"})
    assert (reply.status_code, reply.headers["Content-Language"]) == (500, "fr")
    assert reply.json()["title"] == title("internal-error", "fr")


@pytest.mark.parametrize(
    ("lines", "wording"),
    [
        ([], "program"),
        (["wording=planner"], "planner"),
        (['refusals=200, Wording = "paper"'], "paper"),
        (["refusals=200", "wording=planner"], "planner"),
        (["wording=poet"], "program"),
    ],
)
def test_the_wording_reaches_a_routes_thread(any_api, monkeypatch, lines, wording):
    seen = []
    monkeypatch.setattr(operation.readiness, "check", lambda _: seen.append(current_reader.get()))
    reply = any_api.http.get("/ready", headers=[("Prefer", line) for line in lines])
    assert seen == [Reader("en", wording)]
    assert "Preference-Applied" not in reply.headers


def test_vary_is_merged_with_the_routes_own(any_api):
    nodes = any_api("GET", f"/v1/worlds/{any_api.world()['id']}/nodes")
    assert nodes.headers.get_list("Vary") == ["Accept, Accept-Language, Prefer"]
    refusal = any_api("GET", "/v1/worlds/none")
    assert sorted(refusal.headers["Vary"].split(", ")) == ["Accept-Language", "Prefer"]
