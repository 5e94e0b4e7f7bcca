"""A bevel tooth's shape for the finite elements (`ToothForm`): uncrowned, on a rim that is fixed underneath."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.bodies import fillet_share
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.geometry.tooth import Tooth

LEAST_FILLET = 0.05
"""In modules. A sharper fillet is meshed with this radius, and gets no root stress."""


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
