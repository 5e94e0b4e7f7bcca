"""A user's words as the name of a file."""

import re


def file_name(name: str, suffix: str) -> str:
    return (re.sub(r"[\W_]+", "-", name).strip("-")[:60] or "design") + suffix
