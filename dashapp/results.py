"""Results for the designs that the browser names by their links. The last few are kept."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any

from dashapp.cache.results import Results
from dashapp.cache.store import StoreError
from dashapp.jobs.catalog import SLOW_ANALYSES, SLOW_STEPS, job_links
from dashapp.jobs.job import Job
from dashapp.jobs.outcome import Outcome
from dashapp.settings import read_settings
from dashapp.workspace import SlowStep, Workspace
from engine import DesignError, analyze
from engine.designs.entries import from_entries, from_link, to_link
from engine.designs.kinds import KINDS
from engine.inputs.errors import Problem
from engine.inputs.fields import Design
from engine.kind import AnyResult
from engine.results.protocol import Described, Result
from engine.store import keeping_in

_NOT_READY = Problem("The result is not ready.")


class PendingError(DesignError):
    """The design is good, but its job has not delivered."""


class UnsolvedError(DesignError):
    """The job has refused the design."""


class _LackingStepError(Exception):
    """No DesignError, which the engine might take for a refusal of its own."""


@lru_cache(maxsize=64)
def design_of(link: str) -> Design:
    return from_entries(from_link(link))


@lru_cache(maxsize=64)
def described(link: str) -> Described:
    design = design_of(link)
    describe = KINDS[design.kind].describe
    return describe(design) if describe else _quick_result(link)


def result_of(link: str, workspace: Workspace[AnyResult], insist: bool = False) -> AnyResult:
    """Raises PendingError until a job has delivered the slow analysis, or the slow step.

    With `insist`, a step that the cache has lost is made here.
    """
    workspace.kind.model.require(design_of(link))
    result = _slow_result(link) if _slow_job(link) else _quick_result(link, insist)
    assert isinstance(result, workspace.kind.result)
    return result


def result_or_none(link: str | None, workspace: Workspace[AnyResult]) -> AnyResult | None:
    """None without a link, or for a design that is of another kind, is refused, or is still being solved."""
    try:
        return result_of(link, workspace) if link else None
    except DesignError:
        return None


def rough_link(link: str) -> str | None:
    """Of the design that gives this one's provisional result. None if it has none."""
    step = _slow_step(link)
    if not step or step.rough_job.inputs(link).design == step.job.inputs(link).design:
        return None
    return to_link(from_link(link) | dict(step.rough_entries))


def links_of_jobs(link: str | None) -> dict[str, str]:
    """Empty for a design that cannot exist. A slow step is among them only while it is lacking."""
    try:
        links = job_links(design_of(link), link) if link else {}
    except DesignError:
        return {}
    if link and (step := _slow_step(link)) and _lacks_step(link):
        links[step.job.name] = step.job.link(link)
        if (rough := rough_link(link)) and _lacks_step(rough):
            links[step.rough_job.name] = step.rough_job.link(link)
    return links


def raise_refusal(link: str, outcomes: Iterable[Outcome | None]) -> None:
    """Raises UnsolvedError if one of these outcomes of awaited jobs is a refusal of this design."""
    job = step.job if (step := _slow_step(link)) else _slow_job(link)
    for outcome in filter(None, outcomes):
        if job and outcome["state"] == "refused" and outcome["link"] == job.link(link):
            raise UnsolvedError(*(Problem(text, tuple(keys), value) for text, keys, value in outcome["problems"]))


def _slow_job(link: str) -> Job[Any] | None:
    design = design_of(link)
    job = SLOW_ANALYSES.get(design.kind)
    return job if job and job.applies(design) else None


def _slow_step(link: str) -> SlowStep | None:
    design = design_of(link)
    step = SLOW_STEPS.get(design.kind)
    return step if step and step.job.applies(design) else None


def _lacks_step(link: str) -> bool:
    try:
        _quick_result(link)
    except DesignError as error:
        return isinstance(error, PendingError)
    return False


def _quick_result(link: str, insist: bool = False) -> Result:
    step = _slow_step(link)
    try:
        with keeping_in(partial(_shared_step, step.job, link, insist) if step else _kept_step):
            answer = _answer(link)
    except _LackingStepError:
        raise PendingError(_NOT_READY) from None
    if isinstance(answer, tuple):
        raise DesignError(*answer)
    return answer


@lru_cache(maxsize=32)
def _answer(link: str) -> Result | tuple[Problem, ...]:
    """The result or the refusal, which can take as long."""
    try:
        return analyze(design_of(link))
    except DesignError as error:
        return tuple(error.problems)


def _shared_step(job: Job[Any], link: str, insist: bool, key: str, make: Callable[[], Any]) -> Any:
    """From the cache of all workers. If the finished job has not left it there, it is made here."""
    results = Results(read_settings())

    def make_if_due() -> Any:
        is_due = insist
        with suppress(StoreError):
            is_due = insist or results.has(job.inputs(link).key)
        if not is_due:
            raise _LackingStepError
        return make()

    return results.step(key, make_if_due)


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
    raise PendingError(_NOT_READY)
