"""The search for a design's crowning in the Hertz model, by the goal and the method that the design names."""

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
from engine.bevel.search.optimum import Optimum, WorstCase
from engine.bevel.search.penalty import penalty_search
from engine.bevel.search.robust import Method, solve_over_box
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Search, Step, Trial
from engine.inputs.errors import DesignError, refusal

_METHODS: dict[str, Method] = {"gradient": gradient_search, "heuristic": heuristic_search}
# The mounting errors whose negative side takes up backlash.
_CLOSING = ("pinion_axial", "wheel_axial", "shaft_angle_error")


def optimize_hertz(design: BevelDesign, on_step: Callable[[Step], None] | None = None) -> Optimum:
    """Raises DesignError if nothing is found that meets the limits."""
    began, limits = time.perf_counter(), design.optimize
    worst = None
    if limits.goal == "pattern":
        require_point_contact(design)
        search = Search(describe_pair(design), limits, on_step)
        crowning = fit_pattern(search)
    else:
        search = pressure_search(design, limits, on_step)
        trial = run_method(search, limits.method, search.start)
        if not trial.feasible:
            raise _nothing_found(design)
        crowning, worst = trial.crowning, worst_case(search, trial)
    result = analyze_hertz(with_crowning(design, crowning))
    return Optimum(
        result, hertz_if_possible(design), worst, tuple(search.steps), search.evaluations, time.perf_counter() - began
    )


def pressure_search(
    design: BevelDesign, limits: OptimizeInputs, on_step: Callable[[Step], None] | None = None
) -> Search:
    if not (design.load.pinion_torque or limits.robust.max_torque):
        text = "Without a torque there is no pressure to lower. Give one, or choose a target pattern as the goal."
        raise refusal(text, "load.pinion_torque", "optimize.goal", value=0)
    require_point_contact(design)
    return Search(describe_pair(design), limits, on_step)


def run_method(search: Search, method: str, start: Array) -> Trial:
    """The best that the method finds, which need not meet the limits."""
    run = _METHODS.get(method, partial(penalty_search, method=method))
    trial = solve_over_box(search, run, search.inside(start), local=method == "gradient")
    if method == "gradient" and not trial.feasible:
        # Tight limits leave little room, which a descent from outside can miss. Look for it first.
        inside = closest_to_limit(search, "min_margin" if search.limits.max_amplitude is None else "max_amplitude")
        if inside and inside.feasible:
            trial = solve_over_box(search, local_search, inside.crowning, local=True)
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
    )
