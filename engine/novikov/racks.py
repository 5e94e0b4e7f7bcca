"""Basic racks with two lines of action: a convex arc on the head, and a concave one on the foot."""

import math
from dataclasses import dataclass, replace
from typing import Annotated, Any

import numpy as np

from engine.arrays import Real
from engine.inputs.datafiles import data_table
from engine.inputs.errors import refusal
from engine.inputs.fields import Choice, Number, Section

_ARC_KEYS = ("head_radius", "center_height", "center_offset", "addendum", "arc_start")
_KEYS = ("contact_angle", "mismatch", *_ARC_KEYS)
_NO_STANDARD = ("fixed", "custom")


def rack_labels() -> dict[str, str]:
    return {key: row["label"] for key, row in data_table("engine.novikov", "racks").items()}


def _dimension(label: str, text: str, symbol: str, unit: str, low: float, high: float, **more: Any) -> Number:
    return Number(label, text, symbol, unit, low, high, automatic="unknown", **more)


def rack_choice(*overrides: str) -> Choice:
    return Choice(
        "Rack",
        "Values typed below replace its own. Enter GOST 30224-96 and others as a custom rack.",
        rack_labels,
        common=True,
        sets=tuple(f"rack.{key}" for key in (*_KEYS[:-1], *overrides)),
    )


class ArcInputs(Section):
    """What every use of a rack needs."""

    name: Annotated[str, rack_choice()] = "gost-15023"
    contact_angle: Annotated[
        float | None, _dimension("Contact angle", "Where error-free teeth touch.", "α", "°", 15, 45)
    ] = None
    mismatch: Annotated[
        float | None,
        _dimension(
            "Mismatch",
            "The concave radius less the convex one, in modules.",
            "Δρ",
            "",
            0.01,
            1,
            why_not_less="The concave arc must be larger than the convex one.",
        ),
    ] = None
    head_radius: Annotated[
        float | None, _dimension("Head radius", "Of the convex arc, in modules.", "ρ_a", "", 0.3, 3)
    ] = None
    center_height: Annotated[
        float | None,
        _dimension("Center height", "Of the convex arc's center above the pitch line, in modules.", "x_a", "", -1, 0.5),
    ] = None
    center_offset: Annotated[
        float | None,
        _dimension("Center offset", "Of that center beyond the tooth's middle, in modules.", "l_a", "", -0.5, 2.5),
    ] = None
    addendum: Annotated[
        float | None, _dimension("Addendum", "Of the tip above the pitch line, in modules.", "h_a", "", 0.3, 1.5)
    ] = None


class BasicRackInputs(ArcInputs):
    name: Annotated[str, rack_choice("arc_start")] = "gost-15023"
    arc_start: Annotated[
        float | None,
        _dimension("Start of the arc", "The least profile angle of the active arcs.", "θ_min", "°", 2, 30),
    ] = None


@dataclass(frozen=True)
class RackArcs:
    """The flank of a rack in its normal section, in mm and radians. A point is named by its profile angle θ."""

    module: float
    contact_angle: float
    head_radius: float
    foot_radius: float
    center_height: float
    center_offset: float
    addendum: float
    start_angle: float

    @property
    def tip_angle(self) -> float:
        return math.asin((self.addendum - self.center_height) / self.head_radius)

    @property
    def contact_height(self) -> float:
        """h_k: the height of the nominal contact point above the pitch line."""
        return self.center_height + self.head_radius * math.sin(self.contact_angle)

    @property
    def contact_reach(self) -> float:
        """u_k: along the pitch line, from the nominal contact to a quarter pitch off the tooth's middle."""
        return math.pi * self.module / 4 + self.center_offset - self.head_radius * math.cos(self.contact_angle)

    def radius(self, line: Real) -> Real:
        """The arc radius of the head where `line` is +1, and of the foot where it is −1."""
        return np.where(line > 0, self.head_radius, self.foot_radius)

    def point(self, line: Real, angle: Real, radius: Real, growth: Real = 0.0) -> tuple[Real, Real]:
        """Coordinates along and above the pitch line of the head (`line` +1) or foot (−1) at a profile angle.

        The arc of this `radius` passes through the nominal contact point; `growth` enlarges it about its center.
        """
        along = -self.contact_reach + (radius + growth) * np.cos(angle) - radius * math.cos(self.contact_angle)
        height = self.contact_height + (radius + growth) * np.sin(angle) - radius * math.sin(self.contact_angle)
        return line * along, line * height

    def holds(self, angle: Real) -> Real:
        """Whether a profile angle is on the active arc. NaN is not."""
        return (angle >= self.start_angle) & (angle <= self.tip_angle)


