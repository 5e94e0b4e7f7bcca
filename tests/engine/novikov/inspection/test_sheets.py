"""Sheets as people save them read like the clean one, and what is wrong is named by row and column."""

import datetime
import io
import re
import zipfile

import pytest

from engine.novikov.inspection import parse_measurements
from tests.helpers.sheets import GOOD, HEAD, as_csv, as_xlsx, problems, read, repacked, rows_of

ROWS = rows_of("A 1") + rows_of("2")
KEYS = list(dict.fromkeys(row[2] for row in ROWS))
WIDE = [[name, member, *map(values.get, KEYS)] for name in ("A 1", "2") for member, values in GOOD.items()]


def written(rows, value=str, name=str):
    return [[pair, name(member), name(key), value(number)] for pair, member, key, number in rows]


def comma(number):
    return str(number).replace(".", ",")


def split_over_two_sheets(book):
    second = book.create_sheet("More")
    for row in [HEAD, *rows_of("2")]:
        second.append(row)
    book.create_sheet("Remarks", 0).append(["Nothing to report"])


def merge_ids(book):
    for cells in ("A2:A4", "A5:A7"):
        book.active.merge_cells(cells)


VARIANTS = {
    "a title with both units": as_csv([["Sizes in mm, deviations in µm"], HEAD[:2] + KEYS, *WIDE]),
    "merged ids": as_xlsx([HEAD[:2] + KEYS, *WIDE], merge_ids),
    "titles like a header": as_csv([["ID", 4711, "T", "20 °C"], ["Pair", "Parameter", "Value"], HEAD, *ROWS]),
    "a note with a list": as_csv([[*HEAD, "Assembly"], *([*row, "Gearbox 7\nteeth 1; 5; 9; 13"] for row in ROWS)], ";"),
    "a pair left empty": as_csv([[*HEAD[:2], *KEYS, "Value"], *WIDE, ["3", "pinion"]]),
    **{name: as_csv([HEAD, *ROWS], encoding=name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "semicolons, decimal commas": as_csv([HEAD, *written(ROWS, comma)], ";"),
    "tabs, three decimals": as_csv([HEAD, *written(ROWS, lambda v: comma(f"{v:.3f}"))], "\t", "utf-16"),
    "quoted decimal commas": as_csv([HEAD, *written(ROWS, comma)]),
    "old line ends": as_csv([HEAD, *ROWS], lineterminator="\r"),
    "separator line": b"sep=;\n" + as_csv([HEAD, *ROWS], ";"),
    "typographic signs": as_csv([HEAD, *written(ROWS, lambda v: f"{v:+} µm".replace("-", "− "))]),
    "full-width digits": as_csv([HEAD, *written(ROWS, lambda v: str(v).replace("5", "５").replace(".", "．"))]),
    "upper case": as_csv([[cell.upper() for cell in HEAD], *written(ROWS, name=str.upper)]),
    "lower case and spaces": as_csv(
        [[f" {c} " for c in HEAD], *written(ROWS, " {}\xa0".format, lambda n: f" {n.lower()} ")]
    ),
    "Greek": as_csv([HEAD, *written(ROWS, name=lambda n: n.replace("_beta", "β"))]),
    "sharp s for beta": as_csv([HEAD, *written(ROWS, name=lambda n: n.replace("_beta", "ß"))], ";", "cp1252"),
    "Cyrillic": as_csv(
        [
            ["Пара", "Звено", "Показатель", "Значение, мкм"],
            *written(ROWS, name=lambda n: {"T": "Т", "wheel": "Колесо"}.get(n, n)),
        ],
        ";",
        "cp1251",
    ),
    "marked as measured": as_csv([HEAD, *([*row[:2], row[2] + "r", row[3]] for row in ROWS)]),
    "titles and gaps": as_csv([["Pair 17/75; shift 2, line 4"], [], ["Pair", 17], HEAD, ["", " ", ""], *ROWS, [], []]),
    "extra columns": as_csv(
        [["", "note", *HEAD[::-1], "unit"], *(["", "two,\nlines", *row[::-1], "µm"] for row in ROWS)]
    ),
    "a row of units": as_csv([HEAD, ["", "", "", "[µm]"], *ROWS]),
    "a row of dashes": as_csv([HEAD, ["", "", "", "-"], *ROWS]),
    "two files joined": as_csv([HEAD, *rows_of("A 1")]) + as_csv([HEAD, *rows_of("2")], encoding="utf-8-sig"),
    "id in another case": as_csv([HEAD, ROWS[0], *(["a  1 ", *row[1:]] for row in ROWS[1:12]), *ROWS[12:]]),
    "a row a gear": as_csv(
        [["Pair ID", "Member", *(f"{key} (µm)" for key in KEYS), "Operator"], *([*row, "N"] for row in WIDE)]
    ),
    "a row a gear, with dashes": as_csv(
        [HEAD[:2] + KEYS, *(["—" if c is None else comma(c) for c in row] for row in WIDE)], ";"
    ),
    "a row a pair": as_csv(
        [
            ["pair", *(key + {"pinion": "1", "wheel": "2", "pair": ""}[member] for _, member, key, _ in ROWS[:12])],
            *([name, *(row[3] for row in ROWS[:12])] for name in ("A 1", "2")),
        ]
    ),
    "workbook": as_xlsx([["Title"], [], HEAD, *rows_of("A 1"), [], *rows_of(2)]),
    "workbook, numbers as text": as_xlsx([HEAD, *written(ROWS, comma)]),
    "workbook, a row a gear": as_xlsx([[None, *HEAD[:2], *KEYS], *([None, *row] for row in WIDE)]),
    "workbook, two sheets": as_xlsx([HEAD, *rows_of("A 1")], split_over_two_sheets),
    "workbook, no addresses": repacked(as_xlsx([HEAD, *ROWS]), lambda xml: re.sub(rb' r="\w+"', b"", xml)),
    "workbook, prefixed": repacked(
        as_xlsx([HEAD, *ROWS]), lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x=")
    ),
}


@pytest.mark.parametrize("name", VARIANTS)
def test_a_variant_reads_like_the_clean_sheet(name):
    assert read(VARIANTS[name]) == {(pair, key, member): value for pair, member, key, value in ROWS}


@pytest.mark.parametrize(("name", "encoding"), [("Пара 1", "cp1251"), ("№1", "cp1251"), ("Räder 1", "cp1252")])
def test_names_survive_a_code_page_and_the_guess_is_told(name, encoding):
    sheet = parse_measurements(as_csv([HEAD, *rows_of(name)], encoding=encoding))
    assert sheet.pair_ids == [name]
    assert encoding[2:] in sheet.notes[0]


def test_an_accent_saved_apart_from_its_letter_makes_no_second_pair():
    rows = rows_of("Räder")[:6] + rows_of("Ra\u0308der")[6:]
    assert parse_measurements(as_csv([HEAD, *rows])).pair_ids == ["Räder"]


def test_what_is_not_read_is_told():
    notes = " ".join(
        parse_measurements(VARIANTS["extra columns"]).notes + parse_measurements(VARIANTS["workbook, two sheets"]).notes
    )
    assert '"note"' in notes
    assert '"Remarks"' in notes


def test_all_bad_rows_are_named_at_once():
    bad = [
        (["B", "pinion", "F_rx", 1], 'C: Unknown indicator "F_rx". The guide'),
        (["B", "shaft", "F_r", 1], 'B: Unknown member "shaft"'),
        (["B", "pinion", "f_a", 1], "B: f_a belongs to the pair, not to the pinion"),
        (["B", "wheel", "T1", 1], "B: T1 belongs to the pinion, not to the wheel"),
        (["B", "", "F_p", 1], "B: F_p belongs to the pinion or the wheel, and the member is missing"),
        (["B", "pair", "f_x", "nan"], 'D: "nan" is not a finite number'),
        (["B", "pair", "f_y", "1e999"], "D: "),
        (["B", "pair", "f_a", ""], "D: The value is missing"),
        (["B", "wheel", "F_r", -3], "D: A runout cannot be negative"),
        (["B", "wheel", "F_c", "0.02 mm"], "D: "),
        (["B", "wheel", "T", "1,250"], 'D: "1,250" may mean 1.25 or 1250'),
        (["", "wheel", "T", 1], "A: The pair's id is missing"),
        (["a 1", "wheel", "T", 1], 'D: Duplicate: T of the wheel of "A 1" is also in row 11'),
    ]
    found = problems(as_csv([HEAD, *ROWS, *(row for row, _ in bad)]))
    assert len(found) == len(bad)
    for number, (line, (_, words)) in enumerate(zip(found, bad, strict=True), len(ROWS) + 2):
        assert line.startswith(f"Row {number}, column {words}")


def show_millimeters(book):
    book.active["D2"].number_format = '0.000" mm"'


def with_cell(value):
    return as_xlsx([HEAD[:2] + KEYS, *WIDE], lambda book: book.active.__setitem__("D3", value))


CLEAN = as_csv([HEAD, *ROWS])
REFUSED = {
    "empty": (b"", "is empty"),
    "header alone": (as_csv([HEAD]), "no values"),
    "no header": (as_csv(ROWS), "No header"),
    "column missing": (as_csv([HEAD[:3], *ROWS], ";"), "Row 1: the header has no column value_um"),
    "column twice": (as_csv([[*HEAD, "value_um"], *ROWS]), "Row 1, column E: A second column"),
    "millimeters": (as_csv([[*HEAD[:3], "value_mm"], *ROWS]), "Row 1, column D.*another unit"),
    "unit column": (as_csv([[*HEAD, "unit"], [*ROWS[0], "mm"]]), "Row 2, column E.*not µm"),
    "bare decimal comma": (CLEAN + b"B,wheel,T,12,5\n", 'Row 26, column D: "12,5" may be one value'),
    "point among commas": (as_csv([HEAD, *written(ROWS, comma), ["B", "pair", "f_a", "1.250"]], ";"), "Row 26.*1250"),
    "open quote": (as_csv([[*HEAD, "note"]]) + b'B,wheel,T,1,"5 inch\n' + as_csv(ROWS), "Row 2: A quotation mark"),
    "above the header": (as_csv([ROWS[0], HEAD, *ROWS[1:]]), "Row 1: This looks like a measurement"),
    "footer": (CLEAN + b"Signed\n", "Row 26, column C: The indicator is missing"),
    "lost beta": (CLEAN + b"B,wheel,F?,1\n", "write F_beta"),
    "misspelled column": (
        as_csv([[*HEAD[:2], *KEYS, "F_pz"], *([*row, 1] for row in WIDE)]),
        "Row 1, column J: Unknown indicator",
    ),
    "row of units": (as_csv([HEAD[:2] + KEYS, ["", "", "µm", "mm"], *WIDE]), "Row 2, column D.*another unit"),
    "unit in a title": (as_csv([["All values in mm"], HEAD[:2] + KEYS, *WIDE]), "Row 1, column A.*another unit"),
    "unit in a format": (as_xlsx([HEAD, *ROWS], show_millimeters), "Row 2, column D.*shown as mm"),
    "wordy column": (as_csv([[*HEAD[:2], *KEYS, "ΔF_r max"], *([*row, 1] for row in WIDE)]), "Unknown indicator"),
    "no heading": (as_csv([[*HEAD[:2], "", *KEYS[1:]], *WIDE]), "Row 1, column C.*no heading"),
    "single pitch": (as_csv([HEAD, ROWS[0], ["1", "wheel", "f_p", 45]]), "Row 3.*Write f_pt"),
    "comma into a note": (as_csv([[*HEAD, "note"], ["1", "wheel", "F_beta", 10, 9]]), 'Row 2, column D: "10,9"'),
    "other delimiter": (as_csv([HEAD[:2] + KEYS, *WIDE, ["B;pinion;400"]]), "Row 8: This row is no measurement"),
    "broken id": (as_xlsx([HEAD, *rows_of("#REF!")]), "Row 2, column A.*#REF!"),
    "lowered twin": (CLEAN.lower() + b"b,wheel,f_i,1\n", "Row 26, column C.*F_i or f_i"),
    "raised twin": (CLEAN + b"B,pair,F_IO,1\n", "Row 26, column C.*F_io or f_io"),
    "date": (with_cell(datetime.date(2024, 5, 12)), "Row 3, column D.*2024-05-12"),
    "error cell": (with_cell("#DIV/0!"), "Row 3, column D.*#DIV/0!"),
    "formula": (with_cell("=1+1"), "Row 3, column D.*formula without a saved result"),
    "truth value": (with_cell(True), "Row 3, column D.*TRUE"),
    "cut workbook": (as_xlsx([HEAD, *ROWS])[:900], "damaged"),
    "entities": (repacked(as_xlsx([HEAD]), lambda xml: b'<!DOCTYPE a [<!ENTITY b "c">]>' + xml), "damaged"),
    "cut old workbook": (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
    "picture": (b"\x89PNG\r\n\x1a\n\x00\x00\x00\r", "not text"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refusals(name):
    raw, words = REFUSED[name]
    assert re.search(words, problems(raw)[0])


def test_case_tells_the_twins_apart_where_the_sheet_keeps_it():
    twins = b"B,wheel,F_i,1\nB,wheel,f_i,2\nB,pair,Tooth-to-tooth error of the pair,3\n"
    found = read(CLEAN + twins)
    assert [found["B", key, member] for key, member in (("F_i", "wheel"), ("f_i", "wheel"), ("f_io", "pair"))] == [
        1,
        2,
        3,
    ]
    assert read(CLEAN + b"B,wheel,f_i,2\n")["B", "f_i", "wheel"] == 2


def test_limits():
    assert "at most 10 MB" in problems(CLEAN + b"\n" * 10 * 1024**2)[0]
    full = as_csv([HEAD, *([n, "pair", "f_a", 1] for n in range(200_000))])
    assert len(parse_measurements(full).pair_ids) == 200_000
    assert "200,000" in problems(full + b"x,pair,f_a,1\n")[0]
    rows = b"<row><c><v>1</v></c></row>" * 200_200 + b"</sheetData>"
    assert "200,000" in problems(repacked(as_xlsx([HEAD]), lambda xml: xml.replace(b"</sheetData>", rows)))[0]
    with zipfile.ZipFile(
        file := io.BytesIO(as_xlsx([HEAD, *ROWS])), "a", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as book:
        for part in range(21):
            book.writestr(f"xl/media/{part}", bytes(10 * 1024**2))
    assert "more than 200 MB" in problems(file.getvalue())[0]
