import json
import socket
import threading
from contextlib import ExitStack, closing, contextmanager, suppress
from getpass import getuser

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families
from sqlalchemy import make_url, update

from tests import worlds
from tests.api.test_equivalence import WORLD, check_against_core
from tests.campaigns import Campaign, ok, refused
from tests.commands import vaxalloc, wait_for
from vaxalloc import Client, simulate
from vaxalloc.cli.local import local_service
from vaxalloc.service.api.routes import weeks
from vaxalloc.service.storage import schema
from vaxalloc.service.storage.database import Database

LOGGING = {"VAXALLOC_LOG_LEVEL": "info"}


def log_lines(service):
    return [json.loads(line) for line in service.log.read_text().splitlines() if line[:1] == "{"]


def test_two_workers_act_and_count_as_one(new_database):
    with (
        local_service(new_database(), workers=2, environment=LOGGING) as service,
        Client(service.url, service.token) as client,
    ):

        def probes():
            return [line for line in log_lines(service) if line.get("route") == "/health"]

        def both_have_answered():
            httpx.get(f"{service.url}/health", trust_env=False)
            return len({line["process"] for line in probes()}) == 2

        wait_for(both_have_answered)
        text = httpx.get(f"{service.url}/metrics", trust_env=False).text
        samples = [s for family in text_string_to_metric_families(text) for s in family.samples]
        counted = {s.name: s.value for s in samples if s.labels.get("route") == "/health"}
        assert counted["vaxalloc_requests_total"] == len(probes())
        assert counted["vaxalloc_request_seconds_count"] == len(probes())

        terms = {"sharing": {"mechanism": "flow"}, "weeks": 10, "seed": 1, "simulation": {}}
        started = client.create_campaign(client.create_world(WORLD)["id"], **terms)
        check_against_core(simulate(client, started, clients=started["tokens"]))


def test_logs_have_request_ids_and_no_token_and_a_shutdown_finishes_what_has_begun():
    with (
        local_service(environment=LOGGING) as service,
        Client(service.url, service.token) as client,
        httpx.Client(base_url=service.url, trust_env=False) as http,
    ):
        started = client.create_campaign(client.create_world(worlds.small())["id"])
        token, path = started["tokens"]["FR"], f"/v1/campaigns/{started['id']}/agents"
        http.headers["Authorization"] = f"Bearer {token}"
        for mistake in (f"{path}/{token}", f"{path}/FR?token={token}", f"/{service.token}"):
            assert http.get(mistake, headers={"X-Request-ID": token}).headers["X-Request-ID"]

        def slowly():
            yield b"{"
            client.me()  # by its answer, the server has taken up this request too
            service.process.terminate()
            wait_for(lambda: "Shutting down" in service.log.read_text())
            yield b"}"

        headers = {"X-Request-ID": "mine-7"}
        reply = http.put(f"{path}/FR/weeks/1/allocation", content=slowly(), headers=headers)
        assert (reply.status_code, reply.headers["X-Request-ID"]) == (201, "mine-7")
        assert service.process.wait(30) == 0
        [line] = [line for line in log_lines(service) if line.get("request_id") == "mine-7"]
        assert [line[k] for k in ("status", "campaign", "agent", "week")] == [
            201,
            started["id"],
            "FR",
            1,
        ]
        assert all(secret not in service.log.read_text() for secret in (token, service.token))


def test_a_failure_of_ours_names_its_request_and_stores_nothing(api, monkeypatch, caplog):
    campaign, close_week = api.start(), weeks.closing.close_week
    monkeypatch.setattr(weeks.closing, "close_week", lambda *a: close_week(*a) and 1 / 0)
    before, reply = api.contents(), campaign.close()
    refused(
        reply, 500, "internal-error", "service-failed", request_id=reply.headers["X-Request-ID"]
    )
    assert "ZeroDivisionError" in caplog.text
    assert api.contents() == before


def test_a_busy_database_is_a_503_that_passes_and_holds_up_no_reader(serving, new_database):
    url = new_database()
    with serving(url, busy_seconds=0.2) as api, closing(Database(url)) as other:
        campaign = api.start()
        with other.write() as tx:
            tx.exec_driver_sql("UPDATE campaigns SET week = week")
            reply = campaign.allocate()
            assert refused(reply, 503, "database-unavailable")["cause"] == "busy"
            assert reply.headers["Retry-After"] == "1"
            assert campaign.compartments()
        ok(campaign.allocate(), 201)


