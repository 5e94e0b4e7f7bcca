"""What a search returns."""

from dataclasses import asdict, dataclass
from typing import Any

from engine.bevel.inputs.design import BevelDesign
from engine.bevel.inputs.search import METHODS
from engine.bevel.result import BevelResult
from engine.bevel.search.elastic_check import ElasticCheck, check_table
from engine.bevel.search.fit import unloaded_pattern_figures
from engine.bevel.search.tolerance_box import CROWNING, CROWNING_ROWS
from engine.bevel.search.trials import Step
from engine.bevel.verdict import JAMMING, pressure_findings
from engine.results.findings import Finding
from engine.results.tables import Table, columns_table


@dataclass(frozen=True)
class WorstCase:
    """The worst of each figure over a box of mounting errors and torques."""

    conditions: int
    max_pressure: float
    least_margin: float
    length_share: float
    baxter_amplitude: float
    backlash: float | None
    """At the corner where the gears stand closest."""


@dataclass(frozen=True)
class Optimum:
    result: BevelResult
    """A fresh analysis of the design that was found, in the Hertz model."""
    before: BevelResult | None
    """None if the start is beyond the model."""
    worst: WorstCase | None
    steps: tuple[Step, ...]
    evaluations: int
    seconds: float
    checks: tuple[ElasticCheck, ...] = ()
    """For an elastic design: of the Hertz optimum and, if that had to be refined, of the design found."""

    @property
    def design(self) -> BevelDesign:
        return self.result.design

    @property
    def fitted(self) -> bool:
        """Whether the goal was a target unloaded pattern, and not the least pressure."""
        return self.design.optimize.goal == "pattern"

    @property
    def method_name(self) -> str:
        return "Fit to a pattern" if self.fitted else METHODS[self.design.optimize.method]

    @property
    def findings(self) -> list[Finding]:
        """Those of the design found. After a search for the least pressure, other crowning is no remedy for it."""
        peak, allowable = self.result.loading.max_pressure, self.result.pair.allowable_pressure
        usual, searched = (list(pressure_findings(peak, allowable, each)) for each in (False, not self.fitted))
        return [searched[0] if finding in usual else finding for finding in self.result.findings]

    @property
    def verdict(self) -> Finding:
        if self.checks:
            *earlier, last = (check.verdict for check in self.checks)
            text = "The Hertz optimum is refined. " * bool(earlier) + last.text + self._tightest_corner()
            return Finding("danger" if self._tightest_corner() else last.level, text)
        result, before, peak = self.result, self.before, self.result.loading.max_pressure
        danger = next((f" {finding.text}" for finding in self.findings if finding.level == "danger"), "")
        if self.fitted:
            length, height, _, _ = unloaded_pattern_figures(result)
            text = f"The unloaded pattern takes {length:.0%} of the face and {height:.0%} of the working depth."
        elif self.worst:
            text = (
                f"No edge contact at {self.worst.conditions} points of the box, its corners among them. "
                f"The peak is {peak:.0f} MPa as designed, and {self.worst.max_pressure:.0f} MPa at worst."
            )
            danger += self._tightest_corner()
        elif before is None or before.edge_contact:
            text = f"The edge contact is gone, and the peak pressure is {peak:.0f} MPa."
        elif (gain := 1 - peak / before.loading.max_pressure) > 5e-4:
            text = f"The peak pressure falls by {gain:.1%}, from {before.loading.max_pressure:.0f} to {peak:.0f} MPa."
        elif gain > -5e-4:
            text = f"The design's peak pressure, {peak:.0f} MPa, is already the least that was found within the limits."
        else:
            text = f"Within the limits, the least peak pressure found is {peak:.0f} MPa: {-gain:.1%} more than now."
        return Finding("danger" if danger else "good", text.replace("%", " %") + danger)

    def _tightest_corner(self) -> str:
        lacking = -(self.worst.backlash or 0.0) if self.worst else 0.0
        return f" At the tightest corner the teeth need {lacking:.3f} mm more backlash." * (lacking > JAMMING)

    def summary(self) -> dict[str, Any]:
        """That of the design found, with the search under `search`."""
        search = {
            "goal": self.design.optimize.goal,
            "method": "fit" if self.fitted else self.design.optimize.method,
            "verdict": self.verdict.text,
            "start_pressure": self.before and self.before.loading.max_pressure,
            "worst": self.worst and asdict(self.worst),
            "evaluations": self.evaluations,
            "seconds": self.seconds,
            "steps": [
                asdict(step) | {"crowning": dict(zip(CROWNING, step.crowning, strict=True))} for step in self.steps
            ],
        }
        if not self.checks:
            return self.result.summary() | {"search": search}
        search["elastic_checks"] = [check.summary() for check in self.checks]
        return self.checks[-1].result.summary() | {"search": search}

    def tables(self) -> list[Table]:
        return [self.change_table(), *([check_table(self.checks)] if self.checks else [])]

    def change_table(self) -> Table:
        def figures(result: BevelResult) -> list[float]:
            crowning = [getattr(result.geometry.crowning, name) for name in CROWNING]
            contact = [result.loading.max_pressure, result.least_margin, 100 * result.length_share]
            return [*crowning, *contact, 1e6 * result.baxter.amplitude]

        after = figures(self.result)
        columns = {"Before": figures(self.before) if self.before else [None] * len(after), "After": after}
        if worst := self.worst:
            own = [worst.max_pressure, worst.least_margin, 100 * worst.length_share, 1e6 * worst.baxter_amplitude]
            columns["At worst"] = [*after[:4], *own]
        return columns_table("Before and after, in the Hertz model", _CHANGE_ROWS, columns)


_CHANGE_ROWS = (
    *CROWNING_ROWS,
    ("Peak pressure", "σ_H", "MPa", 1),
    ("Least margin", "", "mm", 2),
    ("Pattern length", "", "%", 1),
    ("Baxter amplitude", "", "µrad", 0),
)
