"""Points on a face of the mesh, and the strain and the half-space integrals over it."""

from dataclasses import dataclass

import numpy as np
import scipy
from numpy.polynomial.legendre import leggauss

from engine.arrays import Array


@dataclass(frozen=True)
class Line:
    """Gauss points on a line of quadratic elements."""

    points: Array
    weights: Array
    values: Array
    """(points, nodes): the shape functions."""
    slopes: Array

    @classmethod
    def over(cls, borders: Array, order: int) -> "Line":
        x, weights = leggauss(order)
        halves = np.diff(borders) / 2
        values, slopes = np.zeros((2, len(halves), order, 2 * len(halves) + 1))
        for index, half in enumerate(halves):
            own = slice(2 * index, 2 * index + 3)
            values[index, :, own] = np.transpose([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
            slopes[index, :, own] = np.transpose([x - 0.5, -2 * x, x + 0.5]) / half
        points = (borders[:-1, None] + halves[:, None] * (x + 1)).ravel()
        return cls(points, np.outer(halves, weights).ravel(), *(a.reshape(len(points), -1) for a in (values, slopes)))


def on_face(up: Array, along: Array, field: Array) -> Array:
    """A field (nodes, layers, ...) taken through a matrix for each of the face's two directions."""
    return np.tensordot(up, np.tensordot(along, field, (1, 1)), (1, 1))


def tangents(up: Line, along: Line, field: Array) -> Array:
    """Derivatives of a field in the face's two directions, shape (up, along, 2, ...)."""
    return np.stack([on_face(up.slopes, along.values, field), on_face(up.values, along.slopes, field)], axis=2)


def surface_stress(up: Line, along: Line, points: Array, moves: Array, poisson_ratio: float) -> Array:
    """σ11, σ22 and σ12 on a free face, shape (up, along, 3, cases), for an elastic modulus of 1.

    Strain within the face is more exact than that across it, and on a free face it is all that is needed.
    """
    frames, lengths = np.linalg.qr(tangents(up, along, points).swapaxes(2, 3))
    strain = np.einsum(
        "uadi,uakj,uakdc->ijuac", frames, np.linalg.inv(lengths), tangents(up, along, moves), optimize=True
    )
    first, second, shear = strain[0, 0], strain[1, 1], (strain[0, 1] + strain[1, 0]) * (1 - poisson_ratio) / 2
    stress = np.stack([first + poisson_ratio * second, second + poisson_ratio * first, shear], axis=2)
    return stress / (1 - poisson_ratio**2)


def inverse_distance_matrix(points: Array, areas: Array, border: Array) -> Array:
    """1/r between (2, n) quadrature points of a plane region, whose `border` is a (2, m) polygon.

    The diagonal makes each row integrate a uniform pressure exactly, which takes out the singularity.
    """
    matrix: Array = scipy.spatial.distance.cdist(points.T, points.T)
    np.fill_diagonal(matrix, np.inf)
    matrix = np.reciprocal(matrix, out=matrix)
    sides = np.roll(border, -1, axis=1) - border
    (cos, sin), (x, y) = sides / np.hypot(*sides), border[:, None] - points[:, :, None]
    start, offset = x * cos + y * sin, x * sin - y * cos
    reach = np.abs(offset) + 1e-300
    whole = np.abs((offset * (np.arcsinh((start + np.hypot(*sides)) / reach) - np.arcsinh(start / reach))).sum(1))
    np.fill_diagonal(matrix, (whole - matrix @ areas) / areas)
    return matrix
