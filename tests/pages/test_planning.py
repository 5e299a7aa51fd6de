import io
import json
from datetime import date, timedelta

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.campaigns import ok
from tests.pages.looking import PICTURES, drop, is_sound, press, sign_in

START = date(2027, 1, 4)
# Each place's people in three bands, and its cases a week.
PLACES = {
    "Aldry": ([60_000, 18_000, 5_000], 900),
    "Brenn": ([30_000, 9_000, 3_000], 60),
    "Corvo": ([90_000, 20_000, 4_000], 0),
    "=1+1": ([8_000, 3_000, 1_000], 25),
}


def workbook(rows):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
        book.active.cell(book.active.max_row, 1).data_type = "s"
    book.save(saved)
    return saved.getvalue()


def places_workbook():
    rows = [
        [name, band, people]
        for name, (bands, _) in PLACES.items()
        for band, people in zip(("0-59", "60-79", "80+"), bands, strict=True)
    ]
    return workbook([["Gemeinde", "Klasse", "Köpfe"], *rows])


def running_totals(weeks):
    """From ten weeks before the start until `weeks` after it."""
    rows = [
        f"{START + timedelta(7 * past - 78)};{name};{cases * past};{cases * past // 50}"
        for past in range(1, weeks + 12)
        for name, (_, cases) in PLACES.items()
    ]
    return "\n".join(["Stichtag;Ort;Infizierte;Verstorbene", *rows]).encode()


def choose(page, answers):
    for label, answer in answers.items():
        page.get_by_role("combobox", name=label, exact=True).first.select_option(answer)
        expect(page.locator("[aria-busy]")).to_have_count(0)


def next_is(page, words):
    expect(page.locator(".next")).to_contain_text(words)


def test_from_a_spreadsheet_with_unfamiliar_headings_to_three_closed_weeks(
    page, serving, new_sqlite
):
    page.on("dialog", lambda dialog: dialog.accept())
    with serving(new_sqlite()) as api:
        sign_in(page, api)
        expect(page.get_by_text("No campaigns yet")).to_be_visible()
        is_sound(page, "home")
        page.get_by_role("link", name="Set up a live campaign").click()
        drop(page, "Table of places", "places.xlsx", places_workbook())
        expect(page.get_by_text("Choose the column for")).to_be_visible()
        choose(page, {"Place (code or name)": "Gemeinde", "People": "Köpfe"})
        expect(page.get_by_text("If a place has a row for each age")).to_be_visible()
        is_sound(page, "refusal")
        choose(page, {"Age group": "Klasse"})
        expect(page.locator(".tiles")).to_contain_text("Places4People251,000Age groups3")
        page.get_by_label("Doses a week").fill("3000")
        page.get_by_label("First day").fill(str(START))
        is_sound(page, "setup")
        page.get_by_label("First day").press("Enter")

        for week in (1, 2, 3):
            expect(page.get_by_role("heading", name=f"This week: {week} of 26")).to_be_visible()
            next_is(page, "send last week's cases")
            drop(page, "File of cases and deaths", "counts.csv", running_totals(week - 1))
            if week == 1:  # afterwards, all this is remembered
                columns = {"Date": "Stichtag", "Cases": "Infizierte", "Deaths": "Verstorbene"}
                choose(page, {"Place (code or name)": "Ort"} | columns)
            press(page, "Send the counts")
            if week == 1:
                expect(page.get_by_text("One more thing to settle")).to_be_visible()
                is_sound(page, "counts")
                page.get_by_role("alert").get_by_label("Running totals").select_option("true")
            next_is(page, "approve")
            expect(page.get_by_text("985 cases")).to_be_visible()
            if week == 1:
                rows = page.get_by_role("region", name="Allocation").get_by_role("row")
                expect(rows).to_have_count(5)
                expect(rows.nth(1)).to_contain_text("avert one death")
                expect(rows.filter(has_text="Corvo")).to_contain_text("It gets the floor")
                expect(page.get_by_role("cell", name="By population (pro-rata)")).to_be_visible()
                is_sound(page, "preview")
            press(page, "Approve the allocation")
            next_is(page, "dispatch sheet")
            this_week = page.locator(".steps")
            with page.expect_download() as download:
                this_week.get_by_role("button", name="Download the dispatch sheet").click()
            sheet = openpyxl.load_workbook(io.BytesIO(download.value.path().read_bytes())).active
            head, *lines, total = [[*row] for row in sheet.iter_rows(min_row=4, values_only=True)]
            doses = head.index("doses")
            assert total[doses] == 3000 + 100 * (week == 2)
            if week == 1:
                is_sound(page, "approved")
                given = [[*line[:-1], line[doses] - 100 * (line[0] == "Aldry")] for line in lines]
                drop(page, "Or the dispatch sheet, filled in", "s.xlsx", workbook([head, *given]))
                press(page, "Send the sheet")
                expect(page.get_by_text("2,900 doses were given, of 3,000 planned")).to_be_visible()
            else:
                this_week.get_by_role("button", name="Record these doses").click()
            next_is(page, "close the week")
            press(page, f"Close week {week}")

        expect(page.get_by_role("heading", name="This week: 4 of 26")).to_be_visible()
        page.get_by_text("Change the rule").click()
        page.get_by_label("Floor, % of a place's share").fill("0")
        page.get_by_label("Weekly cap").fill("1")
        press(page, "Save and preview")
        expect(rows.filter(has_text="Corvo").first).to_contain_text("It has few cases now")
        expect(rows.filter(has_text="Aldry").first).not_to_contain_text("It has few cases now")
        is_sound(page, "week-4")
        [world], [campaign] = (ok(api("GET", f"/v1/{k}"))[k] for k in ("worlds", "campaigns"))
        series = ok(api("GET", f"/v1/campaigns/{campaign['id']}/series"))["series"]
        assert [row["doses"] for row in series] == pytest.approx([2900, 3100, 3000])
        assert (world["nodes"], campaign["policy"]) == (4, "lookahead")

        earlier = page.locator("section", has=page.get_by_role("heading", name="Earlier weeks"))
        earlier.get_by_label("Allocation of week").select_option("1")
        expect(earlier).to_contain_text("2,900 were given")
        earlier.get_by_text("What was given").click()
        press(page, "Withdraw this record")
        expect(earlier).to_contain_text("Until this is recorded")  # drawn anew, not still loading
        expect(earlier).not_to_contain_text("were given")
        expect(earlier.get_by_label("Allocation of week")).to_have_value("1")
        is_sound(page, "withdrawn")


