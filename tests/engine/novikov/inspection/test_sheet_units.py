"""Values in another unit are converted where the sheet names it and the sizes fit, and refused where in doubt."""

import pytest

from engine import DesignError
from engine.novikov.inspection import judge, parse_measurements
from tests.helpers.designs import accuracy_design
from tests.helpers.sheets import GOOD, HEAD, as_csv, as_xls, as_xlsx, ods_of, ods_row, problems, read, rows_of

WIDE = ["pair_id", "F_r1", "F_r2", "T1"]
IN_UM, IN_MM, IN_INCHES = ["A", 63.5, 88.9, -127], ["A", 0.0635, 0.0889, -0.127], ["A", 0.0025, 0.0035, -0.005]
RIGHT = {("A", "F_r", "pinion"): 63.5, ("A", "F_r", "wheel"): 88.9, ("A", "T", "pinion"): -127}


def about(raw):
    return judge(accuracy_design(), parse_measurements(raw)).summary()


def with_format(code, row):
    def edit(book):
        for cell in book.active[2][1:]:
            cell.number_format = code

    return as_xlsx([WIDE, row], edit)


def merged(rows, *ranges):
    return as_xlsx(rows, lambda book: [book.active.merge_cells(cells) for cells in ranges])


def on_tab(name, row):
    return as_xlsx([WIDE, row], lambda book: setattr(book.active, "title", name))


def ods_with_format(unit, row):
    style = f'<number:number-style style:name="N"><number:number/><number:text> {unit}</number:text>'
    style += '</number:number-style><style:style style:name="c" style:family="table-cell" style:data-style-name="N"/>'
    columns = '<table:table-column table:number-columns-repeated="4" table:default-cell-style-name="c"/>'
    return ods_of([columns, ods_row(WIDE), ods_row(row)], style)


def long_with(name="{}", unit=None):
    rows = zip(("pinion", "wheel", "pinion"), ("F_r", "F_r", "T"), IN_MM[1:], strict=True)
    return as_csv([[*HEAD[:3], "value", "Unit"], *(["A", gear, name.format(key), mm, unit] for gear, key, mm in rows)])


TWO_ROWS = [["pair_id", "Deviations, mm"], [None, *WIDE[1:]], IN_MM]
MM_TITLES = ["Report (mm)", "Отклонения, мм", "Відхилення в мм", "Abweichungen in mm", "Module 10 mm, errors in mm"]
CONVERTED = {
    **{title: as_csv([[title], WIDE, IN_MM]) for title in [*MM_TITLES, "REPORT [MM]", "Batch 12, millimetres"]},
    **{title: as_csv([[title], WIDE, IN_INCHES]) for title in ("Report (in)", "All values in inches", "Werte, Zoll")},
    **{code: with_format(code, IN_MM) for code in (r"0.000\ \m\m", '0.0" мм"', '0.000" mm";[Red]-0.000', "0.0[$mm]")},
    **{code: with_format(code, IN_INCHES) for code in ('0.0000" in"', r"0.0000\"", r"General\ \i\n")},
    **{f"tab {name}": on_tab(name, IN_MM) for name in ("mm", "Data_mm", "Замеры (мм)")},
    "label and unit": as_csv([["Module", 10, "mm"], ["Units:", "mm"], WIDE, IN_MM]),
    "centered title": as_csv([["", "", "Report (mm)"], [], WIDE, IN_MM]),
    "heading above": as_csv([["", "Deviations, mm"], WIDE, IN_MM]),
    "two rows of headings": as_csv(TWO_ROWS),
    "merged heading": merged(TWO_ROWS, "A1:A2", "B1:D1"),
    "merged over some": merged([[None, "Runout, mm"], WIDE, [*IN_MM[:3], -127]], "B1:C1"),
    "two headings": as_csv([["", "mm", "", "µm"], WIDE, [*IN_MM[:3], -127]]),
    "own headings": as_csv([["pair_id", "F_r1, mm", "F_r2 (in)", "T1"], ["A", 0.0635, 0.0035, -127]]),
    "own heading under a title": as_csv([["Report (mm)"], [*WIDE[:3], "T1, µm"], [*IN_MM[:3], -127]]),
    "row of units": as_csv([WIDE, ["", "mm", "[in]", "µm"], ["A", 0.0635, 0.0035, -127]]),
    "typed": as_csv([WIDE, ["A", "0,0635 mm", '0.0035"', -127]], ";"),
    "column of units": long_with(unit="mm"),
    "after the indicator": long_with("{}, mm"),
    "xls format": as_xls([WIDE, IN_MM], formats=dict.fromkeys((1, 2, 3), r"0.000\ \m\m")),
    "xls merged": as_xls(TWO_ROWS, lambda book: book.get_sheet(0).merge(0, 0, 1, 3)),
    "ods format": ods_with_format("in", IN_INCHES),
    "ods tab": ods_of(map(ods_row, [WIDE, IN_MM]), tab="Errors, mm"),
}


@pytest.mark.parametrize("name", CONVERTED)
def test_a_named_unit_is_converted_and_told(name):
    summary = about(CONVERTED[name])
    assert read(CONVERTED[name]) == RIGHT
    assert (summary["counts"]["fail"], summary["warnings"]) == (1, [])
    assert any(note.startswith("Converted from") for note in summary["notes"])


