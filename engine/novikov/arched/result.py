"""The analysis of an arched pair, and what it returns."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from engine.arrays import Array, plain
from engine.novikov.arched.contact import Contacts, contacts_at, least_overlap, pitch_point_distance
from engine.novikov.arched.design import TRACES, ArchedDesign
from engine.novikov.arched.mesh_cycle import MeshCycle
from engine.novikov.arched.pair import ArchedPair, build_pair
from engine.novikov.arched.tables import summary_tables
from engine.novikov.arched.traces import STEEPEST, parameter_for_angle, parameter_for_rise
from engine.novikov.arched.verdict import findings
from engine.novikov.generation import LINE_NAMES
from engine.results.findings import Finding, in_words
from engine.results.tables import Table

MODEL_NOTE = "Rigid, error-free teeth that share the load equally: the pressure compares designs, and is no rating."


@dataclass(frozen=True)
class ArchedResult:
    design: ArchedDesign
    traces: dict[str, MeshCycle]
    """The design's own, and the others with the same rise."""

    @property
    def running(self) -> MeshCycle:
        """The mesh cycle of the design's own trace."""
        return self.traces[self.design.gears.trace]

    @property
    def pair(self) -> ArchedPair:
        return self.running.pair

    def contacts_at(self, phase: float) -> Contacts:
        """At this angle of the pinion, in radians."""
        return contacts_at(self.pair, self.design.load.pinion_torque, self.design.material.contact_modulus, phase)

    @cached_property
    def parameter_limits(self) -> dict[str, float | None]:
        """The cycloid parameters at which something changes. An upper limit is None if no arch reaches it."""
        pair, width = self.pair, self.pair.trace.width
        rise = pair.pitch / (1 if pair.trace.has_twins else 2)
        return {
            "cusp": parameter_for_angle(width, math.pi / 2),
            "steep": parameter_for_angle(width, STEEPEST),
            "full_overlap": parameter_for_rise(width, rise),
            "continuous": parameter_for_rise(width, least_overlap(pair) * rise),
        }

    def paper_deviation(self, index: int) -> tuple[Array, Array, Array]:
        """z (n,), radius (m,), and the arc (m, n) from the conjugate surface to the paper's. All in mm."""
        pair = self.pair
        root, tip = pair.flank(index, 1)[0, [0, -1]].tolist()
        z, radius = np.linspace(-0.5, 0.5, 61) * pair.trace.width, np.linspace(root, tip, 21)
        return z, radius, radius[:, None] * (pair.turn(index, z, radius[:, None]) - pair.turn(index, z))

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return findings(self.running, self.parameter_limits)

    @property
    def verdict(self) -> Finding:
        return self.findings[0]

    def assumptions(self) -> list[str]:
        share = 100 * (1 - self.running.hertzian_share)
        left_out = f"The peak leaves out {share:.0f} % of the path, where Hertz theory fails."
        return [*self.pair.rack.assumptions(), left_out]

    def automatic_values(self) -> dict[str, Any]:
        """The value in effect for each input that may be left out, by its key."""
        return self.pair.rack.automatic_values()

    @property
    def named_tables(self) -> dict[str, Table]:
        return summary_tables(self.summary())

    def tables(self) -> tuple[Table, ...]:
        return tuple(self.named_tables.values())

    def summary(self) -> dict[str, Any]:
        pair, tip_corner = self.pair, self.paper_deviation(0)[2][-1, -1]
        opening = pair.trace.rise * pitch_point_distance(pair) * math.sin(pair.profile.contact_angle)
        return self.running.summary() | {
            **in_words(self.design, self.findings, self.assumptions(), MODEL_NOTE),
            "trace": self.design.gears.trace,
            "least_overlap": least_overlap(pair),
            "parameter_limits": self.parameter_limits,
            "geometry": self._geometry(),
            "traces": {shape: running.summary() for shape, running in self.traces.items()},
            "contacts": list(_listed(self.contacts_at(0.0))),
            "paper_form": {"tip_deviation": float(tip_corner), "contact_gap": opening * sum(1 / r for r in pair.radii)},
        }

    def _geometry(self) -> dict[str, Any]:
        pair, profile = self.pair, self.pair.profile
        flanks = [pair.flank(index, 200) for index in (0, 1)]
        return {
            "center_distance": sum(pair.radii),
            "face_width": pair.trace.width,
            "rise": pair.trace.rise,
            "backlash": pair.backlash,
            "pitch_diameters": [2 * radius for radius in pair.radii],
            "tip_diameters": [2 * float(flank[0, -1]) for flank in flanks],
            "root_diameters": [2 * float(flank[0, 0]) for flank in flanks],
            "pitch_thickness": [
                2 * r * float(np.interp(r, *flank)) for r, flank in zip(pair.radii, flanks, strict=True)
            ],
            "tip_thickness": [2 * float(flank[:, -1].prod()) for flank in flanks],
            "rack": {
                "provenance": pair.rack.provenance,
                "foot_radius": profile.foot_radius,
                "foot_center_height": profile.foot_center[1],
                "foot_center_offset": profile.foot_center[0] - math.pi / 2,
                "fillet_radius": profile.fillet_radius,
                "straight_angle": math.degrees(profile.straight_angle),
            },
        }


def _listed(contacts: Contacts) -> Iterator[dict[str, Any]]:
    """Without the figures of an ellipse where Hertz's theory fails."""
    for index, line in enumerate(contacts.line):
        hertz = {key: float(getattr(contacts, key)[index]) for key in ("half_length", "half_width", "pressure")}
        yield (hertz if contacts.is_hertzian[index] else dict.fromkeys(hertz)) | {
            "line": LINE_NAMES[line],
            "point": plain(contacts.point[:, index]),
            "helix_angle": math.degrees(contacts.helix[index]),
            "curvatures": plain(contacts.curvatures[:, index]),
            "normal_force": float(contacts.normal_force[index]),
            "axial_force": float(contacts.axial_force[index]),
        }


def analyze(design: ArchedDesign) -> ArchedResult:
    pair, load = build_pair(design), (design.load.pinion_torque, design.material.contact_modulus)
    pairs = {shape: replace(pair, trace=replace(pair.trace, shape=shape)) for shape in TRACES}
    return ArchedResult(design, {shape: MeshCycle.of(each, *load) for shape, each in pairs.items()})
