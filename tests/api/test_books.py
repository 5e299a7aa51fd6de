"""Every dose is accounted for, whenever and however often it is reported."""

import io
import json

import pytest
from openpyxl import load_workbook

from tests import worlds
from tests.campaigns import ok, refused
from tests.findings import told
from vaxalloc.outputs import workbooks


def start(api, *people, doses=1000, **terms):
    nodes = [
        {"node": "abcdefg"[k], "agent": "FR", "population": n, "infected": 10}
        for k, n in enumerate(people or [100_000])
    ]
    body = {"nodes": nodes, "agents": [{"agent": "FR", "doses": doses}]}
    return api.start(body, **{"policy": "pro-rata"} | terms)


def register(campaign):
    row = campaign.by_node("/register", "register")["a"]
    return row["vaccinated"], row["owed"]


def warned(reply):
    return [each for each in ok(reply)["findings"] if each["level"] == "warning"]


@pytest.mark.parametrize("late", [(), (1, 2, 3), (3, 2, 1), (3, 1)])
def test_second_doses_are_told_from_first_ones_whenever_they_are_reported(api, late):
    campaign, given = start(api, vaccine={"doses": 2, "interval_weeks": 2}), [0, 200, 1000, 1000]
    for week in (1, 2, 3):
        ok(campaign.allocate(week))
        if week not in late:
            ok(campaign.deliver(week, {"a": given[week]}))
        ok(campaign.close(week))
    for week in late:
        ok(campaign.deliver(week, {"a": given[week]}))
    assert register(campaign) == pytest.approx((2000, 1000))
    assert [week["second_doses"] for week in campaign.series()] == pytest.approx([0, 0, 200])


def test_a_plan_has_no_more_second_doses_than_turn_out_to_be_owed(api):
    campaign = start(api, vaccine={"doses": 2, "interval_weeks": 2})
    for week in (1, 2, 3):
        ok(campaign.close(week))
    told(warned(campaign.deliver(1, {"a": 200})), "second-doses-not-owed", week=3)
    assert register(campaign) == pytest.approx((2000, 1000))


def test_stated_second_doses_stand_and_those_without_a_first_are_warned_of(api):
    campaign = start(api, vaccine={"doses": 2, "interval_weeks": 3})
    for week in (1, 2, 3):
        ok(campaign.close(week, "skip"))
    rows = {"deliveries": [{"node": "a", "doses": 500, "second_doses": 300}]}
    reply = campaign.agent("PUT", "/weeks/2/deliveries", rows)
    told(warned(reply), "second-doses-without-first", nodes=["a"])
    assert register(campaign) == pytest.approx((200, 0))
    assert not warned(campaign.deliver(1, {"a": 400}))
    assert register(campaign) == pytest.approx((600, 100))


def test_a_shipment_that_is_moved_comes_once(api):
    campaign = start(api)
    ok(campaign.supply({2: 50_000}))
    ok(campaign.close(1))
    ok(campaign.supply({3: 50_000}))
    assert ok(campaign.allocate(2))["budget"] == 1000
    ok(campaign.close(2))
    assert [row["supplied"] for row in campaign.stock()] == [1000, 1000, 50_000]


@pytest.mark.parametrize("withdrawn", [True, False])
def test_nobody_is_owed_more_doses_than_there_are_people(api, withdrawn):
    campaign = start(api, 1000, doses=5000, vaccine={"doses": 2, "interval_weeks": 2})
    ok(campaign.allocate(1))
    ok(campaign.deliver(1, {"a": 0}))
    ok(campaign.close(1))
    assert ok(campaign.allocate(2))["spent"] == 1000
    ok(campaign.close(2))
    if withdrawn:
        said = json.loads(campaign.agent("DELETE", "/weeks/1/deliveries").headers["notes"])[0]
    else:
        said = ok(campaign.deliver(1, {"a": 1000}))["warnings"][0]
    code = "first-doses-beyond-uptake"
    assert told(warned(campaign.agent("GET", "/register")), code, week=2)["message"] == said
    assert register(campaign) == (1000, 1000)
    told(warned(campaign.close(3)), code, week=2, nodes=["a"])
    for week in (4, 5):
        ok(campaign.close(week))
    assert [week["second_doses"] for week in campaign.series()] == [0, 0, 1000, 0, 0]


