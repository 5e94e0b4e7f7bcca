"""The error-free pair, in mm and radians."""

import math
from dataclasses import dataclass

from engine.novikov.racks import BasicRack, RackArcs, resolve_rack
from engine.novikov.tolerances.design import TolerancesDesign


@dataclass(frozen=True)
class HelicalPair:
    teeth: tuple[int, int]
    helix: float
    face_width: float
    rack: BasicRack
    force: float
    modulus: float

    @classmethod
    def of(cls, design: TolerancesDesign) -> "HelicalPair":
        gears = design.gears
        return cls(
            teeth=gears.teeth,
            helix=math.radians(gears.helix_angle),
            face_width=gears.face_width,
            rack=resolve_rack(design.rack, gears.normal_module),
            force=design.load.normal_force,
            modulus=design.material.contact_modulus,
        )

    @property
    def arcs(self) -> RackArcs:
        assert self.rack.arcs is not None, "Only a rack with all its dimensions can be meshed."
        return self.rack.arcs

    @property
    def radii(self) -> tuple[float, float]:
        scale = self.rack.module / (2 * math.cos(self.helix))
        return self.teeth[0] * scale, self.teeth[1] * scale

    @property
    def axial_pitch(self) -> float:
        return math.pi * self.rack.module / math.sin(self.helix)

    @property
    def lead(self) -> float:
        """q0: the axial distance from a tooth's foot contact to its head contact. It is not the lead of the helix."""
        arcs = self.arcs
        reach = arcs.contact_height * math.cos(self.helix) ** 2 / math.tan(arcs.contact_angle) + arcs.contact_reach
        return 2 * reach / math.sin(self.helix)

    @property
    def longest_gap(self) -> float:
        """The longest axial distance between neighboring contacts. On a narrower face, meshing is interrupted."""
        step = self.lead % self.axial_pitch
        return max(step, self.axial_pitch - step)

    @property
    def spacings(self) -> list[float]:
        """Every axial distance from a foot contact to a head contact that fits into the face, in rising order."""
        first, last = ((side * self.face_width - self.lead) / self.axial_pitch for side in (-1, 1))
        return [self.lead + count * self.axial_pitch for count in range(math.ceil(first), math.floor(last) + 1)]

    @property
    def normal_lever(self) -> float:
        """The arm of the normal force about the wheel's axis."""
        return self.radii[1] * math.cos(self.rack.contact_angle) * math.cos(self.helix)
