"""The force F on each section of the contact bands, for many states at once.

    g = (lag − θ) r_2 + (S + H) F,   F ≥ 0,   g ≥ 0,   F g = 0,   Σ F r_1 = T

g is the gap under load, θ the wind-up and S the teeth's structural compliance. H is the half-space's, among uniform
rectangles that yield as far as a Hertz band with the section's load (Love 1929).
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices, Mask
from engine.contact.elastic.fields import BORDER_GAP, STRIP
from engine.contact.elastic.valleys import BandWidths, Valleys

_MOST_STEPS = 80
# After this many steps the widths stand, and after this many only one section changes its state at a time, which is
# slow but cannot cycle.
_RENEWALS, _BLOCK_PIVOTS = 6, 12
# As a share of the greatest load. H goes by the logarithm of the load, so a smaller change needs no new widths.
_SETTLED = 0.04
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class StripForces:
    """Arrays are (states, pairs, sections), or (states,)."""

    forces: Array
    gaps: Array
    """Under load, in mm."""
    windup: Array
    stiffness: Array
    """The torque's derivative by the wind-up. NaN unless it was asked for."""
    converged: Mask


def solve_strip_forces(
    valleys: Valleys,
    borders: Array,
    structure: Array,
    loads: Array,
    torques: Array,
    modulus: float,
    edge_radius: float,
    with_stiffness: bool = False,
) -> StripForces:
    """`loads` (states, pairs, sections) is a first guess in N/mm, and `torques` (states,) is in N·mm.

    `borders` is (states, pairs, sections + 1) in mm, and `structure` (states, all sections, all sections) in mm/N.
    """
    states, pairs, sections = loads.shape
    lengths, lag = np.diff(borders), valleys.lag.reshape(states, -1)
    driver, driven = valleys.levers.reshape(2, states, -1)
    lead = lag.min(1)
    sides = np.stack([driven, (lead[:, None] - lag) * driven], axis=-1)
    half_space = _HalfSpace(valleys, borders, modulus, edge_radius)
    matrix, loads = structure.copy(), loads.copy()
    blocks, structure_blocks = (each.reshape(states, pairs, sections, pairs, sections) for each in (matrix, structure))
    loaded = (loads.reshape(states, -1) > 0) | (lag == lead[:, None])
    forces, gaps = np.zeros((2, *lag.shape))
    windup, stiffness = np.full((2, states), np.nan)
    unsettled, is_stale, has_widths = np.arange(states), np.ones(states, bool), np.zeros((states, pairs), bool)

    def renew_widths(wanted: Mask, loads: Array) -> None:
        state, pair = np.nonzero(loaded.reshape(loads.shape).any(-1) & wanted)
        if len(state):
            own = half_space.compliance(state * pairs + pair, _floored(loads)[state, pair])
            blocks[state, pair, :, pair] = structure_blocks[state, pair, :, pair] + own
            has_widths[state, pair] = True

    for step in range(_MOST_STEPS):
        renew_widths(is_stale[:, None] | ~has_widths, loads)
        by_windup, by_gaps = _solve_loaded(matrix, sides, loaded, unsettled)
        windup[unsettled] = (torques[unsettled] - (driver[unsettled] * by_gaps).sum(1)) / (
            driver[unsettled] * by_windup
        ).sum(1)
        forces[unsettled] = found = windup[unsettled, None] * by_windup + by_gaps
        closure = windup[unsettled, None] * driven[unsettled]
        moved = (matrix if len(unsettled) == states else matrix[unsettled]) @ found[..., None]
        gaps[unsettled] = moved[..., 0] - closure - sides[unsettled, :, 1]
        wrong = np.where(loaded[unsettled], found < 0, gaps[unsettled] < -_TOLERANCE * np.abs(closure))
        if step >= _BLOCK_PIVOTS:
            wrong &= wrong.cumsum(1) == 1
        loaded[unsettled] ^= wrong
        new = np.maximum(found, 0.0).reshape(-1, pairs, sections) / lengths[unsettled]
        is_stale[:] = False
        if step < _RENEWALS:
            is_stale[unsettled] = np.abs(new - loads[unsettled]).max((1, 2)) > _SETTLED * new.max((1, 2))
            loads[is_stale] = new[is_stale[unsettled]]
        unsettled = unsettled[wrong.any(1) | is_stale[unsettled]]
        if not len(unsettled):
            break
    if with_stiffness:
        # A band widens as it is pressed, so it yields to a further load like one that is √e times as wide.
        renew_widths(has_widths, np.e * loads)
        stiffness = (driver * _solve_loaded(matrix, sides, loaded, np.arange(states))[0]).sum(1)
    converged = np.isfinite(windup)
    converged[unsettled] = False
    return StripForces(forces.reshape(loads.shape), gaps.reshape(loads.shape), lead + windup, stiffness, converged)


