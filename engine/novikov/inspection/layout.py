"""Sorts a sheet into its header, its rows of measurements, and the rest. What is left out gets a note."""

import re
from array import array
from collections.abc import Iterable, Iterator

from engine.inputs.quoting import quote
from engine.novikov.inspection.column_units import (
    contradiction,
    heading_labels,
    labels_above,
    scaled_unit_columns,
    units_in_row,
    units_row_labels,
    unknown_units,
)
from engine.novikov.inspection.header import Header, find_header
from engine.novikov.inspection.names import (
    MEMBER_NAMES,
    UNIT_HEADINGS,
    folded,
    indicator_name,
    is_not_judged,
    looks_like_indicator,
    may_head_readings,
    split_flank,
    suggestion,
)
from engine.novikov.inspection.problems import Problems
from engine.novikov.inspection.summary_rows import Summary, is_extreme, is_summary_id, summary_kind
from engine.novikov.inspection.units import MICROMETER, SCALED_UNIT_ADVICE, names_scaled_unit, split_unit, unit_of
from engine.novikov.inspection.values import is_blank, is_number
from engine.progress import Progress
from engine.uploads.cells import shown
from engine.uploads.grid import Cells, Grid, Row, column_letters, listed

CHECKING = "Checking the rows"
ROWS_A_REPORT = 2000
_FOR_REMARKS = re.compile(r"note|comment|remark|примеч|коммент", re.I)
_BOUND = re.compile(r"[<>≤≥~≈] ?[-−]?\d")
_MOST_SAMPLES = 100
_MOST_UNKNOWN_NAMES = 5000
_MICROMETER_OR_NONE = (None, MICROMETER)


