"""Matching the places of a table to the nodes: the column, the names, namesakes and renames."""

import json

import numpy as np
import pytest

from tests.campaigns import ADMIN
from tests.findings import codes, matching, told
from tests.tables.test_counts_as_published import CASES
from vaxalloc import Client, ServiceError, TableFile
from vaxalloc.inputs.public import DELIVERIES, Reading, read_table
from vaxalloc.inputs.tables.places.similarity import candidates

OPTIONS = {"disease": "cholera", "defaults": {"doses": 0}}
THREE = "node,population\nAbora,1000\nBelkan,3000\nCorvu,5000\n"
TWINS = (
    "province,district,population\nNor,Abora,1000\nSud,Abora,3000\nNor,Belkan,5000\nSud,Emsa,70\n"
)
CODED = "id,name,province,population\nA1,Abora,Nor,1000\nA2,Abora,Sud,3000\nB1,Belkan,Nor,5000\n"
DAY = "2027-02-28"


class Country:
    """A world and its campaign. A file is given as its text, or as its path among the cases."""

    def __init__(self, client, folder):
        self.client, self.folder = client, folder

    def world(self, case=None, options=None, **files):
        for name, text in files.items():
            (self.folder / f"{name}.{'geojson' if text[0] == '{' else 'csv'}").write_text(text)
        folder = CASES / case / "world" if case else self.folder
        world = self.client.upload_world(folder, options=OPTIONS | (options or {}))
        started = self.client.create_campaign(
            world["id"], policy="incidence", start_date="2027-03-01"
        )
        self.agent = self.client.agent(started["id"], "all")
        return world

    def file(self, text, **options):
        if "\n" not in text:
            return TableFile(CASES / text, **options)
        (path := self.folder.parent / "sent.csv").write_text(text)
        return TableFile(path, **options)

    def send(self, text, **options):
        return self.agent.report_surveillance(self.file(text, **options))

    def cases(self, week=None, measure="cases"):
        found = {}
        for row in self.agent.surveillance():
            if row[measure] and week in (None, row["week"]):
                found[row["node"]] = found.get(row["node"], 0) + row[measure]
        return found

    def people(self):
        fields = ("susceptible", "infected", "recovered", "dead")
        return {r["node"]: round(sum(map(r.get, fields))) for r in self.agent.compartments(1)}


@pytest.fixture
def country(api, tmp_path):
    (tmp_path / "world").mkdir()
    with Client(api.url, ADMIN) as client:
        yield Country(client, tmp_path / "world")


def refused(call, *arguments, **options):
    with pytest.raises(ServiceError) as caught:
        call(*arguments, **options)
    assert caught.value.status == 422
    return caught.value.problem


def firsts(problem):
    return [(each["name"], each["candidates"][0]) for each in problem["unmatched"]]


