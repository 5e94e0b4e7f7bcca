"""The Hertz ellipse on the arcs, and the admissible zone of error sums Σ for which it stays on them.

    θ_min ≤ V(Σ) − Δθ(Σ),   V(Σ) + Δθ(Σ) ≤ θ_tip

V is the contact's profile angle and Δθ the ellipse's half height, in radians. Σ is in µm, lengths are in mm, and
pressures in MPa.
"""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, Real, cross, dot
from engine.contact.curvature import Gap, relative_curvature
from engine.contact.hertz import Ellipse, hertz_ellipse
from engine.novikov.tolerances.meshing import LINES, Contacts, Errors, solve_contacts
from engine.novikov.tolerances.pair import HelicalPair

Zone = tuple[float, float]
_TRIALS = np.linspace(0.0, 1.0, 25)


@dataclass(frozen=True)
class ContactEllipses:
    contacts: Contacts
    gap: Gap
    ellipse: Ellipse
    angle_steps: Array
    """How far θ changes over each semi-axis, shape (2 flanks, 2 axes, ...)."""

    @property
    def half_angles(self) -> Array:
        """Δθ: the half height as a profile angle, shape (2 flanks, ...)."""
        return np.hypot(self.angle_steps[:, 0], self.angle_steps[:, 1])


def contact_ellipses(pair: HelicalPair, contacts: Contacts) -> ContactEllipses:
    """Under the pair's normal force, shaped like the contacts. NaN where the flanks do not touch in a point."""
    tangency = contacts.tangency
    with np.errstate(all="ignore"):
        gap = relative_curvature(tangency)
        flat, steep = np.where(tangency.converged & (gap.flat > 0), [gap.flat, gap.steep], np.nan)
        ellipse = hertz_ellipse(flat, steep, pair.force, pair.modulus)
        steps = []
        for jet in (tangency.first_jet, tangency.second_jet):
            across = cross(jet[2], tangency.normal)
            gradient = across / dot(across, jet[1])
            steps.append(
                [ellipse.half_length * dot(gradient, gap.major), ellipse.half_width * dot(gradient, gap.minor)]
            )
    return ContactEllipses(contacts, replace(gap, flat=flat, steep=steep), ellipse, np.array(steps))


def ellipses_at(pair: HelicalPair, error_sum: Real) -> ContactEllipses:
    """With the sum, in µm, shared by the two rack shifts. The two lines are a new last axis."""
    shift = np.asarray(error_sum, dtype=float)[..., None] / 2000
    return contact_ellipses(pair, solve_contacts(pair, Errors(pinion_shift=shift, wheel_shift=shift), LINES))


def half_angle(pair: HelicalPair, error_sum: Real) -> Array:
    """Δθ, shaped like the error sums: the largest over both flanks and both lines."""
    largest: Array = ellipses_at(pair, error_sum).half_angles.max(axis=(0, -1))
    return largest


def admissible_zone(pair: HelicalPair) -> Zone | None:
    """L_lo and L_hi in µm, where the patch first reaches an end of the arc. None if it overruns without errors."""
    arcs, sides = pair.arcs, np.arange(2)
    inner, outer = np.full(2, arcs.contact_angle), np.array([arcs.start_angle, arcs.tip_angle])
    for _ in range(2):
        angles = inner[:, None] + (outer - inner)[:, None] * _TRIALS
        room = np.minimum(angles - arcs.start_angle, arcs.tip_angle - angles)
        room = np.nan_to_num(room - half_angle(pair, pair.rack.sum_at(angles)), nan=-np.inf)
        if (room[:, 0] <= 0).any():
            return None
        first_out = (room <= 0).argmax(1)
        inner, outer = angles[sides, first_out - 1], angles[sides, first_out]
    before, after = room[sides, first_out - 1], room[sides, first_out]
    low, high = pair.rack.sum_at(inner + (outer - inner) * before / (before - after))
    return float(low), float(high)
