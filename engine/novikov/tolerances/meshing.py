"""Tooth contact analysis of the generated flanks with errors (Munajed 1994, eq. 7).

    r1(θ1, v1, φ1) = r2(θ2, v2, φ2),   n1 ∥ n2

These five equations give θ1, v1, θ2, v2 and φ2 at each pinion angle φ1. Lengths are in mm, and angles in radians.

The origin is the pitch point at mid-face; z runs along the axes, and y from the pinion to the wheel. Line +1 is the
pinion's head on the wheel's foot, and line −1 the reverse.
"""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real, vector
from engine.contact.surfaces import Member, Shaft
from engine.contact.tangency import Tangency, solve_tangency
from engine.novikov.racks import RackArcs
from engine.novikov.tolerances.pair import HelicalPair

LINES = np.array([1.0, -1.0])


@dataclass(frozen=True)
class Errors:
    """In mm, each a number or an array of cases."""

    center_distance: Real = 0.0
    pinion_shift: Real = 0.0
    wheel_shift: Real = 0.0
    pinion_runout: Real = 0.0
    """Complex: twice the eccentricity, as x + iy in the gear's own frame."""
    wheel_runout: Real = 0.0
    non_parallelism: Real = 0.0
    skew: Real = 0.0
    helix: Real = 0.0
    profile: Real = 0.0


@dataclass(frozen=True)
class GeneratedFlank:
    """The helicoid that one arc of the rack leaves on a gear.

    u is the profile angle θ, and v runs along the rack's tooth; `line` times v is w, which turns the pinion's
    normal out of the metal on both arcs.
    """

    arcs: RackArcs
    line: Real
    radius: Real
    growth: Real
    lift: Real
    """The rack's shift along y."""
    helix: Real
    tooth_place: Real
    """The position of the rack's tooth along x."""
    rolling_radius: float
    """Negative for the wheel, whose axis is on the far side of the rack."""
    eccentricity: Real

    def jet(self, u: Array, v: Array) -> Array:
        """The point and its derivatives by u, v, uu, uv and vv, shape (6, 3, ...).

        The transverse point is the complex q, rotated by ψ; suffixes 1 and 2 are derivatives by θ.
        """
        cos_helix, sin_helix, w = np.cos(self.helix), np.sin(self.helix), self.line * v
        along, height = self.arcs.point(self.line, u, self.radius, self.growth)
        height, cot, csc2 = height + self.lift, 1 / np.tan(u), 1 / np.sin(u) ** 2
        size = self.line * (self.radius + self.growth)
        along1, height1 = -size * np.sin(u), size * np.cos(u)
        along2, height2 = -height1, along1
        # The point is cut when its normal passes through the pitch point.
        reach = cos_helix * height * cot
        reach1 = cos_helix * (height1 * cot - height * csc2)
        reach2 = cos_helix * (height2 * cot - 2 * height1 * csc2 + 2 * height * csc2 * cot)
        psi = (reach - along * cos_helix - w * sin_helix - self.tooth_place) / self.rolling_radius
        psi1, psi2 = ((r - a * cos_helix) / self.rolling_radius for r, a in ((reach1, along1), (reach2, along2)))
        twist = -1j * self.line * sin_helix / self.rolling_radius
        q, q1, q2 = reach + 1j * (height + self.rolling_radius), reach1 + 1j * height1, reach2 + 1j * height2
        slope = q1 + 1j * psi1 * q
        bend = q2 + 2j * psi1 * q1 + (1j * psi2 - psi1**2) * q
        plane = np.array([q, slope, twist * q, bend, twist * slope, twist**2 * q]) * np.exp(1j * psi)
        plane[0] += self.eccentricity
        jet = np.zeros((6, 3, *plane.shape[1:]))
        jet[:, 0], jet[:, 1] = plane.real, plane.imag
        jet[0, 2], jet[1, 2] = w * cos_helix - along * sin_helix, -along1 * sin_helix
        jet[2, 2], jet[3, 2] = self.line * cos_helix, -along2 * sin_helix
        return jet

    def safe_step(self, u: Array, v: Array) -> tuple[Real, Real]:
        return 0.1, self.arcs.module / np.sin(self.helix)


@dataclass(frozen=True)
class Contacts:
    """Solved contacts, in radians and shaped like the broadcast arguments. NaN where there is none."""

    tangency: Tangency
    line: Array
    angles: Array
    """θ on the pinion and on the wheel, shape (2, ...)."""
    advance: Array
    """Δφ2: the transmission error, positive when the wheel leads."""


def solve_contacts(pair: HelicalPair, errors: Errors, line: Real, place: Real = 0.0, phase: Real = 0.0) -> Contacts:
    """The contacts of the tooth that, without errors, touches on `line` at z = `place` with the pinion at 0.

    The pinion is then turned on by `phase`. All arguments broadcast against each other.
    """
    arcs, (r1, r2), width, helix = pair.arcs, pair.radii, pair.face_width, pair.helix
    zero = np.zeros(np.broadcast(line, place, phase, *vars(errors).values()).shape)
    line, phase = line + zero, phase + zero
    tooth_place = (line * pair.lead / 2 - place) * math.tan(helix)
    pinion = GeneratedFlank(
        arcs, line, arcs.radius(line), errors.profile * (line > 0), errors.pinion_shift,
        np.arctan(math.tan(helix) + errors.helix / width), tooth_place, r1, errors.pinion_runout / 2,
    )  # fmt: skip
    wheel = GeneratedFlank(
        arcs, line, arcs.radius(-line), 0.0, -errors.wheel_shift, helix, tooth_place, -r2, errors.wheel_runout / 2
    )
    z = place - r1 * phase / math.tan(helix)
    v = (line * z - arcs.contact_reach * math.sin(helix)) / math.cos(helix)
    ideal = phase * r1 / r2
    guess = np.array([arcs.contact_angle + zero, v, arcs.contact_angle + zero, v, ideal])
    tangency = solve_tangency(
        Member(pinion, _shaft(zero - r1, 0.0, 0.0)),
        Member(wheel, _shaft(zero + r2 + errors.center_distance, errors.non_parallelism / width, errors.skew / width)),
        -phase,
        guess,
    )
    unknowns = np.where(tangency.converged, tangency.unknowns, np.nan)
    return Contacts(tangency, line, unknowns[[0, 2]], unknowns[4] - ideal)


def _shaft(distance: Array, tilt: Real, skew: Real) -> Shaft:
    """An axis at y = `distance`, then turned about x by `tilt` and about y by `skew`."""
    tilt, skew = tilt + 0 * distance, skew + 0 * distance
    x = vector(np.cos(skew), 0.0, -np.sin(skew))
    y = vector(np.sin(tilt) * np.sin(skew), np.cos(tilt), np.sin(tilt) * np.cos(skew))
    axis = vector(np.cos(tilt) * np.sin(skew), -np.sin(tilt), np.cos(tilt) * np.cos(skew))
    return Shaft(distance * y, x, y, axis)
