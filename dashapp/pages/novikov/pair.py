"""One Novikov pair: its teeth, root stress, capacity beside the involute's, sizes and oil film."""

from typing import Any

from dash import Input, Output, State, dcc, html

from dashapp.figures.theme import Theme
from dashapp.files.workbooks import table_sheets
from dashapp.kinds.novikov.figures.gear_sets import mass_figure
from dashapp.kinds.novikov.figures.pair import film_figure, outlines_figure, root_check_figure, root_figure
from dashapp.kinds.novikov.figures.scene import novikov_scene
from dashapp.kinds.novikov.jobs import ROOT_CHECK
from dashapp.kinds.novikov.workspace import NOVIKOV
from dashapp.pages.novikov._shared import depth_note
from dashapp.panels.job import JobPanel
from dashapp.panels.page import View, draws, results_grid
from dashapp.panels.scene import scene_card
from dashapp.panels.status import ANALYZED
from dashapp.panels.toolbar import sent_file
from dashapp.panels.widgets import (
    card,
    download_button,
    graph_card,
    on_server,
    register_page,
    table_cards,
    table_view,
    toggle,
)
from dashapp.results import design_of, result_of
from engine.novikov import NovikovResult, RootCheck
from engine.novikov.capacity.design import GEARINGS
from engine.novikov.capacity.scene import MOST_PITCHES

register_page(__name__, "/novikov/pair", "Pair", order=10, kind="novikov")

_check = JobPanel(ROOT_CHECK, "Run the check")
_download = download_button("download-tables", "All tables")
layout = results_grid(
    graph_card("novikov-outlines", "Teeth in mesh", tools=[toggle("outline-gearing", GEARINGS)]),
    graph_card("novikov-root", "Stress along the Novikov root"),
    card(
        "Capacity: torque for each unit of volume, t = q·γ/ν", html.Div(id="capacity-table"), tools=_download, wide=True
    ),
    html.Div(id="contact-tables", className="tiles wide"),
    html.Div(id="sizing-tables", className="tiles wide"),
    *scene_card("helical", "helical-3d", "The sized pair", f"At most {MOST_PITCHES} axial pitches are drawn.", "tall"),
    graph_card(
        "novikov-film",
        "Oil film",
        note="Rigid teeth and constant viscosity. For information: it does not enter the capacity.",
    ),
    graph_card(
        "root-check",
        "Root stress by finite elements",
        frame=lambda plot, note: html.Div([_check.around(plot), note]),
        note="Three teeth in plane strain. They read above the broken sections; the capacity allows for that.",
    ),
    graph_card("compare-range", "Mass of the sets that just carry the torque", note="Computed, with equal teeth."),
    html.Div(id="detail-tables", className="columns wide"),
    dcc.Download(id="tables-file"),
    depth_note("pair"),
)


@draws(NOVIKOV, [Output("novikov-outlines", "figure")], Input("outline-gearing", "value"))
def draw_outlines(view: View[NovikovResult], gearing: str) -> list[Any]:
    return [outlines_figure(view.result, gearing, view.theme, view.baseline)]


@draws(
    NOVIKOV,
    [
        *(Output(graph, "figure") for graph in ("novikov-root", "novikov-film", "compare-range")),
        Output("helical-data", "data"),
        *(
            Output(place, "children")
            for place in ("capacity-table", "contact-tables", "sizing-tables", "detail-tables")
        ),
    ],
)
def draw(view: View[NovikovResult]) -> list[Any]:
    tables = dict(view.result.named_tables)
    return [
        root_figure(view.result, view.theme, view.baseline),
        film_figure(view.result, view.theme, view.baseline),
        mass_figure(view.result.comparison, view.theme),
        novikov_scene(view.result, view.theme),
        table_view(tables.pop("capacity")),
        table_cards(tables.pop("computed", None), tables.pop("contact")),
        table_cards(tables.pop("standard"), tables.pop("adjusted"), wide=True),
        table_cards(*tables.values()),
    ]


@_check.draws([Output("root-check", "figure")])
def draw_check(check: RootCheck, theme: Theme) -> list[Any]:
    return [root_check_figure(check, theme)]


@on_server(
    Output("tables-file", "data"),
    Input("download-tables", "n_clicks"),
    State(ANALYZED, "data"),
    prevent_initial_call=True,
)
def download_tables(_clicks: int, link: str) -> Any:
    design = design_of(link)
    return sent_file(table_sheets(design, result_of(link, NOVIKOV)).content(".xlsx"), design.name, ".xlsx")
