from importlib.metadata import version

import numpy as np
import pytest
import rasterio
from rasterio.transform import Affine

from tests import worlds
from tests.commands import read_csv, vaxalloc
from vaxalloc.messages import Message
from vaxalloc.problems import Fault


def test_check_says_how_well_travel_meets_the_assumptions(tmp_path):
    world = worlds.single({"population": 1000}, {"population": 3000}, doses=5)
    world["flows"] = [
        {"origin": "n0", "destination": "n1", "flow": 30},
        {"origin": "n1", "destination": "n0", "flow": 10},
    ]
    output = vaxalloc("world", "check", worlds.save(world, tmp_path)).stdout
    assert all(words in output for words in ("2 nodes", "ground: 50%", "Proportion: 0%"))


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        (
            "nodes.csv",
            "node,population\na,x\nb,-1",
            [
                Message("location-row", row=2),
                Message("location-column", column="population"),
                Message("location-row", row=3),
            ],
        ),
        ("flow.csv", "", ["Call it flows.csv"]),
        ("Nodes.XLSX", "", ["has both"]),
        (
            "options.json",
            '{"columns": {"nodes": {"PMUN": "population"}}}',
            [Message("option-names-unknown-column", table="nodes", column="PMUN", nearest=None)],
        ),
    ],
)
def test_check_names_what_is_wrong(tmp_path, name, content, words):
    (tmp_path / "nodes.csv").write_text("node,population\na,5")
    (tmp_path / name).write_text(content)
    result = vaxalloc("world", "check", tmp_path)
    assert (result.exit_code, [word for word in words if str(word) not in result.stderr]) == (1, [])


@pytest.fixture
def rasters(tmp_path):
    def write(name, rows, degrees, nodata):
        values = np.array(rows, dtype="float32")
        grid = {"crs": "EPSG:4326", "transform": Affine(degrees, 0, 10, 0, -degrees, 50)}
        size = {"height": len(values), "width": len(values[0]), "count": 1, "dtype": "float32"}
        with rasterio.open(tmp_path / name, "w", "GTiff", **size, **grid, nodata=nodata) as file:
            file.write(values, 1)
        return tmp_path / name

    (tmp_path / "codes.csv").write_text("value,agent\n0,NA\n7,ZA\n")
    people = write("people.tif", [[100, 300, 50, 9], [-1, 20, 40, 60]], 1, -1)
    countries = np.kron([[0, 0, 7, 3], [0, 7, 7, 7]], np.ones((2, 2)))  # on a finer grid
    return [people, write("countries.tif", countries, 0.5, None), tmp_path / "codes.csv"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        (
            ["--min-population", 50],
            [
                "r000c000 NA 100 49.5 10.5",
                "r000c001 NA 300 49.5 11.5",
                "r000c002 ZA 50 49.5 12.5",
                "r001c003 ZA 60 48.5 13.5",
            ],
        ),
        (
            ["--coarsen", 2],
            [
                "r000c000-NA NA 400 49.5 11.25",
                "r000c000-ZA ZA 20 48.5 11.5",
                "r000c001-ZA ZA 150 48.833333 12.9",
            ],
        ),
    ],
)
def test_rasters_become_nodes(rasters, tmp_path, options, expected):
    result = vaxalloc("world", "from-raster", *rasters, *options, "--out", tmp_path / "nodes.csv")
    assert [" ".join(row.values()) for row in read_csv(tmp_path / "nodes.csv")] == expected
    assert str(Message("raster-people-in-no-country", people=9, raster_values=[3])) in result.stderr


def test_what_is_no_raster_is_named(rasters):
    result = vaxalloc("world", "from-raster", rasters[2], *rasters[1:])
    fault = Fault(Message("raster-unreadable"), table="codes.csv")
    assert (result.exit_code, str(fault) in result.stderr) == (1, True)


@pytest.mark.parametrize("wests", [(0, -180), (-180, 0), (0, 0)])
def test_longitudes_from_0_to_360_match_those_from_minus_180(tmp_path, wests):
    files = [tmp_path / name for name in ("people.tif", "countries.tif", "codes.csv")]
    files[2].write_text("value,agent\n1,A\n2,B\n3,C\n4,D\n")
    for file, west in zip(files, wests, strict=False):
        grid = {"crs": "EPSG:4326", "transform": Affine(90, 0, west, 0, -90, 45)}
        with rasterio.open(file, "w", "GTiff", 4, 1, 1, dtype="float32", **grid) as raster:
            raster.write(np.roll([[1, 2, 3, 4]], 2 * (west == 0)), 1)
    vaxalloc("world", "from-raster", *files, "--out", tmp_path / "nodes.csv")
    found = [
        (r["agent"], r["population"], r["longitude"]) for r in read_csv(tmp_path / "nodes.csv")
    ]
    assert found == [*zip("ABCD", "1234", ["-135.0", "-45.0", "45.0", "135.0"], strict=True)]


def test_the_version_is_printed():
    assert vaxalloc("--version").stdout == f"vaxalloc {version('vaxalloc')}\n"
