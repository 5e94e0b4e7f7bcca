"""The boxes of the side panel, made from a design's description of its inputs."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import dash_bootstrap_components as dbc
from dash import html

from dashapp.panels.widgets import Node, symbol
from engine.designs.entries import entry_keys, entry_text
from engine.inputs import GEARS, Choice, Design, Number, Slot, Switch, Text, slots

# Long enough to finish a number, short enough to feel immediate. Enter and Tab do not wait.
_TYPING_PAUSE_MS = 400


def field_id(key: Any) -> dict[str, Any]:
    return {"field": key}


def form_spec(model: type[Design]) -> dict[str, dict[str, str]]:
    """What the browser must know of each box: its default, and the box that it replaces."""
    return {
        key: {"default": _default_text(slot), "insteadOf": getattr(slot.input, "instead_of", "")}
        for slot in slots(model).values()
        for key in entry_keys(slot)
    }


@dataclass(frozen=True)
class Fold:
    section: str
    title: str
    page: str = ""
    """For inputs that only one page uses: its path. They show there alone, and are all open."""


def form(model: type[Design], folds: Sequence[Fold]) -> list[Node]:
    """Common inputs are open, and the rest folded."""
    nodes = [field(slots(model)["name"])]
    for fold in folds:
        members = [slot for slot in slots(model).values() if slot.key.rpartition(".")[0] == fold.section]
        common = [field(slot) for slot in members if slot.input.common or fold.page]
        rest = [field(slot) for slot in members if not (slot.input.common or fold.page)]
        if common and rest:
            rest = [html.Details([html.Summary("More"), *rest], className="more")]
        place: Any = {"id": {"fold": fold.section, "of": fold.page}} if fold.page else {}
        style = "fold elsewhere" if fold.page else "fold"
        nodes.append(
            html.Details([html.Summary(fold.title), *common, *rest], open=bool(common), className=style, **place)
        )
    return nodes


def field(slot: Slot) -> Node:
    described, keys = slot.input, entry_keys(slot)
    is_number = isinstance(described, Number)
    caption = [described.label, " ", symbol(described.symbol)] if isinstance(described, Number) else described.label
    boxes = [
        html.Label(
            [
                html.Span(
                    f"{described.label}, {gear}" if len(keys) == 2 else described.label, className="visually-hidden"
                ),
                _box(slot, key),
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
        className="field" if is_number else "field worded",
    )


def _box(slot: Slot, key: str) -> Node:
    described, default = slot.input, _default_text(slot)
    if isinstance(described, Choice | Switch):
        choices = described.options() if isinstance(described, Choice) else {"true": "Yes", "false": "No"}
        blank = {"": described.automatic.capitalize()} if described.automatic else {}
        options = [{"label": text, "value": value} for value, text in {**blank, **choices}.items()]
        return dbc.Select(id=field_id(key), name=key, options=options, value=default, size="sm")
    return dbc.Input(
        id=field_id(key),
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
