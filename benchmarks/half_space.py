"""One contact that is no ellipse, beside two public solvers.

Accuracy is the root mean square error of the pressure field, against a fine solve by Tamaas. Each peer gets the
coarsest even grid on which it is as accurate as our normal grid: once over the same flank, and once over a box that
just holds the contact, which only an earlier solve could tell it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from ContactMechanics import FreeFFTElasticHalfSpace
from ContactMechanics.Optimization import constrained_conjugate_gradients

from benchmarks.measure import Measurement, milliseconds
from benchmarks.tamaas_peer import tamaas_pressure
from engine.arrays import Array
from tests.reference_models.gap_fields import MODULUS, ROLLER, ROLLER_FORCE

_FLANK = (-ROLLER.half_length, ROLLER.half_length), (-ROLLER.half_width, ROLLER.half_width)
_FITTED = (-11.0, 9.0), (-0.25, 0.4)
_COUNTS = (16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512)


@dataclass(frozen=True)
class _Field:
    x: Array
    y: Array
    """With `pressure`: (columns, rows)."""
    pressure: Array
    approach: float

    def error(self, exact: "_Field") -> float:
        rows = np.array(
            [np.interp(exact.y[0], y, own, left=0, right=0) for y, own in zip(self.y, self.pressure, strict=True)]
        )
        field = np.transpose([np.interp(exact.x, self.x, row, left=0, right=0) for row in rows.T])
        return float(np.linalg.norm(field - exact.pressure) / np.linalg.norm(exact.pressure))


def measure() -> Iterator[Measurement]:
    exact, ours, other = _by_tamaas(_FITTED, 256, 256, 1e-10), _by_us(), _by_contact_mechanics(_FITTED, 256, 256)
    figures: dict[str, Callable[[_Field], float]] = {
        "peak": lambda f: f.pressure.max(),
        "approach": lambda f: f.approach,
    }
    for name, read in figures.items():
        off, peer = (100 * abs(read(field) / read(exact) - 1) for field in (ours, other))
        remark = f"{read(ours):.5g} against {read(exact):.5g}"
        yield Measurement(f"Half-space {name}, off Tamaas's", off, "%", 2, "ContactMechanics", peer, remark)
    time, error = milliseconds(_by_us, 25), ours.error(exact)
    for name, box in (("the same flank", _FLANK), ("a fitted box", _FITTED)):
        peers = {"Tamaas": _by_tamaas, "ContactMechanics": _by_contact_mechanics}
        grid = _coarsest(box, exact, error)
        times = {peer: milliseconds(partial(solve, box, *grid), 7) for peer, solve in peers.items()}
        faster, remark = min(times, key=lambda peer: times[peer]), f"{grid[0]} × {grid[1]} for {error:.1%}"
        target = times[faster] / 5 if box is _FLANK else None
        yield Measurement(f"Half-space solve; peer on {name}", time, "ms", target, faster, times[faster], remark)


def _coarsest(box: Any, exact: _Field, error: float) -> tuple[int, int]:
    """Both peers have the same cells and kernel, so one search serves both."""
    grids = sorted(((columns, rows) for columns in _COUNTS for rows in _COUNTS), key=np.prod)
    return next(grid for grid in grids if _by_tamaas(box, *grid).error(exact) <= error)


def _by_us() -> _Field:
    fields = ROLLER.solve(ROLLER_FORCE)
    return _Field(fields.x[0, 0], fields.y[0, 0], fields.pressure[0, 0], float(fields.windup[0]))


def _cells(box: Any, *counts: int) -> tuple[Array, Array, Array]:
    x, y = (low + (high - low) * (np.arange(n) + 0.5) / n for (low, high), n in zip(box, counts, strict=True))
    return x, np.tile(y, (len(x), 1)), ROLLER.height(x[:, None], y)


def _by_tamaas(box: Any, columns: int, rows: int, tolerance: float = 1e-6) -> _Field:
    (x, y, gap), sizes = _cells(box, columns, rows), np.ptp(box, axis=1)
    return _Field(x, y, *tamaas_pressure(gap, sizes, MODULUS, ROLLER_FORCE, tolerance))


def _by_contact_mechanics(box: Any, columns: int, rows: int) -> _Field:
    x, y, gap = _cells(box, columns, rows)
    substrate = FreeFFTElasticHalfSpace((columns, rows), MODULUS, tuple(np.ptp(box, axis=1)))
    found = constrained_conjugate_gradients(substrate, -gap, external_force=ROLLER_FORCE, pentol=1e-6, forcetol=1e-3)
    return _Field(x, y, found.jac / substrate.area_per_pt, float(found.offset))
