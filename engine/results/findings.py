"""Verdicts and warnings."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from engine.inputs.fields import Design

Level = Literal["good", "caution", "danger"]


@dataclass(frozen=True)
class Finding:
    """One sentence or two: what was found, and what to change."""

    level: Level
    text: str


def by_urgency(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: finding.level != "danger"))


def doubt_findings(design: Design) -> list[Finding]:
    """A caution for each number whose comma is ambiguous."""
    return [Finding("caution", warning) for warning in design.warnings()]


def in_words(design: Design, findings: Sequence[Finding], assumptions: list[str], model_note: str) -> dict[str, Any]:
    """The text entries that every summary starts with. The first finding is the verdict."""
    return {
        "kind": design.kind,
        "name": design.name,
        "verdict": findings[0].text,
        "warnings": design.warnings() + [finding.text for finding in findings if finding.level != "good"],
        "assumptions": assumptions,
        "model_note": model_note,
    }
