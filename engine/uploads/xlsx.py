"""The cells of an XLSX workbook. Streaming its XML is several times faster than openpyxl's reader."""

import posixpath
import re
from functools import lru_cache, reduce

from engine.uploads.cells import UNSAVED, iso_date_cell, number_cell, text_cell
from engine.uploads.grid import MAX_COLUMNS, PackedTexts, too_many_columns
from engine.uploads.number_formats import LONGEST_CODE, number_format
from engine.uploads.worksheets import Worksheets, check_cells, check_worksheets
from engine.uploads.zipped_xml import DEEPEST, LONGEST_RUN, Attributes, OddStructureError, Parts

_TRUE = ("1", "true")
_ESCAPES = re.compile(r"(?:_x[0-9A-Fa-f]{4}_)+")
_EAST_ASIAN_DATES = (*range(27, 37), *range(50, 59))
_MOST_STYLES = 200_000
_MOST_REMEMBERED, _LONGEST_REMEMBERED = 20_000, 50


def read_xlsx(parts: Parts, worksheets: Worksheets) -> None:
    links = {
        link["Id"]: (link["Type"].rpartition("/")[2], posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:])
        for _, name, link in parts.elements("xl/_rels/workbook.xml.rels")
        if name == "Relationship" and link["Type"].endswith(("/worksheet", "/styles", "/sharedStrings"))
    }
    reader, tabs = _CellReader(parts, worksheets), dict[str, str]()
    for parent, name, element in parts.elements("xl/workbook.xml"):
        if name == "sheet":
            link = "".join(value for key, value in element.items() if key.endswith(":id"))
            title = _text(element["name"])
            # The others are charts.
            if link in links and element.get("state", "visible") == "visible":
                tabs[links[link][1]] = title
                check_worksheets(len(tabs))
            elif link in links:
                worksheets.skip_hidden(title)
        elif (parent, name) == ("workbook", "workbookPr"):
            reader.is_from_1904 = element.get("date1904") in _TRUE
        elif name == "calcPr":
            reader.is_uncalculated = element.get("fullCalcOnLoad") in _TRUE
            reader.is_manual = element.get("calcMode") == "manual" and element.get("calcOnSave", "1") not in _TRUE
    parts.check_rows(tabs, b"</row>", b"</v>", b"</t>")
    paths = dict(links.values())
    if "styles" in paths:
        reader.codes = _format_codes(parts, paths["styles"])
    if "sharedStrings" in paths:
        reader.read(paths["sharedStrings"])
    for path, title in tabs.items():
        reader.read(path)
        worksheets.close(title)
    if reader.is_manual and reader.has_formulas:
        worksheets.notes.append(
            "The workbook is set to calculate by hand, so its formulas' results may be out of date."
        )


def _format_codes(parts: Parts, path: str) -> dict[str, str]:
    """Of each style that does not show a number as it is. In some locales a typed 12.5 becomes a day in May."""
    from openpyxl.styles.numbers import BUILTIN_FORMATS

    codes = {str(number): code for number, code in (dict.fromkeys(_EAST_ASIAN_DATES, "y") | BUILTIN_FORMATS).items()}
    formats = []
    for parent, name, element in parts.elements(path):
        if (parent, name) == ("numFmts", "numFmt"):
            codes[element["numFmtId"]] = element["formatCode"][:LONGEST_CODE]
        elif (parent, name) == ("cellXfs", "xf"):
            formats.append(element.get("numFmtId", "0"))
        if len(codes) + len(formats) > _MOST_STYLES:
            raise OddStructureError
    return {
        str(index): codes[number] for index, number in enumerate(formats) if codes.get(number, "General") != "General"
    }


def _text(escaped: str) -> str:
    """_x000D_ stands for a UTF-16 code, and _x005F_ for the underscore that would otherwise start one."""

    def character(codes: re.Match[str]) -> str:
        return bytes.fromhex(re.sub("[_x]", "", codes[0])).decode("utf-16-be", "replace")

    return text_cell(_ESCAPES.sub(character, escaped) if "_x" in escaped else escaped)


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    if not (letters.isascii() and letters.isalpha() and letters.isupper() and len(letters) <= 3):
        raise OddStructureError
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("A") + 1, letters, 0) - 1


def _put(cells: list[str], row: int, column: int, value: str) -> None:
    if column >= MAX_COLUMNS:
        raise too_many_columns(row)
    cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = value


