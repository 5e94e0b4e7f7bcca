"""The rows of one sheet, and the limits on their number."""

from collections.abc import Callable
from dataclasses import dataclass

from engine.errors import DesignError, refusal
from engine.quoting import quote

MAX_BYTES = 10 * 1024**2
MAX_UNPACKED_BYTES = 200 * 1024**2
MAX_ROWS = 200_000
"""Besides the header. Empty rows do not count."""
HEADER_ROWS = 100
"""The header is among this many first rows that are not empty."""

# Tuples, which the garbage collector soon stops visiting: with lists it takes half the time of reading.
Cells = tuple[str, ...]
Row = tuple[int, Cells]
IsHeader = Callable[[Cells], bool]


@dataclass(frozen=True)
class Grid:
    rows: list[Row]
    """Those that are not empty, each with its number as a spreadsheet shows it."""
    title: str = ""
    """Of a worksheet, in a workbook that has several."""
    delimiter: str = ""
    """Empty for a worksheet."""
    notes: tuple[str, ...] = ()

    def place(self, row: int, column: int | None = None) -> str:
        where = f"row {row}" if column is None else f"row {row}, column {column_letters(column)}"
        return f"Sheet {quote(self.title)}, {where}" if self.title else f"R{where[1:]}"


def column_letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def too_many_rows() -> DesignError:
    return refusal(f"The sheet has too many rows: the limit is {MAX_ROWS:,}. Split it.")
