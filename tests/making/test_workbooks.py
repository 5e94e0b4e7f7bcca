"""The inputs that go with a spreadsheet of results."""

import io

import openpyxl
import pytest

import engine
from dashapp.export import export
from tests.pairs import EXAMPLE


@pytest.mark.parametrize("label", ["42CrMo4", "1045", "-"])
def test_text_stays_text_even_if_it_looks_like_a_number(label):
    design = engine.change_design(EXAMPLE, {"material.pinion.label": label, "mounting.pinion_axial": -0.01})
    sheet = openpyxl.load_workbook(io.BytesIO(export(design, ".xlsx")))["Inputs that are not defaults"]
    cells = {key: value for key, _, _, value in sheet.iter_rows(values_only=True)}
    assert cells["material.pinion.label"] == label
    assert (cells["mounting.pinion_axial"], cells["gears.teeth.0"]) == (-0.01, EXAMPLE.gears.teeth[0])
