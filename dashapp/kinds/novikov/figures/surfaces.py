"""Quantities over the tooth numbers of pinion and wheel, as a contour map or a 3D surface."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from dashapp.figures.theme import COLOR_SCALE, Figure, Theme, Trace, axis, figure, label, numbers, space_axis
from engine.arrays import Array, Mask
from engine.novikov import CapacitySurfaces
from engine.novikov.capacity.contact import FLAGS
from engine.novikov.capacity.surface_notes import formula_factors
from engine.novikov.capacity.surfaces import SERIES

QUANTITIES = {"limiting": "min(t_H, t_F)", "contact": "t_H", "bending": "t_F", "form": "Y_FS1"}
_AXES = "Pinion teeth z₁", "Wheel teeth z₂"
_CELL = "%{x} / %{y} teeth<br>"
_DIVERGING = ((0, "#b35806"), (0.25, "#f1a340"), (0.5, "#f7f7f7"), (0.75, "#67a9cf"), (1, "#2166ac"))
_SERIES_COLORS = ("#c6dbef", "#6baed6", "#2171b5")
# Symbol, and place within a block of cells, so that the marks of different flags do not cover each other.
_FLAG_MARKS = dict(
    zip(FLAGS, [("x", 0, 0), ("square", 5, 0), ("circle", 5, 5), ("diamond", 0, 5), ("cross", 2, 8)], strict=True)
)
_FLAG_NAMES = dict(zip(FLAGS, ("Leaves arc", "Too long", "Must run in", "Above run-in", "Thin gap"), strict=True))
_BLOCK = 10
# Apart from every color of the scales, in both themes.
_GAP = "#8d949c"
_NOT_DATA = {"meta": "not data"}


_CONDITIONS = {"elastic": "", "paper": " by this formula", "run_in": " by this formula", "hertz": " as cut"}


@dataclass(frozen=True)
class MapView:
    theme: Theme
    in_space: bool
    marks: dict[str, tuple[int, int]]
    """Teeth to point out, by name: the design's, and then the baseline's."""
    legend_room: int = 46
    """In pixels. The same for all maps side by side, whether they have a legend or not."""


@dataclass(frozen=True)
class _Layer:
    name: str
    values: Array
    gaps: dict[str, Mask]
    span: tuple[float, float]
    """Of the colors, which are logarithmic."""
    colors: Any = COLOR_SCALE
    flags: dict[str, Mask] = field(default_factory=dict)

    @property
    def floor(self) -> float:
        return float(np.nanmin(self.values, initial=self.span[1]))


def capacity_figures(
    surfaces: CapacitySurfaces, quantity: str, view: MapView, beside: CapacitySurfaces | None = None
) -> list[Figure]:
    """For Novikov teeth, involute teeth and the Novikov teeth of `beside`, in the same colors and heights."""
    parts = [(surfaces.novikov, surfaces.novikov_gaps, surfaces.flags), (surfaces.involute, surfaces.involute_gaps, {})]
    parts += [(beside.novikov, beside.novikov_gaps, beside.flags)] if beside else []
    grids = [own.form_factors[0] if quantity == "form" else getattr(own, quantity) for own, _, _ in parts]
    span, name = (np.nanmin(grids), np.nanmax(grids)), QUANTITIES[quantity] + ", MPa" * (quantity != "form")
    figures = [
        _figure(surfaces, _Layer(name, grid, gaps, span, flags=flags), view)
        for grid, (_, gaps, flags) in zip(grids, parts, strict=True)
    ]
    for drawn in figures if view.in_space else ():
        drawn["layout"]["scene"]["zaxis"]["range"] = np.log10(span).tolist()
    return figures


def factor_figure(formula: CapacitySurfaces, computed: CapacitySurfaces, view: MapView) -> Figure:
    """A formula's t_H over the computed one: orange where it overstates."""
    factors, colors = formula_factors(formula, computed), [[1 - place, color] for place, color in _DIVERGING[::-1]]
    reach, gaps = float(np.nanmax(np.fmax(factors, 1 / factors), initial=1.1)), computed.novikov_gaps
    return _figure(formula, _Layer("t_H, formula / computed", factors, gaps, (1 / reach, reach), colors), view)


