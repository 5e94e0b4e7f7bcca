"""Saves the design being edited to the library. The address remembers which saved design it came from."""

from typing import Any

from dash import Input, Output, State, dcc, html, no_update

from dashapp.library import LibraryError, designs
from dashapp.panels.address import EDIT, ENTRIES, ORIGIN
from dashapp.panels.widgets import Node, banner, icon, in_browser, on_server
from dashapp.web.clients import author
from dashapp.web.team import team_library
from engine import DesignError
from engine.designs.entries import from_entries, from_link, to_link


def buttons() -> list[Node]:
    return [
        html.Button(
            [icon("floppy"), " Save"],
            id="save",
            className="btn btn-sm btn-quiet",
            title="To the library, as a new revision",
        ),
        html.Button("Save as new", id="save-new", className="btn btn-sm btn-quiet"),
        html.Span(id="save-state", className="unit", role="status"),
    ]


def notice() -> Node:
    return html.Div([dcc.Store("save-request"), html.Div(id="save-notice", role="alert")])


@on_server(
    Output(EDIT, "data", allow_duplicate=True),
    Output("save-notice", "children"),
    Input("save-request", "data"),
    running=[(Output(button, "disabled"), True, False) for button in ("save", "save-new")],
    prevent_initial_call=True,
)
def save(asked: dict[str, Any]) -> tuple[Any, Node]:
    design_id, _, number = str(asked["origin"]).partition(".")
    over = (design_id, int(number)) if number.isdecimal() and len(number) < 10 else None
    try:
        design = from_entries(from_link(to_link(asked["entries"])))
        saved = designs.save(team_library(), design, author(), over)
    except (DesignError, LibraryError) as error:
        return no_update, banner(
            "danger", [html.B("Not saved. "), f"{error} Your design is still here, and in the address."]
        )
    entry, theirs = saved.entry, saved.clash
    edit = {"origin": f"{entry.id}.{entry.latest.number}", "saved": asked["entries"]}
    edit |= {key: asked.get(key) for key in ("from", "ofVisit")}
    if (name := entry.latest.design().name) != design.name:
        edit |= {"change": {"name": name}, "saved": asked["entries"] | {"name": name}}
    if theirs is None:
        return edit, None
    who = theirs.latest.author or "Somebody"
    what = "was deleted" if theirs.deleted else f"was saved by {who}, as revision {theirs.latest.number},"
    words = f"“{theirs.name}” {what} after you opened it. Yours is saved as “{entry.name}”, and nothing is lost. "
    link = dcc.Link("Compare them", href=f"/library?first={theirs.id}&second={entry.id}")
    return edit, banner("caution", [words, link])


in_browser(
    "saving.ask",
    Output("save-request", "data"),
    Input("save", "n_clicks"),
    Input("save-new", "n_clicks"),
    State(ORIGIN, "data"),
    prevent_initial_call=True,
)
in_browser(
    "saving.state", Output("save-state", "children"), Input(ORIGIN, "data"), Input(ENTRIES, "data"), State(EDIT, "data")
)
