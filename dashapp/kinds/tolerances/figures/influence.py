"""What errors do to a Novikov pair: ranked, by rack, and as kinematic error."""

import numpy as np

from dashapp.figures.theme import (
    Figure,
    Theme,
    Trace,
    axis,
    bars,
    figure,
    label,
    line,
    markers,
    message_figure,
    numbers,
    tint,
)
from dashapp.kinds.tolerances.figures.patches import EDGE_CONTACT, NEEDS_ARCS
from engine.novikov import TolerancesResult
from engine.novikov.racks import known_racks
from engine.novikov.tolerances.ranking import ranked_effects
from engine.novikov.tolerances.tables import ERROR_NAMES
from engine.novikov.tolerances.transmission_error import KinematicError

EFFECTS = {"position": "Position", "wheel_angle": "Wheel angle", "two_point": "Two-point"}
_TITLES = {
    "position": "Shift along the arc at the tolerance, °",
    "wheel_angle": "Kinematic error at the tolerance, µm",
    "two_point": "Head-to-foot difference at the tolerance, µm",
}


def _ranking(theme: Theme, values: dict[str, float], colors: object, title: str, what: str, digits: int) -> Figure:
    sizes = numbers(list(values.values()))
    trace = bars(
        sizes, values, title, colors, orientation="h", texttemplate=f"%{{x:.{digits}f}}", textposition="outside"
    )
    return figure(
        theme,
        [trace | {"hovertemplate": "%{y}: %{x}<extra></extra>"}],
        xaxis=axis(theme, title, range=[0, 1.15 * max(sizes)]),
        yaxis=axis(theme, what, autorange="reversed", ticksuffix=" ", dtick=1),
        margin={"l": 46, "r": 10, "t": 6, "b": 40},
    )


def influence_figure(result: TolerancesResult, effect: str, theme: Theme) -> Figure:
    effects = ranked_effects(result, effect)
    if effects is None:
        return message_figure(theme, "The pair never touches at two points." if result.meshing else NEEDS_ARCS)
    named = {ERROR_NAMES[name][0]: size for name, size in effects.items()}
    return _ranking(theme, named, theme.main, _TITLES[effect], f"Grade {result.grade}", 2)


def racks_figure(result: TolerancesResult, theme: Theme, _baseline: TolerancesResult | None = None) -> Figure:
    own = result.pair.rack
    racks = sorted([*known_racks(own.module), own], key=lambda rack: -rack.sensitivity)
    values = {rack.label: rack.sensitivity for rack in racks}
    colors = [theme.main if name == own.label else tint(theme.muted, 0.5) for name in values]
    return _ranking(theme, values, colors, f"Sensitivity κ at module {own.module:g}, rad/mm", "Rack", 3)


def _kinematic(result: TolerancesResult | None) -> KinematicError | None:
    return result.meshing.kinematic if result and result.meshing else None


def kinematic_figure(result: TolerancesResult, theme: Theme, baseline: TolerancesResult | None = None) -> Figure:
    error = _kinematic(result)
    if error is None:
        return message_figure(theme, EDGE_CONTACT if result.meshing else NEEDS_ARCS)
    traces = [line(error.turns, error.curve.round(3), "Kinematic error", theme.main, width=1.2)]
    if before := _kinematic(baseline):
        traces.append(line(before.turns, before.curve.round(3), "Baseline", theme.baseline, width=1, dash="dash"))
    return figure(theme, traces, xaxis=axis(theme, "Turns of the pinion"), yaxis=axis(theme, "Transmission error, µm"))


def spectrum_figure(result: TolerancesResult, theme: Theme, baseline: TolerancesResult | None = None) -> Figure:
    error = _kinematic(result)
    if error is None:
        return message_figure(theme, EDGE_CONTACT if result.meshing else NEEDS_ARCS)
    if not len(error.orders):
        return message_figure(theme, "The meshing is interrupted." if error.mean is None else "The error is constant.")
    stems = [np.repeat(error.orders, 3), np.outer(error.amplitudes, [0, 1, np.nan]).ravel()]
    traces: list[Trace] = [
        line(stems[0], stems[1], "", theme.main, width=1.5, hoverinfo="skip", showlegend=False),
        markers(error.orders, error.amplitudes, "Amplitude", {"color": theme.main, "size": 5}, showlegend=False),
    ]
    if before := _kinematic(baseline):
        style = {"color": theme.baseline, "symbol": "circle-open", "size": 9}
        traces.append(markers(before.orders, before.amplitudes, "Baseline", style))
    z1, z2 = result.pair.teeth
    names = {z1 / z2: "wheel", 1: "both gears" if z1 == z2 else "pinion", z1: "teeth"}
    notes = [
        label(np.log10(order), amplitude, name, theme.muted, yshift=12)
        for order, name in names.items()
        if (amplitude := error.amplitude(order))
    ]
    orders = axis(
        theme, "Order of the pinion's rotation", type="log", tickvals=[0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000]
    )
    return figure(
        theme, traces, xaxis=orders, yaxis=axis(theme, "Amplitude, µm", rangemode="tozero"), annotations=notes
    )
