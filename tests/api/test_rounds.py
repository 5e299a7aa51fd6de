"""Responses as responders run them, with sums worked by hand."""

import io
import random

import pytest
from openpyxl import load_workbook

from tests.campaigns import ok, refused
from tests.findings import told
from vaxalloc.core.policies import POLICIES
from vaxalloc.outputs import workbooks

PEOPLE = {"a": 10_000, "b": 20_000, "c": 40_000, "d": 10_000}
CASES = {"a": 10, "b": 40, "c": 20, "d": 0}  # 100, 200, 50 and 0 per 100,000
AGES = [("0-4", 0.2), ("5-14", 0.3), ("15+", 0.5)]


def world(ages=False, **options):
    nodes = [{"node": node, "agent": "FR", "population": n} for node, n in PEOPLE.items()]
    body = {"nodes": nodes, "agents": [{"agent": "FR", "doses": 0}], "options": options}
    return body | ({"groups": [{"group": g, "share": s} for g, s in AGES]} if ages else {})


def count(campaign, week, cases):
    rows = [{"node": node, "week": week, "cases": n} for node, n in cases.items()]
    ok(campaign.agent("POST", "/surveillance", {"surveillance": rows}))


def start(api, shipment, vaccine=(), ages=False, policy="attack-rate", **settings):
    terms = {"vaccine": {"keeps": True, **dict(vaccine)}, "settings": settings, "policy": policy}
    campaign = api.start(world(ages), name="Rains", start_date="2027-01-04", **terms)
    count(campaign, 0, CASES)
    ok(campaign.supply({1: shipment}))
    return campaign


def doses(reply, key="node", column="doses"):
    found = {}
    for row in ok(reply)["allocations"]:
        found[row[key]] = found.get(row[key], 0) + row[column]
    return pytest.approx(found)


def fix(campaign, *places, week=1):
    rows = [dict(zip(("node", "doses", "reason"), place, strict=True)) for place in places]
    return campaign.agent("PUT", f"/weeks/{week}/allocation", {"fixed": rows})


def test_a_shipment_covers_whole_districts_and_the_next_finishes_the_last(any_api):
    campaign = start(any_api, 30_000, {"lead_weeks": 6}, coverage=0.8)
    assert doses(campaign.allocate()) == {"b": 16_000, "a": 8_000, "c": 6_000}
    ok(campaign.close())
    count(campaign, 1, CASES | {"d": 90})
    ok(campaign.supply({2: 30_000}))
    assert doses(campaign.allocate(2)) == {"c": 26_000, "d": 4_000}
    assert [week["spent"] for week in campaign.stock()] == pytest.approx([30_000] * 2)


def test_wastage_is_shipped_and_not_given(api):
    campaign = start(api, 25_000, {"wastage": 0.2}, coverage=0.8)
    reply = campaign.allocate()
    assert doses(reply) == {"b": 16_000, "a": 4_000}
    assert doses(reply, column="shipped") == {"b": 20_000, "a": 5_000}
    ok(campaign.deliver(1, {"b": 8_000}))
    assert campaign.stock()[0]["closing"] == pytest.approx(15_000)


def test_a_group_that_straddles_an_eligible_age_counts_by_its_years(api):
    campaign = start(api, 1e6, {"min_age": 1, "max_age": 10}, ages=True, coverage=0.5)
    assert doses(campaign.allocate(), "group") == {
        "0-4": 80_000 * 0.2 * 4 / 5 / 2,
        "5-14": 80_000 * 0.3 * 5 / 10 / 2,
    }


def test_a_threshold_keeps_doses_in_stock_until_a_place_crosses_it(api):
    campaign = start(api, 50_000, coverage=0.9, threshold=100)
    reply = campaign.allocate()
    assert doses(reply) == {"b": 18_000, "a": 9_000}
    left = pytest.approx(23_000)
    told(ok(reply), "doses-left-by-threshold", level="warning", doses=left, keeps=True)
    ok(campaign.close())
    count(campaign, 1, CASES | {"d": 10})
    assert doses(campaign.allocate(2)) == {"d": 9_000}


