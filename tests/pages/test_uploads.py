"""Matching places, the account of a file, and the files and answers that a campaign keeps."""

import pytest
from playwright.sync_api import expect

from tests.campaigns import Campaign, ok
from tests.pages.looking import is_sound, settle
from tests.pages.settling import CASES, SKIP, Planner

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
def test_names_are_confirmed_shared_and_skipped_and_the_answers_kept(planner):
    page = planner.page
    begin(planner)
    data = counts({"Korvu": 7, "Oldmark": 400, "Abroad": 30})
    planner.give("tally-file", "cas.csv", data)
    expect(page.locator(".matches strong")).to_have_text(["Oldmark", "Abroad", "Korvu"])
    expect(planner.menu("remedy-rename", name="Korvu")).to_have_value("Corvu")
    planner.match("Oldmark", "Abora", "Belkan")
    planner.choose("remedy-rename", SKIP, name="Abroad")
    planner.press("match-share-name", name="Korvu")
    looks_right(planner, "matching")
    assert planner.stored("aliases") == planner.stored() == []
    planner.confirm()
    assert account(planner) == [["2", "407"], ["1", "30"], ["3", "\N{EN DASH}"]]
    looks_right(planner, "account")
    planner.store()
    assert account(planner) == [["2", "407"], ["1", "30"], ["3", "\N{EN DASH}"]]
    assert planner.total("node") == {"Abora": 100, "Belkan": 300, "Corvu": 7}
    page.get_by_text(planner.say("uploads-rows-used", used=2, rows=3)).click()
    looks_right(planner, "stored")

    kept = page.get_by_role("table", name=planner.say("aliases-title"))
    kept.get_by_role("row", name="Korvu").get_by_role("button").click()
    expect(kept.locator("tbody tr")).to_have_count(2)
    planner.give("tally-file", "cas2.csv", data)
    expect(page.locator(".matches strong")).to_have_text(["Korvu"])


def test_a_table_with_a_column_for_each_place_is_stored(planner):
    begin(planner)
    planner.give(
        "tally-file", "cas.csv", b"date,Abora,Belkan,Corvu\n2027-02-21,5,2,3\n2027-02-28,4,5,1"
    )
    planner.store()
    assert planner.total("node") == {"Abora": 9, "Belkan": 7, "Corvu": 4}


def test_hundreds_of_names_among_thousands_of_places(planner):
    """Only the suggestions that were shown are applied, and the answers outgrow an address."""
    names = [f"{a}{b}{c}land" for a in "BCDFGHKLMNPRS" for b in "aeiou" for c in "bdfgklmnprstvxz"]
    names += [f"{name}ia Nova" for name in names]
    begin(planner, dict.fromkeys(names, 1000))
    cases = {f"{name} Health Zone": 900 - k for k, name in enumerate(names[:300])}
    planner.give("tally-file", "cas.csv", counts(cases))
    planner.sees("match-tally", matched=30, skipped=0, open=270)
    planner.match(f"{names[0]} Health Zone", names[-1])
    planner.confirm()
    planner.sees("match-tally", matched=30, skipped=0, open=240)
    for left in (240, 140, 40):
        planner.press("show-more", rows=left)
    planner.confirm()
    planner.choose("word-question-missing", "unknown")
    planner.store()
    assert planner.total("node") == dict(
        zip([names[-1], *names[1:300]], cases.values(), strict=True)
    )
    assert len(planner.stored("aliases")) == 300


