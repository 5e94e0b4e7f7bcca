"""The stiffness of quadratic bricks, for an elastic modulus of 1.

    K = ∫ Bᵀ D B dV

scikit-fem gives the element and its quadrature. Its assembler evaluates each of the 6561 pairs of shape functions in a
call of its own, so the products are taken here, all at once.
"""

from functools import cache

import numpy as np

from engine.arrays import Array, Indices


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


def column_stiffness(points: Array, poisson_ratio: float, order: Indices, precision: type[np.floating]) -> Array:
    """Of the bricks over one quadrilateral, whose nodes are (9, layers, 3). It has the rows of the nodes in `order`."""
    gradients, weights = _reference()
    starts, count = range(0, points.shape[1] - 1, 2), len(order)
    bricks = np.array([points[:, start : start + 3].reshape(27, 3) for start in starts])
    jacobians = gradients.swapaxes(1, 2) @ bricks[:, None]
    volumes = np.linalg.det(jacobians) * weights
    if volumes.min() * volumes.max() <= 0:
        raise TangledError
    kept = gradients.reshape(-1, 9, 3, 3)[:, order].reshape(len(weights), -1, 3)
    # (bricks, direction, points, nodes), so that each pair of directions is one product.
    slopes = (np.linalg.inv(jacobians) @ kept.swapaxes(1, 2)).swapaxes(1, 2) * np.sqrt(np.abs(volumes))[
        :, None, :, None
    ]
    products = slopes.swapaxes(2, 3)[:, :, None] @ slopes[:, None]
    matrices = 2 * poisson_ratio / (1 - 2 * poisson_ratio) * products + products.swapaxes(1, 2)
    matrices[:, range(3), range(3)] += np.trace(products, axis1=1, axis2=2)[:, None]
    matrices *= 0.5 / (1 + poisson_ratio)
    by_node = matrices.transpose(0, 3, 1, 4, 2).astype(precision, order="C").reshape(-1, count, 9, count, 9)
    column = np.zeros((count, points[0].size, count, points[0].size), precision)
    for start, matrix in zip(starts, by_node, strict=True):
        own = slice(3 * start, 3 * start + 9)
        column[:, own, :, own] += matrix
    return column.reshape(count * points[0].size, -1)
