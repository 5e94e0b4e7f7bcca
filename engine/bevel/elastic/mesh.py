"""The tooth pairs that may be in contact, in the form that the elastic solver takes (`MeshingFlanks`).

A point is given on the pinion, in mm: x is its cone distance, and y the arc up the flank from where uncrowned flanks
would touch. `phases` is (states,) in radians, and x and y are (states, pairs, ...). Each edge along the profile is
rounded by a parabola with the edge radius.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import DTypeLike

from engine.arrays import Array, vector
from engine.bevel.elastic.teeth import ElasticTooth
from engine.bevel.geometry.assembly import mount_with
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.inputs.design import Mounting
from engine.contact.edges import Edges
from engine.contact.elastic.gap_profile import find_least_gap
from engine.contact.surfaces import Shaft

# In pitches: how much longer than rigid teeth a loaded pair may stay in mesh, both ends together.
_EXTENSION = 1.0
_PROFILE_EDGES = [1, 3, 4]


@dataclass(frozen=True)
class BevelMesh:
    geometry: Geometry
    mounting: Mounting
    edge_radius: float
    teeth: tuple[ElasticTooth, ...] = ()
    """Their structural compliance. Without it, only the half-space deforms."""
    alone: bool = False
    """One pair, without its neighbors."""

    @property
    def pitch(self) -> float:
        return self.geometry.pinion.pitch

    @property
    def pitch_step(self) -> float:
        return float(self.geometry.pitch_step(self.mounting.pitch_error))

    @cached_property
    def window(self) -> tuple[float, int]:
        """The phase from which a pair is followed, and for how many pitches."""
        wheel, pinion = (
            float(tooth.involute.roll(tooth.highest_polar)) - tooth.involute.pitch_roll
            for tooth in self.geometry.teeth[::-1]
        )
        start = max(-wheel * self.geometry.ratio, -self.geometry.pinion.involute.pitch_roll)
        end = min(pinion, self.geometry.wheel.involute.pitch_roll * self.geometry.ratio)
        count = max(math.ceil((end - start) / self.pitch + _EXTENSION), 2)
        return (start + end - count * self.pitch) / 2, count

    def pair_phases(self, phases: Array) -> Array:
        """(states, pairs), rising: each pair is one pitch ahead of the one before it."""
        start, count = self.window
        if self.alone:
            return phases[:, None]
        return start + (phases[:, None] - start) % self.pitch + self.pitch * np.arange(count)

    def ends(self, phases: Array) -> Array:
        corners = self.geometry.pinion.outline.corners
        x = np.linspace(corners[:, 0].min(), np.hypot(*corners.T).max(), 5) + 0 * self.pair_phases(phases)[..., None]
        inside = self.clearances(self.points(phases, x, find_least_gap(self, phases, x)[0]))[:, [0, 2]].min(0)
        # Where each clearance, which is nearly straight in x, comes to 0.
        ends = []
        for clearance, places in ((inside[0], x), (inside[1, ..., ::-1], x[..., ::-1])):
            after = np.clip((clearance < 0).sum(-1, keepdims=True), 1, 4)
            (low, high), (near, far) = (
                [np.take_along_axis(values, index, -1)[..., 0] for index in (after - 1, after)]
                for values in (clearance, places)
            )
            ends.append(near + (far - near) * np.clip(low / np.minimum(low - high, -1e-12), -0.5, 1.5))
        return np.array([ends[0], np.maximum(ends[1], ends[0] + 1e-3 * self.geometry.blank.face_width)])

    def span(self, phases: Array, x: Array) -> Array:
        pinion = self.geometry.pinion
        arcs = pinion.involute.arc(np.array([pinion.root_polar(x), pinion.tip_polar(x)]))
        return np.asarray(x * (arcs - self.nominal_arc(self.pair_phases(phases))[..., None]))

    def lag(self, phases: Array, x: Array, y: Array) -> Array:
        pinion, wheel = self.geometry.teeth
        own, polar, (across, aside, axial) = self._mesh_point(phases, x, y)
        radius = np.sqrt(across**2 + aside**2)
        distance, roll = np.sqrt(radius**2 + axial**2), wheel.involute.roll(np.arctan2(radius, axial))
        relief = wheel.flank.relief(np.maximum(roll, wheel.lowest_roll), distance)
        lag = own / self.geometry.ratio - np.arctan2(aside, across) + wheel.involute.azimuth(roll) + relief
        points = (
            pinion.outline.from_axial(x * np.cos(polar), x * np.sin(polar)),
            wheel.outline.from_axial(axial, radius),
        )
        for (along, up), (edges, stretch) in zip(points, self._limits, strict=True):
            for edge in _PROFILE_EDGES:
                past = np.maximum(
                    edges.offsets[edge] - edges.normals[edge, 0] * along - edges.normals[edge, 1] * up, 0.0
                )
                lag += past**2 / distance * (stretch[edge] ** 2 / (2 * self.edge_radius * wheel.involute.sin_base))
        number = np.round((phases.reshape(-1, *(1,) * (own.ndim - 1)) - own) / self.pitch)
        return np.asarray(lag - number * self.pitch_step)

    def levers(self, phases: Array, x: Array, y: Array) -> Array:
        """The force is normal to the pinion's flank or, on an edge of the pinion, to the wheel's."""
        pinion, wheel = self.geometry.teeth
        _, _, point = self._mesh_point(phases, x, y)
        points = self.points(phases, x, y)
        distance, polar = wheel.spherical(points[1])
        direction, normal = wheel.involute.point_and_normal(wheel.involute.roll(polar))
        turn = np.arctan2(point[1], point[0]) - np.arctan2(direction[1], direction[0])
        pinion_shaft, wheel_shaft = self.shafts(x.ndim)
        normal = wheel_shaft.directions_to_world(normal[None], turn)[0]
        on_edge = self.clearances(points)[0, _PROFILE_EDGES].min(0) < 0
        by_wheel = np.abs(pinion_shaft.lever(point + wheel_shaft.origin, normal))
        return np.array([np.where(on_edge, by_wheel, x * pinion.involute.sin_base), distance * wheel.involute.sin_base])

    def structure(self, phases: Array, x: Array, y: Array) -> Array:
        return self.structure_at(self.points(phases, x, y))

    def structure_at(self, points: Array, precision: DTypeLike = float) -> Array:
        """Among `points` (gear, 2, states, pairs, n)."""
        states, pairs, count = points.shape[2:]
        matrix = np.zeros((states, pairs * count, pairs * count))
        for tooth, numbers, places in self._on_teeth(points):
            matrix += (
                tooth.structure.between(numbers, tooth.structure.weights(*places, precision)) / tooth.elastic_modulus
            )
        return matrix

    def root_stress(self, phases: Array, x: Array, y: Array, forces: Array) -> list[Array]:
        """For each gear: (states, pairs, along)."""
        return [
            tooth.structure.root_stress(numbers, tooth.structure.loads(*places, forces))
            for tooth, numbers, places in self._on_teeth(self.points(phases, x, y))
        ]

    def points(self, phases: Array, x: Array, y: Array) -> Array:
        """(gear, 2, ...): in the plane of each gear's outline."""
        _, polar, (across, aside, axial) = self._mesh_point(phases, x, y)
        pinion, wheel = (tooth.outline for tooth in self.geometry.teeth)
        return np.array(
            [pinion.from_axial(x * np.cos(polar), x * np.sin(polar)), wheel.from_axial(axial, np.hypot(across, aside))]
        )

    def world_points(self, phases: Array, x: Array, y: Array) -> Array:
        return np.asarray(self._mesh_point(phases, x, y)[2] + self.shafts(x.ndim)[1].origin)

    def clearances(self, points: Array) -> Array:
        """(gear, edge, ...): in the outline's plane, to where the rounding of each of `Tooth.edges` starts."""
        return np.array([edges.distances(own) for own, (edges, _) in zip(points, self._limits, strict=True)])

    def toward_edges(self, steps: Array) -> Array:
        """(gear, edge, ...): what `steps` (gear, 2, ...) in each outline's plane add to the clearances."""
        return np.array([edges.inward(own) for own, (edges, _) in zip(steps, self._limits, strict=True)])

    @cached_property
    def tip_stretches(self) -> Array:
        """(gear,): the length on the flank of a unit step past the start of the tip's rounding."""
        return np.array([stretch[1] for _, stretch in self._limits])

    @cached_property
    def _limits(self) -> list[tuple[Edges, Array]]:
        """For each gear: where its edges' roundings start, and the length on the flank of a unit step past each."""
        limits = []
        for tooth in self.geometry.teeth:
            tip = float(tooth.tip_polar(sum(tooth.outline.face) / 2))
            slope = math.acos(min(tooth.involute.sin_base / math.sin(tip), 1.0))
            stretch = np.array([1.0, 1 / math.cos(slope), 1.0, 1.0, 1.0])
            # The tip's corner is blunt, so its rounding takes less of the flank than its radius.
            rounded = self.edge_radius * np.array([1.0, math.tan(math.pi / 4 - slope / 2), 1.0, 0.0, 0.0])
            limits.append((Edges(tooth.edges.normals, tooth.edges.offsets + rounded / stretch), stretch))
        return limits

    def shafts(self, dimensions: int) -> tuple[Shaft, Shaft]:
        return mount_with(self.mounting, self.geometry, dimensions)

    def nominal_arc(self, own: Array) -> Array:
        """The arc of the pinion's flank at which y is 0."""
        pinion = self.geometry.pinion
        roll = np.maximum(pinion.involute.pitch_roll + own, pinion.lowest_roll)
        return np.asarray(pinion.involute.arc(np.minimum(pinion.involute.polar(roll), pinion.highest_polar)))

    def _mesh_point(self, phases: Array, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """Each pair's phase, the point's polar angle on the pinion, and the point relative to the wheel's origin."""
        involute, own = self.geometry.pinion.involute, self.pair_phases(phases)
        own = own.reshape(*own.shape, *(1,) * (y.ndim - 2))
        polar = involute.polar_at_arc(self.nominal_arc(own) + y / x)
        azimuth, radius = involute.azimuth(involute.roll(polar)) - own, x * np.sin(polar)
        pinion, wheel = self.shafts(y.ndim)
        local = radius * np.cos(azimuth), radius * np.sin(azimuth), x * np.cos(polar)
        frame = pinion.x, pinion.y, pinion.axis
        point = vector(*(sum(part * unit[k] for part, unit in zip(local, frame, strict=True)) for k in range(3)))
        return own, polar, point + (pinion.origin - wheel.origin)

    def _on_teeth(self, points: Array) -> list[tuple[ElasticTooth, list[int], tuple[Array, Array]]]:
        return [
            (tooth, tooth_numbers(gear, own.shape[2]), tooth.form.locate(own))
            for gear, (tooth, own) in enumerate(zip(self.teeth, points, strict=False))
        ]


def tooth_numbers(gear: int, pairs: int) -> list[int]:
    """A pair that is further on stands at a lesser azimuth of the pinion, and a greater one of the wheel."""
    return [(-1, 1)[gear] * pair for pair in range(pairs)]
