"""A design's inputs in words, in the order of its side panel."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from dashapp.kinds import WORKSPACES
from engine.designs.entries import entry_text
from engine.inputs.fields import Choice, Design, Number, Slot, Switch, slots


@dataclass(frozen=True)
class InputRow:
    key: str
    section: str
    label: str
    symbol: str
    unit: str
    value: str
    derived: bool
    """It was left out, and this is the value in effect."""


def input_rows(design: Design, in_effect: dict[str, Any]) -> Iterator[InputRow]:
    """A section in which nothing is given is left out."""
    for fold in sorted(WORKSPACES[design.kind].folds, key=lambda fold: bool(fold.page)):
        own = [slot for slot in slots(type(design)).values() if slot.key.rpartition(".")[0] == fold.section]
        if all(slot.value_in(design) in (None, "") for slot in own):
            continue
        for slot in own:
            derived, described = slot.value_in(design) is None, slot.input
            if (value := in_effect.get(slot.key) if derived else slot.value_in(design)) not in (None, ""):
                symbol, unit = getattr(described, "symbol", ""), getattr(described, "unit", "")
                yield InputRow(
                    slot.key, fold.title, described.label, symbol, unit, _text(slot, value, derived), derived
                )


def _text(slot: Slot, value: Any, is_derived: bool) -> str:
    if isinstance(slot.input, Choice):
        return slot.input.options()[value]
    if isinstance(slot.input, Switch):
        return "yes" if value else "no"
    if not isinstance(slot.input, Number):
        return str(value)
    numbers = value if isinstance(value, list | tuple) else [value]
    return " / ".join(f"{round(number, 4):zg}" if is_derived else entry_text(number) for number in numbers)