def _floored(loads: Array) -> Array:
    """A section with little load yields with its neighbors, and is not as narrow as its own load would make it."""
    greatest = loads.max(-1, keepdims=True)
    return np.asarray(np.maximum(loads, np.maximum(greatest / 20, greatest.max(1, keepdims=True) / 1000)))


def _solve_loaded(matrix: Array, sides: Array, loaded: Mask, states: Indices) -> Array:
    """The forces (2, states, all sections) for both right-hand sides, with none on the free sections."""
    size, counts = loaded.shape[1], loaded[states].sum(1)
    solved = np.zeros((len(states), size, 2))
    # Only loaded sections enter, filled up with free ones to one size. One carrying pair is a far smaller system.
    is_small = counts <= 0.65 * counts.max()
    for rows in (np.flatnonzero(is_small), np.flatnonzero(~is_small)):
        if len(rows):
            own, count = states[rows, None], counts[rows].max()
            chosen = np.argsort(~loaded[states[rows]], axis=1, kind="stable")[:, :count]
            carries = loaded[own, chosen]
            system = matrix.take(((own * size + chosen) * size)[:, :, None] + chosen[:, None])
            system *= carries[:, :, None]
            system.reshape(len(rows), -1)[:, :: count + 1] += ~carries
            found = _solve_each(system, sides[own, chosen] * carries[..., None])
            solved[rows[:, None], chosen] = found * carries[..., None]
    return np.moveaxis(solved, -1, 0)


def _solve_each(systems: Array, sides: Array) -> Array:
    """A singular system gets NaN, so that one hopeless state does not cost a batch its others."""
    try:
        return np.asarray(np.linalg.solve(systems, sides), float)
    except np.linalg.LinAlgError:
        if len(systems) == 1:
            return np.full(sides.shape, np.nan)
        return np.concatenate(
            [
                _solve_each(*halves)
                for halves in zip(*(np.array_split(each, 2) for each in (systems, sides)), strict=True)
            ]
        )


class _HalfSpace:
    """H for single tooth pairs, which are numbered through all states."""

    def __init__(self, valleys: Valleys, borders: Array, modulus: float, edge_radius: float) -> None:
        sections, self._modulus = valleys.x.shape[-1], modulus
        self._widths = BandWidths(
            valleys.curvature.reshape(-1, sections), valleys.room.reshape(2, -1, sections), edge_radius
        )
        # Single precision is four times as quick here, and far more exact than the strips are.
        self._borders = (borders - borders[..., :1]).reshape(-1, sections + 1).astype(np.float32)

    def compliance(self, rows: Indices, loads: Array) -> Array:
        """(rows, sections, sections) in mm/N, under loads (rows, sections) in N/mm."""
        borders = self._borders[rows]
        half = (STRIP * self._widths.equivalent(BORDER_GAP / self._modulus * loads, rows)).astype(np.float32)
        middles = (borders[:, :-1, None] + borders[:, 1:, None]) / 2
        reach = (np.array([borders[:, :-1], borders[:, 1:]])[:, :, None] - middles) / half[:, None]
        start, end = np.arcsinh(reach) + reach * np.arcsinh(1 / np.abs(reach))
        return np.asarray((end - start) / (np.float32(np.pi * self._modulus) * np.diff(borders))[:, None])
