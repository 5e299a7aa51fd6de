import pytest
from playwright.sync_api import expect

from benchmarks.browser import chromium, find_chromium

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        pytest.skip("needs Chromium on the PATH")
    with chromium() as running:
        yield running


@pytest.fixture
def locale():
    """The browser's language. A test chooses another by parametrizing `locale`."""
    return "en-US"


@pytest.fixture
def page(browser, locale):
    """Fails the test on any error in the console or request to another host."""
    page, requests = browser.new_page(locale=locale), []
    page.errors = []
    page.on("console", lambda line: line.type == "error" and page.errors.append(line.text))
    page.on("pageerror", lambda error: page.errors.append(str(error)))
    page.on("request", lambda request: requests.append(request.url))
    yield page
    page.close()
    assert page.errors == []
    own = ("http://127.0.0.1:", "file:", "blob:", "data:")
    assert [url for url in requests if not url.startswith(own)] == []
