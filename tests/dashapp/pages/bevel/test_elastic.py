"""The elastic model on the pages."""

import pytest
from selenium.webdriver import ActionChains

import engine
from dashapp.cache.results import Results
from dashapp.settings import read_settings
from engine.designs.entries import to_entries, to_link
from engine.designs.examples import upgraded_example
from engine.store import keeping_in
from tests.helpers.designs import elastic

START = upgraded_example("bevel-15-30")
QUICK = {"elastic.mesh": "coarse", "elastic.phases": 12, "crowning.profile": 0.009, "crowning.half_length": 12}


def analyzed(changes):
    """With the server's finite elements."""
    with keeping_in(Results(read_settings()).step):
        return engine.analyze(engine.change_design(START, changes))


def peak(result):
    return f"{result.loading.max_pressure:.0f}"


def test_one_switch_solves_overlays_and_refuses(page):
    result = engine.analyze(engine.change_design(elastic(), QUICK))
    page.open("/bevel/contact#" + page.link(QUICK), "1091")
    page.choose("contact-model", "Both")
    page.shows("#verdict", "Edge contact at the wheel tip")
    page.shows("#headline-pressure", f"≥ {result.loading.max_pressure:.0f}")
    assert "load.model=elastic" in page.driver.current_url
    assert page.trace("contact-wheel", "Hertz", "x") and page.trace("contact-wheel", "Edge contact", "x")
    page.go_to("/bevel/pressure")
    page.shows("#pressure-field", f"peak {result.loading.max_pressure:.0f} MPa")
    assert round(max(page.trace("pressure-root", "Wheel", "y"))) == round(result.max_root_stress[1])
    assert round(max(page.trace("pressure-fillet", "Wheel", "y"))) == round(result.max_root_stress[1])
    page.go_to("/bevel/baxter")
    assert page.trace("baxter-torque", "Peak to peak", "x") == [12, 30, 60, 90, 120, 150, 180]
    page.enter("elastic.edge_radius", "4")
    page.shows('.field:has([name="elastic.edge_radius"]) .problem', "at most 1.5 mm")
    assert not page.find("#headline-pressure").is_displayed() and not page.find("#baxter-curve").is_displayed()
    page.choose("contact-model", "Hertz")
    page.shows("#headline-pressure", "1091")
    page.until(lambda: not page.find("#baxter-torque").is_displayed())


def test_every_page_follows_a_change_without_a_job(page, dashboard):
    page.open()
    assert page.find("#contact-model .active").text == "Elastic"
    jobs = dashboard.log.read_text().count("is started")
    changes = {}
    for path, graph, key, value in (
        ("overview", "overview-pressure", "load.pinion_torque", 100),
        ("pressure", "pressure-curve", "crowning.half_length", 7),
        ("pressure", "pressure-field", "deflection.axis_offset", 0.02),
        ("contact", "contact-pinion", "mounting.axis_offset", 0.05),
    ):
        page.go_to(f"/bevel/{path}")
        page.enter(key, str(value))
        result = analyzed(changes := changes | {key: value})
        words = f"toe {result.loaded.margins[0, 0]:.2f}" if path == "contact" else peak(result)
        page.shows(f"#{graph}", words)
        assert page.text("#headline-pressure") == peak(result)
    thumb = page.find('.sliders [role="group"]:nth-child(2) [role="slider"]')
    ActionChains(page.driver).click_and_hold(thumb).move_by_offset(25, 0).perform()
    page.until(lambda: words not in page.text("#contact-pinion"))
    ActionChains(page.driver).release().perform()
    result = analyzed(
        changes | {"mounting.wheel_axial": float(page.box("mounting.wheel_axial").get_attribute("value"))}
    )
    page.go_to("/bevel/baxter")
    page.shows("#baxter-curve", f"amplitude {1e6 * result.baxter.amplitude:.1f}")
    page.go_to("/bevel/3d")
    page.until(lambda: page.plot("pair-3d", "p.layout.coloraxis.cmax") == pytest.approx(result.loading.max_pressure))
    assert dashboard.log.read_text().count("is started") == jobs


def test_a_new_blank_is_provisional_until_its_final_mesh_is_solved(page, intercept):
    page.open("/bevel/pressure")
    intercept("^teeth-outcome")
    page.enter("gears.face_width", "23")
    page.shows("#verdict .neutral", "Provisional")
    rough = peak(analyzed({"gears.face_width": 23, "elastic.mesh": "coarse"}))
    page.shows("#pressure-curve", rough)
    assert (page.text("#headline-pressure"), page.text("#headline-root")) == (f"≈ {rough}", "…")
    assert not page.find("#pressure-root").is_displayed() and not page.find("#pin").is_enabled()
    page.click('[data-csv="pressure-curve"]')
    assert page.downloaded("pressure-curve-provisional.csv")
    page.driver.execute_script("release()")
    page.find("#workspace.fresh")
    final = analyzed({"gears.face_width": 23})
    assert page.text("#headline-root") == f"{max(final.max_root_stress):.0f}"
    page.until(lambda: max(page.trace("pressure-root", "Wheel", "y")) == pytest.approx(final.max_root_stress[1]))
    assert page.find("#pressure-root").is_displayed() and "mesh" not in page.driver.current_url


def test_one_search_finds_an_optimum_for_teeth_that_bend_over_a_box(page):
    box = {"optimize.robust.axis_offset": 0.03}
    page.open("/bevel/optimize#" + to_link(to_entries(engine.change_design(START, box))))
    start = page.text("#headline-pressure")
    page.shows("#optimum-verdict .good", "clear of every edge")
    page.shows("#change-table", "in the elastic model")
    page.shows("#pressure-before", start)
    page.shows("#tightest-words", "axis offset")
    assert page.trace("tightest-wheel", "Above 0 MPa", "x") and page.trace("baxter-after", "Under load", "y")
    after = f"{page.trace('pressure-after', 'Peak', 'y')[0]:.0f}"
    page.shows("#trade-off-model", "Elastic")
    assert f"{page.trace('trade-off-curve', 'This design', 'y')[0]:.0f}" == start != after
    page.click("#apply-crowning")
    page.until(lambda: page.text("#workspace.fresh #headline-pressure") == after)
    page.click("#undo-crowning")
    page.shows("#headline-pressure", start)


def test_an_older_design_is_upgraded_to_the_elastic_model(page):
    page.open_hertz()
    page.click("#upgrade-offer summary")
    page.shows("#upgrade-changes", "Hertz → Elastic")
    page.click("#upgrade")
    page.shows("#workspace.fresh #headline", "Elastic model")
    assert page.text("#headline-pressure") == peak(analyzed({}))
    assert round(max(page.trace("overview-pressure", "Baseline", "y"))) == 1438
