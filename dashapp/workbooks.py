"""A design's results, and an inspection's, as CSV or XLSX."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from dashapp.spreadsheets import csv_bytes, xlsx_bytes
from engine import __version__, analyze, bevel, coupling, novikov
from engine.coupling.tables import teeth_sheet
from engine.designs.entries import entry_keys, to_entries
from engine.designs.kinds import Result
from engine.inputs import Design, Number, slots
from engine.novikov.capacity.cells import surfaces_sheet
from engine.novikov.inspection import Inspection, report, template
from engine.novikov.tolerances import curves
from engine.novikov.tolerances.drawing import drawing_sheet
from engine.novikov.tolerances.result import analyze as analyze_tolerances
from engine.progress import Progress, silent
from engine.sheets import Sheet, long_sheet, table_sheet
from engine.tables import Row, Table

SHEET_SUFFIXES = (".csv", ".xlsx")


@dataclass(frozen=True)
class _Sheets:
    """One part in both formats: a CSV file has room for one sheet only."""

    csv: Sheet
    xlsx: list[Sheet]


_Maker = Callable[[Any], _Sheets]
"""Takes a design of its own kind."""


def _tables(design: Design, result: Result) -> _Sheets:
    tables = *result.tables(), _notes(result), _inputs(design)
    return _Sheets(long_sheet(tables), [table_sheet(table) for table in tables])


def _one_sheet(make: Callable[[Any], Sheet]) -> _Maker:
    """For a sheet that is made from the result."""

    def sheets(design: Design) -> _Sheets:
        sheet = make(result := analyze(design))
        return _Sheets(sheet, [sheet, table_sheet(_notes(result)), table_sheet(_inputs(design))])

    return sheets


def _tolerance_tables(design: novikov.TolerancesDesign) -> _Sheets:
    """A workbook starts with the tolerances as they go on a drawing, in place of their plainer table."""
    result = analyze_tolerances(design)
    sheets = _tables(design, result)
    return _Sheets(sheets.csv, [drawing_sheet(result.table), *sheets.xlsx[1:]])


def _templates(design: novikov.TolerancesDesign) -> _Sheets:
    return _Sheets(template.value_template(), template.gear_template(analyze_tolerances(design)))


_COMMON_PARTS: dict[str, _Maker] = {"tables": lambda design: _tables(design, analyze(design))}
_OWN_PARTS: dict[str, dict[str, _Maker]] = {
    "bevel": {"allowance": lambda design: _tables(design, bevel.forge(design))},
    "novikov": {"surfaces": _one_sheet(lambda result: surfaces_sheet(novikov.capacity_surfaces(result.design)))},
    "coupling": {
        "teeth": _one_sheet(lambda result: teeth_sheet(result.summary())),
        "flanks": _one_sheet(lambda result: coupling.compare_flanks(result.design).sheet()),
    },
    "tolerances": {
        "tables": _tolerance_tables,
        "tolerances": _one_sheet(lambda result: drawing_sheet(result.table)),
        "contact-angle": _one_sheet(curves.angle_sheet),
        "histogram": _one_sheet(curves.histogram_sheet),
        "kinematic-error": _one_sheet(curves.kinematic_sheet),
        "spectrum": _one_sheet(curves.spectrum_sheet),
        "template": _templates,
    },
}


def _parts(kind: str) -> dict[str, _Maker]:
    return _COMMON_PARTS | _OWN_PARTS.get(kind, {})


def sheet_parts(kind: str) -> list[str]:
    """The first is the default."""
    return list(_parts(kind))


def sheets_bytes(design: Design, suffix: str, part: str) -> bytes:
    sheets = _parts(design.kind)[part](design)
    return csv_bytes(sheets.csv) if suffix == ".csv" else xlsx_bytes(sheets.xlsx)


def inspection_bytes(inspection: Inspection, suffix: str, progress: Progress = silent) -> bytes:
    if suffix == ".csv":
        return csv_bytes(report.standalone_sheet(inspection), progress)
    about = report.indicators_sheet(inspection), report.notes_sheet(inspection), table_sheet(_inputs(inspection.design))
    return xlsx_bytes([report.pairs_sheet(inspection), *about], progress)


def _notes(result: Result) -> Table:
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


def _inputs(design: Design) -> Table:
    numeric = {
        key for slot in slots(type(design)).values() if isinstance(slot.input, Number) for key in entry_keys(slot)
    }
    cells = {key: float(text) if key in numeric else text for key, text in to_entries(design).items()}
    cells["format"] = float(design.format)
    return Table("Inputs that are not defaults", tuple(Row(key, "", "", (cell,)) for key, cell in cells.items()))
