"""The cholera example from its files to a signed paper and a second shipment, in each language."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.browser import start_outbreak
from tests.campaigns import ADMIN, ok
from tests.pages.looking import is_french, is_sound, next_is, press, printed_pages, sign_in, tab
from vaxalloc import Client

LUMARA = Path(__file__).parents[2] / "examples" / "lumara"
PLANNER, APPROVER = "Surveillance officer", "<b>Director</b> of health"
REASON = "The road is cut <img src=x onerror=alert(1)>"
PATTERN = "<b>{ $doses }</b>"


def switch_to(page, api, token, address=None):
    press(page, "Sign out")
    sign_in(page, api, token, address)
    expect(page.get_by_role("heading", name="Rainy season")).to_be_visible()


def send_counts(page, file):
    page.get_by_role("link", name="Send the counts").click()
    page.get_by_label("File of cases and deaths").set_input_files(LUMARA / file)
    press(page, "Store these counts")
    page.get_by_role("link", name="Back to the plan").click()


def latest_cases(api, token):
    campaign = ok(api("GET", "/v1/me", token=token))["campaign"]
    overview = ok(api("GET", f"/v1/campaigns/{campaign}/agents/all/weeks/1/overview"))
    return round(overview["totals"][-1]["cases"])


def figures(paper, group, decimal):
    """The numbers of each part of a paper, however its language writes and orders them."""
    texts = paper.locator("dd, tr, .signing p, .dense li").all_inner_texts()
    plain = [
        re.sub(rf"(?<=\d){group}(?=\d{{3}})", "", text).replace(decimal, ".") for text in texts
    ]
    return [sorted(map(float, re.findall(r"\d+(?:\.\d+)?", text))) for text in plain]


@pytest.mark.wording
def test_a_planner_and_an_approver_place_two_shipments(page, any_api):
    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, any_api)
    page.get_by_role("link", name="Plan a response").click()
    page.get_by_label("Doses", exact=True).fill("500000")
    page.get_by_label("First day").fill("2027-01-04")
    page.get_by_label("Name", exact=True).fill("Rainy season")
    page.get_by_label("Places: outlines").set_input_files(LUMARA / "nodes.geojson")
    expect(page.get_by_text("No column of people was found")).to_be_visible()
    page.get_by_label("People by place").set_input_files(LUMARA / "people.csv")
    press(page, "Start the campaign")
    tab(page, "Settings")
    tokens = {}
    for name, role in ((PLANNER, "planner"), (APPROVER, "approver")):
        page.get_by_label("Name and post").fill(name)
        page.get_by_role("combobox", name="Role").select_option(role)
        press(page, "Add this person")
        tokens[role] = page.get_by_label(f"Token of {name}").input_value()
        expect(page.get_by_role("cell", name=name)).to_be_visible()

    switch_to(page, any_api, tokens["planner"])
    send_counts(page, "counts.csv")
    next_is(page, "An approver approves it")
    expect(page.get_by_role("button", name="Approve this plan")).to_have_count(0)
    places = page.get_by_role("table", name="Places")
    expect(places.locator("tr.planned").first).to_contain_text("Tirembe")
    press(page, "▸\xa0Sabina")
    page.get_by_label("Reason, for the record").fill(REASON)
    press(page, "Change the plan")
    expect(page.get_by_text("With them the plan averts about")).to_contain_text("fewer cases")
    expect(page.get_by_role("region", name="Backtest").get_by_role("row")).to_have_count(4)
    link = page.get_by_label("Send this link to the approver").input_value()
    page.evaluate("localStorage.clear()")  # as in another browser

    switch_to(page, any_api, tokens["approver"], link)
    expect(places.locator("tr.changed")).to_contain_text(REASON)
    press(page, "Approve this plan")
    page.get_by_role("link", name="Decision paper").click()
    paper = page.get_by_role("article")
    for words in (
        "Rainy season",
        "for 85% of people from 1 year",
        f"Sabina: left out. {REASON}",
        f"Approved by {APPROVER}",
        "3 Jan 2027, which has figures for 40 of 40 places",
        f"That week alone had {latest_cases(any_api, tokens['planner']):,} reported cases",
        "an assumed 1.95% of reported cases die",
        "Rates are over the last 4 weeks",
    ):
        expect(paper).to_contain_text(words)
    expect(paper.get_by_role("row", name="Total")).to_contain_text("475,000500,000")
    expect(paper.get_by_role("img", name="Weekly cases")).to_be_visible()
    begun = paper.get_by_role("cell", name="(in part)").inner_text().split()[0]
    assert (printed_pages(page, "paper"), paper.locator("img, b").count()) == (1, 0)
    tab(page, "Plan")
    page.get_by_label("Plan a later week").select_option("5")
    press(page, "Move on")
    expect(page.get_by_text("Planning week 5 of 52")).to_be_visible()

    switch_to(page, any_api, tokens["planner"])
    tab(page, "Rounds")
    page.get_by_label("Given in Tirembe").fill("120000")
    press(page, "Record these doses")
    expect(page.get_by_text("468,597 doses were given, of 475,000 planned")).to_be_visible()
    tab(page, "Stock")
    page.get_by_label("Doses", exact=True).first.fill("300000")
    press(page, "Save the shipment")
    page.get_by_role("link", name="Back to the plan").click()
    page.get_by_role("link", name="Send the counts").click()
    page.get_by_label("File of cases and deaths").set_input_files(LUMARA / "later.csv")
    press(page, "Store these counts")
    expect(page.get_by_text("The file is stored")).to_be_visible()

    switch_to(page, any_api, tokens["approver"])
    expect(places.get_by_role("row", name=begun)).to_contain_text("Begun in an earlier round")
    press(page, "Approve this plan")
    next_is(page, "Print the paper")
    tab(page, "History")
    events = page.get_by_role("region", name="History").get_by_role("row")
    expect(events.filter(has_text="Approved").filter(has_text=APPROVER)).to_have_count(2)
    expect(events.filter(has_text=REASON)).to_have_count(1)
    expect(events.filter(has_text=PLANNER).filter(has_text="Recorded")).to_have_count(1)

    campaign = ok(any_api("GET", "/v1/me", token=tokens["planner"]))["campaign"]
    card = ok(any_api("GET", f"/v1/campaigns/{campaign}/agents/all/stock"))["stock"]
    assert sum(week["spent"] for week in card) == pytest.approx(800_000)
    assert [week["supplied"] for week in card] == [500_000, 0, 0, 0, 300_000]


@pytest.mark.parametrize("locale", ["fr-FR"])
def test_the_example_is_played_in_french_to_a_printed_paper(page, any_api):
    outlines = json.loads((LUMARA / "nodes.geojson").read_text())["features"]
    own = [str(value) for each in outlines for value in each["properties"].values()]
    own += [(LUMARA / name).read_text().partition("\n")[0] for name in ("people.csv", "counts.csv")]
    own += ["nodes.geojson people.csv counts.csv Saison des pluies", PATTERN]
    own += ["English français"]  # The paper offers each language by its own name.

    def look(name):
        is_french(page, *own)
        is_sound(page, f"fr-{name}")

    page.on("dialog", lambda dialog: dialog.accept())
    sign_in(page, any_api)
    page.get_by_role("link", name="Planifier une riposte").click()
    page.get_by_label("Doses", exact=True).fill("500 000")
    page.get_by_label("Premier jour").fill("2027-01-04")
    page.get_by_label("Nom", exact=True).fill("Saison des pluies")
    page.locator("input[type=file]").first.set_input_files(LUMARA / "nodes.geojson")
    page.get_by_label("Population par lieu").set_input_files(LUMARA / "people.csv")
    page.get_by_role("button", name="Lancer la campagne").click()
    counts = page.get_by_label("Fichier des cas et des décès")
    counts.set_input_files(LUMARA / "counts.csv")
    page.get_by_role("button", name="Enregistrer ces données").click()
    expect(page.get_by_role("link", name="Retour au plan")).to_be_visible()
    is_french(page, *own)
    page.get_by_role("link", name="Retour au plan").click()

    places = page.get_by_role("table", name="Lieux", exact=True)
    places.get_by_role("button", name="Sabina").click()
    page.get_by_role("combobox", name="Modification").select_option("set")
    page.get_by_role("textbox", name="Personnes à vacciner").fill("1 250")
    page.get_by_label("Motif").fill(PATTERN)
    press(page, "Modifier le plan")
    expect(places.locator("tr.changed")).to_contain_text(f"Fixé : {PATTERN}")
    places.get_by_role("button", name="Tirembe").click()
    look("plan")
    press(page, "Approuver ce plan")
    next_is(page, "Approuvé par le coordinateur")
    page.get_by_role("link", name="Note de décision").click()
    paper = page.get_by_role("article")
    expect(paper).to_contain_text(f"Sabina : 1 250 personnes. {PATTERN}")
    expect(paper).to_contain_text("pour la semaine du 4 au 10 janv. 2027")
    expect(paper).to_contain_text("pour 85 % des personnes de 1 an et plus")
    expect(paper.get_by_role("row", name="Total")).to_contain_text("475 000500 000")
    look("paper")
    assert printed_pages(page, "fr-paper") <= 2
    for name in ("Stock", "Tours", "Historique", "Paramètres"):
        tab(page, name)
        if name == "Tours":
            expect(page.get_by_label("Doses administrées à Sabina")).to_have_value("1\u202f250")
        look(name)

    tab(page, "Plan")
    page.get_by_label("Planifier une semaine").select_option("2")
    press(page, "Avancer")
    expect(page.get_by_text("Planification de la semaine 2 sur 52")).to_be_visible()
    page.get_by_label("Chercher un lieu").fill("tirembe")
    expect(places.locator(".detail:visible")).to_contain_text("couverture vaccinale de 85 %")


@pytest.mark.parametrize("count", [36, 300])
def test_a_paper_prints_in_either_language_with_the_same_figures(page, any_api, count):
    settings = {"floor": 0.5, "pack_size": 10}
    with Client(any_api.url, ADMIN) as client:
        id_ = start_outbreak(client, count, 0, settings)
    decided = f"/v1/campaigns/{id_}/agents/all/weeks/1/allocation"
    fixed = [{"node": "D1", "doses": 1250, "reason": PATTERN}]
    plan = ok(any_api("PUT", decided, json={"fixed": fixed}))
    more = [{"code": "x", "level": "warning", "message": f"Remark {k}. " * 15} for k in range(5)]

    def with_more_warnings(route):
        reply = route.fetch().json()
        route.fulfill(json=reply | {"findings": reply["findings"] + more})

    page.route("**/allocation?full=true", with_more_warnings)
    sign_in(page, any_api, address=f"{any_api.url}/#/campaigns/{id_}?tab=paper&week=1")
    paper = page.get_by_role("article")
    expect(paper).to_contain_text(f"District 1: 1,250 people. {PATTERN}")
    expect(paper.locator(".doses tbody:first-of-type tr, .dense li")).to_have_count(count)
    expect(paper.locator("ul.small li")).to_have_count(len(plan["warnings"]) + len(more))
    english = figures(paper, ",", ".")
    assert printed_pages(page, f"en-paper-{count}") <= 2

    page.get_by_role("navigation", name="Language of the paper").get_by_text("français").click()
    expect(paper).to_contain_text(f"District 1 : 1 250 personnes. {PATTERN}")
    assert figures(paper, "\u202f", ",") == english
    assert (printed_pages(page, f"fr-paper-{count}") <= 2, paper.locator("b").count()) == (True, 0)


def test_a_place_without_recent_counts_has_no_rate_instead_of_zero(page, any_api):
    with Client(any_api.url, ADMIN) as client:
        id_ = start_outbreak(client, 4, 0, {})
    for week in range(1, 5):
        ok(any_api("POST", f"/v1/campaigns/{id_}/weeks/{week}/close", json={"absent": "skip"}))
    [agent] = ok(any_api("GET", f"/v1/campaigns/{id_}/agents"))["agents"]
    one = {"surveillance": [{"node": "D1", "week": 4, "cases": 5}]}
    ok(any_api("POST", f"/v1/campaigns/{id_}/agents/{agent['agent']}/surveillance", json=one))
    sign_in(page, any_api, address=f"{any_api.url}/#/campaigns/{id_}")
    rates = page.locator(".ranked tbody td[data-label='Attack rate']")
    expect(rates).to_have_count(4)
    expect(rates.filter(has_text="\N{EN DASH}")).to_have_count(3)


def test_the_paper_of_one_of_several_countries_says_which_even_without_a_name(page, any_api):
    nodes = [{"node": f"{agent}1", "agent": agent, "population": 9000} for agent in ("CD", "TD")]
    campaign = any_api.start({"nodes": nodes}, name="Measles", vaccine={})
    ok(campaign.close(1, "decide"))
    address = f"{any_api.url}/#/campaigns/{campaign.started['id']}/agents/TD?tab=paper&week=1"
    sign_in(page, any_api, address=address)
    expect(page.get_by_role("article").get_by_role("heading", level=2)).to_have_text("Measles, TD")
