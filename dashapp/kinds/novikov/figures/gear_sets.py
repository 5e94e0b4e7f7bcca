"""The two gear sets for one torque, for readers who are not gear specialists."""

import numpy as np

from dashapp.figures.theme import Figure, Theme, axis, figure, label, message_figure, polygon, scale_axes, tint
from engine.arrays import Array
from engine.inputs.fields import GEARS
from engine.novikov.capacity.gear_sets import GearSet, GearSetComparison
from engine.results.digits import three_digits

CASES = {"likely": "Novikov, likely", "best": "Novikov, at best"}
_UNSOLVED = "The Novikov set could not be computed."


def _named_sets(comparison: GearSetComparison, theme: Theme) -> list[tuple[str, GearSet, str]]:
    """With their colors. No formula's set is among them."""
    sets = [("Involute", comparison.involute, theme.second)] if comparison.involute else []
    return sets + [(CASES[case], gears, case_color(case, theme)) for case, gears in comparison.computed.items()]


def case_color(case: str, theme: Theme) -> str:
    return theme.main if case == "likely" else theme.muted


def sets_figure(comparison: GearSetComparison, theme: Theme) -> Figure:
    """Side by side and to one scale: each from the front, and below that from above."""
    if not comparison.computed:
        return message_figure(theme, _UNSOLVED)
    sets = _named_sets(comparison, theme)
    outlines = [gears.outlines() for _, gears, _ in sets]
    top = max(outline[1].max() for pair in outlines for outline in pair)
    traces, notes, corners, left = [], [], list[Array](), 0.0
    for (name, gears, color), pair in zip(sets, outlines, strict=True):
        shift = left - pair[0][0].min()
        for part, outline, center in zip(GEARS, pair, (0, gears.center_distance), strict=True):
            start, end = shift + outline[0].min(), shift + outline[0].max()
            above = np.array([[start, end, end, start], -1.12 * top - gears.width * np.array([0, 0, 1, 1])])
            traces.append(polygon(outline + np.array([[shift], [0]]), f"{name} {part}", color, tint(color), width=1))
            traces.append(polygon(above, f"{name} {part}, from above", color, tint(color), width=1))
            notes.append(label(shift + center, 0, "+", color))
            corners += [above, np.array([[start], [1.7 * top]])]
        notes.append(
            label(
                (left + end) / 2, 1.02 * top, f"<b>{name}</b><br>{three_digits(gears.mass)} kg", color, yanchor="bottom"
            )
        )
        left = end + 0.25 * top
    axes = scale_axes(theme, "Length, mm", "Height, mm", np.hstack(corners), 0.01)
    axes["yaxis"]["visible"] = False
    return figure(theme, traces, annotations=notes, margin={"l": 4, "r": 4, "t": 0, "b": 36}, **axes)


def mass_figure(comparison: GearSetComparison, theme: Theme) -> Figure:
    if comparison.involute is None:
        return message_figure(theme, "There is no involute set to compare with.")
    if not comparison.computed:
        return message_figure(theme, _UNSOLVED)
    sets = _named_sets(comparison, theme)
    masses = {name: gears.mass for name, gears, _ in sets}
    bars = {
        "type": "bar",
        "orientation": "h",
        "name": "Mass",
        "x": list(masses.values()),
        "y": list(masses),
        "text": [f"{three_digits(mass)} kg" for mass in masses.values()],
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": [color for _, _, color in sets]},
        "hoverinfo": "skip",
    }
    return figure(
        theme,
        [bars],
        xaxis=axis(theme, "Mass of the set, kg", range=[0, 1.3 * max(masses.values())]),
        yaxis=axis(theme, "", autorange="reversed", ticklabelstandoff=6, showgrid=False),
        margin={"l": 10, "r": 10, "t": 4, "b": 40},
    )
