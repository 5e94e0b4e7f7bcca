"""The closed forms against a sweep of the rack, and against the gap between the flanks themselves."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import engine
from engine.novikov.arched.design import TRACES
from engine.novikov.arched.scene import pair_scene
from tests.helpers.designs import arched

DESIGNS = {
    "reference": arched(),
    "apex leads, raised center": arched(gears={"hand": "apex", "teeth": [31, 24]}, rack={"center_height": 0.01}),
    **{shape: arched(gears={"trace": shape, "module": 3}) for shape in list(TRACES)[1:]},
}


@pytest.fixture(params=DESIGNS)
def result(request):
    return engine.analyze(DESIGNS[request.param])


def test_the_explicit_and_the_parametric_cycloid_agree():
    trace, roll = engine.analyze(arched()).pair.trace, np.linspace(0.01, 1.1, 50)
    z, slide = 25 * (roll + np.sin(roll)), 25 * (1 - np.cos(roll))
    assert [*trace.slide(z), *trace.place(slide)] == approx([*slide, *z], abs=1e-10)


def test_the_helix_angle_is_the_slope(result):
    trace, z = result.pair.trace, np.linspace(-49, 49, 20)
    assert np.tan(trace.helix(z)) == approx((trace.slide(z + 1e-4) - trace.slide(z - 1e-4)) / 2e-4, abs=1e-8)


def test_the_section_is_what_a_swept_rack_leaves():
    rho_a, rho_f, l_a, l_f, x_f, rho_r = 1.15, 1.27, 0.3927, 0.469621, 0.054479, 0.521029
    straight, joint = math.radians(7.3709), math.acos(l_f / (rho_f - rho_r))
    arcs = (
        (math.pi / 2 + 1j * (rho_r - 1.05), -rho_r, math.pi / 2, joint),
        (math.pi / 2 + l_f + 1j * x_f, -rho_f, joint, straight),
        (-l_a, rho_a, straight, 1.2),
    )
    rack = 4 * np.concatenate([center + size * np.exp(1j * np.linspace(a, b, 4000)) for center, size, a, b in arcs])
    rack = np.concatenate([rack, np.linspace(rack[7999], rack[8000], 4000)])
    flank = engine.analyze(arched()).pair.flank(0, 5000)
    for radius in np.linspace(35.9, 43.6, 25):
        # Each point of the rack crosses this circle at two turns of the gear; the tooth is what none of them reaches.
        near = rack[40 + rack.imag <= radius]
        reach = np.sqrt(radius**2 - (40 + near.imag) ** 2) * np.array([[1], [-1]])
        angles = (near.real - reach) / 40 + np.arcsin(reach / radius)
        assert radius * angles.min() == approx(radius * np.interp(radius, *flank), abs=2e-5)


def surface(result, index, phase):
    """For a point of the fixed frame: the arc by which it lies outside that gear's driving flank."""
    pair, curves = result.pair, list(result.pair.profile.curves(result.pair.teeth[index]).values())
    module, hand = pair.module, pair.hand * (1 - 2 * index)
    turn = phase if index == 0 else -(pair.radii[0] * phase + (pair.pitch - pair.backlash) / 2) / pair.radii[1]

    def half_angle(radius):
        if np.ndim(radius):
            return np.interp(radius, *pair.flank(index, 400))
        curve = next(each for each in curves if each(1.0)[0] * module >= radius)
        return curve(brentq(lambda up: curve(up)[0] * module - radius, 0, 1, xtol=1e-15))[1]

    def outside(x, y, z):
        x, y = (x, y) if index == 0 else (-x, sum(pair.radii) - y)
        radius, step = np.hypot(x, y), 2 * np.pi / pair.teeth[index]
        angle = np.arctan2(x, y) - turn - hand * pair.trace.slide(z) / pair.radii[index]
        return radius * (np.abs((angle + step / 2) % step - step / 2) - half_angle(radius))

    return outside


def gradient(function, point):
    return np.array([function(*point + step) - function(*point - step) for step in 1e-4 * np.eye(3)]) / 2e-4


