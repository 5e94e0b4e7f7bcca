"""The jobs that the dashboard can run. Each takes a design and a way to report its progress."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any, Protocol

from dashapp.export import File, make_file
from engine import bevel, coupling, novikov
from engine.bevel.search.trials import Step
from engine.designs.kinds import KINDS
from engine.inputs import Design


class Report(Protocol):
    def __call__(self, share: float | None, doing: str, detail: Any = None, /) -> None:
        """`share` is None where it is not known. `detail` is plain data for the page."""


@dataclass(frozen=True)
class Job:
    kind: str
    run: Callable[..., object]
    """Takes the design, a `Report`, and any options."""
    ignores: tuple[str, ...]
    """The starts of the keys that have no effect on the result. Changing those starts no new job."""


def _optimize(design: bevel.BevelDesign, report: Report) -> bevel.Optimum:
    steps = list[dict[str, Any]]()

    def on_step(step: Step) -> None:
        steps.append(asdict(step))
        report(None, f"Step {len(steps)}: {step.pressure:.0f} MPa", steps)

    return bevel.optimize(design, on_step)


def _solid(design: Design, report: Report, part: str, suffix: str) -> File:
    report(None, "Building")
    return make_file(design, suffix, part)


def _pdf(design: Design, report: Report, part: str | None = None) -> File:
    report(None, "Typesetting")
    return make_file(design, ".pdf", part)


_MAKING = ("name", "solids.", "allowance.")
_OF_STUDIES = (*_MAKING, "sensitivity.", "optimize.method", "optimize.goal", "optimize.pattern.", "lubrication.")
_CROWNING = ("crowning.cone_distance", "crowning.offset", "crowning.half_length", "crowning.profile")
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
JOBS = {
    "optimum": Job("bevel", _optimize, (*_MAKING, "sensitivity.")),
    "trade-off": Job("bevel", bevel.trade_off, (*_OF_STUDIES, *_CROWNING, "optimize.max_amplitude")),
    "methods": Job("bevel", bevel.compare_methods, _OF_STUDIES),
    "sensitivity": Job("bevel", bevel.sensitivity_map, (*_MAKING, "optimize.", "lubrication.")),
    "root-check": Job("novikov", novikov.check_root, _BUT_TEETH_AND_RACK),
    "flank-comparison": Job("coupling", coupling.compare_flanks, (*_MAKING, "gears.sleeve_width")),
    "forging-report": Job("bevel", partial(_pdf, part="allowance"), ()),
    **{f"{kind}-report": Job(kind, _pdf, ()) for kind in KINDS},
    **{f"{kind}-solid": Job(kind, _solid, ()) for kind, own in KINDS.items() if own.parts},
}
