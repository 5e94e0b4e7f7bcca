"""The design being edited: the form, the address and the stores that the pages read all hold the same entries."""

from dash import ALL, Input, Output, State, dcc

from dashapp.panels.form import field_id, form_spec
from dashapp.panels.widgets import Node, in_browser
from engine.designs.entries import to_entries
from engine.inputs import Design

URL = "url"
ENTRIES = "entries"
"""What the form holds, valid or not."""
EDIT = "edit"
"""Write {"replace": entries}, {"change": entries} or {"baseline": link} here to edit from outside the form.

A change with "step": true is always its own step of the Back button.
"""
BASELINE = "baseline"
"""The link of the pinned design, or ""."""
_SPEC = "form-spec"


def stores(example: Design) -> list[Node]:
    spec = {"fields": form_spec(type(example)), "example": to_entries(example)}
    return [
        dcc.Location(id=URL, refresh=False),
        dcc.Store(id=_SPEC, data=spec),
        *map(dcc.Store, (ENTRIES, EDIT, BASELINE)),
    ]


in_browser(
    "address.synchronize",
    Output(ENTRIES, "data"),
    Output(BASELINE, "data"),
    Output(field_id(ALL), "value"),
    Input(field_id(ALL), "value"),
    Input(EDIT, "data"),
    Input(URL, "hash"),
    Input(URL, "pathname"),
    State(ENTRIES, "data"),
    State(BASELINE, "data"),
    State(_SPEC, "data"),
)
