"""The sized Novikov pair in space, in mm. The pinion's axis is z, and the wheel lies along x."""

import math

import numpy as np

from engine.arrays import Array, vector
from engine.contact.surfaces import Shaft
from engine.inputs.fields import GEARS
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.outline import mating_wheel_angle, twisted_sector
from engine.results.scene import GearScene, PairScene, Track
from engine.solids.patches import Surface

# A face of more axial pitches is drawn cut short, which keeps the browser responsive.
MOST_PITCHES = 12
_TWIST_STEP = math.radians(4)


def pair_scene(size: SizedPair) -> PairScene:
    mesh, teeth, scale = size.pair.mesh, size.pair.teeth, size.transverse_module
    half_width = min(size.width, MOST_PITCHES * size.axial_pitch) / 2
    # How far each section is turned, for each mm along the axis.
    twists = math.tan(size.pair.helix) / (scale * mesh.radii) * [1, -1]
    phases = np.array([-1.0, 1.0]) * math.pi / teeth[0]
    turns = phases, np.array([mating_wheel_angle(teeth, phase) for phase in phases])
    x, y, z = np.eye(3)[:, :, None]
    shafts = [Shaft(distance * x, x, y, z) for distance in (0.0, size.center_distance)]
    gears = tuple(
        GearScene(name, count, shaft, _sector(flank * [[scale], [1]], count, twist, half_width), turn)
        for name, count, shaft, flank, twist, turn in zip(
            GEARS, teeth, shafts, mesh.flanks(8), twists, turns, strict=True
        )
    )
    (radii, angles), at_contact = mesh.contact_turns()
    ends = np.array([half_width, -half_width])
    tracks = tuple(
        Track(turn - twists[0] * ends, vector(scale * radius * math.cos(angle), scale * radius * math.sin(angle), ends))
        for radius, angle, turn in zip(radii, angles, at_contact, strict=True)
    )
    return PairScene(gears, phases, tracks)


def _sector(flank: Array, teeth: int, twist: float, half_width: float) -> Surface:
    along = np.linspace(-half_width, half_width, 2 + math.ceil(2 * half_width * abs(twist) / _TWIST_STEP))
    return twisted_sector(flank, teeth, along, twist * along)
