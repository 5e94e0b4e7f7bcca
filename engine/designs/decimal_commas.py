"""Finds the numbers of a design whose comma may be a decimal mark or a thousands separator."""

from collections.abc import Iterator, Mapping
from typing import Any

from engine.inputs.ambiguous_numbers import AmbiguousNumber
from engine.inputs.fields import Design, Number, slots
from engine.inputs.quoting import quote


def find_ambiguous_numbers(model: type[Design], data: Mapping[str, Any]) -> Iterator[AmbiguousNumber]:
    """`data` is laid out like a design file, and has passed validation."""
    for slot in slots(model).values():
        if not isinstance(slot.input, Number) or (value := _given(data, slot.key)) is None:
            continue
        halves = zip((f"{slot.key}.0", f"{slot.key}.1"), value, strict=True) if slot.input.pair else [(slot.key, value)]
        for key, typed in halves:
            if (thousands := slot.input.as_thousands(typed)) is not None:
                read = f"{slot.input.read_one(typed):.10g} {slot.input.unit}".rstrip()
                warning = (
                    f"{key} = {quote(typed.strip())} is read as {read}: a comma is a decimal mark. "
                    f"If you mean {thousands:.10g}, leave the comma out."
                )
                yield AmbiguousNumber(key, typed.strip(), warning)


def _given(data: Mapping[str, Any], key: str) -> Any:
    value: Any = data
    for name in key.split("."):
        value = value.get(name) if isinstance(value, Mapping) else None
    return value
