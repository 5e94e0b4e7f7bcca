"""The whole flank of a basic rack, from the middle of a space to the tip, and the tooth that it cuts. In modules.

u runs along the pitch line from the middle of the gear's tooth, and v outward; the normal is (cos α, sin α).
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy

from engine.arrays import Array, Real
from engine.inputs.errors import refusal
from engine.novikov.generation import Curve, generated_point
from engine.novikov.racks import BasicRack, check_head

_SHORTEST_STRAIGHT = 1e-3
_SHAPING = ("rack.head_radius", "rack.center_offset", "rack.mismatch", "rack.backlash")


@dataclass(frozen=True)
class RackProfile:
    """A root fillet, the concave foot, their common tangent, and the convex head. Centers are (u, v)."""

    contact_angle: float
    head_radius: float
    foot_radius: float
    fillet_radius: float
    head_center: tuple[float, float]
    foot_center: tuple[float, float]
    straight_angle: float
    fillet_angle: float
    """Where the fillet meets the foot."""
    addendum: float
    dedendum: float

    @classmethod
    def of(cls, rack: BasicRack, backlash: float, dedendum: float) -> "RackProfile":
        """Raises DesignError if the arcs do not join."""
        if missing := [key for key in rack.missing if key != "rack.arc_start"]:
            raise refusal(f"Missing. Of the rack {rack.label} these dimensions are not known.", *missing)
        check_head(values := rack.values)
        alpha, head, mismatch = rack.contact_angle, values["head_radius"], values["mismatch"]
        head_center, foot = (-values["center_offset"], values["center_height"]), head + mismatch
        beyond = values["center_offset"] + mismatch * math.cos(alpha) - backlash / 2
        foot_center = math.pi / 2 + beyond, mismatch * math.sin(alpha) - values["center_height"]
        across, up = foot_center[0] - head_center[0], foot_center[1] - head_center[1]
        if head + foot > math.hypot(across, up):
            most = backlash + 2 * (across - math.sqrt(max((head + foot) ** 2 - up**2, 0)))
            text = "The rack's head and foot overlap, and have no common tangent."
            if most > 0.001:
                raise refusal(
                    f"{text} Its backlash must be under {most - 0.0005:.3f}.", "rack.backlash", value=backlash
                )
            raise refusal(f"{text} Lower the head radius, or raise the center offset.", *_SHAPING[:2])
        straight = math.atan2(up, across) + math.acos((head + foot) / math.hypot(across, up))
        depth = foot_center[1] + dedendum
        fillet = (foot**2 - beyond**2 - depth**2) / (2 * (foot - depth)) if foot > depth else 0.0
        if not (0 < fillet < foot and 0 < beyond < foot - fillet):
            most = math.sqrt(max(foot**2 - beyond**2, 0)) - foot_center[1]
            text = (
                f"No fillet joins the rack's foot to its root. With these arcs the dedendum must be under {most:.3f}."
            )
            if beyond > 0 and most > values["addendum"]:
                raise refusal(text, "rack.dedendum", value=dedendum)
            raise refusal("No fillet joins the rack's foot to its root. Change the center offset.", *_SHAPING[1:])
        joint = math.acos(beyond / (foot - fillet))
        if not 0 < straight < alpha < joint:
            text = f"The rack's foot arc runs from {math.degrees(straight):.1f}° to {math.degrees(joint):.1f}°"
            raise refusal(f"{text}, which must be positive and hold the contact angle.", "rack.dedendum", *_SHAPING)
        if dedendum < values["addendum"]:
            raise refusal(
                "The mate's tip would run into the root. Raise it above the addendum.",
                "rack.dedendum",
                "rack.addendum",
                value=dedendum,
            )
        return cls(alpha, head, foot, fillet, head_center, foot_center, straight, joint, values["addendum"], dedendum)

    def curves(self, teeth: int, root_land: float = 0.0) -> dict[str, Curve]:
        """From the root to the tip. The fillet leaves out `root_land` radians of its arc, at the space's middle."""
        radius, slope = teeth / 2, self.straight_angle

        def point(center: tuple[float, float], size: float, angle: Real) -> tuple[Real, Real]:
            return center[0] + size * np.cos(angle), center[1] + size * np.sin(angle)

        def arc(center: tuple[float, float], size: float, start: float, end: float) -> Curve:
            def curve(up: Real) -> Array:
                angle = start + (end - start) * up
                return generated_point(*point(center, size, angle), angle, radius)

            return curve

        head = self.head_center, self.head_radius
        low, high = np.array([point(self.foot_center, -self.foot_radius, slope), point(*head, slope)])
        fillet = (math.pi / 2, self.fillet_radius - self.dedendum), -self.fillet_radius
        curves = {
            "fillet": arc(*fillet, math.pi / 2 - root_land, self.fillet_angle),
            "foot": arc(self.foot_center, -self.foot_radius, self.fillet_angle, slope),
            "straight": lambda up: generated_point(
                low[0] + (high[0] - low[0]) * up, low[1] + (high[1] - low[1]) * up, slope, radius
            ),
            "head": arc(*head, slope, self.tip_angle(teeth)),
        }
        return {
            name: each
            for name, each in curves.items()
            if name != "straight" or math.dist(low, high) > _SHORTEST_STRAIGHT
        }

    def tip_angle(self, teeth: int) -> float:
        """The α at which the tip circle ends the head."""

        def excess(angle: float) -> float:
            height = self.head_center[1] + self.head_radius * math.sin(angle)
            return math.hypot(height / math.tan(angle), teeth / 2 + height) - teeth / 2 - self.addendum

        return float(scipy.optimize.brentq(excess, self.straight_angle, math.pi / 2, xtol=1e-14))

    def flank(self, teeth: int, points: int) -> Array:
        """(2, n): radius and angle, with this many points on each curve."""
        curves, shares = list(self.curves(teeth).values()), np.arange(points) / points
        return np.column_stack([*(curve(shares) for curve in curves), curves[-1](1.0)])

    def is_undercut(self, teeth: int) -> bool:
        """Whether the radius fails to rise all the way from the root to the tip."""
        # So small a gear can have its head start outside the tip circle.
        start = generated_point(
            0.0, self.head_center[1] + self.head_radius * math.sin(self.straight_angle), self.straight_angle, teeth / 2
        )
        return bool(start[0] >= teeth / 2 + self.addendum or (np.diff(self.flank(teeth, 200)[0]) <= 0).any())
