"""What each job of the catalog does. It takes a design, a way to report its progress, and any options."""

from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from typing import Any, Protocol

from dashapp.cache.results import Results
from dashapp.export import File, make_file
from dashapp.jobs.inspection import judge_sheet, verdicts_file
from dashapp.library import LibraryError
from dashapp.settings import read_settings
from engine import bevel, coupling, novikov
from engine.bevel.analysis import in_model
from engine.bevel.search.trials import Step
from engine.designs.kinds import KINDS, solid_part
from engine.designs.published import compare_published
from engine.errors import DesignError, refusal
from engine.inputs import Design
from engine.solids.preview import part_table
from engine.tables import Table

MOST_IMPORTED = 2000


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


def _mesh_size(design: Design, report: Report, part: str) -> list[Table]:
    """At a fine tolerance this takes many seconds. Of a part that cannot be made, the page says so itself."""
    report(None, "Counting triangles")
    try:
        solid, inputs = solid_part(design, part)
    except DesignError:
        return []
    return [part_table(solid, inputs.tolerance / 1000)]


def _pdf(design: Design, report: Report, part: str | None = None) -> File:
    report(None, "Typesetting")
    return replace(make_file(design, ".pdf", part), name=design.name)


def _read_library_zip(_design: Design, report: Report, digest: str) -> object:
    """The page then merges the result: a worker need not reach the database."""
    # Imported late, so that the other jobs do without SQLAlchemy.
    from dashapp.library.archive import read_zip

    try:
        return read_zip(Results(read_settings()).upload(digest), MOST_IMPORTED, report)
    except LibraryError as error:
        raise refusal(str(error)) from None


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
    "library-import": _read_library_zip,
    "validation": lambda _design, report: compare_published(progress=report),
    "forging-report": partial(_pdf, part="allowance"),
    **{f"{kind}-report": _pdf for kind in KINDS},
    **{f"{kind}-mesh-size": _mesh_size for kind, own in KINDS.items() if own.parts},
    **{f"{kind}-solid": _solid for kind, own in KINDS.items() if own.parts},
}
