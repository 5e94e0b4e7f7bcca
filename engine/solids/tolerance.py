"""Refusing a tolerance, and finding one that works."""

import math
from collections.abc import Callable

from engine.inputs.errors import DesignError, Problem


def refused_tolerance(text: str, tolerance: float) -> DesignError:
    """Quotes the tolerance, which is in mm, in µm as it was typed."""
    return DesignError(Problem(text, ("solids.tolerance",), f"{1000 * tolerance:.12g}"))


def working_tolerance(start: float, coarsest: float, excess: Callable[[float], float]) -> float | None:
    """A two-digit tolerance from `start` up whose `excess` is at most 1, or None if there is none.

    `excess` estimates by what factor a tolerance is too fine. Beyond `coarsest` it no longer changes. All are in mm.
    """
    tolerance = _rounded_up(min(start, coarsest))
    while (factor := excess(tolerance)) > 1:
        if tolerance >= coarsest:
            return None
        # The estimates err on the high side, so each step goes only part of the way.
        tolerance = _rounded_up(min(tolerance * max(math.sqrt(factor), 1.05), coarsest))
    return tolerance


def _rounded_up(tolerance: float) -> float:
    """To the very number that typing its two digits in µm gives."""
    step = 10.0 ** (math.floor(math.log10(1000 * tolerance)) - 1)
    micrometers = float(f"{math.ceil(1000 * tolerance / step) * step:.2g}")
    return micrometers / 1000
