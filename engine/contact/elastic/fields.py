"""The pressure field at each phase, on cells that are fitted to the contact band.

    p ≥ 0,   gap ≥ 0,   p · gap = 0,   ∬ p r_1 dA = T

`solver` solves this on given cells. The band is first located cheaply, with one cell to a section, while the sections
close in on the loaded length. The field is then solved on all cells, and again on wider ones wherever the load reaches
their border.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields

import numpy as np
import scipy

from engine.arrays import Array, Indices, Mask, middles
from engine.contact.curves import first_and_last
from engine.contact.elastic.gap_profile import GapProfile, MeshingFlanks
from engine.contact.elastic.halfspace import Cells
from engine.contact.elastic.pivoting import NotConvergedError
from engine.contact.elastic.solver import ContactSolution, solve_contact

# At the border of a line contact with the load q, the gap has opened by 2q/(π E*). Against an edge it is twice that.
BORDER_GAP, _ROOM = 2 / np.pi, 2.2
# A uniform strip of this share of a Hertz band's width deflects as far: √e/2.
STRIP = np.sqrt(np.e) / 2
_SECTION_PASSES, _CELL_PASSES = 8, 8


@dataclass(frozen=True)
class Grid:
    sections: int
    rows: int


@dataclass(frozen=True)
class Fields:
    """Arrays are (states, pairs, sections, rows), or as much of that as applies."""

    phases: Array
    windup: Array
    stiffness: Array
    """The torque's derivative by the wind-up."""
    borders: Array
    """(states, pairs, sections + 1): the x of the sections' borders."""
    at_ends: Mask
    """(states, pairs, 2): the first and the last section reach the ends of the face."""
    valley: Array
    """The y of the least unloaded gap in each section."""
    low: Array
    """The y at which each section's cells start. They end at `high`."""
    high: Array
    driver_lever: Array
    driven_lever: Array
    forces: Array
    gaps: Array
    """Under load, in mm."""

    @property
    def x(self) -> Array:
        return middles(self.borders)

    @property
    def widths(self) -> Array:
        return np.asarray((self.high - self.low) / self.forces.shape[-1])

    @property
    def y(self) -> Array:
        return self.low[..., None] + self.widths[..., None] * (np.arange(self.forces.shape[-1]) + 0.5)

    @property
    def pressure(self) -> Array:
        return self.forces / (np.diff(self.borders) * self.widths)[..., None]

    @property
    def moments(self) -> Array:
        """Of each section, about the driver."""
        return np.asarray(self.forces.sum(-1) * self.driver_lever)

    def __getitem__(self, states: Mask | Indices) -> "Fields":
        return Fields(*(getattr(self, item.name)[states] for item in fields(self)))

    @classmethod
    def joined(cls, parts: Sequence["Fields"]) -> "Fields":
        """In the order of their phases."""
        whole = cls(*(np.concatenate([getattr(part, item.name) for part in parts]) for item in fields(cls)))
        return whole[np.argsort(whole.phases, kind="stable")]


