"""From plain data to a design, with a message for each thing that is wrong."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from engine.designs.decimal_commas import find_ambiguous_numbers
from engine.designs.kinds import KINDS
from engine.inputs.errors import DesignError, Problem
from engine.inputs.fields import FORMAT, FORMATS, Design, slots
from engine.inputs.quoting import LONGEST_QUOTE, quote, shorten
from engine.kind import AnyDesign

_MOST_PROBLEMS = 20


def make_design(data: Mapping[str, Any]) -> Design:
    """A design from nested dictionaries that are laid out like a design file. Raises DesignError."""
    kind = KINDS[kind_of(data)]
    try:
        design: Design = kind.model.model_validate({**data, "format": int(data["format"]), "kind": kind_of(data)})
    except ValidationError as error:
        problems = [problem for item in error.errors()[:_MOST_PROBLEMS] for problem in _explain(item, kind.model)]
        # A misspelled key also leaves its input missing; the cause comes first.
        raise DesignError(*sorted(problems, key=lambda problem: not problem.text.startswith("Unknown"))) from None
    kind.check(design)
    return design.with_doubts(find_ambiguous_numbers(kind.model, data))


def change_design(design: AnyDesign, changes: Mapping[str, Any]) -> AnyDesign:
    """A validated copy with new values, by dotted key. None leaves an input out."""
    data = design.model_dump(exclude_none=True)
    for key, value in changes.items():
        assign(data, key, value)
    changed = make_design(data)
    assert isinstance(changed, type(design))
    replaced = tuple(f"{key}." for key in changes)
    kept = [doubt for doubt in design.doubts if not f"{doubt.key}.".startswith(replaced)]
    return changed.with_doubts([*kept, *changed.doubts])


def assign(data: dict[str, Any], key: str, value: Any) -> None:
    *sections, name = key.split(".")
    for section in sections:
        data = data.setdefault(section, {})
        if not isinstance(data, dict):
            raise DesignError(Problem("Unknown key.", (shorten(key),)))
    if value is None:
        data.pop(name, None)
    else:
        data[name] = value


def kind_of(data: Mapping[str, Any]) -> str:
    """The kind of a design whose format this release can read."""
    version = data.get("format")
    if version is None:
        raise _bad_header(data, "format", f"A design starts with the line: format = {FORMAT}")
    if isinstance(version, bool) or version not in (*FORMATS, *map(str, FORMATS)):
        newer = str(version).isdecimal() and str(version).strip("0")
        cause = "The design comes from a newer Flankwise: upgrade to open it. " if newer else ""
        raise _bad_header(data, "format", f"{cause}This release reads format {' or '.join(map(str, FORMATS))}.")
    kind = data.get("kind")
    if not isinstance(kind, str) or kind.strip().lower() not in KINDS:
        raise _bad_header(data, "kind", "The kind must be one of " + ", ".join(map(quote, KINDS)) + ".")
    return kind.strip().lower()


def _bad_header(data: Mapping[str, Any], key: str, text: str) -> DesignError:
    if key in data:
        return DesignError(Problem(text, (key,), quote(data[key])))
    lookalikes = [name for name in data if get_close_matches(str(name).lower(), [key])]
    hint = f" Is {quote(lookalikes[0])} meant to be {key}?" if lookalikes else ""
    return DesignError(Problem(f"Missing.{hint} {text}", (key,)))


def _explain(error: ErrorDetails, model: type[Design]) -> list[Problem]:
    key, known = ".".join(map(str, error["loc"])), slots(model)
    if error["type"] == "extra_forbidden":
        return [Problem(f"Unknown key. {_suggestion(key, list(known))}", (shorten(key),))]
    if error["type"] == "missing":
        missing = [slot for slot in known.values() if slot.required and f"{slot.key}.".startswith(f"{key}.")]
        return [Problem(f"Missing. {slot.input.refuse()}", (slot.key,)) for slot in missing]
    if error["type"] == "value_error":
        return [Problem(str(error["ctx"]["error"]), (key,), quote(error["input"]))]
    text = f"This must be a table, headed [{key}]." if error["type"] == "model_type" else f"{error['msg']}."
    return [Problem(text, (shorten(key),), quote(error["input"]))]


def _suggestion(key: str, known: list[str]) -> str:
    """The nearest known key: a sibling with a like name, or the same name in another section."""
    paths = {".".join(name.split(".")[:depth]) for name in known for depth in (1, 2, 3)}
    section, _, name = key.lower().rpartition(".")
    siblings = {path.rpartition(".")[2]: path for path in sorted(paths) if path.rpartition(".")[0] == section}
    elsewhere = {path.rpartition(".")[2]: path for path in reversed(known)}
    for candidates, likeness in ((siblings, 0.75), (elsewhere, 0.85), (siblings, 0.5)):
        if matches := get_close_matches(name[:LONGEST_QUOTE], candidates, n=1, cutoff=likeness):
            return f"Did you mean {candidates[matches[0]]}?"
    return f"Known here: {', '.join(siblings)}."
