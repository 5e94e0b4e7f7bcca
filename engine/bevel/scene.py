"""The pair in space, for display: one pitch of each gear, and the pattern on its flank."""

import numpy as np

from engine.arrays import Array, Real, vector
from engine.bevel.assembly import mount
from engine.bevel.result import BevelResult
from engine.bevel.tooth import Tooth
from engine.contact.pattern import Pattern
from engine.scene import GearScene, PairScene, Track
from engine.solids.patches import Surface, join_grids

_SECTIONS = np.linspace(0.0, 1.0, 7)[:, None]
_FILLET_SHARES = 1 - np.cos(np.linspace(0.0, np.pi / 2, 4))
_FLANK_SHARES = np.linspace(0.0, 1.0, 10)[1:]
# In modules: the rim under the heel's root, and how far the pattern floats over the faceted flank.
_RIM = 1.2
_PATTERN_LIFT = 0.012


def pair_scene(result: BevelResult) -> PairScene:
    geometry, mounting, module = result.geometry, result.design.mounting, result.geometry.blank.outer_module
    shaft_angle = geometry.blank.shaft_angle + np.radians([mounting.shaft_angle_error])
    shafts = mount(shaft_angle, mounting.pinion_axial, mounting.wheel_axial, mounting.axis_offset)
    loading = result.loading
    turns, is_loaded = (-loading.phases, loading.wheel_angle), loading.max_pressure > 0
    gears = []
    for tooth, shaft, pattern, turn in zip(geometry.teeth, shafts, result.loaded.gears, turns, strict=True):
        painted = _painted(tooth, pattern, module) if is_loaded else (None, None)
        gears.append(GearScene(tooth.name, tooth.count, shaft, _sector(tooth, module), turn, *painted))
    track = Track(loading.phases[loading.on_flank], loading.points[:, loading.on_flank])
    return PairScene(tuple(gears), loading.phases, (track,))


def _in_space(tooth: Tooth, points: Array, from_middle: Real) -> Array:
    """Points of the outline's plane, turned to an azimuth that counts from the middle of the tooth."""
    axial, radius = tooth.outline.to_axial(points[0], points[1])
    azimuth = tooth.pitch_half_angle + from_middle
    return vector(radius * np.cos(azimuth), radius * np.sin(azimuth), axial)


def _sector(tooth: Tooth, module: float) -> Surface:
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

    # The body: a flat front, and a back cone that ends in a flat back.
    toe, heel = outline.corners[:2]
    rim = heel - [0.0, min(_RIM * module, outline.to_axial(*heel)[1] / 2)]
    on_axis = [np.array(outline.from_axial(outline.to_axial(*corner)[0], 0.0)) for corner in (toe, rim)]
    for end, lines in ((0, [(on_axis[0], toe)]), (-1, [(heel, rim), (rim, on_axis[1])])):
        around = np.array([-half[end, 0], 0.0, half[end, 0], tooth.pitch - half[end, 0]])
        grids += [_in_space(tooth, np.array(line).T[:, :, None], around) for line in lines]
    return join_grids(*grids)


def _painted(tooth: Tooth, pattern: Pattern, module: float) -> tuple[Surface, Array]:
    points, pressure = pattern.patch()
    distance, polar = tooth.spherical(points)
    lift = _PATTERN_LIFT * module / (distance * np.sin(polar))
    return join_grids(_in_space(tooth, points, -tooth.half_angle(distance, polar) - lift)), pressure.ravel()
