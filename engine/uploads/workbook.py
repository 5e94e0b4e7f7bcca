"""The cells of an XLSX workbook, as text.

The XML is streamed through expat. That is several times faster than openpyxl's reader, and lets every limit stop the
reading before memory is spent. Formulas are never evaluated: a cell gives the value that was saved with it.
"""

import io
import posixpath
import re
import zipfile
import zlib
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import lru_cache, reduce
from xml.parsers import expat

from engine.errors import DesignError, refusal
from engine.quoting import quote
from engine.uploads.grid import MAX_ROWS, MAX_UNPACKED_BYTES, Grid, Row, too_many_rows

_MAX_CELLS = 20_000_000
_DEEPEST = 64
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, LookupError, ValueError)
_UNSAVED = "a formula without a saved result"
_DATE = "date"
Attributes = dict[str, str]


def is_broken_cell(text: str) -> bool:
    return text == _UNSAVED or bool(re.fullmatch(r"#(N/A|[A-Z/0]+[!?])", text))


def read_workbook(raw: bytes) -> list[Grid]:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise refusal(f"The workbook is too large: it unpacks to more than {MAX_UNPACKED_BYTES // 1024**2} MB.")
            return _grids(archive)
    except DesignError:
        raise
    except _DAMAGE:
        raise refusal("The file is damaged, or is not an .xlsx workbook. Save it as .xlsx or as CSV.") from None


def _grids(archive: zipfile.ZipFile) -> list[Grid]:
    links = {
        link["Id"]: (link["Type"].rpartition("/")[2], posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:])
        for _, link in _elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
    }
    sheets = [
        (sheet, links[next(value for key, value in sheet.items() if key.endswith(":id"))])
        for _, sheet in _elements(archive.read("xl/workbook.xml"), "sheet")
    ]
    sheets = [(sheet, link) for sheet, link in sheets if link[0] == "worksheet"]
    shown = {path: sheet["name"] for sheet, (_, path) in sheets if sheet.get("state", "visible") == "visible"}
    hidden = [
        f"The hidden sheet {quote(sheet['name'])} was not read." for sheet, link in sheets if link[1] not in shown
    ]
    contents = [archive.read(path) for path in shown]
    if sum(map(_filled_rows, contents)) > MAX_ROWS + 1:
        raise too_many_rows()
    parts = dict(links.values())
    reader = _CellReader(_special_styles(archive.read(parts["styles"])) if "styles" in parts else {})
    if "sharedStrings" in parts:
        reader.read(archive.read(parts["sharedStrings"]))
    return [
        Grid(reader.read(content), title if len(shown) > 1 else "", notes=tuple(hidden))
        for title, content in zip(shown.values(), contents, strict=True)
    ]


def _filled_rows(content: bytes) -> int:
    """A quick count that can only be too low, so that a long sheet is refused before it is parsed."""
    if content.count(b"</row>") <= MAX_ROWS // 10:
        return 0
    count = place = 0
    while count <= 2 * MAX_ROWS and (end := content.find(b"</row>", place)) >= 0:
        count += content.find(b"</v>", place, end) >= 0 or content.find(b"</t>", place, end) >= 0
        place = end + 1
    return count


def _parse(
    content: bytes,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None],
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_: object) -> None:
        raise ValueError("A workbook has no document type.")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parser.StartDoctypeDeclHandler = refuse_entities
    parser.Parse(content, True)


def _elements(content: bytes, name: str) -> list[tuple[str, Attributes]]:
    """The parent's name and the attributes of each element with this name, in one of the small parts."""
    found: list[tuple[str, Attributes]] = []
    path = [""]

    def start(tag: str, attributes: Attributes) -> None:
        path.append(tag.rpartition(":")[2])
        if path[-1] == name:
            found.append((path[-2], attributes))
        if len(path) > _DEEPEST or len(found) > MAX_ROWS:
            raise ValueError("No workbook is built like this.")

    _parse(content, start, lambda _: path.__delitem__(-1))
    return found


