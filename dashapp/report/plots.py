"""The dashboard's flat figures as SVG, so that a report and a page show the same picture."""

import io
import re
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure as Canvas
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator
from matplotlib.transforms import blended_transform_factory, offset_copy

from dashapp.figures.theme import Figure, Trace

_INCHES = 3.55, 2.45
# A screen's pixel in points, on a plot of that size.
_PIXEL = 0.52
_DASHES = {"solid": "-", "dash": "--", "dot": ":", "dashdot": "-.", "longdashdot": "-."}
_SYMBOLS = {"circle": "o", "diamond": "D", "cross": "+", "x": "x"}
_STYLE: Any = {
    "svg.fonttype": "none",
    "font.family": "DejaVu Sans",
    "font.size": 6.2,
    "text.parse_math": False,
    "axes.linewidth": 0.4,
    "axes.edgecolor": "#5f6b7a",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "xtick.major.width": 0.4,
    "ytick.major.width": 0.4,
}


def figure_svg(figure: Figure) -> str:
    with matplotlib.rc_context(_STYLE):
        layout, has_names = figure["layout"], any(trace.get("orientation") == "h" for trace in figure["data"])
        canvas = Canvas(_INCHES)
        left = 0.33 if has_names else 0.15
        right = 0.9 if any(map(_is_right_of_plot, layout.get("annotations", []))) else 0.98
        axes = canvas.add_axes((left, 0.14, right - left, 0.74))
        for trace in figure["data"]:
            {"scatter": _scatter, "bar": _bars, "contour": _contours}[trace["type"]](axes, trace)
        for shape in layout.get("shapes", []):
            _shape(axes, shape)
        _axes(axes, layout)
        for note in layout.get("annotations", []):
            _note(axes, note)
        handles, names = axes.get_legend_handles_labels()
        if handles:
            canvas.legend(
                handles,
                names,
                loc="upper left",
                ncols=4,
                handlelength=1.4,
                frameon=False,
                borderaxespad=0,
                columnspacing=1.2,
            )
        canvas.savefig(text := io.StringIO(), format="svg", metadata={"Date": None})
    return text.getvalue()


def _is_right_of_plot(note: dict[str, Any]) -> bool:
    return note.get("xref") == "paper" and note["x"] >= 1 and note.get("xanchor") == "left"


def _color(text: str) -> Any:
    if not text.startswith("rgb"):
        return text
    red, green, blue, *opacity = map(float, re.findall(r"[\d.]+", text))
    return red / 255, green / 255, blue / 255, *opacity


def _plain(text: str) -> str:
    return re.sub(r"<[^>]+>", "", text.replace("<br>", "\n"))


def _scatter(axes: Axes, trace: Trace) -> None:
    x, y = (np.array(trace[key], dtype=float) for key in "xy")
    label = _plain(trace["name"]) if trace.get("showlegend", True) else None
    style = trace.get("marker") or trace["line"]
    if "colorbar" in style:
        scale = ScalarMappable(Normalize(style["cmin"], style["cmax"]), style["colorscale"].lower())
        _color_bar(axes, scale, style["colorbar"]["title"]["text"])
    elif trace["mode"] == "markers":
        shape, color = style.get("symbol", "circle"), _color(style["color"])
        marker, inside = _SYMBOLS[shape.partition("-")[0]], "none" if shape.endswith("open") else color
        axes.plot(
            x, y, marker, color=color, mfc=inside, ms=_PIXEL * style.get("size", 6), mew=0.8, label=label, zorder=3
        )
    else:
        color, width, dash = _color(style["color"]), _PIXEL * style["width"], _DASHES[style["dash"]]
        if trace.get("fill") == "toself":
            axes.fill(x, y, fc=_color(trace["fillcolor"]), ec=color, lw=width, ls=dash, label=label, zorder=2)
            return
        if trace.get("fill") == "tozeroy":
            axes.fill_between(x, y, color=_color(trace["fillcolor"]), lw=0, zorder=2)
        axes.plot(x, y, color=color, lw=width, ls=dash, label=label, solid_capstyle="butt", zorder=2)


def _color_bar(axes: Axes, scale: Any, title: str) -> None:
    bar = axes.figure.colorbar(scale, axes.figure.add_axes((0.45, 0.95, 0.5, 0.025)), orientation="horizontal")
    bar.ax.set_ylabel(title, rotation=0, ha="right", va="center")


