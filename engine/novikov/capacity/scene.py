"""The sized Novikov pair in space, in mm. The pinion's axis is z, and the wheel lies along x."""

import math

import numpy as np

from engine.arrays import vector
from engine.contact.surfaces import Shaft
from engine.inputs.fields import GEARS
from engine.novikov.capacity.parts import gear_body
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.outline import mating_wheel_angle
from engine.results.scene import GearScene, PairScene, Track
from engine.solids.display import display_pitch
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
        GearScene(name, teeth[index], shafts[index], _sector(size, index, twists[index], 2 * half_width), turns[index])
        for index, name in enumerate(GEARS)
    )
    (radii, angles), at_contact = mesh.contact_turns()
    ends = np.array([half_width, -half_width])
    tracks = tuple(
        Track(turn - twists[0] * ends, vector(scale * radius * math.cos(angle), scale * radius * math.sin(angle), ends))
        for radius, angle, turn in zip(radii, angles, at_contact, strict=True)
    )
    return PairScene(gears, phases, tracks)


def _sector(size: SizedPair, index: int, twist: float, width: float) -> Surface:
    sections = 2 + math.ceil(width * abs(twist) / _TWIST_STEP)
    return display_pitch(gear_body(size, index, width), sections, active_rows=8, other_rows=3)
