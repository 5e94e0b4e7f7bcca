"""The pages that compare Novikov and involute gearing, and moving between kinds of gear."""

import base64
import csv
import re

import openpyxl
import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.support.ui import Select

import engine
from tests.helpers.designs import novikov_pair

CONTACT = "#headline-contact"


def point_at_cell(page, graph, pinion, wheel):
    page.until(lambda: page.plot(graph, "p._fullData[0].type === 'contour'"))
    area = page.find(f"#{graph} .nsewdrag")
    page.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", area)
    x, y = ((count - 75.5) / 150 * area.rect[side] for count, side in ((pinion, "width"), (wheel, "height")))
    ActionChains(page.driver, 50).move_to_element_with_offset(area, round(x) + 1, round(-y)).move_by_offset(
        -1, 0
    ).perform()


def hovered_cell(page, graph):
    return page.until(lambda: page.plot(graph, "p.querySelector('.hovertext').textContent"))


def test_a_click_on_the_map_opens_that_pair_and_back_returns(page):
    page.open("/novikov/surfaces", "0.466", CONTACT)
    assert page.trace("surface-novikov", "t, MPa", "customdata")[35][9] == 0.4657
    assert page.trace("surface-involute", "t, MPa", "z")[5][5] is None
    point_at_cell(page, "surface-involute", 3, 80)
    page.shows("#surface-involute .hoverlayer", "No value: fewer than 6 teeth")
    ActionChains(page.driver).click().perform()
    point_at_cell(page, "surface-ratio", 60, 100)
    page.shows("#surface-ratio .hoverlayer", "Flags: 3")
    pinion, wheel = re.match(r"(\d+) / (\d+)", hovered_cell(page, "surface-ratio")).groups()
    assert (int(pinion), int(wheel)) == pytest.approx((60, 100), abs=2)
    ActionChains(page.driver).click().perform()
    page.shows("#capacity-table", f"{pinion} / {wheel}")
    page.holds("gears.teeth.1", wheel)
    assert "/novikov/pair#" in page.driver.current_url
    page.driver.back()
    page.holds("gears.teeth.1", "36")
    page.until(lambda: page.plot("surface-series", "p.data.length"))


