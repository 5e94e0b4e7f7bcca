"""The two gears, in mm and radians. Angles about an axis run from +y toward +x, and the wheel lies on +y."""

import math
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array, Real
from engine.inputs.errors import refusal
from engine.inputs.fields import GEARS
from engine.novikov.arched.design import ArchedDesign
from engine.novikov.arched.traces import ToothTrace, parameter_for_angle
from engine.novikov.profile import RackProfile
from engine.novikov.racks import BasicRack, rack_in_effect
from engine.solids.inputs import check_bore

_MOST_TEETH = 400
# In modules.
_TOUCHING = 1e-4
# More pitches than any gear spans, and more contacts than a page can show.
_MOST_OVERLAP = 50


@dataclass(frozen=True)
class ArchedPair:
    teeth: tuple[int, int]
    rack: BasicRack
    profile: RackProfile
    backlash: float
    trace: ToothTrace
    hand: int
    """+1 if the ends of the pinion's tooth lead."""

    @property
    def module(self) -> float:
        return self.rack.module

    @property
    def pitch(self) -> float:
        return math.pi * self.module

    @property
    def radii(self) -> tuple[float, float]:
        return self.module * self.teeth[0] / 2, self.module * self.teeth[1] / 2

    @property
    def overlap(self) -> float:
        """The overlap ratio ε_β of half an arch, or of the whole face of a single helix."""
        return (self.trace.reach[1] - self.trace.reach[0]) / self.pitch

    def flank(self, index: int, points: int = 24) -> Array:
        """(2, n): radius and angle of the mid-section, from the middle of a space to the tip."""
        flank: Array = self.profile.flank(self.teeth[index], points) * [[self.module], [1.0]]
        return flank

    def turn(self, index: int, z: Real, radius: Real | None = None) -> Real:
        """The rotation of the section at z. The paper uses each point's own `radius`, which is not conjugate."""
        return self.hand * (1 - 2 * index) * self.trace.slide(z) / (self.radii[index] if radius is None else radius)

    def wheel_angle(self, phase: Real) -> Real:
        """In the wheel's own frame, which is the fixed one turned by half a turn."""
        return -(self.radii[0] * phase + (self.pitch - self.backlash) / 2) / self.radii[1]


def build_pair(design: ArchedDesign) -> ArchedPair:
    """Raises DesignError for inputs that cannot exist together."""
    ArchedDesign.require(design)
    gears, rack = design.gears, rack_in_effect(design.rack, design.gears.module)
    if gears.cycloid_parameter <= (cusp := parameter_for_angle(gears.face_width, math.pi / 2)):
        raise refusal(
            f"The arch would end in a cusp. For this face the cycloid parameter must be above {cusp:.3f} mm, and "
            f"{parameter_for_angle(gears.face_width, math.pi / 4):.3f} mm keeps the helix angle under 45°.",
            "gears.cycloid_parameter",
            "gears.face_width",
            value=gears.cycloid_parameter,
        )
    profile = RackProfile.of(rack, design.rack.backlash, design.rack.dedendum)
    for name, teeth in zip(GEARS, gears.teeth, strict=True):
        _check_tooth(profile, name, teeth, gears.teeth)
        check_bore(getattr(design.solids, name).bore, gears.module * (teeth - 2 * profile.dedendum), gears.module, name)
    trace = ToothTrace(gears.trace, gears.face_width, gears.cycloid_parameter)
    pair = ArchedPair(
        gears.teeth, rack, profile, design.rack.backlash * gears.module, trace, 1 if gears.hand == "ends" else -1
    )
    for index, name in enumerate(GEARS):
        if (depth := _root_interference(pair, index)) > _TOUCHING * gears.module:
            raise refusal(
                f"The {GEARS[1 - index]}'s tip would run {depth:.3f} mm into the {name}'s root fillet. "
                "Raise the rack's dedendum, or lower its addendum.",
                "rack.dedendum",
                "rack.addendum",
            )
    if pair.overlap > _MOST_OVERLAP:
        text = f"A tooth would span {pair.overlap:.0f} pitches, and the limit is {_MOST_OVERLAP}. Raise the parameter."
        raise refusal(text, "gears.cycloid_parameter", "gears.module", value=gears.cycloid_parameter)
    return pair


def _root_interference(pair: ArchedPair, index: int) -> float:
    """Along this gear's arc, as the mate's flat tip passes through its round root."""
    own, mate, (radius, half) = pair.radii[index], pair.radii[1 - index], pair.flank(1 - index, 1)[:, -1]
    rolled = np.linspace(-1.0, 1.0, 401) * pair.pitch
    angle = rolled / mate + half
    across, up = radius * np.sin(angle), own + mate - radius * np.cos(angle)
    fillet = pair.profile.curves(pair.teeth[index])["fillet"](np.linspace(0.0, 1.0, 300))
    # From the middle of the space, with the backlash taken up on this side.
    from_middle, radii = np.arctan2(across, up) - (rolled - pair.backlash / 2) / own, np.hypot(across, up)
    room = np.pi / pair.teeth[index] - np.interp(radii / pair.module, fillet[0], fillet[1], right=-np.inf)
    return float((radii * (from_middle - room)).max())


def _check_tooth(profile: RackProfile, name: str, teeth: int, both: tuple[int, int]) -> None:
    if profile.is_undercut(teeth):
        fewest = next((count for count in range(teeth, _MOST_TEETH + 1) if not profile.is_undercut(count)), None)
        remedy = f"This rack needs at least {fewest} teeth." if fewest else "This rack undercuts every gear."
        raise refusal(f"The {name} would be undercut. {remedy}", "gears.teeth", "rack.name", value=both)
    if profile.flank(teeth, 1)[1, -1] <= 0:
        text = f"The {name}'s teeth would be pointed. Lower the rack's addendum, or use more teeth."
        raise refusal(text, "rack.addendum", "gears.teeth")
    if profile.tip_angle(teeth) <= profile.contact_angle:
        text = f"The {name}'s tip would cut off its contact point. Raise the rack's addendum, or use more teeth."
        raise refusal(text, "rack.addendum", "gears.teeth")