def _special_styles(content: bytes) -> dict[str, str]:
    """What each style shows a number as, if not as it is. In some locales a typed 12.5 becomes a day in May."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {own["numFmtId"]: own["formatCode"] for parent, own in _elements(content, "numFmt") if parent == "numFmts"}
    shown = {number: _DATE for number, code in codes.items() if is_date_format(code[:255])}
    shown |= {
        number: found[0] for number, code in codes.items() if (found := re.search(r'%|(?<=["\s])(mm|мм)(?=")', code))
    }
    formats = [style.get("numFmtId", "") for parent, style in _elements(content, "xf") if parent == "cellXfs"]
    return {str(index): shown[number] for index, number in enumerate(formats) if number in shown}


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not (letters.isalpha() and letters.isupper() and len(letters) <= 3):
        raise ValueError("Not a cell's address.")
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters, 0) - 1


class _CellReader:
    """Reads the shared strings first, and then any number of worksheets."""

    def __init__(self, styles: dict[str, str]) -> None:
        self.styles = styles
        self.strings: list[str] = []
        self.row_count = self.cell_count = 0

    def read(self, content: bytes) -> list[Row]:
        """The handlers run a million times each for a long sheet, so the commonest tags come first."""
        rows: list[Row] = []
        cells: list[str] = []
        pieces: list[str] = []
        merges: list[str] = []
        cell: Attributes = {}
        text, number, column, depth = "", 0, -1, 0
        is_phonetic = has_formula = False

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal cell, text, number, column, depth, is_phonetic, has_formula
            depth += 1
            if depth > _DEEPEST:
                raise ValueError("No workbook is built like this.")
            if tag == "c":
                cell, text, has_formula = attributes, "", False
                column = _column(cell["r"].rstrip("0123456789")) if "r" in cell else column + 1
            elif tag == "v" or tag == "t":
                pieces.clear()
            elif tag == "is" or tag == "si":
                text = ""
            elif tag == "row":
                number, column = int(attributes.get("r", number + 1)), -1
            elif tag == "mergeCell":
                merges.append(attributes["ref"])
            elif tag == "f":
                has_formula = True
            elif tag == "rPh":
                is_phonetic = True
            elif ":" in tag:
                depth -= 1
                start(tag.rpartition(":")[2], attributes)

        def end(tag: str) -> None:
            nonlocal text, depth, is_phonetic
            depth -= 1
            if tag == "c":
                value = self._value(cell, text, has_formula)
                if value and column == len(cells):
                    cells.append(value)
                elif value:
                    cells.extend([""] * (column + 1 - len(cells)))
                    cells[column] = value
            elif tag == "v" or tag == "t":
                if not is_phonetic:
                    text += "".join(pieces)
            elif tag == "is":
                pass
            elif tag == "row" and cells:
                rows.append((number, tuple(cells)))
                self._count(1, len(cells))
                cells.clear()
            elif tag == "si":
                self.strings.append(text.replace("_x000D_", "").strip())
            elif tag == "rPh":
                is_phonetic = False
            elif ":" in tag:
                depth += 1
                end(tag.rpartition(":")[2])

        _parse(content, start, end, pieces.append)
        return self._filled_down(rows, merges) if merges else rows

    def _filled_down(self, rows: list[Row], merges: list[str]) -> list[Row]:
        """A cell that is merged over several rows, as a pair's id often is, counts in each."""
        numbers = [number for number, _ in rows]
        for merge in merges:
            (letters, top), (_, bottom) = (re.findall(r"([A-Z]+)(\d+)", merge) * 2)[:2]
            column, first, last = _column(letters), bisect_left(numbers, int(top)), bisect_right(numbers, int(bottom))
            is_filled = first < last and numbers[first] == int(top) and column < len(rows[first][1])
            for index in range(first + 1, last) if is_filled else ():
                number, cells = rows[index]
                self._count(0, len(cells) + column)
                rows[index] = number, (*(cells + ("",) * column)[:column], rows[first][1][column], *cells[column + 1 :])
        return rows

    def _value(self, cell: Attributes, text: str, has_formula: bool) -> str:
        kind = cell.get("t", "n")
        if not text:
            return _UNSAVED if has_formula and kind != "str" else ""
        if kind == "s":
            return self.strings[int(text)]
        if kind == "n" and (style := self.styles.get(cell.get("s", ""))):
            if style == _DATE and 0 <= float(text) < 2e6:
                return str(datetime(1899, 12, 30) + timedelta(seconds=round(86400 * float(text)))).removesuffix(
                    " 00:00:00"
                )
            return f"{text} shown as {style}"
        return ("FALSE" if text == "0" else "TRUE") if kind == "b" else text.strip()

    def _count(self, rows: int, width: int) -> None:
        self.row_count += rows
        self.cell_count += width
        if self.row_count > MAX_ROWS + 1:
            raise too_many_rows()
        if self.cell_count > _MAX_CELLS:
            raise refusal(f"The workbook spans more than {_MAX_CELLS:,} cells. Delete the columns far to the right.")
