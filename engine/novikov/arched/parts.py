"""The solids of an arched pair. Here the wheel lies on +x, and angles run counterclockwise."""

from functools import partial

from engine.inputs.fields import GEARS
from engine.novikov.arched.design import ArchedDesign
from engine.novikov.arched.pair import ArchedPair
from engine.novikov.arched.result import analyze
from engine.novikov.solids import flank_strips, parallel_part
from engine.solids.body import Part, ToothedBody

# The root is fully round. A solid needs a land there, which this much of the fillet gives: 0.0001 modules shallower.
_ROOT_LAND = 0.02


def make_part(design: ArchedDesign, name: str) -> Part:
    result = analyze(design)
    return parallel_part(name, partial(gear_body, result.pair), sum(result.pair.radii), design.solids, result.findings)


def gear_body(pair: ArchedPair, index: int) -> ToothedBody:
    return ToothedBody(
        name=GEARS[index],
        count=pair.teeth[index],
        module=pair.module,
        strips=flank_strips(pair.profile.curves(pair.teeth[index], _ROOT_LAND), pair.module, pair.trace.width),
        contour=(),
        middle=lambda along: -pair.turn(index, pair.trace.width * (along - 0.5)),
        ridges=(0.5,) * (pair.trace.shape == "herringbone"),
    )