def ratio_figure(surfaces: CapacitySurfaces, quantity: str, view: MapView) -> Figure:
    ratio, theme = surfaces.ratio(quantity), view.theme
    reach = float(np.nanmax(np.fmax(ratio, 1 / ratio), initial=1.1))
    name = f"Ratio of {QUANTITIES[quantity]}"
    gaps = surfaces.novikov_gaps | surfaces.involute_gaps
    layer = _Layer(name, ratio, gaps, (1 / reach, reach), _DIVERGING, surfaces.flags)
    drawn, sides = _figure(surfaces, layer, view), ((ratio > 1).any(), (ratio < 1).any())
    equal = {"name": "Equal strength", "hoverinfo": "skip", "showscale": False} | _NOT_DATA
    if view.in_space:
        ends, gray = surfaces.teeth[[0, -1]].tolist(), [[0, theme.muted], [1, theme.muted]]
        drawn["data"].append(
            {"type": "surface", "x": ends, "y": ends, "z": [[1, 1]] * 2, "opacity": 0.3, "colorscale": gray} | equal
        )
    elif all(sides):
        level = {"start": 0, "end": 0, "size": 1, "coloring": "none"}
        line = {"type": "contour", "contours": level, "line": {"color": "#000", "width": 2}, "showlegend": True}
        drawn["data"].insert(1, _grid(surfaces, numbers(np.log10(ratio).T, 5)) | line | equal)
    if sum(sides) == 1:
        condition = "" if quantity == "bending" else _CONDITIONS[surfaces.model]
        words = f"At equal teeth {'Novikov' if sides[0] else 'the involute'} is stronger{condition}"
        place = {"xref": "paper", "yref": "paper", "xanchor": "right", "yanchor": "top", "bgcolor": theme.card}
        drawn["layout"].setdefault("annotations", []).append(label(1, 1, words, theme.text, **place))
    return drawn


def series_figure(surfaces: CapacitySurfaces, view: MapView) -> Figure:
    """The height of the 3D surface is t_F/t_H, which the series divide at 1 and 2."""
    reserve, series = surfaces.novikov.bending / surfaces.novikov.contact, surfaces.series
    steps = [[(index + end) / 3, color] for index, color in enumerate(_SERIES_COLORS) for end in (0, 1)]
    span = np.nanmin(reserve, initial=1), np.nanmax(reserve, initial=2)
    drawn = _figure(surfaces, _Layer("t_F / t_H", reserve, surfaces.novikov_gaps, span, steps), view)
    trace, bar = (
        drawn["data"][0],
        _side_bar("") | {"tickvals": [0, 1, 2], "ticktext": [name.title() for name in SERIES]},
    )
    if view.in_space:
        trace |= {"surfacecolor": numbers(np.nan_to_num(series).T, 0), "cmin": -0.5, "cmax": 2.5}
    else:
        del trace["contours"], trace["line"]
        trace |= {"type": "heatmap", "z": numbers(series.T, 0), "zmin": -0.5, "zmax": 2.5}
    trace |= {"colorbar": bar, "text": np.array([*SERIES, ""])[np.nan_to_num(series.T, nan=3).astype(int)].tolist()}
    trace["hovertemplate"] = trace["hovertemplate"].replace("<extra>", "<br>%{text} series<extra>")
    drawn["layout"]["meta"]["columns"].append("Series")
    return drawn


def _side_bar(title: str) -> dict[str, Any]:
    return {
        "title": {"text": title, "side": "right", "font": {"size": 12}},
        "thickness": 10,
        "outlinewidth": 0,
        "ypad": 0,
    }


def _grid(surfaces: CapacitySurfaces, z: Any) -> Trace:
    return {"x": surfaces.teeth.tolist(), "y": surfaces.teeth.tolist(), "z": z}


