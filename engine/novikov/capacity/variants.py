"""Capacity as a product, t = q·γ/ν, for the design's two pairs and its variants: the paper's table 1."""

import math
from dataclasses import dataclass
from typing import Any

from engine.inputs.errors import refusal
from engine.novikov.capacity.design import NovikovDesign, Variant
from engine.novikov.capacity.elastic import RunningIn, with_elastic
from engine.novikov.capacity.involute import contact_volume_factor
from engine.novikov.capacity.pair import (
    InvolutePair,
    NovikovPairs,
    checked_helix,
    checked_pair,
    design_stresses,
    involute_helix,
    involute_pair,
    novikov_contact_volume_factor,
    tooth_numbers,
)
from engine.novikov.capacity.specific_capacity import AllowableStresses, Capacity, volume_factor


@dataclass(frozen=True)
class CapacityFactors:
    """One pair's capacity and its factors: a column of the capacity table. The helix angle is in degrees."""

    gearing: str
    teeth: tuple[int, int]
    helix_angle: float
    stresses: AllowableStresses
    capacity: Capacity | None
    """None for an involute pair without admissible shifts."""
    shifts: tuple[float, float] | None = None

    @classmethod
    def of_novikov(cls, pair: NovikovPairs, model: str, stresses: AllowableStresses) -> "CapacityFactors":
        return cls("novikov", pair.teeth, round(math.degrees(pair.helix), 9), stresses, pair.capacity(model, stresses))

    @classmethod
    def of_involute(
        cls, pair: InvolutePair | None, teeth: tuple[int, int], helix_angle: float, stresses: AllowableStresses
    ) -> "CapacityFactors":
        return cls(
            "involute", teeth, helix_angle, stresses, pair.capacity if pair else None, pair.shifts if pair else None
        )

    def summary(self) -> dict[str, Any]:
        ratio, stresses, capacity = self.teeth[1] / self.teeth[0], self.stresses, self.capacity
        nu_h = float(
            novikov_contact_volume_factor(ratio) if self.gearing == "novikov" else contact_volume_factor(ratio)
        )
        nu_f = float(volume_factor(ratio))
        return {
            "gearing": self.gearing,
            "teeth": list(self.teeth),
            "helix_angle": self.helix_angle,
            "profile_shifts": self.shifts and list(self.shifts),
            "allowable_contact": stresses.contact,
            "allowable_bending": stresses.bending,
            "contact_function": stresses.contact_function,
            "contact_structure": nu_h,
            "bending_structure": nu_f,
            "contact_shape": capacity and float(capacity.contact) * nu_h / stresses.contact_function,
            "bending_shapes": capacity and (capacity.root * nu_f / stresses.bending).tolist(),
            "form_factors": capacity and capacity.form_factors.tolist(),
            "contact_capacity": capacity and float(capacity.contact),
            "bending_capacity": capacity and float(capacity.bending),
            "limiting_capacity": capacity and float(capacity.limiting),
        }


def variant_columns(design: NovikovDesign, model: str) -> dict[str, CapacityFactors]:
    """In this contact model. Raises DesignError for a variant that cannot exist."""
    given = ((name, variant) for name, variant in design.variants if variant.gearing)
    return {name: _column(design, variant, f"variants.{name}", model) for name, variant in given}


def _column(design: NovikovDesign, variant: Variant, section: str, model: str) -> CapacityFactors:
    teeth, is_involute = variant.teeth or tooth_numbers(design.gears), variant.gearing == "involute"
    stresses = AllowableStresses.of(variant.steel) if variant.steel else design_stresses(design)
    helix = involute_helix(design) if is_involute else design.gears.helix_angle
    if variant.helix_angle is not None:
        helix = checked_helix(variant.helix_angle, section, spur=is_involute)
    if is_involute:
        return CapacityFactors.of_involute(
            involute_pair(teeth, helix, stresses, variant.profile_shifts, section), teeth, helix, stresses
        )
    if variant.profile_shifts:
        raise refusal(
            "Novikov teeth have no profile shift: leave it out.",
            f"{section}.profile_shifts",
            value=variant.profile_shifts,
        )
    pair = checked_pair(design, teeth, helix, section if variant.teeth else "gears")
    if model == "elastic":
        pair = with_elastic(pair, stresses, RunningIn.of(design, stresses))
    return CapacityFactors.of_novikov(pair, model, stresses)
