"""How cells of uniform pressure move the surface of an elastic half-space (Boussinesq; Love 1929)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array

# From this many cell sizes away, a cell counts as a short line load.
_FAR = 2.4


@dataclass(frozen=True)
class Cells:
    """Each section has its own stretch of y, so that the cells can follow a curved band of changing width."""

    borders: Array
    """(sections + 1,): along x."""
    low: Array
    high: Array
    rows: int

    @cached_property
    def x(self) -> Array:
        return (self.borders[:-1] + self.borders[1:]) / 2

    @cached_property
    def lengths(self) -> Array:
        return np.diff(self.borders)

    @cached_property
    def widths(self) -> Array:
        return (self.high - self.low) / self.rows

    @cached_property
    def y(self) -> Array:
        """(sections, rows)."""
        return self.low[:, None] + self.widths[:, None] * (np.arange(self.rows) + 0.5)

    @cached_property
    def influence(self) -> Array:
        """The move of each cell's center under a unit force in each cell, times π E*."""
        count, apart = len(self.x), self.x[:, None] - self.x
        matrix = np.square(np.subtract.outer(self.y, self.y))
        matrix += np.abs(apart**2 - self.lengths**2 / 6)[:, None, :, None]
        matrix = np.reciprocal(np.sqrt(matrix, out=matrix), out=matrix)
        moved, loaded = np.nonzero(np.abs(apart) < _FAR * np.maximum(self.lengths, 1.5 * self.widths))
        corners = self.low[loaded, None] + self.widths[loaded, None] * np.arange(self.rows + 1)
        x = np.array([self.borders[loaded], self.borders[loaded + 1]]) - self.x[moved]
        start, end = _corner_integral(x[:, :, None, None], corners[:, None] - self.y[moved, :, None])
        matrix[moved, :, loaded] = np.diff(end - start) / (self.lengths * self.widths)[loaded, None, None]
        return np.asarray(matrix.reshape(count * self.rows, -1))


def _corner_integral(x: Array, y: Array) -> Array:
    """Of 1/r over the rectangle from the origin to (x, y), for x other than 0."""
    integral: Array = x * np.arcsinh(y / np.abs(x)) + y * np.arcsinh(x / (np.abs(y) + 1e-100))
    return integral
