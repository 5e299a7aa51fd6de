"""What is said of a decision's worth, and that it rests on the past alone."""

from datetime import date, timedelta

import numpy as np
import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.findings import codes, told
from vaxalloc.service.protocol import surveying

TOWNS = worlds.single(*[{"population": 100_000}] * 4, doses=40_000, beta=1, gamma=0.9)
TERMS = {"policy": "lookahead", "vaccine": {"efficacy": 0.5, "lead_weeks": 3}}


def send(campaign, cases, last_week=0):
    rows = [
        {"node": f"n{node}", "week": last_week + 1 + week - len(cases), "cases": int(count)}
        for (week, node), count in np.ndenumerate(np.array(cases))
    ]
    ok(campaign.agent("POST", "/surveillance?cumulative=false", {"surveillance": rows}, agent="A"))


def start(api, cases, **settings):
    campaign = api.start(TOWNS, **TERMS, settings=settings)
    send(campaign, cases)
    return campaign


def preview(campaign, **query):
    reply = ok(campaign.allocate(agent="A", params={"dry_run": True} | query))
    return reply | {"decided_at": None}


def backtest(campaign, week=1, **query):
    return campaign.agent("GET", f"/weeks/{week}/backtest", agent="A", params=query)


def test_cases_averted_are_those_of_the_protected_weeks_and_are_stored(api):
    campaign = start(api, [[1000] * 4] * 30, horizon=15)
    reply = ok(campaign.allocate(agent="A"))
    steady = 4000 * 10 * 0.1 * 0.5  # cases a week, weeks, the share dosed and the efficacy
    assert 0.8 * steady < reply["cases_averted"] <= steady
    assert reply["cases_lost_by_delay"] == pytest.approx(reply["cases_averted"] / 10, rel=0.02)
    assert reply["cases_averted_low"] < steady < reply["cases_averted_high"]
    assert reply["cases_averted_high"] < 40 * reply["cases_averted_low"]
    told(reply, "deaths-averted-is-rough")
    send(campaign, [[1] * 4] * 30)
    assert ok(campaign.agent("GET", "/weeks/1/allocation", agent="A")) == reply


def test_without_counts_no_cases_are_promised(api):
    assert preview(api.start(TOWNS, **TERMS))["cases_averted"] is None


def test_a_backtest_worked_by_hand(any_api):
    campaign = start(any_api, [[10, 70, 10, 10]] * 20, horizon=10, coverage=0.8)
    rows = ok(backtest(campaign, policies="attack-rate,pro-rata", budget=20_000))["backtest"]
    assert rows == [
        {"policy": policy, "starts": 7, "cases_averted": pytest.approx(averted), "ahead": ahead}
        for policy, averted, ahead in (
            ("attack-rate", 70 * 5 * 0.2 * 0.5, 7),
            ("pro-rata", 100 * 5 * 0.05 * 0.5, 0),
        )
    ]


def test_a_backtest_that_cannot_be_made_says_why(api):
    campaign = start(api, [[5] * 4] * 29)
    reply = ok(backtest(campaign))
    assert (reply["backtest"], codes(reply, "warning")) == ([], ["backtest-lacks-history"])
    problem = refused(backtest(campaign, policies="oldest"), 422, "invalid-input")
    assert "attack-rate" in told(problem, "field-not-a-choice")["choices"]
    refused(backtest(api.start(TOWNS, simulation={})), 409, "wrong-campaign-kind")


def test_the_future_moves_no_decision_interval_or_backtest(api):
    past, *futures = np.random.default_rng(0).poisson([3, 40, 9, 20], (3, 130, 4))
    campaign, seen = start(api, past), []
    for future in (futures[0], 9 * futures[1][:, ::-1]):
        send(campaign, future[:40], last_week=40)
        seen.append((preview(campaign), ok(backtest(campaign))))
    assert seen[0] == seen[1]
    assert [row["starts"] for row in seen[0][1]["backtest"]] == [24] * 3


def test_each_start_of_a_backtest_sees_only_what_came_before(api):
    before, after = [[50, 1, 1, 1]] * 4, [[0, 0, 0, 900]] * 10
    rows = ok(backtest(start(api, before + after, horizon=10, coverage=0.4)))["backtest"]
    assert [(row["starts"], row["cases_averted"]) for row in rows[1:]] == [(1, 0)] * 2


@pytest.mark.parametrize(("returns", "first"), [(True, "n0"), (False, "n1")])
def test_years_of_history_count_where_they_have_foretold_anything(api, returns, first):
    """Outbreaks come back to the same half of the places, or move to the other half."""
    cases = np.zeros((10 * 32, 4))
    for wave in range(10):
        cases[32 * wave : 32 * wave + 12, slice(0 if returns else 1 - wave % 2, 4, 2)] = 200
    campaign, ended = start(api, cases, coverage=0.4), {"nodes": [f"n{k}" for k in range(4)]}
    assert campaign.agent("POST", "/confirmed-zeros", ended, agent="A").is_success
    rows = preview(campaign)["allocations"]
    assert int(rows[0]["node"][1]) % 2 == int(first[1])


