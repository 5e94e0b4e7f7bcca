"""A design as a file, in the format that a suffix names."""

from collections.abc import Iterable
from dataclasses import dataclass

from dashapp.report import report_bytes
from dashapp.spreadsheets import csv_bytes, xlsx_bytes
from dashapp.workbooks import SHEET_SUFFIXES, sheet_parts, sheets_bytes
from engine.designs.kinds import KINDS, solid_part
from engine.errors import DesignError, Problem
from engine.inputs import Design
from engine.quoting import quote
from engine.solids.files import MESH_SUFFIXES, mesh_bytes
from engine.solids.measuring import flank_grid
from engine.solids.step import STEP_SUFFIXES, step_bytes

SUFFIXES = (*MESH_SUFFIXES, *STEP_SUFFIXES, *SHEET_SUFFIXES, ".pdf")


@dataclass(frozen=True)
class File:
    content: bytes
    suffix: str
    warnings: tuple[str, ...] = ()
    """The design's own, and those that a solid has no place for."""
    name: str = ""
    """For a download, without the suffix."""


def export(design: Design, suffix: str, part: str | None = None) -> bytes:
    return make_file(design, suffix, part).content


def make_file(design: Design, suffix: str, part: str | None = None) -> File:
    """Raises DesignError for a suffix or a part that this design does not have."""
    suffix, solids = checked_suffix(suffix, SUFFIXES), KINDS[design.kind].parts
    if suffix == ".pdf":
        part = _checked_part(design, suffix, part, ["tables", *["allowance"] * (design.kind == "bevel")])
        return File(report_bytes(design, with_forging=part == "allowance"), suffix, tuple(design.warnings()))
    if suffix in SHEET_SUFFIXES:
        part = _checked_part(design, suffix, part, [*sheet_parts(design.kind), *solids])
        if part not in solids:
            return File(sheets_bytes(design, suffix, part), suffix, tuple(design.warnings()))
    elif not solids:
        text = f'A "{design.kind}" design has no solids. Write .csv, .xlsx or .pdf.'
        raise DesignError(Problem(text, ("--output",), quote(suffix)))
    return _solid_file(design, suffix, _checked_part(design, suffix, part, list(solids)))


def checked_suffix(suffix: str, allowed: Iterable[str]) -> str:
    if suffix.lower() not in allowed:
        text = f"The file's suffix must be one of {', '.join(allowed)}."
        raise DesignError(Problem(text, ("--output",), quote(suffix.lower())))
    return suffix.lower()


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
