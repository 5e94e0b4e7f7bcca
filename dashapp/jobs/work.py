"""What each job of the catalog does. It takes a design, a way to report its progress, and any options."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any, Protocol

from dashapp.export import File, make_file
from dashapp.jobs.inspection import judge_sheet, verdicts_file
from engine import bevel, coupling, novikov
from engine.bevel.analysis import in_model
from engine.bevel.search.trials import Step
from engine.designs.kinds import KINDS
from engine.designs.published import compare_published
from engine.inputs import Design


class Report(Protocol):
    def __call__(self, share: float | None, doing: str, detail: Any = None, /) -> None:
        """`share` is None where it is not known. `detail` is plain data for the page."""


def _optimize(design: bevel.BevelDesign, report: Report) -> bevel.Optimum:
    steps = list[dict[str, Any]]()

    def on_step(step: Step) -> None:
        steps.append(asdict(step))
        report(None, f"Step {len(steps)}: {step.pressure:.0f} MPa", steps)

    return bevel.optimize(design, on_step)


def _elastic(design: bevel.BevelDesign, report: Report) -> object:
    return bevel.analyze(in_model(design, "elastic"), progress=report)


def _check(design: bevel.BevelDesign, report: Report) -> bevel.ElasticCheck:
    return bevel.check_elastic(bevel.optimize(design).design, report)


def _refine(design: bevel.BevelDesign, report: Report) -> bevel.Optimum:
    return bevel.optimize(in_model(design, "elastic"), progress=report)


def _solid(design: Design, report: Report, part: str, suffix: str) -> File:
    report(None, "Building")
    return replace(make_file(design, suffix, part), name=f"{design.name} {part}")


def _pdf(design: Design, report: Report, part: str | None = None) -> File:
    report(None, "Typesetting")
    return replace(make_file(design, ".pdf", part), name=design.name)


WORK: dict[str, Callable[..., object]] = {
    "optimum": _optimize,
    "elastic": _elastic,
    "elastic-check": _check,
    "elastic-refinement": _refine,
    "trade-off": bevel.trade_off,
    "methods": bevel.compare_methods,
    "sensitivity": bevel.sensitivity_map,
    "root-check": novikov.check_root,
    "flank-comparison": coupling.compare_flanks,
    "inspection": judge_sheet,
    "verdicts-csv": partial(verdicts_file, suffix=".csv"),
    "verdicts-xlsx": partial(verdicts_file, suffix=".xlsx"),
    "validation": lambda _design, report: compare_published(progress=report),
    "forging-report": partial(_pdf, part="allowance"),
    **{f"{kind}-report": _pdf for kind in KINDS},
    **{f"{kind}-solid": _solid for kind, own in KINDS.items() if own.parts},
}
