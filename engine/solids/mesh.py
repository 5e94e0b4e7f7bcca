"""A closed triangle mesh of a toothed body. Neighboring faces share their vertices by construction."""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Indices, Mask, Real, cross, dot
from engine.solids.body import Part, cartesian
from engine.solids.patches import Surface, grid_triangles
from engine.solids.planning import plan_meshes
from engine.solids.sampling import Sampling


@dataclass(frozen=True)
class TriangleMesh(Surface):
    name: str
    courses: Indices
    """Of each triangle: the number of its strip, tip or root, or −1 on the ends and the body."""

    @property
    def volume(self) -> float:
        return _volume(self.points, self.triangles)

    def only(self, chosen: Mask) -> Surface:
        used, corners = np.unique(self.triangles[:, chosen], return_inverse=True)
        return Surface(self.points[:, used], corners.reshape(3, -1))


def sample_part(part: Part, tolerance: float) -> list[Sampling]:
    """The grids for a format whose rounding is negligible. Raises DesignError for too many triangles."""
    return plan_meshes(part, tolerance, ".3mf")


def mesh_part(part: Part, tolerance: float) -> list[TriangleMesh]:
    return build_meshes(sample_part(part, tolerance))


def build_meshes(samplings: list[Sampling]) -> list[TriangleMesh]:
    return [_Builder(sampling).build() for sampling in samplings]


@dataclass(frozen=True)
class _Ring:
    """Vertices round the axis, with rising azimuths. One on the axis is a ring of one."""

    indices: Indices
    azimuths: Array


class _Builder:
    def __init__(self, sampling: Sampling) -> None:
        self.sampling, self.body = sampling, sampling.body
        self.points: list[Array] = []
        self.count = 0
        self.turns = 2 * np.pi / self.body.count * np.arange(self.body.copies)

    def build(self) -> TriangleMesh:
        body, faces, along = self.body, self.body.faces(), self.sampling.along
        ups = [self.sampling.courses[face.course][:: -1 if face.is_falling else 1][:-1] for face in faces]
        pitch = np.concatenate(
            [
                np.broadcast_arrays(*f.at(*np.meshgrid(along, up, indexing="ij", sparse=True)))
                for f, up in zip(faces, ups, strict=True)
            ],
            axis=2,
        )
        side = self._add(pitch[0, :, None], pitch[1, :, None], pitch[2, :, None] + self.turns[:, None])
        side = side.reshape(len(along), -1)
        flips: Real = [flip != face.is_falling for flip, face in zip(self.sampling.flips, faces, strict=True)]
        flips = np.tile(np.repeat(flips, [len(up) for up in ups]), body.copies).repeat(len(along) - 1)
        walls = grid_triangles(np.column_stack([side, side[:, 0]]).T, flips)[::-1]
        courses = np.repeat([face.course for face in faces], [len(up) for up in ups])
        courses = np.tile(np.repeat(np.tile(courses, body.copies), len(along) - 1), 2)
        toe_cap, toe = self._cap(side[0], pitch[:, 0], over_space=False)
        heel_cap, heel = self._cap(side[-1], pitch[:, -1], over_space=body.form == "die")
        pieces = [walls, toe_cap, heel_cap[::-1]]
        if body.form != "tooth":
            rings = [heel, *(self._circle(*corner) for corner in body.contour), toe]
            pieces += map(_between, rings[:-1], rings[1:])
        points, triangles = np.concatenate(self.points, axis=1), np.concatenate(pieces, axis=1)
        triangles = triangles if _volume(points, triangles) > 0 else triangles[::-1]
        courses = np.append(courses, np.full(triangles.shape[1] - len(courses), -1))
        return TriangleMesh(body.pose[:3, :3] @ points + body.pose[:3, 3:], triangles, body.name, courses)

    def _add(self, radius: Real, axial: Real, azimuth: Real) -> Indices:
        points = cartesian(radius, axial, azimuth)
        self.points.append(points.reshape(3, -1))
        self.count += points[0].size
        return np.arange(self.count - points[0].size, self.count).reshape(points.shape[1:])

    def _circle(self, radius: float, axial: float) -> _Ring:
        azimuths = np.linspace(0.0, 2 * np.pi, self.sampling.ring_size(radius), endpoint=False)
        return _Ring(self._add(radius, axial, azimuths), azimuths)

    def _cap(self, border: Indices, pitch: Array, over_space: bool) -> tuple[Indices, _Ring]:
        """Closes the end of each tooth, or of each space. What is left open is a ring."""
        cuts = [len(course) - 1 for course in self.sampling.courses]
        height, top = sum(cuts[:-2]), cuts[-2]
        if over_space:
            # A space is a tooth upside down, and starts where a tip ends.
            start, top = height + top, cuts[-1]
            pitch = np.column_stack([pitch[:, start:], pitch[:, :start] + [[0], [0], [2 * np.pi / self.body.count]]])
            border = np.roll(border, -start)
        border = border.reshape(len(self.turns), -1)
        end = 2 * height + top
        up, down = np.arange(height + 1), end - np.arange(height + 1)
        grid = np.empty((len(border), height + 1, top + 1), np.intp)
        grid[:, :, 0], grid[:, :, -1], grid[:, -1] = (
            border[:, up],
            border[:, down],
            border[:, height : height + top + 1],
        )
        radius, axial, left = pitch[:, :height, None]
        azimuths = left + (pitch[2, down[:-1], None] - left) * np.arange(top) / top + self.turns[:, None, None]
        first = int(self.body.form == "tooth")
        grid[:, first:-1, 1:-1] = self._add(radius[first:], axial[first:], azimuths[:, first:, 1:])
        if first:
            grid[:, 0, 1:-1] = border[:, :end:-1]
        ring = np.column_stack([grid[:, 0, :-1], border[:, end:]])
        around = np.column_stack([azimuths[:, 0], pitch[2, end:] + self.turns[:, None]])
        return grid_triangles(grid), _Ring(ring.ravel(), around.ravel())


def _between(first: _Ring, second: _Ring) -> Indices:
    """The band between two rings: each edge of one is joined to the vertex of the other that is nearest its middle."""
    middles, starts = [], []
    for ring in (first, second):
        middle = (ring.azimuths + np.diff(ring.azimuths, append=ring.azimuths[0] + 2 * np.pi) / 2) % (2 * np.pi)
        starts.append(np.roll(ring.indices, -middle.argmin()))
        middles.append(np.sort(middle))
    bands = []
    for own in (0, 1):
        passed = np.searchsorted(middles[1 - own], middles[own], "right" if own else "left")
        apexes = starts[1 - own].take(passed, mode="wrap")
        band = np.array([starts[own], np.roll(starts[own], -1), apexes])
        bands += [band if own else band[::-1]] * (len(starts[own]) > 1)
    return np.concatenate([np.empty((3, 0), np.intp), *bands], axis=1)


def _volume(points: Array, triangles: Indices) -> float:
    a, b, c = ((points - points[:, :1])[:, corner] for corner in triangles)
    return float(dot(a, cross(b, c)).sum() / 6)
