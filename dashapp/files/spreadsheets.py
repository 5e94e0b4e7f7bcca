"""Sheets as CSV and XLSX. Text stays text: no cell that is written here is ever a formula."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from engine.progress import Progress, silent
from engine.results.sheets import Cell, Sheet

FORMULA_START = r"^\s*[=+\-@]"
"""A spreadsheet would run a text that starts so. The browser uses it too, for the CSV of a plot."""
_LIKE_A_FORMULA = re.compile(FORMULA_START)
# A workbook writes a control character as _x000D_, so text that looks like that must be escaped itself.
_LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TITLE = 31
_WIDEST_COLUMN = 90


def csv_bytes(sheet: Sheet, progress: Progress = silent) -> bytes:
    def plain(cell: Cell) -> Cell:
        return f"'{cell}" if isinstance(cell, str) and _LIKE_A_FORMULA.match(cell) else cell

    # The byte-order mark makes Excel read the units as UTF-8.
    with io.TextIOWrapper(content := io.BytesIO(), "utf-8-sig", newline="") as text:
        csv.writer(text).writerows(map(plain, row) for row in _rows(sheet, progress))
        text.flush()
        return content.getvalue()


def xlsx_bytes(sheets: Iterable[Sheet], progress: Progress = silent) -> bytes:
    # Imported late, so that a server which exports nothing does not hold it in memory.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book, bold = Workbook(write_only=True), Font(bold=True)
    for sheet in sheets:
        page = book.create_sheet(_tab_name(sheet.title))
        page.freeze_panes = "A2"
        for index, column in enumerate(zip(sheet.head, *sheet.rows[:200], strict=True)):
            longest = max(len(cell) if isinstance(cell, str) else 9 for cell in column)
            page.column_dimensions[get_column_letter(index + 1)].width = min(longest + 2, _WIDEST_COLUMN)
        for row in _rows(sheet, progress):
            cells = list[object](row)
            for index, value in enumerate(row):
                if isinstance(value, str) and "_x" in value:
                    value = cells[index] = _LIKE_AN_ESCAPE.sub("_x005F_", value)
                # openpyxl would take these for a formula or an error code. Other text is quicker as it is.
                if (
                    value
                    and isinstance(value, str)
                    and (row is sheet.head or value[0] in "=#" or max(value) > "\ufffd")
                ):
                    cell = cells[index] = WriteOnlyCell(page, re.sub("[\ufffe\uffff]", "\ufffd", value))
                    cell.data_type = "s"
                    if row is sheet.head:
                        cell.font = bold
            page.append(cells)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _rows(sheet: Sheet, progress: Progress) -> Iterator[Sequence[Cell]]:
    yield sheet.head
    for index, row in enumerate(sheet.rows, 1):
        if index % 500 == 0:
            progress(index / len(sheet.rows), f"Writing row {index:,} of {len(sheet.rows):,}")
        yield row


def _tab_name(title: str) -> str:
    name = re.sub(r"[\\/*?\[\]]", " ", title.partition(":")[0])
    return name if len(name) <= _LONGEST_TITLE else name[: _LONGEST_TITLE + 1].rpartition(" ")[0].rstrip(",")
