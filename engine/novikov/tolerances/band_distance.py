"""The distance between the two contact bands on a tooth: a chord in the rack's normal section, in mm."""

import math

import numpy as np

from engine.arrays import Array, Real
from engine.novikov.racks import BasicRack, RackArcs


def band_distance(arcs: RackArcs, angle: Real) -> Real:
    """In mm, for contact at the profile angles V in radians, and of their shape. NaN off the active arc."""
    (head_along, head_height), (foot_along, foot_height) = (
        arcs.point(line, angle, arcs.radius(line)) for line in (1, -1)
    )
    return np.where(arcs.holds(angle), np.hypot(head_along - foot_along, head_height - foot_height), np.nan)


def angles_and_band_distances(rack: BasicRack, error_sums: Array) -> tuple[Array, Array]:
    """V in degrees and the band distance in mm, shaped like the error sums in µm.

    Both are NaN off the active arc. The distance is also NaN if the rack's arcs are unknown.
    """
    angles = rack.angle_at(error_sums)
    if rack.arcs is None:
        return np.degrees(angles), np.full_like(angles, np.nan)
    return np.degrees(np.where(rack.arcs.holds(angles), angles, np.nan)), band_distance(rack.arcs, angles)


def angle_from_band_distance(arcs: RackArcs, distance: float) -> float | None:
    """The profile angle V, in radians, for a band distance in mm. None unless exactly one lies on the arc."""
    span = arcs.head_radius + arcs.foot_radius
    (head_x, head_y), (foot_x, foot_y) = (arcs.point(line, 0.0, arcs.radius(line)) for line in (1, -1))
    # The chord is the step between the two arcs' centers, plus both radii in the direction V.
    along, height = float(head_x - foot_x) - span, float(head_y - foot_y)
    step = math.hypot(along, height)
    cosine = (distance**2 - step**2 - span**2) / (2 * step * span)
    if abs(cosine) > 1:
        return None
    roots = [(math.atan2(height, along) + sign * math.acos(cosine)) % (2 * math.pi) for sign in (-1, 1)]
    on_arc = [root for root in roots if arcs.holds(root)]
    return on_arc[0] if len(on_arc) == 1 else None
