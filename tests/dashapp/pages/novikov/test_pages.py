"""The pages that compare Novikov and involute gearing, and moving between kinds of gear."""

import base64
import csv
import io
import re

import numpy as np
import openpyxl
import pypdf
import pytest
from selenium.webdriver import ActionChains
from selenium.webdriver.support.ui import Select

import engine
from tests.helpers.designs import novikov_pair

CONTACT = "#headline-contact"
# The example's t_H by sliding wear is 0.112 MPa in an independent solve, and scatters by 10 % with the grid.
COMPUTED, LIKELY = "0.11", pytest.approx(0.112, rel=0.1)


def open_by_formula(page, path, words="0.466", selector=CONTACT):
    return page.open(f"{path}#{page.link({}, 'novikov-10-36')}", words, selector)


def cell(page, graph, name, pinion=10, wheel=36):
    return page.trace(graph, name, "customdata")[wheel - 1][pinion - 1]


def prints_whole_on_one_sheet(page):
    for width, height in ((8.27, 11.69), (8.5, 11)):
        printed = page.driver.execute_cdp_cmd("Page.printToPDF", {"paperWidth": width, "paperHeight": height})
        (sheet,) = pypdf.PdfReader(io.BytesIO(base64.b64decode(printed["data"]))).pages
        text = re.sub(r"\s", "", sheet.extract_text())
        assert all(words in text for words in ("Forthesametorque", "solidsteeldiscs", "clearanceassumed"))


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
    page.open("/novikov/surfaces", "The fit's error", "#surface-notes")
    page.shows("#surface-novikov-title", "Novikov tH, computed")
    assert cell(page, "surface-novikov", "t_H, MPa") == pytest.approx(0.112, rel=0.2)
    assert page.trace("surface-involute", "t_H, MPa", "z")[5][5] is None
    point_at_cell(page, "surface-involute", 3, 80)
    page.shows("#surface-involute .hoverlayer", "No value: fewer than 6 teeth")
    ActionChains(page.driver).click().perform()
    point_at_cell(page, "surface-ratio", 60, 100)
    page.shows("#surface-ratio .hoverlayer", "Flags: 5")
    pinion, wheel = re.match(r"(\d+) / (\d+)", hovered_cell(page, "surface-ratio")).groups()
    assert (int(pinion), int(wheel)) == pytest.approx((60, 100), abs=2)
    ActionChains(page.driver).click().perform()
    page.shows("#capacity-table", f"{pinion} / {wheel}")
    page.holds("gears.teeth.1", wheel)
    page.shows("#contact-tables", "Computed contact")
    assert "/novikov/pair#" in page.driver.current_url
    page.driver.back()
    page.holds("gears.teeth.1", "36")
    page.until(lambda: page.plot("surface-series", "p.data.length"))


def test_a_formula_stands_beside_the_computed_surface_on_one_scale(page):
    page.open("/novikov/surfaces", "The fit's error", "#surface-notes")
    assert "overstates" not in page.text("#surface-notes")
    page.choose("surface-model", "Paper's")
    page.shows("#surface-notes", "The paper's formula overstates the computed tH for")
    computed = cell(page, "surface-computed", "t_H, MPa")
    assert page.find("#surface-computed").is_displayed()
    assert cell(page, "surface-novikov", "t_H, MPa") == 0.4657
    assert cell(page, "surface-factor", "t_H, formula / computed") == pytest.approx(0.4657 / computed, rel=2e-3)
    assert 0.4657 / float(re.search(r"this design: ([\d.]+) times", page.text("#surface-notes"))[1]) == LIKELY
    assert page.plot("surface-novikov", "p.data[0].contours") == page.plot("surface-computed", "p.data[0].contours")
    marks = "p._fullData.filter((t) => t.type === 'scatter' && t.visible === true).map((t) => t.name)"
    assert page.plot("surface-novikov", marks) == ["This design"]
    page.choose("surface-quantity", "Bending tF")
    assert cell(page, "surface-novikov", "t_F, MPa") == pytest.approx(0.520, abs=1e-3)
    page.until(lambda: not page.find("#surface-computed").is_displayed())


def test_surfaces_follow_the_inputs_and_download(page):
    open_by_formula(page, "/novikov/surfaces")
    assert 0.4657 / float(page.text("#headline-overstated")) == LIKELY
    page.enter("strength.allowable_contact", "700")
    page.shows(CONTACT, "0.762")
    Select(page.box("strength.steel")).select_by_value("case-hardened")
    page.holds("strength.allowable_contact", "")
    page.shows(CONTACT, "3.92")
    page.choose("surface-model", "Hertz, as cut")
    page.until(lambda: cell(page, "surface-novikov", "t_H, MPa") == 0.2324)
    page.click('[data-csv="surface-novikov"]')
    rows = list(csv.reader(page.downloaded("surface-novikov.csv").read_text("utf-8-sig").splitlines()))
    assert len(rows) == 1 + 145**2
    assert ["t_H, MPa", "10", "36", "0.2324", "none"] in rows
    page.enter("gears.helix_angle", "40")
    page.shows("#verdict", "from 8 to 35.3°")


