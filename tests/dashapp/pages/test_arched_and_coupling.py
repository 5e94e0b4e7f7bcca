"""The pages of arched teeth and of couplings."""

import csv

from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select


def test_arched_teeth(page):
    page.open("/arched/teeth", "1.098", "#headline-overlap")
    page.shows("#arched-path", "Hertz fails")
    assert page.trace("arched-path", "Head", "y")[0] is None
    before = page.trace("arched-3d", "Contact", "z")
    assert sorted(round(z, 1) for z in before) == [-30.6, -17.6, 17.6, 30.6]
    page.find("#arch-phase [role=slider]").send_keys(Keys.END)
    page.until(lambda: page.trace("arched-3d", "Contact", "z") != before)
    Select(page.box("gears.trace")).select_by_value("helical")
    page.shows("#headline-thrust", "3449")
    page.enter("gears.cycloid_parameter", "15")
    page.shows("#verdict", "cusp")


def test_coupling(page):
    page.open("/coupling/loads", "4.18", "#headline-factor")
    forces = page.trace("coupling-polar", "Force, kN", "r")
    assert (len(forces), sum(force > 0 for force in forces)) == (46, 28)
    page.trace("coupling-3d", "Sleeve", "x")
    backlash = page.trace("compared-backlash", "Envelope", "y")
    assert backlash[14] == 0 < backlash[15]
    page.click('[data-csv="coupling-polar"]')
    rows = list(csv.reader(page.downloaded("coupling-polar.csv").read_text("utf-8-sig").splitlines()))
    assert (rows[0][2], float(rows[1][2])) == ("Force, kN", forces[0])
    page.enter("mounting.misalignment", "3,3")
    page.shows("#verdict", "Jamming")
    page.go_to("/coupling/export")
    page.shows("#coupling-facts", "Jamming")
