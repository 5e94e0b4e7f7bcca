"""Arched Novikov teeth: their trace, their section, and their contact along the path."""

from collections.abc import Callable
from typing import Any

import numpy as np

from dashapp.figures.scene import scene_data
from dashapp.figures.theme import (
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
    numbers,
    polygon,
    scale_axes,
    tint,
)
from engine.arrays import Array
from engine.inputs.fields import GEARS
from engine.novikov.arched import ArchedResult
from engine.novikov.arched import scene as arched_scenes
from engine.novikov.arched.contact import Contacts
from engine.novikov.arched.design import TRACES
from engine.novikov.generation import LINE_NAMES
from engine.novikov.outline import gear_outline

_FACE = "Along the face z, mm"
_DASHES = dict(zip(TRACES, ("solid", "dash", "dot", "dashdot"), strict=True))
PATH_VIEWS = {"pressure": "Pressure", "ellipse": "Ellipse", "force": "Force", "curvature": "Curvature"}
_ALONG_PATH: dict[str, tuple[str, dict[str, Callable[[Contacts], Array]]]] = {
    "pressure": ("Pressure, MPa", {"": lambda path: path.pressure}),
    "ellipse": ("Semi-axis, mm", {", long": lambda path: path.half_length, ", short": lambda path: path.half_width}),
    "force": (
        "Force, N",
        {", normal": lambda path: path.normal_force, ", axial": lambda path: np.abs(path.axial_force)},
    ),
    "curvature": (
        "Relative curvature, 1/m",
        {", κ1": lambda path: 1000 * path.curvatures[0], ", κ2": lambda path: 1000 * path.curvatures[1]},
    ),
}


def traces_figure(result: ArchedResult, view: str, theme: Theme, baseline: ArchedResult | None = None) -> Figure:
    """The offset of each trace, to scale, or with the view "angle" its helix angle."""

    def points(each: ArchedResult, shape: str) -> Array:
        trace = each.traces[shape].pair.trace
        z = np.linspace(-0.5, 0.5, 200) * trace.width
        return np.array([z, np.degrees(trace.helix(z)) if view == "angle" else trace.slide(z)])

    traces = []
    for shape, name in TRACES.items():
        color, width = (theme.main, 3) if shape == result.design.gears.trace else (theme.muted, 1.3)
        traces.append(curve(points(result, shape), name, color, width=width, dash=_DASHES[shape]))
    if baseline:
        traces.append(curve(points(baseline, baseline.design.gears.trace), "Baseline", theme.baseline, dash="dash"))
    if view == "angle":
        return figure(theme, traces, xaxis=axis(theme, _FACE), yaxis=axis(theme, "Helix angle β, °"))
    return figure(theme, traces, **scale_axes(theme, _FACE, "Trace offset s, mm", points(result, "helical"), 0.04))


def path_figure(result: ArchedResult, view: str, theme: Theme, baseline: ArchedResult | None = None) -> Figure:
    """Pressure and ellipse are left out where Hertz's theory fails, and that stretch is shaded."""
    (title, readers), needs_hertz = _ALONG_PATH[view], view in ("pressure", "ellipse")

    def lines(path: Contacts, name: str, color: str, dashes: tuple[str, str]) -> list[Trace]:
        shown = path.is_hertzian | (not needs_hertz)
        return [
            line(path.point[2], np.where(shown, read(path), np.nan), name + part, color, dash=dash)
            for (part, read), dash in zip(readers.items(), dashes, strict=False)
        ]

    traces, shapes, notes = list[Trace](), [], []
    for path, name, color in zip(result.running.paths, LINE_NAMES, (theme.main, theme.second), strict=True):
        traces += lines(path, name.capitalize(), color, ("solid", "dot"))
    if baseline:
        traces += lines(baseline.running.paths[0], "Baseline head", theme.baseline, ("dash", "dash"))[:1]
    z = result.running.paths[0].point[2]
    if needs_hertz:
        valid = [path.point[2][path.is_hertzian] for path in result.running.paths]
        holds = (max(v.min() for v in valid), min(v.max() for v in valid)) if all(map(len, valid)) else (z[-1], z[-1])
        for start, end in ((z[0], holds[0]), (holds[1], z[-1])):
            box = {"type": "rect", "x0": float(start), "x1": float(end), "y0": 0, "y1": 1, "yref": "paper"}
            shapes.append(box | {"fillcolor": tint(theme.danger, 0.12), "line": {"width": 0}, "layer": "below"})
            if end > start:
                notes.append(label((start + end) / 2, 0.5, "Hertz fails", theme.danger, yref="paper", textangle=-90))
    ends = "apex at 0, end at the right" if result.pair.trace.has_twins else "end to end"
    face = axis(theme, f"{_FACE}: {ends}", range=[float(z[0]), float(z[-1])])
    return figure(
        theme, traces, xaxis=face, yaxis=axis(theme, title, rangemode="tozero"), shapes=shapes, annotations=notes
    )


