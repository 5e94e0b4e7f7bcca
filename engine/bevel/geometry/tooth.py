"""One gear's tooth: flank, fillet and outline together. Sections are taken on spheres about the apex.

`distance` is the cone distance in mm, and `polar` the angle from the axis in radians. They broadcast to any shape.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.geometry.involute import Involute
from engine.bevel.geometry.outline import ConeLine, Outline
from engine.contact.edges import Edges

EDGE_NAMES = ("toe", "tip", "heel", "root")
BASE_EDGE = 4
# The involute's curvature grows without bound at the base cone, so the last tenth of the roll from the
# pitch cone down does not count as flank. That is about 1 % of the height between the two cones.
LOWEST_ROLL_SHARE = 0.1
# As a share of the pitch. Fillets that met in a line would leave a solid with slivers between them.
_LEAST_LAND = 0.01
# In modules. The foot of a crowned flank is rounded as if the fillet had at least this radius.
_LEAST_ROUNDING = 0.1
# Under an overhang of about this slope or more, the rounding is up to so much wider. Else its radius would be tight.
_STEEP_SLOPE, _WIDENING = 3.0, 0.5


@dataclass(frozen=True)
class Fillet:
    """A circle on the sphere that touches the flank and the root cone."""

    top: Real
    """Polar angle at which it meets the flank."""
    center: Real
    """Polar angle of its center."""
    center_half_angle: Real
    """Azimuth from the middle of the tooth to its center."""


@dataclass(frozen=True)
class Tooth:
    name: str
    count: int
    flank: BevelFlank
    outline: Outline
    pitch_half_angle: float
    """Half the azimuth that the uncrowned tooth spans on the pitch cone."""
    fillet_angle: float
    """The fillet's radius over the cone distance."""

    @property
    def involute(self) -> Involute:
        return self.flank.involute

    @property
    def pitch(self) -> float:
        return 2 * math.pi / self.count

    @property
    def lowest_roll(self) -> float:
        return LOWEST_ROLL_SHARE * self.involute.pitch_roll

    @cached_property
    def lowest_polar(self) -> float:
        return float(self.involute.polar(self.lowest_roll))

    @cached_property
    def highest_polar(self) -> float:
        return self.involute.pitch_angle + max(math.atan2(y, x) for x, y in self.outline.corners[2:].tolist())

    def tip_polar(self, distance: Real) -> Real:
        return self.involute.pitch_angle + self.outline.tip.angle(distance)

    def root_polar(self, distance: Real) -> Real:
        return self.involute.pitch_angle + self.outline.root.angle(distance)

    def flank_half_angle(self, polar: Real) -> Real:
        """Of the uncrowned involute, which runs on as a meridian inside the base cone."""
        return self.pitch_half_angle - self.involute.azimuth(self.involute.roll(polar))

    def fillet(self, distance: Real) -> Fillet:
        involute, radius = self.involute, self.fillet_angle
        center = self.root_polar(distance) + radius
        # The center lies on the flank's normal, and that is tangent to the base cone.
        center_arc = involute.roll(center) * involute.sin_base
        roll = (center_arc - radius) / involute.sin_base
        on_involute = roll > 0
        beside_involute = roll - involute.unwound_azimuth(center_arc)
        beside_meridian = -np.arcsin(np.minimum(math.sin(radius) / np.sin(center), 1.0))
        azimuth = np.where(on_involute, beside_involute, beside_meridian) - involute.pitch_azimuth
        top = np.where(on_involute, involute.polar(roll), np.arccos(np.cos(center) / math.cos(radius)))
        return Fillet(top, center, self.pitch_half_angle - azimuth)

    def half_angle(self, distance: Real, polar: Real) -> Real:
        """Azimuth from the middle of the tooth to its side, anywhere from root to tip, with crowning."""
        fillet = self.fillet(distance)
        # By haversines: the cosine rule's round-off would tilt the side at the root of a tooth without a fillet.
        haversine = math.sin(self.fillet_angle / 2) ** 2 - np.sin((polar - fillet.center) / 2) ** 2
        haversine = haversine / (np.sin(polar) * np.sin(fillet.center))
        in_fillet = fillet.center_half_angle - 2 * np.arcsin(np.sqrt(np.minimum(np.maximum(haversine, 0.0), 1.0)))
        plain = np.where(polar < fillet.top, in_fillet, self.flank_half_angle(polar))
        return plain if self.flank.crowning is None else plain - self._relief(distance, polar, fillet)

    def rounding_reach(self, distance: Real, corner: Real) -> Real:
        """The polar angle by which the rounding reaches to either side of the active flank's foot, at `corner`."""
        slope = np.sin(corner) * self.flank.relief_slope(self.involute.roll(corner), distance)
        module = 2 * math.sin(self.involute.pitch_angle) / self.count
        widening = 1 + _WIDENING * slope**4 / (slope**4 + _STEEP_SLOPE**4)
        return max(self.fillet_angle, _LEAST_ROUNDING * module) * widening * np.abs(slope) / np.sqrt(1 + slope**2)

    def _relief(self, distance: Real, polar: Real, fillet: Fillet) -> Real:
        """The crowning's slope has no bound at the base cone, so under the active flank the relief stays as it is.

        A parabola eases the height at which the relief is taken to that stop, which would else leave a corner.
        """
        corner = np.maximum(fillet.top, self.lowest_polar)
        reach = self.rounding_reach(distance, corner)
        eased = np.maximum(reach - np.abs(polar - corner), 0.0) ** 2 / np.maximum(4 * reach, 1e-300)
        return self.flank.relief(self.involute.roll(np.maximum(polar, corner) + eased), distance)

    def spherical(self, points: Array) -> tuple[Array, Array]:
        """Cone distance and polar angle of (2, ...) points of the outline's plane."""
        return np.hypot(points[0], points[1]), self.involute.pitch_angle + np.arctan2(points[1], points[0])

    def flank_thickness(self, points: Array) -> Array:
        """Arc thickness between the crowned flanks at (2, ...) points of the outline's plane."""
        distance, polar = self.spherical(points)
        roll = self.involute.roll(polar)
        half_angle = self.pitch_half_angle - self.involute.azimuth(roll) - self.flank.relief(roll, distance)
        thickness: Array = 2 * distance * np.sin(polar) * half_angle
        return thickness

    @cached_property
    def end_distances(self) -> Array:
        """Cone distances of the root's toe and heel."""
        return np.hypot(self.outline.corners[:2, 0], self.outline.corners[:2, 1])

    @cached_property
    def end_fillets(self) -> Fillet:
        return self.fillet(self.end_distances)

    @cached_property
    def edges(self) -> Edges:
        """Toe, tip, heel, and two limits toward the root: the fillet, and the base cone."""
        _, heel_root, heel_tip, toe_tip = self.outline.corners
        angles = np.append(self.end_fillets.top, self.lowest_polar) - self.involute.pitch_angle
        directions = np.array([np.cos(angles), np.sin(angles)]).T
        toe_foot, heel_foot = directions[:2] * self.end_distances[:, None]
        return Edges.along(
            (toe_tip, self.outline.corners[0]),
            (heel_tip, toe_tip),
            (heel_root, heel_tip),
            (toe_foot, heel_foot),
            (np.zeros(2), directions[2]),
        )

    def foot_polar(self, distance: Real) -> Real:
        """Polar angle at which the fillet ends, from the straight line between its two ends."""
        (normal_x, normal_y), offset = self.edges.normals[3], self.edges.offsets[3]
        return self.involute.pitch_angle + ConeLine(offset / normal_y, -normal_x / normal_y).angle(distance)

    @property
    def active_flank(self) -> Array:
        """The part of the outline that may carry, as a (2, n) polygon."""
        return self.edges.clip(self.outline.corners.T)

    def root_land(self) -> float:
        """The azimuth left between two fillets, where it is least. Negative if they overlap."""
        return float(self.pitch - 2 * self.end_fillets.center_half_angle.max())

    def with_fitting_fillet(self) -> "Tooth":
        """This tooth, with the fillet made smaller if the space between two teeth is too narrow for it."""
        least = _LEAST_LAND * self.pitch
        if self.root_land() >= least:
            return self
        low, high = 0.0, self.fillet_angle
        for _ in range(16):
            middle = (low + high) / 2
            low, high = (middle, high) if replace(self, fillet_angle=middle).root_land() >= least else (low, middle)
        return replace(self, fillet_angle=low)


def four_margins(edge_values: Array) -> Array:
    """From (5, ...) values for `Tooth.edges` to (4, ...) for `EDGE_NAMES`: the root takes the lesser of its two."""
    return np.concatenate([edge_values[:3], edge_values[3:].min(0, keepdims=True)])
