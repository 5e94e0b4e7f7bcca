"""A bevel gear as a solid. The apex is the origin, the gear lies along +z, and its first tooth is centered on +x."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.bevel.geometry.outline import Outline
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.solids import BodyInputs
from engine.inputs.errors import refusal
from engine.results.findings import Finding
from engine.solids.body import Polar, Strip, ToothedBody
from engine.solids.inputs import check_bore, wall_findings

Contour = tuple[tuple[float, float], ...]
# In modules: the rim under the heel's root, the least step of the contour, and the wall of a die.
_RIM, _LEAST_STEP, _DIE_WALL = 2.0, 0.05, 4.0
# A heel whose slope is less than this is left at once, or the body would run on beside it.
_FLAT_HEEL = 0.02
# A smaller fillet, as a share of the tooth's height, is left out: no file could hold it.
_LEAST_FILLET = 0.002
# The shares of the height between which the strip under the active flank ends.
_LEAST_FOOT, _HIGHEST_FOOT = 0.005, 0.95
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


def body_findings(tooth: Tooth, inputs: BodyInputs, module: float) -> list[Finding]:
    findings = wall_findings(inputs.bore, least_root_diameter(tooth), module, tooth.name) if inputs.bore else []
    # Under a steep cone the rim is the metal behind the root; under a slender one, that inside it.
    if (
        inputs.back_face
        and tooth.outline.pitch_angle > math.pi / 4
        and (rim := inputs.back_face - _end(tooth, 1)[0][1]) < module
    ):
        text = f"Thin rim: the {tooth.name}'s back face leaves {rim:.2f} mm behind the root, less than a module."
        findings.append(Finding("caution", text))
    return findings


def body_faces(tooth: Tooth, inputs: BodyInputs, module: float) -> tuple[float, float]:
    """The front's and the back's distance from the apex."""
    *_, (_, back), (_, front), _ = gear_contour(tooth, inputs, module)
    return front, back


def gear_contour(tooth: Tooth, inputs: BodyInputs, module: float) -> Contour:
    """The heel's cone runs on under the root, and ends in a flat back; a cylinder joins them if that is farther."""
    (radius, axial), (inward, backward) = _end(tooth, 1)
    hole, front, step = (inputs.bore or 0) / 2, _front(tooth, module), _LEAST_STEP * module

    def cone(inner_radius: float) -> float:
        return min(_RIM * module, (radius - inner_radius) / (2 * max(inward, 1e-9))) if backward > _FLAT_HEEL else step

    # The back face sets the mounting distance, so it does not move with the bore.
    back = inputs.back_face or max(axial + cone(0) * backward, front[1] + module * backward, _least_back(tooth, module))
    depth = cone(hole)
    if back <= axial + depth * backward + 1e-4 * module:
        depth = (back - axial) / backward
        corners = [(radius - inward * depth, back)]
    else:
        corners = [(radius - inward * depth, each) for each in (axial + depth * backward, back)]
    return (*corners, (hole, back), (hole, front[1]), front)


def die_contour(tooth: Tooth, module: float) -> Contour:
    """A round block. Its face is level with the crown of the teeth, and its floor is the gear's front."""
    (axial, radius), front = tooth.outline.to_axial(*tooth.outline.corners.T), _front(tooth, module)
    outside, bottom = float(radius.max() + _DIE_WALL * module), float(axial.min() - _DIE_WALL * module)
    return (outside, float(axial[2])), (outside, bottom), (0.0, bottom), (0.0, front[1]), front


def _end(tooth: Tooth, end: int) -> tuple[tuple[float, float], tuple[float, float]]:
    """Of the toe (0) or the heel: the root's radius and axial place, and the direction from the tip to the root."""
    (axial, tip_axial), (radius, tip_radius) = np.array(
        tooth.outline.to_axial(*tooth.outline.corners[[end, 3 - end]].T)
    ).tolist()
    length = math.hypot(tip_radius - radius, axial - tip_axial)
    return (radius, axial), ((tip_radius - radius) / length, (axial - tip_axial) / length)


def _front(tooth: Tooth, module: float) -> tuple[float, float]:
    """The rim of the flat front, just under the toe's root."""
    (radius, axial), (inward, backward) = _end(tooth, 0)
    return radius - _LEAST_STEP * module * inward, axial + _LEAST_STEP * module * backward


def toothed_body(
    tooth: Tooth,
    module: float,
    contour: Contour,
    outline: Outline | None = None,
    allowance: Callable[[Real, Real], Real] | None = None,
) -> ToothedBody:
    """A preform has an outline of its own, and an allowance in mm over cone distance and polar angle."""
    outline = outline or tooth.outline
    ends = np.array([0.0, 1.0])
    if fillet_share(tooth, outline, ends).min() < _LEAST_FILLET:
        tooth = replace(tooth, fillet_angle=0.0)

    def limits(along: Real) -> tuple[Real, Real]:
        """The two that end the active flank. The side's curvature jumps there."""
        lowest = share_at(outline, along, tooth.lowest_polar)
        return np.maximum(fillet_share(tooth, outline, along), _LEAST_FOOT), lowest

    def side(along: Real, height: Real) -> Polar:
        points = outline.between(*np.broadcast_arrays(along, height))
        (axial, radius), (distance, polar) = outline.to_axial(*points), tooth.spherical(points)
        half = tooth.half_angle(distance, polar)
        return radius, axial, half + allowance(distance, polar) / radius if allowance else half

    def foot(along: Real, up: Real) -> Polar:
        share = (1 - np.cos(_FILLET_TURN * up)) / (1 - math.cos(_FILLET_TURN)) if tooth.fillet_angle else up
        return side(along, np.minimum(np.maximum(*limits(along)), _HIGHEST_FOOT) * share)

    def flank(along: Real, up: Real) -> Polar:
        start = np.minimum(np.maximum(*limits(along)), _HIGHEST_FOOT)
        return side(along, start + (1 - start) * up)

    along = np.linspace(0.02, 0.98, 200)
    lead = np.subtract(*limits(along))
    order = np.argsort(lead)
    ridges = (float(np.interp(0.0, lead[order], along[order])),) if lead[0] * lead[-1] < 0 else ()
    strips = Strip(foot, False, "foot"), Strip(flank, True, "flank")
    return ToothedBody(tooth.name, tooth.count, module, strips, contour, ridges=ridges)


def _least_back(tooth: Tooth, module: float) -> float:
    return float(tooth.outline.to_axial(*tooth.outline.corners.T)[0].max() + 2 * _LEAST_STEP * module)


def share_at(outline: Outline, along: Real, polar: Real) -> Real:
    """How far up a section it meets the cone of this polar angle."""
    sin, cos = np.sin(polar - outline.pitch_angle), np.cos(polar - outline.pitch_angle)
    below, above = (y * cos - x * sin for x, y in (outline.between(along, 0 * along + up) for up in (0, 1)))
    return below / (below - above)


def fillet_share(tooth: Tooth, outline: Outline, along: Real) -> Real:
    """The share of the tooth's height at which the fillet ends, at shares `along` of the face."""
    share = 0 * along
    # The fillet's top depends a little on the cone distance, and that on the share.
    for _ in range(3):
        share = share_at(outline, along, tooth.fillet(np.hypot(*outline.between(along, share))).top)
    return share
