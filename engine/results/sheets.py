"""Results as rows and columns, for spreadsheets."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from engine.results.tables import Table

Cell = float | str | None


@dataclass(frozen=True)
class Sheet:
    title: str
    head: Sequence[str]
    rows: Sequence[Sequence[Cell]]


def table_sheet(table: Table) -> Sheet:
    """A value that is common to all columns is repeated in each."""
    columns = _columns(table)
    rows = [(row.label, row.symbol, row.unit, *row.values * (len(columns) // len(row.values))) for row in table.rows]
    # A worksheet's tab has no room for what follows a colon.
    return Sheet(table.title, (table.title if ":" in table.title else "Quantity", "Symbol", "Unit", *columns), rows)


def long_sheet(tables: Iterable[Table]) -> Sheet:
    """All tables in one, with a row for each value."""
    rows = [
        (table.title, row.label, row.symbol, row.unit, column, value)
        for table in tables
        for row in table.rows
        for column, value in zip(table.columns if len(row.values) > 1 else [""], row.values, strict=True)
    ]
    return Sheet("Results", ("Table", "Quantity", "Symbol", "Unit", "Column", "Value"), rows)


def _columns(table: Table) -> Sequence[str]:
    return table.columns if table.width > 1 else ("Value",)
