"""Small inputs that could make a worker do, or hold, far more than their size suggests."""

import tracemalloc
from datetime import date, timedelta

import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.counts import TERMS, get, send, series, steady
from tests.findings import told
from vaxalloc.service.storage import counts


@pytest.fixture(scope="module")
def large(any_api):
    return any_api.world(worlds.single(*[{"population": 1000}] * 21_000, doses=100))["id"]


def peak_megabytes(work):
    tracemalloc.start()
    try:
        work()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    ("rows", "query"),
    [
        ([f"n0,{date(2001, 1, 1) + timedelta(k)},,1" for k in range(7300)], "?missing=zero"),
        ([f"n0,{date(2001, 1, 7) + timedelta(7 * k)},,1" for k in range(900)], "?missing=zero"),
        ([f"n0,{date(2001, 1, 1) + timedelta(99 * k)},1,1" for k in range(70)], "?missing=zero"),
        ([f"n{k},{y}-12-31,365,1" for k in range(21_000) for y in range(2016, 2020)], ""),
    ],
    ids=["days", "weeks", "scattered", "years"],
)
def test_counts_that_would_cover_too_many_weeks_are_refused(any_api, large, rows, query):
    reply = send(any_api.start(large, **TERMS), "\n".join(["node,date,days,cases", *rows]), query)
    refused(reply, 422, "over-limit", "over-limit", variable="VAXALLOC_MAX_COUNTS")


def test_short_rows_under_very_many_dates_are_refused(any_api, large):
    head = ",".join(str(date(2001, 1, 1) + timedelta(k)) for k in range(5000))
    text = "\n".join([f"node,{head}", *(f"n{k},1" for k in range(20_000))])
    refused(
        send(any_api.start(large, **TERMS), text),
        422,
        "invalid-input",
        "rows-far-too-short",
        limit=1_000_000,
    )


def test_a_stray_date_is_warned_of_and_costs_nothing_later(any_api, large):
    campaign = any_api.start(large, **TERMS)
    reply = ok(send(campaign, "node,date,cases\nn0,1970-01-01,1\nn1,2021-02-21,2"))
    told(
        reply["findings"][0],
        "date-far-from-others",
        level="warning",
        value="1970-01-01",
        rows=[{"row": 2}],
    )
    assert peak_megabytes(lambda: (ok(send(campaign, steady())), series(campaign))) < 20


def test_one_more_count_reads_as_much_after_many_uploads_as_after_few(any_api, monkeypatch):
    campaign, read = any_api.start(worlds.single({"population": 9000}), **TERMS), []
    unpacked = counts.unpacked
    monkeypatch.setattr(counts, "unpacked", lambda data: read.append(data) or unpacked(data))
    blocks = []
    for week in range(-79, 1):
        read.clear()
        ok(send(campaign, [{"node": "n0", "week": week, "cases": 5}]))
        blocks.append(len(read))
    assert max(blocks[-8:]) == max(blocks[8:16]) <= 4


def test_one_node_of_many_can_be_forecast(any_api, large):
    campaign = any_api.start(large, **TERMS)
    ok(send(campaign, steady()))
    path = "/weeks/1/forecast?horizon=8&quantiles=" + ",".join(f"0.{k}" for k in range(1, 10))
    refused(campaign.agent("GET", path, agent="A"), 422, "over-limit")
    assert len(get(campaign, f"{path}&node=n1")["forecast"]) == 2 * 8 * 9
