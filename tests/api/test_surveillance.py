import csv
import io
from datetime import date, timedelta

import pytest

from tests import worlds
from tests.campaigns import ADMIN, ok, refused
from tests.commands import read_csv
from vaxalloc import Client, TableFile

START = "2021-02-22"  # a Monday
TERMS = {"start_date": START, "policy": "lookahead", "vaccine": {}}
TOWNS = worlds.single(*[{"population": 100_000}] * 4, doses=4000, beta=1, gamma=0.9)


@pytest.fixture
def campaign(any_api):
    return any_api.start(TOWNS, **TERMS)


def send(campaign, rows, query=""):
    body = {"content": rows, "headers": {"Content-Type": "text/csv"}}
    body = body if isinstance(rows, str) else {"json": {"surveillance": rows}}
    return campaign.agent("POST", f"/surveillance{query}", agent="A", **body)


def get(campaign, path):
    return ok(campaign.agent("GET", path, agent="A"))


def series(campaign, measure="cases"):
    return {
        (r["node"], r["week"]): r[measure] for r in get(campaign, "/surveillance")["surveillance"]
    }


def steady(cases=(700, 700, 700, 700), deaths=0.02, weeks=range(-7, 1)):
    return [
        {"node": f"n{i}", "week": week, "cases": count}
        | ({} if deaths is None else {"deaths": round(deaths * count)})
        for i, count in enumerate(cases)
        for week in weeks
    ]


def doses(reply):
    found = {row["node"]: row["doses"] for row in ok(reply)["allocations"]}
    return [found.get(f"n{i}", 0) for i in range(4)]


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
    ("text", "words", "option"),
    [
        ("node,date,cases\nn0,01/02/2021,1", "can be 2021-02-01 or 2021-01-02", "dates"),
        ("node,date,cases\nn0,13/02/2021,1\nn0,02/14/2021,1", "order of the others", None),
        ("node,date,cases\nn0,202102,1", "a month or a week", None),
        ("node,date,cases\nn0,2021W53,1", "not a date", None),
        ("node,when,cases\nn0,2021-02-01,1", "give a date or a week", "columns"),
        ("node,date,cases\nn0,2021W1,1\nn0,2021W1,2", "given twice", "repeats"),
        ("node,date,cases\nn0,2021W1,", "no figures", "columns"),
        (
            "node,week,cases\n" + "".join(f"n0,{-w},{900 - 70 * w}\n" for w in range(6)),
            "running totals",
            "cumulative",
        ),
    ],
)
def test_what_is_unclear_is_refused_with_the_option_that_settles_it(campaign, text, words, option):
    problem = refused(send(campaign, text), 422, "invalid-input", words)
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
    assert api.contents() == before
    assert campaign.agent("DELETE", "/surveillance?week=-1", agent="A").status_code == 204
    assert series(campaign) == {("n0", 0): 20}


def test_totals_may_come_one_at_a_time_and_with_gaps(campaign):
    for week, total in ((-4, 5000), (-3, 5100), (-1, 5400), (0, 5390)):
        notes = ok(
            send(campaign, [{"node": "n0", "week": week, "cases": total}], "?cumulative=true")
        )["notes"]
    assert [*series(campaign).values()] == [None, 100, 150, -10]
    assert "negative correction" in notes[0]


def test_a_missing_row_is_unknown_unless_it_is_said_to_be_zero(campaign):
    text = "node,date,cases\nn0,2021W6,1\nn1,2021W7,2"
    assert len(ok(send(campaign, text))["surveillance"]) == 2
    ok(send(campaign, text, "?missing=zero"))
    assert [*series(campaign).values()] == [1, 0, 0, 2, 0, 0, 0, 0]


def test_a_part_reported_week_and_a_backlog_are_noted_and_mislead_nobody(campaign):
    days = [date(2021, 1, 4) + timedelta(day) for day in range(49)]
    late = dict.fromkeys(days[28:42], 0) | {days[42]: 1500}
    rows = [{"node": "n0", "date": str(day), "cases": 100} for day in days]
    rows += [{"node": "n1", "date": str(day), "cases": 100} for day in days[:-2]]
    rows += [{"node": "n2", "date": str(day), "cases": late.get(day, 100)} for day in days]
    notes = " ".join(ok(send(campaign, rows))["notes"])
    assert "'n1' in week 0, from 2021-02-15 (500): only part" in notes
    assert "'n2' in week 0, from 2021-02-15 (2,100 against 700): after a week of none" in notes
    found = get(campaign, "/weeks/1/estimates")["estimates"]
    assert [row["infected"] for row in found] == pytest.approx([found[0]["infected"]] * 4, rel=0.02)


def test_deaths_give_the_scale_and_a_silent_place_borrows_from_the_rest(campaign):
    ok(
        send(
            campaign,
            steady((4000, 4000), 0.04) + [r | {"node": "n2"} for r in steady((4000,), 0.02)],
        )
    )
    found = get(campaign, "/weeks/1/estimates")["estimates"]
    assert [row["reporting"] for row in found[:3]] == pytest.approx([0.25, 0.25, 0.5], rel=0.15)
    assert found[0]["infected"] == pytest.approx(16000 / 0.9, rel=0.05)
    assert found[0]["r_low"] < found[0]["r"] == pytest.approx(1, abs=0.01)
    assert found[3]["low"] < found[2]["low"] < found[0]["high"] < found[3]["high"]


