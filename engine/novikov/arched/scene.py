"""An arched pair for display. Here the wheel lies on +x, and angles run counterclockwise."""

import math

import numpy as np

from engine.arrays import vector
from engine.contact.surfaces import Shaft
from engine.inputs.fields import GEARS
from engine.novikov.arched.parts import gear_body
from engine.novikov.arched.result import ArchedResult
from engine.results.scene import GearScene, PairScene, Track
from engine.solids.display import display_pitch

_TWIST_STEP = math.radians(3)


def pair_scene(result: ArchedResult) -> PairScene:
    pair, (x, y, z) = result.pair, np.eye(3)[:, :, None]
    phases, gears = np.array([-1.0, 1.0]) * math.pi / pair.teeth[0], []
    for index, turns in enumerate((-phases, math.pi - pair.wheel_angle(phases))):
        halves = min(max(math.ceil(2 * pair.trace.rise / pair.radii[index] / _TWIST_STEP), 8), 60)
        sector = display_pitch(gear_body(pair, index), 2 * halves + 1, active_rows=5, other_rows=5)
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
