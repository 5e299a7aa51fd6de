import json
import shutil
from math import inf

import numpy as np
import pytest

from tests.commands import vaxalloc
from tests.findings import told
from vaxalloc.inputs.tables.bands import Band, read_band
from vaxalloc.inputs.worlds import sources
from vaxalloc.inputs.worlds.options import Options
from vaxalloc.limits import Limits
from vaxalloc.problems import Problem
from vaxalloc.research.worlds import build_world

NODES = "node,name,population\nn,North,1000\n"
GROUPS = "group,from_age\nyoung,0\nmiddle,20\nold,80\n"
LONG = "node,group,population\nn,young,200\nn,middle,700\nn,old,100\n"


def build(limits=None, options=None, **texts):
    tables = {"nodes": NODES, "groups": GROUPS, "people": LONG} | texts
    files = {name: text.encode() for name, text in tables.items() if text}
    return sources.from_files(files, Options.read(options or {}), limits or Limits())


@pytest.mark.parametrize(
    ("labels", "band"),
    [
        ("80-84|80 to 84|80\u201384 years|T_80_84|Y80-84|age_80_84|80 bis unter 85", Band(80, 85)),
        ("85+|85 and over|85Plus|Y_GE85|>=85|\u226585|85 ans et plus|85-120", Band(85, inf)),
        ("<5|under 5|00-04|Y_LT5", Band(0, 5)),
        ("F_80_84|Female 80-84|80-84 women", Band(80, 85, "f")),
        ("2020|F_TL|% 65+|beds 0-4|9-5|ADM2", None),
    ],
)
def test_bands_as_offices_label_them(labels, band):
    assert {label: read_band(label) for label in labels.split("|")} == dict.fromkeys(
        labels.split("|"), band
    )


@pytest.mark.parametrize(
    "people",
    [
        LONG,
        "node,young,middle,old,Population\nn,200,700,100,1000",
        "District;0-9;10-19;20-79;80-84;85+\nNorth;90;110;700;60;40",
        "id,F_00_19,F_20_79,F_80Plus,M_00_19,M_20_79,M_80Plus,F_TL\nn,1,2,3,199,698,97,6",
        "id,F_0_19,M_0_19,T_0_19,T_20_79,T_80Plus,F_80Plus\nn,99,101,200,700,100,60",
        "node,Age,Sex,Pop\nn,0-19,F,50\nn,0-19,M,150\nn,20-79,F,700\nn,80+,M,100\nn,Total,F,750",
        "node,age,sex,pop\nn,0-19,F,50\nn,0-19,Total,200\nn,20-79,Total,700\nn,80+,Total,100",
        "node,0-14,15-24,25-79,80+\nn,150,100,650,100",
        "node,young,middle,old\nn,20,70,10",
    ],
)
def test_people_in_any_shape_are_the_same_people(people):
    assert build(people=people)[0].model.people == pytest.approx([200, 700, 100])


def test_a_split_band_and_a_scaled_node_get_notes():
    findings = build(people="node,0-14,15-24,25+\nn,15,10,65")[1].findings
    told(findings, "bands-split", bands=["15-24", "25+"])
    told(findings, "people-scaled-to-population", node="n", people=90, population=1000)


@pytest.mark.parametrize(
    "contacts",
    [
        ",young,middle,old\nyoung,1,2,3\nmiddle,4,5,6\nold,7,8,9",
        "age,old,young,middle\nold,9,7,8\nyoung,3,1,2\nmiddle,6,4,5",
        "x,0-9,10-19,20-79,80+\n0-9,1,0,1,3\n10-19,0.5,0.5,3,3\n20-79,3,1,5,6\n80+,0,7,8,9",
    ],
)
def test_contacts_may_be_a_matrix_in_other_bands(contacts):
    assert build(contacts=contacts)[0].grouping.contacts == pytest.approx(np.arange(1, 10))


