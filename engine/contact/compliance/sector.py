"""One pitch of a gear as a mesh of quadratic bricks: one section of quadrilaterals, repeated along the face."""

from dataclasses import dataclass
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
        """Radius and axial position. Negative heights are in the rim."""

    def rim(self, along: Real) -> Array:
        """How far under the root the body is held."""

    def unrolled(self, along: Real, run: Real) -> Array:
        """Points (2, ...) of the flank, laid out in a plane."""


@dataclass(frozen=True)
class Spacing:
    """The borders of the elements, each from 0 to 1."""

    along: Array
    flank: Array
    """From the fillet to the tip."""
    fillet: Array
    """From the root to the flank, in an even number of elements."""
    inward: Array
    """From the side to the middle of the tooth."""
    rim: Array

    @classmethod
    def even(cls, fineness: float) -> "Spacing":
        def shares(count: float, growth: float = 0.0) -> Array:
            steps = np.linspace(0.0, 1.0, max(round(count * fineness), 1) + 1)
            return np.asarray(np.expm1(growth * steps) / np.expm1(growth)) if growth else steps

        fillet = np.linspace(0.0, 1.0, 2 * round(3 * fineness) + 1)
        return cls(shares(8), shares(6), fillet, shares(4, 3.0), shares(2, 1.2))


@dataclass(frozen=True)
class Sector:
    """Indices number the nodes of the section. Each stands for one node in every layer."""

    count: int
    points: Array
    """(nodes, layers, 3), in mm."""
    quads: Indices
    """(elements, 3, 3)."""
    cuts: tuple[Indices, Indices]
    """The free nodes shared with the sector before, at lesser azimuths, and with the one after."""
    held: Indices
    flank: Indices
    fillet: Indices
    """Both of the loaded side, from the root up."""


def mesh_sector(form: ToothForm, spacing: Spacing) -> Sector:
    """A band of elements follows each side from the tip to the middle of the gap, over a block of rim."""
    along = with_middles(spacing.along)
    flank, fillet = with_middles(spacing.flank), with_middles(spacing.fillet)
    height, azimuth = form.side(*np.broadcast_arrays(along, np.r_[fillet[:-1] - 1, flank][:, None]))
    half_pitch = np.pi / form.count
    land = half_pitch + (azimuth[0] - half_pitch) * np.array([[0.0], [0.5]])
    outer = np.array([np.r_[land, azimuth], np.r_[0 * land, height]])

    # The band's inner border runs from the cut to a corner under the tooth, and up its middle.
    corner, foot = 2 + len(fillet) // 2, 1 + len(fillet)
    depth = np.minimum(0.8 * half_pitch * form.place(along, 0 * along)[0], 0.5 * form.rim(along))
    inner = np.zeros_like(outer)
    inner[0, : corner + 1], inner[1, :corner] = half_pitch * np.linspace(1.0, 0.0, corner + 1)[:, None], -depth
    under_foot = outer[1, foot] - 0.45 * depth
    inner[1, corner:foot] = -depth + (under_foot + depth) * np.linspace(0.0, 1.0, foot - corner + 1)[:-1, None]
    inner[1, foot:] = under_foot + (outer[1, -1] - under_foot) * flank[:, None]

    band = outer[:, :, None] + (inner - outer)[:, :, None] * with_middles(spacing.inward)[:, None]
    mirrored = band * np.array([-1.0, 1.0])[:, None, None, None]
    top = np.concatenate([mirrored[:, :corner, -1], band[:, corner::-1, -1]], axis=1)
    rim = np.repeat(top[:, :, None], len(with_middles(spacing.rim)), axis=2)
    rim[1] += (depth - form.rim(along)) * with_middles(spacing.rim)[:, None]

    blocks = mirrored, band, rim
    starts = np.cumsum([0, *(block[0, ..., 0].size for block in blocks)])
    loaded, other, under = (
        np.arange(a, b).reshape(block.shape[1:3]) for a, b, block in zip(starts, starts[1:], blocks, strict=False)
    )
    other[corner:, -1] = loaded[corner:, -1]
    under[:, 0] = np.r_[loaded[:corner, -1], other[corner::-1, -1]]
    # Reversed so that all elements turn the same way.
    quads = np.concatenate([_quads(loaded), _quads(other[:, ::-1]), _quads(under[::-1, ::-1])])
    azimuth, height = np.concatenate([block.reshape(2, -1, len(along)) for block in blocks], axis=1)
    radius, axial = form.place(*np.broadcast_arrays(along, height))
    return Sector(
        count=form.count,
        points=np.stack([radius * np.cos(azimuth), radius * np.sin(azimuth), axial], axis=-1),
        quads=quads,
        cuts=(np.r_[loaded[0], under[0, 1:-1]], np.r_[other[0], under[-1, 1:-1]]),
        held=under[:, -1],
        flank=loaded[foot:, 0],
        fillet=loaded[2 : foot + 1, 0],
    )


def _quads(nodes: Indices) -> Indices:
    return sliding_window_view(nodes, (3, 3))[::2, ::2].reshape(-1, 3, 3)
