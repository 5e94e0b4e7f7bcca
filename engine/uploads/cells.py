"""How a workbook's cell is written as text."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

UNSAVED = "a formula without a saved result"
LONGEST_TEXT = 500
_MARK = "\x1f"
_NOT_TEXT = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")
_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])|Err:\d{3}")


class Formatted(NamedTuple):
    """A number whose format adds text to it, as 7 is shown as P-007 or as 7.0 mm."""

    stored: str
    shown: str
    added: str
    """The format's own text."""

    def as_cell(self) -> str:
        return _MARK.join(self)


def formatted(cell: str) -> Formatted:
    """Any other cell is shown as it is stored."""
    return Formatted(*cell.split(_MARK)) if _MARK in cell else Formatted(cell, cell, "")


def shown(cell: str) -> str:
    return (cell.split(_MARK)[1] if _MARK in cell else cell).strip()


def is_broken_cell(text: str) -> bool:
    return text == UNSAVED or bool(_ERROR.fullmatch(text))


def text_cell(text: str) -> str:
    """Cut short, as no name or number is long, and without control characters."""
    text = text.strip()
    if len(text) > LONGEST_TEXT:
        text = text[:LONGEST_TEXT] + "…"
    return text if text.isprintable() else _NOT_TEXT.sub("\ufffd", text.replace("\r", ""))


def number_cell(number: float) -> str:
    """To the 15 digits that a spreadsheet keeps, so that 1.0 is 1 and 1.1000000000000001 is 1.1."""
    return f"{number:.0f}" if number.is_integer() and abs(number) < 1e21 else f"{number:.15g}"


def date_cell(days: float, is_from_1904: bool) -> str:
    if not 0 <= days < 2e6:
        return f"{number_cell(days)} shown as a date"
    # Excel counts a 29 February 1900, which never was.
    start = datetime(1904, 1, 1) if is_from_1904 else datetime(1899, 12, 31 if days < 60 else 30)
    moment = start + timedelta(seconds=round(86400 * days))
    return str(moment.time()) if 0 < days < 1 else iso_date_cell(str(moment))


def iso_date_cell(text: str) -> str:
    return text_cell(text).removesuffix("Z").replace("T", " ").removesuffix(".000").removesuffix(" 00:00:00")
