"""The headline figures of a bevel result, with their differences from a baseline."""

from collections.abc import Callable
from dataclasses import dataclass

from dash import html

from dashapp.panels.widgets import Node, validation_link
from engine.bevel import BevelResult
from engine.findings import format_value


@dataclass(frozen=True)
class Headline:
    key: str
    label: str
    unit: str
    digits: int
    read: Callable[[BevelResult], float | None]
    better: int
    """1 if more is better, −1 if less is, 0 if neither."""
    bound: str = ""
    """What the figure is with edge contact."""


HEADLINES = (
    Headline("pressure", "Peak pressure", "MPa", 0, lambda result: result.loading.max_pressure, -1, "≥ "),
    Headline("safety", "Safety on pressure", "", 2, lambda result: result.safety, 1, "≤ "),
    Headline("margin", "Least margin", "mm", 2, lambda result: result.least_margin, 1),
    Headline("length", "Pattern length", "% of face", 0, lambda result: 100 * result.length_share, 0),
    Headline("amplitude", "Baxter amplitude", "µrad", 0, lambda result: 1e6 * result.baxter.amplitude, -1),
    Headline("ratio", "Contact ratio", "", 2, lambda result: result.geometry.contact_ratio, 0),
)


def headline(result: BevelResult, baseline: BevelResult | None, pinned: bool) -> list[Node]:
    caveats = ["Hertz model, without tooth bending.", *result.assumptions()]
    lost = " The baseline in this link cannot be analyzed." if pinned and baseline is None else ""
    return [
        html.Div([_figure(item, result, baseline) for item in HEADLINES], className="headline-figures"),
        html.P([validation_link(" ".join(caveats)), lost], className="note"),
    ]


def _figure(item: Headline, result: BevelResult, baseline: BevelResult | None) -> Node:
    value = item.read(result)
    text = item.bound * (result.edge_contact and bool(value)) + format_value(value, item.digits)
    before = item.read(baseline) if baseline else None
    change = None
    if value is not None and before is not None:
        difference = round(value - before, item.digits)
        trend = ("", " better", " worse")[
            0 if not difference * item.better else 1 if difference * item.better > 0 else 2
        ]
        words = f"{difference:+.{item.digits}f} on baseline" if difference else "as baseline"
        change = html.Div(words, id=f"change-{item.key}", className="change" + trend)
    number = html.Div(
        [html.Span(text, id=f"headline-{item.key}", className="number"), " ", html.Span(item.unit, className="unit")]
    )
    return html.Div([html.Div(item.label, className="name"), number, change], className="tile headline-figure")
