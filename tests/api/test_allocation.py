import json

import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.findings import codes, told
from tests.worlds import FIELDS

CSV = {"Content-Type": "text/csv"}


def test_an_allocation_lists_dosed_nodes_best_first_within_the_budget(api):
    allocation = ok(api.start().allocate(), 201)
    rows = allocation["allocations"]
    assert (allocation["week"], allocation["budget"], allocation["unspent"]) == (1, 1500, 0)
    assert sum(row["doses"] for row in rows) == pytest.approx(allocation["spent"])
    assert [row["fraction"] for row in rows] == [1, 0.5]
    assert rows[0]["score"] > rows[1]["score"] > 0


def test_the_same_request_in_any_order_or_format_returns_the_stored_decision(api):
    campaign = api.start()
    rows = [{"node": "a", "infected": 50}, {"node": "b", "infected": 7.5}]
    first = ok(campaign.allocate(1, rows), 201)
    assert ok(campaign.allocate(1, rows[::-1]), 200) == first
    ok(campaign.close())
    as_csv = campaign.allocate(1, content="infected,node\n7.5,b\n50.0,a\n", headers=CSV)
    assert ok(as_csv, 200) == first == ok(campaign.agent("GET", "/weeks/1/allocation"))


def test_a_different_request_for_an_allocated_week_is_a_conflict(api):
    campaign = api.start()
    ok(campaign.allocate())
    refused(
        campaign.allocate(1, [{"node": "a", "infected": 1}]),
        409,
        "already-allocated",
        "allocated-otherwise",
        differs="compartments",
        live=True,
    )


def test_only_the_open_week_can_be_allocated(api):
    campaign = api.start(weeks=2)
    ok(campaign.close(1, "skip"))
    for week in (1, 3):
        assert (
            refused(campaign.allocate(week), 409, "week-not-open", "week-not-open", open_week=2)[
                "open_week"
            ]
            == 2
        )
    ok(campaign.close(2))
    refused(campaign.allocate(3), 409, "week-not-open", "campaign-finished")


@pytest.mark.parametrize(
    ("report", "expected"),
    [
        ({"infected": 100}, (600, 100, 300, 0)),
        ({"susceptible": 500}, (500, 20, 480, 0)),
        ({"infected": 100, "susceptible": 800, "dead": 5}, (800, 100, 95, 5)),
        ({"infected": 900}, (0, 900, 100, 0)),
        ({"susceptible": 701, "infected": 100, "recovered": 199, "dead": 2}, (699, 100, 199, 2)),
    ],
)
def test_a_report_is_completed_from_the_model(api, report, expected):
    body = worlds.small()
    body["nodes"][0]["recovered"] = 300
    campaign = api.start(body)
    before = campaign.compartments()
    ok(campaign.allocate(1, [{"node": "a"} | report]))
    after = campaign.compartments()
    assert tuple(after["a"][field] for field in FIELDS) == expected
    assert after["b"] == before["b"]


def test_the_decision_and_the_close_go_by_the_report(api):
    campaign = api.start(worlds.single(*[{"population": 100}] * 2, doses=10), policy="greedy")
    reply = ok(campaign.allocate(1, [{"node": "n0", "infected": 80}], agent="A"))
    assert [row["node"] for row in reply["allocations"]] == ["n1"]
    assert ok(campaign.close())["totals"]["deaths"] == pytest.approx(80 * 0.25 * 0.01)


