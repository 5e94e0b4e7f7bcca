"""The pressure and the wear on the flanks of the sized pair, in mm, µm and MPa.

A place on a flank is its arc length from the lower end of the foot, in the transverse section.
"""

from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.inputs.fields import GEARS
from engine.novikov.capacity.design import HELIX_RANGE, NovikovDesign
from engine.novikov.capacity.elastic import CURVE_DEPTHS, elastic_flanks, refusing, running_in_states
from engine.novikov.capacity.result import NovikovResult
from engine.novikov.capacity.sized_contact import sized_contact
from engine.novikov.capacity.sizing import SizedPair
from engine.novikov.elastic.analysis import FlankContact
from engine.novikov.elastic.flanks import HelicalFlanks, Profile

_OUTLINE_POINTS = 200


def solver_order(size: SizedPair) -> tuple[int, int]:
    """The solver's index of the pinion and of the wheel. It counts the smaller gear first."""
    return (0, 1) if size.pair.teeth[0] <= size.pair.teeth[1] else (1, 0)


def sized_helix_design(result: NovikovResult) -> NovikovDesign:
    """The design that runs in as the sized pair does: a typed center distance gives that another helix angle."""
    design, size = result.design, result.sizes.chosen
    if design.sizing.center_distance is None:
        return design
    gears = design.gears.model_copy(update={"helix_angle": float(np.clip(size.helix_angle, *HELIX_RANGE))})
    return design.model_copy(update={"gears": gears})


def own_state(result: NovikovResult) -> FlankContact | None:
    """The sized pair's wear at the design's depth, or None if the result has none. Raises DesignError."""
    if result.computed is None or result.design.sizing.center_distance is None:
        return result.computed.state if result.computed else None
    running_in = result.running_in
    return running_in_states(result.sizes.chosen.pair, result.stresses.contact, running_in.law, [running_in.depth])[-1]


def deepest_wear(result: NovikovResult) -> float:
    """Where the running-in curves end, in transverse modules."""
    return max(CURVE_DEPTHS[-1], result.running_in.depth)


def micrometers(size: SizedPair, modules: float) -> float:
    return 1000 * size.transverse_module * modules


@dataclass(frozen=True)
class FlankField:
    """The loaded cells of one endless tooth of the smaller gear, under the sized pair's torque."""

    size: SizedPair
    flanks: HelicalFlanks
    contact: FlankContact

    @classmethod
    def of(cls, size: SizedPair, state: FlankContact | None, center_error: float = 0.0) -> "FlankField":
        """As cut or with the wear of a `state`, and mounted `center_error` µm wider. Raises DesignError."""
        return cls(size, *sized_contact(size, state, center_error / 1000))

    @property
    def gear(self) -> str:
        return GEARS[solver_order(self.size)[0]]

    @property
    def peak(self) -> float | None:
        """None if only edges and the middle carry."""
        return self.contact.peak or None

    @property
    def pressure(self) -> Array:
        """(cells,): NaN on edges and in the middle, where it depends on the grid."""
        return np.where(self.contact.counted, self.contact.pressure, np.nan)

    @property
    def joints(self) -> Array:
        """(4,): where the foot, the middle and the head start, and the tip."""
        return self.size.transverse_module * self.flanks.profiles[0].joints

    @property
    def across(self) -> Array:
        """(2, cells): each cell's borders up the flank."""
        return np.asarray(self.size.transverse_module * self.contact.spans[0])

    @property
    def along(self) -> Array:
        """(2, cells): each cell's borders along the axis, from halfway between the two nominal contacts."""
        borders = self.contact.z + self.contact.cell_length * np.array([[-0.5], [0.5]])
        return np.asarray(self.size.transverse_module * (borders - self._nominal_z.mean()))

    @property
    def nominal_along(self) -> Array:
        """(2,): of the contacts of rigid teeth at the nominal center distance."""
        return np.asarray(self.size.transverse_module * (self._nominal_z - self._nominal_z.mean()))

    @property
    def _nominal_z(self) -> Array:
        return self.z_at(self.size.pair.mesh.contact_turns()[1])

    def z_at(self, pinion_angle: Real) -> Array:
        """The solver's place along the axis, in modules, at which the pinion's tooth has this angle in radians."""
        pinion, wheel = self.size.pair.teeth
        own = -(np.pi + pinion * pinion_angle) / wheel if solver_order(self.size)[0] else pinion_angle
        return np.asarray(own / self.flanks.twist)

    def pinion_angle_at(self, z: Array) -> Array:
        """The inverse of `z_at`."""
        return np.asarray((z - self.z_at(0.0)) / (self.z_at(1.0) - self.z_at(0.0)))


@dataclass(frozen=True)
class WornProfile:
    gear: str
    joints: Array
    """(4,): as `FlankField.joints`."""
    places: Array
    wear: Array
    """In µm, normal to the flank: at the middle of each of the solver's strips, and at both ends of the flank."""
    tooth: Array
    """(2, n): the whole tooth as cut, across it and up from its reference circle."""
    worn_flank: Array
    """(2, n): its loaded flank there, with the wear exaggerated."""


def worn_profiles(size: SizedPair, state: FlankContact, exaggeration: float) -> list[WornProfile]:
    """Of the pinion and the wheel. Raises DesignError."""
    with refusing(size.pair):
        profiles = elastic_flanks(size.pair).profiles
    mesh, scale, found = size.pair.mesh, size.transverse_module, []
    for index, own in enumerate(solver_order(size)):
        profile = profiles[own]
        places, wear = _wear_along(profile, state, own)
        lengths = np.linspace(0.0, profile.joints[-1], _OUTLINE_POINTS)
        worn = offset_flank(profile, profile.radius_at(lengths), -exaggeration * np.interp(lengths, places, wear))
        radii, angles = mesh.flanks()[index]
        side = radii * np.exp(1j * angles)
        tooth, flank = (
            scale * np.array([points.imag, points.real - mesh.radii[index]])
            for points in (np.r_[side.conj(), side[::-1]], worn)
        )
        found.append(
            WornProfile(GEARS[index], scale * profile.joints, scale * places, 1000 * scale * wear, tooth, flank)
        )
    return found


def offset_flank(profile: Profile, radii: Array, outward: Real) -> Array:
    """The flank's points at these radii, moved along its transverse normal. Complex, with the tooth's axis real."""
    slope = profile.slope(radii)
    return np.asarray((radii + outward * (1j - slope) / np.hypot(1, slope)) * np.exp(1j * profile.angle(radii)))


def _wear_along(profile: Profile, state: FlankContact, gear: int) -> tuple[Array, Array]:
    """In modules. The strips cover only the part of the flank that can touch."""
    tip = profile.joints[-1]
    if state.worn is None:
        return np.array([0.0, tip]), np.zeros(2)
    borders, depths = state.worn.borders[gear], state.worn.depths[gear]
    places, wear = np.r_[borders[0], (borders[1:] + borders[:-1]) / 2], np.r_[0.0, depths]
    if borders[0] > 0:
        places, wear = np.r_[0.0, places], np.r_[0.0, wear]
    if np.isclose(borders[-1], tip):
        return np.r_[places, tip], np.r_[wear, depths[-1]]
    return np.r_[places, borders[-1], tip], np.r_[wear, 0.0, 0.0]
