"""From format 1 to format 2: the inputs that are at the old default take the new one."""

from dataclasses import dataclass
from typing import Any

from engine.designs.entries import entry_text
from engine.designs.validation import change_design
from engine.inputs.fields import FORMAT, Choice, Design, Number, Slot, Switch, slots
from engine.kind import AnyDesign


@dataclass(frozen=True)
class InputChange:
    """The values are in words."""

    key: str
    label: str
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.label} ({self.key}): {self.old} → {self.new}"


def upgrade_design(design: AnyDesign) -> AnyDesign:
    """The design in format 2. Raises DesignError if the new defaults do not suit its other inputs."""
    return change_design(design, upgraded_values(design))


def upgrade_changes(design: Design) -> list[InputChange]:
    """What `upgrade_design` changes, beside the format."""
    return [
        InputChange(slot.key, slot.input.label, _default_words(slot, design.format), _default_words(slot, FORMAT))
        for slot in _changing(design)
    ]


def upgraded_values(design: Design) -> dict[str, Any]:
    """By dotted key. None leaves an input out, so that it takes the new default."""
    return {"format": FORMAT} | dict.fromkeys(slot.key for slot in _changing(design))


def _changing(design: Design) -> list[Slot]:
    if design.format == FORMAT:
        return []
    differing = (slot for slot in slots(type(design)).values() if slot.differs_by_format)
    return [slot for slot in differing if slot.value_in(design) == slot.default_in(design.format)]


def _default_words(slot: Slot, format: int) -> str:
    value, described = slot.default_in(format), slot.input
    if value is None:
        return slot.automatic_in(format)
    if isinstance(described, Choice):
        return described.options()[value]
    if isinstance(described, Switch):
        return "yes" if value else "no"
    if isinstance(described, Number):
        numbers = " / ".join(map(entry_text, value if described.pair else [value]))
        return numbers + " " * (described.unit not in ("", "°")) + described.unit
    return str(value)