def test_a_forecast_follows_the_trend_in_ordered_quantiles(campaign):
    ok(send(campaign, [r | {"cases": round(700 * 1.3 ** r["week"])} for r in steady()]))
    rows = get(campaign, "/weeks/1/forecast?horizon=2&quantiles=0.9,0.1,0.5&node=n1")["forecast"]
    assert [(r["measure"], r["horizon"]) for r in rows[::3]] == [
        (m, h) for m in ("cases", "deaths") for h in (1, 2)
    ]
    assert 700 < rows[1]["value"] < min(rows[2]["value"], rows[4]["value"], 910)
    hub = campaign.agent("GET", "/weeks/1/forecast?format=hubverse", agent="A").text
    table = [*csv.DictReader(io.StringIO(hub))]
    assert len(table) == 4 * 2 * 4 * 23
    assert [*table[0].values()][:7] == [
        "2021-02-21",
        "wk inc case",
        "1",
        "2021-02-28",
        "n0",
        "quantile",
        "0.01",
    ]


def test_a_slip_is_flagged_everywhere_and_draws_few_doses(campaign):
    rows = steady((700, 700, 700, 1800))
    rows[7]["cases"] = 70_000
    replies = ok(send(campaign, rows)), ok(allocated := campaign.allocate(agent="A"))
    assert doses(allocated)[0] == 0
    tried = ok(campaign("POST", "/weeks/1/close?dry_run=true"))
    assert tried.pop("transfers") == []
    assert tried == ok(campaign.close()) == ok(campaign.close())
    for reply in (*replies, tried):
        assert "'n0' in week 0, from 2021-02-15 (70,000 against 700)" in reply["notes"][0]


@pytest.mark.parametrize(("sharing", "most"), [({}, 9), ({"ceiling": 1.5}, 1.5)])
def test_an_agent_that_over_reports_is_seen_and_can_be_capped(any_api, sharing, most):
    body = worlds.small()
    body["nodes"] = [row | {"infected": 2} for row in body["nodes"]]
    campaign = any_api.start(body, sharing={"mechanism": "flow"} | sharing)
    ok(campaign.allocate(1, [{"node": "x", "infected": 2500}], agent="NG"))
    before = any_api.contents()
    tried = ok(campaign("POST", "/weeks/1/close?dry_run=true", {"absent": "decide"}))
    assert any_api.contents() == before
    assert tried["notes"][0].startswith("Agent 'NG': Check the infected at 'x' (2,500 against 2")
    assert 1.4 < tried["budgets"][1]["budget"] / 200 <= most + 1e-9
    assert ("double" in tried["notes"][-1]) == (most > 2)
    assert sum(row["budget"] for row in tried["budgets"]) == pytest.approx(1700)
    ok(campaign.close())
    assert tried["transfers"] == ok(campaign("GET", "/weeks/2/transfers"))["transfers"]


@pytest.mark.parametrize(
    ("rows", "words", "first"),
    [
        ([], "Has any infection been reported", 1000),
        (steady((0, 0, 0, 0)), "No case or death", 1000),
        (steady((900, 100, 100, 100), None), "No deaths are reported", 4000),
        (
            [{k: v for k, v in r.items() if k != "cases"} for r in steady((900, 100, 100, 100))],
            "deaths alone",
            4000,
        ),
        (steady(weeks=range(-7, -2)), "latest counts are of week -3", 1000),
    ],
)
def test_with_little_to_go_by_the_allocation_is_sensible_and_says_so(campaign, rows, words, first):
    assert not rows or ok(send(campaign, rows))
    reply = campaign.allocate(agent="A")
    assert (doses(reply)[0], sum(doses(reply))) == pytest.approx((first, 4000), rel=1e-3)
    assert words in " ".join(reply.json()["notes"])


def test_estimates_stand_in_where_nothing_is_reported_and_revisions_leave_a_decision(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, steady((900, 300, 300, 100))))
    estimated = [row["infected"] for row in get(campaign, "/weeks/1/estimates")["estimates"]]
    decided = ok(campaign.allocate(1, [{"node": "n3", "infected": 0}], agent="A"))
    basis = get(campaign, "/weeks/1/basis")
    assert [row["infected"] for row in basis["basis"]] == pytest.approx([*estimated[:3], 0])
    ok(send(campaign, steady((10, 10, 900, 900))))
    assert (get(campaign, "/weeks/1/basis"), basis["reproduced"]) == (basis, True)
    assert get(campaign, "/weeks/1/allocation")["allocations"] == decided["allocations"]


