"""The exact hub flank: the envelope of the sleeve's flank over one revolution at the misalignment ω.

The equation of meshing, n·v = 0, reduces to

    ζ sin λ = r_b tan(ω/2)

ζ is the contact's axial position on the sleeve, and λ the direction of the flank's normal. In mm and radians.
"""

import math

import numpy as np

from engine.arrays import Array, Real
from engine.coupling.sleeve import Sleeve

_BISECTIONS, _SECANTS = 16, 5


def envelope(sleeve: Sleeve, tilt: float, radius: Real, z: Real) -> tuple[Array, Array]:
    """The tooth's half angle, and the rotation φ at which the point touches if z ≥ 0 (NaN without misalignment).

    Both are shaped like `radius` and `z`, broadcast.
    """
    base, (radius, z) = sleeve.base_radius, np.broadcast_arrays(radius, np.abs(z))
    if tilt == 0:
        return sleeve.space(radius), np.full(radius.shape, np.nan)
    reach = np.maximum(radius, base / math.cos(tilt)) ** 2 + z**2 - base**2

    def touch(axial: Real) -> tuple[Real, Real]:
        """λ and the roll length, for a place on the sleeve's flank."""
        return np.arcsin(np.minimum(base * math.tan(tilt / 2) / axial, 1)), np.sqrt(np.maximum(reach - axial**2, 0))

    def excess(axial: Real) -> Real:
        angle, roll = touch(axial)
        return _hub_point(sleeve, tilt, angle, axial, roll)[2] - z

    # The meshing condition, solved for ζ = r_b tan(ω/2)/sin λ, in which it is nearly linear.
    low = np.full(radius.shape, base * math.tan(tilt / 2))
    high = (z + base * math.sin(tilt)) / math.cos(tilt) + low
    for _ in range(_BISECTIONS):
        is_over = excess(middle := (low + high) / 2) > 0
        low, high = np.where(is_over, low, middle), np.where(is_over, middle, high)
    below, above = excess(low), excess(high)
    for _ in range(_SECANTS):
        axial = low + (high - low) * np.clip(below / np.minimum(below - above, -1e-300), 0, 1)
        is_over = (miss := excess(axial)) > 0
        low, below, high, above = np.where(is_over, [low, below, axial, miss], [axial, miss, high, above])
    angle, roll = touch(axial)
    x, y, _ = _hub_point(sleeve, tilt, angle, axial, roll)
    phase = np.pi - angle - sleeve.base_half_angle + roll / base
    return (np.arctan2(y, x) - phase + np.pi) % (2 * np.pi) - np.pi, phase


def contact_line(sleeve: Sleeve, tilt: float, phase: float, longest_roll: float) -> Array:
    """Shape (3, n): R, θ and z ≥ 0 of the contact line at one rotation, not cut to the flank. NaN without contact."""
    roll = np.linspace(0.0, longest_roll, 400)
    angle = (np.pi - phase - sleeve.base_half_angle + roll / sleeve.base_radius) % (2 * np.pi)
    angle = np.where((angle > 1e-9) & (angle < np.pi / 2), angle, np.nan)
    x, y, z = _hub_point(sleeve, tilt, angle, sleeve.base_radius * math.tan(tilt / 2) / np.sin(angle), roll)
    line = np.array([np.hypot(x, y), np.angle((x + 1j * y) * np.exp(-1j * phase)), z])
    return np.where(z >= 0, line, np.nan)


def _hub_point(sleeve: Sleeve, tilt: float, angle: Real, axial: Real, roll: Real) -> tuple[Real, Real, Real]:
    """A point of the sleeve's flank in the hub's frame, before the turn is taken out."""
    cos, sin = np.cos(angle), np.sin(angle)
    x, y = -sleeve.base_radius * cos - roll * sin, sleeve.base_radius * sin - roll * cos
    return x, y * math.cos(tilt) + axial * math.sin(tilt), axial * math.cos(tilt) - y * math.sin(tilt)
