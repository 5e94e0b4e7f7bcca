"""The descent for the Hertz model: sequential quadratic programming. Slopes are differences within one batch."""

from typing import Any

import numpy as np
import scipy

from engine.arrays import Array
from engine.bevel.search.objective import NEAR, SLACK_WEIGHT, Objective
from engine.bevel.search.trials import Search, Trial

_DIFFERENCE = 1e-4
# The limits are tightened by this much, so that they still hold after rounding.
_BACK_OFF = 4e-5
# SLSQP has one tolerance for the objective and the constraints, and takes its first step unscaled.
_TOLERANCE, _WEIGHT = 1e-4, 10.0
_REACH, _LEAST_REACH = 1.0, 0.01
_ITERATIONS, _ROUNDS = 14, 8
# The cost of each variable. The last is a slack on the limits, which keeps SLSQP's subproblems feasible.
_COST_WEIGHTS = _WEIGHT * np.array([0, 0, 0, 0, 1, SLACK_WEIGHT])


def slsqp(*arguments: Any, **options: Any) -> Any:
    minimize: Any = scipy.optimize.minimize
    return minimize(*arguments, method="SLSQP", **options)


def descend_quadratically(search: Search, start: Trial, objective: Objective, known: Trial | None = None) -> Trial:
    """The best crowning that SLSQP evaluates, starting from `start`.

    SLSQP is held near its start, since a long step can land where the teeth no longer touch. It starts
    again from where it got to, until it ends inside its bounds with the limits met. It gives up on coming
    near a `known` optimum.
    """
    model, here, reach = _Model(search, start, objective), start, _REACH
    goal = None if known is None else search.to_free(known.crowning)

    def arrived(point: Array) -> bool:
        return goal is not None and bool(np.abs(point[:4] - goal).max() < NEAR)

    def after_step(point: Array) -> None:
        search.record(model.at(point)[0])
        if arrived(point):
            raise StopIteration

    options: Any = {"maxiter": _ITERATIONS, "ftol": _TOLERANCE}
    for _ in range(_ROUNDS):
        center = search.to_free(search.inside(here.crowning))
        low, high = np.maximum(center - reach, 0.0), np.minimum(center + reach, model.top)
        found = slsqp(
            lambda point: _COST_WEIGHTS @ point,
            np.append(center, [objective.value(here), here.violation(*objective.waived)]),
            jac=lambda _: _COST_WEIGHTS.copy(),
            bounds=[*zip(low, high, strict=True), (None, None), (0.0, None)],
            constraints=model.constraints(),
            callback=after_step,
            options=options,
        )
        end, reached = model.at(found.x)[0], min(model.trials, key=objective.cost)
        held = np.abs(found.x[:4] - center).max() > 0.999 * reach
        settled = not end.violation(*objective.waived) or found.x[5] > _BACK_OFF
        if found.success and settled and not held and objective.cost(end) < objective.cost(reached) + 2e-4:
            break
        if objective.cost(reached) > objective.cost(here) - 1e-4:
            reach /= 5
        here = reached
        if reach < _LEAST_REACH or arrived(found.x):
            break
    return min(model.trials, key=objective.rank)


class _Model:
    """The constraints with their gradients, at points of four free coordinates, the bound and the excess allowed."""

    def __init__(self, search: Search, start: Trial, objective: Objective) -> None:
        self._search, self._aim, self.trials = search, objective, [start]
        self._keys = [key for key in start.excess if key not in (*objective.waived, "centered")]
        self._seen: dict[bytes, tuple[Trial, Array, Array]] = {}
        self._slack_columns, objectives = np.zeros((len(self._rows(start)), 2)), objective.values(start).size
        self._slack_columns[1 : 1 + objectives, 0] = self._slack_columns[1 + objectives :, 1] = _WEIGHT
        self.top = search.to_free(search.high)

    def constraints(self) -> Any:
        parts = {"ineq": slice(1, None)}
        if self._search.limits.centered and "centered" not in self._aim.waived:
            parts["eq"] = slice(1)
        return [
            {"type": kind, "fun": lambda x, p=part: -self.at(x)[1][p], "jac": lambda x, p=part: -self.at(x)[2][p]}
            for kind, part in parts.items()
        ]

    def at(self, point: Array) -> tuple[Trial, Array, Array]:
        free, search = point[:4], self._search
        if free.tobytes() not in self._seen:
            steps = np.where(free + _DIFFERENCE > self.top, -_DIFFERENCE, _DIFFERENCE)
            points = free + np.vstack([np.zeros(4), np.diag(steps)])
            trials = search.evaluate_all(search.inside(search.from_free(points)))
            rows = np.array([self._rows(trial) for trial in trials])
            slopes = np.column_stack([np.nan_to_num((rows[1:] - rows[0]).T / steps), -self._slack_columns])
            # Where the contact is lost, a gross excess sends the line search back.
            self._seen[free.tobytes()] = trials[0], np.nan_to_num(rows[0], nan=100 * _WEIGHT), slopes
            self.trials.append(trials[0])
        trial, values, slopes = self._seen[free.tobytes()]
        return trial, values - self._slack_columns @ point[4:], slopes

    def _rows(self, trial: Trial) -> Array:
        """How far off center, the values to minimize, and the excesses."""
        parts = [self._aim.values(trial), *(trial.excess[key] + _BACK_OFF for key in self._keys)]
        return _WEIGHT * np.concatenate([[trial.off_center / self._search.face_width], *map(np.ravel, parts)])
