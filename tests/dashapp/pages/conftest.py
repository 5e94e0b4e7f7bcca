"""One server and one browser serve all the tests of a process. Each test gets a new tab, with nothing stored."""

import os
import shutil

import pytest
from dash.testing import plugin

from tests.helpers.browser import Page
from tests.helpers.server import running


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
    with running() as client:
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
