"""What is estimated, forecast and decided from counts."""

import csv
import io
from datetime import date, timedelta

import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.counts import TERMS, TOWNS, get, send, steady
from tests.findings import codes, told


@pytest.fixture
def campaign(any_api):
    return any_api.start(TOWNS, **TERMS)


def doses(reply):
    found = {row["node"]: row["doses"] for row in ok(reply)["allocations"]}
    return [found.get(f"n{i}", 0) for i in range(4)]


def test_a_part_reported_week_and_a_backlog_are_noted_and_mislead_nobody(campaign):
    days = [date(2021, 1, 4) + timedelta(day) for day in range(49)]
    late = dict.fromkeys(days[28:42], 0) | {days[42]: 1500}
    rows = [{"node": "n0", "date": str(day), "cases": 100} for day in days]
    rows += [{"node": "n1", "date": str(day), "cases": 100} for day in days[:-2]]
    rows += [{"node": "n2", "date": str(day), "cases": late.get(day, 100)} for day in days]
    reply, week = ok(send(campaign, rows)), {"week": 0, "first_day": "2021-02-15"}
    partial = told(reply, "counts-partial-week")
    told(partial, "surprising-count", node={"node": "n1"}, count=500, **week)
    backlog = told(reply, "counts-backlog")
    told(backlog, "surprising-count", node={"node": "n2"}, count=2100, against=700, **week)
    found = get(campaign, "/weeks/1/estimates")["estimates"]
    assert [row["infected"] for row in found] == pytest.approx([found[0]["infected"]] * 4, rel=0.02)


def test_deaths_give_the_scale_and_a_silent_place_borrows_from_the_rest(campaign):
    ok(
        send(
            campaign,
            steady((4000, 4000), 0.04) + [r | {"node": "n2"} for r in steady((4000,), 0.02)],
        )
    )
    found = get(campaign, "/weeks/1/estimates")["estimates"]
    assert [row["reporting"] for row in found[:3]] == pytest.approx([0.25, 0.25, 0.5], rel=0.15)
    assert found[0]["infected"] == pytest.approx(16000 / 0.9, rel=0.05)
    assert found[0]["r_low"] < found[0]["r"] == pytest.approx(1, abs=0.01)
    assert found[3]["low"] < found[2]["low"] < found[0]["high"] < found[3]["high"]


def test_a_forecast_follows_the_trend_in_ordered_quantiles(campaign):
    ok(send(campaign, [r | {"cases": round(700 * 1.3 ** r["week"])} for r in steady()]))
    rows = get(campaign, "/weeks/1/forecast?horizon=2&quantiles=0.9,0.1,0.5&node=n1")["forecast"]
    assert [(r["measure"], r["horizon"]) for r in rows[::3]] == [
        (m, h) for m in ("cases", "deaths") for h in (1, 2)
    ]
    assert 700 < rows[1]["value"] < min(rows[2]["value"], rows[4]["value"], 910)
    hub = campaign.agent("GET", "/weeks/1/forecast?format=hubverse", agent="A").text
    table = [*csv.DictReader(io.StringIO(hub))]
    assert len(table) == 4 * 2 * 4 * 23
    assert [*table[0].values()][:7] == [
        "2021-02-21",
        "wk inc case",
        "1",
        "2021-02-28",
        "n0",
        "quantile",
        "0.01",
    ]


def test_a_slip_is_flagged_everywhere_and_draws_few_doses(campaign):
    rows = steady((700, 700, 700, 1800))
    rows[7]["cases"] = 70_000
    replies = ok(send(campaign, rows)), ok(allocated := campaign.allocate(agent="A"))
    assert doses(allocated)[0] == 0
    tried = ok(campaign("POST", "/weeks/1/close?dry_run=true"))
    assert tried.pop("transfers") == []
    assert tried == ok(campaign.close()) == ok(campaign.close())
    for reply in (*replies, tried):
        slip = told(reply["findings"][0], "surprising-count", node={"node": "n0"}, week=0)
        assert (slip["first_day"], slip["count"], slip["against"]) == ("2021-02-15", 70_000, 700)


@pytest.mark.parametrize(("sharing", "most"), [({}, 9), ({"ceiling": 1.5}, 1.5)])
def test_an_agent_that_over_reports_is_seen_and_can_be_capped(any_api, sharing, most):
    body = worlds.small()
    body["nodes"] = [row | {"infected": 2} for row in body["nodes"]]
    campaign = any_api.start(body, sharing={"mechanism": "flow"} | sharing)
    ok(campaign.allocate(1, [{"node": "x", "infected": 2500}], agent="NG"))
    before = any_api.contents()
    tried = ok(campaign("POST", "/weeks/1/close?dry_run=true", {"absent": "decide"}))
    assert any_api.contents() == before
    first = told(tried["findings"][0], "agent-finding", agent="NG")
    told(first, "infected-against", node="x", infected=2500, expected=pytest.approx(2))
    assert 1.4 < tried["budgets"][1]["budget"] / 200 <= most + 1e-9
    assert (codes(tried)[-1] == "transfers-double-budget") == (most > 2)
    assert sum(row["budget"] for row in tried["budgets"]) == pytest.approx(1700)
    ok(campaign.close())
    assert tried["transfers"] == ok(campaign("GET", "/weeks/2/transfers"))["transfers"]


