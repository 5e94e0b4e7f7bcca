"""What the elastic model says of a pair: the likely and the best case, and how they move with depth and allowable."""

from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.novikov.capacity.design import NovikovDesign
from engine.novikov.capacity.elastic import (
    CURVE_DEPTHS,
    RunningIn,
    contact_capacity,
    running_in_states,
    state_capacity,
)
from engine.novikov.capacity.pair import NovikovPairs, checked_pair, design_stresses, tooth_numbers
from engine.novikov.elastic.analysis import FlankContact
from engine.novikov.elastic.grid import COARSE, NORMAL, Resolution
from engine.novikov.elastic.wear import LAWS
from engine.progress import Progress, silent

ALLOWABLE_DOUBT = 0.9, 1.4
"""Times the involute's allowable pressure: what a run-in point contact may bear, by first yield and by shear
amplitude."""


@dataclass(frozen=True)
class ComputedCapacity:
    """t_H in MPa, at the design's depth."""

    by_law: dict[str, float]
    state: FlankContact
    """At that capacity, by the design's law."""

    @classmethod
    def of(
        cls, pair: NovikovPairs, allowable: float, running_in: RunningIn, resolution: Resolution = NORMAL
    ) -> "ComputedCapacity":
        """Raises DesignError."""
        laws = LAWS if running_in.depth else [running_in.law]
        states = {law: running_in_states(pair, allowable, law, [running_in.depth], resolution)[-1] for law in laws}
        own = states[running_in.law]
        by_law = {law: state_capacity(pair, states.get(law, own), allowable) for law in LAWS}
        return cls(by_law, own)

    @property
    def likely(self) -> float:
        return self.by_law["archard"]

    @property
    def best(self) -> float:
        return max(self.by_law.values())


def allowable_factors(pair: NovikovPairs, allowable: float, running_in: RunningIn) -> tuple[float, float]:
    """What the likely t_H is multiplied by at each end of `ALLOWABLE_DOUBT`. On the coarse grid."""
    likely = replace(running_in, law="archard")
    own, low, high = (contact_capacity(pair, factor * allowable, likely, COARSE) for factor in (1, *ALLOWABLE_DOUBT))
    return low / own, high / own


@dataclass(frozen=True)
class RunningInCurves:
    """Capacities in MPa against the depth in transverse modules."""

    design: NovikovDesign
    running_in: RunningIn
    states: dict[str, list[FlankContact]]
    """By law: each step, from as cut."""
    capacities: dict[str, Array]
    """By law, (2, steps): the depth and t_H."""
    doubt: Array
    """(3, n): the depth, and the likely t_H at each end of `ALLOWABLE_DOUBT`."""

    def state_at(self, depth: float) -> FlankContact:
        """The nearest step of the design's law."""
        return min(self.states[self.running_in.law], key=lambda state: abs(state.depth - depth))


def running_in_curves(design: NovikovDesign, progress: Progress = silent) -> RunningInCurves:
    """By both laws, to 0.008 modules or the design's depth if that is more. Raises DesignError."""
    NovikovDesign.require(design)
    pair, stresses = (
        checked_pair(design, tooth_numbers(design.gears), design.gears.helix_angle),
        design_stresses(design),
    )
    running_in = RunningIn.of(design, stresses)
    depths, states = sorted({running_in.depth, CURVE_DEPTHS[-1]}), {}

    def curve(steps: list[FlankContact], allowable: float) -> Array:
        return np.array([[state.depth, state_capacity(pair, state, allowable)] for state in steps]).T

    for index, (law, label) in enumerate(LAWS.items()):
        progress(0.4 * index, f"Running in: {label.lower()}")
        states[law] = running_in_states(pair, stresses.contact, law, depths)
    capacities = {law: curve(steps, stresses.contact) for law, steps in states.items()}
    progress(0.8, "Varying the allowable pressure")
    marks = np.array([0.0, *sorted({*CURVE_DEPTHS, running_in.depth} - {0.0})])
    own, low, high = (
        np.interp(marks, *curve(running_in_states(pair, allowable, "archard", depths, COARSE), allowable))
        for allowable in (factor * stresses.contact for factor in (1, *ALLOWABLE_DOUBT))
    )
    likely = np.interp(marks, *capacities["archard"])
    return RunningInCurves(
        design, running_in, states, capacities, np.array([marks, likely * low / own, likely * high / own])
    )
