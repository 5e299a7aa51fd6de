import pytest

from tests import worlds
from tests.campaigns import ok, refused


def dosed_for(api, closed, **terms):
    """A live campaign in which a and b were dosed in each of some closed weeks."""
    campaign = api.start(**terms)
    for week in range(1, closed + 1):
        ok(campaign.allocate(week))
        ok(campaign.deliver(week, {"a": 10, "b": 10}))
        ok(campaign.close(week))
    return campaign


def counts(campaign, node):
    belief = campaign.beliefs()[node]
    return belief["a"], belief["b"], belief["observations"]


def test_an_observation_is_one_trial_and_a_missing_one_is_no_failure(api):
    campaign = dosed_for(api, 2)
    assert ok(campaign.observe(1, {"a": 1}))["missing"] == 1
    ok(campaign.observe(2, {"a": 0}))
    assert (counts(campaign, "a"), counts(campaign, "b")) == ((2, 2, 2), (1, 1, 0))
    belief = campaign.beliefs()["b"]
    assert (belief["low"], belief["mean"], belief["high"]) == pytest.approx((0.025, 0.5, 0.975))


def test_a_repeated_observation_counts_once(api):
    campaign = dosed_for(api, 1)
    first = ok(campaign.observe(1, {"a": 1}))
    before = api.contents()
    assert ok(campaign.observe(1, {"a": 1})) == first
    assert api.contents() == before


def test_late_partial_and_corrected_reports_give_what_one_right_report_gives(api):
    right = {week: {"a": week / 8, "b": 1 - week / 9} for week in range(1, 8)}
    orderly, messy = (dosed_for(api, 7, policy="moving-average") for _ in range(2))
    for week, seen in right.items():
        ok(orderly.observe(week, seen))
    for week in (3, 1, 2, 7, 5, 4, 6):
        ok(messy.observe(week, {"a": 1}))
        ok(messy.observe(week, {"b": right[week]["b"]}))
        ok(messy.observe(week, right[week]))
    assert messy.beliefs() == orderly.beliefs()
    for campaign in (messy, orderly):
        ok(campaign("PATCH", "/agents/FR", {"base_budget": 5000}))
        ok(campaign.close(8, "skip"))
    plans = [ok(campaign.allocate(9))["allocations"] for campaign in (messy, orderly)]
    assert plans[0] == plans[1]
    assert {row["node"]: row["efficiency"] for row in plans[0]}["a"] == pytest.approx(5 / 8)


def test_observations_are_taken_after_the_last_week_and_change_no_closed_week(api):
    campaign = dosed_for(api, 1, weeks=1)
    before = campaign.series(), campaign.compartments(2)
    ok(campaign.observe(1, {"a": 1}))
    assert (campaign.series(), campaign.compartments(2)) == before
    assert counts(campaign, "a") == (2, 1, 1)


def test_bad_observations_are_named_and_none_of_them_is_stored(api):
    campaign = dosed_for(api, 1)
    before = api.contents()
    refused(
        campaign.observe(1, {"a": 1, "b": 71}),
        422,
        "invalid-input",
        "cell-out-of-range",
        value=71,
        meaning={"column": "efficiency"},
    )
    refused(
        campaign.observe(1, {"a": 1, "c": 1}),
        422,
        "invalid-input",
        "observed-without-doses",
        node="c",
        week=1,
    )
    refused(campaign.observe(2, {"a": 1}), 409, "not-allocated")
    refused(
        campaign.agent("POST", "/weeks/1/observations", {}), 422, "invalid-input", "rows-missing"
    )
    assert api.contents() == before


@pytest.mark.parametrize(("reported", "protected"), [(0.9, 90), (None, 75)])
def test_a_live_step_uses_the_report_or_else_the_priors_mean(api, reported, protected):
    node = {"population": 1000, "prior_a": 6, "prior_b": 2}
    campaign = api.start(worlds.single(node, doses=100))
    ok(campaign.allocate(agent="A"))
    if reported:
        ok(campaign.observe(1, {"n0": reported}, agent="A"))
    assert ok(campaign.close())["totals"]["recovered"] == pytest.approx(protected)


