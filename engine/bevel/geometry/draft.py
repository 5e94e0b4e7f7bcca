"""The draft of a finished tooth's side: its angle to the gear's axis, along which the gear leaves its die.

Angles are in degrees, and negative where the tooth would lock.
"""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Array, Real
from engine.bevel.geometry.assembly import Cases
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.design import BevelDesign

# For the side's slopes, as a share of the pitch along the pitch cone.
_STEP = 1e-6
_ALONG = np.linspace(0.0, 1.0, 4)
# Shares of the rounding's reach over the foot of the active flank.
_IN_ROUNDING = np.array([-0.36, -0.24, -0.12, 0.0, 0.15, 0.3, 0.45, 0.6, 0.8, 1.0])
# Shares of the fillet's height under its top, and of the flank's height over the rounding.
_IN_FILLET, _ON_FLANK = np.array([0.0, 0.07, 0.2]), np.array([0.1])


def draft_angle(axial: Real) -> Real:
    """From the part of the outward unit normal that points along the axis, away from the apex."""
    return -np.degrees(np.arcsin(axial))


def least_drafts(geometry: Geometry) -> tuple[float, float]:
    """Of the pinion and of the crowned wheel."""
    wheel = geometry.wheel
    return _plain_draft(geometry.pinion), min(float(_side_draft(wheel).min()), _root_draft(wheel))


def wheel_draft(geometry: Geometry, cases: Cases) -> Array:
    """(cases, n): at the places where it can be least. These move with the rounding, so each column is smooth."""
    wheel = geometry.wheel
    side = _side_draft(replace(wheel, flank=BevelFlank(wheel.involute, cases.crowning)))
    return np.column_stack([side, np.full(len(cases), _root_draft(wheel))])


def uncrowned_draft(geometry: Geometry) -> float:
    """The wheel's least draft without any crowning."""
    return _plain_draft(geometry.wheel)


def draft_limit(design: BevelDesign, geometry: Geometry) -> float | None:
    """The least draft that a search leaves the wheel. None for no limit."""
    if design.optimize.min_draft is None and design.format >= 2:
        return min(uncrowned_draft(geometry), 0.0)
    return design.optimize.min_draft


def _plain_draft(tooth: Tooth) -> float:
    """An involute is steepest at its foot. There sin(draft) = sin(polar angle) sin(pressure angle)."""
    foot = float(tooth.fillet(_foot_distances(tooth)).top.min())
    axial = -math.sqrt(max(math.sin(foot) ** 2 - tooth.involute.sin_base**2, 0.0))
    return min(float(draft_angle(axial)), _root_draft(tooth))


def _root_draft(tooth: Tooth) -> float:
    """Where the fillet runs out into the root cone."""
    cone = tooth.involute.pitch_angle + math.atan(tooth.outline.root.slope)
    return float(draft_angle(-math.sin(cone))) if tooth.fillet_angle else 90.0


def _foot_distances(tooth: Tooth) -> Array:
    """The cone distances at which the foot of the active flank meets the toe and the heel."""
    corners = tooth.outline.corners
    (x, y), (run, rise) = corners[:2].T, (corners[:1:-1] - corners[:2]).T
    angle = np.maximum(tooth.end_fillets.top, tooth.lowest_polar) - tooth.involute.pitch_angle
    return np.asarray((x * rise - y * run) / (np.cos(angle) * rise - np.sin(angle) * run))


def _places(tooth: Tooth) -> tuple[Array, Array]:
    """Cone distances (n,) and polar angles (..., n): about the foot of the flank, where crowning overhangs most."""
    toe, heel = _foot_distances(tooth)
    distance = toe + (heel - toe) * _ALONG
    # The foot has a bend where the fillet's top crosses the lowest roll. That top is linear in 1 / distance.
    lead, inverse = tooth.end_fillets.top - tooth.lowest_polar, 1 / tooth.end_distances
    if lead[0] * lead[1] < 0:
        bend = (lead[1] - lead[0]) / (lead[1] * inverse[0] - lead[0] * inverse[1])
        distance = np.append(distance, min(max(bend, toe), heel))
    top, root, tip = tooth.fillet(distance).top, tooth.root_polar(distance), tooth.tip_polar(distance)
    foot = np.minimum(np.maximum(top, tooth.lowest_polar), tip)
    reach = np.minimum(tooth.rounding_reach(distance, foot), tip - foot)
    rows = [np.maximum(foot + reach * share, root) for share in _IN_ROUNDING]
    rows += [foot + reach + (tip - foot - reach) * share for share in _ON_FLANK]
    rows += [top - (top - root) * share for share in _IN_FILLET[int(lead.min() > 0) :]]
    if lead.min() < 0:
        rows.append(np.maximum(top, tooth.involute.base_angle - 1e-5 * tooth.pitch))
    return np.tile(distance, len(rows)), np.concatenate(np.broadcast_arrays(*rows), axis=-1)


def _side_draft(tooth: Tooth) -> Array:
    """(n,), or (cases, n) for a column of crownings."""
    step = _STEP * tooth.pitch * math.sin(tooth.involute.pitch_angle)
    distance, polar = _places(tooth)
    # One step up keeps all three points on the side, also where that has no fillet to stand on.
    polar = polar + step
    halves = tooth.half_angle(
        np.concatenate([distance, distance * (1 + step), distance]),
        np.concatenate([polar, polar, polar + step], axis=-1),
    )
    halves, sin = halves.reshape(*halves.shape[:-1], 3, -1), np.sin(polar)
    lengthwise, upward = (sin * (halves[..., moved, :] - halves[..., 0, :]) / step for moved in (1, 2))
    return np.asarray(draft_angle((upward * sin - lengthwise * np.cos(polar)) / np.sqrt(1 + lengthwise**2 + upward**2)))
