"""A proxy turns first replies into a 504, after the service has done the work."""

from contextlib import contextmanager

import httpx
import pytest

from tests import worlds
from tests.campaigns import ADMIN
from tests.findings import told
from vaxalloc import Client, ServiceError


@pytest.fixture
def client(api, monkeypatch):
    monkeypatch.setattr("vaxalloc.client.transport.random.uniform", lambda *_: 0)  # No pauses.
    with Client(api.url, ADMIN) as connected:
        yield connected


@pytest.fixture
def campaign(client):
    return client.create_campaign(client.create_world(worlds.small())["id"], seed=1)


@pytest.fixture
def first_tries(monkeypatch):
    """Within this block, a function gives the outcome of each request's first try."""

    @contextmanager
    def through(outcome):
        send, sent = httpx.HTTPTransport.handle_request, []

        def handle(transport, request):
            sent.append(request)
            if len(sent) % 2:
                return outcome(lambda: send(transport, request).read())
            return send(transport, request)

        with monkeypatch.context() as patch:
            patch.setattr(httpx.HTTPTransport, "handle_request", handle)
            yield
        assert sent

    return through


def timed_out(send):
    send()
    return httpx.Response(504)


def not_connected(_):
    raise httpx.ConnectError("refused")


def test_a_user_is_added_once(client, campaign, first_tries):
    with first_tries(timed_out):
        user = client.add_user(campaign["id"], "Planner", "planner")
    assert [each["id"] for each in client.users(campaign["id"])] == [user["id"]]
    assert client.with_token(user["token"]).me()["campaign"] == campaign["id"]
    assert client.add_user(campaign["id"], "Planner", "planner")["id"] != user["id"]


def test_a_live_week_leaves_the_same_history_and_books(client, campaign, first_tries):
    def play(campaign):
        agent = client.agent(campaign, "FR")
        client.revoke_user(campaign, client.users(campaign)[0]["id"])
        agent.update(policy="pro-rata", base_budget=900)
        agent.set_supply([{"week": 2, "doses": 700}])
        agent.report_surveillance([{"node": "a", "week": 0, "cases": 5}])
        agent.withdraw_surveillance()
        agent.allocate(1)
        agent.withdraw(1)
        agent.allocate(1)
        agent.deliver(1, [{"node": "a", "doses": 8}])
        agent.observe(1, [{"node": "a", "efficiency": 1}])
        agent.withdraw_observations(1)
        agent.withdraw_deliveries(1)
        client.close_week(campaign, 1, absent="decide")
        return [each["action"] for each in client.history(campaign)], agent.stock(), agent.beliefs()

    twin = client.create_campaign(campaign["world"], seed=1)
    for each in (campaign, twin):
        client.add_user(each["id"], "Viewer", "viewer")
    expected = play(twin["id"])
    with first_tries(timed_out):
        assert play(campaign["id"]) == expected


def test_the_coordinator_gets_a_working_token_for_an_agent(client, campaign, first_tries):
    with first_tries(timed_out):
        token = client.agent(campaign["id"], "FR").rotate_token()
    assert client.with_token(token).me()["agent"] == "FR"


def test_an_agent_hears_that_its_new_token_was_lost(client, campaign, first_tries):
    agent = client.with_token(campaign["tokens"]["FR"]).agent(campaign["id"], "FR")
    with first_tries(timed_out), pytest.raises(ServiceError) as refusal:
        agent.rotate_token()
    assert (refusal.value.status, refusal.value.kind) == (401, "unauthenticated")
    told(refusal.value.problem, "new-token-lost")
    with pytest.raises(ServiceError) as refusal:
        agent.rotate_token()
    told(refusal.value.problem, "token-unknown")


@pytest.mark.parametrize("outcome", [not_connected, lambda _: httpx.Response(429)])
def test_a_try_that_did_nothing_does_not_hide_a_wrong_id(client, campaign, first_tries, outcome):
    with first_tries(outcome), pytest.raises(ServiceError) as refusal:
        client.revoke_user(campaign["id"], "mistyped")
    assert refusal.value.kind == "not-found"
