"""What must hold for every pair."""

import dataclasses
import json

import numpy as np
import pytest

import engine
from engine.bevel.geometry.assembly import Cases
from engine.bevel.hertz.meshing import solve_meshing
from engine.bevel.hertz.path import solve_path
from engine.bevel.solids.scene import pair_scene
from engine.inputs.fields import Choice, slots
from tests.helpers.designs import REFERENCE, pair, random_pair, reference


def arrays_in(value):
    if isinstance(value, np.ndarray | float):
        yield value
    elif isinstance(value, tuple):
        for item in value:
            yield from arrays_in(item)
    elif dataclasses.is_dataclass(value):
        yield from arrays_in(tuple(vars(value).values()))


@pytest.mark.parametrize("seed", range(68))
def test_random_pairs_at_every_shaft_angle(seed):
    design = random_pair(seed)
    result = engine.analyze(design)
    json.dumps(result.summary(), allow_nan=False)
    assert all(np.isfinite(array).all() for array in arrays_in((result, pair_scene(result))))
    loading = result.loading
    assert 0 < loading.max_pressure == loading.pressure.max()
    assert loading.share[[0, -1]] == pytest.approx(0, abs=1e-6)
    assert engine.bevel.analyze(design, samples=1500).loading.max_pressure == pytest.approx(
        loading.max_pressure, rel=1e-6
    )
    assert result.edge_contact == any(text.startswith("Edge contact") for text in result.summary()["warnings"])
    for pattern in (*result.loaded.gears, *result.painted.gears):
        for points in (*pattern.regions(), pattern.path(), pattern.patch()[0]):
            assert pattern.edges.distances(points).min() > -1e-6


@pytest.mark.parametrize("seed", range(0, 34, 3))
def test_the_moments_of_all_pairs_sum_to_the_torque(seed):
    design = random_pair(seed, errors=False)
    result = engine.bevel.analyze(design, samples=4000)
    loading, pitch = result.loading, result.baxter.pitch
    # An involute's normal touches the base cone, so the lever is L sin δ_b.
    moments = loading.force * np.linalg.norm(loading.points, axis=0) * result.geometry.pinion.involute.sin_base
    phases = np.linspace(0, pitch, 40)
    total = sum(np.interp(phases + n * pitch, loading.phases, moments, left=0, right=0) for n in range(-3, 4))
    assert total == pytest.approx(1000 * design.load.pinion_torque, rel=1e-3)


@pytest.mark.parametrize("shaft_angle", [10, 45, 90, 120, 170])
def test_unmodified_flanks_have_no_transmission_error(shaft_angle):
    # The flanks are exact but for a lengthwise relief of a few nanometers, which picks a point of the line.
    crowning = {"profile": 0, "paint": 1e-4, "half_length": 30}
    result = engine.analyze(
        pair([24, 24 if shaft_angle > 120 else 41], 3, 8, 0, {"shaft_angle": shaft_angle}, crowning=crowning)
    )
    assert np.abs(result.baxter.lag[result.baxter.on_flank]).max() < 1e-12
    assert result.baxter.amplitude < 1e-10
    assert result.ease_off.gap.max() < 5e-6
    assert result.summary()["contact"]["loaded_contact_ratio"] == pytest.approx(result.geometry.contact_ratio, abs=2e-3)


def test_a_scaled_pair_has_the_same_pressure():
    def scaled(k):
        mounting = {"pinion_axial": 0.03 * k, "pitch_error": 3 * k}
        return engine.analyze(pair([17, 29], 4 * k, 18 * k, 60 * k**3, crowning={"paint": 0.01 * k}, mounting=mounting))

    small, large = scaled(0.5), scaled(3)
    assert small.loading.max_pressure == pytest.approx(large.loading.max_pressure, rel=1e-8)
    assert 6 * small.loaded.margins == pytest.approx(large.loaded.margins, rel=1e-6)


def test_the_unloaded_pattern_is_as_long_as_asked():
    lengths = np.hypot(*engine.analyze(REFERENCE).painted.gears[1].ellipses.major)
    assert lengths == pytest.approx(6.25, rel=2e-3)


def test_three_pairs_share_the_load_on_tall_teeth():
    gears = {"pressure_angle": 16, "addendum_factor": 1.3}
    loading = engine.analyze(pair([40, 50], 3, 20, 300, gears, crowning={"profile": 0.002})).loading
    assert {zone.pairs for zone in loading.zones} == {2, 3}
    assert loading.single_contact is None
    assert loading.share.max() < 0.7


@pytest.mark.parametrize("mounting", [{}, {"axis_offset": 0.12}, {"wheel_axial": 0.3}, {"shaft_angle_error": -0.4}])
def test_the_ease_off_is_least_on_the_path(mounting):
    result = engine.analyze(reference(mounting=mounting))
    ease_off, path = result.ease_off, result.painted.gears[1].path()
    row, column = np.unravel_index(np.where(ease_off.valid, ease_off.gap, np.inf).argmin(), ease_off.gap.shape)
    assert abs(ease_off.x[column] - np.interp(ease_off.y[row], path[1, ::-1], path[0, ::-1])) < 0.6


