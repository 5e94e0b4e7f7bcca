import csv

import openpyxl
import pytest

import engine
from dashapp.cli import main
from tests.helpers.designs import EXAMPLE, novikov_pair

FORMULA = '=HYPERLINK("x","Пара")'


def exported(tmp_path, design, name, *options):
    (tmp_path / "in.toml").write_text(engine.dump_design(design), encoding="utf-8")
    status = main(["export", str(tmp_path / "in.toml"), "-o", str(tmp_path / name), *options])
    return status, tmp_path / name


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_csv_holds_the_results_in_full_and_no_formula(tmp_path):
    design = novikov_pair(name=FORMULA)
    status, path = exported(tmp_path, design, "out.CSV")
    values = {(row["Quantity"], row["Column"]): row["Value"] for row in rows_of(path)}
    assert status == 0
    assert float(values["Capacity in contact", "Novikov"]) == engine.analyze(design).capacity.contact
    assert values["Name", ""] == values["name", ""] == f"'{FORMULA}"
    assert "not a rating" in values["Model", ""]


@pytest.mark.parametrize("design", [EXAMPLE, novikov_pair((6, 6)), engine.example_designs()["novikov-10-36"]])
def test_xlsx_has_a_sheet_a_table_and_no_formula(tmp_path, design):
    book = openpyxl.load_workbook(exported(tmp_path, engine.change_design(design, {"name": FORMULA}), "out.xlsx")[1])
    tables = engine.analyze(design).tables()
    assert len(book.worksheets) == len(tables) + 2
    for sheet, table in zip(book, tables, strict=False):
        assert [row[3].value for row in sheet.iter_rows(min_row=2)] == pytest.approx(
            [row.values[0] for row in table.rows]
        )
    assert book["Notes"]["D2"].value == FORMULA
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


def test_surfaces_export_with_empty_cells_and_their_reason(tmp_path):
    rows = {
        (row["z1"], row["z2"]): row
        for row in rows_of(exported(tmp_path, novikov_pair(), "s.csv", "--part", "surfaces")[1])
    }
    assert len(rows) == 150**2
    assert float(rows["10", "36"]["Novikov t_F, MPa"]) == pytest.approx(engine.analyze(novikov_pair()).capacity.bending)
    assert all((row["Ratio, limiting"] == "") == bool(row["Masked because"]) for row in rows.values())
    own, notes = rows["10", "36"], " ".join(row["Notes on the whole sheet"] for row in rows.values())
    assert float(own["Formula over computed t_H"]) == pytest.approx(
        float(own["Novikov t_H, MPa"]) / float(own["Novikov t_H computed, MPa"]), rel=1e-3
    )
    assert "The paper's formula overstates" in notes and "The fit's error" in notes


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("out.txt", (), ".csv, .xlsx"),
        ("out.csv", ("--part", "hub"), "tables, surfaces, pair"),
        ("no/out.csv", (), "Cannot write"),
    ],
)
def test_a_bad_target_exits_with_2_and_writes_nothing(tmp_path, capsys, name, options, words):
    status, path = exported(tmp_path, novikov_pair(), name, *options)
    assert (status, path.exists()) == (2, False)
    assert words in capsys.readouterr().err
