"""Figures of a separately written model of the same method: within 0.2 %, or the last digit given."""

import math
from functools import cache

import pytest

import engine
from engine.novikov.capacity.design import FilmInputs
from engine.novikov.capacity.film import oil_film
from engine.results.tabulate import look_up
from tests.helpers.designs import novikov_pair

TABLE = engine.example_designs()["novikov-10-36"]
HARD = {"strength.steel": "case-hardened"}
CASES = {
    "table": TABLE,
    "hard": engine.change_design(TABLE, HARD),
    "rack": engine.change_design(TABLE, {"rack.head_angle": 7.5, "gears.helix_angle": 30}),
    "m2.8": engine.change_design(TABLE, HARD | {"sizing.normal_module": 2.8}),
    "m5": engine.change_design(TABLE, HARD | {"sizing.normal_module": 5}),
    "m4": engine.change_design(
        TABLE, HARD | {"sizing": {"normal_module": 4, "center_distance": 100, "face_width": 35}}
    ),
    "23/24": novikov_pair((23, 24)),
    "150/150": novikov_pair((150, 150)),
}
FIGURES = """
rack geometry.rack_gap 0.003015
rack novikov.strongest_helix_angle 35.26
rack novikov.bending_loss_percent 2.57
table novikov.bending_structure 43.857
table involute.contact_structure 56.039
table variants.b.profile_shifts.0 0.450
table variants.b.profile_shifts.1 0.750
table variants.b.contact_shape 0.4220
table variants.b.bending_shapes.0 0.0537
table variants.a.profile_shifts.0 0.350
table variants.a.profile_shifts.1 0.350
table variants.a.bending_shapes.0 0.0653
table variants.a.contact_shape 0.4941
table novikov.bending_shapes.0 0.0736
table variants.d.bending_shapes.0 0.0611
table novikov.contact_capacity 0.4661
table variants.d.contact_capacity 0.6055
table variants.c.contact_capacity 3.916
hard novikov.contact_capacities.run_in 1.316
hard novikov.contact_capacities.hertz 0.2323
m2.8 sizing.center_distance 68.757
m5 sizing.center_distance 122.781
m2.8 sizing.required_width 77.98
m5 sizing.required_width 24.46
m4 sizing.helix_angle 22.63
m4 sizing.required_width 33.97
m4 sizing.utilization 1.04
23/24 ratios.bending 1.177
table geometry.working_pressure_angle 27.857
table geometry.center_distance 23.07525
table geometry.thinning.0 0.07399
table geometry.thinning.1 0.08006
table geometry.tip_radii.0 5.57736
table geometry.head_starts.0 11.03
table geometry.head_ends.0 53.36
table geometry.gap 0.004149
table geometry.profile_radius 7.559
table geometry.length_radius 71.82
table geometry.phase_overlap 0.599
table novikov.form_factors.0 1.403
table novikov.form_factors.1 1.121
150/150 novikov.form_factors.0 1.046
23/24 novikov.contact_capacity 1.818
23/24 novikov.contact_capacities.run_in 1.025
23/24 novikov.contact_capacities.hertz 0.0801
23/24 novikov.bending_capacity 1.692
23/24 involute.contact_capacity 0.2852
23/24 involute.bending_capacity 1.438
hard novikov.as_cut_pressure 1706
hard novikov.arc_use 1.089
table novikov.balanced_helix_angle 19.40
"""


def near(text):
    return pytest.approx(float(text), rel=0.002, abs=0.5 * 10 ** -len(text.partition(".")[2]))


@cache
def summary(case):
    return engine.analyze(CASES[case]).summary()


@cache
def surfaces(model):
    return engine.novikov.capacity_surfaces(novikov_pair(strength={"contact_model": model})).summary()


@pytest.mark.parametrize("line", FIGURES.strip().splitlines())
def test_one_pair(line):
    case, key, value = line.split()
    assert look_up(summary(case), key) == near(value)


@pytest.mark.parametrize(
    ("model", "quantity", "low", "high"),
    [
        ("paper", "bending", "1.00", "1.29"),
        ("paper", "contact", "3.43", "36.2"),
        ("run_in", "contact", "3.25", "3.86"),
        ("paper", "limiting", "1.07", "6.13"),
        ("hertz", "limiting", "0.159", "0.312"),
    ],
)
def test_ranges_of_the_ratios(model, quantity, low, high):
    assert surfaces(model)["ratios"][quantity] == [near(low), near(high)]


def test_counts_of_cells():
    assert surfaces("paper")["series"] == {"heavy": 824, "medium": 1383, "light": 18818}
    assert list(surfaces("paper")["gaps"].values()) == [150**2 - 145**2, 622]


def test_the_film_at_the_papers_least_gap():
    film = oil_film(12e-5, FilmInputs())
    assert math.degrees(film.angles[-1]) == near("1.537")
    assert [film.closed_form.max(), film.integrated.max()] == [near("14.20"), near("13.19")]
    for pressure in (film.closed_form, film.integrated):
        assert pressure[[0, -1]] == pytest.approx(0, abs=1e-6)
        assert pressure[1:-1].min() > 0


@pytest.mark.parametrize(("case", "expected"), [("table", (1.84, 1.60)), ("150/150", (1.54, 1.54))])
def test_finite_elements_have_converged_on_the_reference(case, expected):
    check = engine.novikov.check_root(CASES[case])
    assert check.form_factors == pytest.approx(expected, rel=0.03)
    assert engine.novikov.check_root(CASES[case], element_size=0.05).form_factors == pytest.approx(
        check.form_factors, rel=0.005
    )
    assert check.by_sections == pytest.approx(summary(case)["novikov"]["form_factors"])
