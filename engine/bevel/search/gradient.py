"""The default method: a constrained descent on the exact peak, from the best of a few seeds.

    minimize t   subject to   ln p_j(x) ≤ t,   excess_k(x) ≤ 0

x is the crowning, p_j the peak in each half of the cycle under each condition, and excess_k each limit's violation. The
overall peak has a kink where two p_j cross, which the bound t avoids.
"""

from itertools import product

import numpy as np

from engine.arrays import Array
from engine.bevel.search.linear_steps import descend_linearly
from engine.bevel.search.objective import LEAST_PRESSURE, Objective
from engine.bevel.search.quadratic_steps import descend_quadratically
from engine.bevel.search.trials import Search, Trial, best_of


def gradient_search(search: Search, start: Array) -> Trial:
    """Most pairs have two local minima, at light and at heavy profile crowning. Both are searched."""
    own = search.evaluate(start)
    search.record(own)
    seeds = seed_trials(search)
    light, heavy = [own, *seeds[:-2]], seeds[-2:]
    first, second = sorted((min(group, key=LEAST_PRESSURE.merit) for group in (light, heavy)), key=LEAST_PRESSURE.merit)
    end = descend(search, first, LEAST_PRESSURE)
    return best_of([own, end, descend(search, second, LEAST_PRESSURE, end if end.feasible else None)])


def local_search(search: Search, start: Array) -> Trial:
    """Descends to the local minimum nearest to `start`."""
    return descend(search, search.evaluate(start), LEAST_PRESSURE)


def seed_trials(search: Search) -> list[Trial]:
    """Centered crownings of about the right length, in order of rising C."""
    geometry, limits = search.pair.geometry, search.limits
    middle = sum(geometry.common_face) / 2 - limits.toe_shift * limits.centered
    mid_height = (geometry.wheel.outline.tip.height(middle) - geometry.pinion.outline.tip.height(middle)) / 2
    grid = product([0.004, 0.016, 0.08], [mid_height / 2, mid_height - search.module / 10])
    seeds = search.inside(np.array([[middle, offset, search.face_width / 5, profile] for profile, offset in grid]))
    trials = search.evaluate_all(seeds)
    for seed, trial in zip(seeds, trials, strict=True):
        seed[2] *= _lengthening(search, trial) if trial.solved else 0.4
    return search.evaluate_all(search.inside(seeds))


def _lengthening(search: Search, trial: Trial) -> float:
    """The factor on a0 that about fills the room along the face.

    The ellipse grows as a0^0.75, and a mounting error moves it as a0².
    """
    length, room = float(trial.length.max()), float(trial.margins[:, ::2].min()) - search.limits.min_margin
    moved = max((search.face_width - length) / 2 - float(trial.margins[:, ::2].min()), 0.0)
    factors = np.geomspace(0.1, 10, 200)
    fits = length * factors**0.75 <= search.limits.max_width * search.face_width
    fits &= length / 2 * (factors**0.75 - 1) + moved * (factors**2 - 1) <= room
    return float(factors[fits].max(initial=0.1))


def descend(search: Search, start: Trial, objective: Objective, known: Trial | None = None) -> Trial:
    """The best crowning on the way down from `start`. It gives up on coming near a `known` optimum."""
    if not start.solved:
        return start
    return (descend_linearly if search.model.is_elastic else descend_quadratically)(search, start, objective, known)
