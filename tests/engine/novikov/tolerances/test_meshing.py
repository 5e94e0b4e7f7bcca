"""The meshing with errors against a plain SciPy solution, closed forms and brute force."""

import math

import numpy as np
import pytest
from pytest import approx

import engine
from engine.novikov.tolerances.band_distance import angle_from_band_distance, band_distance
from engine.novikov.tolerances.influence import ERRORS
from engine.novikov.tolerances.meshing import LINES, GeneratedFlank, solve_contacts
from engine.novikov.tolerances.pair import HelicalPair
from engine.novikov.tolerances.specimen import errors_of
from tests.helpers.designs import accuracy_design, accuracy_summary
from tests.reference_models.novikov_meshing import plain_contact

SEEDS = range(8)


def random_design(seed):
    rng = np.random.default_rng(seed)
    module, helix = rng.uniform(1.5, 16), rng.uniform(8, 30)
    width = rng.uniform(1.1, 3.5) * math.pi * module / math.sin(math.radians(helix))
    errors = {name: rng.uniform(-1 + name.endswith("runout"), 1) * 3 * module for name in ERRORS}
    return accuracy_design(
        gears={
            "teeth": rng.integers(10, 50, 2).tolist(),
            "normal_module": module,
            "helix_angle": helix,
            "face_width": width,
        },
        load={"normal_force": 100 * module**2},
        rack={"name": ("gost-15023", "gb-12759")[seed % 2]},
        errors=errors | {"runout_phase": rng.uniform(0, 360)},
        production={"draws": 40_000},
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_contacts_with_all_errors_agree_with_the_plain_solution(seed):
    design = random_design(seed)
    pair, errors = HelicalPair.of(design), errors_of(design.errors)
    for s in (1, -1):
        phase = 3.2 * 2 * math.pi / pair.teeth[0]
        ours = solve_contacts(pair, errors, s, np.array([s * pair.lead / 2 + 3 * pair.axial_pitch]), phase)
        found = np.concatenate([*ours.angles, ours.advance, ours.tangency.point[2]])
        assert found == approx(plain_contact(pair, errors, s, 3, phase), rel=1e-6)


@pytest.mark.parametrize("line", LINES)
def test_the_flank_has_the_derivatives_that_it_claims(line):
    flank = GeneratedFlank(HelicalPair.of(accuracy_design()).arcs, line, 11.5, 0.02, 0.3, 0.3, 4.0, -90.0, 0.1j)
    u, v, step = np.array([0.2, 0.8]), np.array([-30.0, 9.0]), 1e-6
    by_u, by_v = ((flank.jet(u + a, v + b) - flank.jet(u - a, v - b)) / (2 * step) for a, b in np.eye(2) * step)
    assert flank.jet(u, v)[1:] == approx(np.array([by_u[0], by_v[0], by_u[1], by_v[1], by_v[2]]), abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_solved_coefficients_agree_with_the_closed_forms(seed):
    result = engine.analyze(random_design(seed))
    summary, pair = result.summary(), result.pair
    # The closed forms leave out the contact's offset from the pitch point, which counts on a narrow face.
    offset = 2.5 * pair.arcs.contact_height / math.tan(pair.arcs.contact_angle) / pair.face_width
    for name, own in summary["influence"].items():
        assert own["solved"]["position"] == approx(own["closed_form"]["position"], rel=1e-3, abs=1e-6)
        allowed = offset if name in ("non_parallelism", "skew", "helix") else 1e-3
        assert own["solved"]["wheel_angle"] == approx(own["closed_form"]["wheel_angle"], rel=allowed)
    lag = {name: own["solved"]["two_point"] for name, own in summary["influence"].items()}
    assert [lag[name] for name in ERRORS[:5]] == approx([0] * 5, abs=1e-9)
    assert lag["profile"] == approx(1 / pair.normal_lever, rel=1e-4)
    assert lag["skew"] == approx(max(map(abs, pair.spacings)) / pair.face_width / pair.radii[1], rel=offset)
    runout, ratio = summary["influence"]["wheel_runout"]["solved"], pair.teeth[0] / pair.teeth[1]
    assert [runout["ratio"], runout["acceleration"]] == approx(
        runout["wheel_angle"] * ratio ** np.array([1, 2]), rel=1e-3
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_the_kinematic_error_is_that_of_solving_every_contact(seed):
    design = random_design(seed)
    result = engine.analyze(design)
    pair, error = result.pair, result.meshing.kinematic
    chosen = np.random.default_rng(seed).choice(len(error.turns), 150)
    turns, line = error.turns[chosen, None, None], LINES[:, None]
    teeth = np.round(turns * pair.teeth[0]) + np.arange(-5, 6)
    places = line * pair.lead / 2 + teeth * pair.axial_pitch
    contacts = solve_contacts(pair, errors_of(design.errors), line, places, 2 * np.pi * turns)
    inside = np.abs(contacts.tangency.point[2]) <= pair.face_width / 2
    expected = 1000 * pair.radii[1] * np.where(inside, contacts.advance, -np.inf).max((1, 2))
    assert error.curve[chosen] == approx(expected, abs=0.01)


def test_runouts_of_equal_gears_add_or_cancel_by_their_phase():
    def amplitude(phase):
        errors = {"pinion_runout": 20, "wheel_runout": 20, "runout_phase": phase}
        summary = accuracy_summary(gears={"teeth": [30, 30]}, errors=errors)
        return summary["specimen"]["solved"]["kinematic_error"]["pinion_amplitude"]

    # The normal's slope in the transverse plane.
    slope = math.degrees(math.atan(math.tan(math.radians(27)) / math.cos(math.radians(11.119))))
    assert amplitude(2 * slope) == approx(0, abs=0.02)
    assert amplitude(2 * slope + 180) == approx(20 / math.cos(math.radians(slope)), rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_at_the_limits_of_the_zone_the_patch_meets_the_ends_of_the_arc(seed):
    design = random_design(seed)
    for side, limit in enumerate(engine.analyze(design).zone):
        errors = {f"errors.{name}": limit / 2 * name.endswith("shift") for name in ERRORS}
        margins = engine.analyze(engine.change_design(design, errors)).summary()["specimen"]["solved"]["margins"]
        assert margins[side] == approx(0, abs=1e-3)
        assert margins[1 - side] > 10


def test_the_drawn_patch_has_the_size_of_the_ellipse():
    specimen = engine.analyze(accuracy_design()).meshing.specimen
    z, height = specimen.outlines()[:, 1, 0]
    assert np.ptp(z) == approx(2 * 14.16 * math.cos(math.radians(11.119)), rel=0.01)
    assert np.ptp(height) == approx(2 * 11.5 * math.sin(math.radians(7.60)) * math.cos(math.radians(27)), rel=0.01)


def test_a_profile_error_opens_the_other_contact_by_its_own_size():
    assert accuracy_summary(errors={"profile": 4})["specimen"]["solved"]["stand_off"] == approx(4, rel=0.01)


def test_the_band_distance_can_be_read_backward():
    arcs = HelicalPair.of(accuracy_design()).arcs
    for angle in np.linspace(arcs.start_angle + 1e-3, arcs.tip_angle - 1e-3, 9):
        assert angle_from_band_distance(arcs, float(band_distance(arcs, angle))) == approx(angle)
    assert accuracy_summary(errors={"band_distance": 16.16})["specimen"]["sum_from_band"] == approx(225, abs=0.5)
    assert "fits no single point" in str(accuracy_summary(errors={"band_distance": 40})["warnings"])
