"""Elastic contact by strips: one force for each section of a band, with Hertz's pressure for a line across it.

    b = √(4 q f/(π E* k)),   p = 2 q/(π b)

q is the load per length and k the curvature across the band. f is 1 for an endless band, and for a shorter one has its
value in Hertz's ellipse of the same proportions. `strip_forces` finds the forces: first on a few sections over the
whole face, and then on sections that are fitted to the contact.
"""

from dataclasses import dataclass, fields
from functools import cache, cached_property
from typing import Protocol

import numpy as np
import scipy

from engine.arrays import Array, Indices, Mask, middles, pick
from engine.contact.elastic.bands import Bands, loaded_extent
from engine.contact.elastic.fields import BORDER_GAP, Fields, section_borders
from engine.contact.elastic.strip_forces import StripForces, solve_strip_forces
from engine.contact.elastic.valleys import BandWidths, Valleys

FIRST_SECTIONS = 10
_TABLE = 2048
_PASSES = 8
# In standard deviations of the load from its middle. A parabola ends at 2.24, and a triangle at 2.83.
_PARABOLA, _REACH = np.sqrt(5), 2.85
# As shares of a contact's length from its end.
_OUTER, _INNER = 0.11, 0.24
# Sections that fit have this share of them loaded on some pair.
_LEAST_FILL = 0.5
# As a share of E*: about the stiffness of two teeth per face width. It gives the first guess.
_USUAL_STIFFNESS = 0.12


class StripFlanks(Protocol):
    """The tooth pairs in reach in some states. Arrays end in (states, pairs, sections)."""

    @property
    def edge_radius(self) -> float: ...

    @property
    def ends(self) -> Array:
        """(2, states, pairs): the stretch of x in which both gears have a flank."""

    def valleys(self, x: Array, start: Array | None = None, states: Indices | None = None) -> Valleys:
        """In the sections at x, of all states or of these. `start` is a guess of their y."""

    def structure(self, valleys: Valleys) -> Array:
        """(states, all sections, all sections): the compliance beyond the half-space's, in mm/N."""


@dataclass(frozen=True)
class WholeFace:
    """A few sections over the whole face. They hold for any torque."""

    borders: Array
    valleys: Valleys
    structure: Array
    edge_radius: float

    @classmethod
    def of(cls, flanks: StripFlanks) -> "WholeFace":
        borders = section_borders(flanks.ends, FIRST_SECTIONS)
        valleys = flanks.valleys(middles(borders))
        return cls(borders, valleys, flanks.structure(valleys), flanks.edge_radius)

    def __getitem__(self, states: Indices) -> "WholeFace":
        return WholeFace(self.borders[states], self.valleys[states], self.structure[states], self.edge_radius)

    def solve(self, modulus: float, torques: Array) -> StripForces:
        (driver, driven), lag, lengths = self.valleys.levers, self.valleys.lag, np.diff(self.borders)
        gaps = (lag - lag.min((1, 2), keepdims=True)) * driven
        loads = (torques / (driver[:, 0] * lengths[:, 0]).sum(1))[:, None, None]
        for _ in range(3):
            guess = np.maximum(loads - _USUAL_STIFFNESS * modulus * gaps, 0.0)
            loads = loads * (torques / (guess * driver * lengths).sum((1, 2)))[:, None, None] ** 0.6
        return solve_strip_forces(self.valleys, self.borders, self.structure, guess, torques, modulus, self.edge_radius)

    def interpolation(self, x: Array, states: Indices) -> Array:
        """(states, pairs, sections, first sections): a spline through these sections, at x."""
        borders = self.borders[states]
        shares = (x - borders[..., :1]) / (borders[..., -1:] - borders[..., :1])
        return _spline_table().take((_TABLE * shares + 0.5).astype(np.intp), 0, mode="clip")


