"""Taking counts in, in any form, and giving them back by week."""

import pytest

from tests import worlds
from tests.campaigns import ADMIN, ok, refused
from tests.commands import read_csv
from tests.counts import TERMS, TOWNS, get, send, series, steady
from tests.findings import codes, told
from vaxalloc import Client, TableFile


@pytest.fixture
def campaign(any_api):
    return any_api.start(TOWNS, **TERMS)


@pytest.mark.parametrize(
    "day",
    [
        "2021-02-15",
        "2021-02-15T18:00:00",
        "2021/2/15",
        "20210215",
        "15/02/2021",
        "2/15/21",
        "15.2.2021",
        "15-Feb-21",
        "Feb 15 2021",
        "44242",
        "2021W7",
        "2021W07",
        "2021-W07",
        "2021-W07-1",
        "2021ThuW7",
        "2021SunW7",
        "2021WedW7",
        "0",
    ],
)
def test_a_date_in_any_form_finds_its_week(campaign, day):
    expected = -1 if day in ("2021WedW7", "2021ThuW7") else 0
    ok(send(campaign, f"node,{'week' if day == '0' else 'date'},cases\nn0,{day},5"))
    assert series(campaign) == {("n0", expected): 5}


@pytest.mark.parametrize(
    ("text", "query"),
    [
        ("node,date,cases\nn0,2021-02-14,1\nn0,2021-02-15,2\nn0,2021-02-21,3\nn1,2021-02-08,4", ""),
        ("node,Year,Week,New cases\nn0,2021,6,1\nn0,2021,7,5\nn1,2021,6,4", ""),
        ("District,Lat,2/14/21,2/21/21\nn0,4.5,1,5\nn1,4.6,4,", ""),
        ("day,n0,n1\n2021-02-14,1,4\n2021-02-21,5,", ""),
        (",n0,n1\n2021W6,1,4\n2021W7,6,", "?cumulative=true"),
        (
            "node,date,sex,cases\nn0,2021W6,F,1\nn0,2021W7,F,2\nn0,2021W7,M,3\nn1,2021W6,M,4",
            "?repeats=sum",
        ),
        (
            "node,date,kind,n\nn0,2021W6,a,1\nn0,2021W7,a,5\nn0,2021W7,b,9\nn1,2021W6,a,4\nx,2021W6,a,7",
            "?where=kind=a&columns=cases=n&skip_unknown=true",
        ),
    ],
)
def test_a_file_in_any_shape_gives_the_same_weeks(campaign, text, query):
    ok(send(campaign, text, query))
    assert series(campaign) == {("n0", -1): 1, ("n0", 0): 5, ("n1", -1): 4}


@pytest.mark.parametrize(
    ("text", "code", "values", "option"),
    [
        (
            "node,date,cases\nn0,01/02/2021,1",
            "date-ambiguous",
            {"day_first": "2021-02-01", "month_first": "2021-01-02"},
            "dates",
        ),
        (
            "node,date,cases\nn0,13/02/2021,1\nn0,02/14/2021,1",
            "not-a-date",
            {"other_order": True},
            "skip_incomplete",
        ),
        ("node,date,cases\nn0,202102,1", "week-or-longer", {"period": "month"}, "period"),
        ("node,date,cases\nn0,2021W53,1", "week-53-of-year-before", {"year": 2021}, None),
        ("node,when,cases\nn0,2021-02-01,1", "date-heading-missing", {}, "columns"),
        ("node,date,cases\nn0,2021W1,1\nn0,2021W1,2", "row-repeated", {}, "repeats"),
        ("node,date,cases\nn0,2021W1,", "file-has-no-figures", {}, "columns"),
        (
            "node,week,cases\n" + "".join(f"n0,{-w},{900 - 70 * w}\n" for w in range(6)),
            "running-totals-by-shape",
            {},
            "cumulative",
        ),
    ],
)
def test_what_is_unclear_is_refused_with_the_option_that_settles_it(
    campaign, text, code, values, option
):
    problem = refused(send(campaign, text), 422, "invalid-input", code, **values)
    assert problem["errors"][0].get("remedies", [{}])[0].get("option") == option
    assert series(campaign) == {}


def test_a_young_epidemic_is_not_taken_for_running_totals(campaign):
    ok(
        send(
            campaign,
            "node,week,cases\n" + "".join(f"n0,{w - 9},{round(50 * 1.3**w)}\n" for w in range(10)),
        )
    )


