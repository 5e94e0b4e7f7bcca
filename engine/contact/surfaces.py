"""Flanks as parametric surfaces, and their place on a shaft."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from engine.arrays import Array, Real, cross, dot, norm, vector


class Flank(Protocol):
    """A surface P(u, v) in the frame of its gear, whose axis is z. P_u × P_v points out of the metal."""

    def jet(self, u: Array, v: Array) -> Array:
        """P, P_u, P_v, P_uu, P_uv and P_vv, with shape (6, 3, ...)."""

    def safe_step(self, u: Array, v: Array) -> tuple[Real, Real]:
        """The largest changes of u and v that one Newton step may make from here."""


@dataclass(frozen=True)
class Shaft:
    """Where a gear's frame stands at zero rotation. Each vector has the shape (3, ...)."""

    origin: Array
    x: Array
    y: Array
    axis: Array

    def directions_to_world(self, local: Array, angle: Real) -> Array:
        """Turn a stack of vectors, shape (n, 3, ...), by `angle` about the axis and mount it."""
        cos, sin = np.cos(angle), np.sin(angle)
        x, y = self.x * cos + self.y * sin, self.y * cos - self.x * sin
        world: Array = local[:, 0, None] * x + local[:, 1, None] * y + local[:, 2, None] * self.axis
        return world

    def to_world(self, point: Array, angle: Real) -> Array:
        world: Array = self.origin + self.directions_to_world(point[None], angle)[0]
        return world

    def to_local(self, point: Array) -> Array:
        """A world point in the gear's frame at zero rotation."""
        arm = point - self.origin
        return vector(dot(arm, self.x), dot(arm, self.y), dot(arm, self.axis))

    def lever(self, point: Array, normal: Array) -> Array:
        """Moment about the axis of a unit force along `normal` at `point`."""
        return dot(cross(point - self.origin, normal), self.axis)


@dataclass(frozen=True)
class Member:
    """A flank on its shaft."""

    flank: Flank
    shaft: Shaft

    def jet(self, u: Array, v: Array, angle: Real) -> Array:
        """The flank's jet in world coordinates, with the gear turned by `angle`."""
        world = self.shaft.directions_to_world(self.flank.jet(u, v), angle)
        world[0] += self.shaft.origin
        return world


def unit_normal(jet: Array) -> Array:
    """The normal (3, ...) out of the metal, from a jet (6, 3, ...)."""
    normal = cross(jet[1], jet[2])
    return normal / norm(normal)


def conjugate_turn(point: Array, normal: Array, shaft: Shaft, mate: Shaft, mate_lever: Real) -> Array:
    """The turn of a gear at which its normal at `point` has the lever `mate_lever` on the mate.

    This is the equation of meshing, A cos θ + B sin θ = C, for a point and a normal in the gear's
    own frame. Of its two roots this is the one with falling lever, and NaN where there is none.
    """
    moment = cross(point, normal)
    offset = cross(mate.axis, shaft.origin - mate.origin)
    axis_x, axis_y, axis_z = (dot(mate.axis, e) for e in (shaft.x, shaft.y, shaft.axis))
    offset_x, offset_y, offset_z = (dot(offset, e) for e in (shaft.x, shaft.y, shaft.axis))
    a = moment[0] * axis_x + moment[1] * axis_y + normal[0] * offset_x + normal[1] * offset_y
    b = moment[0] * axis_y - moment[1] * axis_x + normal[0] * offset_y - normal[1] * offset_x
    c = mate_lever - moment[2] * axis_z - normal[2] * offset_z
    with np.errstate(invalid="ignore"):
        turn: Array = np.arctan2(b, a) + np.arccos(c / np.hypot(a, b))
    return turn
