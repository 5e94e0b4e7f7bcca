"""What each error does to the contact and to the wheel's motion."""

from typing import Any

from dash import Input, Output, html

from dashapp.kinds.tolerances.figures.influence import (
    EFFECTS,
    influence_figure,
    kinematic_figure,
    racks_figure,
    spectrum_figure,
)
from dashapp.kinds.tolerances.figures.patches import flank_figure, section_figure
from dashapp.kinds.tolerances.workspace import TOLERANCES
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.sliders import sliders
from dashapp.panels.widgets import graph_card, register_page, table_cards, toggle, validation_link
from engine.novikov import TolerancesDesign, TolerancesResult

register_page(__name__, "/tolerances/errors", "Errors", order=21, kind="tolerances")

_TRAVELS = {
    **dict.fromkeys(("center_distance", "pinion_shift", "wheel_shift"), 250),
    **dict.fromkeys(("pinion_runout", "wheel_runout"), 200),
    "non_parallelism": 100,
    **dict.fromkeys(("skew", "helix", "profile"), 50),
}
layout = html.Div(
    [
        html.Div(sliders(TolerancesDesign, {f"errors.{key}": end for key, end in _TRAVELS.items()}), className="many"),
        results_grid(
            graph_card(
                "patches-flank",
                "The two patches on the pinion's tooth",
                size="strip",
                wide=True,
                note="Each patch is drawn with the whole force. Dotted: at the extremes of the runout.",
            ),
            graph_card("patches-section", "Normal section, as racks"),
            html.Div(id="specimen-table", className="fills"),
            graph_card("influence-ranking", "Errors ranked", tools=[toggle("influence-effect", EFFECTS)]),
            graph_card(
                "racks-compared",
                "Racks compared",
                note=validation_link("All these racks are unverified: recalled, or read back from a table."),
            ),
            graph_card("kinematic-error", "Kinematic (transmission) error of the specimen"),
            graph_card("kinematic-spectrum", "Its spectrum", note="Rigid geometry only. It does not predict noise."),
            html.Div(id="error-tables", className="tiles wide"),
        ),
    ]
)
_FIGURES = {
    "patches-flank": flank_figure,
    "patches-section": section_figure,
    "racks-compared": racks_figure,
    "kinematic-error": kinematic_figure,
    "kinematic-spectrum": spectrum_figure,
}


@draws(
    TOLERANCES,
    [
        *(Output(graph, "figure") for graph in _FIGURES),
        Output("specimen-table", "children"),
        Output("error-tables", "children"),
    ],
)
def draw(view: View[TolerancesResult]) -> list[Any]:
    tables = view.result.named_tables
    return [
        *(build(view.result, view.theme, view.baseline) for build in _FIGURES.values()),
        table_cards(tables["specimen"]),
        table_cards(*map(tables.get, ("influence", "contact", "racks")), wide=True),
    ]


@draws(TOLERANCES, [Output("influence-ranking", "figure")], Input("influence-effect", "value"))
def draw_ranking(view: View[TolerancesResult], effect: str) -> list[Any]:
    return [influence_figure(view.result, effect, view.theme)]
