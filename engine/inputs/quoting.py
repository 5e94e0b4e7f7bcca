"""Users' values, made fit for a message: short, and on one line."""

import json

LONGEST_QUOTE = 60


def quote(value: object) -> str:
    """A value as a design file would show it."""
    if isinstance(value, list | tuple):
        return shorten("[" + ", ".join(quote(item) for item in value[:8]) + "]")
    if isinstance(value, str | bool):
        return shorten(json.dumps(value, ensure_ascii=not str(value).isprintable()))
    return "a table" if isinstance(value, dict) else shorten(str(value))


def shorten(text: str) -> str:
    text = "".join(character if character.isprintable() else "?" for character in text[: LONGEST_QUOTE + 1])
    return text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "…"