@pytest.mark.parametrize(
    ("rows", "code", "values"),
    [
        (
            [{"node": "a", "infected": 995, "recovered": 20}],
            "compartments-do-not-add-up",
            {"key": {"node": "a"}, "total": 1015, "population": 1000},
        ),
        (
            [{"node": "a", "susceptible": 1, "infected": 1, "recovered": 1, "dead": 1}],
            "compartments-do-not-add-up",
            {"total": 4},
        ),
        (
            [{"node": "a", "infectd": 1}],
            "unknown-column",
            {"column": "infectd", "nearest": "infected"},
        ),
        ([{"node": "a", "infected": -1}], "cell-out-of-range", {"row": 1, "column": "infected"}),
        ([{"node": "a", "infected": "5"}], "cell-not-json-number", {}),
        ([{"node": "a", "infected": True}], "cell-not-json-number", {}),
        ([{"node": "a"}, {"node": "a"}], "row-repeated", {"row": 2}),
        ([{"node": "x"}], "unknown-id", {"among": {"code": "node-of-agent", "agent": "FR"}}),
        ([{"node": "A"}], "unknown-id", {"nearest": "a"}),
        ([{"node": 1}], "cell-not-json-text", {}),
        ([{"infected": 1}], "cell-missing", {"column": "node"}),
        ([[1, 2]], "row-not-an-object", {}),
        ("a", "rows-not-a-list", {}),
    ],
)
def test_a_bad_report_is_named_and_stores_nothing(api, rows, code, values):
    campaign = api.start()
    before = api.contents()
    refused(campaign.allocate(1, rows), 422, "invalid-input", code, **values)
    assert api.contents() == before


@pytest.mark.parametrize("number", ["NaN", "Infinity", "-Infinity", "1e999", "9" * 400])
def test_numbers_that_are_not_finite_are_refused(api, number):
    campaign = api.start()
    requests = {
        f"{campaign.path}/agents/FR/weeks/1/allocation": '{"compartments":[{"node":"a","dead":#}]}',
        "/v1/worlds": '{"nodes":[{"node":"a","population":#}]}',
        "/v1/campaigns": '{"world":"a","budget_scale":#}',
    }
    for path, body in requests.items():
        method = "PUT" if "allocation" in path else "POST"
        field = body.rpartition('":#')[0].rpartition('"')[2]
        problem = refused(
            api(method, path, content=body.replace("#", number)), 422, "invalid-input"
        )
        assert [each.get("column") or each["field"] for each in problem["errors"]] == [field]
    assert campaign.compartments()["a"]["dead"] == 0


def test_bodies_that_cannot_be_read_say_why(api):
    campaign = api.start()
    broken = refused(campaign.allocate(content="{oops"), 400, "malformed-body")
    assert "line 1" in told(broken, "json-not-valid")["cause"]
    xml = {"Content-Type": "text/xml"}
    other = refused(campaign.allocate(content="<a/>", headers=xml), 415, "unsupported-media-type")
    assert "text/csv" in told(other, "wrong-media-type")["accepted"]
    typo = campaign.agent("PUT", "/weeks/1/allocation", {"compartment": []})
    refused(typo, 422, "invalid-input", "unknown-table", nearest="compartments")


def test_a_dry_run_shows_the_decision_and_changes_nothing(api):
    campaign, rows = api.start(), [{"node": "b", "infected": 400}]
    before = api.contents()
    tried = ok(campaign.allocate(1, rows, params={"dry_run": True}), 200)
    assert api.contents() == before
    assert tried["allocations"] == ok(campaign.allocate(1, rows), 201)["allocations"]


def test_a_withdrawn_allocation_takes_its_report_with_it(api):
    campaign = api.start()
    ok(campaign.allocate(1, [{"node": "a", "infected": 900}]))
    assert campaign.agent("DELETE", "/weeks/1/allocation").status_code == 204
    assert campaign.compartments()["a"]["infected"] == 20
    assert ok(campaign.agent("GET"))["status"] == "waiting"
    ok(campaign.allocate(1, [{"node": "a", "infected": 90}]), 201)


@pytest.mark.parametrize(
    ("act", "kind"),
    [
        (lambda campaign: campaign.deliver(1, {}), "allocation-in-use"),
        (lambda campaign: campaign.observe(1, {"c": 0.5}), "allocation-in-use"),
        (lambda campaign: campaign.close(), "week-not-open"),
    ],
)
def test_an_allocation_that_was_acted_on_cannot_be_withdrawn(api, act, kind):
    campaign = api.start(policy="population")
    ok(campaign.allocate())
    ok(act(campaign))
    refused(campaign.agent("DELETE", "/weeks/1/allocation"), 409, kind)


