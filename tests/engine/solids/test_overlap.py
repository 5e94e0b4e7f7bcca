"""The exported pair rolls through a pitch without overlap, and overlaps once it is turned past its backlash.

Both gears are cut by one sphere or plane, and the two outlines are measured against each other.
"""

import math

import numpy as np
import pytest

import engine
from dashapp.export import export
from tests.helpers.designs import EXAMPLE, arched, novikov_pair, pair
from tests.helpers.solids import read_meshes

TOLERANCE = 0.002


def cut(mesh, level):
    """(n, 2, 3): the segments in which a function of the vertices passes through 0."""
    values = level(mesh.vertices)[mesh.faces]
    crossed = (values > 0) != np.roll(values > 0, -1, 1)
    triangles, corners = np.nonzero(crossed)
    start, end = (mesh.triangles[triangles, (corners + step) % 3] for step in (0, 1))
    share = np.zeros(len(start))
    for step in 0.5 ** np.arange(1, 40):
        share += step * ((level(start + (share + step)[:, None] * (end - start)) > 0) == (level(start) > 0))
    return (start + share[:, None] * (end - start)).reshape(-1, 2, 3)


def turned(points, origin, axis, angle):
    arm = points - origin
    return (
        origin
        + arm * math.cos(angle)
        + np.cross(axis, arm) * math.sin(angle)
        + (arm @ axis)[..., None] * axis * (1 - math.cos(angle))
    )


def deepest(points, segments, flat):
    """How far any of the points lies inside the outline. `flat` lays space into a plane about the outline's center."""
    a, b = (flat(segments[:, end]) for end in (0, 1))
    inside = np.zeros(len(points), bool)
    for index, point in enumerate(flat(points)):
        # A ray from the point, straight away from the center.
        u, v = a / point * abs(point) - abs(point), b / point * abs(point) - abs(point)
        crossing = (u.imag > 0) != (v.imag > 0)
        inside[index] = (
            np.count_nonzero(
                (u.real - u.imag * (v.real - u.real) / np.where(crossing, v.imag - u.imag, 1))[crossing] > 0
            )
            % 2
        )
    start, step = segments[:, 0], segments[:, 1] - segments[:, 0]
    arms = points[inside, None] - start
    shares = np.clip((arms * step).sum(2) / ((step**2).sum(1) + 1e-30), 0, 1)
    return np.linalg.norm(arms - shares[..., None] * step, axis=2).min(1, initial=np.inf).max(initial=0)


def overlaps(design, level, pinion_axis, wheel_origin, place, module, flat, plays):
    """The deepest over a pitch, for each further turn of the wheel."""
    meshes = read_meshes(export(design, ".glb", "pair"), ".glb")
    pinion, wheel = (cut(mesh, level) for mesh in sorted(meshes, key=lambda mesh: mesh.volume))
    z, (z1, z2) = np.array([0.0, 0.0, 1.0]), design.gears.teeth
    depths = np.zeros(len(plays))
    for turn in np.linspace(0, 2 * np.pi / z1, 7):
        points = turned(pinion[:, 0], np.zeros(3), pinion_axis, turn)
        points = points[np.linalg.norm(points - place, axis=1) < 4 * module]
        for index, play in enumerate(plays):
            seen = turned(points, wheel_origin, z, turn * z1 / z2 - play)
            sector = (
                np.abs(np.angle(flat(wheel[:, 0]) / flat(seen).mean()))
                < np.abs(np.angle(flat(seen) / flat(seen).mean())).max() + 0.2
            )
            depths[index] = max(depths[index], deepest(seen, wheel[sector], flat))
    return depths


@pytest.mark.parametrize(
    "design",
    [
        EXAMPLE,
        pair([19, 31], 3, 14, 10, {"shaft_angle": 55, "backlash": 0.1}),
        pair([24, 33], 2, 8, 10, {"shaft_angle": 120}),
    ],
    ids=["90", "55", "120, no backlash"],
)
def test_bevel_pairs(design):
    geometry, gears = engine.bevel.describe_pair(design).geometry, design.gears
    distance, sigma, delta = (
        geometry.crowning.cone_distance,
        geometry.blank.shaft_angle,
        geometry.wheel.involute.pitch_angle,
    )

    def flat(points):
        across = points[:, 0] + 1j * points[:, 1]
        return across / np.abs(across) * np.arctan2(np.abs(across), points[:, 2])

    half_play, beyond = gears.backlash / (gears.outer_module * gears.teeth[1]), 0.02 / geometry.wheel_mean_radius
    depths = overlaps(
        design,
        lambda points: np.linalg.norm(points, axis=1) - distance,
        np.array([math.sin(sigma), 0, math.cos(sigma)]),
        np.zeros(3),
        distance * np.array([math.sin(delta), 0, math.cos(delta)]),
        gears.outer_module,
        flat,
        [half_play, -half_play, half_play + beyond, -half_play - beyond],
    )
    assert depths[:2].max() <= TOLERANCE
    assert depths[2:].min() > 0.012


def test_a_novikov_pair():
    design = novikov_pair((14, 23), solids={"backlash": 0.1}, load={"pinion_torque": 100})
    size = engine.analyze(design).sizes.chosen
    center, radius = np.array([size.center_distance, 0, 0]), size.transverse_module * 23 / 2
    # Each gear's flank is turned by a quarter of the backlash on its own reference circle.
    half_play, beyond = 0.05 / radius, 0.02 / radius
    depths = overlaps(
        design,
        lambda points: points[:, 2] - 0.123 * size.width,
        np.array([0.0, 0.0, 1.0]),
        center,
        center * 14 / 37,
        size.module,
        lambda points: points[:, 0] - center[0] + 1j * points[:, 1],
        [half_play, -half_play, half_play + beyond, -half_play - beyond],
    )
    assert depths[:2].max() <= TOLERANCE
    assert depths[2:].min() > 0.008


@pytest.mark.parametrize("trace", ["cycloid", "circular", "herringbone", "helical"])
def test_an_arched_pair(trace):
    gears = {"teeth": [14, 17], "module": 4, "face_width": 50, "cycloid_parameter": 12, "trace": trace}
    center, radius = np.array([62.0, 0, 0]), 34
    half_play, beyond = 0.05 * 4 / 2 / radius, 0.02 / radius
    depths = overlaps(
        arched(gears=gears, rack={"backlash": 0.05}),
        lambda points: points[:, 2] - 17.3,
        np.array([0.0, 0.0, 1.0]),
        center,
        np.array([28, 0, 17.3]),
        4,
        lambda points: points[:, 0] - center[0] + 1j * points[:, 1],
        [half_play, -half_play, half_play + beyond, -half_play - beyond],
    )
    assert depths[:2].max() <= TOLERANCE
    assert depths[2:].min() > 0.008
