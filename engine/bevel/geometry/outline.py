"""A tooth's outline in the axial plane of its gear.

Points are (x, y): x along the pitch cone from the apex, and y above it, toward the tip. The mate sees the same point as
(x, −y). Lengths are in mm.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.blank import Blank
from engine.bevel.inputs.design import BevelDesign, Corners
from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS

CORNERS = ("toe_root", "heel_root", "heel_tip", "toe_tip")


@dataclass(frozen=True)
class ConeLine:
    """A straight line of the outline that runs along the face."""

    apex_height: float
    slope: float

    @classmethod
    def through(cls, toe: Array, heel: Array) -> "ConeLine":
        slope = float((heel[1] - toe[1]) / (heel[0] - toe[0]))
        return cls(float(toe[1] - slope * toe[0]), slope)

    def height(self, x: Real) -> Real:
        return self.apex_height + self.slope * x

    def angle(self, cone_distance: Real) -> Real:
        """Angle above the pitch cone at which the line meets the sphere of this radius."""
        sine = self.apex_height / (math.hypot(1, self.slope) * cone_distance)
        return math.atan(self.slope) + np.arcsin(np.minimum(np.maximum(sine, -1.0), 1.0))


@dataclass(frozen=True)
class Outline:
    pitch_angle: float
    corners: Array
    """Shape (4, 2), in the order of `CORNERS`: counterclockwise."""

    @property
    def root(self) -> ConeLine:
        return ConeLine.through(self.corners[0], self.corners[1])

    @property
    def tip(self) -> ConeLine:
        return ConeLine.through(self.corners[3], self.corners[2])

    @property
    def face(self) -> tuple[float, float]:
        """Where toe and heel cross the pitch cone, or come nearest to it."""
        toe, heel = self.corners[[0, 3]], self.corners[[1, 2]]
        return float(np.interp(0, toe[:, 1], toe[:, 0])), float(np.interp(0, heel[:, 1], heel[:, 0]))

    def to_axial(self, x: Real, y: Real) -> tuple[Real, Real]:
        """Distance from the apex along the axis, and radius."""
        cos, sin = math.cos(self.pitch_angle), math.sin(self.pitch_angle)
        return x * cos - y * sin, x * sin + y * cos

    def from_axial(self, axial: Real, radius: Real) -> tuple[Real, Real]:
        cos, sin = math.cos(self.pitch_angle), math.sin(self.pitch_angle)
        return axial * cos + radius * sin, radius * cos - axial * sin

    def dimensions(self) -> dict[str, float]:
        """The corners as a design file names them."""
        axial, radius = self.to_axial(*self.corners.T)
        return {
            f"{corner}_{name}": float(value)
            for name, values in (("axial", axial), ("diameter", 2 * radius))
            for corner, value in zip(CORNERS, values, strict=True)
        }

    def between(self, along: Real, up: Real) -> Array:
        """Points (2, ...) at shares of the way from toe to heel and from root to tip."""
        weights = (1 - along) * (1 - up), along * (1 - up), along * up, (1 - along) * up
        points: Array = np.tensordot(self.corners.T, np.array(weights), axes=1)
        return points

    def shares(self, points: Array) -> tuple[Array, Array]:
        """The inverse of `between`. Points beside the outline come out on its border."""
        start, to_heel, to_tip = self.corners[0], self.corners[1] - self.corners[0], self.corners[3] - self.corners[0]
        twist = self.corners[2] - self.corners[1] - to_tip
        x, y = points[0] - start[0], points[1] - start[1]
        along, up = np.full((2, *x.shape), 0.5)
        for _ in range(5):
            ax, ay = to_heel[0] + twist[0] * up, to_heel[1] + twist[1] * up
            ux, uy = to_tip[0] + twist[0] * along, to_tip[1] + twist[1] * along
            dx, dy, area = x - along * ax - up * to_tip[0], y - along * ay - up * to_tip[1], ax * uy - ay * ux
            along = np.minimum(np.maximum(along + (dx * uy - dy * ux) / area, 0.0), 1.0)
            up = np.minimum(np.maximum(up + (dy * ax - dx * ay) / area, 0.0), 1.0)
        return along, up


def make_outlines(design: BevelDesign, blank: Blank) -> tuple[Outline, Outline]:
    """The blank's outlines, moved by the mean addenda and then by any corners that are given."""
    gears = blank.pinion, blank.wheel
    toe, heel = blank.inner_cone_distance, blank.outer_cone_distance
    tapers = [blank.face_width * math.tan(gear.addendum_angle) for gear in gears]
    lifts = [0.0, 0.0]
    if design.gears.mean_addenda is not None:
        lifts = [
            addendum - (gear.outer_addendum - taper / 2)
            for addendum, gear, taper in zip(design.gears.mean_addenda, gears, tapers, strict=True)
        ]
    outlines = []
    for index, gear in enumerate(gears):
        root, tip = -gear.outer_dedendum, gear.outer_addendum + lifts[index]
        drop = lifts[1 - index]
        corners = [
            (toe, root * toe / heel - drop),
            (heel, root - drop),
            (heel, tip),
            (toe, tip - tapers[index]),
        ]
        outline = _edited(Outline(gear.pitch_angle, np.array(corners)), getattr(design.outline, GEARS[index]))
        _check_shape(outline, design, GEARS[index])
        outlines.append(outline)
    return outlines[0], outlines[1]


def shaping_keys(design: BevelDesign, *names: str) -> list[str]:
    """The inputs that set the outlines of these gears, the most direct first."""
    keys = [
        f"outline.{name}.{key}" for name in names for key in getattr(design.outline, name).model_dump(exclude_none=True)
    ]
    return [*keys, "gears.mean_addenda" if design.gears.mean_addenda else "gears.addendum_factor"]


def _edited(outline: Outline, corners: Corners) -> Outline:
    edits = corners.model_dump(exclude_none=True)
    if not edits:
        return outline
    sizes = outline.dimensions() | edits
    points = [outline.from_axial(sizes[f"{name}_axial"], sizes[f"{name}_diameter"] / 2) for name in CORNERS]
    return Outline(outline.pitch_angle, np.array(points))


def _check_shape(outline: Outline, design: BevelDesign, name: str) -> None:
    (x, y), sides = outline.corners.T, outline.corners[[1, 2, 3, 0]] - outline.corners
    turns = sides[:, 0] * sides[[1, 2, 3, 0], 1] - sides[:, 1] * sides[[1, 2, 3, 0], 0]
    if y[3] <= y[0] or y[2] <= y[1]:
        raise refusal(
            f"The {name}'s tooth has no height at the {'toe' if y[3] <= y[0] else 'heel'}: its tip must lie above "
            "its root. Raise the tip, or shorten the face.",
            *shaping_keys(design, name),
            "gears.face_width",
        )
    if (turns <= 0).any() or min(x[1], x[2]) <= max(x[0], x[3]) or x.min() <= 0:
        raise refusal(
            f"The {name}'s outline must be a convex quadrilateral, with both toe corners between the apex and "
            "both heel corners.",
            *shaping_keys(design, name),
        )
    if outline.to_axial(x, y)[1].min() <= 0:
        raise refusal(
            f"The {name}'s root would cross its axis; the root diameter must be above 0. "
            "Use more teeth, or a shallower root.",
            *shaping_keys(design, *GEARS),
            "gears.teeth",
            "gears.profile_shift",
        )
