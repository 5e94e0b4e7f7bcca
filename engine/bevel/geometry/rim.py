"""The rim: the metal under the teeth."""

import math

from engine.bevel.geometry.tooth import Tooth
from engine.bevel.inputs.solids import BodyInputs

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


def rim_in_heights(tooth: Tooth, body: BodyInputs, held_at: float | None) -> float:
    """The least metal under the root, down to the bore, the back face or the depth at which it is held."""
    outline = tooth.outline
    (axial, radius), heights = (
        outline.to_axial(*outline.corners[:2].T),
        (outline.corners[:1:-1] - outline.corners[:2])[:, 1],
    )
    depths = [(held_at or math.inf) / heights[1]]
    if body.bore:
        depths.extend((radius - body.bore / 2) / max(math.cos(outline.pitch_angle), 1e-3) / heights)
    if body.back_face:
        depths.extend((body.back_face - axial) / math.sin(outline.pitch_angle) / heights)
    return float(min(depths))


def _heel_height(tooth: Tooth) -> float:
    return float(tooth.outline.corners[2, 1] - tooth.outline.corners[1, 1])
