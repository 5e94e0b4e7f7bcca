"""Half a pitch of a gear as a mesh of quadratic bricks: one section of quadrilaterals, repeated along the face."""

import math
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from engine.arrays import Array, Indices, Real, with_middles


class ToothForm(Protocol):
    """A symmetric tooth about the azimuth 0, whose loaded flank lies at negative azimuths.

    `along` runs from 0 to 1 over the face. `run` is −1 at the root, 0 at the top of the fillet and 1 at the tip.
    A height counts from the root, in mm.
    """

    @property
    def count(self) -> int: ...

    def side(self, along: Real, run: Real) -> tuple[Array, Array]:
        """The height of a point of the tooth's side, and its azimuth from the middle of the tooth."""

    def place(self, along: Real, height: Real) -> tuple[Array, Array]:
        """Radius and axial position. Negative heights are in the body."""

    @property
    def is_rim_held(self) -> bool:
        """Then a load dies out within a few teeth. Otherwise it moves them all."""

    def depths(self, along: Array, spacing: "Spacing") -> Array:
        """(borders, along): how far under the root each row of elements starts, and last where the body is held."""

    def unrolled(self, along: Real, run: Real) -> Array:
        """Points (2, ...) of the flank, laid out in a plane."""


@dataclass(frozen=True)
class Spacing:
    """The borders of the elements, each from 0 to 1."""

    along: Array
    flank: Array
    """From the fillet to the tip."""
    fillet: Array
    """From the root to the flank."""
    inward: Array
    """From the side to the middle of the tooth."""
    rim: Array
    corner: int
    """So many of the fillet's elements stand on the body. The others reach to the middle of the tooth."""
    slant: float
    """How far the flank's lowest row drops toward the middle of the tooth, as a share of the band's depth."""

    @classmethod
    def even(cls, fineness: float) -> "Spacing":
        def shares(count: float, growth: float = 0.0) -> Array:
            steps = np.linspace(0.0, 1.0, max(round(count * fineness), 1) + 1)
            return np.asarray(np.expm1(growth * steps) / np.expm1(growth)) if growth else steps

        corner = round(3 * fineness)
        fillet = np.linspace(0.0, 1.0, 2 * corner + 1)
        return cls(shares(8), shares(6), fillet, shares(4, 3.0), shares(2, 1.2), corner, 0.45)

    def for_hollow_root(self, length: float, curls: bool) -> "Spacing":
        """For a side that may overhang under the flank, and is `length` times as long there as the fillet alone.

        A flank that `curls` at its foot gets one more element there.
        """
        fillet = np.linspace(0.0, 1.0, round((len(self.fillet) - 1) * length) + 1)
        flank = np.insert(self.flank, 1, self.flank[1] / 4) if curls else self.flank
        return replace(self, flank=flank, fillet=fillet, corner=math.ceil(self.corner / 2), slant=0.0)


@dataclass(frozen=True)
class Sector:
    """The loaded half of a pitch. Indices number the nodes of the section; each stands for one in every layer."""

    count: int
    is_rim_held: bool
    points: Array
    """(nodes, layers, 3), in mm."""
    quads: Indices
    """(elements, 3, 3)."""
    cells: Indices
    """(elements, 2): each one's row and column."""
    cut: Indices
    middle: Indices
    """The free nodes in the two planes of symmetry: the middle of the gap, and that of the tooth."""
    held: Indices
    flank: Indices
    fillet: Indices
    """Both from the root up."""


def mesh_sector(form: ToothForm, spacing: Spacing) -> Sector:
    """A band of elements follows the side from the middle of the gap to the tip, over a block of the body."""
    along = with_middles(spacing.along)
    flank, fillet = with_middles(spacing.flank), with_middles(spacing.fillet)
    height, azimuth = form.side(*np.broadcast_arrays(along, np.r_[fillet[:-1] - 1, flank][:, None]))
    half_pitch = np.pi / form.count
    land = half_pitch + (azimuth[0] - half_pitch) * np.array([[0.0], [0.5]])
    outer = np.array([np.r_[land, azimuth], np.r_[0 * land, height]])

    # The band's inner border runs from the cut to a corner under the tooth, and up its middle.
    corner, foot = 2 + 2 * spacing.corner, 1 + len(fillet)
    depths = np.transpose([with_middles(own) for own in form.depths(along, spacing).T])
    depth, inner = depths[0], np.zeros_like(outer)
    inner[0, : corner + 1], inner[1, :corner] = half_pitch * np.linspace(1.0, 0.0, corner + 1)[:, None], -depth
    under_foot = outer[1, foot] - spacing.slant * depth
    inner[1, corner:foot] = -depth + (under_foot + depth) * np.linspace(0.0, 1.0, foot - corner + 1)[:-1, None]
    inner[1, foot:] = under_foot + (outer[1, -1] - under_foot) * flank[:, None]

    band = outer[:, :, None] + (inner - outer)[:, :, None] * with_middles(spacing.inward)[:, None]
    body = np.repeat(band[:, : corner + 1, -1:], len(depths) - 1, axis=2)
    body[1] = -depths[1:]

    in_band = np.arange(band[0, ..., 0].size).reshape(band.shape[1:3])
    in_body = np.c_[in_band[: corner + 1, -1], in_band.size + np.arange(body[0, ..., 0].size).reshape(body.shape[1:3])]
    quads = _quads(in_band), _quads(in_body)
    cells = [
        np.argwhere(own[..., 0, 0] >= 0) + [0, start] for own, start in zip(quads, (0, quads[0].shape[1]), strict=True)
    ]
    azimuth, height = np.concatenate([block.reshape(2, -1, len(along)) for block in (band, body)], axis=1)
    radius, axial = form.place(*np.broadcast_arrays(along, height))
    return Sector(
        count=form.count,
        is_rim_held=form.is_rim_held,
        points=np.stack([radius * np.cos(azimuth), -radius * np.sin(azimuth), axial], axis=-1),
        quads=np.concatenate([own.reshape(-1, 3, 3) for own in quads]),
        cells=np.concatenate(cells),
        cut=np.r_[in_band[0], in_body[0, 1:-1]],
        middle=np.r_[in_band[corner:, -1][::-1], in_body[-1, 1:-1]],
        held=in_body[:, -1],
        flank=in_band[foot:, 0],
        fillet=in_band[2 : foot + 1, 0],
    )


def _quads(nodes: Indices) -> Indices:
    return sliding_window_view(nodes, (3, 3))[::2, ::2]
