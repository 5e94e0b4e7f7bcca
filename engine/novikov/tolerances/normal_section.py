"""Both flanks in the normal section, drawn as racks, in mm."""

import numpy as np

from engine.arrays import Array, Real
from engine.novikov.racks import RackArcs


def arc_points(arcs: RackArcs, line: Real, angles: Real, is_wheel: bool = False) -> Array:
    """(2, ...): along and above the pitch line, on the arc that a gear brings to this line of action."""
    return np.array(arcs.point(line, angles, arcs.radius(-line if is_wheel else line)))


def wheel_offset(arcs: RackArcs, angle: float) -> Array:
    """(2, 1): the shift of the wheel's flank that makes it touch the pinion's at this profile angle, in radians."""
    angles = np.array([angle])
    return arc_points(arcs, 1, angles) - arc_points(arcs, 1, angles, is_wheel=True)
