"""The inputs that go with a spreadsheet of results."""

import io

import openpyxl
import pytest

import engine
from dashapp.export import export
from dashapp.files.spreadsheets import xlsx_bytes
from engine.novikov.inspection import parse_measurements
from engine.results.sheets import Sheet
from tests.helpers.designs import EXAMPLE


@pytest.mark.parametrize("label", ["42CrMo4", "1045", "-"])
def test_text_stays_text_even_if_it_looks_like_a_number(label):
    design = engine.change_design(EXAMPLE, {"material.pinion.label": label, "mounting.pinion_axial": -0.01})
    sheet = openpyxl.load_workbook(io.BytesIO(export(design, ".xlsx")))["Inputs that are not defaults"]
    cells = {key: value for key, _, _, value in sheet.iter_rows(values_only=True)}
    assert cells["material.pinion.label"] == label
    assert (cells["mounting.pinion_axial"], cells["gears.teeth.0"]) == (-0.01, EXAMPLE.gears.teeth[0])


def test_text_that_looks_like_a_workbooks_escape_reads_back_as_it_is():
    raw = xlsx_bytes([Sheet("Pairs", ("pair_id", "F_r1"), [("lot_x0041_", 5.0), ("a_xb", 6.0)])])
    assert list(parse_measurements(raw).pair_ids) == ["lot_x0041_", "a_xb"]
