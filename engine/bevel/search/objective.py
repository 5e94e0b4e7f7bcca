"""What a descent minimizes, and how it weighs that against the limits."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from engine.arrays import Array
from engine.bevel.search.trials import Trial

SLACK_WEIGHT = 20.0
"""The cost of exceeding the limits, which a step is allowed so that there always is one."""
NEAR = 0.25
"""In free coordinates: a descent this near to a known optimum would end in it."""
_PENALTY = 2.0


@dataclass(frozen=True)
class Objective:
    """Minimize the largest of `values`, under every limit but those that are `waived`."""

    values: Callable[[Trial], Array]
    waived: tuple[str, ...] = ()

    def value(self, trial: Trial) -> float:
        return float(self.values(trial).max()) if trial.solved else math.inf

    def rank(self, trial: Trial) -> tuple[float, float]:
        """For choosing a result: the limits come first."""
        return trial.violation(*self.waived), self.value(trial)

    def merit(self, trial: Trial) -> float:
        """For choosing a start: the value, with a light penalty for violated limits."""
        return self.value(trial) + _PENALTY * trial.violation(*self.waived)

    def cost(self, trial: Trial) -> float:
        """For judging a descent: the value, with its own penalty for violated limits."""
        return self.value(trial) + SLACK_WEIGHT * trial.violation(*self.waived)


LEAST_PRESSURE = Objective(lambda trial: np.log(np.maximum(trial.peaks, 1e-3 * trial.pressure + 1e-9)))
