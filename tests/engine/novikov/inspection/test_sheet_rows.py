"""Rows that are no pairs, rows by tooth and flank, and quantities that have no limits."""

import pytest
from pytest import approx

from engine.novikov.inspection import judge, parse_measurements
from tests.helpers.designs import accuracy_design
from tests.helpers.sheets import HEAD, as_csv, problems, read, rows_of

PAIRS = [["pair_id", "F_r1", "F_r2"], ["A", 40, 50], ["B", 45, 55]]
BY_TOOTH = ["pair_id", "member", "flank", "tooth"]


def about(rows):
    return judge(accuracy_design(), parse_measurements(as_csv(rows))).summary()


@pytest.mark.parametrize(
    "label",
    [
        *("Total", "Grand total:", "MEAN", "Average (n=2)", "Max.", "Std. dev.", "Σ", "B Total", "Mean of B"),
        *("Upper limit, µm", "Tolerance, grade 7", "Итого по партии", "Среднее значение", "Макс.", "Допуск"),
        *("Разом", "Середнє", "Найбільше", "Summe", "Mittelwert", "Obere Toleranz"),
        *("Total (2)", "Ave.", "SD", "UTL", "Grade 7"),
    ],
)
def test_a_summary_row_is_no_pair(label):
    summary = about([*PAIRS, [label, 45, "#DIV/0!"]])
    assert [pair["pair_id"] for pair in summary["pairs"]] == ["A", "B"]
    assert f'"{label}" in row 4' in summary["notes"][0]


@pytest.mark.parametrize("name", ["Max 1", "Max B", "Max (B)", "Total-7", "Summer", "Minsk", "N", "Pair", "Lot 7"])
def test_a_pair_may_have_a_name_like_a_summarys(name):
    assert read(as_csv([*PAIRS, [name, 85, 105]]))[name, "F_r", "wheel"] == 105


def test_a_summarys_label_may_stand_beside_the_ids():
    rows = [["No.", "pair_id", "member", "F_r"], ["Limit", "", "", 63], [1, "A", "wheel", 40], [2, "A", "mean", 99]]
    assert read(as_csv(rows)) == {("A", "F_r", "wheel"): 40}


def test_the_worst_tooth_is_judged_and_other_quantities_are_left_out():
    teeth = [["left", 1, 14, 5, -12], ["left", 12, 16, 6, -14], ["right", 1, 11, 4, 9], ["right", 12, 13, 4, 40]]
    summary = about([[*BY_TOOTH, "Fβ", "ffβ", "fHβ, µm"], *(["P", "pinion", *tooth] for tooth in teeth)])
    assert [(each["indicator"], each["value"]) for each in summary["pairs"][0]["values"]] == [("F_beta", 16)]
    assert "worst against its limit" in summary["notes"][0]
    assert '"ffβ", "fHβ, µm"' in summary["notes"][1]


def test_teeth_in_a_row_a_value():
    rows = [["P", "wheel", "f_pt", value, tooth] for tooth, value in enumerate([12, -31, 30])]
    assert read(as_csv([[*HEAD, "Zahn"], *rows])) == {("P", "f_pt", "wheel"): -31}


@pytest.mark.parametrize(
    ("shifts", "worst", "verdict", "finest"),
    [
        ([-100, 45], 45, "fail", 8),
        ([45, -100], 45, "fail", 8),
        ([-110, 39], -110, "fail", 8),
        ([-76, 29.5], 29.5, "pass", 7),
    ],
)
def test_the_worst_is_against_the_limit_on_its_own_side(shifts, worst, verdict, finest):
    """The wheel's T passes from −105 to 40 at grade 7, and from −75 to 30 at grade 6."""
    pair = about([[*BY_TOOTH, "T"], *(["P", "wheel", "", n, shift] for n, shift in enumerate(shifts))])["pairs"][0]
    assert (pair["values"][0]["value"], pair["values"][0]["verdict"], pair["finest_grade"]) == (worst, verdict, finest)


def test_the_error_sum_spans_all_teeth():
    rows = [["pair_id", "tooth", "T1", "T2", "f_a"], ["P", 1, -50, 30, 10], ["P", 2, 20, -60], ["Q", 1, 5, 6, 7]]
    sums = [pair["position"]["error_sums"] for pair in about(rows)["pairs"]]
    assert sums == [approx([-120, -40, 40]), approx([4, 4, 4])]


def test_a_gears_own_summary_rows():
    rows = [[1, 5, ""], ["total", 6, 70], [2, 6, ""], ["mean", 5.5, ""], ["Tol.", 99, 99], ["max", 8, ""]]
    raw = as_csv([[*BY_TOOTH, "F_beta", "F_p"], *(["P", "pinion", "", *row] for row in rows)])
    assert read(raw) == {("P", "F_beta", "pinion"): 8, ("P", "F_p", "pinion"): 70}


def test_the_same_tooth_twice_is_a_duplicate():
    rows = [["P", "pinion", flank, 1, 5] for flank in ("left", "right", "Right")]
    assert problems(as_csv([[*BY_TOOTH, "Fβ"], *rows])) == [
        'Row 4, column E: Duplicate: F_beta of the pinion of "P" is also in row 3.'
    ]


def test_the_same_indicator_in_two_columns_is_a_duplicate():
    assert problems(as_csv([["pair_id", "F_r1", "Fr1"], ["A", 5, 99]]))[0].endswith("is also in this row.")


def test_the_readings_of_a_cumulative_error_are_not_taken_for_it():
    rows = [["P", "pinion", "left", tooth, reading] for tooth, reading in enumerate([40, -40])]
    assert "greatest less the least" in problems(as_csv([[*BY_TOOTH, "Fp"], *rows]))[0]


def test_fp_beside_Fp_is_the_single_pitch_error():
    raw = as_csv([[*BY_TOOTH, "fp", "Fp"], ["P", "pinion", "left", "", -25, 40]])
    assert read(raw) == {("P", "f_pt", "pinion"): -25, ("P", "F_p", "pinion"): 40}


@pytest.mark.parametrize("name", ["fHα", "Fα", "ffa", "fHb", "ff?", "Fi''", 'fi"', "Fpk", "fu", "Helix slope error"])
def test_a_known_quantity_is_left_out_with_a_note(name):
    sheet = parse_measurements(as_csv([HEAD, *rows_of("A"), ["A", "wheel", name, 999]]))
    assert (sheet.values.max(), len(sheet.notes)) == (70.5, 1)
    assert name.rstrip('"') in sheet.notes[0]


@pytest.mark.parametrize("name", ["fHβx", "F_rx", "fgβ", "fH?x", "Helix twist error"])
def test_no_message_offers_another_quantity(name):
    (message,) = problems(as_csv([HEAD, ["A", "wheel", name, 9]]))
    assert message.endswith(f'"{name}". The guide in the XLSX template lists the indicators.')
