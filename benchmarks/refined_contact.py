"""A check of the joined compliance that uses no half-space: finite elements that are fine enough for the band itself.

The solved pressure is put on both teeth. If the join is right, their moves and the rigid gap add up to the approach.
"""

from dataclasses import dataclass, fields, replace

import numpy as np
from scipy.interpolate import RegularGridInterpolator

from engine.arrays import Array, Real
from engine.bevel import ElasticResult
from engine.bevel.elastic.form import BevelForm
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.elastic.teeth import elastic_teeth, tooth_forms
from engine.contact.compliance.ring import CyclicGear
from engine.contact.compliance.sector import Spacing, mesh_sector
from engine.contact.compliance.structure import flank_forces
from engine.contact.compliance.surface import Line, tangents

# About the middle of the band, which is 0.05 of the flank wide.
_SIDE = np.array([0.01, 0.02, 0.032, 0.055, 0.1, 0.19, 0.33, 0.5])
_SPACING = replace(
    Spacing.even(1),
    along=np.linspace(0.0, 1.0, 11),
    flank=0.5 + np.r_[-_SIDE[::-1], 0.0, _SIDE],
    inward=np.array([0.0, 0.02, 0.06, 0.17, 0.45, 1.0]),
)


@dataclass(frozen=True)
class _AlongBand(BevelForm):
    """The same tooth, with the rows of its mesh bent so that the run 0.5 follows the band."""

    band: Array

    def side(self, along: Real, run: Real) -> tuple[Array, Array]:
        return super().side(along, self.true_run(along, run))

    def true_run(self, along: Real, run: Real) -> Real:
        middle = np.polyval(self.band, along)
        return run + (middle - 0.5) * np.interp(run, [0.0, 0.4, 0.6, 1.0], [0.0, 1.0, 1.0, 0.0])


def refined_approach(result: ElasticResult, share: float) -> tuple[float, float, float]:
    """In mm, this far through single contact: by our model, by refined elements, and by the half-space alone."""
    cells = result.fields
    single = np.flatnonzero(cells.forces.any((2, 3)).sum(1) == 1)
    state = cells[single[[round(share * (len(single) - 1))]]]
    pair = int(state.moments.sum(-1).argmax())
    forces = state.forces[0, pair]
    weights, mesh = forces / forces.sum(), BevelMesh(result.geometry, result.design.mounting, result.edges.radius)
    lags = mesh.lag(state.phases, state.x[..., None], state.y)[0, pair]
    lever = state.driven_lever[0, pair, :, None]
    ours, gap = (
        float((weights * values * lever).sum()) for values in (state.windup[0] - lags.min(), lags - lags.min())
    )
    points = mesh.points(state.phases, *np.broadcast_arrays(state.x[..., None], state.y))[:, :, 0, pair]

    # Each tooth's move, averaged with the pressure as the weight, is its work over the force.
    moves = 0.0
    for form, material, own in zip(tooth_forms(result.pair), result.pair.materials, points, strict=True):
        along, run = form.locate(own)
        middle = (weights * run).sum(1) / np.maximum(weights.sum(1), 1e-300)
        band = np.polyfit(along.mean(1), middle, 2, w=np.sqrt(weights.sum(1)))
        bent = _AlongBand(**{item.name: getattr(form, item.name) for item in fields(form)}, band=band)
        sector, up, across = mesh_sector(bent, _SPACING), Line.over(_SPACING.flank, 8), Line.over(_SPACING.along, 8)
        pressure = _pressure_at(along, run, state.pressure[0, pair], bent, up, across)
        normals = np.cross(*np.moveaxis(tangents(up, across, sector.points[sector.flank]), 2, 0))
        loads = pressure * np.linalg.norm(normals, axis=-1) * np.outer(up.weights, across.weights)
        assert abs(loads.sum() / forces.sum() - 1) < 0.02
        nodal = flank_forces(sector, up, across, loads[..., None] / loads.sum())
        solved = CyclicGear(sector, material.poisson_ratio).solve(sector.flank, nodal, [0], sector.flank)[0][0]
        moves += float((nodal * solved).sum() * forces.sum() / material.elastic_modulus)
    bending = BevelMesh(result.geometry, result.design.mounting, result.edges.radius, elastic_teeth(result.pair))
    totals = state.forces.sum(-1).ravel()
    structural = totals @ bending.structure(state.phases, state.x, state.valley)[0] @ totals / totals.sum()
    return ours, moves + gap, ours - float(structural)


def _pressure_at(along: Array, run: Array, pressure: Array, form: _AlongBand, up: Line, across: Line) -> Array:
    """From the cells (sections, rows) to the Gauss points (up, across)."""
    offsets = np.linspace(-0.1, 0.1, 801)
    rows = [
        np.interp(offsets, np.sort(own), section[np.argsort(own)], left=0, right=0)
        for own, section in zip(run - np.polyval(form.band, along), pressure, strict=True)
    ]
    field = RegularGridInterpolator((along.mean(1), offsets), np.array(rows), bounds_error=False, fill_value=0.0)
    return np.asarray(field(tuple(np.meshgrid(across.points, up.points - 0.5))))
