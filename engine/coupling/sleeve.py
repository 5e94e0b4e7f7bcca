"""The sleeve, and the gap between it and any point of the hub. In mm and radians.

A hub point is (R, θ, z): θ counts from its tooth's middle, and z along the hub's axis from mid-face. The hub is tilted
about the fixed x axis, and both members turn by φ from there.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.involute import involute, involute_at


@dataclass(frozen=True)
class Sleeve:
    teeth: int
    module: float
    pressure_angle: float
    thickness: float

    @property
    def radius(self) -> float:
        return self.module * self.teeth / 2

    @property
    def base_radius(self) -> float:
        return self.radius * math.cos(self.pressure_angle)

    @property
    def tip_radius(self) -> float:
        return self.radius - 0.8 * self.module

    @property
    def half_space(self) -> float:
        """e: on the pitch circle."""
        return (math.pi * self.module - self.thickness) / 2

    @property
    def base_half_angle(self) -> float:
        """θ_b: half a space, on the base circle."""
        return self.half_space / self.radius + float(involute(self.pressure_angle))

    @property
    def root_radius(self) -> float:
        """1.25 modules out, or less where the space would close before that."""
        radii = self.radius + self.module * np.linspace(1.25, 0.0, 251)
        return float(np.interp(0.01 * self.module, radii * self.space(radii), radii))

    def space(self, radius: Real) -> Real:
        """Half the angular width of a tooth space at these radii."""
        return self.base_half_angle - involute_at(radius, self.base_radius)

    def gap(self, radius: Real, angle: Real, z: Real, phase: Real, tilt: float) -> Array:
        """The normal gap, shaped like the broadcast arguments; negative is interference.

        Inside the base circle there is no flank, and the gap is given as one module.
        """
        along, across, cos, sin = radius * np.cos(angle), radius * np.sin(angle), np.cos(phase), np.sin(phase)
        # Seen from the sleeve, the tilt only moves a point along the fixed y axis.
        shift = (along * sin + across * cos) * (math.cos(tilt) - 1) - z * math.sin(tilt)
        x, y = along + shift * sin, across + shift * cos
        roll = np.sqrt(np.maximum((x * x + y * y) / self.base_radius**2 - 1, 0.0))
        gap: Array = self.base_radius * (self.base_half_angle - roll + np.arctan(roll) - np.arctan2(y, x))
        return np.where(roll > 0, gap, self.module)
