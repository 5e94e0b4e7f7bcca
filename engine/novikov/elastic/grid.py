"""The cells on gear 1's flank that can come into contact, and their compliance.

    C_ab = A_b/E* · (⟨1/r⟩_ab/π + B·(1 + x)·e^(−x)/(4λ) · L_a·L_b/r_w²),   x = |z_a − z_b|/(λ cos β)

The first term is the half-space's. The second is the bending of both teeth, with B and λ fitted to finite elements of
straight teeth.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from engine.arrays import Array, Indices, Mask
from engine.contact.elastic.helicoid import HelicoidCells
from engine.contact.elastic.pressure import Moves, ToothCells
from engine.contact.hertz import hertz_ellipse
from engine.novikov.elastic.flanks import FOOT, HEAD, MIDDLE, HelicalFlanks, Meeting

BENDING, _BENDING_LENGTH = 1.8, 1.0
# A free end is softer than a mirror image alone makes it (Guilbault 2011).
_FREE_END = 1.39
MOST_CELLS = 9000


class TooManyCellsError(Exception):
    """The contact is too large for its grid."""


@dataclass(frozen=True)
class Resolution:
    rows: int
    """On the head arc."""
    length: float
    """Of a cell along the axis, over √(p·R_y/E*)."""
    bending: float = BENDING


NORMAL, COARSE, FINE = Resolution(24, 0.1), Resolution(16, 0.14), Resolution(40, 0.06)


@dataclass(frozen=True)
class FlankGrid:
    """Arrays are (cells,) unless they say otherwise."""

    flanks: HelicalFlanks
    bending: float
    borders: Array
    """(2, rows): the s of each row's lower and upper border."""
    length: float
    rows: Indices
    columns: Indices
    meeting: Meeting
    gaps: Array
    is_outermost: Mask
    """Cells that must stay free, since others that were left out are hardly farther from touching."""
    _tables: dict[int, Array] = field(default_factory=dict, repr=False)

    @cached_property
    def helicoid(self) -> HelicoidCells:
        profile = self.flanks.profiles[0]
        radii = profile.radius_at(self.borders.mean(0))
        heights = self.borders[1] - self.borders[0]
        return HelicoidCells(radii, profile.angle(radii), profile.slope(radii), heights, self.length, self.flanks.twist)

    @property
    def z(self) -> Array:
        return np.asarray(self.columns * self.length, float)

    @cached_property
    def areas(self) -> Array:
        return self.helicoid.areas[self.rows]

    @cached_property
    def levers(self) -> Array:
        """(2, cells): about each gear."""
        radii = self.helicoid.radii[self.rows], self.meeting.mate_radii
        return np.array([self.flanks.levers(gear, radii[gear])[0] for gear in (0, 1)])

    @cached_property
    def spans(self) -> Array:
        """(2 gears, 2, cells): the stretch of s that each cell covers on each flank."""
        own, mate = self.flanks.profiles
        ends = self.borders[:, self.rows]
        on_mate = np.sort(mate.length_at(self.flanks.meet(own.radius_at(ends), self.z).mate_radii), axis=0)
        return np.array([ends, on_mate + np.array([[-1e-9], [1e-9]])])

    @cached_property
    def places(self) -> Array:
        """(2 gears, cells): the s of each cell's center."""
        return np.array([self.borders.mean(0)[self.rows], self.flanks.profiles[1].length_at(self.meeting.mate_radii)])

    @cached_property
    def lines(self) -> Indices:
        """`HEAD` or `FOOT` where that arc of gear 1 meets the other arc of gear 2, and otherwise `MIDDLE`."""
        own, mate = (profile.part_at(s) for profile, s in zip(self.flanks.profiles, self.places, strict=True))
        return np.where(own + mate == HEAD + FOOT, own, MIDDLE)

    @cached_property
    def counted(self) -> Mask:
        own, mate = (profile.is_clear_of_edges(s) for profile, s in zip(self.flanks.profiles, self.places, strict=True))
        return np.asarray(np.where(self.lines == HEAD, own, mate & (self.lines == FOOT)))

    def tooth(self, gaps: Array, face: tuple[int, int] | None = None) -> tuple[ToothCells, Indices]:
        """The endless pair, or one whose face runs from the first of these columns to before the second; and
        its cells."""
        cells = (
            np.arange(len(gaps))
            if face is None
            else np.flatnonzero((self.columns >= face[0]) & (self.columns < face[1]))
        )
        moments = (self.areas * self.levers[0])[cells]
        own_moves = self.table(np.array([0]), 1.0)[:, 0].diagonal()[self.rows[cells]]
        return ToothCells(
            gaps[cells], self.levers[1, cells], moments, self.counted[cells], own_moves, _Compliance(self, cells, face)
        ), cells

    def table(self, columns_apart: Indices, half_space: float) -> Array:
        """(loaded row, columns apart, moved row): C, with its half-space part times a factor."""
        flanks, helicoid = self.flanks, self.helicoid
        if missing := [apart for apart in columns_apart.tolist() if apart not in self._tables]:
            self._tables.update(zip(missing, helicoid.inverse_distances(np.array(missing)).swapaxes(0, 1), strict=True))
        table = np.stack([self._tables[apart] for apart in columns_apart.tolist()], axis=1) * (half_space / np.pi)
        x = np.abs(columns_apart) * self.length * math.hypot(1, flanks.twist * flanks.pitch_radius) / _BENDING_LENGTH
        arms = flanks.levers(0, helicoid.radii)[0] / flanks.pitch_radius
        table += np.outer(arms, self.bending * (1 + x) * np.exp(-x) / (4 * _BENDING_LENGTH))[..., None] * arms
        return np.asarray(table * (helicoid.areas / flanks.modulus)[:, None, None])


