"""The design being edited: the form, the address and the stores that the pages read all hold the same entries."""

import dash
from dash import Input, Output, State, dcc

from dashapp.kinds import WORKSPACES
from dashapp.panels.form import form_spec
from dashapp.panels.widgets import Node, in_browser
from engine.designs.entries import to_entries

URL = "url"
ENTRIES = "entries"
"""What the form holds, valid or not."""
EDIT = "edit"
"""Write {"replace": entries}, {"change": entries} or {"baseline": link} here to edit from outside the form.

A change with "step": true is always its own step of the Back button, and one with a "path" goes to that page.
"""
BASELINE = "baseline"
"""The link of the pinned design, or ""."""
ORIGIN = "origin"
"""The saved design that this one was opened from, as "ID.REVISION", or "". An edit with an "origin" sets it."""
SPEC = "form-spec"


def page_kinds() -> dict[str, str]:
    """The kind of gear of each page that has a side panel, by its path, in the order of the navigation."""
    return {page["path"]: page["kind"] for page in dash.page_registry.values() if page.get("kind")}


def home_of(kind: str) -> str:
    return next(path for path, own in page_kinds().items() if own == kind)


def stores() -> list[Node]:
    kinds = {
        kind: {
            "title": workspace.title,
            "home": home_of(kind),
            **form_spec(workspace),
            "example": to_entries(workspace.example),
        }
        for kind, workspace in WORKSPACES.items()
    }
    plain = [page["path"] for page in dash.page_registry.values() if page.get("plain")]
    spec = {"kinds": kinds, "first": next(iter(kinds)), "pages": page_kinds(), "plain": plain}
    return [
        dcc.Location(id=URL, refresh=False),
        dcc.Store(id=SPEC, data=spec),
        *map(dcc.Store, (ENTRIES, EDIT, BASELINE, ORIGIN)),
    ]


in_browser(
    "address.synchronize",
    Output(ENTRIES, "data"),
    Output(BASELINE, "data"),
    Output(ORIGIN, "data"),
    Input(EDIT, "data"),
    Input(URL, "hash"),
    Input(URL, "pathname"),
    State(ENTRIES, "data"),
    State(BASELINE, "data"),
    State(ORIGIN, "data"),
    State(SPEC, "data"),
)