@pytest.mark.thorough
def test_in_3d_a_drag_turns_the_surface_and_a_click_opens_a_pair(page):
    page.open("/novikov/surfaces", "The fit's error", "#surface-notes")
    page.choose("surface-view", "3D")
    eye = "p._fullLayout.scene._scene.getCamera().eye.x"
    start, canvas = page.until(lambda: page.plot("surface-novikov", eye)), page.find("#surface-novikov canvas")
    page.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", canvas)
    ActionChains(page.driver).click_and_hold(canvas).move_by_offset(6, 0).move_by_offset(6, 0).release().perform()
    page.until(lambda: abs(page.plot("surface-novikov", eye) - start) > 0.01)
    ActionChains(page.driver).move_to_element_with_offset(canvas, 0, -20).move_by_offset(1, 0).perform()
    pinion, wheel = re.match(r"(\d+) / (\d+) teeth", hovered_cell(page, "surface-novikov")).groups()
    assert "/novikov/surfaces#" in page.driver.current_url
    ActionChains(page.driver).click().perform()
    page.until(lambda: "/novikov/pair#" in page.driver.current_url)
    assert (pinion, wheel) != ("10", "36")
    page.holds("gears.teeth.0", pinion)
    page.holds("gears.teeth.1", wheel)


@pytest.mark.thorough
def test_the_side_panel_gives_the_depth_in_micrometers(page):
    page.open("/novikov/pair", COMPUTED, CONTACT)
    # 0.004 of a transverse module of 8 mm / cos 20°.
    page.shows(".depth-note", "Assumed: 0.004 modules, 34 µm")
    assert float(page.text("#headline-best")) == pytest.approx(0.165 / 0.0864, rel=0.04)
    Select(page.box("strength.steel")).select_by_value("case-hardened")
    page.shows(".depth-note", "Assumed: 0.0008 modules")
    assert page.box("running_in.depth").get_attribute("placeholder") == "0.0008"
    page.enter("running_in.depth", "0")
    page.shows(".depth-note", "As typed: 0 modules, 0 µm")


def test_the_pair_page(page):
    open_by_formula(page, "/novikov/pair")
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
    page.open("/novikov/compare", "with the best teeth for each, it is about the same size", "#compare-sentence")
    depths, likely = (page.trace("compare-running-in", "Likely", key) for key in "xy")
    assert np.interp(0.004, depths, likely) == LIKELY
    assert page.trace("compare-running-in", "Involute", "y") == pytest.approx([0.0864] * 2, abs=1e-4)
    page.shows("#compare-running-in", "Assumed: 0.004 modules, 34 µm")
    page.shows("#compare-cautions", "0.9 to 1.4 times")
    shown = page.driver.execute_script(
        "return [...document.querySelectorAll('#form [name]')].filter((b) => b.checkVisibility()).map((b) => b.name)"
    )
    assert shown == ["name", "gears.ratio", "load.pinion_torque", "strength.steel"]
    page.enter("gears.ratio", "2,5")
    Select(page.box("strength.steel")).select_by_value("case-hardened")
    page.shows("#compare-answer", "ratio of 2.5, in case-hardened steel")
    page.shows("#compare-cautions", "runs in very little")
    page.shows("#compare-teeth", "18/45 were chosen for the ratio 2.5")
    page.shows("#compare-teeth", "The example has 10/36")
    page.shows("#compare-running-in", "Assumed: 0.0008 modules")
    expected = engine.analyze(novikov_pair((18, 45), strength={"steel": "case-hardened"})).comparison
    top_view = page.trace("compare-sets", "Involute wheel, from above", "y")
    assert max(top_view) - min(top_view) == pytest.approx(expected.involute.width, abs=1e-3)
    prints_whole_on_one_sheet(page)
    page.go_to("/novikov/pair")
    page.enter("gears.teeth.0", "20")
    page.holds("gears.teeth.1", "45")
    page.holds("gears.ratio", "")


def test_compare_answers_a_format_1_design_without_its_formulas(page):
    open_by_formula(page, "/novikov/compare", "a Novikov set is likely", "#compare-sentence")
    page.shows("#compare-answer .banner", "The paper's formula, which this design uses, overstates")
    page.trace("compare-running-in", "Likely", "x")
    formulas = engine.analyze(novikov_pair()).comparison.novikov
    for model in ("paper", "run_in"):
        assert f"{formulas[model].mass:.3g}" not in page.text(".sheet")
    prints_whole_on_one_sheet(page)


def test_each_kind_keeps_its_design_and_a_file_or_link_finds_its_pages(page, tmp_path):
    def switch(path):
        page.click(f'.kinds a[href^="{path}#"]')

    page.open()
    page.enter("load.pinion_torque", "60")
    page.until(lambda: "1438" not in page.text("#headline-pressure"))
    switch("/novikov/pair")
    page.shows(CONTACT, COMPUTED)
    page.holds("load.pinion_torque", "500")
    page.driver.refresh()
    page.shows(CONTACT, COMPUTED)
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
