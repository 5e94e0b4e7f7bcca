"""How cells of uniform pressure move a helical flank, taken as a half-space (Boussinesq).

    move of cell a = Σ_b p_b·A_b·⟨1/r⟩_ab / (π E*)

r is the chord in space, and ⟨1/r⟩ its mean over the loaded cell. Rows follow the helices and columns are even along
the axis, so ⟨1/r⟩ depends only on the two rows and on the number of columns between the cells. Any one unit of length.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Indices, cross, dot, norm, vector

# From this many cell sizes away, a cell counts as a point.
_FAR = 4


@dataclass(frozen=True)
class HelicoidCells:
    """Arrays are (rows,), and describe the cells of the column at z = 0."""

    radii: Array
    angles: Array
    """About the axis, from y toward x."""
    slopes: Array
    """R·dχ/dR of the transverse profile."""
    heights: Array
    """Along the transverse profile."""
    length: float
    """Of every cell, along the axis."""
    twist: float
    """The turn for a unit of length along the axis, in radians."""

    @cached_property
    def sides(self) -> Array:
        """(2, 3, rows): each cell as a parallelogram, by its sides up the profile and along the helix."""
        outward = vector(np.sin(self.angles), np.cos(self.angles), 0.0)
        around = vector(np.cos(self.angles), -np.sin(self.angles), 0.0)
        up = (outward + self.slopes * around) * self.heights / np.hypot(1, self.slopes)
        return np.array([up, (self.twist * self.radii * around + np.array([[0.0], [0.0], [1.0]])) * self.length])

    @cached_property
    def areas(self) -> Array:
        return np.asarray(norm(cross(*self.sides)))

    def inverse_distances(self, columns_apart: Indices) -> Array:
        """(loaded row, columns apart, moved row): ⟨1/r⟩."""
        z = (columns_apart * self.length)[:, None]
        turned = self.angles + self.twist * z
        x, y = self.radii * np.sin(turned), self.radii * np.cos(turned)
        own_x, own_y = self.radii * np.sin(self.angles), self.radii * np.cos(self.angles)
        squares = (x - own_x[:, None, None]) ** 2 + (y - own_y[:, None, None]) ** 2 + z**2
        reach = _FAR * np.maximum(self.heights, self.length)
        loaded, apart, moved = np.nonzero(squares < reach[:, None, None] ** 2)
        chords = np.array([x[apart, moved] - own_x[loaded], y[apart, moved] - own_y[loaded], z[apart, 0]])
        inverse: Array = 1 / np.sqrt(squares + 1e-300)
        inverse[loaded, apart, moved] = _over_parallelograms(chords, self.sides[..., loaded]) / self.areas[loaded]
        return inverse


def _over_parallelograms(chords: Array, sides: Array) -> Array:
    """The integral of 1/r over each. The target is laid into the cell's plane, at its chord's distance."""
    height = norm(sides[0])
    first = sides[0] / height
    skew = dot(sides[1], first)
    second = sides[1] - skew * first
    width = norm(second)
    target = dot(chords, first) + 1j * dot(chords, second) / width
    target *= norm(chords) / np.maximum(np.abs(target), 1e-300)
    up, along = height / 2, (skew + 1j * width) / 2
    corners = np.array([-up - along, up - along, up + along, -up + along]) - target
    edges = np.roll(corners, -1, axis=0) - corners
    # Each corner in the frame of its side: along that side, and across it.
    local = corners * np.conj(edges) / np.abs(edges)
    across = np.abs(local.imag) + 1e-100
    spans = np.arcsinh((local.real + np.abs(edges)) / across) - np.arcsinh(local.real / across)
    return np.asarray((-local.imag * spans).sum(0))
