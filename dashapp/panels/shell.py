"""The frame around every page: navigation, theme, side panel and verdict."""

import dash
from dash import ALL, Input, Output, State, dcc, html

from dashapp.panels import address, status, toolbar
from dashapp.panels.form import Fold, form
from dashapp.panels.widgets import Node, attributes, icon, in_browser
from engine.bevel import BevelDesign

THEME = "theme"
_FOLDS = (
    Fold("optimize", "What to aim for", "/bevel/optimize"),
    Fold("optimize.pattern", "The wanted pattern", "/bevel/optimize"),
    Fold("optimize.robust", "Errors that it must survive", "/bevel/optimize"),
    Fold("sensitivity", "Axes of the map", "/bevel/sensitivity"),
    Fold("gears", "Gears"),
    Fold("load", "Load"),
    Fold("crowning", "Crowning"),
    Fold("mounting", "Mounting errors"),
    Fold("outline.pinion", "Pinion outline"),
    Fold("outline.wheel", "Wheel outline"),
    Fold("material.pinion", "Pinion material"),
    Fold("material.wheel", "Wheel material"),
    Fold("lubrication", "Oil"),
)


def layout() -> Node:
    pages = [page for page in dash.page_registry.values() if page.get("order") is not None]
    links = [
        dcc.Link(page["name"], href=page["path"], id={"page": page["path"]}, className="nav-link") for page in pages
    ]
    header = html.Header(
        [
            html.Span([icon("gear-wide-connected"), " Flankwise"], className="brand"),
            html.Nav(links, className="nav", **attributes(aria_label="Pages")),
            html.Button(
                icon("circle-half"),
                id="switch-theme",
                className="btn btn-sm btn-quiet",
                title="Light or dark theme",
                **attributes(aria_label="Light or dark theme"),
            ),
        ]
    )
    panel = html.Aside([toolbar.layout(), *form(BevelDesign, _FOLDS)], **attributes(aria_label="Inputs"))
    main = html.Main([html.Div(status.layout(), className="status"), dash.page_container], id="results", tabIndex=-1)
    return html.Div(
        [
            *address.stores(status.start_design()),
            dcc.Store(id=THEME),
            dcc.Store(id="pages-with-inputs", data=[page["path"] for page in pages if page.get("kind")]),
            html.Button("Skip to the results", id="skip", className="btn btn-primary visually-hidden-focusable"),
            header,
            html.Div([panel, main], id=status.WORKSPACE),
        ],
        className="shell",
    )


def design_inputs(store: str = status.ANALYZED) -> list[Input]:
    """What a page's figures depend on: the links of the design and of the baseline, and the theme."""
    return [Input(store, "data"), Input(address.BASELINE, "data"), Input(THEME, "data")]


in_browser("shell.theme", Output(THEME, "data"), Input("switch-theme", "n_clicks"))
in_browser(
    "shell.links",
    Output({"page": ALL}, "href"),
    Output({"page": ALL}, "className"),
    Input(address.URL, "pathname"),
    Input(address.ENTRIES, "data"),
    Input(address.BASELINE, "data"),
)
in_browser(
    "shell.workspace",
    Output(status.WORKSPACE, "className"),
    Input(address.URL, "pathname"),
    Input(status.FRESHNESS, "data"),
    State("pages-with-inputs", "data"),
)
in_browser("shell.folds", Output({"fold": ALL, "of": ALL}, "className"), Input(address.URL, "pathname"))
