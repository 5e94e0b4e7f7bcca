"""The mesh cycle of one pair: when it carries, how much, and where its pressure peaks.

    Σ k_i(φ) max(θ − lag_i(φ), 0)^1.5 = T

This gives the wind-up θ at each phase φ. A pair enters and leaves the mesh where θ equals its own lag.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Mask
from engine.contact.curves import find_boundaries, find_maxima, first_and_last
from engine.contact.pairs import PairState, ToothPairs, per_case
from engine.contact.sharing import pair_moments, solve_windup

# "No load" is a wind-up of this angle: far below anything measurable, and far above round-off.
# It lets conjugate flanks, whose lags are all equal, touch along their whole path.
_NO_LOAD_WINDUP = 1e-11


@dataclass(frozen=True)
class Engagement:
    """The phases at which a pair enters and leaves contact. Each array is (cases, 2): start and end."""

    on_flank: Array
    """The tangency point is on both flanks. Start and end are equal if it never is."""
    unloaded: Array
    loaded: Array


@dataclass(frozen=True)
class Cycle:
    """One pair from its first touch to its last. Arrays are (cases, phases) unless noted."""

    phases: Array
    lag: Array
    windup: Array
    share: Array
    """This pair's part of the torque."""
    pressure: Array
    """By Hertz, on flanks continued past their edges."""
    on_flank: Mask
    peaks: Array
    """(cases, 2): the highest Hertz pressure on the flank, in each half of the cycle."""
    windup_range: Array
    """(cases, 2): least and greatest wind-up over one pitch."""
    lag_range: Array
    """(cases, 2): the same without load."""


def find_engagement(pairs: ToothPairs, torque: Array) -> Engagement:
    """The phases at which contact starts and ends, under a `torque` (cases, 1) in N·mm."""
    torques = np.stack([_effective_torque(pairs, 0 * torque), _effective_torque(pairs, torque)], axis=1)
    neighbors = pairs.neighbors()

    def conditions(phase: Array) -> Array:
        """Positive inside each of the three intervals. `phase` is (cases, 1 or 3, ...)."""
        state = pairs.in_mesh(phase, neighbors)
        own, others = state.lag[0], state.lag[1:]
        # The pair carries while the others, at a wind-up equal to its lag, hold less than the torque.
        held = pair_moments(own, others, state.stiffness[1:]).sum(0)
        scale = per_case(pairs.greatest_stiffness, phase)
        lead = np.maximum(others.min(0) - own, 0.0)
        spare = np.broadcast_to(lead - np.cbrt(held / scale) ** 2, (len(phase), 3, *phase.shape[2:]))
        needed = torques.reshape(-1, 2, *(1,) * (phase.ndim - 2)) / scale
        return np.concatenate([state.on_flank[0, :, :1], spare[:, 1:] + np.cbrt(needed) ** 2], axis=1)

    nodes = pairs.path.phases
    step = nodes[:, 1:2] - nodes[:, :1]
    grid = np.concatenate([nodes[:, :1] - step, nodes, nodes[:, -1:] + step], axis=1)
    positive = conditions(grid[:, None]) > 0
    index = np.stack(first_and_last(positive), axis=-1)
    inside = grid[np.arange(len(grid))[:, None, None], index]
    ends = find_boundaries(conditions, inside + step[..., None] * np.array([-1.0, 1.0]), inside)
    ends = np.where(positive.any(-1, keepdims=True), ends, nodes[:, :1, None])
    return Engagement(ends[:, 0], ends[:, 1], ends[:, 2])


def solve_cycle(pairs: ToothPairs, engagement: Engagement, torque: Array, samples: int) -> Cycle:
    """Shares `torque`, (cases, 1) in N·mm, at about `samples` phases, with the peaks and the ends of each zone."""
    effective = _effective_torque(pairs, torque)
    start, end = engagement.loaded[:, :1], engagement.loaded[:, 1:]
    middle = (start + end) / 2
    single = np.concatenate([end - pairs.path.pitch, start + pairs.path.pitch], axis=1)
    neighbors = pairs.neighbors(engagement.loaded)

    def share_load(phase: Array) -> tuple[PairState, Array, Array]:
        state = pairs.in_mesh(phase, neighbors)
        windup = solve_windup(state.lag, state.stiffness, per_case(effective, phase))
        moments = pair_moments(windup, state.lag, state.stiffness)
        return state[0], windup, moments / moments.sum(0)

    def objectives(phase: Array, own: PairState, windup: Array, shares: Array) -> Array:
        """Six functions to maximize, each −inf outside its own interval. `phase` is (cases, 1 or 6, n)."""
        pressure = own.pressure_factor * np.cbrt(shares[0] * per_case(torque, phase))
        rows = (pressure, pressure, -windup, windup, -own.lag, own.lag)
        values = np.array([row[:, index % row.shape[1]] for index, row in enumerate(rows)]).swapaxes(0, 1)
        return np.where((phase >= lower) & (phase <= upper), values, -np.inf)

    on_start, on_end = engagement.on_flank[:, :1], engagement.on_flank[:, 1:]
    lower = np.concatenate([on_start, np.maximum(on_start, middle), *[engagement.unloaded[:, :1]] * 4], 1)
    upper = np.concatenate([np.minimum(on_end, middle), on_end, *[engagement.unloaded[:, 1:]] * 4], 1)
    lower, upper = lower[..., None], upper[..., None]

    # Cosine spacing resolves the ends, where the ellipse grows as a square root.
    even = middle - (end - middle) * np.cos(np.linspace(0.0, np.pi, samples))
    special = np.concatenate([middle, single, engagement.on_flank, engagement.unloaded], axis=1)
    grid = np.sort(np.concatenate([even, np.clip(special, start, end)], axis=1))[:, None]
    values = objectives(grid, *share_load(grid))
    places, best = find_maxima(
        lambda phase: objectives(phase, *share_load(phase)), np.broadcast_to(grid, values.shape), values
    )

    phases = np.sort(np.concatenate([grid[:, 0], places[:, :2]], axis=1))
    own, windup, shares = share_load(phases)
    signs = np.array([-1.0, 1.0])
    return Cycle(
        phases=phases,
        lag=own.lag,
        windup=windup,
        share=shares[0],
        pressure=own.pressure_factor * np.cbrt(shares[0] * torque),
        on_flank=(phases >= on_start) & (phases <= on_end),
        peaks=np.maximum(best[:, :2], 0.0),
        windup_range=best[:, 2:4] * signs,
        lag_range=best[:, 4:] * signs,
    )


def _effective_torque(pairs: ToothPairs, torque: Array) -> Array:
    effective: Array = np.maximum(torque, pairs.greatest_stiffness * _NO_LOAD_WINDUP**1.5)
    return effective
