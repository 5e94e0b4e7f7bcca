"""The work on a bevel pair that takes over a second."""

from dataclasses import asdict
from typing import Any

from dashapp.jobs.job import Job, JobProgress
from engine import bevel
from engine.bevel.analysis import in_model
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Step

_MANUFACTURING = ("name", "solids.", "allowance.")
# The elastic model warns of a thin wall over a bore.
_IGNORED_BY_ELASTIC = ("name", "solids.tolerance", "solids.grid", "allowance.", "sensitivity.")
_IGNORED_BY_HERTZ = (*_MANUFACTURING, "load.model", "elastic.")
_IGNORED_BY_STUDIES = (
    *_IGNORED_BY_HERTZ,
    "sensitivity.",
    "optimize.method",
    "optimize.goal",
    "optimize.pattern.",
    "lubrication.",
)
_CROWNING = tuple(f"crowning.{name}" for name in CROWNING)


def _optimize(design: bevel.BevelDesign, report: JobProgress) -> bevel.Optimum:
    steps = list[dict[str, Any]]()

    def on_step(step: Step) -> None:
        steps.append(asdict(step))
        report(None, f"Step {len(steps)}: {step.pressure:.0f} MPa", steps)

    return bevel.optimize(design, on_step)


def _elastic(design: bevel.BevelDesign, report: JobProgress) -> bevel.BevelContact:
    return bevel.analyze(in_model(design, "elastic"), progress=report)


def _check(design: bevel.BevelDesign, report: JobProgress) -> bevel.ElasticCheck:
    return bevel.check_elastic(bevel.optimize(design).design, report)


def _refine(design: bevel.BevelDesign, report: JobProgress) -> bevel.Optimum:
    return bevel.optimize(in_model(design, "elastic"), progress=report)


ELASTIC = Job(
    "elastic", "bevel", _elastic, (*_IGNORED_BY_ELASTIC, "optimize."), lambda design: design.load.model == "elastic"
)
OPTIMUM = Job("optimum", "bevel", _optimize, (*_IGNORED_BY_HERTZ, "sensitivity."))
ELASTIC_CHECK = Job("elastic-check", "bevel", _check, (*_IGNORED_BY_ELASTIC, "load.model"))
REFINEMENT = Job("elastic-refinement", "bevel", _refine, (*_IGNORED_BY_ELASTIC, "load.model"))
TRADE_OFF = Job(
    "trade-off",
    "bevel",
    lambda design, report: tuple(bevel.trade_off(design, report)),
    (*_IGNORED_BY_STUDIES, *_CROWNING, "optimize.max_amplitude"),
)
METHODS = Job("methods", "bevel", bevel.compare_methods, _IGNORED_BY_STUDIES)
SENSITIVITY = Job("sensitivity", "bevel", bevel.sensitivity_map, (*_IGNORED_BY_HERTZ, "optimize.", "lubrication."))