@pytest.mark.parametrize(
    ("rows", "code", "values", "first"),
    [
        ([], "no-deaths-averted", {}, 1000),
        (steady((0, 0, 0, 0)), "nothing-reported", {"earlier_counts": False}, 1000),
        (steady((900, 100, 100, 100), None), "no-deaths-reported", {}, 4000),
        (
            [{k: v for k, v in r.items() if k != "cases"} for r in steady((900, 100, 100, 100))],
            "no-cases-reported",
            {},
            4000,
        ),
        (steady(weeks=range(-7, -2)), "counts-carried-forward", {"week": -3}, 1000),
    ],
)
def test_with_little_to_go_by_the_allocation_is_sensible_and_says_so(
    campaign, rows, code, values, first
):
    assert not rows or ok(send(campaign, rows))
    reply = campaign.allocate(agent="A")
    assert (doses(reply)[0], sum(doses(reply))) == pytest.approx((first, 4000), rel=1e-3)
    told(reply.json(), code, level="warning", **values)


def test_estimates_stand_in_where_nothing_is_reported_and_revisions_leave_a_decision(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, steady((900, 300, 300, 100))))
    estimated = [row["infected"] for row in get(campaign, "/weeks/1/estimates")["estimates"]]
    decided = ok(campaign.allocate(1, [{"node": "n3", "infected": 0}], agent="A"))
    basis = get(campaign, "/weeks/1/basis")
    assert [row["infected"] for row in basis["basis"]] == pytest.approx([*estimated[:3], 0])
    ok(send(campaign, steady((10, 10, 900, 900))))
    assert (get(campaign, "/weeks/1/basis"), basis["reproduced"]) == (basis, True)
    assert get(campaign, "/weeks/1/allocation")["allocations"] == decided["allocations"]


@pytest.mark.parametrize("absent", ["skip", "decide"])
def test_the_close_sees_the_estimates_of_an_absent_agent(campaign, absent):
    ok(send(campaign, steady()))
    assert ok(campaign.close(1, absent))["totals"]["deaths"] == pytest.approx(4 * 14, rel=0.1)


def test_rows_say_what_they_rest_on_and_a_dry_run_compares_plans(any_api):
    campaign = any_api.start(TOWNS, **TERMS, settings={"floor": 0.5, "max_fraction": 0.015})
    ok(send(campaign, steady((900, 300, 100, 50))))

    def tried(**query):
        return ok(campaign.allocate(agent="A", params={"dry_run": True} | query))

    own = tried()
    rows = {row["node"]: row for row in own["allocations"]}
    assert [rows[f"n{i}"]["limit"] for i in range(4)] == [
        "max_fraction",
        "max_fraction",
        "floor",
        "floor",
    ]
    assert [rows["n1"][k] for k in ("recent_cases", "recent_deaths", "risk")] == [1200, 24, 0.01]
    others = (
        tried(policy="pro-rata"),
        tried(settings='{"floor": 0, "max_fraction": 1}'),
        tried(budget=0),
    )
    assert (
        0
        == others[2]["deaths_averted"]
        < others[0]["deaths_averted"]
        < own["deaths_averted"]
        < others[1]["deaths_averted"]
    )
    refused(
        campaign.allocate(agent="A", params={"policy": "none"}),
        422,
        "invalid-input",
        "only-for-dry-run",
    )


def test_travel_from_a_busy_place_does_not_put_a_quiet_one_first(any_api):
    towns = worlds.single(*[{"population": 100_000}] * 4, doses=4000, beta=1, gamma=0.9)
    flows = [{"origin": a, "destination": b, "flow": 5000} for a, b in (("n0", "n1"), ("n1", "n0"))]
    campaign = any_api.start(towns | {"flows": flows}, **TERMS)
    ok(send(campaign, steady((2000, 10, 600, 600))))
    rows = ok(campaign.agent("PUT", "/weeks/1/allocation?budget=3e5&dry_run=true", agent="A"))
    worth = {row["node"]: row["score"] for row in rows["allocations"]}
    assert worth["n0"] > worth["n2"] > worth.get("n1", 0)


def test_counts_that_come_after_the_allocation_are_flagged_to_both(campaign):
    ok(send(campaign, steady()))
    ok(campaign.allocate(agent="A"), 201)
    assert ok(campaign("POST", "/weeks/1/close?dry_run=true"))["notes"] == []
    late = ok(send(campaign, [{"node": "n1", "week": 0, "cases": 90_000}]))
    assert codes(late, "warning")[-1] == "allocated-before-counts"
    closed = ok(campaign.close())
    since = told(closed["findings"][0], "since-allocation")
    assert (codes(closed, "warning")[0], since["finding"]["values"]["measure"]) == (
        "agent-finding",
        "cases",
    )
    told(since, "surprising-count", node={"node": "n1"}, count=90_000)
