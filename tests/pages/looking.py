import os
import re
from functools import cache
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from babel import Locale
from playwright.sync_api import expect

from tests.campaigns import ADMIN
from tests.messages.test_catalogue import Parts, by_name, patterns_of
from vaxalloc.messages import catalogue

PICTURES = os.environ.get("VAXALLOC_TEST_PICTURES")  # a folder for screenshots
CUT_OFF = """[...document.querySelectorAll('.scroll:not(:has(.short))')]
    .filter((table) => table.scrollWidth > table.clientWidth + 1).map((table) => table.ariaLabel)"""
# All that a reader can see or hear, also in hidden parts. Only the switch names another language.
TEXTS = """() => [...document.querySelectorAll('title, body, body *')]
    .filter((each) => !each.closest('script, style, noscript, code, button[lang], option[lang]'))
    .flatMap((each) => [
        ...[...each.childNodes].filter((node) => node.nodeType === 3).map((node) => node.data),
        ...['aria-label', 'aria-valuetext', 'title', 'data-title', 'placeholder', 'alt', 'label']
            .map((name) => each.getAttribute(name)),
        each.dataset?.label,
        each.validity?.customError && each.validationMessage,
        ...['::before', '::after']
            .map((at) => getComputedStyle(each, at).content.match(/".*"/)?.[0]),
    ]).filter(Boolean)"""
# The French catalogue has these only in the titles of papers and as the names of the API's options.
QUOTED_ENGLISH = """by cases columns coordinator cumulative data days deaths died disease encoding
    false for groups health if key new node none of people policy response settings true uptake
    week weeks"""


def sign_in(page, api, token=ADMIN, address=None):
    page.goto(address or api.url)
    page.locator("input[type=password]").fill(token)
    page.keyboard.press("Enter")


def open_campaign(page, campaign):
    sign_in(page, campaign.api, address=f"{campaign.api.url}/#/campaigns/{campaign.started['id']}")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def tab(page, name):
    page.get_by_role("navigation", name=re.compile("Campaign|Campagne")).get_by_role(
        "link", name=name
    ).click()


def drop(page, label, name, data):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
    page.get_by_label(label).set_input_files(file)


def choose(page, answers):
    for label, answer in answers.items():
        page.get_by_role("combobox", name=label, exact=True).first.select_option(answer)
        settle(page)


def settle(page):
    expect(page.locator("[aria-busy], .loading:visible")).to_have_count(0)


def next_is(page, words):
    expect(page.locator(".next")).to_contain_text(words)


def printed_pages(page, name):
    document = page.pdf(format="A4", path=PICTURES and Path(PICTURES) / f"{name}.pdf")
    return len(re.findall(rb"/Type\s*/Page\b", document))


def is_sound(page, name):
    """Accessible and whole, on a phone and on a desktop."""
    settle(page)
    for width in (360, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
        assert page.evaluate(CUT_OFF) == []
        if PICTURES:
            page.evaluate("scrollTo(0, 0)")
            page.wait_for_timeout(700)
            page.screenshot(path=Path(PICTURES) / f"{name}-{width}.png", full_page=True)
    found = Axe().run(page).response["violations"]
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []


def words_in(*texts):
    return {word for text in texts for word in re.findall(r"[^\W\d_]{2,}", text.casefold())}


@cache
def french_words():
    """The words of the French that the pages can show, and those of French dates and numbers."""
    entries = by_name([*catalogue.entries("fr"), *catalogue.entries("fr", "pages")])
    texts = ["vaxalloc UTC mille million millions milliard milliards Md"]
    for entry in entries.values():
        patterns = patterns_of(entry)
        text = Parts(entries, patterns.get("planner", patterns[None]), patterns.get("paper")).text
        texts.append(re.sub(r"\w*[_=/]\w*", " ", text))  # These are the API's English names.
    for names in (Locale("fr").months["format"], Locale("fr").days["format"]):
        texts += [*names["wide"].values(), *names["abbreviated"].values()]
    return words_in(*texts) - words_in(QUOTED_ENGLISH)


def is_french(page, *users_words):
    """Every word is in the French catalogue, or in the texts that the test itself has given."""
    settle(page)
    assert page.locator("html").get_attribute("lang") == "fr"
    known = french_words() | words_in(*users_words)
    foreign = {text: words_in(text) - known for text in page.evaluate(TEXTS)}
    foreign = {text: words for text, words in foreign.items() if words}
    assert not foreign, f"These are not French: {foreign}"
