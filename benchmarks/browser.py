"""How quickly the dashboard's map shows, in a real browser."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from statistics import median

import numpy as np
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
    page.evaluate("new Promise(requestAnimationFrame)")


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
        address, times = f"{service.url}/#/campaigns/{campaign['id']}", []
        for _ in range(5):
            with browser.new_page() as bare:  # each with an empty cache
                blank = seconds(partial(bare.goto, service.url))
            with browser.new_page() as page:
                page.add_init_script(f"sessionStorage.setItem('vaxalloc-token', '{service.token}')")
                cold = seconds(partial(load, page, address))
                move = median(seconds(partial(slide, page, week)) for week in range(1, 6))
                page.get_by_role("link", name="All campaigns").click()
                page.wait_for_selector("table")
                times.append([blank, cold, seconds(partial(load, page, address)), move])
    blank, cold, warm, move = np.median(times, axis=0)
    yield f"to the map, with an empty cache: {cold:.2f} s; the sign-in page alone: {blank:.2f} s"
    yield f"from the list of campaigns: {warm:.2f} s; a move of the slider: {move:.2f} s"
