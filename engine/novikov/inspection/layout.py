"""Sorts a sheet into its header, its rows of measurements, and the rest. Nothing that may matter goes untold."""

import re
from array import array
from collections.abc import Iterable, Iterator

from engine.inputs.quoting import quote
from engine.novikov.inspection.column_units import (
    contradiction,
    heading_labels,
    labels_above,
    units_row_labels,
    unknown_units,
)
from engine.novikov.inspection.header import Header, find_header
from engine.novikov.inspection.names import (
    MEMBER_NAMES,
    folded,
    indicator_name,
    is_not_judged,
    looks_like_indicator,
    suggestion,
)
from engine.novikov.inspection.problems import Problems
from engine.novikov.inspection.summary_rows import Summary, is_summary_id, summary_kind
from engine.novikov.inspection.units import MICROMETER, split_unit, unit_of
from engine.novikov.inspection.values import is_blank, is_number
from engine.progress import Progress
from engine.uploads.cells import shown
from engine.uploads.grid import Cells, Grid, Row, column_letters, listed

CHECKING = "Checking the rows"
ROWS_A_REPORT = 2000
_FOR_REMARKS = re.compile(r"note|comment|remark|примеч|коммент", re.I)
_MOST_SAMPLES = 100
_MOST_UNKNOWN_NAMES = 5000
_NO_DOUBT = (None, MICROMETER)


