"""The unloaded transmission error (GOST's kinematic error) of rigid teeth, and its spectrum.

    TE(φ1) = r2·max Δφ2, over the contacts that are inside the face at φ1

A contact's Δφ2 is smooth in its axial position and in the phases of the two runouts. The meshing equations are solved
on a small grid of those three, and interpolated for every sample of the cycle.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.novikov.tolerances.meshing import LINES, Errors, solve_contacts
from engine.novikov.tolerances.pair import HelicalPair

_NODES = np.array([-1.0, -0.5, 0.5, 1.0])
_PHASES = 9
_SAMPLES, _SAMPLES_OF_LONG_CYCLE, _LONG_CYCLE = 128, 64, 500
_HARMONICS = 6
# In µm, and as a share of the largest line.
_LEAST_AMPLITUDE, _LEAST_SHARE = 1e-3, 1e-3


@dataclass(frozen=True)
class KinematicError:
    """Transmission error in µm on the wheel's pitch circle; positive when the wheel leads.

    `turns` and `curve` have the shape (samples,); `orders` and `amplitudes` have (spectral lines,).
    """

    turns: Array
    """Revolutions of the pinion, over one revolution of the slowest gear that has runout."""
    curve: Array
    """NaN where no contact is inside the face."""
    mean: float | None
    peak_to_peak: float | None
    """Over the whole cycle, in which every tooth meets every tooth that it ever will."""
    orders: Array
    """Orders of the pinion's rotation, up to six times the mesh frequency. Very small lines are left out."""
    amplitudes: Array

    def amplitude(self, order: float) -> float | None:
        return None if self.mean is None else float(self.amplitudes[np.isclose(self.orders, order)].sum())


def kinematic_error(pair: HelicalPair, errors: Errors) -> KinematicError:
    (z1, z2), has_wheel_runout = pair.teeth, abs(errors.wheel_runout) > 0
    teeth = math.lcm(z1, z2) if has_wheel_runout else z1
    samples = _SAMPLES if teeth <= _LONG_CYCLE else _SAMPLES_OF_LONG_CYCLE
    cycle = _cycle(pair, errors, teeth, samples)
    shown = samples * max(z1, z2 * has_wheel_runout)
    turns, curve = np.arange(shown) / (samples * z1), cycle[:shown].copy()
    if np.isnan(cycle).any():
        return KinematicError(turns, curve, None, None, np.empty(0), np.empty(0))
    amplitudes = 2 * np.abs(np.fft.rfft(cycle)[1 : _HARMONICS * teeth + 1]) / len(cycle)
    kept = np.flatnonzero(amplitudes > max(_LEAST_AMPLITUDE, _LEAST_SHARE * amplitudes.max()))
    return KinematicError(
        turns, curve, float(cycle.mean()), float(np.ptp(cycle)), (kept + 1) * z1 / teeth, amplitudes[kept]
    )


def _cycle(pair: HelicalPair, errors: Errors, teeth: int, samples: int) -> Array:
    half, pitch, line = pair.face_width / 2, pair.axial_pitch, LINES[:, None, None]
    drift, grid = _solve_grid(pair, errors)
    counts = [count if size > 1 else 1 for count, size in zip(pair.teeth, grid.shape[2:], strict=True)]
    pinion_tooth, wheel_tooth = (np.arange(teeth) % count for count in counts)
    cycle = np.empty((teeth, samples))
    for sample, share in enumerate(np.arange(samples) / samples):
        pinion, wheel = (
            _trigonometric_weights((np.arange(count) + share) / count, size)
            for count, size in zip(counts, grid.shape[2:], strict=True)
        )
        *powers, near_end, far_end = pinion @ grid @ wheel.T
        place = line * pair.lead / 2 - share * pitch + drift
        # The effect is linear or convex along the face, so of each line's contacts an outermost one leads.
        outermost = np.array([near_end + (place - near_end) % pitch, far_end - (far_end - place) % pitch])
        x = outermost / half
        advance = powers[0] + x * (powers[1] + x * (powers[2] + x * powers[3]))
        leading = np.where(outermost[0] <= far_end, advance.max(0), -np.inf).max(0)
        cycle[:, sample] = leading[pinion_tooth, wheel_tooth]
    return np.where(np.isinf(cycle), np.nan, 1000 * pair.radii[1] * cycle).ravel()


def _solve_grid(pair: HelicalPair, errors: Errors) -> tuple[Array, Array]:
    """The mean drift of each line's contacts along the face, and an array (6, line, pinion phase, wheel phase).

    It holds Δφ2 as a cubic in the place over half the face, and the two places at which a contact leaves the face.
    """
    half, line = pair.face_width / 2, LINES[:, None, None]
    pinion, wheel = (
        np.exp(2j * np.pi * np.arange(_PHASES if abs(runout) else 1) / _PHASES)
        for runout in (errors.pinion_runout, errors.wheel_runout)
    )
    drift = solve_contacts(pair, replace(errors, pinion_runout=0.0, wheel_runout=0.0), line).tangency.point[2]
    turned = replace(
        errors, pinion_runout=errors.pinion_runout / pinion[:, None], wheel_runout=errors.wheel_runout * wheel
    )
    contacts = solve_contacts(pair, turned, line, half * _NODES[:, None, None, None] - drift)
    powers = np.tensordot(np.linalg.inv(np.vander(_NODES, increasing=True)), contacts.advance, 1)
    near, far = contacts.tangency.point[2, [0, -1]]
    ends = [half * (2 * (end - near) / (far - near) - 1) for end in (-half, half)]
    return drift, np.array([*powers, *ends])


def _trigonometric_weights(turns: Array, size: int) -> Array:
    """Interpolate an odd number of values that are spread evenly over a turn."""
    offsets = turns[:, None] - np.arange(size) / size
    weights: Array = np.cos(2 * np.pi * offsets[..., None] * np.arange(-(size // 2), size // 2 + 1)).mean(-1)
    return weights
