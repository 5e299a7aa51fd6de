"""The latest weeks are not in yet, or a feed has stopped."""

from datetime import date, timedelta

import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.counts import START, TERMS, TOWNS, get, send, steady
from tests.findings import codes, told
from tests.tables.test_worlds_as_published import CASES

RATE = TERMS | {"policy": "attack-rate"}
SHARES = (0.2, 0.6, 1)  # of a week's cases that are in, by its delay


def preview(campaign, week=1):
    return ok(campaign.agent("PUT", f"/weeks/{week}/allocation?dry_run=true&full=true", agent="A"))


def change(campaign, **settings):
    ok(campaign.agent("PATCH", "", {"settings": settings}, agent="A"))


def latest(campaign, node="n0", week=0):
    [row] = get(campaign, f"/surveillance?node={node}&week={week}")["surveillance"]
    return row


def bulletin(week):
    """What is known as a week begins, of 500 cases a week at each town."""
    return [
        {"node": f"n{k}", "week": past, "cases": 500 * SHARES[min(week - 1 - past, 2)]}
        for k in range(4)
        for past in range(-20, week)
    ]


def known_on(week):
    return str(date.fromisoformat(START) + timedelta(7 * week - 7))


@pytest.mark.parametrize("way", ["option", "source", "backwards", "column"])
def test_revisions_teach_how_complete_the_latest_weeks_are(any_api, way):
    campaign, weeks = any_api.start(TOWNS, **TERMS), range(-7, 2)
    if way == "column":
        ok(send(campaign, [r | {"known_on": known_on(w)} for w in weeks for r in bulletin(w)]))
    for week in {"column": (), "backwards": weeks[::-1]}.get(way, weeks):
        source = "&source=a" * (way == "source")
        ok(send(campaign, bulletin(week), f"?cumulative=false&known_on={known_on(week)}{source}"))
    row = latest(campaign)
    assert (row["cases"], row["nowcast"]) == (100, pytest.approx(500, rel=0.05))
    assert row["nowcast_low"] <= row["nowcast"] <= row["nowcast_high"]
    told(preview(campaign), "counts-nowcast", by="revisions", cases=400)
    ahead = get(campaign, "/weeks/1/overview")["forecast"][0]
    assert ahead["median"] == pytest.approx(2000, rel=0.1)


@pytest.mark.parametrize("days_early", [0, 1])
def test_one_places_news_does_not_age_the_counts_of_the_others(api, days_early):
    campaign = api.start(TOWNS, **TERMS)
    for week in range(-7, 2):
        day = date.fromisoformat(known_on(week)) - timedelta(days_early)
        ok(send(campaign, bulletin(week), f"?cumulative=false&known_on={day}"))
    ok(campaign.close())
    ok(send(campaign, [row for row in bulletin(2) if row["node"] == "n3"], "?cumulative=false"))
    ok(send(campaign, [{"node": "n2", "week": -15, "cases": 500}], "?known_on=2022-02-22"))
    assert latest(campaign)["nowcast"] == pytest.approx(500, rel=0.05)


def test_a_place_that_is_ahead_leaves_the_stated_completeness_of_the_others(api):
    campaign = api.start(TOWNS, **TERMS, settings={"completeness": [0.2, 0.6]})
    ok(send(campaign, bulletin(1)))
    ok(campaign.close())
    ok(send(campaign, [{"node": "n3", "week": 1, "cases": 100}]))
    assert latest(campaign)["nowcast"] == latest(campaign, "n3", 1)["nowcast"] == 500


def test_a_later_version_with_an_empty_cell_keeps_the_earlier_figure(api):
    campaign = api.start(TOWNS, **TERMS)
    rows = "node,week,cases,deaths,known_on\nn0,-1,100,7,2021-02-15\nn0,-1,120,,2021-02-22"
    account = ok(send(campaign, rows))["account"]
    row = latest(campaign, week=-1)
    assert (row["cases"], row["deaths"], account["deaths"]) == (120, 7, 7)
    assert account["set_aside"] == [
        {"code": "repeats-combined", "rows": 1, "cases": 100, "deaths": 0}
    ]


