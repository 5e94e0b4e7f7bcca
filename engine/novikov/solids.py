"""What the solids of all Novikov pairs share. A gear's axis is z, with mid-face at z = 0 and a tooth centered on +x."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.inputs.fields import GEARS
from engine.novikov.generation import Curve
from engine.novikov.outline import mating_wheel_angle
from engine.results.findings import Finding
from engine.solids.body import Part, Polar, Strip, ToothedBody, pose_of
from engine.solids.inputs import BoredPair, check_bore, wall_findings

PARTS = {"pair": "Pair, as mounted"} | {
    gear + form: gear.capitalize() + words for form, words in (("", ""), ("-tooth", ": one tooth")) for gear in GEARS
}


def flank_strips(curves: dict[str, Curve], scale: float, width: float, thinning: float = 0.0) -> tuple[Strip, ...]:
    """Flank surfaces from profile curves in units of `scale` mm, thinned by `thinning` radians on each side."""

    def strip(name: str, curve: Curve) -> Strip:
        def at(along: Real, up: Real) -> Polar:
            radius, half = curve(up)
            return scale * radius, width * (along - 0.5), half - thinning

        return Strip(at, name in ("foot", "head"), name)

    return tuple(strip(name, curve) for name, curve in curves.items())


def parallel_part(
    name: str, gear: Callable[[int], ToothedBody], center_distance: float, inputs: BoredPair, flags: Iterable[Finding]
) -> Part:
    """One of `PARTS`. `gear` gives the teeth of each gear, and the bore is added here. The wheel lies on +x."""
    own, _, form = name.partition("-")
    findings, bodies = [finding for finding in flags if finding.level == "danger"], []
    for index in (0, 1) if name == "pair" else (GEARS.index(own),):
        body, bore = gear(index), getattr(inputs, GEARS[index]).bore
        radius, half_width, _ = map(float, body.strips[0].at(np.array(1.0), np.array(0.0)))
        check_bore(bore, 2 * radius, body.module, GEARS[index])
        findings += wall_findings(bore, 2 * radius, body.module, GEARS[index])
        bodies.append(replace(body, contour=(((bore or 0) / 2, half_width), ((bore or 0) / 2, -half_width))))
    if name != "pair":
        return Part((replace(bodies[0].one_tooth() if form else bodies[0], name=name),), tuple(findings))
    x, y, z = np.eye(3)
    pose = pose_of(center_distance * x, x, y, z, mating_wheel_angle((bodies[0].count, bodies[1].count), 0.0))
    return Part((bodies[0], replace(bodies[1], pose=pose)), tuple(findings))
