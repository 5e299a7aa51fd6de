"""What is said of tables, as whole sentences in each language and wording."""

from dataclasses import replace

import pytest

from tests.findings import told
from tests.tables.test_files import read, refusal
from vaxalloc.inputs.tables import columns
from vaxalloc.inputs.tables.of_places import read_table
from vaxalloc.inputs.tables.reading import Reading
from vaxalloc.messages import Reader, catalogue, current_reader

LAYOUTS = [each for each in vars(columns).values() if isinstance(each, columns.Layout)]
COLUMNS = {column for layout in LAYOUTS for column in layout.columns}


def said(message, language="en", **reader):
    earlier = current_reader.set(replace(Reader(), language=language, **reader))
    try:
        return str(message).replace("\N{NO-BREAK SPACE}", " ").replace("\u2019", "'")
    finally:
        current_reader.reset(earlier)


def skipped():
    data = b"node,date,cases,deaths\na,2027-01-03,4,0\nx,2027-01-03,7,1\ny,2027-01-03,5,0"
    reading = Reading(2**20, skip_unknown=True)
    [finding] = read_table(columns.SURVEILLANCE, data, reading, ["a"], ["A"]).findings.notes
    return finding


def test_every_column_has_its_word_and_its_meaning():
    known = {entry.id.name for entry in catalogue.entries("en") if hasattr(entry, "id")}
    needed = {f"word-column-{column.name}" for column in COLUMNS}
    needed |= {f"word-meaning-{column.meaning.values['column']}" for column in COLUMNS}
    assert {name.replace("_", "-") for name in needed} - known == set()


def test_the_warning_of_skipped_places_holds_what_was_left_out():
    held = [{"column": "cases", "amount": 12}, {"column": "deaths", "amount": 1}]
    told(
        skipped(),
        "unknown-places-skipped",
        level="warning",
        table="surveillance",
        rows=2,
        places=["x", "y"],
        held=held,
    )


@pytest.mark.wording
def test_a_paper_can_disclose_the_skipped_places_by_themselves():
    assert said(skipped(), wording="paper") == (
        "A file of counts was stored without 2 rows whose places were not recognised (“x”, “y”). "
        "That leaves out 12 cases and 1 death."
    )
    assert said(skipped(), "fr", wording="paper") == (
        "Un fichier de données de cas a été enregistré sans 2 lignes dont le lieu n'a pas été "
        "reconnu (« x », « y »). Cela laisse de côté 12 cas et 1 décès."
    )


@pytest.mark.wording
def test_advice_on_options_is_for_programs_alone():
    [fault] = refusal(read, "node,population,sex\na,5,F\na,6,M").faults
    assert said(fault.message) == (
        "'a' is given twice, first in row 2; the rows differ in 'sex': set the option repeats to "
        "'sum', or choose rows with where, or give columns a list of headings that together make "
        "the id"
    )
    assert (
        said(fault.message, wording="planner")
        == "“a” is given twice, first in row 2; the rows differ in “sex”"
    )
    assert said(fault.message, "fr", wording="planner") == (
        "« a » figure deux fois, la première à la ligne 2, et les lignes diffèrent par « sex »"
    )


@pytest.mark.wording
def test_a_fault_gives_a_columns_range_once():
    people, north = refusal(read, "node,population,latitude\na,-5,91").faults
    assert said(north.message) == "91 is out of range; give degrees north, from -90 to 90"
    assert said(people.message) == (
        "-5 is out of range; give the number of people, from 0 to 1,000,000,000,000"
    )
    assert (
        said(north.message, "fr") == "91 est hors limites ; indiquez des degrés nord, de -90 à 90"
    )


@pytest.mark.wording
def test_a_planner_is_told_of_a_missing_heading_without_options():
    [fault] = refusal(read, "town,population\na,5").faults
    assert said(fault.message, wording="planner") == (
        "No heading is “place”; the headings are “town”, “population”. Rename the one that gives "
        "the place's name or code"
    )
