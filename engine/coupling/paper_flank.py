"""Parshin's hub flank: in each section, an involute fitted to the deepest cut of a rack plane on the sleeve."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.coupling.sleeve import Sleeve
from engine.involute import involute, involute_at


@dataclass(frozen=True)
class PaperSections:
    """In mm and radians, with the paper's symbols."""

    phase: Array
    """φ*: the turn of the deepest cut."""
    drop: Array
    """ML."""
    thinning: Array
    """LK."""
    base_radius: Array
    pressure_angle: Array
    half_thickness: Array
    """s_z: on the pitch circle."""

    def half_angle(self, sleeve: Sleeve, radius: Real) -> Real:
        fitted = involute(self.pressure_angle)
        return self.half_thickness / sleeve.radius + fitted - involute_at(radius, self.base_radius)


def paper_sections(sleeve: Sleeve, tilt: float, z: Real) -> PaperSections:
    """Eqs 1-12, corrected. Each array is shaped like z."""
    r, e, alpha, z, half = sleeve.radius, sleeve.half_space, sleeve.pressure_angle, np.abs(z), math.tan(tilt / 2)
    # Eq. 7 comes to (|z| + y0 tan(ω/2)) cos(φ − α), which is least in the half turn where the cosine is negative.
    size, lead = math.hypot(r, e) * half, math.atan2(e, r)
    trials = alpha + np.radians(np.arange(90, 271, 2))
    phase = trials[((np.asarray(z)[..., None] + size * np.sin(trials + lead)) * np.cos(trials - alpha)).argmin(-1)]
    for _ in range(5 if tilt else 0):
        slope = size * np.cos(2 * phase + lead - alpha) - z * np.sin(phase - alpha)
        phase = phase + slope / (2 * size * np.sin(2 * phase + lead - alpha) + z * np.cos(phase - alpha))
    shift = (z + size * np.sin(phase + lead)) * math.tan(tilt)
    drop, thinning = -shift * np.sin(phase), -shift * np.cos(phase)
    base = (r - drop + thinning * math.tan(alpha)) * math.cos(alpha)
    angle = np.arccos(np.minimum(base / r, 1.0))
    unrolled = (e * math.cos(alpha) - thinning / math.cos(alpha)) / base + math.tan(alpha)
    return PaperSections(phase, drop, thinning, base, angle, r * (unrolled - alpha - np.tan(angle) + angle))
