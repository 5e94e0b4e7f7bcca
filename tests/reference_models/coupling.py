"""A coupling's gaps by turning points in space, with none of the engine's closed forms."""

import numpy as np


def gap(design, radius, angle, z, phase, tilt):
    gears = design.gears
    pitch_radius, alpha = gears.module * gears.teeth / 2, np.radians(gears.pressure_angle)
    base = pitch_radius * np.cos(alpha)
    across = radius * np.exp(1j * (angle + phase))
    seen = (across.real + 1j * (across.imag * np.cos(tilt) - z * np.sin(tilt))) * np.exp(-1j * phase)
    own = np.arccos(np.minimum(base / np.abs(seen), 1))
    return base * (np.pi / (2 * gears.teeth) + np.tan(alpha) - alpha - np.tan(own) + own - np.angle(seen))


def least_gap(design, radius, angle, z, tilt):
    """Over a whole turn, for flat arrays of points. Both half turns are searched, each ever more finely."""
    least = []
    for start in (np.pi / 2, -np.pi / 2):
        best, reach = np.full(len(radius), start + np.pi / 2), np.pi / 2
        for _ in range(5):
            phases = best + reach * np.linspace(-1, 1, 41)[:, None]
            gaps = gap(design, radius, angle, z, phases, tilt)
            best, reach = phases[gaps.argmin(0), np.arange(len(radius))], reach / 15
        least.append(gaps.min(0))
    return np.min(least, 0)
