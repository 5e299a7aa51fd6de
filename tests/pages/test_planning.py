"""Files as planners have them, mistakes taken back, and what each role is offered."""

import io
import json
import re
from datetime import date, timedelta

import openpyxl
import pytest
from playwright.sync_api import expect

from benchmarks.browser import grid_of_districts, start_outbreak
from tests.campaigns import ADMIN, ok
from tests.pages.looking import (
    choose,
    drop,
    is_sound,
    next_is,
    open_campaign,
    press,
    printed_pages,
    settle,
    sign_in,
    tab,
)
from vaxalloc import Client

START = date(2027, 1, 4)
COUNTS = "File of cases and deaths"
# Each place's people in three bands, and its cases a week.
PLACES = {
    "Aldry": ([60_000, 18_000, 5_000], 900),
    "Brenn": ([30_000, 9_000, 3_000], 60),
    "Corvo": ([90_000, 20_000, 4_000], 0),
    "=1+1": ([8_000, 3_000, 1_000], 25),
}


@pytest.fixture(autouse=True)
def confirming(page):
    page.on("dialog", lambda dialog: dialog.accept())


@pytest.fixture
def campaign(any_api):
    nodes = [{"node": name, "population": sum(bands)} for name, (bands, _) in PLACES.items()]
    world = {"nodes": nodes, "agents": [{"agent": "FR", "doses": 50_000}]}
    terms = {"vaccine": {"keeps": True}, "settings": {"coverage": 0.5}, "start_date": str(START)}
    started = any_api.start(world, policy="attack-rate", **terms)
    count(started, {name: cases for name, (_, cases) in PLACES.items()})
    return started


def count(campaign, cases):
    rows = [{"node": name, "week": 0, "cases": n} for name, n in cases.items()]
    ok(campaign.agent("POST", "/surveillance", {"surveillance": rows}))


def workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
        book.active.cell(book.active.max_row, 1).data_type = "s"
    book.save(saved)
    return saved.getvalue()


def running_totals(weeks):
    """From ten weeks before the start until `weeks` after it."""
    rows = [
        f"{START + timedelta(7 * past - 78)};{name};{cases * past};{cases * past // 50}"
        for past in range(1, weeks + 12)
        for name, (_, cases) in PLACES.items()
    ]
    return "\n".join(["Stichtag;Ort;Infizierte;Verstorbene", *rows]).encode()


def set_up(page, api):
    sign_in(page, api)
    page.get_by_role("link", name="Plan a response").click()


def test_from_a_spreadsheet_with_unfamiliar_headings_to_two_weeks_of_doses(page, any_api):
    set_up(page, any_api)
    choose(page, {"Disease": "covid-19", "They come": "weekly"})
    page.get_by_label("Doses", exact=True).fill("3000")
    page.get_by_label("First day").fill(str(START))
    rows = [
        [name, band, people]
        for name, (bands, _) in PLACES.items()
        for band, people in zip(("0-59", "60-79", "80+"), bands, strict=True)
    ]
    drop(
        page, "Places: outlines", "places.xlsx", workbook([["Gemeinde", "Klasse", "Köpfe"], *rows])
    )
    expect(page.get_by_text("Choose the column for")).to_be_visible()
    choose(page, {"Place (code or name)": "Gemeinde", "People": "Köpfe"})
    expect(page.get_by_text("If a place has a row for each age")).to_be_visible()
    is_sound(page, "refusal")
    choose(page, {"Age group": "Klasse"})
    expect(page.locator(".tiles")).to_contain_text("Places4People251,000Age groups3")
    is_sound(page, "setup")
    press(page, "Start the campaign")

    for week in (1, 2):
        tab(page, "Counts")
        drop(page, COUNTS, "counts.csv", running_totals(week - 1))
        if week == 1:  # afterwards, all this is remembered
            columns = {"Date": "Stichtag", "Cases": "Infizierte", "Deaths": "Verstorbene"}
            choose(page, {"Place (code or name)": "Ort"} | columns)
            page.get_by_role("alert").get_by_label("Running totals").select_option("true")
        understood = page.get_by_role("region", name="Weeks of the file").get_by_role("row")
        expect(understood.nth(1)).to_contain_text("985")
        press(page, "Store these counts")
        page.get_by_role("link", name="Back to the plan").click()
        press(page, "Approve this plan")
        with page.expect_download() as download:
            press(page, "Dispatch sheet")
        sheet = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes())).active
        head, *lines, total = [[*row] for row in sheet.iter_rows(min_row=4, values_only=True)]
        doses = head.index("doses")
        assert total[doses] == 3000 + 100 * (week == 2)
        if week == 1:
            tab(page, "Rounds")
            given = [[*line[:-1], line[doses] - 100 * (line[0] == "Aldry")] for line in lines]
            page.get_by_text("Or send the dispatch sheet").click()
            drop(page, "The dispatch sheet, filled in", "s.xlsx", workbook([head, *given]))
            press(page, "Store the sheet")
            expect(page.get_by_text("2,900 doses were given, of 3,000 planned")).to_be_visible()
            tab(page, "Plan")
            press(page, "Move on")
            expect(page.get_by_text("Planning week 2 of 52")).to_be_visible()


