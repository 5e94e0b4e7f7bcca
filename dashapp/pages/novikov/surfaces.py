"""Both gearings over every pair of tooth numbers."""

from typing import Any

from dash import Input, Output, dcc, html

from dashapp.kinds.novikov.figures.surfaces import capacity_figures, ratio_figure, series_figure
from dashapp.kinds.novikov.surfaces import surfaces_of
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.pages.novikov._maps import VIEWS, map_view, show_maps
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import graph_card, register_page, toggle
from engine.novikov import NovikovResult

register_page(__name__, "/novikov/surfaces", "Surfaces", order=11, kind="novikov")

_QUANTITIES = {"limiting": "Limiting", "contact": "Contact", "bending": "Bending", "form": "Form factor"}
_GRAPHS = {
    "surface-novikov": "Novikov",
    "surface-involute": "Involute, with the best profile shifts",
    "surface-ratio": "Novikov over involute",
    "surface-series": "Novikov series",
}
_NOTES = {
    "surface-ratio": "Blue where Novikov is stronger. A flag's mark stands for 10 × 10 cells; hover for each.",
    "surface-series": "Light: bending limits. Medium: contact limits. Heavy: bending could take over twice as much.",
}
_bar = html.Div(
    [
        toggle("surface-quantity", _QUANTITIES),
        toggle("surface-view", VIEWS),
        html.Span("Click a cell to open that pair. Gray cells have no value: hover for the reason.", className="note"),
    ],
    className="tools wide",
)
layout = results_grid(
    _bar,
    *(graph_card(key, title, size="map", note=_NOTES.get(key)) for key, title in _GRAPHS.items()),
    dcc.Store(id="surface-figures"),
)


@draws(NOVIKOV, [Output("surface-figures", "data")], Input("surface-quantity", "value"), Input("surface-view", "value"))
def draw(view: View[NovikovResult], quantity: str, shown: str) -> list[Any]:
    surfaces, look = surfaces_of(view.result.design), map_view(view, shown)
    ratio = ratio_figure(surfaces, "bending" if quantity == "form" else quantity, look)
    return [[*capacity_figures(surfaces, quantity, look), ratio, series_figure(surfaces, look)]]


show_maps("surface-figures", list(_GRAPHS))
