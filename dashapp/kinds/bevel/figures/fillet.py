"""Where the root stress lies: along the face, and round the fillet."""

import numpy as np

from dashapp.figures.theme import Figure, Theme, axis, figure, line, markers, message_figure
from engine.bevel import ElasticResult
from engine.inputs.fields import GEARS


def fillet_figure(result: ElasticResult, theme: Theme) -> Figure:
    """Two plots on one scale of stress. A dot marks each gear's maximum."""
    traces, highest = [], 0.0
    for gear, own, color in zip(GEARS, result.fillet_stress, (theme.main, theme.second), strict=True):
        if own is None:
            continue
        name, peak, dot = gear.capitalize(), float(own.along_face.max()), {"color": color, "size": 8}
        plots = (
            ("x", name, own.cone_distances, own.along_face, own.place["cone_distance"]),
            ("x2", f"{name}, round the fillet", own.heights, own.round_fillet, own.place["height"]),
        )
        for on, title, places, stress, at in plots:
            shared = {"xaxis": on, "legendgroup": gear, "hovertemplate": "%{y:.0f} MPa at %{x:.2f} mm"}
            traces += [
                line(places, stress, title, color, width=2.5, showlegend=on == "x", **shared),
                markers(np.array([at]), np.array([peak]), f"{title}, maximum", dot, showlegend=False, **shared),
            ]
        highest = max(highest, peak)
    if not traces:
        return message_figure(theme, "It needs teeth that bend, with a fillet.")
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Cone distance from toe to heel, mm", domain=[0, 0.58], zeroline=False),
        xaxis2=axis(theme, "Height above the root, mm", domain=[0.64, 1], anchor="y", rangemode="tozero"),
        yaxis=axis(theme, "Root stress, MPa", range=[0, 1.1 * highest]),
    )
