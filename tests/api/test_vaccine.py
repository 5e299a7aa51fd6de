"""Groups, a register, supply and late deliveries, over HTTP."""

import pytest

from tests import worlds
from tests.campaigns import ADMIN, ok, refused
from tests.findings import codes, told
from vaxalloc import Client, simulate
from vaxalloc.core.vaccine import Vaccine

TWO_AGES = worlds.small() | {
    "groups": [
        {"group": "young", "from_age": 0, "share": 0.8, "fatality": 0.001, "uptake": 0.5},
        {"group": "old", "from_age": 65, "share": 0.2, "fatality": 0.05},
    ]
}
KEEPS = {"efficacy": 0.8, "keeps": True}


def cells(rows, field):
    return {(row["node"], row.get("group")): row[field] for row in rows}


def register(campaign, field="vaccinated"):
    return cells(ok(campaign.agent("GET", "/register"))["register"], field)


def budget(campaign):
    return ok(campaign.agent("GET"))["budget"]


@pytest.mark.parametrize("policy", ["thompson", "priority", "lookahead"])
def test_a_stored_campaign_equals_one_in_memory(api, policy):
    body = worlds.aged(worlds.random_world(2, nodes=20), 2)
    body["people"] = [row | {"vaccinated": row["population"] / 9} for row in body["people"]]
    vaccine = {"doses": 2, "interval_weeks": 2, "again_after_weeks": 5, "keeps": True}
    terms = {"policy": policy, "weeks": 9, "simulation": {}, "sharing": {"mechanism": "flow"}}
    campaign = api.start(body, vaccine=vaccine, **terms)
    with Client(api.url, ADMIN) as client:
        series = simulate(client, campaign.started, clients=["A1", "A2"])
    expected = worlds.run(worlds.model(body), policy, "flow", weeks=9, vaccine=Vaccine(**vaccine))
    for name in ("deaths", "doses", "second_doses"):
        totals = [getattr(week.closing.totals, name).sum() for week in expected]
        assert [week[name] for week in series] == pytest.approx(totals, rel=1e-6)
    for agent in ("A0", "A1"):
        assert ok(campaign.agent("GET", "/weeks/7/basis", agent=agent))["reproduced"]


def test_a_report_may_give_groups_or_be_spread_as_the_model_is(any_api):
    campaign = any_api.start(TWO_AGES)
    mixed = [{"node": "a", "infected": 1}, {"node": "a", "group": "old", "infected": 1}]
    refused(campaign.allocate(1, mixed), 422, "invalid-input", "group-missing-in-row", row=1)
    unknown = [{"node": "a", "group": "olde", "infected": 1}]
    refused(
        campaign.allocate(1, unknown),
        422,
        "invalid-input",
        "unknown-id",
        table="compartments",
        row=1,
        nearest="old",
    )
    rows = [{"node": "a", "infected": 100}, {"node": "b", "group": "old", "infected": 7}]
    ok(campaign.allocate(1, rows), 201)
    ok(campaign.allocate(1, rows[::-1]), 200)
    infected = cells(ok(campaign.agent("GET", "/weeks/1/compartments"))["compartments"], "infected")
    assert [infected[node, g] for node in "ab" for g in ("young", "old")] == pytest.approx(
        [80, 20, 16, 7]
    )


@pytest.mark.parametrize("form", ["json", "csv"])
@pytest.mark.parametrize("world", [TWO_AGES, worlds.small()])
def test_an_allocations_own_rows_are_its_deliveries(any_api, world, form):
    campaign = any_api.start(world, policy="lookahead", vaccine={"doses": 2})
    planned = ok(campaign.allocate())["allocations"]
    reply = campaign.agent("GET", f"/weeks/1/allocation?full=true&format={form}")
    body = {"content": reply.content, "headers": {"Content-Type": "text/csv"}}
    body = body if form == "csv" else {"json": {"deliveries": reply.json()["allocations"]}}
    delivered = ok(campaign.agent("PUT", "/weeks/1/deliveries", **body))["deliveries"]
    assert cells(delivered, "doses") == pytest.approx(cells(planned, "doses"))


