"""The tooth trace: the offset s, along the pitch circle, of the section at z. In mm and radians.

Each method's result is shaped like its argument.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.arrays import Real

STEEPEST = math.radians(45)


@dataclass(frozen=True)
class ToothTrace:
    """All shapes reach the same s at the end of the face as the cycloid z = a (τ + sin τ), s = a (1 − cos τ)."""

    shape: str
    width: float
    parameter: float

    @cached_property
    def rise(self) -> float:
        """s_max: the offset at the end of the face."""
        return 2 * self.parameter * math.sin(float(self._roll(self.width / 2)) / 2) ** 2

    @property
    def has_twins(self) -> bool:
        """Whether each contact has a mirror image in the other half of the face."""
        return self.shape != "helical"

    @property
    def reach(self) -> tuple[float, float]:
        """The least and the greatest s."""
        return (0.0 if self.has_twins else -self.rise), self.rise

    @property
    def arc_radius(self) -> float:
        return (self.width**2 / 4 + self.rise**2) / (2 * self.rise)

    def slide(self, z: Real) -> Real:
        """The offset s at z."""
        if self.shape == "cycloid":
            return 2 * self.parameter * np.sin(self._roll(z) / 2) ** 2
        if self.shape == "circular":
            return z**2 / (self.arc_radius + np.sqrt(self.arc_radius**2 - z**2))
        return 2 * self.rise / self.width * (np.abs(z) if self.has_twins else z)

    def helix(self, z: Real) -> Real:
        """β, whose tangent is ds/dz."""
        if self.shape == "cycloid":
            return self._roll(z) / 2
        if self.shape == "circular":
            return np.arcsin(z / self.arc_radius)
        return math.atan(2 * self.rise / self.width) * (np.copysign(1, z) if self.has_twins else np.ones_like(z))

    def place(self, slide: Real) -> Real:
        """The z at which the trace has this offset; in an arch, the positive one."""
        a = self.parameter
        if self.shape == "cycloid":
            return 2 * a * np.arcsin(np.sqrt(slide / (2 * a))) + np.sqrt(slide * (2 * a - slide))
        if self.shape == "circular":
            return np.sqrt(slide * (2 * self.arc_radius - slide))
        return slide * self.width / (2 * self.rise)

    def _roll(self, z: Real) -> Real:
        """τ, by Newton's method. It never overshoots, but slows down toward the cusp."""
        wanted = np.asarray(z) / self.parameter
        roll = wanted / 2
        for _ in range(60):
            roll = roll + (step := (wanted - roll - np.sin(roll)) / (1 + np.cos(roll)))
            if np.abs(step).max() < 1e-13:
                break
        return roll


def parameter_for_angle(width: float, helix: float) -> float:
    """The a whose cycloid ends at this helix angle; at 90° that is the cusp."""
    return width / (2 * (2 * helix + math.sin(2 * helix)))


def parameter_for_rise(width: float, rise: float) -> float | None:
    """None if even the cusp does not rise so far."""

    def excess(helix: float) -> float:
        return 2 * parameter_for_angle(width, helix) * math.sin(helix) ** 2 - rise

    return (
        parameter_for_angle(width, scipy.optimize.brentq(excess, 1e-12, math.pi / 2, xtol=1e-14))
        if excess(math.pi / 2) > 0
        else None
    )
