"""t_H in the elastic model: the torque of one axial pitch over its volume, with the peak at the allowable."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from engine.contact.elastic.pressure import Load
from engine.inputs.errors import refusal
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.pair import NovikovPairs
from engine.novikov.capacity.specific_capacity import CONTACT_MODULUS, AllowableStresses, pair_volume
from engine.novikov.elastic.analysis import FlankContact, OutsideMethodError, solve_endless, solve_running_in
from engine.novikov.elastic.flanks import FOOT, HEAD, MIDDLE, HelicalFlanks, Profile, upper_part
from engine.novikov.elastic.grid import NORMAL, Resolution
from engine.store import stored

# Every running-in has a step on each of these that it passes, so that a curve runs through any one result.
CURVE_DEPTHS = 0.0004, 0.001, 0.002, 0.004, 0.008
# Below this profile angle the foot is the bottom of the root, which no tip should reach.
_FOOT_END = math.radians(68)


@dataclass(frozen=True)
class RunningIn:
    depth: float
    """In transverse modules."""
    law: str
    is_assumed: bool

    @classmethod
    def of(cls, design: NovikovDesign, stresses: AllowableStresses) -> "RunningIn":
        typed = design.running_in.depth
        return cls(stresses.running_in_depth if typed is None else typed, design.running_in.law, typed is None)


@contextmanager
def refusing(pair: NovikovPairs) -> Iterator[None]:
    """Turns the solver's refusal into a DesignError."""
    try:
        yield
    except OutsideMethodError as cause:
        text = f"The elastic model cannot solve {pair.teeth[0]}/{pair.teeth[1]} teeth with this rack and load: {cause}."
        raise refusal(text, "strength.contact_model", "strength.allowable_contact", "running_in.depth") from None


def elastic_flanks(pair: NovikovPairs) -> HelicalFlanks:
    """In transverse modules, with the smaller gear as gear 1. Raises OutsideMethodError."""
    mesh, profiles = pair.mesh, []
    start = (math.pi / 2 - _FOOT_END) / (math.pi / 2 - mesh.rack.foot_angle)
    for gear in np.argsort(pair.teeth, kind="stable").tolist():
        foot, middle, head = mesh.curves(gear).values()
        parts = {FOOT: upper_part(foot, start), MIDDLE: middle, HEAD: head}
        try:
            profiles.append(Profile.of(parts))
        except ValueError:
            raise OutsideMethodError("a foot is undercut") from None
    small, large = sorted(pair.teeth)
    radii = float(pair.contact.profile_radius), float(pair.contact.length_radius)
    twist = math.tan(pair.helix) / (small / 2)
    return HelicalFlanks(
        (profiles[0], profiles[1]), (small, large), float(mesh.center_distance), twist, CONTACT_MODULUS, radii
    )


def torque_per_capacity(pair: NovikovPairs) -> float:
    """The torque on the smaller gear for one axial pitch, in MPa·m_t³, at a specific load of 1 MPa on the pinion."""
    volume = pair_volume(float(pair.mesh.center_distance), math.pi / math.tan(pair.helix), float(pair.mesh.ratio))
    return volume * min(pair.teeth) / pair.teeth[0]


def running_in_states(
    pair: NovikovPairs, allowable: float, law: str, depths: list[float], resolution: Resolution = NORMAL
) -> list[FlankContact]:
    """From as cut to the last of these depths, with the peak held at the allowable. Raises DesignError."""
    landings = sorted({*(depth for depth in CURVE_DEPTHS if depth < depths[-1]), *depths} - {0.0})

    def solve() -> list[FlankContact]:
        with refusing(pair):
            flanks, load = elastic_flanks(pair), Load("peak", allowable)
            if not landings:
                return [solve_endless(flanks, load, resolution=resolution)]
            return solve_running_in(flanks, load, law, landings, resolution)

    inputs = pair.mesh.rack, pair.teeth, pair.helix, allowable, landings and law, landings, resolution
    return stored(f"running-in {inputs}", solve)


def state_capacity(pair: NovikovPairs, state: FlankContact, allowable: float) -> float:
    return state.torque_at(allowable) / torque_per_capacity(pair)


def contact_capacity(
    pair: NovikovPairs, allowable: float, running_in: RunningIn, resolution: Resolution = NORMAL
) -> float:
    """t_H in MPa. Raises DesignError."""
    states = running_in_states(pair, allowable, running_in.law, [running_in.depth], resolution)
    return state_capacity(pair, states[-1], allowable)


def with_elastic(
    pair: NovikovPairs, stresses: AllowableStresses, running_in: RunningIn, resolution: Resolution = NORMAL
) -> NovikovPairs:
    return replace(pair, elastic=contact_capacity(pair, stresses.contact, running_in, resolution))
