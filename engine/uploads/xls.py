"""The cells of an XLS workbook, as Excel 97 to 2003 saves it. xlrd reads the format."""

import io
import struct
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from engine.inputs.errors import refusal
from engine.inputs.quoting import quote
from engine.progress import Progress
from engine.uploads.cells import number_cell, text_cell
from engine.uploads.grid import MAX_ROWS, READING, column_letters, listed
from engine.uploads.number_formats import number_format
from engine.uploads.worksheets import Worksheets, check_merges, check_worksheets

if TYPE_CHECKING:
    from xlrd.book import Book
    from xlrd.sheet import Sheet

_WORKSHEET_RECORD, _MERGES_RECORD = 0x85, 0xE5
# Cell formats, fonts, number formats, names, links, notes, drawings and their texts: each takes xlrd a kilobyte or two.
_HEAVY_RECORDS = (0xE0, 0x31, 0x41E, 0x18, 0x1B8, 0x1C, 0x5D, 0x1B6)
_MOST_HEAVY_RECORDS = 40_000
_ROWS_A_REPORT = 2000


def read_xls(raw: bytes, worksheets: Worksheets, progress: Progress) -> None:
    # Imported late, so that a server which meets no such file does not hold it in memory.
    import xlrd

    progress(0, READING)
    with _as_damage():
        stream = _workbook_stream(raw)
    _check_records(stream)
    with _as_damage():
        book = xlrd.open_workbook(
            file_contents=stream, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    for index in range(book.nsheets):
        with _as_damage():
            sheet = book.sheet_by_index(index)
        if sheet.visibility:
            worksheets.skip_hidden(text_cell(sheet.name))
        else:
            for share in _read_sheet(book, sheet, worksheets):
                progress((index + share) / book.nsheets, READING)
        # A sheet refers to itself, and would stay in memory beside the next until the garbage is collected.
        book.unload_sheet(index)
        vars(sheet).clear()


@contextmanager
def _as_damage() -> Iterator[None]:
    """xlrd meets a damaged file with errors of every kind, down to failed assertions."""
    try:
        yield
    except Exception as error:
        raise ValueError("xlrd cannot read the file.") from error


def _workbook_stream(raw: bytes) -> bytes:
    from xlrd.compdoc import CompDoc

    document = CompDoc(raw, logfile=io.StringIO())
    entry = next(entry for entry in document.dirlist if entry.name.lower() in ("workbook", "book"))
    if entry.tot_size < vars(document)["min_size_std_stream"]:
        # xlrd would follow a looped chain of short sectors until the memory is gone.
        sector, seen = entry.first_SID, set()
        while sector >= 0:
            if sector in seen:
                raise ValueError("The sectors form a loop.")
            seen.add(sector)
            sector = document.SSAT[sector]
    return bytes(document.get_named_stream(entry.name) or b"")


def _check_records(stream: bytes) -> None:
    """xlrd has no limits of its own, so what it would load is counted first."""
    counts, position, merges = Counter[int](), 0, 0
    while position + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, position)
        counts[kind] += 1
        merges += size // 8 * (kind == _MERGES_RECORD)
        position += 4 + size
    if not counts:
        raise ValueError("The workbook has no records.")
    check_worksheets(counts[_WORKSHEET_RECORD])
    check_merges(merges, MAX_ROWS)
    if sum(counts[kind] for kind in _HEAVY_RECORDS) > _MOST_HEAVY_RECORDS:
        raise refusal(f"The workbook has more than {_MOST_HEAVY_RECORDS:,} styles, links and notes. Save it as .xlsx.")


def _read_sheet(book: "Book", sheet: "Sheet", worksheets: Worksheets) -> Iterator[float]:
    """Yields the share that is done."""
    import xlrd

    name, empty_results, empty_count = text_cell(sheet.name), list[str](), 0
    for row in range(sheet.nrows):
        if not row % _ROWS_A_REPORT:
            yield row / sheet.nrows
        cells: list[str] = []
        for column, kind in enumerate(sheet.row_types(row)):
            if kind and kind != xlrd.XL_CELL_BLANK:
                if text := _value(book, sheet, row, column):
                    cells += [*[""] * (column - len(cells)), text]
                elif sheet.cell_value(row, column) == "":
                    empty_count += 1
                    empty_results += [f"{column_letters(column)}{row + 1}"] * (empty_count < 100)
        if cells:
            worksheets.add_row(row + 1, cells, row in sheet.rowinfo_map and bool(sheet.rowinfo_map[row].hidden))
    for top, bottom, left, right in sheet.merged_cells:
        worksheets.add_merge(top + 1, bottom, left, right - 1)
    if empty_count:
        # The format does not tell a formula that gives "" from one that was never calculated.
        worksheets.notes.append(
            f"In the sheet {quote(name)}, formulas with an empty result were read as empty cells: "
            f"{listed(empty_results, empty_count)}. If they should give numbers, open the workbook and save it again."
        )
    worksheets.close(name)


def _value(book: "Book", sheet: "Sheet", row: int, column: int) -> str:
    import xlrd

    kind, value = sheet.cell_type(row, column), sheet.cell_value(row, column)
    if isinstance(value, str):
        return text_cell(value)
    if kind == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(int(value), "#VALUE!")
    if kind == xlrd.XL_CELL_BOOLEAN:
        return "TRUE" if value else "FALSE"
    own = book.format_map.get(book.xf_list[sheet.cell_xf_index(row, column)].format_key)
    # The dates of some locales are built in, and have no code.
    shape = number_format((own and own.format_str) or "y" * (kind == xlrd.XL_CELL_DATE))
    return shape.cell(float(value), bool(book.datemode)) if shape else number_cell(float(value))
