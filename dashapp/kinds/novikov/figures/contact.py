"""The pressure on the flanks of the sized Novikov pair, their wear, and the patches in 3D."""

import math
import textwrap
from dataclasses import replace
from typing import Any

import numpy as np
from plotly.colors import sample_colorscale

from dashapp.figures.scene import scene_data, still_figure
from dashapp.figures.solid import LIGHTING, surface_trace
from dashapp.figures.theme import (
    COLOR_SCALE,
    Figure,
    Theme,
    Trace,
    axis,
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
    tint,
)
from engine import DesignError
from engine.arrays import Array, Mask
from engine.novikov import NovikovResult
from engine.novikov.capacity.flank_field import FlankField, WornProfile, deepest_wear, own_state, worn_profiles
from engine.novikov.capacity.scene import contact_scene
from engine.novikov.elastic.analysis import FlankContact

Solved = FlankField | str
"""A field, or the reason why there is none."""

FIELD_GRAPHS = "flank-as-cut", "flank-run-in"
WEAR_GRAPHS = "flank-wear", "flank-outline"
SCENE_GRAPH = "flank-3d"
_CARRYING, _GRAY = "Edge or middle", "#8b9098"
_SHADES = sample_colorscale(COLOR_SCALE, list((np.arange(16) + 0.5) / 16))
_UP_THE_FLANK = "Up the flank from the root, mm"
# In modules: how deep the deepest running-in is drawn.
_DRAWN_WEAR = 0.2
# From the patches toward the eye. A gear by itself is seen from where its mate would be.
_EYES = {"pinion": (0.5, 0.83, -0.25), "wheel": (-0.5, -0.83, 0.25), "glass": (0.1, 0.96, -0.25)}


def contact_figures(result: NovikovResult, theme: Theme) -> dict[str, Figure]:
    """By graph id, at the design's own depth and center distance. The 3D view shows the pinion."""
    state: FlankContact | str
    try:
        state = own_state(result) or "The elastic model cannot run this pair in."
    except DesignError as error:
        state = error.problems[0].text
    fields = solve_fields(result, state, 0.0)
    scene = patches_scene(result, fields, theme, 0.0)
    whole = scene["figure"]
    if "patches" in scene:
        whole = still_figure(scene)
        whole["data"] = [trace for trace in whole["data"] + scene["patches"] if trace["meta"] == "pinion"]
    return field_figures(result, fields, theme) | wear_figures(result, state, theme) | {SCENE_GRAPH: whole}


def solve_fields(result: NovikovResult, state: FlankContact | str, center_error: float) -> tuple[Solved, Solved]:
    """As cut and run in, mounted `center_error` µm wider. `state` is the wear, or the reason why there is none."""

    def solve(worn: FlankContact | None) -> Solved:
        try:
            return FlankField.of(result.sizes.chosen, worn, center_error)
        except DesignError as error:
            return error.problems[0].text

    return solve(None), state if isinstance(state, str) else solve(state)


def field_figures(result: NovikovResult, fields: tuple[Solved, Solved], theme: Theme) -> dict[str, Figure]:
    """Both fields share their color scale and their axes."""
    solved = [field for field in fields if not isinstance(field, str)]
    reach = max((max(1.3 * np.abs(f.nominal_along).max(), 1.02 * np.abs(f.along).max()) for f in solved), default=0)
    drawn = [
        _message(theme, field) if isinstance(field, str) else _field_figure(field, _top(result, fields), reach, theme)
        for field in fields
    ]
    return dict(zip(FIELD_GRAPHS, drawn, strict=True))


def wear_figures(result: NovikovResult, state: FlankContact | str, theme: Theme) -> dict[str, Figure]:
    """The exaggeration is the same at every depth, so that the wear is seen to grow."""
    if isinstance(state, str):
        return {graph: _message(theme, state) for graph in WEAR_GRAPHS}
    exaggeration = round(_DRAWN_WEAR / deepest_wear(result))
    profiles = worn_profiles(result.sizes.chosen, state, exaggeration)
    drawn = _wear_figure(profiles, theme), _outline_figure(profiles, exaggeration, theme)
    return dict(zip(WEAR_GRAPHS, drawn, strict=True))


def _top(result: NovikovResult, fields: tuple[Solved, Solved]) -> float:
    return max([result.stresses.contact, *(field.peak or 0 for field in fields if not isinstance(field, str))])


def _message(theme: Theme, text: str) -> Figure:
    drawn = message_figure(theme, "<br>".join(textwrap.wrap(text, 56)))
    # The report's plots read the title and the grid of every axis.
    drawn["layout"] |= {key: axis(theme, "", visible=False, showgrid=False) for key in ("xaxis", "yaxis")}
    return drawn


