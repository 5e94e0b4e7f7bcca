"""The solver on exact flanks, against closed forms, plain sums and its own finer grids."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize

import engine
from engine.contact.elastic import pivoting
from engine.contact.elastic.helicoid import HelicoidCells
from engine.contact.elastic.pressure import Load, solve_pressure
from engine.contact.hertz import hertz_ellipse
from engine.novikov.capacity.elastic import elastic_flanks
from engine.novikov.elastic.analysis import OutsideMethodError, face_factor, solve_endless, solve_running_in
from engine.novikov.elastic.flanks import FOOT, HEAD
from engine.novikov.elastic.grid import COARSE, FINE, NORMAL, Resolution, make_grid
from tests.helpers.designs import novikov_pair

PAIR = engine.novikov.build_pairs(novikov_pair())[0]
FLANKS = elastic_flanks(PAIR)
ALLOWABLE = Load("peak", 594)


def nominal_contact(line):
    """Its arc length on the pinion and its place along the axis, from the rack's geometry."""
    (radii, _), turns = PAIR.mesh.contact_turns()
    index = (HEAD, FOOT).index(line)
    return float(FLANKS.profiles[0].length_at(radii[index])), turns[index] / FLANKS.twist, radii[index]


def relative_radii(line):
    """The principal ones, from differences of the gap in the flank's tangent plane."""
    _, z, radius = nominal_contact(line)
    profile = FLANKS.profiles[0]

    def point(radius, z):
        angle = profile.angle(radius) + FLANKS.twist * z
        return np.array([radius * np.sin(angle), radius * np.cos(angle), z])

    steps, here = np.diag([2e-3, 2e-2]), np.array([radius, z])
    lever = FLANKS.levers(1, FLANKS.meet(*here).mate_radii)[0]
    hessian = [
        [
            sum(i * j * FLANKS.meet(*(here + (i * a + j * b) / 2)).lags for i in (1, -1) for j in (1, -1)) * lever
            for a in steps
        ]
        for b in steps
    ]
    tangents = np.array([point(*(here + step / 2)) - point(*(here - step / 2)) for step in steps])
    return 1 / np.sort(np.linalg.eigvals(np.linalg.solve(tangents @ tangents.T, hessian)))


@pytest.mark.parametrize(("line", "radii"), [(FOOT, (90.46, 7.943)), (HEAD, (76.48, 9.874))])
def test_the_flanks_are_conjugate_at_both_contacts(line, radii):
    _, z, radius = nominal_contact(line)
    assert FLANKS.meet(radius, z).lags == pytest.approx(0, abs=1e-9)
    assert relative_radii(line) == pytest.approx(radii, rel=2e-3)


@pytest.mark.parametrize("peak", [10, 100])
def test_a_light_load_gives_hertzs_peak_on_both_lines(peak):
    grid = make_grid(FLANKS, peak, 0, replace(NORMAL, bending=0))
    field = solve_pressure(
        [grid.tooth(grid.gaps)[0]], Load("peak", peak), (grid.gaps <= np.quantile(grid.gaps, 0.1)).astype(np.int8)
    )
    for line in (FOOT, HEAD):
        own = field.pressure * (grid.lines == line)
        hertz = hertz_ellipse(*(0.5 / relative_radii(line)), own @ grid.areas, FLANKS.modulus)
        assert own.max() == pytest.approx(hertz.pressure, rel=0.01)


def test_a_skewed_cell_moves_its_neighbors_as_a_plain_integral_does():
    cells = HelicoidCells(
        np.array([50.0, 50.02]), np.array([0.0, 2e-4]), np.full(2, 0.5), np.full(2, 0.022), 0.07, 0.008
    )
    up, along = cells.sides[..., 0]
    for apart, row in ((1, 0), (0, 1), (-1, 1), (6, 1)):
        turn = cells.angles[row] + cells.twist * apart * cells.length
        target = np.array(
            [cells.radii[row] * math.sin(turn), cells.radii[row] * math.cos(turn) - 50, apart * cells.length]
        )
        mean = integrate.dblquad(
            lambda a, b, to=target: 1 / np.linalg.norm(to - a * up - b * along), -0.5, 0.5, -0.5, 0.5
        )[0]
        assert cells.inverse_distances(np.array([apart]))[0, 0, row] == pytest.approx(mean, rel=3e-3)


