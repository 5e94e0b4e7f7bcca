"""Published figures beside ours. The tests and the Validation page both read these."""

from dataclasses import dataclass
from typing import Any

from engine.datafiles import data_table
from engine.designs.examples import example_designs
from engine.designs.kinds import analyze
from engine.designs.validation import change_design
from engine.inputs import Design


@dataclass(frozen=True)
class Comparison:
    case: str
    source: str
    design: Design
    label: str
    unit: str
    published: float
    computed: float
    tolerance: float
    standing: str
    note: str

    @property
    def percent_difference(self) -> float:
        return 100 * (self.computed / self.published - 1)

    @property
    def agrees(self) -> bool:
        return abs(self.computed - self.published) <= self.tolerance


def compare_published() -> list[Comparison]:
    """Analyze every published case."""
    comparisons = []
    for case in data_table("published")["case"]:
        design = change_design(example_designs()[case["example"]], case.get("changes", {}))
        summary = analyze(design).summary()
        for figure in case["figures"]:
            tolerance = figure["tolerance"]
            if isinstance(tolerance, str):
                tolerance = abs(figure["published"]) * float(tolerance.removesuffix("%")) / 100
            comparisons.append(
                Comparison(
                    case=case["title"],
                    source=case["source"],
                    design=design,
                    label=figure["label"],
                    unit=figure["unit"],
                    published=figure["published"],
                    computed=_look_up(summary, figure["key"]),
                    tolerance=tolerance,
                    standing=figure["standing"],
                    note=figure.get("note", ""),
                )
            )
    return comparisons


def _look_up(summary: Any, key: str) -> float:
    for name in key.split("."):
        summary = summary[int(name) if name.isdecimal() else name]
    return float(summary)
