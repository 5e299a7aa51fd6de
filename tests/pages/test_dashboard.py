import json

import pytest
from playwright.sync_api import expect

from tests import worlds
from tests.campaigns import ok
from tests.commands import read_csv, vaxalloc
from tests.pages.looking import is_french, is_sound, open_campaign, sign_in, tab
from tests.replay.test_replay import BODY, rows_of, waves

MARKUP = "</script><img src=x onerror=alert(1)><b>%{x}"
SHORTENED = [MARKUP[: end + 1] for end in range(len(MARKUP))]


def shows(page, what):
    expect(page.locator(f"[data-shows='{what}'] svg")).to_be_attached()


def marked_up(located):
    world = worlds.random_world(1, nodes=5, agents=2) if located else worlds.small()
    for row in (world, *world["nodes"], *world["agents"]):
        row["name"] = MARKUP
    return world


def check_that_names_stay_text(page):
    """Also in the tooltips of every chart."""
    tips = ""
    for chart in page.locator(".drawing").all():
        chart.scroll_into_view_if_needed()
        for part in chart.locator("circle, rect").all()[:1]:
            part.hover(force=True)
            tips += chart.locator(".readout").text_content()
    assert MARKUP in tips
    assert page.locator("main img, main b, main script").count() == 0


def test_from_an_empty_service_to_a_countrys_csv(page, serving, new_sqlite):
    with serving(new_sqlite()) as api:
        sign_in(page, api)
        expect(page.get_by_text("No campaigns yet")).to_be_visible()
        page.get_by_text("For researchers").click()
        page.get_by_label("Sharing").select_option("flow")
        page.get_by_role("button", name="Start").click()
        expect(page.get_by_text("Week 1 is waiting for 199 of 199 countries")).to_be_visible()
        page.get_by_label("Weeks to advance").fill("3")
        page.get_by_role("button", name="Advance").click()
        expect(page.get_by_text("4 of 104", exact=True)).to_be_visible()
        shows(page, "infected 3")
        picture = page.locator(".map image").get_attribute("href")

        page.get_by_role("slider").press("ArrowLeft")
        shows(page, "infected 2")
        assert page.locator(".map image").get_attribute("href") != picture
        expect(page.get_by_text("In week 2,")).to_be_visible()
        page.get_by_label("Show").select_option("doses")
        shows(page, "doses 2")
        expect(page.get_by_role("region", name="Get most").get_by_role("row")).to_have_count(6)
        is_sound(page, "simulation")

        page.get_by_label("Find a country").fill("france")
        page.get_by_role("link", name="France").click()
        expect(page.get_by_text("Preview: nothing is allocated yet")).to_be_visible()
        page.get_by_label("Allocation of week").select_option("3")
        expect(page.get_by_text("Preview")).to_have_count(0)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download allocation").click()
        [campaign] = ok(api("GET", "/v1/campaigns"))["campaigns"]
        stored = ok(api("GET", f"/v1/campaigns/{campaign['id']}/agents/FR/weeks/3/allocation"))
        saved = [(row["node"], float(row["doses"])) for row in read_csv(download.value.path())]
        assert saved == [(row["node"], row["doses"]) for row in stored["allocations"]]
        shows(page, "infected 3")
        is_sound(page, "simulated-country")


@pytest.mark.parametrize("located", [False, True])
def test_names_stay_text_and_pages_fit_a_phone(page, any_api, located):
    rival = any_api.start(marked_up(located), name=MARKUP, simulation={}, policy="none")
    campaign = any_api.start(
        rival.started["world"], name=MARKUP, simulation={}, sharing={"mechanism": "flow"}
    )
    elsewhere = any_api.start(name="on another world", simulation={})
    for week in (1, 2):
        ok(campaign.close(week))
        ok(rival.close(week))
    runs = [{"name": MARKUP, "weeks": 2, "deaths": n, "infections": 900} for n in (80, 60)]
    ok(campaign("PUT", "/comparison", {"comparison": runs}))
    page.set_viewport_size({"width": 360, "height": 700})
    sign_in(page, any_api)
    page.get_by_role("link", name=MARKUP).first.click()
    expect(page.locator(f"option[value='{rival.started['id']}']")).to_have_count(1)
    expect(page.locator(f"option[value='{elsewhere.started['id']}']")).to_have_count(0)
    page.get_by_label("Compare with").select_option(rival.started["id"])
    expect(page.get_by_text("the model gives")).to_contain_text("fewer deaths")
    expect(page.get_by_role("region", name="Policies")).to_contain_text(f"{MARKUP}6090025.0%")
    for heading in ("Countries", "Allocation"):  # the campaign's page, and then a country's
        expect(page.get_by_role("heading", name=heading)).to_be_visible()
        expect(page.locator("[aria-busy]")).to_have_count(0)
        shows(page, "infected 2")
        expect(page.locator(".drawing > svg:empty")).to_have_count(0)
        check_that_names_stay_text(page)
        assert page.evaluate("document.documentElement.scrollWidth") <= 360
        expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)
        page.get_by_role("link", name=MARKUP).last.click()


