"""The two gears in mesh, in the plane of their axes."""

import numpy as np

from dashapp.figures.theme import Figure, Theme, curve, figure, label, line, polygon, scale_axes, tint
from dashapp.kinds.bevel.figures.flank import ALONG
from engine.arrays import Array
from engine.bevel import BevelPair
from engine.bevel.geometry.bodies import gear_contour
from engine.bevel.geometry.teeth import Geometry


def mesh_figure(geometry: Geometry, theme: Theme, baseline: Geometry | None = None) -> Figure:
    """Both tooth outlines, with the pitch cone laid flat."""
    shapes = _meshed(geometry)
    traces, notes = [], []
    for tooth, shape, color, side in zip(geometry.teeth, shapes, (theme.main, theme.second), (1, -1), strict=True):
        traces.append(polygon(shape, tooth.name.title(), color, tint(color), showlegend=True, hoverinfo="x+y+name"))
        # A tip's label stands inside its tooth, and a root's outside: both are on the side away from the tip.
        for edge, up in (("tip", 1.0), ("root", 0.0)):
            x, y = tooth.outline.between(0.5, up)
            notes.append(label(x, side * y, f"{tooth.name} {edge}", color, yanchor="top" if side > 0 else "bottom"))
    everything = np.concatenate(shapes, axis=1)
    toe, heel = everything[0].min(), everything[0].max()
    traces.append(line([toe, heel], [0, 0], "Pitch cone", theme.muted, width=1, dash="dashdot"))
    notes += [label(toe, 0, "toe", theme.muted, xanchor="right"), label(heel, 0, "heel", theme.muted, xanchor="left")]
    for index, shape in enumerate(_meshed(baseline) if baseline else []):
        traces.append(polygon(shape, "Baseline", theme.baseline, dash="dash", showlegend=not index))
        everything = np.concatenate([everything, shape], axis=1)
    axes = scale_axes(theme, ALONG, "Height toward the wheel, mm", everything, 0.09)
    return figure(theme, traces, annotations=notes, **axes)


def section_figure(pair: BevelPair, theme: Theme, baseline: Geometry | None = None) -> Figure:
    """The axial section of the pair, with the wheel's axis upright."""
    geometry, traces, shapes = pair.geometry, [], [np.zeros((2, 1))]
    for index, color in enumerate((theme.main, theme.second)):
        tooth = geometry.teeth[index]
        near, far = _both_sides(geometry, index)
        contour = gear_contour(tooth, getattr(pair.design.solids, tooth.name), geometry.blank.outer_module)
        radius, axial = np.transpose(contour)
        bodies = [
            np.hstack([own[:, :2], _placed(geometry, index, axial, radius, side)])
            for own, side in ((near, 1), (far, -1))
        ]
        reach = 1.15 * (near[:, 1] + far[:, 1]) / 2
        pitch = _placed(
            geometry, index, *tooth.outline.to_axial(geometry.blank.outer_cone_distance, np.zeros(3)), [1, 0, -1]
        )
        pitch[:, 1] = 0.0
        traces += [
            *(polygon(body, f"{tooth.name.title()} body", color, tint(color, 0.08), width=0.7) for body in bodies),
            polygon(near, tooth.name.title(), color, tint(color), showlegend=True, hoverinfo="x+y+name"),
            polygon(far, tooth.name.title(), color, tint(color)),
            curve(pitch, "Pitch cones", theme.muted, width=1, dash="dashdot", showlegend=not index),
            line(
                [0, reach[0]],
                [0, reach[1]],
                f"{tooth.name.title()} axis",
                color,
                width=1,
                dash="longdashdot",
                showlegend=False,
            ),
        ]
        shapes += [near, far, *bodies, reach[:, None]]
        for side, shape in enumerate(_both_sides(baseline, index) if baseline else []):
            traces.append(polygon(shape, "Baseline", theme.baseline, dash="dash", showlegend=not (index or side)))
            shapes.append(shape)
    axes = scale_axes(
        theme, "From the wheel's axis, mm", "Along the wheel's axis, mm", np.concatenate(shapes, axis=1), 0.03
    )
    return figure(
        theme, traces, annotations=[label(0, 0, "apex", theme.muted, yanchor="bottom", xanchor="right")], **axes
    )


def _meshed(geometry: Geometry) -> list[Array]:
    return [geometry.pinion.outline.corners.T, geometry.wheel.outline.corners.T * [[1], [-1]]]


def _both_sides(geometry: Geometry, index: int) -> list[Array]:
    """A gear's outline where it meshes, and across its axis."""
    outline = geometry.teeth[index].outline
    return [_placed(geometry, index, *outline.to_axial(*outline.corners.T), side) for side in (1, -1)]


def _placed(geometry: Geometry, index: int, axial: Array, radius: Array, side: int | list[int]) -> Array:
    """Into the drawing, where the wheel's axis points down and the pinion's is turned to the right."""
    tilt, across = (geometry.blank.shaft_angle, -radius * side) if index == 0 else (0.0, radius * side)
    return np.array([axial * np.sin(tilt) + across * np.cos(tilt), across * np.sin(tilt) - axial * np.cos(tilt)])
