"""The pair at a glance: contact pattern, transmission error and contact pressure."""

from dash import Output

from dashapp.figures.theme import Figure
from dashapp.kinds.bevel.figures.baxter import baxter_figure
from dashapp.kinds.bevel.figures.flank import pattern_figure
from dashapp.kinds.bevel.figures.phase import pressure_figure
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.pages.bevel._shared import MODEL
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import graph_card, register_page
from engine.bevel import BevelContact

register_page(__name__, "/bevel/overview", "Overview", order=0, kind="bevel")

_GRAPHS = {
    "overview-pinion": "Contact pattern: pinion",
    "overview-wheel": "Contact pattern: wheel",
    "overview-baxter": "Transmission error",
    "overview-pressure": "Contact pressure",
}
layout = results_grid(*(graph_card(key, title) for key, title in _GRAPHS.items()), two_models=True)


@draws(BEVEL, [Output(key, "figure") for key in _GRAPHS], MODEL)
def draw(view: View[BevelContact], model: str) -> list[Figure]:
    return [
        *(
            pattern_figure(view.result, gear, view.theme, baseline=view.baseline, with_hertz=model == "both")
            for gear in (0, 1)
        ),
        baxter_figure(view.result, view.theme, baseline=view.baseline, with_hertz=model == "both"),
        pressure_figure(view.result, view.theme, view.baseline, model == "both"),
    ]
