"""The wheel's side where its crowning ends, measured on chords of its sections."""

from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.bevel import describe_pair
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.geometry.flanks import BevelFlank
from tests.helpers.designs import EXAMPLE, changed, elastic, pair
from tests.helpers.solids import any_pair

OPTIMUM = changed(
    engine.example_designs()["bevel-9-16"],
    crowning={"cone_distance": 67.2763, "offset": -2.37382, "half_length": 5.97202, "profile": 0.0703993},
)
NAMED = {
    "15:30": EXAMPLE,
    "9:16 optimum": OPTIMUM,
    "74° overhang": changed(OPTIMUM, crowning={"profile": 0.14}),
    "no fillet": changed(OPTIMUM, gears={"fillet_factor": 0}),
    "fillet under the base cone": pair([10, 10], 4, 10, 10, crowning={"profile": 0.05}),
    "convex corner": pair([30, 60], 4, 30, 10, crowning={"profile": 0.1, "offset": -6}),
}


def wheel_of(case):
    if case in NAMED:
        return describe_pair(NAMED[case]).geometry.wheel
    wheel, rng = describe_pair(any_pair(case)).geometry.wheel, np.random.default_rng(case)
    own = wheel.flank.crowning
    crowning = replace(own, profile=rng.uniform(0, 0.12), half_length=own.half_length * rng.uniform(0.4, 2))
    return replace(wheel, flank=BevelFlank(wheel.involute, crowning))


def sections(wheel):
    """Cone distances (5, 1), and polar angles (5, n) from root to tip that lie closest where the fillet is flat."""
    distance = np.linspace(*wheel.end_distances, 5)[:, None]
    root = wheel.root_polar(distance)
    return distance, root + (wheel.tip_polar(distance) - root) * np.linspace(0, 1, 20_001)[20:] ** 2


def turns(wheel):
    """From each chord to the next, positive where the side is concave; and the chords' lengths on the unit sphere."""
    distance, polar = sections(wheel)
    across = -np.diff(wheel.half_angle(distance, polar)) * np.sin((polar[:, 1:] + polar[:, :-1]) / 2)
    return -np.diff(np.arctan2(across, np.diff(polar))), np.hypot(across, np.diff(polar))[:, 1:]


@pytest.mark.parametrize("case", [*NAMED, *range(40)])
def test_the_side_has_no_corner_and_no_tight_radius(case):
    wheel = wheel_of(case)
    turn, length = turns(wheel)
    # A corner falls within two chords, so it stands out from the turns on both sides. A tight curve does not.
    size = np.degrees(np.abs(turn))
    is_corner = size[:, 2:-2] - np.maximum(size[:, :-4], size[:, 4:]) > 0.25
    # The involute itself leaves the base cone with no radius at all, though as a tangent.
    polar = sections(wheel)[1]
    at_base = (polar[:, 1:-5] < wheel.involute.base_angle) & (wheel.involute.base_angle < polar[:, 5:-1])
    assert not (is_corner & ~at_base).any()
    # Where the rounding reaches into the fillet, their curvatures add up.
    assert (turn / length).max() * wheel.fillet_angle < (1.5 if case == "15:30" else 2.4)


def added(wheel, distance, polar):
    """In mm along the circle, over the side with a sharp corner; and the polar angle of that corner."""
    corner = np.maximum(wheel.fillet(distance).top, wheel.lowest_polar)
    plain = replace(wheel, flank=BevelFlank(wheel.involute)).half_angle(distance, polar)
    cornered = plain - wheel.flank.relief(wheel.involute.roll(np.maximum(polar, corner)), distance)
    assert (wheel.half_angle(distance, polar) <= plain).all()
    return (wheel.half_angle(distance, polar) - cornered) * distance * np.sin(polar), corner


@pytest.mark.parametrize("case", [*NAMED, *range(10)])
def test_only_the_corner_changes(case):
    wheel = wheel_of(case)
    distance, polar = sections(wheel)
    metal, corner = added(wheel, distance, polar)
    assert not metal[np.abs(polar - corner) >= wheel.rounding_reach(distance, corner)].any()
    # Metal is lost only where the relief grows upward, past the crowning's center.
    top = corner + wheel.rounding_reach(distance, corner)
    assert (metal >= -1e-12)[top[:, 0] < wheel.involute.polar(wheel.flank.center_roll)].all()


@pytest.mark.parametrize(("case", "height", "most"), [("15:30", 0.08, 0.002), ("9:16 optimum", 1.6, 0.42)])
def test_the_metal_that_the_active_flank_gains(case, height, most):
    wheel = wheel_of(case)
    distance, polar = sections(wheel)
    metal, corner = added(wheel, distance, polar)
    assert ((polar - corner) * distance)[metal > 0].max() == pytest.approx(height, rel=0.1)
    assert metal[polar >= corner].max() == pytest.approx(most, rel=0.2)


@pytest.mark.parametrize(
    ("design", "share"),
    [
        (changed(EXAMPLE, load={"pinion_torque": 400}), 0),
        (changed(OPTIMUM, load={"pinion_torque": 400}), 0),
        (pair([14, 14], 4, 10, 200, crowning={"profile": 0.06}), 0),
        (pair([12, 12], 4, 10, 200, crowning={"profile": 0.02}), 0.01),
        (pair([10, 10], 4, 10, 200, crowning={"profile": 0.02}), 0.1),
    ],
    ids=["15:30", "9:16 optimum", "14:14", "12:12", "10:10"],
)
def test_the_contact_meets_the_rounding_only_with_few_teeth(design, share):
    """The contact models leave it out. Under overload, the metal they miss is at most this share of the wind-up."""
    result = engine.analyze(elastic(design, elastic={"phases": 24, "grid": "coarse", "structure": False}))
    fields, geometry = result.fields, result.pair.geometry
    mesh, wheel = BevelMesh(geometry, design.mounting, result.pair.edge_radius, ()), geometry.wheel
    points = mesh.points(fields.phases, np.broadcast_to(fields.x[..., None], fields.y.shape), fields.y)[1]
    distance, polar = wheel.spherical(points[:, fields.forces > 0])
    turn = added(wheel, distance, polar)[0] / (distance * np.sin(polar))
    assert turn.max() <= share * fields.windup.max()
    assert turn.any() == bool(share)


@pytest.mark.parametrize("model", [changed, elastic])
def test_a_contact_on_the_rounding_is_warned_of(model):
    for count, is_warned in ((10, True), (20, False)):
        design = model(pair([count, count], 4, 10, 40, crowning={"profile": 0.06}), elastic={"structure": False})
        assert any("reaches the rounding" in each.text for each in engine.analyze(design).findings) == is_warned
