"""A design before and after a search, in pairs of figures on the same scales."""

from dashapp.figures.theme import Figure, Theme, message_figure
from dashapp.kinds.bevel.figures.baxter import baxter_figure
from dashapp.kinds.bevel.figures.flank import pattern_figure
from dashapp.kinds.bevel.figures.phase import pressure_figure
from engine.bevel import Optimum


def before_and_after(optimum: Optimum, theme: Theme, gear: int) -> list[Figure]:
    """Pattern, pressure and Baxter curve, each before and then after, in the design's own model."""
    results = [result for result in (optimum.start, optimum.found) if result]
    peak = max(result.loading.max_pressure for result in results)
    patterns = [pattern_figure(result, gear, theme, unloaded=optimum.fitted, top=peak) for result in results]
    pressures = [pressure_figure(result, theme) for result in results]
    curves = [baxter_figure(result, theme) for result in results]
    deepest = max((curve["layout"]["yaxis"]["range"] for curve in curves), key=lambda span: span[0])
    for pressure, curve in zip(pressures, curves, strict=True):
        pressure["layout"]["yaxis"]["range"] = [0, 1.12 * max(peak, optimum.result.pair.allowable_pressure)]
        curve["layout"]["yaxis"]["range"] = deepest
    lacking = [] if optimum.start else [message_figure(theme, "The present crowning is beyond the model.")]
    return [each for pair in (patterns, pressures, curves) for each in (*lacking, *pair)]


def tightest_patterns(optimum: Optimum, theme: Theme) -> list[Figure]:
    """On the pinion and the wheel, at the tightest corner of an elastic optimum's box. Empty without one."""
    if not optimum.checks or optimum.checks[-1].conditions == 1:
        return []
    return [pattern_figure(optimum.checks[-1].tightest, gear, theme) for gear in (0, 1)]
