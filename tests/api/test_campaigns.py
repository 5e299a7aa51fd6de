import pytest

from tests.campaigns import ok, refused
from vaxalloc.core.policies import POLICIES


def test_a_campaign_needs_only_a_world(api):
    body = {"world": api.world()["id"]}
    first, second = (ok(api("POST", "/v1/campaigns", body), 201) for _ in range(2))
    defaults = {"week": 1, "weeks": 104, "policy": "thompson", "simulation": None}
    assert first.items() >= defaults.items()
    assert first["sharing"]["mechanism"] == "none"
    assert [*first["tokens"]] == ["FR", "NG"]
    assert first["seed"] != second["seed"]


@pytest.mark.parametrize(
    ("fields", "code", "values"),
    [
        ({"policy": "thomson"}, "field-not-a-choice", {"field": "policy", "choices": [*POLICIES]}),
        ({"sharing": "flow"}, "field-of-wrong-type", {"field": "sharing", "expected": "object"}),
        (
            {"sharing": {"mechanisn": "flow"}},
            "unknown-field",
            {"field": "sharing.mechanisn", "nearest": "mechanism"},
        ),
        ({"weeks": 0}, "field-out-of-range", {"field": "weeks"}),
        (
            {"simulation": {"uncertainty": 20}},
            "field-out-of-range",
            {"field": "simulation.uncertainty"},
        ),
        ({"start_date": "2027-02-30"}, "field-not-a-date", {"field": "start_date"}),
        ({"name": "a\0b"}, "field-breaks-pattern", {"field": "name"}),
    ],
)
def test_bad_settings_are_named_and_store_nothing(api, fields, code, values):
    body = {"world": api.world()["id"]} | fields
    before = api.contents()
    refused(api("POST", "/v1/campaigns", body), 422, "invalid-input", code, **values)
    assert api.contents() == before


def test_what_does_not_exist_is_named(api):
    campaign = api.start()
    refused(
        api("POST", "/v1/campaigns", {"world": "nowhere"}),
        404,
        "not-found",
        "no-such-world",
        world="nowhere",
    )
    refused(api("GET", "/v1/campaigns/a%00b"), 404, "not-found", "no-such-campaign")
    refused(campaign("GET", "/agents/fr"), 404, "not-found", "no-such-agent", nearest="FR")
    refused(
        campaign.agent("GET", "/weeks/2/compartments"),
        404,
        "not-found",
        "week-not-begun",
        open_week=1,
    )
    refused(
        campaign.agent("GET", "/weeks/0/compartments"),
        422,
        "invalid-input",
        "field-out-of-range",
        field="path.week",
    )
    refused(api("GET", "/v2/worlds"), 404, "not-found", "no-such-route")
    refused(campaign("PUT"), 405, "method-not-allowed")


def test_a_close_names_the_absent_unless_told_what_to_do(api):
    campaign = api.start()
    ok(campaign.allocate())
    assert refused(
        campaign("POST", "/weeks/1/close"), 409, "agents-absent", "agents-absent", agents=["NG"]
    )["absent"] == ["NG"]
    statuses = [row["status"] for row in ok(campaign("GET", "/agents"))["agents"]]
    assert statuses == ["allocated", "waiting"]
    assert ok(campaign.close(1, "skip"))["totals"]["doses"] == 1500
    assert ok(campaign.close(2, "decide"))["totals"]["doses"] == 1700
    assert ok(campaign.agent("GET", "/weeks/2/allocation"))["decided_by"] == "coordinator"


def test_closing_a_closed_week_returns_its_stored_result(api):
    campaign = api.start(sharing={"mechanism": "flow"})
    first = ok(campaign.close())
    ok(campaign.close(2))
    before = api.contents()
    assert ok(campaign.close(1, "refuse")) == first
    refused(campaign.close(4), 409, "week-not-open", "week-not-open", open_week=3)
    assert api.contents() == before


def test_transfers_make_the_next_weeks_budgets(api):
    campaign = api.start(sharing={"mechanism": "flow"}, budget_scale=2)
    assert ok(campaign("GET", "/weeks/1/transfers"))["transfers"] == []
    france, nigeria = ok(campaign.close())["budgets"]
    gifts = {t["from"]: t["doses"] for t in ok(campaign("GET", "/weeks/2/transfers"))["transfers"]}
    assert (france["given"], france["received"]) == (gifts["FR"], gifts["NG"])
    assert france["budget"] == pytest.approx(3000 - gifts["FR"] + gifts["NG"])
    assert france["budget"] + nigeria["budget"] == pytest.approx(3400, rel=1e-12)
    assert ok(campaign.allocate(2))["budget"] == france["budget"]