def test_the_example_with_every_mistake_withdrawn_and_the_sheet_printed(page, any_api):
    page.on("dialog", lambda dialog: dialog.accept())
    page.add_init_script("window.print = () => {}")
    sign_in(page, any_api)
    page.get_by_role("link", name="Set up a live campaign").click()
    press(page, "Use the example's files")
    expect(page.locator(".tiles")).to_contain_text("Places8")
    is_sound(page, "example-setup")
    press(page, "Start the campaign")
    page.get_by_text("Go on without counts").click()
    expect(page.get_by_text("There are no counts yet")).to_be_visible()
    press(page, "Use the example's counts")
    press(page, "Send the counts")
    page.get_by_text("Correct the stock").click()
    page.get_by_label("New doses this week").fill("12000")
    press(page, "Save the stock")
    expect(page.get_by_text("12,000 of 12,000 doses go to 8 of 8 places")).to_be_visible()
    page.get_by_text("Change the rule").click()
    page.get_by_label("Floor, % of a place's share").fill("30")
    press(page, "Save and preview")
    expect(page.get_by_text("It gets the floor, 30%").first).to_be_visible()
    is_sound(page, "example-preview")
    press(page, "Approve the allocation")
    press(page, "Print it")
    page.emulate_media(media="print")
    expect(page.get_by_role("row", name="Total")).to_contain_text("12,0001,200")
    expect(page.get_by_role("heading", name="This week")).to_be_hidden()
    if PICTURES:
        page.screenshot(path=f"{PICTURES}/sheet.png")
    page.emulate_media(media="screen")
    press(page, "Record these doses")
    press(page, "Withdraw this record")
    press(page, "Withdraw the approval")
    next_is(page, "approve")
    page.get_by_text("Correct or withdraw counts").click()
    press(page, "Withdraw all counts")
    expect(page.get_by_text("Go on without counts")).to_be_visible()
    press(page, "Delete this campaign")
    expect(page.get_by_role("heading", name="Campaigns", exact=True)).to_be_visible()
    expect(page.get_by_role("link", name="Vaccination campaign")).to_have_count(0)


