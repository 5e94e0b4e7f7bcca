"""The contact pattern on both gears, and the ease-off behind it."""

from typing import Any

from dash import Input, Output, html

from dashapp.kinds.bevel.figures.flank import ease_off_figure, pattern_figure
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.pages.bevel._shared import MODEL
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.sliders import sliders
from dashapp.panels.widgets import card, graph_card, register_page, table_view, toggle
from engine.bevel import BevelContact, BevelDesign

register_page(__name__, "/bevel/contact", "Contact patch", order=2, kind="bevel")

_TRAVELS = {
    "mounting.pinion_axial": 0.5,
    "mounting.wheel_axial": 0.5,
    "mounting.axis_offset": 0.2,
    "mounting.shaft_angle_error": 0.5,
}
layout = html.Div(
    [
        sliders(BevelDesign, _TRAVELS),
        results_grid(
            graph_card(
                "contact-pinion",
                "Pinion",
                size="flank",
                tools=[toggle("contact-state", {"load": "Loaded", "unloaded": "Unloaded (marking compound)"})],
                note="Margins are in mm. The line is the path, and the ring the peak.",
            ),
            graph_card(
                "contact-wheel",
                "Wheel",
                size="flank",
                note="Gray is the active flank; the root margin counts to its lower end.",
            ),
            graph_card(
                "contact-ease-off",
                "Ease-off on the wheel",
                size="flank",
                note="Each point's deviation from the conjugate flank, through crowning and mounting errors.",
            ),
            card("Margins of the pattern", html.Div(id="margin-table")),
            two_models=True,
        ),
    ]
)


@draws(
    BEVEL,
    [
        Output("contact-pinion", "figure"),
        Output("contact-wheel", "figure"),
        Output("contact-ease-off", "figure"),
        Output("margin-table", "children"),
    ],
    Input("contact-state", "value"),
    MODEL,
)
def draw(view: View[BevelContact], state: str, model: str) -> list[Any]:
    result, theme = view.result, view.theme
    return [
        *(
            pattern_figure(
                result, gear, theme, unloaded=state == "unloaded", baseline=view.baseline, with_hertz=model == "both"
            )
            for gear in (0, 1)
        ),
        ease_off_figure(result, theme),
        table_view(result.margin_table()),
    ]
