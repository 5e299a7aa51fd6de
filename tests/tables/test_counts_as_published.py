"""Made-up files in the shapes of published ones, each with what its senders meant."""

from pathlib import Path

import pytest

from tests.campaigns import ADMIN
from tests.findings import codes, matching, told
from vaxalloc import Client, ServiceError, TableFile

CASES = Path(__file__).parent / "cases"
ALTO = {-3: 40, -2: 60, -1: 50, 0: 30}


class Trial:
    def __init__(self, client, folder, start):
        self.folder, world = CASES / folder, client.upload_world(CASES / folder / "world")["id"]
        terms = {"policy": "lookahead", "seed": 1, "start_date": start}
        self.agent = client.agent(client.create_campaign(world, **terms)["id"], "A")

    def send(self, file="counts.csv", **options):
        return self.agent.report_surveillance(TableFile(self.folder / file, **options))

    def refusal(self, file="counts.csv", **options):
        """Its problem, and the options that it names. Nothing is stored."""
        with pytest.raises(ServiceError) as caught:
            self.send(file, **options)
        assert (caught.value.status, self.agent.surveillance()) == (422, [])
        faults = caught.value.problem["errors"]
        return caught.value.problem, {
            r["option"] for fault in faults for r in fault.get("remedies", ())
        }

    def weeks(self, node="Alto", measure="cases"):
        return {row["week"]: row[measure] for row in self.agent.surveillance(node=node)}

    def total(self, measure="cases"):
        return sum(row[measure] or 0 for row in self.agent.surveillance())

    def first(self):
        return self.agent.allocate(1, dry_run=True)["allocations"][0]["node"]

    def plan(self):
        return self.agent.allocate(1, dry_run=True)


@pytest.fixture
def trial(any_api):
    with Client(any_api.url, ADMIN) as client:
        yield lambda folder, start="2026-03-30": Trial(client, folder, start)


def test_numbered_weeks_that_can_begin_on_sundays_are_asked_about(trial):
    one = trial("sunday-weeks", "2026-03-29")
    reply = one.send()
    assert codes(reply, "warning")[0] == "calendar-in-doubt"
    assert [each["option"] for each in reply["questions"]] == ["calendar"]
    one.agent.withdraw_surveillance()
    assert (one.send(calendar="sunday")["warnings"], one.weeks()) == ([], ALTO)


def test_a_week_53_that_only_one_calendar_has_settles_it(trial):
    one = trial("sunday-weeks", "2026-01-18")
    assert (one.send("week-53.csv")["warnings"], one.weeks()) == ([], ALTO)


@pytest.mark.parametrize(
    ("file", "column", "value", "cases"),
    [("sex.csv", "Sex", "Total", 110), ("ages.csv", "Age", "0+", 198)],
)
def test_a_total_among_its_parts_is_not_added_to_them(trial, file, column, value, cases):
    for options in ({"where": {column: value}}, {"repeats": "sum", "totals": "drop"}):
        one = trial("total-among-parts")
        for first in ({}, {"repeats": "sum"}):
            problem, named = one.refusal(file, **first)
            told(problem, "total-among-rows", column=column, totals=[value])
            assert named == {"where", "totals"}
        one.send(file, **options)
        assert one.total() == cases


@pytest.mark.parametrize(
    ("folder", "options", "days"),
    [("irregular-totals", {"cumulative": True}, 2), ("twice-weekly", {}, 3)],
)
def test_a_week_that_is_not_all_in_is_partial(trial, folder, options, days):
    one = trial(folder)
    reply = one.send(**options)
    rows = [row for row in reply["surveillance"] if row["node"] == "Alto"]
    assert [(row["cases"], row["days_reported"]) for row in rows[-3:-1]] == [(700, 7)] * 2
    assert rows[-1]["days_reported"] == days
    assert codes(reply, "warning")[0] == "counts-partial-week"
    told(one.plan(), "counts-partial-week", level="warning")
    assert one.agent.estimates(1)["estimates"][0]["r"] == pytest.approx(1, abs=0.1)
    assert one.first() == "Alto"


