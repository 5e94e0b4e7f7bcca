"""Results for the designs that the browser names by their links. The last few are kept."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from typing import Any

from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.jobs.catalog import SLOW_ANALYSES, job_links
from dashapp.jobs.job import Job
from dashapp.jobs.outcome import Outcome
from dashapp.settings import read_settings
from dashapp.workspace import Workspace
from engine import DesignError, analyze
from engine.designs.entries import from_entries, from_link
from engine.designs.kinds import KINDS
from engine.inputs.errors import Problem
from engine.inputs.fields import Design
from engine.kind import AnyResult
from engine.results.protocol import Described, Result
from engine.store import keeping_in


class PendingError(DesignError):
    """The design is good, but its job has not delivered."""


class UnsolvedError(DesignError):
    """The job has refused the design."""


@lru_cache(maxsize=64)
def design_of(link: str) -> Design:
    return from_entries(from_link(link))


@lru_cache(maxsize=64)
def described(link: str) -> Described:
    design = design_of(link)
    describe = KINDS[design.kind].describe
    return describe(design) if describe else _quick_result(link)


def result_of(link: str, workspace: Workspace[AnyResult]) -> AnyResult:
    """A slow analysis comes from a job: until then this raises PendingError."""
    workspace.kind.model.require(design_of(link))
    result = _slow_result(link) if _slow_job(link) else _quick_result(link)
    assert isinstance(result, workspace.kind.result)
    return result


def result_or_none(link: str | None, workspace: Workspace[AnyResult]) -> AnyResult | None:
    """None without a link, or for a design that is of another kind, is refused, or is still being solved."""
    try:
        return result_of(link, workspace) if link else None
    except DesignError:
        return None


def links_of_jobs(link: str | None) -> dict[str, str]:
    """Empty for a design that cannot exist."""
    try:
        return job_links(design_of(link), link) if link else {}
    except DesignError:
        return {}


def raise_refusal(link: str, outcomes: Iterable[Outcome | None]) -> None:
    """Raises UnsolvedError if one of these outcomes of slow analyses is a refusal of this design."""
    job = _slow_job(link)
    for outcome in filter(None, outcomes):
        if job and outcome["state"] == "refused" and job.link(outcome["link"]) == job.link(link):
            raise UnsolvedError(*(Problem(text, tuple(keys), value) for text, keys, value in outcome["problems"]))


def _slow_job(link: str) -> Job[Any] | None:
    design = design_of(link)
    job = SLOW_ANALYSES.get(design.kind)
    return job if job and job.applies(design) else None


@lru_cache(maxsize=64)
def _quick_result(link: str) -> Result:
    with keeping_in(_kept_step):
        return analyze(design_of(link))


def _kept_step(key: str, make: Callable[[], Any]) -> Any:
    """A slider changes the link at every move, but seldom what a slow step depends on."""
    if not (kept := _place_of_step(key)):
        kept.append(make())
    return kept[0]


@lru_cache(maxsize=16)
def _place_of_step(key: str) -> list[Any]:
    return []


@lru_cache(maxsize=4)
def _slow_result(link: str) -> object:
    with suppress(StoreError):
        if result := Results(read_settings()).get(SLOW_ANALYSES[design_of(link).kind].inputs(link).key):
            return result
    raise PendingError(Problem("The result is not ready."))
