"""Chromium, and the dashboard as a user handles it."""

import os
import shutil
from contextlib import contextmanager

import pytest
from dash.testing.browser import Browser
from selenium import webdriver
from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

import engine
from engine.designs.entries import to_entries, to_link


class Page:
    """The dashboard as a user handles it."""

    def __init__(self, driver, address, downloads):
        self.driver, self.address, self.downloads = driver, address, downloads

    def open(self, path="/bevel/overview", words="", selector="#headline-pressure"):
        """Without words, it waits for the final result."""
        self.driver.get("about:blank")
        self.driver.get(self.address + path)
        self.shows(selector, words)
        if not words:
            self.until(lambda: self.text("#workspace.fresh #headline"), lambda: self.text("#verdict"))
        return self

    def open_hertz(self, path="/bevel/overview"):
        """On the example in format 1, which needs no finite elements."""
        return self.open(f"{path}#{self.link({})}", "1438")

    def link(self, changes, example="bevel-15-30"):
        return to_link(to_entries(engine.change_design(engine.example_designs()[example], changes)))

    def until(self, condition, describe=lambda: ""):
        try:
            wait = WebDriverWait(self.driver, 60, 0.05, ignored_exceptions=[StaleElementReferenceException])
            return wait.until(lambda _: condition())
        except TimeoutException:
            pytest.fail(f"Waited in vain. {describe()}")

    def find(self, selector):
        return self.until(lambda: self.driver.find_element("css selector", selector), lambda: selector)

    def text(self, selector):
        return self.driver.execute_script("return document.querySelector(arguments[0])?.textContent ?? ''", selector)

    def shows(self, selector, words):
        self.until(lambda: words in self.text(selector), lambda: f"{selector}: {self.text(selector)!r} lacks {words!r}")

    def box(self, key):
        return self.find(f'[name="{key}"]')

    def holds(self, key, text):
        self.until(lambda: self.box(key).get_attribute("value") == text, lambda: self.box(key).get_attribute("value"))

    def unfold(self, key):
        box = self.box(key)
        self.driver.execute_script(
            "let f = arguments[0]; while ((f = f.parentElement.closest('details'))) f.open = true", box
        )
        return box

    def enter(self, key, text):
        box = self.unfold(key)
        box.send_keys(Keys.CONTROL, "a")
        box.send_keys(text or Keys.DELETE, Keys.ENTER)

    def click(self, selector):
        def clicked():
            element = self.find(selector)
            self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
            return element.is_enabled() and element.is_displayed() and not element.click()

        self.until(clicked, lambda: selector)

    def choose(self, toggle, label):
        self.until(lambda: self.driver.find_element("xpath", f'//*[@id="{toggle}"]//label[.="{label}"]')).click()

    def go_to(self, path):
        self.click(f'.nav.pages a[href^="{path}#"]')

    def plot(self, graph, expression):
        """Evaluates JavaScript on the drawn plot `p`; None until that is possible."""
        script = (
            f"const p = document.querySelector('#{graph} .js-plotly-plot'); try {{ return {expression}; }} catch {{}}"
        )
        return self.driver.execute_script(script)

    def trace(self, graph, name, key):
        return self.until(
            lambda: self.plot(graph, f"Array.from(p.data.find((t) => t.name === {name!r}).{key})"), lambda: name
        )

    def downloaded(self, name):
        path = self.downloads / name
        self.until(lambda: path.exists() and path.stat().st_size, lambda: name)
        return path


def chromium_options():
    os.environ.update(SE_OFFLINE="true", SE_AVOID_STATS="true", SE_CHROMEDRIVER=shutil.which("chromedriver") or "")
    options = webdriver.ChromeOptions()
    options.binary_location = next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), ""
    )
    for flag in (
        "--headless=new",
        "--window-size=1366,900",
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


@contextmanager
def chromium():
    """For scripts, which have no `dash_br`."""
    with Browser("Chrome", options=[chromium_options()], percy_run=False) as browser:
        browser.driver.implicitly_wait(0)
        yield browser.driver
