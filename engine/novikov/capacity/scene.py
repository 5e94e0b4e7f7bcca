"""The sized Novikov pair in space, in mm. The pinion's axis is z, and the wheel lies along x."""

import math
from dataclasses import replace

import numpy as np

from engine.arrays import Array, Indices, vector
from engine.contact.surfaces import Shaft
from engine.inputs.fields import GEARS
from engine.novikov.capacity.flank_field import FlankField, offset_flank, solver_order
from engine.novikov.capacity.parts import gear_body
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.outline import mating_wheel_angle
from engine.results.scene import GearScene, PairScene, Track
from engine.solids.display import display_pitch
from engine.solids.patches import Surface, grid_triangles

# A face of more axial pitches is drawn cut short, which keeps the browser responsive.
MOST_PITCHES = 12
_TWIST_STEP = math.radians(4)
PATTERN_LIFT = 0.012
"""How far the patches float over the faceted flank, in transverse modules."""


def pair_scene(size: SizedPair) -> PairScene:
    mesh, teeth, scale = size.pair.mesh, size.pair.teeth, size.transverse_module
    half_width, twists = _half_width(size), _twists(size)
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


def contact_scene(field: FlankField, phase: float = 0.0) -> PairScene:
    """The pair with the patches that its teeth carry at this angle of the pinion, in radians.

    They travel along the face, so a gear's `pattern` holds those of all its teeth in mesh and is not to be repeated.
    The cells without a pressure, on edges and in the middle, are its mark "edge".
    """
    scene, gears = pair_scene(field.size), []
    cells, pairs, axial, z = _cells_on_face(field, phase)
    counted, profiles = field.contact.counted[cells], field.flanks.profiles
    own_radii = profiles[0].radius_at(field.contact.spans[0].T[cells, :, None]) + 0 * z
    radii = own_radii, field.flanks.meet(own_radii, z).mate_radii
    for index, (gear, own) in enumerate(zip(scene.gears, solver_order(field.size), strict=True)):
        # The pinion's next tooth meets the wheel's previous one.
        middle = _twists(field.size)[index] * axial + (1 - 2 * index) * 2 * math.pi * pairs / gear.count
        flank = offset_flank(profiles[own], radii[own], PATTERN_LIFT)
        points = field.size.transverse_module * flank * np.exp(1j * middle)
        corners = vector(points.real, points.imag, axial)
        gears.append(
            replace(
                gear,
                pattern=_quads(corners[:, counted]) if counted.any() else None,
                pressure=np.repeat(field.pressure[cells][counted], 4) if counted.any() else None,
                marks={} if counted.all() else {"edge": _quads(corners[:, ~counted])},
            )
        )
    return replace(scene, gears=tuple(gears))


def _cells_on_face(field: FlankField, phase: float) -> tuple[Indices, Array, Array, Array]:
    """The endless tooth, cut every axial pitch and dealt to successive pairs of teeth.

    Gives each piece's cell, (n,); the number of its pair, (n, 1, 1); and its two ends, (n, 1, 2), in mm on the face
    and in modules on the endless tooth.
    """
    size, contact = field.size, field.contact
    half_width, twist, pitch = _half_width(size), _twists(size)[0], 2 * math.pi / size.pair.teeth[0]
    angles = field.pinion_angle_at(contact.z[:, None] + contact.cell_length * np.array([-0.5, 0.5])) - phase
    reach = twist * half_width
    pairs = np.arange(math.floor((angles.min() - reach) / pitch), (angles.max() + reach) / pitch)
    axial = np.clip((angles - pitch * pairs[:, None, None]) / twist, -half_width, half_width)
    which, cells = np.nonzero(axial[..., 0] != axial[..., 1])
    pairs, axial = pairs[which, None, None], axial[which, cells, None]
    return cells, pairs, axial, field.z_at(phase + pitch * pairs + twist * axial)


def _quads(corners: Array) -> Surface:
    """From (3, cells, 2, 2). Cells share no vertices, so that each has one color."""
    return Surface(corners.reshape(3, -1), grid_triangles(np.arange(corners[0].size).reshape(corners.shape[1:])))


def _half_width(size: SizedPair) -> float:
    return min(size.width, MOST_PITCHES * size.axial_pitch) / 2


def _twists(size: SizedPair) -> Array:
    """How far each gear's section is turned, for each mm along the axis."""
    return np.asarray(math.tan(size.pair.helix) / (size.transverse_module * size.pair.mesh.radii) * [1, -1])


def _sector(size: SizedPair, index: int, twist: float, width: float) -> Surface:
    sections = 2 + math.ceil(width * abs(twist) / _TWIST_STEP)
    return display_pitch(gear_body(size, index, width), sections, active_rows=8, other_rows=3)
