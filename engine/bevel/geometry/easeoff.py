"""The ease-off map: each point's deviation from the flank that would be conjugate to the pinion's."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask, dot
from engine.bevel.geometry.teeth import Geometry
from engine.contact.surfaces import Shaft, conjugate_turn

_COLUMNS, _ROWS = np.linspace(0.0, 1.0, 25), np.linspace(0.0, 1.0, 17)


@dataclass(frozen=True)
class EaseOff:
    """A grid over the wheel's outline, with crowning and mounting errors. `x` (columns,) and `y` (rows,) are in mm."""

    x: Array
    y: Array
    gap: Array
    """(rows, columns), in mm along the normal, above the least on the flank."""
    valid: Mask
    """False where the point is off the flank by more than a cell, or has no mate on the pinion."""
    working_depth: float
    """The largest gap on the part of the flank that the pinion's tooth reaches."""


def ease_off(geometry: Geometry, shafts: tuple[Shaft, Shaft]) -> EaseOff:
    pinion, wheel = geometry.teeth
    pinion_shaft, wheel_shaft = shafts
    low, high = wheel.outline.corners.min(0), wheel.outline.corners.max(0)
    x, y = low[0] + (high[0] - low[0]) * _COLUMNS, low[1] + (high[1] - low[1]) * _ROWS
    points = np.array(np.broadcast_arrays(x, y[:, None]))
    distance, polar = wheel.spherical(points)
    roll = wheel.involute.roll(polar)
    direction, normal = wheel.involute.point_and_normal(roll)
    lever = distance * wheel.involute.sin_base
    # Turn each point to where it would drive at the nominal ratio, and see where the pinion then is.
    turn = conjugate_turn(distance * direction, normal, wheel_shaft, pinion_shaft, lever / geometry.ratio)
    turn = np.nan_to_num((turn + np.pi) % (2 * np.pi) - np.pi)
    point, normal = wheel_shaft.directions_to_world(np.array([distance * direction, normal]), turn)
    px, py, pz = pinion_shaft.to_local(point + wheel_shaft.origin)
    pinion_roll = pinion.involute.roll(np.arctan2(np.hypot(px, py), pz))
    phase = pinion.involute.azimuth(pinion_roll) - np.arctan2(py, px)
    lag = phase / geometry.ratio - turn + wheel.flank.relief(roll, distance)

    has_mate = (dot(normal, pinion_shaft.axis) > 0) & (pinion_roll > 0)
    depth = wheel.edges.distances(points).min(0)
    valid = has_mate & (depth > -np.hypot(x[1] - x[0], y[1] - y[0]))
    least = lag.min(where=has_mate & (depth >= 0), initial=lag.max())
    gap = np.where(valid, np.maximum(lag - least, 0.0) * lever, 0.0)
    working = (depth >= 0) & (pinion_roll <= pinion.involute.roll(pinion.highest_polar))
    return EaseOff(x, y, gap, valid, float(gap.max(where=working, initial=0.0)))
