"""The valleys of many tooth pairs at once, each with its own phase, crowning and mounting (`StripFlanks`).

    ∂ lag/∂y = 0, by Newton's method

x and y are those of `BevelMesh`, whose lag this gives in a form with few trigonometric functions.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Indices, Mask, pick
from engine.bevel.elastic.mesh import BevelMesh
from engine.bevel.geometry.assembly import Cases, mount_with
from engine.bevel.geometry.flanks import BevelFlank, Crowning
from engine.contact.elastic.gap_profile import parabola_minimum
from engine.contact.elastic.valleys import Valleys

# In modules: the step of the differences, and the Newton step under which the curvature is exact to about 0.3 %.
_DIFFERENCE, _CLOSE = 2e-4, 3e-3
# In modules too: the step under which a valley serves as a start, and a depth beyond any edge's radius.
_ROUGHLY, _OUT_OF_MESH = 0.08, 0.05
_MOST_STEPS = 12
# As a share of the face: the spacing of the sections about the first touch. Lags in radians that differ less are level.
_NEARBY, _LEVEL = 0.08, 1e-11
_STENCIL = np.array([-1.0, 0.0, 1.0])[:, None, None]
# Indices into (gear × edge) of the edges that lie below a valley, and of those above it.
_BELOW, _ABOVE = [3, 4, 6], [1, 8, 9]


@dataclass(frozen=True)
class ToothPairs:
    mesh: BevelMesh
    """For the teeth. Its own crowning and mounting are not read."""
    cases: Cases
    """One row for each state."""
    phases: Array
    """(states, pairs): each pair's own."""
    lead: Array
    """(states, pairs), in radians: what the pitch error takes off each pair's lag."""

    @classmethod
    def of(cls, mesh: BevelMesh, cases: Cases, phases: Array) -> "ToothPairs":
        """The pairs in reach at `phases` (cases, states of a case)."""
        cases, phases = cases[np.repeat(np.arange(len(cases)), phases.shape[1])], phases.ravel()
        own = mesh.pair_phases(phases)
        step = mesh.geometry.pitch_step(cases.pitch_error)
        return cls(mesh, cases, own, np.round((phases[:, None] - own) / mesh.pitch) * step)

    @classmethod
    def alone(cls, mesh: BevelMesh, cases: Cases, phases: Array) -> "ToothPairs":
        """One pair at each of its own `phases` (cases, states of a case)."""
        own = phases.reshape(-1, 1)
        return cls(mesh, cases[np.repeat(np.arange(len(cases)), phases.shape[1])], own, np.zeros_like(own))

    @property
    def edge_radius(self) -> float:
        return self.mesh.edge_radius

    @cached_property
    def ends(self) -> Array:
        x, inside = self._outer.x, self.mesh.clearances(self._outer.points)[:, [0, 2]].min(0)
        # Each clearance is nearly straight in x.
        toe = x[..., 0] + (x[..., 1] - x[..., 0]) * inside[0, ..., 0] / (inside[0, ..., 0] - inside[0, ..., 1])
        heel = x[..., 2] + (x[..., 1] - x[..., 2]) * inside[1, ..., 2] / (inside[1, ..., 2] - inside[1, ..., 1])
        return np.array([toe, np.maximum(heel, toe + 1e-3 * self.mesh.geometry.blank.face_width)])

    def valleys(self, x: Array, start: Array | None = None, states: Indices | None = None) -> Valleys:
        chosen = slice(None) if states is None else states
        if start is None:
            (toe, middle, heel), (low, here, high) = (
                each[chosen].transpose(2, 0, 1)[..., None] for each in (self._outer.x, self._outer.y)
            )
            share = (x - middle) / (heel - toe)
            start = here + share * (high - low + 2 * share * (high + low - 2 * here))
        rows = np.arange(self.phases.size).reshape(self.phases.shape)[chosen].ravel()
        return self._settled(rows, x.reshape(len(rows), -1), start.reshape(len(rows), -1)).reshaped(*x.shape)

    def structure(self, valleys: Valleys) -> Array:
        return self.mesh.structure_at(valleys.points, np.float32)

    def first_touch(self) -> tuple[Array, Mask]:
        """The lag (states, pairs) at which each rigid pair touches, and whether that is on the flanks, not an edge."""
        (toe, heel), outer = self.ends, self._outer
        step = np.minimum(_NEARBY * self.mesh.geometry.blank.face_width, (heel - toe) / 2)
        # Crowning makes the lag nearly a parabola along the face.
        shift = parabola_minimum(*np.moveaxis(outer.lag, -1, 0))[0]
        middle = np.clip(outer.x[..., 1] + shift * (outer.x[..., 2] - outer.x[..., 1]), toe + step, heel - step)
        lag, on_flank, states = np.empty(toe.shape), np.empty(toe.shape, bool), np.arange(len(toe))
        for _ in range(_MOST_STEPS):
            near = self.valleys(middle[states, :, None] + step[states, :, None] * _STENCIL.ravel(), states=states)
            before, here, after = np.moveaxis(near.lag, -1, 0)
            shift, least = parabola_minimum(before, here, after)
            lag[states] = np.minimum(least, near.lag.min(-1))
            nearest = middle[states] + shift * step[states]
            at_end = np.minimum(nearest - toe[states], heel[states] - nearest) < 1e-6 * step[states]
            on_flank[states] = (pick(near.room.min(0), near.lag.argmin(-1)) > 0) & ~at_end
            middle[states] = np.clip(nearest + shift * step[states] / 2, (toe + step)[states], (heel - step)[states])
            states = states[((np.abs(shift) == 1) & ~at_end & (np.abs(after - before) > _LEVEL)).any(1)]
            if not len(states):
                break
        return lag, on_flank

    @cached_property
    def _outer(self) -> Valleys:
        """At about the toe, the middle and the heel."""
        x = np.linspace(*self.mesh.geometry.common_face, 3) + np.zeros((self.phases.size, 1))
        return self._settled(np.arange(len(x)), x, np.zeros_like(x), _ROUGHLY).reshaped(*self.phases.shape, 3)

    @cached_property
    def _constants(self) -> Array:
        """(quantity, all pairs, 1)."""
        pinion, wheel = mount_with(self.cases, self.mesh.geometry)
        own, sin, cos = self.phases, pinion.axis[0], pinion.axis[2]
        crowning = vars(self.cases.crowning).values()
        parts = own, self.mesh.nominal_arc(own), self.lead, sin, cos, *(pinion.origin - wheel.origin), *crowning
        return np.reshape(np.broadcast_arrays(*parts), (len(parts), -1, 1))

    def _settled(self, rows: Indices, x: Array, y: Array, close: float = _CLOSE) -> Valleys:
        """Arrays are (rows, sections). A valley that does not settle has NaN for its lag."""
        module, unsettled = self.mesh.geometry.blank.outer_module, np.arange(len(rows))
        valleys = new = self._step(rows, x, y)
        for number in range(_MOST_STEPS):
            is_moving = np.abs(new.y - y) > close * module
            if number > 1:
                # A valley this deep in a rounding belongs to a pair that is far out of mesh, where it need not settle.
                is_moving &= new.room.min(0) > -self.edge_radius - _OUT_OF_MESH * module
            if not (is_open := is_moving.any(1)).any():
                return valleys
            unsettled, y = unsettled[is_open], new.y[is_open]
            valleys[unsettled] = new = self._step(rows[unsettled], x[unsettled], y)
        valleys.lag[
            unsettled[((np.abs(new.y - y) > 10 * close * module) & (new.room.min(0) > -self.edge_radius)).any(1)]
        ] = np.nan
        return valleys

    def _step(self, rows: Indices, x: Array, y: Array) -> Valleys:
        """The minimum of the gap's parabola at y, with the nearest rounding on either side."""
        module = self.mesh.geometry.blank.outer_module
        step = _DIFFERENCE * module
        (low, lag, high), points, levers = self._sample(rows, x, y + step * _STENCIL)
        slope = (high - low) * levers[2] / (2 * step)
        curvature = np.maximum((high + low - 2 * lag) * levers[2] / step**2, 1e-4 / module)
        across, points = (points[:, :, 2] - points[:, :, 0]) / (2 * step), points[:, :, 1]
        rates = np.maximum(np.abs(self.mesh.toward_edges(across)), 0.1)
        reach = (self.mesh.clearances(points) / rates).reshape(-1, *x.shape)
        below, above = reach[_BELOW].min(0), reach[_ABOVE].min(0)
        free = -slope / curvature
        # On a tip the flanks are not tangent, so its rounding is not as long in y as on its own tooth.
        tips = (rates[:, 1] * self.mesh.tip_stretches[:, None, None]) ** 2
        stiff = (
            np.where(free > above, np.where(above == reach[1], tips[0], 1.0), np.where(below == reach[6], tips[1], 1.0))
            / self.edge_radius
        )
        edge = np.minimum(np.maximum(free, -below), above)
        # Where the two flanks have no part in common, both roundings count.
        edge += np.maximum(-below - above, 0.0) / 2
        move = np.clip(edge + (free - edge) * curvature / (curvature + stiff), -module, module)
        room = np.array([below + move, above - move])
        rise = move * (slope + curvature * move / 2) + stiff / 2 * (np.minimum(room, 0.0) ** 2).sum(0)
        # On an edge of the pinion, the force is normal to the wheel's flank.
        is_pinions = (reach[1] < move) | (np.minimum(reach[3], reach[4]) < -move)
        levers = np.array([np.where(is_pinions, levers[1], levers[0]), levers[2]])
        lag = lag + rise / levers[1]
        return Valleys(x, y + move, lag, levers, curvature, room, free - move, points + across * move, across)

    def _sample(self, rows: Indices, x: Array, y: Array) -> tuple[Array, Array, Array]:
        """The lag without edges at y (3, rows, sections), the points, and the levers at the middle y.

        The levers are about the pinion for the normal of either flank, and about the wheel.
        """
        geometry = self.mesh.geometry
        (pinion, wheel), (first, second) = geometry.teeth, (tooth.involute for tooth in geometry.teeth)
        own, nominal_arc, lead, sin_shaft, cos_shaft, *rest = self._constants.take(rows, 1)
        origin, flank = rest[:3], BevelFlank(second, Crowning(*rest[3:]))
        cos_polar = first.cos_base - (nominal_arc + y / x) * first.sin_base
        cos_arc = np.minimum(cos_polar / first.cos_base, 1.0)
        turn = np.arccos(cos_arc) / first.sin_base - (first.pitch_azimuth + own)
        sin_polar, sin_arc = np.sqrt(1 - cos_polar**2), np.sqrt(1 - cos_arc**2)
        # Inside the base cone the flank runs on as a meridian.
        outward, cos, sin = np.where(cos_arc < 1, cos_arc * first.sin_base, sin_polar), np.cos(turn), np.sin(turn)
        ahead, beside, along = x * (outward * cos + sin_arc * sin), x * (outward * sin - sin_arc * cos), x * cos_polar

        across = sin_shaft * along - cos_shaft * ahead + origin[0]
        aside, axial = origin[1] - beside, sin_shaft * ahead + cos_shaft * along + origin[2]
        squared = across**2 + aside**2
        radius, distance = np.sqrt(squared), np.sqrt(squared + axial**2)
        cos_arc = np.clip(axial / (distance * second.cos_base), -1.0, 1.0)
        roll, sin_arc, outward = (
            np.arccos(cos_arc) / second.sin_base,
            np.sqrt(1 - cos_arc**2),
            cos_arc * second.sin_base,
        )
        # The point's azimuth and the one that the involute has unwound, added as complex numbers multiply.
        azimuth = np.arctan2(aside * outward + across * sin_arc, across * outward - aside * sin_arc)
        relief = flank.relief(np.maximum(roll, wheel.lowest_roll), distance, radius)
        lag = roll - azimuth + relief + (own / geometry.ratio - second.pitch_azimuth - lead)
        points = np.array([pinion.outline.from_axial(along, x * sin_polar), wheel.outline.from_axial(axial, radius)])

        across, aside, axial, radius, distance = across[1], aside[1], axial[1], radius[1], distance[1]
        round_axis = np.minimum(second.sin_base * distance / radius, 1.0)
        to_tip = np.sqrt(1 - round_axis**2)
        normal_out = to_tip * axial / distance
        normal_across = (normal_out * across + round_axis * aside) / radius
        normal_aside = (normal_out * aside - round_axis * across) / radius
        normal_ahead = -cos_shaft * normal_across - sin_shaft * to_tip * radius / distance
        by_wheel = np.abs(ahead[1] * normal_aside + beside[1] * normal_ahead)
        return lag, points, np.array([x * first.sin_base, by_wheel, distance * second.sin_base])
