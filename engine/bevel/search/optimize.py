"""The search for a design's crowning, by the goal and the method that the design names."""

import time
from collections.abc import Callable
from functools import partial

from engine.arrays import Array
from engine.bevel.analysis import analyze_hertz, hertz_if_possible
from engine.bevel.geometry.pair import describe_pair, require_point_contact
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.inputs.search import METHODS, OptimizeInputs
from engine.bevel.search.fit import fit_pattern
from engine.bevel.search.gradient import gradient_search, local_search
from engine.bevel.search.heuristic import heuristic_search
from engine.bevel.search.infeasibility import closest_to_limit, infeasibility_error
from engine.bevel.search.model import ContactModel
from engine.bevel.search.optimum import Optimum, WorstCase
from engine.bevel.search.penalty import penalty_search
from engine.bevel.search.robust import Method, solve_over_box
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Search, Step, Trial
from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, silent

_METHODS: dict[str, Method] = {"gradient": gradient_search, "heuristic": heuristic_search}
# The mounting errors whose negative side takes up backlash.
_CLOSING = ("pinion_axial", "wheel_axial", "shaft_angle_error")


def optimize_hertz(design: BevelDesign, on_step: Callable[[Step], None] | None = None) -> Optimum:
    """Raises DesignError if nothing is found that meets the limits."""
    began, limits = time.perf_counter(), design.optimize
    worst = None
    if limits.goal == "pattern":
        require_point_contact(design)
        search = Search(ContactModel(describe_pair(design)), limits, on_step)
        crowning = fit_pattern(search)
    else:
        search, trial = least_pressure(design, on_step)
        crowning, worst = trial.crowning, worst_case(search, trial)
    result = analyze_hertz(with_crowning(design, crowning))
    return Optimum(
        result, hertz_if_possible(design), worst, tuple(search.steps), search.evaluations, time.perf_counter() - began
    )


def least_pressure(
    design: BevelDesign, on_step: Callable[[Step], None] | None = None, progress: Progress = silent
) -> tuple[Search, Trial]:
    """In the model that the design names. Raises DesignError if nothing is found that meets the limits."""
    search = pressure_search(design, design.optimize, on_step, progress)
    trial = run_method(search, design.optimize.method, search.start)
    if not trial.feasible:
        raise _nothing_found(design)
    return search, trial


def pressure_search(
    design: BevelDesign,
    limits: OptimizeInputs,
    on_step: Callable[[Step], None] | None = None,
    progress: Progress = silent,
) -> Search:
    if limits.max_loaded_amplitude is not None and design.load.model == "hertz":
        text = "The loaded transmission error comes mostly from teeth that bend. To limit it, choose the elastic model."
        raise refusal(text, "optimize.max_loaded_amplitude", "load.model", value=limits.max_loaded_amplitude)
    if not (design.load.pinion_torque or limits.robust.max_torque):
        text = "Without a torque there is no pressure to lower. Give one, or choose a target pattern as the goal."
        raise refusal(text, "load.pinion_torque", "optimize.goal", value=0)
    require_point_contact(design)
    return Search(ContactModel.of(describe_pair(design), progress), limits, on_step)


def run_method(search: Search, method: str, start: Array) -> Trial:
    """The best that the method finds, which need not meet the limits."""
    run = _METHODS.get(method, partial(penalty_search, method=method))
    trial = solve_over_box(search, run, search.inside(start), local=method == "gradient")
    if method == "gradient" and not trial.feasible:
        # Tight limits leave little room, which a descent from outside can miss. Look for it first.
        caps = [key for key in ("max_loaded_amplitude", "max_amplitude") if getattr(search.limits, key) is not None]
        inside = closest_to_limit(search, [*caps, "min_margin"][0])
        if inside and inside.feasible:
            trial = solve_over_box(search, local_search, inside.crowning, local=True)
    if not trial.feasible and search.min_draft is not None and search.limits.min_draft is None:
        # Nobody asked for this limit, and a gear that cannot be forged can still be cut. Its verdict says so.
        search.min_draft = None
        return run_method(search, method, start)
    search.record(trial)
    return trial


def with_crowning(design: BevelDesign, crowning: Array) -> BevelDesign:
    inputs = dict(design.crowning) | dict(zip(CROWNING, crowning.tolist(), strict=True))
    return design.model_copy(update={"crowning": type(design.crowning)(**inputs)})


def _nothing_found(design: BevelDesign) -> DesignError:
    search, method = pressure_search(design, design.optimize), design.optimize.method
    if method != "gradient" and run_method(search, "gradient", search.start).feasible:
        text = f'{METHODS[method]} found no crowning that meets the limits, though there is one. Choose "gradient".'
        return refusal(text, "optimize.method")
    return infeasibility_error(search)


def worst_case(search: Search, trial: Trial) -> WorstCase | None:
    if not search.box.names:
        return None
    design, box = with_crowning(search.pair.design, trial.crowning), search.box
    closest = {name: low for name, low in zip(box.names, box.low.tolist(), strict=True) if name in _CLOSING}
    tightest = hertz_if_possible(design.model_copy(update={"mounting": design.mounting.model_copy(update=closest)}))
    return WorstCase(
        conditions=len(trial.length),
        max_pressure=trial.pressure,
        least_margin=float(trial.margins.min()),
        length_share=float(trial.length.max()) / search.face_width,
        baxter_amplitude=float(trial.amplitude.max()),
        backlash=tightest.backlash if tightest else None,
        loaded_amplitude=None if trial.loaded_amplitude is None else float(trial.loaded_amplitude.max()),
    )
