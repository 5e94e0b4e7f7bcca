"""The spreadsheets of a study of tolerances, and of an inspection."""

from dashapp.files.spreadsheets import csv_bytes, xlsx_bytes
from dashapp.files.workbooks import SheetMaker, Sheets, inputs_table, one_sheet, table_sheets
from engine import novikov
from engine.novikov.inspection import Inspection, report, template
from engine.novikov.tolerances import curves
from engine.novikov.tolerances.drawing import drawing_sheet
from engine.novikov.tolerances.kind import TOLERANCES
from engine.novikov.tolerances.result import analyze as analyze_tolerances
from engine.progress import Progress, silent
from engine.results.sheets import table_sheet


def _tolerance_tables(design: novikov.TolerancesDesign) -> Sheets:
    """A workbook starts with the tolerances as they go on a drawing, in place of their plainer table."""
    result = analyze_tolerances(design)
    sheets = table_sheets(design, result)
    return Sheets(sheets.csv, [drawing_sheet(result.table), *sheets.xlsx[1:]])


def _templates(design: novikov.TolerancesDesign) -> Sheets:
    return Sheets(template.value_template(), template.gear_template(analyze_tolerances(design)))


def inspection_bytes(inspection: Inspection, suffix: str, progress: Progress = silent) -> bytes:
    if suffix == ".csv":
        return csv_bytes(report.standalone_sheet(inspection), progress)
    about = (
        report.indicators_sheet(inspection),
        report.notes_sheet(inspection),
        table_sheet(inputs_table(inspection.design)),
    )
    return xlsx_bytes([report.pairs_sheet(inspection), *about], progress)


SHEETS: dict[str, SheetMaker] = {
    "tables": _tolerance_tables,
    "tolerances": one_sheet(TOLERANCES, lambda result: drawing_sheet(result.table)),
    "contact-angle": one_sheet(TOLERANCES, curves.angle_sheet),
    "torque-shares": one_sheet(TOLERANCES, curves.torque_shares_sheet),
    "histogram": one_sheet(TOLERANCES, curves.histogram_sheet),
    "kinematic-error": one_sheet(TOLERANCES, curves.kinematic_sheet),
    "spectrum": one_sheet(TOLERANCES, curves.spectrum_sheet),
    "template": _templates,
}
