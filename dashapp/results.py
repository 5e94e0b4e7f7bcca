"""Results for the designs that the browser names by their links. The last few are kept."""

import base64
import binascii
from functools import lru_cache
from typing import Any

from engine import DesignError, analyze, bevel, novikov
from engine.designs.entries import from_entries, from_link
from engine.errors import refusal
from engine.inputs import Design
from engine.novikov import inspection
from engine.novikov.capacity.pair import involute_helix
from engine.novikov.capacity.rack import ElementaryRack
from engine.novikov.capacity.surfaces import involute_grid, novikov_grid
from engine.novikov.inspection.template import example_sheet
from engine.uploads import check_size

# These take most of the surfaces' time, and depend on neither stresses nor model. An involute grid is 22 MB.
_novikov_grid, _involute_grid = lru_cache(maxsize=2)(novikov_grid), lru_cache(maxsize=2)(involute_grid)


@lru_cache(maxsize=64)
def design_of(link: str) -> Design:
    return from_entries(from_link(link))


@lru_cache(maxsize=64)
def pair_of(link: str) -> bevel.BevelPair:
    design = design_of(link)
    assert isinstance(design, bevel.BevelDesign)
    return bevel.describe_pair(design)


@lru_cache(maxsize=64)
def result_of(link: str) -> Any:
    """The result of the design's own kind."""
    return analyze(design_of(link))


def baseline_of(link: str | None, kind: str) -> Any:
    """None if nothing is pinned, or if the address holds a baseline that cannot be analyzed or is of another kind."""
    try:
        return result_of(link) if link and design_of(link).kind == kind else None
    except DesignError:
        return None


def surfaces_of(design: novikov.NovikovDesign, model: str | None = None) -> novikov.CapacitySurfaces:
    pairs = _novikov_grid(ElementaryRack.of(design.rack), design.gears.helix_angle)
    return novikov.capacity_surfaces(design, model, (pairs, _involute_grid(involute_helix(design))))


@lru_cache(maxsize=2)
def _measurements_of(encoded: str) -> inspection.Measurements:
    try:
        return inspection.parse_measurements(base64.b64decode(encoded))
    except binascii.Error:
        raise refusal("The file did not arrive whole. Try again.") from None


def inspection_of(link: str, sheet: dict[str, Any] | None) -> inspection.Inspection:
    """Of the sheet that the browser holds, or else of the example. Raises DesignError."""
    design = design_of(link)
    assert isinstance(design, novikov.TolerancesDesign)
    if not sheet:
        return inspection.judge(design, inspection.parse_measurements(example_sheet()))
    check_size(sheet["size"])
    return inspection.judge(design, _measurements_of(sheet["base64"]))


@lru_cache(maxsize=16)
def forging_of(link: str) -> bevel.Forging:
    return bevel.forge(pair_of(link).design)
