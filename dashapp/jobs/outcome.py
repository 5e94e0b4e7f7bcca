"""How a job has ended."""

from dataclasses import astuple
from typing import Any

from engine.inputs.errors import DesignError

Outcome = dict[str, Any]
"""`state` is "done", "refused", "failed" or "cancelled". The first has `cached` and `key`, the others a `text`."""
BUSY = "The server is busy with other jobs. Try again in a moment."


def done(key: str, cached: bool) -> Outcome:
    return {"state": "done", "cached": cached, "key": key}


def failed(text: str) -> Outcome:
    return {"state": "failed", "text": text}


def refused(error: DesignError) -> Outcome:
    return {"state": "refused", "text": str(error), "problems": [astuple(problem) for problem in error.problems]}
