"""The headline figures of a result, with their differences from a baseline."""

from dash import html

from dashapp.panels.widgets import Node, validation_link
from dashapp.workspace import Headline, Workspace
from engine.kind import AnyResult


def headline(
    workspace: Workspace[AnyResult], result: AnyResult, baseline: AnyResult | None, pinned: bool, is_provisional: bool
) -> list[Node]:
    lost = (
        " The baseline in this link cannot be analyzed, or is still being solved."
        if pinned and baseline is None
        else ""
    )
    return [
        html.Div(
            [
                _provisional(item, result) if is_provisional else _figure(item, result, baseline)
                for item in workspace.headlines_of(result)
            ],
            className="headline-figures",
        ),
        html.P([validation_link(workspace.caveat_of(result)), lost], className="note"),
    ]


def _figure(item: Headline[AnyResult], result: AnyResult, baseline: AnyResult | None) -> Node:
    value = item.read(result)
    digits, text = item.digits_of(value), item.shown(result)["value"]
    before = item.read(baseline) if baseline and item.applies(baseline) else None
    change = None
    if value is not None and before is not None:
        difference = round(value - before, digits)
        gain = difference * item.better
        words = f"{difference:+.{digits}f} on baseline" if difference else "as baseline"
        trend = " better" if gain > 0 else " worse" if gain < 0 else ""
        change = html.Div(words, id=f"change-{item.key}", className="change" + trend)
    return _tile(item, text, item.unit_of(value), change)


def _provisional(item: Headline[AnyResult], result: AnyResult) -> Node:
    """It is not compared with a baseline, which is final."""
    if item.needs_final:
        return _tile(item, "…", "", None)
    value, text = item.read(result), item.shown(result)["value"]
    return _tile(item, "≈ " * (value is not None and not item.bound(result)) + text, item.unit_of(value), None)


def _tile(item: Headline[AnyResult], text: str, unit: str, change: Node) -> Node:
    number = html.Div(
        [
            html.Span(text, id=f"headline-{item.key}", className="number"),
            " ",
            html.Span(unit, className="unit"),
        ]
    )
    return html.Div([html.Div(item.label, className="name"), number, change], className="tile headline-figure")
