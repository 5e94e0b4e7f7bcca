"""Peak pressure over two inputs, with the border of edge contact."""

from typing import Any

from dash import Output, html

from dashapp.figures.theme import Theme
from dashapp.kinds.bevel.figures.search import sensitivity_figure
from dashapp.kinds.bevel.jobs import SENSITIVITY
from dashapp.panels.job import JobPanel
from dashapp.panels.widgets import banner, graph_card, register_page
from engine.bevel import SensitivityMap

register_page(__name__, "/bevel/sensitivity", "Sensitivity", order=7, kind="bevel")

_map = JobPanel(SENSITIVITY)
_card = graph_card(
    "sensitivity-map",
    "Sensitivity of the peak pressure",
    size="tall",
    note=[
        html.Span(id="sensitivity-model"),
        "Past the red line an edge carries, and the pressure is a lower bound. Blank cells are beyond the model.",
    ],
)
layout = html.Div(
    _map.around(html.Div(id="sensitivity-verdict"), _card),
    className="needs-geometry",
)


@_map.draws(
    [
        Output("sensitivity-map", "figure"),
        Output("sensitivity-verdict", "children"),
        Output("sensitivity-model", "children"),
    ]
)
def draw(found: SensitivityMap, theme: Theme) -> list[Any]:
    of_blank = all(axis.key.startswith("gears.") for axis in (found.x, found.y))
    model = f"{found.model.capitalize()} model" + ", as for any two inputs of the blank" * of_blank
    return [sensitivity_figure(found, theme), banner(found.verdict.level, found.verdict.text), f"{model}. "]
