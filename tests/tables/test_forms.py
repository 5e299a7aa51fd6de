"""Columns without a usable heading, places across, TopoJSON and projected coordinates."""

import json

import pyproj
import pytest

from tests.campaigns import ok, refused
from tests.findings import codes, told
from tests.tables.test_worlds_as_published import CASES, build, layer, refusal, sheet
from vaxalloc.client.files import read_folder
from vaxalloc.problems import Problem


def send(api, folder, **options):
    files = read_folder(CASES / folder)
    files["options"] = json.dumps(json.loads(files["options"]) | options)
    return api("POST", "/v1/worlds", files=files)


def choices(problem):
    remedies = (each for fault in problem["errors"] for each in fault["remedies"])
    return next(each["choices"] for each in remedies if each["option"] == "columns")


@pytest.mark.parametrize(
    ("folder", "offered", "columns", "nodes", "people"),
    [
        ("blank-corner", ["@1", "2025", "2026"], {"node": "@1", "population": "2026"}, 3, 365_035),
        ("no-headings", ["@1", "@2"], {"node": "@1", "population": "@2"}, 3, 365_035),
        ("twin-headings", ["District", "@2", "@3", "@4", "@5"], {"population": "@2"}, 2, 213_007),
    ],
)
def test_each_column_can_be_chosen_and_no_row_is_lost(
    any_api, folder, offered, columns, nodes, people
):
    assert choices(refused(send(any_api, folder), 422, "invalid-input")) == offered
    world = ok(send(any_api, folder, columns={"nodes": columns}))
    assert (world["nodes"], world["population"]) == (nodes, people)


def test_the_option_headings_settles_what_a_first_row_is(any_api):
    columns = {"nodes": {"node": "@1", "population": "@2"}}
    told(ok(send(any_api, "no-headings", columns=columns)), "taken-without-headings")
    without = ok(send(any_api, "no-headings", columns=columns, headings=False))
    assert (without["nodes"], "taken-without-headings" in codes(without)) == (3, False)
    assert ok(send(any_api, "no-headings", columns=columns, headings=True))["nodes"] == 2


def test_a_title_is_no_row_of_headings_for_columns_chosen_by_position():
    options = {"columns": {"nodes": {"node": "@1", "population": "@3"}}}
    world, _ = build(options, nodes="Census,,\n,2025,2026\nAlto,90,100\nBrava,190,200\n")
    assert world.model.population.tolist() == [100, 200]


@pytest.mark.parametrize(
    ("folder", "people"),
    [("ages-down-places-across", 330_000), ("topojson", 213_007), ("web-mercator", 213_007)],
)
def test_ordinary_forms_are_read_at_once(any_api, folder, people):
    world = ok(send(any_api, folder))
    assert (world["nodes"], world["population"]) == (2, people)


def test_sexes_across_are_no_places():
    with refusal(Problem, "heading-missing"):
        build(people="Edad,Hombres,Mujeres\n0-4,10,11\n5+,90,95\n")


def test_a_second_date_counts_where_the_first_is_empty(any_api):
    campaign = any_api.start(ok(send(any_api, "onset-or-report"))["id"], start_date="2027-03-01")
    params = {"line_list": True, "columns": ["date=date of onset", "date=date of report"]}
    file = (CASES / "onset-or-report" / "list.csv").read_bytes()
    reply = ok(campaign.agent("POST", "/surveillance", agent="all", content=file, params=params))
    assert [(row["week"], row["cases"]) for row in reply["surveillance"]] == [(0, 3)]


def test_the_preview_of_a_line_list_has_none_of_its_rows(any_api):
    for file in ("name,district,onset\nAwa Diop,Alto,2027-02-22\n", "Awa Diop,Alto,2027-02-22\n"):
        reply = any_api("POST", "/v1/tables/surveillance/preview?line_list=true", content=file)
        assert (len(ok(reply)["choices"]), "Awa" in reply.text) == (3, False)


# A zone's central meridian is at 500 km east, and the French grid has its origin at 3 E, 46.5 N.
@pytest.mark.parametrize(
    ("system", "origin", "degrees"),
    [(32633, (500_000, 0), (0, 15)), (2154, (700_000, 6_600_000), (46.5, 3))],
)
def test_projected_outlines_land_where_they_belong(system, origin, degrees):
    x, y = origin
    ring = [(x - 9, y - 9), (x - 9, y + 9), (x + 9, y + 9), (x + 9, y - 9), (x - 9, y - 9)]
    prj = pyproj.CRS.from_epsg(system).to_wkt("WKT1_ESRI").encode()
    assert sheet(layer(["Alto"], rings=[ring], prj=prj)).rows[1][2:] == pytest.approx(
        degrees, abs=1e-4
    )
    feature = {"type": "Feature", "properties": {"node": "Alto", "population": 9}}
    feature["geometry"] = {"type": "Polygon", "coordinates": [ring]}
    feature["crs"] = {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{system}"}}
    by_node = build(nodes=json.dumps(feature))[0].by_node
    assert (*by_node["latitude"], *by_node["longitude"]) == pytest.approx(degrees, abs=1e-4)


def topology(**layers):
    arc = [[0, 0], [2, 0], [0, 2], [-2, 0], [0, -2]]
    transform = {"scale": [0.5, 0.5], "translate": [10, 20]}
    objects = {
        name: {"type": "Polygon", "arcs": [arcs], "properties": {"node": name, "population": 9}}
        for name, arcs in layers.items()
    }
    return json.dumps(
        {"type": "Topology", "arcs": [arc], "transform": transform, "objects": objects}
    )


def test_a_layer_of_topojson_is_chosen_and_its_points_are_unpacked():
    file = topology(regions=[0], districts=[-1])
    with refusal(Problem, "layer-not-chosen", layers=["regions", "districts"]):
        build(nodes=file)
    world, _ = build({"sheet": "districts"}, nodes=file)
    where = (*world.by_node["latitude"], *world.by_node["longitude"])
    assert (world.node_ids, where) == (["districts"], (20.5, 10.5))


def test_topojson_that_would_unpack_to_millions_of_points_is_refused():
    with refusal(Problem, "topojson-has-too-many-points"):
        build(nodes=topology(regions=[0] * 900_000))
