"""The frame around every page: navigation, theme, side panel and verdict."""

import dash
import dash_bootstrap_components as dbc
from dash import ALL, Input, Output, State, dcc, html

from dashapp.panels import address, model, status, team_values, toolbar
from dashapp.panels.status import THEME
from dashapp.panels.widgets import Node, attributes, icon, in_browser, only_for
from dashapp.web.mode import DEMO_NOTE, Mode, current_mode
from dashapp.workspaces import WORKSPACES


def layout() -> Node:
    is_demo = current_mode() is Mode.DEMO
    panel = html.Aside([toolbar.layout(), html.Div(id="form")], **attributes(aria_label="Inputs"))
    main = html.Main(
        [html.Div(status.layout(model.switch(), model.job_bars()), className="status"), dash.page_container],
        id="results",
        tabIndex=-1,
    )
    return html.Div(
        [
            *address.stores(),
            dcc.Store(THEME),
            *team_values.stores() * (not is_demo),
            html.Button("Skip to the results", id="skip", className="btn btn-primary visually-hidden-focusable"),
            _header(),
            html.Div(DEMO_NOTE, className="demo-note") if is_demo else None,
            html.Div(id="trouble", role="alert"),
            html.Div([panel, main], id=status.WORKSPACE),
        ],
        className="shell",
    )


def _header() -> Node:
    def links(kind: str | None) -> list[Node]:
        return [
            dcc.Link(page["name"], href=page["path"], id={"page": page["path"]}, className="nav-link")
            for page in dash.page_registry.values()
            if page.get("order") is not None and page.get("kind") == kind
        ]

    kinds = [dbc.DropdownMenuItem(workspace.title, id={"switch": kind}) for kind, workspace in WORKSPACES.items()]
    switcher = dbc.DropdownMenu(kinds, id="kinds", size="sm", toggle_class_name="btn-quiet")
    pages = [*(only_for(kind, "pages", links(kind)) for kind in WORKSPACES), *links(None)]
    leave = html.Button(
        icon("box-arrow-right"), className="btn btn-sm btn-quiet", title="Sign out", **attributes(aria_label="Sign out")
    )
    return html.Header(
        [
            html.Div([html.Span([icon("gear-wide-connected"), " Flankwise"]), switcher], className="brand"),
            html.Nav(pages, className="nav", **attributes(aria_label="Pages")),
            html.Button(
                icon("circle-half"),
                id="switch-theme",
                className="btn btn-sm btn-quiet",
                title="Light or dark theme",
                **attributes(aria_label="Light or dark theme"),
            ),
            html.Form(leave, action="/sign-out", method="post") if current_mode() is Mode.TEAM else None,
        ]
    )


_PATH, _SPEC = Input(address.URL, "pathname"), State(address.SPEC, "data")
in_browser("shell.theme", Output(THEME, "data"), Input("switch-theme", "n_clicks"))
in_browser(
    "shell.links",
    Output({"page": ALL}, "href"),
    Output({"page": ALL}, "className"),
    Output({"switch": ALL}, "href"),
    Output({"only": ALL, "part": ALL}, "hidden"),
    Output("kinds", "label"),
    _PATH,
    Input(address.ENTRIES, "data"),
    Input(address.BASELINE, "data"),
    Input(address.ORIGIN, "data"),
    _SPEC,
)
in_browser("shell.workspace", Output(status.WORKSPACE, "className"), _PATH, Input(status.FRESHNESS, "data"), _SPEC)
