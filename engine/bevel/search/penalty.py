"""The comparators of Biryukov (2024), section 4.2: SciPy's direct searches on the penalty of eq. 4.1.

    minimize   peak pressure + Σ k_i · overrun of edge i + k_5 · excess width

Its last term is the excess width here; as printed it is a constant. The thesis raises the weights by hand until the
pattern is off the edges. Here they are tripled each time that a search ends past a limit.
"""

from typing import Any

import numpy as np
import scipy

from engine.arrays import Array
from engine.bevel.search.trials import Search, Trial, best_of

# In MPa per mm: k1 to k4 in the order toe, tip, heel, root, and k5.
_EDGE_WEIGHTS = np.array([50.0, 75.0, 75.0, 50.0])
_WIDTH_WEIGHT = 50.0
_ROUNDS = 4
_NO_CONTACT_PENALTY = 1e5
_NEAR_MISS = 1e-3
_SCIPY: dict[str, Any] = {"powell": "Powell", "nelder-mead": "Nelder-Mead", "trust-region": "COBYQA"}


def penalty_search(search: Search, start: Array, method: str) -> Trial:
    """The best crowning that SciPy's `method` finds from `start`, shape (4,): L_c, d and a0 in mm, and C."""
    best = here = search.evaluate(search.inside(start))
    search.record(here)
    for factor in 3.0 ** np.arange(_ROUNDS):
        here, found = _descend(search, here, method, factor)
        best = best_of([best, found])
        if best.feasible and here.violation() < _NEAR_MISS:
            break
    return best


def _descend(search: Search, start: Trial, method: str, factor: float) -> tuple[Trial, Trial]:
    """Where the penalty is least, and the best trial by the limits themselves."""
    leader, least, best = start, _penalized(search, start, factor), start
    top = search.to_free(search.high)

    def objective(point: Array) -> float:
        nonlocal leader, least, best
        inside = np.clip(point, 0.0, top)
        trial = search.evaluate(search.inside(search.from_free(inside)))
        value, best = _penalized(search, trial, factor), best_of([best, trial])
        if value < least:
            if value < least * (1 - 5e-4):
                search.record(trial)
            leader, least = trial, value
        return value + 100 * float(np.abs(point - inside).sum())

    first = search.to_free(start.crowning)
    options: dict[str, Any] = {
        "powell": {"xtol": 1e-2, "ftol": 1e-3, "maxfev": 300, "direc": 0.2 * np.eye(4)},
        "nelder-mead": {"xatol": 5e-3, "fatol": 0.2, "maxfev": 300, "initial_simplex": first + 0.3 * np.eye(5, 4, -1)},
        "trust-region": {"initial_tr_radius": 0.3, "final_tr_radius": 1e-3, "maxfev": 150},
    }
    scipy.optimize.minimize(objective, first, method=_SCIPY[method], options=options[method])
    return leader, best


def _penalized(search: Search, trial: Trial, factor: float) -> float:
    if not trial.solved:
        return _NO_CONTACT_PENALTY
    over = {key: np.maximum(values, 0.0) for key, values in trial.excess.items()}
    penalty = _EDGE_WEIGHTS @ over.pop("min_margin").max((0, 2)) * search.module
    penalty += _WIDTH_WEIGHT * over.pop("max_width").max() * search.limits.max_width * search.face_width
    # The limits that the thesis lacks are weighted like the width.
    penalty += _WIDTH_WEIGHT * search.face_width * sum(values.max() for values in over.values())
    return trial.pressure + factor * float(penalty) + _NO_CONTACT_PENALTY / 10 * (not trial.sound.all())