def test_later_counts_replace_earlier_ones_and_can_be_withdrawn(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, [{"node": "n0", "date": f"2021-02-{d}", "cases": 1} for d in range(8, 22)]))
    ok(send(campaign, "node,2021-02-10\nn0,3", "?measure=deaths"))
    ok(
        send(
            campaign,
            [
                {"node": "n0", "date": "2021-02-10", "cases": 4},
                {"node": "n0", "week": 0, "cases": 20},
            ],
        )
    )
    assert (series(campaign), series(campaign, "deaths")) == (
        {("n0", -1): 10, ("n0", 0): 20},
        {("n0", -1): 3, ("n0", 0): None},
    )
    before = api.contents()
    ok(send(campaign, get(campaign, "/surveillance")["surveillance"][1:]))
    after = api.contents()  # The upload itself is kept, and changes no count.
    assert {name for name in after if after[name] != before[name]} == {
        "uploads",
        "agents",
        "history",
    }
    assert campaign.agent("DELETE", "/surveillance?week=-1", agent="A").status_code == 204
    assert series(campaign) == {("n0", 0): 20}


def test_a_dry_run_shows_the_weeks_and_what_they_replace_and_stores_nothing(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, "node,date,days,cases\nn0,2021-02-21,14,28\nn1,2021-02-21,7,5"))
    before, text = api.contents(), "node,date,cases\nn0,2021W7,9\nn1,2021W7,5"
    tried = ok(send(campaign, text, "?dry_run=true"))
    assert api.contents() == before
    shown = [
        [(r["node"], r["week"], r["cases"]) for r in tried[k]] for k in ("surveillance", "replaced")
    ]
    assert shown == [
        [("n0", -1, None), ("n0", 0, 9), ("n1", 0, 5)],
        [("n0", -1, 14), ("n0", 0, 14)],
    ]
    told(tried["findings"][-1], "counts-replace-earlier", cases_before=28, cases_after=9)
    assert ok(send(campaign, text)) == tried | {"dry_run": False, "id": "2"}
    assert series(campaign) == {("n0", 0): 9, ("n1", 0): 5}


@pytest.mark.parametrize("step", [1, 7])
def test_rows_that_come_one_at_a_time_find_their_rhythm(campaign, step):
    for day in range(step - 1, 18 + 3 * (step > 1), step):
        ok(send(campaign, [{"node": "n0", "date": f"2021-02-{day + 1:02}", "cases": 10 * step}]))
    rows = get(campaign, "/surveillance")["surveillance"]
    last = (70, 7) if step > 1 else (40, 4)
    assert [(row["cases"], row["days_reported"]) for row in rows] == [(70, 7), (70, 7), last]


def test_a_partial_week_is_told_of_for_as_long_as_it_counts(campaign):
    days = [f"n0,2021-01-{day:02},10" for day in range(4, 32) if day != 6]
    ok(send(campaign, "\n".join(["node,date,cases", *days])))
    warned = [
        "counts-partial-week" in codes(get(campaign, f"/weeks/{w}/estimates"), "warning")
        for w in (1, 10, 11)
    ]
    assert warned == [True, True, False]


def test_a_day_among_filled_in_zeros_can_be_corrected_or_a_week_withdrawn(campaign):
    ok(send(campaign, "node,date\nn0,2021-02-01\nn0,2021-02-21", "?line_list=true"))
    ok(send(campaign, "node,date,days,cases\nn0,2021-02-03,1,4"))
    assert campaign.agent("DELETE", "/surveillance?week=-1", agent="A").status_code == 204
    rows = get(campaign, "/surveillance")["surveillance"]
    assert [(r["week"], r["cases"], r["days_reported"]) for r in rows] == [(-2, 5, 7), (0, 1, 7)]


def test_a_line_list_leaves_nothing_but_its_counts(any_api):
    campaign = any_api.start(TOWNS, **TERMS)
    text = "Patient,node,date,Outcome\nZebulon,n0,2021-02-15,Died\nYolanda,n0,2021-02-21,Ill"
    stored = []
    for lines in (text, text.replace("Zebulon", "A").replace("Ill", "Well")):
        ok(send(campaign, lines, "?line_list=true&died_if=died"))
        stored.append(any_api.contents())
    assert stored[0] == stored[1]
    assert (series(campaign), series(campaign, "deaths")) == ({("n0", 0): 2}, {("n0", 0): 1})


@pytest.mark.parametrize(
    ("column", "values", "offered"),
    [("Sex", "FM", ["sum"]), ("Revised on day", "12", ["last", "sum"]), ("Note", "xx", ["last"])],
)
def test_only_a_way_with_repeats_that_can_be_right_is_offered(campaign, column, values, offered):
    text = f"node,week,{column},cases\n" + "".join(f"n0,0,{value},5\n" for value in values)
    assert send(campaign, text).json()["errors"][0]["remedies"][0]["choices"] == offered


