"""Measured values from the text of cells."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from engine.inputs.fields import parse_number
from engine.inputs.quoting import quote
from engine.novikov.inspection.units import Unit, split_number, units_in_format
from engine.uploads.cells import UNSAVED, formatted

LARGEST = 100_000
_FULL_WIDTH = dict(zip("０１２３４５６７８９．＋", "0123456789.+", strict=True))
_TO_ASCII = str.maketrans(dict.fromkeys("‐‑‒—﹣－", "-") | _FULL_WIDTH | {"\u200b": ""})
_GAP_AFTER_SIGN = re.compile(r"^'?([-+−–]?)\s*")
_MAYBE_THOUSANDS = re.compile(r"[-+−–]?[1-9]\d{0,2}[.,]\d{3}")
_SHORT_NUMBER = re.compile(r"-?[0-9]{1,4}(\.[0-9]{1,2})?")
"""The commonest kind of cell, which needs no further checks."""
_NOT_A_LENGTH = re.compile(r"[%°]")
_NOT_MEASURED = {"", "-", "–", "—", "−", "n/a"}
_LONGEST = 100
_MOST_REMEMBERED = 50_000


class Value(NamedTuple):
    number: float
    unit: Unit | None = None
    """If the cell itself has one."""
    is_typed: bool = False
    """The unit is in the cell's text. One in its number format may be left from an earlier use."""


def is_blank(text: str) -> bool:
    return text.strip().lower() in _NOT_MEASURED


def is_number(cell: str) -> bool:
    return parse_number(_plain(formatted(cell).stored)[0]) is not None


def described(cell: str) -> str:
    """A cell's value, for a message."""
    stored, _, added = formatted(cell)
    return f"{stored} shown as {added.strip()}" if added else cell.strip()


class ValueReader(dict[str, Value | str]):
    """The value for each text of one sheet, or else what is wrong with it."""

    def __init__(self, all_cells: Callable[[], Iterable[str]], delimiter: str) -> None:
        self._all_cells, self._delimiter = all_cells, delimiter

    def __missing__(self, cell: str) -> Value | str:
        if len(self) == _MOST_REMEMBERED:
            self.clear()
        value = self[cell] = self._read(cell)
        return value

    def _read(self, cell: str) -> Value | str:
        if _SHORT_NUMBER.fullmatch(cell):
            return Value(float(cell))
        stored, _, added = formatted(cell)
        text, unit = _plain(stored)
        number, units = parse_number(text), units_in_format(added) if added else set()
        if cell == UNSAVED:
            return f"This is {UNSAVED}. Recalculate the workbook in a spreadsheet program, and save it."
        if not stored.strip():
            return "The value is missing. If it was not measured, delete the row."
        if units is None:
            return f"{quote(described(cell))}: the number format names no known unit. Use µm, mm or in, or no text."
        if number is None or len(units) > 1 or _NOT_A_LENGTH.search(added):
            return f"{quote(described(cell))} is not a finite number of µm."
        if abs(number) > LARGEST:
            return f"{quote(described(cell))} is no deviation: a value is within ±{LARGEST} µm."
        if _MAYBE_THOUSANDS.fullmatch(text) and text[-4] in self._doubtful_marks:
            return f"{quote(cell.strip())} may mean {number:g} or {1000 * number:g}. Write it like the other values."
        return Value(number, units.pop()) if units else Value(number, unit, unit is not None)

    @cached_property
    def _doubtful_marks(self) -> str:
        """A mark before three digits is a decimal mark, unless the rest of the sheet says otherwise."""
        cells, sure, unsure, total = iter(self._all_cells()), set[str](), 0, 0
        while counts := Counter(islice(cells, _MOST_REMEMBERED)):
            total += counts.total()
            for cell, count in counts.items():
                text = _plain(formatted(cell).stored)[0]
                if _MAYBE_THOUSANDS.fullmatch(text):
                    unsure += count
                elif (marks := {mark for mark in ".," if mark in text} - sure) and parse_number(text) is not None:
                    sure |= marks
        if 2 * unsure >= total:
            return ""
        doubtful = "," * ("," not in sure and ("." in sure or self._delimiter != ";"))
        return doubtful + "." * ("." not in sure and "," in sure and bool(self._delimiter))


def _plain(text: str) -> tuple[str, Unit | None]:
    text = text.strip()
    if len(text) > _LONGEST:
        return "", None
    # Nearly every cell is a plain number, and is spared the rest.
    if text.isascii() and text[-1:].isdigit() and " " not in text and text[0] != "'":
        return text, None
    text, unit = split_number(text.translate(_TO_ASCII))
    return _GAP_AFTER_SIGN.sub(r"\1", text), unit
