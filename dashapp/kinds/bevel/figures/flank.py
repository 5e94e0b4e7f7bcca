"""Views of one flank: the contact pattern and the ease-off."""

from typing import Any

import numpy as np
from plotly.colors import sample_colorscale

from dashapp.figures.theme import (
    COLOR_SCALE,
    Figure,
    Theme,
    Trace,
    color_bar,
    curve,
    figure,
    label,
    line,
    markers,
    message_figure,
    numbers,
    polygon,
    scale_axes,
)
from dashapp.kinds.bevel.figures.overlays import NO_HERTZ, hertz_of, overlays
from engine.arrays import Array
from engine.bevel import BevelContact
from engine.bevel.geometry.tooth import EDGE_NAMES, Tooth
from engine.bevel.hertz.loading import Patterns

ALONG, HEIGHT = "Distance from the apex, mm", "Above pitch cone, mm"
_LEVELS = np.linspace(0.0, 1.0, 17)[:-1]
_LEVEL_COLORS = sample_colorscale(COLOR_SCALE, (_LEVELS + _LEVELS[1] / 2).tolist())
_COMPOUND_COLOR = "#f2b705"
# Which way each edge's label stands off, in the order of EDGE_NAMES.
_ANCHORS: tuple[dict[str, Any], ...] = (
    {"xanchor": "right", "textangle": -90},
    {"yanchor": "bottom"},
    {"xanchor": "left", "textangle": -90},
    {"yanchor": "top"},
)


def pattern_figure(
    result: BevelContact,
    gear: int,
    theme: Theme,
    *,
    unloaded: bool = False,
    baseline: BevelContact | None = None,
    with_hertz: bool = False,
    top: float = 0.0,
) -> Figure:
    """The pattern on the pinion (0) or the wheel (1), with its margins written at the edges.

    The color scale ends at the peak, or at `top` if that is higher.
    """
    tooth, patterns = result.geometry.teeth[gear], _patterns(result, unloaded)
    if patterns is None:
        return message_figure(theme, NO_HERTZ)
    pattern, peak = patterns.gears[gear], result.loading.max_pressure
    traces = [
        polygon(tooth.outline.corners.T, "Outline", theme.muted),
        polygon(tooth.active_flank, "Active flank", theme.muted, theme.metal, width=0.5),
        line(tooth.outline.face, [0, 0], "Pitch cone", theme.muted, width=1, dash="dashdot", showlegend=False),
    ]
    if unloaded:
        traces += [
            polygon(region, "Unloaded pattern", _COMPOUND_COLOR, _COMPOUND_COLOR, width=0)
            for region in pattern.regions()
        ]
    elif peak > 0:
        for level, color in zip(max(peak, top) * _LEVELS, _LEVEL_COLORS, strict=True):
            name = f"Above {level:.0f} MPa"
            traces += [polygon(region, name, color, color, width=0) for region in pattern.regions(level)]
        traces.append(_pressure_scale(max(peak, top)))
    path_color = "#3d4650" if unloaded or peak > 0 else theme.text
    traces.append(curve(pattern.path(), "Path", path_color, width=1.5, showlegend=False))
    if not unloaded and peak > 0:
        style = {"symbol": "circle-open", "size": 11, "color": "#d50000", "line": {"width": 2.5}}
        x, y = pattern.peak_place[:, None]
        traces.append(markers(x, y, f"Peak, {peak:.0f} MPa", style, showlegend=False))
    traces += [
        curve(ends, "Edge contact", theme.danger, width=5, showlegend=not index, legendgroup="edge")
        for index, ends in enumerate(pattern.edge_lines)
    ]
    extent = tooth.outline.corners.T
    for other in overlays(result, baseline, with_hertz and not unloaded, theme):
        before, corners = _patterns(other.result, unloaded), other.result.geometry.teeth[gear].outline.corners.T
        shapes = before.gears[gear].regions() if before else []
        shapes += [] if np.allclose(corners, tooth.outline.corners.T) else [corners]
        traces += [
            polygon(shape, other.name, other.color, dash="dash", showlegend=not index, legendgroup=other.name)
            for index, shape in enumerate(shapes)
        ]
        extent = np.concatenate([extent, corners], axis=1)
    notes = edge_labels(tooth, theme, patterns.margins[gear])
    # Upright, to fit beside the color bar.
    legend = {"x": -0.08, "y": 1, "yanchor": "bottom", "tracegroupgap": 0, "font": {"size": 11}}
    return figure(
        theme,
        traces,
        annotations=notes,
        showlegend=True,
        legend=legend,
        **scale_axes(theme, ALONG, HEIGHT, extent, 0.06),
    )


