"""The contact forces f on given cells, as a linear complementarity problem with a torque balance.

    g = (lag − θ) r_2 + C f,   f ≥ 0,   g ≥ 0,   f g = 0,   Σ f r_1 = T

g is the gap under load, θ the wind-up, C the compliance of half-space and teeth, and r_1 and r_2 are the levers about
the driver and the driven gear.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask
from engine.contact.elastic.halfspace import Cells
from engine.contact.elastic.pivoting import NotConvergedError, pivot

_TOLERANCE = 1e-9


@dataclass(frozen=True)
class ContactSolution:
    """The solution at one phase. Arrays are (pairs, sections, rows)."""

    forces: Array
    gaps: Array
    """Under load, in mm."""
    windup: float
    stiffness: float
    """The torque's derivative by the wind-up."""


def solve_contact(
    cells: Sequence[Cells], lags: Array, levers: Array, structure: Array, modulus: float, torque: float, start: Mask
) -> ContactSolution:
    """Solves by block principal pivoting, from the loaded cells `start` (Júdice and Pires 1994).

    `lags` (pairs, sections, rows) are the wind-ups at which rigid cells would touch. `levers` is (2, pairs, sections)
    in mm. `structure` is the teeth's compliance among all sections in mm/N, without the half-space's.
    """
    pairs, sections, _ = lags.shape
    driver, driven = levers.reshape(2, -1)
    lead, scale = lags.min(), np.pi * modulus
    open_gaps = (lags - lead) * levers[1, :, :, None]
    # A pair's forces are linear in its sections' closures. The last column is for its gaps.
    responses = np.zeros((*lags.shape, sections + 1))
    solved_for = np.zeros(lags.shape, bool)

    def solve(loaded: Mask) -> tuple[Mask, ContactSolution]:
        for pair in np.flatnonzero((loaded != solved_for).any((1, 2))).tolist():
            responses[pair] = scale * _response(cells[pair], open_gaps[pair], loaded[pair])
        solved_for[:] = loaded
        totals = responses.sum(2)
        by_closure = totals[..., :-1]
        system = np.eye(len(driver)) + (by_closure @ structure.reshape(pairs, sections, -1)).reshape(len(driver), -1)
        sides = np.concatenate([by_closure @ levers[1, :, :, None], totals[..., -1:]], axis=-1).reshape(-1, 2)
        by_windup, by_gaps = np.linalg.solve(system, sides).T
        windup = (torque - driver @ by_gaps) / (driver @ by_windup)
        closures = (windup * driven - structure @ (windup * by_windup + by_gaps)).reshape(pairs, sections)
        forces = np.einsum("psrc,pc->psr", responses[..., :-1], closures) + responses[..., -1]
        gaps = open_gaps - closures[..., None]
        for pair in np.flatnonzero(loaded.any((1, 2))).tolist():
            gaps[pair] += (cells[pair].influence @ forces[pair].ravel()).reshape(sections, -1) / scale
        if not np.isfinite(gaps).all():
            raise NotConvergedError
        wanted = np.where(loaded, forces >= 0, gaps < -_TOLERANCE * abs(closures.max()))
        return wanted, ContactSolution(forces, gaps, float(lead + windup), float(driver @ by_windup))

    return pivot(solve, start | (lags == lead))


def _response(cells: Cells, gaps: Array, loaded: Mask) -> Array:
    sections, own = len(gaps), np.flatnonzero(loaded)
    response = np.zeros((gaps.size, sections + 1))
    if len(own):
        response[own, own // cells.rows], response[own, -1] = 1.0, -gaps.ravel()[own]
        response[own] = np.linalg.solve(cells.influence.take(own, 0).take(own, 1), response[own])
    return response.reshape(*gaps.shape, -1)
