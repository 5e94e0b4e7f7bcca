"""The gap across each section of a contact band, as a parabola that steepens where an edge's rounding starts.

    gap(y) = k (y − y_0)²/2 + (y − y_e)²/(2 r_e) past the edge at y_e

k is the flanks' relative curvature across the band, and r_e the edge radius. The valley is the line of least gap.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from engine.arrays import Array

# Against a sharp edge, the plane problem's closed forms give a band that yields like one 1.15 to 1.21 times as wide as
# the mean of its two sides.
_ONE_SIDED = 0.18


@dataclass(frozen=True)
class Valleys:
    """Arrays end in (tooth pairs..., sections). Lengths are in mm."""

    x: Array
    y: Array
    lag: Array
    """The wind-up at which rigid teeth would touch here, in radians."""
    levers: Array
    """(2, ...): about the driver and about the driven gear."""
    curvature: Array
    """k, in 1/mm."""
    room: Array
    """(2, ...): to the start of the rounding below and above. Negative if the valley lies on it."""
    overrun: Array
    """From the valley to where it would lie on flanks without edges."""
    points: Array
    """(gear, 2, ...): in the plane in which each gear's edges are given."""
    across: Array
    """(gear, 2, ...): their derivatives by y."""

    def reshaped(self, *shape: int) -> "Valleys":
        """With the tooth pairs and sections in this shape."""
        axes = self.x.ndim
        return Valleys(*(part.reshape(*part.shape[:-axes], *shape) for part in self._parts()))

    def __getitem__(self, rows: Any) -> "Valleys":
        return Valleys(*(part[self._index(rows)] for part in self._parts()))

    def __setitem__(self, rows: Any, new: "Valleys") -> None:
        for part, values in zip(self._parts(), new._parts(), strict=True):
            part[self._index(rows)] = values

    def _index(self, rows: Any) -> tuple[Any, ...]:
        return ..., rows, *[slice(None)] * (self.x.ndim - 1)

    def _parts(self) -> list[Array]:
        return [getattr(self, item.name) for item in fields(self)]


@dataclass(frozen=True)
class BandWidths:
    """How far a line load spreads to either side of the valley. Arrays end in (tooth pairs, sections)."""

    curvature: Array
    room: Array
    edge_radius: float

    def sides(self, border_gap: Array, rows: Any = slice(None)) -> Array:
        """(2, ...) in mm: where the gap has opened by `border_gap` mm, below and above the valley."""
        near, far, knee = self._pieces[:, :, rows]
        rest = np.maximum(2 * border_gap - near * knee**2, 0.0)
        slope = near * knee
        beyond = rest / (slope + np.sqrt(slope**2 + far * rest) + 1e-300)
        return np.asarray(np.minimum(np.sqrt(2 * border_gap / near), knee) + beyond)

    def equivalent(self, border_gap: Array, rows: Any = slice(None)) -> Array:
        """The half width of the Hertz band that yields as far."""
        below, above = self.sides(border_gap, rows)
        whole = below + above
        return np.asarray(whole / 2 + _ONE_SIDED / 2 * (below - above) ** 2 / whole)

    @cached_property
    def _pieces(self) -> Array:
        """For each side: the curvature at the valley, that past the knee, and the distance to the knee."""
        rounded, is_past = self.curvature + 1 / self.edge_radius, self.room < 0
        near = np.where(is_past.any(0), rounded, self.curvature)
        leaves_edge = is_past[::-1] & ~is_past
        knee = np.where(leaves_edge, -self.room[::-1], np.abs(self.room))
        return np.array([[near, near], np.where(leaves_edge, self.curvature, rounded), knee])