def test_a_second_dose_lapses_when_its_person_is_due_again(api):
    vaccine = {"doses": 2, "interval_weeks": 1, "again_after_weeks": 2}
    campaign = start(api, 1000, doses=5000, vaccine=vaccine)
    ok(campaign.close(1))
    ok(campaign.close(2, "skip"))
    [row] = ok(campaign.allocate(3))["allocations"]
    assert (row["fraction"], row["second_doses"]) == (1, 0)
    assert not warned(campaign.agent("PUT", "/weeks/3/deliveries", {"deliveries": [row]}))


def test_a_correction_that_leaves_a_plan_unfunded_is_warned_of_everywhere(api):
    campaign = start(api, vaccine={"keeps": True})
    ok(campaign.allocate(1))
    ok(campaign.deliver(1, {"a": 0}))
    ok(campaign.close(1))
    assert ok(campaign.allocate(2))["spent"] == 2000
    replies = [campaign.deliver(1, {"a": 1000})]
    replies += [campaign.agent("GET", f"/weeks/2/{part}") for part in ("allocation", "deliveries")]
    replies += [campaign.agent("GET", "/stock"), campaign.close(2)]
    for reply in replies:
        told(warned(reply), "stock-shortfall", week=2, spent=pytest.approx(2000), budget=1000)
    assert [ok(replies[2])[k] for k in ("budget", "available", "overspent")] == [2000, 1000, True]
    assert [[*row.values()] for row in campaign.stock()] == [
        [1, 0, 1000, 0, 1000, 0, 0, 0],
        [2, 0, 1000, 0, 2000, 0, 1000, 0],
        [3, 0, 1000, 0, 0, 0, 0, 1000],
    ]


def test_a_skipped_week_takes_deliveries_and_observations(api):
    campaign = start(api, vaccine={"keeps": True})
    refused(campaign.deliver(1, {"a": 700}), 409, "not-allocated")
    ok(campaign.close(1, "skip"))
    refused(campaign.agent("GET", "/weeks/1/deliveries"), 404, "not-found")
    assert ok(campaign.deliver(1, {"a": 700}))["deliveries"][0]["doses"] == 700
    assert ok(campaign.observe(1, {"a": 0.5}))["missing"] == 0
    assert (register(campaign), ok(campaign.agent("GET"))["budget"]) == ((700, 0), 1300)
    assert campaign.beliefs()["a"]["observations"] == 1
    assert campaign.agent("DELETE", "/weeks/1/deliveries").status_code == 204
    assert (register(campaign), campaign.beliefs()["a"]["observations"]) == ((0, 0), 0)


def test_the_series_and_the_map_follow_a_correction(api):
    campaign = start(api)
    closed = ok(campaign.close(1))
    ok(campaign.deliver(1, {"a": 250}))
    assert campaign.series()[0]["doses"] == pytest.approx(250)
    assert ok(campaign("GET", "/weeks/1/map"))["doses"] == [250]
    assert campaign.stock()[0]["lapsed"] == pytest.approx(750)
    assert ok(campaign.close(1)) == closed


def test_a_short_shipment_under_sharing_is_told_of(api):
    campaign = api.start(sharing={"mechanism": "flow"})
    budgets = {row["agent"]: row for row in ok(campaign.close(1))["budgets"]}
    giver, row = max(budgets.items(), key=lambda item: item[1]["given"] - item[1]["received"])
    missing = row["given"] - row["received"]
    replies = campaign.supply({2: 0}, giver), campaign.close(2)
    for reply in replies:
        told(warned(reply), "transfers-unfunded", doses=pytest.approx(missing, abs=0.5))
    cards = {agent: campaign.stock(agent=agent)[1] for agent in budgets}
    assert cards[giver]["shortfall"] == pytest.approx(missing)
    assert sum(row["transferred"] for row in cards.values()) == pytest.approx(0)