def solve_fields(
    mesh: MeshingFlanks,
    phases: Array,
    modulus: float,
    torque: float,
    grid: Grid,
    tick: Callable[[], None] = lambda: None,
) -> Fields:
    """The fields at `phases` (states,). `tick` is called for each solved phase. Raises NotConvergedError."""
    ends = mesh.ends(phases)
    profile, loads = _fit_sections(mesh, phases, ends, modulus, torque, grid.sections)
    parts, room = [], np.ones((2, *loads.shape))
    for attempt in range(_CELL_PASSES):
        solved = _solve_cells(mesh, phases, ends, profile, loads, room, modulus, torque, grid.rows, tick)
        loaded = solved.forces > 0
        spills = np.array([loaded[..., 0], loaded[..., -1]])
        # A band that is short for its width is narrower than a line contact's.
        filled = loaded.sum(-1).max((1, 2)) / grid.rows
        is_loose = (filled < 0.55) & (attempt < _CELL_PASSES / 2)
        overruns = (solved.moments[..., [0, -1]] > 0) & ~solved.at_ends
        again = np.asarray(spills.any((0, 2, 3)) | overruns.any((1, 2)) | is_loose)
        parts.append(solved[~again])
        if not again.any():
            return Fields.joined(parts)
        shrink = np.where(is_loose, filled / 0.7, 1.0)[:, None, None]
        room = (room * np.where(scipy.ndimage.maximum_filter1d(spills, 3), 1.7, shrink))[:, again]
        phases, ends, borders, tick = phases[again], ends[:, again], solved.borders[again], lambda: None
        growth = np.moveaxis(overruns[again], -1, 0) * np.ptp(borders, axis=-1) * np.array([-0.3, 0.3])[:, None, None]
        extent = np.clip(np.moveaxis(borders[..., [0, -1]], -1, 0) + growth, *ends)
        profile = GapProfile.of(mesh, phases, section_borders(extent, grid.sections))
        loads = _interpolated_loads(solved.forces.sum(-1)[again] / np.diff(borders), borders, profile.borders)
    raise NotConvergedError


def solve_windups(
    mesh: MeshingFlanks, phases: Array, modulus: float, torques: Array, sections: int
) -> tuple[Array, Mask]:
    """The wind-ups (torques, states) for rising torques, and which pairs carry, with one cell to a section."""
    profile, loads = _fit_sections(mesh, phases, mesh.ends(phases), modulus, torques[-1], sections)
    windups, carrying = [], []
    for torque, before in zip(torques[::-1], [torques[-1], *torques[:0:-1]], strict=True):
        loads, windup = _solve_strips(profile, loads * torque / before, modulus, torque)
        windups.append(windup)
        carrying.append(loads.any(-1))
    return np.array(windups[::-1]), np.array(carrying[::-1])


def _fit_sections(
    mesh: MeshingFlanks, phases: Array, ends: Array, modulus: float, torque: float, sections: int
) -> tuple[GapProfile, Array]:
    """Sections that just cover each pair's contact, and the load per length on them."""
    profile = GapProfile.of(mesh, phases, section_borders(ends, sections))
    loads = np.zeros_like(profile.lag) + torque / (profile.levers[0].mean(-1) * (ends[1] - ends[0]))[..., None]
    loads *= profile.lag <= np.quantile(profile.lag, 0.2, axis=(1, 2), keepdims=True)
    for _ in range(_SECTION_PASSES):
        loads = _solve_strips(profile, loads, modulus, torque)[0]
        extent = _loaded_span(profile, loads, ends)
        now = np.moveaxis(profile.borders[..., [0, -1]], -1, 0)
        has_grown = (np.moveaxis(loads[..., [0, -1]], -1, 0) > 0) & (now != ends)
        is_loose = (np.ptp(extent, axis=0) < 0.6 * np.ptp(now, axis=0)) & loads.any(-1)
        if not (has_grown.any() or is_loose.any()):
            break
        before, profile = profile.borders, GapProfile.of(mesh, phases, section_borders(extent, sections))
        loads = _interpolated_loads(loads, before, profile.borders)
    return profile, loads


def _loaded_span(profile: GapProfile, loads: Array, ends: Array) -> Array:
    """(2, states, pairs). For a pair without load it lies about the nearest point."""
    marked = np.where(loads.any(-1, keepdims=True), loads > 0, profile.lag == profile.lag.min(-1, keepdims=True))
    first, last = first_and_last(marked)
    count, whole = marked.shape[-1], np.ptp(profile.borders, axis=-1)
    start, end = (np.take_along_axis(profile.borders, index[..., None], -1)[..., 0] for index in (first, last + 1))
    longest = np.where(loads.any(-1), end - start, 0.0).max(-1, keepdims=True)
    spare = np.maximum(whole / count + 0.03 * (end - start), (0.4 * longest - (end - start)) / 2)
    wider = start - np.where(first == 0, whole, spare), end + np.where(last == count - 1, whole, spare)
    return np.asarray(np.clip(wider, *ends))