def outlines(*properties):
    def feature(x, own):
        ring = [[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]
        shape = {"type": "Polygon", "coordinates": [ring]}
        return {"type": "Feature", "properties": own, "geometry": shape}

    features = [feature(x, own) for x, own in enumerate(properties)]
    return json.dumps({"type": "FeatureCollection", "features": features})


@pytest.mark.parametrize(
    ("case", "file", "options", "cases"),
    [
        ("id-column-as-place", "list.csv", {"line_list": True}, {"6": 5}),
        ("coarser-column-as-place", "counts.csv", {}, {"Abora": 4, "Belkan": 9}),
        ("coarser-column-as-place", "list.csv", {"line_list": True}, {"Abora": 1, "Belkan": 1}),
        (
            "two-part-code",
            "counts.csv",
            {"columns": {"node": ["state", "municipality"]}},
            {"08017": 4, "08048": 6},
        ),
    ],
)
def test_the_column_of_places_is_found(country, case, file, options, cases):
    country.world(case)
    country.send(f"{case}/{file}", **options)
    assert country.cases() == cases


@pytest.mark.parametrize(
    ("headings", "rows"),
    [
        ("ID,District", ["1,6", "2,6", "4,6"]),
        ("Name,Woreda", ["Ann Oke,Forlo", "Emsa,Forlo", "Bo Li,FORLO"]),
        ("code,age,Where", ["3,1,Forlo", "5,2,Forlo", "2,3,Forlo"]),
    ],
)
def test_what_names_a_case_is_never_its_place(country, headings, rows):
    country.world("id-column-as-place")
    country.send(f"{headings},onset\n" + "".join(f"{r},{DAY}\n" for r in rows), line_list=True)
    assert country.cases() == {"6": 3}


def test_serial_numbers_alone_are_refused_and_beside_other_places_are_doubted(country):
    country.world("id-column-as-place")
    problem = refused(country.send, f"ID,onset\n1,{DAY}\n2,{DAY}\n", line_list=True)
    told(problem, "heading-missing", heading="node")
    reply = country.send(f"ID,where,date,cases\n1,Emsa,{DAY},4\n2,Forlo,{DAY},5\n")
    told(reply, "places-may-be-row-numbers", heading="ID", other="where")
    reply = country.send(f"ID,where,date,cases\n1,Abora,{DAY},4\n2,Belkan,{DAY},5\n")
    assert not matching(reply, "places-may-be-row-numbers")


def test_a_province_with_its_capitals_name_is_not_the_place(country):
    country.world(nodes=THREE)
    country.send(f"state,ward,date,cases\nAbora,Belkan,{DAY},4\nAbora,Corvu,{DAY},5\n")
    assert country.cases() == {"Belkan": 4, "Corvu": 5}


@pytest.mark.parametrize("file", ["suffix.csv", "upper.csv"])
def test_every_unknown_name_is_listed_with_its_node_first(country, file):
    country.world("rename-hints")
    problem = refused(country.send, f"rename-hints/{file}")
    nodes = ["Tovik", "Norvel", "Mirzan", "Harrow", "Bareni", "Al-Vashti", "Al-Kesh", "Al-Dorna"]
    assert [node for _, node in firsts(problem)] == nodes
    assert [(e["rows"], e["cases"]) for e in problem["unmatched"]] == [
        (1, 12 - k) for k in range(8)
    ]
    assert country.cases() == {}
    country.send(f"rename-hints/{file}", rename={k.lower(): v for k, v in firsts(problem)})
    assert country.cases(0)["Tovik"] == 12


def test_a_code_without_its_check_digit_is_suggested(country):
    country.world("check-digit")
    problem = refused(country.send, "check-digit/counts.csv")
    assert firsts(problem) == [("910002", "9100023"), ("910001", "9100015")]


@pytest.mark.parametrize(
    ("name", "node"),
    [
        ("Zone de Santé de Kivu Nord", "North Kivu"),
        ("Sud-Kivu", "South Kivu"),
        ("Wadugu", "Ouadougou"),
        ("Товик", "Tovik"),
        ("St-Marc", "Saint Marc"),
        ("FCT", "Federal Capital Territory"),
    ],
)
def test_other_ways_of_writing_a_name_are_suggested(name, node):
    ids = ["North Kivu", "South Kivu", "Ouadougou", "Wadi", "Tovik", "Saint Marc", "Stamar"]
    ids += ["Federal Capital Territory", "Fecto"]
    assert candidates([name], ids, [], set())[0][0] == node


def test_a_node_that_the_file_lacks_is_preferred():
    for present, absent in (("Dara", "Dora"), ("Dora", "Dara")):
        assert candidates(["Dxra"], ["Dara", "Dora"], [], {present}) == [[absent, present]]


def test_the_list_of_unknown_names_is_bounded(country):
    country.world(nodes=THREE)
    rows = "".join(f"x{k},{DAY},{k % 1000}\n" for k in range(2100))
    problem = refused(country.send, f"node,date,cases\n{rows}")
    assert (len(problem["unmatched"]), problem["unmatched_count"]) == (2000, 2100)
    assert problem["unmatched"][0]["cases"] == 999


def test_a_district_that_was_split_is_shared_by_its_people(country):
    country.world("split-district")
    country.send("split-district/counts.csv", rename={"oldmark": ["Abora", "Belkan"]})
    share = 100_000 / 213_007
    assert country.cases(-2) == pytest.approx({"Abora": 200 * share, "Belkan": 200 * (1 - share)})
    assert sum(country.cases().values()) == pytest.approx(570)


@pytest.mark.parametrize(("cumulative", "last"), [("false", (20, 30)), ("true", (8, 15))])
def test_a_share_is_added_to_a_nodes_own_figures(country, cumulative, last):
    country.world(nodes=THREE)
    rows = f"node,date,cases\nOld,2027-02-21,20\nAbora,2027-02-21,7\nOld,{DAY},40\nAbora,{DAY},10\n"
    country.send(rows, rename={"Old": ["Abora", "Belkan"]}, cumulative=cumulative)
    assert country.cases(0) == pytest.approx(dict(zip(("Abora", "Belkan"), last, strict=True)))


def test_running_totals_that_pass_from_one_name_to_another_are_warned_of(country):
    country.world(nodes=THREE)
    rows = f"node,date,cases\nOld,2027-02-14,20\nOld,2027-02-21,40\nAbora,{DAY},15\n"
    reply = country.send(rows, rename={"Old": ["Abora", "Belkan"]}, cumulative="true")
    told(reply, "shared-totals-run-on", level="warning", nodes=["Abora"])
    assert country.cases(0) == {"Abora": 5}


def test_a_line_lists_cases_are_shared_whole(country):
    country.world(nodes=THREE)
    rows = "district,onset,outcome\n" + f"Old,{DAY},dead\nOld,{DAY},well\n" * 4
    country.send(rows, line_list=True, died_if="dead", rename={"Old": ["Abora", "Belkan"]})
    assert country.cases() == {"Abora": 2, "Belkan": 6}
    assert country.cases(measure="deaths") == {"Abora": 1, "Belkan": 3}


def test_doses_are_shared_and_aliases_yield_to_renames():
    rename = {"old": ("a", "b"), "unused": ("a",)}
    reading = Reading(10**6, rename=rename, aliases={"Old": ("b",), "EX": ("c",), "no": ("a",)})
    data, people = b"node,doses\nOld,80\nEx,5\n", np.array([1, 3, 1])
    table = read_table(DELIVERIES, data, reading, ["a", "b", "c"], [""] * 3, people)
    assert (table.text("node"), [*table.number("doses")]) == (["a", "b", "c"], [20, 60, 5])
    assert table.renames == {"old": ("a", "b")}
    told(table.findings.notes, "aliases-used", names=["EX"])


def test_a_name_is_set_aside_and_a_wrong_node_is_refused(country):
    country.world(nodes=THREE)
    rows = f"node,date,cases\nAbroad,{DAY},4\nAbora,{DAY},7\n"
    problem = refused(country.send, rows, rename={"Abroad": "Belkam"}, skip_unknown=True)
    told(problem, "renamed-to-unknown", nearest="Belkan")
    told(country.send(rows, rename={"abroad": []}), "places-set-aside", rows=1, places=["Abroad"])
    assert country.cases() == {"Abora": 7}


def test_a_line_lists_skipped_places_are_only_counted(country):
    country.world(nodes=THREE)
    rows = f"district,onset\nAnn Oke,{DAY}\nAbora,{DAY}\n"
    reply = country.send(rows, line_list=True, skip_unknown=True)
    told(reply, "unknown-places-skipped", rows=1, places=None)
    assert "Oke" not in json.dumps(reply)


@pytest.mark.parametrize(
    ("nodes", "north", "south"), [(TWINS, "Abora (Nor)", "Abora (Sud)"), (CODED, "A1", "A2")]
)
def test_namesakes_are_told_apart_by_their_province(country, nodes, north, south):
    country.world(nodes=nodes)
    rows = f"region,zone,date,cases\nNOR,Abora,{DAY},4\nSouth,Abora,{DAY},9\nNOR,Belkan,{DAY},1\n"
    assert firsts(refused(country.send, rows)) == [("Abora (South)", south)]
    country.send(rows, rename={"abora (south)": south})
    assert (country.cases()[north], country.cases()[south]) == (4, 9)


def test_a_line_lists_namesakes_are_told_apart_too(country):
    country.world(nodes=TWINS)
    rows = f"name,state,lga,onset\nAl,Nor,Abora,{DAY}\nBo,Sud,Abora,{DAY}\nCy,Sud,Abora,{DAY}\n"
    country.send(rows, line_list=True)
    assert country.cases() == {"Abora (Nor)": 1, "Abora (Sud)": 2}


def test_one_node_under_two_provinces_is_warned_of_and_can_be_parted(country):
    country.world(nodes=THREE + "Dantel,50\n")
    places = ["Nor,Abora", "Sud,Abora", "Nor,Belkan", "Sud,Corvu", "Sud,Dantel"]
    rows = "state,lga,onset\n" + "".join(f"{place},{DAY}\n" for place in places)
    told(country.send(rows, line_list=True), "place-in-several-areas", nodes=["Abora"])
    reply = country.send(rows, line_list=True, rename={"Abora (Sud)": []})
    assert not matching(reply, "place-in-several-areas")
    assert country.cases()["Abora"] == 1


def test_people_are_matched_to_outlines(country):
    case = "outlines-and-people-names"
    problem = refused(country.world, case)
    assert firsts(problem) == [("Corvu", "Korvu")]
    assert (problem["unmatched"][0]["people"], problem["unmatched"][0]["table"]) == (
        152_028,
        "people",
    )
    world = country.world(case, {"rename": {"corvu": "Korvu"}})
    assert (world["nodes"], world["population"]) == (3, 365_035)


def test_outlines_and_people_join_on_the_columns_that_match(country):
    places = [("Nor", "Abora"), ("Sud", "Abora"), ("Nor", "Belkan"), ("Sud", "Emsa")]
    nodes = outlines(*({"NAME_1": area, "NAME_2": name} for area, name in places))
    world = country.world(nodes=nodes, people=TWINS.replace("district", "zs"))
    assert country.people() == {
        "Abora (Nor)": 1000,
        "Abora (Sud)": 3000,
        "Belkan": 5000,
        "Emsa": 70,
    }
    assert "namesakes-told-apart" in codes(world, "warning")


def test_a_place_may_have_people_and_no_outline(country):
    nodes = outlines({"name": "Abora"}, {"name": "Belkan"})
    world = country.world(options={"rename": {"Corvu": "Corvu"}}, nodes=nodes, people=THREE)
    told(world, "nodes-without-outline", nodes=["Corvu"])
    assert country.people() == {"Abora": 1000, "Belkan": 3000, "Corvu": 5000}


def test_people_are_shared_equally_with_a_warning_where_none_are_known(country):
    nodes = outlines({"name": "Abora"}, {"name": "Belkan"}, {"name": "Ca"}, {"name": "Cb"})
    world = country.world(options={"rename": {"Corvu": ["Ca", "Cb"]}}, nodes=nodes, people=THREE)
    told(world, "place-shared-equally", nodes=["Ca", "Cb"])
    assert country.people() == {"Abora": 1000, "Belkan": 3000, "Ca": 2500, "Cb": 2500}
