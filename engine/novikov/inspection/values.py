"""Measured values from the text of cells."""

import re
from collections import Counter

from engine.inputs import parse_number
from engine.quoting import quote

LARGEST = 100_000
_UNIT = re.compile(r"\s*(?:[µμu]m|мкм)$", re.I)
_DASHES = str.maketrans(dict.fromkeys("‐‑‒—﹣－", "-") | {"\u200b": ""})
_GAP_AFTER_SIGN = re.compile(r"^'?([-+−–]?)\s*")
_MAYBE_THOUSANDS = re.compile(r"[-+−–]?[1-9]\d{0,2}[.,]\d{3}")
_NOT_MEASURED = {"", "-", "–", "—", "−", "n/a"}


def is_blank(text: str) -> bool:
    return text.strip().lower() in _NOT_MEASURED


def read_values(texts: Counter[str], delimiter: str) -> dict[str, float | str]:
    """The number for each distinct text of one sheet, or else what is wrong with it."""
    plain = {text: _plain(text) for text in texts}
    numbers = {text: parse_number(clean) for text, clean in plain.items()}
    unsure = {text for text, clean in plain.items() if _MAYBE_THOUSANDS.fullmatch(clean)}
    sure = "".join(clean for text, clean in plain.items() if numbers[text] is not None and text not in unsure)
    # A mark before three digits is a decimal mark, unless the rest of the sheet says otherwise.
    is_rare = 2 * sum(texts[text] for text in unsure) < texts.total()
    doubtful = "," * (is_rare and "," not in sure and ("." in sure or delimiter != ";"))
    doubtful += "." * (is_rare and "." not in sure and "," in sure and bool(delimiter))

    def read(text: str, number: float | None) -> float | str:
        if number is None:
            if not text.strip():
                return "The value is missing. If it was not measured, delete the row."
            return f"{quote(text.strip())} is not a finite number of µm."
        if abs(number) > LARGEST:
            return f"{quote(text.strip())} is no deviation: a value is within ±{LARGEST} µm."
        if text in unsure and plain[text][-4] in doubtful:
            return f"{quote(text.strip())} may mean {number:g} or {1000 * number:g}. Write it like the other values."
        return number

    return {text: read(text, number) for text, number in numbers.items()}


def _plain(text: str) -> str:
    text = text.strip()[:100]
    # Nearly every cell is a plain number, and is spared the rest.
    if text.isascii() and text[-1:].isdigit() and " " not in text and text[0] != "'":
        return text
    return _GAP_AFTER_SIGN.sub(r"\1", _UNIT.sub("", text.translate(_DASHES)))
