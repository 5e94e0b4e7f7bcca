"""The unloaded gap across each section: where it is least, and how it opens from there.

    y_0(x) = argmin over y of lag(x, y),   gap(x, y) = (lag(x, y) − lag(x, y_0)) r_2

r_2 is the lever about the driven gear.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from engine.arrays import Array, middles, pick

_ZOOM = np.linspace(0.0, 1.0, 7)
_MOST_ZOOMS = 14
# In radians of wind-up. The search for the minimum ends when the samples' second difference is below this.
_LEVEL = 3e-8
# As shares of the flank's height: from far below any band's width to beyond it.
_OFFSETS = np.geomspace(1e-5, 0.4, 11)


class MeshingFlanks(Protocol):
    """The pairs in reach at some phases. `phases` is (states,), and x and y broadcast to (states, pairs, n, ...)."""

    def ends(self, phases: Array) -> Array:
        """(2, states, pairs): the stretch of x in which both gears have a flank."""

    def span(self, phases: Array, x: Array) -> Array:
        """(2, states, pairs, n): limits of y between which the lag has its one minimum."""

    def lag(self, phases: Array, x: Array, y: Array) -> Array:
        """The wind-up at which rigid flanks would touch here."""

    def levers(self, phases: Array, x: Array, y: Array) -> Array:
        """(2, states, pairs, n): about the driver and about the driven gear."""

    def structure(self, phases: Array, x: Array, y: Array) -> Array:
        """(states, pairs × n, pairs × n): the compliance beyond the half-space's, in mm/N."""


@dataclass(frozen=True)
class GapProfile:
    """Arrays start with (states, pairs, sections)."""

    borders: Array
    least_gap_y: Array
    lag: Array
    levers: Array
    """Starts with an axis for the driver and the driven gear."""
    structure: Array
    offsets: Array
    root_gaps: Array
    """(2, ..., offsets): the square root of the gap at each offset below and above its minimum."""

    @classmethod
    def of(cls, mesh: MeshingFlanks, phases: Array, borders: Array) -> "GapProfile":
        x = middles(borders)
        least_gap_y, lag = find_least_gap(mesh, phases, x)
        levers, offsets = (
            mesh.levers(phases, x, least_gap_y),
            np.ptp(mesh.span(phases, x), axis=0)[..., None] * _OFFSETS,
        )
        rises = [
            mesh.lag(phases, x[..., None], least_gap_y[..., None] + side * offsets) - lag[..., None] for side in (-1, 1)
        ]
        root_gaps = np.sqrt(np.maximum.accumulate(np.maximum(rises, 0.0), axis=-1) * levers[1, ..., None])
        return cls(borders, least_gap_y, lag, levers, mesh.structure(phases, x, least_gap_y), offsets, root_gaps)

    def half_widths(self, rise: Array) -> Array:
        """(2, ...) in mm: how far below and above its minimum the gap has opened by `rise` mm."""
        wanted = np.sqrt(rise)
        after = np.clip((self.root_gaps < wanted[..., None]).sum(-1), 1, len(_OFFSETS) - 1)
        offsets = np.broadcast_to(self.offsets, self.root_gaps.shape)
        (low, high), (near, far) = (
            (pick(values, after - 1), pick(values, after)) for values in (self.root_gaps, offsets)
        )
        half_widths: Array = near + (far - near) * (wanted - low) / np.maximum(high - low, 1e-100)
        return np.clip(half_widths, 0.01 * offsets[..., 0], offsets[..., -1])


def find_least_gap(mesh: MeshingFlanks, phases: Array, x: Array) -> tuple[Array, Array]:
    """The y of the least lag in each section, and that lag. Both are (states, pairs, n), like x."""
    low, high = mesh.span(phases, x)
    for _ in range(_MOST_ZOOMS):
        step = (high - low) * _ZOOM[1]
        lags = mesh.lag(phases, x[..., None], low[..., None] + (high - low)[..., None] * _ZOOM)
        best = np.clip(lags.argmin(-1), 1, len(_ZOOM) - 2)
        low, high = low + step * (best - 1), low + step * (best + 1)
        before, here, after = (pick(lags, best + side) for side in (-1, 0, 1))
        if (before + after - 2 * here).max() < _LEVEL:
            break
    least_gap_y = low + step * (1 + parabola_minimum(before, here, after)[0])
    return least_gap_y, mesh.lag(phases, x, least_gap_y)


def parabola_minimum(before: Array, here: Array, after: Array) -> tuple[Array, Array]:
    """Between three evenly spaced values: its place in steps from the middle one, and its value."""
    slope, bend = (after - before) / 2, after + before - 2 * here
    shift = np.clip(-slope / np.maximum(bend, 1e-100), -1.0, 1.0)
    return shift, here + shift * (slope + shift * bend / 2)
