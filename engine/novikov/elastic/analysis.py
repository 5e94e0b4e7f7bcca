"""The contact of a pair as cut, as it runs in, and on a face of real width. Torques are for one axial pitch."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from engine.arrays import Array, Indices, Mask
from engine.contact.elastic.pivoting import NotConvergedError
from engine.contact.elastic.pressure import Load, PressureField, solve_pressure
from engine.novikov.elastic.flanks import EDGE_MARGIN, MIDDLE, HelicalFlanks
from engine.novikov.elastic.grid import (
    NORMAL,
    FlankGrid,
    Resolution,
    TooManyCellsError,
    hertz_patch,
    make_grid,
)
from engine.novikov.elastic.wear import WornFlanks, run_in
from engine.threads import one_thread

Solved = TypeVar("Solved")
END_MARGIN = 0.25
"""This near to an end of the face, the pressure is an edge's."""
_FACE_PHASES, _MOST_PITCHES = 12, 3
# Of the torque, as cut. Running-in then spreads the load to the ends of the arcs by design.
_MOST_UNCOUNTED = 0.55
# In MPa: the hardness of case-hardened steel, which is the most that any gear steel bears without flowing.
_HIGHEST_PEAK = 6000.0
_ROOMS = 1.0, 1.6, 2.6, 4.0


class OutsideMethodError(Exception):
    """The text is the cause, as part of a sentence."""


@dataclass(frozen=True)
class FlankContact:
    """One state of the endless pair. Arrays hold the loaded cells only."""

    depth: float
    worn: WornFlanks | None
    torque: float
    peak: float
    """On the arcs, away from their ends. 0 if only edges and the middle carry."""
    edge_share: float
    middle_share: float
    """Of the torque. The middle's band is thinner than a row, so it has a share but no pressure."""
    cell_length: float
    z: Array
    spans: Array
    """(2 gears, 2, cells): the stretch of the arc length that each cell covers on each flank."""
    pressure: Array
    counted: Mask
    lines: Indices
    """`FOOT`, `MIDDLE` or `HEAD`, on gear 1."""

    @classmethod
    def of(cls, grid: FlankGrid, field: PressureField, depth: float, worn: WornFlanks | None) -> "FlankContact":
        loaded, in_middle = field.pressure > 0, grid.lines == MIDDLE
        shares = field.pressure * grid.areas * grid.levers[0] / field.torque
        return cls(
            depth=depth,
            worn=worn,
            torque=field.torque,
            peak=field.peak,
            edge_share=float(shares[~grid.counted & ~in_middle].sum()),
            middle_share=float(shares[in_middle].sum()),
            cell_length=grid.length,
            z=grid.z[loaded],
            spans=grid.spans[..., loaded],
            pressure=field.pressure[loaded],
            counted=grid.counted[loaded],
            lines=grid.lines[loaded],
        )

    def torque_at(self, peak: float) -> float:
        """For a peak near its own, such as the allowable that ideal running-in leaves a little exceeded."""
        return float(self.torque * (peak / self.peak) ** 1.5)


def solve_endless(
    flanks: HelicalFlanks, load: Load, state: FlankContact | None = None, resolution: Resolution = NORMAL
) -> FlankContact:
    """As cut, or with the wear of a `state`, which may come from another load or center distance.

    Raises OutsideMethodError, as do the other functions here.
    """
    depth, worn = (state.depth, state.worn) if state else (0.0, None)

    def solve(grid: FlankGrid) -> tuple[FlankContact, Array]:
        field = _first_field(grid, load, worn)
        return FlankContact.of(grid, field, depth, worn), field.pressure

    return _on_enough_cells(flanks, load, depth, resolution, solve)


def solve_running_in(
    flanks: HelicalFlanks, load: Load, law: str, depths: Sequence[float], resolution: Resolution = NORMAL
) -> list[FlankContact]:
    """From the flanks as cut to the last of these rising depths, step by step, with a step on each of them."""

    def solve(grid: FlankGrid) -> tuple[list[FlankContact], Array]:
        field = _first_field(grid, load, None)
        if not field.peak:
            raise OutsideMethodError("only edges and the middle of the flanks touch")
        states, most = [FlankContact.of(grid, field, 0.0, None)], field.pressure
        for state in run_in(grid, grid.tooth(grid.gaps)[0], field, load, law, depths):
            states.append(FlankContact.of(grid, state.field, state.depth, state.worn))
            most = np.maximum(most, state.field.pressure)
        return states, most

    return _on_enough_cells(flanks, load, depths[-1], resolution, solve)


