"""Results for the designs that the browser names by their links. The last few are kept."""

from functools import lru_cache

from engine import DesignError, bevel
from engine.designs.entries import from_entries, from_link


@lru_cache(maxsize=64)
def pair_of(link: str) -> bevel.BevelPair:
    design = from_entries(from_link(link))
    assert isinstance(design, bevel.BevelDesign)
    return bevel.describe_pair(design)


@lru_cache(maxsize=64)
def result_of(link: str) -> bevel.BevelResult:
    return bevel.analyze(pair_of(link).design)


def baseline_of(link: str | None) -> bevel.BevelResult | None:
    """None if nothing is pinned, or if the address holds a baseline that cannot be analyzed."""
    try:
        return result_of(link) if link else None
    except DesignError:
        return None
