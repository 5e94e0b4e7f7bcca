"""The solids of the sized Novikov pair. A gear's axis is z, and mid-face is at z = 0, with a tooth centered on +x."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.arrays import Array, Real
from engine.errors import refusal
from engine.inputs import GEARS
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.geometry import Mesh
from engine.novikov.capacity.result import analyze
from engine.novikov.capacity.sizing import Size
from engine.novikov.outline import wheel_turn
from engine.solids.body import Part, Polar, Strip, ToothedBody, pose_of
from engine.solids.inputs import check_bore, wall_findings

PARTS = {"pair": "Pair, as mounted"} | {
    gear + form: gear.capitalize() + words for form, words in (("", ""), ("-tooth", ": one tooth")) for gear in GEARS
}
# In modules: what the backlash must leave of a tip.
_LEAST_TIP = 0.01


def make_part(design: NovikovDesign, name: str) -> Part:
    """Raises DesignError for a bore that cuts the root, or a backlash that leaves no tip."""
    result = analyze(design)
    size, (gear, _, form) = result.sizes.chosen, name.partition("-")
    findings, bodies = [finding for finding in result.flags if finding.level == "danger"], []
    for index in (0, 1) if name == "pair" else (GEARS.index(gear),):
        bore = getattr(design.solids, GEARS[index]).bore
        wall = bore, 2 * float(size.pair.mesh.root_radii[index]) * size.transverse_module, size.module, GEARS[index]
        check_bore(*wall)
        findings += wall_findings(*wall)
        bodies.append(_gear(size, index, bore or 0.0, design.solids.backlash))
    if name != "pair":
        return Part((replace(bodies[0].one_tooth() if form else bodies[0], name=name),), tuple(findings))
    x, y, z = np.eye(3)
    pose = pose_of(size.center_distance * x, x, y, z, wheel_turn(size.pair.teeth, 0.0))
    return Part((bodies[0], replace(bodies[1], pose=pose)), tuple(findings))


def _gear(size: Size, index: int, bore: float, backlash: float) -> ToothedBody:
    """The pinion is right-handed. Backlash turns each flank as a whole, which keeps it conjugate."""
    both, scale, width = size.pair.mesh, size.transverse_module, size.width
    mesh = Mesh(both.rack, both.teeth[index], both.working_angle, both.center_distance, both.thinning[index])
    start, end, radius = float(both.head_start[index]), float(both.head_end[index]), float(mesh.radii)
    thinning, twist = backlash / (4 * scale * radius), (1 - 2 * index) * math.tan(size.pair.helix) / (scale * radius)

    def involute(up: Real) -> Array:
        radii = radius + (mesh.head(start)[0] - radius) * up
        return np.array([radii, mesh.involute_angle(radii)])

    def strip(curve: Callable[[Real], Array], name: str) -> Strip:
        def at(along: Real, up: Real) -> Polar:
            radii, half = curve(up)
            return scale * radii, width * (along - 0.5), half - thinning

        return Strip(at, name != "involute", name)

    tip_radius, tip_half = mesh.head(end)
    if 2 * tip_radius * (tip_half - thinning) < _LEAST_TIP:
        most = 4 * scale * radius * tip_half - 2 * scale * _LEAST_TIP
        text = f"The {GEARS[index]}'s teeth would be pointed: the backlash must be less than {most:.2f} mm."
        raise refusal(text, "solids.backlash", value=backlash)
    strips = (
        strip(lambda up: mesh.foot(np.pi / 2 + (mesh.rack.foot_angle - np.pi / 2) * up), "foot"),
        strip(involute, "involute"),
        strip(lambda up: mesh.head(start + (end - start) * up), "head"),
    )
    if (np.diff(strips[0].at(0.0, np.linspace(0.0, 1.0, 200))[0]) <= 0).any():
        raise refusal(
            f"This rack undercuts the {GEARS[index]}'s foot. Use more teeth.", "gears.teeth", "rack.foot_angle"
        )
    contour = (bore / 2, width / 2), (bore / 2, -width / 2)
    return ToothedBody(
        GEARS[index],
        size.pair.teeth[index],
        size.module,
        strips,
        contour,
        middle=lambda along: twist * width * (along - 0.5),
    )
