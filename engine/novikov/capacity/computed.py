"""What the elastic model says of a pair: the likely and the best case, and how they move with depth and allowable."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array
from engine.inputs.errors import DesignError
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


def allowable_factors(pair: NovikovPairs, allowable: float, running_in: RunningIn) -> tuple[float, float] | None:
    """What the likely t_H is multiplied by at each end of `ALLOWABLE_DOUBT`, or None if the coarse grid refuses one."""
    likely = replace(running_in, law="archard")
    try:
        own, low, high = (contact_capacity(pair, each * allowable, likely, COARSE) for each in (1, *ALLOWABLE_DOUBT))
    except DesignError:
        return None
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
    """(3, n): the depth, and the likely t_H at each end of `ALLOWABLE_DOUBT`. Empty if one is refused."""

    @property
    def is_whole(self) -> bool:
        """False if a curve ends short of 0.008 modules, because deeper wear is refused."""
        return all(steps[-1].depth > 0.98 * CURVE_DEPTHS[-1] for steps in self.states.values())

    def state_at(self, depth: float) -> FlankContact:
        """The nearest step of the design's law."""
        return min(self.states[self.running_in.law], key=lambda state: abs(state.depth - depth))


def running_in_curves(design: NovikovDesign, progress: Progress = silent) -> RunningInCurves:
    """By both laws, to 0.008 modules or the design's depth if that is more.

    A curve ends early if deeper wear is refused. Raises DesignError if the design's own depth is.
    """
    NovikovDesign.require(design)
    pair, stresses = (
        checked_pair(design, tooth_numbers(design.gears), design.gears.helix_angle),
        design_stresses(design),
    )
    running_in = RunningIn.of(design, stresses)
    marks, states = sorted({0.0, *CURVE_DEPTHS, running_in.depth}), {}

    def steps_of(allowable: float, law: str, resolution: Resolution) -> list[FlankContact]:
        for end in reversed(marks[marks.index(running_in.depth) + 1 :]):
            with suppress(DesignError):
                return running_in_states(pair, allowable, law, [running_in.depth, end], resolution)
        return running_in_states(pair, allowable, law, [running_in.depth], resolution)

    def curve(steps: list[FlankContact], allowable: float) -> Array:
        return np.array([[state.depth, state_capacity(pair, state, allowable)] for state in steps]).T

    for index, (law, label) in enumerate(LAWS.items()):
        progress(0.4 * index, f"Running in: {label.lower()}")
        states[law] = steps_of(stresses.contact, law, NORMAL)
    capacities = {law: curve(steps, stresses.contact) for law, steps in states.items()}
    progress(0.8, "Varying the allowable pressure")
    doubt = np.empty((3, 0))
    with suppress(DesignError):
        allowables = [factor * stresses.contact for factor in (1, *ALLOWABLE_DOUBT)]
        curves = [capacities["archard"], *(curve(steps_of(each, "archard", COARSE), each) for each in allowables)]
        reached = [mark for mark in marks if 0.98 * mark <= min(each[0, -1] for each in curves)]
        likely, own, low, high = (np.interp(reached, *each) for each in curves)
        doubt = np.array([reached, likely * low / own, likely * high / own])
    return RunningInCurves(design, running_in, states, capacities, doubt)
