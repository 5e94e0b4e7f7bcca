"""A design as a file, in the format that a suffix names."""

from dashapp.files.file import File
from dashapp.files.names import checked_suffix
from dashapp.files.spreadsheets import csv_bytes, xlsx_bytes
from dashapp.files.workbooks import SHEET_SUFFIXES, SheetMaker, table_sheets
from dashapp.kinds import WORKSPACES
from dashapp.report.typesetting import report_bytes
from engine import analyze
from engine.designs.kinds import solid_part
from engine.inputs.errors import DesignError, Problem
from engine.inputs.fields import Design
from engine.inputs.quoting import quote
from engine.solids.files import MESH_SUFFIXES, mesh_bytes
from engine.solids.flank_grid import flank_grid
from engine.solids.step import STEP_SUFFIXES, step_bytes

SUFFIXES = (*MESH_SUFFIXES, *STEP_SUFFIXES, *SHEET_SUFFIXES, ".pdf")


def export(design: Design, suffix: str, part: str | None = None) -> bytes:
    return make_file(design, suffix, part).content


def make_file(design: Design, suffix: str, part: str | None = None) -> File:
    """Raises DesignError for a suffix or a part that this design does not have."""
    suffix, workspace = checked_suffix(suffix, SUFFIXES), WORKSPACES[design.kind]
    solids, warnings = workspace.kind.parts, tuple(design.warnings())
    if suffix == ".pdf":
        part = _checked_part(design, suffix, part, list(workspace.report.parts))
        return File(report_bytes(design, part), suffix, warnings)
    if suffix in SHEET_SUFFIXES:
        sheets: dict[str, SheetMaker] = {"tables": lambda own: table_sheets(own, analyze(own)), **workspace.sheets}
        part = _checked_part(design, suffix, part, [*sheets, *solids])
        if part not in solids:
            return File(sheets[part](design).content(suffix), suffix, warnings)
    elif not solids:
        text = f'A "{design.kind}" design has no solids. Write .csv, .xlsx or .pdf.'
        raise DesignError(Problem(text, ("--output",), quote(suffix)))
    return _solid_file(design, suffix, _checked_part(design, suffix, part, list(solids)))


def _checked_part(design: Design, suffix: str, part: str | None, parts: list[str]) -> str:
    name = parts[0] if part is None else part.strip().lower()
    if name not in parts:
        text = f'In {suffix}, the parts of a "{design.kind}" design are: {", ".join(parts)}.'
        raise DesignError(Problem(text, ("--part",), quote(part)))
    return name


def _solid_file(design: Design, suffix: str, name: str) -> File:
    """In a spreadsheet, a solid is the grid of its flanks."""
    part, inputs = solid_part(design, name)
    tolerance = inputs.tolerance / 1000
    if suffix in SHEET_SUFFIXES:
        content = csv_bytes(flank_grid(part, inputs)) if suffix == ".csv" else xlsx_bytes([flank_grid(part, inputs)])
    elif suffix in STEP_SUFFIXES:
        content = step_bytes(part, tolerance, design.name)
    else:
        content = mesh_bytes(part, suffix, tolerance)
    return File(content, suffix, (*design.warnings(), *(finding.text for finding in part.findings)))
