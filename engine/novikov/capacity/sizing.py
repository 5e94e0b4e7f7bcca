"""Module, center distance and face width of a Novikov pair, in mm, from its capacity t.

b_req = T_1/(t ν_F r_w1²)
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from engine.inputs.datafiles import data_table
from engine.inputs.errors import refusal
from engine.novikov.capacity.contact import ContactEllipse
from engine.novikov.capacity.design import HELIX_RANGE, NovikovDesign, Sizing
from engine.novikov.capacity.pair import NovikovPairs
from engine.novikov.capacity.specific_capacity import AllowableStresses, pair_volume
from engine.results.digits import round_up

_MODULE_RANGE = 0.1, 100.0
_NEIGHBORS = 3


@dataclass(frozen=True)
class SizedPair:
    """A pair at one normal module. Lengths are in mm."""

    pair: NovikovPairs
    module: float
    model: str
    capacities: dict[str, float]
    """The limiting one, by contact model."""
    torque: float
    """In N·m."""
    chosen_width: float | None = None

    @property
    def helix_angle(self) -> float:
        return math.degrees(self.pair.helix)

    @property
    def transverse_module(self) -> float:
        return self.module / math.cos(self.pair.helix)

    @property
    def center_distance(self) -> float:
        return float(self.pair.mesh.center_distance) * self.transverse_module

    @property
    def axial_pitch(self) -> float:
        return math.pi * self.module / math.sin(self.pair.helix)

    def required_width(self, model: str | None = None) -> float:
        """b_req, which presumes a whole number of axial pitches."""
        volume = 1000 * self.torque / self.capacities[model or self.model]
        return volume / pair_volume(self.center_distance, 1.0, float(self.pair.mesh.ratio))

    @property
    def required_overlap(self) -> float:
        return self.required_width() / self.axial_pitch

    @property
    def recommended_width(self) -> float:
        return math.ceil(self.required_overlap) * self.axial_pitch

    @property
    def width(self) -> float:
        return self.chosen_width or self.recommended_width

    @property
    def overlap(self) -> float:
        """The overlap ratio ε_β: face width over axial pitch."""
        return self.width / self.axial_pitch

    @property
    def contacts(self) -> int:
        return self.pair.mesh.rack.contacts(self.overlap)

    @property
    def utilization(self) -> float | None:
        """None if there are moments without contact."""
        return 2 * self.required_overlap / self.contacts if self.contacts else None

    @property
    def specific_load(self) -> float:
        """Its torque over its volume, in MPa."""
        return 1000 * self.torque / pair_volume(self.center_distance, self.width, float(self.pair.mesh.ratio))

    @property
    def patch(self) -> ContactEllipse | None:
        """The Hertz ellipse of the teeth as cut, under the design's torque."""
        return self.pair.contact.patch(self.utilization * self.capacities[self.model]) if self.utilization else None


@dataclass(frozen=True)
class SizeOptions:
    chosen: SizedPair
    standard: tuple[SizedPair, ...]
    """At the standard modules around it, with the design's helix angle."""
    adjusted: tuple[SizedPair, ...]
    """The same, with the helix angle that gives the nearest preferred center distance."""


def preferred_numbers(series: str, low: float, high: float) -> list[float]:
    decades = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    numbers = [
        round(step * 10.0**power, 6)
        for power in decades
        for step in data_table("engine.novikov", "capacity")["series"][series]
    ]
    return [number for number in numbers if low <= number <= high]


def reachable_distances(pair: NovikovPairs, module: float) -> tuple[float, float]:
    """The center distances that the helix angles allow."""
    low, high = (float(pair.mesh.center_distance) * module / math.cos(math.radians(angle)) for angle in HELIX_RANGE)
    return low, high


def check_sizing(pair: NovikovPairs, inputs: Sizing) -> None:
    if (distance := inputs.center_distance) is None:
        return
    if inputs.normal_module is None:
        raise refusal(
            "A center distance needs a module: give both, or neither.",
            "sizing.center_distance",
            "sizing.normal_module",
            value=distance,
        )
    low, high = reachable_distances(pair, inputs.normal_module)
    if not low <= distance <= high:
        raise refusal(
            f"The helix angle would leave its range of {HELIX_RANGE[0]:g}° to {HELIX_RANGE[1]:g}°. "
            "With this module and these teeth, the center distance must be "
            f"from {round_up(low, 2):g} to {-round_up(-high, 2):g} mm.",
            "sizing.center_distance",
            "sizing.normal_module",
            value=distance,
        )


Rate = Callable[[NovikovPairs], NovikovPairs]
"""Gives a pair its capacity in the model for sizes."""


def chosen_size(design: NovikovDesign, pair: NovikovPairs, stresses: AllowableStresses, rate: Rate) -> SizedPair:
    """`pair` is rated already. `rate` is for the same teeth with another helix angle."""
    inputs, capacities = design.sizing, pair.limiting_capacities(stresses)

    def fits(size: SizedPair) -> bool:
        return size.recommended_width <= max(inputs.width_ratio * size.center_distance, size.axial_pitch)

    modules = [inputs.normal_module] if inputs.normal_module else preferred_numbers("modules", *_MODULE_RANGE)
    every = [SizedPair(pair, module, inputs.contact_model, capacities, design.load.pinion_torque) for module in modules]
    size = replace(next(filter(fits, every), every[-1]), chosen_width=inputs.face_width)
    return size if inputs.center_distance is None else _at_distance(size, inputs.center_distance, stresses, rate)


def size_options(chosen: SizedPair, pair: NovikovPairs, stresses: AllowableStresses, rate: Rate) -> SizeOptions:
    def preferred(size: SizedPair) -> SizedPair:
        # The range of helix angles spans more than one step of the series, so there is always one.
        distances = preferred_numbers("center_distances", *reachable_distances(pair, size.module))
        return _at_distance(size, min(distances, key=lambda each: abs(each - size.center_distance)), stresses, rate)

    modules = sorted(preferred_numbers("modules", *_MODULE_RANGE), key=lambda each: abs(math.log(each / chosen.module)))
    capacities = pair.limiting_capacities(stresses)
    standard = tuple(
        SizedPair(pair, module, chosen.model, capacities, chosen.torque)
        for module in sorted(modules[: 2 * _NEIGHBORS + 1])
    )
    return SizeOptions(chosen, standard, tuple(map(preferred, standard)))


def _at_distance(size: SizedPair, distance: float, stresses: AllowableStresses, rate: Rate) -> SizedPair:
    turned = rate(size.pair.with_helix(math.acos(size.module * float(size.pair.mesh.center_distance) / distance)))
    return replace(size, pair=turned, capacities=turned.limiting_capacities(stresses))
