"""The Allowance and Export pages."""

import pypdf
from selenium.webdriver.support.ui import Select

from tests.helpers.solids import assert_sound, read_meshes


def test_allowance(page):
    page.open("/bevel/allowance", "Both preforms fill", "#allowance-verdict")
    page.shows("#allowance-middle", "+1.26 %")
    assert 0.3 <= max(page.trace("allowance-3d", "Flanks", "intensity")) < 0.5
    page.choose("allowance-gear", "Wheel")
    page.shows("#allowance-tables", "Wheel: areas")
    page.enter("allowance.wheel.lower_allowance", "0")
    page.enter("allowance.wheel.upper_allowance", "0,1")
    page.shows("#allowance-verdict", "cannot fill the die")
    page.enter("allowance.surplus", "0.45")
    page.shows("#allowance-verdict", "cannot be filled")


def test_a_solid_and_a_report_download(page):
    changes = {"name": "Шестерня", "solids.tolerance": 20}
    page.open(f"/bevel/export#{page.link(changes)}")
    Select(page.find("#bevel-part")).select_by_value("pinion-tooth")
    Select(page.find("#bevel-format")).select_by_value(".obj")
    page.trace("bevel-preview", "pinion-tooth", "x")
    page.click("#bevel-solid-run")
    (mesh,) = read_meshes(page.downloaded("Шестерня-pinion-tooth.obj").read_bytes(), ".obj")
    assert_sound(mesh)
    page.shows("#bevel-mesh-size-table", f"Triangles{len(mesh.faces):,}")
    page.click("#bevel-report-run")
    assert "Шестерня" in pypdf.PdfReader(page.downloaded("Шестерня.pdf")).pages[0].extract_text()
    page.enter("solids.pinion.bore", "60")
    page.shows("#verdict", "The bore cuts the pinion's root")
    page.click("#bevel-solid-run")
    assert page.find("#bevel-solid-job").get_attribute("data-state") != "running"


def test_a_novikov_part_that_cannot_be_made_says_why(page):
    link = page.link({"solids.pinion.bore": 90}, "novikov-10-36")
    page.open(f"/novikov/export#{link}", "The bore cuts", "#novikov-facts")
    page.click("#novikov-solid-run")
    page.shows("#novikov-solid-words", "The bore cuts")
    Select(page.find("#novikov-part")).select_by_value("wheel-tooth")
    page.trace("novikov-preview", "wheel-tooth", "x")
