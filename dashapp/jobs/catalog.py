"""The jobs that the dashboard can run, and what of a design each depends on."""

from dataclasses import astuple, dataclass
from typing import Any

from engine.bevel.search.box import CROWNING
from engine.designs.entries import from_entries, from_link
from engine.designs.kinds import KINDS
from engine.errors import DesignError, refusal
from engine.inputs import Design

Outcome = dict[str, Any]
"""`state` is "done", "refused", "failed" or "cancelled". The first has `cached` and `key`, the others a `text`."""
BUSY = "The server is busy with other jobs. Try again in a moment."
_OPTIONS = "options"
NO_DESIGN = "kind="
"""The link for a job that takes no design."""


@dataclass(frozen=True)
class Job:
    kind: str
    """Empty for a job that takes no design."""
    ignores: tuple[str, ...]
    """The starts of the keys that have no effect on the result. Changing those starts no new job."""
    needs: tuple[str, str] | None = None
    """A key and its value. For any other design the page starts no job."""
    kept_as: str = ""
    """The name of another job with the same result."""
    reads_upload: bool = False
    """Its first option is the digest of a user's file."""


_MAKING = ("name", "solids.", "allowance.")
# The elastic model warns of a thin wall over a bore.
_BUT_BODIES = ("name", "solids.tolerance", "solids.grid", "allowance.", "sensitivity.")
_BY_HERTZ = (*_MAKING, "load.model", "elastic.")
_OF_STUDIES = (*_BY_HERTZ, "sensitivity.", "optimize.method", "optimize.goal", "optimize.pattern.", "lubrication.")
_CROWNING = tuple(f"crowning.{name}" for name in CROWNING)
_BUT_TEETH_AND_RACK = (
    *_MAKING,
    "gears.helix_angle",
    "load.",
    "strength.",
    "sizing.",
    "involute.",
    "film.",
    "variants.",
)
_ELASTIC = Job("bevel", (*_BUT_BODIES, "optimize."), ("load.model", "elastic"), "elastic")
JOBS = {
    "optimum": Job("bevel", (*_BY_HERTZ, "sensitivity.")),
    **dict.fromkeys(("elastic", "elastic-baseline", "elastic-first", "elastic-second"), _ELASTIC),
    "elastic-check": Job("bevel", (*_BUT_BODIES, "load.model")),
    "elastic-refinement": Job("bevel", (*_BUT_BODIES, "load.model")),
    "trade-off": Job("bevel", (*_OF_STUDIES, *_CROWNING, "optimize.max_amplitude")),
    "methods": Job("bevel", _OF_STUDIES),
    "sensitivity": Job("bevel", (*_BY_HERTZ, "optimize.", "lubrication.")),
    "root-check": Job("novikov", _BUT_TEETH_AND_RACK),
    "flank-comparison": Job("coupling", (*_MAKING, "gears.sleeve_width")),
    **dict.fromkeys(("inspection", "verdicts-csv", "verdicts-xlsx"), Job("tolerances", (), reads_upload=True)),
    "validation": Job("", ()),
    "library-import": Job("", (), reads_upload=True),
    "forging-report": Job("bevel", ()),
    **{f"{kind}-report": Job(kind, ()) for kind in KINDS},
    **{f"{kind}-mesh-size": Job(kind, ("name",)) for kind, own in KINDS.items() if own.parts},
    **{f"{kind}-solid": Job(kind, ()) for kind, own in KINDS.items() if own.parts},
}


def done(key: str, cached: bool) -> Outcome:
    return {"state": "done", "cached": cached, "key": key}


def failed(text: str) -> Outcome:
    return {"state": "failed", "text": text}


def refused(error: DesignError) -> Outcome:
    return {"state": "refused", "text": str(error), "problems": [astuple(problem) for problem in error.problems]}


def job_options(link: str) -> list[str]:
    return from_link(link).get(_OPTIONS, "").split()


def result_name(name: str, link: str) -> str:
    return " ".join([JOBS[name].kept_as or name, *job_options(link)])


def job_design(name: str, link: str) -> Design:
    if not JOBS[name].kind:
        return Design(kind="")
    entries = {
        key: text for key, text in from_link(link).items() if not key.startswith((_OPTIONS, *JOBS[name].ignores))
    }
    design = from_entries(entries)
    if design.kind != JOBS[name].kind:
        raise refusal(f'This needs a "{JOBS[name].kind}" design.', "kind")
    return design
