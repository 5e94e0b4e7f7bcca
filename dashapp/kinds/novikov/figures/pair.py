"""One Novikov pair beside the involute: outlines, root stress and oil film."""

from collections.abc import Iterable

import numpy as np

from dashapp.figures.theme import (
    Figure,
    Theme,
    Trace,
    axis,
    curve,
    figure,
    label,
    line,
    markers,
    message_figure,
    polygon,
    scale_axes,
    tint,
)
from engine.arrays import Array
from engine.inputs.fields import GEARS
from engine.novikov import NovikovResult, RootCheck
from engine.novikov.outline import meshed_outlines

_TEETH = range(-2, 3)
_REACH = np.array([[-3.6, 3.6], [-1.7, 1.7]])
"""Of the view about the pitch point, in modules."""


def outlines_figure(result: NovikovResult, gearing: str, theme: Theme, baseline: NovikovResult | None) -> Figure:
    """The transverse section at the sized pair's module, with the pinion below."""
    if (outlines := _outlines(result, gearing)) is None:
        return message_figure(theme, "No involute pair with these teeth is admissible.")
    module, traces, notes = result.sizes.chosen.transverse_module, [], []
    for name, points, color, side in zip(GEARS, outlines, (theme.main, theme.second), (-1, 1), strict=True):
        body = np.column_stack([points, [points[0, -1], 9 * side * module], [points[0, 0], 9 * side * module]])
        traces += [
            polygon(body, name, color, tint(color), width=0, meta="not data"),
            curve(points, name.title(), color),
        ]
    if baseline and (before := _outlines(baseline, gearing)):
        traces += [
            curve(points, "Baseline", theme.baseline, dash="dash", width=1.5, showlegend=not n)
            for n, points in enumerate(before)
        ]
    if gearing == "novikov":
        mesh = result.pair.mesh
        radius, angle = mesh.contact_turns()[0][:, 0]
        x, y = module * radius * np.sin(angle), module * (radius * np.cos(angle) - mesh.working_radii[0])
        traces.append(markers([x], [y], "Contact", {"color": theme.danger, "size": 8}))
    pinion = outlines[0][:, np.abs(outlines[0][0]) < 1.9 * module]
    for text, (x, y) in (("tip", _flat_middle(pinion, 1)), ("root", _flat_middle(pinion, -1))):
        notes.append(label(x, y, text, theme.muted, yanchor="top"))
    axes = scale_axes(theme, "Along the pitch line, mm", "Toward the wheel, mm", _REACH * module, 0)
    return figure(theme, traces, annotations=notes, **axes)


def _flat_middle(points: Array, side: int) -> Array:
    """A place on the highest or lowest land to the right of the middle."""
    right = points[:, points[0] > -0.3 * points[0].max()]
    place: Array = right[:, (side * right[1]).argmax()]
    return place


def _outlines(result: NovikovResult, gearing: str) -> list[Array] | None:
    size, teeth, mesh = result.sizes.chosen, result.pair.teeth, result.pair.mesh
    if gearing == "novikov":
        flanks, distance, scale, turn = (
            [*mesh.flanks()],
            mesh.center_distance,
            size.transverse_module,
            mesh.contact_turns()[1][0],
        )
    elif result.involute:
        flanks, distance, scale, turn = (
            result.involute.flanks(),
            result.involute.mounting.center_distance,
            size.module,
            0.0,
        )
    else:
        return None
    which = _TEETH if min(teeth) > 9 else range(-1, 2)
    outlines = meshed_outlines(flanks, teeth, float(distance), turn, which)
    return [scale * np.array([y, x - distance * teeth[0] / sum(teeth)]) for x, y in outlines]


def root_figure(result: NovikovResult, theme: Theme, baseline: NovikovResult | None) -> Figure:
    angles, stresses = result.root_stresses()
    traces = _gear_lines([angles] * 2, stresses, theme)
    if baseline:
        traces.append(
            line(np.degrees(angles), baseline.root_stresses()[1][0], "Baseline pinion", theme.baseline, dash="dash")
        )
    return _along_root(traces, theme)


def root_check_figure(check: RootCheck, theme: Theme) -> Figure:
    traces = _gear_lines(check.angles, check.stresses, theme)
    for factor, color in zip(check.by_sections, (theme.main, theme.second), strict=True):
        traces.append(line([10, 90], [factor] * 2, f"By sections: {factor:.3f}", color, dash="dot", width=1.5))
    return _along_root(traces, theme)


def _gear_lines(angles: Iterable[Array], stresses: Iterable[Array], theme: Theme) -> list[Trace]:
    gears = zip(GEARS, angles, stresses, (theme.main, theme.second), strict=True)
    return [
        line(np.degrees(angle), stress, f"{name.title()}: {stress.max():.3f}", color)
        for name, angle, stress, color in gears
    ]


def _along_root(traces: list[Trace], theme: Theme) -> Figure:
    x_axis, y_axis = axis(theme, "Angle along the root θ, °"), axis(theme, "Stress factor Y", rangemode="tozero")
    return figure(theme, traces, xaxis=x_axis, yaxis=y_axis, hovermode="x")


def film_figure(result: NovikovResult, theme: Theme, baseline: NovikovResult | None) -> Figure:
    film, angles = result.film, np.degrees(result.film.angles)
    traces = [
        line(angles, film.closed_form, "The paper's eq. 54", theme.main),
        line(angles, film.integrated, "Integrated", theme.second),
    ]
    if baseline:
        traces.append(
            line(np.degrees(baseline.film.angles), baseline.film.closed_form, "Baseline", theme.baseline, dash="dash")
        )
    return figure(
        theme, traces, xaxis=axis(theme, "From the least gap ψ, °"), yaxis=axis(theme, "Pressure, MPa"), hovermode="x"
    )
