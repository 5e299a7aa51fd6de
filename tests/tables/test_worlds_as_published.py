"""A world's files as offices publish them: shapefiles, merged cells, months and aggregates."""

import io
import json
import random
import zipfile
from contextlib import contextmanager
from math import inf
from pathlib import Path

import pytest
import shapefile
from openpyxl import Workbook

from tests.campaigns import ADMIN, ok
from tests.findings import matching, told
from vaxalloc import Client
from vaxalloc.client.files import read_folder
from vaxalloc.inputs.tables import shapefiles, workbook
from vaxalloc.inputs.tables.bands import Band, read_band, read_bands
from vaxalloc.inputs.tables.reading import Reading, Sheet, UnreadableError
from vaxalloc.inputs.worlds import sources
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.limits import Limits
from vaxalloc.problems import Problem
from vaxalloc.research.worlds import build_world

CASES = Path(__file__).with_name("cases")
SQUARE = [(0, 0), (0, 2), (2, 2), (2, 0), (0, 0)]
HOLE = [(0.5, 0.5), (1, 0.5), (1, 1), (0.5, 1), (0.5, 0.5)]
DEGREES = b'GEOGCS["GCS_WGS_1984",PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]'


def build(options=None, **files):
    files = {name: f.encode() if isinstance(f, str) else f for name, f in files.items()}
    return sources.from_files(files, Options.read(options or {}), Limits())


@contextmanager
def refusal(kind, code, /, **values):
    """Expect a Problem or an UnreadableError that has a message of a code with these values."""
    with pytest.raises(kind) as caught:
        yield caught
    told(caught.value if kind is Problem else caught.value.message, code, **values)


def layer(names=("Alto", "Brava"), encoding="utf-8", rings=(SQUARE, HOLE), **more):
    parts = {ending: io.BytesIO() for ending in ("shp", "shx", "dbf")}
    with shapefile.Writer(**parts, encoding=encoding) as writer:
        writer.field("node", "C", 20)
        writer.field("population", "N", 10)
        for at, name in enumerate(names):
            writer.poly([[(x + 2 * at, y) for x, y in ring] for ring in rings])
            writer.record(name, 1000 * (at + 1))
    return {ending: part.getvalue() for ending, part in parts.items()} | more


def zipped(**layers):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, parts in layers.items():
            for ending, data in parts.items():
                archive.writestr(f"gis/{name}.{ending}", data)
                archive.writestr(f"__MACOSX/gis/._{name}.{ending}", b"\0\5")
    return output.getvalue()


def sheet(parts, **options):
    return shapefiles.read_sheet(zipped(a=parts), Reading(2**20, **options))[0]


def saved(rows, *merged):
    book, output = Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(output)
    return output.getvalue()


def people(labels):
    return "node,group,population\n" + "".join(f"n,{label},100\n" for label in labels.split("|"))


def test_a_zipped_shapefile_is_previewed_and_uploaded_with_outlines(api):
    folder = CASES / "shapefile" / "world"
    sent = {"content": read_folder(folder)["nodes"]}
    sent["headers"] = {"content-type": "application/octet-stream"}
    assert ok(api("POST", "/v1/tables/nodes/preview", **sent))["rows"][0][:2] == ["Alto", "30000"]
    with Client(api.url, ADMIN) as client:
        world = client.upload_world(folder)
    assert (world["nodes"], world["population"]) == (2, 50_000)
    features = ok(api("GET", f"/v1/worlds/{world['id']}/outlines"))["features"]
    assert [feature["id"] for feature in features] == ["Alto", "Brava"]


def test_a_shape_stands_at_its_centre_and_is_drawn_without_holes():
    read = sheet(layer(prj=DEGREES))
    assert read.rows[1:] == [["Alto", "1000", 1, 1], ["Brava", "2000", 1, 3]]
    assert [*map(len, read.outlines)] == [0, 1, 1]


def test_a_deleted_record_takes_its_shape_with_it():
    parts = layer()
    read = sheet(parts | {"dbf": parts["dbf"].replace(b" Alto", b"*Alto")})
    assert read.rows[1:] == [["Brava", "2000", 1, 3]]


