"""Sliders for the mounting errors. They edit the same entries as the side panel."""

from dash import ALL, Input, Output, dcc, html

from dashapp.panels.address import ENTRIES
from dashapp.panels.widgets import Node, in_browser
from engine.bevel import BevelDesign
from engine.inputs import Number, slots

# Half the travel of each slider. Larger errors are typed in.
_TRAVEL = {
    "mounting.pinion_axial": 0.5,
    "mounting.wheel_axial": 0.5,
    "mounting.axis_offset": 0.2,
    "mounting.shaft_angle_error": 0.5,
}


def layout() -> Node:
    return html.Div([_slider(key, travel) for key, travel in _TRAVEL.items()], className="tile wide sliders")


def _slider(key: str, travel: float) -> Node:
    described = slots(BevelDesign)[key].input
    assert isinstance(described, Number)
    slider = dcc.Slider(
        -travel,
        travel,
        travel / 100,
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
