"""One pair with the design's own errors: its two contact ellipses and the bands that they sweep. In mm and radians."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.novikov.tolerances.contact_ellipse import ContactEllipses, contact_ellipses
from engine.novikov.tolerances.design import ErrorInputs
from engine.novikov.tolerances.influence import ERRORS
from engine.novikov.tolerances.meshing import LINES, Errors, solve_contacts
from engine.novikov.tolerances.pair import HelicalPair

_ALONG_FACE = np.linspace(-0.5, 0.5, 9)
_AROUND = np.linspace(0.0, 2 * np.pi, 73)


def errors_of(inputs: ErrorInputs) -> Errors:
    errors = Errors(**{name: getattr(inputs, name) / 1000 for name in ERRORS})
    return replace(errors, wheel_runout=cmath.rect(errors.wheel_runout, math.radians(inputs.runout_phase)))


@dataclass(frozen=True)
class Specimen:
    """Arrays have the axes (runout, line, ...). The runout puts the gears farthest apart, at the mean, and nearest."""

    pair: HelicalPair
    tracks: ContactEllipses
    """With a last axis along the face."""
    instant: ContactEllipses
    """A head contact and a foot contact, either side of mid-face."""
    is_two_point: bool
    """Whether those two exist at the same time. If not, each is at mid-face."""

    @property
    def is_solved(self) -> bool:
        return bool(np.isfinite(self.tracks.half_angles).all() and np.isfinite(self.instant.half_angles).all())

    @property
    def is_on_arc(self) -> bool:
        """Whether all contact points lie on the active arcs. If not, there is edge contact and no result is valid."""
        return self.is_solved and bool(self.pair.arcs.holds(self.tracks.contacts.angles).all())

    @property
    def angle_range(self) -> tuple[float, float]:
        return float(self.tracks.contacts.angles.min()), float(self.tracks.contacts.angles.max())

    @property
    def margins(self) -> tuple[float, float]:
        """The least angle from a patch to the start of the arc, and to its tip end."""
        angles, half, arcs = self.tracks.contacts.angles, self.tracks.half_angles, self.pair.arcs
        return float((angles - half).min() - arcs.start_angle), float(arcs.tip_angle - (angles + half).max())

    @property
    def stand_off(self) -> float | None:
        """In µm along the normal, without load: the gap at the foot contact, or if negative at the head contact."""
        head, foot = self.instant.contacts.advance[1]
        return float(1000 * (head - foot) * self.pair.normal_lever) if self.is_two_point else None

    def height(self, angles: Array) -> Array:
        """Above the pitch line of the pinion's rack, for profile angles with the axes (runout, line, n)."""
        arcs, line = self.pair.arcs, LINES[:, None]
        height: Array = arcs.point(line, angles, arcs.radius(line))[1]
        return height

    def outlines(self) -> Array:
        """Of the `instant` ellipses on the pinion: z and height, shape (2, runout, line, n)."""
        patches, cos, sin = self.instant, np.cos(_AROUND), np.sin(_AROUND)
        steps, ellipse, gap = patches.angle_steps[0, ..., None], patches.ellipse, patches.gap
        length, width = (ellipse.half_length * gap.major[2])[..., None], (ellipse.half_width * gap.minor[2])[..., None]
        z = patches.contacts.tangency.point[2, ..., None] + length * cos + width * sin
        return np.array([z, self.height(patches.contacts.angles[0, ..., None] + steps[0] * cos + steps[1] * sin)])

    def bands(self) -> Array:
        """What the patches sweep on the pinion: z, and the heights of both borders, shape (3, runout, line, n)."""
        angles, half = self.tracks.contacts.angles[0], self.tracks.half_angles[0]
        return np.array(
            [self.tracks.contacts.tangency.point[2], self.height(angles - half), self.height(angles + half)]
        )


def mount_specimen(pair: HelicalPair, errors: Errors) -> Specimen:
    # At their extremes, the two runouts are a change of center distance.
    amplitude = (abs(errors.pinion_runout) + abs(errors.wheel_runout)) / 2 * np.array([1.0, 0.0, -1.0])[:, None, None]
    extremes = replace(errors, center_distance=errors.center_distance + amplitude, pinion_runout=0.0, wheel_runout=0.0)
    line = LINES[:, None]
    probe = solve_contacts(pair, extremes, line).tangency
    # A contact that moves along its arc also moves along the face.
    drift = np.where(probe.converged, probe.point[2], 0.0)
    tracks = solve_contacts(pair, extremes, line, pair.face_width * _ALONG_FACE - drift)
    spacing = math.remainder(pair.lead + drift[1, 0, 0] - drift[1, 1, 0], pair.axial_pitch)
    is_two_point = abs(spacing) <= pair.face_width
    places = LINES * spacing / 2 * is_two_point - drift[1, :, 0]
    instant = solve_contacts(pair, replace(extremes, center_distance=extremes.center_distance[..., 0]), LINES, places)
    return Specimen(pair, contact_ellipses(pair, tracks), contact_ellipses(pair, instant), is_two_point)
