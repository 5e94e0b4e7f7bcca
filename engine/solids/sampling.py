"""The grid on each face of a body that keeps its triangles within a chordal tolerance."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from engine.arrays import Array, Real, cross, dot, norm, with_middles
from engine.inputs.errors import refusal
from engine.solids.body import Face, ToothedBody

MAX_TRIANGLES = 5_000_000
ROUGH = 5
"""The tolerance of the other faces over that of the active flank."""
# Of the tolerance, at the middle of a cell's diagonal and of its sides. The error inside a triangle is then at most
# 0.86 of it, which leaves some for rounding.
_DIAGONAL_SHARE, _SIDE_SHARE = 0.85, 0.45
# In modules. Coarser triangles could cut through a thin wall.
_COARSEST = 0.015
# The largest tolerance in modules, and the fewest corners of a circle. They keep the volume of a small gear right.
_ROUGHEST, _LEAST_RING = 0.003, 160
# Cuts are spread a little closer than they must be, and an interval grows by at most a half in one round.
_SPARE, _LEAST_PIECES = 1.04, 2 / 3
# A multiple of the limit. While the sides' errors exceed it, they mask the error from twist on a diagonal.
_NEARLY = 2
# In radians, between two of the first sections.
_FIRST_TWIST = 0.3
_ROUNDS, _RESPACING_ROUNDS = 30, 8
# Cells that are probed at once. It bounds the memory, which for a single tooth would exceed that of its mesh.
_BLOCK = 50_000


class TooManyTrianglesError(Exception):
    def __init__(self, count: int) -> None:
        super().__init__(count)
        self.count = count


@dataclass(frozen=True)
class Sampling:
    body: ToothedBody
    tolerance: float
    along: Array
    courses: tuple[Array, ...]
    """The `up` of each strip's rows, and the shares of the way across the tip and the root."""
    flips: tuple[bool, ...] = ()
    """For each face, whether its cells are cut along the diagonal on which `up` falls."""

    def ring_size(self, radius: float) -> int:
        """The corners of a circle of the body. A bore has a fit, so it gets the flank's tolerance."""
        return max(math.ceil(math.pi * math.sqrt(radius / (2 * self.tolerance))), _LEAST_RING) if radius else 1

    @property
    def triangles(self) -> int:
        body, cuts = self.body, [len(course) - 1 for course in self.courses]
        side, (tip, root) = sum(cuts[:-2]), cuts[-2:]
        heel = root if body.form == "die" else tip
        teeth = body.copies * (2 * (len(self.along) - 1) * (2 * side + tip + root) + 2 * side * (tip + heel))
        if body.form == "tooth":
            return teeth
        rings = sum(self.ring_size(radius) for radius, _ in body.contour if radius)
        return teeth + 2 * body.count * (tip + root) + 2 * rings


def coarsest_tolerance(body: ToothedBody) -> float:
    return _COARSEST * body.module


def first_cuts(body: ToothedBody) -> tuple[Array, list[Array]]:
    """The starting grid, along the face and up each strip: coarse, but fine enough to follow a helix.

    Each array is (n,), in shares from 0 to 1.
    """
    twist = np.abs(np.diff(body.middle(np.linspace(0.0, 1.0, 65)))).sum()
    count = max(math.ceil(twist / _FIRST_TWIST), 3)
    along = np.unique([np.linspace(start, end, count + 1) for start, end in pairwise([0.0, *body.ridges, 1.0])])
    return along, [np.linspace(0.0, 1.0, 4) for _ in range(len(body.strips) + 2)]


def split(cuts: Array, pieces: Real) -> Array:
    """Divides each interval between `cuts`, shape (n + 1,), into its own number of equal `pieces`, shape (n,)."""
    places = np.append(0, np.cumsum(np.maximum(np.ceil(pieces), 1)))
    return np.interp(np.arange(places[-1] + 1), places, cuts)


def _spread(cuts: Array, pieces: Array, fixed: tuple[float, ...] = ()) -> Array:
    """New cuts that give each interval its pieces on average. That takes fewer than rounding each number up."""
    if pieces.max() <= 1:
        return cuts
    places = np.append(0, np.cumsum(np.maximum(_SPARE * pieces, _LEAST_PIECES)))
    ends = np.interp([0.0, *fixed, 1.0], cuts, places)
    wanted = np.unique(np.concatenate([np.linspace(a, b, math.ceil(b - a) + 1) for a, b in pairwise(ends)]))
    return np.asarray(np.interp(wanted, places, cuts))


def sample_bodies(bodies: Iterable[ToothedBody], tolerance: float) -> list[Sampling]:
    """Raises TooManyTrianglesError as soon as it is clear that together they would pass the limit."""
    samplings = [_sample(body, min(tolerance, coarsest_tolerance(body))) for body in bodies]
    if (count := sum(sampling.triangles for sampling in samplings)) > MAX_TRIANGLES:
        raise TooManyTrianglesError(count)
    return samplings


