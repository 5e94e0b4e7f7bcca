"""The Baxter curve: transmission error against the pinion's angle, with the wheel's lag drawn downward."""

from typing import Any

import numpy as np

from dashapp.figures.theme import Figure, Theme, Trace, axis, figure, label, line, markers
from dashapp.kinds.bevel.figures.overlays import overlays
from engine.arrays import Array
from engine.bevel import BevelContact
from engine.bevel.hertz.transmission import Baxter

PHASE = "Pinion angle, °"


def baxter_figure(
    result: BevelContact,
    theme: Theme,
    unit: str = "µrad",
    baseline: BevelContact | None = None,
    with_hertz: bool = False,
) -> Figure:
    baxter = result.baxter
    scale = baxter.units[unit]
    deepest = scale * (max(baxter.loaded_lag.max(), baxter.amplitude) + abs(baxter.pitch_step))
    traces = []
    for neighbor, name in ((0, "No load"), (-1, "Neighbors"), (1, "Neighbors")):
        phases, lag = baxter.shifted(baxter.phases, baxter.lag, neighbor)
        color, width = (theme.muted, 1.2) if neighbor else (theme.main, 2.5)
        on_flank = np.where(baxter.on_flank, scale * lag, np.nan)
        traces.append(
            line(np.degrees(phases), on_flank, name, color, width=width, showlegend=neighbor < 1, legendgroup=name)
        )
        # The dotted part shares its first point with the solid one.
        on_edge = np.convolve(~baxter.on_flank, [1, 1, 1], "same") > 0
        if (scale * baxter.lag[on_edge] < 1.2 * deepest).any():
            edge = np.where(on_edge, scale * lag, np.nan)
            style = {"showlegend": not neighbor, "legendgroup": "edge"}
            traces.append(line(np.degrees(phases), edge, "On an edge", color, width=1.2, dash="dot", **style))
    traces.append(_loaded(baxter, scale, "Under load", theme.second, width=2.5))
    handover = np.degrees(baxter.handover_phases)
    traces.append(
        markers(
            handover, scale * baxter.handover_lags, "Transfer point", {"color": theme.main, "size": 7}, showlegend=False
        )
    )

    for other in overlays(result, baseline, with_hertz, theme):
        before, before_scale = other.result.baxter, other.result.baxter.units[unit]
        look: dict[str, Any] = {"width": 1.5, "dash": "dash", "legendgroup": other.name}
        # Without load, both models have the same curve.
        if other.result is baseline:
            lag = np.where(before.on_flank, before_scale * before.lag, np.nan)
            traces.append(line(np.degrees(before.phases), lag, other.name, other.color, **look))
        name = f"{other.name} under load"
        traces.append(_loaded(before, before_scale, name, other.color, **look, showlegend=other.result is not baseline))
        deepest = max(deepest, before_scale * before.loaded_lag.max())
    deepest = max(deepest, scale * 1e-6)

    middle, pitch, amplitude = handover.mean(), np.degrees(baxter.pitch), scale * baxter.amplitude
    at = handover[baxter.handover_lags.argmax()]
    bracket = {"type": "line", "x0": at, "x1": at, "y0": 0, "y1": amplitude, "line": {"color": theme.text, "width": 1}}
    return figure(
        theme,
        traces,
        xaxis=axis(theme, PHASE, range=[middle - 1.5 * pitch, middle + 1.5 * pitch], zeroline=False),
        yaxis=axis(
            theme,
            f"Transmission error, {unit}",
            range=[1.2 * deepest, -0.14 * deepest - scale * abs(baxter.pitch_step)],
        ),
        shapes=[bracket],
        annotations=[label(at, 0, f"amplitude <b>{amplitude:.1f}</b> {unit}", theme.text, yanchor="bottom")],
    )


def _loaded(baxter: Baxter, scale: float, name: str, color: str, **look: Any) -> Trace:
    curves: list[tuple[Array, Array]] = [
        baxter.shifted(baxter.loaded_phases, baxter.loaded_lag, neighbor) for neighbor in range(-2, 3)
    ]
    phases, lag = np.concatenate(curves, axis=1)
    return line(np.degrees(phases), scale * lag, name, color, **look)
