"""Each reader gets their own words, and nobody else's."""

import subprocess
import sys
from datetime import date

import pytest

from vaxalloc.inputs.worlds.assembly import SOLE_AGENT
from vaxalloc.inputs.worlds.options import Defaults
from vaxalloc.messages import Message, Reader, current_reader, some
from vaxalloc.problems import Fault, invalid

FRENCH_PLANNER = Reader("fr", "planner")


def test_importing_the_inputs_does_not_load_the_catalogue():
    program = "import sys, vaxalloc.inputs.public; sys.exit('fluent' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_the_schema_of_the_defaults_is_the_same_for_every_reader():
    usual = Defaults.model_json_schema()
    assert all(field["description"] for field in usual["properties"].values())
    earlier = current_reader.set(FRENCH_PLANNER)
    try:
        assert Defaults.model_json_schema() == usual
    finally:
        current_reader.reset(earlier)


@pytest.mark.wording
def test_a_disease_has_its_french_name():
    said = Message("disease-fatality-needs-ages", disease="measles").worded_for(FRENCH_PLANNER)
    assert "rougeole" in said


@pytest.mark.wording
def test_each_of_several_faults_begins_with_a_capital_for_a_planner():
    faults = [Fault(Message("days-not-whole"), row=row) for row in (2, 3)]
    said = invalid(*faults, count=2).message.worded_for(Reader(wording="planner"))
    assert said == "Row 2: give whole days. Row 3: give whole days."


@pytest.mark.wording
def test_a_week_has_the_dates_of_each_campaign_in_turn():
    line = Message("counts-withdrawn", weeks=[1], places=[], changes=[])
    assert "week 1" in str(line)
    for year in (2027, 2031):
        assert str(year) in line.worded_for(Reader("en", "planner", date(year, 1, 6)))


@pytest.mark.wording
def test_a_changed_objective_is_in_french():
    line = Message("setting-changed", setting="objective", before="deaths", after="susceptible")
    assert "les décès" in line.worded_for(FRENCH_PLANNER)
    assert "susceptible" not in line.worded_for(FRENCH_PLANNER)


@pytest.mark.wording
@pytest.mark.parametrize(("language", "no_plan"), [("en", "no plan"), ("fr", "sans plan")])
def test_a_close_names_countries_to_a_planner_but_not_the_sole_agent(language, no_plan):
    def said(*skipped):
        line = Message("week-closed", week=1, skipped=some(skipped))
        return line.worded_for(Reader(language, "planner"))

    assert said(SOLE_AGENT).endswith(f"{no_plan}.")
    assert "NG" in said("NG")
    assert no_plan not in said()
