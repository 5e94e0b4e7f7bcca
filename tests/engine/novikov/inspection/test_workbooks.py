"""XLSX, ODS and XLS files give what their user sees in them."""

import datetime
import random

import pytest
import xlwt
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from engine import DesignError
from engine.novikov.inspection import parse_measurements
from tests.helpers.sheets import (
    HEAD,
    as_csv,
    as_xls,
    as_xlsx,
    ods_of,
    ods_row,
    problems,
    read,
    repacked,
    rows_of,
    xlsx_of,
    xlsx_row,
)

WIDE = ["pair_id", "F_r1", "F_r2"]
ROWS = [HEAD, *rows_of("A 1"), *rows_of(2)]
ON_OPENING = '<calcPr fullCalcOnLoad="1"/>'


def ids(raw):
    return parse_measurements(raw).pair_ids


def as_ods(rows):
    return ods_of(map(ods_row, rows))


def ods_cell(attributes, inner=""):
    return (f"<table:table-cell {attributes}>{inner}</table:table-cell>",)


@pytest.mark.parametrize("write", [as_ods, as_xls])
def test_a_workbook_reads_like_the_clean_sheet(write):
    assert read(write(ROWS)) == read(as_csv(ROWS))


def with_formula(stored, settings):
    return xlsx_of(map(xlsx_row, [WIDE, ["A", 40, (f"<c><f>B2*2</f><v>{stored}</v></c>",)]]), settings=settings)


@pytest.mark.parametrize(
    "raw",
    [
        with_formula(0, ON_OPENING),
        with_formula("0.0", ON_OPENING),
        as_ods([WIDE, ["A", 40, ods_cell('table:formula="of:=1+1"')]]),
        as_ods([WIDE, ["A", 40, ods_cell('table:formula="of:=1+1" office:value-type="float" office:value="0"')]]),
    ],
    ids=["0", "0.0", "ods", "ods 0"],
)
def test_an_uncalculated_formula_is_refused(raw):
    assert problems(raw)[0].startswith("Row 2, column C: This is a formula without a saved result")


@pytest.mark.parametrize(("stored", "settings"), [(0, "<calcPr/>"), (80, ON_OPENING)])
def test_a_calculated_formula_is_read(stored, settings):
    assert read(with_formula(stored, settings))["A", "F_r", "wheel"] == stored


def test_results_that_may_be_missing_or_old_are_told():
    assert "empty cells: C2" in parse_measurements(as_xls([WIDE, ["A", 40, xlwt.Formula("B2*2")]])).notes[0]
    assert "out of date" in parse_measurements(with_formula(80, '<calcPr calcMode="manual" calcOnSave="0"/>')).notes[0]


def test_hidden_rows_are_read_and_told():
    rows = [WIDE, ["A", 1, 2], ["B", 3, 99]]
    for raw in (
        as_xlsx(rows, lambda book: setattr(book.active.row_dimensions[3], "hidden", True)),
        as_xls(rows, lambda book: setattr(book.get_sheet(0).row(2), "hidden", True)),
        ods_of([*map(ods_row, rows[:2]), ods_row(rows[2], 'table:visibility="filter"')]),
    ):
        assert read(raw)["B", "F_r", "wheel"] == 99
        assert parse_measurements(raw).notes == ("Hidden rows were read like the others: 3.",)


def test_hidden_worksheets_are_left_out_and_told():
    style = '<style:style style:name="h"><style:table-properties table:display="false"/></style:style>'
    second = '</table:table><table:table table:name="Old" table:style-name="h">'
    for raw in (
        as_xlsx(ROWS, lambda book: setattr(book.create_sheet("Old"), "sheet_state", "hidden")),
        as_xls(ROWS, lambda book: setattr(book.add_sheet("Old"), "visibility", 1)),
        ods_of([*map(ods_row, ROWS), second, *map(ods_row, ROWS)], style),
    ):
        assert parse_measurements(raw).notes == ('The hidden sheet "Old" was not read.',)


@pytest.mark.parametrize(
    ("stored", "code", "seen"),
    [
        (7, "0000", "0007"),
        ("0007", "@", "0007"),
        ("1.0", "General", "1.0"),
        (1.1, "0.00", "1.10"),
        (7, '"P-"000', "P-007"),
        (24017, "00-000", "24-017"),
        (123456789012, "General", "123456789012"),
        (45424, "dd.mm.yyyy", "2024-05-12"),
    ],
)
def test_an_id_is_as_its_user_sees_it(stored, code, seen):
    rows = [WIDE, [stored, 1, 2]]
    assert ids(as_xlsx(rows, lambda book: setattr(book.active["A2"], "number_format", code))) == [seen]
    assert ids(as_xls(rows, formats={0: code})) == [seen]


def test_a_whole_number_saved_with_a_point_is_the_same_pair():
    rows = [WIDE, [("<c><v>1.0</v></c>",), 40], ["1", "", 50], [("<c><v>1.1000000000000001</v></c>",), 40]]
    assert ids(xlsx_of(map(xlsx_row, rows))) == ["1", "1.1"]


