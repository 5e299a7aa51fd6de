"""How quickly the pages show, in a real browser."""

import json
import shutil
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from math import ceil
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.measuring import seconds
from benchmarks.over_http import campaign_on
from vaxalloc import Client, simulate
from vaxalloc.cli.local import local_service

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


def _drawn(page: Page, week: int | None) -> None:
    shown = f"='infected {week}'" if week else ""
    page.wait_for_selector(f"[data-shows{shown}] svg")
    page.evaluate("new Promise(requestAnimationFrame)")


def first_page(page: Page, url: str, awaited: str) -> None:
    page.goto(url, wait_until="commit")
    page.wait_for_selector(awaited)


def grid_of_districts(count: int) -> dict[str, Any]:
    """GeoJSON, with wavy borders of as many points as real ones have."""
    side, along = ceil(count**0.5), np.linspace(0, 1, 25, endpoint=False)
    square = np.vstack([np.column_stack(xy) for xy in ((along, 0 * along), (1 + 0 * along, along))])

    def outline(k: int) -> list[list[float]]:
        ring = np.vstack([square, 1 - square, square[:1]]) + divmod(k, side)
        wavy: list[list[float]] = ((ring + 0.12 * np.sin(5 * ring[:, ::-1])) / 3).round(4).tolist()
        return wavy

    features = [
        {
            "type": "Feature",
            "properties": {"node": f"D{k + 1}", "name": f"District {k + 1}"},
            "geometry": {"type": "Polygon", "coordinates": [outline(k)]},
        }
        for k in range(count)
    ]
    return {"type": "FeatureCollection", "features": features}


def start_outbreak(client: Client, places: int, bands: int, settings: Mapping[str, Any]) -> str:
    """A campaign with outlines, three years of counts and a shipment."""
    rng, ids = np.random.default_rng(0), [f"D{k + 1}" for k in range(places)]
    ages = [f"{5 * k}-{5 * k + 4}" for k in range(bands)] or ["population"]
    people = rng.lognormal(11, 0.6, (places, 1)) * np.ones(len(ages)) // len(ages)
    with TemporaryDirectory() as folder:
        Path(folder, "nodes.geojson").write_text(json.dumps(grid_of_districts(places)))
        lines = [",".join(map(str, [id_, *row])) for id_, row in zip(ids, people, strict=True)]
        Path(folder, "people.csv").write_text("\n".join([",".join(["node", *ages]), *lines]))
        options = {"disease": "cholera", "defaults": {"doses": 0}}
        world = client.upload_world(folder, options=options)["id"]
    vaccine = {"efficacy": 0.6, "keeps": True, "lead_weeks": 6}
    terms: dict[str, Any] = {"start_date": "2027-01-04", "settings": settings, "vaccine": vaccine}
    id_ = client.create_campaign(world, name="An outbreak", policy="lookahead", **terms)["id"]
    agent, weeks = client.agent(id_, "all"), np.arange(-155, 1)
    season = np.exp(np.sin(weeks[:, None] / 8.3 + rng.uniform(0, 2, places)))
    cases = rng.poisson(rng.lognormal(0, 1.5, places) * season)
    agent.report_surveillance(
        [
            {"node": ids[k], "week": int(weeks[t]), "cases": int(n)}
            for (t, k), n in np.ndenumerate(cases)
        ]
    )
    agent.set_supply([{"week": 1, "doses": round(0.15 * people.sum(), -3)}])
    return id_


def planner(_: str) -> Iterator[str]:
    if not find_chromium():
        yield "left out: there is no Chromium"
        return
    with (
        local_service() as service,
        Client(service.url, service.token) as client,
        chromium() as browser,
    ):
        for bands in (0, 17):
            id_ = start_outbreak(client, 300, bands, {"coverage": 0.85})
            address = f"{service.url}/#/campaigns/{id_}"
            times: dict[str, list[list[float]]] = {"en-GB": [], "fr-FR": []}
            for locale in [*times] * 5:  # Each page has an empty cache.
                with (
                    browser.new_page(locale=locale) as bare,
                    browser.new_page(locale=locale) as page,
                ):
                    blank = seconds(partial(first_page, bare, service.url, "input[type=password]"))
                    page.add_init_script(f"sessionStorage['vaxalloc-token'] = '{service.token}'")
                    usable = seconds(partial(first_page, page, address, ".districts"))
                    times[locale].append([blank, usable])
            for locale, pairs in times.items():
                blank, usable = np.median(pairs, axis=0)
                yield (
                    f"300 outlines, three years, {bands} age bands, {locale}: "
                    f"usable after {usable:.2f} s, {usable / blank:.1f} times the sign-in page"
                )


def dashboard(folder: str) -> Iterator[str]:
    if not find_chromium():
        yield "left out: there is no Chromium"
        return

    def load(page: Page, url: str) -> None:
        page.goto(url)
        _drawn(page, None)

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
        signed_in = f"sessionStorage.setItem('vaxalloc-token', '{service.token}')"
        for _ in range(5):
            with browser.new_page() as bare:  # each with an empty cache
                blank = seconds(partial(first_page, bare, service.url, "input[type=password]"))
            with browser.new_page() as page:
                page.add_init_script(signed_in)
                home = seconds(partial(first_page, page, service.url, "table"))
            with browser.new_page() as page:
                page.add_init_script(signed_in)
                cold = seconds(partial(load, page, address))
                move = median(seconds(partial(slide, page, week)) for week in range(1, 6))
                page.get_by_role("link", name="All campaigns").click()
                page.wait_for_selector("table")
                times.append([blank, home, cold, seconds(partial(load, page, address)), move])
    blank, home, cold, warm, move = np.median(times, axis=0)
    yield f"with an empty cache, the sign-in page: {blank:.2f} s; the campaigns: {home:.2f} s"
    yield (f"with an empty cache, the map: {cold:.2f} s, {cold / blank:.1f} times the sign-in page")
    yield f"from the list of campaigns: {warm:.2f} s; a move of the slider: {move:.2f} s"
