"""What the teeth stand on: a rim that is held underneath, or the exported body, which is held at its bore.

Both map a share of the face and a depth under the root, in mm, to radius and axial position.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.bodies import Contour
from engine.bevel.geometry.outline import Outline
from engine.contact.compliance.sector import Spacing

# The band of elements under the fillet is this deep, in half pitches.
_BAND = 0.8
# The logarithm of the growth in depth, or in radius, over as many rows as a held rim has.
_ROW_GROWTH = 1.3


@dataclass(frozen=True)
class Rim:
    outline: Outline
    count: int
    heel_depth: float
    """It tapers with the teeth."""

    @property
    def identity(self) -> tuple[float, ...]:
        return (self.heel_depth,)

    def place(self, along: Real, depth: Real) -> tuple[Real, Real]:
        x, y = self.outline.between(along, 0 * along)
        axial, radius = self.outline.to_axial(x, y - depth)
        return radius, axial

    def depths(self, along: Array, spacing: Spacing) -> Array:
        toe, heel = self.outline.corners[:2, 0]
        rim = self.heel_depth * (toe + (heel - toe) * along) / heel
        band = np.minimum(_BAND * np.pi / self.count * self.place(along, 0.0)[0], 0.5 * rim)
        return np.asarray(band + np.outer(spacing.rim, rim - band))


@dataclass(frozen=True)
class Body:
    """Its section is convex, and is ruled by straight lines from the front to the back.

    The first of them is the root and the last is the bore. A depth is the way along the front or the back.
    """

    outline: Outline
    count: int
    contour: Contour

    @property
    def identity(self) -> tuple[float, ...]:
        return tuple(value for corner in self.contour for value in corner)

    def place(self, along: Real, depth: Real) -> tuple[Real, Real]:
        along, depth = np.broadcast_arrays(along, depth)
        (front_ways, front), (back_ways, back), share = self._front, self._back, along[..., None]
        toe, heel = self._ends
        marks = toe + share * (heel - toe)
        passed = np.clip((depth[..., None] - marks[..., :-1]) / np.diff(marks), 0.0, 1.0)
        radius, axial = (
            (1 - along) * np.interp(passed @ np.diff(toe), front_ways, near)
            + along * np.interp(passed @ np.diff(heel), back_ways, far)
            for near, far in zip(front.T, back.T, strict=True)
        )
        return radius, axial

    def depths(self, along: Array, spacing: Spacing) -> Array:
        """Rows end at the corners of the back. They grow away from the teeth, and shrink again toward a small bore."""
        (toe, heel), corners = self._ends, self._back[0]
        ways = np.linspace(heel[1], heel[2], 400)
        radii = np.array([self.place(0.0, np.interp(ways, heel, toe))[0], self.place(1.0, ways)[0]])
        growth = np.maximum(np.diff(np.log(ways)), -np.diff(np.log(radii)).min(0))
        rows, borders = np.r_[0.0, np.cumsum(growth)] * (len(spacing.rim) - 1) / _ROW_GROWTH, [heel[1]]
        for end in corners[corners > 1.001 * heel[1]]:
            span = np.interp([borders[-1], end], ways, rows)
            steps = np.linspace(*span, max(math.ceil(span[1] - span[0] - 0.2), 1) + 1)
            borders += [*np.interp(steps[1:-1], rows, ways), end]
        return np.outer(np.interp(borders, heel, toe), 1 - along) + np.outer(borders, along)

    @cached_property
    def _front(self) -> tuple[Array, Array]:
        return self._path(0, self.contour[:-3:-1])

    @cached_property
    def _back(self) -> tuple[Array, Array]:
        return self._path(1, self.contour[:-2])

    def _path(self, end: int, contour: Contour) -> tuple[Array, Array]:
        """From the root at the toe (0) or the heel to the bore: the way to each corner, and the corners."""
        axial, radius = self.outline.to_axial(*self.outline.corners[end])
        corners = np.array([(radius, axial), *contour])
        return np.r_[0.0, np.cumsum(np.hypot(*np.diff(corners, axis=0).T))], corners

    @cached_property
    def _ends(self) -> tuple[Array, Array]:
        """The depths of the root, the band and the bore: at the toe, and at the heel."""
        (front_ways, front), (back_ways, back) = self._front, self._back
        toe, heel = (
            min(_BAND * math.pi / self.count * float(corners[0, 0]), 0.5 * float(ways[-1]))
            for ways, corners in ((front_ways, front), (back_ways, back))
        )
        # The band ends at the first corner, unless that is hardly under the root. The front turns away just under the
        # root, by the pitch angle: the more it turns, the less of it the band can take in.
        heel = back_ways[1] if 0.3 * heel < back_ways[1] < 1.2 * heel else heel
        toe = front_ways[1] + max(toe - front_ways[1], 0.0) * max(math.cos(self.outline.pitch_angle), 0.0) ** 2
        return np.array([0.0, toe, front_ways[-1]]), np.array([0.0, heel, back_ways[-1]])
