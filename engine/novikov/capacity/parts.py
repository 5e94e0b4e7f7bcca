"""The solids of the sized Novikov pair."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from engine.arrays import Array, Real
from engine.errors import refusal
from engine.inputs import GEARS
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.geometry import Mesh
from engine.novikov.capacity.result import analyze
from engine.novikov.capacity.sizing import Size
from engine.novikov.solids import parallel_part
from engine.solids.body import Part, Polar, Strip, ToothedBody

# In modules: what the backlash must leave of a tip.
_LEAST_TIP = 0.01


def make_part(design: NovikovDesign, name: str) -> Part:
    """Raises DesignError for a bore that cuts the root, or a backlash that leaves no tip."""
    result = analyze(design)
    size = result.sizes.chosen
    gear = partial(_gear, size, design.solids.backlash)
    return parallel_part(name, gear, size.center_distance, design.solids, result.flags)


def _gear(size: Size, backlash: float, index: int) -> ToothedBody:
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
    return ToothedBody(
        GEARS[index],
        size.pair.teeth[index],
        size.module,
        strips,
        (),
        middle=lambda along: twist * width * (along - 0.5),
    )
