"""The stiffness of quadratic bricks, for an elastic modulus of 1.

    K = ∫ Bᵀ D B dV

scikit-fem gives the element and its quadrature. Its assembler evaluates each of the 6561 pairs of shape functions in a
call of its own, so the products are taken here, all at once.
"""

from functools import cache

import numpy as np

from engine.arrays import Array


class TangledError(ValueError):
    """An element is turned inside out."""


@cache
def _reference() -> tuple[Array, Array]:
    """Gradients (points, 27, 3) of the shape functions, with the nodes in the order of a 3 × 3 × 3 array; weights."""
    # Imported late: the server stays smaller without.
    from skfem import ElementHex2
    from skfem.quadrature import get_quadrature

    element = ElementHex2()
    points, weights = get_quadrature(element, 4)
    order = np.argsort(element.doflocs @ [18, 6, 2])
    return np.array([element.lbasis(points, index)[1] for index in order]).transpose(2, 0, 1), weights


def column_stiffness(points: Array, poisson_ratio: float) -> Array:
    """Of the bricks over one quadrilateral, whose nodes are (9, layers, 3). Rows and columns are in that order."""
    gradients, weights = _reference()
    starts = range(0, points.shape[1] - 1, 2)
    bricks = np.array([points[:, start : start + 3].reshape(27, 3) for start in starts])
    jacobians = gradients.swapaxes(1, 2) @ bricks[:, None]
    volumes = np.linalg.det(jacobians) * weights
    if volumes.min() * volumes.max() <= 0:
        raise TangledError
    slopes = (gradients @ np.linalg.inv(jacobians).swapaxes(2, 3)).reshape(len(bricks), -1, 81)
    products = ((slopes * np.abs(volumes)[..., None]).swapaxes(1, 2) @ slopes).reshape(-1, 27, 3, 27, 3)
    shear = 0.5 / (1 + poisson_ratio)
    matrices = 2 * poisson_ratio / (1 - 2 * poisson_ratio) * products + products.swapaxes(2, 4)
    matrices += np.einsum("eakbk->eab", products)[:, :, None, :, None] * np.eye(3)[:, None]
    column = np.zeros((9, points[0].size, 9, points[0].size))
    for start, matrix in zip(starts, matrices, strict=True):
        own = slice(3 * start, 3 * start + 9)
        column[:, own, :, own] += shear * matrix.reshape(9, 9, 9, 9)
    return column.reshape(points.size, points.size)
