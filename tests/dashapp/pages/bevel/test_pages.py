"""Each page opens on the example, and follows a change of an input."""

import csv

import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.common.keys import Keys

import engine
from engine.designs.entries import from_entries, from_link
from engine.designs.kinds import KINDS
from tests.helpers.designs import example


def peak(**sections):
    return f"{engine.analyze(example(**sections)).loading.max_pressure:.0f}"


def test_overview(page):
    page.open_hertz()
    page.shows("#overview-pinion", "tip 1.14")
    page.enter("load.pinion_torque", "60,5")
    page.shows("#overview-pressure", peak(load={"pinion_torque": 60.5}))
    page.shows("#verdict .neutral", "clear of every edge")
    assert "rigid teeth" in page.text("#verdict") and not page.text("#verdict .good")


def test_geometry(page):
    page.open_hertz("/bevel/geometry")
    page.shows("#drawing-tables", "83.8525")
    page.enter("gears.diametral_pitch", "5")
    page.shows("#drawing-tables", "85.1942")
    page.holds("gears.outer_module", "")
    page.until(lambda: page.box("gears.outer_module").get_attribute("placeholder") == "5.08")
    page.until(lambda: max(page.trace("geometry-mesh", "Pinion", "x")) == pytest.approx(85.1942))
    assert page.plot("geometry-mesh", "p.layout.yaxis.scaleanchor") == "x"
    page.enter("gears.profile_shift", "0.3")
    page.shows("#drawing-tables", "0.300")
    page.click("#use-shift")
    page.holds("gears.profile_shift", "0.4")


def test_geometry_stays_current_when_the_contact_is_refused(page):
    page.open_hertz("/bevel/geometry")
    page.enter("gears.mean_addenda.0", "2.0")
    page.enter("gears.mean_addenda.1", "2.4")
    page.shows("#verdict", "must be at least 1")
    page.until(lambda: "5.807" not in page.text("#drawing-tables"))
    assert page.find(".needs-geometry").value_of_css_property("opacity") == "1"
    assert page.find("#headline").value_of_css_property("opacity") != "1"


def test_contact_patch(page):
    page.open_hertz("/bevel/contact")
    page.shows("#contact-wheel", "tip 0.60")
    page.enter("mounting.axis_offset", "-0.25")
    margin = engine.analyze(example(mounting={"axis_offset": -0.25})).loaded.margins[1, 2]
    page.shows("#contact-wheel", f"heel {margin:.2f}")
    page.shows("#verdict", "Edge contact at the heel")
    assert max(page.trace("contact-wheel", "Above 0 MPa", "x")) == pytest.approx(83.8525, abs=1e-3)
    page.choose("contact-state", "Unloaded (marking compound)")
    assert page.trace("contact-pinion", "Unloaded pattern", "x")


def test_a_slider_moves_the_patch_while_it_is_held(page):
    page.open_hertz("/bevel/contact")
    page.shows("#contact-pinion", "toe 6.07")
    thumb = page.find('.sliders [role="group"]:nth-child(2) [role="slider"]')
    ActionChains(page.driver).click_and_hold(thumb).move_by_offset(25, 0).perform()
    page.until(lambda: "toe 6.07" not in page.text("#contact-pinion"))
    ActionChains(page.driver).release().perform()
    error = float(page.box("mounting.wheel_axial").get_attribute("value"))
    assert error > 0.05
    page.shows("#headline-pressure", peak(mounting={"wheel_axial": error}))


def test_baxter_curve(page):
    page.open_hertz("/bevel/baxter")
    page.shows("#baxter-curve", "amplitude 205.5 µrad")
    page.enter("crowning.profile", "0.03")
    amplitude = engine.analyze(example(crowning={"profile": 0.03})).baxter.amplitude
    page.shows("#baxter-curve", f"amplitude {1e6 * amplitude:.1f} µrad")
    page.choose("baxter-unit", "arc s")
    page.shows("#baxter-curve", f"amplitude {206264.8 * amplitude:.1f} arc s")


def test_pressure_and_its_csv(page):
    page.open_hertz("/bevel/pressure")
    page.shows("#pressure-curve", "single")
    page.enter("crowning.half_length", "8")
    expected = peak(crowning={"half_length": 8})
    page.shows("#pressure-curve", expected)
    page.click('[data-csv="pressure-curve"]')
    head, *rows = csv.reader(page.downloaded("pressure-curve.csv").read_text("utf-8-sig").splitlines())
    assert head == ["Series", "Pinion angle, °", "Pressure, MPa"]
    assert f"{max(float(row[2]) for row in rows if row[0] == 'Pressure'):.0f}" == expected
    page.enter("load.pinion_speed", "")
    page.shows("#pressure-film", "Give a torque, a pinion speed and an oil.")


def test_3d_turns_with_the_slider_and_keeps_its_camera(page):
    page.open_hertz("/bevel/3d")
    page.until(lambda: page.plot("pair-3d", "p.data.filter((t) => t.type === 'mesh3d').length") == 4)
    start = page.trace("pair-3d", "Contact", "x")
    page.find('#scene-phase [role="slider"]').send_keys(Keys.END)
    page.shows("#scene-angle", "20.1")
    page.until(lambda: len(page.trace("pair-3d", "Contact", "x")) == 2 != len(start))

    eye = "p._fullLayout.scene._scene.getCamera().eye"
    before = page.plot("pair-3d", eye)
    drag = ActionChains(page.driver).click_and_hold(page.find("#pair-3d canvas"))
    for _ in range(4):
        drag.move_by_offset(30, 5).pause(0.3)
    drag.release().perform()
    turned = page.until(lambda: (now := page.plot("pair-3d", eye)) != pytest.approx(before, abs=0.5) and now)
    page.enter("load.pinion_torque", "60")
    page.until(lambda: f"{page.plot('pair-3d', 'p.layout.coloraxis.cmax'):.0f}" == peak(load={"pinion_torque": 60}))
    assert page.plot("pair-3d", eye) == pytest.approx(turned, abs=0.1)


def test_validation_opens_a_published_case(page):
    page.open_hertz()
    page.click(".status .caveat")
    page.shows("#published-bevel tbody tr", "not reproduced")
    page.shows("#about-coupling", "The angle is squared")
    page.until(lambda: page.driver.find_element("link text", "11:22, start values")).click()
    page.shows("#headline-pressure", "1502")
    page.holds("gears.teeth.0", "11")


def test_each_card_of_the_home_page_has_a_picture_and_opens_its_example(page):
    page.open("/", "tip ", "#home-pattern").shows("#home-model", " model")
    assert page.driver.execute_script("return [...document.images].filter((image) => image.naturalWidth).length") == 16
    links = [
        card.get_attribute("href").removeprefix(page.address)
        for card in page.driver.find_elements("css selector", ".showcase")
    ]
    assert {from_entries(from_link(link.partition("#")[2])).kind for link in links} == set(KINDS)
    page.click('.way-in[href="/novikov/compare"]')
    page.shows("#compare-sentence", "Novikov")
    page.click(".brand")
    page.click('.showcase[href^="/bevel/overview"]')
    page.shows("#workspace.fresh #headline", "Elastic model")
