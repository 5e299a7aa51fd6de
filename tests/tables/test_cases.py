"""Made-up files in the shapes of real ones, as `world check` and a dry run read them."""

import io
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook

from tests.campaigns import ADMIN
from tests.commands import vaxalloc
from tests.findings import told
from vaxalloc import Client, ServiceError, TableFile

CASES = Path(__file__).with_name("cases")


@pytest.fixture
def client(any_api):
    with Client(any_api.url, ADMIN) as connected:
        yield connected


@pytest.fixture
def start(client):
    def start(case, **terms):
        world = client.upload_world(CASES / case / "world")["id"]
        started = client.create_campaign(
            world, policy="incidence", start_date="2027-01-04", **terms
        )
        return client.agent(started["id"], next(iter(started["tokens"]))), started

    return start


def refusal(call, *arguments):
    with pytest.raises(ServiceError) as refused:
        call(*arguments)
    remedies = [r for fault in refused.value.problem["errors"] for r in fault.get("remedies", ())]
    return refused.value.problem, {remedy["option"] for remedy in remedies}


def infected(agent):
    return [row["infected"] for row in agent.compartments(1)]


@pytest.mark.parametrize(
    ("case", "code", "values", "options", "nodes", "people"),
    [
        (
            "nested-totals",
            "nodes-are-sums",
            {"nodes": ["K1", "R1", "R2"]},
            {"totals": "drop"},
            5,
            320_000,
        ),
        ("two-column-id", None, {}, None, 5, 320_000),
        (
            "two-column-id",
            None,
            {},
            {"columns": {"nodes": {"node": ["State", "County"]}}},
            5,
            320_000,
        ),
        ("supply-schedule", "agent-repeated-by-week", {}, {"repeats": "last"}, 5, 320_000),
        ("hxl-row", None, {}, None, 5, 320_000),
        ("hxl-row", None, {}, {}, 5, 320_000),
        ("repeated-rows", None, {}, None, 3, 260_000),
        ("repeated-rows", None, {}, {"repeats": "sum"}, 3, 260_000),
        ("marked-numbers", None, {}, None, 5, 320_000),
        ("near-miss-heading", None, {}, None, 5, 320_000),
        ("geojson", None, {}, None, 5, 300_000),
    ],
)
def test_a_world_has_its_places_and_people(client, case, code, values, options, nodes, people):
    if code:
        problem, offered = refusal(client.upload_world, CASES / case / "world")
        told(problem, code, **values)
        assert offered >= options.keys()
    world = client.upload_world(CASES / case / "world", options=options)
    assert (world["nodes"], world["population"]) == (nodes, people)


@pytest.mark.parametrize(
    ("case", "code", "values", "options", "links", "travellers"),
    [
        (
            "flows-as-shares",
            "flows-look-like-shares",
            {"people": pytest.approx(7200)},
            {"flows_are": "shares"},
            4,
            7200,
        ),
        (
            "flows-by-date",
            "flows-of-several-periods",
            {"heading": "week"},
            {"where": {"week": "1"}},
            2,
            2000,
        ),
        (
            "flows-by-date",
            "flows-of-several-periods",
            {"heading": "week"},
            {"repeats": "last"},
            2,
            200,
        ),
        ("flow-matrix", None, {}, {}, 14, 4000),
    ],
)
def test_a_world_has_its_travellers(client, case, code, values, options, links, travellers):
    if code:
        problem, offered = refusal(client.upload_world, CASES / case / "world")
        told(problem, code, **values)
        assert offered >= options.keys()
    world = client.upload_world(CASES / case / "world", options=options)
    assert (world["links"], world["flow_ratio"] * 320_000) == (links, pytest.approx(travellers))


def test_one_pair_with_a_row_for_each_day_is_not_added_up(client, tmp_path):
    (tmp_path / "nodes.csv").write_text("node,population\na,5000\nb,7000\n")
    days = "".join(f"a,b,2020-01-0{day},40\n" for day in range(1, 8))
    (tmp_path / "flows.csv").write_text(f"origin,destination,date,flow\n{days}")
    told(refusal(client.upload_world, tmp_path)[0], "flows-of-several-periods", heading="date")
    (tmp_path / "flows.csv").write_text("origin,destination,metres,flow\na,b,41200,9\na,b,45800,3")
    assert client.upload_world(tmp_path)["flow_ratio"] == pytest.approx(12 / 12_000)


def test_turkish_is_not_taken_for_icelandic(client):
    world = client.upload_world(CASES / "turkish-code-page" / "world")
    assert [row["name"] for row in client.nodes(world["id"])][:3] == [
        "Ye\u015filba\u011f",
        "I\u015f\u0131kdere",
        "\xc7aml\u0131da\u011f",
    ]


def test_outlines_are_kept_for_the_map(client, any_api):
    world = client.upload_world(CASES / "geojson" / "world")["id"]
    first = any_api("GET", f"/v1/worlds/{world}/outlines").json()["features"][0]
    assert (first["id"], first["geometry"]["coordinates"][0][0][2]) == ("01", [2, 46])
    assert [client.nodes(world)[0][k] for k in ("latitude", "longitude")] == [45.5, 1.5]