def section_borders(extent: Array, sections: int) -> Array:
    """(..., sections + 1) over `extent` (2, ...), closer toward the ends, where the load changes fastest."""
    even = np.linspace(0.0, 1.0, sections + 1)
    shares = (even + np.sin(np.pi / 2 * even) ** 2) / 2
    return np.asarray(extent[0, ..., None] * (1 - shares) + extent[1, ..., None] * shares)


def _interpolated_loads(loads: Array, borders: Array, new_borders: Array) -> Array:
    old, new = ((each[..., :-1] + each[..., 1:]).reshape(-1, loads.shape[-1]) for each in (borders, new_borders))
    return np.reshape([np.interp(*row) for row in zip(new, old, loads.reshape(old.shape), strict=True)], loads.shape)


def _border_gap(loads: Array, modulus: float) -> Array:
    """The unloaded gap at a band's border. A section with little load counts as having some of its neighbors'."""
    least = np.maximum(0.15 * loads.max(-1, keepdims=True), 0.01 * loads.max((1, 2), keepdims=True))
    return np.asarray(BORDER_GAP * np.maximum(loads, least) / modulus)


def _solve_strips(profile: GapProfile, loads: Array, modulus: float, torque: float) -> tuple[Array, Array]:
    """Better loads per length, and the wind-ups, from strips as wide as these loads would make them."""
    half = STRIP * profile.half_widths(_border_gap(loads, modulus)).mean(0)
    bounds, start = (profile.least_gap_y - half, profile.least_gap_y + half), loads[..., None] > 0
    solved = _solve_phases(profile, *bounds, profile.lag[..., None], start, modulus, torque, lambda: None)
    forces = np.array([each.forces[..., 0] for each in solved])
    return forces / np.diff(profile.borders), np.array([each.windup for each in solved])


def _solve_cells(
    mesh: MeshingFlanks,
    phases: Array,
    ends: Array,
    profile: GapProfile,
    loads: Array,
    room: Array,
    modulus: float,
    torque: float,
    rows: int,
    tick: Callable[[], None],
) -> Fields:
    below, above = profile.half_widths(_ROOM * _border_gap(loads, modulus))
    # Against an edge the band ends almost at the least gap, and must still have a free cell beyond it.
    spare = 1.5 * (below + above) / rows
    low, high = (
        profile.least_gap_y - room[0] * np.maximum(below, spare),
        profile.least_gap_y + room[1] * np.maximum(above, spare),
    )
    x = middles(profile.borders)
    lags = mesh.lag(phases, x[..., None], low[..., None] + (high - low)[..., None] * (np.arange(rows) + 0.5) / rows)
    start = (lags - profile.lag[..., None]) * profile.levers[1, ..., None] < BORDER_GAP * loads[..., None] / modulus
    solved = _solve_phases(profile, low, high, lags, start & (loads[..., None] > 0), modulus, torque, tick)
    return Fields(
        phases=phases,
        borders=profile.borders,
        at_ends=np.isclose(profile.borders[..., [0, -1]], np.moveaxis(ends, 0, -1), rtol=1e-12, atol=0),
        valley=profile.least_gap_y,
        low=low,
        high=high,
        driver_lever=profile.levers[0],
        driven_lever=profile.levers[1],
        **{item.name: np.array([getattr(each, item.name) for each in solved]) for item in fields(ContactSolution)},
    )


def _solve_phases(
    profile: GapProfile,
    low: Array,
    high: Array,
    lags: Array,
    start: Mask,
    modulus: float,
    torque: float,
    tick: Callable[[], None],
) -> list[ContactSolution]:
    solved = []
    for state, own in enumerate(lags):
        cells = [
            Cells(*pair, own.shape[-1]) for pair in zip(profile.borders[state], low[state], high[state], strict=True)
        ]
        solved.append(
            solve_contact(cells, own, profile.levers[:, state], profile.structure[state], modulus, torque, start[state])
        )
        tick()
    return solved
