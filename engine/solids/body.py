"""How a kind of gear describes a solid: the side of one tooth, and the contour of the body under the teeth.

Points are (radius, axial, azimuth) about the z axis. `along` runs from 0 at the toe to 1 at the heel, and `up` from
0 to 1 over a strip. At both ends, the tooth's side must lie on a straight line of the axial plane.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from engine.arrays import Array, Real, cross, norm, vector
from engine.results.findings import Finding

Polar = tuple[Real, Real, Real]
_STEP = 1e-5
# As a share of the tooth's height.
_PLINTH = 0.04


@dataclass(frozen=True)
class Strip:
    """A smooth band of the tooth's side, from toe to heel."""

    at: Callable[[Real, Real], Polar]
    """From (along, up) to radius, axial place and the azimuth from the middle of the tooth."""
    is_active: bool
    """Whether it is active flank, which gets the finer tolerance."""
    name: str


@dataclass(frozen=True)
class Face:
    """One of the faces that go round a pitch."""

    at: Callable[[Real, Real], Polar]
    course: int
    """The row of faces that it belongs to: a strip's number, then the tip, then the root. Both sides share one."""
    is_active: bool = False
    is_falling: bool = False
    """Whether `up` falls as the azimuth rises: the second side of the tooth."""

    def points(self, along: Real, up: Real) -> Array:
        return cartesian(*self.at(along, up))

    def grid(self, along: Array, up: Array) -> Array:
        return self.points(*np.meshgrid(along, up, indexing="ij", sparse=True))

    def normals(self, along: Real, up: Real) -> Array:
        """Of unit length. `ToothedBody.outward` gives the sign that turns them out of the tooth."""

        def change(a: float, u: float) -> Array:
            after, before = (self.points(np.clip(along + s * a, 0, 1), np.clip(up + s * u, 0, 1)) for s in (1, -1))
            return after - before

        normal = cross(change(0, _STEP), change(_STEP, 0))
        return normal / norm(normal) * (-1 if self.is_falling else 1)


@dataclass(frozen=True)
class ToothedBody:
    name: str
    count: int
    module: float
    strips: tuple[Strip, ...]
    """From the root to the tip."""
    contour: tuple[tuple[float, float], ...]
    """Radius and axial place of the body's corners, from the heel round to the toe. The first and the last lie on the
    lines of the teeth's ends, under the root, so that no face ends in a cusp. A die's first is free."""
    form: Literal["gear", "tooth", "die"] = "gear"
    """A tooth is closed under its lowest strip. A die is the metal round a gear, open at the heel."""
    middle: Callable[[Real], Real] = np.zeros_like
    """The azimuth of the first tooth's middle, along the face."""
    ridges: tuple[float, ...] = ()
    """Places along the face at which the surface has a sharp edge."""
    pose: Array = field(default_factory=lambda: np.eye(4))

    def one_tooth(self) -> "ToothedBody":
        """On a low plinth, without which the fillets would end in knife edges."""
        lowest, highest = self.strips[0], self.strips[-1]

        def plinth(along: Real, up: Real) -> Polar:
            (radius, axial, half), tip = lowest.at(along, np.array(0.0)), highest.at(along, np.array(1.0))
            depth = _PLINTH * (1 - up)
            return radius + depth * (radius - tip[0]), axial + depth * (axial - tip[1]), half

        return replace(self, form="tooth", strips=(Strip(plinth, False, "plinth"), *self.strips))

    @property
    def copies(self) -> int:
        return 1 if self.form == "tooth" else self.count

    def faces(self) -> list[Face]:
        """With rising azimuth: up one side, over the tip, down the other side, and over the root."""
        strips, next_tooth = self.strips, 0.0 if self.form == "tooth" else 2 * np.pi / self.count

        def side(course: int, sign: int) -> Face:
            def at(along: Real, up: Real) -> Polar:
                radius, axial, half = strips[course].at(along, up)
                return radius, axial, self.middle(along) + sign * half

            return Face(at, course, strips[course].is_active, sign > 0)

        def tip(along: Real, across: Real) -> Polar:
            radius, axial, half = strips[-1].at(along, np.ones_like(along))
            return radius, axial, self.middle(along) + half * (2 * across - 1)

        def root(along: Real, across: Real) -> Polar:
            radius, axial, half = strips[0].at(along, np.zeros_like(along))
            return radius, axial, self.middle(along) + half + (next_tooth - 2 * half) * across

        rising, falling = ([side(course, sign) for course in range(len(strips))] for sign in (-1, 1))
        return [*rising, Face(tip, len(strips)), *falling[::-1], Face(root, len(strips) + 1)]

    def outward(self) -> float:
        """The sign that turns the faces' normals out of a tooth."""
        face, half = self.faces()[len(self.strips) - 1], np.array(0.5)
        (x, y, _), normal = face.points(half, half), face.normals(half, half)
        return float(np.sign(normal[0] * y - normal[1] * x))


@dataclass(frozen=True)
class Part:
    """What goes into one file."""

    bodies: tuple[ToothedBody, ...]
    findings: tuple[Finding, ...] = ()
    """Warnings for whoever makes the part."""


def cartesian(radius: Real, axial: Real, azimuth: Real) -> Array:
    return vector(radius * np.cos(azimuth), radius * np.sin(azimuth), axial)


def pose_of(origin: Array, x: Array, y: Array, axis: Array, turn: float) -> Array:
    """The 4 × 4 matrix of a body that is turned about its axis, and then set into this frame."""
    cos, sin = np.cos(turn), np.sin(turn)
    return np.vstack([np.column_stack([cos * x + sin * y, cos * y - sin * x, axis, origin]), [0, 0, 0, 1]])
