"""Published figures beside ours. The tests and the Validation page both read these."""

from dataclasses import dataclass
from typing import Any

from engine.bevel import BevelDesign, forge
from engine.datafiles import data_table
from engine.designs.examples import example_designs
from engine.designs.kinds import analyze
from engine.designs.validation import change_design
from engine.inputs import Design
from engine.novikov import NovikovDesign, capacity_surfaces
from engine.progress import Progress, silent
from engine.tabulate import look_up

MISSED = "not reproduced"
STANDINGS = {
    "independent": "Nothing was chosen to make it agree. This is evidence.",
    "inferred input": "It agrees with an input that the source does not print.",
    "calibrated": "It rests on a constant that was fitted to the source.",
    "by construction": "Our data was read from the same table.",
    MISSED: "It differs by more than is allowed, if only a little.",
}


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
    bound: str = ""
    """Where the source gives only a bound: "at least" or "at most"."""
    digits: int | None = None
    topic: str = ""
    """For a figure that is not of the plain analysis: "surfaces", "forging" or "yield"."""

    @property
    def percent_difference(self) -> float:
        return 100 * (self.computed / self.published - 1)

    @property
    def agrees(self) -> bool:
        if self.bound:
            return (self.computed >= self.published) == (self.bound == "at least")
        return abs(self.computed - self.published) <= self.tolerance


def compare_published(kind: str | None = None, progress: Progress = silent) -> list[Comparison]:
    """Analyze every published case, or those of one kind."""
    comparisons, cases = [], data_table("published")["case"]
    for index, case in enumerate(cases):
        progress(index / len(cases), case["title"])
        design = change_design(example_designs()[case["example"]], case.get("changes", {}))
        if kind not in (None, design.kind):
            continue
        summary = _summary(design, case.get("of"))
        for figure in case["figures"]:
            tolerance = figure.get("tolerance", 0.0)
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
                    computed=float(look_up(summary, figure["key"])),
                    tolerance=tolerance,
                    standing=figure["standing"],
                    note=figure.get("note", ""),
                    bound=figure.get("bound", ""),
                    digits=figure.get("digits"),
                    topic=case.get("of", "yield" * (".yield." in figure["key"])),
                )
            )
    return comparisons


def _summary(design: Design, of: str | None) -> dict[str, Any]:
    if of == "surfaces":
        assert isinstance(design, NovikovDesign)
        return capacity_surfaces(design).summary()
    if of == "forging":
        assert isinstance(design, BevelDesign)
        return forge(design).summary()
    return analyze(design).summary()
