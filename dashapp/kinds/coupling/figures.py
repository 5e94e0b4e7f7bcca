"""A gear coupling: the load on each tooth, the pattern on a tooth, and the three flanks compared."""

from typing import Any

import numpy as np

from dashapp.figures.solid import METALS, mesh_trace, solid_layout
from dashapp.figures.theme import (
    COLOR_SCALE,
    DIVERGING,
    Figure,
    Theme,
    Trace,
    axis,
    color_bar,
    curve,
    figure,
    label,
    line,
    message_figure,
    numbers,
    polygon,
)
from engine.arrays import Array
from engine.coupling import CouplingResult, FlankComparison
from engine.coupling.comparison import QUANTITIES
from engine.coupling.hub import Hub
from engine.coupling.parts import analyzed_part
from engine.coupling.verdict import CONTACT_TOLERANCE
from engine.solids.preview import preview_meshes

_FACE, _RADIUS, _AROUND = "Along the face z, mm", "Radius, mm", "Angle from the axis of the tilt, °"
CIRCUMFERENCE_VIEWS = {"force": "Force", "gap": "Gap"}
PATTERN_VIEWS = {"tooth": "Most loaded tooth", "all": "All teeth"}
_ROWS = 41


def _tooth_values(result: CouplingResult, view: str) -> tuple[str, Array, Array]:
    loading = result.loading
    order = np.argsort(np.degrees(loading.phases) % 360)
    title, values = ("Force, kN", loading.forces / 1000) if view == "force" else ("Gap, µm", 1000 * loading.gaps)
    return title, (np.degrees(loading.phases) % 360)[order], values[order]


def polar_figure(result: CouplingResult, view: str, theme: Theme, baseline: CouplingResult | None = None) -> Figure:
    title, angles, values = _tooth_values(result, view)
    colors = [theme.danger if value < -1000 * CONTACT_TOLERANCE else theme.main for value in values]
    own = {"name": title, "theta": numbers(angles), "r": numbers(values), "marker": {"color": colors}}
    dots = {"type": "scatterpolar", "mode": "markers"}
    traces: list[Trace] = [own | ({"type": "barpolar"} if view == "force" else dots)]
    if view == "force":
        mean = {"theta": list(range(0, 361, 5)), "r": numbers(np.full(73, values.mean())), "mode": "lines"}
        traces.append(dots | mean | {"name": "Mean", "line": {"color": theme.second, "width": 1.5}})
    else:
        ring = {"theta": list(range(0, 361, 5)), "r": [0] * 73, "mode": "lines", "meta": "not data"}
        traces.append(dots | ring | {"name": "No gap", "line": {"color": theme.danger, "width": 1}})
    if baseline:
        _, angles, values = _tooth_values(baseline, view)
        style = {"color": theme.baseline, "symbol": "circle-open"}
        traces.append(dots | {"name": "Baseline", "theta": numbers(angles), "r": numbers(values), "marker": style})
    lines = {"gridcolor": theme.grid, "linecolor": theme.grid}
    marks = {"tickvals": [0, 90, 180, 270], "ticktext": ["0°: tilt axis", "90°", "180°", "270°"]}
    polar = {
        "bgcolor": "rgba(0,0,0,0)",
        "angularaxis": lines | marks,
        "radialaxis": lines | {"angle": 90, "tickangle": 90, "nticks": 5},
    }
    margin = {"l": 70, "r": 70, "t": 24, "b": 22}
    return figure(
        theme,
        traces,
        polar=polar,
        margin=margin,
        showlegend=True,
        legend={"x": -0.2, "y": 1.1},
        meta={"columns": [_AROUND, title]},
    )


def circumference_figure(result: CouplingResult, view: str, theme: Theme) -> Figure:
    """The polar figure, unrolled for print."""
    title, angles, values = _tooth_values(result, view)
    trace = line(angles, values, title, theme.main, showlegend=False)
    return figure(theme, [trace], xaxis=axis(theme, _AROUND, range=[0, 360]), yaxis=axis(theme, title))


def _outline(hub: Hub, theme: Theme, fill: str | None = None) -> Trace:
    z = hub.places[::10, 0]
    points = np.array([[*z, z[-1], z[0]], [*hub.tip_radius(z), *[hub.sleeve.tip_radius] * 2]])
    return polygon(points, "Working flank", theme.muted, fill, width=1)


def _frame(hub: Hub, theme: Theme) -> list[Trace]:
    """Covers what a rectangular map draws above the tip."""
    z, top = hub.places[::10, 0], hub.tip_radius(0.0) + 0.02 * hub.sleeve.module
    above = np.array([[*z, z[-1], z[0]], [*hub.tip_radius(z), top, top]])
    return [polygon(above, "", theme.card, theme.card, width=1), _outline(hub, theme)]


