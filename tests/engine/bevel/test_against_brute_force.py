"""The engine beside the slow model of tests/reference_models/bevel_pair.py."""

import numpy as np
import pytest
from scipy.optimize import brentq, minimize_scalar

import engine
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.hertz.path import solve_path
from tests.helpers.designs import REFERENCE, pair, random_pair, reference
from tests.reference_models.bevel_pair import Oracle

ERRORS = {"pinion_axial": 0.04, "wheel_axial": -0.06, "axis_offset": 0.05, "shaft_angle_error": 0.03}
DESIGNS = {
    "15:30": REFERENCE,
    "with errors": reference(mounting=ERRORS | {"pitch_error": -3}),
    "crown": pair([20, 40], 3, 12, 15, {"shaft_angle": 120}, mounting=ERRORS),
    "10 degrees": random_pair(17),
    "170 degrees": random_pair(16),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_lag_levers_and_curvatures_agree_with_finite_differences(name):
    result = engine.analyze(DESIGNS[name])
    path, _ = solve_path(result.geometry, Cases.of(result.design, result.geometry), 1.0)
    for node in (14, 20, 26):
        lag, *rest = Oracle(result).contact(path.pair.phases[0, node])
        ours = path.pair.driver_lever, path.pair.driven_lever, path.gap.flat, path.gap.steep
        assert path.pair.lag[0, node] == pytest.approx(lag, abs=1e-11)
        assert [values[0, node] for values in ours] == pytest.approx(rest, rel=2e-4)


def test_the_flank_jet_holds_the_derivatives_of_its_point():
    flank, h = engine.analyze(REFERENCE).geometry.wheel.flank, 1e-4
    u, v = np.array([0.6, 0.85]), np.array([60.0, 82.0])
    along_u, along_v = ((flank.jet(u + a, v + b) - flank.jet(u - a, v - b)) / (2 * h) for a, b in ((h, 0), (0, h)))
    expected = [along_u[0], along_v[0], along_u[1], along_v[1], along_v[2]]
    assert flank.jet(u, v)[1:] == pytest.approx(np.array(expected), abs=2e-6)
    exact = BevelFlank(flank.involute).jet(u, v)[0]
    turned = np.angle((flank.jet(u, v)[0, 0] + 1j * flank.jet(u, v)[0, 1]) / (exact[0] + 1j * exact[1]))
    assert turned == pytest.approx(flank.relief(u, v))


@pytest.mark.parametrize("name", ["15:30", "with errors"])
def test_the_peak_and_the_ends_of_single_contact_are_exact(name):
    result = engine.analyze(DESIGNS[name])
    oracle, loading, single = Oracle(result), result.loading, result.loading.single_contact
    assert loading.on_flank.all(), "The oracle knows no edges."
    near = loading.phases[loading.peak]
    peak = minimize_scalar(
        lambda x: -oracle.loaded(x, (-1,))[1], bounds=(near - 0.01, near + 0.01), options={"xatol": 1e-6}
    )
    assert loading.max_pressure == pytest.approx(-peak.fun, rel=2e-5)
    assert single.start - 0.01 < near < single.start

    step = oracle.mounting.pitch_error * 1e-3 / oracle.wheel_radius
    for end, neighbor in ((single.start, -1), (single.end, 1)):

        def clearance(phase, neighbor=neighbor):
            return (
                oracle.touch(phase - neighbor * result.baxter.pitch)[0] - neighbor * step - oracle.loaded(phase, ())[2]
            )

        assert end == pytest.approx(brentq(clearance, end - 0.01, end + 0.01, xtol=1e-9), abs=1e-6)


def test_force_and_wind_up_in_double_contact():
    result = engine.analyze(DESIGNS["with errors"])
    loading = result.loading
    for index, neighbor in ((12, -1), (-12, 1)):
        force, pressure, windup = Oracle(result).loaded(loading.phases[index], (neighbor,))
        assert 0 < loading.share[index] < 1
        assert [loading.force[index], loading.pressure[index]] == pytest.approx([force, pressure], rel=1e-4)
        assert loading.phases[index] / 2 - loading.wheel_angle[index] == pytest.approx(windup, rel=1e-4)


def bounded_lag(result, phase):
    """The least lag over a fine grid of the pinion's flank, up to its tip, where the wheel has metal."""
    oracle, pinion, wheel = Oracle(result), *result.geometry.teeth
    distance = np.linspace(*result.geometry.common_face, 201)[:, None]
    low = pinion.involute.polar(pinion.lowest_roll)
    polar = low + (pinion.tip_polar(distance) - low) * np.linspace(0, 1, 1500)
    point = oracle.pinion_point(phase, distance, polar)
    on_wheel = np.arctan2(np.hypot(*point[:2]), point[2]) <= wheel.tip_polar(np.linalg.norm(point, axis=0))
    return np.where(on_wheel, oracle.lag_at(phase, point), np.inf), distance, polar


def test_the_baxter_amplitude_counts_the_edge_when_the_tangency_leaves_the_flank():
    result = engine.analyze(reference(crowning={"offset": -2.6}))
    baxter = result.baxter
    assert not baxter.on_flank[np.searchsorted(baxter.phases, baxter.handover_phases[1])]

    def lag(phase):
        return bounded_lag(result, phase)[0].min()

    crossing = brentq(lambda x: lag(x) - lag(x - baxter.pitch), 0.3, 0.5, xtol=1e-5)
    assert baxter.amplitude == pytest.approx(lag(crossing), rel=0.02)
    assert any("even without load" in text for text in result.summary()["warnings"])


def test_the_unloaded_pattern_is_where_the_gap_is_below_the_compound():
    result = engine.analyze(reference(mounting=ERRORS))
    radius, along, height = result.geometry.wheel_mean_radius, [], []
    for phase in np.linspace(*result.baxter.handover_phases, 9):
        lag, distance, polar = bounded_lag(result, phase)
        point = Oracle(result).pinion_point(phase, distance, polar)
        smeared = (lag - lag.min()) * np.hypot(*point[:2]) < 0.01
        angle = polar - result.geometry.pinion.involute.pitch_angle
        along += list((distance * np.cos(angle))[smeared])
        height += list((distance * np.sin(angle))[smeared])
    (region,) = result.painted.gears[0].regions()
    assert [region[0].min(), region[0].max()] == pytest.approx([min(along), max(along)], abs=radius / 400)
    assert [region[1].min(), region[1].max()] == pytest.approx([min(height), max(height)], abs=0.06)


def test_sliding_is_the_relative_velocity_of_the_two_bodies():
    result = engine.analyze(reference(crowning={"profile": 0.0}))
    loading, turning = result.loading, 120 * np.pi / 30
    # Conjugate cones roll about their common generator, so the sliding grows with the distance from it.
    relative = np.array([-turning, 0, -turning / 2])
    expected = np.linalg.norm(np.cross(relative, loading.points.T), axis=1) / 1000
    assert loading.sliding[loading.on_flank] == pytest.approx(expected[loading.on_flank], abs=1e-6)


def test_the_film_at_the_pitch_point_matches_the_virtual_spur_gears():
    result = engine.analyze(reference(crowning={"profile": 0.0}))
    loading, sine = result.loading, np.sin(np.radians(20))
    radius, speed = 71.353e-3 * sine / (2 + 0.5), 120 * np.pi / 30 * 71.353e-3 / 5**0.5 * sine
    modulus, force = 210e9 / 0.91, np.interp(0, loading.phases, loading.force)
    groups = (
        (0.0505 * speed / modulus / radius) ** 0.68
        * (21.3e-9 * modulus) ** 0.49
        * (force / modulus / radius**2) ** -0.073
    )
    assert np.interp(0, loading.phases, loading.film) == pytest.approx(3.63e6 * radius * groups, rel=2e-3)
