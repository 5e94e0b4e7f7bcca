"""The Baxter curve, without load and under load."""

from typing import Any

from dash import Input, Output, html, no_update

from dashapp.kinds.bevel.figures.baxter import baxter_figure
from dashapp.kinds.bevel.figures.elastic import harmonics_figure, stiffness_figure, torque_figure
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.pages.bevel._shared import MODEL, elastic_cards
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import card, graph_card, register_page, table_view, toggle, validation_link
from engine.bevel import BevelContact, ElasticResult
from engine.bevel.hertz.transmission import LAG_UNITS

register_page(__name__, "/bevel/baxter", "Baxter curve", order=3, kind="bevel")

_STIFFNESS_NOTE = "Along the line of action. The tangent one is for vibration; the secant is force over deflection."
layout = results_grid(
    graph_card(
        "baxter-curve",
        "Transmission error (TE)",
        size="tall",
        wide=True,
        tools=[toggle("baxter-unit", {unit: unit for unit in LAG_UNITS})],
    ),
    elastic_cards(
        "baxter-elastic",
        graph_card(
            "baxter-torque",
            "Loaded transmission error against torque",
            note="At the other torques, peak to peak can read up to a tenth low.",
        ),
        graph_card("baxter-harmonics", "Its harmonics at this torque"),
        graph_card("baxter-stiffness", "Mesh stiffness", wide=True, note=_STIFFNESS_NOTE),
    ),
    card("Amplitudes and backlash", html.Div(id="transmission-table")),
    card(
        "How to read it",
        html.P(
            "Each curve is one pair of teeth. Without load the wheel follows the highest one, and passes to the next "
            "where they cross. The depth of that crossing is the amplitude: less runs more quietly."
        ),
        html.P(
            "Under load the teeth deflect, so the wheel lags more and two pairs carry at the transfer point. "
            "Lengths in µm count along the wheel's mean pitch circle."
        ),
        validation_link(
            "Only the elastic model has tooth bending. Shafts and bearings give only as much as you enter."
        ),
    ),
    two_models=True,
)


@draws(
    BEVEL,
    [
        Output("baxter-curve", "figure"),
        Output("transmission-table", "children"),
        Output("baxter-elastic", "hidden"),
        *(Output(f"baxter-{name}", "figure") for name in ("torque", "harmonics", "stiffness")),
    ],
    Input("baxter-unit", "value"),
    MODEL,
)
def draw(view: View[BevelContact], unit: str, model: str) -> list[Any]:
    result, theme = view.result, view.theme
    common = baxter_figure(result, theme, unit, view.baseline, model == "both"), table_view(result.transmission_table())
    if not isinstance(result, ElasticResult):
        return [*common, True, *[no_update] * 3]
    by_order = torque_figure(result, theme, unit), harmonics_figure(result, theme, unit)
    return [*common, False, *by_order, stiffness_figure(result, theme)]
