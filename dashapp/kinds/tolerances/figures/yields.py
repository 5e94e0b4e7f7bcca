"""The error sum of a batch of Novikov pairs, against the zone."""

from typing import Any

import numpy as np

from dashapp.figures.theme import Figure, Theme, axis, figure, label, line, polygon, tint
from engine.novikov import TolerancesResult
from engine.novikov.tolerances.curves import angle_curves
from engine.novikov.tolerances.scatter import formula_density

SUM_TITLE = "Error sum Σ, µm"


def histogram_figure(result: TolerancesResult, law: str, theme: Theme, baseline: TolerancesResult | None) -> Figure:
    histogram = result.histograms[law]
    parts = (("Lowest of a pair", histogram.lowest, theme.main), ("Highest", histogram.highest, theme.second))
    traces = [
        line(histogram.sums, 100 * shares, name, color, width=1.2, fill="tozeroy", fillcolor=tint(color))
        for name, shares, color in parts
    ]
    for trace in traces:
        trace["line"]["shape"] = "hvh"
    density = 100 * formula_density(result.field, histogram.sums)
    traces.append(line(histogram.sums, density, "Formula", theme.text, width=1.2, dash="dot"))
    if baseline:
        before = baseline.histograms[law]
        traces += [
            line(before.sums, 100 * shares, "Baseline", theme.baseline, width=1.2, dash="dash", showlegend=not index)
            for index, shares in enumerate((before.lowest, before.highest))
        ]
    shares_axis = axis(theme, "Pairs, % per µm", rangemode="tozero")
    return figure(theme, traces, xaxis=axis(theme, SUM_TITLE), yaxis=shares_axis, **zone_marks(result, theme))


def angle_figure(result: TolerancesResult, theme: Theme, baseline: TolerancesResult | None) -> Figure:
    curves, arcs = angle_curves(result), result.pair.rack.arcs
    sums, angles, half = curves["sums"], curves["angles"], curves["half_angles"]
    traces = [
        line(sums, angles, "Contact", theme.main),
        line(sums, curves["tangent"], "Paper's line", theme.muted, width=1, dash="dot"),
    ]
    layout = zone_marks(result, theme)
    if arcs:
        band = np.array([[*sums, *sums[::-1]], [*(angles - half), *(angles + half)[::-1]]])
        traces.insert(0, polygon(band, "Patch", tint(theme.main, 0), tint(theme.main), showlegend=True))
        for name, angle, side in (("inner end", arcs.start_angle, 1), ("tip", arcs.tip_angle, 0)):
            height = float(np.degrees(angle))
            traces.append(line(sums[[0, -1]], [height] * 2, name, theme.danger, width=1, showlegend=False))
            layout["annotations"].append(label(0, height, name, theme.danger, yshift=9 - 18 * side))
    floor = np.nanmin(np.fmin(angles, angles - half), initial=90) - 2
    traces.append(line(result.field.ends, [floor] * 2, f"Field of grade {result.grade}", theme.second, width=5))
    if baseline:
        before = angle_curves(baseline)
        traces.append(line(before["sums"], before["angles"], "Baseline", theme.baseline, dash="dash"))
    return figure(theme, traces, xaxis=axis(theme, SUM_TITLE), yaxis=axis(theme, "Profile angle V, °"), **layout)


def zone_marks(result: TolerancesResult, theme: Theme) -> dict[str, Any]:
    if not result.zone:
        return {"annotations": [label(0.02, 0.98, "No zone", theme.danger, xref="paper", yref="paper")]}
    low, high = result.zone
    shape = {"type": "rect", "x0": low, "x1": high, "y0": 0, "y1": 1, "yref": "paper", "layer": "below"}
    look = {"fillcolor": tint(theme.muted, 0.1), "line": {"color": theme.muted, "width": 1}}
    name = "typed zone" if result.is_zone_typed else "zone"
    note = label(low, 1, name, theme.muted, yref="paper", xanchor="left", yanchor="top")
    shapes, notes = [shape | look], [note]
    if limits := result.elastic.limits:
        border = {
            "type": "line",
            "y0": 0,
            "y1": 1,
            "yref": "paper",
            "line": {"color": theme.text, "width": 1, "dash": "dash"},
        }
        shapes += [border | {"x0": limit, "x1": limit} for limit in limits]
        notes.append(
            label(limits[1], 1, "elastic limits\u00a0", theme.text, yref="paper", xanchor="right", yanchor="top")
        )
    return {"shapes": shapes, "annotations": notes}
