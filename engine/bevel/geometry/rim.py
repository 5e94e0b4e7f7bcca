"""The rim: the metal under the teeth."""

import math

import numpy as np

from engine.arrays import Array
from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.design import BevelDesign

SOLID_RIM = 1.2
"""In tooth heights: the rim from which ISO 6336-3 counts a gear as solid."""
# As a share of the distance to the axis. The rest is left for a shaft.
_DEEPEST_RIM = 0.75


def deepest_rim(tooth: Tooth) -> float:
    """At the heel, in mm."""
    (x, y), outline = tooth.outline.corners[:2].T, tooth.outline
    to_axis = outline.to_axial(x, y)[1] / max(math.cos(outline.pitch_angle), 1e-3)
    return float(min((_DEEPEST_RIM * to_axis * x[1] / x).min(), 5 * _heel_height(tooth)))


def solid_rim(tooth: Tooth) -> float:
    """The default depth at the heel, in mm: that of a solid gear, as far as there is room."""
    return min(SOLID_RIM * _heel_height(tooth), deepest_rim(tooth))


def held_at_bore(design: BevelDesign) -> tuple[bool, bool]:
    """For each gear: whether the elastic model holds it at its bore, and not under its rim."""
    may = design.elastic.held_at != "rim"
    return may and bool(design.solids.pinion.bore), may and bool(design.solids.wheel.bore)


def tooth_heights(tooth: Tooth) -> Array:
    """At the toe and the heel, in mm."""
    return np.asarray((tooth.outline.corners[:1:-1] - tooth.outline.corners[:2])[:, 1])


def depth_to_bore(tooth: Tooth, bore: float) -> Array:
    """Under the root at the toe and the heel, square to the pitch cone, in mm."""
    radius = tooth.outline.to_axial(*tooth.outline.corners[:2].T)[1]
    return np.asarray((radius - bore / 2) / max(math.cos(tooth.outline.pitch_angle), 1e-3))


def depth_to_back(tooth: Tooth, back_face: float) -> Array:
    """Likewise."""
    axial = tooth.outline.to_axial(*tooth.outline.corners[:2].T)[0]
    return np.asarray((back_face - axial) / math.sin(tooth.outline.pitch_angle))


def _heel_height(tooth: Tooth) -> float:
    return float(tooth.outline.corners[2, 1] - tooth.outline.corners[1, 1])