def ease_off_figure(result: BevelContact, theme: Theme) -> Figure:
    ease_off, tooth = result.ease_off, result.geometry.wheel
    deepest = max(1000 * ease_off.working_depth, 0.01)
    decade = 10 ** np.floor(np.log10(deepest / 16))
    step = next(factor * decade for factor in (1, 2, 5, 10) if deepest / (factor * decade) <= 16)
    contours = {
        "type": "contour",
        "name": "Ease-off, µm",
        "x": numbers(ease_off.x),
        "y": numbers(ease_off.y),
        "z": numbers(np.where(ease_off.valid, 1000 * ease_off.gap, np.nan), 2),
        "contours": {"start": step, "end": step * np.ceil(deepest / step), "size": step},
        "colorscale": COLOR_SCALE,
        "colorbar": color_bar("Ease-off, µm"),
        "line": {"width": 0.5, "color": "rgba(255,255,255,0.4)"},
        "hovertemplate": "%{z:.1f} µm<extra></extra>",
    }
    corners = tooth.outline.corners.T
    traces = [
        contours,
        polygon(_surround(tooth.active_flank, corners), "", theme.card, theme.card, width=0),
        polygon(corners, "Outline", theme.muted),
    ]
    if unloaded := _patterns(result, True):
        traces.append(curve(unloaded.gears[1].path(), "Path without load", "#ffffff", width=1.5, showlegend=False))
    return figure(
        theme,
        traces,
        annotations=edge_labels(tooth, theme),
        meta={"columns": ["Ease-off, µm"]},
        **scale_axes(theme, ALONG, HEIGHT, corners, 0.06),
    )


def edge_labels(tooth: Tooth, theme: Theme, margins: Array | None = None) -> list[dict[str, Any]]:
    middles = tooth.outline.between(np.array([0.0, 0.5, 1.0, 0.5]), np.array([0.5, 1.0, 0.5, 0.0])).T
    notes = []
    for index, (name, (x, y), anchor) in enumerate(zip(EDGE_NAMES, middles, _ANCHORS, strict=True)):
        text, color = name, theme.muted
        if margins is not None:
            text, color = f"{name} <b>{margins[index]:.2f}</b>", theme.danger if margins[index] <= 0 else theme.text
        notes.append(label(x, y, text, color, **anchor))
    return notes


def _patterns(result: BevelContact, unloaded: bool) -> Patterns | None:
    if not unloaded:
        return result.loaded
    return hertz.painted if (hertz := hertz_of(result)) else None


def _pressure_scale(peak: float) -> Trace:
    """An empty trace that only brings the color bar."""
    style = {"color": [0], "cmin": 0, "cmax": peak, "colorscale": COLOR_SCALE, "colorbar": color_bar("Pressure, MPa")}
    return markers([np.nan], [np.nan], "", style, showlegend=False)


def _surround(inner: Array, corners: Array) -> Array:
    """A frame with `inner` as its hole, to cover what a rectangular grid draws beside the flank."""
    (left, bottom), (right, top) = corners.min(1), corners.max(1)
    room = 0.03 * (right - left)
    frame = [
        [left - room, left - room, right + room, right + room],
        [bottom - room, top + room, top + room, bottom - room],
    ]
    return np.concatenate([frame, np.array(frame)[:, :1], inner, inner[:, :1]], axis=1)
