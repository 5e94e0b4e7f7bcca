"""The stiffness of half a pitch on its two planes of symmetry, by static condensation.

    K_outer = K_oo − K_oi K_ii⁻¹ K_io

The mesh is halved again and again, and each part's inner nodes are eliminated. A node carries all its layers, so every
step is dense algebra, which is many times quicker than SciPy's sparse solver. Only lower triangles are kept.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg import get_blas_funcs, get_lapack_funcs

from engine.arrays import Array, Indices
from engine.contact.compliance.elements import column_stiffness
from engine.contact.compliance.sector import Sector


@dataclass(frozen=True)
class Elimination:
    """Loads and displacements are (cases, unknowns)."""

    factor: Array
    """L, where the inner stiffness is L Lᵀ."""
    coupling: Array
    """K_oi L⁻ᵀ."""

    @classmethod
    def of(cls, inner: Array, between: Array, outer: Array) -> tuple["Elimination", Array]:
        """With the stiffness that is left on the outer unknowns. It overwrites all three blocks."""
        factor = factored(inner)
        coupling = _over(between, factor, transposed=True)
        update = get_blas_funcs("syrk", (outer,))
        return cls(factor, coupling), update(-1.0, coupling, 1.0, outer, lower=1, overwrite_c=1)

    def reduce(self, loads: Array) -> tuple[Array, Array]:
        """L⁻¹ times the inner loads, and what they pass on to the outer unknowns."""
        own = _over(loads, self.factor, transposed=True)
        return own, -(own @ self.coupling.T)

    def recover(self, own: Array, outer_moves: Array) -> Array:
        """The inner displacements, from the first result of `reduce`."""
        return _over(own - outer_moves @ self.coupling, self.factor, transposed=False)


def factored(matrix: Array) -> Array:
    """Cholesky's lower factor, in place. Raises LinAlgError."""
    factor, failed = get_lapack_funcs("potrf", (matrix,))(matrix, lower=1, clean=0, overwrite_a=1)
    if failed:
        raise np.linalg.LinAlgError("The stiffness is not positive.")
    return np.asarray(factor)


def _over(rows: Array, factor: Array, transposed: bool) -> Array:
    solve = get_blas_funcs("trsm", (factor,))
    return np.asarray(solve(1.0, factor, rows, side=1, lower=1, trans_a=int(transposed), overwrite_b=1))


@dataclass(frozen=True)
class _Part:
    """Its nodes are in the order of their elimination, so that a half's fall into a few runs of the whole's."""

    inner: Indices
    outer: Indices
    halves: tuple["_Part", ...]
    quad: Indices
    """The nodes of a part that is one element."""


