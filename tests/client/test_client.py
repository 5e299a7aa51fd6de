import subprocess
import sys
import traceback

import httpx
import numpy as np
import pytest

from tests import worlds
from tests.campaigns import ADMIN
from tests.findings import told
from vaxalloc import Client, ServiceError, UnreachableError, simulate
from vaxalloc.cli.local import free_port


@pytest.fixture
def client(api):
    with Client(api.url, ADMIN) as connected:
        yield connected


def test_importing_the_client_loads_neither_core_nor_the_service():
    heavy = {"vaxalloc.core", "vaxalloc.service", "numpy"}
    code = f"import sys; from vaxalloc import Client; print({heavy} & {{*sys.modules}})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_a_live_week_from_start_to_finish(client):
    body = worlds.single({"population": 100, "infected": 5, "agent": "A B?#1"})
    world = client.create_world({"nodes": body["nodes"], "options": {"defaults": {"doses": 10}}})
    campaign = client.create_campaign(world["id"], weeks=1)
    own = client.with_token(campaign["tokens"]["A B?#1"])
    agent = own.agent(campaign["id"], own.me()["agent"])
    assert agent.update(policy="greedy") == agent.get() == client.agents(campaign["id"])[0]
    assert agent.nodes() == client.nodes(world["id"])
    assert agent.allocate(1, dry_run=True)["spent"] == 10
    agent.allocate(1)
    agent.withdraw(1)
    assert agent.allocate(1, [{"node": "n0", "infected": np.int64(9)}]) == agent.allocation(1)
    assert agent.deliver(1, [{"node": "n0", "doses": 8}]) == agent.deliveries(1)
    assert agent.observe(1, [{"node": "n0", "efficiency": 1}]) == agent.observations(1)
    assert agent.beliefs()[0]["a"] == agent.basis(1)["basis"][0]["a"] + 1
    assert client.close_week(campaign["id"], 1)["totals"]["doses"] == 8
    assert client.transfers(campaign["id"], 2) == []
    assert client.with_token(agent.rotate_token()).me()["campaign"] == campaign["id"]
    with pytest.raises(ServiceError) as refusal:
        agent.get()
    assert (refusal.value.status, refusal.value.kind) == (401, "unauthenticated")
    told(refusal.value.problem, "token-unknown")


def test_losing_every_first_reply_does_nothing_twice(client, monkeypatch):
    def campaign_result():
        world = client.create_world(worlds.small())
        campaign = client.create_campaign(world["id"], weeks=2, seed=1, simulation={})
        series = simulate(client, campaign, clients=["FR"], concurrency=1)
        beliefs = client.agent(campaign["id"], "FR").beliefs()
        client.delete_campaign(campaign["id"])
        client.delete_world(world["id"])
        return series, beliefs, client.worlds(), client.campaigns()

    expected, send, sent = campaign_result(), httpx.HTTPTransport.handle_request, []

    def lossy(transport, request):
        reply = send(transport, request)
        sent.append(request)
        if len(sent) % 2:
            reply.read()
            raise httpx.ReadError("lost")
        return reply

    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lossy)
    assert campaign_result() == expected
    assert len(sent) > 30


@pytest.mark.parametrize("status", [429, 503])
def test_a_busy_service_is_given_the_time_it_asks_for(client, monkeypatch, status):
    replies = iter(
        [httpx.Response(status, headers={"Retry-After": "3"}), httpx.Response(200, json={})]
    )
    pauses = []
    monkeypatch.setattr(httpx.HTTPTransport, "handle_request", lambda *_: next(replies))
    monkeypatch.setattr("vaxalloc.client.transport.time.sleep", pauses.append)
    assert client.me() == {}
    assert 3 < pauses[0] < 4


def test_the_client_gives_up_on_a_service_that_is_not_there():
    url = f"http://127.0.0.1:{free_port()}"
    with Client(url, "t", retry_seconds=0.1) as client, pytest.raises(UnreachableError, match=url):
        client.me()


def test_a_token_is_trimmed_and_never_shown(client):
    assert client.with_token(ADMIN + "\n").me()["role"] == "coordinator"
    for token in ("secret\nmore", "secreté"):
        with pytest.raises(UnreachableError, match="token") as failure:
            client.with_token(token).me()
        assert "secret" not in "".join(traceback.format_exception(failure.value))


def test_a_password_in_the_url_neither_replaces_the_token_nor_shows(api):
    with Client(api.url.replace("//", "//user:hidden@"), ADMIN) as client:
        assert client.me()["role"] == "coordinator"
    url = f"http://user:hidden@127.0.0.1:{free_port()}"
    with Client(url, "t", retry_seconds=0) as client, pytest.raises(UnreachableError) as failure:
        client.me()
    assert "hidden" not in str(failure.value)
