"""The elastic model on the pages."""

import engine
from tests.helpers.designs import elastic

QUICK = {"elastic.mesh": "coarse", "elastic.phases": 12, "crowning.profile": 0.009, "crowning.half_length": 12}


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


def test_the_optimum_is_checked_refined_and_applied(page):
    page.open("/bevel/optimize#" + page.link(QUICK), "1091")
    page.click("#elastic-check-run")
    page.shows("#elastic-check-verdict", "there is edge contact at the")
    page.click("#elastic-refinement-run")
    page.shows("#elastic-refinement-verdict", "clear of every edge")
    page.click("#apply-refined")
    page.until(lambda: float(page.box("crowning.profile").get_attribute("value")) > 0.011)
