"""The solids of the sized Novikov pair."""

import math
from functools import partial

import numpy as np

from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS
from engine.novikov.capacity.analysis import size_design
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.solids import flank_strips, parallel_part
from engine.solids.body import Part, ToothedBody

# In modules: what the backlash must leave of a tip.
_LEAST_TIP = 0.01


def make_part(design: NovikovDesign, name: str) -> Part:
    """Raises DesignError for a bore that cuts the root, or a backlash that leaves no tip."""
    size, flags = size_design(design)
    gear = partial(_gear, size, design.solids.backlash)
    return parallel_part(name, gear, size.center_distance, design.solids, flags)


def _gear(size: SizedPair, backlash: float, index: int) -> ToothedBody:
    """The pinion is right-handed. Backlash turns each flank as a whole, which keeps it conjugate."""
    mesh, scale = size.pair.mesh, size.transverse_module
    curves, radius = mesh.curves(index), float(mesh.radii[index])
    thinning = backlash / (4 * scale * radius)
    tip_radius, tip_half = curves["head"](1.0)
    if 2 * tip_radius * (tip_half - thinning) < _LEAST_TIP:
        most = 4 * scale * radius * tip_half - 2 * scale * _LEAST_TIP
        text = f"The {GEARS[index]}'s teeth would be pointed: the backlash must be less than {most:.2f} mm."
        raise refusal(text, "solids.backlash", value=backlash)
    if (np.diff(curves["foot"](np.linspace(0.0, 1.0, 200))[0]) <= 0).any():
        raise refusal(
            f"This rack undercuts the {GEARS[index]}'s foot. Use more teeth.", "gears.teeth", "rack.foot_angle"
        )
    return gear_body(size, index, size.width, thinning)


def gear_body(size: SizedPair, index: int, width: float, thinning: float = 0.0) -> ToothedBody:
    """One gear's teeth, unchecked, over a `width` in mm. Each flank is turned inward by `thinning` radians."""
    mesh, scale = size.pair.mesh, size.transverse_module
    twist = (1 - 2 * index) * math.tan(size.pair.helix) / (scale * float(mesh.radii[index]))
    return ToothedBody(
        name=GEARS[index],
        count=size.pair.teeth[index],
        module=size.module,
        strips=flank_strips(mesh.curves(index), scale, width, thinning),
        contour=(),
        middle=lambda along: twist * width * (along - 0.5),
    )
