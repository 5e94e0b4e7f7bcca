"""The steps of a search, the trade-off curve and the sensitivity map."""

from collections.abc import Sequence

import numpy as np

from dashapp.figures.theme import COLOR_SCALE, Figure, Theme, axis, color_bar, figure, line, markers, numbers, polygon
from engine.bevel import BevelContact, ElasticResult, SensitivityMap
from engine.bevel.search.sensitivity import MapAxis
from engine.bevel.search.studies import RatedCrowning
from engine.bevel.search.trials import Step

_PEAK = "Peak pressure, MPa"


def steps_figure(steps: Sequence[Step], theme: Theme) -> Figure:
    evaluations, pressures = np.array([[step.evaluations, step.pressure] for step in steps]).reshape(-1, 2).T
    feasible = np.array([step.feasible for step in steps], dtype=bool)
    missed = {"color": theme.muted, "size": 7, "symbol": "circle-open"}
    traces = [
        line(evaluations, pressures, "", theme.grid, showlegend=False, hoverinfo="skip"),
        markers(evaluations[feasible], pressures[feasible], "Within the limits", {"color": theme.main, "size": 8}),
        markers(evaluations[~feasible], pressures[~feasible], "Past a limit", missed),
    ]
    return figure(theme, traces, xaxis=axis(theme, "Evaluations"), yaxis=axis(theme, _PEAK), showlegend=True)


def model_name(found: RatedCrowning) -> str:
    return "Hertz" if found.loaded_amplitude is None else "Elastic"


def trade_off_figure(curve: Sequence[RatedCrowning], design: BevelContact | None, theme: Theme) -> Figure:
    """`design` is marked if it is in the curve's model, and has no edge contact."""
    model = model_name(curve[0])
    amplitudes, pressures = np.array([[1e6 * found.amplitude, found.pressure] for found in curve]).T
    hover = (
        "%{y:.1f} MPa at %{x:.0f} µrad%{text}<br>d %{customdata[1]:.3f} mm, C %{customdata[3]:.4f}"
        "<extra>Click to load</extra>"
    )
    loaded = [
        f"<br>Under load {1e6 * each.loaded_amplitude:.0f} µrad" if each.loaded_amplitude else "" for each in curve
    ]
    crownings = [list(found.crowning.values()) for found in curve]
    traces = [
        line(amplitudes, pressures, "Least pressure", theme.main, customdata=crownings, hovertemplate=hover)
        | {"mode": "lines+markers", "marker": {"size": 11}, "text": loaded}
    ]
    if design and isinstance(design, ElasticResult) == (model == "Elastic") and not design.edge_contact:
        here = [1e6 * design.baxter.amplitude], [design.loading.max_pressure]
        style = {"color": theme.second, "size": 16, "symbol": "diamond-open", "line": {"width": 2}}
        traces.append(markers(*here, "This design", style, hoverinfo="skip"))
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Baxter amplitude, µrad", rangemode="tozero"),
        yaxis=axis(theme, f"{model} peak pressure, MPa"),
        showlegend=True,
        meta={"columns": ["L_c, mm", "d, mm", "a_0, mm", "C"]},
    )


def sensitivity_figure(found: SensitivityMap, theme: Theme) -> Figure:
    x, y = found.x, found.y
    grid = {"x": numbers(x.values, 7), "y": numbers(y.values, 7)}
    # Past an edge the pressure is only a lower bound, so it does not stretch the scale.
    clear = found.pressure[found.least_margin >= 0]
    scale = {"zmin": float(clear.min()), "zmax": float(clear.max()) + 0.01} if clear.size else {}
    traces = [
        grid
        | scale
        | {
            "type": "heatmap",
            "name": "Peak pressure",
            "z": numbers(found.pressure, 1),
            "customdata": numbers(found.least_margin),
            "zsmooth": "best" if np.isfinite(found.pressure).all() else False,
            "colorscale": COLOR_SCALE,
            "colorbar": color_bar(f"{found.model.capitalize()} peak pressure, MPa") | {"len": 0.45, "ypad": 5},
            "hoverongaps": False,
            "hovertemplate": "%{x:.4~g}, %{y:.4~g}<br>%{z:.0f} MPa, least margin %{customdata:.2f} mm<extra></extra>",
        },
        grid
        | {
            "type": "contour",
            "name": "Edge contact",
            "z": numbers(np.nan_to_num(found.least_margin, nan=-1.0)),
            "contours": {"type": "constraint", "operation": ">=", "value": 0},
            "fillcolor": theme.card + "b8",
            "line": {"color": theme.danger, "width": 2.5},
            "hoverinfo": "skip",
            "meta": "not data",
        },
        markers(
            [x.own], [y.own], "This design", {"color": "#ffffff", "size": 10, "line": {"color": "#000000", "width": 2}}
        ),
    ]
    if found.together:
        corners = np.array([[x.own], [y.own]]) + np.array(found.together)[:, None] * [[-1, 1, 1, -1], [-1, -1, 1, 1]]
        traces.append(polygon(corners, "Both at once", "#ff8c1a", dash="dash", width=2, showlegend=True))
    return figure(
        theme,
        traces,
        xaxis=_map_axis(x, theme),
        yaxis=_map_axis(y, theme),
        showlegend=True,
        meta={"columns": [_PEAK, "Least margin, mm"]},
    )


def _map_axis(along: MapAxis, theme: Theme) -> dict[str, object]:
    title = f"{along.label}, {along.unit}" if along.unit else along.label
    return axis(theme, title, range=along.values[[0, -1]].tolist(), showgrid=False, zeroline=False, ticks="outside")
