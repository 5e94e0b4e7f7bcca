"""What is shown, saved or downloaded belongs to the inputs on screen, or is marked as stale."""

from contextlib import ExitStack

import pytest
from selenium.webdriver.common.keys import Keys

import engine
from tests.helpers.designs import example
from tests.helpers.server import BIN, running
from tests.helpers.services import free_port

LIGHT_PEAK = f"{engine.analyze(example(load={'pinion_torque': 60})).loading.max_pressure:.0f}"


@pytest.fixture
def server(page, dash_br, tmp_path):
    """A server that comes back at the same address, with the same folders."""

    class Restartable(ExitStack):
        def start(self):
            self.enter_context(running([BIN / "flankwise", "--port", str(port)], folder=tmp_path))

    port = free_port()
    page.address = f"http://127.0.0.1:{port}"
    with Restartable() as restartable:
        restartable.start()
        yield restartable
        page.driver.get("about:blank")
    assert [entry for entry in dash_br.get_logs() if entry["source"] != "network"] == []


def is_dimmed(page):
    return page.find("main").value_of_css_property("opacity") != "1"


def downloaded_torque(page):
    (path,) = page.until(lambda: list(page.downloads.glob("*.toml")))
    return engine.load_design(page.downloaded(path.name)).load.pinion_torque


def test_an_edit_during_an_outage_is_stale_until_it_is_computed(page, server):
    page.open_hertz()
    server.close()
    page.enter("load.pinion_torque", "60")
    page.shows("#trouble", "does not answer")
    assert is_dimmed(page) and "stale" in page.text("#trouble") and page.text("#headline-pressure") == "1438"
    page.click("#download-design")
    page.shows("#trouble", "not confirmed")
    page.click("#pin")
    page.go_to("/bevel/pressure")
    server.start()
    page.shows("#headline-pressure", LIGHT_PEAK)
    page.shows("#pressure-curve", LIGHT_PEAK)
    page.until(lambda: not is_dimmed(page))
    assert not page.text("#change-pressure") and not list(page.downloads.glob("*"))
    page.click("#download-design")
    assert downloaded_torque(page) == 60
    page.until(lambda: not page.text("#trouble"))


def test_a_save_during_an_outage_says_so_and_can_be_repeated(page, server):
    page.open_hertz()
    server.close()
    page.click("#save")
    page.shows("#trouble", "not confirmed")
    page.until(lambda: page.find("#save").is_enabled() and page.find("#save-new").is_enabled())
    assert not is_dimmed(page)
    server.start()
    page.shows("#trouble", "answers again")
    assert page.text("#save-state") == "Not in the library"
    page.click("#save")
    page.shows("#save-state", "Saved: revision 1")


def test_a_job_that_was_cut_off_starts_again(page, server):
    page.open("/bevel/sensitivity#" + page.link({"sensitivity.points": 41}))
    page.shows("#sensitivity-words", "designs")
    server.close()
    page.shows("#sensitivity-words", "does not answer")
    server.start()
    page.until(lambda: page.plot("sensitivity-map", "p.data[0].z.length") == 41)
    assert not page.text("#trouble")


def test_a_download_waits_for_the_value_that_was_just_typed(page, intercept):
    page.open_hertz()
    intercept("verdict.children")
    page.box("load.pinion_torque").send_keys(Keys.CONTROL, "a", Keys.NULL, "60")
    page.click("#download-design")
    page.until(lambda: is_dimmed(page))
    page.driver.execute_script("release()")
    assert downloaded_torque(page) == 60
    page.until(lambda: not is_dimmed(page))


def test_plots_that_met_a_fault_stay_stale(page, intercept):
    page.open_hertz("/bevel/pressure").shows("#pressure-curve", "1438")
    intercept("pressure-curve", 500)
    page.enter("load.pinion_torque", "60")
    page.shows("#trouble", "fault of ours")
    page.click("#pin")
    page.shows("#change-pressure", "as baseline")
    assert is_dimmed(page) and "stale" in page.text("#trouble")
    page.click('[data-csv="pressure-curve"]')
    assert page.downloaded("pressure-curve-stale.csv")
    page.go_to("/bevel/baxter")
    page.until(lambda: not is_dimmed(page) and not page.text("#trouble"))


def test_a_file_is_not_sent_once_its_inputs_have_changed(page, intercept):
    page.open_hertz("/bevel/export")
    intercept("bevel-report-outcome")
    page.click("#bevel-report-run")
    page.shows("#bevel-report-words", "Starting")
    page.enter("load.pinion_torque", "60")
    page.shows("#headline-pressure", LIGHT_PEAK)
    page.driver.execute_script("release()")
    page.shows("#bevel-report-words", "The inputs changed")
    assert not list(page.downloads.glob("*"))
