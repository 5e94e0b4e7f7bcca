"""The spherical involute (Biryukov 2024, eqs 2.1-2.5).

    cos(polar angle) = cos ψ cos δ_b

A point has the cone distance L and the roll φ. The arc unwound from the base cone is ψ = φ sin δ_b. Angles are in
radians. Arguments may have any shape (...), and vectors are (3, ...).
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real, vector


def base_cone_angle(pitch_angle: float, pressure_angle: float) -> float:
    """Half angle of the cone that the spherical involute unwinds from, in radians."""
    return math.asin(math.cos(pressure_angle) * math.sin(pitch_angle))


@dataclass(frozen=True)
class Involute:
    """One flank. It crosses the pitch cone at azimuth 0, and the metal lies at greater azimuths."""

    pitch_angle: float
    base_angle: float

    @cached_property
    def sin_base(self) -> float:
        return math.sin(self.base_angle)

    @cached_property
    def cos_base(self) -> float:
        return math.cos(self.base_angle)

    @cached_property
    def pitch_roll(self) -> float:
        return float(self.roll(self.pitch_angle))

    @cached_property
    def pitch_azimuth(self) -> float:
        """Azimuth from the flank's foot on the base cone to its pitch point."""
        return float(self.pitch_roll - self.unwound_azimuth(self.pitch_roll * self.sin_base))

    def roll(self, polar: Real) -> Real:
        """φ at a polar angle; 0 inside the base cone."""
        return np.arccos(np.minimum(np.maximum(np.cos(polar) / self.cos_base, -1.0), 1.0)) / self.sin_base

    def polar(self, roll: Real) -> Real:
        return np.arccos(np.cos(roll * self.sin_base) * self.cos_base)

    def arc(self, polar: Real) -> Real:
        """The flank's length from the base cone, on the unit sphere. It runs on smoothly inside that cone."""
        return (self.cos_base - np.cos(polar)) / self.sin_base

    def polar_at_arc(self, arc: Real) -> Real:
        return np.arccos(np.clip(self.cos_base - arc * self.sin_base, -1.0, 1.0))

    def unwound_azimuth(self, arc: Real) -> Real:
        """The azimuth spanned by an arc of a great circle that leaves the base cone as its tangent."""
        return np.arctan2(np.sin(arc), np.cos(arc) * self.sin_base)

    def azimuth(self, roll: Real) -> Real:
        return roll - self.unwound_azimuth(roll * self.sin_base) - self.pitch_azimuth

    def point_and_normal(self, roll: Real) -> tuple[Array, Array]:
        """The point on the unit sphere, and the normal out of the metal."""
        arc, turn = roll * self.sin_base, roll - self.pitch_azimuth
        cos, sin = np.cos(turn), np.sin(turn)
        generator = vector(self.sin_base * cos, self.sin_base * sin, self.cos_base)
        tangent = vector(-sin, cos, 0.0)
        cos, sin = np.cos(arc), np.sin(arc)
        return cos * generator - sin * tangent, -(sin * generator + cos * tangent)
