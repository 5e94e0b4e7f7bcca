"""Which unit a sheet gives for each column of values, and where it says so."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from engine.inputs.quoting import quote
from engine.novikov.inspection.header import Header
from engine.novikov.inspection.names import indicator_name
from engine.novikov.inspection.units import Unit, names_scaled_unit, split_unit, unit_of, units_in_title
from engine.novikov.inspection.values import is_blank, is_number
from engine.uploads.cells import shown
from engine.uploads.grid import Cells, Grid, Row

_WIDEST_TITLE_ROW = 600


@dataclass(frozen=True)
class UnitLabel:
    unit: Unit
    text: str
    row: int | None
    """None for a tab's name."""
    column: int = 0
    is_binding: bool = True
    """A title or a shared heading gives way to a column's or a cell's own unit. Any other label must agree with it."""

    def place(self, grid: Grid) -> str:
        return "The worksheet's name" if self.row is None else grid.place(self.row, self.column)


def heading_labels(header: Header, row: int) -> dict[int, UnitLabel]:
    headings = {column: header.cells[column].strip() for column in header.value_columns}
    return {n: UnitLabel(unit, text, row, n) for n, text in headings.items() if (unit := split_unit(text)[1])}


def units_row_labels(grid: Grid, header: Header, row: Row) -> dict[int, UnitLabel]:
    """From a row under the header that holds units, and no indicator or number. Empty for any other row."""
    number, cells = row
    own = [cell for cell, heading in zip(cells, header.cells, strict=False) if cell != heading]
    if any(indicator_name(split_unit(cell)[0]) or is_number(cell) for cell in own):
        return {}
    labels: dict[int, UnitLabel] = {}
    for first, cell in enumerate(cells[: header.width]):
        if cell != header.cells[first] and len(units := units_in_title(cell)) == 1:
            label, last = UnitLabel(units.pop(), cell.strip(), number, first), grid.spans.get((number, first), first)
            labels |= {column: label for column in header.value_columns if first <= column <= last}
    return labels


def unknown_units(header: Header, cells: Cells, labels: dict[int, UnitLabel]) -> list[int]:
    """The columns of values in a row of units that hold something else."""
    others = [column for column in header.value_columns if column < len(cells) and column not in labels]
    return [column for column in others if not is_blank(cells[column]) and cells[column] != header.cells[column]]


def labels_above(grid: Grid, header: Header, above: Iterable[Row], header_row: int) -> dict[int, UnitLabel]:
    """The nearest heading over a column counts, or else the titles and the tab's name if they all name one unit."""
    headings, columns = dict[int, UnitLabel](), header.value_columns
    titles = {unit: UnitLabel(unit, grid.tab, None, is_binding=False) for unit in units_in_title(grid.tab)}
    for number, cells in above:
        for first, last, is_alone, units in _cells_with_units(cells):
            text = shown(cells[first])
            labels = {unit: UnitLabel(unit, text, number, first, is_binding=False) for unit in units}
            stands_apart = is_alone and number < header_row - 1 and not unit_of(text)
            if first < columns[0] or (stands_apart and (number, first) not in grid.spans):
                titles |= labels
            elif len(labels) == 1 and (first in columns or (number, first) in grid.spans):
                last = grid.spans.get((number, first), last)
                headings |= {
                    column: label for label in labels.values() for column in columns if first <= column <= last
                }
            elif first >= header.named_width:
                titles |= labels
    return {column: label for label in titles.values() for column in columns if len(titles) == 1} | headings


def _cells_with_units(cells: Cells) -> Iterator[tuple[int, int, bool, set[Unit]]]:
    """The first and last column that each may span, as CSV leaves the rest of a merged cell empty."""
    filled = [(column, text) for column, cell in enumerate(cells[:_WIDEST_TITLE_ROW]) if (text := shown(cell))]
    padded = [(0, ""), *filled, (_WIDEST_TITLE_ROW, "")]
    for (_, before), (first, text), (end, after) in zip(padded, filled, padded[2:], strict=False):
        if units := units_in_title(text, before, after):
            yield first, end - 1, len(filled) == 1, units


def scaled_unit_columns(cells: Cells) -> Iterator[int]:
    """The cells of a title, header or footer that name a unit such as 0.01 mm, alone or with the cells before them."""
    before = ["", ""]
    for column, cell in enumerate(cells[:_WIDEST_TITLE_ROW]):
        if text := shown(cell):
            if names_scaled_unit(text, " ".join(before) if unit_of(text) else before[1]):
                yield column
            before = [before[1], text]


def units_in_row(cells: Cells) -> set[Unit]:
    return {unit for *_, units in _cells_with_units(cells) for unit in units}


def contradiction(label: UnitLabel, other: UnitLabel, grid: Grid) -> str:
    """The message for two labels that name different units. It is reported at the cell of `label`."""
    where = grid.place_in_sentence(other.row or 0, other.column)
    return (
        f"{quote(label.text)} is in {label.unit.name}, not {other.unit.name} as {quote(other.text)} in {where} says. "
        "Correct one of them."
    )
