"""A design as flat text entries, one for each box of a form. A link is those entries, URL-encoded.

The two values of a pair have the keys `gears.teeth.0` and `gears.teeth.1`.
"""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from engine.designs.kinds import KINDS
from engine.designs.validation import assign, kind_of, make_design
from engine.inputs.errors import DesignError, Problem, refusal
from engine.inputs.fields import GEARS, Design, Number, Slot, slots
from engine.inputs.quoting import quote

Entries = dict[str, str]
MAX_LINK_LENGTH = 8000


def entry_keys(slot: Slot) -> list[str]:
    if isinstance(slot.input, Number) and slot.input.pair:
        return [f"{slot.key}.0", f"{slot.key}.1"]
    return [slot.key]


def entry_text(value: object) -> str:
    """Text that reads back as exactly this value."""
    if isinstance(value, bool):
        return str(value).lower()
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def to_entries(design: Design) -> Entries:
    """The inputs that are not at the default of the design's format."""
    entries = {"format": str(design.format), "kind": design.kind}
    for slot in slots(type(design)).values():
        if slot.value_in(design) != slot.default_in(design.format):
            entries |= _slot_entries(slot, design)
    return entries


def to_typed_entries(design: Design) -> Entries:
    """With the ambiguous numbers as they were typed, so that a form or a link keeps their warnings."""
    entries, typed = to_entries(design), {doubt.key: doubt.typed for doubt in design.doubts}
    for slot in slots(type(design)).values():
        if typed.keys() & entry_keys(slot):
            entries |= _slot_entries(slot, design)
    return entries | typed


def _slot_entries(slot: Slot, design: Design) -> Entries:
    value = slot.value_in(design)
    return dict(zip(entry_keys(slot), map(entry_text, value if isinstance(value, tuple) else [value]), strict=True))


def from_entries(entries: Mapping[str, str]) -> Design:
    """The design that these entries give; a blank entry is left out. Raises DesignError."""
    given = {key: text for key, text in entries.items() if text.strip()}
    data: dict[str, Any] = {}
    problems = []
    for slot in KINDS[kind_of(given)].inputs.values():
        keys = entry_keys(slot)
        texts = [given.pop(key, "") for key in keys]
        if len(keys) == 2 and any(texts):
            problems += _pair_problems(slot, keys, texts)
            assign(data, slot.key, texts)
        elif texts[0]:
            assign(data, slot.key, texts[0])
    for key, text in given.items():
        assign(data, key, text)
    try:
        return make_design(data)
    except DesignError as error:
        # A form has a box for each half of a pair, so the half that is wrong is named.
        halved = {problem.keys[0].rpartition(".")[0] for problem in problems}
        raise DesignError(*problems, *(p for p in error.problems if not halved & set(p.keys[:1]))) from None


def to_link(entries: Mapping[str, str]) -> str:
    return urlencode(entries, errors="surrogatepass")


def from_link(link: str) -> Entries:
    if len(link) > MAX_LINK_LENGTH:
        raise refusal(f"The link is too long: a design takes at most {MAX_LINK_LENGTH} characters.")
    return dict(parse_qsl(link))


def _pair_problems(slot: Slot, keys: list[str], texts: list[str]) -> list[Problem]:
    assert isinstance(slot.input, Number)
    problems = []
    for gear, key, text in zip(GEARS, keys, texts, strict=True):
        try:
            slot.input.read_one(text)
        except ValueError:
            both = "" if slot.required or text else " Give both values, or neither."
            message = f"{slot.input.label} of the {gear} must be {slot.input.allowed_each}.{both}"
            problems.append(Problem(message, (key,), quote(text) if text else None))
    return problems
