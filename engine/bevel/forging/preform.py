"""The tooth of a forging preform (Biryukov 2024, eqs 2.56-2.72), and its metal against the finished tooth's."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real, norm
from engine.bevel.geometry.outline import Outline
from engine.bevel.geometry.tooth import Tooth

PLACES = ("toe", "middle", "heel")
_ROWS = (np.arange(600) + 0.5) / 600
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


@dataclass(frozen=True)
class Section:
    """Half a tooth on a sphere about the apex. Areas are in mm²."""

    finished: float
    signed: tuple[float, float, float]
    """S1, S2 and S3: the shortage toward the tip, the surplus, and the shortage toward the root."""

    @property
    def surplus(self) -> float:
        return sum(self.signed)


@dataclass(frozen=True)
class Preform:
    tooth: Tooth
    center: float
    """The cone distance at which the depths hold."""
    depths: tuple[float, float, float]
    """h1, h2 and h3 in mm, below the finished tip."""
    allowances: tuple[float, float, float]
    """dh1, dh2 and dh3 in mm, on each flank at those depths."""

    @cached_property
    def outline(self) -> Outline:
        """The tip line is moved down parallel to itself, along the toe and the heel."""
        finished = self.tooth.outline
        tip, corners = finished.tip, finished.corners.copy()
        for top, bottom in ((3, 0), (2, 1)):
            height = (tip.height(corners[bottom, 0]) - corners[bottom, 1]) / math.hypot(1, tip.slope)
            corners[top] += (corners[bottom] - corners[top]) * self.depths[0] / height
        return Outline(finished.pitch_angle, corners)

    @property
    def distances(self) -> tuple[float, float, float]:
        """Of the toe, middle and heel sections."""
        toe, heel = self.tooth.outline.face
        return toe, self.center, heel

    def tip_polar(self, distance: Real) -> Real:
        return self.outline.pitch_angle + self.outline.tip.angle(distance)

    def allowance(self, distance: Real, polar: Real) -> Real:
        """Δh in mm: a parabola through the three allowances, and its tangent under the involute."""
        tooth, (first, second, third) = self.tooth, self.allowances
        # Counted down from the lowered tip, in tooth heights, the three points are the same in every section.
        middle_height = self.tip_polar(self.center) - tooth.root_polar(self.center)
        upper, lower = (math.atan((depth - self.depths[0]) / self.center) / middle_height for depth in self.depths[1:])
        bend = ((third - first) / lower - (second - first) / upper) / (lower - upper)
        slope = (second - first) / upper - bend * upper
        tip = self.tip_polar(distance)
        down, end = (
            (tip - each) / (tip - tooth.root_polar(distance)) for each in (polar, involute_end(tooth, distance))
        )
        curved = np.minimum(down, end)
        return first + slope * down + bend * curved * (2 * down - curved)

    def half_thicknesses(self, distance: float, polar: Array) -> tuple[Array, Array]:
        """Along the arc, in mm, of the finished tooth and of the preform, which is 0 above its tip."""
        finished = distance * np.sin(polar) * self.tooth.half_angle(distance, polar)
        return finished, np.where(polar <= self.tip_polar(distance), finished + self.allowance(distance, polar), 0.0)

    def allowance_at(self, points: Array) -> Array:
        """For (3, n) points in the gear's frame."""
        return np.asarray(self.allowance(norm(points), np.arctan2(np.hypot(points[0], points[1]), points[2])))

    def profile(self, distance: float) -> tuple[Array, Array, Array]:
        """Heights above the pitch cone, and both half thicknesses there, to draw."""
        root, lowered, tip = self.tooth.root_polar(distance), self.tip_polar(distance), self.tooth.tip_polar(distance)
        polar = np.append(
            lowered - (lowered - root) * np.cos(np.linspace(0, np.pi / 2, 70)), np.linspace(lowered + 1e-9, tip, 4)
        )
        return distance * (polar - self.outline.pitch_angle), *self.half_thicknesses(distance, polar)

    def section(self, distance: float) -> Section:
        root, lowered, tip = self.tooth.root_polar(distance), self.tip_polar(distance), self.tooth.tip_polar(distance)
        finished, preform = (
            distance * (lowered - root) / len(_ROWS) * each
            for each in self.half_thicknesses(distance, root + (lowered - root) * _ROWS)
        )
        missing = float(
            self.half_thicknesses(distance, lowered + (tip - lowered) * _ROWS)[0].mean() * distance * (tip - lowered)
        )
        gain = preform - finished
        short, fullest = np.minimum(gain, 0.0), int(gain.argmax())
        signed = float(short[fullest:].sum()) - missing, float((gain - short).sum()), float(short[:fullest].sum())
        return Section(float(finished.sum()) + missing, signed)

    def volumes(self) -> tuple[float, float]:
        """Of one finished tooth above the root cone, and the preform's surplus over that, in mm³."""
        finished = self._volume(self.tooth.outline, with_allowance=False)
        return finished, self._volume(self.outline, with_allowance=True) - finished

    def _volume(self, outline: Outline, with_allowance: bool) -> float:
        along, up = np.meshgrid((_NODES + 1) / 2, _ROWS, indexing="ij")
        points = outline.between(along, up)
        lengthwise = outline.between(1 + 0 * along, up) - outline.between(0 * along, up)
        upward = outline.between(along, 1 + 0 * up) - outline.between(along, 0 * up)
        distance, polar = self.tooth.spherical(points)
        half = distance * np.sin(polar) * self.tooth.half_angle(distance, polar)
        half = half + self.allowance(distance, polar) if with_allowance else half
        return float(_WEIGHTS @ (half * (lengthwise[0] * upward[1] - lengthwise[1] * upward[0])).mean(1))


def involute_end(tooth: Tooth, distance: Real) -> Real:
    """The polar angle at which the fillet or the base cone ends it."""
    return np.maximum(tooth.fillet(distance).top, tooth.involute.base_angle)
