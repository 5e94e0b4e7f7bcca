"""What the pages with maps over the tooth numbers share."""

from dash import Input, Output

from dashapp.kinds.novikov.figures.surfaces import MapView
from dashapp.panels.page import View
from dashapp.panels.widgets import in_browser
from engine.novikov import NovikovResult

VIEWS = {"map": "Map", "3d": "3D"}


def map_view(view: View[NovikovResult], shown: str, **more: int) -> MapView:
    marks = {"This design": view.result.pair.teeth} | ({"Baseline": view.baseline.pair.teeth} if view.baseline else {})
    return MapView(view.theme, shown == "3d", marks, **more)


def show_maps(store: str, graphs: list[str]) -> None:
    """Draws the figures in a store without moving the cameras. `cells.js` makes their cells clickable."""
    in_browser("cells.draw", [Output(graph, "figure") for graph in graphs], Input(store, "data"))
