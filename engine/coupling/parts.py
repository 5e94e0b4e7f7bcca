"""Hub and sleeve as solids. The axis is z, with mid-face at z = 0, and a hub tooth is centered on +x."""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.coupling.design import CouplingDesign
from engine.coupling.hub import Hub
from engine.coupling.paper_flank import paper_sections
from engine.coupling.result import CouplingResult, analyze
from engine.inputs.errors import refusal
from engine.solids.body import Part, Polar, Strip, ToothedBody, pose_of
from engine.solids.inputs import wall_findings

PARTS = {
    "pair": "Hub in its sleeve, tilted",
    "hub": "Hub",
    "sleeve": "Sleeve",
    "hub-tooth": "Hub: one tooth",
    "sleeve-tooth": "Sleeve: one tooth",
}
# In modules.
_LEAST_FOOT = 0.05
_CLEAR = 0.75


def make_part(design: CouplingDesign, name: str) -> Part:
    return analyzed_part(analyze(design), name)


def analyzed_part(result: CouplingResult, name: str) -> Part:
    hub, bore, (member, _, form) = result.hub, result.design.solids.hub.bore, name.partition("-")
    findings = [finding for finding in result.findings if finding.level != "good"]
    findings += wall_findings(bore, 2 * float(hub.root_radius(hub.width / 2)), hub.sleeve.module, "hub")
    if name != "pair":
        body = _hub(hub, bore or 0.0) if member == "hub" else _sleeve(result)
        return Part((replace(body.one_tooth() if form else body, name=name),), tuple(findings))
    (x, y, z), turn, cos, sin = np.eye(3), float(result.loading.phases[0]), math.cos(hub.tilt), math.sin(hub.tilt)
    poses = pose_of(0 * x, x, cos * y + sin * z, cos * z - sin * y, turn), pose_of(0 * x, x, y, z, turn)
    bodies = _hub(hub, bore or 0.0), _sleeve(result)
    return Part(tuple(replace(body, pose=pose) for body, pose in zip(bodies, poses, strict=True)), tuple(findings))


def _hub(hub: Hub, bore: float) -> ToothedBody:
    """Where the flank's curve ends above the root, it runs on as a meridian."""
    sleeve, module, tilt = hub.sleeve, hub.sleeve.module, hub.design_tilt
    ends = {
        # It is singular where the roll length falls to z sin ω, so the solid leaves it a little above that.
        "envelope": math.hypot(sleeve.base_radius / math.cos(tilt), _CLEAR * hub.width * math.sin(tilt)),
        "paper": float(paper_sections(sleeve, hub.design_tilt, hub.places).base_radius.max()),
        "crown": sleeve.base_radius,
    }
    has_foot = ends[hub.flank] > hub.root_radius(hub.width / 2)
    knee = max(ends[hub.flank], float(hub.root_radius(0.0)) + _LEAST_FOOT * module)

    def foot(along: Real, up: Real) -> Polar:
        z = hub.width * (along - 0.5)
        return hub.root_radius(z) + (knee - hub.root_radius(z)) * up, z, hub.half_angle(knee, z)

    def flank(along: Real, up: Real) -> Polar:
        z = hub.width * (along - 0.5)
        start = knee if has_foot else hub.root_radius(z)
        radius = start + (hub.tip_radius(z) - start) * up
        return radius, z, hub.half_angle(radius, z)

    strips = (Strip(foot, False, "foot"),) * bool(has_foot) + (Strip(flank, True, "flank"),)
    if strips[0].at(np.linspace(0.0, 1.0, 41), 0.0)[2].max() >= math.pi / sleeve.teeth:
        text = (
            "The hub's teeth would run together at the root. Thicken the sleeve's teeth, or lower the pressure angle."
        )
        raise refusal(text, "gears.sleeve_thickness", "gears.pressure_angle")
    if knee > hub.tip_radius(hub.width / 2) - _LEAST_FOOT * module:
        raise refusal("The hub has no flank left at its ends. Narrow the face, or use more teeth.", "gears.face_width")
    contour = (bore / 2, hub.width / 2), (bore / 2, -hub.width / 2)
    # The root has an edge at mid-face even where the flank has none.
    return ToothedBody("hub", sleeve.teeth, module, strips, contour, ridges=(0.5,))


def _sleeve(result: CouplingResult) -> ToothedBody:
    sleeve, width, outside = result.hub.sleeve, result.sleeve_width, result.sleeve_diameter / 2
    root, half_pitch = sleeve.root_radius, math.pi / sleeve.teeth

    def flank(along: Real, up: Real) -> Polar:
        radius = root + (sleeve.tip_radius - root) * up
        return radius, width * (along - 0.5), half_pitch - sleeve.space(radius)

    contour = (outside, width / 2), (outside, -width / 2)
    strips = (Strip(flank, True, "flank"),)
    return ToothedBody(
        "sleeve", sleeve.teeth, sleeve.module, strips, contour, middle=lambda along: 0 * along + half_pitch
    )
