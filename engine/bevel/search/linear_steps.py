"""The descent for the elastic model: a linear program at each step, within move limits.

    minimize t + ρ s   subject to   value_j + ∇value_j·d ≤ t,   excess_k + ∇excess_k·d ≤ s,   |d_i| ≤ limit_i

Sections enter and leave the contact as the crowning changes, so the elastic figures are smooth only on the large.
Quadratic programming would take that for curvature. The optimum mostly lies where four limits meet, and there linear
steps converge as Newton's method does. The slopes are wide differences, all from one batch of cases.
"""

import numpy as np
import scipy

from engine.arrays import Array
from engine.bevel.search.objective import NEAR, SLACK_WEIGHT, Objective
from engine.bevel.search.trials import Search, Trial

# In the search's free coordinates.
_DIFFERENCE, _FIRST_MOVE, _LONGEST_MOVE, _SHORTEST_MOVE = 0.015, 0.8, 1.3, 0.004
# The limits are tightened by this much, so that a step lands inside them.
_BACK_OFF = 7e-4
# A step that promises less is not taken. The values are logarithms of the pressure, or as large.
_LEAST_GAIN = 6e-4
# A step may trade this much violation for a better value.
_TOLERATED = 0.15
_MOST_STEPS = 22


def descend_linearly(search: Search, start: Trial, objective: Objective, known: Trial | None = None) -> Trial:
    """The best crowning that it evaluates. It gives up on heading for a `known` optimum."""
    top, limits, last = search.to_free(search.high), np.full(4, _FIRST_MOVE), np.zeros(4)
    here = search.to_free(search.inside(start.crowning))
    trials = _with_neighbors(search, here, top, start)
    accepted, seen = [trials[0]], list(trials)
    for _ in range(_MOST_STEPS):
        move, gain = _best_move(
            trials, objective, _differences(here, top), np.maximum(-limits, -here), np.minimum(limits, top - here)
        )
        is_slight = gain < _LEAST_GAIN and (not trials[0].violation(*objective.waived) or gain < _LEAST_GAIN / 10)
        if is_slight or limits.max() < _SHORTEST_MOVE:
            break
        if known and np.abs(here + move - search.to_free(known.crowning)).max() < NEAR:
            break
        # After a short step the slopes are much the same, and the last step of all needs none.
        is_short = np.abs(move).max() < 2 * _DIFFERENCE
        tried = (
            [search.evaluate(_crownings(search, here + move))]
            if is_short
            else _with_neighbors(search, here + move, top)
        )
        seen += tried
        if is_short and not tried[0].violation(*objective.waived) and (np.abs(move) < limits).all():
            search.record(tried[0])
            break
        if _is_progress(tried[0], accepted, objective):
            # A coordinate that turns back has passed its best value.
            factors = np.where(move * last < 0, 0.5, np.where(np.abs(move) > 0.99 * limits, 1.4, 1.0))
            limits, here, last = np.minimum(limits * factors, _LONGEST_MOVE), here + move, move
            trials = _with_neighbors(search, here, top, tried[0]) if is_short else tried
            accepted.append(trials[0])
            search.record(trials[0])
        else:
            limits = np.minimum(limits, np.abs(move).max()) / 2.5
    return min(seen, key=objective.rank)


def _differences(point: Array, top: Array) -> Array:
    return np.where(point + _DIFFERENCE > top, -_DIFFERENCE, _DIFFERENCE)


def _crownings(search: Search, points: Array) -> Array:
    return search.inside(search.from_free(points))


def _with_neighbors(search: Search, point: Array, top: Array, own: Trial | None = None) -> list[Trial]:
    """The trial at this point, unless that is given, and one a difference away in each coordinate."""
    points = point + np.vstack([np.zeros(4), np.diag(_differences(point, top))])
    return (
        [own, *search.evaluate_all(_crownings(search, points[1:]))]
        if own
        else search.evaluate_all(_crownings(search, points))
    )


def _is_progress(trial: Trial, accepted: list[Trial], objective: Objective) -> bool:
    """No point on the way was better in both the value and the limits (Fletcher and Leyffer 2002)."""
    violation, value = objective.rank(trial)
    ranks = [objective.rank(each) for each in accepted]
    is_new = all(violation < 0.95 * before or value < lowest for before, lowest in ranks)
    return is_new and violation <= max(_TOLERATED, ranks[-1][0])


def _best_move(trials: list[Trial], objective: Objective, steps: Array, low: Array, high: Array) -> tuple[Array, float]:
    """The linear program's move (4,), and by how much it would lower the value and the penalty together."""
    keys, count = [key for key in trials[0].excess if key not in objective.waived], objective.values(trials[0]).size
    rows = np.array(
        [np.concatenate([objective.values(t).ravel(), *(t.excess[key].ravel() for key in keys)]) for t in trials]
    )
    slopes, is_value = np.nan_to_num((rows[1:] - rows[0]).T / steps), np.arange(rows.shape[1]) < count
    found = scipy.optimize.linprog(
        [0, 0, 0, 0, 1, SLACK_WEIGHT],
        np.column_stack([slopes, -1.0 * is_value, -1.0 * ~is_value]),
        -rows[0] - _BACK_OFF * ~is_value,
        bounds=[*zip(low, high, strict=True), (None, None), (0, None)],
    )
    if not found.success:
        return np.zeros(4), 0.0
    assert found.x is not None
    bound, slack = found.x[4:]
    return found.x[:4], float(objective.cost(trials[0]) - bound - SLACK_WEIGHT * max(slack - _BACK_OFF, 0.0))
