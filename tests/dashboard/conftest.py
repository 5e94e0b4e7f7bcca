"""One server and one browser serve all the tests of a process. Each test gets a new tab, with nothing stored."""

import os
import shutil

import pytest

from tests.browser import Page, chromium
from tests.server import running


@pytest.fixture(scope="session")
def driver():
    if not shutil.which("chromedriver"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The browser tests need Chromium and chromedriver.")
    with chromium() as started:
        yield started


@pytest.fixture(scope="session")
def dashboard():
    with running() as client:
        yield client


@pytest.fixture
def page(driver, dashboard, tmp_path):
    blank, downloads = driver.current_window_handle, tmp_path / "downloads"
    driver.switch_to.new_window("tab")
    driver.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)})
    driver.execute_cdp_cmd(
        "Storage.clearDataForOrigin", {"origin": dashboard.address, "storageTypes": "local_storage,cookies"}
    )
    yield Page(driver, dashboard.address, downloads)
    errors = driver.get_log("browser")
    for tab in set(driver.window_handles) - {blank}:
        driver.switch_to.window(tab)
        driver.close()
    driver.switch_to.window(blank)
    driver.get_log("browser")
    assert errors == []
