"""Notes and refusals in another language, and from a service that sends only sentences."""

import httpx
import pytest

from tests.campaigns import ADMIN
from tests.commands import vaxalloc
from vaxalloc import Client, ServiceError
from vaxalloc.cli import terminal
from vaxalloc.messages import Reader, current_reader


@pytest.fixture
def faulty(tmp_path):
    rows = "".join(f"n{k},-1\n" for k in range(14))
    (tmp_path / "nodes.csv").write_text(f"node,population\n{rows}")
    return tmp_path


def test_a_file_is_refused_in_the_same_words_here_and_by_a_service(any_api, faulty, monkeypatch):
    upload = ["world", "upload", faulty, "--url", any_api.url, "--token", ADMIN]
    with (
        Client(any_api.url, ADMIN, language="fr") as client,
        pytest.raises(ServiceError) as refusal,
    ):
        client.upload_world(faulty)
    sentence = refusal.value.problem["errors"][0]["message"]
    french = vaxalloc("--language", "fr-CA", "world", "check", faulty).stderr
    assert sentence in french
    assert french == vaxalloc("--language", "fr", *upload).stderr
    assert current_reader.get() == Reader()
    english = vaxalloc("world", "check", faulty).stderr
    assert sentence not in english
    assert english == vaxalloc(*upload).stderr
    monkeypatch.setenv("VAXALLOC_LANGUAGE", "fr")
    assert french == vaxalloc(*upload).stderr


@pytest.mark.wording
def test_many_faults_are_counted_and_listed(faulty):
    first, second, *_ = vaxalloc("--language", "fr", "world", "check", faulty).stderr.splitlines()
    assert first == "Error: Il y a 14 erreurs en tout."
    assert second.startswith("  nodes, ligne 2, colonne")


def test_a_language_that_cannot_be_had_is_named(faulty):
    assert "no catalogue for 'sw'" in vaxalloc("--language", "sw", "world", "check", faulty).stderr
    assert "not 'français'" in vaxalloc("--language", "français", "world", "check", faulty).stderr


@pytest.mark.wording
def test_the_client_words_a_proxys_refusal_in_its_language(monkeypatch):
    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lambda *_: httpx.Response(413))
    for language, words in ((None, "A proxy in front"), ("fr-CA", "Un proxy placé")):
        with (
            Client("http://127.0.0.1", "t", language=language) as client,
            pytest.raises(ServiceError, match=f"{words}.*client_max_body_size"),
        ):
            client.create_world({})


@pytest.mark.parametrize(
    "reply",
    [
        {"notes": ["One.", "Two."], "warnings": ["One."]},
        {
            "findings": [
                {"message": "One.", "level": "warning"},
                {"message": "Two.", "level": "note"},
            ]
        },
    ],
)
def test_warnings_are_marked_with_or_without_findings(capsys, reply):
    terminal.show_notes(reply)
    assert capsys.readouterr().err == "  CHECK: One.\n  note: Two.\n"


def test_a_refusal_without_codes_is_shown_whole(monkeypatch):
    errors = [{"message": "first", "table": "nodes", "row": 2}, {"message": "second"}]
    problem = {"detail": "There are 70 faults in all.", "errors": errors}
    reply = httpx.Response(422, json=problem, headers={"Content-Type": "application/problem+json"})
    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lambda *_: reply)
    lines = vaxalloc("world", "list", "--token", "t").stderr.splitlines()
    for words, line in zip((problem["detail"], "first", "second"), lines, strict=True):
        assert words in line