@dataclass(frozen=True)
class Strips:
    """The solution on fitted sections. Arrays are (states, pairs, sections) unless noted."""

    borders: Array
    at_ends: Mask
    """(states, pairs, 2): the first and the last section reach the ends of the face."""
    valleys: Valleys
    solved: StripForces
    modulus: float
    edge_radius: float

    @cached_property
    def loads(self) -> Array:
        """In N/mm."""
        return np.asarray(np.maximum(self.solved.forces, 0.0) / np.diff(self.borders))

    @cached_property
    def aspect(self) -> Array:
        """(states, pairs): the width of each contact over its length."""
        forces, spread = _middle_and_spread(self.solved.forces, self.borders)[::2]
        width = (self._endless_sides.mean(0) * self.solved.forces).sum(-1) / np.maximum(forces, 1e-300)
        # An ellipse's half width, weighted by its load, is 9π/32 of the greatest.
        return np.asarray(width / (9 * np.pi / 32) / np.maximum(_PARABOLA * spread, 1e-300))

    @cached_property
    def sides(self) -> Array:
        """(2, ...) in mm: how far the band reaches below and above the valley."""
        narrowing = np.ones_like(self.aspect)
        for _ in range(2):
            squared = np.clip(self.aspect * narrowing, 1e-4, 0.99) ** 2
            whole = scipy.special.ellipe(1 - squared) - squared * scipy.special.ellipkm1(squared)
            narrowing = np.sqrt(whole / (1 - squared))
        return np.asarray(self._endless_sides * narrowing[..., None])

    @cached_property
    def bands(self) -> Bands:
        (below, above), loads = self.sides, self.loads
        half_width = (below + above) / 2
        extent = loaded_extent(self.borders, loads, self.solved.gaps)
        peak = 2 / np.pi * loads / np.maximum(half_width, 1e-300)
        return Bands(loads, peak, self.valleys.y + (above - below) / 2, half_width, extent)

    def smooth_extent(self) -> Array:
        """As `Bands.extent`, but without a jump when a section enters the contact, so that a search can follow it.

        Each end is extrapolated from two quantiles of the load, in the coordinate in which a parabola's are even.
        """
        forces, borders = np.maximum(self.solved.forces, 0.0), self.borders
        total = forces.sum(-1, keepdims=True)
        shares = np.concatenate([0 * total, forces.cumsum(-1)], axis=-1) / np.maximum(total, 1e-300)
        even = 0.5 - np.sin(np.arcsin(np.clip(1 - 2 * shares, -1.0, 1.0)) / 3)
        places = []
        for level in (_OUTER, _INNER, 1 - _OUTER, 1 - _INNER):
            after = np.clip((even < level).sum(-1), 1, forces.shape[-1])
            (low, high), (near, far) = ([pick(each, after - 1), pick(each, after)] for each in (even, borders))
            places.append(near + (far - near) * (level - low) / np.maximum(high - low, 1e-300))
        outer, inner = np.array(places[::2]), np.array(places[1::2])
        ends = np.clip(outer + (outer - inner) * _OUTER / (_INNER - _OUTER), borders[..., 0], borders[..., -1])
        return np.where(total[..., 0] > 0, ends, self.bands.extent)

    def fields(self, phases: Array, rows: int) -> Fields:
        """With each section's force spread as a half ellipse, over cells that reach a little beyond it."""
        bands, solved, valleys = self.bands, self.solved, self.valleys
        reach = 1.25 * np.maximum(bands.half_width, 0.3 * bands.half_width.max((1, 2), keepdims=True))
        steps = np.linspace(-1.0, 1.0, rows + 1, dtype=np.float32)
        stretch = (reach / np.maximum(bands.half_width, 1e-6 * reach)).astype(np.float32)
        places = np.clip(stretch[..., None] * steps, -1.0, 1.0)
        shares = np.diff((places * np.sqrt(1 - places**2) + np.arcsin(places)).astype(float))
        return Fields(
            phases=phases,
            windup=solved.windup,
            stiffness=solved.stiffness,
            borders=self.borders,
            at_ends=self.at_ends,
            valley=valleys.y,
            low=bands.middle - reach,
            high=bands.middle + reach,
            driver_lever=valleys.levers[0],
            driven_lever=valleys.levers[1],
            forces=shares * (solved.forces / shares.sum(-1))[..., None],
            gaps=np.broadcast_to(solved.gaps[..., None], shares.shape),
        )

    @cached_property
    def _endless_sides(self) -> Array:
        widths = BandWidths(self.valleys.curvature, self.valleys.room, self.edge_radius)
        return widths.sides(BORDER_GAP / self.modulus * self.loads)