def test_a_long_window_lists_the_hotspots(api):
    campaign = start(api, 5_000, window=260)
    count(campaign, -200, dict.fromkeys(PEOPLE, 0) | {"d": 900})
    assert doses(campaign.allocate()) == {"d": 5_000}


@pytest.mark.parametrize("policy", ["attack-rate", "lookahead"])
def test_fixed_places_win_over_the_settings_and_keep_their_reasons(any_api, policy):
    campaign = start(any_api, 20_000, policy=policy, coverage=0.8, threshold=10)
    reply = fix(campaign, ("b", 0, "The road is cut"), ("d", 9_500, "=A camp"))
    assert doses(reply) == {"d": 9_500, "a": 8_000, "c": 2_500}
    rows = campaign.by_node("/weeks/1/allocation?full=true", "allocations")
    assert {node: row["reason"] for node, row in rows.items()} == {
        "a": None,
        "b": "The road is cut",
        "c": None,
        "d": "=A camp",
    }
    refused(fix(campaign, ("b", 1, "Another mind")), 409, "already-allocated")


@pytest.mark.parametrize(
    ("places", "code", "values"),
    [
        ([("a", 10_001, "x")], "fixed-exceeds-people", {"people": 10_000}),
        (
            [("b", 15_000, "x"), ("c", 2_000, "x")],
            "fixed-exceed-budget",
            {"cost": 21_250, "wastage": True},
        ),
        ([("z", 1, "x")], "unknown-id", {"value": "z"}),
        ([("a", 1, "x"), ("a", 2, "x")], "row-repeated", {"value": "a"}),
        ([("a", 1, " ")], "cell-missing", {"column": "reason"}),
    ],
)
def test_fixed_doses_that_cannot_be_met_store_nothing(api, places, code, values):
    campaign = start(api, 20_000, {"wastage": 0.2})
    before = api.contents()
    refused(fix(campaign, *places), 422, "invalid-input", code, **values)
    assert api.contents() == before


@pytest.mark.parametrize(
    ("terms", "code", "values"),
    [
        ({"settings": {"coverage": 0.8, "floor": 0.5}}, "coverage-with-floor", {}),
        (
            {"settings": {"coverage": 0.8, "max_fraction": 0.1}},
            "round-exceeds-cap",
            {"max_fraction": 0.1},
        ),
        ({"vaccine": {"min_age": 1}}, "world-has-no-ages", {}),
        ({"vaccine": {"min_age": 5, "max_age": 5}}, "ages-out-of-order", {}),
        ({"vaccine": {"wastage": 1}}, "field-out-of-range", {"field": "vaccine.wastage"}),
        (
            {"vaccine": {"lead_weeks": 26}, "policy": "lookahead"},
            "horizon-within-lead",
            {"lead_weeks": 26},
        ),
    ],
)
def test_settings_that_contradict_each_other_store_nothing(api, terms, code, values):
    id_ = api.world(world())["id"]
    before = api.contents()
    refused(
        api("POST", "/v1/campaigns", {"world": id_, **terms}), 422, "invalid-input", code, **values
    )
    assert api.contents() == before


def test_second_doses_fall_due_after_the_lead_and_the_interval(api):
    campaign = start(api, 1_000, {"lead_weeks": 2, "doses": 2, "interval_weeks": 2})
    owed = []
    for week in range(1, 7):
        owed.append(campaign.by_node("/register", "register")["b"]["owed"])
        ok(campaign.close(week))
    assert owed == pytest.approx([0, 0, 0, 0, 1_000, 1_000])


