"""Published figures beside ours. The tests and the Validation page both read these.

Each kind keeps them in its `data/validation.toml`:

- `source` and `subject` name the paper. Each of its `misprints` is a place, what is printed, and what we use.
- A `[[claim]]` has the paper's `text`, its `standing` by our results, and `why`.
- A `[[limit]]` says what the results rest on. One with a `topic` is only in the reports that have that topic.
- A `[[case]]` is an `example` with `changes`, and its `figures`. `of` reads one of the kind's further studies.
- A figure's `key` is a path into the summary. `tolerance` is the largest difference that counts as agreement, in the
  figure's unit or in per cent; with `bound`, the source gives only a limit. `digits` are those shown after the point.
"""

from dataclasses import dataclass
from typing import Any

from engine.designs.examples import example_designs
from engine.designs.kinds import KINDS, analyze
from engine.designs.validation import change_design
from engine.inputs.fields import Design
from engine.progress import Progress, silent
from engine.results.tabulate import look_up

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
    """For a figure that is shown on another page than its kind's first."""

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
    comparisons, cases = [], published_cases(kind)
    for index, case in enumerate(cases):
        progress(index / len(cases), case["title"])
        comparisons += compare_case(case)
    return comparisons


def published_cases(kind: str | None = None) -> list[dict[str, Any]]:
    return [case for name, own in KINDS.items() if kind in (None, name) for case in own.validation["case"]]


def compare_case(case: dict[str, Any]) -> list[Comparison]:
    comparisons = []
    design = change_design(example_designs()[case["example"]], case.get("changes", {}))
    study = KINDS[design.kind].studies[case["of"]] if "of" in case else analyze
    summary = study(design).summary()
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
                topic=figure.get("topic", case.get("of", "")),
            )
        )
    return comparisons