def solve_strips(
    flanks: StripFlanks, whole: WholeFace, modulus: float, torques: Array, sections: int, with_stiffness: bool = False
) -> Strips:
    """`torques` is (states,), in N·mm. Heed `solved.converged`."""
    borders, solved, states = whole.borders, whole.solve(modulus, torques), np.arange(len(torques))
    growth, strips = np.ones(borders.shape[:2]), None
    for _ in range(_PASSES):
        ends = flanks.ends[:, states]
        borders, loads = _fitted(borders, solved, ends, growth, sections)
        x = middles(borders)
        spline = whole.interpolation(x, states)
        valleys = flanks.valleys(x, (spline @ whole.valleys.y[states, ..., None])[..., 0], states)
        structure = _interpolated(whole.structure[states], spline)
        solved = solve_strip_forces(
            valleys, borders, structure, loads, torques[states], modulus, flanks.edge_radius, with_stiffness
        )
        at_ends = np.moveaxis(borders[..., [0, -1]], -1, 0) == ends
        overruns = ((solved.forces[..., [0, -1]] > 0) & ~np.moveaxis(at_ends, 0, -1)).any(-1)
        again = (overruns.any(1) | ((solved.forces > 0).mean(-1).max(1) < _LEAST_FILL)) & solved.converged
        solved.converged[again] = False
        if strips is None:
            strips = Strips(borders, np.moveaxis(at_ends, 0, -1), valleys, solved, modulus, flanks.edge_radius)
        else:
            strips.borders[states], strips.valleys[states] = borders, valleys
            strips.at_ends[states] = np.moveaxis(at_ends, 0, -1)
            for item in fields(solved):
                getattr(strips.solved, item.name)[states] = getattr(solved, item.name)
        if not again.any():
            break
        states, borders, growth = states[again], borders[again], np.where(overruns, 1.3, 1.0)[again]
        solved = StripForces(*(getattr(solved, item.name)[again] for item in fields(solved)))
    assert strips
    return strips


def _fitted(borders: Array, solved: StripForces, ends: Array, growth: Array, sections: int) -> tuple[Array, Array]:
    """New borders about each pair's load, or about its nearest point, and that load on them as a parabola."""
    force, middle, spread = _middle_and_spread(solved.forces, borders)
    middle = np.where(force > 0, middle, pick(middles(borders), solved.gaps.argmin(-1)))
    spread = np.where(force > 0, spread, 0.0)
    half = _REACH * growth * np.maximum(spread, 0.4 * spread.max(1, keepdims=True))
    new = section_borders(np.clip([middle - half, middle + half], *ends), sections)
    reach = np.maximum(_PARABOLA * spread, half / 5)[..., None]
    shape = np.maximum(1 - ((middles(new) - middle[..., None]) / reach) ** 2, 0.0)
    return new, shape * (force / (shape * np.diff(new)).sum(-1))[..., None]


def _middle_and_spread(forces: Array, borders: Array) -> tuple[Array, Array, Array]:
    """Each pair's force, and the mean and the standard deviation of its x."""
    x, forces = middles(borders), np.maximum(forces, 0.0)
    total = forces.sum(-1)
    shares = forces / np.maximum(total, 1e-300)[..., None]
    middle = (shares * x).sum(-1)
    return total, middle, np.sqrt((shares * ((x - middle[..., None]) ** 2 + np.diff(borders) ** 2 / 12)).sum(-1))


def _interpolated(structure: Array, spline: Array) -> Array:
    """The structural compliance is smooth, so the first sections' serves for all."""
    states, pairs, sections, first = spline.shape
    rows = (spline @ structure.reshape(states, pairs, first, -1)).reshape(states, -1, pairs * first)
    # The matrix is symmetric, so the second product may give its transpose.
    return (spline @ rows.swapaxes(1, 2).reshape(states, pairs, first, -1)).reshape(states, pairs * sections, -1)


@cache
def _spline_table() -> Array:
    nodes = middles(section_borders(np.array([0.0, 1.0]), FIRST_SECTIONS))
    return np.asarray(scipy.interpolate.CubicSpline(nodes, np.eye(len(nodes)))(np.linspace(0.0, 1.0, _TABLE + 1)))
