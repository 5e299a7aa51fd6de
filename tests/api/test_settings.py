import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.findings import told


def allocated(reply):
    return {row["node"]: row for row in ok(reply)["allocations"]}


def test_a_reported_outbreak_draws_doses_this_week(api):
    campaign = api.start(
        worlds.single(*[{"population": 1e4, "infected": 5}] * 4, doses=500), policy="lookahead"
    )
    for node in ("n1", "n3"):
        report = [{"node": node, "infected": 400}]
        rows = allocated(campaign.allocate(1, report, agent="A", params={"dry_run": True}))
        assert [*rows] == [node]
        assert rows[node]["deaths_averted_per_dose"] > 0


def test_another_agents_report_does_not_reach_this_weeks_lookahead(api):
    campaign = api.start(policy="lookahead")
    before = allocated(campaign.allocate(params={"dry_run": True}))
    ok(campaign.allocate(1, [{"node": "x", "infected": 2000}], agent="NG"))
    assert allocated(campaign.allocate()) == before
    ok(campaign.close())
    assert ok(campaign.agent("GET", "/weeks/1/basis"))["reproduced"]


def test_other_policies_do_not_claim_to_know_the_deaths_averted(api):
    rows = allocated(api.start().allocate()).values()
    assert {row["deaths_averted_per_dose"] for row in rows} == {None}


def test_an_agent_changes_some_settings_and_keeps_the_others(api):
    campaign = api.start(settings={"floor": 0.5, "pack_size": 7})
    rows = allocated(campaign.allocate())
    assert [row["doses"] % 7 for row in rows.values()] == [0] * 4
    changed = ok(campaign.agent("PATCH", json={"settings": {"pack_size": None, "horizon": 9}}))
    assert [changed["settings"][name] for name in ("floor", "pack_size", "horizon")] == [
        0.5,
        None,
        9,
    ]
    assert ok(campaign.agent("GET", "/weeks/1/allocation"))["settings"]["pack_size"] == 7
    assert ok(campaign.agent("GET", agent="NG"))["settings"]["pack_size"] == 7


@pytest.mark.parametrize(
    ("settings", "code", "values"),
    [
        (
            {"floor": 1, "max_fraction": 0.1},
            "setting-cannot-be-met",
            {
                "field": "settings.floor",
                "obstacle": {"code": "floor-exceeds-cap", "node": "a", "doses": pytest.approx(300)},
            },
        ),
        (
            {"floor": 1, "pack_size": 250},
            "setting-cannot-be-met",
            {
                "field": "settings.floor",
                "obstacle": {"code": "floors-exceed-budget", "cost": 2250, "budget": 1500},
            },
        ),
        (
            {"pack_size": 1600},
            "setting-cannot-be-met",
            {"field": "settings.pack_size", "obstacle": {"code": "no-node-takes-a-pack"}},
        ),
        (
            {"floor": 1.5},
            "field-out-of-range",
            {"field": "settings.floor", "bound": "le", "limit": 1},
        ),
        (
            {"objective": "lives"},
            "field-not-a-choice",
            {"choices": ["deaths", "infections", "susceptible"]},
        ),
        ({"flor": 1}, "unknown-field", {"nearest": "floor"}),
    ],
)
def test_settings_that_cannot_be_met_are_refused(api, settings, code, values):
    campaign = api.start()
    before = api.contents()
    refused(
        campaign.agent("PATCH", json={"settings": settings}), 422, "invalid-input", code, **values
    )
    body = {"world": campaign.started["world"], "settings": settings}
    refused(api("POST", "/v1/campaigns", body), 422, "invalid-input", code, **values)
    assert api.contents() == before


def test_a_node_left_below_the_floor_is_named(api):
    world = worlds.single({"population": 100}, {"population": 900}, doses=200)
    campaign = api.start(world, settings={"floor": 0.5})
    assert ok(campaign.allocate(agent="A"))["notes"] == []
    ok(campaign.close())
    [finding] = ok(campaign.allocate(2, agent="A"))["findings"]
    told(finding, "below-floor", nodes=["n0"])


def test_a_forecast_too_large_for_memory_is_refused(serving, new_database):
    with serving(new_database(), max_forecast=100) as api:
        world = api.world()["id"]
        for terms in ({"policy": "lookahead"}, {"sharing": {"mechanism": "pool"}}):
            reply = api("POST", "/v1/campaigns", {"world": world} | terms)
            refused(reply, 422, "over-limit", "over-limit", variable="VAXALLOC_MAX_FORECAST")
        ok(api("POST", "/v1/campaigns", {"world": world}))
