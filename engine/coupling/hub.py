"""The hub, with any of its three flanks, and the checks that refuse one which cannot exist."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Array, Real
from engine.coupling.design import CouplingDesign
from engine.coupling.envelope import envelope
from engine.coupling.paper_flank import paper_sections
from engine.coupling.sleeve import Sleeve
from engine.inputs.errors import refusal
from engine.solids.inputs import check_bore

GRID = 201, 21
"""Sections over the face, and radii from the sleeve's tip to the hub's."""


@dataclass(frozen=True)
class Hub:
    """In mm and radians. `tilt` is the actual misalignment. Arrays on the grid are (sections, radii)."""

    sleeve: Sleeve
    flank: str
    width: float
    design_tilt: float
    tilt: float
    crown_radius: float | None
    backlash: float
    grid: tuple[int, int] = GRID

    def tip_radius(self, z: Real) -> Real:
        """At z. The tip surface is a sphere."""
        return np.sqrt((self.sleeve.radius + self.sleeve.module) ** 2 - z**2)

    def root_radius(self, z: Real) -> Real:
        return self.sleeve.tip_radius - self.sleeve.module / 4 - np.abs(z) * math.sin(max(self.design_tilt, self.tilt))

    @property
    def has_ridge(self) -> bool:
        return self.flank != "crown" and self.design_tilt > 0

    @property
    def least_sleeve_width(self) -> float:
        return self.width * math.cos(self.tilt) + 2 * float(self.tip_radius(0.0)) * math.sin(self.tilt)

    def half_angle(self, radius: Real, z: Real) -> Real:
        """Half the tooth's angular thickness, shaped like `radius` and `z`, broadcast."""
        sleeve = self.sleeve
        if self.flank == "envelope":
            angle = envelope(sleeve, self.design_tilt, radius, z)[0]
        elif self.flank == "paper":
            angle = paper_sections(sleeve, self.design_tilt, z).half_angle(sleeve, radius)
        else:
            size = self.crown_radius
            angle = (
                sleeve.space(radius) - (z**2 / (size + np.sqrt(size**2 - z**2)) if size else 0 * z) / sleeve.base_radius
            )
        return angle - self.backlash / (2 * sleeve.base_radius)

    @cached_property
    def places(self) -> Array:
        """The grid's z, as a column."""
        return np.linspace(-self.width / 2, self.width / 2, self.grid[0])[:, None]

    @cached_property
    def radii(self) -> Array:
        lowest = self.sleeve.tip_radius
        radii: Array = lowest + (self.tip_radius(self.places) - lowest) * np.linspace(0.0, 1.0, self.grid[1])
        return radii

    @cached_property
    def angles(self) -> Array:
        """The half angle of the working flank, on the grid."""
        middle = self.grid[0] // 2
        half = self.half_angle(self.radii[middle:], self.places[middle:])
        return np.concatenate([half[:0:-1], half])

    @cached_property
    def areas(self) -> Array:
        """The area of each grid point in mm², by the trapezoid rule."""
        along, up = (np.concatenate([[0.5], np.ones(count - 2), [0.5]]) / (count - 1) for count in self.grid)
        areas: Array = self.width * along[:, None] * (self.radii[:, -1:] - self.radii[:, :1]) * up
        return areas

    @property
    def tip_thickness(self) -> Array:
        """The arc thickness at the tip, shape (sections,)."""
        return 2 * self.radii[:, -1] * self.angles[:, -1]

    def excess(self, tilt: float) -> Array:
        """Normal interference with the envelope for this misalignment, in mm, on the grid's half z ≥ 0."""
        middle = self.grid[0] // 2
        room = envelope(self.sleeve, tilt, self.radii[middle:], self.places[middle:])[0]
        excess: Array = self.sleeve.base_radius * (self.angles[middle:] - room)
        return excess


def build_coupling(design: CouplingDesign) -> Hub:
    """Raises DesignError for inputs that cannot exist together."""
    CouplingDesign.require(design)
    gears, own = design.gears, design.hub
    sleeve, design_tilt = _sleeve(design), math.radians(own.design_misalignment)
    tilt = design_tilt if design.mounting.misalignment is None else math.radians(design.mounting.misalignment)
    widest = 2 * math.sqrt((sleeve.radius + gears.module) ** 2 - sleeve.tip_radius**2)
    if gears.face_width >= widest:
        text = (
            f"The hub's spherical tip would not reach the sleeve at the ends: the face must be under {widest:.2f} mm."
        )
        raise refusal(text, "gears.face_width", value=gears.face_width)
    if own.crown_radius is not None and own.crown_radius <= gears.face_width / 2:
        text = f"The crown must be larger than half the face, {gears.face_width / 2:g} mm."
        raise refusal(text, "hub.crown_radius", value=own.crown_radius)
    crown = own.crown_radius or (0.4 * gears.face_width / math.sin(design_tilt) if design_tilt else None)
    hub = Hub(sleeve, own.flank, gears.face_width, design_tilt, tilt, crown, gears.backlash)
    if not hub.tip_thickness.min() > 0:
        place = abs(float(hub.places[np.nan_to_num(hub.tip_thickness, nan=-np.inf).argmin(), 0]))
        keys = ["hub.design_misalignment"] * bool(design_tilt) + ["gears.backlash"] * bool(gears.backlash)
        text = f"The hub's teeth would be pointed, {place:.1f} mm from mid-face. {thin_tip_remedy(design)}"
        raise refusal(text, *keys, "gears.pressure_angle", "gears.sleeve_thickness")
    check_bore(design.solids.hub.bore, 2 * float(hub.root_radius(hub.width / 2)), gears.module, "hub")
    if (outside := design.solids.sleeve_diameter) and outside < (least := 2 * sleeve.root_radius + 0.2 * gears.module):
        text = f"The outside would cut the sleeve's root: it must be over {least:.2f} mm."
        raise refusal(text, "solids.sleeve_diameter", value=outside)
    return hub


def thin_tip_remedy(design: CouplingDesign) -> str:
    """Names only the inputs that can still help."""
    is_crowned = design.hub.flank == "crown" and design.hub.crown_radius
    causes = ["the design misalignment"] * bool(design.hub.design_misalignment and not is_crowned)
    causes += ["the backlash"] * bool(design.gears.backlash)
    lower = f"Lower {', '.join(causes)}{' or ' * bool(causes)}the pressure angle"
    return f"{lower}; or {'raise the crown radius, or ' * bool(is_crowned)}thin the sleeve's teeth."


def _sleeve(design: CouplingDesign) -> Sleeve:
    gears, pitch = design.gears, math.pi * design.gears.module
    sleeve = Sleeve(gears.teeth, gears.module, math.radians(gears.pressure_angle), gears.sleeve_thickness or pitch / 2)
    if sleeve.thickness >= pitch:
        text = f"A sleeve tooth must be thinner than the pitch, {pitch:.3f} mm."
        raise refusal(text, "gears.sleeve_thickness", value=sleeve.thickness)
    if sleeve.tip_radius <= sleeve.base_radius:
        fewest = math.floor(1.6 / (1 - math.cos(sleeve.pressure_angle))) + 1
        raise refusal(
            f"The sleeve's tip would lie inside its base circle, where it has no involute. At this pressure angle it "
            f"needs at least {fewest} teeth.",
            "gears.teeth",
            "gears.pressure_angle",
            value=gears.teeth,
        )
    if sleeve.space(sleeve.tip_radius) >= math.pi / gears.teeth:
        raise refusal(
            "The sleeve's teeth would be pointed. Thicken them.", "gears.sleeve_thickness", value=sleeve.thickness
        )
    return sleeve