def test_outlines_with_a_population_table_that_has_no_ages(page, any_api):
    set_up(page, any_api)
    page.get_by_label("Doses", exact=True).fill("900")
    drop(page, "Places: outlines", "cells.geojson", json.dumps(grid_of_districts(6)).encode())
    people = "\n".join(["District,Total", *(f"District {k + 1},1000" for k in range(6))])
    drop(page, "People by place", "people.csv", people.encode())
    page.get_by_role("combobox", name="People", exact=True).nth(1).select_option("Total")
    expect(page.locator(".tiles")).to_contain_text("Places6People6,000Age groupsnone")
    expect(page.get_by_text("Your places have no ages")).to_be_visible()
    press(page, "Start the campaign")
    tab(page, "Plan")
    expect(page.locator(".districts path.planned")).to_have_count(2)


def test_places_with_a_column_for_each_age(page, any_api):
    set_up(page, any_api)
    rows = [[name, *bands] for name, (bands, _) in PLACES.items()]
    drop(page, "Places: outlines", "wide.xlsx", workbook([["Ort", "0-59", "60-79", "80+"], *rows]))
    choose(page, {"Place (code or name)": "Ort"})
    expect(page.locator(".tiles")).to_contain_text("Places4People251,000Age groups3")


def test_a_line_list(page, campaign):
    open_campaign(page, campaign)
    tab(page, "Counts")
    cases = [f"{k},Brenn,2026-12-{14 + k % 5},{'Died' if k < 2 else 'Well'}" for k in range(9)]
    drop(page, COUNTS, "cases.csv", "\n".join(["Nr,District,Onset,Outcome", *cases]).encode())
    choose(page, {"Each row is": "true", "Date of the case": "Onset"})
    choose(page, {"Died: a date, or the outcome": "Outcome", "The outcome that is a death": "Died"})
    choose(page, {"A place without a row for a date had": "zero"})
    expect(page.get_by_text("9 cases and 2 deaths")).to_be_visible()
    is_sound(page, "line-list")
    press(page, "Store these counts")
    expect(page.get_by_text("The file is stored")).to_be_visible()


def test_two_reporting_units_in_one_place(page, campaign):
    open_campaign(page, campaign)
    tab(page, "Counts")
    rows = (
        "district,week ending,cases\nBrenn,2027-01-03,5\nOld "
        "Harbour,2027-01-03,7\nAldry,2027-01-03,1"
    )
    drop(page, COUNTS, "counts.csv", rows.encode())
    choose(page, {"“Old Harbour” is the same place as": "Brenn"})
    press(page, "Confirm these answers")
    choose(page, {"Rows that repeat one another": "sum"})
    choose(page, {"A place without a row for a date had": "unknown"})
    press(page, "Store these counts")
    expect(page.get_by_text("The file is stored")).to_be_visible()
    assert campaign.by_node("/surveillance", "surveillance")["Brenn"]["cases"] == 12


def test_the_pages_give_counts_as_they_were_reported(page, campaign):
    assert campaign.agent("DELETE", "/surveillance").is_success
    open_campaign(page, campaign)
    tab(page, "Counts")
    totals = [("Aldry", 20, 0), ("Aldry", 27, 30), ("Aldry", 29, "ND"), ("Aldry", 31, 46)]
    totals += [("Brenn", 27, 5), ("Brenn", 31, 9)]
    lines = ["nom,date,cumulative_confirmed_cases", *(f"{n},2026-12-{d},{c}" for n, d, c in totals)]
    drop(page, COUNTS, "sitrep.csv", "\n".join(lines).encode())
    choose(page, {"Running totals": "true", "A place without a row for a date had": "zero"})
    expect(page.get_by_text("55 cases")).to_have_count(1)
    press(page, "Store these counts")
    expect(page.get_by_text("The file is stored")).to_be_visible()
    expect(page.get_by_text("55 cases")).to_have_count(1)
    drop(
        page, COUNTS, "other.csv", b"district,week,cases\nAldry,0,7\nBrenn,0,1\nCorvo,0,0\n=1+1,0,0"
    )
    expect(page.get_by_text("8 cases", exact=True)).to_be_visible()
    expect(page.get_by_role("button", name="Undo")).to_have_count(0)
    press(page, "Discard the file")
    tab(page, "Plan")
    expect(page.locator(".tiles")).to_contain_text("latest week20")
    expect(page.locator(".tiles")).to_contain_text("only partly reported")


