"""The analysis of a coupling, and what it returns."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from engine.arrays import Array, plain
from engine.coupling.design import CouplingDesign
from engine.coupling.envelope import contact_line, envelope
from engine.coupling.hub import Hub, build_coupling
from engine.coupling.load_sharing import LoadSharing, needed_backlash, share_load
from engine.coupling.paper_flank import paper_sections
from engine.coupling.tables import summary_tables
from engine.coupling.verdict import CONTACT_TOLERANCE, flags
from engine.results.digits import round_up
from engine.results.findings import Finding, by_urgency, in_words
from engine.results.tables import Table

MODEL_NOTE = "The pressure is that of a Winkler foundation: it ranks flanks, and is not a Hertz stress."
_SECTIONS = np.linspace(0.0, 0.5, 5)
_SLEEVE_WALL = 3
_TURNS = 6


@dataclass(frozen=True)
class CouplingResult:
    design: CouplingDesign
    hub: Hub
    loading: LoadSharing
    needed_backlash: float
    worst_load_factor: float
    """The largest over several rotation angles within one pitch."""

    @property
    def touching_teeth(self) -> int:
        """Without load, once the hub is turned into contact."""
        return int((self.loading.gaps < self.loading.gaps.min() + CONTACT_TOLERANCE).sum())

    @property
    def sleeve_width(self) -> float:
        return self.design.gears.sleeve_width or round_up(self.hub.least_sleeve_width, 1)

    @property
    def sleeve_diameter(self) -> float:
        sleeve = self.hub.sleeve
        return self.design.solids.sleeve_diameter or 2 * (sleeve.root_radius + _SLEEVE_WALL * sleeve.module)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        loading, hub = self.loading, self.hub
        text = (
            f"{loading.loaded_teeth} of {hub.sleeve.teeth} teeth carry, and the most loaded takes "
            f"{loading.load_factor:.2f} times the mean."
        )
        if round(self.worst_load_factor, 2) > round(loading.load_factor, 2):
            text += f" As it turns, that rises to {self.worst_load_factor:.2f}."
        if hub.has_ridge and hub.tilt >= hub.design_tilt:
            text += " This flank has no angular margin: any more misalignment loads the ends of the face."
        return by_urgency(flags(self.design, hub, loading, self.needed_backlash)) or (Finding("good", text),)

    @property
    def verdict(self) -> Finding:
        return self.findings[0]

    def assumptions(self) -> list[str]:
        is_default = self.design.load.stiffness == type(self.design.load).model_fields["stiffness"].default
        return ["Tooth stiffness assumed."] * is_default + ["No friction, pitch errors or floating hub."]

    def automatic_values(self) -> dict[str, Any]:
        """The value in effect for each input that may be left out, by its key."""
        return {
            "gears.sleeve_thickness": self.hub.sleeve.thickness,
            "gears.sleeve_width": self.sleeve_width,
            "hub.crown_radius": self.hub.crown_radius,
            "mounting.misalignment": math.degrees(self.hub.tilt),
            "solids.sleeve_diameter": self.sleeve_diameter,
        }

    def deviation(self, flank: str) -> Array:
        """In mm on the hub's grid: how far a flank stands outside the envelope, both without backlash."""
        half = replace(self.hub, flank=flank, backlash=0.0).excess(self.hub.design_tilt)
        return np.concatenate([half[:0:-1], half])

    def contact_lines(self) -> dict[int, Array]:
        """By tooth, z and R in mm, shape (2, n): where the envelope touches at the design misalignment."""
        hub, lines = self.hub, dict[int, Array]()
        longest = float(hub.tip_radius(0.0)) * 1.05 * math.sqrt(1 - (hub.sleeve.base_radius / hub.tip_radius(0.0)) ** 2)
        for tooth, phase in enumerate(self.loading.phases if hub.design_tilt else ()):
            for side, turn in ((1, 0.0), (-1, math.pi)):
                radius, _, z = contact_line(hub.sleeve, hub.design_tilt, phase + turn, longest)
                is_on = (z <= hub.width / 2) & (radius >= hub.sleeve.tip_radius)
                is_on[is_on] = radius[is_on] <= hub.tip_radius(z[is_on])
                if is_on.any():
                    lines[tooth] = np.array([side * z[is_on], radius[is_on]])
        return lines

    @property
    def named_tables(self) -> dict[str, Table]:
        return summary_tables(self.summary())

    def tables(self) -> tuple[Table, ...]:
        return tuple(self.named_tables.values())

    def summary(self) -> dict[str, Any]:
        """Gaps are in µm."""
        hub, sleeve, loading, deviation = self.hub, self.hub.sleeve, self.loading, 1000 * self.deviation("paper")
        return {
            **in_words(self.design, self.findings, self.assumptions(), MODEL_NOTE),
            "flank": hub.flank,
            "load_factor": loading.load_factor,
            "worst_load_factor": self.worst_load_factor,
            "max_pressure": loading.max_pressure,
            "loaded_teeth": loading.loaded_teeth,
            "touching_teeth": self.touching_teeth,
            "min_gap": 1000 * float(loading.gaps.min()),
            "gap_spread": 1000 * float(np.ptp(loading.gaps)),
            "approach": 1000 * loading.approach,
            "max_force": float(loading.forces.max()),
            "needed_backlash": self.needed_backlash,
            "paper_deviation": [float(deviation.min()), float(deviation.max())],
            "teeth": {
                "angles": plain(np.degrees(loading.phases)),
                "gaps": plain(1000 * loading.gaps),
                "forces": plain(loading.forces),
            },
            "sections": self._sections(),
            "geometry": {
                "pitch_diameter": 2 * sleeve.radius,
                "base_diameter": 2 * sleeve.base_radius,
                "tip_diameters": [2 * float(hub.tip_radius(0.0)), 2 * sleeve.tip_radius],
                "root_diameters": [2 * float(hub.root_radius(0.0)), 2 * sleeve.root_radius],
                "face_widths": [hub.width, self.sleeve_width],
                "pitch_thickness": [2 * sleeve.radius * float(hub.half_angle(sleeve.radius, 0.0)), sleeve.thickness],
                "least_sleeve_width": hub.least_sleeve_width,
                "crown_radius": hub.crown_radius if hub.flank == "crown" else None,
            },
        }

    def _sections(self) -> list[dict[str, Any]]:
        """Thicknesses are arcs on the pitch circle. Only the hub's own have the backlash taken off."""
        hub, sleeve, z = self.hub, self.hub.sleeve, self.hub.width * _SECTIONS
        paper, (exact, touched) = (
            paper_sections(sleeve, hub.design_tilt, z),
            envelope(sleeve, hub.design_tilt, sleeve.radius, z),
        )
        columns = {
            "z": z,
            "hub_thickness": np.where(
                hub.tip_radius(z) > sleeve.radius, 2 * sleeve.radius * hub.half_angle(sleeve.radius, z), np.nan
            ),
            "tip_diameter": 2 * hub.tip_radius(z),
            "tip_thickness": 2 * hub.tip_radius(z) * hub.half_angle(hub.tip_radius(z), z),
            "envelope_thickness": 2 * sleeve.radius * exact,
            "envelope_phase": np.degrees(touched),
            "paper_thickness": 2 * paper.half_thickness,
            "paper_phase": np.degrees(paper.phase) if hub.design_tilt else np.nan * z,
            "drop": paper.drop,
            "thinning": paper.thinning,
            "pressure_angle": np.degrees(paper.pressure_angle),
        }
        return [dict(zip(columns, row, strict=True)) for row in plain(np.transpose(list(columns.values())))]


def analyze(design: CouplingDesign) -> CouplingResult:
    hub = build_coupling(design)
    loading = share_load(hub, design.load, math.radians(design.mounting.phase), hub.tilt)
    turns = loading.phases[0] + 2 * math.pi / hub.sleeve.teeth * np.arange(1, _TURNS) / _TURNS
    worst = max(loading.load_factor, *(share_load(hub, design.load, turn, hub.tilt).load_factor for turn in turns))
    return CouplingResult(design, hub, loading, needed_backlash(hub, loading, hub.tilt), worst)
