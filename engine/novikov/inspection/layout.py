"""Sorts a sheet into its header, its rows of measurements, and the rest. Nothing that may matter goes untold."""

import re
from collections.abc import Iterator
from itertools import islice

from engine.inputs import parse_number
from engine.novikov.inspection.header import Header, header_score
from engine.novikov.inspection.names import (
    MEMBER_NAMES,
    MICROMETERS,
    OTHER_UNITS,
    folded,
    indicator_name,
    looks_like_indicator,
    suggestion,
)
from engine.quoting import quote
from engine.uploads.grid import HEADER_ROWS, Grid, column_letters

Fault = tuple[int, int | None, str]
"""Row, column and cause."""
_IN_MILLIMETERS = re.compile(r"(\bin|\bв|\bunits?|\bед\S*(\s+изм\S*)?)\W+(mm|мм|millimet\w+|inch\w*)\b", re.I)
_IN_MICROMETERS = re.compile(r"\b([µμu]m|мкм|micro\w+)\b", re.I)
_FOR_REMARKS = re.compile(r"note|comment|remark|примеч|коммент", re.I)
_CONVERT = "Convert the values to µm."


class Layout:
    def __init__(self, grid: Grid, start: int) -> None:
        self.grid, self.above, self.rows = grid, grid.rows[:start], grid.rows[start + 1 :]
        self.header_row, cells = grid.rows[start]
        self.header = header = Header.of(cells)
        self.notes = [f"{grid.place(self.header_row)} is the header; what stands above it was not read."] * bool(start)
        self.faults: list[Fault] = [(self.header_row, *fault) for fault in header.faults()]
        self.faults += [*self._faults_above(), *self._take_units()]
        self.rows = [row for row in self.rows if row[1] != cells]
        broken = [*self._split_values(), *self._open_quotes()]
        self.faults += [*broken, *self._unread_columns()]
        skipped, filler = {row for row, _, _ in broken}, ("",) * header.width
        self.rows = [(number, cells + filler[len(cells) :]) for number, cells in self.rows if number not in skipped]

    @classmethod
    def find(cls, grid: Grid) -> "Layout | None":
        """A title can look like a header, so the row that names the most columns is taken."""
        scores = [header_score(cells) for _, cells in grid.rows[:HEADER_ROWS]]
        return cls(grid, scores.index(max(scores))) if any(scores) else None

    def _faults_above(self) -> Iterator[Fault]:
        for number, cells in self.above:
            if any(map(indicator_name, cells)) and any(folded(cell) in MEMBER_NAMES for cell in cells):
                yield number, None, "This looks like a measurement, but stands above the header."
            for column, cell in enumerate(cells if not self.header.names_its_unit else ()):
                is_heading = column in self.header.value_columns and number == self.above[-1][0]
                names_only_mm = _IN_MILLIMETERS.search(cell[:500]) and not _IN_MICROMETERS.search(cell[:500])
                if names_only_mm or (is_heading and folded(cell) in OTHER_UNITS):
                    yield number, column, f"{quote(cell.strip())} names another unit. {_CONVERT}"

    def _take_units(self) -> Iterator[Fault]:
        """From a row under the header that holds units, and no indicator or number."""
        number, cells = self.rows[0] if self.rows else (0, ())
        units = {column: folded(cells[column]) for column in self.header.value_columns if column < len(cells)}
        has_units = any(unit in MICROMETERS or unit in OTHER_UNITS for unit in units.values())
        if has_units and not any(indicator_name(cell) or parse_number(cell) is not None for cell in cells):
            del self.rows[0]
            self.notes.append(f"{self.grid.place(number)} was taken for the units.")
            for column, unit in units.items():
                if unit and unit not in MICROMETERS:
                    yield number, column, f"{quote(cells[column].strip())} is not µm. {_CONVERT}"

    def _unread_columns(self) -> Iterator[Fault]:
        header, found = self.header, dict[int, set[str]]()
        read = {*header.roles.values(), *header.indicators}
        for column in range(max((len(cells) for _, cells in self.rows), default=0))[: 2 * len(header.cells) + 50]:
            if column not in read:
                found[column] = {cells[column].strip() for _, cells in self.rows if len(cells) > column} - {""}
        names = []
        for column, texts in found.items():
            title = header.cells[column].strip() if column < len(header.cells) else ""
            # "meaning" is the template's own explanation.
            names += [quote(title) if title else column_letters(column)] * bool(texts and title != "meaning")
            if units := {text for text in texts if len(text) < 16 and folded(text) in OTHER_UNITS}:
                for number, cells in self.rows:
                    if len(cells) > column and cells[column].strip() in units:
                        yield number, column, f"{quote(cells[column].strip())} is not µm. {_CONVERT}"
            if header.indicators and any(parse_number(text) is not None for text in islice(texts, 1000)):
                # Before the first named column, numbers are row numbers.
                if not title and column > min(read):
                    yield self.header_row, column, "This column holds numbers, but has no heading."
                elif looks_like_indicator(title) and not _FOR_REMARKS.search(title):
                    advice = f'{suggestion(title)} If it is none, start its heading with "note".'
                    yield self.header_row, column, f"Unknown indicator {quote(title)}. {advice}"
        if names:
            self.notes.append(f"Columns not read: {', '.join(names[:20])}{', …' * (len(names) > 20)}.")

    def _split_values(self) -> Iterator[Fault]:
        """In a file split by commas, a bare decimal comma cuts a value in two and pushes the rest of its row along."""
        if self.grid.delimiter != ",":
            return
        header, after = self.header, self.header.value_columns[-1] + 1
        is_ragged = any(len(cells) < header.named_width for _, cells in self.rows)
        # The second half can also hide in a spare column that the row's author left out.
        may_hide = after in header.unread and (is_ragged or _FOR_REMARKS.search(header.cells[after]))
        may_hide = may_hide and not any("." in "".join(cells[after - 1 : after]) for _, cells in self.rows)
        for number, cells in self.rows:
            is_long = len(cells) > len(header.cells) or any(cells[header.named_width :])
            for column in header.value_columns if is_long else [after - 1] if may_hide else ():
                whole, rest = [*cells[column : column + 2], "", ""][:2]
                if whole.strip().lstrip("-+−–").isdecimal() and rest.strip().isdecimal():
                    text = f"{quote(f'{whole},{rest}')} may be one value with a decimal comma, or two cells."
                    yield number, column, f"{text} Write a decimal point, or save with semicolons."
                    break

    def _open_quotes(self) -> Iterator[Fault]:
        """A cell may run over several lines, but those must not be rows that an open quotation mark has swallowed."""
        for number, cells in self.rows if self.grid.delimiter else ():
            if "\n" in "".join(cells):
                for line in (line for cell in cells for line in cell.split("\n")[1:]):
                    parts = line.split(self.grid.delimiter)
                    is_named = any(folded(part) in MEMBER_NAMES for part in parts[:-1]) or len(parts) == len(cells)
                    if is_named and len(parts) >= self.header.width:
                        yield number, None, "A quotation mark is left open, and hides the rows after it. Remove it."
                        break
