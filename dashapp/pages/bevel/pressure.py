"""Pressure, load share, the size of the contact, root stress, film and sliding against the phase."""

import math
from typing import Any

from dash import Input, Output, State, dcc, html, no_update
from dash.exceptions import PreventUpdate

from dashapp.kinds.bevel.figures import phase
from dashapp.kinds.bevel.figures.elastic import field_figure, root_figure
from dashapp.kinds.bevel.figures.fillet import fillet_figure
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.pages.bevel._shared import MODEL, elastic_cards, final_cards
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.scene import phase_slider
from dashapp.panels.widgets import card, graph_card, in_browser, register_page, table_view, validation_link
from engine.bevel import BevelContact, ElasticResult

register_page(__name__, "/bevel/pressure", "Pressure", order=4, kind="bevel")

_CONTACT = {"curve": phase.pressure_figure, "share": phase.share_figure, "ellipse": phase.ellipse_figure}
_OIL = {"film": phase.film_figure, "sliding": phase.sliding_figure}
_FIELD_NOTE = "The solver's strips or cells, about the band's middle. The width is stretched. Edges get no pressure."
_FILLET_NOTE = "Left: the most over the cycle in each section. Right: the worst section, at the worst phase."
_FILM_NOTE = "Hamrock-Dowson on the Hertz contact: smooth, isothermal, fully flooded."
layout = results_grid(
    graph_card("pressure-curve", "Pressure on one pair of teeth", size="tall", wide=True),
    elastic_cards(
        "pressure-elastic",
        graph_card(
            "pressure-field",
            "Pressure distribution at one phase",
            wide=True,
            tools=[phase_slider("field", 0)],
            note=_FIELD_NOTE,
        ),
        final_cards(
            graph_card(
                "pressure-root", "Root stress", note="The greatest tension anywhere in the loaded tooth's fillet."
            ),
            card("Beside the Hertz model", html.Div(id="elastic-tables")),
            graph_card("pressure-fillet", "Stress along the fillet", wide=True, note=_FILLET_NOTE),
        ),
        dcc.Store(id="field-span"),
    ),
    graph_card("pressure-share", "Load sharing"),
    graph_card("pressure-film", "Oil film", note=validation_link(_FILM_NOTE)),
    graph_card("pressure-ellipse", "Contact ellipse"),
    graph_card("pressure-sliding", "Sliding"),
    card("Contact under load", html.Div(id="pressure-table")),
    card("Materials and oil", html.Div(id="material-table")),
    two_models=True,
)


@draws(
    BEVEL,
    [
        *(Output(f"pressure-{name}", "figure") for name in _CONTACT | _OIL),
        Output("pressure-table", "children"),
        Output("material-table", "children"),
        Output("pressure-elastic", "hidden"),
        Output("pressure-root", "figure"),
        Output("pressure-fillet", "figure"),
        Output("elastic-tables", "children"),
        Output("field-span", "data"),
    ],
    MODEL,
)
def draw(view: View[BevelContact], model: str) -> list[Any]:
    result, theme = view.result, view.theme
    common = [
        *(make(result, theme, view.baseline, model == "both") for make in _CONTACT.values()),
        *(make(result, theme, view.baseline) for make in _OIL.values()),
        table_view(result.pressure_table()),
        table_view(result.pair.material_table()),
    ]
    if not isinstance(result, ElasticResult):
        return [*common, True, *[no_update] * 4]
    places = {"low": 0, "high": -1, "peak": result.loading.peak}
    span = {name: round(math.degrees(result.loading.phases[index]), 1) for name, index in places.items()}
    tables = [table_view(result.comparison_table()), table_view(result.bending_table())]
    return [*common, False, root_figure(result, theme), fillet_figure(result, theme), tables, span]


@draws(BEVEL, [Output("pressure-field", "figure"), Output("field-angle", "children")], Input("field-phase", "value"))
def draw_field(view: View[BevelContact], angle: float) -> list[Any]:
    if not isinstance(view.result, ElasticResult):
        raise PreventUpdate
    return [field_figure(view.result, view.theme, angle), f"{angle:z.1f}"]


in_browser(
    "field.travel",
    *(Output("field-phase", prop) for prop in ("min", "max", "value")),
    Input("field-span", "data"),
    State("field-phase", "value"),
    State("field-phase", "min"),
)
