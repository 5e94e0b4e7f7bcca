"""A bevel gear as a solid. The apex is the origin, the gear lies along +z, and its first tooth is centered on +x."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.bevel.making import BodyInputs
from engine.bevel.outline import Outline
from engine.bevel.tooth import Tooth
from engine.errors import refusal
from engine.solids.body import Polar, Strip, ToothedBody
from engine.solids.inputs import check_bore

Contour = tuple[tuple[float, float], ...]
# In modules: the rim under the heel's root, the least step of the contour, and the wall of a die.
_RIM, _LEAST_STEP, _DIE_WALL = 2.0, 0.05, 4.0
# A smaller fillet, as a share of the tooth's height, is left out: no file could hold it.
_LEAST_FILLET = 0.002
# About the angle through which a fillet turns. It spaces the fillet's rows evenly.
_FILLET_TURN = 1.2


def least_root_diameter(tooth: Tooth) -> float:
    return 2 * float(tooth.outline.to_axial(*tooth.outline.corners[:2].T)[1].min())


def check_body(tooth: Tooth, inputs: BodyInputs, module: float) -> None:
    if inputs.bore:
        check_bore(inputs.bore, least_root_diameter(tooth), module, tooth.name)
    if inputs.back_face is not None and inputs.back_face < (least := _least_back(tooth, module)):
        text = f"The back face cuts the {tooth.name}'s teeth. It must be at least {least + 0.005:.2f} mm from the apex."
        raise refusal(text, f"solids.{tooth.name}.back_face", value=inputs.back_face)


def back_face(tooth: Tooth, inputs: BodyInputs, module: float) -> float:
    return gear_contour(tooth, inputs, module)[-3][1]


def gear_contour(tooth: Tooth, inputs: BodyInputs, module: float) -> Contour:
    """The back cone runs on under the root, and ends in a flat back; a cylinder joins them if that is farther."""
    (front, heel_axial), (_, heel_radius) = (
        each.tolist() for each in tooth.outline.to_axial(*tooth.outline.corners[:2].T)
    )
    sin, cos, hole = math.sin(tooth.outline.pitch_angle), math.cos(tooth.outline.pitch_angle), (inputs.bore or 0) / 2
    depth = min(_RIM * module, (heel_radius - hole) / (2 * max(cos, 1e-9)))
    back = inputs.back_face or max(heel_axial + depth * sin, front + module * sin, _least_back(tooth, module))
    if back < heel_axial + depth * sin + _LEAST_STEP * module:
        depth = min(depth, (back - heel_axial) / sin)
        corners = [(heel_radius - depth * cos, back)]
    else:
        corners = [(heel_radius - depth * cos, axial) for axial in (heel_axial + depth * sin, back)]
    return (*corners, (hole, back), (hole, front))


def die_contour(tooth: Tooth, module: float) -> Contour:
    """A round block. Its face is level with the crown of the teeth, and its floor is the gear's front."""
    axial, radius = tooth.outline.to_axial(*tooth.outline.corners.T)
    outside, bottom = float(radius.max() + _DIE_WALL * module), float(axial.min() - _DIE_WALL * module)
    return (outside, float(axial[2])), (outside, bottom), (0.0, bottom), (0.0, float(axial[0]))


def toothed_body(
    tooth: Tooth,
    module: float,
    contour: Contour,
    outline: Outline | None = None,
    allowance: Callable[[Real, Real], Real] | None = None,
) -> ToothedBody:
    """A preform has an outline of its own, and an allowance in mm over cone distance and polar angle."""
    outline = outline or tooth.outline
    feet = _shares_at(tooth, outline, lambda distance: tooth.fillet(distance).top)
    if feet.min() < _LEAST_FILLET:
        tooth, feet = replace(tooth, fillet_angle=0.0), np.zeros(2)
    lowest = tooth.involute.polar(tooth.lowest_roll)
    active = _shares_at(tooth, outline, lambda distance: np.maximum(tooth.foot_polar(distance), lowest))

    def side(along: Real, height: Real) -> Polar:
        points = outline.between(*np.broadcast_arrays(along, height))
        (axial, radius), (distance, polar) = outline.to_axial(*points), tooth.spherical(points)
        half = tooth.half_angle(distance, polar)
        return radius, axial, half + allowance(distance, polar) / radius if allowance else half

    def foot(along: Real) -> Real:
        return feet[0] + (feet[1] - feet[0]) * along

    def fillet(along: Real, up: Real) -> Polar:
        return side(along, foot(along) * (1 - np.cos(_FILLET_TURN * up)) / (1 - math.cos(_FILLET_TURN)))

    def flank(along: Real, up: Real) -> Polar:
        return side(along, foot(along) + (1 - foot(along)) * up)

    strips = [Strip(fillet, False, "fillet")] * bool(feet.any())
    strips.append(Strip(flank, True, "flank", max(float(((active - feet) / (1 - feet)).max()), 0.0)))
    return ToothedBody(tooth.name, tooth.count, module, tuple(strips), contour)


def _least_back(tooth: Tooth, module: float) -> float:
    return float(tooth.outline.to_axial(*tooth.outline.corners.T)[0].max() + _LEAST_STEP * module)


def _shares_at(tooth: Tooth, outline: Outline, polar_at: Callable[[Real], Real]) -> Real:
    """How far up the toe and the heel a line lies, whose polar angle is given over the cone distance."""
    heights, shares = np.linspace(0.0, 0.9, 200), []
    for end in (0.0, 1.0):
        distance, polar = tooth.spherical(outline.between(np.full_like(heights, end), heights))
        shares.append(np.interp(0.0, polar - polar_at(distance), heights))
    return np.array(shares)
