"""Matching places, the account of a file, and the files and answers that a campaign keeps."""

import pytest
from playwright.sync_api import expect

from tests.campaigns import ok
from tests.pages.looking import is_sound
from tests.pages.settling import SKIP, Planner

in_each_language = pytest.mark.parametrize("locale", ["en-US", "fr-FR"])
PLACES = {"Abora": 100_000, "Belkan": 300_000, "Corvu": 50_000}


@pytest.fixture
def planner(page, any_api):
    return Planner(page, any_api)


def begin(planner, places=PLACES):
    nodes = [{"node": name, "population": people} for name, people in places.items()]
    world = {"nodes": nodes, "options": {"disease": "cholera", "defaults": {"doses": 5000}}}
    terms = {"name": "Riposte", "policy": "attack-rate", "start_date": "2027-03-01"}
    planner.own_words += places
    planner.open_counts(planner.api.start(world, **terms))


def counts(cases, day="2027-02-28"):
    rows = (f"{name},{day},{count}" for name, count in cases.items())
    return "\n".join(["district,week ending,cases", *rows]).encode()


def looks_right(planner, name):
    planner.reads_own_language()
    is_sound(planner.page, f"{planner.page.locator('html').get_attribute('lang')}-{name}")


def account(planner):
    table = planner.page.get_by_role("table", name=planner.say("account-title"), exact=True)
    return [row.locator("td").all_inner_texts()[1:3] for row in table.locator("tbody tr").all()]


@in_each_language
def test_nothing_of_a_line_list_is_kept(planner):
    begin(planner)
    rows = [
        f"Patientname,{place},2027-02-2{k},Perished"
        for k, place in enumerate([*PLACES, "Secretname", "Nul\0name"])
    ]
    planner.give(
        "tally-file", "liste.csv", "\n".join(["name,district,date of onset,died", *rows]).encode()
    )
    planner.choose("word-question-line-list", "true")
    expect(planner.page.get_by_text("Patientname")).to_have_count(0)
    planner.outcome("Perished")
    for menu in planner.page.locator(".matches select").all():
        menu.select_option(SKIP)
    planner.confirm()
    planner.store()
    assert (planner.total(), planner.total(measure="deaths")) == (3, 3)
    browser = planner.page.evaluate("JSON.stringify([{ ...localStorage }, { ...sessionStorage }])")
    assert "line_list" in browser
    assert [cell for cell in ("Patientname", "Secretname", "Perished") if cell in browser] == []
    assert "Secretname" not in str(planner.api.contents())


@in_each_language
def test_the_encoding_is_chosen_and_the_column_of_places_is_the_one_taken(planner):
    begin(planner, {"Łódź": 1000, "Kraków": 2000})
    rows = [
        "province,powiat,week ending,cases",
        "Nord,Łódź,2027-02-28,4",
        "Nord,Kraków,2027-02-28,9",
    ]
    planner.own_words += ["³ódŸ"]
    planner.give("tally-file", "cas.csv", "\n".join(rows).encode("cp1250"))
    planner.more("word-question-encoding", "cp1250")
    expect(planner.menu("field-node")).to_have_value("powiat")
    planner.store()
    assert planner.total("node") == {"Łódź": 4, "Kraków": 9}


@in_each_language
def test_a_total_that_differs_is_shown_before_and_after(planner):
    begin(planner)
    planner.give("tally-file", "cas.csv", counts(dict.fromkeys(PLACES, 10) | {"Total": 777}))
    warning = planner.page.locator(".warning:visible", has_text="777")
    expect(warning).to_have_count(1)
    planner.store()
    expect(warning).to_have_count(1)


def test_deliveries_are_matched_in_the_same_table(planner):
    begin(planner)
    planner.give("tally-file", "cas.csv", counts(dict.fromkeys(PLACES, 10)))
    planner.store()
    ok(planner.campaign.agent("PUT", "/weeks/1/allocation", agent="all"))
    planner.page.goto(planner.page.url.replace("tab=counts", "tab=rounds"))
    planner.page.reload()
    planner.page.get_by_text("Or send the dispatch sheet").click()
    planner.give("rounds-sheet", "sheet.csv", b"district,doses\nKorvu,40")
    planner.press("rounds-store-sheet")
    planner.sees("match-doses", doses=40)
    planner.confirm()
    expect(planner.page.get_by_text("40 doses were given")).to_be_visible()


@in_each_language
def test_a_line_list_over_centuries_is_refused(planner):
    begin(planner)
    rows = ["district,date of onset", *(f"Abora,{year}-02-20" for year in range(1853, 2028))]
    planner.give("tally-file", "liste.csv", "\n".join(rows).encode())
    planner.choose("word-question-line-list", "true")
    expect(planner.page.get_by_role("alert").first).to_be_visible()
    expect(planner.page.get_by_role("button", name=planner.say("tally-store"))).to_be_hidden()
    planner.reads_own_language()
