"""A crowning in the elastic model: as designed, and at the critical corners of its tolerance box."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Array
from engine.bevel.analysis import hertz_if_possible, in_model
from engine.bevel.elastic.analysis import analyze_elastic
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.elastic.scores import ElasticScores
from engine.bevel.elastic.verdict import share_words
from engine.bevel.geometry.assembly import at_torque
from engine.bevel.geometry.pair import describe_pair
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.search.model import ContactModel
from engine.bevel.search.tolerance_box import CROWNING, CROWNING_ROWS, ToleranceBox
from engine.bevel.verdict import backlash_findings, edge_places
from engine.inputs.errors import DesignError
from engine.progress import Progress, part_of, silent
from engine.results.findings import Finding
from engine.results.tables import Table, columns_table

UNBENT = "Teeth that bend reach an edge sooner, so switch tooth bending on."
_ROWS = (
    *CROWNING_ROWS,
    ("Peak pressure on the flank", "σ_H", "MPa", 1),
    ("Least margin", "", "mm", 2),
    ("Largest torque share on edges", "", "%", 1),
    ("Root stress", "σ_F", "MPa", 0),
    ("Baxter amplitude as designed", "", "µrad", 0),
    ("Loaded transmission error as designed", "", "µrad", 0),
)


@dataclass(frozen=True)
class ElasticCheck:
    """Figures are the worst over the conditions."""

    result: ElasticResult
    """In the design's own condition."""
    tightest: ElasticResult
    """In the condition with the most load on edges, or else the least margin."""
    conditions: int
    max_pressure: float
    margins: Array
    """(gear, edge)."""
    edge_shares: Array
    edge_share: float
    root_stress: float | None
    results: tuple[ElasticResult, ...] = ()
    """In every condition."""

    @property
    def edge_contact(self) -> bool:
        return bool(self.margins.min() <= 0)

    @property
    def verdict(self) -> Finding:
        """On the edges and the pressure, with any danger that no crowning removes."""
        result, own = self.result, self._contact_verdict()
        jamming = backlash_findings(result.design, result.hertz.backlash) if result.hertz else ()
        danger = next((each for each in (*result.pair.findings, *jamming) if each.level == "danger"), None)
        return Finding("danger", f"{own.text} {danger.text}") if danger else own

    def _contact_verdict(self) -> Finding:
        corners = "critical corner" if self.conditions == 2 else f"{self.conditions - 1} critical corners"
        where = "" if self.conditions == 1 else f", as designed and at the {corners}"
        if not self.edge_contact:
            text = f"{self.clearance(where)}, and the peak is {self.max_pressure:.0f} MPa."
            allowable = self.result.pair.allowable_pressure
            if self.max_pressure > allowable:
                return Finding("danger", f"{text} That is above the allowable {allowable:.0f} MPa.")
            return Finding("good", text) if self._bends else Finding("caution", f"{text} {UNBENT}")
        places = " and the ".join(edge_places(self.edge_shares, self.margins <= 0))
        return Finding(
            "danger",
            f"{self._teeth}{where}, there is edge contact at the {places}: {share_words(self.edge_share)}.",
        )

    def clearance(self, where: str = "") -> str:
        """The start of a sentence on the least margin."""
        margin = self.margins.min()
        return f"{self._teeth}{where}, the pattern stays {margin:.{2 + (margin < 0.01)}f} mm clear of every edge"

    @property
    def _bends(self) -> bool:
        return self.result.design.elastic.structure

    @property
    def _teeth(self) -> str:
        return "With teeth that bend" if self._bends else "Without tooth bending"

    def tightest_in_words(self) -> str:
        design = self.tightest.design
        errors = [f"{key.replace('_', ' ')} {value:+g}" for key, value in design.mounting if value]
        mounted = ", ".join(errors) or "no mounting error"
        return f"The tightest condition is {design.load.pinion_torque:g} N·m, with {mounted}."

    def summary(self) -> dict[str, Any]:
        return {
            "verdict": self.verdict.text,
            "conditions": self.conditions,
            "crowning": {name: float(getattr(self.result.geometry.crowning, name)) for name in CROWNING},
            "max_pressure": self.max_pressure,
            "least_margin": float(self.margins.min()),
            "edge_share": self.edge_share,
            "root_stress": self.root_stress,
        }