def test_surfaces_follow_the_inputs_and_download(page):
    page.open("/novikov/surfaces", "0.466", CONTACT)
    page.enter("strength.allowable_contact", "700")
    page.shows(CONTACT, "0.762")
    Select(page.box("strength.steel")).select_by_value("case-hardened")
    page.holds("strength.allowable_contact", "")
    page.shows(CONTACT, "3.92")
    Select(page.box("strength.contact_model")).select_by_value("hertz")
    page.shows("#surface-ratio", "Equal strength")
    page.choose("surface-quantity", "Contact")
    assert page.trace("surface-novikov", "t_H, MPa", "customdata")[35][9] == 0.2324
    page.click('[data-csv="surface-novikov"]')
    rows = list(csv.reader(page.downloaded("surface-novikov.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == 1 + 145**2
    assert ["t_H, MPa", "10", "36", "0.2324", "none"] in rows
    page.enter("gears.helix_angle", "40")
    page.shows("#verdict", "from 8 to 35.3°")


def test_in_3d_a_drag_turns_the_surface_and_a_click_opens_a_pair(page):
    page.open("/novikov/compare", "Novikov set is smaller", "#compare-sentence")
    page.choose("compare-view", "3D")
    eye = "p._fullLayout.scene._scene.getCamera().eye.x"
    start, canvas = page.until(lambda: page.plot("compare-surface", eye)), page.find("#compare-surface canvas")
    page.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", canvas)
    ActionChains(page.driver).click_and_hold(canvas).move_by_offset(6, 0).move_by_offset(6, 0).release().perform()
    page.until(lambda: abs(page.plot("compare-surface", eye) - start) > 0.01)
    ActionChains(page.driver).move_to_element_with_offset(canvas, 0, -20).move_by_offset(1, 0).perform()
    assert "teeth" in hovered_cell(page, "compare-surface")
    assert "/novikov/compare#" in page.driver.current_url
    ActionChains(page.driver).click().perform()
    page.shows("#capacity-table", "Limiting capacity")
    assert page.box("gears.teeth.1").get_attribute("value") != "36"


def test_the_pair_page(page):
    page.open("/novikov/pair", "0.466", CONTACT)
    assert max(page.trace("novikov-root", "Pinion: 1.403", "y")) == pytest.approx(1.403, abs=1e-3)
    page.shows("#capacity-table", "0.45 / 0.75")
    page.shows("#sizing-tables", "22.630")
    assert len(page.trace("helical-3d", "Contact", "x")) == 2
    assert page.plot("helical-3d", "p.data[1].type") == "mesh3d"
    assert page.trace("novikov-film", "Integrated", "y")
    assert page.trace("novikov-outlines", "Contact", "x")
    page.choose("outline-gearing", "Involute")
    page.until(lambda: page.plot("novikov-outlines", "p.data.every((t) => t.name !== 'Contact')"))
    page.click("#root-check-run")
    page.shows("#root-check", "Pinion: 1.83")
    page.click("#download-tables")
    assert "Capacity" in openpyxl.load_workbook(page.downloaded("Petrovsky-10-36.xlsx")).sheetnames
    page.enter("gears.teeth.0", "12")
    page.shows("#root-check-words", "has changed")
    page.enter("rack.head_radius", "0.8")
    page.shows('.field:has([name="rack.head_radius"]) .problem', "would not fit into the foot")


def test_compare_asks_three_things_and_prints_on_one_sheet(page):
    page.open("/novikov/compare", "35 % less center distance", "#compare-sentence")
    shown = page.driver.execute_script(
        "return [...document.querySelectorAll('#form [name]')].filter((b) => b.checkVisibility()).map((b) => b.name)"
    )
    assert shown == ["name", "gears.ratio", "load.pinion_torque", "strength.steel"]
    page.enter("gears.ratio", "2,5")
    Select(page.box("strength.steel")).select_by_value("case-hardened")
    page.shows("#compare-answer", "ratio of 2.5, in case-hardened steel")
    page.shows("#compare-answer", "runs in very little")
    expected = engine.analyze(novikov_pair((18, 45), strength={"steel": "case-hardened"})).comparison
    page.until(lambda: page.trace("compare-surface", "This design", "y") == [45])
    assert page.trace("compare-range", "Mass", "x")[::3] == pytest.approx(
        [expected.novikov["hertz"].mass, expected.involute.mass]
    )
    top_view = page.trace("compare-sets", "Involute wheel, from above", "y")
    assert max(top_view) - min(top_view) == pytest.approx(expected.involute.width, abs=1e-3)
    for width, height in ((8.27, 11.69), (8.5, 11)):
        sheet = page.driver.execute_cdp_cmd("Page.printToPDF", {"paperWidth": width, "paperHeight": height})
        assert len(re.findall(rb"/Type /Page\b", base64.b64decode(sheet["data"]))) == 1
    page.go_to("/novikov/pair")
    page.enter("gears.teeth.0", "20")
    page.holds("gears.teeth.1", "45")
    page.holds("gears.ratio", "")


def test_each_kind_keeps_its_design_and_a_file_or_link_finds_its_pages(page, tmp_path):
    def switch(path):
        page.click(f'.kinds a[href^="{path}#"]')

    page.open()
    page.enter("load.pinion_torque", "60")
    page.until(lambda: "1438" not in page.text("#headline-pressure"))
    switch("/novikov/pair")
    page.shows(CONTACT, "0.466")
    page.holds("load.pinion_torque", "500")
    page.driver.refresh()
    page.shows(CONTACT, "0.466")
    switch("/bevel/overview")
    page.holds("load.pinion_torque", "60")
    (tmp_path / "a.toml").write_text(engine.dump_design(novikov_pair((23, 24))), encoding="utf-8")
    page.find("#open-design input").send_keys(str(tmp_path / "a.toml"))
    page.shows("#capacity-table", "23 / 24")
    page.holds("gears.teeth.0", "23")
    page.driver.back()
    page.holds("load.pinion_torque", "60")
    page.until(lambda: page.plot("overview-baxter", "p.data.length"))
    page.open("/#" + page.link({}, "novikov-23-24"), "1.82", CONTACT)
    page.shows("#capacity-table", "23 / 24")
    assert page.box("gears.ratio").get_attribute("placeholder") == "1.043"