def _contours(axes: Axes, trace: Trace) -> None:
    levels = MaxNLocator(10).tick_values(trace["zmin"], trace["zmax"])
    filled = axes.contourf(
        trace["x"], trace["y"], np.array(trace["z"], dtype=float), levels, cmap=trace["colorscale"].lower()
    )
    _color_bar(axes, filled, trace["name"])


def _bars(axes: Axes, trace: Trace) -> None:
    colors = trace["marker"]["color"]
    drawn = axes.barh(trace["y"], trace["x"], color=[*map(_color, colors)] if isinstance(colors, list) else colors)
    axes.bar_label(drawn, trace.get("text") or [f"{value:.2f}" for value in trace["x"]], padding=2)


def _frame(axes: Axes, item: dict[str, Any]) -> Any:
    return blended_transform_factory(
        *(axes.transAxes if item.get(f"{k}ref") == "paper" else axes.transData for k in "xy")
    )


def _shape(axes: Axes, shape: dict[str, Any]) -> None:
    x, y, edge = (shape["x0"], shape["x1"]), (shape["y0"], shape["y1"]), shape["line"]
    look = {
        "lw": _PIXEL * edge.get("width", 2),
        "ls": _DASHES[edge.get("dash", "solid")],
        "transform": _frame(axes, shape),
    }
    if shape["type"] == "line":
        axes.add_artist(Line2D(x, y, color=_color(edge["color"]), **look))
    else:
        colors = {
            "fc": _color(shape["fillcolor"]),
            "ec": _color(edge.get("color", "none")),
            "alpha": shape.get("opacity"),
        }
        colors["label"] = shape["name"] if shape.get("showlegend") else None
        axes.add_patch(Rectangle((x[0], y[0]), x[1] - x[0], y[1] - y[0], zorder=0.4, **look, **colors))


def _axes(axes: Axes, layout: dict[str, Any]) -> None:
    for name, own, side in (("x", layout["xaxis"], axes.xaxis), ("y", layout["yaxis"], axes.yaxis)):
        own_set: dict[str, Any] = {f"{name}label": _plain(own["title"]["text"])}
        if own.get("type") == "log":
            axes.set(**{f"{name}scale": "log"})
            side.set(major_formatter=FuncFormatter(lambda value, _: f"{value:g}"), minor_locator=NullLocator())
        limits = own.get("range") or getattr(axes, f"get_{name}lim")()
        limits = (0, limits[1]) if own.get("rangemode") == "tozero" else limits
        axes.set(
            **own_set, **{f"{name}lim": sorted(limits, reverse=True) if own.get("autorange") == "reversed" else limits}
        )
        side.set_visible(own.get("visible", True))
        if own.get("showgrid", True):
            side.grid(color=own["gridcolor"], lw=0.4)
    if "scaleanchor" in layout["yaxis"]:
        _to_scale(axes)


def _to_scale(axes: Axes) -> None:
    """Widens one range until a unit is as long on both axes."""
    box, limits = axes.get_position(), np.array([axes.get_xlim(), axes.get_ylim()])
    inches = np.array(_INCHES) * (box.width, box.height)
    half = np.sign(np.diff(limits)) * (np.ptp(limits, axis=1) / inches).max() * inches[:, None] / 2
    x, y = limits.mean(1, keepdims=True) + half * [-1, 1]
    axes.set(xlim=x, ylim=y)


def _note(axes: Axes, note: dict[str, Any]) -> None:
    is_logarithmic = axes.get_xscale() == "log" and note.get("xref") != "paper"
    shifts = (_PIXEL * note.get(f"{key}shift", 0) for key in "xy")
    pad = {"left": 1.5, "right": -1.5, "bottom": 1.0, "top": -1.0}
    across, upward = note.get("xanchor", "center"), note.get("yanchor", "middle").replace("middle", "center")
    x, y = (shift + pad.get(anchor, 0) for shift, anchor in zip(shifts, (across, upward), strict=True))
    axes.text(
        10 ** note["x"] if is_logarithmic else note["x"],
        note["y"],
        _plain(note["text"]),
        color=_color(note["font"]["color"]),
        ha=across,
        va=upward,
        rotation=-note.get("textangle", 0),
        transform=offset_copy(_frame(axes, note), axes.get_figure(root=True), x, y, "points"),
    )
