"""What all pages share: bad input, the address, files, the baseline and the theme."""

import engine
from tests.helpers.designs import EXAMPLE, example

LIGHT_LOAD = example(load={"pinion_torque": 60})
LIGHT_PEAK = f"{engine.analyze(LIGHT_LOAD).loading.max_pressure:.0f}"


def test_a_bad_value_is_marked_and_the_last_result_stays(page):
    page.open_hertz()
    page.enter("load.pinion_torque", "60")
    page.shows("#headline-pressure", LIGHT_PEAK)
    page.enter("gears.face_width", "-4")
    page.shows('.field:has([name="gears.face_width"]) .problem', "from 0.5 to 1000 mm")
    page.shows("#verdict", "Stale")
    assert "is-invalid" in page.box("gears.face_width").get_attribute("class")
    assert page.text("#headline-pressure") == LIGHT_PEAK
    assert page.find(".tiles").value_of_css_property("opacity") != "1"
    page.go_to("/bevel/pressure")
    page.shows("#pressure-curve", LIGHT_PEAK)
    page.driver.refresh()
    page.holds("gears.face_width", "-4")
    page.holds("load.pinion_torque", "60")
    page.enter("gears.face_width", "25")
    page.shows("#headline-pressure", LIGHT_PEAK)
    page.until(lambda: "is-invalid" not in page.box("gears.face_width").get_attribute("class"))


def test_the_address_holds_the_design_through_back_reload_and_two_tabs(page):
    page.open_hertz()
    first_tab, start = page.driver.current_window_handle, page.driver.current_url
    page.enter("load.pinion_torque", "60")
    page.shows("#headline-pressure", LIGHT_PEAK)
    link = page.driver.current_url
    page.driver.back()
    page.shows("#headline-pressure", "1438")
    page.holds("load.pinion_torque", "120")
    page.driver.forward()
    page.shows("#headline-pressure", LIGHT_PEAK)

    page.driver.switch_to.new_window("tab")
    page.driver.get(link)
    page.shows("#headline-pressure", LIGHT_PEAK)
    page.driver.get(start)
    page.shows("#headline-pressure", "1438")
    page.driver.switch_to.window(first_tab)
    page.go_to("/bevel/baxter")
    page.driver.refresh()
    page.shows("#headline-pressure", LIGHT_PEAK)


def test_a_link_from_a_newer_release_says_so(page):
    page.open("/#format=7&kind=bevel", "newer Flankwise", "#verdict")


def test_a_file_opens_and_downloads_whole(page, tmp_path):
    design = engine.change_design(LIGHT_LOAD, {"name": "Пара <b>1</b>/../x", "optimize.centered": False})
    path = tmp_path / "mine.toml"
    path.write_text(engine.dump_design(design), encoding="utf-16")
    page.open_hertz()
    page.find("#open-design input").send_keys(str(path))
    page.shows("#headline-pressure", LIGHT_PEAK)
    page.holds("name", design.name)
    page.click("#download-design")
    assert engine.load_design(page.downloaded("Пара-b-1-b-x.toml")) == design


def test_a_comma_that_may_group_thousands_is_told_at_the_box_and_above_the_verdict(page, tmp_path):
    (tmp_path / "comma.toml").write_text(engine.dump_design(EXAMPLE).replace("torque = 120.0", 'torque = "1,200"'))
    page.open_hertz()
    page.find("#open-design input").send_keys(str(tmp_path / "comma.toml"))
    page.shows('.field:has([name="load.pinion_torque"]) .problem', "decimal mark")
    page.shows("#verdict", "1,200")


def test_a_bad_file_is_named_and_changes_nothing(page, tmp_path):
    page.open_hertz()
    page.enter("load.pinion_torque", "60")
    page.shows("#headline-pressure", LIGHT_PEAK)
    misspelled = engine.dump_design(EXAMPLE).replace("face_width", "face_widht").encode()
    for name, raw, words in (
        ("a", misspelled, "Did you mean"),
        ("b", b"", "empty"),
        ("c", b"x" * 3_000_000, "too large"),
    ):
        (tmp_path / name).write_bytes(raw)
        page.find("#open-design input").send_keys(str(tmp_path / name))
        page.shows("#file-problem", words)
    page.holds("load.pinion_torque", "60")


def test_a_baseline_is_compared_and_travels_with_the_link(page):
    page.open_hertz()
    page.click("#pin")
    page.shows("#change-pressure", "as baseline")
    page.enter("load.pinion_torque", "60")
    page.shows("#change-pressure", f"{int(LIGHT_PEAK) - 1438} on baseline")
    page.driver.refresh()
    assert round(max(page.trace("overview-pressure", "Baseline", "y"))) == 1438
    page.click("#unpin")
    page.until(lambda: not page.text("#change-pressure"))


def test_examples_and_the_theme(page):
    page.open_hertz()
    page.click("#examples button")
    page.click('#examples [id*="bevel-9-16"]')
    page.holds("gears.teeth.0", "9")
    page.until(lambda: "format=2" in page.driver.current_url)
    page.shows("#contact-model .active", "Elastic")
    color = page.until(lambda: page.plot("overview-baxter", "p.layout.font.color"))
    page.click("#switch-theme")
    page.until(lambda: page.plot("overview-baxter", "p.layout.font.color") != color)
    theme = page.find("html").get_attribute("data-bs-theme")
    page.driver.refresh()
    assert page.find("html").get_attribute("data-bs-theme") == theme
