"""The two gear sets that just carry one torque. They have the same teeth and proportions, and differ in scale."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.novikov.capacity.design import NovikovDesign, RackInputs
from engine.novikov.capacity.pair import InvolutePair, NovikovPairs
from engine.novikov.capacity.specific_capacity import AllowableStresses, pair_volume
from engine.novikov.capacity.surfaces import CapacitySurfaces
from engine.novikov.outline import meshed_outlines
from engine.results.findings import Finding

_STEEL_DENSITY = 7.85e-6
"""In kg/mm³."""
# In mass. The bending capacity is only good to about this much, so a smaller difference decides nothing.
_ABOUT_EQUAL = 0.15
# In MPa of allowable contact stress: between the tempered and the case-hardened steel.
_HARDENED = 900
_CONDITIONS = {
    "paper": "By the paper's calibrated model",
    "run_in": "If the teeth run in fully",
    "hertz": "If the teeth stay as cut",
}


@dataclass(frozen=True)
class GearSet:
    """Lengths are in mm."""

    teeth: tuple[int, int]
    module: float
    """Normal, and not rounded to a standard one."""
    center_distance: float
    width: float
    flanks: list[Array]

    @property
    def mass(self) -> float:
        """In kg, of two solid steel discs with the working pitch diameters."""
        return _STEEL_DENSITY * pair_volume(self.center_distance, self.width, self.teeth[1] / self.teeth[0])

    def outlines(self) -> tuple[Array, Array]:
        return meshed_outlines(self.flanks, self.teeth, self.center_distance)

    def summary(self) -> dict[str, float]:
        return {
            "normal_module": self.module,
            "center_distance": self.center_distance,
            "face_width": self.width,
            "mass": self.mass,
        }


@dataclass(frozen=True)
class GearSetComparison:
    model: str
    novikov: dict[str, GearSet]
    """By contact model."""
    involute: GearSet | None
    doubts: tuple[str, ...]
    """Caveats in plain words, for the chosen model."""

    def sentence(self, model: str | None = None) -> str:
        model = model or self.model
        if self.involute is None:
            return (
                "No involute pair can be made with so few teeth, so there is nothing to compare with. "
                "Split a high ratio into two stages, or give the pinion more teeth."
            )
        sets = {"Novikov": self.novikov[model], "involute": self.involute}
        name = min(sets, key=lambda key: sets[key].mass)
        small, large = sorted(sets.values(), key=lambda gears: gears.mass)
        lighter, closer = 1 - small.mass / large.mass, 1 - small.center_distance / large.center_distance
        if lighter < _ABOUT_EQUAL:
            return (
                f"{_CONDITIONS[model]}, the two sets are about the same size: the {name} set is {100 * lighter:.0f} % "
                "lighter, which is within the error of the method."
            )
        return (
            f"{_CONDITIONS[model]}, the {name} set is smaller: {100 * closer:.0f} % less center distance "
            f"and {100 * lighter:.0f} % less mass."
        )


def compare_sets(
    design: NovikovDesign, pair: NovikovPairs, involute: InvolutePair | None, stresses: AllowableStresses
) -> GearSetComparison:
    """The width ratio is the nearest to the design's that makes the Novikov face a whole number of axial pitches."""
    mesh, teeth = pair.mesh, pair.teeth
    pitch_ratio = math.pi / (math.tan(pair.helix) * float(mesh.center_distance))
    width_ratio = max(round(design.sizing.width_ratio / pitch_ratio), 1) * pitch_ratio

    def gear_set(capacity: float, distance: float, flanks: Array | list[Array], module: float) -> GearSet:
        """From a center distance, flanks and a normal module in any one unit."""
        volume = 1000 * design.load.pinion_torque / capacity
        scale = math.cbrt(volume / pair_volume(distance, width_ratio * distance, teeth[1] / teeth[0]))
        scaled = [flank * np.array([[scale], [1.0]]) for flank in flanks]
        return GearSet(teeth, scale * module, scale * distance, scale * width_ratio * distance, scaled)

    shape = float(mesh.center_distance), mesh.flanks(8), math.cos(pair.helix)
    novikov = {model: gear_set(capacity, *shape) for model, capacity in pair.limiting_capacities(stresses).items()}
    other = None
    if involute:
        other = gear_set(
            float(involute.capacity.limiting), float(involute.mounting.center_distance), involute.flanks(10), 1.0
        )
    return GearSetComparison(
        design.sizing.contact_model, novikov, other, tuple(_caveats(design, pair, stresses, width_ratio))
    )


def _caveats(
    design: NovikovDesign, pair: NovikovPairs, stresses: AllowableStresses, width_ratio: float
) -> Iterator[str]:
    flags = pair.contact.flags(pair.capacity(design.sizing.contact_model, stresses).limiting, stresses)
    if stresses.contact > _HARDENED and design.sizing.contact_model != "hertz":
        yield "Steel this hard runs in very little, so do not count on the Novikov size without a test."
    if flags["leaves_arc"] or flags["too_long"]:
        yield "At this load the Novikov contact outgrows the tooth, so its size is optimistic."
    if flags["above_run_in"]:
        yield "This model promises more than even fully run-in teeth can carry."
    if width_ratio > 2 * design.sizing.width_ratio:
        yield "The sets are unusually wide, because Novikov teeth need that width at this helix angle."
    if design.rack != RackInputs():
        yield "The Novikov tooth shape is not the one that the method was made for."


def best_teeth_finding(surfaces: CapacitySurfaces, comparison: GearSetComparison) -> Finding | None:
    """How the answer changes when each gearing may have the tooth numbers that suit it, at the same ratio.

    It is a caution if the other gearing then wins.
    """
    own, other = comparison.novikov[comparison.model], comparison.involute
    teeth = own.teeth
    ratios = surfaces.teeth / surfaces.teeth[:, None]
    alike = np.abs(ratios * teeth[0] / teeth[1] - 1) <= 0.02
    sound = ~(surfaces.flags["leaves_arc"] | surfaces.flags["too_long"])
    # A pair's volume is its torque over its capacity, so the best has the largest.
    grids = [
        np.nan_to_num(surfaces.novikov.limiting) * (alike & sound),
        np.nan_to_num(surfaces.involute.limiting) * alike,
    ]
    if not all(grid.any() for grid in grids):
        return None
    novikov, involute = (
        "/".join(map(str, surfaces.teeth[list(np.unravel_index(grid.argmax(), grid.shape))])) for grid in grids
    )
    weight = float(grids[1].max() / grids[0].max())
    text = (
        f"With the best tooth numbers for each at this ratio that keep the contact on the tooth "
        f"(Novikov {novikov}, involute {involute}), "
        f"the Novikov set weighs {100 * weight:.0f} % of the involute one."
    )
    if other and (own.mass < other.mass) != (weight < 1) and min(weight, 1 / weight) < 1 - _ABOUT_EQUAL:
        return Finding("caution", f"Other teeth change this answer. {text}")
    return Finding("good", text)
