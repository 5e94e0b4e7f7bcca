"""The search for a crowning in the model that the design names, with an elastic optimum confirmed on the full grid.

The search scores crownings by strips, at few phases and with the start's compliance. Where the full analysis then
misses a limit, that limit is tightened by as much, and the search goes on from where it was.
"""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from engine.bevel.analysis import analyze, analyze_hertz, hertz_if_possible, in_model
from engine.bevel.elastic.result import ElasticResult
from engine.bevel.inputs.design import BevelDesign
from engine.bevel.search.elastic_check import ElasticCheck, check_elastic
from engine.bevel.search.gradient import local_search
from engine.bevel.search.optimize import least_pressure, optimize_hertz, run_method, with_crowning, worst_case
from engine.bevel.search.optimum import Optimum
from engine.bevel.search.robust import solve_over_box
from engine.bevel.search.trials import Search, Step
from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, part_of, silent

_ROUNDS = 5
# A missed limit is tightened by this much more than it was missed. An edge that carries does not say by how much, so
# its margin grows by this many modules.
_SPARE, _OFF_THE_EDGE = 1e-3, 0.015
# In modules. A margin is sampled at some phases only, and is no more exact than this.
_LEAST_MARGIN = 0.004


def optimize(
    design: BevelDesign, on_step: Callable[[Step], None] | None = None, progress: Progress = silent
) -> Optimum:
    """Raises DesignError if nothing is found that meets the limits."""
    BevelDesign.require(design)
    if design.load.model == "hertz":
        return optimize_hertz(design, on_step)
    began = time.perf_counter()
    if design.optimize.goal == "pattern":
        optimum = optimize_hertz(design, on_step)
        optimum = replace(optimum, checks=(check_elastic(optimum.design, progress),))
    else:
        optimum = _optimize_elastic(design, on_step, progress)
    return replace(optimum, elastic_before=_elastic_if_possible(design), seconds=time.perf_counter() - began)


def _optimize_elastic(design: BevelDesign, on_step: Callable[[Step], None] | None, progress: Progress) -> Optimum:
    search, trial = least_pressure(design, on_step, part_of(progress, 0.0, 0.3))
    for number in range(_ROUNDS):
        found = with_crowning(design, trial.crowning)
        check = check_elastic(found, part_of(progress, 1 - 0.5 ** (number + 1), 1 - 0.5 ** (number + 2), "Confirming"))
        if not (missed := _missed_limits(search, check)):
            search.record(trial)
            return Optimum(
                result=analyze_hertz(found),
                before=hertz_if_possible(design),
                worst=worst_case(search, trial),
                steps=tuple(search.steps),
                evaluations=search.evaluations,
                seconds=0.0,
                checks=(*_check_of_hertz_optimum(design), check),
            )
        for key, excess in missed.items():
            search.tightened[key] += excess + _SPARE - min(float(trial.excess[key].max()), 0.0)
        trial = solve_over_box(search, local_search, trial.crowning, local=True)
        trial = trial if trial.feasible else run_method(search, "gradient", search.start)
        if not trial.feasible:
            break
    text = f"No crowning was found that meets the limits on the full grid too. {check.verdict.text} "
    keys = [f"optimize.{key}" for key in missed]
    raise refusal(text + "Ease the limits, or lower the torque or the errors.", *keys, "load.pinion_torque")


def _missed_limits(search: Search, check: ElasticCheck) -> dict[str, float]:
    """By how much the full analysis misses each limit, in the scale of `Trial.excess`."""
    limits, results = search.limits, check.results
    patterns = [(search.model.limits_hertz_length and result.hertz) or result for result in results]
    least = max(limits.min_margin, _LEAST_MARGIN * search.module)
    missed = {
        "min_margin": _OFF_THE_EDGE if check.edge_contact else (least - check.margins.min()) / search.module,
        "max_width": max(each.length_share for each in patterns) / limits.max_width - 1,
    }
    for key, figure in (("max_amplitude", "amplitude"), ("max_loaded_amplitude", "loaded_amplitude")):
        if cap := getattr(limits, key):
            missed[key] = np.log(max(1e6 * getattr(result.baxter, figure) for result in results) / cap)
    return {key: float(excess) for key, excess in missed.items() if excess > 0}


def _check_of_hertz_optimum(design: BevelDesign) -> list[ElasticCheck]:
    """For comparison, where the design asks for cells and so has the time."""
    if design.elastic.grid != "strips":
        with suppress(DesignError):
            return [check_elastic(optimize_hertz(in_model(design, "hertz")).design)]
    return []


def _elastic_if_possible(design: BevelDesign) -> ElasticResult | None:
    with suppress(DesignError):
        result = analyze(design)
        assert isinstance(result, ElasticResult)
        return result
    return None
