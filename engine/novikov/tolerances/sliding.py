"""Sliding, rolling and spin at a contact. Each array is shaped like the contacts."""

import numpy as np

from engine.arrays import Array, dot, norm
from engine.novikov.tolerances.contact_ellipse import ContactEllipses
from engine.novikov.tolerances.pair import HelicalPair


def local_kinematics(pair: HelicalPair, patches: ContactEllipses) -> dict[str, Array]:
    """Speeds are in pitch-line speeds, spin and roll in the pinion's angular speed, and the angle in degrees.

    Each array has the shape of the contacts.
    """
    tangency = patches.contacts.tangency
    pinion, wheel = tangency.surface_velocities()
    sliding, total = norm(pinion - wheel), pinion + wheel
    turning, axial = 1 + pair.teeth[0] / pair.teeth[1], np.abs(tangency.normal[2])
    return {
        "sliding": sliding / pair.radii[0],
        "sum_velocity": norm(total) / pair.radii[0],
        "pinion_specific_sliding": sliding / norm(pinion),
        "wheel_specific_sliding": sliding / norm(wheel),
        "spin": turning * axial,
        "roll": turning * np.sqrt(1 - axial**2),
        "wedge_angle": np.degrees(np.arctan2(*(np.abs(dot(total, a)) for a in (patches.gap.minor, patches.gap.major)))),
    }