def test_a_sum_over_diseases_is_warned_of_and_one_over_a_total_column_refused(campaign):
    text = "node,week,Disease,cases\nn0,0,flu,5\nn0,0,measles,7"
    first = ok(send(campaign, text, "?repeats=sum"))["findings"][0]
    told(
        first,
        "unlike-repeats-combined",
        level="warning",
        differences=[{"cells": ["flu", "measles"]}],
    )
    query = "?" + "&".join(f"columns=cases={heading}" for heading in "ABC")
    refused(
        send(campaign, "node,week,A,B,C\nn0,0,31,50,19", query),
        422,
        "invalid-input",
        "total-among-columns",
        headings=["B"],
    )


def test_totals_may_come_one_at_a_time_and_with_gaps(campaign):
    for week, total in ((-4, 5000), (-3, 5100), (-1, 5400), (0, 5390)):
        reply = ok(
            send(campaign, [{"node": "n0", "week": week, "cases": total}], "?cumulative=true")
        )
    assert [*series(campaign).values()] == [None, 100, 150, 150, -10]
    assert codes(reply)[0] == "counts-negative-week"


def test_a_missing_row_is_unknown_unless_it_is_said_to_be_zero(campaign):
    text = "node,date,cases\nn0,2021W6,1\nn1,2021W7,2"
    assert len(ok(send(campaign, text))["surveillance"]) == 2
    ok(send(campaign, text, "?missing=zero"))
    assert [*series(campaign).values()] == [1, 0, 0, 2, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("odd", "week", "code", "values"),
    [
        ((-99, 50), 300, "text-read-as-count", {"text": "-99", "count": None}),
        ((-30, 50), 270, "negative-counts-as-corrections", {"measure": "cases"}),
        ((-99, -3), 247, "text-read-as-count", {"text": "-99", "count": None}),
    ],
)
def test_a_negative_day_is_never_taken_in_silence(campaign, odd, week, code, values):
    days = [f"n0,2021-02-{15 + n},{cases}" for n, cases in enumerate([50, 50, *odd, 50, 50, 50])]
    reply = ok(send(campaign, "\n".join(["node,date,cases", *days])))
    assert series(campaign) == {("n0", 0): week}
    told(reply, code, **values)


@pytest.mark.wording
def test_a_long_name_does_not_push_the_figures_out_of_a_note(any_api):
    town = {"population": 100_000, "name": "Provincia Autonoma di Bolzano/Bozen, Alto Adige"}
    rows = steady((700,))
    rows[-1]["cases"] = 70_000
    reply = ok(send(any_api.start(worlds.single(town), **TERMS), rows))
    assert "Adige) in week 0, from 2021-02-15 (70,000 against 700)" in reply["notes"][0]


def test_a_simulated_campaign_has_no_surveillance(any_api):
    refused(send(any_api.start(TOWNS, simulation={}), steady()), 409, "wrong-campaign-kind")


def test_italys_daily_totals_give_its_weekly_history_and_an_allocation(any_api, shared_data):
    columns = {"node": "codice_regione", "cases": "totale_casi", "deaths": "deceduti"}
    file = TableFile(
        shared_data / "planner-files/dpc-covid19-ita-regioni.csv", columns=columns, cumulative=True
    )
    with Client(any_api.url, ADMIN) as client:
        world = client.upload_world(shared_data / "histories/italy/world")["id"]
        started = client.create_campaign(world, **TERMS | {"start_date": "2020-12-28"})
        italy = client.agent(started["id"], "italy")
        italy.report_surveillance(file)
        found = {(row["node"], row["ends_on"]): row for row in italy.surveillance()}
        rows = italy.allocate(1)["allocations"]
    history = read_csv(shared_data / "histories/italy/history.csv")
    for measure in ("cases", "deaths"):
        assert [found[r["node"], r["date"]][measure] for r in history] == [
            float(r[measure]) for r in history
        ]
    assert {row["group"] for row in rows} == {"80+"}
    assert sum(row["doses"] for row in rows) == pytest.approx(592_109.72)


