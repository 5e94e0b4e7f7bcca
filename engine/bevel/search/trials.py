"""Evaluates crownings against the limits. Every search method works through `Search`."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.geometry.teeth import offset_limits
from engine.bevel.hertz.scores import score_cases, wheel_tip_thickness
from engine.bevel.inputs.search import OptimizeInputs
from engine.bevel.search.tolerance_box import CROWNING, ToleranceBox

CENTER_TOLERANCE = 0.001
"""How far a centered pattern may be off, as a share of the face width."""
# The crowning must leave this share of the uncrowned wheel's tip, so that no search ends on a pointed tooth.
_TIP_LEFT = 0.2


@dataclass(frozen=True)
class Trial:
    """One crowning under all the conditions of a search. Each array ends in those conditions."""

    crowning: Array
    peaks: Array
    margins: Array
    """(gear, edge, conditions)."""
    length: Array
    amplitude: Array
    off_center: float
    """Toward the heel from the wanted place, in the design's own condition."""
    sound: Mask
    excess: dict[str, Array] = field(repr=False)
    """Each limit's violation by its key, scaled to about 1 for a gross one. The limit is met where it is ≤ 0."""

    @property
    def solved(self) -> bool:
        return bool(np.isfinite(self.margins).all() and np.isfinite(self.peaks).all())

    @property
    def pressure(self) -> float:
        return float(self.peaks.max())

    def violation(self, *but: str) -> float:
        """The largest excess of any limit but these; 0 if they are all met."""
        if not self.solved:
            return math.inf
        worst = max(float(values.max()) for key, values in self.excess.items() if key not in but)
        return max(worst, 0.0) + (not self.sound.all())

    @property
    def feasible(self) -> bool:
        return self.violation() == 0

    @property
    def rank(self) -> tuple[float, float]:
        """Less is better: first the limits, then the pressure."""
        return self.violation(), self.pressure if self.solved else math.inf


@dataclass(frozen=True)
class Step:
    """Where a search stood after so many evaluations. Figures are the worst over the conditions in use."""

    evaluations: int
    crowning: tuple[float, ...]
    pressure: float
    least_margin: float
    length_share: float
    feasible: bool


class Search:
    """Evaluates crownings, counts them, and keeps the steps."""

    def __init__(self, pair: BevelPair, limits: OptimizeInputs, on_step: Callable[[Step], None] | None = None) -> None:
        self.pair, self.limits, self.box = pair, limits, ToleranceBox.of(pair)
        self.conditions = self.box.nominal
        self.evaluations, self.steps, self._on_step = 0, list[Step](), on_step
        self.least_margins = np.full((2, 4), limits.min_margin)
        """By gear and edge."""
        geometry = pair.geometry
        self.face_width = geometry.blank.face_width
        self.module = geometry.blank.module_at(geometry.blank.mean_cone_distance)
        self.start = np.array([float(getattr(geometry.crowning, name)) for name in CROWNING])
        self._whole_tip = wheel_tip_thickness(geometry, self.box.case.vary(profile=0, paint=0))

        toe, heel = geometry.common_face
        lowest, highest = offset_limits(geometry.blank, geometry.wheel.outline, np.array([toe, heel]))
        self.low = np.array([toe, lowest.max(), max(self.face_width / 100, 0.05), 1e-6])
        self.high = np.array([heel, highest.min(), min(100 * self.face_width, 5000), 1.0])
        self._scale = np.array([self.face_width / 4, self.module / 2])

    def to_free(self, crowning: Array) -> Array:
        """Scaled coordinates (4,), in which a step of 1 is a comparable change of each parameter."""
        return np.concatenate([(crowning[:2] - self.low[:2]) / self._scale, np.log(crowning[2:] / self.low[2:])])

    def from_free(self, points: Array) -> Array:
        """The inverse, for one point or for rows of them."""
        parts = self.low[:2] + points[..., :2] * self._scale, self.low[2:] * np.exp(points[..., 2:])
        return np.concatenate(parts, axis=-1)

    def inside(self, crownings: Array) -> Array:
        clipped: Array = np.clip(crownings, self.low, self.high)
        return clipped

    def evaluate(self, crowning: Array) -> Trial:
        return self.evaluate_all([crowning])[0]

    def evaluate_all(self, crownings: Sequence[Array] | Array, conditions: Array | None = None) -> list[Trial]:
        """The first condition must be the design's own."""
        conditions = self.conditions if conditions is None else conditions
        rows, count = np.array(crownings), len(conditions)
        cases = self.box.cases(rows, conditions)
        scores = score_cases(self.pair, cases)
        tips = wheel_tip_thickness(self.pair.geometry, cases[::count]) / self._whole_tip
        self.evaluations += len(cases)
        trials = []
        for index, crowning in enumerate(rows):
            own = slice(index * count, (index + 1) * count)
            margins = np.moveaxis(scores.margins[own], 0, -1)
            length, amplitude = scores.length[own], scores.amplitude[own]
            off_center = float(margins[:, 0, 0].min() - margins[:, 2, 0].min()) / 2 + self.limits.toe_shift
            excess = self._excess(margins, length, amplitude, off_center) | {"tip": _TIP_LEFT - tips[index, :, None]}
            sound = scores.sound[own]
            trials.append(Trial(crowning, scores.peaks[own].T, margins, length, amplitude, off_center, sound, excess))
        return trials

    def _excess(self, margins: Array, length: Array, amplitude: Array, off_center: float) -> dict[str, Array]:
        limits = self.limits
        excess = {
            "min_margin": (self.least_margins[..., None] - margins) / self.module,
            "max_width": length / (limits.max_width * self.face_width) - 1,
        }
        if limits.max_amplitude is not None:
            excess["max_amplitude"] = np.log(np.maximum(1e6 * amplitude, 1e-9) / limits.max_amplitude)
        if limits.centered:
            excess["centered"] = np.array([[1.0], [-1.0]]) * off_center / self.face_width - CENTER_TOLERANCE
        return excess

    def record(self, trial: Trial) -> None:
        crowning = tuple(trial.crowning.tolist())
        if trial.solved and trial.sound.all() and not (self.steps and self.steps[-1].crowning == crowning):
            margin, length = float(trial.margins.min()), float(trial.length.max()) / self.face_width
            self.steps.append(Step(self.evaluations, crowning, trial.pressure, margin, length, trial.feasible))
            if self._on_step:
                self._on_step(self.steps[-1])


def best_of(trials: Sequence[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.rank)


def rounded(crowning: Array, digits: int = 6) -> Array:
    """The four parameters, to this many significant digits."""
    return np.array([float(f"{value:.{digits}g}") for value in crowning])
