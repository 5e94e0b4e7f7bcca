"""Saving, the Library pages and signing in, as a user does them."""

import zipfile

from selenium.webdriver.common.keys import Keys

import engine
from engine.designs.entries import to_entries
from tests.helpers.designs import EXAMPLE, example
from tests.helpers.server import running

NAME = "Ось <img src=x onerror=alert(1)> **1**"


def choose_row(page, grid, words):
    row = f'//*[@id="{grid}"]//*[@role="row"][contains(., "{words}")]//*[@role="gridcell"][2]'
    page.until(lambda: page.driver.find_element("xpath", row).click() or True, lambda: words)


def test_save_clash_compare_restore_delete_and_export(page, dashboard):
    page.open("/bevel/geometry#" + page.link({"name": NAME}))
    page.click("#save")
    page.shows("#save-state", "Saved: revision 1")
    origin = page.driver.current_url.partition("origin=")[2]
    dashboard.save(to_entries(example(load={"pinion_torque": 90})) | {"name": NAME}, origin)
    page.enter("load.pinion_torque", "60")
    page.click("#save")
    page.shows("#save-notice", "as revision 2, after you opened it")
    page.click("#save-notice a")
    peaks = [engine.analyze(example(load={"pinion_torque": torque})).loading.max_pressure for torque in (90, 60)]
    page.shows("#library-comparison", "Peak pressureMPa{:.0f}{:.0f}".format(*peaks))
    page.shows("#library-comparison", "Load: Pinion torqueN·m9060")
    assert NAME in page.text("#library-comparison") and not page.driver.find_elements("css selector", "main img")

    choose_row(page, "library-designs", "copy")
    page.click("#library-delete")
    page.until(lambda: "copy" not in page.text("#library-designs"))
    page.click("#library-undo")
    page.shows("#library-designs", "copy")
    page.click(f'#library-designs [row-id="{origin[:32]}"] [col-id="kind"]')
    page.shows("#library-history", "First saved")
    page.find("#library-search").send_keys("ОСЬ copy")
    page.shows("#library-count", "1 in all")
    page.until(lambda: not page.find("#library-delete").is_enabled(), lambda: "A row that is hidden is still chosen.")
    page.click('a[href="/files/library.zip"]')
    exported = page.until(lambda: next(page.downloads.glob("*.zip"), None))
    assert sum(name.startswith("designs/Ось") for name in zipfile.ZipFile(exported).namelist()) == 2
    page.find("#library-upload input").send_keys(str(exported))
    page.shows("#library-notice", "here already")

    page.open("/library", NAME, "#library-designs")
    page.click(f'#library-designs [row-id="{origin[:32]}"] [col-id="kind"]')
    page.shows("#library-history", "load.pinion_torque: 120 → 90")
    choose_row(page, "library-history", "First saved")
    page.click("#revision-restore")
    page.shows("#library-history", "Restored revision 1")
    page.click("#library-open")
    page.shows("#headline-pressure", "1438")
    page.shows("#save-state", "Saved: revision 3")
    # Back to before one's own save is no clash.
    page.enter("gears.face_width", "24")
    page.click("#save")
    page.shows("#save-state", "Saved: revision 4")
    page.driver.back()
    page.holds("gears.face_width", "25")
    page.click("#save")
    page.shows("#save-state", "Saved: revision 5")


def test_a_design_takes_a_copy_of_a_teams_material(page):
    page.open("/library/materials", "None added yet", "#material-grid")
    for key, text in {
        "label": "Our steel",
        "elastic_modulus": "210 000",
        "poisson_ratio": "0,3",
        "allowable_pressure": "2876",
    }.items():
        page.find(f"#material-{key}").send_keys(text)
    page.click("#material-add")
    page.shows("#material-grid", "Our steel")
    page.open_hertz("/bevel/geometry")
    page.shows('[name="team.material.pinion"]', "Our steel")
    for gear in ("pinion", "wheel"):
        page.unfold(f"team.material.{gear}").send_keys("Our")
        page.holds(f"material.{gear}.label", "Our steel")
    page.shows("#headline-safety", "2.00")
    link = page.driver.current_url.removeprefix(page.address)
    page.open("/library/materials", "Our steel", "#material-grid")
    assert page.text("#library-notice") == ""
    choose_row(page, "material-grid", "Our steel")
    for pressure in ("1700", "1800"):
        page.until(lambda: page.find("#material-allowable_pressure").get_attribute("value"))
        page.find("#material-allowable_pressure").send_keys(Keys.CONTROL, "a", Keys.NULL, pressure)
        page.click("#material-update")
        page.shows("#material-grid", pressure)
    page.click("#material-remove")
    page.shows("#library-notice", "Removed")
    page.open(link, "2.00", "#headline-safety")


def test_a_link_survives_the_sign_in_and_a_lost_cookie_is_told(page):
    with running(FLANKWISE_PASSWORD="open sesame") as team:
        page.address = team.address
        page.open("/bevel/geometry#" + page.link({"gears.face_width": 22}), "Sign in", "button")
        page.box("password").send_keys("open sesame\n")
        page.holds("gears.face_width", "22")
        page.shows("#drawing-tables", "22.000")
        page.driver.delete_all_cookies()
        page.enter("gears.face_width", str(EXAMPLE.gears.face_width))
        page.shows("#trouble", "not signed in")
        page.driver.get("about:blank")
        assert any("401" in error["message"] for error in page.driver.get_log("browser"))
