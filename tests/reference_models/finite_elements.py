"""One pitch, or several side by side, as scikit-fem assembles it."""

import numpy as np
import skfem
from scipy.spatial import cKDTree
from skfem.models.elasticity import lame_parameters, linear_elasticity


def turned(vectors, angle):
    """(..., 3) about z."""
    cos, sin = np.cos(angle), np.sin(angle)
    return vectors @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])


def assemble(sector, teeth, poisson_ratio):
    """The stiffness, and the degrees of freedom (halves, nodes, layers, 3): first each tooth's loaded half, and then
    their mirror images. They join where nodes meet."""
    halves = sector.points, sector.points * [1, -1, 1]
    points = np.array([turned(half, 2 * np.pi * tooth / sector.count) for half in halves for tooth in range(teeth)])
    flat = points.reshape(-1, 3)
    same = np.array([min(near) for near in cKDTree(flat).query_ball_point(flat, 1e-7)]).reshape(points.shape[:-1])
    u, v, w = (2 * skfem.ElementHex2.doflocs.T).astype(int)
    starts = range(0, points.shape[2] - 1, 2)
    bricks = np.concatenate([own[sector.quads[:, u, v], start + w] for own in same for start in starts]).T
    corners, numbers = np.unique(bricks[:8], return_inverse=True)
    straight = skfem.MeshHex2.from_mesh(skfem.MeshHex1(flat[corners].T.copy(), numbers.reshape(8, -1)))
    curved, dof_of = straight.doflocs.copy(), np.zeros(len(flat), int)
    curved[:, straight.dofs.element_dofs], dof_of[bricks] = flat[bricks].transpose(2, 0, 1), straight.dofs.element_dofs
    basis = skfem.Basis(skfem.MeshHex2(curved, straight.t), skfem.ElementVector(skfem.ElementHex2()), intorder=4)
    stiffness = linear_elasticity(*lame_parameters(1.0, poisson_ratio)).assemble(basis)
    return stiffness, 3 * dof_of[same][..., None] + np.arange(3)