def test_the_reply_the_workbook_and_the_export_round_alike(api):
    campaign = start(api, *[1000] * 7, doses=74.9, start_date="2027-01-04")
    rows = ok(campaign.allocate())["allocations"]
    whole = {row["node"]: row["whole_doses"] for row in rows}
    assert sorted(whole.values()) == [10] * 3 + [11] * 4
    book = campaign.agent("GET", "/weeks/1/allocation?format=xlsx").content
    lines = [*load_workbook(io.BytesIO(book)).active.values][4:]
    assert {line[0]: line[1] for line in lines} == whole | {"Total": 74}
    export = ok(campaign.agent("GET", "/weeks/1/allocation/dhis2?data_element=x"))["dataValues"]
    assert {value["orgUnit"]: int(value["value"]) for value in export} == whole


def test_a_place_that_drops_out_is_exported_with_0(api):
    campaign = start(api, 1000, 2000, start_date="2027-01-04")
    for policy, expected in (("pro-rata", ["333", "667"]), ("population", ["0", "1000"])):
        ok(campaign.agent("PATCH", json={"policy": policy}))
        ok(campaign.allocate())
        export = ok(campaign.agent("GET", "/weeks/1/allocation/dhis2?data_element=x"))
        assert [value["value"] for value in export["dataValues"]] == expected
        campaign.agent("DELETE", "/weeks/1/allocation")


def test_a_reply_that_cannot_be_made_stores_nothing(api, monkeypatch):
    campaign = api.start(worlds.small(), policy="pro-rata")
    ok(campaign.allocate(1))
    monkeypatch.setattr(workbooks, "_MOST_ROWS", 0)
    before = api.contents()
    for method, path, row in (
        ("PUT", "/agents/NG/weeks/1/allocation", None),
        ("POST", "/agents/FR/surveillance", {"node": "a", "week": 0, "cases": 1}),
        ("PUT", "/agents/FR/supply", {"week": 2, "doses": 1}),
        ("PUT", "/agents/FR/weeks/1/deliveries", {"node": "a", "doses": 1}),
        ("POST", "/agents/FR/weeks/1/observations", {"node": "a", "efficiency": 1}),
    ):
        body = row and {path.rpartition("/")[2]: [row]}
        refused(
            campaign(method, f"{path}?format=xlsx", body),
            422,
            "over-limit",
            "workbook-reply-too-long",
        )
    refused(campaign("POST", "/weeks/1/close?format=xlsx", {"absent": "skip"}), 422, "over-limit")
    assert api.contents() == before


def test_a_decision_keeps_its_basis_through_corrections_before_and_after_it(api):
    campaign = start(api, 1000, 3000, vaccine={"doses": 2, "interval_weeks": 1, "keeps": True})
    ok(campaign.close(1))
    ok(campaign.deliver(1, {"a": 100}))
    ok(campaign.allocate(2))
    reads = ["/weeks/2/basis", "/weeks/2/allocation?full=true&format=csv"]
    before = [campaign.agent("GET", path).text for path in reads]
    ok(campaign.deliver(1, {"a": 200}))
    ok(campaign.deliver(1, {"b": 300}))
    ok(campaign.close(2))
    ok(campaign.deliver(1, {"b": 400}))
    assert [campaign.agent("GET", path).text for path in reads] == before
    assert json.loads(before[0])["reproduced"]


def test_estimates_are_the_same_after_late_deliveries_as_after_timely_ones(api):
    found = []
    for late in (False, True):
        campaign = start(api, 5000, 5000, vaccine={})
        rows = [{"node": n, "week": w, "cases": 30, "deaths": 1} for n in "ab" for w in range(7)]
        ok(campaign.agent("POST", "/surveillance", {"surveillance": rows}))
        for week in range(1, 7):
            ok(campaign.close(week, "skip"))
            if week == (6 if late else 1):
                ok(campaign.deliver(1, {"a": 4000}))
        found.append(ok(campaign.agent("GET", "/weeks/7/forecast"))["forecast"])
    assert [row["value"] for row in found[0]] == pytest.approx([row["value"] for row in found[1]])
