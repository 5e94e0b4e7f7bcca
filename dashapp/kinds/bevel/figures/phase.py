"""One pair's contact against the phase of the mesh."""

from collections.abc import Callable
from typing import Any

import numpy as np

from dashapp.figures.theme import Figure, Theme, Trace, axis, figure, label, line, markers, message_figure
from dashapp.kinds.bevel.figures.baxter import PHASE
from dashapp.kinds.bevel.figures.overlays import NO_HERTZ, Overlay, hertz_of, overlays
from engine.arrays import Array
from engine.bevel import BevelContact, ElasticResult
from engine.bevel.hertz.loading import Loading

Reader = Callable[[Loading], Array | None]
_ZONE_NAMES = {1: "single", 2: "double", 3: "triple"}


def pressure_figure(
    result: BevelContact, theme: Theme, baseline: BevelContact | None = None, with_hertz: bool = False
) -> Figure:
    loading, allowable = result.loading, result.pair.allowable_pressure
    ends = np.degrees(loading.phases[[0, -1]])
    caveat = result.pair.weaker_material.caveat
    peak = np.degrees(loading.phases[[loading.peak]]), [loading.max_pressure]
    traces = [
        *_curves(
            result,
            overlays(result, baseline, with_hertz, theme),
            theme,
            "Pressure",
            lambda each: _on_flank(each, each.pressure),
        ),
        line(
            ends,
            [allowable] * 2,
            f"Allowable, {caveat}" if caveat else "Allowable",
            theme.danger,
            width=1.5,
            dash="dot",
        ),
        markers(*peak, "Peak", {"color": theme.main, "size": 9}, showlegend=False),
    ]
    traces[0]["showlegend"] = False
    pressures = against_phase(result, theme, traces, "Pressure, MPa")
    note = label(peak[0][0], loading.max_pressure, f"<b>{loading.max_pressure:.0f}</b>", theme.main, yshift=12)
    pressures["layout"]["annotations"].append(note)
    return pressures


def share_figure(
    result: BevelContact, theme: Theme, baseline: BevelContact | None = None, with_hertz: bool = False
) -> Figure:
    traces = _curves(
        result, overlays(result, baseline, with_hertz, theme), theme, "Share", lambda each: 100 * each.share
    )
    traces[0] |= {"customdata": result.loading.force.round().tolist(), "hovertemplate": "%{y:.1f} %, %{customdata} N"}
    if isinstance(result, ElasticResult) and result.edge_contact:
        traces.append(line(np.degrees(result.loading.phases), 100 * result.edges.by_phase, "On edges", theme.danger))
    shares = against_phase(result, theme, traces, "Share of the load, %")
    shares["layout"]["meta"] = {"columns": ["Normal force, N"]}
    return shares


def ellipse_figure(
    result: BevelContact, theme: Theme, baseline: BevelContact | None = None, with_hertz: bool = False
) -> Figure:
    loading = result.loading
    traces = _curves(
        result,
        overlays(result, baseline, with_hertz, theme),
        theme,
        "Half length",
        lambda each: _on_flank(each, each.half_length),
    )
    traces.insert(
        1, line(np.degrees(loading.phases), _on_flank(loading, loading.half_width), "Half width", theme.second)
    )
    return against_phase(result, theme, traces, "Semi-axis, mm")


def film_figure(result: BevelContact, theme: Theme, baseline: BevelContact | None = None) -> Figure:
    def film(each: Loading) -> Array | None:
        return None if each.film is None else np.where(each.film_valid, each.film, np.nan)

    return _by_hertz(
        result, baseline, theme, film, "Minimum film", "Film thickness, µm", "Give a torque, a pinion speed and an oil."
    )


def sliding_figure(result: BevelContact, theme: Theme, baseline: BevelContact | None = None) -> Figure:
    def sliding(each: Loading) -> Array | None:
        return None if each.sliding is None else _on_flank(each, each.sliding)

    return _by_hertz(result, baseline, theme, sliding, "Sliding", "Sliding speed, m/s", "Give a pinion speed.")


def _by_hertz(
    result: BevelContact, baseline: BevelContact | None, theme: Theme, read: Reader, name: str, title: str, lacking: str
) -> Figure:
    if (hertz := hertz_of(result)) is None:
        return message_figure(theme, NO_HERTZ)
    traces = _curves(hertz, overlays(hertz, hertz_of(baseline), False, theme), theme, name, read)
    return against_phase(hertz, theme, traces, title, lacking)


def _on_flank(loading: Loading, values: Array) -> Array:
    return np.where(loading.on_flank, values, np.nan)


def _curves(result: BevelContact, others: list[Overlay], theme: Theme, name: str, read: Reader) -> list[Trace]:
    values = read(result.loading)
    if values is None:
        return []
    traces = [line(np.degrees(result.loading.phases), values, name, theme.main, width=2.5)]
    for other in others:
        if (before := read(other.result.loading)) is not None:
            traces.append(
                line(np.degrees(other.result.loading.phases), before, other.name, other.color, width=1.5, dash="dash")
            )
    return traces


def against_phase(result: BevelContact, theme: Theme, traces: list[Trace], title: str, lacking: str = "") -> Figure:
    """Shades the stretches with more than one pair in contact, and those in which an edge carries."""
    loading = result.loading
    span = loading.phases[-1] - loading.phases[0]
    shapes, notes = [], []

    def band(start: float, end: float, color: str, text: str, **more: Any) -> None:
        x0, x1 = np.degrees([start, end]).tolist()
        frame = {"type": "rect", "yref": "paper", "y0": 0, "y1": 1, "layer": "below", "line": {"width": 0}}
        shapes.append(frame | {"x0": x0, "x1": x1, "fillcolor": color} | more)
        if end - start > 0.09 * span and text:
            notes.append(label((x0 + x1) / 2, 0, text, theme.muted, yref="paper", yanchor="bottom"))

    for zone in loading.zones:
        color = ("rgba(0,0,0,0)", theme.shade, theme.grid)[min(zone.pairs, 3) - 1]
        band(zone.start, zone.end, color, _ZONE_NAMES.get(zone.pairs, str(zone.pairs)))
    # Each run of phases with an edge in contact reaches to its neighbors.
    runs = np.flatnonzero(np.diff(np.r_[False, loading.on_edge, False])).reshape(-1, 2) - [1, 0]
    for index, (start, end) in enumerate(loading.phases[np.clip(runs, 0, len(loading.phases) - 1)]):
        band(start, end, theme.danger, "", opacity=0.25, name="An edge carries", showlegend=not index)
    if not traces:
        notes = [label(0.5, 0.5, lacking, theme.muted, xref="paper", yref="paper")]
    return figure(
        theme,
        traces,
        xaxis=axis(theme, PHASE, zeroline=False, hoverformat=".2f", visible=bool(traces)),
        yaxis=axis(theme, title, rangemode="tozero", visible=bool(traces)),
        shapes=shapes if traces else [],
        annotations=notes,
        showlegend=True,
        hovermode="x",
    )