def test_a_country_does_its_week_with_a_token_that_the_coordinator_issued(page, any_api):
    nodes = [
        {"node": name, "agent": agent, "population": sum(bands), "infected": 3 * cases}
        for (name, (bands, cases)), agent in zip(PLACES.items(), "NNSS", strict=True)
    ]
    agents = [{"agent": agent, "doses": 2000, "r0": 1.2, "gamma": 0.8} for agent in "NS"]
    terms = {"start_date": str(START), "vaccine": {}, "sharing": {"mechanism": "pool"}}
    campaign = any_api.start({"nodes": nodes, "agents": agents}, policy="lookahead", **terms)
    address = f"{any_api.url}/#/campaigns/{campaign.started['id']}"
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, any_api)
    expect(page.get_by_role("heading", name="Campaigns", exact=True)).to_be_visible()
    page.goto(f"{address}/agents/N")
    press(page, "Issue a new token")
    token = page.get_by_label("New token").input_value()
    press(page, "Sign out")

    sign_in(page, any_api, token)
    rows = [f"{place},{week},{9000 if (place, week) == ('Brenn', 0) else 50},1"
            for place in ("Old Aldry", "Brenn", "Elsewhere") for week in range(-8, 1)]  # fmt: skip
    counts = "\n".join(["node,week,cases,deaths", *rows]).encode()
    drop(page, "File of cases and deaths", "counts.csv", counts)
    press(page, "Send the counts")
    page.get_by_label("“Old Aldry” is the same place as").select_option("Aldry")
    expect(page.get_by_role("combobox", name="“Old Aldry”")).to_have_count(0)
    page.get_by_label("Rows of other places").select_option("true")
    surprises = page.locator(".warning", has_text="Before you approve")
    expect(surprises).to_contain_text("Brenn")
    expect(surprises).to_contain_text("Elsewhere")
    press(page, "Approve the allocation")
    press(page, "Record these doses")
    next_is(page, "wait for the coordinator")
    expect(page.get_by_role("button", name="Close week")).to_have_count(0)
    is_sound(page, "agent")
    press(page, "Sign out")

    sign_in(page, any_api)
    expect(page.get_by_role("heading", name="Campaigns", exact=True)).to_be_visible()
    page.goto(address)
    expect(page.get_by_text("Week 1 is waiting for 1 of 2 countries")).to_be_visible()
    expect(page.locator(".warning")).to_contain_text("Brenn")
    expect(page.get_by_role("region", name="Transfers").get_by_role("row")).to_have_count(2)
    is_sound(page, "coordinator")
    press(page, "Close week 1")
    expect(page.get_by_text("Week 2 is waiting for 2 of 2 countries")).to_be_visible()


def test_second_doses_are_told_apart_on_the_page_and_the_printed_sheet(page, any_api):
    page.add_init_script("window.print = () => {}")
    nodes = [{"node": name, "population": sum(bands)} for name, (bands, _) in PLACES.items()]
    world = {"nodes": nodes, "agents": [{"agent": "A", "doses": 2510}]}
    campaign = any_api.start(world, policy="pro-rata", vaccine={"doses": 2, "interval_weeks": 1})
    ok(campaign.agent("PUT", "/supply", {"supply": [{"week": 1, "doses": 502}]}, agent="A"))
    ok(campaign.close(1, "decide"))
    sign_in(page, any_api)
    expect(page.get_by_role("heading", name="Campaigns", exact=True)).to_be_visible()
    page.goto(f"{any_api.url}/#/campaigns/{campaign.started['id']}")
    page.get_by_text("Go on without counts").click()
    expect(page.get_by_text("502 of them are second doses")).to_be_visible()
    press(page, "Approve the allocation")
    page.locator(".steps").get_by_role("button", name="Print it").click()
    page.emulate_media(media="print")
    head, aldry = (page.get_by_role("row", name=name) for name in ("Of which second", "Aldry"))
    expect(head).to_have_text("PlaceDosesOf which secondVialsReally given")
    expect(aldry.get_by_role("cell")).to_have_text(["Aldry", "830", "166", "830", ""])


def test_outlines_are_shaded_by_their_figures(page, any_api):
    features = [
        {
            "type": "Feature",
            "properties": {"node": f"cell {x} {y}", "population": 10 ** (3 + x)},
            "geometry": {
                "type": "Polygon",
                "coordinates": [[[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]],
            },
        }
        for x in range(3)
        for y in range(2)
    ]
    sign_in(page, any_api)
    page.get_by_role("link", name="Set up a live campaign").click()
    collection = {"type": "FeatureCollection", "features": features}
    drop(page, "Table of places", "cells.geojson", json.dumps(collection).encode())
    shapes = page.locator(".shapes path")
    expect(shapes).to_have_count(6)
    assert len({*shapes.evaluate_all("all => all.map(path => getComputedStyle(path).fill)")}) == 3
    shapes.last.hover()
    expect(page.get_by_text("cell 2 1: 100,000 people")).to_be_visible()


def test_places_with_a_column_for_each_age(page, any_api):
    sign_in(page, any_api)
    page.get_by_role("link", name="Set up a live campaign").click()
    rows = [[name, *bands] for name, (bands, _) in PLACES.items()]
    drop(page, "Table of places", "wide.xlsx", workbook([["Ort", "0-59", "60-79", "80+"], *rows]))
    choose(page, {"Place (code or name)": "Ort"})
    expect(page.locator(".tiles")).to_contain_text("Places4People251,000Age groups3")