def test_a_loose_shapefile_is_read_with_its_other_files(tmp_path):
    for ending, data in layer(["Łódź", "Płock"], "cp1250", cpg=b"1250").items():
        (tmp_path / f"Nodes.{ending.upper()}").write_bytes(data)
    assert [*build(**read_folder(tmp_path))[0].node_ids] == ["Płock", "Łódź"]


@pytest.mark.parametrize(
    ("name", "encoding", "cpg"),
    [
        ("Città", "utf-8", b""),
        ("Città", "utf-8", b"UTF-8\r\n"),
        ("Bogotá", "cp1252", b""),
        ("Bogotá", "latin-1", b"88591"),
        ("Київ", "cp1251", b"ANSI 1251"),
    ],
)
def test_a_shapefiles_text_is_in_the_encoding_of_its_cpg_or_else_guessed(name, encoding, cpg):
    assert sheet(layer([name], encoding, cpg=cpg)).rows[1][0] == name


def test_the_option_encoding_wins_over_a_wrong_cpg():
    parts = layer(["Bogotá"], "cp1252", cpg=b"UTF-8")
    with refusal(UnreadableError, "shapefile-not-in-encoding"):
        sheet(parts)
    assert sheet(parts, encoding="cp1252").rows[1][0] == "Bogotá"


@pytest.mark.parametrize(
    ("parts", "code", "values"),
    [
        (
            layer(prj=b'PROJCS["UTM_33N",' + DEGREES + b"]"),
            "projection-unknown",
            {"system": "UTM_33N"},
        ),
        (
            layer(prj=b'GEOGCS["NTF",PRIMEM["Paris",2.337],UNIT["Grad",0.0157]]'),
            "projection-unknown",
            {"system": "NTF"},
        ),
        (layer(rings=[[(x, y + 5e6) for x, y in SQUARE]]), "coordinates-not-degrees", {}),
        ({"shp": layer()["shp"]}, "shapefile-lacks-dbf", {}),
        ({"dbf": layer()["dbf"]}, "zip-lacks-shp", {}),
        (layer() | {"dbf": layer(["Alto"])["dbf"]}, "shapefile-parts-damaged", {}),
        (layer() | {"shp": b"rubbish"}, "shapefile-unreadable", {}),
    ],
)
def test_a_shapefile_that_cannot_serve_is_refused_saying_why(parts, code, values):
    with refusal(UnreadableError, code, **values):
        sheet(parts)


@pytest.mark.filterwarnings("ignore")
def test_a_damaged_shapefile_is_read_or_refused():
    chance, sound, kinds = random.Random(1), layer(), set()
    for _ in range(300):
        ending = chance.choice([*sound])
        data = bytearray(sound[ending])
        data[chance.randrange(len(data))] = chance.randrange(256)
        outcome = shapefiles._unpack(zipped(a=sound | {ending: bytes(data)}), Reading(2**20))
        kinds.add(type(outcome[0] if isinstance(outcome, tuple) else outcome))
    assert kinds == {Sheet, UnreadableError}


def test_a_shapefile_may_not_unpack_beyond_the_limit():
    with refusal(Problem, "shapefile-too-large", bytes=2**20):
        sheet(layer() | {"shp": bytes(2**21)})


def test_the_option_sheet_chooses_among_shapefiles():
    data = zipped(adm0=layer(["All"]), adm1=layer())
    with refusal(UnreadableError, "shapefile-not-chosen", shapefiles=["adm0", "adm1"]) as refused:
        shapefiles.read_sheet(data, Reading(2**20))
    assert refused.value.remedies[0].choices == ("adm0", "adm1")
    assert [*build({"sheet": "adm1"}, nodes=data)[0].node_ids] == ["Alto", "Brava"]


def test_small_geojson_may_not_make_a_vast_table():
    features = [{"properties": {f"p{n}": 1 for n in range(500)}}, *[{}] * 400_000]
    with refusal(Problem, "too-many-features", limit=10_000_000):
        build(nodes=json.dumps({"type": "FeatureCollection", "features": features}))