def _field_figure(field: FlankField, top: float, reach: float, theme: Theme) -> Figure:
    """Cells are filled outlines, a trace for each shade, so that they keep their true borders on paper too."""
    pressure, counted, (root, middle, head, tip) = field.pressure, field.contact.counted, field.joints
    x, y = field.along.mean(0), field.across.mean(0)
    shades = np.minimum(np.floor(pressure / top * len(_SHADES)), len(_SHADES) - 1)
    traces = [_cells(field, shades == n, color) for n, color in enumerate(_SHADES) if (shades == n).any()]
    if not counted.all():
        traces.append(_cells(field, ~counted, _GRAY) | {"name": _CARRYING, "showlegend": True})
    scale = {"cmin": 0, "cmax": top, "colorscale": COLOR_SCALE, "colorbar": color_bar("MPa") | {"len": 0.6}}
    values = numbers(pressure[counted], 0)
    traces += [
        markers(
            x[counted],
            y[counted],
            "Pressure",
            {"color": values or [0], "opacity": 0} | scale,
            customdata=values,
            hovertemplate="%{customdata} MPa<extra></extra>",
            showlegend=False,
        ),
        markers(
            x[~counted],
            y[~counted],
            _CARRYING,
            {"color": tint(_GRAY, 0)},
            hovertemplate="Carries; its pressure depends on the grid<extra></extra>",
            showlegend=False,
        ),
    ]
    sides = {"root": root, "foot": middle / 2, "middle": (middle + head) / 2, "head": (head + tip) / 2, "tip": tip}
    notes = [label(1, place, text, theme.muted, xref="paper", xanchor="left") for text, place in sides.items()]
    notes += [
        label(0, middle, "foot arc ends", theme.muted, xref="paper", xanchor="left", yanchor="top"),
        label(1, head, "head arc starts", theme.muted, xref="paper", xanchor="right", yanchor="bottom"),
    ]
    # Each label takes the end of the tooth at which its arc is free.
    if field.along[:, y > head].sum() > 0:
        notes[-2:] = notes[-2] | {"x": 1, "xanchor": "right"}, notes[-1] | {"x": 0, "xanchor": "left"}
    if field.peak:
        at = int(np.nanargmax(pressure))
        cross = {"symbol": "cross", "size": 8, "color": "#e00000"}
        traces.append(markers([x[at]], [y[at]], "Peak", cross, meta="not data", hoverinfo="skip", showlegend=False))
    edge = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "line": {"color": theme.muted, "width": 0.7}}
    return figure(
        theme,
        traces,
        xaxis=axis(theme, f"Along the {field.gear}'s axis, mm", range=[-reach, reach], showgrid=False, zeroline=False),
        yaxis=axis(theme, _UP_THE_FLANK, range=[-0.02 * tip, 1.03 * tip], showgrid=False, zeroline=False),
        shapes=[edge | {"y0": place, "y1": place} for place in field.joints.tolist()],
        annotations=notes,
        margin={"l": 46, "r": 48, "t": 40, "b": 40},
        showlegend=True,
        legend={"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom", "itemclick": False, "itemdoubleclick": False},
        meta={"columns": ["Pressure, MPa"]},
    )


def _cells(field: FlankField, which: Mask, color: str) -> Trace:
    gaps = np.full((1, which.sum()), np.nan)
    x, y = (
        np.r_[borders[:, which][order], gaps].T.ravel()
        for borders, order in ((field.along, [0, 1, 1, 0, 0]), (field.across, [0, 0, 1, 1, 0]))
    )
    look = {"fill": "toself", "fillcolor": color, "showlegend": False, "hoverinfo": "skip", "meta": "not data"}
    return line(x, y, "Cells", color, width=0.5) | look


def _wear_figure(profiles: list[WornProfile], theme: Theme) -> Figure:
    gears = list(zip(profiles, (theme.main, theme.second), strict=True))
    _, middle, head, tip = np.mean([profile.joints for profile in profiles], axis=0)
    band = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "line": {"width": 0}, "layer": "below"}
    names = {"root": 0.04 * tip, "foot": middle / 2, "middle": (middle + head) / 2, "head": (head + tip) / 2}
    deepest = max(profile.wear.max() for profile in profiles)
    return figure(
        theme,
        [line(own.places, own.wear, own.gear.title(), color) for own, color in gears],
        xaxis=axis(theme, _UP_THE_FLANK, range=[0, 1.04 * tip]),
        yaxis=axis(theme, "Wear, µm", range=[0, 1.18 * deepest or 1]),
        shapes=[band | {"x0": own.joints[1], "x1": own.joints[2], "fillcolor": tint(c, 0.1)} for own, c in gears],
        annotations=[
            label(place, 1, text, theme.muted, yref="paper", yanchor="top")
            for text, place in (names | {"tip": tip}).items()
        ],
        hovermode="x",
    )