def test_the_ease_off_without_errors_is_the_crowning():
    ease_off = engine.analyze(REFERENCE).ease_off
    row = np.abs(ease_off.y + 0.847).argmin()
    expected = 0.01 * ((ease_off.x - 71.353) / 6.25) ** 2 * np.cos(np.radians(20))
    assert ease_off.gap[row] == pytest.approx(expected, abs=1e-3)


def test_backlash_follows_the_drawing_and_the_mounting():
    def backlash(**mounting):
        return engine.analyze(reference(crowning={"profile": 0}, mounting=mounting)).backlash

    assert backlash() == pytest.approx(0.15, abs=1e-6)
    # Moving the wheel out by e opens each flank by e times the axial part of its normal, sin ψ cos δ_b.
    # That part is least where the pinion's tip touches, and the play is least somewhere short of that.
    base = np.radians(57.1915)
    pitch_arc = np.arccos(np.cos(np.radians(63.4349)) / np.cos(base))
    least, at_pitch = 2 * 0.02 * np.sin([pitch_arc - 0.18, pitch_arc]) / np.tan(base) * 75 / 71.353
    assert least < backlash(wheel_axial=0.02) - 0.15 < at_pitch
    assert backlash(axis_offset=0.05) == pytest.approx(backlash(axis_offset=-0.05), abs=1e-5)
    jammed = engine.analyze(reference(mounting={"wheel_axial": -0.25}))
    assert any("jam" in text for text in jammed.summary()["warnings"])


def test_a_batch_gives_what_its_cases_give_alone():
    result = engine.analyze(REFERENCE)
    geometry, offsets = result.geometry, [-0.1, 9.0, 0.0, 0.15]
    cases = Cases.of(REFERENCE, geometry).vary(axis_offset=offsets)
    path, solved = solve_path(geometry, cases, result.pair.contact_modulus)
    assert list(solved) == [True, False, True, True]
    peaks = solve_meshing(geometry, cases[solved], path).cycle.peaks.max(1)
    alone = [engine.analyze(reference(mounting={"axis_offset": e})).loading.max_pressure for e in (-0.1, 0.0, 0.15)]
    assert peaks == pytest.approx(alone, rel=1e-8)


def test_the_3d_teeth_meet_at_the_point_of_contact():
    result = engine.analyze(reference(mounting={"pinion_axial": 0.1, "axis_offset": 0.1}))
    index = result.loading.peak
    for gear in pair_scene(result).gears:
        world = gear.shaft.to_world(gear.pattern.points, gear.turns[index])
        nearest = np.linalg.norm(world - result.loading.points[:, [index]], axis=0).argmin()
        assert np.linalg.norm(world[:, nearest] - result.loading.points[:, index]) < 0.3
        assert gear.pressure[nearest] == pytest.approx(result.loading.max_pressure, rel=0.03)


def test_the_3d_view_has_the_bore_and_the_back_face_of_the_solid():
    result = engine.analyze(reference(solids={"wheel": {"bore": 20, "back_face": 60}}))
    x, y, z = pair_scene(result).gears[1].sector.points
    assert (np.hypot(x, y).min(), z.max()) == pytest.approx((10, 60))


# These act on searches, solids, preforms and the elastic model, and are tested with those.
OTHER_INPUTS = ("optimize.", "sensitivity.", "solids.", "allowance.", "elastic.", "load.model", "lubrication.label")
ANALYSIS_INPUTS = [key for key in slots(type(REFERENCE)) if not key.startswith(OTHER_INPUTS)]


@pytest.mark.parametrize("key", ANALYSIS_INPUTS)
def test_every_input_changes_some_output(key):
    result, described = engine.analyze(REFERENCE), slots(type(REFERENCE))[key].input
    value = REFERENCE
    for name in key.split("."):
        value = getattr(value, name)
    value = result.pair.automatic_values()[key] if value is None else value
    if isinstance(described, Choice):
        new = next(option for option in described.options() if option != value)
    elif isinstance(value, str):
        new = "another"
    elif isinstance(value, tuple):
        new = [value[0] + (1 if described.whole else 0.1), value[1]]
    else:
        new = value + (100 if value > 1000 else 0.02)
    changes = {key: new} | {"gears.outer_module": None} if key == "gears.diametral_pitch" else {key: new}
    after, before = engine.analyze(engine.change_design(REFERENCE, changes)).summary(), result.summary()
    if key == "gears.backlash":
        assert after["contact"]["backlash"] == pytest.approx(before["contact"]["backlash"] + 0.02, abs=1e-4)
    assert after != before
