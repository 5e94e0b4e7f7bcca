"""The working surfaces: an exact pinion, and a wheel with four crowning parameters.

Biryukov (2024), eqs 2.6, 2.7 and 2.12: each point of the wheel is turned about the axis, into the
metal, by C (φ − φ0)² + ξ (L − L_c)²/(r a0²), where r is its distance from the axis.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.involute import Involute


@dataclass(frozen=True)
class Crowning:
    """L_c, d, a0, C and ξ. Each is a number, or a column with one row for each case."""

    cone_distance: Real
    offset: Real
    half_length: Real
    profile: Real
    paint: Real
    """ξ in mm: the thickness of the marking compound, which is the relief at the distance a0 from L_c."""


@dataclass(frozen=True)
class BevelFlank:
    """A spherical involute over (roll φ, cone distance L), crowned or exact."""

    involute: Involute
    crowning: Crowning | None = None

    @cached_property
    def center_roll(self) -> Real:
        """φ0: where the profile is not relieved."""
        if self.crowning is None:
            return self.involute.pitch_roll
        return self.involute.roll(self.involute.pitch_angle + self.crowning.offset / self.crowning.cone_distance)

    def relief(self, roll: Real, distance: Real, radius: Real = None) -> Real:
        """The angle by which crowning turns a point into the metal. Its `radius` saves time, if it is known."""
        crowning = self.crowning
        if crowning is None:
            return 0.0 * (roll + distance)
        lengthwise = crowning.paint * ((distance - crowning.cone_distance) / crowning.half_length) ** 2
        if radius is None:
            radius = distance * np.sin(self.involute.polar(roll))
        return crowning.profile * (roll - self.center_roll) ** 2 + lengthwise / radius

    def relief_slope(self, roll: Real, distance: Real) -> Real:
        """The relief's derivative by the polar angle. It has no bound at the base cone."""
        crowning, involute = self.crowning, self.involute
        if crowning is None:
            return 0.0 * (roll + distance)
        polar = involute.polar(roll)
        sin = np.sin(polar)
        roll_slope = sin / (involute.sin_base * involute.cos_base * np.sin(roll * involute.sin_base))
        lengthwise = crowning.paint * ((distance - crowning.cone_distance) / crowning.half_length) ** 2 / distance
        return 2 * crowning.profile * (roll - self.center_roll) * roll_slope - lengthwise * np.cos(polar) / sin**2

    def safe_step(self, u: Array, v: Array) -> tuple[Real, Real]:
        return 0.2 * self.involute.pitch_roll, 0.25 * np.abs(v)

    def jet(self, u: Array, v: Array) -> Array:
        """The point and its derivatives by φ (`u`) and L (`v`)."""
        sin_base, cos_base = self.involute.sin_base, self.involute.cos_base
        arc = u * sin_base
        sin, cos = np.sin(arc), np.cos(arc)
        # The curve on the unit sphere with two derivatives: w is x + iy, short of a factor exp(iφ).
        w, w1, w2 = cos * sin_base - 1j * sin, sin * cos_base**2, (cos * sin_base + 1j * sin) * cos_base**2
        z, z1 = cos * cos_base, sin * (-sin_base * cos_base)
        z2 = z * -(sin_base**2)
        turn = u - self.involute.pitch_azimuth
        zero = np.zeros_like(z)
        if self.crowning is None:
            plane = np.array([v * w, v * w1, w, v * w2, w1, zero])
        else:
            e, e_u, e_v, e_uu, e_uv, e_vv = self._relief_jet(self.crowning, u, v, z, z1, z2)
            turn = turn + e
            iw = 1j * w
            along_roll, stretch = w1 + iw * e_u, 1 + 1j * (v * e_v)
            plane = np.array(
                [
                    v * w,
                    v * along_roll,
                    w * stretch,
                    v * (w2 + 2j * (w1 * e_u) + iw * e_uu - w * e_u**2),
                    along_roll * stretch + iw * (v * e_uv),
                    iw * (2 * e_v + v * e_vv) - w * (v * e_v**2),
                ]
            )
        plane *= np.exp(1j * turn)
        jet = np.empty((6, 3, *z.shape))
        jet[:, 0], jet[:, 1], jet[:, 2] = plane.real, plane.imag, (v * z, v * z1, z, v * z2, z1, zero)
        return jet

    def _relief_jet(self, crowning: Crowning, u: Array, v: Array, z: Array, z1: Array, z2: Array) -> list[Array]:
        """The relief with its derivatives. Its lengthwise part is f(L) h(φ), with h = 1/sin(polar angle)."""
        scale, share = crowning.paint / crowning.half_length**2, crowning.cone_distance / v
        f, f1, f2 = scale * v * (1 - share) ** 2, scale * (1 - share**2), 2 * scale * share**2 / v
        h_squared = 1 / (1 - z**2)
        h, growth = np.sqrt(h_squared), z * z1 * h_squared
        h1, h2 = h * growth, h * ((z1**2 + z * z2) * h_squared + 3 * growth**2)
        profile, off_center = crowning.profile, u - self.center_roll
        return [
            profile * off_center**2 + f * h,
            2 * profile * off_center + f * h1,
            f1 * h,
            2 * profile + f * h2,
            f1 * h1,
            f2 * h,
        ]
