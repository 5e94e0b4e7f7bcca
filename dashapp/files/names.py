"""The names and suffixes of files."""

import re
from collections.abc import Iterable

from engine.inputs.errors import DesignError, Problem
from engine.inputs.quoting import quote


def file_name(name: str, suffix: str) -> str:
    return (re.sub(r"[\W_]+", "-", name).strip("-")[:60] or "design") + suffix


def checked_suffix(suffix: str, allowed: Iterable[str]) -> str:
    if suffix.lower() not in allowed:
        text = f"The file's suffix must be one of {', '.join(allowed)}."
        raise DesignError(Problem(text, ("--output",), quote(suffix.lower())))
    return suffix.lower()
