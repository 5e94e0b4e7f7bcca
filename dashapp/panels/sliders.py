"""Sliders for errors. They edit the same entries as the side panel."""

from dash import ALL, Input, Output, dcc, html

from dashapp.panels.address import ENTRIES
from dashapp.panels.widgets import Node, in_browser
from engine.inputs.fields import Design, Number, slots


def sliders(model: type[Design], travels: dict[str, float]) -> Node:
    """One slider for each key, from minus to plus its travel. Larger errors are typed in."""
    return html.Div([_slider(model, key, travel) for key, travel in travels.items()], className="tile wide sliders")


def _slider(model: type[Design], key: str, travel: float) -> Node:
    described = slots(model)[key].input
    assert isinstance(described, Number)
    slider = dcc.Slider(
        max(-travel, described.low),
        travel,
        min(travel / 100, 1),
        value=0,
        id={"error": key},
        marks=None,
        updatemode="drag",
        included=False,
        allow_direct_input=False,
    )
    caption = html.Div(
        [described.label, " ", html.B(id={"error-value": key}), f" {described.unit}"], className="caption"
    )
    return html.Div([caption, slider], role="group", title=described.help)


in_browser(
    "sliders.synchronize",
    Output({"error": ALL}, "value"),
    Output({"error-value": ALL}, "children"),
    Input({"error": ALL}, "value"),
    Input(ENTRIES, "data"),
)
