"""Converts a sheet's values to µm, where all that it says of their unit agrees and their size fits."""

from engine.inputs.quoting import quote
from engine.novikov.inspection.column_units import UnitLabel, contradiction
from engine.novikov.inspection.layout import Layout
from engine.novikov.inspection.measurements import UnitBasis
from engine.novikov.inspection.problems import Problems
from engine.novikov.inspection.units import MICROMETER, Unit, unit_of
from engine.novikov.inspection.values import LARGEST, Value, described, is_blank
from engine.uploads.cells import shown
from engine.uploads.grid import Cells, column_letters, listed

_LARGEST_CONVERTED = 2000
"""In µm. No gear is 2 mm off, so a larger value is in µm whatever its label says."""


class Converter:
    def __init__(self, layout: Layout, problems: Problems) -> None:
        self._layout, self._problems = layout, problems
        self._converted: dict[Unit, tuple[UnitLabel, set[int]]] = {}
        """The first label that names each unit, and the columns converted from it."""
        self._disproved: set[UnitLabel] = set()
        self._row_units: dict[str, Unit] = {}
        self.plain_columns = {
            column: UnitBasis.LABELLED if column in layout.units else UnitBasis.ASSUMED
            for column in layout.header.value_columns
            if column not in layout.units or layout.units[column].unit is MICROMETER
        }
        """The columns in µm: a number there needs no converting, unless its cell or row names a unit."""

    def row_label(self, row: int, cells: Cells) -> UnitLabel | str | None:
        """The unit in the row's "unit" column, or else what is wrong with it. None if there is none."""
        if (column := self._layout.header.unit_column) is None or is_blank(text := cells[column].strip()):
            return None
        if text not in self._row_units and (unit := unit_of(text)):
            self._row_units[text] = unit
        if text not in self._row_units:
            return f"Unknown unit {quote(shown(text))}. Give the value in µm, mm or in."
        return UnitLabel(self._row_units[text], text, row, column)

    def convert(
        self, row: int, column: int, cell: str, value: Value, row_label: UnitLabel | None, name_label: UnitLabel | None
    ) -> tuple[float, UnitBasis]:
        label = self._layout.units.get(column)
        if value.unit or row_label or name_label:
            cell_label = UnitLabel(value.unit, described(cell), row, column) if value.unit else None
            label, *others = [each for each in (cell_label, row_label, name_label, label) if each]
            if other := next((other for other in others if other.is_binding and other.unit is not label.unit), None):
                self._layout.refuse(row, label.column, contradiction(label, other, self._layout.grid))
                return value.number, UnitBasis.ASSUMED
        if label is None:
            return value.number, UnitBasis.ASSUMED
        if label.unit is MICROMETER:
            return value.number, UnitBasis.TYPED if value.is_typed else UnitBasis.LABELLED
        size = label.unit.convert(value.number)
        if abs(size) > (LARGEST if value.is_typed else _LARGEST_CONVERTED):
            self._refuse_size(label, row, column, value.number)
        self._converted.setdefault(label.unit, (label, set()))[1].add(column)
        return size, UnitBasis.TYPED if value.is_typed else UnitBasis.CONVERTED

    def notes(self) -> list[str]:
        grid, notes = self._layout.grid, []
        for unit, (label, columns) in self._converted.items():
            where = grid.place_in_sentence(label.row, label.column) if label.row else "the worksheet's name"
            letters = listed([column_letters(column) for column in sorted(columns)])
            notes.append(
                f"Converted from {unit.name} to µm, going by {quote(label.text)} in {where}: "
                f"values in column{'s' * (len(columns) > 1)} {letters}."
            )
        return notes

    def _refuse_size(self, label: UnitLabel, row: int, column: int, number: float) -> None:
        """Refuses a unit label once, however many values are too large for it."""
        if label not in self._disproved:
            self._disproved.add(label)
            grid, unit = self._layout.grid, label.unit.name
            self._problems.add(
                label.place(grid),
                f"{quote(label.text)} names another unit, but {number:g} in {grid.place_in_sentence(row, column)} "
                f"is too large for a deviation in {unit}. Correct the unit or the values.",
            )