@pytest.mark.wording
def test_an_agent_sees_its_own_country_until_its_token_is_replaced(page, any_api):
    campaign = any_api.start()
    sign_in(page, any_api, campaign.tokens["NG"])
    tab(page, "Model")
    shows(page, "infected 1")
    page.goto(f"{any_api.url}/?again#/campaigns/{campaign.started['id']}/agents/FR")
    expect(page.get_by_role("heading", level=1)).to_have_text("NG")
    tab(page, "Model")
    shows(page, "infected 1")
    ok(campaign("POST", "/agents/NG/token"))
    page.reload()
    expect(page.get_by_role("alert").first).to_contain_text("has been replaced")
    assert "401" in page.errors.pop()


def test_a_service_that_has_gone_is_said_to_be_out_of_reach(page, any_api):
    campaign = any_api.start()
    sign_in(page, any_api, campaign.tokens["FR"])
    tab(page, "Model")
    shows(page, "infected 1")
    page.context.set_offline(True)
    page.get_by_role("combobox", name="Show").select_option("efficiency")
    expect(page.get_by_text("cannot be reached")).to_be_visible()
    page.context.set_offline(False)
    page.get_by_role("button", name="Try again").click()
    shows(page, "efficiency 1")
    assert "DISCONNECTED" in page.errors.pop()


def test_the_apis_page_works_offline(page, any_api):
    page.goto(f"{any_api.url}/docs")
    expect(page.get_by_text("Create Campaign")).to_be_visible()


@pytest.mark.parametrize(
    ("options", "sections"),
    [(["--paper", "--instances", 6], 8), (["--policies", "thompson", "--instances", 1], 3)],
)
def test_the_report_shows_what_the_runs_allow(page, tmp_path, options, sections):
    world = worlds.save(marked_up(located=True), tmp_path / "world")
    vaxalloc("experiment", "--world", world, "--weeks", 6, *options, "--out", tmp_path)
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("section")).to_have_count(sections)
    expect(page.locator(".drawing > svg:empty")).to_have_count(0)
    deaths = next(r for r in read_csv(tmp_path / "summary.csv") if r["policy"] == "thompson")[
        "deaths"
    ]
    shown = (
        page.get_by_role("region", name="Policies")
        .get_by_role("row")
        .filter(has=page.get_by_text("thompson", exact=True))
    )
    assert float(
        shown.get_by_role("cell").nth(1).inner_text().split()[0].replace(",", "")
    ) == pytest.approx(float(deaths), rel=0.01)
    if sections > 3:
        check_that_names_stay_text(page)
        is_sound(page, "report")
        page.get_by_role("button", name="français").click()
        expect(page.get_by_role("heading", name="Semaine par semaine")).to_be_visible()
        record = json.loads(page.locator("#data").text_content())["record"]
        ids = [arm[part] for arm in record["arms"] for part in ("policy", "sharing")]
        is_french(page, *SHORTENED, "world routes Python NumPy SciPy", *ids, *record["commands"])
        is_sound(page, "report-fr")


@pytest.mark.parametrize("locale", ["fr-FR"])
@pytest.mark.parametrize("simulation", [{}, None], ids=["simulated", "live"])
def test_a_worlds_pages_are_french(page, any_api, simulation):
    terms = {"simulation": simulation, "sharing": {"mechanism": "flow"}, "policy": "lookahead"}
    campaign = any_api.start(marked_up(located=True), name=MARKUP, **terms)
    for week in (1, 2):
        ok(campaign("POST", f"/weeks/{week}/close", {"absent": "decide"}))
    open_campaign(page, campaign)
    ids = "lookahead flow priority pro-rata"
    for name in ("world", "country") if simulation == {} else ("live-world",):
        if name == "country":
            page.get_by_role("link", name=MARKUP).last.click()
            expect(page.get_by_role("heading", name="Répartition", exact=True)).to_be_visible()
        expect(page.locator("[data-shows] svg")).to_be_attached()
        is_french(page, *SHORTENED, ids)
        is_sound(page, f"{name}-fr")


def test_a_replays_report_switches_its_language(page, tmp_path):
    history = rows_of(waves(), worlds.assemble(BODY)[0].node_ids)
    (tmp_path / "history.csv").write_bytes(worlds.as_files({"history": history})["history"])
    inputs = [
        "--world",
        worlds.save(BODY, tmp_path / "world"),
        "--history",
        tmp_path / "history.csv",
    ]
    vaxalloc("replay", *inputs, "--weeks", 6, "--start", "2021-01-04", "--out", tmp_path)
    rows = read_csv(tmp_path / "replay.csv")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.get_by_role("heading", name="Real deaths averted")).to_be_visible()
    expect(page.locator(".bars rect").first).to_be_attached()
    best = next(row for row in rows if row["policy"] == "hindsight" and not float(row["spread"]))
    shown = f"{float(best['averted']):.1f}"
    line = page.get_by_role("row").filter(has_text="hindsight")
    expect(line).to_contain_text(f"{shown}%")
    page.get_by_role("button", name="français").click()
    expect(line).to_contain_text(f"{shown.replace('.', ',')} %")
    is_french(page, *(row["policy"] for row in rows), "world", str(BODY))
    is_sound(page, "replay-fr")
