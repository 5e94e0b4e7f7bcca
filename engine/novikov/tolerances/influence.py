"""Influence coefficients ∂θ1/∂e and ∂Δφ2/∂e of each error e, by central differences of the meshing equations.

    ∂f/∂e ≈ (f(+h) − f(−h))/2h,   h = 1 µm

θ1 is the contact's profile angle on the pinion, and Δφ2 the transmission error. Coefficients are in rad/mm.
"""

import math
from dataclasses import dataclass, fields

import numpy as np

from engine.arrays import Array, Real
from engine.novikov.racks import BasicRack
from engine.novikov.tolerances.meshing import LINES, Errors, solve_contacts
from engine.novikov.tolerances.pair import HelicalPair

ERRORS = tuple(field.name for field in fields(Errors))
_STEP = 0.001
_PHASE_STEP = 0.01
_INVOLUTE_ANGLE = math.radians(20)


@dataclass(frozen=True)
class Influence:
    """The coefficients of one error, in rad/mm. Peaks are over both lines, the face and the phase of a runout."""

    position: float
    """On θ1, at mid-face; for an error whose effect changes along the face, half that change."""
    position_peak: float
    wheel_angle: float
    """The peak on Δφ2."""
    ratio: float
    """The peak on dΔφ2/dφ1."""
    acceleration: float
    two_point: float | None
    """D: the peak on the difference in Δφ2 between a head and a foot contact. None if they never coexist."""


def influences(pair: HelicalPair) -> dict[str, Influence]:
    """The coefficients of each error in `ERRORS`."""
    half = pair.face_width / 2
    phases = _PHASE_STEP * np.array([-1.0, 0.0, 1.0])
    angle, advance = _derivatives(pair, LINES[:, None, None], half * np.array([[-1.0], [0.0], [1.0]]), phases)
    angle = angle[..., 1]
    before, now, after = np.moveaxis(advance, -1, 0)
    middle = np.abs(angle[:, :, 1]).max(1) * np.where(_is_runout(), 1, np.sign(angle[:, 0, 1].real))
    change = np.abs(angle[:, :, 2] - angle[:, :, 0]).max(1) / 2
    is_tilt = np.isin(ERRORS, ("non_parallelism", "skew", "helix"))
    columns = [
        np.where(is_tilt, change, middle),
        *map(_peak, (angle, now, (after - before) / (2 * _PHASE_STEP), (after - 2 * now + before) / _PHASE_STEP**2)),
    ]
    two_point = _two_point(pair)
    return {
        name: Influence(*values) for name, *values in zip(ERRORS, *np.array(columns).tolist(), two_point, strict=True)
    }


def _is_runout() -> Real:
    return np.array([name.endswith("runout") for name in ERRORS])


def _derivatives(pair: HelicalPair, line: Real, place: Real, phase: Real) -> tuple[Real, Real]:
    """The derivatives of θ1 and Δφ2, with a first axis over the errors.

    For a runout they are complex, from two eccentricities at right angles: the modulus is the peak over its phase.
    """
    runouts = np.flatnonzero(_is_runout())
    steps = np.concatenate([np.eye(len(ERRORS)), 1j * np.eye(len(ERRORS))[runouts]]) * _STEP
    cases = np.array([steps, -steps]).reshape(2, *steps.shape, *[1] * np.broadcast(line, place, phase).ndim)
    errors = Errors(*(cases[:, :, n] if n in runouts else cases[:, :, n].real for n in range(len(ERRORS))))
    contacts = solve_contacts(pair, errors, line, place, phase)

    def slope(values: Array) -> Real:
        slopes = (values[0] - values[1]) / (2 * _STEP) + 0j
        slopes[runouts] += 1j * slopes[len(ERRORS) :]
        return slopes[: len(ERRORS)]

    return slope(contacts.angles[0]), slope(contacts.advance)


def _peak(values: Real) -> Array:
    peak: Array = np.abs(values).reshape(len(ERRORS), -1).max(1)
    return peak


def _two_point(pair: HelicalPair) -> list[float | None]:
    """The effects are linear along the face, so the peak is at an extreme spacing, with one contact at an end."""
    if not pair.spacings:
        return [None] * len(ERRORS)
    spacing = np.array([pair.spacings[0], pair.spacings[-1]])
    middle = (pair.face_width - np.abs(spacing)) / 2 * np.array([[-1.0], [1.0]])
    line = LINES[:, None, None]
    advance = _derivatives(pair, line, middle + line * spacing / 2, 0.0)[1]
    return list(_peak(advance[:, 0] - advance[:, 1]).tolist())


def closed_form_positions(rack: BasicRack) -> dict[str, float]:
    """∂θ1/∂e to first order: each error's weight in the error sum, times κ. It needs only α and the mismatch."""
    shares = dict.fromkeys(ERRORS, 0.5) | {"center_distance": -1.0, "pinion_shift": 1.0, "wheel_shift": 1.0}
    shares |= {"skew": 0.0, "helix": 0.0, "profile": math.sin(rack.contact_angle)}
    return {name: share * rack.sensitivity for name, share in shares.items()}


def closed_form_wheel_angles(wheel_radius: float, angle: float, helix: float) -> dict[str, float]:
    """Peak Δφ2 per mm, to first order, for any gearing whose normal has this pressure angle and helix angle."""
    normal = 1 / (wheel_radius * math.cos(angle) * math.cos(helix))
    radial, runout = normal * math.sin(angle), normal / 2 * math.sqrt(1 - (math.cos(angle) * math.sin(helix)) ** 2)
    lead = 1 / (2 * wheel_radius)
    return dict(zip(ERRORS, (radial, radial, radial, runout, runout, radial / 2, lead, lead, normal), strict=True))


def dynamic_criterion(pair: HelicalPair, sizes: dict[str, float] | None = None) -> float:
    """G: the spur involute pair's sum of peak effects over this pair's, with the errors of these sizes or all equal.

    Both sums are first-order, so that like is compared with like. It is rigid geometry, and says nothing of noise.
    """
    involute = closed_form_wheel_angles(pair.rack.module * pair.teeth[1] / 2, _INVOLUTE_ANGLE, 0.0)
    novikov = closed_form_wheel_angles(pair.radii[1], pair.rack.contact_angle, pair.helix)
    # The paper's seven errors hold one runout, and one rack shift for the hob's runout.
    weights = {name: sizes[name] if sizes else 1.0 for name in ERRORS if not name.startswith("pinion")}
    return sum(involute[name] * size for name, size in weights.items()) / sum(
        novikov[name] * size for name, size in weights.items()
    )