def test_a_fortnights_count_is_shared_between_its_weeks(trial):
    one = trial("longer-periods")
    one.send("fortnightly.csv")
    assert [*one.weeks().values()] == [80, 80, 82, 82, 78, 78, 81, 81, 79, 79]
    assert one.first() == "Brava"


def test_a_months_count_needs_to_be_told_which_end_its_date_is(trial):
    one = trial("longer-periods")
    assert one.refusal("monthly-at-one.csv")[1] == {"dated"}
    one.send("monthly-at-one.csv", dated="last")
    assert [*one.weeks().values()][1:-1] == pytest.approx([81] * 16, abs=4)


@pytest.mark.parametrize(
    ("folder", "file", "options", "start"),
    [
        ("week-start-dates", "counts.csv", {"columns": {"date": "Week starting"}}, "2026-03-30"),
        ("report-date-beside-week", "counts.csv", {"repeats": "sum"}, "2026-03-30"),
        ("year-ignored", "counts.csv", {}, "2026-01-12"),
        ("wide-week-numbers", "counts.csv", {"columns": {"node": "Município"}}, "2026-03-30"),
        ("wide-week-numbers", "short.csv", {"year": 2026}, "2026-03-30"),
        ("wide-week-numbers", "with-year.csv", {}, "2026-03-30"),
        ("other-languages", "fr.csv", {}, "2026-03-30"),
        ("other-languages", "es.csv", {}, "2026-03-30"),
        *(
            ("week-labels", file.name, {}, "2026-03-23" if "early" in file.name else "2026-03-30")
            for file in sorted((CASES / "week-labels").glob("*.csv"))
        ),
    ],
)
def test_weeks_are_found_however_they_are_written(trial, folder, file, options, start):
    one = trial(folder, start)
    one.send(file, **options)
    assert (one.weeks(), one.total()) == (ALTO, 198)
    assert one.total("deaths") == 8 * (folder == "other-languages")


def test_weeks_without_a_year_are_refused_until_it_is_given(trial):
    assert trial("wide-week-numbers").refusal("short.csv")[1] == {"year"}


def test_an_exports_date_that_disagrees_with_the_weeks_is_warned_of(trial):
    reply = trial("report-date-beside-week").send()
    assert codes(reply, "warning")[0] == "dates-outside-their-weeks"


def test_the_same_weeks_dated_by_either_end_count_once(trial):
    one = trial("week-sent-twice")
    for file in ("first.csv", "again.csv"):
        one.send(file)
        assert (one.weeks(), one.total()) == (ALTO, 198)


def test_new_cases_come_before_cases_beside_them(trial):
    one = trial("short-running-totals")
    one.send()
    assert (one.total(), one.first()) == (243, "Brava")


def test_a_heading_that_says_cumulative_is_refused_until_the_option_does(trial):
    one, columns = trial("short-running-totals"), {"cases": "Cumulative cases"}
    assert one.refusal("named.csv", columns=columns)[1] == {"cumulative"}
    one.send("named.csv", columns=columns, cumulative=True)
    assert one.weeks() == {-2: None, -1: 8, 0: 5}


@pytest.mark.parametrize("options", [{}, {"died_if": "died"}])
def test_a_line_list_is_counted(trial, options):
    one, onset = trial("line-list"), {"date": "Date of onset"}
    assert "line_list" in one.refusal(columns=onset)[1]
    assert one.refusal(columns=onset | {"cases": "No"}, repeats="sum")[1] == {"line_list"}
    one.send(line_list=True, **options)
    assert (one.weeks(), one.weeks("Brava")) == ({-1: 2, 0: 3}, {-1: 1, 0: 1})
    assert (one.weeks(measure="deaths"), one.total("deaths")) == ({-1: 1, 0: 1}, 2)


def test_more_cases_than_people_are_warned_of(trial):
    one = trial("more-cases-than-people")
    assert codes(one.send(), "warning")[0] == "counts-exceed-people"
    told(one.plan(), "counts-exceed-people", level="warning")


def test_a_gap_in_running_totals_is_no_surge(trial):
    one = trial("totals-with-a-gap")
    one.send(cumulative=True)
    assert one.weeks() == {-4: None, -3: 700, -2: 700, -1: 700, 0: 700}


