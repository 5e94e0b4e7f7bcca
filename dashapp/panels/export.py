"""The Export page of a kind of gear: a part in 3D, and the buttons for its files."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import Input, Output, dcc, html

from dashapp.figures.solid import solids_figure
from dashapp.figures.theme import Theme, message_figure, theme_named
from dashapp.jobs.catalog import MESH_SIZES, REPORTS, SOLIDS
from dashapp.panels.job import JobPanel, file_button
from dashapp.panels.page import link_of_kind
from dashapp.panels.status import DRAWN, THEME
from dashapp.panels.widgets import Node, banner, card, graph_card, in_browser, on_server, table_view
from dashapp.results import design_of
from dashapp.workspace import Workspace
from engine import DesignError
from engine.designs.kinds import solid_part
from engine.results.tables import Table
from engine.solids.preview import preview_meshes

_FORMATS = {".stl": "STL", ".step": "STEP", ".obj": "OBJ", ".3mf": "3MF", ".glb": "GLB", ".csv": "Flank grid, CSV"}
_ABOUT_SOLIDS = "In mm; GLB is in meters, with +Y up. The tolerance and the bores are in the side panel."
_ABOUT_REPORT = "Inputs, sizes, verdicts, plots and the model's limits, to attach to a drawing."


def export_page(workspace: Workspace[Any]) -> Node:
    kind = workspace.kind.name
    part, suffix, data, graph, facts = (f"{kind}-{name}" for name in ("part", "format", "solid", "preview", "facts"))

    @on_server(
        Output(data, "data"),
        Output(facts, "children"),
        Input(DRAWN, "data"),
        Input(THEME, "data"),
        Input(part, "value"),
    )
    def draw(link: str | None, theme_name: str | None, name: str) -> tuple[Any, Any]:
        design, theme = design_of(link_of_kind(link, kind)), theme_named(theme_name)
        try:
            solid, _ = solid_part(design, name)
        except DesignError as error:
            return message_figure(theme, "This part cannot be made."), banner("danger", str(error))
        notes = [banner(finding.level, finding.text) for finding in solid.findings]
        try:
            picture = solids_figure(preview_meshes(solid), theme, workspace.is_seen_from_below(name))
        except DesignError as error:
            picture = message_figure(theme, error.problems[0].text)
        return picture | {"view": name}, notes

    sizing = JobPanel(MESH_SIZES[kind], options=[Input(part, "value")])

    @sizing.draws([Output(sizing.id("table"), "children")])
    def draw_size(tables: list[Table], _theme: Theme) -> list[Node]:
        return [list(map(table_view, tables))]

    in_browser("camera.draw", Output(graph, "figure"), Input(data, "data"))
    choices = [_select(part, "Part", dict(workspace.kind.parts)), _select(suffix, "Format", _FORMATS)]
    make = file_button(SOLIDS[kind], "Make and download", [Input(part, "value"), Input(suffix, "value")])
    cards = [
        card("Report", file_button(REPORTS[kind], "PDF report"), html.P(_ABOUT_REPORT, className="note")),
        card(
            "Solid",
            *choices,
            make,
            html.P(_ABOUT_SOLIDS, className="note mb-2"),
            html.Div(sizing.around(html.Div(id=sizing.id("table"))), className="mesh-size"),
            html.Div(id=facts),
        ),
    ]
    preview = graph_card(graph, "Preview", size="full", note="Drawn coarsely. The file has the tolerance that you set.")
    return html.Div(
        [html.Div(cards, className="stack"), preview, dcc.Store(id=data)], className="tiles export needs-geometry"
    )


def _select(select_id: str, label: str, options: dict[str, str]) -> Node:
    choices = [{"label": text, "value": value} for value, text in options.items()]
    box = dbc.Select(
        choices, next(iter(options)), id=select_id, size="sm", persistence=True, persistence_type="session"
    )
    return html.Label([html.Span(label), box], className="choice")
