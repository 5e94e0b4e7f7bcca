"""The pair in space, for display: one pitch of each gear, and the pattern on its flank."""

from dataclasses import replace

import numpy as np

from engine.arrays import Array, Real, vector
from engine.bevel.geometry.assembly import loaded_mounting, mount_with
from engine.bevel.geometry.bodies import gear_contour, toothed_body
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.solids import BodyInputs
from engine.bevel.result import BevelContact
from engine.contact.elastic.envelope import Envelope
from engine.contact.pattern import Pattern
from engine.results.scene import GearScene, PairScene, Track
from engine.solids.display import display_pitch
from engine.solids.patches import Surface, join_grids

_SECTIONS, _FLANK_ROWS, _FILLET_ROWS = 7, 10, 4
# In modules: how far the pattern floats over the faceted flank, and half the width of a line on it.
_PATTERN_LIFT = 0.012
_RIBBON = 0.025


def pair_scene(result: BevelContact, other: BevelContact | None = None) -> PairScene:
    """`other` is a result for the same teeth, whose pattern is outlined."""
    geometry, module = result.geometry, result.geometry.blank.outer_module
    shafts = mount_with(loaded_mounting(result.design), geometry, 1)
    loading = result.loading
    turns, is_loaded = (-loading.phases, loading.wheel_angle), loading.max_pressure > 0
    gears = []
    for index, (tooth, shaft, turn) in enumerate(zip(geometry.teeth, shafts, turns, strict=True)):
        pattern = result.loaded.gears[index]
        outlines = [np.c_[region, region[:, 0]] for region in other.loaded.gears[index].regions()] if other else []
        lines = {"outline": outlines, "edge": [np.linspace(ends[:, 0], ends[:, 1], 9).T for ends in pattern.edge_lines]}
        marks = {name: _ribbons(tooth, own, module) for name, own in lines.items() if own}
        surface, pressure = _pattern_surface(tooth, pattern, module) if is_loaded else (None, None)
        sector = _sector(tooth, getattr(result.design.solids, tooth.name), module)
        gears.append(GearScene(tooth.name, tooth.count, shaft, sector, turn, surface, pressure, marks))
    track = Track(loading.phases[loading.on_flank], loading.points[:, loading.on_flank])
    return PairScene(tuple(gears), loading.phases, (track,))


def _sector(tooth: Tooth, inputs: BodyInputs, module: float) -> Surface:
    """The solid's own tooth, turned so that its loaded flank crosses the pitch cone at azimuth 0."""
    body = toothed_body(tooth, module, gear_contour(tooth, inputs, module))
    turned = replace(body, middle=lambda along: 0 * along + tooth.pitch_half_angle)
    return display_pitch(turned, _SECTIONS, _FLANK_ROWS, _FILLET_ROWS)


def _in_space(tooth: Tooth, points: Array, from_middle: Real) -> Array:
    """Points of the outline's plane, turned to an azimuth that counts from the middle of the tooth."""
    axial, radius = tooth.outline.to_axial(points[0], points[1])
    azimuth = tooth.pitch_half_angle + from_middle
    return vector(radius * np.cos(azimuth), radius * np.sin(azimuth), axial)


def _pattern_surface(tooth: Tooth, pattern: Pattern | Envelope, module: float) -> tuple[Surface, Array]:
    points, pressure = pattern.patch()
    return join_grids(_over_flank(tooth, points, _PATTERN_LIFT * module)), pressure.ravel()


def _ribbons(tooth: Tooth, lines: list[Array], module: float) -> Surface:
    """Lines (2, n) of the outline's plane, as narrow strips over the flank."""
    grids = []
    for points in lines:
        along = np.gradient(points, axis=1)
        aside = along[::-1] * [[-1.0], [1.0]] / np.maximum(np.hypot(*along), 1e-12) * _RIBBON * module
        grids.append(
            _over_flank(tooth, np.stack([points - aside, points + aside], axis=-1), 2 * _PATTERN_LIFT * module)
        )
    return join_grids(*grids)


def _over_flank(tooth: Tooth, points: Array, lift: float) -> Array:
    distance, polar = tooth.spherical(points)
    return _in_space(tooth, points, -tooth.half_angle(distance, polar) - lift / (distance * np.sin(polar)))
