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

MAX_STEPS = 300
_TOLERANCE = 1e-9
# Block pivoting, which swaps all violating cells at once, is quick but can cycle. Single pivots cannot.
_BLOCK_PIVOTS = 4


class NotConvergedError(ArithmeticError):
    """The pressure field was not found."""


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
    loaded, changed = start | (lags == lead), np.ones(pairs, bool)
    # A pair's forces are linear in its sections' closures. The last column is for its gaps.
    responses = np.zeros((*lags.shape, sections + 1))
    fewest, block_pivots = np.inf, _BLOCK_PIVOTS
    for _ in range(MAX_STEPS):
        for pair in np.flatnonzero(changed).tolist():
            responses[pair] = scale * _response(cells[pair], open_gaps[pair], loaded[pair])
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
            break
        wrong = np.where(loaded, forces < 0, gaps < -_TOLERANCE * abs(closures.max()))
        if not wrong.any():
            return ContactSolution(forces, gaps, float(lead + windup), float(driver @ by_windup))
        fewest, block_pivots = (wrong.sum(), _BLOCK_PIVOTS) if wrong.sum() < fewest else (fewest, block_pivots - 1)
        if block_pivots < 0:
            wrong.flat[np.flatnonzero(wrong)[:-1]] = False
        loaded, changed = loaded ^ wrong, wrong.any((1, 2))
    raise NotConvergedError


def _response(cells: Cells, gaps: Array, loaded: Mask) -> Array:
    sections, own = len(gaps), np.flatnonzero(loaded)
    response = np.zeros((gaps.size, sections + 1))
    if len(own):
        response[own, own // cells.rows], response[own, -1] = 1.0, -gaps.ravel()[own]
        response[own] = np.linalg.solve(cells.influence.take(own, 0).take(own, 1), response[own])
    return response.reshape(*gaps.shape, -1)
