"""Verdicts on measured pairs, and the files that carry them."""

import csv
import io
import json

import openpyxl
import pytest
from pytest import approx

import engine
from dashapp.cli import main
from dashapp.export import export
from engine.novikov.inspection import judge, parse_measurements
from engine.novikov.inspection.template import example_sheet
from tests.helpers.designs import accuracy_design
from tests.helpers.sheets import GOOD, HEAD, as_csv, long_rows, rows_of


def judged(members, **sections):
    sheet = parse_measurements(as_csv([HEAD, *rows_of("1", members)]))
    return judge(accuracy_design(**sections), sheet).summary()["pairs"][0]


def good(**changes):
    members = {member: values | changes.get(member, {}) for member, values in GOOD.items()}
    return {
        member: {key: value for key, value in values.items() if value is not None} for member, values in members.items()
    }


@pytest.fixture
def files(tmp_path):
    (tmp_path / "design.toml").write_text(engine.dump_design(accuracy_design()))
    return str(tmp_path / "design.toml"), tmp_path / "sheet.csv"


def test_the_papers_three_pairs():
    pairs = judge(accuracy_design(accuracy={"grade": 8}), parse_measurements(example_sheet())).summary()["pairs"][:3]
    failed = [
        [(each["indicator"], each["member"]) for each in pair["values"] if each["verdict"] == "fail"] for pair in pairs
    ]
    assert failed == [[("f_y", "pair")], [("f_y", "pair")], [("T", "wheel")]]
    assert [pair["finest_grade"] for pair in pairs] == [None] * 3
    bands = [length for pair in pairs for length in pair["position"]["band_distances"]]
    assert bands == approx([8.80, 10.88, 13.04, 8.07, 9.56, 11.08, 14.57, 16.16, 17.83], abs=0.005)


def test_a_good_pair():
    pair = judged(GOOD)
    assert (pair["verdict"], set(pair["norms"].values()), pair["finest_grade"]) == ("pass", {"pass"}, 7)
    shares = {(each["indicator"], each["member"]): each["share"] for each in pair["values"]}
    assert [shares["T", "pinion"], shares["T", "wheel"], shares["f_a", "pair"]] == approx([20 / 80, 10 / 40, 30 / 72])
    assert pair["position"]["error_sums"] == approx([20 - 52.25, 20, 20 + 52.25])
    assert pair["position"]["counted_as_zero"] == ["f_f1", "f_f2"]


@pytest.mark.parametrize(("shift", "verdict"), [(40, "pass"), (40.01, "fail"), (-105, "pass"), (-105.01, "fail")])
def test_a_value_on_its_limit_passes(shift, verdict):
    pair = judged(good(wheel={"T": shift}))
    assert (pair["verdict"], pair["norms"]["backlash"], pair["norms"]["contact"]) == (verdict, verdict, "pass")


@pytest.mark.parametrize(
    ("changes", "sections", "norm", "verdict"),
    [
        ({"wheel": {"F_p": None}}, {}, "kinematic", "incomplete"),
        ({"wheel": {"F_p": None, "F_r": 81}}, {}, "kinematic", "fail"),
        ({"wheel": {"F_p": None}, "pair": {"F_io": 100}}, {}, "kinematic", "pass"),
        ({"wheel": {"F_p": None, "F_vw": 9}, "pinion": {"F_vw": 9}}, {}, "kinematic", "pass"),
        (
            {"wheel": {"F_p": None, "F_vw": 9}, "pinion": {"F_vw": 9}},
            {"accuracy": {"source": "gost"}},
            "kinematic",
            "incomplete",
        ),
        ({"wheel": {"f_pt": None, "f_zz": 1}, "pinion": {"f_zz": 1}}, {}, "smoothness", "incomplete"),
        ({"wheel": {"F_beta": None}}, {}, "contact", "incomplete"),
        ({"wheel": {"F_beta": None}, "pair": {"f_y": 3}}, {}, "contact", "pass"),
        ({"wheel": {"f_f": 99}}, {}, "contact", "pass"),
    ],
)
def test_a_norm_needs_a_whole_complex_with_limits(changes, sections, norm, verdict):
    pair = judged(good(**changes), **sections)
    assert (pair["norms"][norm], pair["verdict"]) == (verdict, verdict)


def test_values_without_a_limit_meet_no_grade():
    pair = judged({"wheel": {"T_w": 5, "f_rda": 2}})
    assert (pair["verdict"], pair["finest_grade"], pair["position"]) == ("incomplete", None, None)


def test_a_pair_within_its_grade_can_leave_the_zone():
    pair = judged(good(pinion={"T": -80, "f_f": 2}, wheel={"T": -105, "f_f": -3}, pair={"f_a": 72}))
    assert (pair["verdict"], pair["position"]["in_zone"]) == ("pass", False)
    assert pair["position"]["error_sums"][0] == approx(-257 - 52.25 - 5 * 0.45399)


