"""The solids of a bevel design, by name. They need the drawing only, not the contact."""

from dataclasses import replace

from engine.bevel.analysis import hertz_if_possible
from engine.bevel.forging.result import Draft, GearForging
from engine.bevel.geometry.assembly import mount_with, without_deflection
from engine.bevel.geometry.bodies import die_contour, gear_contour, toothed_body
from engine.bevel.geometry.pair import describe_pair
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.inputs.design import BevelDesign, Mounting
from engine.bevel.verdict import JAMMING
from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS
from engine.results.findings import Finding
from engine.solids.body import Part, ToothedBody, pose_of

_FORMS = {"": "", "-tooth": ": one tooth", "-preform": ": preform", "-die": ": calibrating die"}
PARTS = {"pair": "Pair, as mounted"} | {
    gear + form: gear.capitalize() + words for form, words in _FORMS.items() for gear in GEARS
}


def make_part(design: BevelDesign, name: str) -> Part:
    """Raises DesignError for a preform that cannot be filled."""
    pair = describe_pair(design)
    geometry, module = pair.geometry, pair.geometry.blank.outer_module
    if name == "pair":
        return Part(_mounted(design, geometry), (*_jamming(design), *pair.findings))
    gear, _, form = name.partition("-")
    index = GEARS.index(gear)
    body, findings = _gear(design, geometry, index), []
    if form == "tooth":
        body = body.one_tooth()
    elif form == "die":
        findings = Draft.of(body).findings(f"the finished {gear}")
        body = replace(body, form="die", contour=die_contour(geometry.teeth[index], module))
    elif form == "preform":
        forging = GearForging.of(design, geometry, index)
        body, findings = forging.body(), [*forging.balance_findings()]
        if not forging.is_filled:
            raise refusal(findings[0].text, f"allowance.{gear}.upper_allowance", f"allowance.{gear}.lower_allowance")
        findings += Draft.of(body).findings(f"the {gear}'s preform")
    return Part((replace(body, name=name),), (*findings, *pair.findings))


def _jamming(design: BevelDesign) -> list[Finding]:
    if design.mounting == Mounting():
        return []
    result = hertz_if_possible(without_deflection(design))
    backlash = result.backlash if result else None
    if backlash is None:
        return [
            Finding("danger", "With these mounting errors the contact leaves the flanks, and the solids may overlap.")
        ]
    text = (
        f"With these mounting errors the teeth jam, and the solids overlap: {-backlash:.3f} mm of backlash are lacking."
    )
    return [Finding("danger", text)] if backlash < -JAMMING else []


def _gear(design: BevelDesign, geometry: Geometry, index: int) -> ToothedBody:
    tooth, module = geometry.teeth[index], geometry.blank.outer_module
    return toothed_body(tooth, module, gear_contour(tooth, getattr(design.solids, tooth.name), module))


def _mounted(design: BevelDesign, geometry: Geometry) -> tuple[ToothedBody, ...]:
    """With the mounting errors, and with the backlash shared between both sides of a tooth."""
    errors, blank = design.mounting, geometry.blank
    shafts = mount_with(errors, geometry)
    play = design.gears.backlash / (blank.outer_module * geometry.wheel.count)
    turns = 0.0, play + errors.axis_offset / geometry.wheel_mean_radius
    return tuple(
        replace(_gear(design, geometry, index), pose=pose_of(**vars(shaft), turn=tooth.pitch_half_angle + turn))
        for index, (tooth, shaft, turn) in enumerate(zip(geometry.teeth, shafts, turns, strict=True))
    )
