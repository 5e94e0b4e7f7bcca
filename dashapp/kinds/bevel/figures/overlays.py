"""The results that are drawn, dashed, with a bevel result: a pinned baseline, and its own in the Hertz model."""

from dataclasses import dataclass

from dashapp.figures.theme import Theme
from engine.bevel import BevelContact, BevelResult, ElasticResult

NO_HERTZ = "This needs a point contact on the flanks, which this design lacks."


@dataclass(frozen=True)
class Overlay:
    result: BevelContact
    name: str
    color: str


def hertz_of(result: BevelContact | None) -> BevelResult | None:
    """For what only the Hertz model gives: the unloaded pattern, film and sliding."""
    if isinstance(result, ElasticResult):
        return result.hertz
    return result if isinstance(result, BevelResult) else None


def overlays(result: BevelContact, baseline: BevelContact | None, with_hertz: bool, theme: Theme) -> list[Overlay]:
    hertz = result.hertz if with_hertz and isinstance(result, ElasticResult) else None
    others = (baseline, "Baseline", theme.baseline), (hertz, "Hertz", theme.text)
    return [Overlay(other, name, color) for other, name, color in others if other]
