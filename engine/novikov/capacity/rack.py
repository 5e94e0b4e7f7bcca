"""The elementary rack. Lengths are in transverse modules, and angles in radians."""

import math
from dataclasses import dataclass

from engine.inputs.errors import refusal
from engine.novikov.capacity.design import RackInputs


@dataclass(frozen=True)
class ElementaryRack:
    """A convex head arc centered on the rolling line, a short straight part, and a concave foot arc."""

    contact_angle: float
    foot_angle: float
    head_angle: float
    foot_radius: float
    head_radius: float
    clearance: float

    @classmethod
    def of(cls, inputs: RackInputs) -> "ElementaryRack":
        """Raises DesignError for a rack that cannot exist."""
        if inputs.foot_radius <= inputs.head_radius:
            text = f"The head would not fit into the foot: its radius must be less than {inputs.foot_radius:g}."
            raise refusal(text, "rack.head_radius", "rack.foot_radius", value=inputs.head_radius)
        if not inputs.foot_angle <= inputs.head_angle < inputs.contact_angle:
            raise refusal(
                f"The head arc must start between the foot arc's start, {inputs.foot_angle:g}°, and the contact "
                f"angle, {inputs.contact_angle:g}°.",
                "rack.head_angle",
                "rack.foot_angle",
                "rack.contact_angle",
                value=inputs.head_angle,
            )
        rack = cls(**{key: math.radians(value) if key.endswith("angle") else value for key, value in inputs})
        if rack.thinning <= 0:
            raise refusal(
                "The arcs are too large for the pitch: the teeth would jam, even if cut in one position. Lower them.",
                "rack.foot_radius",
                "rack.head_radius",
            )
        return rack

    @property
    def mismatch(self) -> float:
        return self.foot_radius - self.head_radius

    @property
    def foot_center(self) -> float:
        """e0: its height above the rolling line."""
        return self.foot_radius * math.sin(self.foot_angle)

    @property
    def thickness(self) -> float:
        """s_l: on the rolling line."""
        return math.pi - 2 * self.foot_radius * math.cos(self.foot_angle)

    @property
    def head_center(self) -> float:
        """y0: its distance from the tooth's middle (eq. 50)."""
        reach = math.cos(self.head_angle) + math.sin(self.head_angle) * math.tan(self.foot_angle)
        return self.thickness / 2 - self.head_radius * reach

    @property
    def separation(self) -> float:
        """s0: between the rolling lines of two racks in mesh."""
        return self.foot_center - self.mismatch * math.sin(self.contact_angle)

    @property
    def thinning(self) -> float:
        """y1 + y2 of two racks in mesh."""
        alpha = self.contact_angle
        return 2 * (self.head_center - self.mismatch / math.cos(alpha) + self.foot_center * math.tan(alpha))

    @property
    def gap(self) -> float:
        """Between the straight parts of two racks in mesh (eq. 61)."""
        gap = self.foot_radius - self.mismatch * math.cos(self.contact_angle - self.foot_angle)
        return gap - self.head_radius * math.cos(self.head_angle - self.foot_angle)

    @property
    def phase_overlap(self) -> float:
        """ε_q: the longer axial step from one contact to the next, in axial pitches (eq. 74, corrected)."""
        step = (math.pi / 2 - self.foot_center / math.tan(self.contact_angle) - self.head_center) / math.pi % 1
        return max(step, 1 - step)

    def contacts(self, overlap: float) -> int:
        """K_ε: the least number of contacts at a time, for an axial overlap ε_β."""
        whole = math.floor(overlap + 1e-9)
        return 2 * whole + (overlap - whole >= self.phase_overlap)
