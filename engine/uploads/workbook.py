"""The cells of an XLSX workbook, as text.

The XML is streamed through expat. That is several times faster than openpyxl's reader, and lets every limit stop the
reading before memory is spent. Formulas are never evaluated: a cell gives the value that was saved with it.
"""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Callable
from functools import lru_cache, reduce
from xml.parsers import expat

from engine.errors import DesignError, refusal
from engine.quoting import quote
from engine.uploads.grid import HEADER_ROWS, MAX_ROWS, MAX_UNPACKED_BYTES, Grid, Row, too_many_rows

_MAX_CELLS = 20_000_000
_DEEPEST = 64
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, RuntimeError, LookupError, ValueError)
Attributes = dict[str, str]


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
    if sum(map(_filled_rows, contents)) > MAX_ROWS + HEADER_ROWS * len(contents):
        raise too_many_rows()
    parts = dict(links.values())
    reader = _CellReader(_date_styles(archive.read(parts["styles"])) if "styles" in parts else set())
    if "sharedStrings" in parts:
        reader.read(archive.read(parts["sharedStrings"]))
    return [
        Grid(reader.read(content), title if len(shown) > 1 else "", notes=tuple(hidden))
        for title, content in zip(shown.values(), contents, strict=True)
    ]


def _filled_rows(content: bytes) -> int:
    """A quick count that can only be too low, so that a long sheet is refused before it is parsed."""
    if content.count(b"</row>") <= MAX_ROWS:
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


def _date_styles(content: bytes) -> set[str]:
    """In some locales a typed 12.5 becomes a day in May. Its serial number must not pass as a value."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    codes |= {own["numFmtId"]: own["formatCode"] for parent, own in _elements(content, "numFmt") if parent == "numFmts"}
    dates = {number for number, code in codes.items() if is_date_format(code[:255])}
    styles = [style for parent, style in _elements(content, "xf") if parent == "cellXfs"]
    return {str(index) for index, style in enumerate(styles) if style.get("numFmtId") in dates}


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not (letters.isalpha() and letters.isupper() and len(letters) <= 3):
        raise ValueError("Not a cell's address.")
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters, 0) - 1


class _CellReader:
    """Reads the shared strings first, and then any number of worksheets."""

    def __init__(self, date_styles: set[str]) -> None:
        self.date_styles = date_styles
        self.strings: list[str] = []
        self.row_count = self.cell_count = 0

    def read(self, content: bytes) -> list[Row]:
        """The handlers run a million times each for a long sheet, so the commonest tags come first."""
        rows: list[Row] = []
        cells: list[str] = []
        pieces: list[str] = []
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
                self._count_row(len(cells))
                cells.clear()
            elif tag == "si":
                self.strings.append(text.replace("_x000D_", "").strip())
            elif tag == "rPh":
                is_phonetic = False
            elif ":" in tag:
                depth += 1
                end(tag.rpartition(":")[2])

        _parse(content, start, end, pieces.append)
        return rows

    def _value(self, cell: Attributes, text: str, has_formula: bool) -> str:
        kind = cell.get("t", "n")
        if not text:
            return "a formula without a saved result" if has_formula and kind != "str" else ""
        if kind == "s":
            return self.strings[int(text)]
        if kind == "n" and cell.get("s") in self.date_styles:
            return f"a date or time (serial {text})"
        return ("FALSE" if text == "0" else "TRUE") if kind == "b" else text.strip()

    def _count_row(self, width: int) -> None:
        self.row_count += 1
        self.cell_count += width
        if self.row_count > MAX_ROWS + 10 * HEADER_ROWS:
            raise too_many_rows()
        if self.cell_count > _MAX_CELLS:
            raise refusal(f"The workbook spans more than {_MAX_CELLS:,} cells. Delete the columns far to the right.")
