"""Evaluates crownings against the limits. Every search method works through `Search`."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.elastic.scores import ElasticScores
from engine.bevel.geometry.draft import draft_limit, wheel_draft
from engine.bevel.geometry.teeth import offset_limits
from engine.bevel.hertz.scores import score_cases, wheel_tip_thickness
from engine.bevel.inputs.search import OptimizeInputs
from engine.bevel.search.model import ContactModel
from engine.bevel.search.tolerance_box import CROWNING, ToleranceBox

CENTER_TOLERANCE = 0.001
"""How far a centered pattern may be off, as a share of the face width."""
# The crowning must leave this share of the uncrowned wheel's tip, so that no search ends on a pointed tooth.
_TIP_LEFT = 0.2
# In degrees: a gross lack of draft, and what is lost in rounding.
_GROSS_DRAFT, _DRAFT_ROUNDING = 30.0, 1e-3
# Elastic scores come from few phases and sections, so a search starts with this much to spare.
_ELASTIC_SPARE = {"min_margin": 0.008, "max_width": 0.011, "max_amplitude": 0.005, "max_loaded_amplitude": 0.015}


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
    loaded_amplitude: Array | None = None
    """In the elastic model."""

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

    def __init__(
        self, model: ContactModel, limits: OptimizeInputs, on_step: Callable[[Step], None] | None = None
    ) -> None:
        self.model, self.pair, self.limits, self.box = model, model.pair, limits, ToleranceBox.of(model.pair)
        self.conditions = self.box.nominal
        self.evaluations, self.steps, self._on_step = 0, list[Step](), on_step
        self.tightened = defaultdict(float, _ELASTIC_SPARE if model.is_elastic else {})
        """What is added to each limit's excess."""
        self.tightened["max_width"] *= not model.limits_hertz_length
        geometry = self.pair.geometry
        self.min_draft = draft_limit(self.pair.design, geometry)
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
        scores = self.model.score(cases)
        if self.model.limits_hertz_length:
            scores = replace(scores, length=np.nan_to_num(score_cases(self.pair, cases).length, nan=self.face_width))
        tips = wheel_tip_thickness(self.pair.geometry, cases[::count]) / self._whole_tip
        drafts = None if self.min_draft is None else self.min_draft - wheel_draft(self.pair.geometry, cases[::count])
        self.evaluations += len(cases)
        trials = []
        for index, crowning in enumerate(rows):
            own = slice(index * count, (index + 1) * count)
            margins = np.moveaxis(scores.margins[own], 0, -1)
            length, amplitude = scores.length[own], scores.amplitude[own]
            off_center = float(margins[:, 0, 0].min() - margins[:, 2, 0].min()) / 2 + self.limits.toe_shift
            excess = self._excess(margins, length, amplitude, off_center) | {"tip": _TIP_LEFT - tips[index, :, None]}
            loaded = scores.loaded_amplitude[own] if isinstance(scores, ElasticScores) else None
            if loaded is not None and self.limits.max_loaded_amplitude is not None:
                excess["max_loaded_amplitude"] = _over_cap(loaded, self.limits.max_loaded_amplitude)
            if drafts is not None:
                excess["min_draft"] = (drafts[index, :, None] - _DRAFT_ROUNDING) / _GROSS_DRAFT
            excess = {key: values + self.tightened[key] for key, values in excess.items()}
            peaks, sound = scores.peaks[own].T, scores.sound[own]
            trials.append(Trial(crowning, peaks, margins, length, amplitude, off_center, sound, excess, loaded))
        return trials

    def _excess(self, margins: Array, length: Array, amplitude: Array, off_center: float) -> dict[str, Array]:
        limits = self.limits
        excess = {
            "min_margin": (limits.min_margin - margins) / self.module,
            "max_width": length / (limits.max_width * self.face_width) - 1,
        }
        if limits.max_amplitude is not None:
            excess["max_amplitude"] = _over_cap(amplitude, limits.max_amplitude)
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


def _over_cap(amplitude: Array, cap: float) -> Array:
    """The amplitude is in radians, and its cap in µrad."""
    return np.asarray(np.log(np.maximum(1e6 * amplitude, 1e-9) / cap))


def best_of(trials: Sequence[Trial]) -> Trial:
    return min(trials, key=lambda trial: trial.rank)


def rounded(crowning: Array, digits: int = 6) -> Array:
    """The four parameters, to this many significant digits."""
    return np.array([float(f"{value:.{digits}g}") for value in crowning])
