"""The Baxter curve, without load and under load."""

from typing import Any

from dash import Input, Output, html

from dashapp.figures.baxter import baxter_figure
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import card, graph_card, register_page, table_view, toggle, validation_link
from engine.bevel import BevelResult
from engine.bevel.transmission import LAG_UNITS

register_page(__name__, "/bevel/baxter", "Baxter curve", order=3, kind="bevel")

layout = results_grid(
    graph_card(
        "baxter-curve",
        "Lag of the wheel",
        size="tall",
        wide=True,
        tools=[toggle("baxter-unit", {unit: unit for unit in LAG_UNITS})],
    ),
    card("Transmission error", html.Div(id="transmission-table")),
    card(
        "How to read it",
        html.P(
            "Each curve is one pair of teeth. Without load the wheel follows the highest one, and passes to the next "
            "where they cross. The depth of that crossing is the amplitude: less runs more quietly."
        ),
        html.P(
            "Under load the contacts yield, so the wheel lags more and two pairs share the handover. "
            "Lengths in µm count along the wheel's mean pitch circle."
        ),
        validation_link("The loaded curve leaves out tooth bending."),
    ),
)


@draws(
    "bevel", [Output("baxter-curve", "figure"), Output("transmission-table", "children")], Input("baxter-unit", "value")
)
def draw(view: View[BevelResult], unit: str) -> list[Any]:
    return [baxter_figure(view.result, view.theme, unit, view.baseline), table_view(view.result.transmission_table())]
