import pytest

from tests.campaigns import ok, refused


def test_a_weeks_map_has_the_reports_deliveries_and_beliefs_of_that_week(api):
    campaign = api.start()
    ok(campaign.allocate(1, [{"node": "y", "infected": 77}], agent="NG"))
    ok(campaign.deliver(1, {"x": 150}, agent="NG"))
    ok(campaign.observe(1, {"x": 1}, agent="NG"))
    ok(campaign.close(1, "skip"))
    assert ok(campaign("GET", "/map"))["node"] == [*"abcdxy"]
    assert ok(campaign("GET", "/weeks/1/map")) == {
        "infected": [20, 20, 20, 20, 20, 77],
        "doses": [0, 0, 0, 0, 150, 0],
        "efficiency": [0.5] * 6,
    }
    own = {"token": campaign.tokens["NG"]}
    second = ok(campaign("GET", "/weeks/2/map?agent=NG", **own))
    assert second["efficiency"] == pytest.approx([2 / 3, 0.5], abs=1e-4)
    for path in ("/map?agent=FR", "/weeks/1/map?agent=FR"):
        refused(campaign("GET", path, **own), 403, "forbidden")
    refused(campaign("GET", "/weeks/3/map"), 404, "not-found", "week-not-begun")