class Layout:
    def __init__(self, grid: Grid, start: int, header: Header, problems: Problems, progress: Progress) -> None:
        self.grid, self.header, self._problems = grid, header, problems
        self.header_row = grid.rows.numbers[start]
        self.notes = [f"{grid.place(self.header_row)} is the header; the rows above it hold no values."] * bool(start)
        self.not_judged: list[str] = []
        """The headings of known quantities that have no limits here."""
        self.names = set(header.indicators.values())
        """Of the indicators, as the sheet spells them."""
        self.body, self.gear_totals = array("I"), array("I")
        """The grid's rows of measurements, and those of them that say "total" in place of a tooth."""
        for column, text in header.faults():
            self.refuse(self.header_row, column, text)
        self._check_above(start)
        self.units = labels_above(grid, header, grid.rows.first(start), self.header_row)
        self.units |= heading_labels(header, self.header_row)
        self._sort_rows(start, start + 1 + self._take_units(start + 1), progress)
        if grid.delimiter == ",":
            self._drop_split_values()
        self._check_unread_columns()

    @classmethod
    def find(cls, grid: Grid, problems: Problems, progress: Progress) -> "Layout | None":
        found = find_header(grid.rows)
        return cls(grid, *found, problems, progress) if found else None

    def rows(self, indices: Iterable[int]) -> Iterator[Row]:
        """Padded to the header's width."""
        return self.grid.rows.at(indices, self.header.width)

    def refuse(self, row: int, column: int | None, text: str) -> None:
        self._problems.add(self.grid.place(row, column), text)

    def _check_above(self, start: int) -> None:
        for number, cells in self.grid.rows.first(start):
            cells = cells[: 2 * len(self.header.cells)]
            is_named = any(folded(cell) in MEMBER_NAMES for cell in cells) and any(map(indicator_name, cells))
            if is_named and any(map(is_number, cells)):
                self.refuse(number, None, "This looks like a measurement, but stands above the header.")

    def _take_units(self, index: int) -> bool:
        """Whether the row is one of units."""
        number, cells = row = self.grid.rows[index] if index < len(self.grid.rows) else (0, [])
        if labels := units_row_labels(self.grid, self.header, row):
            self.notes.append(f"{self.grid.place(number)} was taken for the units.")
            for column in unknown_units(self.header, cells, labels):
                self.refuse(number, column, f"{quote(shown(cells[column]))} is no unit of length. Write µm, mm or in.")
            for column, label in labels.items():
                if (other := self.units.get(column)) and other.is_binding and other.unit is not label.unit:
                    self.refuse(number, column, contradiction(label, other, self.grid))
            self.units |= labels
        return bool(labels)

    def _sort_rows(self, start: int, first: int, progress: Progress) -> None:
        grid, header, headings = self.grid, self.header, self.grid.rows[start][1]
        id_column, member_column, name_column = header.roles["pair_id"], *map(header.roles.get, ("member", "indicator"))
        summaries, count, id_above, widths = list[str](), 0, "", set[int]()
        for index, (number, cells) in enumerate(grid.rows.at(range(first, len(grid.rows))), first):
            if not (index - first) % ROWS_A_REPORT:
                progress(index / len(grid.rows), CHECKING)
            if cells in (headings, header.cells):
                continue
            if grid.delimiter and "\n" in "".join(cells) and self._hides_rows(number, cells):
                continue
            if (width := len(cells)) < header.width:
                cells += [""] * (header.width - width)
            name, label = cells[id_column], None
            if name != id_above and is_summary_id(shown(name), shown(id_above)):
                label = shown(name)
            elif not name.strip():
                if all(map(is_blank, cells)):
                    continue
                label = next((cell for cell in cells[: header.value_columns[0]] if summary_kind(cell)), None)
            elif member_column is not None and summary_kind(cells[member_column]):
                label = cells[member_column]
            elif header.positions and (label := self._label_of_teeth(cells)) and summary_kind(label) is Summary.TOTAL:
                self.gear_totals.append(index)
            if name_column is not None and cells[name_column] not in self.names:
                self._add_name(cells[name_column])
            if label is None:
                self.body.append(index)
                widths.add(width)
                id_above = name
            elif (count := count + 1) <= 20:
                summaries.append(f"{quote(label.strip())} in {grid.place_in_sentence(number)}")
        self._is_ragged, self._widest = any(width < header.named_width for width in widths), max(widths, default=0)
        if count:
            self.notes.append(f"Left out as totals, means, extremes or limits: {listed(summaries, count)}.")

    def _add_name(self, text: str) -> None:
        if len(self.names) < _MOST_UNKNOWN_NAMES or indicator_name(split_unit(text)[0]):
            self.names.add(text)

    def _label_of_teeth(self, cells: Cells) -> str | None:
        """An extreme over one gear's teeth was measured on it, and may be of a tooth that is not listed."""
        for column in self.header.positions:
            if summary_kind(cells[column]) not in (None, Summary.EXTREME):
                return cells[column].strip()
        return None

    def _hides_rows(self, number: int, cells: Cells) -> bool:
        """A cell may run over several lines, but those must not be rows that an open quotation mark has swallowed."""
        for line in (line for cell in cells for line in cell.split("\n")[1:]):
            parts = line.split(self.grid.delimiter)
            is_named = any(folded(part) in MEMBER_NAMES for part in parts[:-1]) or len(parts) == len(cells)
            if is_named and len(parts) >= self.header.width:
                self.refuse(number, None, "A quotation mark is left open, and hides the rows after it. Remove it.")
                return True
        return False

    def _drop_split_values(self) -> None:
        """In a file split by commas, a bare decimal comma cuts a value in two and pushes the rest of its row along."""
        header, after, rows = self.header, self.header.value_columns[-1] + 1, self.grid.rows
        # The second half can also hide in a spare column that the row's author left out.
        may_hide = after in header.unread and (self._is_ragged or _FOR_REMARKS.search(header.cells[after]))
        may_hide = may_hide and not any("." in "".join(cells[after - 1 : after]) for _, cells in rows.at(self.body))
        if not may_hide and self._widest <= header.named_width:
            return
        whole_rows = array("I")
        for index, (number, cells) in zip(self.body, rows.at(self.body), strict=True):
            is_long = len(cells) > len(header.cells) or any(cells[header.named_width :])
            for column in header.value_columns if is_long else [after - 1] if may_hide else ():
                whole, rest = [*cells[column : column + 2], "", ""][:2]
                if whole.strip().lstrip("-+−–").isdecimal() and rest.strip().isdecimal():
                    text = f"{quote(f'{whole},{rest}')} may be one value with a decimal comma, or two cells."
                    self.refuse(number, column, f"{text} Write a decimal point, or save with semicolons.")
                    break
            else:
                whole_rows.append(index)
        self.body = whole_rows

    def _check_unread_columns(self) -> None:
        header, names = self.header, list[str]()
        for column, has_numbers in sorted(self._filled_unread_columns().items()):
            title = shown(header.cells[column]) if column < len(header.cells) else ""
            if is_not_judged(split_unit(title)[0]):
                self.not_judged.append(title)
            # "meaning" is the template's own explanation.
            elif title != "meaning":
                names.append(quote(title) if title else column_letters(column))
                # Before the first named column, numbers are row numbers.
                if has_numbers and not title and column > min(header.read):
                    self.refuse(self.header_row, column, "This column holds numbers, but has no heading.")
                elif has_numbers and looks_like_indicator(title) and not _FOR_REMARKS.search(title):
                    advice = f'{suggestion(title)} If it is none, start its heading with "note".'
                    self.refuse(self.header_row, column, f"Unknown indicator {quote(title)}. {advice}")
        if names:
            self.notes.append(f"Columns not read: {listed(names)}.")

    def _filled_unread_columns(self) -> dict[int, bool]:
        """And whether each holds numbers that may be meant as an indicator's. Refuses a stray unit in one."""
        header, found, seen = self.header, dict[int, bool](), dict[int, set[str]]()
        width = min(self._widest, 2 * len(header.cells) + 50)
        columns = [column for column in range(width) if column not in header.read]
        for number, cells in self.grid.rows.at(self.body if columns else ()):
            for column in columns:
                if column >= len(cells):
                    break
                if not (text := cells[column].strip()) or text in (texts := seen.setdefault(column, set())):
                    continue
                found[column] = found.get(column) or (bool(header.indicators) and is_number(text))
                # Capitals are rather someone's initials, and "in" is rather "within tolerance".
                is_unit = text[-1] > "9" and not text.isupper() and text != "in" and unit_of(text) not in _NO_DOUBT
                if is_unit:
                    self.refuse(number, column, f'{quote(text)} is not µm. If it is the unit, head one column "unit".')
                elif len(texts) < _MOST_SAMPLES and len(seen) < _MOST_SAMPLES:
                    texts.add(text)
        return found
