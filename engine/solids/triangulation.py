"""Graded triangles inside a plane outline."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from engine.arrays import Array, Indices, Mask

_CORNER = np.radians(20)


def triangulate(outline: Array, size: Callable[[Array], Array]) -> tuple[Array, Indices]:
    """Points (2, n) and triangles (3, m) inside a finely sampled closed outline (2, k).

    `size` gives the wanted edge length at points, in the outline's unit.
    """
    from scipy.spatial import Delaunay, KDTree

    border = _resampled(outline, size)
    sizes, near_border = size(border), KDTree(border.T)
    points, step = [border], sizes.min()
    while step <= sizes.max():
        lattice = _lattice(border[:, sizes < 4 * step], step)
        wanted = size(lattice)
        lattice = lattice[:, (step <= wanted * (1 + 1e-9)) & (wanted * (1 + 1e-9) < 2 * step)]
        # Keeping clear of the border makes each of its edges an edge of the Delaunay triangulation.
        clear = near_border.query(lattice.T)[0] > 0.8 * size(lattice)
        clear &= KDTree(np.concatenate(points, axis=1).T).query(lattice.T)[0] > 0.5 * step
        points.append(lattice[:, clear & _inside(border, lattice)])
        step *= 2
    everything = np.concatenate(points, axis=1)
    triangles = Delaunay(everything.T).simplices.T
    a, b, c = everything[:, triangles].swapaxes(0, 1)
    area = np.abs((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0])
    kept = _inside(border, (a + b + c) / 3) & (area > 1e-6 * sizes.min() ** 2)
    return everything, np.ascontiguousarray(triangles[:, kept], dtype=np.intp)


def _resampled(outline: Array, size: Callable[[Array], Array]) -> Array:
    """Points at the wanted spacing, which include the corners. The outline starts at a corner."""
    closed = np.column_stack([outline, outline[:, 0]])
    closed = closed[:, np.append(True, np.hypot(*np.diff(closed)) > 1e-9)]
    steps = np.diff(closed[0] + 1j * closed[1])
    corners = [0, *(1 + np.flatnonzero(np.abs(np.angle(steps[1:] / steps[:-1])) > _CORNER)), len(steps)]
    length, places = np.append(0, np.cumsum(np.abs(steps))), []

    def at(along: Array) -> Array:
        return np.array([np.interp(along, length, values) for values in closed])

    for start, end in pairwise(length[corners]):
        along = np.linspace(start, end, 400)
        count = np.append(0, np.cumsum(np.diff(along) / size(at((along[1:] + along[:-1]) / 2))))
        places.append(np.interp(np.linspace(0, count[-1], int(np.ceil(count[-1])) + 1)[:-1], count, along))
    return at(np.concatenate(places))


def _lattice(around: Array, step: float) -> Array:
    """Corners of equilateral triangles, over a box that holds the given points with room to spare."""
    low, high = around.min(1) - 20 * step, around.max(1) + 20 * step
    x, y = np.meshgrid(np.arange(low[0], high[0], step), np.arange(low[1], high[1], step * np.sqrt(0.75)))
    x[::2] += step / 2
    return np.array([x.ravel(), y.ravel()])


def _inside(polygon: Array, points: Array) -> Mask:
    """By the number of edges that a ray along x crosses."""
    inside = np.zeros(points.shape[1], dtype=bool)
    for (x0, y0), (x1, y1) in zip(polygon.T, np.roll(polygon, -1, axis=1).T, strict=True):
        left = (x1 - x0) * (points[1] - y0) > (points[0] - x0) * (y1 - y0)
        inside ^= ((y0 > points[1]) != (y1 > points[1])) & (left == (y1 > y0))
    return inside
