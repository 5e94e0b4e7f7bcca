"""The pair in space, for display: one pitch of each gear, and the pattern on its flank."""

from itertools import pairwise

import numpy as np

from engine.arrays import Array, Real, vector
from engine.bevel.geometry.assembly import mount_with
from engine.bevel.geometry.bodies import Contour, gear_contour
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.result import BevelContact
from engine.contact.elastic.envelope import Envelope
from engine.contact.pattern import Pattern
from engine.results.scene import GearScene, PairScene, Track
from engine.solids.patches import Surface, join_grids

_SECTIONS = np.linspace(0.0, 1.0, 7)[:, None]
_FILLET_SHARES = 1 - np.cos(np.linspace(0.0, np.pi / 2, 4))
_FLANK_SHARES = np.linspace(0.0, 1.0, 10)[1:]
# In modules: how far the pattern floats over the faceted flank, and half the width of a line on it.
_PATTERN_LIFT = 0.012
_RIBBON = 0.025


def pair_scene(result: BevelContact, other: BevelContact | None = None) -> PairScene:
    """`other` is a result for the same teeth, whose pattern is outlined."""
    geometry, module = result.geometry, result.geometry.blank.outer_module
    shafts = mount_with(result.design.mounting, geometry, 1)
    loading = result.loading
    turns, is_loaded = (-loading.phases, loading.wheel_angle), loading.max_pressure > 0
    gears = []
    for index, (tooth, shaft, turn) in enumerate(zip(geometry.teeth, shafts, turns, strict=True)):
        pattern = result.loaded.gears[index]
        outlines = [np.c_[region, region[:, 0]] for region in other.loaded.gears[index].regions()] if other else []
        lines = {"outline": outlines, "edge": [np.linspace(ends[:, 0], ends[:, 1], 9).T for ends in pattern.edge_lines]}
        marks = {name: _ribbons(tooth, own, module) for name, own in lines.items() if own}
        surface, pressure = _painted(tooth, pattern, module) if is_loaded else (None, None)
        sector = _sector(tooth, gear_contour(tooth, getattr(result.design.solids, tooth.name), module))
        gears.append(GearScene(tooth.name, tooth.count, shaft, sector, turn, surface, pressure, marks))
    track = Track(loading.phases[loading.on_flank], loading.points[:, loading.on_flank])
    return PairScene(tuple(gears), loading.phases, (track,))


def _in_space(tooth: Tooth, points: Array, from_middle: Real) -> Array:
    """Points of the outline's plane, turned to an azimuth that counts from the middle of the tooth."""
    axial, radius = tooth.outline.to_axial(points[0], points[1])
    azimuth = tooth.pitch_half_angle + from_middle
    return vector(radius * np.cos(azimuth), radius * np.sin(azimuth), axial)


def _sector(tooth: Tooth, contour: Contour) -> Surface:
    """Far coarser than a solid, since it is sent again with every change of an input."""
    outline = tooth.outline
    distance, root = tooth.spherical(outline.between(_SECTIONS, 0.0 * _SECTIONS))
    foot = np.clip((tooth.foot_polar(distance) - root) / (tooth.tip_polar(distance) - root), 0.02, 0.9)
    heights = np.concatenate([foot * _FILLET_SHARES, foot + (1 - foot) * _FLANK_SHARES], axis=1)
    points = outline.between(np.broadcast_to(_SECTIONS, heights.shape), heights)
    half = tooth.half_angle(*tooth.spherical(points))
    across = np.linspace(-1.0, 1.0, 3)
    grids = [_in_space(tooth, points, -half), _in_space(tooth, points, half)[:, ::-1]]
    grids.append(_in_space(tooth, points[:, :, -1:], half[:, -1:] * across))
    land = half[:, :1] + (tooth.pitch - 2 * half[:, :1]) * np.array([0.0, 1.0])
    grids.append(_in_space(tooth, points[:, :, :1], land))
    for end, side in ((0, 1), (-1, -1)):
        grids.append(_in_space(tooth, points[:, end, :, None], side * half[end, :, None] * across))

    toe, heel = outline.corners[:2]
    corners = [heel, *(outline.from_axial(axial, radius) for radius, axial in contour), toe]
    for index, line in enumerate(pairwise(corners)):
        edge = half[0 if index == len(contour) else -1, 0]
        around = np.array([-edge, 0.0, edge, tooth.pitch - edge])
        grids.append(_in_space(tooth, np.array(line).T[:, :, None], around))
    return join_grids(*grids)


def _painted(tooth: Tooth, pattern: Pattern | Envelope, module: float) -> tuple[Surface, Array]:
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
