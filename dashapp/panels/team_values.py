"""The team's materials and oils, for the boxes of the side panel that copy one into the design."""

from typing import Any

from dash import Input, Output, dcc

from dashapp.library import LibraryError, substances
from dashapp.panels.widgets import Node, in_browser, on_server
from dashapp.web.team import team_library
from engine.designs.entries import entry_text

CHANGED = "substances-changed"
_OFFERED = "substances"


def stores() -> list[Node]:
    return [dcc.Store(CHANGED), dcc.Store(_OFFERED)]


@on_server(Output(_OFFERED, "data"), Input(CHANGED, "data"))
def offer(_changed: Any) -> dict[str, Any]:
    try:
        known = substances.listed(team_library())
    except LibraryError:
        return {"known": [], "lacking": "The library is out of reach"}
    texts = [{key: entry_text(value) for key, value in each.properties.items()} | {"kind": each.kind} for each in known]
    return {"known": texts, "lacking": "None added yet"}


in_browser("form.offer", Input(_OFFERED, "data"))