def test_a_simulated_allocation_cannot_be_withdrawn(api):
    campaign = api.start(simulation={})
    ok(campaign.allocate())
    refused(campaign.agent("DELETE", "/weeks/1/allocation"), 409, "wrong-campaign-kind")


def test_more_doses_than_people_are_reported_as_unspent_for_two_years(api):
    campaign = api.start(worlds.single({"population": 100}, doses=250), simulation={})
    for week in range(1, 105):
        ok(campaign.close(week))
    for week, unspent in ((1, 150), (2, 250), (104, 250)):
        assert (
            ok(campaign.agent("GET", f"/weeks/{week}/allocation", agent="A"))["unspent"] == unspent
        )
    assert sum(week["doses"] for week in campaign.series()) == 100


def test_a_decision_replays_from_its_basis_whatever_came_later(api):
    campaign, bases = api.start(sharing={"mechanism": "flow"}), {}
    for week in range(1, 6):
        dosed = ok(campaign.allocate(week, [{"node": "a", "infected": 10 * week}]))["allocations"]
        bases[week] = ok(campaign.agent("GET", f"/weeks/{week}/basis"))
        believed = {node: (row["a"], row["b"]) for node, row in campaign.beliefs().items()}
        assert {row["node"]: (row["a"], row["b"]) for row in bases[week]["basis"]} == believed
        ok(campaign.observe(week, {row["node"]: 1 for row in dosed}))
        ok(campaign.close(week))
    for week in range(1, 6):
        dosed = campaign.by_node(f"/weeks/{week}/allocation", "allocations")
        ok(campaign.observe(week, dict.fromkeys(dosed, 0)))
    ok(campaign("PATCH", "/agents/FR", {"policy": "population", "base_budget": 5}))
    for week, basis in bases.items():
        assert ok(campaign.agent("GET", f"/weeks/{week}/basis")) == basis
        assert basis["reproduced"]
        assert basis["basis"][0]["infected"] == 10 * week


def test_an_unknown_parameter_is_refused_rather_than_taken_for_no_dry_run(api):
    campaign = api.start()
    before = api.contents()
    refused(
        campaign.allocate(params={"dryrun": True}),
        422,
        "invalid-input",
        "unknown-parameter",
        nearest="dry_run",
    )
    reply = campaign("POST", "/weeks/1/close?dryrun=true", {"absent": "skip"})
    refused(reply, 422, "invalid-input", "unknown-parameter", field="query.dryrun")
    assert api.contents() == before


def test_a_report_that_wipes_out_the_protected_gets_a_note_in_csv_too(api):
    campaign = api.start(policy="population")
    ok(campaign.close())
    reply = campaign.allocate(2, [{"node": "c", "recovered": 9}], params={"format": "csv"})
    same = ok(campaign.allocate(2, [{"node": "c", "recovered": 9}], params={"dry_run": True}))
    assert {"no-infected-given", "few-recovered"} <= {*codes(same)}
    assert json.loads(reply.headers["Notes"]) == [note[:300] for note in same["notes"]]


def test_an_export_can_be_sent_back_whatever_the_nodes_are_called(api):
    nodes = [{"node": node, "population": 1000} for node in ("1) North", "Total")]
    campaign = api.start(worlds.single(*nodes, doses=246.25), policy="pro-rata")
    ok(campaign.allocate(agent="A"))
    export = campaign.agent("GET", "/weeks/1/deliveries?format=csv", agent="A").text
    sent = ok(campaign.agent("PUT", "/weeks/1/deliveries", content=export, agent="A"))
    assert [row["doses"] for row in sent["deliveries"]] == pytest.approx([123.125] * 2)
    delivered = ok(campaign.deliver(1, {"1) North": 5}, agent="A"))
    told(delivered["findings"][:1], "allocated-but-not-delivered", nodes=["Total"])
