"""What an inspection returns."""

from dataclasses import dataclass
from typing import Any

from engine.novikov.inspection.judging import Judgment, judge_pairs
from engine.novikov.inspection.measurements import Measurements
from engine.novikov.inspection.report import overview, pair_summaries
from engine.novikov.tolerances.design import TolerancesDesign


@dataclass(frozen=True)
class Inspection(Judgment):
    def summary(self) -> dict[str, Any]:
        return overview(self) | {"pairs": list(pair_summaries(self))}


def judge(design: TolerancesDesign, measurements: Measurements) -> Inspection:
    """Raises DesignError, also where the sizes of the values leave their unit in doubt."""
    TolerancesDesign.require(design)
    return Inspection(**vars(judge_pairs(design, measurements)))