def test_the_agents_series_add_up_to_the_worlds(api):
    campaign = api.start(weeks=3)
    totals = [ok(campaign.close(week))["totals"] for week in (1, 2, 3)]
    parts = [ok(campaign("GET", "/series", params={"agent": k}))["series"] for k in ("FR", "NG")]
    for total, whole, france, nigeria in zip(totals, campaign.series(), *parts, strict=True):
        for name, value in total.items():
            assert whole[name] == value == pytest.approx(france[name] + nigeria[name])
    final = sum(row["infected"] for row in campaign.compartments(4).values())
    assert final == pytest.approx(parts[0][-1]["infected"])
    assert ok(campaign("GET"))["finished"]


def test_a_start_date_gives_each_week_its_dates(api):
    campaign = api.start(start_date="2027-12-20")
    assert ok(campaign.close())["ends_on"] == "2027-12-26"
    allocation = ok(campaign.allocate(2))
    assert (allocation["starts_on"], allocation["ends_on"]) == ("2027-12-27", "2028-01-02")
    assert campaign.series()[0]["starts_on"] == "2027-12-20"


def test_an_agent_changes_its_policy_and_the_coordinator_its_budget_from_the_next_week(api):
    campaign = api.start()
    ok(campaign.agent("PATCH", json={"policy": "population"}))
    refused(
        campaign.agent("PATCH", json={"base_budget": 9e9}),
        403,
        "forbidden",
        "base-budget-is-coordinators",
    )
    changed = ok(campaign("PATCH", "/agents/FR", {"base_budget": 700}))
    assert (changed["policy"], changed["budget"], changed["base_budget"]) == (
        "population",
        1500,
        700,
    )
    ok(campaign.close())
    assert [*campaign.by_node("/weeks/1/allocation", "allocations")] == ["c"]
    assert ok(campaign.agent("GET", "/weeks/1/allocation", agent="NG"))["policy"] == "thompson"
    assert ok(campaign.allocate(2))["budget"] == 700


def test_a_change_under_a_stale_etag_is_refused_but_its_own_retry_is_not(api):
    campaign = api.start()
    match = {"If-Match": campaign.agent("GET").headers["ETag"]}
    for _ in range(2):
        ok(campaign.agent("PATCH", json={"policy": "greedy"}, headers=match))
    refused(campaign.agent("PATCH", json={"policy": "none"}, headers=match), 412, "stale-etag")


def test_a_replayed_key_returns_the_same_campaign_with_further_tokens(api):
    body, key = {"world": api.world()["id"]}, {"Idempotency-Key": "spring"}
    first, again = (ok(api("POST", "/v1/campaigns", body, headers=key), 201) for _ in range(2))
    assert first | {"tokens": None} == again | {"tokens": None}
    for started in (first, again):
        ok(api("GET", f"/v1/campaigns/{first['id']}/agents/FR", token=started["tokens"]["FR"]))
    other = api("POST", "/v1/campaigns", body | {"weeks": 5}, headers=key)
    refused(other, 422, "idempotency-key-reused", "idempotency-key-reused", key="spring")


def test_deleting_a_campaign_and_then_its_world_leaves_nothing(api):
    before = api.contents()
    campaign = api.start(simulation={})
    ok(campaign.close())
    world = f"/v1/worlds/{campaign.started['world']}"
    refused(
        api("DELETE", world),
        409,
        "world-in-use",
        "world-in-use",
        campaigns=[campaign.started["id"]],
    )
    assert campaign("DELETE").status_code == api("DELETE", world).status_code == 204
    assert api.contents() == before
    refused(campaign.agent("GET"), 401, "unauthenticated")
    refused(api("GET", f"{world}/nodes"), 404, "not-found")
    refused(api("POST", "/v1/campaigns", {"world": campaign.started["world"]}), 404, "not-found")


def test_cursors_walk_every_list_once(serving, new_database):
    with serving(new_database()) as api:
        started = [api.start() for _ in range(3)]
        world, campaign = started[0].started["world"], started[0].path
        paths = ["/v1/worlds", "/v1/campaigns", f"/v1/worlds/{world}/nodes", f"{campaign}/agents"]
        for path in [*paths, f"{campaign}/agents/NG/nodes"]:
            key, rows, cursor = path.rpartition("/")[2], [], {}
            while cursor is not None:
                page = ok(api("GET", path, params={"limit": 1} | cursor))
                assert len(page[key]) == 1
                rows += page[key]
                cursor = page["next_cursor"] and {"cursor": page["next_cursor"]}
            assert rows == ok(api("GET", path))[key]
            assert len(rows) > 1