def test_a_decision_keeps_its_nowcast_whatever_is_revised_or_set_later(any_api):
    campaign = any_api.start(TOWNS, **TERMS, settings={"completeness": [0.2, 0.6]})
    ok(send(campaign, bulletin(1)))
    ok(campaign.allocate(agent="A"))
    ok(campaign.close())
    change(campaign, completeness=[0.9])
    ok(send(campaign, [{"node": "n0", "week": 0, "cases": 9000}]))
    basis = get(campaign, "/weeks/1/basis")
    assert basis["reproduced"]
    assert [row["nowcast"] for row in basis["basis"]] == [500] * 4


def test_an_abrupt_fall_is_asked_about_until_the_completeness_is_given(api):
    names = ("Abora", "Belkan", "Corvu", "Dantel", "Emsa", "Forlo")
    towns = worlds.single(*({"population": 120_000, "name": name} for name in names))
    campaign = api.start(towns, **TERMS | {"start_date": "2027-03-01"})
    ok(send(campaign, (CASES / "late-reports" / "early.csv").read_text()))
    told(preview(campaign), "may-be-incomplete", week=0)
    before = get(campaign, "/weeks/1/estimates")["estimates"][1]["r"]
    change(campaign, completeness=[0.35, 0.75])
    assert "may-be-incomplete" not in codes(preview(campaign))
    assert before < 1 < get(campaign, "/weeks/1/estimates")["estimates"][1]["r"]


def test_a_trend_compares_the_same_places(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, steady((100,) * 4, None, range(-7, 0)) + steady((127, 127), None, [0])))
    total = get(campaign, "/weeks/1/overview")["totals"][-1]
    assert (total["nodes"], total["change"]) == (2, pytest.approx(0.27))
    assert "may-be-incomplete" not in codes(preview(campaign))


def test_a_stalled_feed_keeps_its_place_until_its_zeros_are_confirmed(any_api):
    campaign = any_api.start(TOWNS, **RATE)
    ok(send(campaign, steady((9, 9, 900, 90), None, range(-9, -3))))
    ok(send(campaign, steady((9, 9, 0, 90), None, range(-3, 1))))

    def first():
        return max(preview(campaign)["allocations"], key=lambda row: row["doses"])["node"]

    told(preview(campaign), "reporting-stalled", week=-3)
    assert (first(), latest(campaign, "n2")["nowcast"]) == ("n2", None)
    unknown = campaign.agent("POST", "/confirmed-zeros", {"nodes": ["n9"]}, agent="A")
    refused(unknown, 422, "invalid-input", "chosen-node-unknown")
    assert campaign.agent("POST", "/confirmed-zeros", {"nodes": ["n2"]}, agent="A").is_success
    assert "reporting-stalled" not in codes(preview(campaign))
    assert (first(), len(get(campaign, "/uploads")["uploads"])) == ("n3", 2)


def test_the_attack_rate_goes_by_the_latest_known_weeks(api):
    campaign = api.start(TOWNS, **RATE)
    ok(send(campaign, steady((9, 9, 9, 900), None, range(-12, -4))))
    plan = preview(campaign)
    told(plan, "counts-are-old", week=-5)
    assert max(plan["allocations"], key=lambda row: row["doses"])["node"] == "n3"


def test_a_horizon_that_ends_before_protection_is_warned_of(api):
    terms = TERMS | {"vaccine": {"lead_weeks": 6}, "settings": {"horizon": 8}}
    campaign = api.start(TOWNS, **terms)
    ok(send(campaign, steady()))
    told(preview(campaign), "horizon-too-short", horizon=8)
    change(campaign, horizon=9)
    assert "horizon-too-short" not in codes(preview(campaign))


def test_a_backtest_sees_no_count_that_had_not_ended(api):
    """Each four weeks another town has all the cases, so only a look ahead could find it."""
    campaign = api.start(TOWNS, **RATE, settings={"window": 1, "horizon": 3})
    start = date.fromisoformat(START)
    rows = [
        {"node": f"n{k}", "date": str(start - timedelta(28 * ago + 1)), "days": 28}
        | {"cases": 4000 * (ago % 4 == k) + 4}
        for ago in range(24)
        for k in range(4)
    ]
    ok(send(campaign, rows))
    found = get(campaign, "/weeks/1/backtest?policies=attack-rate,pro-rata")["backtest"]
    assert found[0]["cases_averted"] < 0.1 * found[1]["cases_averted"]
