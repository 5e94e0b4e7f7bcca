"""The contact pattern: the ellipses of one pair, swept over its cycle."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.contact.edges import Edges, Footprint

_COLUMNS = (1 - np.cos(np.linspace(0.0, np.pi, 61))) / 2


@dataclass(frozen=True)
class Pattern:
    """A pattern in the plane projection of one tooth, with x along the face. Arrays end in phases."""

    ellipses: Footprint
    intensity: Array
    """The value at each ellipse's center: Hertz pressure in MPa, or 1 for the unloaded pattern."""
    edges: Edges
    peak: int = 0
    """The phase of the highest pressure on the flank."""
    edge_lines: tuple[Array, ...] = ()
    """Always empty: the Hertz model does not solve edge contact."""

    @property
    def peak_place(self) -> Array:
        return self.ellipses.center[:, self.peak]

    def regions(self, level: float = 0.0) -> list[Array]:
        """Polygons (2, n) around the metal on which the intensity exceeds `level` at some phase."""
        above = self.intensity > level
        runs = np.split(np.arange(len(above)), np.flatnonzero(np.diff(above)) + 1)
        polygons = []
        for run in (run for run in runs if above[run[0]]):
            # Hertz pressure falls as sqrt(1 − r²), so each level is a smaller, similar ellipse.
            shrink = np.sqrt(1 - (level / self.intensity[run]) ** 2)
            center, major, minor = self.ellipses.center, self.ellipses.major, self.ellipses.minor
            polygons.append(_envelope(center[:, run], major[:, run] * shrink, minor[:, run] * shrink))
        return [clipped for polygon in polygons if (clipped := self.edges.clip(polygon)).shape[1] > 2]

    def patch(self, rows: int = 19) -> tuple[Array, Array]:
        """A grid (2, columns, rows) that covers the pattern on the flank, and the intensity on it."""
        center, major, minor = self.ellipses.center, self.ellipses.major, self.ellipses.minor
        outline = _envelope(center, major, minor)
        count = outline.shape[1] // 2
        x, low, high = outline[0, :count], outline[1, :count], outline[1, count:][::-1]
        for (normal_x, normal_y), offset in zip(self.edges.normals, self.edges.offsets, strict=True):
            limit = (offset - normal_x * x) / (normal_y if abs(normal_y) > 1e-9 else 1e-9)
            low, high = (low, np.minimum(high, limit)) if normal_y < -1e-9 else (np.maximum(low, limit), high)
        x, low, high = (column[low <= high, None] for column in (x, low, high))
        points = np.array(np.broadcast_arrays(x, low + (high - low) * np.linspace(0.0, 1.0, rows)))
        dx, dy = points[..., None] - center[:, None, None]
        area = major[0] * minor[1] - major[1] * minor[0]
        area = np.where(area == 0, 1e-30, area)
        along, across = (dx * minor[1] - dy * minor[0]) / area, (dy * major[0] - dx * major[1]) / area
        # Where the side changes between two phases, the major axis has swept over the point.
        across[..., 1:][np.diff(across > 0)] = 0.0
        return points, (self.intensity * np.sqrt(np.maximum(1 - along**2 - across**2, 0.0))).max(-1)

    def path(self) -> Array:
        """The centers (2, n) that are on the flank."""
        on_flank = (self.edges.distances(self.ellipses.center) >= -1e-9).all(0)
        return self.ellipses.center[:, on_flank]


def _envelope(center: Array, major: Array, minor: Array) -> Array:
    """The outline of overlapping ellipses, from the lowest and highest point in each column."""
    half_span = np.maximum(np.hypot(major[0], minor[0]), 1e-12)
    left, right = (center[0] - half_span).min(), (center[0] + half_span).max()
    x = left + (right - left) * _COLUMNS
    position = (x[:, None] - center[0]) / half_span
    middle = center[1] + position * (major[0] * major[1] + minor[0] * minor[1]) / half_span
    half_chord = np.abs(major[0] * minor[1] - major[1] * minor[0]) / half_span
    half_chord = half_chord * np.sqrt(np.maximum(1 - position**2, 0.0))
    cut = np.abs(position) <= 1 + 1e-9
    low = np.where(cut, middle - half_chord, np.inf).min(1)
    high = np.where(cut, middle + half_chord, -np.inf).max(1)
    hit = cut.any(1)
    return np.array([np.r_[x[hit], x[hit][::-1]], np.r_[low[hit], high[hit][::-1]]])