class _Compliance:
    """Looks up what a cell moves when it is first loaded. Most cells never are."""

    def __init__(self, grid: FlankGrid, cells: Indices, face: tuple[int, int] | None) -> None:
        self._rows = grid.rows[cells]
        used, self._columns = np.unique(grid.columns[cells], return_inverse=True)
        images = [(used, 1.0), *((2 * end - 1 - used, _FREE_END) for end in face or ())]
        self._images = []
        for loaded, factor in images if len(cells) else ():
            apart, index = np.unique(used - loaded[:, None], return_inverse=True)
            table = grid.table(apart, factor)
            self._images.append((table.reshape(len(table), -1), index[:, self._columns] * len(table) + self._rows))
        self._moves, self._is_known = np.empty((len(cells), len(cells)), np.float32), np.zeros(len(cells), bool)

    def __call__(self, loaded: Indices) -> Moves:
        for cell in loaded[~self._is_known[loaded]].tolist():
            row, column = self._rows[cell], self._columns[cell]
            self._moves[cell] = sum(table[row].take(index[column]) for table, index in self._images)
        self._is_known[loaded] = True
        return np.asarray(self._moves.take(loaded, axis=0))


def make_grid(
    flanks: HelicalFlanks, pressure: float, depth: float, resolution: Resolution, room: float = 1.0
) -> FlankGrid:
    """For about this peak, and wear up to this depth. `room` widens the range of gaps that get cells.

    Raises TooManyCellsError.
    """
    profile, (across, along) = flanks.profiles[0], flanks.curvature_radii
    width, length, approach = hertz_patch(flanks, pressure)
    strain = pressure / flanks.modulus
    closing = room * min(1.7 * strain, 3 * approach)
    limits = closing + 1.3 * depth, closing + 0.4 * depth

    # A light load has a small patch, for which the cells are split where the flanks are nearest.
    wanted_height = (width + math.sqrt(2 * across * depth)) * 7.5 / resolution.rows
    wanted_length = (length + math.sqrt(2 * along * depth)) * 2 * resolution.length
    height = profile.head_length / resolution.rows
    step = flanks.axial_pitch / math.ceil(
        flanks.axial_pitch / (resolution.length * math.sqrt(max(strain, 0.003) * along))
    )
    borders = strip_borders(profile.joints, height)
    borders, columns = (
        np.array([borders[:-1], borders[1:]]),
        np.arange(math.floor(flanks.reach[0] / step), flanks.reach[1] / step + 1, dtype=int),
    )
    while True:
        meeting = flanks.meet(profile.radius_at(borders.mean(0))[:, None], columns * step)
        gaps = (meeting.lags - meeting.lags.min()) * flanks.levers(1, meeting.mate_radii)[0]
        by_height, by_length = (min(math.ceil(ratio), 4) for ratio in (height / wanted_height, step / wanted_length))
        if by_height == by_length == 1:
            break
        is_near = gaps < limits[0] + height**2 / across + step**2 / along
        borders, columns = borders[:, is_near.any(1)], columns[is_near.any(0)]
        cuts = borders[0, :, None] + (borders[1] - borders[0])[:, None] * np.linspace(0, 1, by_height + 1)
        borders = np.array([cuts[:, :-1].ravel(), cuts[:, 1:].ravel()])
        columns = (by_length * columns[:, None] + np.arange(by_length) - by_length // 2).ravel()
        height, step = height / by_height, step / by_length

    with np.errstate(invalid="ignore"):
        nearness = np.maximum(gaps / limits[0], (gaps - gaps.min(1, keepdims=True)) / limits[1])
    kept = nearness < 1
    if kept.sum() > MOST_CELLS:
        raise TooManyCellsError
    rows, own = np.nonzero(kept[kept.any(1)])
    meeting = Meeting(*(values[kept] for values in vars(meeting).values()))
    return FlankGrid(
        flanks,
        resolution.bending,
        borders[:, kept.any(1)],
        step,
        rows,
        columns[own].astype(np.intp),
        meeting,
        gaps[kept],
        nearness[kept] > 0.9,
    )


def hertz_patch(flanks: HelicalFlanks, pressure: float) -> tuple[float, float, float]:
    """Its half width, its half length and the approach, at this peak."""
    across, along = flanks.curvature_radii
    unit = hertz_ellipse(0.5 / max(across, along), 0.5 / min(across, along), 1.0, flanks.modulus)
    width, length = (float(half * pressure / unit.pressure) for half in (unit.half_width, unit.half_length))
    width, length = (width, length) if along >= across else (length, width)
    return width, length, width**2 / (2 * across) + length**2 / (2 * along)


def strip_borders(joints: Array, height: float) -> Array:
    """The s between strips of about this height, even within each part of the flank."""
    counts = np.ceil(np.diff(joints) / height - 1e-6).astype(int)
    return np.concatenate(
        [*(np.linspace(joints[n], joints[n + 1], count, endpoint=False) for n, count in enumerate(counts)), joints[-1:]]
    )