def count_figure(result: ArchedResult, theme: Theme, baseline: ArchedResult | None = None) -> Figure:
    def steps(each: ArchedResult) -> Array:
        return np.array([np.degrees(np.repeat(each.running.borders, 2)[1:-1]), np.repeat(each.running.counts, 2)])

    traces = [curve(steps(result), "Points", theme.main, fill="tozeroy", fillcolor=tint(theme.main), showlegend=False)]
    if baseline:
        traces.append(curve(steps(baseline), "Baseline", theme.baseline, dash="dash"))
    counts = axis(
        theme,
        "Points in contact",
        rangemode="tozero",
        tickformat="d",
        nticks=int(min(result.running.counts.max() + 2, 8)),
    )
    return figure(theme, traces, xaxis=axis(theme, "Pinion angle over one pitch, °"), yaxis=counts)


def section_figure(result: ArchedResult, theme: Theme) -> Figure:
    """At mid-face, with the pinion's tooth on the line of centers."""
    pair, traces = result.pair, []
    for index, color in enumerate((theme.main, theme.second)):
        turn = (0.0, pair.wheel_angle(0.0))[index]
        up, across = gear_outline(pair.flank(index), pair.teeth[index], turn, range(-2, 3))
        points = np.array([across, up - pair.radii[index]]) * (1 - 2 * index)
        back = np.array([points[0, [-1, 0]], [(2 * index - 1) * 0.5 * pair.radii[index]] * 2])
        traces.append(
            polygon(np.hstack([points, back]), GEARS[index].capitalize(), color, tint(color), showlegend=True)
        )
    size = pair.module
    notes = [label(0, pair.profile.addendum * size, "tip", theme.main, yanchor="top")]
    notes.append(
        label(-pair.pitch / 2, -(pair.profile.dedendum + 2.5 / pair.teeth[0]) * size, "root", theme.main, yanchor="top")
    )
    box = np.array([[-pair.pitch, pair.pitch], [-1.6 * size, 1.6 * size]])
    return figure(
        theme,
        traces,
        annotations=notes,
        **scale_axes(theme, "Along the pitch line, mm", "Toward the wheel, mm", box, 0),
    )


def deviation_figure(result: ArchedResult, theme: Theme) -> Figure:
    z, radius, arcs = result.paper_deviation(0)
    largest = float(np.abs(arcs).max())
    contours = {
        "type": "contour",
        "name": "Deviation, mm",
        "x": numbers(z),
        "y": numbers(radius),
        "z": numbers(arcs),
        "zmin": -largest,
        "zmax": largest,
        "colorscale": DIVERGING,
        "colorbar": color_bar("Arc, mm") | {"ypad": 5},
        "line": {"width": 0},
        "hovertemplate": "%{z:.3f} mm<extra></extra>",
    }
    axes = {"xaxis": axis(theme, _FACE), "yaxis": axis(theme, "Radius on the pinion, mm")}
    return figure(theme, [contours], meta={"columns": ["Deviation, mm"]}, **axes)


def arched_scene(result: ArchedResult, theme: Theme) -> dict[str, Any]:
    camera = {"eye": {"x": -0.75, "y": -1.2, "z": 0.45}, "center": {"x": -0.1, "y": 0, "z": -0.1}}
    return scene_data(arched_scenes.pair_scene(result), theme, np.ones((3, 1)), camera, {})