def check_table(checks: Sequence[ElasticCheck]) -> Table:
    """Of the design found, after that of the Hertz optimum if there is one."""
    columns = [
        [
            *check.summary()["crowning"].values(),
            check.max_pressure,
            float(check.margins.min()),
            100 * check.edge_share,
            check.root_stress,
            1e6 * check.result.baxter.amplitude,
            1e6 * check.result.baxter.loaded_amplitude,
        ]
        for check in checks
    ]
    title = "In the elastic model" + ", at worst over the box" * (checks[0].conditions > 1)
    return columns_table(title, _ROWS, dict(zip(("Hertz optimum", "Found")[-len(columns) :], columns, strict=True)))


def check_elastic(design: BevelDesign, progress: Progress = silent) -> ElasticCheck:
    """Whatever grid the design names, a pattern counts as clear only if the normal grid agrees. Raises DesignError."""
    BevelDesign.require(design)
    design = in_model(design, "elastic")
    designs = [design, *_deciding_corners(design)]
    results = [
        analyze_elastic(
            describe_pair(own),
            hertz_if_possible(own),
            part_of(progress, n / len(designs), (n + 1) / len(designs)),
            with_sweep=not n,
            confirm=True,
        )
        for n, own in enumerate(designs)
    ]
    confirmed = [result.confirmation for result in results if result.confirmation]
    shares = np.max([*(result.edges.shares for result in results), *(each.edge_shares for each in confirmed)], axis=0)
    return ElasticCheck(
        result=results[0],
        tightest=min(results, key=lambda result: (-result.edges.share, result.least_margin)),
        conditions=len(results),
        max_pressure=max(
            [result.loading.max_pressure for result in results] + [each.max_pressure for each in confirmed]
        ),
        margins=np.min([*(result.loaded.margins for result in results), *(each.margins for each in confirmed)], axis=0),
        edge_shares=shares,
        edge_share=max(float(shares.max()), *(result.edges.share for result in results)),
        results=tuple(results),
        root_stress=max((stress for result in results for stress in result.max_root_stress if stress), default=None),
    )


def check_hertz_optimum(design: BevelDesign) -> Finding:
    """What the elastic model says of a crowning from the Hertz model. A danger there is a caution here."""
    if not design.load.pinion_torque:
        return Finding("good", "")
    try:
        # Most touch an edge, which the coarse mesh shows as well.
        for mesh in ("coarse", "normal"):
            inputs = design.elastic.model_copy(update={"grid": "strips", "mesh": mesh, "structure": True})
            check = check_elastic(design.model_copy(update={"elastic": inputs}))
            if check.edge_contact:
                return Finding("caution", f"That is for rigid teeth. {check.verdict.text} Search in the elastic model.")
    except DesignError as error:
        return Finding(
            "caution", f"That is for rigid teeth, and the elastic model cannot confirm it. {error.problems[0].text}"
        )
    return Finding("good" if check.verdict.level == "good" else "caution", check.verdict.text)


def _deciding_corners(design: BevelDesign) -> list[BevelDesign]:
    """Those with the highest peak, or the least margin to some edge, or the most of a figure that is limited."""
    pair = describe_pair(design)
    box = ToleranceBox.of(pair)
    if not box.names or design.optimize.goal == "pattern":
        return []
    corners, crowning = box.corners(), [[getattr(pair.geometry.crowning, name) for name in CROWNING]]
    scores = ContactModel.of(pair).score(box.cases(np.array(crowning), corners))
    assert isinstance(scores, ElasticScores)
    limits = design.optimize
    capped = (
        (scores.length, True),
        (scores.amplitude, limits.max_amplitude),
        (scores.loaded_amplitude, limits.max_loaded_amplitude),
    )
    worst = np.column_stack(
        [
            -scores.pressure,
            scores.margins[:, :, [1, 3]].reshape(-1, 4),
            scores.margins[:, :, [0, 2]].min(1),
            *(-figure for figure, cap in capped if cap),
        ]
    )
    designs = []
    for corner in corners[np.unique(np.nan_to_num(worst, nan=-np.inf).argmin(0))]:
        errors = dict(zip(box.names, corner.tolist(), strict=True))
        if torque := errors.pop("pinion_torque", design.load.pinion_torque):
            own = at_torque(design, torque)
            designs.append(own.model_copy(update={"mounting": design.mounting.model_copy(update=errors)}))
    return designs