def _outline_figure(profiles: list[WornProfile], exaggeration: int, theme: Theme) -> Figure:
    """The two teeth side by side, each with its loaded flank on the right."""
    traces, notes, teeth = [], [], list[Array]()
    for own, color, side in zip(profiles, (theme.main, theme.second), (-1, 1), strict=True):
        shift = np.array([[side * 1.05 * own.tooth[0].max()], [0.0]])
        teeth.append(tooth := own.tooth + shift)
        traces += [
            polygon(tooth, own.gear, theme.metal, theme.metal, width=0, meta="not data"),
            curve(tooth, f"{own.gear.title()} as cut", theme.muted, width=1, showlegend=False),
            curve(own.worn_flank + shift, f"{own.gear.title()}, wear × {exaggeration}", color),
        ]
        notes += [
            label(shift[0, 0], tooth[1].max(), "tip", theme.muted, yanchor="bottom"),
            label(shift[0, 0], tooth[1].min(), "root", theme.muted, yanchor="bottom"),
        ]
    axes = scale_axes(theme, "Across the teeth, mm", "From the reference circle, mm", np.hstack(teeth), 0.04)
    return figure(theme, traces, annotations=notes, **axes)


def patches_scene(result: NovikovResult, fields: tuple[Solved, Solved], theme: Theme, phase: float) -> dict[str, Any]:
    """`scene_data` of the bare teeth, and the run-in `patches` in space at this pinion angle in degrees.

    If there is no such field, it is only a `figure` that says why.
    """
    if isinstance(field := fields[1], str):
        return {"figure": _message(theme, field)}
    pair, patches = contact_scene(field, math.radians(phase)), []
    flat = {"lighting": LIGHTING | {"ambient": 1, "diffuse": 0, "specular": 0}}
    for gear in pair.gears:
        turn = np.interp(math.radians(phase), pair.phases, gear.turns)
        pressure = {"coloraxis": "coloraxis", "hovertemplate": "%{intensity:.0f} MPa<extra></extra>"}
        for surface, name, look in (
            (gear.pattern, "pressure", pressure | {"intensity": gear.pattern and numbers(gear.pressure, 0)}),
            (gear.marks.get("edge"), _CARRYING.lower(), {"color": "#5d626a", "hoverinfo": "name"}),
        ):
            if surface:
                placed = replace(surface, points=gear.shaft.to_world(surface.points, turn))
                patches.append(
                    surface_trace(placed, f"{gear.name.title()}: {name}") | flat | look | {"meta": gear.name}
                )
    bare = replace(pair, gears=tuple(replace(gear, pattern=None, marks={}) for gear in pair.gears))
    bar = {"title": {"text": "MPa"}, "thickness": 8, "outlinewidth": 0, "len": 0.7}
    colors = {"colorscale": COLOR_SCALE, "cmin": 0, "cmax": _top(result, fields), "colorbar": bar}
    scene = scene_data(bare, theme, np.ones((3, 1)), {}, {"coloraxis": colors, "meta": {"columns": ["Pressure, MPa"]}})
    for teeth in scene["figure"]["data"]:
        # The camera is so near that the loaded flanks would lie in the shade.
        teeth["lighting"] = LIGHTING | {"ambient": 0.75, "diffuse": 0.4}
    space = scene["figure"]["layout"]["scene"]
    for name in "xyz":
        # From so near, the grid's lines would cross the teeth.
        space[f"{name}axis"] |= {"showgrid": False, "zeroline": False}
    cameras = _cameras(field, patches, space)
    space["camera"] = cameras["pinion"]
    return scene | {"patches": patches, "phase": phase, "cameras": cameras}


def _cameras(field: FlankField, patches: list[Trace], space: dict[str, Any]) -> dict[str, Any]:
    """For each view, one that the patches about fill. The card is wide, so the gears' axes lie across it."""
    size, ranges = field.size, np.array([space[f"{name}axis"]["range"] for name in "xyz"])
    points = np.hstack([np.array([trace[name] for name in "xyz"]) for trace in patches] or [ranges])
    unit = space["aspectratio"]["x"] / np.ptp(ranges[0])
    center = unit * ((points.min(1) + points.max(1)) / 2 - ranges.mean(1))
    distance = unit * max(0.9 * np.ptp(points, axis=1).max(), 5.5 * size.transverse_module)
    return {
        view: {
            key: dict(zip("xyz", point.tolist(), strict=True))
            for key, point in (
                ("center", center),
                ("eye", center + distance * np.array(eye)),
                ("up", np.sign(eye) * [1, 0, 0]),
            )
        }
        for view, eye in _EYES.items()
    }