def test_a_small_workbook_may_not_make_a_vast_table():
    book, output = Workbook(), io.BytesIO()
    book.active.cell(200_000, 500, "stray")
    book.save(output)
    with refusal(Problem, "workbook-too-large", cells=20_000_000):
        build(nodes=output.getvalue())


def test_a_merged_place_fills_its_rows():
    assert build_world(str(CASES / "place-written-once/merged")).summary["population"] == 140_000


def test_a_heading_merged_down_makes_no_place_of_the_row_below():
    data = saved([["node", "population"], [None, "in all"], ["Alto", 5]], "A1:A2")
    assert workbook.read_sheets(data, 2**20)[0][0].rows[1] == ["", "in all"]


def test_merged_cells_repeat_no_figure_and_fill_nothing_sideways():
    rows = [["Title"], [], ["Alto", "01", 500, "1 200", "F"], [None] * 4 + ["M"]]
    data = saved(rows, "A1:E2", "A3:A4", "B3:B4", "C3:C4", "D3:D4")
    assert workbook.read_sheets(data, 2**20)[0][0].rows == [
        ["Title", "", "", "", ""],
        [],
        ["Alto", "01", 500, "1 200", "F"],
        ["Alto", "01", "", "", "M"],
    ]


@pytest.mark.parametrize(
    ("labels", "band"),
    [
        ("6-59 months|6-59m|6m-59m|6 months to 4 years|de 6 a 59 meses|6m-<5y", Band(0.5, 5)),
        ("6 mois à 4 ans|6 meses a menos de 5 años|6 meses até 4 anos|6m-4", Band(0.5, 5)),
        ("<1 an|0-11 mois|menor de 1 año|menores de 1 ano|moins de 12 mois|<12m", Band(0, 1)),
        ("9m-14y|9 meses a 14 anos", Band(0.75, 15)),
        ("65 y más|65 anos ou mais|mayores de 65 años", Band(65, inf)),
        ("até 4 anos|up to 4|<=4|0-59m", Band(0, 5)),
        ("M_0_4|m0-4|0-4 M|0-4 years M|M 0-59m|0-59 months M", Band(0, 5, "m")),
        ("6-11m F|F_6_11_months", Band(0.5, 1, "f")),
        ("Month 3|9m-14", None),
    ],
)
def test_ages_may_be_in_months(labels, band):
    assert {*map(read_band, labels.split("|"))} == {band}


@pytest.mark.parametrize(
    ("labels", "first"),
    [
        ("0-5 M|0-5 F", Band(0, 6, "m")),
        ("0-5m|0-5f", Band(0, 6, "m")),
        ("0-5M|6-59M|5+", Band(0, 0.5)),
        ("0-11m|12-59m|60+m", Band(0, 1)),
        ("0-11m|15-49 M|15-49 F", Band(0, 1)),
        ("0-14 M|15-64 M|65+ M", Band(0, 15, "m")),
    ],
)
def test_the_other_labels_tell_months_from_males(labels, first):
    assert read_bands(labels.split("|"))[labels.partition("|")[0]] == first


def test_groups_keep_their_months_and_get_a_fatality():
    files = read_folder(CASES / "ages-in-months" / "world")
    grouping = build({"disease": "covid-19"}, **files)[0].grouping
    assert [*grouping.ids] == ["0-5m", "6-11m", "12-23m", "24-59m", "5-14y", "15+"]
    assert grouping.by_group["from_age"].tolist() == [0, 0.5, 1, 2, 5, 15]
    assert grouping.people.sum() == 100_000
    by_age = [10 ** (-3.27 + 0.0524 * age) / 100 for age in (0, 0, 1)]
    assert grouping.by_group["fatality"][:3] == pytest.approx(by_age)


def test_a_band_is_split_by_months_though_from_age_is_rounded():
    groups = "group,from_age\na,0\nb,0.42\nc,1\n"
    grouping = build(groups=groups, people=people("<1|1+"))[0].grouping
    assert grouping.people == pytest.approx([500 / 12, 700 / 12, 100])


def test_one_sex_is_left_out_only_where_both_together_hold_its_ages():
    assert build(people=people("0-4|5+ F|5+ M|0-4 F"))[0].grouping.people.tolist() == [100, 200]
    with refusal(Problem, "sexes-partly-together"):
        build(people=people("0-4|0-14 F|15+"))


