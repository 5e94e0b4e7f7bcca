"""Two helical flanks on parallel axes, and the gap between them.

    lag = ψ/u + π/z₂ − χ₂(R₂) − atan2(P_x, a − P_y)

is the turn that gear 2 lacks to touch gear 1's point P, at the phase ψ. Gear 1 stands at the origin and gear
2 at (0, a).
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import scipy

from engine.arrays import Array, Indices, Mask, Real
from engine.novikov.generation import Curve

FOOT, MIDDLE, HEAD = range(3)
_SAMPLES = np.linspace(0.0, 1.0, 97)
EDGE_MARGIN = 0.1
"""Assumed: this near to either end of a head arc, the pressure is an edge's and depends on the grid."""


@dataclass(frozen=True)
class Profile:
    """A transverse profile: the angle χ from the tooth's axis and the arc length s, against the radius R."""

    angle: "scipy.interpolate.PPoly"
    radii: Array
    lengths: Array
    """The s of those radii, from the lower end of the foot."""
    joints: Array
    """(4,): the s at which the foot, the middle and the head start, and that of the tip."""

    @classmethod
    def of(cls, curves: Mapping[int, Curve]) -> "Profile":
        """By `FOOT`, `MIDDLE` and `HEAD`. Without a middle, the arcs meet. Raises ValueError if a radius
        fails to rise."""
        splines = {part: scipy.interpolate.CubicSpline(*curve(_SAMPLES)) for part, curve in sorted(curves.items())}
        radii = np.concatenate([*(spline.x[:-1] for spline in splines.values()), splines[HEAD].x[-1:]])
        angle = scipy.interpolate.PPoly(np.hstack([spline.c for spline in splines.values()]), radii)
        lengths = np.r_[0.0, np.cumsum(np.abs(np.diff(radii * np.exp(1j * angle(radii)))))]
        starts = [splines.get(part, splines[HEAD]).x[0] for part in (FOOT, MIDDLE, HEAD)]
        return cls(angle, radii, lengths, np.interp([*starts, radii[-1]], radii, lengths))

    @property
    def head_length(self) -> float:
        return float(self.joints[-1] - self.joints[HEAD])

    def radius_at(self, length: Real) -> Array:
        return np.asarray(np.interp(length, self.lengths, self.radii))

    def length_at(self, radius: Real) -> Array:
        return np.asarray(np.interp(radius, self.radii, self.lengths))

    def slope(self, radius: Real) -> Array:
        """R·dχ/dR."""
        return np.asarray(radius * self.angle(radius, 1))

    def part_at(self, length: Real) -> Indices:
        return np.asarray(np.searchsorted(self.joints[1:-1], length))

    def is_clear_of_edges(self, length: Real) -> Mask:
        """On the head arc, and over `EDGE_MARGIN` from both its ends."""
        return np.asarray((length > self.joints[HEAD] + EDGE_MARGIN) & (length < self.joints[-1] - EDGE_MARGIN))


@dataclass(frozen=True)
class Meeting:
    """Where points of gear 1 meet gear 2."""

    lags: Array
    """Infinite where gear 2 has no flank."""
    mate_radii: Array
    sliding: Array
    """The distance from the pitch point, to which the sliding speed is proportional."""


@dataclass(frozen=True)
class HelicalFlanks:
    profiles: tuple[Profile, Profile]
    teeth: tuple[int, int]
    center_distance: float
    twist: float
    """Of gear 1: tan β over its reference radius."""
    modulus: float
    """E*."""
    curvature_radii: tuple[float, float]
    """The relative ones at the nominal contact, across the tooth and along it. They only size the cells."""

    @property
    def ratio(self) -> float:
        return self.teeth[1] / self.teeth[0]

    @property
    def pitch_radius(self) -> float:
        """Gear 1's working one."""
        return self.center_distance / (1 + self.ratio)

    @property
    def axial_pitch(self) -> float:
        return 2 * np.pi / (self.teeth[0] * self.twist)

    @cached_property
    def reach(self) -> tuple[float, float]:
        """The stretch of the axis in which the tip circles overlap on this pair of teeth."""
        own, mate = (profile.radii[-1] for profile in self.profiles)
        distance, angles = self.center_distance, self.profiles[0].angle(self.profiles[0].radii)
        half = np.arccos(np.clip((own**2 + distance**2 - mate**2) / (2 * own * distance), -1, 1))
        return float(-half - angles.max()) / self.twist, float(half - angles.min()) / self.twist

    def levers(self, gear: int, radii: Real) -> tuple[Array, Array]:
        """The arm of a normal force about the gear's axis, and the flank's area over that of its transverse strip."""
        transverse = radii / np.hypot(1, self.profiles[gear].slope(radii))
        stretch = np.hypot(1, self.twist / self.ratio**gear * transverse)
        return transverse / stretch, stretch

    def meet(self, radii: Real, z: Real) -> Meeting:
        """For gear 1's points at these radii and places along the axis, which broadcast."""
        phases, mate = self.twist * z, self.profiles[1]
        turned = self.profiles[0].angle(radii) + phases
        x, y = radii * np.sin(turned), radii * np.cos(turned)
        mate_radii = np.hypot(x, self.center_distance - y)
        on_flank = np.clip(mate_radii, mate.radii[0], mate.radii[-1])
        lags = (
            phases / self.ratio + np.pi / self.teeth[1] - mate.angle(on_flank) - np.arctan2(x, self.center_distance - y)
        )
        return Meeting(np.where(on_flank == mate_radii, lags, np.inf), on_flank, np.hypot(x, y - self.pitch_radius))


def upper_part(curve: Curve, start: float) -> Curve:
    """From this share of the way up."""
    return lambda up: curve(start + (1 - start) * up)
