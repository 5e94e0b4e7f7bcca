"""How a job has ended."""

from dataclasses import astuple
from typing import Any, Literal, Required, TypedDict

from engine.inputs.errors import DesignError


class Outcome(TypedDict, total=False):
    state: Required[Literal["done", "refused", "failed", "cancelled"]]
    link: str
    """What the job was asked."""
    cached: bool
    key: str
    """Of the result in the cache, for a job that is done."""
    text: str
    """Why it is not done."""
    problems: list[tuple[Any, ...]]
    """Of a refusal: each problem's text, keys and value."""


BUSY = "The server is busy with other jobs. Try again in a moment."


def done(key: str, cached: bool) -> Outcome:
    return {"state": "done", "cached": cached, "key": key}


def failed(text: str) -> Outcome:
    return {"state": "failed", "text": text}


def refused(error: DesignError) -> Outcome:
    return {"state": "refused", "text": str(error), "problems": [astuple(problem) for problem in error.problems]}
