"""Results for the designs that the browser names by their links. The last few are kept."""

from contextlib import suppress
from functools import lru_cache
from typing import Any

from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.jobs.catalog import Outcome, job_design
from dashapp.settings import read_settings
from engine import DesignError, analyze, bevel, novikov
from engine.designs.entries import from_entries, from_link
from engine.errors import Problem
from engine.inputs import Design
from engine.novikov.capacity.pair import involute_helix
from engine.novikov.capacity.rack import ElementaryRack
from engine.novikov.capacity.surfaces import involute_grid, novikov_grid

# These take most of the surfaces' time, and depend on neither stresses nor model. An involute grid is 22 MB.
_novikov_grid, _involute_grid = lru_cache(maxsize=2)(novikov_grid), lru_cache(maxsize=2)(involute_grid)
ELASTIC_JOBS = ("elastic", "elastic-baseline")


class PendingError(DesignError):
    """The design is good, but its job has not delivered."""


class UnsolvedError(DesignError):
    """The elastic model has refused the design."""


@lru_cache(maxsize=64)
def design_of(link: str) -> Design:
    return from_entries(from_link(link))


@lru_cache(maxsize=64)
def pair_of(link: str) -> bevel.BevelPair:
    design = design_of(link)
    assert isinstance(design, bevel.BevelDesign)
    return bevel.describe_pair(design)


def result_of(link: str) -> Any:
    """The result of the design's own kind. An elastic one comes from a job: until then this raises PendingError."""
    return _elastic_result(link) if _is_elastic(design_of(link)) else _quick_result(link)


def raise_refusal(link: str, outcome: Outcome | None) -> None:
    """Raises UnsolvedError if this outcome of the elastic job is a refusal of this design."""
    if not (outcome and outcome["state"] == "refused" and _is_elastic(design_of(link))):
        return
    if job_design(ELASTIC_JOBS[0], outcome["link"]) == job_design(ELASTIC_JOBS[0], link):
        raise UnsolvedError(*(Problem(text, tuple(keys), value) for text, keys, value in outcome["problems"]))


def _is_elastic(design: Design) -> bool:
    return isinstance(design, bevel.BevelDesign) and design.load.model == "elastic"


@lru_cache(maxsize=64)
def _quick_result(link: str) -> Any:
    return analyze(design_of(link))


@lru_cache(maxsize=4)
def _elastic_result(link: str) -> object:
    with suppress(StoreError):
        if result := Results(read_settings()).get("elastic", job_design("elastic", link)):
            return result
    raise PendingError(Problem("The elastic result is not ready."))


def baseline_of(link: str | None, kind: str) -> Any:
    """None if nothing is pinned, or if the address holds a baseline that cannot be analyzed or is of another kind."""
    try:
        return result_of(link) if link and design_of(link).kind == kind else None
    except DesignError:
        return None


def surfaces_of(design: novikov.NovikovDesign, model: str | None = None) -> novikov.CapacitySurfaces:
    pairs = _novikov_grid(ElementaryRack.of(design.rack), design.gears.helix_angle)
    return novikov.capacity_surfaces(design, model, (pairs, _involute_grid(involute_helix(design))))


@lru_cache(maxsize=16)
def forging_of(link: str) -> bevel.Forging:
    return bevel.forge(pair_of(link).design)