def _on_flank(hub: Hub, theme: Theme, traces: list[Trace], **layout: Any) -> Figure:
    """Heights are stretched: a tooth is many times as long as it is high."""
    low, high = hub.sleeve.tip_radius, float(hub.tip_radius(0.0))
    notes = [
        label(0, high, "tip", theme.muted, yanchor="bottom"),
        label(0, low, "sleeve's tip", theme.muted, yanchor="top"),
    ]
    radii = axis(theme, _RADIUS, range=[low - 0.13 * (high - low), high + 0.13 * (high - low)], showgrid=False)
    return figure(theme, traces, xaxis=axis(theme, _FACE, showgrid=False), yaxis=radii, annotations=notes, **layout)


def _map(hub: Hub, values: Array, name: str, colors: dict[str, Any]) -> Trace:
    """From the hub's grid, whose rows follow the tip, to even radii."""
    radii = np.linspace(hub.sleeve.tip_radius, hub.tip_radius(0.0), _ROWS)
    rows = [np.interp(radii, own, column) for own, column in zip(hub.radii[::2], values[::2], strict=True)]
    grid = {"x": numbers(hub.places[::2, 0]), "y": numbers(radii), "z": numbers(np.transpose(rows), 3)}
    return {"type": "contour", "name": name, "colorbar": color_bar(name), "line": {"width": 0}} | grid | colors


def pattern_figure(result: CouplingResult, view: str, theme: Theme) -> Figure:
    hub, loading, name = result.hub, result.loading, "Winkler pressure, MPa"
    colors, meta = {"colorscale": COLOR_SCALE, "zmin": 0, "zmax": loading.max_pressure}, {"columns": [name]}
    if view == "tooth":
        return _on_flank(hub, theme, [_map(hub, loading.pattern, name, colors), *_frame(hub, theme)], meta=meta)
    angles = np.degrees(loading.phases) % 360
    order = np.argsort(angles)
    grid = {
        "x": numbers(hub.places[::2, 0]),
        "y": numbers(angles[order]),
        "z": numbers(loading.face_pressures[order, ::2], 2),
    }
    cells = {"type": "heatmap", "name": name, "colorbar": color_bar(name)} | grid | colors
    return figure(theme, [cells], xaxis=axis(theme, _FACE), yaxis=axis(theme, "Tooth's angle, °", dtick=90), meta=meta)


def deviation_figure(result: CouplingResult, flank: str, theme: Theme) -> Figure:
    values, name = 1000 * result.deviation(flank), "Outside the envelope, µm"
    largest = max(float(np.abs(values).max()), 0.01)
    colors = {"colorscale": DIVERGING, "reversescale": True, "zmin": -largest, "zmax": largest}
    return _on_flank(
        result.hub,
        theme,
        [_map(result.hub, values, name, colors), *_frame(result.hub, theme)],
        meta={"columns": [name]},
    )


def contact_lines_figure(result: CouplingResult, theme: Theme) -> Figure:
    if not result.hub.design_tilt:
        return message_figure(theme, "Without misalignment the whole flank touches.")
    traces = [_outline(result.hub, theme, theme.metal)]
    traces += [
        curve(points, f"Tooth {tooth}", theme.main, showlegend=False)
        for tooth, points in result.contact_lines().items()
    ]
    return _on_flank(result.hub, theme, traces)


def comparison_figure(comparison: FlankComparison, quantity: str, theme: Theme) -> Figure:
    looks = {"envelope": (theme.main, "solid"), "paper": (theme.text, "dot"), "crown": (theme.second, "solid")}
    traces = [
        line(comparison.angles, own[quantity], flank.capitalize(), looks[flank][0], dash=looks[flank][1])
        for flank, own in comparison.curves.items()
    ]
    at = comparison.design_angle
    mark = {
        "type": "line",
        "x0": at,
        "x1": at,
        "y0": 0,
        "y1": 1,
        "yref": "paper",
        "line": {"color": theme.muted, "width": 1},
    }
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Actual misalignment, °"),
        yaxis=axis(theme, QUANTITIES[quantity], rangemode="tozero"),
        shapes=[mark],
        annotations=[label(at, 1, "design", theme.muted, yref="paper", xanchor="right", yanchor="top")],
    )


def coupling_scene(result: CouplingResult, theme: Theme) -> Figure:
    """The near part of the sleeve is cut away. Raises DesignError if the solids cannot be made."""
    hub, sleeve = preview_meshes(analyzed_part(result, "pair"))
    x, y, _ = sleeve.points[:, sleeve.triangles].mean(1)
    traces = [
        mesh_trace(hub, "Hub") | {"color": METALS[0]},
        mesh_trace(sleeve.only((y > 0) | (x < 0)), "Sleeve") | {"color": METALS[1]},
    ]
    layout = solid_layout([hub, sleeve], theme, from_below=False)
    # On so small a card the axes' labels would only collide.
    layout["scene"] |= {name: layout["scene"][name] | {"visible": False} for name in ("xaxis", "yaxis", "zaxis")}
    layout["scene"]["aspectratio"] = {name: 1.25 * size for name, size in layout["scene"]["aspectratio"].items()}
    return figure(theme, traces, **layout)