def test_an_aggregate_is_found_by_its_name_in_an_unused_column():
    files = read_folder(CASES / "aggregates-by-code" / "world")
    options = json.loads(files.pop("options"))
    with refusal(Problem, "node-looks-like-total", label="World"):
        build(options, **files)
    where = {"Country Code": ["ALT", "BRV", "COR", "DUN", "ETL", "ZMB"]}
    assert build(options | {"where": where}, **files)[1].population == 23_500_000


def case(name, **more):
    files = read_folder(CASES / name / "world")
    return build(json.loads(files.pop("options", "{}")) | more, **files)[1]


@pytest.mark.parametrize(
    ("name", "code", "faults", "option", "people"),
    [
        (
            "coded-totals",
            "total-among-rows",
            [{"column": "SEX", "totals": ["0"]}, {"column": "AGE", "totals": ["999"]}],
            {"totals": "drop"},
            257_500,
        ),
        ("place-written-once", "place-written-once", [{}], {"fill_down": True}, 140_000),
    ],
)
def test_a_world_that_could_be_misread_is_refused_with_an_option_that_works(
    name, code, faults, option, people
):
    with pytest.raises(Problem) as caught:
        case(name)
    for values in faults:
        told(caught.value, code, **values)
    assert {*option} <= {r.option for fault in caught.value.faults for r in fault.remedies}
    assert case(name, **option).population == people


def test_people_in_thousands_are_warned_of_until_they_are_scaled():
    told(
        case("people-in-thousands").findings,
        "populations-may-be-scaled",
        level="warning",
        scale=1000,
    )
    scaled = case("people-in-thousands", scale=1000)
    assert scaled.population == 7_385_783
    assert not matching(scaled.findings, "populations-may-be-scaled")


@pytest.mark.parametrize(("name", "people"), [("stray-footer", 100_000), ("own-tags", 100_500)])
def test_a_footer_or_tags_of_ones_own_are_no_obstacle(name, people):
    assert case(name).population == people


def test_a_shapefile_that_was_edited_in_place_is_read_by_its_index():
    parts = layer(rings=(SQUARE,))
    moved = layer(("A", "B", "C"), rings=(SQUARE,))["shp"]
    size = (len(parts["shp"]) - 100) // 2
    parts["shx"] = parts["shx"][:-8] + (len(parts["shp"]) // 2).to_bytes(4) + parts["shx"][-4:]
    parts["shp"] += moved[-size:]
    parts["shp"] = parts["shp"][:24] + (len(parts["shp"]) // 2).to_bytes(4) + parts["shp"][28:]
    assert [row[-1] for row in sheet(parts).rows[1:]] == pytest.approx([1, 5])


@pytest.mark.parametrize(
    ("encoding", "driver", "name"),
    [("cp850", 2, "Ségou"), ("cp866", 0x65, "Москва"), ("utf-8", 2, "Ségou")],
)
def test_without_a_cpg_the_code_page_is_that_of_the_dbf_unless_it_is_stale(encoding, driver, name):
    parts = layer((name,), encoding)
    parts["dbf"] = parts["dbf"][:29] + bytes([driver]) + parts["dbf"][30:]
    assert sheet(parts).rows[1][0] == name


def test_outlines_keep_their_own_headings_and_may_lack_some_people():
    features = [
        {"type": "Feature", "properties": {"FIPS": code, "LSAD": "County"}, "geometry": None}
        for code in ("a", "b")
    ]
    files = {"nodes": json.dumps({"type": "FeatureCollection", "features": features})}
    files["people"], options = "node,population\na,90", {"columns": {"nodes": {"node": "FIPS"}}}
    with refusal(Problem, "heading-missing", headings=["FIPS", "LSAD", "latitude", "longitude"]):
        build(**files)
    with refusal(Problem, "population-in-no-table"):
        build(options, **files)
    world, summary = build(options | {"skip_incomplete": True}, **files)
    assert world.model.population.tolist() == [90, 0]
    told(summary.findings, "nodes-without-population", level="warning", rows=[{"id": "b"}])
