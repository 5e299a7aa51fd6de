"""Line lists with their usual slips, and periods and figures in their less usual forms."""

import pytest

from tests.campaigns import ADMIN
from tests.findings import codes, told
from tests.tables.test_counts_as_published import Trial
from vaxalloc import Client


@pytest.fixture
def trial(api):
    with Client(api.url, ADMIN) as client:
        yield lambda folder, start="2027-03-01": Trial(client, folder, start)


@pytest.mark.parametrize(
    ("folder", "options", "cases", "deaths", "warning"),
    [
        ("death-spellings", {"died_if": ["dead", "DEATH", "mort"]}, 7, 4, None),
        ("death-spellings", {"died_if": "Dead"}, 7, 2, "outcomes-look-like-deaths"),
        ("not-a-case", {}, 4, 0, "non-cases-set-aside"),
        ("mistyped-date", {"skip_incomplete": True}, 28, 0, "unreadable-dates-set-aside"),
        ("death-date-zero", {}, 7, 2, None),
    ],
)
def test_line_lists_are_counted(trial, folder, options, cases, deaths, warning):
    one = trial(folder)
    reply = one.send("list.csv", line_list=True, **options)
    assert (one.total(), one.total("deaths")) == (cases, deaths)
    assert warning is None or warning in codes(reply, "warning")


def test_dates_that_a_spreadsheet_swapped_are_put_right(trial):
    one = trial("excel-swapped-dates", "2026-02-23")
    told(one.send("list.xlsx", line_list=True, dates="day-first"), "swapped-dates-put-right")
    assert one.weeks("Abora") == {-2: 3, -1: 7, 0: 2}


def test_a_death_centuries_away_is_refused_by_its_row(trial):
    problem, _ = trial("far-off-death").refusal("list.csv", line_list=True)
    assert [(each["code"], each["row"]) for each in problem["errors"]] == [("date-too-far", 3)]


@pytest.mark.parametrize("file", ["iso.csv", "named.csv", "dhis2.csv"])
def test_months_are_read(trial, file):
    one = trial("months")
    one.send(file, dated="first", columns={"cases": "aaBBccDDee1"} if file == "dhis2.csv" else {})
    assert one.total() == pytest.approx(1013)


@pytest.mark.parametrize(
    ("folder", "file", "weeks"),
    [
        ("dhis2-week-names", "counts.csv", {-1: 12, 0: 15}),
        ("arabic-digits", "counts.csv", {0: 12}),
        ("merged-year", "counts.xlsx", {week - 8: 10 * week for week in range(1, 9)}),
    ],
)
def test_weeks_and_figures_are_read(trial, folder, file, weeks):
    one = trial(folder)
    one.send(file, cumulative=False)
    assert one.weeks("Abora") == weeks


@pytest.mark.parametrize("options", [{}, {"died_if": "Dead"}])
def test_names_in_the_column_of_outcomes_are_not_offered_as_choices(trial, tmp_path, options):
    rows = "".join(f"Abora,2027-02-2{k},Patientname{k}\n" for k in range(6))
    (file := tmp_path / "list.csv").write_text(f"district,date of onset,died\n{rows}")
    one, options = trial("not-a-case"), options | {"line_list": True}
    reply = one.send(file, **options) if "died_if" in options else one.refusal(file, **options)[0]
    told(reply, "death-outcome-absent" if "died_if" in options else "outcomes-without-dates")
    assert "Patientname" not in str(reply)
