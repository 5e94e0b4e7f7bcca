import os
import shutil
from pathlib import Path

import pytest
from selenium.common.exceptions import StaleElementReferenceException, TimeoutException
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.wait import WebDriverWait

import engine
from engine.designs.entries import to_entries, to_link


class Page:
    """The dashboard as a user handles it."""

    def __init__(self, duo):
        self.duo, self.driver = duo, duo.driver

    def open(self, path="/", words="1438", selector="#headline-pressure"):
        self.driver.get("about:blank")
        self.driver.get(self.duo.server_url + path)
        self.shows(selector, words)
        return self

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

    def enter(self, key, text):
        box = self.box(key)
        self.driver.execute_script(
            "let f = arguments[0]; while ((f = f.parentElement.closest('details'))) f.open = true", box
        )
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
        self.click(f'header nav a[href^="{path}#"]')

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
        path = Path(self.duo.download_path) / name
        self.until(lambda: path.exists() and path.stat().st_size, lambda: name)
        return path


@pytest.fixture
def page(request):
    if not shutil.which("chromedriver"):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("The browser tests need Chromium and chromedriver.")
    from dashapp.app import app

    duo = request.getfixturevalue("dash_duo")
    duo.start_server(app)
    duo.driver.implicitly_wait(0)
    yield Page(duo)
    assert duo.get_logs() == []
