"""Text with commas, semicolons or tabs between its cells."""

import csv
import io
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from engine.decoding import decode_text, guessed_code_page
from engine.errors import DesignError, refusal
from engine.uploads.grid import HEADER_ROWS, MAX_ROWS, Grid, IsHeader, Row, too_many_rows

_DELIMITERS = ";\t,"


def read_delimited(raw: bytes, is_header: IsHeader) -> Grid:
    text = decode_text(raw)
    delimiter = _delimiter(text, is_header)
    rows = list(islice(_rows(text, delimiter), MAX_ROWS + 2))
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


def _rows(text: str, delimiter: str, most: int | None = None) -> Iterator[Row]:
    number, reader = 0, csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for number, cells in enumerate(islice(reader, most), 1):
            if cells and "".join(cells).strip():
                yield number, tuple(cells)
    except csv.Error:
        raise refusal(f"Row {number + 1}: a cell is too long. Is a quotation mark left open?") from None
