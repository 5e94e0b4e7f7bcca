"""The frame around every page: navigation, theme, side panel and verdict."""

from typing import Any

import dash
from dash import ALL, Input, Output, State, dcc, html

from dashapp.files.spreadsheets import FORMULA_START
from dashapp.kinds import WORKSPACES
from dashapp.panels import address, model, status, team_values, toolbar, upgrade
from dashapp.panels.status import THEME
from dashapp.panels.widgets import Node, attributes, icon, in_browser, only_for
from dashapp.web.mode import DEMO_NOTE, Mode, current_mode


def layout() -> Node:
    is_demo = current_mode() is Mode.DEMO
    panel = html.Aside([toolbar.layout(), upgrade.layout(), html.Div(id="form")], **attributes(aria_label="Inputs"))
    main = html.Main(
        [html.Div(status.layout(model.switches(), model.job_bars()), className="status"), dash.page_container],
        id="results",
        tabIndex=-1,
    )
    pages = [only_for(kind, "pages", _page_links(kind)) for kind in WORKSPACES]
    tabs = html.Nav(pages, className="nav pages", **attributes(aria_label="Pages"))
    return html.Div(
        [
            *address.stores(),
            dcc.Store(THEME),
            *team_values.stores() * (not is_demo),
            html.Button("Skip to the results", id="skip", className="btn btn-primary visually-hidden-focusable"),
            _header(),
            html.Div(DEMO_NOTE, className="demo-note") if is_demo else None,
            html.Div(id="trouble", role="alert"),
            html.Div([panel, html.Div([tabs, main], className="pane")], id=status.WORKSPACE),
        ],
        className="shell",
        **attributes(data_formula_start=FORMULA_START),
    )


def _page_links(kind: str | None) -> list[Node]:
    return [
        dcc.Link(page["name"], href=page["path"], id={"page": page["path"]}, className="nav-link")
        for page in dash.page_registry.values()
        if page.get("order") is not None and page.get("kind") == kind
    ]


def _icon_button(symbol: str, words: str, **more: Any) -> Node:
    return html.Button(
        icon(symbol), className="btn btn-sm btn-quiet", title=words, **attributes(aria_label=words), **more
    )


def _header() -> Node:
    kinds = [
        dcc.Link(own.title, href="/", id={"switch": kind}, className="nav-link") for kind, own in WORKSPACES.items()
    ]
    leave = html.Form(_icon_button("box-arrow-right", "Sign out"), action="/sign-out", method="post")
    return html.Header(
        [
            dcc.Link([icon("gear-wide-connected"), " Flankwise"], href="/", className="brand"),
            html.Nav(kinds, className="nav kinds", **attributes(aria_label="Kinds of gear")),
            html.Nav(_page_links(None), className="nav", **attributes(aria_label="For all kinds")),
            _icon_button("circle-half", "Light or dark theme", id="switch-theme"),
            leave if current_mode() is Mode.TEAM else None,
        ]
    )


_PATH, _SPEC = Input(address.URL, "pathname"), State(address.SPEC, "data")
in_browser("shell.theme", Output(THEME, "data"), Input("switch-theme", "n_clicks"))
in_browser(
    "shell.links",
    Output({"page": ALL}, "href"),
    Output({"page": ALL}, "className"),
    Output({"switch": ALL}, "href"),
    Output({"switch": ALL}, "className"),
    Output({"only": ALL, "part": ALL}, "hidden"),
    _PATH,
    Input(address.ENTRIES, "data"),
    Input(address.BASELINE, "data"),
    Input(address.ORIGIN, "data"),
    _SPEC,
)
in_browser("shell.workspace", Output(status.WORKSPACE, "className"), _PATH, Input(status.FRESHNESS, "data"), _SPEC)
