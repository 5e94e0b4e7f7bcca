"""What Novikov teeth carry as they run in, beside the involute."""

import numpy as np
from numpy.typing import ArrayLike

from dashapp.figures.theme import Figure, Theme, Trace, axis, figure, label, line, markers, polygon, tint
from dashapp.kinds.novikov.figures.gear_sets import case_color
from engine.novikov import NovikovResult, RunningInCurves
from engine.novikov.capacity.elastic import CURVE_DEPTHS
from engine.novikov.capacity.result import TypedPair

_LAWS = {"archard": ("likely", "Likely"), "ideal": ("best", "At best")}
NO_CURVE = "The running-in curve could not be solved at every depth, so only this design's depth is shown."


def depth_words(pair: TypedPair) -> str:
    """As in "Assumed: 0.004 modules, 34 µm". Only a result has a size, and so the µm."""
    own = pair.running_in
    words = f"{'Assumed' if own.is_assumed else 'As typed'}: {own.depth:g} modules"
    return words + (f", {float(f'{pair.depth_in_micrometers:.2g}'):g} µm" if isinstance(pair, NovikovResult) else "")


def _unrounded(trace: Trace, x: ArrayLike, y: ArrayLike) -> Trace:
    """The first steps of depth, and capacities at high ratios, are finer than a trace's usual four decimals."""
    return trace | {"x": np.asarray(x).tolist(), "y": np.asarray(y).tolist()}


def running_in_figure(pair: TypedPair, curves: RunningInCurves | None, theme: Theme) -> Figure:
    """Limiting capacities, as in the answer: a curve ends its rise where the root limits. `curves` may come later."""
    depth, bending = pair.running_in.depth, float(pair.pair.capacity("hertz", pair.stresses).bending)
    end, traces, notes = max(depth, CURVE_DEPTHS[-1]), [], []
    if curves:
        depths, low, high = curves.doubt
        band = np.array([[*depths, *depths[::-1]], np.minimum([*low, *high[::-1]], bending)])
        area = polygon(band, "Doubt", theme.main, tint(theme.main, 0.14), width=0, showlegend=True)
        traces += [_unrounded(area, band[0], band[1])] * bool(len(depths))
        for law, (case, name) in _LAWS.items():
            depths, contact = curves.capacities[law]
            dash = "solid" if case == "likely" else "dash"
            traces.append(
                _unrounded(line(0, 0, name, case_color(case, theme), dash=dash), depths, np.minimum(contact, bending))
            )
        if max(high.max(initial=0), *(own[1].max() for own in curves.capacities.values())) > bending:
            notes.append(label(end, bending, "The root limits", theme.muted, xanchor="right", yanchor="bottom"))
        if not curves.is_whole:
            notes.append(
                label(end, 0, "Deeper wear could not be solved", theme.muted, xanchor="right", yanchor="bottom")
            )
    if pair.involute:
        level = [float(pair.involute.capacity.limiting)] * 2
        traces.append(_unrounded(line(0, 0, "Involute", theme.second), [0, end], level))
    if isinstance(pair, NovikovResult) and (computed := pair.computed):
        for law, (case, name) in _LAWS.items():
            dot = markers(0, 0, f"{name} here", {"color": case_color(case, theme), "size": 8}, showlegend=not curves)
            traces.append(_unrounded(dot, [depth], [min(computed.by_law[law], bending)]))
    top = 1.2 * max((max(trace["y"]) for trace in traces), default=1.0)
    mark = {"type": "line", "x0": depth, "x1": depth, "y0": 0, "y1": top, "line": {"color": theme.muted, "width": 1}}
    side = "left" if depth <= end / 2 else "right"
    notes.append(label(depth, top, depth_words(pair), theme.text, xanchor=side, yanchor="top"))
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Running-in depth, modules (0 is as cut)", range=[0, 1.02 * end], hoverformat=".2g"),
        yaxis=axis(theme, "Torque per volume, MPa", range=[0, top], hoverformat=".3g"),
        shapes=[mark],
        annotations=notes,
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "font": {"size": 11}, "traceorder": "normal"},
    )
