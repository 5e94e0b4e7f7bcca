"""The outline that a rack leaves on a gear."""

from collections.abc import Callable

import numpy as np

from engine.arrays import Array, Real

Curve = Callable[[Real], Array]
"""From a share of the way up to the radius and the angle from the tooth's middle."""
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
