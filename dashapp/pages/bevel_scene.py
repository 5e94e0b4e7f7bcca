"""The pair in 3D, with the loaded pattern on its flanks."""

from typing import Any

from dash import Input, Output, State, dcc, html

from dashapp.figures.scene import scene_data
from dashapp.panels.bevel_page import View, draws, results_grid
from dashapp.panels.widgets import graph_card, in_browser, register_page, toggle

register_page(__name__, "/bevel/3d", "3D", order=5, kind="bevel")

_slider = html.Div(
    [
        html.Span(["Pinion angle ", html.B(id="scene-angle"), "°"], className="caption"),
        dcc.Slider(
            -10,
            10,
            0.1,
            value=0,
            id="scene-phase",
            marks=None,
            updatemode="drag",
            included=False,
            allow_direct_input=False,
        ),
    ],
    className="phase-slider",
)
_SHOWN = {"both": "Both", "glass": "See-through", "pinion": "Pinion", "wheel": "Wheel"}
layout = results_grid(
    graph_card(
        "pair-3d",
        "The pair in mesh",
        size="full",
        wide=True,
        tools=[_slider, toggle("scene-shown", _SHOWN)],
        note="Drag to turn, scroll to zoom. See-through shows the contact points in red. Bodies are sketched.",
    ),
    dcc.Store(id="scene-data"),
)


@draws([Output("scene-data", "data")])
def draw(view: View) -> list[Any]:
    return [scene_data(view.result, view.theme)]


in_browser(
    "scene.travel",
    Output("scene-phase", "min"),
    Output("scene-phase", "max"),
    Output("scene-phase", "value"),
    Input("scene-data", "data"),
    State("scene-phase", "value"),
)
in_browser(
    "scene.draw",
    Output("pair-3d", "figure"),
    Output("scene-angle", "children"),
    Input("scene-data", "data"),
    Input("scene-phase", "value"),
    Input("scene-shown", "value"),
)
