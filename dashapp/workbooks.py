"""A design's results, and an inspection's, as CSV or XLSX."""

from collections.abc import Callable
from typing import Any

from dashapp.spreadsheets import csv_bytes, xlsx_bytes
from engine import __version__, analyze, bevel, coupling, novikov
from engine.coupling.tables import teeth_sheet
from engine.designs.entries import entry_keys, to_entries
from engine.designs.kinds import Result
from engine.findings import Row, Table
from engine.inputs import Design, Number, slots
from engine.novikov.capacity.cells import surfaces_sheet
from engine.novikov.inspection import Inspection, report, template
from engine.novikov.tolerances import curves
from engine.novikov.tolerances.drawing import drawing_sheet
from engine.sheets import Sheet, long_sheet, table_sheet

SHEET_SUFFIXES = (".csv", ".xlsx")
# The sheets that each kind has besides its tables, from a result.
_PARTS: dict[str, dict[str, Callable[[Any], Sheet]]] = {
    "novikov": {"surfaces": lambda result: surfaces_sheet(novikov.capacity_surfaces(result.design))},
    "coupling": {
        "teeth": lambda result: teeth_sheet(result.summary()),
        "flanks": lambda result: coupling.compare_flanks(result.design).sheet(),
    },
    "tolerances": {
        "tolerances": lambda result: drawing_sheet(result.table),
        "contact-angle": curves.angle_sheet,
        "histogram": curves.histogram_sheet,
        "kinematic-error": curves.kinematic_sheet,
        "spectrum": curves.spectrum_sheet,
    },
}


def sheet_parts(kind: str) -> list[str]:
    return ["tables", *_PARTS.get(kind, {}), *{"bevel": ["allowance"], "tolerances": ["template"]}.get(kind, [])]


def sheets_bytes(design: Design, suffix: str, part: str) -> bytes:
    is_csv, sheets = suffix == ".csv", _PARTS.get(design.kind, {})
    result: Any = (
        bevel.forge(design) if isinstance(design, bevel.BevelDesign) and part == "allowance" else analyze(design)
    )
    if part == "template":
        return csv_bytes(template.value_template()) if is_csv else xlsx_bytes(template.gear_template(result))
    about = _notes(result), _inputs(design)
    if part in sheets:
        sheet = sheets[part](result)
        return csv_bytes(sheet) if is_csv else xlsx_bytes([sheet, *map(table_sheet, about)])
    tables = *result.tables(), *about
    if is_csv:
        return csv_bytes(long_sheet(tables))
    pages = [table_sheet(table) for table in tables]
    if design.kind == "tolerances":
        pages[0] = drawing_sheet(result.table)
    return xlsx_bytes(pages)


def inspection_bytes(inspection: Inspection, suffix: str) -> bytes:
    if suffix == ".csv":
        return csv_bytes(report.standalone_sheet(inspection))
    about = report.indicators_sheet(inspection), report.notes_sheet(inspection), table_sheet(_inputs(inspection.design))
    return xlsx_bytes([report.pairs_sheet(inspection), *about])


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
