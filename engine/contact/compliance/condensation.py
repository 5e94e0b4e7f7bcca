"""The displacements of a whole gear from one sector, by static condensation and cyclic symmetry.

    K u = f,   K_outer = K_oo − K_oi K_ii⁻¹ K_io

The sector is halved again and again, and each part's inner nodes are eliminated, until only its two cuts remain. A node
carries all its layers, so every step is dense algebra, which is many times quicker than SciPy's sparse solver. The ring
of equal sectors then falls apart into harmonics.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, solve_triangular

from engine.arrays import Array, Indices
from engine.contact.compliance.elements import column_stiffness
from engine.contact.compliance.sector import Sector

# A load has died out long before this many teeth, so a larger gear is solved as if it repeated after them.
_LONGEST_RING = 16


@dataclass(frozen=True)
class _Step:
    inner: Indices
    outer: Indices
    factor: Array
    """L, where the inner nodes' stiffness is L Lᵀ."""
    coupling: Array
    """L⁻¹ times the stiffness between inner and outer nodes."""


class CyclicGear:
    """A gear that is held under its rim, with an elastic modulus of 1. Raises TangledError."""

    def __init__(self, sector: Sector, poisson_ratio: float) -> None:
        self._sector, self._poisson_ratio, self._steps = sector, poisson_ratio, list[_Step]()
        self._size = sector.points[0].size
        self._cuts = np.concatenate(sector.cuts)
        # A node is inner to a part that has all its elements. The cuts have one more, in the next sector.
        self._uses = np.bincount(np.r_[sector.quads.ravel(), self._cuts], minlength=len(sector.points))
        nodes, matrix = self._condense(sector.quads)
        order = self._rows(np.searchsorted(nodes, self._cuts))
        self._on_cuts = matrix[np.ix_(order, order)]

    def solve(self, nodes: Indices, forces: Array, teeth: list[int], wanted: Indices) -> Array:
        """Displacements (teeth, wanted, layers, 3, cases) under forces (nodes, layers, 3, cases) on the tooth 0.

        A tooth's number counts pitches of azimuth, and its displacements are in its own frame.
        """
        cases = forces.shape[-1]
        loads = np.zeros((len(self._sector.points), self._size, cases))
        loads[nodes] = forces.reshape(len(nodes), -1, cases)
        for step in self._steps:
            if loads[step.inner].any():
                own = solve_triangular(
                    step.factor, loads[step.inner].reshape(-1, cases), lower=True, check_finite=False
                )
                loads[step.inner] = own.reshape(-1, self._size, cases)
                loads[step.outer] -= (step.coupling.T @ own).reshape(-1, self._size, cases)
        on_cuts = self._around(loads[self._cuts].reshape(-1, cases), teeth)
        needed, steps = np.isin(np.arange(len(loads)), wanted), []
        for step in self._steps:
            if needed[step.inner].any():
                needed[step.outer] = True
                steps.append(step)
        fields = []
        for tooth, known in zip(teeth, on_cuts, strict=True):
            moves = np.zeros_like(loads) if tooth % self._sector.count else loads.copy()
            moves[self._cuts] = known.reshape(-1, self._size, cases)
            for step in reversed(steps):
                rest = moves[step.inner].reshape(-1, cases) - step.coupling @ moves[step.outer].reshape(-1, cases)
                solved = solve_triangular(step.factor, rest, lower=True, trans="T", check_finite=False)
                moves[step.inner] = solved.reshape(-1, self._size, cases)
            fields.append(moves[wanted].reshape(len(wanted), -1, 3, cases))
        return np.array(fields)

    def _rows(self, places: Indices) -> Indices:
        return np.ravel(places[:, None] * self._size + np.arange(self._size))

    def _condense(self, quads: Indices) -> tuple[Indices, Array]:
        """The part's outer nodes, in rising order, and its stiffness on them."""
        size, points = self._size, self._sector.points
        if len(quads) == 1:
            parts = [(quads.ravel(), column_stiffness(points[quads.ravel()], self._poisson_ratio))]
        else:
            parts = [self._condense(half) for half in self._halves(quads)]
        nodes = np.setdiff1d(np.concatenate([own for own, _ in parts]), self._sector.held)
        is_inner = np.bincount(quads.ravel(), minlength=len(points))[nodes] == self._uses[nodes]
        inner, outer = nodes[is_inner], nodes[~is_inner]
        # Held nodes all land in one last place, which is dropped.
        places = np.full(len(points), len(nodes))
        places[np.r_[inner, outer]] = np.arange(len(nodes))
        blocks = np.zeros((len(nodes) + 1, size, len(nodes) + 1, size))
        while parts:
            own, matrix = parts.pop()
            for place, rows in zip(places[own], matrix.reshape(len(own), size, len(own), size), strict=True):
                blocks[place][:, places[own]] += rows
        matrix, count = blocks.reshape(len(blocks) * size, -1)[:-size, :-size], len(inner) * size
        if not count:
            return outer, matrix.copy()
        factor = cholesky(matrix[:count, :count], lower=True, check_finite=False)
        coupling = solve_triangular(factor, matrix[:count, count:], lower=True, check_finite=False)
        self._steps.append(_Step(inner, outer, factor, coupling))
        condensed = coupling.T @ coupling
        return outer, np.subtract(matrix[count:, count:], condensed, out=condensed)

    def _halves(self, quads: Indices) -> tuple[Indices, Indices]:
        """The fairly even split with the fewest shared nodes, of those along the numbering or along an axis."""
        middles = self._sector.points[quads[:, 1, 1], 0]
        orders = [np.arange(len(quads)), *np.argsort(middles, axis=0).T]
        counts = range(max(len(quads) // 3, 1), (2 * len(quads)) // 3 + 1)
        splits = [(quads[order[:count]], quads[order[count:]]) for order in orders for count in counts]
        return min(splits, key=lambda split: len(np.intersect1d(*split)))

    def _around(self, loads: Array, teeth: list[int]) -> list[Array]:
        """Both cuts' displacements for each of these teeth, under loads on the cuts of the tooth 0."""
        pitch, count = 2 * np.pi / self._sector.count, min(self._sector.count, _LONGEST_RING)
        cos, sin, half = np.cos(pitch), np.sin(pitch), len(loads) // 2
        # The later cut is the next sector's earlier one, whose frame is turned by a pitch.
        turn = np.array([[cos, -sin, 0.0], [sin, cos, 0.0], [0.0, 0.0, 1.0]])

        def turned(values: Array, by: Array) -> Array:
            return (by @ values.reshape(-1, 3, values.shape[-1])).reshape(values.shape)

        onward = turned(self._on_cuts[half:, :half], turn.T)
        own = self._on_cuts[:half, :half] + turned(turned(self._on_cuts[half:, half:], turn.T).T, turn.T)
        shifts = np.exp(2j * np.pi * np.arange(count // 2 + 1) / count)
        later = turned(loads[half:], turn.T)
        waves = [np.linalg.solve(own + onward.T * s + onward / s, loads[:half] + later / s) for s in shifts]
        cuts = np.fft.irfft(waves, count, axis=0)
        return [np.r_[cuts[tooth % count], turned(cuts[(tooth + 1) % count], turn)] for tooth in teeth]
