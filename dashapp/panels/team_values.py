"""Boxes in the side panel that copy one of the team's materials or oils into the design."""

import json
from typing import Any

import dash_bootstrap_components as dbc
from dash import ALL, Input, Output, ctx, html

from dashapp.library import LibraryError, substances
from dashapp.panels.address import EDIT
from dashapp.panels.widgets import Node, in_browser, on_server
from dashapp.web.team import team_library
from dashapp.workspaces import WORKSPACES
from dashapp.workspaces.workspace import Fold
from engine.designs.entries import entry_text

_EVERY = {"team": ALL, "kind": ALL}


def picker(fold: Fold, kind: str) -> Node:
    box = dbc.Select(id={"team": fold.section, "kind": kind}, value="", size="sm", name=f"team.{fold.section}")
    return html.Label([html.Span("From the library", className="caption"), box], className="field worded")


@on_server(Output(_EVERY, "options"), Input(_EVERY, "id"), Input("substances-changed", "data"))
def offer(_ids: list[dict[str, str]], _changed: Any) -> list[Any]:
    boxes = [output["id"] for output in ctx.outputs_list]
    try:
        known, first = substances.listed(team_library()) if boxes else [], "Choose…"
    except LibraryError:
        known, first = [], "The library is out of reach"
    offers = []
    for box in boxes:
        fold = next(fold for fold in WORKSPACES[box["kind"]].folds if fold.section == box["team"])
        own = [each.properties for each in known if each.kind == fold.substance]
        options = [{"label": each["label"], "value": _change(fold, each)} for each in own]
        offers.append([{"label": first if own or first != "Choose…" else "None added yet", "value": ""}, *options])
    return offers


def _change(fold: Fold, properties: dict[str, Any]) -> str:
    """A property that is missing empties its box, so that nothing of an earlier choice stays."""
    texts = {key: entry_text(properties.get(name, "")) for key, name in fold.takes.items()}
    return json.dumps({f"{fold.section}.{key}": text for key, text in texts.items()})


in_browser(
    "saving.pick",
    Output(EDIT, "data", allow_duplicate=True),
    Output(_EVERY, "value"),
    Input(_EVERY, "value"),
    prevent_initial_call=True,
)
