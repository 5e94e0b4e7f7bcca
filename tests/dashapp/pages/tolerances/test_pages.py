"""The pages on the accuracy of Novikov gears."""

import csv

import openpyxl
import pytest
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select

from tests.helpers.sheets import HEAD, as_csv, as_xlsx, long_rows, rows_of

FORMULA = "#headline-formula"


def cell(grid, row, column):
    return f'#{grid} [row-index="{row}"] [col-id="{column}"]'


def upload(page, path, content, answer="#sheet-status"):
    path.write_bytes(content)
    page.find("#sheet-upload input").send_keys(str(path))
    page.shows(answer, path.name)


def test_tolerance_tables(page):
    page.open("/tolerances/tables", "96.26", FORMULA)
    page.shows(cell("tolerance-grid", 0, "g7"), "63")
    page.shows(cell("tolerance-grid", 0, "source"), "published")
    page.shows("#headline", "recalled, unverified")
    Select(page.box("accuracy.source")).select_by_value("gost")
    page.shows(cell("tolerance-grid", 0, "g7"), "56.")
    page.shows(cell("tolerance-grid", 0, "source"), "extrapolated")
    name = "Tolerances-17-75-locomotive-drive-sizes-assumed"
    page.click("""[id='{"table-as":"csv"}']""")
    first = next(csv.DictReader(page.downloaded(f"{name}.csv").read_text("utf-8-sig").splitlines()))
    assert float(first["Grade 7, µm"]) == pytest.approx(56.8, abs=0.05)
    page.click("""[id='{"table-as":"xlsx"}']""")
    assert openpyxl.load_workbook(page.downloaded(f"{name}.xlsx")).active["K2"].value.startswith("extrapolated")


def test_a_slider_moves_the_patches_and_locks_change_the_widest_tolerances(page):
    page.open("/tolerances/errors", "96.26", FORMULA)
    before = max(page.trace("patches-flank", "Head patch", "y"))
    page.find(".sliders [role=slider]").send_keys(Keys.HOME)
    page.holds("errors.center_distance", "-250")
    page.until(lambda: max(page.trace("patches-flank", "Head patch", "y")) > before + 2)
    assert min(page.trace("patches-flank", "Foot patch", "y")) < -before - 2
    page.choose("influence-effect", "Wheel angle")
    assert page.trace("influence-ranking", "Kinematic error at the tolerance, µm", "y")[0] == "Wheel runout"
    page.enter("errors.center_distance", "400")
    page.shows("#kinematic-error", "Edge contact")
    page.shows("#verdict", "Edge contact")

    page.go_to("/tolerances/yield")
    page.shows("#yield-tables", "0.688")
    normal = page.trace("yield-histogram", "Highest", "y")
    page.choose("yield-law", "Uniform")
    page.until(lambda: max(page.trace("yield-histogram", "Highest", "y")) < 0.7 * max(normal))
    for lock in ("shift", "center_distance"):
        Select(page.box(f"production.locked.{lock}")).select_by_value("true")
    page.shows("#yield-tables", "Infeasible")
    Select(page.box("rack.name")).select_by_value("rgu-5a")
    page.shows("#yield-tables", "needs a zone")


def test_inspection(page, tmp_path):
    page.open("/tolerances/inspection", "2 passed, 3 failed", "#sheet-status")
    page.click("""[id='{"sheet-file":"template.xlsx"}']""")
    assert openpyxl.load_workbook(page.downloaded("inspection-template.xlsx")).active["A1"].value == "pair_id"

    upload(page, tmp_path / "bad.csv", as_csv([HEAD, ["1", "pair", "f_a", "<b>x"], ["1", "axle", "T", 1]], ";"))
    page.shows("#sheet-status", 'Row 2, column D: "<b>x"')
    page.shows("#sheet-status", "Row 3, column B")
    assert not page.find("#sheet-results").is_displayed()
    page.click("#sheet-problems button")
    assert "axle" in page.downloaded("Problems-bad.csv").read_text("utf-8-sig")
    upload(page, tmp_path / "huge.csv", bytes(10 * 1024**2 + 1), "#sheet-refusal")
    page.shows("#sheet-refusal", "at most 10 MB")
    assert not page.find("#sheet-status").is_displayed()

    upload(page, tmp_path / "batch.xlsx", as_xlsx([HEAD, *rows_of("<img src=x>")]))
    page.shows(cell("verdict-grid", 0, "pair"), "<img src=x>")
    page.shows(cell("verdict-grid", 0, "verdict"), "pass")
    page.shows(cell("share-grid", 0, "s0"), "50.5 · 81 %")
    page.go_to("/tolerances/tables")
    page.enter("accuracy.grade", "6")
    page.shows(FORMULA, "99.54")
    page.go_to("/tolerances/inspection")
    page.shows("#sheet-status", "batch.xlsx. Grade 6, 1 pair: 0 passed, 1 failed")
    page.click("#verdicts-xlsx-run")
    result = openpyxl.load_workbook(page.downloaded("Verdicts-batch.xlsx"))["Pairs"]
    assert [each.value for each in result[2][:4]] == ["<img src=x>", "fail", "F_r1", 7]


def test_a_long_sheet_shows_progress_and_can_be_cancelled(page, tmp_path):
    page.open("/tolerances/inspection", "2 passed, 3 failed", "#sheet-status")
    (tmp_path / "long.xlsx").write_bytes(as_xlsx(long_rows(100_000)))
    page.find("#sheet-upload input").send_keys(str(tmp_path / "long.xlsx"))
    page.shows("#inspection-words", "Reading")
    assert page.find("#sheet-results").value_of_css_property("opacity") != "1"
    page.click("#inspection-cancel")
    page.shows("#inspection-words", "Cancelled")
    assert not page.find("#sheet-results").is_displayed()
    page.click("#inspection-run")
    page.shows("#sheet-status", "long.xlsx. Grade 7")
