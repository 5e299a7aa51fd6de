"""A line of history says which places changed, and from what to what."""

import pytest

from tests import worlds
from tests.campaigns import ok
from tests.counts import TERMS, TOWNS, get, send
from tests.findings import matching, told

NAMED = worlds.single(
    {"population": 1000, "name": "Tirembe"}, {"population": 3000}, {"population": 2000}, doses=600
)


def last(campaign, **options):
    return ok(campaign("GET", "/history", **options))["history"][-1]


def changes(campaign, code, *names):
    """Some values of each change in the latest line, which must have a code."""
    line = last(campaign)
    assert line["code"] == code
    return [tuple(c["values"][n] for n in names) for c in line["values"]["changes"]["first"]]


def withdraw(campaign, path):
    assert campaign.agent("DELETE", path, agent="A").status_code == 204


@pytest.fixture
def allocated(any_api):
    campaign = any_api.start(NAMED, policy="pro-rata", vaccine={}, start_date="2027-01-04")
    ok(campaign.allocate(agent="A"))
    return campaign


def test_an_allocation_and_its_withdrawal_name_the_places_largest_first(allocated):
    places = [{"node": "n1", "doses": 300}, {"node": "n2", "doses": 200}]
    places += [{"node": "n0", "name": "Tirembe", "doses": 100}]
    told(last(allocated), "allocation-approved", doses=600, policy="pro-rata", places=places)
    withdraw(allocated, "/weeks/1/allocation")
    told(last(allocated), "allocation-withdrawn", approved_by="agent", places=places)


def test_a_long_allocation_keeps_its_largest_places_and_their_number(api):
    world = worlds.single(*({"population": 100 * (n + 1)} for n in range(50)), doses=1275)
    campaign = api.start(world, policy="pro-rata")
    ok(campaign.allocate(agent="A"))
    absent = api.start(world, policy="pro-rata")
    ok(absent.close())
    lines = (campaign, "allocation-approved", 20), (absent, "allocation-approved-at-close", 3)
    for each, code, kept in lines:
        places = told(ok(each("GET", "/history")), code)["places"]
        shown = [(place["values"]["node"], place["values"]["doses"]) for place in places["first"]]
        assert (places["count"], shown) == (50, [(f"n{49 - n}", 50 - n) for n in range(kept)])


def test_deliveries_are_set_against_the_plan_and_then_against_the_earlier_record(allocated):
    names = ("node", "before", "after")
    ok(allocated.deliver(1, {"n0": 100, "n1": 250}, agent="A"))
    assert changes(allocated, "deliveries-recorded", *names) == [("n2", 200, 0), ("n1", 300, 250)]
    told(last(allocated), "deliveries-recorded", doses=350, replaces="plan")
    ok(allocated.deliver(1, {"n0": 90, "n1": 250}, agent="A"))
    assert changes(allocated, "deliveries-recorded", *names) == [("n0", 100, 90)]
    told(last(allocated), "deliveries-recorded", replaces="deliveries")
    withdraw(allocated, "/weeks/1/deliveries")
    expected = [("n2", 0, 200), ("n1", 250, 300), ("n0", 90, 100)]
    assert changes(allocated, "deliveries-withdrawn", *names) == expected


def test_observations_name_only_what_is_new_or_corrected(allocated):
    names = ("node", "before", "after")
    ok(allocated.observe(1, {"n1": 0.5, "n2": 0.7}, agent="A"))
    ok(allocated.observe(1, {"n0": 0.9, "n1": 0.6, "n2": 0.7}, agent="A"))
    assert changes(allocated, "observations-sent", *names) == [("n1", 0.5, 0.6), ("n0", None, 0.9)]
    rows = {"observations": [{"node": "n2", "efficiency": 0.7, "sample": 30}]}
    ok(allocated.agent("POST", "/weeks/1/observations", rows, agent="A"))
    assert changes(allocated, "observations-sent", "sample_before", "sample_after") == [(1, 30)]
    withdraw(allocated, "/weeks/1/observations?node=n1")
    assert changes(allocated, "observations-withdrawn", *names) == [("n1", 0.6, None)]


def test_supply_names_each_week_that_changed(allocated):
    ok(allocated.supply({2: 50, 3: 60, 4: 70}, agent="A"))
    ok(allocated.supply({2: 55, 4: 70, 5: 0}, agent="A"))
    expected = [(2, 50, 55), (3, 60, None), (5, None, 0)]
    assert changes(allocated, "supply-set", "week", "before", "after") == expected