def test_a_simulated_step_uses_the_outcome_whatever_is_reported(api):
    campaign = api.start(worlds.single({"population": 1000}, doses=100), simulation={})
    refused(campaign.agent("GET", "/weeks/1/outcomes", agent="A"), 409, "not-allocated")
    ok(campaign.allocate(agent="A"))
    [outcome] = ok(campaign.agent("GET", "/weeks/1/outcomes", agent="A"))["observations"]
    ok(campaign.observe(1, {"n0": 0}, agent="A"))
    assert ok(campaign.close())["totals"]["recovered"] == pytest.approx(100 * outcome["efficiency"])


def test_a_live_campaign_has_no_outcomes(api):
    refused(dosed_for(api, 1).agent("GET", "/weeks/1/outcomes"), 409, "wrong-campaign-kind")


def test_deliveries_replace_the_plan_in_the_step_the_bound_and_the_outcomes(api):
    body = worlds.single({"population": 100}, {"population": 50}, doses=60)
    campaign, a = api.start(body, policy="population", simulation={}), {"agent": "A"}
    ok(campaign.allocate(**a))
    planned = ok(campaign.agent("GET", "/weeks/1/deliveries", **a))
    assert (planned["reported"], planned["deliveries"]) == (False, [{"node": "n0", "doses": 60}])
    ok(campaign.deliver(1, {"n0": 0, "n1": 40}, **a))
    assert [*campaign.by_node("/weeks/1/outcomes", "observations", **a)] == ["n1"]
    assert ok(campaign.close())["totals"]["doses"] == 40
    assert campaign.compartments(2, **a)["n0"]["susceptible"] == 100
    ok(campaign.allocate(2, **a))
    bounds = [row["bound"] for row in campaign.by_node("/weeks/2/basis", "basis", **a).values()]
    assert bounds == pytest.approx([1, 0.2])


def test_overspending_is_flagged_when_live_and_refused_when_simulated(api):
    live, simulated = api.start(), api.start(simulation={})
    for campaign in (live, simulated):
        refused(campaign.deliver(1, {"a": 1}), 409, "not-allocated")
        ok(campaign.allocate())
        assert not ok(campaign.deliver(1, {"c": 1500}))["overspent"]
        refused(
            campaign.deliver(1, {"a": 1001}),
            422,
            "invalid-input",
            "doses-exceed-people",
            people=1000,
            key={"node": "a"},
        )
    assert ok(live.deliver(1, {"c": 1600}))["overspent"]
    refused(
        simulated.deliver(1, {"c": 1600}),
        422,
        "invalid-input",
        "deliveries-exceed-budget",
        cost=pytest.approx(1600),
        budget=1500,
    )


def test_simulated_deliveries_can_be_repeated_but_not_changed_after_the_close(api):
    campaign = api.start(simulation={})
    ok(campaign.allocate())
    ok(campaign.deliver(1, {"a": 10, "b": 10}))
    ok(campaign.close())
    ok(campaign.deliver(1, {"b": 10, "a": 10}))
    refused(campaign.deliver(1, {"a": 10}), 409, "week-not-open")


def test_an_observation_whose_node_drops_out_is_kept_and_not_counted(api):
    campaign = api.start(policy="population")
    ok(campaign.allocate())
    ok(campaign.observe(1, {"c": 1}))
    ok(campaign.deliver(1, {"a": 5}))
    kept = ok(campaign.agent("GET", "/weeks/1/observations"))
    assert (kept["observations"], kept["uncounted"]) == ([{"node": "c", "efficiency": 1}], ["c"])
    assert counts(campaign, "c") == (1, 1, 0)
    ok(campaign.deliver(1, {"c": 5}))
    assert counts(campaign, "c") == (2, 1, 1)
