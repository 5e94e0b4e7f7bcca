"""The pressure where a band runs from a flank onto a rounded edge.

    (2 / (π E*)) ∫ p(s) / (y − s) ds = gap′(y),   ∫ p dy = q

The peak there is far narrower than the solver's cells, but the band is so slender that each section is in plane strain.
For a gap of two parabolas that meet smoothly, that has a closed form. With y = b cos θ from the band's middle, the
rounding starts at θ_j.
"""

import numpy as np

from engine.arrays import Array

_PLACES = np.linspace(0.3, 0.999, 48)


def rounded_edge_pressure(load: Array, slope: Array, curvature: Array, radius: float, modulus: float) -> Array:
    """The peak in MPa under a `load` in N/mm; 0 where the band does not reach the rounding. Arrays are (n,).

    The gap's `slope` and `curvature` (1/mm) are the flank's, where the rounding starts. A slope below 0 closes toward
    the edge.
    """

    def half_width(start: Array) -> Array:
        bend = curvature + (start - np.sin(start) * np.cos(start)) / (np.pi * radius)
        return np.asarray(np.sqrt(4 * load / (np.pi * modulus * bend)))

    def tilt(start: Array) -> Array:
        """The band lies where the gap's mean slope over it is 0."""
        rounded = (np.sin(start) - start * np.cos(start)) / (np.pi * radius)
        return np.asarray(slope + half_width(start) * (rounded - curvature * np.cos(start)))

    low, high = np.full_like(load, 1e-9), np.full_like(load, np.pi)
    reaches = tilt(low) < 0
    for _ in range(30):
        start = (low + high) / 2
        low, high = np.where(tilt(start) < 0, [start, high], [low, start])
    angle = _PLACES[:, None] * start
    spread = np.log(np.sin((start + angle) / 2) / np.sin((start - angle) / 2))
    rounded = (start * np.sin(angle) + (np.cos(angle) - np.cos(start)) * spread) / (np.pi * radius)
    return np.where(reaches, modulus * half_width(start) / 2 * (curvature * np.sin(angle) + rounded).max(0), 0.0)
