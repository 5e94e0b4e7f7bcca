"""The boxes of the side panel, made from a design's description of its inputs."""

from collections.abc import Callable
from typing import Any

import dash_bootstrap_components as dbc
from dash import html

from dashapp.panels.widgets import Node, symbol
from dashapp.workspaces.workspace import Fold, Workspace
from engine.designs.entries import entry_keys, entry_text
from engine.inputs import GEARS, Choice, Design, Number, Slot, Switch, Text, slots

# Long enough to finish a number, short enough to feel immediate. Enter and Tab do not wait.
_TYPING_PAUSE_MS = 400


def field_id(key: Any, kind: Any) -> dict[str, Any]:
    return {"field": key, "kind": kind}


def form_spec(model: type[Design]) -> dict[str, dict[str, Any]]:
    """What the browser must know of each box: its default, and the boxes that a value in it empties."""

    def replaced(slot: Slot) -> list[str]:
        others = filter(None, [getattr(slot.input, "instead_of", ""), *getattr(slot.input, "sets", ())])
        keys = [other if "." in other else f"{slot.key.rpartition('.')[0]}.{other}" for other in others]
        return [key for other in keys for key in entry_keys(slots(model)[other])]

    return {
        key: {"default": _default_text(slot), "replaces": replaced(slot)}
        for slot in slots(model).values()
        for key in entry_keys(slot)
    }


def form(workspace: Workspace, picker: Callable[[Fold, str], Node] | None) -> Node:
    """Common inputs are open, and the rest folded. `picker` makes the box for one of the team's materials or oils."""
    kind, every = workspace.example.kind, slots(type(workspace.example))
    fields = {key: _field(slot, kind, key in workspace.plain_inputs) for key, slot in every.items()}
    nodes = [fields["name"]]
    for fold in workspace.folds:
        members = [slot for slot in every.values() if slot.key.rpartition(".")[0] == fold.section]
        common = [fields[slot.key] for slot in members if slot.input.common or fold.page]
        rest = [fields[slot.key] for slot in members if not (slot.input.common or fold.page)]
        if common and rest:
            rest = [html.Details([html.Summary("More"), *rest], className="more")]
        own = [picker(fold, kind)] if picker and fold.substance else []
        place: Any = {"id": {"fold": fold.section, "of": fold.page}} if fold.page else {}
        style = "fold elsewhere" if fold.page else "fold"
        nodes.append(
            html.Details([html.Summary(fold.title), *common, *own, *rest], open=bool(common), className=style, **place)
        )
    return html.Div(nodes, id=f"form-{kind}")


def _field(slot: Slot, kind: str, is_plain: bool) -> Node:
    described, keys = slot.input, entry_keys(slot)
    is_number = isinstance(described, Number)
    caption = [described.label, " ", symbol(described.symbol)] if isinstance(described, Number) else described.label
    boxes = [
        html.Label(
            [
                html.Span(
                    f"{described.label}, {gear}" if len(keys) == 2 else described.label, className="visually-hidden"
                ),
                _box(slot, key, kind),
            ]
        )
        for key, gear in zip(keys, GEARS, strict=False)
    ]
    allowed = f" Allowed: {described.allowed}." if is_number else ""
    return html.Div(
        [
            html.Span(caption, className="caption"),
            html.Div(boxes, className="boxes"),
            html.Span(getattr(described, "unit", ""), className="unit"),
            html.Div(id={"problem": slot.key}, className="problem"),
            html.Div([html.B(described.label), ". ", described.help, allowed], className="help"),
        ],
        className="field" + " worded" * (not isinstance(described, Number | Switch)) + " plain" * is_plain,
    )


def _box(slot: Slot, key: str, kind: str) -> Node:
    described, default = slot.input, _default_text(slot)
    if isinstance(described, Choice | Switch):
        choices = described.options() if isinstance(described, Choice) else {"true": "Yes", "false": "No"}
        blank = {"": described.automatic.capitalize()} if described.automatic else {}
        options = [{"label": text, "value": value} for value, text in {**blank, **choices}.items()]
        return dbc.Select(id=field_id(key, kind), name=key, options=options, value=default, size="sm")
    return dbc.Input(
        id=field_id(key, kind),
        name=key,
        type="text",
        value=default,
        placeholder=default or described.automatic,
        debounce=_TYPING_PAUSE_MS,
        maxlength=described.longest if isinstance(described, Text) else 40,
        autocomplete="off",
        size="sm",
    )


def _default_text(slot: Slot) -> str:
    return "" if slot.default is None else entry_text(slot.default)
