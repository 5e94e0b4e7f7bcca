"""The team's saved designs: find, open, rename, copy, delete, restore and compare them."""

import base64
import binascii
from typing import Any

import dash_bootstrap_components as dbc
from dash import Input, Output, State, ctx, dcc, html, no_update

from dashapp.cache.results import Results
from dashapp.jobs.catalog import AWAITED, LIBRARY_IMPORT
from dashapp.jobs.outcome import Outcome
from dashapp.library import LibraryError, designs
from dashapp.library.merging import merge
from dashapp.panels.address import EDIT
from dashapp.panels.comparison import comparison_view
from dashapp.panels.grid import column, grid, keep_chosen
from dashapp.panels.job import JobPanel
from dashapp.panels.library import button, library_page, show_message, shows_library_errors
from dashapp.panels.library_rows import comparison_side, design_rows, history_rows, open_edit
from dashapp.panels.widgets import Node, attributes, card, icon, in_browser, on_server, register_page, toggle
from dashapp.results import links_of_jobs
from dashapp.settings import read_settings
from dashapp.web.clients import author
from dashapp.web.team import team_library
from engine.uploads.grid import MAX_BYTES

register_page(__name__, "/library", "Library", order=90)

_import = JobPanel(LIBRARY_IMPORT, options=[Input("library-zip-options", "data")])
_SIDES = [
    JobPanel(job, source=f"compared-{side}", name=f"{job.name}-{side}")
    for job in AWAITED
    for side in ("first", "second")
]
_WHEN = column("saved", "Saved", 140, valueFormatter={"function": "localTime(params.value)"})
_DESIGN_COLUMNS = [
    column("name", "Name", 220),
    column("kind", "Kind", 130),
    column("revision", "Rev.", 60),
    _WHEN,
    column("author", "By", 100),
]
_HISTORY_COLUMNS = [
    column("revision", "Rev.", 60),
    _WHEN,
    column("author", "By", 100),
    column("changes", "Changes", 360),
]
_CHOOSING = {"mode": "multiRow", "enableClickSelection": True, "headerCheckbox": False}
_ACTIONS = {"open": "Open", "compare": "Compare", "copy": "Copy", "delete": "Delete", "recover": "Undelete"}
Rows = list[dict[str, Any]] | None


def layout(first: str = "", second: str = "", **_query: str) -> Node:
    search = dbc.Input(
        id="library-search",
        type="search",
        placeholder="Name, kind, teeth or author",
        debounce=250,
        size="sm",
        maxlength=200,
    )
    tools = [
        html.Label([html.Span("Search", className="visually-hidden"), search]),
        toggle("library-shelf", {"kept": "Saved", "deleted": "Deleted"}),
        dcc.Upload(
            html.Span([icon("upload"), " Import zip"], className="btn btn-sm btn-quiet"),
            id="library-upload",
            accept=".zip",
        ),
        html.A(
            [icon("download"), " Export zip"], href="/files/library.zip", download="", className="btn btn-sm btn-quiet"
        ),
    ]
    name = dbc.Input(id="library-name", size="sm", maxlength=120, placeholder="New name")
    actions = [
        *(button(f"library-{key}", text, key == "open", disabled=True) for key, text in _ACTIONS.items()),
        html.Label([html.Span("New name", className="visually-hidden"), name]),
        button("library-rename", "Rename", disabled=True),
        button("library-undo", "Undo the deletion", hidden=True),
        html.Span(id="library-count", className="unit"),
    ]
    of_history = [
        button(f"revision-{key}", text, disabled=True)
        for key, text in (("open", "Open"), ("compare", "Compare"), ("restore", "Restore"))
    ]
    empty = "Nothing here. Save, on any page of a design, puts it into the library."
    designs = grid(
        "library-designs", "rows", _DESIGN_COLUMNS, rowSelection=_CHOOSING, localeText={"noRowsToShow": empty}
    )
    history = grid(
        "library-history",
        "few",
        _HISTORY_COLUMNS,
        rowSelection=_CHOOSING,
        localeText={"noRowsToShow": "Choose one design."},
    )
    compared = card(
        "Side by side",
        html.Div([job.layout() for job in _SIDES], className="quiet-jobs"),
        html.Div(id="library-comparison", **attributes(aria_live="polite")),
        html.P("A value in brackets follows from the others.", className="note"),
        tools=[toggle("compared-inputs", {"differences": "Inputs that differ", "all": "All inputs"})],
    )
    return library_page(
        "/library",
        _import.layout(),
        card("Designs", designs, html.Div(actions, className="tools"), tools=tools),
        html.Div(compared, id="library-compared", hidden=True),
        card("Revisions", history, tools=of_history),
        dcc.Store("compared", data=[{"design": first}, {"design": second}] if first and second else None),
        *map(dcc.Store, ("compared-first", "compared-second", "library-changed", "library-deleted", "library-zip")),
        dcc.Store("library-zip-options"),
        dcc.Store("largest-zip", data=MAX_BYTES),
    )


@on_server(
    [Output("library-designs", "rowData"), Output("library-count", "children")],
    Input("library-search", "value"),
    Input("library-shelf", "value"),
    Input("library-changed", "data"),
)
@shows_library_errors(2)
def list_designs(query: str | None, shelf: str, _changed: Any) -> list[Any]:
    return design_rows(team_library(), query or "", shelf == "deleted")


@on_server(
    [Output("library-history", "rowData")], Input("library-designs", "selectedRows"), Input("library-changed", "data")
)
@shows_library_errors(1)
def list_history(chosen: Rows, _changed: Any) -> list[Any]:
    return [history_rows(team_library(), chosen[0]["design"]) if chosen and len(chosen) == 1 else []]