@pytest.mark.parametrize(
    ("case", "options", "expected", "code", "values"),
    [
        (
            "active-ignored",
            {},
            [10, 15, 3000, 5, 2],
            "heading-read-as",
            {"heading": "Active", "column": "infected"},
        ),
        (
            "rows-that-are-not-nodes",
            {"skip_unknown": True},
            [10, 15, 3000, 5, 2],
            "unknown-places-skipped",
            {"held": [{"column": "infected", "amount": 3112}]},
        ),
        ("suppressed-counts", {}, [2, 1, 3000, 120, 60], "counts-suppressed", {}),
        ("float-ids", {}, [5, 6, 7, 8, 9], "text-read-as-id", {"text": "1000.0", "id": "01000"}),
        ("shifted-rows", {}, [1040, 705, 540, 360, 180], "all-rows-short", {}),
    ],
)
def test_a_report_has_its_infected(start, case, options, expected, code, values):
    (agent, _), file = start(case), CASES / case / "report.csv"
    if options:
        renaming = {"rename"} if "skip_unknown" in options else set()
        assert refusal(agent.allocate, 1, TableFile(file))[1] == options.keys() | renaming
    told(agent.allocate(1, TableFile(file, **options)), code, **values)
    assert infected(agent) == pytest.approx(expected)


def test_a_report_without_infected_says_so_first(start):
    file = TableFile(CASES / "active-ignored" / "report.csv", columns={"infected": ""})
    reply = start("active-ignored")[0].allocate(1, file)
    assert reply["notes"][0] == reply["warnings"][0]
    told(reply["findings"][0], "no-infected-given", headings=["Confirmed", "Active"])


@pytest.mark.parametrize("file", ["report.csv", "report-blank.csv"])
def test_headings_alone_are_no_report(start, file):
    agent, _ = start("empty-report")
    problem, _ = refusal(agent.allocate, 1, TableFile(CASES / "empty-report" / file))
    told(problem, "file-has-no-figures")


def test_a_village_smaller_than_a_pack_stops_no_campaign(start):
    _, started = start("floor-and-packs", settings={"floor": 0.25, "pack_size": 10})
    told(started["findings"][0], "nodes-below-one-pack", nodes=["06"], level="warning")


def test_shipments_add_up_as_deliveries_or_as_supply(start):
    (agent, _), file = (
        start("repeated-rows-deliveries"),
        CASES / "repeated-rows-deliveries/deliveries.csv",
    )
    assert agent.set_supply(TableFile(file, repeats="sum"))["supply"] == [
        {"week": 1, "doses": 3900}
    ]
    agent.allocate(1)
    assert "repeats" in refusal(agent.deliver, 1, TableFile(file))[1]
    assert [
        row["doses"] for row in agent.deliver(1, TableFile(file, repeats="sum"))["deliveries"]
    ] == [2200, 800, 900]
    agent.withdraw_deliveries(1)
    agent.withdraw(1)
    reply = agent.set_supply(TableFile(CASES / "supply-schedule/world/agents.csv"))
    assert [row["doses"] for row in reply["supply"]] == [1000, 2500, 0, 6000, 6000]


def test_a_workbooks_hidden_sheet_loses_and_its_percentages_are_no_people(start, tmp_path):
    (agent, _), book = start("empty-report"), Workbook()
    for sheet, value in ((book.active, 7), (book.create_sheet("compartments"), 9)):
        sheet.append(["node", "infected"])
        sheet.append(["01", value])
    sheet.sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    book.active["B2"], book.active["B2"].number_format = 0.05, "0%"
    book.save(tmp_path / "b.xlsx")
    told(refusal(agent.allocate, 1, TableFile(tmp_path / "b.xlsx"))[0], "percentage-not-wanted")
    agent.allocate(1, TableFile(tmp_path / "a.xlsx"))
    assert infected(agent)[0] == 7


def test_a_console_without_the_letters_still_gets_its_workbook(start, any_api, tmp_path):
    _, started = start("console-encoding")
    command = [sys.executable, "-m", "vaxalloc", "week", "allocate", started["id"], "1"]
    command += ["--url", any_api.url, "--token", ADMIN, "--out", tmp_path / "plan.xlsx"]
    for encoding in ("cp1252", "ascii"):
        subprocess.run(command, check=True, env=os.environ | {"PYTHONIOENCODING": encoding})
    assert [cell.value for cell in load_workbook(tmp_path / "plan.xlsx").active[5]][:2] == [
        "01",
        "Łękowo",
    ]