def _figure(surfaces: CapacitySurfaces, layer: _Layer, view: MapView) -> Figure:
    theme, (low, high), logs = view.theme, np.log10(layer.span), np.log10(layer.values).T
    ticks, title = _ticks(*layer.span), _typeset(layer.name)
    bar = _side_bar(title) | {"tickvals": np.log10(ticks).tolist(), "ticktext": [f"{tick:g}" for tick in ticks]}
    scale = 10.0 ** (3 - np.floor(logs))
    values = numbers(np.round(layer.values.T * scale) / scale, 15)
    trace: Trace = {"name": layer.name, "colorscale": layer.colors, "colorbar": bar}
    columns, hover = [], f"{_CELL}{title}: %{{{'z' if view.in_space else 'customdata'}:.3g}}"
    if any(where.any() for where in layer.flags.values()):
        trace["text"], columns, hover = _flag_numbers(layer.flags), ["Flags"], hover + "<br>Flags: %{text}"
    trace["hovertemplate"] = hover + "<extra></extra>"
    legend = {"orientation": "h", "y": 1, "yanchor": "bottom", "font": {"size": 10}}
    legend |= {"x": -0.08, "entrywidth": 0.37, "entrywidthmode": "fraction"}
    layout: dict[str, Any] = {"legend": legend, "margin": {"l": 46, "r": 84, "t": view.legend_room, "b": 40}}
    if view.in_space:
        trace |= _grid(surfaces, values) | {"type": "surface", "surfacecolor": numbers(np.nan_to_num(logs, nan=low), 3)}
        trace |= {"cmin": low, "cmax": high, "contours": {name: {"highlight": False} for name in "xyz"}}
        height = space_axis(theme, layer.name, type="log", tickvals=ticks, exponentformat="none")
        scene = {"xaxis": space_axis(theme, "z₁"), "yaxis": space_axis(theme, "z₂"), "zaxis": height}
        camera = {"eye": {"x": -0.95, "y": -1.5, "z": 1.25}, "center": {"x": 0, "y": 0, "z": -0.2}}
        layout["scene"] = scene | {"aspectratio": {"x": 1.1, "y": 1.1, "z": 0.6}, "camera": camera}
        layout["margin"] = layout["margin"] | {"l": 0, "b": 0}
    else:
        trace |= _grid(surfaces, numbers(logs, 3)) | {"type": "contour", "customdata": values, "meta": "logarithmic"}
        trace |= {
            "contours": {"start": low, "end": high, "size": (high - low) / 20},
            "line": {"width": 0},
            "hoverongaps": False,
        }
        reach = {"range": [0.5, len(surfaces.teeth) + 0.5], "showgrid": False, "zeroline": False, "ticks": "outside"}
        layout |= {
            "xaxis": axis(theme, _AXES[0], **reach),
            "yaxis": axis(theme, _AXES[1], **reach),
            "hovermode": "closest",
            "hoverdistance": 1,
        }
        columns.insert(0, layer.name)
    layout["showlegend"] = True
    layout.get("scene", layout)["annotations"] = _callouts(layer, view)
    return figure(theme, [trace, *_overlays(layer, view)], meta={"columns": columns}, **layout)


