"""Array types, and algebra on vectors whose first axis holds x, y and z."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
# One number or an array of them. NumPy's stubs lose the type of arithmetic on such a union.
Real = Any

_NEXT = np.array([1, 2, 0])


def vector(x: Real, y: Real, z: Real) -> Array:
    """Shape (3, ...), from three components that broadcast against each other."""
    result = np.empty((3, *np.broadcast(x, y, z).shape))
    result[0], result[1], result[2] = x, y, z
    return result


def dot(a: Array, b: Array) -> Array:
    """Scalar product: (3, ...) and (3, ...) give (...)."""
    terms = a * b
    product: Array = terms[0] + terms[1] + terms[2]
    return product


def cross(a: Array, b: Array) -> Array:
    """Vector product, shape (3, ...)."""
    # Several times faster than np.cross on short arrays.
    product: Array = a * b.take(_NEXT, 0) - a.take(_NEXT, 0) * b
    return product.take(_NEXT, 0)


def norm(a: Array) -> Array:
    """Length: (3, ...) gives (...)."""
    return np.sqrt(dot(a, a))


def pick(values: Array, index: Indices) -> Array:
    """One entry of the last axis at each position: values (..., n) and index (...) give (...)."""
    rows = values.reshape(index.size, -1)
    return rows[np.arange(index.size), index.ravel()].reshape(index.shape)


def middles(borders: Array) -> Array:
    """The midpoint of each interval: borders (..., n + 1) give (..., n)."""
    return (borders[..., :-1] + borders[..., 1:]) / 2


def with_middles(cuts: Array) -> Array:
    """The n values with the midpoint of each interval between them, shape (2n − 1,)."""
    return np.interp(np.arange(2 * len(cuts) - 1) / 2, np.arange(len(cuts)), cuts)


def plain(values: Real) -> Any:
    """Nested lists, with None for NaN."""
    values = np.asarray(values, dtype=float)
    gaps = np.isnan(values)
    return (np.where(gaps, np.array(None), values) if gaps.any() else values).tolist()
