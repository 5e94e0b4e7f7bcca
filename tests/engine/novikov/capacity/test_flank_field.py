"""The sized pair's field in mm, and its patches in space, against the teeth's own geometry."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.spatial import KDTree

import engine
from engine.novikov import running_in_curves
from engine.novikov.capacity.flank_field import FlankField, own_state, sized_helix_design, worn_profiles
from engine.novikov.capacity.parts import gear_body
from engine.novikov.capacity.scene import PATTERN_LIFT, contact_scene
from tests.helpers.designs import novikov_pair

PAIRS = pytest.mark.parametrize("teeth", [(10, 36), (36, 10), (23, 24)])


@cache
def solved(teeth):
    """On a face of more than two axial pitches, and no whole number of them."""
    sizing = {"normal_module": 5, "face_width": 110}
    return engine.analyze(novikov_pair(teeth, sizing=sizing, load={"pinion_torque": 25 * teeth[0]}))


def field_of(teeth, is_worn=True, center_error=0.0):
    result = solved(teeth)
    return FlankField.of(result.sizes.chosen, own_state(result) if is_worn else None, center_error)


def in_world(scene, gear, surface, phase):
    return gear.shaft.to_world(surface.points, np.interp(phase, scene.phases, gear.turns))


@PAIRS
def test_patches_float_over_the_flanks_of_the_solid_by_the_lift(teeth):
    field = field_of(teeth)
    size = field.size
    for index, gear in enumerate(contact_scene(field, 0.03).gears):
        body, up = gear_body(size, index, size.width), np.linspace(0, 1, 4000)
        radii, _, halves = np.hstack([np.broadcast_arrays(*strip.at(0.5, up)) for strip in body.strips])
        x, y, z = np.hstack([gear.pattern.points, gear.marks["edge"].points])
        pitch = 2 * np.pi / gear.count
        azimuth = (np.arctan2(y, x) - body.middle(z / size.width + 0.5)) % pitch
        flank, points = radii * np.exp(1j * halves), np.hypot(x, y) * np.exp(1j * azimuth)
        distances, nearest = KDTree(np.c_[flank.real, flank.imag]).query(np.c_[points.real, points.imag])
        assert distances == pytest.approx(PATTERN_LIFT * size.transverse_module, rel=0.05)
        assert (azimuth > halves[nearest]).all()
        assert np.abs(z).max() <= size.width / 2
        assert gear.pressure.max() == field.peak


@PAIRS
@pytest.mark.parametrize("share", [-0.4, 0.0, 0.27])
def test_each_nominal_contact_lies_in_a_patch_of_both_gears(teeth, share):
    field, pitch = field_of(teeth, is_worn=False), 2 * math.pi / teeth[0]
    scene, phase = contact_scene(field, share * pitch), share * pitch
    contacts = [
        [np.interp(angle, track.phases, values) for values in track.points]
        for track in scene.tracks
        for angle in phase + pitch * np.arange(-5, 6)
        if track.phases[0] < angle < track.phases[-1]
    ]
    assert len(contacts) >= 4
    module, centers = field.size.transverse_module, []
    for gear in scene.gears:
        corners = in_world(scene, gear, gear.pattern, phase).reshape(3, -1, 4)
        centers.append(corners.mean(2))
        for contact in np.array(contacts)[:, :, None]:
            is_inside = (corners.min(2) - PATTERN_LIFT * module <= contact) & (
                contact <= corners.max(2) + PATTERN_LIFT * module
            )
            assert gear.pressure[::4][is_inside.all(0)].max() > 0.85 * field.peak
    # The two gears' cells face each other across both lifts, and a gap that is far less.
    assert np.linalg.norm(centers[0] - centers[1], axis=0).max() < 3 * PATTERN_LIFT * module


@PAIRS
def test_the_cells_in_mm_carry_the_torque_of_one_axial_pitch(teeth):
    field = field_of(teeth)
    size, small = field.size, int(np.argmin(teeth))
    # A strip's moment is its pressure times its area seen along the circumference, R·dR·dz.
    radii = size.transverse_module * field.flanks.profiles[0].radius_at(field.across / size.transverse_module)
    torque = (field.contact.pressure * np.diff(radii**2, axis=0) / 2 * np.diff(field.along, axis=0)).sum() / 1000
    assert torque == pytest.approx(size.torque * teeth[small] / teeth[0] / size.overlap, rel=0.005)
    assert field.gear == ("pinion", "wheel")[small]
    assert (np.isnan(field.pressure) == ~field.contact.counted).all()


def test_the_center_error_is_in_micrometers_and_can_leave_no_peak():
    nominal, wide = field_of((10, 36)), field_of((10, 36), center_error=250)
    change = (wide.flanks.center_distance - nominal.flanks.center_distance) * wide.size.transverse_module
    assert change == pytest.approx(0.25)
    assert wide.peak is None
    assert wide.contact.edge_share + wide.contact.middle_share == pytest.approx(1)


@pytest.mark.parametrize("teeth", [(10, 36), (36, 10)])
def test_the_smaller_gear_wears_more_and_both_add_up_to_the_depth(teeth):
    result = solved(teeth)
    size, state = result.sizes.chosen, own_state(result)
    pinion, wheel = worn_profiles(size, state, 20)
    assert (pinion.wear.max() > wheel.wear.max()) == (teeth[0] < teeth[1])
    mesh, total = size.pair.mesh, 0.0
    at_contact = np.array([mesh.head(mesh.rack.contact_angle)[0], mesh.foot(mesh.rack.contact_angle)[0]])
    for index, (worn, cut) in enumerate(zip((pinion, wheel), worn_profiles(size, state, 0), strict=True)):
        moved = np.hypot(*(worn.worn_flank - cut.worn_flank))
        radii = np.hypot(cut.worn_flank[0], cut.worn_flank[1] + size.transverse_module * mesh.radii[index])
        total += np.interp(size.transverse_module * at_contact[:, index], radii, moved).mean()
        assert (worn.worn_flank[0] <= cut.worn_flank[0]).all()
    assert 1000 * total / 20 == pytest.approx(result.depth_in_micrometers, rel=0.05)


def test_a_typed_center_distance_runs_in_at_the_helix_angle_that_it_gives():
    result = engine.analyze(novikov_pair(sizing={"normal_module": 8, "center_distance": 210}))
    design = sized_helix_design(result)
    assert design.gears.helix_angle == result.sizes.chosen.helix_angle > 25
    on_curve = running_in_curves(design).state_at(result.running_in.depth)
    assert on_curve.torque == pytest.approx(own_state(result).torque, rel=0.03)


@pytest.mark.parametrize(
    ("torque", "sizing", "cause"),
    [
        (1e6, {}, "no contact lies on it"),
        (1e6, {"normal_module": 5}, "any gear steel flows"),
        (1e4, {"normal_module": 5}, "any gear steel flows"),
    ],
)
def test_a_load_outside_the_method_gives_no_field(torque, sizing, cause):
    result = engine.analyze(novikov_pair(load={"pinion_torque": torque}, sizing=sizing | {"face_width": 50}))
    with pytest.raises(engine.DesignError, match=cause):
        FlankField.of(result.sizes.chosen, None)
