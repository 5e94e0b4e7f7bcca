"""The involute function of plane gears."""

import numpy as np

from engine.arrays import Real


def involute(pressure_angle: Real) -> Real:
    """inv α = tan α − α, in radians."""
    return np.tan(pressure_angle) - pressure_angle


def involute_at(radius: Real, base_radius: Real) -> Real:
    """inv α of the point at this radius; 0 inside the base circle. Both radii are in any one unit."""
    return involute(np.arccos(np.minimum(base_radius / radius, 1.0)))
