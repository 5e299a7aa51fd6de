"""Choosing a language, typing numbers in it, and setting up a campaign in French."""

import pytest
from playwright.sync_api import expect

from tests.campaigns import ok
from tests.pages.looking import choose, drop, is_french, is_sound, press, sign_in

in_french = pytest.mark.parametrize("locale", ["fr-FR"])


@pytest.mark.parametrize("locale", ["fr-CD"])
def test_the_browser_chooses_the_language_and_the_switch_overrides_it(page, any_api):
    page.goto(any_api.url)
    expect(page.get_by_label("Jeton")).to_be_visible()
    is_french(page)
    press(page, "English")
    expect(page.get_by_label("Token")).to_be_visible()
    page.goto(any_api.url)
    expect(page.get_by_label("Token")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("lang", "en")
    press(page, "Français")
    expect(page.get_by_label("Jeton")).to_be_visible()


@in_french
def test_english_is_noticed_wherever_it_is_left(page, any_api):
    page.goto(any_api.url)
    expect(page.get_by_label("Jeton")).to_be_visible()
    for markup in (
        "<p>Try again</p>",
        "<p hidden>Cases</p>",
        "<button aria-label='Undo'></button>",
        "<p title='4 May 2027'></p>",
        "<select><option>Deaths</option></select>",
        "<input placeholder='optional'>",
        "<style>main::after { content: 'week' }</style>",
    ):
        page.locator("main").evaluate("(main, markup) => { main.innerHTML = markup }", markup)
        with pytest.raises(AssertionError, match="not French"):
            is_french(page)
        is_french(page, markup)


TYPED = """async (texts) => {
    const { numberField } = await import("./dashboard/modules/base/numbers.js");
    const field = numberField();
    const read = texts.map((text) => {
        field.value = text;
        field.dispatchEvent(new Event("input"));
        return field.checkValidity() ? field.number : null;
    });
    const rewritten = (number) => Object.assign(field, { number }).number;
    return [read, [1250.5, 1.234, 500000].map(rewritten)];
}"""
ALWAYS = {"1 250": 1250, " 0.5 ": 0.5, "": None, "ten": None, "-3": None, "12 50": None}


@pytest.mark.parametrize(
    ("locale", "numbers"),
    [
        ("en-US", {"1,250.5": 1250.5, "500,000": 500_000, "1 250,5": None, "0,5": None}),
        ("fr-FR", {"1 250,5": 1250.5, "1\u202f250,5": 1250.5, "0,125": 0.125, "1,250.5": None}),
        # Whoever types these may well mean thousands, so the field refuses to guess.
        ("fr-FR", {"500,000": None, "500.000": None, "1.250,5": None}),
    ],
)
def test_numbers_are_typed_as_the_language_writes_them(page, any_api, numbers):
    page.goto(any_api.url)
    numbers = numbers | ALWAYS
    read, written = page.evaluate(TYPED, [*numbers])
    assert dict(zip(numbers, read, strict=True)) == numbers
    assert written == [1250.5, 1.234, 500_000]


def names_on_home_page(api):
    """Other tests share the service. A campaign without a name goes by the ids of its rules."""
    for world in ok(api("GET", "/v1/worlds"))["worlds"]:
        yield world["name"] or world["id"]
    for each in ok(api("GET", "/v1/campaigns"))["campaigns"]:
        yield each["name"] or f"{each['policy']} {each['sharing']['mechanism']}"


@in_french
def test_a_response_is_set_up_in_french(page, any_api):
    """The place's name would do harm if it were taken for markup or for a pattern."""
    odd = "<b>{ $name }</b>"
    data = f"Uvira Fizi Kalemie Ort Leute Zeit Kranke lieux.csv cas.csv {odd}"

    def looks_right(name):
        is_french(page, data)
        is_sound(page, f"fr-{name}")

    any_api.start(sharing={"mechanism": "pool"})
    sign_in(page, any_api)
    page.get_by_text("Pour les chercheurs").click()
    is_french(page, *names_on_home_page(any_api))
    is_sound(page, "fr-home")
    page.get_by_role("link", name="Planifier une riposte").click()
    page.get_by_label("Doses", exact=True).fill("12 500")
    page.get_by_label("Premier jour").fill("2027-01-04")
    expect(page.get_by_text("de la semaine du")).to_contain_text("10 janv. 2027")
    drop(page, "des contours", "lieux.csv", b"Ort;Leute\nUvira;90 000\nFizi;40 000\nKalemie;7 000")
    expect(page.get_by_text("Choisissez la colonne pour")).to_be_visible()
    is_french(page, data)
    choose(page, {"Lieu (code ou nom)": "Ort", "Population": "Leute"})
    expect(page.locator(".tiles")).to_contain_text("Lieux3Population137 000")
    page.get_by_label("Taux de perte").fill("7,5")
    page.get_by_text("Règle de répartition et").click()
    looks_right("setup")
    press(page, "Lancer la campagne")

    rows = ["Ort;Zeit;Kranke", "Uvira;2027-01-03;1 200", f"{odd};2027-01-03;50"]
    drop(page, "Fichier des cas", "cas.csv", "\n".join(rows).encode())
    choose(page, {"Lieu (code ou nom)": "Ort", "Date": "Zeit", "Cas": "Kranke"})
    expect(page.get_by_text("Encore un point à régler")).to_be_visible()
    looks_right("refusal")
    page.get_by_label(f"« {odd} » est le même lieu que").select_option("Fizi")
    press(page, "Confirmer ces réponses")
    choose(page, {"Un lieu sans ligne pour une date compte": "zero"})
    expect(page.get_by_text("1 250 cas en 1 semaine.")).to_be_visible()
    looks_right("counts")
    press(page, "Enregistrer ces données")
    expect(page.get_by_text("Le fichier est enregistré")).to_be_visible()
    campaign = ok(any_api("GET", f"/v1/campaigns/{page.url.split('/')[-1].split('?')[0]}"))
    assert (campaign["name"], campaign["vaccine"]["wastage"]) == ("Riposte au choléra", 0.075)


@in_french
def test_the_example_is_still_the_example_in_another_language(page, any_api):
    sign_in(page, any_api, address=f"{any_api.url}/#/new")
    press(page, "Remplir avec un exemple fictif")
    press(page, "Lancer la campagne")
    expect(page.get_by_role("button", name="Utiliser les cas de")).to_be_visible()
    press(page, "English")
    press(page, "Use the example's counts")
    expect(page.get_by_role("button", name="Store these counts")).to_be_visible()
