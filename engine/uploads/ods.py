"""The cells of an ODS workbook, as LibreOffice saves it."""

import re

from engine.uploads.cells import UNSAVED, Formatted, formatted, iso_date_cell, number_cell, text_cell
from engine.uploads.grid import MAX_COLUMNS, MAX_ROWS, too_many_columns, too_many_rows
from engine.uploads.ods_styles import Styles
from engine.uploads.worksheets import Worksheets
from engine.uploads.zipped_xml import DEEPEST, LONGEST_RUN, Attributes, OddStructureError, Parts

_CELLS = ("table:table-cell", "table:covered-table-cell")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
_PLAIN_NUMBER = re.compile(r"[-−]?[\d.,'\s]*([eE][-+]?\d+)?|#+")
_DIGITS = re.compile(r"[-−]?\d[\d.,]*")


def read_ods(parts: Parts, worksheets: Worksheets) -> None:
    parts.check_rows(["content.xml"], b"</table:table-row>", b"</text:p>", b"office:value=")
    reader = _TableReader(worksheets)
    for path in ("styles.xml", "content.xml") if "styles.xml" in parts else ("content.xml",):
        for _ in parts.parse(path, reader.start, reader.end, reader.pieces.append):
            if sum(map(len, reader.pieces)) + len(reader.text) > LONGEST_RUN:
                raise OddStructureError


def _count(attributes: Attributes, key: str) -> int:
    count = int(attributes.get(key, 1))
    if count < 1:
        raise OddStructureError
    return count


class _TableReader:
    """Equal rows and cells are saved once with a count, which for empty ones runs to the end of the worksheet."""

    def __init__(self, worksheets: Worksheets) -> None:
        self.worksheets, self.styles = worksheets, Styles()
        self.pieces: list[str] = []
        self.text = ""
        self.path: list[str] = []
        self.table: Attributes | None = None
        self.row: Attributes = {}
        self.cell: Attributes = {}
        self.cells: list[str] = []
        self.column_styles: list[str] = []
        self.number = self.column = 0
        self.cell_depth = 0
        """0 outside a cell."""
        self.is_hidden = False

    def start(self, tag: str, attributes: Attributes) -> None:
        self.path.append(tag)
        depth = len(self.path)
        if depth > DEEPEST:
            raise OddStructureError
        if self.cell_depth:
            if depth == self.cell_depth + 1:
                self.pieces.clear()
            elif tag in _SPACES:
                self.pieces.append(_SPACES[tag])
            return
        self.pieces.clear()
        if self.table is None:
            if tag == "table:table" and self.path[-2:-1] == ["office:spreadsheet"]:
                self.table, self.number, self.column_styles = attributes, 1, []
                self.is_hidden = attributes.get("table:style-name") in self.styles.hidden_tables
            else:
                self.styles.start(tag, attributes)
        elif self.is_hidden or "table:shapes" in self.path:
            pass
        elif tag in _CELLS:
            self.cell, self.cell_depth, self.text = attributes, depth, ""
        elif tag == "table:table-row":
            self.row, self.column = attributes, 0
        elif tag == "table:table-column":
            count = min(_count(attributes, "table:number-columns-repeated"), MAX_COLUMNS - len(self.column_styles))
            self.column_styles += [attributes.get("table:default-cell-style-name", "")[:100]] * count

    def end(self, tag: str) -> None:
        depth = len(self.path)
        self.path.pop()
        if self.cell_depth:
            if depth == self.cell_depth:
                self.cell_depth = 0
                self._end_cell()
            # Deeper paragraphs are a comment's or a drawing's.
            elif depth == self.cell_depth + 1 and tag == "text:p":
                self.text += "".join(self.pieces) + "\n"
        elif self.table is None:
            self.styles.end(tag, "".join(self.pieces))
            self.pieces.clear()
        elif tag == "table:table" and self.path[-1] == "office:spreadsheet":
            name = text_cell(self.table.get("table:name", ""))
            (self.worksheets.skip_hidden if self.is_hidden else self.worksheets.close)(name)
            self.table = None
        elif tag == "table:table-row" and not self.is_hidden and "table:shapes" not in self.path:
            self._end_row()

    def _end_cell(self) -> None:
        cell, first = self.cell, self.column
        self.column += _count(cell, "table:number-columns-repeated")
        if not (self.text or "office:value-type" in cell or "table:formula" in cell) or not (
            value := self._value(first)
        ):
            return
        if self.column > MAX_COLUMNS:
            raise too_many_columns(self.number)
        self.cells += [""] * (first - len(self.cells))
        self.cells.append(value)
        # Columns with equal numbers can differ in their default format.
        self.cells += map(self._value, range(first + 1, self.column))
        if "table:number-rows-spanned" in cell or "table:number-columns-spanned" in cell:
            height, width = _count(cell, "table:number-rows-spanned"), _count(cell, "table:number-columns-spanned")
            self.worksheets.add_merge(self.number, self.number + height - 1, first, first + width - 1)

    def _end_row(self) -> None:
        count = _count(self.row, "table:number-rows-repeated")
        if self.cells and count > MAX_ROWS + 1:
            raise too_many_rows()
        is_hidden = self.row.get("table:visibility", "visible") != "visible"
        for number in range(self.number, self.number + count) if self.cells else ():
            self.worksheets.add_row(number, self.cells, is_hidden)
        self.number += count
        self.cells.clear()

    def _value(self, column: int) -> str:
        cell, text = self.cell, text_cell(self.text)
        kind = cell.get("office:value-type")
        if cell.get("calcext:value-type") == "error":
            return text or "#VALUE!"
        if kind in ("float", "percentage", "currency") and cell.get("office:value"):
            number = float(cell["office:value"])
            # A spreadsheet that has calculated a formula also saves the text that it shows.
            if "table:formula" in cell and not number and not self.text:
                return UNSAVED
            return self._number(number, text or "%" * (kind == "percentage"), column)
        if kind == "date":
            return iso_date_cell(cell["office:date-value"])
        if kind == "time":
            return text if ":" in text else text_cell(cell["office:time-value"])
        if kind == "boolean":
            return "TRUE" if cell.get("office:boolean-value") == "true" else "FALSE"
        if "table:formula" in cell and not self.text and kind != "string":
            return UNSAVED
        return text or text_cell(cell.get("office:string-value", ""))

    def _number(self, number: float, shown: str, column: int) -> str:
        style = self.cell.get("table:style-name") or self.row.get("table:default-cell-style-name")
        shape = self.styles.number_format(style or "".join(self.column_styles[column : column + 1]))
        cell = shape.cell(number) if shape else number_cell(number)
        if shown.isalpha():
            # TRUE is saved as the number 1.
            return shown
        if not _PLAIN_NUMBER.fullmatch(shown):
            return Formatted(number_cell(number), shown, formatted(cell).added or _DIGITS.sub(" ", shown)).as_cell()
        return shown if not shape and shown.lstrip("0") == cell else cell
