"""A card with a pair in 3D, and the slider that turns it."""

from dash import Input, Output, State, dcc, html

from dashapp.panels.widgets import Node, graph_card, in_browser, toggle

_SHOWN = {"both": "Both", "glass": "See-through", "pinion": "Pinion", "wheel": "Wheel"}


def phase_slider(name: str, low: float) -> Node:
    """A callback gives `NAME-phase` its range, and writes `NAME-angle`."""
    slider = dcc.Slider(
        low,
        10,
        0.1,
        value=0,
        id=f"{name}-phase",
        marks=None,
        updatemode="drag",
        included=False,
        allow_direct_input=False,
    )
    caption = html.Span(["Pinion angle ", html.B(id=f"{name}-angle"), "°"], className="caption")
    return html.Div([caption, slider], className="phase-slider")


def scene_card(name: str, graph_id: str, title: str, note: str, size: str, first: str = "both") -> list[Node]:
    """The page writes the scene to the store `NAME-data`."""
    data, phase, angle, shown = (f"{name}-{part}" for part in ("data", "phase", "angle", "shown"))
    in_browser(
        "scene.travel",
        *(Output(phase, prop) for prop in ("min", "max", "value")),
        Input(data, "data"),
        State(phase, "value"),
    )
    in_browser(
        "scene.draw",
        Output(graph_id, "figure"),
        Output(angle, "children"),
        Input(data, "data"),
        Input(phase, "value"),
        Input(shown, "value"),
    )
    tools = [phase_slider(name, -10), toggle(shown, {first: _SHOWN[first]} | _SHOWN)]
    help_text = f"Drag to turn, scroll to zoom. See-through shows the contact points in red. {note}"
    return [graph_card(graph_id, title, size=size, wide=True, tools=tools, note=help_text), dcc.Store(id=data)]
