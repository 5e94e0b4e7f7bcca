"""Surfaces for display: grids of points, joined into one list of triangles."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices


@dataclass(frozen=True)
class Surface:
    points: Array
    """(3, vertices)."""
    triangles: Indices
    """(3, triangles)."""


def join_grids(*grids: Array) -> Surface:
    """Each grid is (3, rows, columns). Grids share no vertices, so their borders shade as sharp edges."""
    triangles, first = [], 0
    for grid in grids:
        index = first + np.arange(grid[0].size).reshape(grid.shape[1:])
        a, b, c, d = (
            index[:-1, :-1].ravel(),
            index[1:, :-1].ravel(),
            index[1:, 1:].ravel(),
            index[:-1, 1:].ravel(),
        )
        triangles += [np.array([a, b, c]), np.array([a, c, d])]
        first += index.size
    return Surface(np.concatenate([grid.reshape(3, -1) for grid in grids], axis=1), np.concatenate(triangles, axis=1))
