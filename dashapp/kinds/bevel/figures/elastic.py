"""What only the elastic model gives: the field at one phase, root stress, stiffness and harmonics."""

import numpy as np

from dashapp.figures.theme import (
    COLOR_SCALE,
    Figure,
    Theme,
    axis,
    bars,
    color_bar,
    figure,
    label,
    line,
    markers,
    numbers,
)
from dashapp.kinds.bevel.figures.baxter import PHASE
from dashapp.kinds.bevel.figures.flank import ALONG
from dashapp.kinds.bevel.figures.phase import against_phase
from engine.bevel import ElasticResult
from engine.inputs.fields import GEARS

_ORDERS = ("1st order", "2nd order", "3rd order")


def field_figure(result: ElasticResult, theme: Theme, phase: float) -> Figure:
    """At the solved phase that is nearest to this one, in degrees. The band's width is stretched."""
    maps, loading = result.maps, result.loading
    index = int(np.abs(np.degrees(loading.phases) - phase).argmin())
    across = 1.3 * loading.half_width.max() * np.linspace(-1.0, 1.0, 61)
    sections = zip(maps.across[index], maps.pressure[index], strict=True)
    pressure = np.transpose([np.interp(across, y, values, left=0, right=0) for y, values in sections])
    at_edge = np.isnan(maps.pressure[index, :, 0])
    field = {
        "type": "heatmap",
        "name": "Pressure",
        "x": numbers(maps.along[index]),
        "y": numbers(across, 6),
        "z": numbers(np.where((pressure > 0) & ~at_edge, pressure, np.nan), 0),
        "zmin": 0,
        "zmax": loading.max_pressure,
        "colorscale": COLOR_SCALE,
        "colorbar": color_bar("Pressure, MPa") | {"len": 0.4},
        "hoverongaps": False,
        "hovertemplate": "%{z:.0f} MPa<extra></extra>",
    }
    on_edge = maps.along[index, at_edge]
    marks = markers(on_edge, 0 * on_edge, "An edge carries", {"symbol": "x", "size": 8, "color": theme.danger})
    words = f"At {np.degrees(loading.phases[index]):z.1f}°: {100 * loading.share[index]:.0f} % of the torque"
    words += f", peak <b>{loading.pressure[index]:.0f}</b> MPa" * bool(loading.pressure[index])
    return figure(
        theme,
        [field, marks] if len(on_edge) else [field],
        xaxis=axis(theme, ALONG, range=list(result.geometry.common_face), zeroline=False),
        yaxis=axis(theme, "Across the band, mm", range=[across[0], across[-1]]),
        annotations=[label(0.01, 1, words, theme.text, xref="paper", yref="paper", xanchor="left", yanchor="top")],
        showlegend=True,
        meta={"columns": ["Pressure, MPa"]},
    )


def root_figure(result: ElasticResult, theme: Theme) -> Figure:
    traces = [
        line(np.degrees(result.loading.phases), stress, gear.capitalize(), color, width=2.5)
        for gear, stress, color in zip(GEARS, result.root_stress, (theme.main, theme.second), strict=True)
        if stress is not None
    ]
    return against_phase(result, theme, traces, "Root stress, MPa", "It needs teeth that bend, with a fillet.")


def stiffness_figure(result: ElasticResult, theme: Theme) -> Figure:
    stiffness, pitch = result.stiffness, result.baxter.pitch
    phases = np.degrees(np.concatenate([stiffness.phases + shift * pitch for shift in (-1, 0, 1)]))
    middle = np.degrees(stiffness.phases[0] + pitch / 2)
    return figure(
        theme,
        [
            line(phases, np.tile(stiffness.tangent, 3), "Tangent", theme.main, width=2.5),
            line(phases, np.tile(stiffness.secant, 3), "Secant", theme.second),
        ],
        xaxis=axis(theme, PHASE, range=[middle - np.degrees(pitch), middle + np.degrees(pitch)], zeroline=False),
        yaxis=axis(theme, "Mesh stiffness, N/µm", rangemode="tozero"),
        hovermode="x",
    )


def harmonics_figure(result: ElasticResult, theme: Theme, unit: str = "µrad") -> Figure:
    amplitudes = result.baxter.units[unit] * result.sweep.harmonics[result.sweep.own]
    orders = range(1, len(amplitudes) + 1)
    return figure(
        theme,
        [bars(orders, numbers(amplitudes), "Amplitude", theme.second, texttemplate="%{y:.3r}")],
        xaxis=axis(theme, "Multiple of the tooth frequency", dtick=1),
        yaxis=axis(theme, f"Amplitude, {unit}"),
    )


def torque_figure(result: ElasticResult, theme: Theme, unit: str = "µrad") -> Figure:
    sweep, scale = result.sweep, result.baxter.units[unit]
    own = sweep.torques[[sweep.own]], scale * sweep.amplitudes[[sweep.own]]
    looks = zip(_ORDERS, sweep.harmonics.T, ("solid", "dash", "dot"), strict=False)
    traces = [
        line(sweep.torques, scale * sweep.amplitudes, "Peak to peak", theme.second, width=2.5),
        *(line(sweep.torques, scale * values, name, theme.main, width=1.5, dash=dash) for name, values, dash in looks),
        markers(*own, "This design", {"color": theme.second, "size": 9}, showlegend=False),
    ]
    return figure(
        theme,
        traces,
        xaxis=axis(theme, "Pinion torque, N·m", rangemode="tozero"),
        yaxis=axis(theme, f"Loaded transmission error, {unit}", rangemode="tozero"),
        hovermode="x",
    )
