"""Rounds the corner at the foot of a crowned flank, under which the relief grows no more.

An arc leaves the active flank as its tangent, and a straight line leads from it back onto the fillet. Both are laid
out in a plane, against a side that is a line and a circle; only the difference is applied to the real side. So the
rounding vanishes with the corner, and leaves the flank and the root land where they are.
"""

import numpy as np

from engine.arrays import Array, Real

# The share of the fillet's turn that the rounding may replace. The rest keeps the root land in its place.
_FILLET_SHARE = 0.9
_TINY = 1e-12


def corner_rounding(depth: Real, kink: Real, drop: Real, rise: Real, fillet: float, wanted: float) -> Array:
    """What the rounding adds to the half thickness at `depth` under the corner. Lengths share any one unit.

    `kink` is the slope that the crowning adds just above the corner, negative where the tooth thins toward the root.
    The fillet, of the radius `fillet`, starts `drop` under the corner and `rise` under its own center. The arc has
    the radius `wanted`, or the largest for which there is room.
    """
    sin = rise / max(fillet, _TINY)
    lean = np.arcsin(sin)
    cos = np.cos(lean)
    slope, straight = sin / cos, drop / cos
    most = _FILLET_SHARE * (np.pi / 2 - lean)
    corner = np.maximum(lean - np.arctan(slope + kink), _TINY)
    room = (straight * np.sin(most) + fillet * (1 - np.cos(most))) / (1 - np.cos(most + corner))
    # The lesser of the two, without the ridge across the face that a plain minimum would leave.
    radius = room / (1 + (room / wanted) ** 8) ** 0.125

    # The tangent common to arc and fillet, from a quadratic in the tangent of half the fillet's turn up to there.
    gap, half = 2 * radius * np.sin(corner / 2) ** 2, radius * np.sin(corner) - straight
    root = np.sqrt(np.maximum(half**2 - (2 * (radius - fillet) - gap) * gap, 0.0))
    joint = lean + np.minimum(2 * np.arctan2(gap, root - half), most)
    start = lean - corner
    arc_end, end = radius * (np.sin(joint) - np.sin(start)), drop - rise + fillet * np.sin(joint)

    down = np.maximum(depth, 0.0)
    on_arc, on_line = np.minimum(down, arc_end), np.minimum(down, drop)
    rounded = _across(radius, radius * np.sin(start), on_arc) + (down - on_arc) * np.tan(joint)
    concave = np.where(down < end, rounded - on_line * slope - _across(fillet, rise, down - on_line), 0.0)
    # A convex corner raises no stress, and a cubic takes it out.
    reach = np.maximum(drop - rise + fillet * np.sin(lean + most), _TINY)
    return np.where(kink < 0, concave, kink * down * np.maximum(1 - down / reach, 0.0) ** 2)


def _across(radius: Real, start: Real, down: Real) -> Real:
    """How far a circle runs sideways, from `start` under its center to `down` under that."""
    return np.sqrt(np.maximum(radius**2 - start**2, 0.0)) - np.sqrt(np.maximum(radius**2 - (start + down) ** 2, 0.0))