def test_a_nodes_deliveries_follow_its_plan_and_show_beside_it(any_api):
    campaign = any_api.start(TWO_AGES, policy="priority", vaccine={}, budget_scale=0.5)
    ok(campaign.allocate())
    ok(campaign.deliver(1, {"a": 100, "b": 260}))
    rows = ok(campaign.agent("GET", "/weeks/1/allocation?full=true"))["allocations"]
    assert len(rows) == 8
    assert {k: v for k, v in cells(rows, "doses").items() if v} == pytest.approx(
        {("a", "old"): 150, ("b", "old"): 150, ("c", "old"): 300, ("d", "old"): 150}
    )
    assert {k: v for k, v in cells(rows, "delivered").items() if v} == pytest.approx(
        {("a", "old"): 100, ("b", "old"): 200, ("b", "young"): 60}
    )


def test_beliefs_follow_reports_and_the_papers_say_why_they_do_not(any_api):
    ours, papers = (
        any_api.start(policy="pro-rata", vaccine={"efficacy": 0.9}),
        any_api.start(policy="pro-rata"),
    )
    assert ours.beliefs()["a"]["mean"] == pytest.approx(0.9)
    for campaign in (ours, papers):
        ok(campaign.allocate())
        rows = [{"node": "a", "efficiency": 0.81, "sample": 100}, {"node": "b", "efficiency": 0.5}]
        ok(campaign.agent("POST", "/weeks/1/observations", {"observations": rows}))
    found = ours.beliefs()
    assert [found[n][k] for n in "ab" for k in "ab"] == pytest.approx([82.8, 19.2, 2.3, 0.7])
    assert codes(ok(papers.agent("GET", "/beliefs")))[0] == "belief-lags-reports"


@pytest.mark.parametrize("vaccine", [None, {}])
def test_a_withdrawn_observation_is_as_if_never_sent(api, vaccine):
    campaign = api.start(policy="pro-rata", vaccine=vaccine)
    ok(campaign.allocate())
    before = campaign.beliefs()
    ok(campaign.observe(1, {"a": 0.1, "b": 0.2}))
    both = campaign.beliefs()
    assert campaign.agent("DELETE", "/weeks/1/observations?node=a").status_code == 204
    assert campaign.beliefs() == both | {"a": before["a"]}
    refused(campaign.agent("DELETE", "/weeks/1/observations?node=a"), 404, "not-found")
    refused(campaign.agent("DELETE", "/weeks/1/allocation"), 409, "allocation-in-use")
    ok(campaign.deliver(1, {"b": 5}))
    for part in ("observations", "deliveries", "allocation"):
        assert campaign.agent("DELETE", f"/weeks/1/{part}").status_code == 204
    assert campaign.beliefs() == before


def test_a_schedule_and_a_short_shipment_set_the_budgets(api):
    campaign = api.start()
    ok(campaign.supply({1: 400, 3: 0}, token=campaign.tokens["FR"]))
    assert ok(campaign.allocate())["spent"] == pytest.approx(400)
    refused(campaign.supply({1: 300}), 409, "already-allocated", "allocated-from-supply", live=True)
    refused(
        campaign.supply({105: 1}),
        422,
        "invalid-input",
        "week-outside-campaign",
        table="supply",
        row=1,
        last_week=104,
    )
    for week in (1, 2, 3, 4):
        ok(campaign.close(week))
    assert [w["base"] for w in ok(campaign("GET", "/series?agent=FR"))["series"]] == [
        400,
        1500,
        0,
        1500,
    ]
    reply = ok(campaign.supply({1: 9, 6: 7}))
    assert [row["doses"] for row in reply["supply"]] == [400, 0, 7]
    assert codes(reply)[0] == "supply-of-closed-weeks"


def test_shipments_of_one_week_are_added_up_only_when_asked(any_api):
    campaign = any_api.start(start_date="2027-01-04")
    file = {"content": "Day,doses\n2027-01-05,30\n2027-01-07,12\n"}
    file["headers"] = {"Content-Type": "text/csv"}
    refused(
        campaign.agent("PUT", "/supply", **file),
        422,
        "invalid-input",
        "shipments-in-one-week",
        column="Day",
    )
    reply = ok(campaign.agent("PUT", "/supply?repeats=sum", **file))
    assert reply["supply"] == [{"week": 1, "doses": 42}]


