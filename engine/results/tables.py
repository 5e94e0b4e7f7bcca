"""A table of results, as pages, reports and spreadsheets show it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from engine.results.digits import format_value


@dataclass(frozen=True)
class Row:
    """A line of a result table: one value, or one for each column."""

    label: str
    symbol: str
    unit: str
    values: tuple[float | str | None, ...]
    digits: int = 3

    def cells(self) -> list[str]:
        return [format_value(value, self.digits) for value in self.values]


@dataclass(frozen=True)
class Table:
    title: str
    rows: tuple[Row, ...]
    columns: tuple[str, ...] = ("Pinion", "Wheel")
    """Headings, for the rows with more than one value."""

    @property
    def width(self) -> int:
        """The number of values in its widest row."""
        return max(len(row.values) for row in self.rows)


def columns_table(
    title: str, lines: Sequence[tuple[str, str, str, int]], columns: Mapping[str, Sequence[Any]]
) -> Table:
    """Each line is a label, a symbol, a unit and the digits. Each column has a value for every line."""
    rows = zip(lines, zip(*columns.values(), strict=True), strict=True)
    return Table(title, tuple(Row(*line[:3], values, line[3]) for line, values in rows), tuple(columns))