def test_a_format_does_not_round_a_value():
    assert read(as_xls([WIDE, ["A", 63.4, 2]], formats={1: "0"}))["A", "F_r", "pinion"] == 63.4


def test_dates_counted_from_1904():
    rows = [WIDE, [datetime.date(2024, 5, 12), 1, 2]]
    assert ids(as_xlsx(rows, lambda book: setattr(book, "epoch", CALENDAR_MAC_1904))) == ["2024-05-12"]
    old = as_xls([WIDE, [43962, 1, 2]], lambda book: setattr(book, "dates_1904", True), {0: "d-mmm"})
    assert ids(old) == ["2024-05-12"]


@pytest.mark.parametrize(
    ("saved", "seen"),
    [("A_x005F_x000D_1", "A_x000D_1"), ("A_x000D__x000A_1", "A 1"), ("_xD83D__xDE00_", "😀"), ("A_x0000_", "A\ufffd")],
)
def test_escapes(saved, seen):
    assert ids(xlsx_of(map(xlsx_row, [WIDE, [saved, 1]]))) == [seen]
    shared = [WIDE, [('<c t="s"><v>0</v></c>',), 1]]
    assert ids(xlsx_of(map(xlsx_row, shared), [f"<si><t>{saved}</t></si>"])) == [seen]


def test_text_in_several_fonts_with_a_phonetic_guide_and_indented_xml():
    runs = "<si>\n <r>\n  <t>A</t>\n </r>\n <r>\n  <t>1</t>\n </r>\n <rPh><t>ei</t></rPh>\n</si>\n"
    rows = [WIDE, *([(f'<c t="s">\n <v>{n}</v>\n</c>\n',), ("<c>\n <v>5</v>\n</c>\n",)] for n in (0, 2))]
    assert ids(xlsx_of(map(xlsx_row, rows), [runs, "<si/>", "<si><t>B</t></si>"])) == ["A1", "B"]


def test_a_formula_of_a_validation_is_not_the_last_cells():
    validation = "<extLst><ext><x14:dataValidation><xm:f>A1</xm:f></x14:dataValidation></ext></extLst>"
    raw = xlsx_of(map(xlsx_row, [WIDE, ["A", 1, 0]]), settings=ON_OPENING, after_rows=[validation])
    assert read(raw)["A", "F_r", "wheel"] == 0


def test_ods_repeats_merges_and_comments():
    comment = "<office:annotation><text:p>ask Ivan</text:p></office:annotation>"
    name = ods_cell('table:number-rows-spanned="2"', f"{comment}<text:p>A<text:s/><text:span>1</text:span></text:p>")
    twice = ods_cell('table:number-columns-repeated="2" office:value-type="float" office:value="7"')
    empty = ods_cell('table:number-columns-repeated="16000"')
    rows = [
        ods_row(["pair_id", "member", "F_r", "F_p"]),
        ods_row([empty], 'table:number-rows-repeated="500000"'),
        ods_row([name, "pinion", twice, empty]),
        ods_row([("<table:covered-table-cell/>",), "wheel", None, 9]),
    ]
    assert read(ods_of(rows)) == {("A 1", "F_r", "pinion"): 7, ("A 1", "F_p", "pinion"): 7, ("A 1", "F_p", "wheel"): 9}
    assert problems(ods_of([*rows, ods_row(["B", "wheel", "x"])]))[0].startswith("Row 500004, column C")


@pytest.mark.parametrize(
    ("attributes", "shown"),
    [
        ('office:value-type="date" office:date-value="2024-05-12"', "2024-05-12"),
        ('office:value-type="percentage" office:value="0.5"', "50%"),
        ('office:value-type="float" office:value="0" calcext:value-type="error"', "#DIV/0!"),
        ('office:value-type="boolean" office:boolean-value="true"', "TRUE"),
        ('office:value-type="float" office:value="1"', "ИСТИНА"),
    ],
)
def test_ods_cells_that_are_no_lengths(attributes, shown):
    raw = as_ods([WIDE, ["A", 1, ods_cell(attributes, f"<text:p>{shown}</text:p>")]])
    assert "not a finite number" in problems(raw)[0]


def test_a_damaged_workbook_is_read_or_refused_but_never_crashes():
    chance, refused = random.Random(0), 0

    def damaged(raw):
        place = chance.randrange(8, len(raw))
        return raw[:place] + bytes([chance.choice(b'\x00\xff-9"/')]) + raw[place + 1 :]

    old, new, free = as_xls(ROWS), as_xlsx(ROWS), as_ods(ROWS)
    for _ in range(100):
        for raw in (damaged(old), damaged(new), repacked(new, damaged), repacked(free, damaged, "content.xml")):
            try:
                parse_measurements(raw)
            except DesignError:
                refused += 1
    assert refused > 100