def test_a_typed_zone_does_not_hide_an_overload():
    design = accuracy_design(load={"normal_force": 900_000}, zone={"low": -299, "high": 299})
    verdict = judge(design, parse_measurements(as_csv([HEAD, *rows_of("1")]))).verdict
    assert (verdict.level, "No zone at this load" in verdict.text) == ("caution", True)


def test_many_pairs_at_once_are_judged_as_each_alone():
    rows, design = long_rows(240), accuracy_design()
    together = judge(design, parse_measurements(as_csv(rows))).summary()["pairs"]
    alone = [judge(design, parse_measurements(as_csv([HEAD, *rows[n : n + 12]]))) for n in range(1, 241, 12)]
    assert together == [each.summary()["pairs"][0] for each in alone]
    assert {pair["verdict"] for pair in together} == {"pass", "fail"}


def test_the_command(files, capsys):
    design, sheet = files
    sheet.write_bytes(example_sheet())
    assert main(["inspect", design, str(sheet), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["counts"] == {"pass": 2, "incomplete": 1, "fail": 3}
    assert main(["inspect", design, str(sheet)]) == 0
    assert "Made up 1: pass; finest grade met: 5" in capsys.readouterr().out
    assert main(["inspect", design, str(sheet), "-o", str(sheet)]) == 2
    assert sheet.read_bytes() == example_sheet()
    sheet.write_bytes(as_csv([HEAD, ["1", "pair", "f_a", "x"], ["1", "pair", "f_q", 1]]))
    assert main(["inspect", design, str(sheet)]) == 2
    assert main(["inspect", "engine/examples/bevel-15-30.toml", str(sheet)]) == 2
    errors = capsys.readouterr().err
    assert all(words in errors for words in ("Row 2, column D", "Row 3, column C", '"tolerances" design'))


def test_text_from_a_sheet_stays_text_in_the_result(files):
    (design, sheet), names = files, ["=1+1", "@SUM(A1)", "+7", "#N/A", "<b>x</b>"]
    sheet.write_bytes(as_csv([HEAD, *(row for name in names for row in rows_of(name))]))
    for suffix in (".xlsx", ".csv"):
        assert main(["inspect", design, str(sheet), "-o", str(sheet.with_name(f"result{suffix}"))]) == 0
    cells = openpyxl.load_workbook(sheet.with_name("result.xlsx"))["Pairs"]["A"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]
    rows = list(csv.DictReader(sheet.with_name("result.csv").read_text("utf-8-sig").splitlines()))
    assert [row["Pair"] for row in rows] == ["'=1+1", "'@SUM(A1)", "'+7", "#N/A", "<b>x</b>"]
    assert "unverified" in rows[0]["Notes on the whole sheet"]
    assert (rows[0]["Verdict"], rows[0]["T1, µm"], rows[0]["T1, % used"]) == ("pass", "-20.0", "25.0")


def test_both_templates_pass_once_they_are_filled_in():
    design = accuracy_design()
    book = openpyxl.load_workbook(io.BytesIO(export(design, ".xlsx", "template")))
    for row in book["Measurements"].iter_rows(min_row=2):
        for cell in row[7:] if row[1].value == "pair" else row[2:7]:
            cell.value = 1
    book.save(file := io.BytesIO())
    for raw in (file.getvalue(), export(design, ".csv", "template").replace(b",,", b",1,")):
        assert {pair["verdict"] for pair in judge(design, parse_measurements(raw)).summary()["pairs"]} == {"pass"}


def test_exported_tolerances_name_the_source_of_each_cell():
    design = accuracy_design(gears={"normal_module": 5})
    rows = list(csv.DictReader(export(design, ".csv", "tolerances").decode("utf-8-sig").splitlines()))
    profile = next(row for row in rows if row["Symbol"] == "f_f")
    assert [profile[f"Source, grade {grade}"] for grade in (6, 7)] == ["extrapolated, not a standard", "no limit"]
    assert float(profile["Grade 6, µm"]) == approx((140**0.5 + 5) / 4)
    book = openpyxl.load_workbook(io.BytesIO(export(design, ".xlsx")))
    assert "unverified" in book["Tolerance table"]["M2"].value


@pytest.mark.parametrize("part", ["contact-angle", "histogram", "kinematic-error", "spectrum"])
def test_curves_export(part):
    rows = list(csv.reader(export(accuracy_design(errors={"skew": 5}), ".csv", part).decode("utf-8-sig").splitlines()))
    first = [float(row[0]) for row in rows[1:]]
    assert len(first) >= 6
    assert first == sorted(first)