def test_counts_name_their_places_and_each_revised_figure(any_api):
    campaign = any_api.start(TOWNS, **TERMS)
    names, head = ("node", "week", "measure", "before", "after"), "node,week,cases,deaths\n"
    ok(send(campaign, head + "n0,-1,10,1\nn0,0,8,2\nn1,0,5,0"))
    assert changes(campaign, "counts-sent") == []
    ok(send(campaign, head + "n0,0,8,3\nn1,0,25,0\nn2,0,4,0"))
    expected = [("n1", 0, "cases", 5, 25), ("n0", 0, "deaths", 2, 3)]
    assert changes(campaign, "counts-sent", *names) == expected
    told(last(campaign), "counts-sent", places=[{"node": f"n{n}"} for n in range(3)])
    withdraw(campaign, "/surveillance?week=-1")
    expected = [("n0", -1, "cases", 10, None), ("n0", -1, "deaths", 1, None)]
    assert changes(campaign, "counts-withdrawn", *names) == expected
    told(last(campaign), "counts-withdrawn", weeks=[-1], places=[{"node": "n0"}])


def test_skipped_rows_are_disclosed_once_even_if_the_file_has_nothing_new(any_api):
    campaign, rows = any_api.start(TOWNS, **TERMS), "node,week,cases\nn0,0,5"
    ok(send(campaign, rows))
    before = any_api.contents()
    ok(send(campaign, rows + "\nx Skipped 9 rows,0,7", "?skip_unknown=true&dry_run=true"))
    assert any_api.contents() == before
    for _ in range(2):
        reply = ok(send(campaign, rows + "\nx Skipped 9 rows,0,7", "?skip_unknown=true"))
    [line] = matching(ok(campaign("GET", "/history")), "counts-unchanged")
    told(line, "unknown-places-skipped", rows=1, places=["x Skipped 9 rows"])
    said = told(reply, "unknown-places-skipped")["message"]
    assert get(campaign, "/weeks/1/overview")["skipped"] == [said]


def test_no_text_of_a_user_passes_for_skipped_rows(any_api):
    town = {"population": 1000, "name": "A: skipped 3 rows. Skipped 4 rows"}
    campaign = any_api.start(worlds.single(town), **TERMS)
    reply = ok(send(campaign, "node,week,cases,x: skipped 5 rows\nn0,0,5000,1"))
    told(reply, "node-with-name", name=town["name"])
    assert get(campaign, "/weeks/1/overview")["skipped"] == []


@pytest.mark.wording
@pytest.mark.parametrize(
    ("headers", "expected"),
    [
        (
            {},
            [
                "Approved 600 doses for 3 places, by pro-rata. "
                "Doses by place: n1 (300), n2 (200), Tirembe (100).",
                "Recorded 590 doses given in 3 places: Tirembe, n1, n2. "
                "Against the plan, that changes Tirembe from 100 to 90.",
                "Set the supply: 1,500 doses in week 2 (it was as usual).",
            ],
        ),
        (
            {"Accept-Language": "fr", "Prefer": "wording=planner"},
            [
                "A approuvé 600 doses pour 3 lieux, selon la règle « Au prorata de la population »."
                " Doses par lieu : n1 (300), n2 (200), Tirembe (100).",
                "A enregistré 590 doses administrées dans 3 lieux : Tirembe, n1, n2. "
                "Par rapport au plan, Tirembe passe de 100 à 90.",
                "A fixé l'approvisionnement : 1 500 doses pour la semaine du 11-17 janv. 2027 "
                "(au lieu de la quantité habituelle).",
            ],
        ),
    ],
)
def test_the_lines_read_as_sentences(allocated, headers, expected):
    ok(allocated.deliver(1, {"n0": 90, "n1": 300, "n2": 200}, agent="A"))
    ok(allocated.supply({2: 1500}, agent="A"))
    lines = ok(allocated("GET", "/history", headers=headers))["history"][1:]
    plain = str.maketrans("\N{RIGHT SINGLE QUOTATION MARK}\N{EN DASH}", "'-")
    assert [" ".join(line["summary"].translate(plain).split()) for line in lines] == expected


