"""The structural compliance of a tooth.

    C_structure = C_finite_elements − C_half_space

Both are taken under the same smooth loads, cubic splines over the flank, which the mesh can resolve. Their difference
is smooth, since the half-space holds all that is sharp. The contact solver adds the half-space back on its own fine
cells, so the local deformation counts once.
"""

from dataclasses import dataclass

import numpy as np
import scipy

from engine.arrays import Array, Real, with_middles
from engine.contact.compliance.ring import CyclicGear
from engine.contact.compliance.sector import Sector, Spacing, ToothForm, mesh_sector
from engine.contact.compliance.surface import Line, inverse_distance_matrix, on_face, surface_stress, tangents

REACH = 3
"""The tables hold this many teeth on either side of the load. A tooth further off moves like the last of them."""
# On a held rim, teeth further off than this stay at rest.
_RIM_REACH = 2
_ORDER = 5
_TWO_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
_BORDER = np.linspace(0.0, 1.0, 13)[:-1]


@dataclass(frozen=True)
class ToothCompliance:
    """Influence coefficients for an elastic modulus of 1. A point force is spread on splines by its `weights`.

    The first axis of both tables is the loaded tooth's neighbor, from −`REACH` to `REACH` pitches of azimuth.
    """

    spacing: Spacing
    compliance: Array
    """(teeth, splines, splines): that tooth's normal deflection. Over the elastic modulus it is in mm/N."""
    stress: Array
    """(teeth, fillet, along, 3, splines): σ11, σ22 and σ12 in the fillet under that tooth's loaded flank."""

    def weights(self, along: Array, run: Array) -> Array:
        """Shape (..., splines). A point off the flank counts as the nearest on it."""
        up, across = _splines(self.spacing.flank, run), _splines(self.spacing.along, along)
        return (up[..., :, None] * across[..., None, :]).reshape(*along.shape, -1)

    def between(self, teeth: list[int], weights: Array) -> Array:
        """The compliance among points (..., teeth, points, splines) on the flanks of these teeth, as one matrix."""
        *cases, count, points, _ = weights.shape
        matrix = np.zeros((*cases, count, points, count, points))
        for row, moved in enumerate(teeth):
            for column, loaded in enumerate(teeth[: row + 1]):
                block = weights[..., row, :, :] @ self.compliance[_table(moved, loaded)]
                block = block @ weights[..., column, :, :].swapaxes(-1, -2)
                matrix[..., row, :, column, :], matrix[..., column, :, row, :] = block, block.swapaxes(-1, -2)
        return matrix.reshape(*cases, count * points, count * points)

    def root_stress(self, teeth: list[int], loads: Array) -> Array:
        """The greatest tension (cases, teeth, along) in each fillet, under loads (cases, teeth, splines)."""
        return np.asarray(self.fillet_stress(teeth, loads).max(2), dtype=float)

    def fillet_stress(self, teeth: list[int], loads: Array, along: slice = slice(None)) -> Array:
        """The same at each of the `stress_points`: (cases, teeth, fillet, along)."""
        shape = self.stress[0, :, along].shape[:3]
        tables = self.stress[:, :, along].reshape(len(self.stress), -1, loads.shape[-1])
        tensors = np.zeros((len(teeth), tables.shape[1], len(loads)), tables.dtype)
        for column, loaded in enumerate(teeth):
            if (own := loads[:, column].T.astype(tables.dtype)).any():
                for row, stressed in enumerate(teeth):
                    tensors[row] += tables[_table(stressed, loaded)] @ own
        first, second, shear = np.moveaxis(tensors.reshape(len(teeth), *shape, -1), (3, 4), (0, 1))
        return np.asarray((first + second) / 2 + np.sqrt(((first - second) / 2) ** 2 + shear**2))


def _table(moved: int, loaded: int) -> int:
    return min(max(moved - loaded, -REACH), REACH) + REACH