def test_nothing_is_approved_beside_a_waiting_file_or_unseen_counts(page, campaign):
    open_campaign(page, campaign)
    tab(page, "Counts")
    drop(page, COUNTS, "counts.csv", b"district,week,cases\nElsewhere,0,5\nAldry,0,1")
    expect(page.get_by_text("One more thing to settle")).to_be_visible()
    tab(page, "Plan")
    expect(page.get_by_role("button", name="Approve this plan")).to_be_disabled()
    page.get_by_role("link", name="Go to the file").click()
    press(page, "Discard the file")
    tab(page, "Plan")
    count(campaign, {"Corvo": 9000})
    press(page, "Approve this plan")
    expect(page.get_by_role("alert").filter(has_text="Nothing was approved")).to_be_visible()
    expect(page.locator("tr.planned")).to_contain_text(["Corvo"])
    assert ok(campaign.agent("GET"))["status"] == "waiting"


def test_what_is_typed_outlasts_other_changes_and_mistakes_are_taken_back(page, campaign):
    open_campaign(page, campaign)
    press(page, "▸\xa0Corvo")
    choose(page, {"Change": "set"})
    page.get_by_role("textbox", name="People to reach").fill("60000")
    page.get_by_label("Reason, for the record").fill("Half typed")
    tab(page, "Stock")
    page.get_by_label("Doses", exact=True).first.fill("55000")
    press(page, "Save the shipment")
    page.get_by_role("link", name="Back to the plan").click()
    expect(page.get_by_label("Reason, for the record")).to_have_value("Half typed")
    press(page, "Change the plan")
    expect(page.get_by_text("This cannot be met")).to_contain_text(re.compile("60,000.*55,000"))
    page.get_by_role("textbox", name="People to reach").fill("13500")
    press(page, "Change the plan")
    expect(page.locator("tr.planned")).to_contain_text(["Aldry"])
    press(page, "Approve this plan")
    tab(page, "Rounds")
    press(page, "Record these doses")
    press(page, "Withdraw this record")
    expect(page.get_by_text("Until then the plan counts as given")).to_be_visible()
    tab(page, "Plan")
    press(page, "Withdraw the approval")
    press(page, "Undo the change to Corvo")
    expect(page.locator("tr.planned")).to_have_count(3)
    tab(page, "Counts")
    press(page, "Withdraw all counts")
    tab(page, "History")
    lines = ok(campaign("GET", "/history", headers={"Prefer": "wording=planner"}))["history"]
    [withdrawn] = [line["summary"] for line in lines if line["code"] == "allocation-withdrawn"]
    expect(page.get_by_text(withdrawn)).to_contain_text("Half typed")
    tab(page, "Settings")
    choose(page, {"Which places come first": "pro-rata", "How places are served": "parts"})
    press(page, "Save the rule")
    page.get_by_role("link", name="Back to the plan").click()
    expect(page.locator("tr.planned")).to_have_count(4)
    expect(page.get_by_text("There are no counts yet")).to_be_visible()


def test_a_viewer_is_offered_nothing_that_stores(page, campaign):
    ok(campaign.allocate())
    ok(campaign.close())
    token = ok(campaign("POST", "/users", {"name": "A reader", "role": "viewer"}))["token"]
    sign_in(page, campaign.api, token)
    for name in ("Counts", "Stock", "Rounds", "History", "Settings", "Plan"):
        tab(page, name)
        settle(page)
        offered = page.locator("main :is(button:not(.plain), input[type=file]):visible")
        assert {text.split()[0] for text in offered.all_inner_texts()} <= {"Download", "Dispatch"}
    expect(page.locator("tr.planned")).to_have_count(2)