def _sample(body: ToothedBody, tolerance: float) -> Sampling:
    rough, faces = min(ROUGH * tolerance, max(tolerance, _ROUGHEST * body.module)), body.faces()
    along, courses = first_cuts(body)
    courses[-2:] = [np.array([0.0, 1.0])] * 2
    for done in range(_ROUNDS):
        courses[-2:] = _land_cuts(body, courses, rough)
        sampling = Sampling(body, tolerance, along, tuple(courses))
        if sampling.triangles > MAX_TRIANGLES:
            raise TooManyTrianglesError(sampling.triangles)
        lengthwise, upward = np.zeros(len(along) - 1), [np.zeros(len(course) - 1) for course in courses]
        flips = []
        for face in faces:
            allowed = tolerance if face.is_active else rough
            by_length, by_height, flip = _pieces(face, along, courses[face.course], allowed, _DIAGONAL_SHARE * rough)
            flips.append(flip)
            lengthwise, upward[face.course] = (
                np.maximum(lengthwise, by_length),
                np.maximum(upward[face.course], by_height),
            )
        if max(pieces.max() for pieces in (lengthwise, *upward)) <= 1:
            return replace(sampling, flips=tuple(flips))
        if done < _RESPACING_ROUNDS:
            along, courses = _spread(along, lengthwise, body.ridges), [*map(_spread, courses, upward)]
        else:
            along, courses = split(along, lengthwise), [*map(split, courses, upward)]
    raise refusal(f"The {body.name}'s flank has a step, which no mesh can follow.", "solids.tolerance")


def _pieces(face: Face, along: Array, up: Array, allowed: float, allowed_aside: float) -> tuple[Array, Array, bool]:
    """Into how many pieces each interval must go, along and up, and which diagonal is the better."""
    size = max(_BLOCK // len(up), 1)
    blocks = [
        _errors(face, along, up, slice(start, start + size), allowed, allowed_aside)
        for start in range(0, len(along) - 1, size)
    ]
    by_length, by_height, rising, falling = (np.concatenate(each) for each in zip(*blocks, strict=True))
    flip = bool(falling.max() < rising.max())
    twist = (falling if flip else rising) / _DIAGONAL_SHARE
    # These errors fall with the square of the pieces.
    if max(by_length.max(), by_height.max()) > _NEARLY:
        return np.sqrt(by_length), np.sqrt(by_height.max(0)), flip
    # What is left on a diagonal is twist. More sections cure that; more rows would also add to the ends.
    return np.maximum(np.sqrt(by_length), twist), np.sqrt(by_height.max(0)), flip


def _errors(
    face: Face, along: Array, up: Array, block: slice, allowed: float, allowed_aside: float
) -> tuple[Array, Array, Array, Array]:
    """Over their limits, in a block of the intervals along: the worst lengthwise, upward, and on either diagonal."""
    # A further section on each side gives the block's borders the normals that the whole face has there.
    first, sections = 2 * block.start, with_middles(along)
    before = min(first, 1)
    points = face.grid(sections[first - before : 2 * block.stop + 2], with_middles(up))
    own = slice(before, before + 2 * (block.stop - block.start) + 1)
    points, normals = points[:, own], cross(*np.gradient(points, axis=(1, 2)))[:, own]
    normals /= norm(normals)
    corners = points[:, ::2, ::2]
    lengthwise = points[:, 1::2, ::2] - (corners[:, 1:] + corners[:, :-1]) / 2
    upward = points[:, ::2, 1::2] - (corners[:, :, 1:] + corners[:, :, :-1]) / 2
    by_length = np.maximum(
        np.abs(dot(lengthwise, normals[:, 1::2, ::2])) / (_SIDE_SHARE * allowed), norm(lengthwise) / allowed_aside
    )
    by_height = np.abs(dot(upward, normals[:, ::2, 1::2])) / (_SIDE_SHARE * allowed)
    diagonals = (corners[:, 1:, 1:] + corners[:, :-1, :-1]) / 2, (corners[:, 1:, :-1] + corners[:, :-1, 1:]) / 2
    rising, falling = (
        np.abs(dot(points[:, 1::2, 1::2] - each, normals[:, 1::2, 1::2])) / allowed for each in diagonals
    )
    return by_length.max(1), by_height.max(0, keepdims=True), rising.max(1), falling.max(1)


def _land_cuts(body: ToothedBody, courses: list[Array], rough: float) -> list[Array]:
    """The tip's cuts run on over the tooth's ends, and in a die the root's over the space's.

    There the arcs of neighboring rows lie close together, and their chords must not cross.
    """
    counts = [len(course) - 1 for course in courses[-2:]]
    for end in (0.0, 1.0):
        rows = [
            np.broadcast_arrays(*s.at(np.full_like(up, end), up)) for s, up in zip(body.strips, courses, strict=False)
        ]
        step = min(np.hypot(np.diff(radius), np.diff(axial)).min() for radius, axial, _ in rows)
        radius, _, half = np.concatenate(rows, axis=1)
        is_space = body.form == "die" and end == 1
        span = 2 * (np.pi / body.count - half if is_space else half)
        needed = math.ceil((span * np.sqrt(radius / (8 * min(_SIDE_SHARE * rough, step / 4)))).max())
        counts[is_space] = max(counts[is_space], needed)
    if body.form == "tooth":
        counts = [max(counts)] * 2
    return [np.linspace(0.0, 1.0, count + 1) for count in counts]
