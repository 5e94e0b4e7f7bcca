"""The deflection of an elastic half-space under cells of uniform pressure (Boussinesq; Love 1929).

w(x, y) = 1/(π E*) ∬ p / r dA
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array

# From this many cell sizes away, a cell counts as a short line load.
_FAR = 2.4


@dataclass(frozen=True)
class Cells:
    """One pair's cells. Each section runs from its own `low` to `high` in y, to follow a curved band."""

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
        """(cells, cells) in 1/mm: the deflection at each center under a unit force in each cell, times π E*."""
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