@pytest.mark.wording
def test_a_dispatch_sheet_filled_in_is_the_deliveries_of_its_own_week(start, tmp_path):
    agent, _ = start("repeated-rows", vaccine={}, settings={"pack_size": 10, "floor": 1})
    agent.allocate(1)
    (file := tmp_path / "plan.xlsx").write_bytes(agent.dispatch_sheet(1))
    told(refusal(agent.deliver, 1, TableFile(file))[0], "file-has-no-figures", headings=["given"])
    book = load_workbook(io.BytesIO(file.read_bytes()))
    title, _, _, headings, *rows, total = book.active.rows
    assert "2027-01-04 to 2027-01-10" in title[0].value
    assert [cell.value for cell in headings] == ["node", "group", "doses", "vials", "given"]
    assert [cell.value for cell in total] == ["Total", None, 2600, 260, None]
    for row in rows:
        row[-1].value = row[2].value - 1
    book.save(file)
    assert agent.deliver(1, TableFile(file))["spent"] == pytest.approx(2600 - 6)
    problem, _ = refusal(agent.deliver, 2, TableFile(file))
    told(problem, "dispatch-sheet-of-other-week", sheet_week=1, week=2)


def test_the_command_line_offers_a_refusals_remedy(tmp_path):
    shutil.copytree(CASES / "nested-totals" / "world", tmp_path / "w")
    assert (
        """options.json: {"totals": "..."}, with one of: 'drop', 'keep'"""
        in vaxalloc("world", "check", tmp_path / "w").stderr
    )


UNITS, CASE, DEATH = ["O6uvpzGd5pu", "fdc6uOvgoji"], "UsSUX0cpKsH", "f7n9E0hX8qk"
VALUES = [
    (CASE, UNITS[0], "a", 4),
    (CASE, UNITS[0], "b", 3),
    (DEATH, UNITS[0], "a", 1),
    (CASE, UNITS[1], "a", 2),
]
EXPORTS = {
    "set.json": json.dumps(
        {
            "period": "2026W53",
            "dataValues": [
                {"dataElement": e, "orgUnit": u, "categoryOptionCombo": c, "value": str(v)}
                for e, u, c, v in VALUES
            ],
        }
    ),
    "analytics.json": json.dumps(
        {
            "headers": [{"name": n} for n in ("dx", "co", "ou", "pe", "value")],
            "rows": [[e, c, u, "2026W53", str(v)] for e, u, c, v in VALUES],
        }
    ),
    "set.csv": "\n".join(["a,b,c,d,e,f", *(f"{e},20261229,{u},{c},,{v}" for e, u, c, v in VALUES)]),
    "analytics.csv": "\n".join(
        ["Data,Period,Organisation unit,Value", *(f"{e},2026W53,{u},{v}" for e, u, _, v in VALUES)]
    ),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_a_week_by_dhis2s_files(client, tmp_path, name):
    features = [
        {"type": "Feature", "id": unit, "properties": {"name": f"P{i}", "code": f"OU_{i}"}}
        | {"geometry": {"type": "Point", "coordinates": [-11 - i, 8]}}
        for i, unit in enumerate(UNITS)
    ]
    (tmp_path / "nodes.geojson").write_text(
        json.dumps({"type": "FeatureCollection", "features": features})
    )
    (tmp_path / "people.csv").write_text("name,population\nP0,1000\nP1,3000")
    (file := tmp_path / name).write_text(EXPORTS[name])
    world = client.upload_world(tmp_path)["id"]
    agent = client.agent(
        client.create_campaign(world, policy="pro-rata", start_date="2027-01-04")["id"], "all"
    )
    assert refusal(agent.report_surveillance, TableFile(file))[1] == {"columns"}
    sent = TableFile(file, columns={"cases": CASE, "deaths": DEATH}, missing="zero")
    rows = agent.report_surveillance(sent)["surveillance"]
    assert [(row["week"], row["cases"], row["deaths"]) for row in rows] == [(0, 7, 1), (0, 2, 0)]
    agent.allocate(1)
    assert agent.data_value_set(1, "planned")["dataValues"] == [
        {"dataElement": "planned", "period": "2027W1", "orgUnit": unit, "value": value}
        for unit, value in zip(UNITS, ("10", "30"), strict=True)
    ]


def test_new_yorks_outlines_and_italys_shipments_as_published(client, shared_data, tmp_path):
    files = shared_data / "planner-files"
    shutil.copyfile(files / "NY_counties_2011.geojson", tmp_path / "nodes.geojson")
    assert (
        client.upload_world(tmp_path, options={"columns": {"nodes": {"node": "tile_id"}}})["nodes"]
        == 62
    )
    world = client.upload_world(shared_data / "histories/italy/world")["id"]
    italy = client.agent(
        client.create_campaign(world, start_date="2020-12-21", weeks=52)["id"], "italy"
    )
    file, doses = files / "consegne-vaccini-latest.csv", {"doses": "numero_dosi"}
    supply = italy.set_supply(
        TableFile(file, columns=doses | {"date": "data_consegna"}, repeats="sum")
    )
    assert len(supply["supply"]) == 52
    italy.allocate(1)
    first = TableFile(
        file,
        columns=doses | {"node": "reg"},
        where={"data_consegna": "2020-12-27"},
        repeats="sum",
        skip_unknown=True,
    )
    assert 0.9 < italy.deliver(1, first)["spent"] / supply["supply"][0]["doses"] <= 1