def test_a_place_under_another_name_is_matched_or_renamed(any_api):
    nodes = [{"node": name, "agent": "A", "population": 9000} for name in ("Saint Ann", "Le Port")]
    campaign = any_api.start({"nodes": nodes}, **TERMS)
    rows = "node,week,cases\n" + "".join(f"St A.,{w},{w + 9}\nle-port,{w},5\n" for w in (-1, 0))
    remedy = send(campaign, rows).json()["errors"][0]["remedies"][-1]
    assert remedy == {"option": "rename", "name": "St A.", "choices": ["Saint Ann", "Le Port"]}
    skipping = ok(send(campaign, rows, "?skip_unknown=true&cumulative=true"))
    held = [{"column": "cases", "amount": 9}]
    told(skipping["findings"][0], "unknown-places-skipped", level="warning", held=held)
    ok(send(campaign, rows, "?rename=St A.=Saint Ann"))
    assert series(campaign)["Saint Ann", 0] == 9


def days(first, last, cases=10):
    return "".join(f"n0,2021-02-{day:02},{cases}\n" for day in range(first, last + 1))


@pytest.mark.parametrize(
    ("text", "query", "expected"),
    [
        ("node,date,cases\n" + days(1, 7) + days(14, 16), "", [(70, 7), (10, 1), (20, 2)]),
        (
            "node,start_date,end_date,cases\nn0,2021-02-01,2021-02-14,140",
            "?columns=date=end_date",
            [(70, 7)] * 2,
        ),
        (
            "node,7 Feb 2021 - 14 Feb 2021,14 Feb 2021 - 21 Feb 2021\nn0,70,14",
            "",
            [(70, 7), (14, 7)],
        ),
        ("node,2021-W06,2021-W07 (provisional)\nn0,70,14", "", [(70, 7), (14, 7)]),
        (
            "node,date,sex,cases\nn0,2021W7,M,40\nn0,2021W7,F,60\nn0,2021W7,T,103",
            "?repeats=sum&totals=drop",
            [(100, 7)],
        ),
        ("node,date,age,cases\nn0,2021W7,45-64,4\nn0,2021W7,45-65,6", "?repeats=sum", [(10, 7)]),
    ],
)
def test_each_count_covers_the_days_that_its_sender_meant(campaign, text, query, expected):
    rows = ok(send(campaign, text, query))["surveillance"]
    assert [(row["cases"], row["days_reported"]) for row in rows] == expected


def test_sums_over_the_last_seven_days_are_not_added_up(campaign):
    reply = send(campaign, "node,date,cases_7day\n" + days(1, 9, 70), "?columns=cases=cases_7day")
    refused(reply, 422, "invalid-input", "counts-are-rolling-sums")


def test_with_missing_zero_a_running_total_is_none_until_its_first_row(any_api):
    campaign = any_api.start(TOWNS, **TERMS)
    ok(send(campaign, [{"node": "n2", "week": -3, "cases": 8}]))
    rows = "node,week,cases\nn0,-2,1\nn0,-1,3\nn0,0,6\nn1,0,400"
    for missing in ("unknown", "zero"):
        ok(send(campaign, rows, f"?cumulative=true&missing={missing}"))
    found = series(campaign)
    assert [found.get((f"n{k}", 0)) for k in range(4)] == [3, 400, None, 0]


def test_a_count_that_is_no_number_is_refused_until_it_is_taken_as_unknown(any_api):
    campaign, rows = any_api.start(TOWNS, **TERMS), "node,week,cases\nn0,0,5\nn1,0,ND\nn2,0,late"
    [fault] = refused(send(campaign, rows), 422, "invalid-input", "not-a-number", value="late")[
        "errors"
    ]
    assert [remedy["option"] for remedy in fault["remedies"]] == ["skip_incomplete"]
    reply = ok(send(campaign, rows, "?skip_incomplete=true"))
    told(reply, "non-numbers-taken-as-unknown", level="warning")
    assert series(campaign) == {("n0", 0): 5}


def test_a_row_of_a_long_table_is_not_taken_for_the_headings_of_a_wide_one(any_api):
    rows = "Where,Code,date,value\nn0,8001,2021-02-13,1\nn0,8001,2021-02-15,2\n"
    shown = any_api("POST", "/v1/tables/surveillance/preview", content=rows.replace("Code", "Nr"))
    assert ok(shown)["headings"] == ["Where", "Nr", "date", "value"]


def test_days_without_a_case_count_up_to_the_week_being_planned(any_api):
    campaign = any_api.start(TOWNS, **TERMS)
    days = ("02-03", "02-16", "02-17", "02-26", "03-09")
    ok(
        send(
            campaign,
            "node,date,cases\n" + "".join(f"n0,2021-{d},7\n" for d in days),
            "?missing=zero",
        )
    )
    last = get(campaign, "/weeks/1/overview")["totals"][-1]
    assert (last["week"], last["cases"], last["nodes"], last["partial"]) == (0, 14, 4, 0)
