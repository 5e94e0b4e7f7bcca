"""Running-in. Wear is a function of the arc length on each flank, and is summed over strips.

    sliding (Archard):  δe_i = κ·Σ_a S_ai·p_a·A_a·v_a / D_i
    giving way:         δe_i = 4/E* · Σ_a S_ai·max(p_a − σ_H, 0)·A_a / (Δz·D_i)

S_ai is the share of cell a that lies on strip i, v the sliding speed, and D the strip's area for one turn of gear 1.
The depth is the wear of both flanks together where they first touched, as the mean of the two lines of action. It is
an input, so the wear coefficient drops out.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import scipy

from engine.arrays import Array
from engine.contact.elastic.pivoting import NotConvergedError
from engine.contact.elastic.pressure import Load, PressureField, ToothCells, WearStep, solve_pressure
from engine.novikov.elastic.flanks import FOOT, HEAD
from engine.novikov.elastic.grid import FlankGrid, strip_borders

LAWS = {"archard": "Sliding wear (likely)", "ideal": "Ideal (best case)"}
_LONGEST_STEP, _MOST_STEPS = 0.0006, 250
# Of the depth. A step that passes a wanted depth by more is taken again.
_LANDING = 0.01


@dataclass(frozen=True)
class WornFlanks:
    """For each gear, the s between its strips, and the depth of wear on each."""

    borders: tuple[Array, Array]
    depths: tuple[Array, Array]

    def on(self, grid: FlankGrid) -> Array:
        """(cells,): the wear of both flanks. The grid may be that of another mounting."""
        wear = np.zeros(len(grid.gaps))
        for borders, depths, span in zip(self.borders, self.depths, grid.spans, strict=True):
            low, high = np.interp(span, borders, np.r_[0.0, np.cumsum(depths * np.diff(borders))])
            wear += (high - low) / (span[1] - span[0])
        return wear


@dataclass(frozen=True)
class WearState:
    depth: float
    worn: WornFlanks
    field: PressureField


def run_in(
    grid: FlankGrid, tooth: ToothCells, as_cut: PressureField, load: Load, law: str, depths: Sequence[float]
) -> Iterator[WearState]:
    """Every step up to the last of these rising depths, with one that lands on each. Raises NotConvergedError.

    Under a given peak the torque rises as the flanks wear. Under a given torque, the last step's peak stands for σ_H.
    """
    borders, shares, spread = _strips(grid)
    first_touch = [np.where(grid.counted & (grid.lines == line), grid.gaps, np.inf) for line in (FOOT, HEAD)]
    gauges = [int(gaps.argmin()) for gaps in first_touch if np.isfinite(gaps).any()]
    gauge, lever = shares[gauges].toarray().mean(0), float(grid.levers[1, gauges].mean())
    is_sliding, giving_way = law == "archard", 4 / (grid.flanks.modulus * grid.length)
    yielding = np.where(grid.counted & is_sliding, 0.0, giving_way)
    strips, field, depth, gain = np.zeros(shares.shape[1]), as_cut, 0.0, 1.0

    def advance(step: float) -> tuple[PressureField, Array]:
        limit = load.value if load.given == "peak" else field.peak
        wear, own = WearStep(shares, spread, is_sliding * grid.meeting.sliding, yielding, limit), load
        if is_sliding:
            wear = replace(wear, rates=wear.rates * step / (gauge @ (spread @ (wear.rates * field.pressure))))
            # Each new row at the front of the worn band peaks until it has worn in. That peak hardly follows the
            # torque, so to hold it down would halve the torque for a step.
            own = replace(load, least_torque=field.torque)
        else:
            own = Load("windup", field.windup + step / lever)
        solved = solve_pressure([replace(tooth, gaps=grid.gaps + shares @ strips)], own, field.states, wear)
        return solved, wear.depths(solved)

    # Under a light load the flanks hardly yield, so the first steps must be shorter.
    remaining, caution, first_depth = list(depths), 1.0, min(0.0004, as_cut.windup * lever / 2)
    is_retry = False
    for _ in range(_MOST_STEPS):
        while remaining and depth >= (1 - _LANDING) * remaining[0]:
            remaining.pop(0)
        if not remaining:
            return
        left, longest = remaining[0] - depth, caution * min(0.2 * (depth + first_depth), _LONGEST_STEP)
        step = left / np.ceil(left / longest)
        try:
            solved, worn = advance(step / gain)
        except NotConvergedError:
            if (caution := caution / 2) < 0.01:
                raise
            continue
        caution = min(1.3 * caution, 1.0)
        # What a step achieves differs from what it asks for, and about as the last one's did.
        gain = float(np.clip(gain * (gauge @ worn) / step, 0.25, 4))
        if gauge @ worn > left + _LANDING * remaining[0]:
            if not is_retry:
                is_retry = True
                continue
            # What is left over the allowable gives way however short the step is, so the step is cut off at the depth.
            share = left / float(gauge @ worn)
            solved, worn = _between(field, solved, share, grid), share * worn
        field, strips, is_retry = solved, strips + worn, False
        depth, (own, mate) = float(gauge @ strips), np.split(strips, [len(borders[0]) - 1])
        yield WearState(depth, WornFlanks(borders, (own, mate)), field)
    raise NotConvergedError


def _between(before: PressureField, after: PressureField, share: float, grid: FlankGrid) -> PressureField:
    pressure, windup, torque = (
        getattr(before, name) + share * (getattr(after, name) - getattr(before, name))
        for name in ("pressure", "windup", "torque")
    )
    return PressureField(pressure, after.states, windup, torque, float(pressure[grid.counted].max()))


def _strips(grid: FlankGrid) -> tuple[tuple[Array, Array], "scipy.sparse.csr_array", Array]:
    """Their borders on each gear, S, and (strips, cells) S·A/D."""
    flanks = grid.flanks
    height = float(np.median(grid.helicoid.heights))
    borders = np.unique(grid.borders.round(12)), strip_borders(flanks.profiles[1].joints, height)
    shares, areas = [], []
    for gear, (own, (low, high)) in enumerate(zip(borders, grid.spans, strict=True)):
        overlap = np.minimum(high[:, None], own[1:]) - np.maximum(low[:, None], own[:-1])
        shares.append(np.where(overlap > 1e-11, overlap, 0.0) / (high - low)[:, None])
        stretch = flanks.levers(gear, flanks.profiles[gear].radius_at((own[1:] + own[:-1]) / 2))[1]
        areas.append(np.diff(own) * stretch * flanks.ratio**gear)
    both = np.hstack(shares)
    return borders, scipy.sparse.csr_array(both), (both * grid.areas[:, None] / np.concatenate(areas)).T
