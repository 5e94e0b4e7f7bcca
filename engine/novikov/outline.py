"""Transverse outlines of gears, from one flank.

A flank has the shape (2, n): radius and angle from the tooth's axis, from root to tip. Lengths keep the flank's unit,
and angles are in radians.
"""

import numpy as np

from engine.arrays import Array


def pitch_outline(flank: Array, teeth: int, land_points: int = 3) -> Array:
    """(2, n): radius and angle of one tooth, from the middle of one space up to the middle of the next."""
    shares = np.linspace(0.0, 1.0, land_points + 1)[:-1]
    (root, tip), (root_angle, tip_angle) = flank[:, [0, -1]]
    space = np.array([root + 0 * shares, np.pi / teeth + (root_angle - np.pi / teeth) * shares])
    land = np.array([tip + 0 * shares, tip_angle * (1 - shares)])
    half = np.concatenate([space, flank[:, :-1], land], axis=1)
    return np.concatenate([half * [[1], [-1]], [[tip], [0.0]], half[:, :0:-1]], axis=1)


def gear_outline(
    flank: Array, teeth: int, turn: float = 0.0, which: range | None = None, land_points: int = 3
) -> Array:
    """(2, n): x and y of all teeth, or of those numbered in `which`. Tooth 0 has its axis at the angle `turn`."""
    radius, angle = pitch_outline(flank, teeth, land_points)
    angles = turn + angle + 2 * np.pi / teeth * np.array(which or range(teeth))[:, None]
    return np.array([radius * np.cos(angles), radius * np.sin(angles)]).reshape(2, -1)


def mating_wheel_angle(teeth: tuple[int, int], pinion_turn: float) -> float:
    """The wheel's angle in mesh without backlash, with its center on the pinion's x axis."""
    return np.pi - (np.pi + pinion_turn * teeth[0]) / teeth[1]


def meshed_outlines(
    flanks: Array | list[Array],
    teeth: tuple[int, int],
    center_distance: float,
    turn: float = 0.0,
    which: range | None = None,
) -> tuple[Array, Array]:
    """x and y, each (2, n), of the pinion about the origin, rotated by `turn`, and of the wheel."""
    wheel = gear_outline(flanks[1], teeth[1], mating_wheel_angle(teeth, turn), which)
    return gear_outline(flanks[0], teeth[0], turn, which), wheel + np.array([[center_distance], [0.0]])
