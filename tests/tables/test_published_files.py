"""Third-party files as they were published."""

import csv
import json

import pytest

from tests.campaigns import ADMIN
from tests.commands import read_csv, vaxalloc
from tests.findings import told
from vaxalloc import Client, simulate
from vaxalloc.problems import Problem
from vaxalloc.research.worlds import build_world


def build(folder, file, **options):
    (folder / f"nodes{file.suffix}").write_bytes(file.read_bytes())
    (folder / "options.json").write_text(json.dumps(options), encoding="utf-8-sig")
    return build_world(str(folder))


def test_new_yorks_counties_play_a_full_campaign(shared_data, tmp_path, any_api):
    files = shared_data / "planner-files"
    rows = read_csv(files / "UID_ISO_FIPS_LookUp_Table.csv")
    with (tmp_path / "nodes.csv").open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(r for r in rows if r["Province_State"] == "New York" and r["Admin2"])
    (tmp_path / "flows.csv").write_bytes((files / "NY_commuting_flows_2011.csv").read_bytes())
    options = {"columns": {"nodes": {"node": "FIPS"}}, "skip_incomplete": True}
    with Client(any_api.url, ADMIN) as client:
        world = client.upload_world(
            tmp_path, options=options | {"defaults": {"infected_share": 0.01}}
        )
        series = simulate(client, client.create_campaign(world["id"], simulation={}))
    assert (world["nodes"], len(series)) == (62, 104)
    told(world, "incomplete-rows-dropped", count=2, rows=[{"id": "80036"}, {"id": "90036"}])
    told(world, "links-to-self-dropped", table="flows", count=62)


def test_the_french_departments(shared_data, tmp_path):
    file = shared_data / "planner-files" / "donnees_departements.csv"
    world = build(tmp_path, file, columns={"nodes": {"node": "DEP", "population": "PMUN"}})
    assert (world.summary["nodes"], world.summary["population"]) == (94, 65_157_616)
    assert world._blueprint.node_ids[0] == "01"


@pytest.mark.parametrize(
    ("node", "population"),
    [("gemeindeschluessel", "insgesamt"), ("Schlüssel-nummer", "Bevölkerung")],
)
def test_the_german_districts_from_either_sheet(shared_data, tmp_path, node, population):
    file = shared_data / "planner-files" / "04-kreise.xlsx"
    with pytest.raises(Problem) as refused:
        build(tmp_path, file)
    sheets = told(refused.value, "no-sheet-fits")["sheets"]
    assert any(node in sheet["values"]["headings"]["first"] for sheet in sheets)
    columns = {"nodes": {"node": node, "population": population}}
    world = build(tmp_path, file, columns=columns, skip_incomplete=True)
    assert (world.summary["nodes"], world.summary["population"]) == (401, 83_166_711)
    assert world._blueprint.node_ids[0] == "01001"


def test_the_rasters_give_the_study_worlds_cells(shared_data, tmp_path):
    inputs = [next((shared_data / "gpw").glob(name)) for name in ("*count*", "*nat*", "lookup.csv")]
    vaxalloc("world", "from-raster", *inputs, "--min-population", 30, "--out", tmp_path / "n.csv")
    expected = {row["node"]: row for row in read_csv(shared_data / "study-world" / "nodes.csv")}
    agents = {row["agent"] for row in expected.values()}
    made = {row["node"]: row for row in read_csv(tmp_path / "n.csv") if row["agent"] in agents}
    assert (made.keys(), len(agents)) == (expected.keys(), 180)
    for node, row in made.items():
        assert abs(int(row.pop("population")) - int(expected[node].pop("population"))) <= 1
        assert row == expected[node]
