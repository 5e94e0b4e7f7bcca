"""The work on a bevel pair that takes over a second."""

from collections.abc import Callable
from dataclasses import asdict
from typing import Any, TypeVar

from dashapp.jobs.job import Job, JobProgress
from engine import bevel
from engine.bevel.elastic.teeth import elastic_teeth
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Step
from engine.inputs.fields import GEARS

Found = TypeVar("Found")
# The bodies of the solids are not among these: the elastic model may hold a gear at its bore.
_IGNORED_BY_ALL = ("name", "solids.tolerance", "solids.grid", "allowance.")
_IGNORED_BY_ANALYSIS = (*_IGNORED_BY_ALL, "optimize.", "sensitivity.")
_IGNORED_BY_TEETH = (
    *_IGNORED_BY_ANALYSIS,
    *("load.", "mounting.", "deflection.", "lubrication."),
    *(f"elastic.{key}" for key in ("edge_radius", "phases", "grid")),
    *(f"material.{gear}.{key}" for gear in GEARS for key in ("label", "hardness", "allowable", "elastic_modulus")),
)
_IGNORED_BY_STUDIES = (
    *_IGNORED_BY_ALL,
    *("sensitivity.", "lubrication."),
    *("optimize.method", "optimize.goal", "optimize.pattern."),
)
_CROWNING = tuple(f"crowning.{name}" for name in CROWNING)


def _bends(design: bevel.BevelDesign) -> bool:
    return design.load.model == "elastic" and design.elastic.structure


def _is_slow(design: bevel.BevelDesign) -> bool:
    """Cells take a second at every change, and the fine mesh far longer for every crowning."""
    on_cells = design.load.model == "elastic" and design.elastic.grid != "strips"
    return on_cells or (_bends(design) and design.elastic.mesh == "fine")


def _solve_teeth(design: bevel.BevelDesign, report: JobProgress) -> bool:
    """The tables go to the engine's store, so the result only says that this is done."""
    elastic_teeth(bevel.describe_pair(design), report)
    return True


def _on_own_mesh(study: Callable[[bevel.BevelDesign, JobProgress], Found]) -> Callable[..., Found]:
    """A study takes the coarse mesh unless the design's is ready, and a cached result must not depend on that."""

    def work(design: bevel.BevelDesign, report: JobProgress) -> Found:
        if _bends(design):
            _solve_teeth(design, report)
        return study(design, report)

    return work


def _optimize(design: bevel.BevelDesign, report: JobProgress) -> bevel.Optimum:
    steps = list[dict[str, Any]]()

    def on_step(step: Step) -> None:
        steps.append(asdict(step))
        report(None, f"Step {len(steps)}: {step.pressure:.0f} MPa", steps)

    optimum = bevel.optimize(design, on_step, lambda _share, doing: report(None, doing, steps))
    report(None, "Checking with teeth that bend", steps)
    # The verdict can take finite elements. Once it is read, it is stored with the optimum.
    _ = optimum.verdict
    return optimum


TEETH = Job(
    "teeth",
    "bevel",
    _solve_teeth,
    _IGNORED_BY_TEETH,
    lambda design: _bends(design) and not _is_slow(design),
    fixed_entries=(("load.pinion_torque", "1"),),
)
ELASTIC = Job(
    "elastic", "bevel", lambda design, report: bevel.analyze(design, progress=report), _IGNORED_BY_ANALYSIS, _is_slow
)
OPTIMUM = Job("optimum", "bevel", _on_own_mesh(_optimize), (*_IGNORED_BY_ALL, "sensitivity."))
TRADE_OFF = Job(
    "trade-off",
    "bevel",
    _on_own_mesh(lambda design, report: tuple(bevel.trade_off(design, report))),
    (*_IGNORED_BY_STUDIES, *_CROWNING, "optimize.max_amplitude"),
)
METHODS = Job("methods", "bevel", _on_own_mesh(bevel.compare_methods), _IGNORED_BY_STUDIES)
SENSITIVITY = Job(
    "sensitivity", "bevel", _on_own_mesh(bevel.sensitivity_map), (*_IGNORED_BY_ALL, "optimize.", "lubrication.")
)