@on_server(
    [Output("library-changed", "data"), Output("library-deleted", "data"), Output("library-undo", "hidden")],
    *(Input(f"library-{key}", "n_clicks") for key in ("copy", "delete", "recover", "undo", "rename")),
    Input("library-name", "n_submit"),
    Input("revision-restore", "n_clicks"),
    State("library-designs", "selectedRows"),
    State("library-history", "selectedRows"),
    State("library-name", "value"),
    State("library-deleted", "data"),
    prevent_initial_call=True,
)
@shows_library_errors(3)
def change(*values: Any) -> list[Any]:
    library, (chosen, revisions, name, last_deleted) = team_library(), values[-4:]
    action, ids = ctx.triggered_id.partition("-")[2], [row["design"] for row in chosen or ()]
    if action == "restore":
        number = int(revisions[0]["revision"])
        done, words = (
            [designs.restore(library, revisions[0]["design"], number, author())],
            f"Revision {number} is the latest again",
        )
    elif action in ("rename", "name"):
        done, words = [designs.rename(library, each, name or "", author()) for each in ids[:1]], "Renamed"
    elif action == "copy":
        done, words = [designs.copy(library, each, author()) for each in ids[:1]], "Copied"
    else:
        ids, is_deleting = last_deleted or [] if action == "undo" else ids, action == "delete"
        done = [designs.set_deleted(library, each, is_deleting) for each in ids[: designs.MOST_LISTED]]
        words = "Deleted" if is_deleting else "Brought back"
    if not done:
        raise LibraryError("Choose a design first.")
    show_message("good", f"{words}: {', '.join(f'“{entry.name}”' for entry in done)}.")
    return [[action, *values[:-4]], ids, action != "delete"]


@on_server([Output("library-zip-options", "data")], Input("library-zip", "data"), prevent_initial_call=True)
@shows_library_errors(1)
def keep_zip(file: dict[str, Any]) -> list[Any]:
    team_library().check()
    try:
        raw = base64.b64decode(file["base64"])
    except binascii.Error:
        raise LibraryError("The file did not arrive whole. Try again.") from None
    if len(raw) > MAX_BYTES:
        raise LibraryError(
            f"The zip is too large: the limit here is {MAX_BYTES // 2**20} MB. Use: flankwise library import"
        )
    # With the time among the options, the same zip can be imported again.
    return [f"{Results(read_settings()).keep_upload(raw)} {file['time']}"]


@on_server(
    [Output("library-changed", "data", allow_duplicate=True)], Input(_import.outcome, "data"), prevent_initial_call=True
)
@shows_library_errors(1)
def import_checked(outcome: Outcome | None) -> list[Any]:
    library = team_library()
    if outcome and outcome["state"] == "refused":
        raise LibraryError(outcome["text"])
    if (incoming := _import.result(outcome)) is not None:
        show_message("caution" if incoming.warnings else "good", str(merge(library, incoming, author())))
    return [outcome]


@on_server(
    [Output(EDIT, "data", allow_duplicate=True)],
    Input("library-open", "n_clicks"),
    Input("library-designs", "cellDoubleClicked"),
    Input("revision-open", "n_clicks"),
    State("library-designs", "selectedRows"),
    State("library-history", "selectedRows"),
    prevent_initial_call=True,
)
@shows_library_errors(1)
def open_saved(_open: int, cell: dict[str, Any] | None, _old: int, chosen: Rows, revisions: Rows) -> list[Any]:
    if cell and "library-designs.cellDoubleClicked" in ctx.triggered_prop_ids:
        return [open_edit(team_library(), cell["rowId"], None)]
    is_old = ctx.triggered_id == "revision-open"
    if not ctx.triggered[0]["value"] or not (rows := revisions if is_old else chosen):
        return [no_update]
    return [open_edit(team_library(), rows[0]["design"], int(rows[0]["revision"]) if is_old else None)]


@on_server(
    [
        Output("compared-first", "data"),
        Output("compared-second", "data"),
        Output("library-comparison", "children"),
        Output("library-compared", "hidden"),
    ],
    Input("compared", "data"),
    Input("compared-inputs", "value"),
    *(Input(job.id("ended"), "data") for job in _SIDES),
)
@shows_library_errors(4)
def compare(sides: Rows, inputs: str, *outcomes: Any) -> list[Any]:
    if not sides:
        return [no_update] * 4
    links, titles = zip(
        *(comparison_side(team_library(), each["design"], each.get("revision")) for each in sides[:2]), strict=True
    )
    return [*map(links_of_jobs, links), comparison_view(list(links), list(titles), outcomes, inputs != "all"), False]


keep_chosen("library-designs")
keep_chosen("library-history")
_CHOSEN = Input("library-designs", "selectedRows"), Input("library-history", "selectedRows")
in_browser(
    "library.enable",
    *(Output(f"library-{key}", "disabled") for key in (*_ACTIONS, "rename")),
    *(Output(f"revision-{key}", "disabled") for key in ("open", "compare", "restore")),
    Output("library-delete", "hidden"),
    Output("library-recover", "hidden"),
    *_CHOSEN,
    Input("library-shelf", "value"),
)
in_browser("library.reveal", Input("library-compared", "hidden"))
in_browser("library.name", Output("library-name", "value"), _CHOSEN[0])
in_browser(
    "library.compare",
    Output("compared", "data"),
    Input("library-compare", "n_clicks"),
    Input("revision-compare", "n_clicks"),
    State("library-designs", "selectedRows"),
    State("library-history", "selectedRows"),
    prevent_initial_call=True,
)
in_browser(
    "toolbar.takeFile",
    Output("library-zip", "data"),
    Output("library-upload", "contents"),
    Input("library-upload", "contents"),
    State("library-upload", "filename"),
    State("largest-zip", "data"),
    prevent_initial_call=True,
)