class _CellReader:
    """Reads the shared strings first, and then any number of worksheets."""

    def __init__(self, parts: Parts, worksheets: Worksheets) -> None:
        self.parts, self.worksheets = parts, worksheets
        self.codes: dict[str, str] = {}
        self.strings = PackedTexts()
        self.is_from_1904 = self.is_uncalculated = self.is_manual = self.has_formulas = False

    def read(self, path: str) -> None:
        """The handlers run a million times each for a long sheet, so the commonest tags come first."""
        cells: list[str] = []
        pieces: list[str] = []
        cell: Attributes = {}
        columns: dict[str, int] = {}
        text, number, column, depth = "", 0, -1, 0
        is_phonetic = has_formula = is_hidden = False
        remembered_value = lru_cache(maxsize=_MOST_REMEMBERED)(self._value)

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal cell, text, column, depth, has_formula
            depth += 1
            if tag == "c":
                cell, text, has_formula = attributes, "", False
                if "r" not in cell:
                    column += 1
                elif (letters := cell["r"].rstrip("0123456789")) in columns:
                    column = columns[letters]
                else:
                    column = columns[letters] = _column(letters)
            elif tag == "v" or tag == "t":
                pieces.clear()
            elif tag != "is":
                start_other(tag, attributes)

        def start_other(tag: str, attributes: Attributes) -> None:
            nonlocal text, number, column, depth, is_phonetic, has_formula, is_hidden
            pieces.clear()
            if tag == "row":
                number, column = int(attributes.get("r", number + 1)), -1
                is_hidden = attributes.get("hidden") in _TRUE or attributes.get("ht") == "0"
            elif tag == "si":
                text = ""
            elif tag == "f":
                has_formula = self.has_formulas = True
            elif tag == "mergeCell":
                self._merge(attributes["ref"])
            elif tag == "rPh":
                is_phonetic = True
            elif ":" in tag:
                depth -= 1
                start(tag.rpartition(":")[2], attributes)

        def end(tag: str) -> None:
            nonlocal text, depth
            depth -= 1
            if tag == "c":
                if has_formula or len(text) > _LONGEST_REMEMBERED:
                    value = self._value(cell.get("t"), cell.get("s"), text, has_formula)
                else:
                    value = text and remembered_value(cell.get("t"), cell.get("s"), text)
                if value and column == len(cells):
                    cells.append(value)
                elif value:
                    _put(cells, number, column, value)
            elif tag == "v" or tag == "t":
                if not is_phonetic:
                    text += "".join(pieces)
            elif tag != "is":
                end_other(tag)

        def end_other(tag: str) -> None:
            nonlocal depth, is_phonetic
            if tag == "row" and cells:
                self.worksheets.add_row(number, cells, is_hidden)
                cells.clear()
            elif tag == "si":
                self.strings.append(_text(text))
            elif tag == "rPh":
                is_phonetic = False
            elif ":" in tag:
                depth += 1
                end(tag.rpartition(":")[2])

        for _ in self.parts.parse(path, start, end, pieces.append):
            check_cells(len(self.strings), self.strings.size)
            if len(cells) > MAX_COLUMNS:
                raise too_many_columns(number)
            if depth > DEEPEST or len(text) + sum(map(len, pieces)) > LONGEST_RUN:
                raise OddStructureError

    def _merge(self, reference: str) -> None:
        (left, top), (right, bottom) = (re.findall(r"([A-Z]{1,3})(\d+)", reference[:30]) * 2)[:2]
        self.worksheets.add_merge(int(top), int(bottom), _column(left), _column(right))

    def _value(self, kind: str | None, style: str | None, text: str, has_formula: bool = False) -> str:
        if has_formula:
            # Libraries that cannot calculate store 0 or nothing, and ask the spreadsheet to calculate on opening.
            is_placeholder = self.is_uncalculated and kind != "s" and not text.strip("0. \n")
            if is_placeholder or (not text.strip() and kind != "str"):
                return UNSAVED
        if kind == "s":
            return self.strings[int(text)]
        if kind is None or kind == "n":
            try:
                number = float(text)
            except ValueError:
                return _text(text)
            shape = number_format(code) if (code := self.codes.get(style or "0")) else None
            return shape.cell(number, self.is_from_1904) if shape else number_cell(number)
        if kind == "b":
            return "FALSE" if text == "0" else "TRUE"
        return iso_date_cell(text) if kind == "d" else _text(text)