@pytest.mark.parametrize("absent", ["skip", "decide"])
def test_the_close_sees_the_estimates_of_an_absent_agent(campaign, absent):
    ok(send(campaign, steady()))
    assert ok(campaign.close(1, absent))["totals"]["deaths"] == pytest.approx(4 * 14, rel=0.1)


def test_the_close_tells_of_surprises_that_came_after_the_allocation(campaign):
    ok(send(campaign, steady()))
    ok(campaign.allocate(agent="A"), 201)
    assert ok(campaign("POST", "/weeks/1/close?dry_run=true"))["notes"] == []
    ok(send(campaign, [{"node": "n2", "week": 0, "cases": 70_000}]))
    assert "Since it allocated: Check the cases at 'n2'" in ok(campaign.close())["notes"][0]


@pytest.mark.parametrize(
    ("odd", "week", "words"),
    [
        ((-99, 50), 300, "read '-99' as unknown"),
        ((-30, 50), 270, "negative cases as corrections"),
        ((-99, -3), 247, "read '-99' as unknown"),
    ],
)
def test_a_negative_day_is_never_taken_in_silence(campaign, odd, week, words):
    days = [f"n0,2021-02-{15 + n},{cases}" for n, cases in enumerate([50, 50, *odd, 50, 50, 50])]
    reply = ok(send(campaign, "\n".join(["node,date,cases", *days])))
    assert (series(campaign), words in " ".join(reply["notes"])) == ({("n0", 0): week}, True)


def test_a_long_name_does_not_push_the_figures_out_of_a_note(any_api):
    town = {"population": 100_000, "name": "Provincia Autonoma di Bolzano/Bozen, Alto Adige"}
    rows = steady((700,))
    rows[-1]["cases"] = 70_000
    reply = ok(send(any_api.start(worlds.single(town), **TERMS), rows))
    assert "Adige) in week 0, from 2021-02-15 (70,000 against 700)" in reply["notes"][0]


def test_rows_say_what_they_rest_on_and_a_dry_run_compares_plans(any_api):
    campaign = any_api.start(TOWNS, **TERMS, settings={"floor": 0.5, "max_fraction": 0.015})
    ok(send(campaign, steady((900, 300, 100, 50))))

    def tried(**query):
        return ok(campaign.allocate(agent="A", params={"dry_run": True} | query))

    own = tried()
    rows = {row["node"]: row for row in own["allocations"]}
    assert [rows[f"n{i}"]["limit"] for i in range(4)] == [
        "max_fraction",
        "max_fraction",
        "floor",
        "floor",
    ]
    assert [rows["n1"][k] for k in ("recent_cases", "recent_deaths", "risk")] == [1200, 24, 0.01]
    others = (
        tried(policy="pro-rata"),
        tried(settings='{"floor": 0, "max_fraction": 1}'),
        tried(budget=0),
    )
    assert (
        0
        == others[2]["deaths_averted"]
        < others[0]["deaths_averted"]
        < own["deaths_averted"]
        < others[1]["deaths_averted"]
    )
    refused(
        campaign.allocate(agent="A", params={"policy": "none"}), 422, "invalid-input", "dry run"
    )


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


def test_travel_from_a_busy_place_does_not_put_a_quiet_one_first(any_api):
    towns = worlds.single(*[{"population": 100_000}] * 4, doses=4000, beta=1, gamma=0.9)
    flows = [{"origin": a, "destination": b, "flow": 5000} for a, b in (("n0", "n1"), ("n1", "n0"))]
    campaign = any_api.start(towns | {"flows": flows}, **TERMS)
    ok(send(campaign, steady((2000, 10, 600, 600))))
    rows = ok(campaign.agent("PUT", "/weeks/1/allocation?budget=3e5&dry_run=true", agent="A"))
    worth = {row["node"]: row["score"] for row in rows["allocations"]}
    assert worth["n0"] > worth["n2"] > worth.get("n1", 0)


def test_a_place_under_another_name_is_matched_or_renamed(any_api):
    nodes = [{"node": name, "agent": "A", "population": 9000} for name in ("Saint Ann", "Le Port")]
    campaign = any_api.start({"nodes": nodes}, **TERMS)
    rows = "node,week,cases\n" + "".join(f"St A.,{w},{w + 9}\nle-port,{w},5\n" for w in (-1, 0))
    remedy = send(campaign, rows).json()["errors"][0]["remedies"][-1]
    assert remedy == {"option": "rename", "name": "St A.", "choices": ["Saint Ann"]}
    skipping = ok(send(campaign, rows, "?skip_unknown=true&cumulative=true"))
    assert "leaves out 9 cases" in skipping["warnings"][0]
    ok(send(campaign, rows, "?rename=St A.=Saint Ann"))
    assert series(campaign)["Saint Ann", 0] == 9


def test_counts_that_come_after_the_allocation_are_flagged_to_both(campaign):
    ok(send(campaign, steady()))
    ok(campaign.allocate(agent="A"))
    late = ok(send(campaign, [{"node": "n1", "week": 0, "cases": 90_000}]))
    assert "was allocated before these counts" in late["warnings"][-1]
    assert "90,000" in ok(campaign.close())["warnings"][0]