def test_deliveries_over_the_budget_are_told_to_the_agent_and_the_coordinator(any_api):
    campaign = any_api.start()
    ok(campaign.allocate(), 201)
    rows = {"deliveries": [{"node": "a", "doses": 900}, {"node": "b", "doses": 900}]}
    for reply in (campaign.agent("PUT", "/weeks/1/deliveries", rows), campaign.close()):
        assert ok(reply)["findings"][0]["level"] == "warning"
        told(ok(reply)["findings"][0], "stock-shortfall", spent=pytest.approx(1800), budget=1500)


def test_a_short_shipment_leaves_transfers_and_is_the_coordinators_to_report(any_api):
    campaign = any_api.start(sharing={"mechanism": "flow"})
    before = ok(campaign.close())["budgets"][0]
    transfers = ok(campaign("GET", "/weeks/2/transfers"))
    refused(campaign.supply({2: 900}, token=campaign.tokens["FR"]), 403, "forbidden")
    ok(campaign.supply({2: 900}))
    assert budget(campaign) == pytest.approx(900 - before["given"] + before["received"])
    assert ok(campaign("GET", "/weeks/2/transfers")) == transfers


def test_second_doses_that_the_budget_cannot_meet_stay_owed(any_api):
    campaign = any_api.start(policy="pro-rata", vaccine={"doses": 2, "interval_weeks": 1})
    ok(campaign.supply({1: 1000, 2: 400}))
    for week, expected in ((1, (1000, 0)), (2, (400, 400)), (3, (1500, 600))):
        rows = ok(campaign.allocate(week))["allocations"]
        assert [sum(r[k] for r in rows) for k in ("doses", "second_doses")] == pytest.approx(
            expected
        )
        ok(campaign.close(week))
    assert sum(register(campaign, "owed").values()) == pytest.approx(900)


@pytest.mark.parametrize("vaccine", [None, KEEPS, KEEPS | {"doses": 2, "interval_weeks": 3}])
def test_late_deliveries_leave_register_stock_and_beliefs_as_timely_ones_do(api, vaccine):
    timely, late = (
        api.start(TWO_AGES, policy="pro-rata", vaccine=vaccine, budget_scale=0.2) for _ in "12"
    )
    for campaign in (timely, late):
        ok(campaign.allocate(1))
        ok(campaign.observe(1, {"a": 0.3, "b": 0.9}))
    ok(timely.deliver(1, {"a": 90, "c": 10}))
    for campaign in (timely, late):
        ok(campaign.close(1))
        ok(campaign.allocate(2))
        ok(campaign.deliver(2, {"d": 50}))
        ok(campaign.close(2))
    series, basis = late.series(), ok(late.agent("GET", "/weeks/2/basis"))
    assert codes(ok(late.deliver(1, {"a": 90, "c": 10})))[-1] == "deliveries-after-close"
    assert ok(late.agent("GET", "/weeks/2/basis")) == basis
    for now, then, on_time in zip(late.series(), series, timely.series(), strict=True):
        assert now == then | {name: on_time[name] for name in ("doses", "stock", "budget")}
    assert late.beliefs() == timely.beliefs()
    for week in range(3, 9):
        assert budget(late) == pytest.approx(budget(timely))
        for field in ("vaccinated", "owed"):
            assert register(late, field) == pytest.approx(register(timely, field), abs=1e-6)
        for campaign in (timely, late):
            ok(campaign.close(week))
    assert ok(late.agent("GET", "/weeks/3/basis"))["reproduced"]


def test_a_decision_made_before_late_deliveries_keeps_its_basis(any_api):
    campaign = any_api.start(policy="population", vaccine=KEEPS)
    ok(campaign.close(1))
    ok(campaign.allocate(2))
    basis = ok(campaign.agent("GET", "/weeks/2/basis"))
    ok(campaign.deliver(1, {"a": 500}))
    assert ok(campaign.agent("GET", "/weeks/2/basis")) == basis
    assert (basis["reproduced"], budget(campaign)) == (True, 2500)
    assert ok(campaign.close(2))["budgets"][0]["stock"] == pytest.approx(1000)


def test_doses_beyond_uptake_are_noted_when_live_and_refused_when_simulated(any_api):
    live, simulated = (any_api.start(TWO_AGES, vaccine={}, simulation=each) for each in (None, {}))
    for campaign in (live, simulated):
        ok(campaign.allocate())
    told(ok(live.deliver(1, {"a": 700}))["findings"][0], "first-doses-beyond-uptake", nodes=["a"])
    refused(simulated.deliver(1, {"a": 700}), 422, "invalid-input", "doses-exceed-willing", row=1)
