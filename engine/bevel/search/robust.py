"""Worst-case optimization over a tolerance box, by adding the critical conditions one round at a time.

minimize over x the maximum over c of peak(x, c),   with the limits met for every condition c
"""

from collections.abc import Callable

import numpy as np

from engine.arrays import Array
from engine.bevel.search.gradient import descend, seed_trials
from engine.bevel.search.objective import LEAST_PRESSURE, Objective
from engine.bevel.search.trials import Search, Trial, rounded

Method = Callable[[Search, Array], Trial]
_ROUNDS = 6
# Inside the box, for the Hertz model and for the elastic, whose cases cost more.
_INNER_POINTS = 60, 12


def solve_over_box(
    search: Search, method: Method, start: Array, objective: Objective = LEAST_PRESSURE, *, local: bool = False
) -> Trial:
    """The method's result, rounded if the limits allow, and evaluated over the whole box.

    Conditions that turn out worse than those in use are added, and the search goes on: by the method, or with `local`
    by a descent from where it stopped.
    """
    box = search.box
    if box.names and len(search.conditions) == 1:
        seed = min(seed_trials(search), key=LEAST_PRESSURE.merit)
        corners = np.concatenate([box.nominal, box.corners()])
        _add_worst(search, search.evaluate_all([seed.crowning], corners)[0], corners, None, objective)
    everywhere = (
        np.concatenate([box.nominal, box.probes(_INNER_POINTS[search.model.is_elastic])]) if box.names else box.nominal
    )
    trial = method(search, start)
    for _ in range(_ROUNDS):
        shorter = search.evaluate_all([rounded(trial.crowning, digits) for digits in (6, 8)])
        trial = next((short for short in shorter if not short.violation(*objective.waived)), trial)
        judged = search.evaluate_all([trial.crowning], everywhere)[0]
        if (
            not box.names
            or trial.violation(*objective.waived)
            or not _add_worst(search, judged, everywhere, trial, objective)
        ):
            break
        trial = descend(search, search.evaluate(trial.crowning), objective) if local else method(search, trial.crowning)
    return judged


def _add_worst(search: Search, judged: Trial, conditions: Array, known: Trial | None, objective: Objective) -> bool:
    """Adds the worst condition for the aim and for each limit; given a `known` trial, only those that it misses."""
    rows = [(objective.values(judged), -np.inf if known is None else objective.value(known) + 1e-4)]
    for key, values in judged.excess.items():
        if key not in objective.waived and values.shape[-1] == len(conditions):
            # Both gears' toes, and both heels, are decided by the same condition.
            rows.append((values.max(0) if key == "min_margin" and known is None else values, 0.0 if known else -np.inf))
    worst = set(np.flatnonzero(~judged.sound)[:1].tolist())
    for values, allowed in rows:
        table = np.nan_to_num(values.reshape(-1, len(conditions)), nan=np.inf)
        worst |= set(table.argmax(1)[table.max(1) > allowed].tolist())
    new = [row for row in conditions[sorted(worst)] if not (row == search.conditions).all(1).any()]
    search.conditions = np.array([*search.conditions, *new])
    return bool(new)
