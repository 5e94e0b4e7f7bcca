"""A bevel tooth's shape for the finite elements (`ToothForm`), on its rim or on its whole body."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.elastic.support import Body, Rim
from engine.bevel.geometry.bodies import fillet_share, share_at
from engine.bevel.geometry.flanks import BevelFlank, Crowning
from engine.bevel.geometry.tooth import Tooth
from engine.contact.compliance.sector import Spacing

LEAST_FILLET = 0.05
"""In modules. A sharper fillet is meshed with this radius, and gets no root stress."""
_ENDS = np.linspace(0.0, 1.0, 9)
# The root of a crowned tooth gets at most this many times the elements of a plain fillet.
_LONGEST_ROOT = 2.0
# As a share of the pitch cone's roll: nearer to the base cone, profile crowning curls the flank inward.
_CURLING_ROLL = 0.3


@dataclass(frozen=True)
class BevelForm:
    tooth: Tooth
    support: Rim | Body
    takes_crowning: bool
    """Then the mesh's fillet runs up to the active flank: crowning leaves a second hollow there."""

    @classmethod
    def of(cls, tooth: Tooth, least_fillet_angle: float, support: Rim | Body) -> "BevelForm":
        if tooth.fillet_angle < least_fillet_angle:
            tooth = replace(tooth, fillet_angle=least_fillet_angle).with_fitting_fillet()
        return cls(tooth, support, tooth.flank.crowning is not None)

    def crowned(self, crowning: Crowning | None) -> "BevelForm":
        """With another crowning. The nodes of its mesh keep their heights, so its tables compare entry by entry."""
        return replace(self, tooth=replace(self.tooth, flank=BevelFlank(self.tooth.involute, crowning)))

    @property
    def count(self) -> int:
        return self.tooth.count

    @property
    def is_rim_held(self) -> bool:
        return isinstance(self.support, Rim)

    @property
    def identity(self) -> tuple[float, ...]:
        """All that its shape depends on, but for its crowning."""
        tooth = self.tooth
        angles = tooth.involute.pitch_angle, tooth.involute.base_angle, tooth.pitch_half_angle, tooth.fillet_angle
        corners = tooth.outline.corners.ravel().tolist()
        return tooth.count, self.takes_crowning, *angles, *corners, *self.support.identity

    def spacing(self, fineness: float) -> Spacing:
        if not self.takes_crowning:
            return Spacing.even(fineness)
        round_part, straight = self._root_lengths(np.array([0.0, 1.0]))[1:3]
        length, involute = min(1 + float((straight / round_part).max()), _LONGEST_ROOT), self.tooth.involute
        curls = bool(np.min(involute.roll(self.tooth.end_fillets.top)) < _CURLING_ROLL * involute.pitch_roll)
        return Spacing.even(fineness).for_hollow_root(length, curls)

    def side(self, along: Real, run: Real) -> tuple[Array, Array]:
        up = self._up(along, run)
        return up * self._height(along), self.tooth.half_angle(*self._spherical(along, up))

    def side_places(self, along: Real, run: Real) -> tuple[Array, Array]:
        """Cone distance and height above the root."""
        up = self._up(along, run)
        return self._spherical(along, up)[0], up * self._height(along)

    def place(self, along: Real, height: Real) -> tuple[Array, Array]:
        outline = self.tooth.outline
        axial, radius = outline.to_axial(*outline.between(along, np.maximum(height, 0.0) / self._height(along)))
        under = self.support.place(along, np.maximum(-height, 0.0))
        return np.where(height < 0, under[0], radius), np.where(height < 0, under[1], axial)

    def depths(self, along: Array, spacing: Spacing) -> Array:
        return self.support.depths(along, spacing)

    def unrolled(self, along: Real, run: Real) -> Array:
        distance, polar = self._spherical(along, self._up(along, run))
        arc = self.tooth.involute.arc(polar)
        return np.array([distance * np.cos(arc), distance * np.sin(arc)])

    def locate(self, points: Array) -> tuple[Array, Array]:
        """`along` and `run` of (2, ...) points of the outline's plane. One beside the tooth comes out on its border."""
        (x0, y0), (x1, y1), (x2, y2), (x3, y3) = self.tooth.outline.corners.tolist()
        x, y = points[0] - x0, points[1] - y0
        (ax, ay), (ux, uy), (bx, by) = (x1 - x0, y1 - y0), (x3 - x0, y3 - y0), (x2 - x1 - x3 + x0, y2 - y1 - y3 + y0)
        # The point lies on the section through `along`, which is a quadratic condition.
        square, linear, constant = ax * by - ay * bx, ax * uy - ay * ux - x * by + y * bx, x * uy - y * ux
        root = np.sqrt(np.maximum(linear**2 + 4 * square * constant, 0.0))
        along = np.clip(2 * constant / np.maximum(linear + root, 1e-300), 0.0, 1.0)
        ux, uy = ux + bx * along, uy + by * along
        up = np.clip(((x - ax * along) * ux + (y - ay * along) * uy) / (ux**2 + uy**2), 0.0, 1.0)
        foot = np.interp(along, _ENDS, self._feet)
        return along, (up - foot) / (1 - foot)

    @cached_property
    def _feet(self) -> Array:
        return np.asarray(self._foot(_ENDS, fillet_share(self.tooth, self.tooth.outline, _ENDS)))

    def _foot(self, along: Real, fillet_top: Real) -> Real:
        """The share of the height at which the mesh's flank starts."""
        if not self.takes_crowning:
            return fillet_top
        lowest = share_at(self.tooth.outline, along, self.tooth.lowest_polar)
        return np.maximum(fillet_top, np.minimum(lowest, 0.8))

    def _spherical(self, along: Real, up: Real) -> tuple[Array, Array]:
        return self.tooth.spherical(self.tooth.outline.between(along, up))

    def _height(self, along: Real) -> Array:
        outline = self.tooth.outline
        return np.asarray(np.hypot(*(outline.between(along, 0 * along + 1) - outline.between(along, 0 * along))))

    def _root_lengths(self, along: Real) -> tuple[Real, Real, Real, Real, Real]:
        """The fillet's turn; the lengths in mm round it, and from it to the foot; the shares of its top and
        the foot."""
        top, height = fillet_share(self.tooth, self.tooth.outline, along), self._height(along)
        radius, foot = self.tooth.fillet_angle * self._spherical(along, top)[0], self._foot(along, top)
        turn = np.arccos(np.clip(1 - top * height / radius, -0.5, 1 - 1e-6))
        return turn, radius * turn, (foot - top) * height, top, foot

    def _up(self, along: Real, run: Real) -> Array:
        """Evenly spaced round the fillet and up to the foot, and by height on the flank."""
        turn, round_part, straight, top, foot = self._root_lengths(along)
        split = np.maximum(round_part / (round_part + straight), 1 / _LONGEST_ROOT)
        in_fillet = top * (1 - np.cos(turn * np.minimum((1 + run) / split, 1.0))) / (1 - np.cos(turn))
        above = (foot - top) * np.maximum(1 + run - split, 0.0) / np.maximum(1 - split, 1e-12)
        return np.asarray(np.where(run < 0, in_fillet + above, foot + (1 - foot) * run))
