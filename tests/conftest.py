import os
import shutil

from selenium.webdriver.chrome.options import Options

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
DRIVER = shutil.which("chromedriver")
if DRIVER:
    os.environ.update(SE_CHROMEDRIVER=DRIVER, SE_OFFLINE="true", SE_AVOID_STATS="true")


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
