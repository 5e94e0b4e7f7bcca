"""The findings on the root stress: a fillet too sharp to have one, and a rim that the body does not have."""

import math
from collections.abc import Iterator

import numpy as np

from engine.bevel.elastic.form import LEAST_FILLET
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.geometry.bodies import body_faces
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.geometry.rim import SOLID_RIM, depth_to_back, depth_to_bore, held_at_bore, tooth_heights
from engine.results.findings import Finding


def root_findings(result: ElasticResult) -> Iterator[Finding]:
    if any(stress is None for stress in result.root_stress):
        yield Finding(
            "caution", f"A fillet of less than {LEAST_FILLET} modules is too sharp to be given a root stress."
        )
        return
    for index, at_bore in enumerate(held_at_bore(result.design)):
        if not at_bore and (text := _thin_rim(result.pair, index)):
            yield Finding("caution", text)


def _thin_rim(pair: BevelPair, index: int) -> str:
    """For a gear that is held under its rim. Empty if the exported body has that rim, and it counts as solid."""
    design, tooth = pair.design, pair.geometry.teeth[index]
    body, heights, ends = getattr(design.solids, tooth.name), tooth_heights(tooth), tooth.outline.corners[:2, 0]
    given = design.elastic.rim[index] if design.elastic.rim else None
    wanted, slack = np.maximum(SOLID_RIM * heights, (given or 0.0) * ends / ends[1]), 0.005 * heights
    back = body_faces(tooth, body, pair.geometry.blank.outer_module)[1]
    to_back, to_bore = depth_to_back(tooth, back), depth_to_bore(tooth, body.bore) if body.bore else np.inf * heights
    if (np.minimum(to_back, to_bore) < wanted - slack).any():
        rim = float((np.minimum(to_back, to_bore) / heights).min())
        remedy = "hold it at its bore" if body.bore else "give it a bore and hold it there"
        if (to_bore >= wanted - slack).all():
            back += float((wanted - to_back).max()) * math.sin(tooth.outline.pitch_angle)
            remedy += f", or set its back face to {math.ceil(10 * back) / 10:g} mm"
        return (
            f"The {tooth.name}'s rim is only {rim:.2f} tooth heights deep, but the model holds it as a solid one, "
            f"so the real root stress may be higher: {remedy}."
        )
    if given and given < SOLID_RIM * heights[1] - slack[1]:
        return (
            f"The {tooth.name}'s rim is only {given / heights[1]:.2f} tooth heights deep. The model holds it rigidly "
            "underneath; if it can bend, the real root stress is higher, by a factor of up to 2 or more."
        )
    return ""
