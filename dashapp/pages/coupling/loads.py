"""A gear coupling under load, and its three flanks compared."""

from typing import Any

from dash import Input, Output, dcc, html

from dashapp.figures.theme import Theme, message_figure
from dashapp.kinds.coupling.figures import (
    CIRCUMFERENCE_VIEWS,
    PATTERN_VIEWS,
    comparison_figure,
    contact_lines_figure,
    coupling_scene,
    deviation_figure,
    pattern_figure,
    polar_figure,
)
from dashapp.kinds.coupling.jobs import FLANK_COMPARISON
from dashapp.kinds.coupling.workspace import COUPLING
from dashapp.panels.job import JobPanel
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.widgets import banner, graph_card, in_browser, register_page, table_cards, table_view, toggle
from engine import DesignError
from engine.coupling import CouplingResult, FlankComparison
from engine.coupling.flank_choice import choice_table, choice_verdict

register_page(__name__, "/coupling/loads", "Hub and sleeve", order=40, kind="coupling")

_COMPARED = {
    "max_pressure": (
        "Pressure",
        "The envelope gains at its design angle. Below it the ridge carries, above it the ends.",
    ),
    "load_factor": ("Load sharing", "It is not the best at sharing: a tight crown can do better."),
    "backlash": ("Backlash needed", "It has no angular margin: past the design angle it jams at once."),
}
_comparison = JobPanel(FLANK_COMPARISON)
_PLOTS = [graph_card(f"compared-{key}", title, note=note) for key, (title, note) in _COMPARED.items()]
layout = results_grid(
    html.Div(
        _comparison.around(html.Div(id="flank-choice"), html.Div(_PLOTS, className="tiles thirds")), className="wide"
    ),
    graph_card(
        "coupling-polar", "Load sharing by tooth", size="flank", tools=[toggle("round-view", CIRCUMFERENCE_VIEWS)]
    ),
    graph_card("coupling-3d", "Hub and sleeve, a quarter cut away", size="flank"),
    graph_card(
        "coupling-pattern", "Pressure", tools=[toggle("pattern-view", PATTERN_VIEWS)], note="Heights are stretched."
    ),
    graph_card(
        "coupling-lines", "Contact lines of the envelope", note="One for each tooth that touches, at the design angle."
    ),
    graph_card(
        "coupling-deviation",
        "Against the envelope",
        tools=[toggle("deviation-flank", {"paper": "Paper's", "crown": "Crown"})],
        note="Red is metal that the sleeve runs into. Only the envelope has exact line contact.",
    ),
    html.Div(id="coupling-load", className="fills"),
    html.Div(id="coupling-tables", className="tiles wide"),
    dcc.Store(id="coupling-scene"),
)
in_browser("camera.draw", Output("coupling-3d", "figure"), Input("coupling-scene", "data"))


@draws(COUPLING, [Output("coupling-polar", "figure")], Input("round-view", "value"))
def draw_polar(view: View[CouplingResult], shown: str) -> list[Any]:
    return [polar_figure(view.result, shown, view.theme, view.baseline)]


@draws(
    COUPLING,
    [
        *(Output(f"coupling-{name}", "figure") for name in ("pattern", "lines", "deviation")),
        Output("coupling-load", "children"),
        Output("coupling-tables", "children"),
    ],
    Input("pattern-view", "value"),
    Input("deviation-flank", "value"),
)
def draw(view: View[CouplingResult], pattern: str, flank: str) -> list[Any]:
    result, theme = view.result, view.theme
    tables = result.named_tables
    return [
        pattern_figure(result, pattern, theme),
        contact_lines_figure(result, theme),
        deviation_figure(result, flank, theme),
        table_cards(tables["load"]),
        table_cards(tables["sections"], tables["sizes"], wide=True),
    ]


@draws(COUPLING, [Output("coupling-scene", "data")])
def draw_solids(view: View[CouplingResult]) -> list[Any]:
    try:
        return [coupling_scene(view.result, view.theme)]
    except DesignError as error:
        return [message_figure(view.theme, error.problems[0].text.replace(". ", ".<br>"))]


@_comparison.draws([Output(f"compared-{key}", "figure") for key in _COMPARED] + [Output("flank-choice", "children")])
def draw_comparison(comparison: FlankComparison, theme: Theme) -> list[Any]:
    verdict, table = choice_verdict(comparison), choice_table(comparison)
    figures = html.Div([html.B(table.title), table_view(table)], className="tile")
    choice = html.Div([banner(verdict.level, verdict.text), figures], className="tiles choice-row")
    return [*(comparison_figure(comparison, key, theme) for key in _COMPARED), choice]
