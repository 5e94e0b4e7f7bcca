"""The loaded contact pattern: the highest pressure that each point of a flank meets during the mesh."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from contourpy import contour_generator

from engine.arrays import Array
from engine.contact.edges import Edges

_COLUMNS = (1 - np.cos(np.linspace(0.0, np.pi, 71))) / 2


@dataclass(frozen=True)
class Envelope:
    """In the plane projection of one tooth, with x along the face. Arrays end in (phases, points along the band)."""

    ridge: Array
    """(2, ...) in mm: the band's center line. Its first and last point are the band's ends."""
    half_width: Array
    pressure: Array
    edges: Edges
    peak_place: Array
    """(2,): the point of the highest pressure."""
    edge_lines: tuple[Array, ...]
    """(2, 2) each: the stretches of this tooth's own edges that carry."""

    def regions(self, level: float = 0.0) -> list[Array]:
        """Polygons (2, n) around the metal on which the pressure exceeds `level` at some phase."""
        (x, y), pressure = self._map
        shapes = contour_generator(x, y, pressure, fill_type="OuterOffset").filled(level or -1.0, np.inf)
        polygons = []
        for points, starts in zip(*shapes[:2], strict=True):
            # A hole is joined to the outline by a cut of no width.
            rings = np.split(np.asarray(points), np.asarray(starts)[1:-1])
            polygons.append(np.concatenate([part for ring in rings for part in (ring, rings[0][:1])]).T)
        return [clipped for polygon in polygons if (clipped := self.edges.clip(polygon)).shape[1] > 2]

    def patch(self, rows: int = 19) -> tuple[Array, Array]:
        """A grid (2, columns, rows) that covers the pattern, and the pressure on it."""
        along = self.ridge[0]
        x = along.min() + np.ptp(along) * _COLUMNS
        middle, half, peak = (
            np.transpose([np.interp(x, *row) for row in zip(along, values, strict=True)])
            for values in (self.ridge[1], self.half_width**2, self.pressure**2)
        )
        half, peak = np.sqrt(half), np.sqrt(peak)
        reached = (x[:, None] >= along[:, 0] - 1e-9) & (x[:, None] <= along[:, -1] + 1e-9)
        hit = reached.any(1)
        x, middle, half, peak, reached = (values[hit] for values in (x, middle, half, peak * reached, reached))
        low, high = (
            (middle - half).min(1, where=reached, initial=np.inf),
            (middle + half).max(1, where=reached, initial=-np.inf),
        )
        y = low[:, None] + (high - low)[:, None] * (1 - np.cos(np.linspace(0.0, np.pi, rows))) / 2
        above = y[..., None] - middle[:, None]
        still = peak[:, None] * np.sqrt(np.maximum(1 - (above / np.maximum(half, 1e-12)[:, None]) ** 2, 0.0))
        # Where the side changes between two phases, the ridge has swept over the point.
        swept = np.diff(above > 0)
        share = above[..., :-1] / np.where(swept, -np.diff(above), 1.0)
        passing = np.where(swept, peak[:, None, :-1] + share * np.diff(peak)[:, None], 0.0)
        return np.array(np.broadcast_arrays(x[:, None], y)), np.maximum(still.max(-1), passing.max(-1))

    def path(self) -> Array:
        """(2, phases): the middle of the load."""
        weights = self.pressure * self.half_width + 1e-100
        return np.asarray((self.ridge * weights).sum(-1) / weights.sum(-1))

    @cached_property
    def _map(self) -> tuple[Array, Array]:
        return self.patch(49)
