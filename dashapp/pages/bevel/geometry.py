"""The drawing table, and both outlines in mesh. It stays current even when the contact is refused."""

from typing import Any

from dash import Input, Output, State, html
from dash.exceptions import PreventUpdate

from dashapp.figures.theme import theme_named
from dashapp.kinds.bevel.figures.outlines import mesh_figure, section_figure
from dashapp.kinds.bevel.workspace import BEVEL
from dashapp.pages.bevel._shared import pair_of
from dashapp.panels.address import EDIT
from dashapp.panels.page import link_of_kind
from dashapp.panels.status import DRAWN, design_inputs
from dashapp.panels.widgets import card, graph_card, on_server, register_page, table_view
from dashapp.results import result_or_none

register_page(__name__, "/bevel/geometry", "Geometry", order=1, kind="bevel")

layout = html.Div(
    [
        graph_card("geometry-section", "Axial section", size="tall"),
        graph_card(
            "geometry-mesh",
            "Outlines in mesh",
            size="tall",
            tools=[
                html.Button(
                    id="use-shift",
                    className="btn btn-sm btn-quiet",
                    title="Gives both roots the same specific sliding, as far as the tips stay thick enough",
                )
            ],
        ),
        html.Div(id="drawing-tables", className="columns wide"),
    ],
    className="tiles needs-geometry",
)


@on_server(
    Output("geometry-section", "figure"),
    Output("geometry-mesh", "figure"),
    Output("drawing-tables", "children"),
    Output("use-shift", "children"),
    *design_inputs(DRAWN),
)
def draw(link: str | None, baseline_link: str | None, theme_name: str | None) -> tuple[Any, ...]:
    pair, baseline, theme = (
        pair_of(link_of_kind(link, "bevel")),
        result_or_none(baseline_link, BEVEL),
        theme_named(theme_name),
    )
    before = baseline.geometry if baseline else None
    return (
        section_figure(pair, theme, before),
        mesh_figure(pair.geometry, theme, before),
        [card(table.title, table_view(table)) for table in pair.tables()],
        f"Use shift {pair.drawing()['recommended_profile_shift']:g}",
    )


@on_server(
    Output(EDIT, "data", allow_duplicate=True),
    Input("use-shift", "n_clicks"),
    State(DRAWN, "data"),
    prevent_initial_call=True,
)
def use_recommended_shift(clicks: int | None, link: str) -> dict[str, Any]:
    if not clicks:
        raise PreventUpdate
    return {"change": {"gears.profile_shift": f"{pair_of(link).drawing()['recommended_profile_shift']:g}"}}
