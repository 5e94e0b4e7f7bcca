"""Text with commas, semicolons or tabs between its cells."""

import csv
import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, silent
from engine.uploads.decoding import decode_text, guessed_code_page
from engine.uploads.grid import (
    HEADER_ROWS,
    MAX_COLUMNS,
    MAX_ROWS,
    READING,
    Grid,
    IsHeader,
    Row,
    Rows,
    too_many_columns,
    too_many_rows,
)

_DELIMITERS = ";\t,"
_LONGEST_ROW = 500_000
_LINES_A_REPORT = 10_000


def read_delimited(raw: bytes, is_header: IsHeader, progress: Progress = silent) -> Grid:
    text, rows = decode_text(raw), Rows()
    delimiter = _delimiter(text, is_header)
    for number, cells in _rows(text, delimiter, progress=progress):
        rows.append(number, cells)
        if len(rows) > MAX_ROWS + 1:
            raise too_many_rows()
    code_page = guessed_code_page(raw)
    notes = (f"Read as {code_page}. If names look wrong, save the sheet as UTF-8.",) if code_page else ()
    return Grid(rows, delimiter=delimiter, notes=notes)


def _delimiter(text: str, is_header: IsHeader) -> str:
    """The one that yields a header; failing that the commonest, so that a message can say what the header lacks."""
    for delimiter in _DELIMITERS:
        with suppress(DesignError):
            if any(is_header(cells) for _, cells in islice(_rows(text, delimiter, 100 * HEADER_ROWS), HEADER_ROWS)):
                return delimiter
    return max(_DELIMITERS, key=text[:10_000].count)


def _rows(text: str, delimiter: str, most: int | None = None, progress: Progress = silent) -> Iterator[Row]:
    number = row_start = position = 0

    def lines() -> Iterator[str]:
        """Stops an endless row before the reader has made a string of each of its cells."""
        nonlocal position
        for count, line in enumerate(io.StringIO(text)):
            if not count % _LINES_A_REPORT:
                progress(position / len(text), READING)
            position += len(line)
            if position - row_start > _LONGEST_ROW:
                raise csv.Error
            yield line

    try:
        for number, cells in enumerate(
            islice(csv.reader(lines(), delimiter=delimiter, skipinitialspace=True), most), 1
        ):
            row_start = position
            if len(cells) > MAX_COLUMNS:
                raise too_many_columns(number)
            if cells and "".join(cells).strip():
                yield number, cells
    except csv.Error:
        raise refusal(f"Row {number + 1}: a cell or the row is too long. Is a quotation mark left open?") from None