@pytest.mark.wording
def test_the_dispatch_sheet_describes_the_round_and_tells_second_doses_from_first(api):
    vaccine = {"lead_weeks": 2, "wastage": 0.2, "min_age": 5, "doses": 2, "interval_weeks": 1}
    campaign = start(api, 10_000, vaccine, ages=True, pack_size=50)
    ok(campaign.allocate())
    book = load_workbook(
        io.BytesIO(campaign.agent("GET", "/weeks/1/allocation?format=xlsx").content)
    )
    _, (about, *_), _, heading, *rows, total = book.active.values
    assert about == (
        "Rains. The round is from 2027-01-18 to 2027-01-24, for people from 5 years: "
        "8,000 people to reach."
    )
    totals = dict(zip(heading, total, strict=True))
    assert [totals[name] for name in ("doses", "vials", "people to reach")] == [10_000, 200, 8_000]

    for row in range(5, 5 + len(rows)):
        book.active.cell(row, heading.index("second given") + 1, 100)
        book.active.cell(row, heading.index("given") + 1, 1_000)
    book.save(file := io.BytesIO())
    headers = {"Content-Type": workbooks.MEDIA_TYPE}
    ok(campaign.agent("PUT", "/weeks/1/deliveries", content=file.getvalue(), headers=headers))
    given = ok(campaign.agent("GET", "/weeks/1/deliveries"))["deliveries"]
    assert [(row["doses"], row["second_doses"]) for row in given] == [(1_000, 100)] * 2


@pytest.mark.parametrize("growth", [1.5, 1 / 1.5])
def test_with_the_right_delay_to_death_the_infected_are_right_in_a_rise_and_a_fall(api, growth):
    def reported_share(**defaults):
        nodes = [{"node": "a", "agent": "FR", "population": 1e9}]
        options = {"disease": "cholera", "defaults": defaults}
        campaign = api.start({"nodes": nodes, "options": options}, vaccine={})
        cases = {week: round(20_000 * growth**week) for week in range(-11, 1)}
        rows = [
            {"node": "a", "week": week, "cases": n, "deaths": round(0.0195 * n)}
            for week, n in cases.items()
        ]
        ok(campaign.agent("POST", "/surveillance", {"surveillance": rows}))
        return campaign.by_node("/weeks/1/estimates", "estimates")["a"]["reporting"]

    assert reported_share() == pytest.approx(0.1, rel=0.1)
    assert not 0.06 < reported_share(days_to_death=16) < 0.16


def test_a_presets_fatality_is_per_case_and_yields_to_the_planners(api):
    def risk(**defaults):
        campaign = api.start(world(True, disease="measles", defaults=defaults), vaccine={})
        ok(campaign.allocate())
        rows = ok(campaign.agent("GET", "/weeks/1/allocation?full=true"))["allocations"]
        return pytest.approx([row["risk"] for row in rows if row["node"] == "a"])

    per_case = [(0.0303 + 4 * 0.0163) / 5, (0.0084 + 0.0067) / 2, 0.0067]
    assert risk(reported_share=0.5) == [each / 2 for each in per_case]
    assert risk(reported_share=0.5, case_fatality=0.1) == [0.05] * 3


@pytest.mark.parametrize("policy", POLICIES)
def test_the_basis_reproduces_a_decision_under_any_mix(api, policy):
    rng = random.Random(policy)
    vaccine = {"lead_weeks": rng.choice([0, 2]), "wastage": rng.choice([0, 0.1]), "min_age": 3}
    settings = {"coverage": rng.choice([None, 0.7]), "pack_size": rng.choice([None, 20])}
    campaign = start(api, 9_000, vaccine, True, policy, threshold=rng.choice([0, 60]), **settings)
    for week in (1, 2, 3):
        ok(campaign.supply({week: 9_000}))
        ok(fix(campaign, (rng.choice("cd"), rng.choice([0, 333]), "Why not"), week=week))
        ok(campaign.close(week))
        count(campaign, week, {node: rng.randrange(60) for node in PEOPLE})
    ok(campaign.deliver(1, {"a": 10}))
    count(campaign, 0, dict.fromkeys(PEOPLE, 5))
    for week in (1, 2, 3):
        assert ok(campaign.agent("GET", f"/weeks/{week}/basis"))["reproduced"]