@pytest.mark.parametrize("phase", [0.0, 0.13])
def test_contacts_lie_on_both_flanks_with_the_curvatures_and_forces_that_are_claimed(result, phase):
    contacts, flanks = result.contacts_at(phase), [surface(result, index, phase) for index in (0, 1)]
    moment = thrust = 0
    for index, point in enumerate(contacts.point.T):
        assert [flank(*point) for flank in flanks] == approx([0, 0], abs=1e-9)
        normal, other = (each / np.linalg.norm(each) for each in (gradient(flank, point) for flank in flanks))
        assert normal == approx(-other, abs=1e-6)
        force = contacts.normal_force[index] * normal
        moment, thrust = moment + force[0] * point[1] - force[1] * point[0], thrust + force[2]
        assert force[2] == approx(contacts.axial_force[index], rel=1e-6)
        if abs(point[2]) > 5:
            axes = np.linalg.svd(normal[None])[2][1:]

            def gap(u, v, point=point, normal=normal, axes=axes):
                start = point + 0.004 * np.array([u, v]) @ axes
                inner, outer = (brentq(lambda h, f=f: f(*start + h * normal), -0.01, 0.01, xtol=1e-16) for f in flanks)
                return (outer - inner) / 0.004**2

            mixed = (gap(1, 1) + gap(-1, -1) - gap(1, -1) - gap(-1, 1)) / 4
            form = [[gap(1, 0) + gap(-1, 0) - 2 * gap(0, 0), mixed], [mixed, gap(0, 1) + gap(0, -1) - 2 * gap(0, 0)]]
            assert np.linalg.eigvalsh(form) == approx(contacts.curvatures[:, index], rel=1e-4)
            # The ellipse's reach in radius, which along the head's arc is its half height times cos α at the point.
            semi_axes = np.linalg.eigh(form)[1].T @ axes * [[contacts.half_length[index]], [contacts.half_width[index]]]
            outward = np.array([*point[:2], 0]) / np.hypot(*point[:2])
            across = np.cross(normal, [0, 0, 1]) / np.hypot(*normal[:2])
            reach = np.linalg.norm(semi_axes @ outward) / abs(across @ outward)
            assert reach == approx(contacts.half_height[index], rel=0.12)
    assert moment == approx(500_000, rel=1e-6)
    assert abs(thrust) == approx(result.running.thrust, abs=0.01)


def deepest(result, phase, paper):
    """How far the pinion's driving flanks run past the wheel's driven ones, along the wheel's arc."""
    pair, z = result.pair, np.linspace(0, 50, 101)[:, None, None]
    radius, half = pair.flank(0, 100)
    angle = phase + half + 2 * np.pi / pair.teeth[0] * np.arange(-4, 4)[:, None]
    angle = angle + pair.hand * pair.trace.slide(z) / (radius if paper else pair.radii[0])
    x, y = -radius * np.sin(angle), sum(pair.radii) - radius * np.cos(angle)
    radius, step = np.hypot(x, y), 2 * np.pi / pair.teeth[1]
    angle = (
        np.arctan2(x, y)
        - pair.wheel_angle(phase)
        + pair.hand * pair.trace.slide(z) / (radius if paper else pair.radii[1])
    )
    angle, half = (angle + step / 2) % step - step / 2, np.interp(radius, *pair.flank(1, 400), right=-1)
    return (radius * (half - angle))[angle > -half].max()


def test_the_rolled_flanks_touch_without_penetrating(result):
    # The wheel's flank is read off a table here, which costs 0.01 µm.
    assert all(-0.001 < deepest(result, phase, paper=False) < 2e-5 for phase in (0, 0.07, 0.2))


def test_the_papers_flanks_penetrate():
    depths = [deepest(engine.analyze(arched()), phase, paper=True) for phase in np.linspace(0, math.pi / 10, 40)]
    assert [min(depths), max(depths)] == approx([1.0, 1.7], abs=0.05)


def test_the_count_is_that_of_the_listed_points(result):
    running, phases = result.running, (np.arange(500) + 0.5) / 500 * 2 * np.pi / result.pair.teeth[0]
    counts = [len(result.contacts_at(phase).line) for phase in phases]
    assert counts == running.counts[np.searchsorted(running.borders, phases) - 1].tolist()
    assert np.mean(counts) == approx((2 + 2 * result.pair.trace.has_twins) * result.pair.overlap, abs=0.02)


def test_the_scene_moves_the_same_points(result):
    scene, flank = pair_scene(result), result.pair.flank(0)
    for track in scene.tracks:
        for phase, (x, y, z) in zip(track.phases[5::17], track.points.T[5::17], strict=True):
            assert [surface(result, index, phase)(-y, x, z) for index in (0, 1)] == approx([0, 0], abs=1e-8)
    for index, gear in enumerate(scene.gears):
        points = gear.sector.points[:, np.abs(gear.sector.points[2]) < 49]
        points = points[:, np.hypot(*points[:2]) < result.pair.radii[index] + 0.8 * result.pair.module]
        x, y, z = gear.shaft.to_world(points, gear.turns[0])
        assert np.median(np.abs(surface(result, index, scene.phases[0])(-y, x, z))) < 1e-4 * flank[0, -1]
