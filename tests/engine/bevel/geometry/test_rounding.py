"""The wheel's side where its crowning ends, measured on chords of its sections."""

from dataclasses import replace

import numpy as np
import pytest

import engine
from engine.bevel import describe_pair
from engine.bevel.geometry.flanks import BevelFlank
from tests.helpers.designs import EXAMPLE, changed, pair
from tests.helpers.solids import any_pair

OPTIMUM = changed(
    engine.example_designs()["bevel-9-16"],
    crowning={"cone_distance": 67.2763, "offset": -2.37382, "half_length": 5.97202, "profile": 0.0703993},
)
NAMED = {
    "15:30": EXAMPLE,
    "9:16 optimum": OPTIMUM,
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
    assert (size[:, 2:-2] - np.maximum(size[:, :-4], size[:, 4:])).max() < 0.25
    # An overhang must turn through up to twice the fillet's angle, in the same height.
    assert (turn / length).max() * wheel.fillet_angle < (1.25 if case == "15:30" else 2.6)


@pytest.mark.parametrize("case", [*NAMED, *range(10)])
def test_flank_and_root_land_stay_where_they_are(case):
    wheel = wheel_of(case)
    (distance, polar), involute = sections(wheel), wheel.involute
    corner = np.maximum(wheel.fillet(distance).top, wheel.lowest_polar)
    plain = replace(wheel, flank=BevelFlank(involute)).half_angle(distance, polar)
    cornered = plain - wheel.flank.relief(involute.roll(np.maximum(polar, corner)), distance)
    moved = wheel.half_angle(distance, polar) - cornered
    assert not moved[polar >= corner].any()
    if wheel.fillet_angle:
        assert not moved[:, 0].any()
        assert np.abs(moved * np.sin(polar)).max() < (0.1 if case == "15:30" else 1.2) * wheel.fillet_angle