def stress_points(spacing: Spacing) -> tuple[Array, Array]:
    """Shares of the fillet, from the root up, and of the face: the two Gauss points of each element, where its strain
    is most exact."""
    fillet, along = (
        (borders[:-1, None] + np.outer(np.diff(borders), _TWO_POINTS)).ravel()
        for borders in (spacing.fillet, spacing.along)
    )
    return fillet, along


def solve_structure(form: ToothForm, poisson_ratio: float, spacing: Spacing) -> ToothCompliance:
    """Raises TangledError for a tooth that cannot be meshed."""
    sector = mesh_sector(form, spacing)
    up, along = Line.over(spacing.flank, _ORDER), Line.over(spacing.along, _ORDER)
    # With these loads, which are dual to the splines, a table's entries are the splines' own coefficients.
    loads: Real = np.kron(_dual_splines(spacing.flank, up), _dual_splines(spacing.along, along))
    forces = flank_forces(sector, up, along, loads.reshape(len(up.points), len(along.points), -1))
    reach = _RIM_REACH if form.is_rim_held else REACH
    # Single precision is twice as quick and good to 0.01 % on a held rim. It would spoil the soft bending of a body.
    gear = CyclicGear(sector, poisson_ratio, np.float32 if form.is_rim_held else np.float64)
    moves, compliance = gear.solve(sector.flank, forces, list(range(-reach, reach + 1)), sector.fillet)

    compliance = compliance.astype(float)
    compliance[reach] -= (1 - poisson_ratio**2) / np.pi * loads.T @ _half_space(form, spacing, up, along) @ loads
    lines = Line.over(spacing.fillet, 2), Line.over(spacing.along, 2)
    stress = [surface_stress(*lines, sector.points[sector.fillet], own, poisson_ratio) for own in moves]
    compliance, stresses = (
        np.pad(table, [(REACH - reach,) * 2] + [(0, 0)] * (table.ndim - 1))
        # Rounding leaves the compliance not quite reciprocal.
        for table in ((compliance + compliance[::-1].swapaxes(1, 2)) / 2, np.array(stress, np.float32))
    )
    return ToothCompliance(spacing, compliance, stresses)


def flank_forces(sector: Sector, up: Line, along: Line, loads: Array) -> Array:
    """Nodal forces (nodes, layers, 3, cases) from forces (up, along, cases) that press on the flank's Gauss points."""
    points = sector.points[sector.flank]
    normals = np.cross(*np.moveaxis(tangents(up, along, points), 2, 0))
    # The metal lies at greater azimuths.
    normals *= np.sign(normals[..., 1].sum()) / np.linalg.norm(normals, axis=-1, keepdims=True)
    return on_face(up.values.T, along.values.T, normals[..., None] * loads[:, :, None])


def _splines(borders: Array, points: Array) -> Array:
    knots = np.pad(borders, 3, mode="edge")
    return np.asarray(scipy.interpolate.BSpline(knots, np.eye(len(borders) + 2), 3)(np.clip(points, 0.0, 1.0)))


def _dual_splines(borders: Array, line: Line) -> Array:
    """(points, splines), times the points' weights."""
    values = _splines(borders, line.points)
    weighted = values * line.weights[:, None]
    return np.asarray(weighted @ np.linalg.inv(values.T @ weighted), dtype=float)


def _half_space(form: ToothForm, spacing: Spacing, up: Line, along: Line) -> Array:
    points = form.unrolled(*np.meshgrid(along.points, up.points)).reshape(2, -1)
    nodes = form.unrolled(*np.meshgrid(with_middles(spacing.along), with_middles(spacing.flank)))
    areas = np.abs(np.linalg.det(tangents(up, along, np.moveaxis(nodes, 0, -1)))) * np.outer(up.weights, along.weights)
    low, high = 0 * _BORDER, 0 * _BORDER + 1
    border = form.unrolled(np.r_[_BORDER, high, 1 - _BORDER, low], np.r_[low, _BORDER, high, 1 - _BORDER])
    return inverse_distance_matrix(points, areas.ravel(), border)
