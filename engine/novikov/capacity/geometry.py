"""Geometry of Novikov teeth cut in two tool positions, for one pair or arrays of them.

    tan α_w = tan α_k + 2 s0/((z1 + z2) sin α_k cos α_k)

Lengths are in transverse modules, and angles in radians. A point of an outline is its radius and its angle from the
tooth's axis.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from engine.arrays import Array, Mask, Real
from engine.involute import involute
from engine.novikov.capacity.rack import ElementaryRack
from engine.novikov.generation import Curve, generated_point


@dataclass(frozen=True)
class GearMesh:
    """Arrays of the two gears have the pinion and the wheel on their first axis."""

    rack: ElementaryRack
    teeth: Array
    working_angle: Array
    center_distance: Array
    thinning: Array
    """y: how far apart the tool's two positions are."""

    @classmethod
    def of(cls, rack: ElementaryRack, pinion_teeth: Real, wheel_teeth: Real) -> "GearMesh":
        teeth = np.array(np.broadcast_arrays(pinion_teeth, wheel_teeth), dtype=float)
        total, alpha = teeth.sum(0), rack.contact_angle
        working = np.arctan(np.tan(alpha) + 2 * rack.separation / (total * np.sin(alpha) * np.cos(alpha)))
        both = rack.thinning - total * (involute(working) - involute(alpha))
        thinning = np.array([both, both]) / 2
        # Newton's method for equal chords on the reference circles (eq. 46).
        for _ in range(4):
            half_angles = (rack.thickness - thinning) / teeth
            chords = teeth * np.sin(half_angles)
            step = (chords[0] - chords[1]) / np.cos(half_angles).sum(0)
            thinning = thinning + np.array([step, -step])
        return cls(rack, teeth, working, (total / 2 + rack.separation) / np.cos(working - alpha), thinning)

    @property
    def radii(self) -> Array:
        return self.teeth / 2

    @property
    def ratio(self) -> Real:
        return self.teeth[1] / self.teeth[0]

    @property
    def working_radii(self) -> Array:
        radii: Array = self.center_distance * self.teeth / self.teeth.sum(0)
        return radii

    @property
    def root_radii(self) -> Array:
        return self.radii - (self.rack.foot_radius - self.rack.foot_center)

    @property
    def tip_radii(self) -> Array:
        return self.center_distance - self.root_radii[::-1] - self.rack.clearance

    @property
    def load_angles(self) -> Array:
        """Between the force at the head's contact and the normal to the tooth's axis."""
        return self.rack.contact_angle - (2 * self.rack.head_center - self.thinning) / self.teeth

    def head(self, angle: Real) -> Array:
        """The point of the convex head at this profile angle, shape (2 coordinates, 2 gears, ...)."""
        rack = self.rack
        along = rack.head_center - self.thinning / 2 + rack.head_radius * np.cos(angle)
        return generated_point(along, rack.head_radius * np.sin(angle), angle, self.radii)

    def foot(self, angle: Real) -> Array:
        """The point of the concave foot at this profile angle, shape (2 coordinates, 2 gears, ...)."""
        rack = self.rack
        along = (np.pi - self.thinning) / 2 - rack.foot_radius * np.cos(angle)
        return generated_point(along, rack.foot_center - rack.foot_radius * np.sin(angle), angle, self.radii)

    def foot_curvature_radius(self, angle: Real) -> Real:
        height, sine = self.rack.foot_center, np.sin(angle)
        return self.rack.foot_radius + height**2 / (sine * (self.radii * sine**2 - height))

    def involute_angle(self, radius: Real) -> Real:
        """The angle from the tooth's axis of the involute part (eqs 67-70)."""
        slope = self.rack.foot_angle
        pressure_angle = np.arccos(self.radii * np.cos(slope) / radius)
        return (self.rack.thickness - self.thinning) / self.teeth + involute(slope) - involute(pressure_angle)

    @cached_property
    def head_start(self) -> Array:
        """θ_d: where the head arc meets the involute. It depends on the gear's own teeth alone."""
        counts, index = np.unique(self.teeth, return_inverse=True)
        each = GearMesh.of(self.rack, counts, counts)
        low, high = np.full(each.teeth.shape, self.rack.head_angle), np.radians(np.full(each.teeth.shape, 80.0))
        for _ in range(45):
            middle = (low + high) / 2
            radius, angle = each.head(middle)
            outside = angle > each.involute_angle(radius)
            low, high = np.where(outside, middle, low), np.where(outside, high, middle)
        start: Array = low[0][index].reshape(self.teeth.shape)
        return start

    @cached_property
    def head_end(self) -> Array:
        """θ_a: where the tip cuts the head arc."""
        arc = self.rack.head_radius
        end: Array = np.arcsin(np.clip((self.tip_radii**2 - self.radii**2 - arc**2) / (2 * self.radii * arc), -1, 1))
        return end

    @property
    def gap(self) -> Real:
        """g: between the involute parts (eqs 56-59, corrected)."""
        rack, total = self.rack, self.teeth.sum(0)
        tight = involute(rack.foot_angle) + (2 * rack.thickness - self.thinning.sum(0) - np.pi) / total
        actual = np.arccos(
            np.minimum(np.cos(rack.foot_angle) * np.cos(self.working_angle) / np.cos(rack.contact_angle), 1)
        )
        return total / 2 * np.cos(rack.foot_angle) * (involute(actual) - tight)

    @property
    def relative_gap(self) -> Real:
        """Δ: half the gap between the involute parts, over r_1 cos α_k."""
        return self.gap / (self.teeth[0] * np.cos(self.rack.contact_angle))

    def faults(self) -> dict[str, Mask]:
        """Where this rack makes no working pair, by cause."""
        rack, alpha = self.rack, self.rack.contact_angle
        curvature = self.foot_curvature_radius(alpha)
        return {
            "the tip cuts the head arc off below the contact angle": (self.head_end <= alpha).any(0),
            "the head arc starts above the contact angle": (self.head_start >= alpha).any(0),
            "the teeth are pointed": ((self.head(self.head_end)[1] <= 0) | (self.head_end >= np.pi / 2)).any(0),
            "the foot is not concave at the contact": (
                (self.radii * np.sin(alpha) ** 2 <= rack.foot_center) | (curvature <= 0)
            ).any(0),
            "the tool would have to thicken a tooth": (self.thinning < 0).any(0),
            "the involute parts run into each other": ~(self.gap > 0),
        }

    def curves(self, gear: int) -> dict[str, Curve]:
        """One gear's flank, from the root circle to the tip. For a single pair."""
        own = replace(self, teeth=self.teeth[gear], thinning=self.thinning[gear])
        start, end = self.head_start[gear], self.head_end[gear]
        head_radius = own.head(start)[0]

        def involute_part(up: Real) -> Array:
            radius = own.radii + (head_radius - own.radii) * up
            return np.array([radius, own.involute_angle(radius)])

        return {
            "foot": lambda up: own.foot(np.pi / 2 + (self.rack.foot_angle - np.pi / 2) * up),
            "involute": involute_part,
            "head": lambda up: own.head(start + (end - start) * up),
        }

    def flanks(self, points: int = 40) -> Array:
        """(gear, 2, n): the `curves` of both gears, with this many points on each arc."""
        on_arc, between = np.linspace(0.0, 1.0, points), np.linspace(0.0, 1.0, points // 8 + 2)[1:-1]
        gears = (self.curves(gear).values() for gear in (0, 1))
        return np.array([np.hstack([foot(on_arc), middle(between), head(on_arc)]) for foot, middle, head in gears])

    def contact_turns(self) -> tuple[Array, Array]:
        """The contact points of the pinion's head and foot, with angles from the line of centers.

        Gives their radii and angles, shape (2, 2), and the angle of the tooth's axis as each touches, shape (2,).
        """
        alpha = self.rack.contact_angle
        radius, angle = np.array([self.head(alpha)[:, 0], self.foot(alpha)[:, 0]]).T
        # The common normal passes through the pitch point, and touches the circle of radius r cos α_k.
        from_line = np.arccos(self.radii[0] * np.cos(alpha) / radius) - self.working_angle
        return np.array([radius, from_line]), from_line - angle
