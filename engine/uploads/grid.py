"""The rows of one sheet, and the limits on their size."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from engine.inputs.errors import DesignError, refusal
from engine.inputs.quoting import quote

MAX_BYTES = 10 * 1024**2
MAX_UNPACKED_BYTES = 200 * 1024**2
MAX_ROWS = 200_000
"""Besides the header. Empty rows do not count."""
MAX_COLUMNS = 16_384
HEADER_ROWS = 100
"""The header is among this many first rows that are not empty."""
READING = "Reading the file"

Cells = list[str]
Row = tuple[int, Cells]
IsHeader = Callable[[Cells], bool]
_BETWEEN_CELLS = "\x00"


class PackedTexts:
    """A list of texts in one buffer. As separate strings, short ones take twenty times the memory."""

    def __init__(self) -> None:
        self.data, self.ends = bytearray(), array("I", [0])

    def append(self, text: str) -> int:
        """Returns the bytes that it takes."""
        self.data += (encoded := text.encode())
        self.ends.append(len(self.data))
        return len(encoded)

    @property
    def size(self) -> int:
        """In bytes."""
        return len(self.data)

    def __len__(self) -> int:
        return len(self.ends) - 1

    def __getitem__(self, index: int) -> str:
        return self.data[self.ends[index] : self.ends[index + 1]].decode()


class Rows:
    """Rows of cells, each with its number as a spreadsheet shows it."""

    def __init__(self) -> None:
        self.numbers, self._texts = array("I"), PackedTexts()

    def append(self, number: int, cells: Sequence[str]) -> int:
        """Returns the bytes that it takes."""
        self.numbers.append(number)
        return self._texts.append(_BETWEEN_CELLS.join(cells))

    @property
    def size(self) -> int:
        """In bytes."""
        return self._texts.size

    def __len__(self) -> int:
        return len(self.numbers)

    def __getitem__(self, index: int) -> Row:
        return next(self.at([index]))

    def __iter__(self) -> Iterator[Row]:
        return self.at(range(len(self)))

    def at(self, indices: Iterable[int], width: int = 0) -> Iterator[Row]:
        """With empty cells added up to `width`."""
        numbers, data, ends = self.numbers, self._texts.data, self._texts.ends
        for index in indices:
            cells = data[ends[index] : ends[index + 1]].decode().split(_BETWEEN_CELLS)
            yield numbers[index], cells if len(cells) >= width else cells + [""] * (width - len(cells))

    def first(self, count: int) -> Iterator[Row]:
        return self.at(range(min(count, len(self))))


@dataclass(frozen=True)
class Grid:
    rows: Rows
    """Those that are not empty."""
    title: str = ""
    """Of a worksheet, in a workbook that has several."""
    delimiter: str = ""
    """Empty for a worksheet."""
    notes: tuple[str, ...] = ()
    tab: str = ""
    """A worksheet's name, even if it is the only one."""
    spans: dict[tuple[int, int], int] = field(default_factory=dict)
    """The last column of each merged cell near the top, by its row and first column."""

    def place(self, row: int, column: int | None = None) -> str:
        where = f"row {row}" if column is None else f"row {row}, column {column_letters(column)}"
        return f"Sheet {quote(self.title)}, {where}" if self.title else f"R{where[1:]}"

    def place_in_sentence(self, row: int, column: int | None = None) -> str:
        place = self.place(row, column)
        return place[0].lower() + place[1:]


def column_letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def listed(names: Sequence[object], count: int | None = None) -> str:
    """The first few names of `count`, for a note."""
    count = len(names) if count is None else count
    shown = names[:20]
    return ", ".join(map(str, shown)) + f", … ({count:,} in all)" * (count > len(shown))


def too_many_rows() -> DesignError:
    return refusal(f"The sheet has too many rows: the limit is {MAX_ROWS:,}. Split it.")


def too_many_columns(row: int) -> DesignError:
    return refusal(f"Row {row} has too many columns: the limit is {MAX_COLUMNS:,}.")
