"""ISO 6336 for a spur pair without shift, with its circular fillet. Nothing here comes from the engine."""

import numpy as np
from scipy.optimize import brentq

ALPHA = np.radians(20)


def single_stiffness(z1, z2):
    """The theoretical c′ of ISO 6336-1, in N/(mm µm), for solid steel gears at 300 N/mm."""
    return 1 / (0.04723 + 0.15551 / z1 + 0.25791 / z2)


def _half_angle(z, radius):
    angle = np.arccos(min(z / 2 * np.cos(ALPHA) / radius, 1))
    return np.pi / (2 * z) + np.tan(ALPHA) - ALPHA - np.tan(angle) + angle


def root_factor(z, mate, fillet, dedendum=1.2):
    """Y_F Y_S of ISO 6336-3, method B: the 30° tangent, loaded at the outer end of single contact. In modules."""
    base = z / 2 * np.cos(ALPHA)
    mate_reach = np.sqrt((mate / 2 + 1) ** 2 - (mate / 2 * np.cos(ALPHA)) ** 2)
    loaded = np.hypot(base, (z + mate) / 2 * np.sin(ALPHA) - mate_reach + np.pi * np.cos(ALPHA))
    load_angle = np.arccos(base / loaded) - _half_angle(z, loaded)

    def side(radius):
        return radius * np.array([np.sin(_half_angle(z, radius)), np.cos(_half_angle(z, radius))])

    root = z / 2 - dedendum
    flank = np.array([side(radius) for radius in np.linspace(root, z / 2, 4000)])

    def center(angle):
        return (root + fillet) * np.array([np.sin(angle), np.cos(angle)])

    beside = _half_angle(z, root + fillet)
    angle = brentq(lambda a: np.hypot(*(flank - center(a)).T).min() - fillet, beside, beside + 4 * fillet / root)
    x, y = center(angle) - fillet * np.array([np.cos(np.pi / 6), np.sin(np.pi / 6)])
    chord, arm = 2 * x, base / np.cos(load_angle) - y
    form = 6 * arm * np.cos(load_angle) / (chord**2 * np.cos(ALPHA))
    ratio = chord / arm
    return form * (1.2 + 0.13 * ratio) * (chord / (2 * fillet)) ** (1 / (1.21 + 2.3 / ratio))
