"""Several searches of one design: the methods side by side, and pressure against Baxter amplitude."""

import time
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from engine.bevel.inputs.design import BevelDesign
from engine.bevel.inputs.search import METHODS
from engine.bevel.search.gradient import local_search
from engine.bevel.search.infeasibility import closest_to_limit, infeasibility_error
from engine.bevel.search.optimize import pressure_search, run_method
from engine.bevel.search.robust import solve_over_box
from engine.bevel.search.tolerance_box import CROWNING
from engine.bevel.search.trials import Search, Trial, best_of
from engine.progress import Progress, silent
from engine.results.tables import Table, columns_table


@dataclass(frozen=True)
class RatedCrowning:
    """A crowning and its figures, which are the worst over the box if the design has one."""

    crowning: dict[str, float]
    pressure: float
    margins: tuple[float, ...]
    """The least of both gears, to toe, tip, heel and root."""
    length_share: float
    amplitude: float
    """The unloaded transmission error, peak to peak, in radians."""
    loaded_amplitude: float | None = None
    """That under load, in the elastic model."""

    @classmethod
    def of(cls, search: Search, trial: Trial) -> "RatedCrowning":
        return cls(
            crowning=dict(zip(CROWNING, trial.crowning.tolist(), strict=True)),
            pressure=trial.pressure,
            margins=tuple(trial.margins.min((0, 2)).tolist()),
            length_share=float(trial.length.max()) / search.face_width,
            amplitude=float(trial.amplitude.max()),
            loaded_amplitude=None if trial.loaded_amplitude is None else float(trial.loaded_amplitude.max()),
        )


@dataclass(frozen=True)
class MethodRun:
    method: str
    found: RatedCrowning | None
    """None if the method found nothing that meets the limits."""
    evaluations: int
    seconds: float


def compare_methods(
    design: BevelDesign, progress: Progress = silent, methods: Iterable[str] = tuple(METHODS)
) -> tuple[MethodRun, ...]:
    """Each method from the design's own crowning, under the same limits."""
    BevelDesign.require(design)
    runs, methods = list[MethodRun](), list(methods)
    for method in methods:
        progress(len(runs) / len(methods), METHODS[method])
        began, search = time.perf_counter(), pressure_search(design, design.optimize)
        trial = run_method(search, method, search.start)
        found = RatedCrowning.of(search, trial) if trial.feasible else None
        runs.append(MethodRun(method, found, search.evaluations, time.perf_counter() - began))
    return tuple(runs)


def methods_table(runs: tuple[MethodRun, ...]) -> Table:
    def column(run: MethodRun) -> list[float | str | None]:
        if not (found := run.found):
            return ["none found", *[None] * 6, run.evaluations, run.seconds]
        pattern = *found.margins, 100 * found.length_share
        return [found.pressure, *pattern, 1e6 * found.amplitude, run.evaluations, run.seconds]

    lines = [
        ("Peak pressure", "", "MPa", 1),
        *((f"Margin to the {edge}", "", "mm", 2) for edge in ("toe", "tip", "heel", "root")),
        ("Pattern length", "", "%", 1),
        ("Baxter amplitude", "", "µrad", 0),
        ("Evaluations", "", "", 0),
        ("Time", "", "s", 2),
    ]
    return columns_table("Methods compared", lines, {METHODS[run.method]: column(run) for run in runs})


class TradeOffCurve(tuple[RatedCrowning, ...]):
    """From the quietest crowning to the optimum."""


def trade_off(design: BevelDesign, progress: Progress = silent, points: int = 9) -> TradeOffCurve:
    """The least pressure under each cap on the Baxter amplitude, from the quietest crowning to the optimum.

    The design's own cap is set aside. A crowning that another beats on both counts is left out.
    """
    BevelDesign.require(design)

    def capped(cap: float | None) -> Search:
        own = Search(search.model, design.optimize.model_copy(update={"max_amplitude": cap}))
        own.min_draft = search.min_draft
        return own

    progress(0.0, "The least pressure")
    search = pressure_search(design, design.optimize.model_copy(update={"max_amplitude": None}))
    best = run_method(search, "gradient", search.start)
    if not best.feasible:
        raise infeasibility_error(search)
    progress(1 / points, "The least amplitude")
    quietest = closest_to_limit(capped(1.0), "max_amplitude") or best
    trials = [quietest]
    ends = 1e6 * np.array([quietest.amplitude.max(), best.amplitude.max()]) + 1e-6
    # The curve is steepest at its quiet end, so the caps crowd there.
    for share in np.linspace(0.0, 1.0, points)[1:-1] ** 2 if ends[1] > 1.02 * ends[0] else ():
        cap = float(ends[0] * (ends[1] / ends[0]) ** share)
        progress((1 + np.sqrt(share) * (points - 1)) / points, f"At most {cap:.0f} µrad")
        under_cap = capped(cap)
        under_cap.conditions = search.conditions
        trial = best_of(
            [solve_over_box(under_cap, local_search, start.crowning, local=True) for start in (trials[-1], best)]
        )
        if trial.feasible:
            trials.append(trial)
    curve = list[RatedCrowning]()
    for found in sorted(
        (RatedCrowning.of(search, trial) for trial in [*trials, best]), key=lambda found: found.amplitude
    ):
        if not curve or found.pressure < curve[-1].pressure * (1 - 1e-6):
            curve.append(found)
    return TradeOffCurve(curve)
