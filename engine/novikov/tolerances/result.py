"""The analysis of a tolerances design, and what it returns."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from engine.novikov.tolerances.allocation import check_draws
from engine.novikov.tolerances.design import TolerancesDesign
from engine.novikov.tolerances.pair import HelicalPair
from engine.novikov.tolerances.study import Study, check_zone, run_study
from engine.novikov.tolerances.summary import summarize
from engine.novikov.tolerances.tables import summary_tables
from engine.novikov.tolerances.verdict import allocation_notes, assumptions, findings
from engine.results.findings import Finding, in_words
from engine.results.tables import Table

MODEL_NOTE = "Rigid teeth, but for the elastic check. No running-in or noise."


@dataclass(frozen=True)
class TolerancesResult(Study):
    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """The answer on the yield, and the warnings; the most urgent first."""
        return findings(self)

    @property
    def verdict(self) -> Finding:
        return self.findings[0]

    def assumptions(self) -> list[str]:
        return assumptions(self)

    def automatic_values(self) -> dict[str, Any]:
        """The value in effect for each input that may be left out, by its key."""
        limits = zip(("zone.low", "zone.high"), self.zone or (), strict=False)
        return self.pair.rack.automatic_values() | {key: round(limit, 1) for key, limit in limits}

    @cached_property
    def named_tables(self) -> dict[str, Table]:
        return summary_tables(self)

    def tables(self) -> tuple[Table, ...]:
        return tuple(self.named_tables.values())

    def summary(self) -> dict[str, Any]:
        return {
            **in_words(self.design, self.findings, self.assumptions(), MODEL_NOTE),
            "allocation_notes": list(allocation_notes(self)),
        } | summarize(self)


def check_design(design: TolerancesDesign) -> None:
    """Raises DesignError for inputs that cannot exist together."""
    check_draws(design.production)
    check_zone(design, HelicalPair.of(design))


def analyze(design: TolerancesDesign) -> TolerancesResult:
    TolerancesDesign.require(design)
    return TolerancesResult(**vars(run_study(design)))