def test_the_field_is_the_least_energy_one():
    """Against non-negative least squares, with a compliance that is made symmetric."""
    grid = make_grid(FLANKS, 594, 0, Resolution(10, 0.2))
    tooth = grid.tooth(grid.gaps)[0]
    field = solve_pressure([tooth], ALLOWABLE, (grid.gaps < 5e-4).astype(np.int8))
    by_force = tooth.compliance(np.arange(len(grid.gaps))) / grid.areas[:, None]
    factor = np.linalg.cholesky((by_force + by_force.T) / 2)
    forces = optimize.nnls(factor.T, np.linalg.solve(factor, field.windup * tooth.levers - tooth.gaps))[0]
    assert field.pressure == pytest.approx(forces / grid.areas, abs=0.01 * 594)


@pytest.mark.parametrize("teeth", [(10, 36), (23, 24), (6, 150)])
def test_the_forces_balance_the_torque_on_both_gears(teeth):
    flanks = elastic_flanks(engine.novikov.build_pairs(novikov_pair(teeth))[0])
    grid = make_grid(flanks, 600, 0, NORMAL)
    field = solve_pressure([grid.tooth(grid.gaps)[0]], Load("torque", 500), (grid.gaps < 5e-4).astype(np.int8))
    # The force of each cell is its pressure on the area vector, from the cell's own sides.
    area = np.cross(*grid.helicoid.sides[..., grid.rows], axis=0) * field.pressure
    radii, angles, turns = grid.helicoid.radii[grid.rows], grid.helicoid.angles[grid.rows], flanks.twist * grid.z
    place, force = 1j * radii * np.exp(-1j * (angles + turns)), (area[0] + 1j * area[1]) * np.exp(-1j * turns)
    about_pinion, about_wheel = (
        abs((np.conj(place - axis) * force).imag.sum()) for axis in (0, 1j * flanks.center_distance)
    )
    assert about_pinion == pytest.approx(500, rel=1e-3)
    assert about_wheel == pytest.approx(500 * flanks.ratio, rel=0.01)


def test_the_grid_has_converged():
    normal, fine = (solve_endless(FLANKS, ALLOWABLE, resolution=each).torque for each in (NORMAL, FINE))
    assert normal == pytest.approx(fine, rel=0.02)
    normal, fine = (
        solve_running_in(FLANKS, ALLOWABLE, "ideal", [0.001], each)[-1].torque_at(594) for each in (NORMAL, FINE)
    )
    assert normal == pytest.approx(fine, rel=0.04)


def test_worn_flanks_give_their_own_peak_again_and_a_higher_one_when_they_are_closed():
    state = solve_running_in(FLANKS, ALLOWABLE, "archard", [0.004])[-1]
    load, closed = Load("torque", state.torque), replace(FLANKS, center_distance=FLANKS.center_distance - 0.002)
    assert state.depth == pytest.approx(0.004, rel=0.01)
    assert solve_endless(FLANKS, load, state).peak == pytest.approx(594, rel=0.01)
    assert solve_endless(closed, load, state).peak == pytest.approx(1.38 * 594, rel=0.08)


def test_the_ends_of_a_face_matter_less_the_wider_it_is():
    state = solve_endless(FLANKS, ALLOWABLE)
    one, three, twelve, short = (
        face_factor(FLANKS, state, state.torque, pitches, COARSE) for pitches in (1, 3, 12, 1.5)
    )
    assert 1.06 > one > three > twelve > 0.995 and one > 1.02
    # Half a pitch more adds load, and at times no contact: Hertz's peak goes with the cube root.
    assert short == pytest.approx(1.5 ** (1 / 3), rel=0.05)
    with pytest.raises(OutsideMethodError, match="no contact"):
        face_factor(FLANKS, state, state.torque, 0.2, COARSE)


def test_a_solve_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(pivoting, "MAX_STEPS", 1)
    with pytest.raises(engine.DesignError, match="did not converge"):
        engine.analyze(engine.example_designs()["novikov-10-36-elastic"])
    summary = engine.analyze(novikov_pair()).summary()
    assert summary["computed"] is None and any("could not be checked" in text for text in summary["warnings"])
