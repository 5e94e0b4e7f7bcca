"""Tolerance allocation: the largest factor k on the unlocked tolerances that keeps the wanted yield P.

    yield(locked + k·free) ≥ P

Tolerances are in µm.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.inputs.errors import refusal
from engine.novikov.tolerances.contact_ellipse import Zone
from engine.novikov.tolerances.design import Production
from engine.novikov.tolerances.influence import Influence
from engine.novikov.tolerances.scatter import MonteCarloSample, formula_yield
from engine.novikov.tolerances.tolerance_field import GROUPS, LIMIT_GROUPS, ToleranceField

LEAST_BAD_DRAWS = 100
BALANCED_ERRORS = {"f_x": "non_parallelism", "f_y": "skew", "F_beta": "helix", "f_f": "profile"}
"""The errors that unload one of two contacts, by the key of their tolerance."""
_BISECTIONS = 60


@dataclass(frozen=True)
class Allocation:
    status: str
    """Either "found", "infeasible" (the locked tolerances alone miss the yield) or "all locked"."""
    factor: float | None = None
    limits: dict[str, Any] | None = None


def check_draws(production: Production) -> None:
    """A quantile that rests on a handful of bad pairs is noise."""
    needed = math.ceil(round(100 * LEAST_BAD_DRAWS / (100 - production.wanted_yield), 3))
    if production.draws < needed:
        raise refusal(
            f"A yield of {production.wanted_yield:g} % needs at least {needed} draws: {LEAST_BAD_DRAWS} must be bad.",
            "production.draws",
            "production.wanted_yield",
            value=production.draws,
        )


def allocate(
    limits: dict[str, Any],
    field: ToleranceField,
    zone: Zone,
    production: Production,
    batch: MonteCarloSample | None,
    influences: dict[str, Influence] | None,
) -> Allocation:
    """By Monte Carlo on `batch`, or by the paper's formula if that is None."""
    free_groups = [group for group in GROUPS if not getattr(production.locked, group)]
    free, locked = field.only(free_groups), field.only([group for group in GROUPS if group not in free_groups])
    if free.half_width == 0:
        return Allocation("all locked")
    target = production.wanted_yield / 100
    factor = (
        _monte_carlo_factor(locked, free, zone, target, batch) if batch else _formula_factor(locked, free, zone, target)
    )
    if factor is None:
        return Allocation("infeasible")
    scaled = {
        key: limits[key] and (np.array(limits[key]) * (factor if group in free_groups else 1)).tolist()
        for key, group in LIMIT_GROUPS.items()
    }
    balance = balanced_limits(scaled["f_x"], influences) or dict.fromkeys(("f_y", "F_beta"), scaled["f_x"] / 2)
    return Allocation("found", factor, scaled | {"f_y": balance["f_y"], "F_beta": [balance["F_beta"]] * 2})


def balanced_limits(non_parallelism: float, influences: dict[str, Influence] | None) -> dict[str, float] | None:
    """The tolerances, in µm, that unload one of two contacts as much as this f_x does (Munajed 1994, eq. 8)."""
    if not influences or influences["non_parallelism"].two_point is None:
        return None
    effects = {name: influence.two_point or 0.0 for name, influence in influences.items()}
    return {key: non_parallelism * effects["non_parallelism"] / effects[name] for key, name in BALANCED_ERRORS.items()}


def _formula_factor(locked: ToleranceField, free: ToleranceField, zone: Zone, target: float) -> float | None:
    def is_met(factor: float) -> bool:
        center, half_width = locked.center + factor * free.center, locked.half_width + factor * free.half_width
        return formula_yield(center, half_width, zone) >= target

    if not is_met(0.0):
        return None
    # With σ as large as the whole zone, the yield is under one half.
    low, high = 0.0, 3 * (zone[1] - zone[0]) / free.half_width
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if is_met(middle) else (low, middle)
    return low


def _monte_carlo_factor(
    locked: ToleranceField, free: ToleranceField, zone: Zone, target: float, batch: MonteCarloSample
) -> float | None:
    """Both extremes of a pair are linear in k, so it is good on one interval of k. Those intervals are counted."""
    (low, high), (low_rate, high_rate) = batch.extremes(locked), batch.extremes(free)
    room, rate = np.array([low - zone[0], zone[1] - high]), np.array([-low_rate, high_rate])
    needed, is_bad = math.ceil(round(target * len(low), 6)), (room < 0).any(0)
    if len(low) - is_bad.sum() < needed:
        return None
    with np.errstate(divide="ignore", invalid="ignore"):
        crossing = room / rate
    ends = np.where(rate > 0, crossing, np.inf).min(0)
    starts = np.where(rate[:, is_bad] <= 0, crossing[:, is_bad], 0.0).max(0)
    recovers = starts <= ends[is_bad]
    # Beyond this many ends, too few pairs are left whatever has recovered.
    ends = np.concatenate([ends[~is_bad], ends[is_bad][recovers]])
    spare = len(ends) - needed
    ends = np.sort(np.partition(ends, spare)[: spare + 1])
    good = len(low) - is_bad.sum() + np.searchsorted(np.sort(starts[recovers]), ends, "right") - np.arange(len(ends))
    return float(ends[good >= needed][-1])
