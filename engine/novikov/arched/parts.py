"""An arched pair in space: its solids, and its scene. Here the wheel lies on +x, and angles run counterclockwise."""

import math
from functools import partial

import numpy as np

from engine.arrays import vector
from engine.contact.surfaces import Shaft
from engine.inputs import GEARS
from engine.novikov.arched.design import ArchedDesign
from engine.novikov.arched.pair import ArchedPair
from engine.novikov.arched.result import ArchedResult, analyze
from engine.novikov.outline import twisted_sector
from engine.novikov.solids import flank_strips, parallel_part
from engine.scene import GearScene, PairScene, Track
from engine.solids.body import Part, ToothedBody

# The root is fully round. A solid needs a land there, which this much of the fillet gives: 0.0001 modules shallower.
_ROOT_LAND = 0.02
_TWIST_STEP = math.radians(3)


def make_part(design: ArchedDesign, name: str) -> Part:
    result = analyze(design)
    return parallel_part(name, partial(_gear, result.pair), sum(result.pair.radii), design.solids, result.findings)


def _gear(pair: ArchedPair, index: int) -> ToothedBody:
    return ToothedBody(
        name=GEARS[index],
        count=pair.teeth[index],
        module=pair.module,
        strips=flank_strips(pair.profile.curves(pair.teeth[index], _ROOT_LAND), pair.module, pair.trace.width),
        contour=(),
        middle=lambda along: -pair.turn(index, pair.trace.width * (along - 0.5)),
        ridges=(0.5,) * (pair.trace.shape == "herringbone"),
    )


def pair_scene(result: ArchedResult) -> PairScene:
    pair, (x, y, z) = result.pair, np.eye(3)[:, :, None]
    phases, gears = np.array([-1.0, 1.0]) * math.pi / pair.teeth[0], []
    for index, turns in enumerate((-phases, math.pi - pair.wheel_angle(phases))):
        halves = min(max(math.ceil(2 * pair.trace.rise / pair.radii[index] / _TWIST_STEP), 8), 60)
        along = np.linspace(-0.5, 0.5, 2 * halves + 1) * pair.trace.width
        sector = twisted_sector(pair.flank(index, 4), pair.teeth[index], along, -pair.turn(index, along))
        gears.append(
            GearScene(GEARS[index], pair.teeth[index], Shaft(index * sum(pair.radii) * x, x, y, z), sector, turns)
        )
    tracks = []
    for path in result.running.paths:
        order = np.argsort(path.phase)[np.linspace(0, len(path.phase) - 1, 60).astype(int)]
        across, up, along = path.point[:, order]
        tracks += [
            Track(path.phase[order], vector(up, -across, side * along)) for side in (1, -1)[: 1 + pair.trace.has_twins]
        ]
    return PairScene(tuple(gears), phases, tuple(tracks))
