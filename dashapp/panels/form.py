"""The side panel's form as plain data, made from a design's description of its inputs.

`assets/10-app/form.js` builds the boxes. As Dash components there would be over a thousand, and Dash visits every
component on each update.
"""

from typing import Any

from dashapp.workspace import Fold, Workspace
from engine.designs.entries import entry_keys, entry_text
from engine.inputs.fields import FORMATS, GEARS, Choice, Number, Slot, Switch, Text, slots


def form_spec(workspace: Workspace[Any]) -> dict[str, Any]:
    """Common inputs are open, and the rest folded."""
    every = slots(type(workspace.example))

    def fold_spec(fold: Fold) -> dict[str, Any]:
        members = [slot for slot in every.values() if slot.key.rpartition(".")[0] == fold.section]
        return vars(fold) | {
            "common": [slot.key for slot in members if slot.input.common or fold.page],
            "rest": [slot.key for slot in members if not (slot.input.common or fold.page)],
        }

    return {
        "folds": [fold_spec(fold) for fold in workspace.folds],
        "fields": {key: _field(slot, every) | {"plain": key in workspace.plain_inputs} for key, slot in every.items()},
    }


def _field(slot: Slot, every: dict[str, Slot]) -> dict[str, Any]:
    described, keys = slot.input, entry_keys(slot)
    others = filter(None, [getattr(described, "instead_of", ""), *getattr(described, "sets", ())])
    replaced = [other if "." in other else f"{slot.key.rpartition('.')[0]}.{other}" for other in others]
    return {
        "label": described.label,
        "symbol": getattr(described, "symbol", ""),
        "unit": getattr(described, "unit", ""),
        "help": described.help + f" Allowed: {described.allowed}." * isinstance(described, Number),
        "boxes": [
            [key, f"{described.label}, {gear}" if len(keys) == 2 else described.label]
            for key, gear in zip(keys, GEARS, strict=False)
        ],
        "byFormat": {str(format): _left_out(slot, format) for format in FORMATS},
        "longest": described.longest if isinstance(described, Text) else 40,
        "worded": not isinstance(described, Number | Switch),
        # The boxes that a value in this one empties.
        "replaces": [key for other in replaced for key in entry_keys(every[other])],
    }


def _left_out(slot: Slot, format: int) -> dict[str, Any]:
    default, automatic = slot.default_in(format), slot.automatic_in(format)
    # A pair has a default for each box.
    values = default if isinstance(default, tuple) else [default] * len(entry_keys(slot))
    return {
        "defaults": {
            key: "" if value is None else entry_text(value) for key, value in zip(entry_keys(slot), values, strict=True)
        },
        "automatic": automatic,
        "options": _options(slot, automatic),
    }


def _options(slot: Slot, automatic: str) -> list[tuple[str, str]] | None:
    described = slot.input
    if not isinstance(described, Choice | Switch):
        return None
    choices = described.options() if isinstance(described, Choice) else {"true": "Yes", "false": "No"}
    return [("", automatic.capitalize())] * bool(automatic) + list(choices.items())