@pytest.mark.parametrize(
    ("texts", "place", "code", "values"),
    [
        ({"people": LONG + "n,yung,1"}, ("people", 5), "label-is-no-group", {"nearest": "young"}),
        (
            {"people": LONG + "s,old,1"},
            ("people", 5),
            "unknown-id",
            {"value": "s", "among": {"table": "nodes"}},
        ),
        (
            {"people": "node,group,population,vaccinated\nn,old,5,6"},
            ("people", 2),
            "more-vaccinated-than-people",
            {"population": 5},
        ),
        (
            {"people": "node,0-19,0-4,20+\nn,1,2,3"},
            ("people", 2),
            "bands-overlap",
            {"band": "0-19", "other": "0-4"},
        ),
        (
            {"people": "", "groups": "group,share\na,0.5\nb,0.3"},
            ("groups", 3),
            "shares-do-not-add-up",
            {"total": 0.8},
        ),
        ({"people": ""}, ("nodes", 2), "people-in-no-group", {}),
        (
            {"groups": "group,from_age\na,18", "people": "node,0-17,18+\nn,1,2"},
            ("people", 2),
            "band-below-youngest-group",
            {"band": "0-17"},
        ),
        ({"groups": GROUPS + "again,20"}, ("groups", 3), "groups-begin-at-same-age", {}),
        (
            {"groups": "group\n" + "\n".join(f"g{g}" for g in range(33))},
            ("groups", 34),
            "too-many-groups",
            {"count": 33, "limit": 32},
        ),
        (
            {"contacts": ",young,middle,old\nyoung,1,2,3\nmiddle,4,5\nold,7,8,9"},
            ("contacts", 3),
            "contacts-lack-columns",
            {"groups": ["old"]},
        ),
        (
            {"contacts": ",young,middle,old\nyoung,1,2,3\nold,7,8,9"},
            ("contacts", 3),
            "contacts-lack-row",
            {"group": "middle"},
        ),
        (
            {"contacts": ",young,middle,olde\nyoung,1,2,3"},
            ("contacts", 2),
            "label-is-no-group",
            {"label": "olde"},
        ),
    ],
)
def test_a_fault_names_its_table_row_and_cause(texts, place, code, values):
    with pytest.raises(Problem) as refusal:
        build(**texts)
    told(refusal.value, code, table=place[0], row=place[1], **values)


def test_the_limit_counts_nodes_times_groups():
    with pytest.raises(Problem) as refusal:
        build(Limits(max_nodes=2))
    told(refusal.value, "too-many-nodes-and-groups", nodes=1, groups=3)


def test_the_preset_fills_in_only_what_is_left_out():
    groups = "group,from_age,fatality\nyoung,0,\nmiddle,20,0.002\nold,80,\n"
    world = build(groups=groups, options={"disease": "covid-19", "defaults": {"r0": 2}})[0].model
    assert world.fatality == pytest.approx([2.13e-5, 0.002, 0.1526], rel=0.005)
    assert (world.beta[0], world.gamma[0], [*world.groups.rank]) == (1.75, 0.875, [3, 2, 1])


def test_a_nodes_r0_wins_over_its_agents_beta():
    world = build(
        nodes="node,population,R0\nn,1000,3", agents="agent,beta,infectious_days\nA,0.1,14"
    )[0].model
    assert (world.beta[0], world.gamma[0]) == (1.5, 0.5)


ITALY = {
    "platea.csv": ("area", "reg", "eta", "totale_popolazione"),
    "popolazione-istat-regione-range.csv": (
        "codice_regione",
        "denominazione_regione",
        "range_eta",
        "totale_generale",
    ),
}


@pytest.mark.parametrize("tables", [["nodes"], ["people"], ["nodes", "people"]])
@pytest.mark.parametrize("file", ITALY)
def test_italys_published_files_make_a_world_with_groups(shared_data, tmp_path, file, tables):
    chosen = dict(zip(("node", "name", "group", "population"), ITALY[file], strict=True))
    options = {"disease": "covid-19", "columns": dict.fromkeys(tables, chosen)}
    options |= {"repeats": "sum"} if len(tables) > 1 else {}
    (tmp_path / "options.json").write_text(json.dumps(options))
    for table in tables:
        shutil.copy(shared_data / "planner-files" / file, tmp_path / f"{table}.csv")
    summary = build_world(str(tmp_path)).summary
    assert (summary["nodes"], len(summary["groups"])) == (21, 10)
    assert summary["population"] == pytest.approx(59.6e6, rel=0.02)
    assert summary["groups"][-1]["priority"] == 1


@pytest.mark.parametrize("world", ["examples/valmora-ages", "earth-ages"])
def test_the_worlds_that_come_with_ages(world):
    result = vaxalloc("world", "check", world)
    assert (result.exit_code, "80+" in result.stdout) == (0, True)


def test_a_band_that_a_place_leaves_empty_is_still_a_group():
    people = "node,0-17,18-64,65+\na,100,300,50\nb,200,,70\n"
    world, _ = build(nodes="", groups="", people=people)
    assert world.grouping.ids == ["0-17", "18-64", "65+"]
    assert world.model.people.tolist() == [100, 300, 50, 200, 0, 70]


def test_the_sexes_may_have_bands_of_their_own():
    people = "node,M_0_15,M_16_59,M_60+,F_0_15,F_16_54,F_55+\na,9,44,8,9,39,20\n"
    world, _ = build(nodes="", groups="", people=people)
    assert world.grouping.ids == ["0-15", "16-54", "55-59", "60+"]


def test_places_whose_bands_share_no_age_are_warned_of():
    rows = [f"n{age},0-{age - 1},70\nn{age},{age}+,30\n" for age in (50, 60, 70)]
    _, summary = build(nodes="", groups="", people="node,group,population\n" + "".join(rows))
    told(summary.findings[0], "bands-share-no-age", level="warning")
