"""Two services on one database, so that no lock inside a process can stand in for the real ones."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from threading import Barrier

import pytest

from tests import worlds
from tests.campaigns import Campaign, ok


@pytest.fixture(scope="module")
def services(serving, new_database):
    database = new_database()
    with serving(database) as first, serving(database) as second:
        yield first, second


def at_once(*calls):
    start = Barrier(len(calls))

    def run(call):
        start.wait()
        return call()

    with ThreadPoolExecutor(len(calls)) as threads:
        return [*threads.map(run, calls)]


def on_both(services, *arguments, **terms):
    started = services[0].start(*arguments, **terms).started
    return [Campaign(api, started) for api in services]


def test_simultaneous_allocations_make_one_decision(services):
    sides = on_both(services)
    for week in range(1, 6):
        reports = [[{"node": "a", "infected": 10 + i}] for i in range(4)]
        replies = at_once(*(partial(sides[i % 2].allocate, week, r) for i, r in enumerate(reports)))
        statuses = [reply.status_code for reply in replies]
        assert sorted(statuses) == [201, 409, 409, 409]
        assert sides[0].compartments(week)["a"]["infected"] == 10 + statuses.index(201)
        ok(sides[1].close(week))


def test_simultaneous_closes_make_one_step(services):
    sides, alone = on_both(services, simulation={}), services[0].start(simulation={})
    for week in range(1, 6):
        replies = at_once(*(partial(side.close, week) for side in sides * 2))
        assert [*map(ok, replies)] == [ok(alone.close(week))] * 4
    assert sides[0].beliefs() == alone.beliefs()


def test_an_allocation_racing_the_close_counts_wholly_or_not_at_all(services):
    sides = on_both(services, budget_scale=0.05)
    for week in range(1, 13):
        allocation, close = at_once(
            partial(sides[0].allocate, week), partial(sides[1].close, week, "skip")
        )
        expected = {201: 75, 409: 0}[allocation.status_code]
        assert ok(close)["totals"]["doses"] == pytest.approx(expected)


def test_sixteen_writers_and_an_export_lose_no_update(services):
    world = worlds.single(*[{"population": 100}] * 64, doses=6400)
    sides = on_both(services, world)
    ok(sides[0].allocate(agent="A"))

    def write(writer):
        for node in range(writer, 64, 16):
            ok(sides[writer % 2].observe(1, {f"n{node}": 1}, agent="A"))

    def export():
        for _ in range(10):
            assert len(sides[0].agent("GET", "/beliefs?format=csv", agent="A").text.split()) == 65

    at_once(export, *(partial(write, writer) for writer in range(16)))
    assert [row["a"] for row in sides[1].beliefs(agent="A").values()] == [2] * 64


def test_simultaneous_requests_under_one_key_make_one_campaign(services):
    body, key = {"world": services[0].world()["id"]}, {"Idempotency-Key": "twins"}
    calls = (partial(api, "POST", "/v1/campaigns", body, headers=key) for api in services * 2)
    assert len({ok(reply)["id"] for reply in at_once(*calls)}) == 1


def test_requests_racing_a_deletion_succeed_or_find_nothing(services):
    for _ in range(5):
        ours, theirs = on_both(services)
        replies = at_once(partial(theirs, "DELETE"), ours.allocate, ours.close)
        assert replies[0].status_code == 204
        assert {reply.status_code for reply in replies[1:]} <= {200, 201, 401, 404, 409}
        assert ours.started["id"] not in repr(services[0].contents())