def test_a_country_does_its_week_with_a_token_that_the_coordinator_issued(page, any_api):
    nodes = [
        {"node": name, "agent": agent, "population": sum(bands), "infected": 3 * cases}
        for (name, (bands, cases)), agent in zip(PLACES.items(), "NNSS", strict=True)
    ]
    agents = [{"agent": agent, "doses": 2000, "r0": 1.2, "gamma": 0.8} for agent in "NS"]
    terms = {"start_date": str(START), "vaccine": {}, "sharing": {"mechanism": "pool"}}
    campaign = any_api.start({"nodes": nodes, "agents": agents}, policy="lookahead", **terms)
    open_campaign(page, campaign)
    page.get_by_role("link", name="N", exact=True).first.click()
    tab(page, "Settings")
    press(page, "Issue a new token")
    token = page.get_by_label("New token").input_value()
    press(page, "Sign out")

    sign_in(page, any_api, token)
    rows = [f"{place},{week},{9000 if (place, week) == ('Brenn', 0) else 50},1"
            for place in ("Old Aldry", "Brenn", "Elsewhere") for week in range(-8, 1)]  # fmt: skip
    page.get_by_role("link", name="Send the counts").click()
    drop(page, COUNTS, "counts.csv", "\n".join(["node,week,cases,deaths", *rows]).encode())
    choose(page, {"“Old Aldry” is the same place as": "Aldry"})
    choose(page, {"“Elsewhere” is the same place as": "Leave its rows out"})
    press(page, "Confirm these answers")
    expect(page.locator(".warning:visible")).to_contain_text("Elsewhere")
    press(page, "Store these counts")
    page.get_by_role("link", name="Back to the plan").click()
    surprises = page.locator(".warning", has_text="Before you approve")
    expect(surprises).to_contain_text(re.compile(r"“Brenn”\D+28 Dec 2026.*9,000"))
    press(page, "Approve this plan")
    next_is(page, "Approved by the country's token")
    expect(page.get_by_role("button", name="Move on")).to_have_count(0)
    is_sound(page, "agent")
    press(page, "Sign out")

    open_campaign(page, campaign)
    expect(page.get_by_text("Week 1 is waiting for 1 of 2 countries")).to_be_visible()
    expect(page.locator(".warning")).to_contain_text("Brenn")
    expect(page.get_by_role("region", name="Transfers").get_by_role("row")).to_have_count(2)
    is_sound(page, "coordinator")
    press(page, "Close week 1")
    expect(page.get_by_text("Week 2 is waiting for 2 of 2 countries")).to_be_visible()


def test_second_doses_are_told_apart_on_the_page_and_the_paper(page, any_api):
    nodes = [{"node": name, "population": sum(bands)} for name, (bands, _) in PLACES.items()]
    world = {"nodes": nodes, "agents": [{"agent": "FR", "doses": 2510}]}
    campaign = any_api.start(world, policy="pro-rata", vaccine={"doses": 2, "interval_weeks": 1})
    ok(campaign.supply({1: 502}))
    ok(campaign.close(1, "decide"))
    open_campaign(page, campaign)
    expect(page.get_by_text("502 with a second dose")).to_be_visible()
    press(page, "Approve this plan")
    page.get_by_role("link", name="Decision paper").click()
    aldry = page.get_by_role("article").get_by_role("row", name="Aldry").get_by_role("cell")
    expect(aldry).to_contain_text(["Aldry", "830", "166", "830"])


@pytest.mark.parametrize(
    ("places", "bands", "settings"),
    [(8, 17, {"floor": 0.5}), (40, 0, {"coverage": 0.85}), (300, 17, {"floor": 0.5})],
)
def test_every_view_is_sound_and_the_paper_is_short(page, any_api, places, bands, settings):
    with Client(any_api.url, ADMIN) as client:
        id_ = start_outbreak(client, places, bands, settings)
    sign_in(page, any_api, address=f"{any_api.url}/#/campaigns/{id_}")
    page.locator(".ranked tbody button").first.click()
    is_sound(page, f"plan-{places}")
    page.set_viewport_size({"width": 360, "height": 800})
    assert page.evaluate("document.documentElement.scrollHeight") < 4500
    expect(page.get_by_role("button", name="Approve this plan")).to_be_in_viewport()
    press(page, "Approve this plan")
    page.get_by_role("link", name="Decision paper").click()
    expect(page.get_by_role("article")).to_be_visible()
    is_sound(page, f"paper-{places}")
    assert printed_pages(page, f"paper-{places}") <= 2
    for name in ("Counts", "Stock", "Rounds", "History", "Settings") if places != 8 else ():
        tab(page, name)
        is_sound(page, f"{name}-{places}")


def test_a_campaign_that_was_dated_long_after_its_counts_can_begin_where_they_end(page, campaign):
    assert campaign.agent("DELETE", "/surveillance").is_success
    ok(campaign.supply({1: 777}))
    open_campaign(page, campaign)
    tab(page, "Counts")
    rows = [f"{name},2026-05-17,{cases}" for name, (_, cases) in PLACES.items()]
    file = "\n".join(["district,week ending,cases", *rows, "Elsewhere,2026-05-17,4"]).encode()
    for again in (False, True):
        drop(page, COUNTS, "old.csv", file)
        press(page, "Leave out all these names instead")
        if not again:
            page.get_by_role("button", name="May 2026 instead").click()
            expect(page.get_by_text("Planning week 1")).to_contain_text("24 May 2026")
    press(page, "Store these counts")
    page.get_by_role("link", name="Back to the plan").click()
    expect(page.locator(".tiles")).to_contain_text("Doses in stock777")
    press(page, "Approve this plan")
    page.get_by_role("link", name="Decision paper").click()
    expect(page.get_by_role("article")).to_contain_text(re.compile(r"\(“Elsewhere”\)\D+4 "))
