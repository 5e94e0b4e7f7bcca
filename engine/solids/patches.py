"""Grids of points as one list of triangles."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices, Real


@dataclass(frozen=True)
class Surface:
    points: Array
    """(3, vertices)."""
    triangles: Indices
    """(3, triangles)."""


def grid_triangles(grid: Indices, flips: Real = False) -> Indices:
    """Two for each cell of the last two axes. A cell that `flips` is cut along its other diagonal."""
    a, b, c, d = (
        part.ravel() for part in (grid[..., :-1, :-1], grid[..., 1:, :-1], grid[..., 1:, 1:], grid[..., :-1, 1:])
    )
    return np.concatenate([[a, b, np.where(flips, d, c)], [np.where(flips, b, a), c, d]], axis=1)


def join_grids(*grids: Array) -> Surface:
    """Each grid is (3, rows, columns). Grids share no vertices, so their borders shade as sharp edges."""
    triangles, first = [], 0
    for grid in grids:
        index = first + np.arange(grid[0].size).reshape(grid.shape[1:])
        triangles.append(grid_triangles(index))
        first += index.size
    return Surface(np.concatenate([grid.reshape(3, -1) for grid in grids], axis=1), np.concatenate(triangles, axis=1))
