"""Generation of a gear's profile by a rack that rolls on its pitch circle, of radius r.

A rack point (u, v) with the profile angle α cuts when its normal passes through the pitch point:

    R = √((v cot α)² + (r + v)²),   θ = (u − v cot α)/r + atan(v cot α/(r + v))

Lengths are in any one unit, and angles in radians.
"""

from collections.abc import Callable

import numpy as np

from engine.arrays import Array, Real

Curve = Callable[[Real], Array]
"""Maps a parameter from 0 (root end) to 1 (tip end) to radius and angle from the tooth's middle, shape (2, ...)."""
LINE_NAMES = ("head", "foot")
"""The two lines of contact, by the part of the pinion's tooth that touches."""


def generated_point(along: Real, height: Real, normal_angle: Real, radius: Real) -> Array:
    """Radius and angle from the tooth's axis, shape (2, ...), of the point that a rack's point cuts.

    That point is `along` the rolling line from the tooth's middle and `height` outside it, and its normal
    makes `normal_angle` with that line.
    """
    reach = height / np.tan(normal_angle)
    return np.array(
        np.broadcast_arrays(
            np.hypot(reach, radius + height), (along - reach) / radius + np.arctan2(reach, radius + height)
        )
    )
