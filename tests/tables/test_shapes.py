"""Wide tables, tags and periods, in small made-up cases."""

import pytest

from tests.findings import told
from vaxalloc import TableFile
from vaxalloc.inputs.tables import hxl
from vaxalloc.inputs.tables.bands import read_band
from vaxalloc.inputs.worlds import sources
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.limits import Limits
from vaxalloc.problems import Problem
from vaxalloc.research.replay.histories import read_history

NODES = "node,name,population\na,Alpha,5000\nb,Bêta,7000"


def world(options=None, **files):
    files = {name: text.encode() for name, text in files.items()}
    return sources.from_files(files, Options.read(options or {}), Limits())


@pytest.fixture
def cases(tmp_path):
    def cases(text, **options):
        (file := tmp_path / "counts.csv").write_text(text, encoding="utf-8")
        counted, *_ = read_history(world(nodes=NODES)[0], TableFile(file, **options))
        return counted["cases"].value.tolist()

    return cases


@pytest.mark.parametrize(
    "text",
    [
        "DATE,ALPHA,BÊTA\n2027-01-03,4,9",
        "Bêta,Alpha,date\n9,4,2027-01-03",
        "date,Alpha,Bêta,Remarks\n2027-01-03,4,9,checked",
        "node,year,week,cases\na,2027.0,2.0,4.0\nb,2027.0,2.0,9.0",
        "node,date,cases\na,2027-S2,4\nb,2027-S3,9",
    ],
)
def test_counts_are_the_same_in_any_shape(cases, text):
    assert cases(text) == [4, 9]


def test_a_column_of_figures_that_is_no_place_is_refused(cases):
    with pytest.raises(Problem) as refused:
        cases("date,Alpha,Bêta,Gamma\n2027-01-03,4,9,2")
    told(refused.value, "unknown-id", value="Gamma")


def test_a_matrix_may_have_its_labels_last_and_remarks_beside_it():
    flows = world(nodes=NODES, flows="b,a,origin,remarks\n30,0,a,seen\n0,20,b,")[0].flows
    assert flows.people.tolist() == [30, 20]


def test_half_years_are_not_taken_for_weeks(cases):
    with pytest.raises(Problem) as refused:
        cases("node,date,cases\na,2026S1,40\na,2026S2,90")
    told(refused.value, "week-or-longer", period="half-year")


def test_new_counts_by_month_are_refused_but_running_totals_are_not(cases):
    text = "node,date,cases\na,2026-01-31,4\na,2026-02-28,6\na,2026-03-31,7\na,2026-04-30,9"
    with pytest.raises(Problem) as refused:
        cases(text, cumulative=False)
    told(refused.value, "monthly-dates-unclear")
    assert cases(text, cumulative=True) == [4, 6, 7, 9]


def test_a_history_without_counts_is_asked_for_their_heading(cases):
    with pytest.raises(Problem) as refused:
        cases("node,date,ill\na,2027-01-03,4")
    told(refused.value, "figures-heading-missing", columns=["cases", "deaths"])


def test_an_empty_cell_among_age_bands_is_a_warning():
    summary = world(people="node,0-64,65+\na,900,100\nb,700,")[1]
    told(summary.findings, "empty-cells-counted-as-nobody", count=1, level="warning")


@pytest.mark.parametrize("text", ["[5, 10)", "[5;10[", "5 to <10", "5-9", "[5, 9]", "Age (5-9)"])
def test_a_band_may_leave_out_its_last_age(text):
    assert read_band(text).label == "5-9"


@pytest.mark.parametrize(
    ("tag", "meaning"),
    [
        ("#affected+infected+confirmed+total", "cases"),
        ("#affected +infected +dead", "deaths"),
        ("#affected+infected+per100000", ""),
        ("#affected+killed+f", ""),
        ("#affected+infected+recovered", ""),
        ("#population+ages_5_12+total", "T_5_12"),
    ],
)
def test_a_tag_of_a_rate_or_a_part_is_not_the_count(tag, meaning):
    assert hxl.meanings([tag]) == [meaning]


def test_the_world_among_its_overlapping_regions_is_refused_until_places_are_chosen():
    nodes = "id,name,pop\n1,A,410\n2,North,935\n3,B,525\n4,World,1242\n5,Coast,832\n6,C,307"
    with pytest.raises(Problem) as refused:
        world({"totals": "drop"}, nodes=nodes)
    told(refused.value, "node-looks-like-total", label="World")
    assert world({"where": {"id": ["1", "3", "6"]}}, nodes=nodes)[1].population == 1242
