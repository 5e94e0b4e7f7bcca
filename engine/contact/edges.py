"""The edges of a flank, seen in a plane projection of the tooth."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array


@dataclass(frozen=True)
class Footprint:
    """A contact ellipse projected into the tooth's axial plane. Each array is (2, ...), in mm."""

    center: Array
    major: Array
    """The image of a step along the major axis of the gap."""
    minor: Array

    def scaled(self, half_length: Array, half_width: Array) -> "Footprint":
        """The ellipse whose conjugate semi-diameters are the images of these semi-axes."""
        return Footprint(self.center, self.major * half_length, self.minor * half_width)


@dataclass(frozen=True)
class Edges:
    """A convex region: the points p with normal·p ≥ offset for every edge."""

    normals: Array
    """(edges, 2), unit vectors that point inward."""
    offsets: Array

    @classmethod
    def along(cls, *lines: tuple[Array, Array]) -> "Edges":
        """Each line is two points, with the region on the left of the way from the first to the second."""
        starts, ends = np.array(lines).swapaxes(0, 1)
        directions = ends - starts
        normals = directions[:, ::-1] * [-1.0, 1.0] / np.hypot(*directions.T)[:, None]
        return cls(normals, (normals * starts).sum(1))

    def inward(self, vectors: Array) -> Array:
        """Components of (2, ...) vectors along each normal, shape (edges, ...)."""
        components: Array = self.normals @ vectors.reshape(2, -1)
        return components.reshape(-1, *vectors.shape[1:])

    def distances(self, points: Array) -> Array:
        """Distances from (2, ...) points to each edge; negative outside."""
        return self.inward(points) - self.offsets.reshape(-1, *(1,) * (points.ndim - 1))

    def margins(self, ellipses: Footprint) -> Array:
        """Distances from whole ellipses to each edge."""
        reach = np.hypot(self.inward(ellipses.major), self.inward(ellipses.minor))
        margins: Array = self.distances(ellipses.center) - reach
        return margins

    def clip(self, polygon: Array) -> Array:
        """The part of a (2, n) polygon that lies in the region. It may have no points."""
        for normal, offset in zip(self.normals, self.offsets, strict=True):
            distance = normal @ polygon - offset
            if (distance >= 0).all():
                continue
            following, next_distance = np.roll(polygon, -1, axis=1), np.roll(distance, -1)
            crosses = (distance >= 0) != (next_distance >= 0)
            share = distance / np.where(crosses, distance - next_distance, 1.0)
            points = np.stack([polygon, polygon + share * (following - polygon)], axis=-1)
            polygon = points[:, np.stack([distance >= 0, crosses], axis=-1)]
        return polygon


def edge_lag_divisor(edges: Edges, footprint: Footprint, flat: Array, steep: Array, lever: Array) -> Array:
    """D, (edges, ...) in mm²/rad: with the tangency point m past an edge, that edge touches at m²/D more lag.

    That is the minimum of the quadratic gap along the edge, over the driven gear's lever.
    """
    divisor: Array = (edges.inward(footprint.major) ** 2 / flat + edges.inward(footprint.minor) ** 2 / steep) * lever
    return divisor
