"""A forging preform against the finished tooth."""

import numpy as np

from dashapp.figures.solid import LIGHTING, mesh_trace, solid_layout
from dashapp.figures.theme import (
    DIVERGING,
    Figure,
    Theme,
    color_bar,
    curve,
    figure,
    label,
    numbers,
    polygon,
    scale_axes,
    tint,
)
from engine.bevel.forging.preform import PLACES
from engine.bevel.forging.result import GearForging
from engine.solids.body import Part
from engine.solids.preview import preview_meshes


def section_figure(gear: GearForging, place: str, theme: Theme) -> Figure:
    """On a sphere about the apex, with heights and arcs laid flat."""
    preform = gear.preform
    distance = preform.distances[PLACES.index(place)]
    height, finished, forged = preform.profile(distance)
    common, is_forged = np.minimum(finished, forged), forged > 0

    def between(inner: np.ndarray, outer: np.ndarray) -> np.ndarray:
        return np.array([[*inner, *outer[::-1]], [*height, *height[::-1]]])

    traces = [polygon(between(-common, common), "", theme.metal, theme.metal, width=0)]
    for name, outer, color in (("Surplus", forged, theme.main), ("Shortage", finished, theme.danger)):
        traces += [
            polygon(between(side * common, side * outer), name, color, tint(color, 0.5), width=0, showlegend=side > 0)
            for side in (1, -1)
        ]
    outline = np.array([[*-finished, *finished[::-1]], [*height, *height[::-1]]])
    forged, below = forged[is_forged], height[is_forged]
    traces.append(curve(outline, "Finished", theme.text, width=1.2, showlegend=False))
    traces.append(
        curve(
            np.array([[*-forged, *forged[::-1]], [*below, *below[::-1]]]),
            "Preform",
            theme.main,
            width=1.2,
            dash="dot",
            showlegend=False,
        )
    )
    share = 100 * gear.shares[place]
    is_short = gear.shares[place] <= gear.design.allowance.surplus
    notes = [
        label(0, height[-1], "tip", theme.muted, yanchor="bottom"),
        label(0, height[0], "root", theme.muted, yanchor="top"),
        label(0, height.mean(), f"<b>{share:+.2f} %</b>", theme.danger if is_short else theme.text),
    ]
    axes = scale_axes(theme, "Along the arc, mm", "Above the pitch cone, mm", outline, 0.1)
    return figure(theme, traces, annotations=notes, **{key: own | {"constrain": "domain"} for key, own in axes.items()})


def preform_figure(gear: GearForging, theme: Theme) -> Figure:
    body, preform = gear.body(), gear.preform
    (mesh,) = preview_meshes(Part((body,)))
    is_side = (mesh.courses >= 0) & (mesh.courses < len(body.strips))
    sides = mesh.only(is_side)
    values = preform.allowance_at(sides.points)
    largest = max(float(np.abs(values).max()), 1e-3)
    colors = {"colorscale": DIVERGING, "cmin": -largest, "cmax": largest}
    unloaded = (
        mesh_trace(sides, "Flanks")
        | colors
        | {
            "intensity": numbers(values, 3),
            "colorbar": color_bar("Allowance, mm") | {"len": 0.5, "y": 0.9},
            "lighting": LIGHTING | {"ambient": 0.95, "diffuse": 0.15},
            "hoverinfo": "all",
            "hovertemplate": "%{intensity:+.2f} mm<extra></extra>",
        }
    )
    rest = mesh_trace(mesh.only(~is_side), "Body") | {"color": "#9aa6b4"}
    return figure(
        theme, [unloaded, rest], meta={"columns": ["Allowance, mm"]}, **solid_layout([mesh], theme, from_below=True)
    )
