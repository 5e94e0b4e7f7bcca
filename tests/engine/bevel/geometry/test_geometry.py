import numpy as np
import pytest

import engine
from engine.bevel import describe_pair
from engine.bevel.geometry.checks import interference
from tests.helpers.designs import REFERENCE, pair, random_pair, reference


def findings(design):
    return " ".join(finding.text for finding in describe_pair(design).findings)


@pytest.mark.parametrize("seed", range(17))
def test_the_blank_closes_at_every_shaft_angle(seed):
    design = random_pair(seed)
    sizes, module = describe_pair(design).drawing(), design.gears.outer_module
    angles = np.radians(sizes["pitch_angles"])
    assert sum(sizes["pitch_angles"]) == pytest.approx(design.gears.shaft_angle)
    assert sizes["outer_pitch_diameters"] == pytest.approx([module * z for z in design.gears.teeth])
    assert sum(sizes["outer_thickness"]) == pytest.approx(np.pi * module - design.gears.backlash)
    assert np.add(sizes["tip_angles"], sizes["root_angles"][::-1]) == pytest.approx(design.gears.shaft_angle)
    assert sizes["clearances"] == pytest.approx([0.2 * module] * 2, rel=0.02)
    crown = sizes["outer_cone_distance"] * np.cos(angles) - sizes["outer_addenda"] * np.sin(angles)
    assert sizes["apex_to_crown"] == pytest.approx(crown)


def test_a_narrow_cone_behaves_as_its_virtual_spur_gears():
    sizes = describe_pair(pair([25, 40], 2, 1, 1, {"shaft_angle": 10})).drawing()
    alpha, radii = np.radians(20), np.array(sizes["virtual_teeth"]) / 2
    roll = np.sqrt((radii + 1) ** 2 - (radii * np.cos(alpha)) ** 2) - radii * np.sin(alpha)
    assert sizes["contact_ratio"] == pytest.approx(roll.sum() / (np.pi * np.cos(alpha)), rel=1e-3)
    at_tip = np.arccos(radii[0] * np.cos(alpha) / (radii[0] + 1))
    half_angle = np.pi / 4 / radii[0] + np.tan(alpha) - alpha - np.tan(at_tip) + at_tip
    assert sizes["heel_tip_thickness"][0] == pytest.approx(4 * (radii[0] + 1) * half_angle, rel=1e-3)
    assert sizes["outer_chordal_thickness"] == pytest.approx(4 * radii * np.sin(np.pi / 4 / radii))
    assert sizes["outer_chordal_height"] == pytest.approx(2 + 2 * radii * (1 - np.cos(np.pi / 4 / radii)), rel=1e-4)


def test_a_diametral_pitch_is_a_module():
    by_pitch = engine.analyze(reference(gears={"outer_module": None, "diametral_pitch": 5.08}))
    assert by_pitch.loading.max_pressure == pytest.approx(engine.analyze(REFERENCE).loading.max_pressure)


def test_mean_addenda_move_the_tip_and_the_mates_root_in_parallel():
    before, after = (describe_pair(reference(gears={"mean_addenda": h})).drawing() for h in ([5.81, 2.4], [5.31, 2.4]))
    assert after["mean_addenda"] == pytest.approx([5.31, 2.4])
    assert np.subtract(after["mean_dedenda"], before["mean_dedenda"]) == pytest.approx([0, -0.5])
    for key in ("tip_angles", "root_angles", "clearances"):
        assert after[key] == pytest.approx(before[key])


def test_a_trimmed_corner_changes_the_drawing_and_the_margin():
    before = engine.analyze(REFERENCE)
    after = engine.analyze(reference(outline={"pinion.heel_tip_diameter": 85.0}))
    assert after.summary()["geometry"]["outer_tip_diameters"][0] == pytest.approx(85.0)
    assert after.loaded.margins[0, 1] < before.loaded.margins[0, 1] - 0.5
    assert after.loading.max_pressure == pytest.approx(before.loading.max_pressure)


@pytest.mark.parametrize("index", [0, 1], ids=["below the base cone", "on the involute"])
def test_the_fillet_is_tangent_to_flank_and_root(index):
    tooth = describe_pair(reference(crowning={"profile": 0})).geometry.teeth[index]
    distance, step = 71.353, 1e-7
    top, root = tooth.fillet(distance).top, tooth.root_polar(distance)
    below, at, above = tooth.half_angle(distance, top + np.array([-step, 0, step]))
    assert (at - below) / step == pytest.approx((above - at) / step, abs=5e-3)
    near_root = tooth.half_angle(distance, root + np.array([0, step]))
    assert abs(np.diff(near_root)[0]) / step > 100


def test_a_sound_pair_has_no_findings():
    assert findings(REFERENCE) == ""


@pytest.mark.parametrize(
    ("design", "words"),
    [
        (lambda: pair([12, 36], 4, 15, 10), "Undercut"),
        (lambda: pair([9, 36], 4, 15, 10), "the wheel's tip digs"),
        (lambda: reference(gears={"fillet_factor": 0.5, "clearance_factor": 0.12}), "Interference"),
        (lambda: reference(gears={"mean_addenda": [7.0, 2.4]}), "Thin tip: the pinion's"),
        (lambda: reference(gears={"clearance_factor": 0.05}), "Low clearance"),
        (lambda: reference(gears={"face_width": 30}), "Wide face"),
        (lambda: pair([30, 40], 4, 15, 10, {"pressure_angle": 28, "fillet_factor": 0.5}), "fillet does not fit"),
    ],
)
def test_what_is_unwise_is_a_warning(design, words):
    assert words in findings(design())


def test_undercut_starts_where_the_spur_gear_rule_says():
    # Depth of the tool's straight edge over sin²α: 2 × 1.068 / sin²20° = 18.3 virtual teeth.
    undercut = [describe_pair(pair([z, z], 3, 5, 1, {"shaft_angle": 10})).drawing()["undercut"][0] for z in (18, 19)]
    assert undercut == [True, False]


def test_a_profile_shift_removes_the_interference():
    depths = [
        interference(describe_pair(pair([9, 36], 4, 15, 10, {"profile_shift": x})).geometry, 0) for x in (0, 0.2, 0.5)
    ]
    assert depths[0] > depths[1] > depths[2] == 0