def test_totals_may_begin_again_with_the_year(trial):
    one = trial("totals-reset-yearly", "2026-01-12")
    one.send(cumulative=True)
    assert [*one.weeks().values()] == [None, 100, 100, 100, 100]


def test_tags_tell_totals_and_rates(trial):
    one = trial("hxl-attributes")
    told(one.refusal("rate.csv")[0], "counts-are-rates")
    told(one.refusal("rate.csv", columns={"cases": "Cases"})[0], "counts-are-rates")
    one.send()
    assert [*one.weeks().values()] == [None, 100, 50]


def test_a_deleted_value_of_dhis2_is_not_counted(trial):
    one = trial("dhis2-without-headings")
    one.send(columns={"cases": "cholCases01"})
    assert one.total() == 12


@pytest.mark.parametrize("folder", ["outbreak-that-ended", "dash-is-zero"])
def test_a_place_that_falls_silent_is_offered_zeros(trial, folder):
    one = trial(folder)
    reply = one.send()
    told(reply, "counts-stop-early", level="warning")
    assert "missing" in [each["option"] for each in reply["questions"]]
    told(one.plan(), "nodes-without-counts", level="warning")
    for finding in reply["findings"]:  # A wide row has several cells, but is named once.
        rows = [each["row"] for each in matching(finding, "row-with-id")]
        assert len(rows) == len({*rows})
    one.send(missing="zero")
    assert one.weeks()[0] == 0


def test_a_years_last_week_under_the_next_year_is_named(trial):
    [warning, *_] = trial("year-edge", "2023-01-16").send("week-52.csv")["findings"]
    told(warning, "date-far-from-others", level="warning", value="52/2023", rows=[{"row": 4}])
    problem, _ = trial("year-edge", "2021-01-11").refusal("week-53.csv")
    told(problem, "week-53-of-year-before", year=2021, meant=2020)


def test_a_file_of_one_place_needs_no_column_for_it(trial):
    alone, among = trial("one-place"), trial("week-labels")
    alone.send()
    assert "node" in among.refusal("../one-place/counts.csv")[1]
    among.send("../one-place/counts.csv", node="Brava")
    assert alone.weeks() == among.weeks("Brava") == ALTO


@pytest.mark.parametrize("file", ["prefixed.csv", "two-rows.csv"])
def test_a_wide_table_may_have_both_measures(trial, file):
    one = trial("wide-two-measures")
    one.send(file)
    assert (one.weeks(), one.total(), one.total("deaths")) == ({-1: 50, 0: 30}, 88, 4)


def test_repeated_rows_are_told_by_their_own_date_and_the_column_that_differs(trial):
    problem, named = trial("confusing-messages").refusal("twice.csv")
    fault = told(problem, "row-repeated", headings=["Ward"])
    assert fault["key"]["date"] == "2026-03-22"
    assert named == {"repeats", "where"}


def test_a_spreadsheets_errors_are_empty_cells(trial):
    one = trial("confusing-messages")
    one.send("nan.csv")
    assert (one.weeks(), one.weeks(measure="deaths")) == ({-1: None, 0: 4}, {-1: 1, 0: None})


def test_a_weekly_count_among_daily_zeros_is_a_whole_week(trial):
    one = trial("weekly-among-zeros")
    assert [row["days_reported"] for row in one.send()["surveillance"]] == [7] * 10
    assert [*one.weeks().values()] == [700] * 5
    assert one.agent.estimates(1)["estimates"][0]["r"] == pytest.approx(1, abs=0.05)


def test_a_leap_from_few_cases_is_an_outbreak(trial):
    one = trial("new-outbreak")
    assert codes(one.send(), "warning")[0] == "counts-new-outbreak"
    alto, brava = (row["infected"] for row in one.agent.estimates(1)["estimates"])
    assert (one.first(), alto > 3 * brava) == ("Alto", True)


def test_a_spike_that_is_over_yields_to_a_few_steady_cases(trial):
    one = trial("zeros-after-a-spike")
    one.send()
    rows = one.agent.forecast(1, horizon=1, quantiles=[0.5])["forecast"]
    assert (one.first(), rows[1]["node"], rows[1]["value"]) == ("Brava", "Brava", 4)
