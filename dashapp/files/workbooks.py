"""A design's results as CSV or XLSX."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dashapp.files.spreadsheets import csv_bytes, xlsx_bytes
from engine import __version__
from engine.designs.entries import entry_keys, to_entries
from engine.inputs.fields import Design, Number, slots
from engine.kind import AnyResult, Kind
from engine.results.protocol import Summarized, Tabulated
from engine.results.sheets import Sheet, long_sheet, table_sheet
from engine.results.tables import Row, Table

SHEET_SUFFIXES = (".csv", ".xlsx")


@dataclass(frozen=True)
class Sheets:
    """One part in both formats: a CSV file has room for one sheet only."""

    csv: Sheet
    xlsx: list[Sheet]

    def content(self, suffix: str) -> bytes:
        return csv_bytes(self.csv) if suffix == ".csv" else xlsx_bytes(self.xlsx)


SheetMaker = Callable[[Any], Sheets]
"""Takes a design of its own kind."""


def table_sheets(design: Design, result: Tabulated) -> Sheets:
    tables = *result.tables(), _notes(result), inputs_table(design)
    return Sheets(long_sheet(tables), [table_sheet(table) for table in tables])


def one_sheet(kind: Kind[Any, AnyResult], make: Callable[[AnyResult], Sheet]) -> SheetMaker:
    """For a sheet that is made from the result."""

    def sheets(design: Design) -> Sheets:
        sheet = make(result := kind.analyze(design))
        return Sheets(sheet, [sheet, table_sheet(_notes(result)), table_sheet(inputs_table(design))])

    return sheets


def _notes(result: Summarized) -> Table:
    summary = result.summary()
    notes = [
        ("Name", summary["name"]),
        ("Verdict", summary["verdict"]),
        *(("Warning", text) for text in summary["warnings"]),
        *(("Rests on", text) for text in summary["assumptions"]),
        ("Model", summary["model_note"]),
        ("Made with", f"Flankwise {__version__}"),
    ]
    return Table("Notes", tuple(Row(label, "", "", (text,)) for label, text in notes))


def inputs_table(design: Design) -> Table:
    numeric = {
        key for slot in slots(type(design)).values() if isinstance(slot.input, Number) for key in entry_keys(slot)
    }
    cells = {key: float(text) if key in numeric else text for key, text in to_entries(design).items()}
    cells["format"] = float(design.format)
    return Table("Inputs that are not defaults", tuple(Row(key, "", "", (cell,)) for key, cell in cells.items()))
