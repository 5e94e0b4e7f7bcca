"""Arched Novikov teeth in mesh: where they touch, and how hard."""

from typing import Any

from dash import Input, Output, html

from dashapp.kinds.arched.figures import (
    PATH_VIEWS,
    arched_scene,
    count_figure,
    deviation_figure,
    path_figure,
    section_figure,
    traces_figure,
)
from dashapp.kinds.arched.workspace import ARCHED
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.scene import scene_card
from dashapp.panels.widgets import graph_card, register_page, table_cards, toggle
from engine.novikov.arched import ArchedResult

register_page(__name__, "/arched/teeth", "Teeth in mesh", order=30, kind="arched")

layout = results_grid(
    graph_card(
        "arched-path",
        "Path",
        tools=[toggle("path-view", PATH_VIEWS)],
        note="Shaded: the ellipse reaches the apex or the end of the face.",
    ),
    graph_card(
        "arched-traces",
        "Traces",
        tools=[toggle("trace-view", {"shape": "Shape", "angle": "Helix angle"})],
        note="All rise equally far. The design's own is bold.",
    ),
    *scene_card("arch", "arched-3d", "The pair in mesh", "", "tall", first="glass"),
    graph_card("arched-count", "Number of contact points"),
    graph_card("arched-section", "Section at mid-face"),
    html.Div(id="arched-wide-tables", className="tiles wide"),
    graph_card(
        "arched-deviation",
        "The paper's surface, against the rolled one",
        note="The paper's is not conjugate. It is shown for comparison, and never exported.",
    ),
    html.Div(id="arched-limits", className="stack"),
    html.Div(id="arched-tables", className="tiles wide"),
)


@draws(ARCHED, [Output("arched-path", "figure")], Input("path-view", "value"))
def draw_path(view: View[ArchedResult], shown: str) -> list[Any]:
    return [path_figure(view.result, shown, view.theme, view.baseline)]


@draws(ARCHED, [Output("arched-traces", "figure")], Input("trace-view", "value"))
def draw_traces(view: View[ArchedResult], shown: str) -> list[Any]:
    return [traces_figure(view.result, shown, view.theme, view.baseline)]


@draws(
    ARCHED,
    [
        Output("arch-data", "data"),
        *(Output(f"arched-{name}", "figure") for name in ("count", "section", "deviation")),
        *(Output(f"arched-{name}", "children") for name in ("wide-tables", "limits", "tables")),
    ],
)
def draw(view: View[ArchedResult]) -> list[Any]:
    result, theme = view.result, view.theme
    tables = result.named_tables
    return [
        arched_scene(result, theme),
        count_figure(result, theme, view.baseline),
        section_figure(result, theme),
        deviation_figure(result, theme),
        table_cards(*(tables[name] for name in ("traces", "contacts") if name in tables), wide=True),
        table_cards(tables["paper"], tables["limits"]),
        table_cards(tables["sizes"], tables["rack"]),
    ]
