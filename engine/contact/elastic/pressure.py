"""The pressure on cells of any shape, with a lever for each, and with wear.

    g + h − Δ·L₂ + C·p ≥ 0,   p ≥ 0,   and one of them is 0 in every cell

g is the gap, h the wear, Δ the wind-up, L₂ the lever about the driven gear and C the compliance. On a fixed set of
loaded cells p = Δ·p′ − p″, so Δ follows directly from a wanted torque or from a wanted peak. A step of wear that
depends on p is solved with it, which keeps long steps stable. Stresses are in MPa, and lengths in any one unit.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
import scipy
from numpy.typing import NDArray

from engine.arrays import Array, Indices, Mask
from engine.contact.elastic.pivoting import NotConvergedError, pivot

FREE, LOADED, YIELDING = range(3)
# Of the greatest pressure: a cell that is this near to the border of its state keeps it. The first is above the noise
# of single precision, which halves the time. The second keeps what a cell just under the limit gives back negligible.
_TOLERANCE, _WEAR_TOLERANCE = 1e-4, 3e-4
# A step of wear that takes more is too long, and is better halved.
_MOST_WEAR_PIVOTS = 40
Moves = NDArray[np.float32]


@dataclass(frozen=True)
class ToothCells:
    """The cells of one pair of teeth. Pairs share only the wind-up. Arrays are (cells,)."""

    gaps: Array
    levers: Array
    """About the driven gear."""
    moments: Array
    """About the driver, for a unit of pressure."""
    counted: Mask
    """The cells whose pressure can be the peak."""
    own_moves: Array
    """Of each cell, under a unit of pressure on itself."""
    compliance: Callable[[Indices], Moves]
    """(given cells, all cells): the move of all, under a unit of pressure on each of those."""


@dataclass(frozen=True)
class Load:
    given: Literal["torque", "peak", "windup"]
    value: float
    least_torque: float = 0.0
    """With a given peak: this torque is kept even if the peak is then higher."""


@dataclass(frozen=True)
class WearStep:
    """For a single pair. Each cell wears by `rates`·p + `yielding`·max(p − `limit`, 0), which `spread` turns into the
    depths of the strips on both flanks that it passes over."""

    shares: "scipy.sparse.csr_array"
    """(cells, strips): how much of each cell lies on each strip."""
    spread: Array
    """(strips, cells)."""
    rates: Array
    yielding: Array
    limit: float

    def depths(self, field: "PressureField") -> Array:
        """(strips,): the very wear that the field was solved with, so it goes by the cells' states.

        Giving way is so stiff that the excess of a cell within the tolerance would cut a groove.
        """
        excess = np.where(field.states == YIELDING, field.pressure - self.limit, 0.0)
        return np.asarray(self.spread @ (self.rates * field.pressure + self.yielding * excess))


@dataclass(frozen=True)
class PressureField:
    """Arrays run over the cells of all pairs, one after the other."""

    pressure: Array
    states: NDArray[np.int8]
    windup: float
    torque: float
    peak: float
    """0 if no counted cell carries."""


def solve_pressure(
    teeth: Sequence[ToothCells], load: Load, start: NDArray[np.int8], wear: WearStep | None = None
) -> PressureField:
    """From the cells' states in `start`. Raises NotConvergedError."""
    places = [slice(*ends) for ends in pairwise(np.cumsum([0, *(len(tooth.gaps) for tooth in teeth)]))]
    moments, counted, own_moves = (
        np.concatenate([getattr(tooth, name) for tooth in teeth]) for name in ("moments", "counted", "own_moves")
    )

    def solve(states: NDArray[np.int8]) -> tuple[NDArray[np.int8], PressureField]:
        parts = [_linear_parts(tooth, states[own], wear) for tooth, own in zip(teeth, places, strict=True)]
        pressures, gaps = np.concatenate(parts, axis=-1)
        windup = _windup(load, pressures, moments, counted)
        pressure, gap = np.array([windup, -1.0]) @ np.array([pressures, gaps])
        if not np.isfinite(gap).all():
            raise NotConvergedError
        slack = (_WEAR_TOLERANCE if wear else _TOLERANCE) * pressure.max()
        is_loaded = np.where(states == FREE, gap < -slack * own_moves, pressure > -slack)
        wanted, pressure = is_loaded.astype(np.int8), np.maximum(pressure, 0.0)
        if wear:
            limits = wear.limit + slack * np.where(states == YIELDING, -1, 1)
            wanted[(pressure > limits) & (wear.yielding > 0)] = YIELDING
        peak = float(pressure.max(initial=0.0, where=counted))
        return wanted, PressureField(pressure, states, windup, float(moments @ pressure), peak)

    return pivot(solve, start, _MOST_WEAR_PIVOTS if wear else None)


def _linear_parts(tooth: ToothCells, states: NDArray[np.int8], wear: WearStep | None) -> Array:
    """(2, 2, cells): p′ and p″, and the same two parts of the gap under load."""
    loaded, parts = np.flatnonzero(states), np.zeros((2, 2, len(states)))
    parts[1] = -tooth.levers, -tooth.gaps
    if not len(loaded):
        return parts
    moves = tooth.compliance(loaded)
    matrix = moves.take(loaded, axis=1)
    if wear:
        yielding, spread = wear.yielding[loaded] * (states[loaded] == YIELDING), wear.spread[:, loaded]
        by_pressure = (spread * (wear.rates[loaded] + yielding)).astype(np.float32)
        matrix += (wear.shares[loaded].astype(np.float32) @ by_pressure).T
        parts[1, 1] += wear.shares @ (spread @ yielding) * wear.limit
    # The matrix holds the loaded cell first, so its transpose is in the order that LAPACK wants.
    *_, solved, singular = scipy.linalg.lapack.sgesv(matrix.T, -parts[1][:, loaded].T, overwrite_a=True)
    if singular:
        raise NotConvergedError
    parts[0][:, loaded] = solved.T
    parts[1] += solved.T @ moves
    if wear:
        parts[1] += (wear.shares @ (by_pressure @ solved)).T
    return parts


def _windup(load: Load, pressures: Array, moments: Array, counted: Mask) -> float:
    rising, offset = pressures
    if load.given == "windup":
        return load.value
    if (stiffness := moments @ rising) <= 0:
        raise NotConvergedError
    by_torque = float(((load.value if load.given == "torque" else load.least_torque) + moments @ offset) / stiffness)
    if load.given == "torque":
        return by_torque
    if not (own := counted & (rising > 0)).any():
        raise NotConvergedError
    by_peak = float(((load.value + offset[own]) / rising[own]).min())
    return max(by_peak, by_torque) if load.least_torque else by_peak