@pytest.mark.parametrize(
    "title",
    [
        ["Module 10 mm"],
        ["m=10mm, b = 80 mm"],
        ["Модуль, мм", 10],
        ["Face width (mm): 80"],
        ["Module", 10, "mm"],
        ["Operator", "MM"],
        ["Measured on (DD.MM.YYYY)"],
        ["Gears in batch 7"],
        ["Torque in Nm"],
        ["Sizes in mm, deviations in µm"],
    ],
)
def test_the_unit_of_something_else_changes_nothing(title):
    assert read(as_csv([title, WIDE, IN_UM])) == RIGHT
    with pytest.raises(DesignError, match="thousandth"):
        about(as_csv([title, WIDE, IN_MM]))


def test_a_converted_value_on_its_limit_passes():
    assert about(as_csv([["Report (mm)"], WIDE[:3], ["A", 0.063, 0.08]]))["counts"]["fail"] == 0


def test_a_scrap_gear_in_mm_fails():
    assert about(as_csv([["Report (mm)"], WIDE, IN_MM, ["B", 1.5, 0.04, 0.01]]))["counts"]["fail"] == 2


def scaled(pair, members):
    return [[*row[:3], row[3] / 1000 if row[1] in members else row[3]] for row in rows_of(pair)]


BATCH = [[name, *IN_UM[1:]] for name in "BCDEFG"]
IN_DOUBT = {
    "mm": (as_csv([WIDE, IN_MM]), "Every value is about a thousandth"),
    "inches": (as_csv([WIDE, IN_INCHES]), "Every value"),
    "mm with a zero": (as_csv([WIDE, ["A", 0.1, 0.2, 0]]), "Every value"),
    "mm in the template": (as_csv([HEAD, *scaled("A", GOOD)]), "Every value"),
    "mm in a format for µm": (with_format('0.000" µm"', IN_MM), "Every value"),
    "far beyond the limit": (as_csv([["pair_id", "f_y"], ["A", 0.125]]), "Every value"),
    "one column": (as_csv([WIDE, [*IN_UM[:3], -0.2]]), 'T1 of "A" is -0.2'),
    "one column headed µm": (as_csv([[*WIDE[:2], "F_r2, µm"], ["A", 40, 0.09]]), 'F_r2 of "A" is 0.09'),
    "part of a column": (as_csv([WIDE, *BATCH[:2], ["A", 0.07, 50, 5]]), 'F_r1 of "A"'),
    "one pair": (as_csv([WIDE, *BATCH, IN_MM]), 'All values of "A"'),
    "one gear": (as_csv([HEAD, *(r for n in "BCDEF" for r in rows_of(n)), *scaled("A", ["wheel"])]), 'wheel of "A"'),
    "titles that differ": (as_csv([["Report (mm)"], ["Report (in)"], WIDE, IN_MM]), "Every value"),
    "mm over µm": (as_csv([["Report (mm)"], WIDE, IN_UM]), "Row 1, column A.*63.5 in row 3, column B is too large"),
    "mm over one column in µm": (as_csv([["Report (mm)"], WIDE, [*IN_MM[:3], 20]]), "row 3, column D is too large"),
    "mm over small µm": (as_csv([["Report (mm)"], ["pair_id", "F_r1", "f_y"], ["A", 0.05, 1]]), "f_y are over 50"),
    "inches over mm": (as_csv([["Report (in)"], WIDE, ["A", 0.05, 0.06, -0.02]]), "over 10 times"),
    "mm on a tab of µm": (on_tab("mm", IN_UM), "worksheet's name.*too large"),
    "two units": (as_csv([[*WIDE[:3], "T1, µm"], [*IN_UM[:3], "0.02 mm"]]), "Row 2, column D.*mm, not µm"),
    "two units in a header": (as_csv([[*WIDE[:3], "T1, µm"], ["", "mm", "mm", "mm"], IN_MM]), "Row 2, column D"),
    "degrees": (with_format('0.0"°"', IN_UM), "63.5 shown as °"),
    "per cent": (with_format("0%", IN_UM), "63.5 shown as %"),
}


@pytest.mark.parametrize("name", IN_DOUBT)
def test_a_doubtful_unit_is_refused(name):
    raw, words = IN_DOUBT[name]
    with pytest.raises(DesignError, match=words):
        about(raw)


def test_a_title_is_refused_once_however_many_values_speak_against_it():
    assert len(problems(as_csv([["Report (mm)"], WIDE, *BATCH]))) == 1


def test_a_stray_tiny_value_is_a_warning():
    inspection = judge(accuracy_design(), parse_measurements(as_csv([HEAD, *rows_of("A"), ["A", "pair", "f_y", 0.04]])))
    assert 'f_y of "A" is 0.04 µm' in inspection.summary()["warnings"][0]
    assert inspection.verdict.level == "caution"


@pytest.mark.parametrize("row", [["A", 0, 0, 0], ["A", 9, 12, 0.6], ["A", 9, 12, "0.07 µm"]])
def test_a_very_good_gear_is_not_refused(row):
    summary = about(as_csv([WIDE, row]))
    assert (summary["counts"]["fail"], summary["warnings"]) == (0, [])