class Layout:
    def __init__(self, grid: Grid, start: int, header: Header, problems: Problems, progress: Progress) -> None:
        self.grid, self.header, self._problems = grid, header, problems
        self.header_row = grid.rows.numbers[start]
        self.notes = [f"{grid.place(self.header_row)} is the header; the rows above it hold no values."] * bool(start)
        self.not_judged: list[str] = []
        """The headings of known quantities that have no limits here."""
        self.names = set(header.indicators.values())
        """The names of the indicators, as the sheet spells them."""
        self.body = array("I")
        """The indices of the grid's rows of measurements."""
        self.gear_summaries = array("I")
        """Those of the rows that give a gear's total, mean or the like in place of a tooth."""
        self.batch_extremes = array("I")
        """Those of the rows that give an extreme, but not of one named gear."""
        self._id_rows, self._member_rows = array("I"), array("I")
        """For each row without an id, the indices of the rows whose id and member it takes; else 0."""
        for column, text in header.faults():
            self.refuse(self.header_row, column, text)
        self._check_above(start)
        self._check_scaled_units(start)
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
        """Padded to the header's width, and with the id and member filled in where a tooth's row leaves them out."""
        return self._filled_rows(indices) if self._id_rows else self.grid.rows.at(indices, self.header.width)

    def _filled_rows(self, indices: Iterable[int]) -> Iterator[Row]:
        rows, roles, width = self.grid.rows, self.header.roles, self.header.width
        for index in indices:
            number, cells = next(rows.at([index], width))
            for role, source in (("pair_id", self._id_rows[index]), ("member", self._member_rows[index])):
                if source and role in roles:
                    cells[roles[role]] = next(rows.at([source], width))[1][roles[role]]
            yield number, cells

    def has_own_id(self, index: int) -> bool:
        return not (self._id_rows and self._id_rows[index])

    def summary_label(self, cells: Cells) -> str | None:
        """A label such as "max" or "total" in place of the row's tooth or flank."""
        label = None
        for column in self.header.positions:
            if summary_kind(cells[column]) and (label is None or is_extreme(label)):
                label = cells[column].strip()
        return label

    def take_footer(self, number: int, cells: Cells) -> bool:
        """Whether a row without values names a unit. It is refused unless the values were read in that unit."""
        if self._refuse_scaled_units(number, cells):
            return True
        if not (units := units_in_row(cells)):
            return False
        if units != {self.units[n].unit if n in self.units else MICROMETER for n in self.header.value_columns}:
            names = " and ".join(sorted(unit.name for unit in units))
            self.refuse(
                number, None, f"This row names a unit, {names}. Move it above the header, or into the headings."
            )
        return True

    def refuse(self, row: int, column: int | None, text: str) -> None:
        self._problems.add(self.grid.place(row, column), text)

    def _check_above(self, start: int) -> None:
        for number, cells in self.grid.rows.first(start):
            cells = cells[: 2 * len(self.header.cells)]
            is_named = any(folded(cell) in MEMBER_NAMES for cell in cells) and any(map(indicator_name, cells))
            if is_named and any(map(is_number, cells)):
                self.refuse(number, None, "This looks like a measurement, but stands above the header.")

    def _check_scaled_units(self, start: int) -> None:
        """In the worksheet's name, the titles, the header and a row of units under it."""
        if names_scaled_unit(self.grid.tab):
            self._problems.add("The worksheet's name", f"{quote(self.grid.tab)}: {SCALED_UNIT_ADVICE}")
        id_column = self.header.roles["pair_id"]
        for index, (number, cells) in enumerate(
            self.grid.rows.at(range(min(start + 2, len(self.grid.rows))), id_column + 1)
        ):
            name = cells[id_column]
            if (
                index <= start
                or is_blank(name)
                or name == self.header.cells[id_column]
                or folded(name) in UNIT_HEADINGS
            ):
                self._refuse_scaled_units(number, cells)

    def _refuse_scaled_units(self, number: int, cells: Cells) -> bool:
        for column in (columns := list(scaled_unit_columns(cells))):
            self.refuse(number, column, f"{quote(shown(cells[column]))}: {SCALED_UNIT_ADVICE}")
        return bool(columns)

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
        id_row = member_row = 0
        for index, (number, cells) in enumerate(grid.rows.at(range(first, len(grid.rows))), first):
            if not (index - first) % ROWS_A_REPORT:
                progress(index / len(grid.rows), CHECKING)
            if cells in (headings, header.cells):
                id_row = member_row = 0
                continue
            if grid.delimiter and "\n" in "".join(cells) and self._hides_rows(number, cells):
                continue
            if (width := len(cells)) < header.width:
                cells += [""] * (header.width - width)
            name, label, is_of_gear = cells[id_column], None, False
            if name != id_above and is_summary_id(shown(name), shown(id_above)):
                label, id_row = shown(name), 0
            elif member_column is not None and summary_kind(cells[member_column]):
                label, member_row = cells[member_column], 0
            elif name.strip():
                id_row = member_row = index
                is_of_gear = True
            elif all(map(is_blank, cells)):
                continue
            elif id_row and any(cells[column].strip() for column in header.positions):
                if member_column is not None and cells[member_column].strip():
                    member_row = index
                self._inherit(index, id_row, member_row)
                is_of_gear = True
            else:
                label = next((cell for cell in cells[: header.value_columns[0]] if summary_kind(cell)), None)
            if name_column is not None and cells[name_column] not in self.names:
                self._add_name(cells[name_column])
            if is_of_gear and header.positions and (label := self.summary_label(cells)):
                if id_row == index and is_extreme(label):
                    label = None
                elif summary_kind(label) not in (Summary.LIMIT, Summary.STATISTIC):
                    self.gear_summaries.append(index)
                    widths.add(width)
                    continue
            if label is None:
                self.body.append(index)
                widths.add(width)
                id_above = name or id_above
                continue
            if summary_kind(label.removeprefix(f"{id_above} ")) is Summary.EXTREME or (
                label != shown(name) and is_extreme(label)
            ):
                self.batch_extremes.append(index)
            if (count := count + 1) <= 20:
                summaries.append(f"{quote(label.strip())} in {grid.place_in_sentence(number)}")
        self._is_ragged, self._widest = any(width < header.named_width for width in widths), max(widths, default=0)
        if count:
            self.notes.append(f"Left out as totals, means, extremes or limits: {listed(summaries, count)}.")

    def _add_name(self, text: str) -> None:
        if len(self.names) < _MOST_UNKNOWN_NAMES or indicator_name(split_unit(text)[0]):
            self.names.add(text)

    def _inherit(self, index: int, id_row: int, member_row: int) -> None:
        if not self._id_rows:
            self._id_rows, self._member_rows = (array("I", [0]) * len(self.grid.rows) for _ in range(2))
        self._id_rows[index], self._member_rows[index] = id_row, member_row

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
            if is_not_judged(split_flank(split_unit(title)[0])[0]):
                self.not_judged.append(title)
            # "meaning" is the template's own explanation.
            elif title != "meaning":
                names.append(quote(title) if title else column_letters(column))
                if has_numbers and (objection := self._objection_to_numbers(column)):
                    self.refuse(self.header_row, column, objection)
        if names:
            self.notes.append(f"Columns not read: {listed(names)}.")

    def _objection_to_numbers(self, column: int) -> str | None:
        """The refusal for numbers in a column that is not read. None if they cannot be measurements."""
        header = self.header
        title = shown(header.cells[column]) if column < len(header.cells) else ""
        # Before the first named column, numbers are row numbers.
        is_inside = column > min(header.read)
        if not title:
            return "This column holds numbers, but has no heading." if is_inside else None
        if _FOR_REMARKS.search(title) or summary_kind(title) is Summary.LIMIT:
            return None
        if looks_like_indicator(title):
            return (
                f'Unknown indicator {quote(title)}. {suggestion(title)} If it is none, start its heading with "note".'
            )
        if may_head_readings(title, is_inside and not header.indicators):
            return (
                f"The numbers under {quote(title)} may be further readings. Give each reading its own row, with a "
                'column "tooth" or "flank". If they are none, start the heading with "note".'
            )
        return None

    def _filled_unread_columns(self) -> dict[int, bool]:
        """The unread columns that are not empty, and whether each may hold measurements. Refuses a unit in one."""
        header, found, seen = self.header, dict[int, bool](), dict[int, set[str]]()
        columns = [column for column in range(self._widest) if column not in header.read]
        watched = set(filter(self._objection_to_numbers, columns))
        for_units = {column for column in header.unread if folded(header.cells[column]) in UNIT_HEADINGS}
        for number, cells in self.grid.rows.at(self.body + self.gear_summaries if columns else ()):
            for column in columns:
                if column >= len(cells):
                    break
                if not (text := cells[column].strip()) or text in (texts := seen.setdefault(column, set())):
                    continue
                found[column] = found.get(column) or (
                    column in watched and (is_number(text) or bool(_BOUND.match(text)))
                )
                # Capitals are rather someone's initials, and "in" is rather "within tolerance".
                is_unit = (
                    text[-1] > "9" and not text.isupper() and text != "in" and unit_of(text) not in _MICROMETER_OR_NONE
                )
                if is_unit or (column in for_units and not is_blank(text) and unit_of(text) is not MICROMETER):
                    self.refuse(number, column, f'{quote(text)} is not µm. If it is the unit, head one column "unit".')
                elif len(texts) < _MOST_SAMPLES and len(seen) < _MOST_SAMPLES:
                    texts.add(text)
        return found
