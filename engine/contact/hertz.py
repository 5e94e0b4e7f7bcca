"""Hertz's elliptical contact, from Carlson's integrals and with no curve fits.

    B/A = R_D(0, 1, k²) / R_D(0, k², 1),   a³ = F R_D(0, k², 1) / (2π E* A),   p0 = 3F / (2π a b)

The gap is A u² + B v², the semi-axes are a and b, and k = b/a.
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import elliprd, elliprf

from engine.arrays import Array, Real


@dataclass(frozen=True)
class Ellipse:
    """Semi-axes and approach in mm, and the pressure at the center in MPa."""

    half_length: Array
    half_width: Array
    approach: Array
    pressure: Array


def hertz_ellipse(flat: Real, steep: Real, force: Real, modulus: float) -> Ellipse:
    """Contact under `force` of bodies with the gap `flat`·u² + `steep`·v², where 0 < flat ≤ steep.

    The coefficients are in 1/mm, the force in N and `modulus` in MPa. Arrays broadcast to one shape.
    """
    squared = _squared_axis_ratio(steep / flat)
    unit_length = np.cbrt(elliprd(0.0, squared, 1.0) / (2 * np.pi * modulus * flat))
    unit_width = unit_length * np.sqrt(squared)
    scale = np.cbrt(force)
    return Ellipse(
        half_length=unit_length * scale,
        half_width=unit_width * scale,
        approach=3 * elliprf(0.0, squared, 1.0) / (2 * np.pi * modulus * unit_length) * scale**2,
        pressure=3 / (2 * np.pi * unit_length * unit_width) * scale,
    )


def _log_gap_ratio(log_squared: Real) -> Array:
    """ln(B/A) of the ellipse with ln((b/a)²) = `log_squared`."""
    squared = np.exp(log_squared)
    ratio: Array = np.log(elliprd(0.0, 1.0, squared) / elliprd(0.0, squared, 1.0))
    return ratio


_LOG_SQUARED = np.linspace(0.0, -40.0, 2001)
_LOG_RATIO = _log_gap_ratio(_LOG_SQUARED)
_SLOPE = np.gradient(_LOG_SQUARED, _LOG_RATIO, edge_order=2)


def _squared_axis_ratio(gap_ratio: Real) -> Array:
    """(b/a)² for a given B/A. The table only starts the iteration; two steps reach round-off."""
    target = np.log(gap_ratio)
    estimate = np.interp(target, _LOG_RATIO, _LOG_SQUARED)
    slope = np.interp(target, _LOG_RATIO, _SLOPE)
    for _ in range(2):
        estimate = estimate + slope * (target - _log_gap_ratio(estimate))
    squared: Array = np.exp(estimate)
    return squared