@dataclass(frozen=True)
class BasicRack:
    label: str
    provenance: str
    caveat: str
    """A few words on what is unverified; empty if nothing is."""
    values: dict[str, float]
    """The inputs in effect, in modules and degrees. Those that are unknown are absent."""
    module: float
    arcs: RackArcs | None
    """None if only the contact angle and the mismatch are known."""

    @property
    def contact_angle(self) -> float:
        return math.radians(self.values["contact_angle"])

    @property
    def mismatch(self) -> float:
        """In mm."""
        return self.values["mismatch"] * self.module

    @property
    def missing(self) -> list[str]:
        return [f"rack.{key}" for key in _KEYS if key not in self.values]

    @property
    def sensitivity(self) -> float:
        """κ, in rad/mm: how fast a radial error moves the contact along the arcs."""
        return 1 / (self.mismatch * math.cos(self.contact_angle))

    def assumptions(self) -> list[str]:
        return [f"Rack {self.label}: {self.caveat}."] if self.caveat else []

    def automatic_values(self) -> dict[str, float]:
        """The `values`, by their keys in a design."""
        return {f"rack.{key}": value for key, value in self.values.items()}

    def angle_at(self, error_sum: Real) -> Real:
        """The profile angle V of the contact, in radians: sin V = sin α + Σ/Δρ, with Σ in µm. NaN if there is none."""
        with np.errstate(invalid="ignore"):
            return np.arcsin(math.sin(self.contact_angle) + np.asarray(error_sum) / 1000 / self.mismatch)

    def sum_at(self, angle: Real) -> Real:
        """The error sum Σ in µm that puts the contact at this profile angle, in radians."""
        return 1000 * self.mismatch * (np.sin(angle) - math.sin(self.contact_angle))


def resolve_rack(inputs: BasicRackInputs, module: float) -> BasicRack:
    """With its arcs, if they are known. Raises DesignError if it cannot exist."""
    rack = rack_in_effect(inputs, module)
    return rack if rack.missing else replace(rack, arcs=_arcs(rack.values, module))


def rack_in_effect(inputs: ArcInputs, module: float) -> BasicRack:
    """The table's rack for this module, with the typed values in place."""
    row = data_table("engine.novikov", "racks")[inputs.name]
    sizes = row.get("by_module", [{}])
    row = row | next((size for size in sizes if module <= size.get("up_to", math.inf)), sizes[-1])
    typed = inputs.model_dump(exclude_none=True, include=set(_KEYS))
    values = {key: float(value) for key, value in (row | typed).items() if key in _KEYS}
    if absent := [f"rack.{key}" for key in _KEYS[:2] if key not in values]:
        raise refusal("Missing. A custom rack needs at least its contact angle and its mismatch.", *absent)
    is_changed = typed and inputs.name != "custom"
    return BasicRack(
        label=row["label"] + (" with typed values" if is_changed else ""),
        provenance=row["provenance"],
        caveat=row["caveat"],
        values=values,
        module=module,
        arcs=None,
    )


def known_racks(module: float) -> list[BasicRack]:
    return [resolve_rack(BasicRackInputs(name=name), module) for name in rack_labels() if name not in _NO_STANDARD]


def check_head(values: dict[str, float]) -> None:
    angle, radius, rise = values["contact_angle"], values["head_radius"], values["addendum"] - values["center_height"]
    if not radius * math.sin(math.radians(angle)) < rise < radius:
        low, high = (values["center_height"] + radius * share for share in (math.sin(math.radians(angle)), 1))
        text = f"The tip must lie on the head arc above the contact: between {low:.3f} and {high:.3f} modules."
        raise refusal(text, "rack.addendum", "rack.head_radius", "rack.center_height", value=values["addendum"])
    if values["center_offset"] >= (widest := math.sqrt(radius**2 - rise**2)):
        text = f"The rack's tooth would be pointed. The offset must be less than {widest:.3f} modules."
        raise refusal(text, "rack.center_offset", "rack.addendum", value=values["center_offset"])


def _arcs(values: dict[str, float], module: float) -> RackArcs:
    angle, start, radius = values["contact_angle"], values["arc_start"], values["head_radius"]
    if start >= angle:
        text = f"The active arc must start below the contact angle of {angle:g}°."
        raise refusal(text, "rack.arc_start", "rack.contact_angle", value=start)
    check_head(values)
    if values["center_height"] + radius * math.sin(math.radians(start)) <= 0:
        text = "The head arc would start below the pitch line. Raise its center, or the start of the arc."
        raise refusal(text, "rack.center_height", "rack.arc_start", value=values["center_height"])
    lengths = {key: values[key] * module for key in _ARC_KEYS[:-1]}
    foot_radius = (radius + values["mismatch"]) * module
    return RackArcs(module, math.radians(angle), foot_radius=foot_radius, start_angle=math.radians(start), **lengths)
