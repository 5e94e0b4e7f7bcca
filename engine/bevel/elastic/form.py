"""A bevel tooth as the finite elements see it: without crowning, on a rim that is held underneath."""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.bodies import fillet_share
from engine.bevel.flanks import BevelFlank
from engine.bevel.making import BodyInputs
from engine.bevel.tooth import Tooth

LEAST_FILLET = 0.05
"""In modules. A sharper fillet is meshed with this radius, and gets no root stress."""
SOLID_RIM = 1.2
"""In tooth heights: the rim from which ISO 6336-3 counts a gear as solid."""
# The rim leaves the rest of the way to the axis for a shaft.
_DEEPEST_RIM = 0.75


@dataclass(frozen=True)
class BevelForm:
    tooth: Tooth
    heel_rim: float
    """The rim's depth at the heel. It tapers with the teeth."""

    @classmethod
    def of(cls, tooth: Tooth, least_fillet_angle: float, heel_rim: float) -> "BevelForm":
        plain = replace(tooth, flank=BevelFlank(tooth.involute))
        if tooth.fillet_angle < least_fillet_angle:
            plain = replace(plain, fillet_angle=least_fillet_angle).with_fitting_fillet()
        return cls(plain, heel_rim)

    @property
    def count(self) -> int:
        return self.tooth.count

    @property
    def identity(self) -> tuple[float, ...]:
        """All that its shape depends on."""
        tooth = self.tooth
        angles = tooth.involute.pitch_angle, tooth.involute.base_angle, tooth.pitch_half_angle, tooth.fillet_angle
        return tooth.count, *angles, *tooth.outline.corners.ravel().tolist(), self.heel_rim

    def side(self, along: Real, run: Real) -> tuple[Array, Array]:
        up = self._up(along, run)
        return up * self._height(along), self.tooth.half_angle(*self._spherical(along, up))

    def place(self, along: Real, height: Real) -> tuple[Array, Array]:
        outline = self.tooth.outline
        x, y = outline.between(along, np.maximum(height, 0.0) / self._height(along))
        axial, radius = outline.to_axial(x, y + np.minimum(height, 0.0))
        return radius, axial

    def rim(self, along: Real) -> Array:
        toe, heel = self.tooth.outline.corners[:2, 0]
        return np.asarray(self.heel_rim * (toe + (heel - toe) * along) / heel)

    def unrolled(self, along: Real, run: Real) -> Array:
        distance, polar = self._spherical(along, self._up(along, run))
        arc = self.tooth.involute.arc(polar)
        return np.array([distance * np.cos(arc), distance * np.sin(arc)])

    def locate(self, points: Array) -> tuple[Array, Array]:
        """`along` and `run` of (2, ...) points of the outline's plane."""
        along, up = self.tooth.outline.shares(points)
        ends = np.linspace(0.0, 1.0, 9)
        foot = np.interp(along, ends, fillet_share(self.tooth, self.tooth.outline, ends))
        return along, (up - foot) / (1 - foot)

    def _spherical(self, along: Real, up: Real) -> tuple[Array, Array]:
        return self.tooth.spherical(self.tooth.outline.between(along, up))

    def _height(self, along: Real) -> Array:
        outline = self.tooth.outline
        return np.asarray(np.hypot(*(outline.between(along, 0 * along + 1) - outline.between(along, 0 * along))))

    def _up(self, along: Real, run: Real) -> Array:
        """Evenly spaced round the fillet, and by height on the flank."""
        foot = fillet_share(self.tooth, self.tooth.outline, along)
        radius = self.tooth.fillet_angle * self._spherical(along, foot)[0]
        turn = np.arccos(np.clip(1 - foot * self._height(along) / radius, -0.5, 1 - 1e-6))
        in_fillet = foot * (1 - np.cos(turn * (1 + run))) / (1 - np.cos(turn))
        return np.asarray(np.where(run < 0, in_fillet, foot + (1 - foot) * run))


def deepest_rim(tooth: Tooth) -> float:
    """At the heel, in mm."""
    (x, y), outline = tooth.outline.corners[:2].T, tooth.outline
    to_axis = outline.to_axial(x, y)[1] / max(math.cos(outline.pitch_angle), 1e-3)
    return float(min((_DEEPEST_RIM * to_axis * x[1] / x).min(), 5 * _heel_height(tooth)))


def solid_rim(tooth: Tooth) -> float:
    return min(SOLID_RIM * _heel_height(tooth), deepest_rim(tooth))


def rim_in_heights(tooth: Tooth, body: BodyInputs, held_at: float | None) -> float:
    """The least metal under the root, down to the bore, the back face or the depth at which it is held."""
    outline = tooth.outline
    (axial, radius), heights = (
        outline.to_axial(*outline.corners[:2].T),
        (outline.corners[:1:-1] - outline.corners[:2])[:, 1],
    )
    depths = [(held_at or math.inf) / heights[1]]
    if body.bore:
        depths.extend((radius - body.bore / 2) / max(math.cos(outline.pitch_angle), 1e-3) / heights)
    if body.back_face:
        depths.extend((body.back_face - axial) / math.sin(outline.pitch_angle) / heights)
    return float(min(depths))


def _heel_height(tooth: Tooth) -> float:
    return float(tooth.outline.corners[2, 1] - tooth.outline.corners[1, 1])
