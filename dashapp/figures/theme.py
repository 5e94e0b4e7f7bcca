"""The one look of all figures, in light and dark."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.arrays import Real, plain

Figure = dict[str, Any]
Trace = dict[str, Any]

# Perceptually uniform, and distinct from the gray of the metal at both ends.
COLOR_SCALE = "Viridis"
# For signed values: red below 0, and blue above.
DIVERGING = [[0, "#b2182b"], [0.5, "#f7f7f7"], [1, "#2166ac"]]


@dataclass(frozen=True)
class Theme:
    text: str
    muted: str
    grid: str
    card: str
    metal: str
    main: str
    second: str
    baseline: str
    danger: str
    shade: str


_LIGHT = Theme(
    "#1f2933", "#5f6b7a", "#e6e9ed", "#ffffff", "#e9edf2", "#1565c0", "#c75b00", "#b0269b", "#c62828", "#eef2f7"
)
_DARK = Theme(
    "#e1e6ec", "#9aa6b4", "#343c46", "#212830", "#39434f", "#64b0f7", "#ffa94d", "#f28be0", "#ff7b72", "#2a333e"
)


def theme_named(name: str | None) -> Theme:
    return _DARK if name == "dark" else _LIGHT


def tint(color: str, opacity: float = 0.22) -> str:
    red, green, blue = bytes.fromhex(color[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def numbers(values: Real, digits: int = 4) -> Any:
    """Nested lists for JSON, with None for NaN, which Plotly draws as a gap."""
    return plain(np.round(np.asarray(values, dtype=float), digits))


def line(x: Real, y: Real, name: str, color: str, *, width: float = 2, dash: str = "solid", **more: Any) -> Trace:
    style = {"color": color, "width": width, "dash": dash}
    return {"type": "scatter", "mode": "lines", "x": numbers(x), "y": numbers(y), "name": name, "line": style} | more


def markers(x: Real, y: Real, name: str, style: dict[str, Any], **more: Any) -> Trace:
    return {
        "type": "scatter",
        "mode": "markers",
        "x": numbers(x),
        "y": numbers(y),
        "name": name,
        "marker": style,
    } | more


def bars(x: Any, y: Any, name: str, color: Any, **more: Any) -> Trace:
    """One of x and y holds names, so both are taken as they are."""
    return {"type": "bar", "x": list(x), "y": list(y), "name": name, "marker": {"color": color}} | more


def curve(points: Real, name: str, color: str, **more: Any) -> Trace:
    """A line through (2, n) points."""
    return line(points[0], points[1], name, color, **more)


def polygon(points: Real, name: str, color: str, fill: str | None = None, **more: Any) -> Trace:
    """A closed line through (2, n) points. It has no legend entry unless asked for."""
    x, y = np.concatenate([points, points[:, :1]], axis=1)
    options: dict[str, Any] = {"showlegend": False, "hoverinfo": "skip", "width": 1.5} | more
    return line(x, y, name, color, **options) | ({"fill": "toself", "fillcolor": fill} if fill else {})


def label(x: float, y: float, text: str, color: str, **more: Any) -> dict[str, Any]:
    font = {"color": color, "size": 12}
    return {"x": float(x), "y": float(y), "text": text, "showarrow": False, "font": font} | more


def color_bar(title: str) -> dict[str, Any]:
    """Above the plot, which leaves the width to the tooth."""
    place = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom", "len": 0.72, "ypad": 0}
    return {"title": {"text": title, "side": "right", "font": {"size": 12}}, "thickness": 8, "outlinewidth": 0} | place


def axis(theme: Theme, title: str, **more: Any) -> dict[str, Any]:
    colors = {"gridcolor": theme.grid, "zerolinecolor": theme.grid, "linecolor": theme.grid}
    return (
        {"title": {"text": title, "standoff": 6, "font": {"size": 12}}, "automargin": True, "exponentformat": "none"}
        | colors
        | more
    )


def space_axis(theme: Theme, title: str, **more: Any) -> dict[str, Any]:
    """An axis of a 3D view."""
    look = {"showbackground": False, "showspikes": False, "zeroline": False, "nticks": 6}
    return {"title": {"text": title}, "color": theme.muted, "gridcolor": theme.grid} | look | more


def scale_axes(theme: Theme, x_title: str, y_title: str, points: Real, pad: float) -> dict[str, Any]:
    """Axes with equal units that hold (2, n) points, padded by a share of the larger extent."""
    low, high = points.min(1), points.max(1)
    room = pad * (high - low).max()
    x_range, y_range = np.array([low - room, high + room]).T.tolist()
    return {
        "xaxis": axis(theme, x_title, range=x_range, showgrid=False, zeroline=False, ticks="outside"),
        "yaxis": axis(theme, y_title, range=y_range, showgrid=False, zeroline=False, ticks="outside", scaleanchor="x"),
    }


def figure(theme: Theme, traces: list[Trace], **layout: Any) -> Figure:
    look = {
        "paper_bgcolor": "rgba(0,0,0,0)",
        "plot_bgcolor": "rgba(0,0,0,0)",
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": theme.text},
        "margin": {"l": 46, "r": 10, "t": 26, "b": 40},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "hoverlabel": {"bgcolor": theme.card, "font": {"color": theme.text}},
        "modebar": {"bgcolor": theme.card, "color": theme.muted, "activecolor": theme.main},
    }
    return {"data": traces, "layout": look | layout}


def message_figure(theme: Theme, text: str) -> Figure:
    note = label(0.5, 0.5, text, theme.muted, xref="paper", yref="paper")
    return figure(theme, [], xaxis={"visible": False}, yaxis={"visible": False}, annotations=[note])


def bare(drawn: Figure) -> Figure:
    """The same flat figure without axes, and with its color bar at the side."""
    for trace in drawn["data"]:
        if "colorbar" in trace.get("marker", {}):
            trace["marker"]["colorbar"] = {
                "title": trace["marker"]["colorbar"]["title"],
                "thickness": 8,
                "outlinewidth": 0,
            }
    axes = {key: drawn["layout"][key] | {"visible": False, "fixedrange": True} for key in ("xaxis", "yaxis")}
    return drawn | {"layout": drawn["layout"] | axes | {"margin": dict.fromkeys("lrtb", 0)}}