class CondensedSector:
    """For an elastic modulus of 1. Loads and displacements are (cases, nodes, layers × 3). Raises TangledError."""

    def __init__(self, sector: Sector, poisson_ratio: float, precision: type[np.floating]) -> None:
        self._points, self._poisson_ratio, self._precision = sector.points, poisson_ratio, precision
        self._size, self._steps = sector.points[0].size, list[tuple[_Part, Elimination]]()
        whole = _dissect(sector)
        self.border = whole.outer
        """The nodes of the sector's `middle`, and then of its `cut`."""
        self.stiffness = self._condense(whole)

    def reduce(self, loads: Array) -> Array:
        """Moves the loads to the `border`, in place. Gives the work (cases, cases) that they do while it is held."""
        cases = len(loads)
        work = np.zeros((cases, cases))
        for part, step in self._steps:
            if (inner := loads[:, part.inner].reshape(cases, -1)).any():
                own, passed = step.reduce(inner)
                work += own @ own.T
                loads[:, part.inner] = own.reshape(cases, -1, self._size)
                loads[:, part.outer] += passed.reshape(cases, -1, self._size)
        return work

    def recover(self, moves: Array, wanted: Indices) -> None:
        """Solves for these nodes in place. `moves` has the border's, and elsewhere what `reduce` left of the loads."""
        needed, steps, cases = np.isin(np.arange(len(self._points)), wanted), [], len(moves)
        for part, step in self._steps:
            if needed[part.inner].any():
                needed[part.outer] = True
                steps.append((part, step))
        for part, step in reversed(steps):
            own, outer = (moves.take(nodes, 1).reshape(cases, -1) for nodes in (part.inner, part.outer))
            moves[:, part.inner] = step.recover(own, outer).reshape(cases, -1, self._size)

    def _condense(self, part: _Part) -> Array:
        inner, outer = len(part.inner) * self._size, len(part.outer) * self._size
        if part.halves:
            pieces = [(half.outer, self._condense(half)) for half in part.halves]
        else:
            order = np.argmax(np.r_[part.inner, part.outer][:, None] == part.quad, axis=1)
            column = column_stiffness(self._points[part.quad], self._poisson_ratio, order, self._precision)
            pieces = [(part.quad[order], column.T)]
        blocks = [np.zeros(shape, self._precision, "F") for shape in ((inner, inner), (outer, inner), (outer, outer))]
        for nodes, matrix in pieces:
            runs = self._runs(part, nodes)
            for index, (is_outer, rows, to_rows) in enumerate(runs):
                for is_also_outer, columns, to_columns in runs[: index + 1]:
                    blocks[is_outer + is_also_outer][to_rows, to_columns] += matrix[rows, columns]
        if not inner:
            return blocks[2]
        step, stiffness = Elimination.of(*blocks)
        self._steps.append((part, step))
        return stiffness

    def _runs(self, part: _Part, nodes: Indices) -> list[tuple[int, slice, slice]]:
        """For each stretch of these nodes: whether it is outer in the part, its own rows, and its rows there."""
        places = np.argmax(nodes[:, None] == np.r_[part.inner, part.outer], axis=1)
        starts = np.flatnonzero((np.diff(places, prepend=-2) != 1) | (places == len(part.inner)))
        runs, size = [], self._size
        for start, end in pairwise([*starts.tolist(), len(nodes)]):
            is_outer = int(places[start] >= len(part.inner))
            first = int(places[start]) - is_outer * len(part.inner)
            runs.append((is_outer, slice(start * size, end * size), slice(first * size, (first + end - start) * size)))
        return runs


def _dissect(sector: Sector) -> _Part:
    # A node's turn comes with the first part that has all its elements. The border's come last, and held ones never.
    turns = np.full(len(sector.points), -1)
    order = np.r_[sector.middle, sector.cut].tolist()
    turns[order] = np.arange(len(order))[::-1]
    uses = np.bincount(sector.quads.ravel(), minlength=len(turns))
    is_free = ~np.isin(np.arange(len(turns)), sector.held)

    def split(elements: Indices) -> _Part:
        counts = np.bincount(sector.quads[elements].ravel(), minlength=len(turns))
        nodes = np.flatnonzero((counts > 0) & is_free)
        outer = nodes[turns[nodes] >= 0]
        if len(elements) == 1:
            halves, inner = [], nodes[turns[nodes] < 0]
        else:
            halves = _halves(sector, elements)
            first = np.bincount(sector.quads[halves[0]].ravel(), minlength=len(turns))
            inner = np.flatnonzero((first > 0) & (first < counts) & (counts == uses) & is_free & (turns < 0))
        turns[inner] = turns.max() + np.arange(len(inner), 0, -1)
        quad = sector.quads[elements[0]].ravel()
        return _Part(inner, outer[np.argsort(-turns[outer])], tuple(map(split, halves)), quad)

    return split(np.arange(len(sector.quads)))


def _halves(sector: Sector, elements: Indices) -> list[Indices]:
    """The split between two rows or columns that is short and fairly even."""
    splits = []
    for places in sector.cells[elements].T:
        counts = np.bincount(places)
        for line in range(places.min() + 1, places.max() + 1):
            before = counts[:line].sum()
            splits.append((min(counts[line - 1 : line + 1]) / (before * (len(places) - before)), places < line))
    is_first = min(splits, key=lambda split: split[0])[1]
    return [elements[is_first], elements[~is_first]]
