"""The two contact patches of a Novikov specimen, on the tooth."""

import numpy as np

from dashapp.figures.theme import (
    Figure,
    Theme,
    Trace,
    axis,
    curve,
    figure,
    label,
    markers,
    message_figure,
    polygon,
    scale_axes,
    tint,
)
from engine.novikov import TolerancesResult
from engine.novikov.generation import LINE_NAMES
from engine.novikov.tolerances.meshing import LINES
from engine.novikov.tolerances.normal_section import arc_points, wheel_offset
from engine.novikov.tolerances.specimen import Specimen

NEEDS_ARCS = "This needs every dimension of the rack."
EDGE_CONTACT = "Edge contact: the contact point has left the active arc."


def _specimen(result: TolerancesResult | None) -> Specimen | None:
    return result.meshing.specimen if result and result.meshing and result.meshing.specimen.is_on_arc else None


def flank_figure(result: TolerancesResult, theme: Theme, baseline: TolerancesResult | None = None) -> Figure:
    if not result.meshing:
        return message_figure(theme, NEEDS_ARCS)
    arcs, half, specimen = result.pair.arcs, result.pair.face_width / 2, _specimen(result)
    ends, traces, notes = np.array([arcs.start_angle, arcs.tip_angle]), [], []
    for line, name in zip(LINES, LINE_NAMES, strict=True):
        inner, outer = arc_points(arcs, line, ends)[1]
        corners = np.array([[-half, half, half, -half], [inner, inner, outer, outer]])
        traces.append(polygon(corners, f"Active arc, {name}", theme.muted, theme.metal, width=1))
        notes.append(label(half, outer, "tip" if line > 0 else "root", theme.muted, xanchor="left", xshift=4))
        notes.append(
            label(half, inner, name, theme.muted, xanchor="left", yanchor="bottom" if line > 0 else "top", xshift=4)
        )
    if specimen:
        traces += _patches(specimen, theme)
    else:
        notes.append(label(0, 0, f"<b>{EDGE_CONTACT}</b>", theme.danger, bgcolor=theme.card))
    if before := _specimen(baseline):
        traces += [
            polygon(points, "Baseline", theme.baseline, dash="dash", showlegend=not line)
            for line, points in enumerate(before.outlines()[:, 1].swapaxes(0, 1))
        ]
    reach = 1.25 * arcs.addendum
    plain = {"showgrid": False, "zeroline": False, "ticks": "outside"}
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Along the face, mm", range=[-1.02 * half, 1.1 * half], **plain),
        yaxis=axis(theme, "Height, mm", range=[-reach, reach], scaleanchor="x", **plain),
        annotations=notes,
        margin={"l": 46, "r": 10, "t": 22, "b": 34},
    )


def _patches(specimen: Specimen, theme: Theme) -> list[Trace]:
    outlines, (z, inner, outer), traces = specimen.outlines(), specimen.bands(), []
    overruns = min(specimen.margins) < 0
    for line, (name, color) in enumerate(zip(LINE_NAMES, (theme.main, theme.second), strict=True)):
        band = np.array([[*z[0, line], *z[2, line, ::-1]], [*inner[0, line], *outer[2, line, ::-1]]])
        edge = theme.danger if overruns else tint(color, 0)
        traces.append(polygon(band, f"Band swept on the {name}", edge, tint(color, 0.16), width=1, showlegend=True))
        traces += [
            polygon(outlines[:, turn, line], f"{name.capitalize()} patch, {words}", color, width=1, dash="dot")
            for turn, words in ((0, "gears apart"), (2, "gears close"))
        ]
        when = "" if specimen.is_two_point else ", at its own time"
        patch = f"{name.capitalize()} patch{when}"
        traces.append(polygon(outlines[:, 1, line], patch, color, tint(color, 0.7), showlegend=True))
    return traces


def section_figure(result: TolerancesResult, theme: Theme, baseline: TolerancesResult | None = None) -> Figure:
    specimen = _specimen(result)
    if not specimen:
        return message_figure(theme, EDGE_CONTACT if result.meshing else NEEDS_ARCS)
    arcs, instant = result.pair.arcs, specimen.instant
    active, angles = np.linspace(arcs.start_angle, arcs.tip_angle, 40), instant.contacts.angles[0, 1]
    offset, traces = wheel_offset(arcs, angles.mean()), []
    for name, is_wheel, side, fill in (("Pinion", False, -1, theme.metal), ("Wheel", True, 1, tint(theme.muted, 0.35))):
        foot, head = (arc_points(arcs, line, active, is_wheel) + offset * is_wheel for line in LINES[::-1])
        flank = np.concatenate([foot[:, ::-1], head], axis=1)
        back = np.array([[side * 1.4 * arcs.module] * 2, flank[1, [-1, 0]]])
        traces.append(polygon(np.concatenate([flank, back], axis=1), name, tint(theme.muted, 0), fill, meta="not data"))
        traces.append(curve(flank, f"{name}'s flank", theme.muted, width=1, showlegend=False, hoverinfo="skip"))
    for index, (name, color) in enumerate(zip(LINE_NAMES, (theme.main, theme.second), strict=True)):
        covered = angles[index] + instant.half_angles[0, 1, index] * np.linspace(-1, 1, 15)
        traces.append(curve(arc_points(arcs, LINES[index], covered), f"{name.capitalize()} patch", color, width=5))
    nominal = arc_points(arcs, LINES, arcs.contact_angle)
    traces.append(markers(nominal[0], nominal[1], "Without errors", {"color": theme.text, "symbol": "cross-thin-open"}))
    if before := _specimen(baseline):
        x, y = arc_points(before.pair.arcs, LINES, before.instant.contacts.angles[0, 1])
        traces.append(markers(x, y, "Baseline", {"color": theme.baseline, "symbol": "circle-open", "size": 10}))
    size = arcs.module
    notes = [label(side * 0.9 * size, 0, name, theme.muted) for side, name in ((-1, "pinion"), (1, "wheel"))]
    notes += [label(-0.9 * size, side * 0.8 * size, name, theme.muted) for side, name in ((1, "tip"), (-1, "root"))]
    box = np.array([[-1.4 * size, 1.4 * size], [-1.1 * arcs.addendum, 1.1 * arcs.addendum]])
    return figure(
        theme, traces, annotations=notes, **scale_axes(theme, "Along the pitch line, mm", "Height, mm", box, 0.01)
    )
