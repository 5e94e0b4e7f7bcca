"""The pages that work in the background."""

import pytest
from selenium.webdriver import ActionChains

import engine
from tests.helpers.designs import EXAMPLE


def test_optimize_apply_undo_and_a_cache_hit(page):
    page.open_hertz("/bevel/optimize")
    page.shows("#optimum-verdict", "from 1438 to 1152 MPa")
    page.shows("#pattern-before", "tip 1.14")
    page.shows("#pattern-after", "tip 0.00")
    page.shows("#step-table", "1151.7")
    page.enter("optimize.min_margin", "0,5")
    page.shows("#pressure-after", "1184")
    page.click("#apply-crowning")
    page.shows("#headline-margin", "0.50")
    page.shows("#optimum-verdict", "already the least")
    page.click("#undo-crowning")
    page.shows("#headline-pressure", "1438")
    page.holds("crowning.half_length", "")
    page.shows("#optimum-words", "From the cache")
    page.shows("#optimum-verdict", "from 1438 to 1184 MPa")


@pytest.mark.thorough
def test_an_infeasible_limit_shows_no_optimum(page):
    page.open_hertz("/bevel/optimize")
    page.shows("#optimum-verdict", "1152")
    page.enter("optimize.min_margin", "5")
    page.shows("#optimum-words", "lower the least margin to 2.3")
    assert not page.find("#pattern-after").is_displayed()
    page.until(lambda: not page.find("#apply-crowning").is_enabled())


def test_the_steps_come_in_while_the_search_runs(page):
    # The slowest method over many corners, so that the search outlasts the page's drawing on a busy machine.
    errors = dict.fromkeys(("pinion_axial", "wheel_axial", "axis_offset", "shaft_angle_error"), 0.03) | {
        "min_torque": 60
    }
    slow = {f"optimize.robust.{key}": value for key, value in errors.items()} | {"optimize.method": "powell"}
    page.open("/bevel/optimize#" + page.link(slow))
    page.shows("#optimum-words", "Step")
    page.until(lambda: page.plot("search-steps", "p.data[0].x.length") and page.text("#step-table tbody"))
    assert page.find("#optimum-job").get_attribute("data-state") == "running"
    page.click("#optimum-cancel")
    page.shows("#optimum-words", "Cancelled")


def test_a_click_on_the_trade_off_loads_it_and_methods_are_compared(page):
    page.open_hertz("/bevel/optimize")
    page.until(lambda: page.find("#trade-off-job").get_attribute("data-state") == "done")
    amplitudes = [f"{value:.0f}" for value in page.trace("trade-off-curve", "Least pressure", "x")]
    point = page.find("#trade-off-curve .scatterlayer .point")
    page.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", point)
    ActionChains(page.driver).move_to_element(point).pause(0.5).click().perform()
    page.until(lambda: page.text("#headline-amplitude") in amplitudes[:-1])
    page.click("#methods-run")
    page.shows("#method-table", "Quadratic trust region")
    page.shows("#method-table", "Evaluations")
    page.enter("load.pinion_torque", "100")
    page.shows("#methods-words", "has changed")


def test_the_map_shows_progress_can_be_cancelled_and_follows_its_inputs(page):
    page.open("/bevel/sensitivity#" + page.link({"sensitivity.points": 101}))
    page.shows("#sensitivity-words", "of 10201 designs")
    page.click("#sensitivity-cancel")
    page.shows("#sensitivity-words", "Cancelled")
    page.click("#sensitivity-run")
    page.shows("#sensitivity-words", "of 10201 designs")
    page.enter("sensitivity.points", "9")
    page.shows("#sensitivity-verdict", "from -0.107 to 0.0844 mm")
    page.enter("load.pinion_torque", "60")
    peak = engine.analyze(engine.change_design(EXAMPLE, {"load.pinion_torque": 60})).loading.max_pressure
    page.until(lambda: page.plot("sensitivity-map", "p.data[0].z[4][4]") == pytest.approx(peak, abs=0.06))
    page.click('[data-csv="sensitivity-map"]')
    rows = page.downloaded("sensitivity-map.csv").read_text("utf-8-sig").splitlines()
    assert rows[0].endswith('"Peak pressure, MPa","Least margin, mm"')
    assert any(row.startswith(f'"Peak pressure",0,0,{peak:.1f},') for row in rows)
