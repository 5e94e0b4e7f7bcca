"""The styles of an ODS workbook: which hide a worksheet, and which give a number format."""

from engine.uploads.number_formats import LONGEST_CODE, NumberFormat, number_format
from engine.uploads.zipped_xml import Attributes, OddStructureError

_NUMBER_STYLES = ("number:number-style", "number:percentage-style", "number:currency-style")
_LITERALS = ("number:text", "number:currency-symbol")
_MOST_STYLES = 50_000
_MOST_ANCESTORS = 10
_LONGEST_NAME = 100


class Styles:
    """Takes the tags outside the tables. A number style is rewritten as the format code that Excel has for it."""

    def __init__(self) -> None:
        self.hidden_tables: set[str] = set()
        self._codes: dict[str, str] = {}
        self._positive: dict[str, str] = {}
        """The number style that another one turns to for positive numbers."""
        self._cells: dict[str, tuple[str, str]] = {}
        """The number style and the parent of each cell style."""
        self._name, self._is_number_style = "", False

    def start(self, tag: str, attributes: Attributes) -> None:
        def name(key: str) -> str:
            return attributes.get(f"style:{key}", "")[:_LONGEST_NAME]

        if tag == "style:style":
            self._name = name("name")
            if attributes.get("style:family") == "table-cell":
                self._cells[self._name] = name("data-style-name"), name("parent-style-name")
        elif tag == "style:table-properties" and attributes.get("table:display") == "false":
            self.hidden_tables.add(self._name)
        elif tag in _NUMBER_STYLES:
            self._name, self._is_number_style = name("name"), True
            self._codes[self._name] = ""
        elif self._is_number_style and tag in ("number:number", "number:scientific-number"):
            whole = int(attributes.get("number:min-integer-digits", 1))
            decimals = int(attributes.get("number:min-decimal-places", attributes.get("number:decimal-places", 0)))
            self._add(("0" * min(whole, 30) or "#") + "." * (decimals > 0) + "0" * min(decimals, 30))
        elif self._is_number_style and tag == "style:map":
            self._positive.setdefault(self._name, name("apply-style-name"))
        if len(self._cells) + len(self._codes) + len(self.hidden_tables) > _MOST_STYLES:
            raise OddStructureError

    def end(self, tag: str, text: str) -> None:
        if tag in _NUMBER_STYLES:
            self._is_number_style = False
        elif self._is_number_style and tag in _LITERALS:
            self._add("".join(f"\\{character}" for character in text[:LONGEST_CODE]))

    def number_format(self, cell_style: str) -> NumberFormat | None:
        for _ in range(_MOST_ANCESTORS):
            if cell_style not in self._cells:
                break
            own, cell_style = self._cells[cell_style]
            if own:
                sections = [self._positive[own], own] if own in self._positive else [own]
                return number_format(";".join(self._codes.get(section, "") for section in sections))
        return None

    def _add(self, code: str) -> None:
        self._codes[self._name] = (self._codes.get(self._name, "") + code)[:LONGEST_CODE]