@in_each_language
def test_a_file_replaces_another_only_when_told_to_and_can_be_taken_back(planner):
    page = planner.page
    begin(planner)
    planner.give("tally-file", "cas.csv", counts(dict.fromkeys(PLACES, 1), "2027-02-14"))
    planner.store()
    planner.give("tally-file", "cas.csv", counts(dict.fromkeys(PLACES, 10), "2027-02-21"))
    planner.sees("uploads-name-taken", name="cas.csv", free="cas.csv (2)")
    looks_right(planner, "same-name")
    planner.store()
    assert planner.total("week") == {-2: 3, -1: 30}

    planner.give("tally-file", "autre.csv", counts(dict.fromkeys(PLACES, 100)))
    planner.choose("uploads-this-file", "cas.csv")
    page.get_by_label(planner.say("uploads-known-on")).fill("2027-02-28")
    settle(page)
    planner.store()
    assert planner.total("week") == {-1: 30, 0: 300}
    assert {u["source"]: u["known_on"] for u in planner.stored("uploads")}[
        "cas.csv"
    ] == "2027-02-28"
    row = page.get_by_role("table", name=planner.say("uploads-title")).get_by_role(
        "row", name="csv (2)"
    )
    row.get_by_role("button", name=planner.say("uploads-take-back")).click()
    expect(row).to_have_count(0)
    assert planner.total("week") == {0: 300}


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
def test_the_answers_at_set_up_serve_the_counts(planner):
    page, folder = planner.page, CASES / "outlines-and-people-names" / "world"
    page.get_by_label("Doses", exact=True).fill("900")
    page.locator("input[type=date]").fill("2027-03-01")
    planner.give("setup-file-nodes", "nodes.geojson", (folder / "nodes.geojson").read_bytes())
    people = (folder / "people.csv").read_bytes().strip() + b"\nIsland,500"
    planner.give("setup-file-people", "people.csv", people)
    planner.match("Corvu", "Korvu")
    planner.choose("remedy-rename", "Island", name="Island")
    looks_right(planner, "matching-people")
    planner.confirm()
    planner.press("setup-start")
    planner.sees("aliases-title")
    started = ok(planner.api("GET", f"/v1/campaigns/{page.url.split('/')[-1].split('?')[0]}"))
    planner.campaign = Campaign(planner.api, started)
    cases = {"Abora": 1, "Belkan-Sud": 2, "Corvu": 3, "Island": 4}
    planner.give("tally-file", "cas.csv", counts(cases))
    planner.store()
    assert planner.total("node") == {"Abora": 1, "Belkan-Sud": 2, "Korvu": 3, "Island": 4}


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
def test_the_paper_tells_of_skipped_cases_until_they_are_mended(planner):
    def paper():
        ok(planner.campaign.agent("PUT", "/weeks/1/allocation", agent="all"))
        planner.page.evaluate("location.hash = location.hash.replace('=counts', '=paper&week=1')")
        text = planner.page.get_by_role("article").inner_text()
        assert planner.campaign.agent("DELETE", "/weeks/1/allocation", agent="all").is_success
        planner.open_counts(planner.campaign)
        return text

    begin(planner)
    planner.give("tally-file", "cas.csv", counts(dict.fromkeys(PLACES, 10) | {"Korvu": 773}))
    planner.press("match-skip-all")
    planner.store()
    for cases in (11, 12, 13):
        planner.give("tally-file", f"cas{cases}.csv", counts(dict.fromkeys(PLACES, cases)))
        planner.store()
    assert "773" in paper()
    planner.press("tally-withdraw-all")
    planner.give("tally-file", "cas.csv", counts(dict.fromkeys(PLACES, 10) | {"Corvu": 783}))
    planner.store()
    assert "773" not in paper()


@in_each_language
def test_a_line_list_over_centuries_is_refused(planner):
    begin(planner)
    rows = ["district,date of onset", *(f"Abora,{year}-02-20" for year in range(1853, 2028))]
    planner.give("tally-file", "liste.csv", "\n".join(rows).encode())
    planner.choose("word-question-line-list", "true")
    expect(planner.page.get_by_role("alert").first).to_be_visible()
    expect(planner.page.get_by_role("button", name=planner.say("tally-store"))).to_be_hidden()
    planner.reads_own_language()


@in_each_language
def test_a_late_week_and_a_stalled_feed_are_asked_about_on_the_plan(planner):
    page = planner.page
    begin(planner)
    rows = [
        {"node": node, "week": week, "cases": cases * (0.4 if week == 0 else 1)}
        for week in range(-9, 1)
        for node, cases in zip(PLACES, (100, 300, 50 * (week < -2)), strict=True)
    ]
    ok(planner.campaign.agent("POST", "/surveillance", {"surveillance": rows}, agent="all"))
    page.evaluate("location.hash = location.hash.replace('=counts', '=plan')")
    page.reload()
    page.get_by_label(planner.say("late-question")).fill("40")
    looks_right(planner, "late-questions")
    planner.press("late-use")
    planner.sees("late-expected", cases=400)
    planner.press("late-confirm", name="Corvu")
    expect(page.get_by_text(planner.say("late-confirm", name="Corvu"))).to_have_count(0)
    looks_right(planner, "late-settled")
