"""Choosing a language, typing numbers in it, and setting up a campaign in French."""

import pytest
from playwright.sync_api import expect

from tests.pages.looking import is_french, press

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
