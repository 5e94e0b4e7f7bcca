"""The generated outlines, rolled together and measured by brute force."""

import math

import numpy as np
import pytest
from scipy.spatial import KDTree

import engine
from engine.novikov.capacity.scene import pair_scene
from engine.novikov.outline import meshed_outlines
from tests.helpers.designs import novikov_pair

DESIGNS = [
    *map(novikov_pair, [(10, 36), (6, 6), (23, 24), (150, 6), (150, 150)]),
    novikov_pair((12, 31), rack={"contact_angle": 25, "foot_radius": 0.74, "head_radius": 0.66, "clearance": 0.1}),
]
NEAR = range(-2, 3)


def gaps(flanks, teeth, distance, turn):
    """Points of the pinion, and their signed distance from the wheel's outline."""
    pinion, wheel = (x + 1j * y for x, y in meshed_outlines(flanks, teeth, distance, turn, NEAR))
    pinion = pinion[(np.abs(np.angle(pinion)) < 2.2 * np.pi / max(teeth[0], 8)) & (np.abs(pinion.imag) < 4.5)]
    nearest = KDTree(np.c_[wheel.real, wheel.imag]).query(np.c_[pinion.real, pinion.imag])[1].clip(1, len(wheel) - 2)
    start, edge = np.array([wheel[nearest - 1], wheel[nearest]]), np.diff(wheel)[[nearest - 1, nearest]]
    apart = np.abs(pinion - start - edge * ((pinion - start) / edge).real.clip(0, 1)).min(0)
    # Inside a tooth is told by the angle from its axis, which needs no normals.
    radius, angle = np.abs(pinion - distance), np.angle(distance - pinion) + (np.pi + turn * teeth[0]) / teeth[1]
    from_axis = np.abs((angle * teeth[1] + np.pi) % (2 * np.pi) - np.pi) / teeth[1]
    inside = from_axis < np.interp(radius, *flanks[1], left=np.inf, right=-np.inf)
    return pinion, np.where(inside, -apart, apart)


@pytest.mark.parametrize("design", DESIGNS, ids=range(len(DESIGNS)))
def test_novikov_outlines_touch_at_the_two_contacts_and_overlap_nowhere(design):
    pair = engine.analyze(design).pair
    flanks, teeth, distance = pair.mesh.flanks(500), pair.teeth, float(pair.mesh.center_distance)
    (radii, angles), turns = pair.mesh.contact_turns()
    contacts, pitch = radii * np.exp(1j * angles), 2 * math.pi / teeth[0]
    for contact, turn in zip(contacts, turns, strict=True):
        points, gap = gaps(flanks, teeth, distance, turn)
        assert gap[np.abs(points - contact) < 0.01].min() == pytest.approx(0, abs=3e-6)
        assert gaps(flanks, teeth, distance - 0.002, turn)[1].min() < -5e-4
    # The other flanks touch in the mirror image.
    everywhere = np.concatenate([contacts, contacts.conj()])
    for turn in np.linspace(-0.5, 0.5, 41) * pitch:
        points, gap = gaps(flanks, teeth, distance, turn)
        assert gap.min() > -3e-6
        assert (np.abs(points[gap < 1e-5, None] - everywhere).min(1) < 0.15).all()


@pytest.mark.parametrize(("teeth", "helix"), [((10, 36), 20), ((23, 24), 35), ((10, 36), 0), ((150, 17), 8)])
def test_involute_outlines_always_touch_and_never_overlap(teeth, helix):
    pair = engine.analyze(novikov_pair(teeth, involute={"helix_angle": helix})).involute
    for turn in np.linspace(-1, 1, 9) * math.pi / teeth[0]:
        gap = gaps(pair.flanks(600), teeth, float(pair.mounting.center_distance), turn)[1]
        assert gap.min() == pytest.approx(0, abs=2e-5)


def test_the_contact_tracks_lie_on_both_helical_gears():
    result = engine.analyze(novikov_pair())
    scene, size = pair_scene(result.sizes.chosen), result.sizes.chosen
    for gear, flank, count in zip(scene.gears, result.pair.mesh.flanks(2000), (10, 36), strict=True):
        x, y, z = gear.sector.points
        tip = np.hypot(x, y) > 0.9999 * flank[0, -1] * size.transverse_module
        twist = np.polyfit(z[tip], np.arctan2(y, x)[tip], 1)[0]
        assert abs(twist) * count * size.axial_pitch == pytest.approx(2 * math.pi)
        for track in scene.tracks:
            for phase, point in zip(track.phases, track.points.T, strict=True):
                x, y, z = gear.shaft.to_local(point[:, None])[:, 0]
                angle = math.atan2(y, x) - np.polyval(np.polyfit(scene.phases, gear.turns, 1), phase) - twist * z
                from_axis = abs(math.remainder(angle, 2 * math.pi / count))
                assert from_axis == pytest.approx(
                    np.interp(math.hypot(x, y) / size.transverse_module, *flank), abs=1e-6
                )
