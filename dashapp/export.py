"""A design's results as a file, in the format that a suffix names."""

from dashapp.spreadsheets import csv_bytes, xlsx_bytes
from engine import __version__, analyze, novikov
from engine.designs.entries import to_entries
from engine.designs.kinds import Result
from engine.errors import DesignError, Problem
from engine.findings import Row, Table
from engine.inputs import Design
from engine.novikov.capacity.cells import surfaces_sheet
from engine.quoting import quote
from engine.sheets import long_sheet, table_sheet

SUFFIXES = (".csv", ".xlsx")


def export(design: Design, suffix: str, part: str | None = None) -> bytes:
    """Raises DesignError for a suffix or a part that this design does not have."""
    suffix, parts = suffix.lower(), ["tables", *["surfaces"] * isinstance(design, novikov.NovikovDesign)]
    if suffix not in SUFFIXES:
        raise DesignError(
            Problem(f"The file's suffix must be one of {', '.join(SUFFIXES)}.", ("--output",), quote(suffix))
        )
    if part not in (None, *parts):
        text = f'The parts of a "{design.kind}" design are: {", ".join(parts)}.'
        raise DesignError(Problem(text, ("--part",), quote(part)))
    result = analyze(design)
    about = _notes(result), _inputs(design)
    if part == "surfaces":
        assert isinstance(design, novikov.NovikovDesign)
        cells = surfaces_sheet(novikov.capacity_surfaces(design))
        return csv_bytes(cells) if suffix == ".csv" else xlsx_bytes([cells, *map(table_sheet, about)])
    tables = *result.tables(), *about
    return csv_bytes(long_sheet(tables)) if suffix == ".csv" else xlsx_bytes(map(table_sheet, tables))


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
    def value(key: str, text: str) -> float | str:
        return float(text) if key != "name" and text.lstrip("-")[0].isdigit() else text

    return Table(
        "Inputs that are not defaults",
        tuple(Row(key, "", "", (value(key, text),)) for key, text in to_entries(design).items()),
    )