@contextmanager
def relay(port, target):
    """Pass connections on to a server until the block ends, and then cut them all."""
    sockets = [listener := socket.create_server(("127.0.0.1", port))]

    def copy(source, sink):
        with suppress(OSError):
            while data := source.recv(65536):
                sink.sendall(data)

    def accept():
        with suppress(OSError):
            while True:
                pair = [listener.accept()[0], socket.create_connection(target)]
                sockets.extend(pair)
                for ends in (pair, pair[::-1]):
                    threading.Thread(target=copy, args=ends, daemon=True).start()

    threading.Thread(target=accept, daemon=True).start()
    try:
        yield listener.getsockname()[1]
    finally:
        for each in sockets:
            with suppress(OSError), each:
                each.shutdown(socket.SHUT_RDWR)


def test_a_lost_database_is_a_503_until_it_is_back(serving, new_postgres):
    url = make_url(new_postgres())
    target = (url.host, url.port or 5432)
    with ExitStack() as link:
        port = link.enter_context(relay(0, target))
        with serving(url.set(host="127.0.0.1", port=port).render_as_string(False)) as api:
            campaign = api.start()
            link.close()
            for reply in (campaign.allocate(), api("GET", "/ready")):
                refused(reply, 503, "database-unavailable")
            ok(api("GET", "/health"))
            link.enter_context(relay(port, target))
            ok(api("GET", "/ready"))
            ok(campaign.allocate(), 201)


def test_a_percent_sign_in_the_password_or_path_is_no_trouble(new_database):
    url = make_url(new_database())
    if url.host:  # a server that trusts its clients ignores the password
        url = url if url.password else url.set(username=url.username or getuser(), password="5%o%")
    else:
        url = url.set(database=url.database + "100%")
    result = vaxalloc("db", "upgrade", "--database", url.render_as_string(hide_password=False))
    assert "has format" in result.stdout


def test_a_backup_of_a_running_service_restores_to_either_database(
    serving, new_database, new_sqlite, tmp_path
):
    for number, (source, target) in enumerate(
        [(new_database(), new_sqlite()), (new_sqlite(), new_database())]
    ):
        file = tmp_path / f"{number}.backup"
        with serving(source) as api:
            campaign = api.start(simulation={}, sharing={"mechanism": "flow"})
            ok(campaign.close(1))
            ok(campaign.allocate(2))
            assert vaxalloc("db", "backup", file, "--database", source).exit_code == 0
            if live := api.database.file:
                assert "Part of" in vaxalloc("db", "restore", live, "--database", target).stderr
            contents, expected = api.contents(), ok(campaign.close(2))
        assert "exists already" in vaxalloc("db", "backup", file, "--database", source).stderr
        assert "not empty" in vaxalloc("db", "restore", file, "--database", source).stderr
        assert vaxalloc("db", "restore", file, "--database", target).exit_code == 0
        with serving(target) as api:
            assert {name: {*map(repr, rows)} for name, rows in api.contents().items()} == {
                name: {*map(repr, rows)} for name, rows in contents.items()
            }
            campaign = Campaign(api, campaign.started)
            ok(campaign.allocate(2), 200)
            assert ok(campaign.close(2)) == expected


def test_a_negative_zero_does_not_stop_a_backup(serving, new_database, tmp_path):
    with serving(source := new_database()) as api:
        campaign = api.start(vaccine={"keeps": True})
        ok(campaign.close(1, "skip"))
        ok(campaign.allocate(2))
        ok(campaign.deliver(2, {"a": 1000, "b": 1000, "c": 1001}))
        ok(campaign.close(2))
        with api.database.write() as tx:  # as older databases may hold one
            tx.execute(update(schema.agents).values(base_budget=-0.0))
    assert vaxalloc("db", "backup", tmp_path / "backup", "--database", source).exit_code == 0


@pytest.mark.parametrize("content", [b"", b"not a database, but long enough to be read as one"])
def test_what_is_not_a_backup_is_not_restored(tmp_path, content):
    (tmp_path / "file").write_bytes(content)
    result = vaxalloc("db", "restore", tmp_path / "file", "--database", f"sqlite:///{tmp_path}/x")
    assert (result.exit_code, "is not a" in result.stderr) == (1, True)
    assert not (tmp_path / "x").exists()
