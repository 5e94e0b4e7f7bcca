"""Each gearing with the tooth numbers that suit it, at one ratio."""

import math
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from engine.inputs.errors import DesignError
from engine.novikov.capacity.computed import ComputedCapacity
from engine.novikov.capacity.design import FEWEST_TEETH, MOST_TEETH, Gears, NovikovDesign
from engine.novikov.capacity.elastic import RunningIn, contact_capacity
from engine.novikov.capacity.geometry import GearMesh
from engine.novikov.capacity.pair import NovikovPairs, checked_pair, involute_helix, involute_pair, tooth_numbers
from engine.novikov.capacity.specific_capacity import AllowableStresses
from engine.novikov.elastic.grid import COARSE

_RATIO_TOLERANCE = 0.02
# Of t_H under sliding wear, about the power law.
_SCATTER = 0.15
Teeth = tuple[int, int]


@dataclass(frozen=True)
class BestTeeth:
    """Limiting capacities, in MPa."""

    novikov_teeth: Teeth
    likely: float
    best: float
    involute_teeth: Teeth
    involute: float
    best_case_teeth: Teeth
    """Of `best`. Where the root limits, these can be fewer than the likely case's."""


def best_teeth(
    design: NovikovDesign, pair: NovikovPairs, own: ComputedCapacity, stresses: AllowableStresses, running_in: RunningIn
) -> BestTeeth | None:
    """None if either gearing has no pair at this ratio."""
    ratio, helix = design.gears.ratio or pair.teeth[1] / pair.teeth[0], involute_helix(design)
    usual = tooth_numbers(Gears(ratio=ratio))
    candidates = sorted({pair.teeth, usual, *_teeth_near(ratio)})
    involutes = [each for teeth in candidates if (each := involute_pair(teeth, helix, stresses, None, "involute"))]
    if not involutes:
        return None
    involute = max(involutes, key=lambda each: float(each.capacity.limiting))

    def limiting(each: NovikovPairs, computed: ComputedCapacity) -> tuple[float, float, Teeth]:
        bending = float(each.capacity("hertz", stresses).bending)
        return min(computed.likely, bending), min(computed.best, bending), each.teeth

    found = [limiting(pair, own)]
    with suppress(DesignError):
        expected = _expected_capacities(design, pair, candidates, stresses, running_in)
        promising = max(expected, key=expected.__getitem__)
        # Where the law cannot tell them apart, a typed ratio's teeth are solved too: all of that ratio then agree.
        is_close = expected[usual] > (1 - _SCATTER) * expected[promising]
        for teeth in sorted({promising, usual if is_close else promising} - {pair.teeth}):
            other = checked_pair(design, teeth, design.gears.helix_angle)
            found.append(limiting(other, ComputedCapacity.of(other, stresses.contact, running_in)))
    (likely, _, teeth), (_, best, best_case_teeth) = max(found), max(found, key=lambda each: each[1])
    return BestTeeth(teeth, likely, best, involute.teeth, float(involute.capacity.limiting), best_case_teeth)


def _teeth_near(ratio: float) -> list[Teeth]:
    larger, counts = max(ratio, 1 / ratio), range(FEWEST_TEETH, MOST_TEETH + 1)
    pairs = [(count, round(count * larger)) for count in counts]
    fitting = [(z1, z2) for z1, z2 in pairs if z2 <= MOST_TEETH and abs(z2 / z1 / larger - 1) <= _RATIO_TOLERANCE]
    return fitting if ratio >= 1 else [(z2, z1) for z1, z2 in fitting]


def _expected_capacities(
    design: NovikovDesign,
    pair: NovikovPairs,
    candidates: list[Teeth],
    stresses: AllowableStresses,
    running_in: RunningIn,
) -> dict[Teeth, float]:
    """The limiting ones. Under sliding wear t_H scatters from pair to pair, so it is a power law through three."""
    pinions, wheels = np.array(candidates).T
    with np.errstate(all="ignore"):
        every = NovikovPairs.of(GearMesh.of(pair.mesh.rack, pinions, wheels), pair.helix)
        sound, bending = ~np.any(list(every.faults().values()), 0), every.capacity("hertz", stresses).bending
    indices, likely = np.flatnonzero(sound), RunningIn(running_in.depth, "archard", running_in.is_assumed)
    solved = sorted(
        {int(indices[np.abs(pinions[indices] - factor * pinions[indices[0]]).argmin()]) for factor in (1, 2, 4)}
    )
    capacities = [
        math.log(
            contact_capacity(
                checked_pair(design, candidates[index], design.gears.helix_angle), stresses.contact, likely, COARSE
            )
        )
        for index in solved
    ]
    line = np.polyfit(np.log(pinions[solved]), capacities, min(len(solved) - 1, 1))
    limiting = np.minimum(np.exp(np.polyval(line, np.log(pinions))), bending)
    return dict(zip(candidates, np.where(sound, limiting, 0.0).tolist(), strict=True))