def test_a_long_history_reads_the_same_in_parts(api, monkeypatch):
    campaign = api.start(TOWNS, **TERMS, start_date="2027-01-04")
    totals = np.random.default_rng(0).poisson([30, 400, 90, 200], (120, 4)).cumsum(axis=0)
    rows = [
        {"node": f"n{node}", "date": str(date(2027, 1, 3) - timedelta(17 * (119 - step)))}
        | {"cases": int(total)}
        for (step, node), total in np.ndenumerate(totals)
    ]
    ok(campaign.agent("POST", "/surveillance?cumulative=true", {"surveillance": rows}, agent="A"))
    whole = preview(campaign), ok(backtest(campaign))
    monkeypatch.setattr(surveying, "_CELLS_AT_ONCE", 1)
    assert (preview(campaign), ok(backtest(campaign))) == whole


def test_the_pool_follows_the_trend_of_the_counts(any_api):
    nodes = [{"node": f"n{k}", "agent": "AB"[k], "population": 1e6} for k in (0, 1)]
    world = {"nodes": nodes, "options": {"defaults": {"doses": 1000, "beta": 1, "gamma": 0.9}}}
    campaign = any_api.start(world, **TERMS, sharing={"mechanism": "pool"})
    for k, growth in enumerate((0.8, 1.25)):
        rows = [{"node": f"n{k}", "week": w, "cases": round(500 * growth**w)} for w in range(-7, 2)]
        path = "/surveillance?cumulative=false"
        ok(campaign.agent("POST", path, {"surveillance": rows}, agent="AB"[k]))
    assert [row["budget"] for row in ok(campaign.close())["budgets"]] == pytest.approx(
        [800, 1200], abs=2
    )


@pytest.mark.parametrize("ago", [15, 16, 60])
def test_counts_that_stopped_long_ago_infect_hardly_anybody(api, ago):
    campaign = api.start(TOWNS, **TERMS)
    send(campaign, [[50, 50, 50, 400]] * 10, last_week=-ago)
    reply = preview(campaign)
    assert (reply["allocations"][0]["node"], reply["cases_averted"] < 2000) == ("n3", True)
    estimates = ok(campaign.agent("GET", "/weeks/1/estimates", agent="A"))["estimates"]
    assert max(row["infected"] for row in estimates) < 2000
    assert ("counts-too-old" in codes(reply, "warning")) == (ago >= 16)


@pytest.mark.parametrize("ago", [14, 15, 20])
def test_a_slip_does_not_come_back_as_it_ages(api, ago):
    cases = np.full((40, 4), 100)
    steady = preview(start(api, cases))["cases_averted"]
    cases[-1 - ago, 0] = 50_000
    assert preview(start(api, cases))["cases_averted"] == pytest.approx(steady, rel=0.02)


def test_deaths_are_never_given_as_cases_averted(api):
    campaign = api.start(TOWNS, **TERMS)
    rows = [{"node": "n0", "week": week, "deaths": 10} for week in range(-25, 1)]
    rows[0] |= {"cases": 1000}
    ok(campaign.agent("POST", "/surveillance", {"surveillance": rows}, agent="A"))
    assert preview(campaign)["cases_averted"] is None


def test_the_overview_has_the_counts_as_they_stand_or_as_they_were_decided_on(api):
    campaign = start(api, [[1, 2, 3, 4]] * 60, coverage=0.5)
    ok(campaign.allocate(agent="A"))
    send(campaign, [[9, 9, 9, 9]])
    now, then = (
        ok(campaign.agent("GET", f"/weeks/1/overview?as_decided={flag}", agent="A"))
        for flag in ("false", "true")
    )
    assert [each["totals"][-1]["cases"] for each in (now, then)] == [36, 10]
    place = then["places"][1]
    assert (place["weekly"], place["yearly"], place["round"]) == ([2] * 16, [16, 104], 50_000)
    assert then["forecast"][0]["low"] < 10 < then["forecast"][0]["high"] < 30
    assert [(row["week"], row["approved_by"]) for row in now["approvals"]] == [(1, "agent")]


def test_doses_for_places_without_cases_are_warned_of(api):
    campaign, code = start(api, [[90, 0, 0, 0]] * 8, coverage=0.4), "doses-without-cases"
    assert code not in codes(preview(campaign))
    fixed = {"fixed": [{"node": "n0", "doses": 0, "reason": "Out of reach"}]}
    reply = ok(campaign.agent("PUT", "/weeks/1/allocation", fixed, agent="A"))
    assert code in codes(reply, "warning")
