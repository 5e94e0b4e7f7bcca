"""A number that could be a measurement is judged in its right unit, or the sheet is refused."""

import pytest

from tests.helpers.sheets import as_csv, as_xlsx, problems, read

WIDE = [["pair_id", "F_r1", "F_r2"], ["A", 9, 12]]
LONG = "pair_id,member,indicator,value"
TEETH = "pair_id,member,tooth,F_beta / A,pinion,1,5 / "


def sheet(text):
    return text.replace(" / ", "\n").encode()


@pytest.mark.parametrize(
    "title",
    [
        *("Deviations, 0.01 mm", "Отклонения, 0,01 мм", "Werte in 1/100 mm", "Deviations in 0.0001 in"),
        *('Units: .0001"', "Values in tenths", "Errors, 10 µm", "Report (0.01mm)", "Values, 10⁻² mm", "µm x10"),
    ],
)
def test_a_scaled_unit_is_refused(title):
    for rows in ([[title], *WIDE], [["", title], *WIDE], [*WIDE, [title]]):
        assert "fractions of a unit" in problems(as_csv(rows))[0]


@pytest.mark.parametrize("title", ["Module 10 mm", "Module 0.1 mm", "Resolution 0.1 µm", "Deviations, 0.001 mm"])
def test_another_size_in_a_title_changes_nothing(title):
    assert list(read(as_csv([[title], *WIDE])).values()) == [9, 12]


REFUSED = {
    "tab": (as_xlsx(WIDE, lambda book: setattr(book.active, "title", "0.01 mm")), "fractions"),
    "format": (as_xlsx(WIDE, lambda book: setattr(book.active["B2"], "number_format", '0" tenths"')), "format"),
    "merged heading": (
        as_xlsx([[None, "Deviations, 0.01 mm"], *WIDE], lambda book: book.active.merge_cells("B1:C1")),
        "fractions",
    ),
    "merged value": (
        as_xlsx([LONG.split(","), ["A", "pinion", "F_r", 50, 60, 140]], lambda book: book.active.merge_cells("D1:F1")),
        "no heading",
    ),
    "unit in three cells": (as_csv([["Units:", 0.01, "mm"], *WIDE]), "fractions"),
    "row of units": (as_csv([WIDE[0], ["Unit", "0.01 mm", "0.01 mm"], WIDE[1]]), "fractions"),
    **{unit: (sheet(f"{LONG},unit / A,pinion,F_r,9,{unit}"), "Unknown unit") for unit in ("0.01 mm", "tenths", "div")},
    **{
        heading: (sheet(f"{LONG},{heading} / A,pinion,F_r,50,140"), "further readings")
        for heading in ("Value 2", "value right", "actual", "2", "#2", "second run")
    },
    "no heading": (sheet(f"{LONG} / A,pinion,F_r,50.5,140"), "no heading"),
    "fp by tooth": (sheet("pair_id,member,tooth,fp,fHα / A,pinion,1,50,3"), "single pitch"),
    "fp among ISO names": (sheet("pair_id,member,fr,fp,fHα / A,pinion,9,50,3"), "single pitch"),
    "fp alone": (sheet("pair_id,member,fp / A,pinion,50"), "single pitch"),
    **{row: (sheet(TEETH + row), "no tooth") for row in (",,max,40", "A,pinion,total,40", "A,pinion,mean,40")},
    **{row: (sheet(TEETH + row), "beyond all") for row in ("Max,,,40", "A,max,,40", "A,overall,,40")},
    "footer": (as_csv([*WIDE, ["All values in mils"]]), "names a unit"),
    "footer under the teeth": (sheet(TEETH + ",,All values in mils"), "names a unit"),
    "gear beside wheel": (sheet("pair_id,member,F_r / A,wheel,5 / A,gear,6"), "Unknown member"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refused(name):
    raw, words = REFUSED[name]
    assert words in problems(raw)[0]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        (TEETH + "A,pinion,overall,40", {"F_beta pinion": 40}),
        (TEETH + ",,max,5", {"F_beta pinion": 5}),
        (
            "pair_id,member,tooth,F_beta,F_r / A,pinion,1,5 / A,pinion,range,,140",
            {"F_beta pinion": 5, "F_r pinion": 140},
        ),
        (TEETH + ",,2,40 / ,wheel,1,6 / ,,2,7", {"F_beta pinion": 40, "F_beta wheel": 7}),
        ("pair_id,member,Fβ left,Fβ right / A,pinion,5,40", {"F_beta pinion": 40}),
        ("pair_id,member,Fβ лев,Fβ прав,Fp L,Fp R / A,pinion,40,5,6,7", {"F_beta pinion": 40, "F_p pinion": 7}),
        ("pair_id,member,L/R,Z,Fβ / A,pinion,L,1,5 / A,pinion,R,1,6 / A,pinion,R,2,40", {"F_beta pinion": 40}),
        ("pair_id,member,F_r / A,gear,6 / A,pinion,5", {"F_r pinion": 5, "F_r wheel": 6}),
        (f"{LONG},limit,batch / A,pinion,F_r,50,63,7", {"F_r pinion": 50}),
        ("pair_id,F_r1 / A,9 / All values in µm", {"F_r pinion": 9}),
    ],
)
def test_judged(text, values):
    assert read(sheet(text)) == {("A", *slot.split()): value for slot, value in values.items()}
