"""The best involute shifts for every pair of tooth numbers, for any allowable stresses.

Of a cell's 961 pairs of shifts, only those that no other beats in both contact and bending can ever be best.
They do not depend on the stresses. All are screened once in single precision. For given stresses, the few
that single precision cannot tell from the best are rated again in double, so the result is the full search's.
"""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from engine.arrays import Array, Indices, Mask
from engine.novikov.capacity.design import FEWEST_TEETH, MOST_TEETH
from engine.novikov.capacity.involute import SHIFTS, TIE, Gear, Helix, Rating, WorkingGeometry, rate
from engine.novikov.capacity.specific_capacity import AllowableStresses

# Several times the round-off of single precision in these formulas.
_ROUND_OFF = 4e-4
_COUNT = len(SHIFTS)
_MOST_THREADS = 3


@dataclass(frozen=True)
class ShiftCandidates:
    """The Pareto-optimal shifts of each cell, a pair z1 ≤ z2. They are sorted by cell, and then by their shifts."""

    helix: Helix
    gears: Gear
    """By teeth and shift."""
    sums: list[Array]
    """The fields of `WorkingGeometry`, by the sums of teeth and of shifts."""
    teeth: Indices
    """(2, cells)."""
    counts: Indices
    """The candidates of each cell, at least one."""
    shifts: NDArray[np.int16]
    """Into the flattened grid of x1 and x2."""
    contact: NDArray[np.float32]
    """γ_H."""
    bending: NDArray[np.float32]
    """z1·γ_F of the weaker gear."""
    sure: Mask
    """Admissible by more than the round-off."""

    def best(self, stresses: AllowableStresses) -> Array:
        """Shifts (2, z1, z2) over axes that run from 1; NaN where none are admissible."""
        cell, (x1, x2) = self._near_best(stresses)
        z1, z2 = self.teeth[:, cell]
        mounting = WorkingGeometry(*(table[z1 + z2, x1 + x2] for table in self.sums))
        rating = rate(self.gears.at((z1, x1)), self.gears.at((z2, x2)), mounting, self.helix)
        limiting = np.where(rating.least_slack >= 0, rating.capacity(z1, z2, stresses).limiting, 0.0)
        most = np.zeros(len(self.counts))
        np.maximum.at(most, cell, limiting)
        winners = np.flatnonzero((limiting >= most[cell] * TIE) & (limiting > 0))
        first = winners[np.unique(cell[winners], return_index=True)[1]]
        best, found = np.full((2, MOST_TEETH, MOST_TEETH), np.nan), SHIFTS[[x1[first], x2[first]]]
        best[:, z2[first] - 1, z1[first] - 1] = found[::-1]
        best[:, z1[first] - 1, z2[first] - 1] = found
        return best

    def _near_best(self, stresses: AllowableStresses) -> tuple[Indices, tuple[Indices, Indices]]:
        z1, z2 = self.teeth
        weight = (stresses.contact_function / stresses.bending * z1 * z2 / (z1 + z2)).astype(np.float32)
        limiting = np.minimum(np.repeat(weight, self.counts) * self.contact, self.bending)
        ends = np.cumsum(self.counts)
        most = np.maximum.reduceat(limiting * self.sure, ends - self.counts)
        near = np.flatnonzero(limiting >= np.repeat(most * (1 - _ROUND_OFF), self.counts))
        return np.searchsorted(ends, near, side="right"), np.divmod(self.shifts[near].astype(np.intp), _COUNT)


def shift_candidates(helix: Helix) -> ShiftCandidates:
    with np.errstate(invalid="ignore", divide="ignore"):
        gears = Gear.of(np.maximum(np.arange(MOST_TEETH + 1.0), FEWEST_TEETH)[:, None], SHIFTS, helix)
        shift_sums = np.linspace(2 * SHIFTS[0], 2 * SHIFTS[-1], 2 * _COUNT - 1)
        mountings = WorkingGeometry.of(np.arange(2 * MOST_TEETH + 1.0)[:, None], shift_sums, helix)
        sums = [getattr(mountings, item.name) for item in fields(mountings)]
        # By the sum of teeth, x1 and x2.
        rough: list[NDArray[Any]] = [
            sliding_window_view(table, _COUNT, axis=1).astype(np.float32, order="C") for table in sums
        ]

    # A tip is thinnest where it is not shortened.
    is_thick = gears.tip_slack(gears.radius + 1 + gears.shift, helix) > 10 * _ROUND_OFF

    def screen_row(z1: int) -> tuple[NDArray[np.generic], ...]:
        pinion, wheels = gears.at((z1, slice(None), None), np.float32), gears.at((slice(z1, None), None), np.float32)
        with np.errstate(invalid="ignore", divide="ignore"):
            mounting = WorkingGeometry(*(table[2 * z1 : z1 + MOST_TEETH + 1] for table in rough))
            return _screen(rate(pinion, wheels, mounting, helix, check_tips=not is_thick[z1:].all()))

    # NumPy lets other threads run while it works on an array.
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS)) as pool:
        parts = list(pool.map(screen_row, range(FEWEST_TEETH, MOST_TEETH + 1)))
    counts, shifts, contact, bending, sure = map(np.concatenate, zip(*parts, strict=True))
    teeth = FEWEST_TEETH + np.array(np.triu_indices(MOST_TEETH + 1 - FEWEST_TEETH))
    return ShiftCandidates(helix, gears, sums, teeth[:, counts > 0], counts[counts > 0], shifts, contact, bending, sure)


def _screen(rating: Rating) -> tuple[NDArray[np.generic], ...]:
    """Drops the shifts that are surely inadmissible, or surely beaten by one of a few leaders."""
    weaker = rating.bending / np.maximum(*rating.form_factors)
    slack, contact, bending = (values.reshape(-1, _COUNT**2) for values in (rating.least_slack, rating.contact, weaker))
    sure, kept, rows = slack > _ROUND_OFF, slack > -_ROUND_OFF, np.arange(len(slack))
    sure_contact, sure_bending = np.fmax(contact * sure, 0), np.fmax(bending * sure, 0)
    for merit in (sure_contact, sure_bending, sure_contact * sure_bending):
        leader = merit.argmax(1)
        least = (values[rows, leader, None] * (1 - _ROUND_OFF) for values in (sure_contact, sure_bending))
        kept &= (contact >= next(least)) | (bending >= next(least))
    index = np.flatnonzero(kept)
    shifts = (index % _COUNT**2).astype(np.int16)
    return np.count_nonzero(kept, axis=1), shifts, contact.take(index), bending.take(index), sure.take(index)
