"""The team's own materials and oils."""

from typing import Any

import dash_bootstrap_components as dbc
from dash import Input, Output, State, ctx, html

from dashapp.library import LibraryError, substances
from dashapp.library.properties import PROPERTIES
from dashapp.panels.grid import column, grid, keep_chosen
from dashapp.panels.library import button, library_page, show_message, shows_library_errors
from dashapp.panels.team_values import CHANGED
from dashapp.panels.widgets import Node, card, in_browser, on_server, register_page
from dashapp.web.team import team_library
from engine.inputs.fields import Input as Described
from engine.inputs.fields import slots

register_page(__name__, "/library/materials", "Materials and oils")

_ABOUT = {
    "material": "Choose one in a design's side panel, under its material. The design takes a copy of the values, so "
    "editing or removing it here changes no design.",
    "oil": "Both values hold at the working temperature, so put that into the name.",
}
_BUTTONS = {"add": "Add as new", "update": "Save changes", "remove": "Remove"}


def _title(described: Described) -> str:
    return ", ".join(filter(None, [described.label, getattr(described, "unit", "")]))


def _section(kind: str) -> Node:
    inputs = {key: slot.input for key, slot in slots(PROPERTIES[kind]).items()}
    boxes = [f"{kind}-{key}" for key in inputs]

    @on_server(
        [Output(f"{kind}-grid", "rowData"), Output(CHANGED, "data", allow_duplicate=True)],
        *(Input(f"{kind}-{action}", "n_clicks") for action in _BUTTONS),
        State(f"{kind}-grid", "selectedRows"),
        *(State(box, "value") for box in boxes),
        prevent_initial_call="initial_duplicate",
    )
    @shows_library_errors(2)
    def change(_add: int, _update: int, _remove: int, chosen: list[dict[str, Any]] | None, *texts: str) -> list[Any]:
        # Dash also names a button as the cause when the page has just been opened, but then without a click.
        is_click = ctx.triggered_id and ctx.triggered[0]["value"]
        library, action = team_library(), ctx.triggered_id.partition("-")[2] if is_click else ""
        if action in ("update", "remove") and not chosen:
            raise LibraryError(f"Choose the {kind} in the table first.")
        if action == "remove" and chosen:
            gone = substances.remove(library, chosen[0]["id"]).properties["label"]
            show_message(
                "good", f"Removed “{gone}”. Its values are still in the boxes, and “Add as new” brings it back."
            )
        elif action:
            over = (chosen[0]["id"], int(chosen[0]["version"])) if action == "update" and chosen else None
            try:
                stored = substances.store(library, kind, dict(zip(inputs, texts, strict=True)), over)
                show_message("good", f"Saved “{stored.properties['label']}”.")
            except LibraryError as error:
                # The table is listed again, to show what somebody else has changed.
                show_message("danger", str(error))
        rows = [each.properties | {"id": each.id, "version": each.version} for each in substances.listed(library, kind)]
        return [rows, [[row["id"], row["version"]] for row in rows]]

    in_browser(
        "library.fill",
        *(Output(box, "value") for box in boxes),
        Input(f"{kind}-grid", "selectedRows"),
        State(f"{kind}-grid", "columnDefs"),
        State(f"{kind}-grid", "id"),
        prevent_initial_call=True,
    )
    keep_chosen(f"{kind}-grid")
    columns = [column(key, _title(each), max(30 + 7 * len(_title(each)), 130)) for key, each in inputs.items()]
    fields = [
        html.Label(
            [
                html.Span(_title(each), className="unit"),
                dbc.Input(id=box, size="sm", placeholder=each.automatic, maxlength=60),
            ],
            title=each.help,
        )
        for box, each in zip(boxes, inputs.values(), strict=True)
    ]
    return card(
        f"{kind.capitalize()}s",
        grid(
            f"{kind}-grid",
            "few",
            columns,
            rowSelection={"mode": "singleRow", "enableClickSelection": True},
            localeText={"noRowsToShow": "None added yet."},
        ),
        html.Div(fields, className="properties"),
        html.Div([button(f"{kind}-{action}", text) for action, text in _BUTTONS.items()], className="tools"),
        html.P(_ABOUT[kind], className="note"),
    )


_SECTIONS = [_section(kind) for kind in PROPERTIES]


def layout(**_query: str) -> Node:
    return library_page("/library/materials", *_SECTIONS)