def _overlays(layer: _Layer, view: MapView) -> list[Trace]:
    theme, traces = view.theme, []

    def marks(cells: Any, name: str, style: dict[str, Any], **more: Any) -> Trace:
        """Cells are rows of z1 − 1 and z2 − 1. In 3D a mark lies on the surface, or in a gap on the floor."""
        trace = {"type": "scatter", "mode": "markers", "name": name, "marker": style, "hoverinfo": "skip"} | _NOT_DATA
        trace |= {"x": (cells[:, 0] + 1).tolist(), "y": (cells[:, 1] + 1).tolist()}
        if view.in_space:
            heights = np.nan_to_num(layer.values[*cells.T], nan=layer.floor)
            trace |= {"type": "scatter3d", "z": heights.tolist(), "marker": style | {"size": 0.55 * style["size"]}}
        return trace | more

    for reason, where in layer.gaps.items():
        hover = {"hovertemplate": f"{_CELL}No value: {reason}<extra></extra>", "hoverinfo": "all", "showlegend": False}
        if view.in_space:
            traces.append(marks(np.argwhere(where), reason, {"color": _GAP, "size": 4, "symbol": "square"}, **hover))
        elif where.any():
            rows, columns = (np.flatnonzero(where.any(axis))[-1] + 1 for axis in (0, 1))
            cells = {
                "z": np.where(where.T[:rows, :columns], 1, np.array(None)).tolist(),
                "x0": 1,
                "y0": 1,
                "hoverongaps": False,
            }
            gray = {"colorscale": [[0, _GAP], [1, _GAP]], "showscale": False}
            traces.append({"type": "heatmap", "name": reason} | cells | gray | hover | _NOT_DATA)
    for number, (key, where) in enumerate(layer.flags.items(), 1):
        if where.any():
            symbol, *place = _FLAG_MARKS[key]
            color, size = (
                ("#e00000", 6) if key in ("leaves_arc", "too_long") else ("#fff", 4 if symbol == "circle" else 6)
            )
            style = {
                "symbol": symbol,
                "size": size,
                "color": color,
                "line": {"color": "#222", "width": 0.6 * (color == "#fff")},
            }
            # Marks would hide the map, so they show only on a click in the legend. The hover has every cell's flags.
            everywhere = (where | np.isnan(layer.values)).all()
            name = f"{number} {_FLAG_NAMES[key]}{': all' * bool(everywhere)}"
            traces.append(marks(_thinned(where, place), name, style, visible="legendonly"))
    for (name, teeth), color in zip(view.marks.items(), ("#ff6d00", theme.baseline), strict=False):
        style = {"symbol": "circle", "size": 12, "color": color, "line": {"color": "#000", "width": 1.5}}
        traces.append(marks(np.array([teeth]) - 1, name, style, showlegend=False))
    return traces


def _callouts(layer: _Layer, view: MapView) -> list[dict[str, Any]]:
    notes = []
    for index, (name, (pinion, wheel)) in enumerate(view.marks.items()):
        arrow = {"showarrow": True, "arrowcolor": "#000", "arrowwidth": 1, "standoff": 6, "bgcolor": view.theme.card}
        arrow |= {"ax": 55 if pinion < 100 else -55, "ay": (20 + 20 * index) * (-1 if wheel < 100 else 1)}
        height = np.log10(np.nan_to_num(layer.values[pinion - 1, wheel - 1], nan=layer.floor))
        notes.append(label(pinion, wheel, name, view.theme.text, **arrow) | ({"z": height} if view.in_space else {}))
    return notes


def _thinned(where: Mask, place: list[int]) -> Any:
    """One flagged cell of every block that has any."""
    cells = np.argwhere(where)
    cells = cells[np.argsort(((cells % _BLOCK - place) ** 2).sum(1), kind="stable")]
    return cells[np.unique(cells // _BLOCK @ [len(where), 1], return_index=True)[1]]


def _flag_numbers(flags: dict[str, Mask]) -> Any:
    codes = sum(where.T * 2**bit for bit, where in enumerate(flags.values()))
    texts = [
        " ".join(str(bit + 1) for bit in range(len(flags)) if code >> bit & 1) or "none"
        for code in range(2 ** len(flags))
    ]
    return np.array(texts)[codes].tolist()


def _ticks(low: float, high: float) -> list[float]:
    """Round numbers for a logarithmic scale."""
    decades = np.log10(high / low)
    steps = (
        [1]
        if decades > 2.4
        else [1, 2, 5]
        if decades > 0.9
        else [1, 1.5, 2, 3, 5, 7]
        if decades > 0.35
        else [1, 1.1, 1.2, 1.4, 7, 8, 9]
    )
    ticks = [float(f"{step}e{power}") for power in range(-14, 8) for step in steps]
    inside = [tick for tick in ticks if low <= tick <= high]
    return inside[:: 1 + len(inside) // 8]


def _typeset(name: str) -> str:
    for index in ("H", "FS1", "F"):
        name = name.replace(f"_{index}", f"<sub>{index}</sub>")
    return name
