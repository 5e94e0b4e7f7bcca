"""One server and one browser serve all the tests of a process. Each test gets a new tab, with nothing stored."""

import os
import shutil

import pytest
from dash.testing import plugin

from tests.helpers.browser import Page
from tests.helpers.server import running

# Puts something in the way of the requests whose outputs match the first argument.
_INTERCEPT = """
const [part, status] = arguments, hold = new Promise((resolve) => (window.release = resolve));
window.intercept = async (send, address, options) => {
  if (!JSON.parse(options?.body ?? "{}").output?.match(part)) return send(address, options);
  return status ? new Response("", { status }) : hold.then(() => send(address, options));
};
"""
_BELOW_THE_PAGE = """
const send = window.fetch.bind(window);
window.fetch = (...request) => (window.intercept ? window.intercept(send, ...request) : send(...request));
"""


@pytest.fixture(scope="session")
def dash_br(request, tmpdir_factory):
    """Dash's own fixture, kept for the session. Under this name, Dash saves a screenshot of each failure."""
    if not shutil.which("chromedriver"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The browser tests need Chromium and chromedriver.")
    for browser in plugin.dash_br.__wrapped__(request, tmpdir_factory.mktemp("browser")):
        # `Page` does the waiting.
        browser.driver.implicitly_wait(0)
        yield browser


@pytest.fixture(scope="session")
def dashboard():
    """It shares its cache, and so its finite elements, with the tests' own process."""
    with running(FLANKWISE_CACHE_DIR=os.environ["FLANKWISE_CACHE_DIR"]) as client:
        yield client


@pytest.fixture
def page(dash_br, dashboard, tmp_path):
    driver = dash_br.driver
    blank, downloads = driver.current_window_handle, tmp_path / "downloads"
    driver.switch_to.new_window("tab")
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})
    driver.execute_cdp_cmd(
        "Storage.clearDataForOrigin", {"origin": dashboard.address, "storageTypes": "local_storage,cookies"}
    )
    yield Page(driver, dashboard.address, downloads)
    errors = dash_br.get_logs()
    for tab in set(driver.window_handles) - {blank}:
        driver.switch_to.window(tab)
        driver.close()
    driver.switch_to.window(blank)
    dash_br.get_logs()
    assert errors == []


@pytest.fixture
def intercept(page):
    page.driver.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": _BELOW_THE_PAGE})
    return lambda part, status=0: page.driver.execute_script(_INTERCEPT, part, status)
