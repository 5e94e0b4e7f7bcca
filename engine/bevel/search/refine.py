"""The search for a crowning in the model that the design names.

The elastic model is too slow to search with. So the Hertz search is asked for wider margins, edge by edge, until the
elastic pattern just clears them all.
"""

import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from engine.bevel.analysis import analyze_hertz
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.search.elastic_check import ElasticCheck, check_elastic
from engine.bevel.search.gradient import local_search
from engine.bevel.search.optimize import optimize_hertz, pressure_search, run_method, with_crowning, worst_case
from engine.bevel.search.optimum import Optimum
from engine.bevel.search.robust import solve_over_box
from engine.bevel.search.trials import Step, Trial
from engine.inputs.errors import refusal
from engine.progress import Progress, part_of, silent

_ROUNDS = 9
# In modules: the margin aimed for beyond the limit, and the first step back from toe, tip, heel and root.
_SPARE = 0.012
_FIRST_STEPS = np.array([0.25, 0.08, 0.25, 0.08])


def optimize(
    design: BevelDesign, on_step: Callable[[Step], None] | None = None, progress: Progress = silent
) -> Optimum:
    """Raises DesignError if nothing is found that meets the limits."""
    BevelDesign.require(design)
    began, optimum = time.perf_counter(), optimize_hertz(design, on_step)
    if design.load.model == "hertz":
        return optimum
    check = check_elastic(optimum.design, part_of(progress, 0.0, 0.4))
    optimum = replace(optimum, checks=(check,))
    if not optimum.fitted and not _is_clear(check):
        optimum = _refined(optimum, part_of(progress, 0.4, 1.0))
    return replace(optimum, seconds=time.perf_counter() - began)


def _is_clear(check: ElasticCheck) -> bool:
    """With something to spare, since a margin is only sampled at the solved phases."""
    result = check.result
    least = max(result.design.optimize.min_margin, _SPARE / 2 * result.geometry.blank.outer_module)
    return float(check.margins.min()) >= least


def _refined(optimum: Optimum, progress: Progress) -> Optimum:
    design, check = optimum.design, optimum.checks[0]
    search = pressure_search(design, design.optimize)
    trial = solve_over_box(search, lambda own, start: own.evaluate(start), search.start, local=True)
    spare, steps = _SPARE * search.module, search.module * _FIRST_STEPS * np.ones((2, 1))
    wanted, clear = design.optimize.min_margin + spare, list[tuple[Trial, ElasticCheck]]()
    enough = np.zeros((2, 4))
    for number in range(1, _ROUNDS + 1):
        # A positive elastic margin measures the difference between the models. With edge contact it is only 0.
        touches, reached = check.margins <= 0, trial.margins.min(-1)
        enough = np.where(touches, enough, reached)
        wider = np.where(enough > reached, np.minimum(steps, 0.6 * (enough - reached)), steps)
        # Under light crowning the elastic margin closes faster than the Hertz one, so only half a surplus is removed.
        lacking = np.maximum(wanted - check.margins, (wanted - check.margins) / 2)
        asked = np.maximum(reached + np.where(touches, wider, lacking), design.optimize.min_margin)
        if _is_clear(check) and check.margins.min() < wanted + spare:
            break
        search.least_margins = asked
        found = solve_over_box(search, local_search, trial.crowning, local=True)
        found = found if found.feasible else run_method(search, "gradient", trial.crowning)
        steps *= np.where(touches, 1.5 if found.feasible else 0.3, 1.0)
        if found.feasible:
            trial = found
            own = part_of(progress, 1 - 0.7 ** (number - 1), 1 - 0.7**number, f"Refinement {number}")
            check = check_elastic(with_crowning(design, trial.crowning), own)
            clear += [(trial, check)] * _is_clear(check)
    if not clear:
        text = f"No crowning within the limits was found that clears the edges. {check.verdict.text} "
        keys = ["optimize.max_amplitude"] * (design.optimize.max_amplitude is not None)
        advice = "Ease the limits, or lower the torque or the errors."
        raise refusal(text + advice, *keys, "optimize.min_margin", "load.pinion_torque")
    trial, check = min(clear, key=lambda each: each[1].max_pressure)
    return replace(
        optimum,
        result=analyze_hertz(with_crowning(design, trial.crowning)),
        worst=worst_case(search, trial),
        evaluations=optimum.evaluations + search.evaluations,
        checks=(*optimum.checks, check),
    )
