"""Whole designs in and out: examples, files, the link and the baseline."""

import base64
import binascii
from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, Input, Output, State, ctx, dcc, html, no_update

from dashapp.files.names import file_name
from dashapp.kinds import WORKSPACES
from dashapp.panels import saving
from dashapp.panels.address import BASELINE, EDIT
from dashapp.panels.status import ANALYZED, DRAWN, FRESHNESS
from dashapp.panels.widgets import Node, icon, in_browser, on_server, only_for, validation_link
from dashapp.results import design_of
from dashapp.web.mode import Mode, current_mode
from engine import DesignError, dump_design, example_designs
from engine.designs.entries import to_entries, to_typed_entries
from engine.designs.examples import upgraded_example
from engine.designs.files import MAX_FILE_BYTES, parse_design

_BUTTON = "btn btn-sm btn-quiet"


def _examples(kind: str) -> Node:
    own = {key: design for key, design in example_designs().items() if design.kind == kind}
    items = [dbc.DropdownMenuItem(design.name, id={"example": key}) for key, design in own.items()]
    caveat = html.Div(validation_link(WORKSPACES[kind].about_examples), className="note px-3")
    return only_for(kind, "examples", [*items, caveat])


def layout() -> Node:
    examples = [_examples(kind) for kind in WORKSPACES]
    buttons = [
        dbc.DropdownMenu(examples, label="Examples", id="examples", size="sm", toggle_class_name="btn-quiet"),
        dcc.Upload(html.Button([icon("folder2-open"), " Open"], className=_BUTTON, tabIndex=-1), id="open-design"),
        html.Button([icon("download"), " Download"], id="download-design", className=f"{_BUTTON} sends-file"),
        html.Button([icon("link-45deg"), " Copy link"], id="copy-link", className=_BUTTON),
        html.Button([icon("pin-angle"), " Pin baseline"], id="pin", className=f"{_BUTTON} needs-verdict"),
        html.Button([icon("x-lg"), " Unpin"], id="unpin", className=_BUTTON, disabled=True),
    ]
    has_library = current_mode() is not Mode.DEMO
    return html.Div(
        [
            html.Div(buttons + saving.buttons() * has_library, className="toolbar"),
            saving.notice() if has_library else None,
            dbc.Alert(id="file-problem", color="danger", dismissable=True, is_open=False),
            dcc.Store(id="opened-file"),
            dcc.Store(id="largest-file", data=MAX_FILE_BYTES),
            dcc.Download(id="design-file"),
        ]
    )


def sent_file(content: bytes, name: str, suffix: str) -> dict[str, Any]:
    """For a `dcc.Download`."""
    return {"content": base64.b64encode(content).decode(), "base64": True, "filename": file_name(name, suffix)}


@on_server(
    Output(EDIT, "data", allow_duplicate=True),
    Output("file-problem", "children"),
    Output("file-problem", "is_open"),
    Input("opened-file", "data"),
    Input({"example": ALL}, "n_clicks"),
    prevent_initial_call=True,
)
def open_design(file: dict[str, str], _clicks: list[int]) -> tuple[Any, Any, bool]:
    if ctx.triggered_id != "opened-file":
        design = example_designs()[name := ctx.triggered_id["example"]]
        design = upgraded_example(name) if WORKSPACES[design.kind].upgrades_examples else design
        return {"replace": to_entries(design)}, no_update, False
    try:
        design = parse_design(base64.b64decode(file["base64"]))
    except (DesignError, binascii.Error) as error:
        lines = [html.Div(line) for line in str(error).splitlines()]
        return no_update, [html.B(f"{file['name']} was not opened."), *lines], True
    return {"replace": to_typed_entries(design)}, no_update, False


@on_server(
    Output("design-file", "data"), Input("download-design", "n_clicks"), State(DRAWN, "data"), prevent_initial_call=True
)
def download_design(_clicks: int, link: str) -> dict[str, str]:
    design = design_of(link)
    return {"content": dump_design(design), "filename": file_name(design.name, ".toml")}


in_browser(
    "toolbar.takeFile",
    Output("opened-file", "data"),
    Output("open-design", "contents"),
    Input("open-design", "contents"),
    State("open-design", "filename"),
    State("largest-file", "data"),
    prevent_initial_call=True,
)
in_browser(
    "toolbar.pin",
    Output(EDIT, "data", allow_duplicate=True),
    Input("pin", "n_clicks"),
    Input("unpin", "n_clicks"),
    State(ANALYZED, "data"),
    prevent_initial_call=True,
)
in_browser(
    "toolbar.enable",
    Output("download-design", "disabled"),
    Output("pin", "disabled"),
    Output("unpin", "disabled"),
    Input(FRESHNESS, "data"),
    Input(BASELINE, "data"),
)
