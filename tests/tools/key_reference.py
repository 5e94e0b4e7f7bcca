"""Writes docs/keys.md from the designs' own descriptions: python -m tests.tools.key_reference"""

from pathlib import Path

from engine.designs.kinds import KINDS
from engine.inputs.fields import slots
from engine.inputs.quoting import quote

PAGE = Path(__file__).parents[2] / "docs" / "keys.md"


def left_out(slot):
    if slot.required:
        return "required"
    old, new = (slot.automatic_in(format) or quote(slot.default_in(format)) for format in (1, 2))
    return f"{new}; in format 1, {old}" if slot.differs_by_format else new


def page_text():
    lines = ["# Key reference", "", "Every input of a [design file](design-files.md), made from the engine's own list."]
    for name, kind in KINDS.items():
        lines += ["", f'## `kind = "{name}"`', "", "| Key | Meaning | Allowed | Left out |", "|---|---|---|---|"]
        for key, slot in slots(kind.model).items():
            if ".wheel." not in key:
                item = slot.input
                key = key.replace(".pinion.", ".{pinion,wheel}.")
                lines.append(f"| `{key}` | {item.label}. {item.help} | {item.allowed} | {left_out(slot)} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8")
