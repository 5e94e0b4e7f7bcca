"""Pressure, load share, ellipse, film and sliding against the phase."""

from typing import Any

from dash import Output, html

from dashapp.figures import phase
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import card, graph_card, register_page, table_view, validation_link
from engine.bevel import BevelResult

register_page(__name__, "/bevel/pressure", "Pressure", order=4, kind="bevel")

_FIGURES = {
    "pressure-curve": phase.pressure_figure,
    "pressure-share": phase.share_figure,
    "pressure-film": phase.film_figure,
    "pressure-ellipse": phase.ellipse_figure,
    "pressure-sliding": phase.sliding_figure,
}
layout = results_grid(
    graph_card("pressure-curve", "Pressure on one pair of teeth", size="tall", wide=True),
    graph_card("pressure-share", "Force share"),
    graph_card("pressure-film", "Oil film", note=validation_link("Hamrock-Dowson: smooth, isothermal, fully flooded.")),
    graph_card("pressure-ellipse", "Contact ellipse"),
    graph_card("pressure-sliding", "Sliding"),
    card("Contact under load", html.Div(id="pressure-table")),
    card("Materials and oil", html.Div(id="material-table")),
)


@draws(
    "bevel",
    [
        *(Output(key, "figure") for key in _FIGURES),
        Output("pressure-table", "children"),
        Output("material-table", "children"),
    ],
)
def draw(view: View[BevelResult]) -> list[Any]:
    return [
        *(make(view.result, view.theme, view.baseline) for make in _FIGURES.values()),
        table_view(view.result.pressure_table()),
        table_view(view.result.material_table()),
    ]