def face_factor(
    flanks: HelicalFlanks, state: FlankContact, torque: float, pitches: float, resolution: Resolution
) -> float:
    """The highest peak over a mesh cycle on a face of this many axial pitches, over that of the endless pair.

    The endless pair is cut every axial pitch, and the pieces are dealt to successive teeth, which share only their
    wind-up. The wear is that of the endless pair. `torque` is for one pitch here too.
    """
    load = Load("torque", torque)

    def solve(grid: FlankGrid) -> tuple[float, Array]:
        endless, gaps = _first_field(grid, load, state.worn), _gaps(grid, state.worn)
        pitch, peak, most = round(flanks.axial_pitch / grid.length), 0.0, endless.pressure.copy()
        # Each further whole pitch of a wide face adds one more pair like the endless one.
        further = max(math.floor(pitches) - _MOST_PITCHES, 0)
        width, whole = max(round((pitches - further) * pitch), 1), grid.tooth(gaps)[0]
        others = [replace(whole, moments=further * whole.moments)] * bool(further)
        for start in np.arange(_FACE_PHASES) * pitch // _FACE_PHASES:
            firsts = range(start + pitch * ((grid.columns.min() - width) // pitch), grid.columns.max() + 1, pitch)
            pieces = [(*grid.tooth(gaps, (first, first + width)), first) for first in firsts]
            pieces = [piece for piece in pieces if len(piece[1])]
            cells = np.concatenate([own for _, own, _ in pieces] or [np.zeros(0, int)])
            inset = np.concatenate([grid.columns[own] - first + 0.5 for _, own, first in pieces] or [np.zeros(0)])
            if not endless.states[cells].any():
                raise OutsideMethodError("the face is so narrow that at times no contact lies on it")
            start_states = np.r_[endless.states[cells], np.tile(endless.states, len(others))]
            teeth = [*(tooth for tooth, _, _ in pieces), *others]
            pressure = solve_pressure(teeth, Load("torque", torque * pitches), start_states).pressure[: len(cells)]
            is_inside = np.minimum(inset, width - inset) * grid.length > END_MARGIN
            peak = max(peak, pressure.max(initial=0.0, where=is_inside & grid.counted[cells]))
            np.maximum.at(most, cells, pressure)
        if not (peak and endless.peak):
            raise OutsideMethodError("the face is no wider than its two ends")
        _require_elastic(peak)
        return float(peak / endless.peak), most

    return _on_enough_cells(flanks, load, state.depth, resolution, solve)


def _on_enough_cells(
    flanks: HelicalFlanks,
    load: Load,
    depth: float,
    resolution: Resolution,
    solve: Callable[[FlankGrid], tuple[Solved, Array]],
) -> Solved:
    """`solve` also gives the most that each cell has carried. It runs again on more cells if the outermost have."""
    if min(profile.head_length for profile in flanks.profiles) < 2.5 * EDGE_MARGIN:
        raise OutsideMethodError(f"a head arc is under {2.5 * EDGE_MARGIN:g} modules long, which is nearly all edge")
    expected = _expected_peak(flanks, load)
    if load.given == "torque":
        _require_elastic(expected)
    try:
        for room in _ROOMS:
            grid = make_grid(flanks, expected, depth, resolution, room)
            with one_thread():
                solved, most = solve(grid)
            if most[(grid.spans[:, 0] < 1e-6).any(0)].any():
                raise OutsideMethodError("a tip presses on the bottom of the mate's root")
            if not most[grid.is_outermost].any():
                return solved
    except NotConvergedError:
        raise OutsideMethodError("the pressure field did not converge") from None
    except TooManyCellsError:
        pass
    raise OutsideMethodError("the contact spreads over so much of the flanks that they are no half-spaces")


def _require_elastic(peak: float) -> None:
    if peak > _HIGHEST_PEAK:
        raise OutsideMethodError(f"the pressure would pass {_HIGHEST_PEAK:g} MPa, at which any gear steel flows")


def _expected_peak(flanks: HelicalFlanks, load: Load) -> float:
    """Hertz's, with two contacts to a pitch."""
    if load.given == "peak":
        return load.value
    width, length, _ = hertz_patch(flanks, 1.0)
    profile = flanks.profiles[0]
    lever = flanks.levers(0, profile.radius_at(profile.joints[-2:].mean()))[0]
    return float(np.cbrt(load.value / (2 * lever) / (2 * np.pi / 3 * width * length)))


def _gaps(grid: FlankGrid, worn: WornFlanks | None) -> Array:
    return grid.gaps + worn.on(grid) if worn else grid.gaps


def _first_field(grid: FlankGrid, load: Load, worn: WornFlanks | None) -> PressureField:
    gaps = _gaps(grid, worn)
    start = gaps < gaps.min() + hertz_patch(grid.flanks, _expected_peak(grid.flanks, load))[2] / 2
    start[np.where(grid.counted, gaps, np.inf).argmin()] = True
    field = solve_pressure([grid.tooth(gaps)[0]], load, start.astype(np.int8))
    if load.given == "torque":
        _require_elastic(field.peak)
    share = (field.pressure * grid.areas * grid.levers[0])[~grid.counted].sum() / field.torque
    if load.given == "peak" and not worn and share > _MOST_UNCOUNTED:
        raise OutsideMethodError(
            f"edges and the middle carry {100 * share:.0f} % of the torque, so the peak on the arcs does not limit it"
        )
    return field
