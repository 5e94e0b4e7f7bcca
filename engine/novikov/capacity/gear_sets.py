"""The two gear sets that just carry one torque. They have the same teeth and proportions, and differ in scale."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Array
from engine.novikov.capacity.answer import ABOUT_EQUAL, NO_INVOLUTE, UNSOLVED, Answer
from engine.novikov.capacity.computed import ComputedCapacity
from engine.novikov.capacity.design import NovikovDesign, RackInputs
from engine.novikov.capacity.pair import InvolutePair, NovikovPairs
from engine.novikov.capacity.specific_capacity import AllowableStresses, pair_volume
from engine.novikov.capacity.verdict import overstated_models
from engine.novikov.outline import meshed_outlines

_STEEL_DENSITY = 7.85e-6
"""In kg/mm³."""
# Of the torque. Less is a row or two of cells at the border of a patch.
_NOTABLE_SHARE = 0.05
FORMULAS = {"paper": "The paper's formula", "run_in": "The formula for full running-in", "hertz": "The Hertz formula"}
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
    """Caveats on the answer, in plain words."""
    answer: Answer | None = None
    """The elastic model's. None if it refuses a design that does not ask for it."""
    computed: dict[str, GearSet] = field(default_factory=dict)
    """The elastic model's Novikov sets: "likely" and "best"."""
    overstatements: tuple[str, ...] = ()
    """In plain words, for each formula that the design uses and that overstates the computed capacity."""

    def sentence(self, model: str | None = None) -> str:
        """The elastic model's answer or, if a model in closed form is named, what that would say."""
        if self.answer and model in (None, "elastic"):
            return self.answer.sentence
        if self.involute is None:
            return NO_INVOLUTE
        if model is None or model == "elastic":
            return UNSOLVED
        sets = {"Novikov": self.novikov[model], "involute": self.involute}
        name = min(sets, key=lambda key: sets[key].mass)
        small, large = sorted(sets.values(), key=lambda gears: gears.mass)
        lighter, closer = 1 - small.mass / large.mass, 1 - small.center_distance / large.center_distance
        if lighter < ABOUT_EQUAL:
            return (
                f"{_CONDITIONS[model]}, the two sets are about the same size: the {name} set is {100 * lighter:.0f} % "
                "lighter, which is within the error of the method."
            )
        return (
            f"{_CONDITIONS[model]}, the {name} set is smaller: {100 * closer:.0f} % less center distance "
            f"and {100 * lighter:.0f} % less mass."
        )


def set_mass(torque: float, capacity: float) -> float:
    """In kg, of the solid discs that just carry a pinion torque in N·m at a capacity in MPa."""
    return _STEEL_DENSITY * 1000 * torque / capacity


def compare_sets(
    design: NovikovDesign,
    pair: NovikovPairs,
    involute: InvolutePair | None,
    stresses: AllowableStresses,
    computed: ComputedCapacity | None,
    answer: Answer | None,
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
    bending = float(pair.capacity("hertz", stresses).bending)
    cases = {"likely": computed.likely, "best": computed.best} if computed else {}
    return GearSetComparison(
        model=design.sizing.contact_model,
        novikov=novikov,
        involute=other,
        doubts=tuple(_caveats(design, stresses, computed, width_ratio)),
        answer=answer,
        overstatements=tuple(_overstatements(design, pair, stresses, computed)) if computed else (),
        computed={case: gear_set(min(capacity, bending), *shape) for case, capacity in cases.items()},
    )


def _overstatements(
    design: NovikovDesign, pair: NovikovPairs, stresses: AllowableStresses, computed: ComputedCapacity
) -> Iterator[str]:
    for model, factor in overstated_models(pair, stresses, computed.by_law[design.running_in.law]).items():
        if model in (design.strength.contact_model, design.sizing.contact_model):
            yield f"{FORMULAS[model]}, which this design uses, overstates the flanks' capacity {factor:.2g} times."


def _caveats(
    design: NovikovDesign,
    stresses: AllowableStresses,
    computed: ComputedCapacity | None,
    width_ratio: float,
) -> Iterator[str]:
    if computed and computed.state.middle_share > _NOTABLE_SHARE:
        yield (
            f"A narrow strip in the middle of the Novikov flank takes {100 * computed.state.middle_share:.0f} % of "
            "the load and does not wear in. It may dent or pit, and the answer does not count that."
        )
    if stresses.is_hardened:
        yield "Steel this hard runs in very little, so do not count on the Novikov size without a test."
    if width_ratio > 2 * design.sizing.width_ratio:
        yield "The sets are unusually wide, because Novikov teeth need that width at this helix angle."
    if design.rack != RackInputs():
        yield "The Novikov tooth shape is not the one that the method was made for."
