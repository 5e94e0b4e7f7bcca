"""What a search returns."""

import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from engine.bevel.elastic.result import ElasticResult
from engine.bevel.geometry.draft import draft_limit, least_drafts
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.inputs.search import METHODS
from engine.bevel.result import BevelContact, BevelResult
from engine.bevel.search.elastic_check import ElasticCheck, check_hertz_optimum, check_table
from engine.bevel.search.fit import unloaded_pattern_figures
from engine.bevel.search.tolerance_box import CROWNING, CROWNING_ROWS
from engine.bevel.search.trials import Step
from engine.bevel.verdict import JAMMING, pressure_findings
from engine.results.findings import Finding
from engine.results.tables import Table, columns_table

# In degrees. Less than this rounds to none.
_NO_DRAFT = 0.05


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
    loaded_amplitude: float | None = None
    """In the elastic model."""


@dataclass(frozen=True)
class Optimum:
    result: BevelResult
    """A fresh analysis of the design that was found, in the Hertz model."""
    before: BevelResult | None
    """In the Hertz model; None if the start is beyond it."""
    worst: WorstCase | None
    steps: tuple[Step, ...]
    evaluations: int
    seconds: float
    checks: tuple[ElasticCheck, ...] = ()
    """For an elastic design. The last is of the design found; on a grid of cells, the Hertz optimum's comes first."""
    elastic_before: ElasticResult | None = None
    """The start of an elastic design."""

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
    def start(self) -> BevelContact | None:
        """The start in the design's own model; None if it is beyond that."""
        return self.elastic_before if self.checks else self.before

    @property
    def found(self) -> BevelContact:
        """The design found, in its own model."""
        return self.checks[-1].result if self.checks else self.result

    @property
    def findings(self) -> list[Finding]:
        """Those of the design found. After a search for the least pressure, other crowning is no remedy for it."""
        found = self.found
        peak, allowable = found.loading.max_pressure, found.pair.allowable_pressure
        usual, searched = (list(pressure_findings(peak, allowable, each)) for each in (False, not self.fitted))
        return [*(searched[0] if finding in usual else finding for finding in found.findings), *self._draft_findings()]

    @cached_property
    def verdict(self) -> Finding:
        """Green only if the elastic model agrees. For a Hertz design that takes finite elements, and so some time."""
        dangers = [finding.text for finding in self.findings if finding.level == "danger"][:1]
        if self.checks:
            own = self.checks[-1].verdict
            text = own.text if own.level == "danger" or self.worst else f"{self._gain()} {self._clearance(own)}"
            dangers = [each for each in dangers if own.level != "danger"]
        else:
            own = Finding("danger", "") if dangers or self._tightest_corner() else check_hertz_optimum(self.design)
            text = f"{self._gain()} {own.text}"
        drafts = [finding.text for finding in self._draft_findings()]
        ignored = self._ignored_limits()
        text = " ".join([text.strip(), *dangers, *drafts, *ignored]) + self._tightest_corner()
        if dangers or self._tightest_corner():
            return Finding("danger", text)
        return Finding(
            "caution" if own.level == "good" and (ignored or (drafts and self._lost_its_draft())) else own.level, text
        )

    def _gain(self) -> str:
        before, peak = self.start, self.found.loading.max_pressure
        if self.fitted:
            length, height, _, _ = unloaded_pattern_figures(self.result)
            text = f"The unloaded pattern takes {length:.0%} of the face and {height:.0%} of the working depth."
        elif self.worst:
            text = (
                f"No edge contact at {self.worst.conditions} points of the box, its corners among them. "
                f"The peak is {peak:.0f} MPa as designed, and {self.worst.max_pressure:.0f} MPa at worst."
            )
        elif before is None or before.edge_contact:
            text = f"The edge contact is gone, and the peak pressure is {peak:.0f} MPa."
        elif (gain := 1 - peak / before.loading.max_pressure) > 5e-4:
            text = f"The peak pressure falls by {gain:.1%}, from {before.loading.max_pressure:.0f} to {peak:.0f} MPa."
        elif gain > -5e-4:
            text = f"The design's peak pressure, {peak:.0f} MPa, is already the least that was found within the limits."
        else:
            text = f"Within the limits, the least peak pressure found is {peak:.0f} MPa: {-gain:.1%} more than now."
        return text.replace("%", " %")

    def _clearance(self, own: Finding) -> str:
        return f"{self.checks[-1].clearance()}, on the full grid too." if own.level == "good" else own.text

    def _ignored_limits(self) -> list[str]:
        """A fit to a pattern heeds no limit, so it says which of the typed ones its result misses."""
        limits, found = self.design.optimize, self.found
        missed = {
            "least margin": found.least_margin < limits.min_margin > 0,
            "largest Baxter amplitude": 1e6 * found.baxter.amplitude > (limits.max_amplitude or math.inf),
            "largest loaded error": 1e6 * found.baxter.loaded_amplitude > (limits.max_loaded_amplitude or math.inf),
            "least draft": limits.min_draft is not None and least_drafts(found.geometry)[1] < limits.min_draft,
        }
        names = " and the ".join(name for name, is_missed in missed.items() if is_missed)
        return [f"A fit to a pattern heeds no limits, and this one misses the {names}."] * bool(self.fitted and names)

    def _draft_findings(self) -> list[Finding]:
        draft = least_drafts(self.result.geometry)[1]
        if draft > -_NO_DRAFT:
            return []
        text = f"The wheel has {draft:.1f}° of draft, so it can be cut but not drawn from a die."
        if self._lost_its_draft():
            text += " No crowning within the other limits keeps its draft."
        elif self.design.optimize.min_draft is None and self.design.format < 2:
            text += " If it is to be forged, set a least draft."
        return [Finding("caution", text.replace("-", "−", 1))]

    def _lost_its_draft(self) -> bool:
        """Whether the search had to give up the limit that the design leaves to it."""
        limit = draft_limit(self.design, self.result.geometry)
        return not self.fitted and limit is not None and least_drafts(self.result.geometry)[1] < limit - _NO_DRAFT

    def _tightest_corner(self) -> str:
        lacking = -(self.worst.backlash or 0.0) if self.worst else 0.0
        return f" At the tightest corner the teeth need {lacking:.3f} mm more backlash." * (lacking > JAMMING)

    def summary(self) -> dict[str, Any]:
        """That of the design found, with the search under `search`."""
        search = {
            "goal": self.design.optimize.goal,
            "method": "fit" if self.fitted else self.design.optimize.method,
            "verdict": self.verdict.text,
            "start_pressure": self.start and self.start.loading.max_pressure,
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
        def figures(result: BevelContact) -> list[float]:
            crowning = [getattr(result.geometry.crowning, name) for name in CROWNING]
            contact = [result.loading.max_pressure, result.least_margin, 100 * result.length_share]
            amplitudes = 1e6 * result.baxter.amplitude, 1e6 * result.baxter.loaded_amplitude
            return [*crowning, *contact, *amplitudes, least_drafts(result.geometry)[1]]

        after = figures(self.found)
        columns: dict[str, Sequence[float | None]] = {
            "Before": figures(self.start) if self.start else [None] * len(after),
            "After": after,
        }
        if worst := self.worst:
            own = [worst.max_pressure, worst.least_margin, 100 * worst.length_share, 1e6 * worst.baxter_amplitude]
            columns["At worst"] = [*after[:4], *own, worst.loaded_amplitude and 1e6 * worst.loaded_amplitude, after[-1]]
        model = "elastic" if self.checks else "Hertz"
        return columns_table(f"Before and after, in the {model} model", _CHANGE_ROWS, columns)


_CHANGE_ROWS = (
    *CROWNING_ROWS,
    ("Peak pressure", "σ_H", "MPa", 1),
    ("Least margin", "", "mm", 2),
    ("Pattern length", "", "%", 1),
    ("Baxter amplitude", "", "µrad", 0),
    ("Loaded transmission error", "", "µrad", 0),
    ("Draft of the wheel", "", "°", 1),
)
