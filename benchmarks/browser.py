"""How quickly the dashboard's map shows, in a real browser."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measuring import seconds
from benchmarks.over_http import campaign_on
from vaxalloc import simulate
from vaxalloc.local import local_service

WEEKS = 12


def find_chromium() -> str | None:
    return next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
    )


@contextmanager
def chromium() -> Iterator[Browser]:
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=find_chromium()) as browser,
    ):
        yield browser


def _drawn(page: Page, week: int) -> None:
    page.wait_for_selector(f"[data-shows='infected {week}'] .cartesianlayer")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => setTimeout(done)))")


def dashboard(folder: str) -> Iterator[str]:
    if not find_chromium():
        yield "left out: there is no Chromium"
        return

    def load(page: Page, url: str) -> None:
        page.goto(url)
        _drawn(page, WEEKS)

    def slide(page: Page, week: int) -> None:
        page.get_by_role("slider").fill(str(week))
        _drawn(page, week)

    with (
        local_service() as service,
        campaign_on(service, folder, WEEKS) as (client, campaign),
        chromium() as browser,
    ):
        simulate(client, campaign)
        loads, blanks = [], []
        for _ in range(3):
            page = browser.new_page()  # with an empty cache
            blanks.append(seconds(partial(page.goto, service.url)))
            page = browser.new_page()
            page.add_init_script(f"sessionStorage.setItem('vaxalloc-token', '{service.token}')")
            loads.append(
                seconds(partial(load, page, f"{service.url}/#/campaigns/{campaign['id']}"))
            )
        move = median(seconds(partial(slide, page, week)) for week in range(1, WEEKS))
    whole, blank = median(loads), median(blanks)
    yield f"from the address to the map: {whole:.2f} s, {whole / blank:.1f} times the sign-in page"
    yield f"a move of the slider: {move:.2f} s"
