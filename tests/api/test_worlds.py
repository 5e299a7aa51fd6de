import csv
import io
import json
from importlib.resources import files
from urllib.parse import quote

import pytest

from tests import worlds
from tests.campaigns import ok, refused
from tests.findings import codes, told
from tests.worlds import as_files

IDS = ["NA", "NAN", "null", "01001", "1001", "1E5", "Genève", "A B?#1", "=1+1", "'=x", "50%"]


def nodes_of(api, world):
    return ok(api("GET", f"/v1/worlds/{world['id']}/nodes"))["nodes"]


def test_uploaded_files_make_the_same_world_as_json(api):
    body = worlds.random_world(1, ground_radius_km=60)
    options = {"options": json.dumps(body["options"])}
    uploaded = ok(api("POST", "/v1/worlds", files=as_files(body), data=options), 201)
    posted = api.world(body)
    assert nodes_of(api, uploaded) == nodes_of(api, posted)
    assert (uploaded["links"], uploaded["flow_ratio"]) == (posted["links"], posted["flow_ratio"])
    assert ok(api("GET", f"/v1/worlds/{posted['id']}")) == posted


def test_earth_is_built_in_small_and_says_what_is_modelled(api):
    earth = api.world({"builtin": "earth"})
    assert earth["nodes"] > 20_000
    assert earth["population"] == pytest.approx(7.6e9, rel=0.02)
    assert earth["flow_ratio"] == pytest.approx(0.02, rel=0.01)
    assert codes(earth, "note")[0] == "earth-is-illustration"
    assert (
        sum(len(f.read_bytes()) for f in (files("vaxalloc.inputs.worlds") / "earth").iterdir())
        < 1e6
    )
    assert api("DELETE", f"/v1/worlds/{earth['id']}").is_success


def test_ids_stay_distinct_and_unchanged_through_upload_url_and_export(api):
    rows = [{"node": id_, "agent": id_, "name": "<b>x</b>", "population": 100} for id_ in IDS]
    world = ok(api("POST", "/v1/worlds", files=as_files({"nodes": rows})), 201)
    campaign = ok(api("POST", "/v1/campaigns", {"world": world["id"]}))
    assert sorted(campaign["tokens"]) == sorted(IDS)
    for id_ in IDS:
        path = f"/v1/campaigns/{campaign['id']}/agents/{quote(id_, safe='')}/weeks/1"
        token = campaign["tokens"][id_]
        exported = api("GET", f"{path}/compartments?format=csv", token=token).text
        [row] = csv.DictReader(io.StringIO(exported))
        assert (row["node"], row["name"]) == (f"'{id_}" if "=" in id_ else id_, "<b>x</b>")
        headers = {"Content-Type": "text/csv"}
        reply = api("PUT", f"{path}/allocation", content=exported, headers=headers, token=token)
        assert ok(reply)["allocations"][0]["node"] == id_


def test_a_nodes_value_wins_over_its_agents_and_that_over_the_default(api):
    nodes = [{"node": k, "agent": k[0], "population": 100} for k in ("A1", "A2", "B1")]
    nodes[0] |= {"beta": 0.9, "infected": 7}
    agents = [{"agent": "A", "beta": 0.5, "infected_share": 0.02}, {"agent": "B"}]
    options = {"defaults": {"beta": 0.1, "infected_share": 0.01, "capacity": 0.3}}
    world = api.world({"nodes": nodes, "agents": agents, "options": options})
    values = [(row["beta"], row["infected"]) for row in nodes_of(api, world)]
    assert values == [(0.9, 7), (0.5, 2), (0.1, 1)]
    assumed = [each for each in world["findings"] if each["code"].startswith("assumed-")]
    assert [(each["code"], each["values"]["column"]) for each in assumed] == [
        ("assumed-rate", "gamma")
    ]


def test_notes_count_what_was_dropped_and_summed(api):
    body = worlds.small()
    body["flows"] += [{"origin": "a", "destination": to, "flow": 850} for to in "aab"]
    body["agents"].append({"agent": "ZZ", "doses": 1})
    world = api.world(body)
    told(world, "links-to-self-dropped", table="flows", count=2)
    told(world, "links-summed", table="flows", count=1)
    told(world, "agents-without-nodes-dropped", agents=["ZZ"])
    assert (world["links"], world["flow_ratio"]) == (12, pytest.approx(3850 / 8500))


def changed(table, row, **values):
    body = worlds.small()
    body[table][row] |= values
    return body


@pytest.mark.parametrize(
    ("body", "code", "values"),
    [
        ({"name": "empty"}, "world-without-nodes", {}),
        ({"nodes": []}, "world-without-people", {}),
        (
            changed("nodes", 5, infected=495, recovered=20),
            "compartments-exceed-population",
            {"key": {"node": "y"}, "total": 515, "population": 500},
        ),
        (changed("nodes", 1, node="a"), "row-repeated", {"row": 2}),
        (changed("nodes", 1, population=None), "cell-missing", {"row": 2, "column": "population"}),
        (changed("nodes", 1, agent="FRA"), "unknown-id", {"nearest": "FR"}),
        (changed("nodes", 1, agent=None), "agent-missing-for-some", {"row": 2, "column": "agent"}),
        (changed("nodes", 1, agent="a/b"), "agent-id-unfit-for-url", {}),
        (changed("nodes", 1, agent=".."), "agent-id-unfit-for-url", {}),
        (
            changed("nodes", 1, latitude=91),
            "cell-out-of-range",
            {"column": "latitude", "meaning": {"column": "latitude"}},
        ),
        (changed("nodes", 1, name="a\0"), "cell-has-control-character", {}),
        (changed("agents", 0, capacity=0.1), "capacity-and-doses", {}),
        (changed("agents", 0, doses=None), "agent-without-supply", {}),
        (
            changed("flows", 3, destination="q"),
            "unknown-id",
            {"table": "flows", "row": 4, "value": "q"},
        ),
        (
            worlds.small() | {"routes": [{"origin": "P", "destination": "Q", "passengers": 1}]},
            "coordinates-missing",
            {"column": "latitude"},
        ),
        (worlds.small() | {"options": {"radius": 5}}, "unknown-field", {"field": "options.radius"}),
        (worlds.small() | {"builtin": "earth"}, "builtin-and-tables", {}),
    ],
)
def test_a_bad_world_is_named_and_stores_nothing(api, body, code, values):
    before = api.contents()
    refused(api("POST", "/v1/worlds", body), 422, "invalid-input", code, **values)
    assert api.contents() == before


def test_a_replayed_key_returns_the_same_world(api):
    key, parts = {"Idempotency-Key": "districts"}, as_files(worlds.small())
    first, again = (ok(api("POST", "/v1/worlds", files=parts, headers=key)) for _ in range(2))
    assert first == again
    refused(api("POST", "/v1/worlds", worlds.small(), headers=key), 422, "idempotency-key-reused")
