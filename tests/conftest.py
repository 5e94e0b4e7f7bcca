import os
import shutil
import tempfile

import pytest
from selenium.webdriver.chrome.options import Options

_CACHE = tempfile.TemporaryDirectory(prefix="flankwise-tests-")
os.environ.update(FLANKWISE_CACHE_DIR=_CACHE.name, OPENBLAS_NUM_THREADS="1")

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
DRIVER = shutil.which("chromedriver")
if DRIVER:
    os.environ.update(SE_CHROMEDRIVER=DRIVER, SE_OFFLINE="true", SE_AVOID_STATS="true")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    # One browser at a time: Dash's test server picks its port without a lock.
    for item in items:
        if "page" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("browser"))


def pytest_setup_options():
    options = Options()
    options.binary_location = BROWSER or ""
    for flag in (
        "--headless=new",
        "--window-size=1366,900",
        "--use-angle=swiftshader",
        "--enable-unsafe-swiftshader",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-first-run",
        "--disable-quic",
        # Any request to another host fails, and shows in the console.
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    ):
        options.add_argument(flag)
    return options
