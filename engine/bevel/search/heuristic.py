"""The heuristic of Biryukov (2024), section 3.2: center the pattern, stretch it, then search d and C on a ring.

    toe margin = heel margin (by L_c),   length = its limit (by a0),   least peak pressure (by d and C)

The thesis prints neither its first steps nor its ε; those below are ours. It asks for a start without edge contact.
From any other, the ring also accepts a point that overruns less.
"""

from collections.abc import Callable

import numpy as np

from engine.arrays import Array
from engine.bevel.geometry.teeth import start_offset
from engine.bevel.search.trials import Search, Trial, best_of

_ITERATIONS = 10
_ROUNDS = 12
_RING = np.pi / 6 * np.arange(12)
# The ring leaves these to the other two stages.
_LATER = ("centered", "max_width")


def heuristic_search(search: Search, start: Array) -> Trial:
    low, high = _bounds(search)
    here = search.evaluate(np.clip(start, low, high))
    search.record(here)
    seen = [here]
    for _ in range(_ROUNDS):
        before = here
        here = _bisect(search, here, 0, low, high, lambda trial: trial.off_center > 0)
        here = _bisect(search, here, 2, low, high, _too_long)
        seen.append(here)
        here = _ring_search(search, here, low, high)
        seen.append(here)
        # Eqs 3.31 and 3.32, which are among the limits.
        if here.feasible or np.array_equal(here.crowning, before.crowning):
            break
    return best_of(seen)


def _bounds(search: Search) -> tuple[Array, Array]:
    """Eqs 3.13-3.16, with the sign that 3.14 lacks as 3.2 does."""
    blank, width = search.pair.geometry.blank, search.face_width
    mid_height = 2 * start_offset(blank, search.pair.geometry.wheel.outline, blank.mean_cone_distance)
    # Teeth that bend carry farther toward the heel, so their pattern is centered from nearer to the toe.
    nearest = blank.mean_cone_distance - search.model.is_elastic * width / 8
    low = np.array([nearest, min(0.0, mid_height), width / 10, 0.001])
    high = np.array([blank.outer_cone_distance, max(0.0, mid_height), 2 * width, 0.9])
    return search.inside(low), search.inside(high)


def _too_long(trial: Trial) -> bool:
    return bool(trial.excess["max_width"].max() > 0 or trial.excess["min_margin"][:, ::2].max() > 0)


def _bisect(search: Search, here: Trial, index: int, low: Array, high: Array, past: Callable[[Trial], bool]) -> Trial:
    """The last value of one parameter that is not `past` its aim (eqs 3.20-3.25)."""

    def at(value: float) -> Trial:
        return search.evaluate(np.where(np.arange(4) == index, value, here.crowning))

    left, right, found = low[index], high[index], None
    for _ in range(_ITERATIONS):
        trial = at((left + right) / 2)
        if not trial.solved or past(trial):
            right = trial.crowning[index]
        else:
            left, found = trial.crowning[index], trial
    found = found or at(left)
    search.record(found)
    return found if found.solved else here


def _ring_search(search: Search, here: Trial, low: Array, high: Array) -> Trial:
    """Eqs 3.26-3.30."""

    def rank(trial: Trial) -> tuple[float, float]:
        return trial.violation(*_LATER), trial.rank[1]

    steps = np.array([0.0, search.module / 20, 0.0, here.crowning[3] / 4])
    directions = np.column_stack([0 * _RING, np.cos(_RING), 0 * _RING, np.sin(_RING)])
    for _ in range(_ITERATIONS):
        best = min(search.evaluate_all(np.clip(here.crowning + steps * directions, low, high)), key=rank)
        if rank(best) < rank(here):
            here = best
            search.record(here)
        else:
            steps = steps / 2
        if steps[1] < search.module / 5000:
            break
    return here
