"""The few figures that searches and maps need, for any number of cases."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from engine.arrays import Array, Mask
from engine.bevel.geometry.assembly import Cases, deflections, under_load
from engine.bevel.geometry.flanks import BevelFlank
from engine.bevel.geometry.pair import BevelPair
from engine.bevel.geometry.teeth import Geometry
from engine.bevel.hertz.meshing import solve_meshing
from engine.bevel.hertz.path import solve_path

# Larger batches outgrow the processor's cache, and cost more a case.
_BATCH = 20


@dataclass(frozen=True)
class Scores:
    """Arrays start with (cases,), in MPa, mm and radians. They are NaN where the flanks have no point contact."""

    peaks: Array
    """(cases, 2): the highest pressure in each half of the cycle."""
    margins: Array
    """(cases, gear, edge)."""
    length: Array
    amplitude: Array
    """The unloaded transmission error, peak to peak."""
    sound: Mask
    """False where the analysis would refuse the case."""

    @property
    def pressure(self) -> Array:
        pressure: Array = np.where(self.sound, self.peaks.max(1), np.nan)
        return pressure

    @property
    def least_margin(self) -> Array:
        margin: Array = self.margins.min((1, 2))
        return margin


def score_cases(pair: BevelPair, cases: Cases, tick: Callable[[int], None] = lambda _: None) -> Scores:
    """The cases hold the mounting alone: the design's deflection is added here. `tick` is told each batch's size."""
    scores = _score(pair, under_load(cases, pair.design), tick)
    if not deflections(pair.design):
        return scores
    mounted = _score(pair, cases, lambda _: None)
    # As in the analysis, a case needs its point contact both as mounted and as deflected.
    lost = np.isnan(mounted.amplitude) | np.isnan(scores.amplitude)
    scores = replace(scores, amplitude=mounted.amplitude, sound=scores.sound & mounted.sound)
    for figure in (scores.peaks, scores.margins, scores.length, scores.amplitude):
        figure[lost] = np.nan
    return scores


def _score(pair: BevelPair, cases: Cases, tick: Callable[[int], None]) -> Scores:
    count, geometry = len(cases), pair.geometry
    peaks, margins, length, amplitude = (np.full((count, *shape), np.nan) for shape in ((2,), (2, 4), (), ()))
    scores = Scores(peaks, margins, length, amplitude, np.zeros(count, bool))
    for batch in np.array_split(np.arange(count), -(-count // _BATCH)):
        # A search tries crownings that nobody would type; those come out as NaN or unsound.
        with np.errstate(all="ignore"):
            path, solved = solve_path(geometry, cases[batch], pair.contact_modulus)
            if path is not None:
                rows = batch[solved]
                meshing = solve_meshing(geometry, cases[rows], path)
                scores.peaks[rows], scores.margins[rows] = meshing.cycle.peaks, np.moveaxis(meshing.margins, -1, 0)
                scores.length[rows], scores.amplitude[rows] = meshing.length, np.ptp(meshing.cycle.lag_range, axis=1)
                scores.sound[rows] = meshing.sound
        tick(len(batch))
    return scores


def wheel_tip_thickness(geometry: Geometry, cases: Cases) -> Array:
    """(cases, 2): what each case's crowning leaves of the wheel's tip, at toe and heel."""
    wheel = replace(geometry.wheel, flank=BevelFlank(geometry.wheel.involute, cases.crowning))
    return wheel.flank_thickness(wheel.outline.corners[:1:-1].T)
