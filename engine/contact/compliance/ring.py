"""The displacements of a whole gear from half a pitch, by mirror and cyclic symmetry.

A tooth's displacement is a part that is even about its middle plus one that is odd. On the cut, these have the
stiffnesses S and A. Round the ring they fall apart into harmonics, whose phase grows by φ from tooth to tooth:

    2 (P S P + Q A Q) v = P f_even − i Q f_odd

P is cos φ/2 for radial and axial unknowns and sin φ/2 for tangential ones; Q is −sin φ/2 and cos φ/2.
"""

import numpy as np
import scipy
from scipy.linalg import cho_solve

from engine.arrays import Array, Indices
from engine.contact.compliance.condensation import CondensedSector, Elimination, factored
from engine.contact.compliance.sector import Sector

# On a held rim a load has died out long before this many teeth, so a larger gear is solved as if it repeated.
_LONGEST_RING = 16


class CyclicGear:
    """A gear with an elastic modulus of 1. Raises TangledError."""

    def __init__(self, sector: Sector, poisson_ratio: float, precision: type[np.floating] = np.float64) -> None:
        self._sector, self._precision = sector, precision
        self._half = CondensedSector(sector, poisson_ratio, precision)
        self._middle = count = len(sector.middle) * sector.points[0].size
        cos, sin = np.cos(np.pi / sector.count), np.sin(np.pi / sector.count)
        self._cut_frame = np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]], precision)
        stiffness, is_across = self._half.stiffness, np.arange(count) % 3 == 1
        self._parts = []
        for free in np.flatnonzero(~is_across), np.flatnonzero(is_across):
            inner, between = stiffness.T[free][:, free].T, stiffness.T[free, count:].T
            step, lower = Elimination.of(inner, between, stiffness[count:, count:].copy("F"))
            on_cut = np.tril(lower) + np.tril(lower, -1).T
            self._parts.append((free, step, _turned(_turned(on_cut, self._cut_frame).T, self._cut_frame)))

    def solve(self, nodes: Indices, forces: Array, teeth: list[int], wanted: Indices) -> tuple[Array, Array]:
        """Under forces (nodes, layers, 3, cases) on the tooth 0: displacements (teeth, wanted, layers, 3, cases), and
        the work (teeth, cases, cases) of the same forces on each tooth over its displacements.

        A tooth's number counts pitches of azimuth, and its displacements are in its own frame.
        """
        cases, border, count = forces.shape[-1], self._half.border, self._middle
        loads = np.zeros((cases, len(self._sector.points), self._sector.points[0].size), self._precision)
        loads[:, nodes] = np.moveaxis(forces, -1, 0).reshape(cases, len(nodes), -1)
        own_work = self._half.reduce(loads)
        on_border = loads[:, border].reshape(cases, -1)
        reduced = [step.reduce(on_border[:, free]) for free, step, _ in self._parts]
        on_cut = self._around([_turned(on_border[:, count:] + passed, self._cut_frame) for _, passed in reduced], teeth)

        is_loaded = (np.array(teeth) % self._sector.count == 0).astype(self._precision)[:, None, None]
        known = np.zeros((len(teeth) * cases, on_border.shape[1]), self._precision)
        for (free, step, _), (own, _), part in zip(self._parts, reduced, on_cut, strict=True):
            cut = _turned(part.reshape(len(known), -1), self._cut_frame.T)
            known[:, free] = step.recover((is_loaded * own / 2).reshape(len(known), -1), cut)
            known[:, count:] += cut
        work = on_border @ known.reshape(len(teeth), cases, -1).swapaxes(1, 2) + is_loaded * own_work
        moves = np.zeros((len(teeth), *loads.shape), self._precision)
        moves[is_loaded.ravel() > 0] = loads
        moves = moves.reshape(len(known), *loads.shape[1:])
        moves[:, border] = known.reshape(len(known), len(border), -1)
        self._half.recover(moves, wanted)
        return np.moveaxis(moves[:, wanted].reshape(len(teeth), cases, len(wanted), -1, 3), 1, -1), work

    def _around(self, loads: list[Array], teeth: list[int]) -> tuple[Array, Array]:
        """The even and the odd part (teeth, cases, unknowns) of the cut's displacement, under those of the loads."""
        count = min(self._sector.count, _LONGEST_RING) if self._sector.is_rim_held else self._sector.count
        orders, sums = _harmonics(count, np.array(teeth))
        even, odd = (stiffness for *_, stiffness in self._parts)
        waves = np.empty((2, len(orders), 2, *loads[0].shape), self._precision)
        for index, half in enumerate(np.pi * orders / count):
            cos, sin = np.cos(half), np.sin(half)
            p, q = np.tile(np.array([[cos, sin, cos], [-sin, cos, -sin]], self._precision), len(even) // 3)
            factor = factored((p[:, None] * even * p + q[:, None] * odd * q).T)
            both = cho_solve((factor, True), np.r_[p * loads[0], q * loads[1]].T / 2, check_finite=False)
            x, y = np.split(both.T, 2)
            waves[0, index], waves[1, index] = (p * x, p * y), (q * y, -q * x)
        first, second = (np.tensordot(sums.astype(self._precision), wave, 2) for wave in waves)
        return first, second


def _turned(rows: Array, frame: Array) -> Array:
    return (rows.reshape(-1, 3) @ frame).reshape(rows.shape)


def _harmonics(count: int, teeth: Indices) -> tuple[Indices, Array]:
    """The orders to solve, and their weights (teeth, orders, 2) as cosines and as sines in the sum over all orders.

    The lowest orders twist, tilt and bend the body. Higher ones differ less and less, so some are interpolated.
    """
    every, orders = np.arange(count // 2 + 1), [0]
    while orders[-1] < every[-1]:
        orders.append(min(orders[-1] + max(min(orders[-1] // 3, round(count / _LONGEST_RING)), 1), count // 2))
    shares = np.eye(len(every), len(orders))
    if len(orders) < len(every):
        shares[2:, 2:] = scipy.interpolate.CubicSpline(np.log(orders[2:]), np.eye(len(orders) - 2))(np.log(every[2:]))
    shares *= np.where(2 * every % count, 2, 1)[:, None] / count
    phases = 2 * np.pi / count * np.outer(teeth, every)
    return np.array(orders), np.stack([np.cos(phases) @ shares, np.sin(phases) @ shares], axis=-1)