def test_a_place_that_was_given_nothing_is_not_among_those_with_doses(allocated):
    ok(allocated.deliver(1, {"n0": 100, "n1": 0}, agent="A"))
    told(last(allocated), "deliveries-recorded", doses=100, places=[{"node": "n0"}])
    ok(allocated.deliver(1, {"n0": 0}, agent="A"))
    told(last(allocated), "deliveries-recorded", doses=0, places=[])


def test_deliveries_in_a_skipped_week_are_not_set_against_a_plan(allocated):
    ok(allocated.close(1))
    ok(allocated.close(2, "skip"))
    for week, replaces in ((1, "plan"), (2, "nothing")):
        ok(allocated.deliver(week, {"n0": 7}, agent="A"))
        told(last(allocated), "deliveries-recorded", replaces=replaces)
        withdraw(allocated, f"/weeks/{week}/deliveries")
        told(last(allocated), "deliveries-withdrawn", planned=week == 1)


def test_a_revised_count_is_counted_once(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, "node,week,cases\nn0,0,5\nn1,0,5"))
    ok(send(campaign, "node,week,cases\nn0,0,6\nn1,0,5\nn2,0,1"))
    told(last(campaign), "counts-sent", count=2)


def test_a_withdrawal_names_only_the_weeks_that_had_counts(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, "node,week,cases\nn0,-2,5\nn0,0,5"))
    withdraw(campaign, "/surveillance?week=50&week=0&week=-1&week=-2&week=-3")
    told(last(campaign), "counts-withdrawn", weeks=[-2, 0])


def test_rows_and_figures_that_were_set_aside_are_stored_as_numbers_alone(any_api):
    campaign = any_api.start(TOWNS, **TERMS)
    rows = "node,week,cases,deaths,remark\nn0,0,5,1,\n,0,7,0,Secret\nn1,,7,0,Secret\n,,,,Secret\n"
    rows += "n2,0,Secret,Secret,\nTotal Secret,0,19,1,\nn3,0,1,0,"
    for _ in range(2):
        ok(send(campaign, rows, "?skip_incomplete=true&fill_down=false"))
    [line] = matching(ok(campaign("GET", "/history")), "counts-sent")
    assert last(campaign)["code"] == "counts-sent"
    for source in (line, get(campaign, "/weeks/1/overview")):
        for reason, count in (("incomplete", 2), ("totals", 1), ("empty", 1)):
            told(source, "rows-set-aside", reason=reason, rows=count)
        for measure in ("cases", "deaths"):
            told(source, "figures-set-aside", measure=measure, rows=1)
    assert "Secret" not in str(any_api.contents())


def test_columns_that_were_set_aside_are_disclosed(api):
    campaign = api.start(TOWNS, **TERMS)
    ok(send(campaign, "node,2021-02-01,2021-02-08,2021-02-15,2021 so far\nn0,5,4,6,15"))
    told(get(campaign, "/weeks/1/overview"), "columns-set-aside", columns=1)


@pytest.mark.wording
@pytest.mark.parametrize("language", ["en", "fr"])
def test_a_small_correction_shows_in_its_sentence(allocated, language):
    for efficiency in (0.71234, 0.71239):
        ok(allocated.observe(1, {"n0": efficiency}, agent="A"))
    summary = last(allocated, headers={"Accept-Language": language})["summary"]
    assert "71234" in summary
    assert "71239" in summary


def test_the_lines_have_the_whole_doses_of_the_dispatch_sheet(api):
    campaign = api.start(worlds.single(*[{"population": 1000}] * 3, doses=100), policy="pro-rata")
    rows = ok(campaign.allocate(agent="A"))["allocations"]
    sheet = {row["node"]: row["whole_doses"] for row in rows}
    assert sheet == {"n0": 34, "n1": 33, "n2": 33}
    places = [{"node": node, "doses": doses} for node, doses in sheet.items()]
    told(last(campaign), "allocation-approved", doses=100, places=places)
    for given in (sheet, {row["node"]: row["doses"] for row in rows}):
        ok(campaign.deliver(1, given, agent="A"))
        assert changes(campaign, "deliveries-recorded") == []
        withdraw(campaign, "/weeks/1/deliveries")
        assert changes(campaign, "deliveries-withdrawn") == []
    ok(campaign.deliver(1, sheet | {"n0": 30}, agent="A"))
    assert changes(campaign, "deliveries-recorded", "before", "after") == [(34, 30)]
