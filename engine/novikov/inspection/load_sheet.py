"""An inspection sheet as a table of values. What is wrong with it is reported all at once."""

import os

from engine.inputs.errors import DesignError, refusal
from engine.inputs.quoting import quote
from engine.novikov.inspection.conversion import Converter
from engine.novikov.inspection.header import EXPECTED, Header, header_score
from engine.novikov.inspection.layout import Layout
from engine.novikov.inspection.measurements import Measurements, MeasurementTable
from engine.novikov.inspection.problems import Problems
from engine.novikov.inspection.sheet_reader import SheetReader
from engine.progress import Progress, part_of, silent
from engine.uploads import read_grids
from engine.uploads.decoding import read_start
from engine.uploads.grid import HEADER_ROWS, MAX_BYTES, Grid


def load_measurements(path: str | os.PathLike[str]) -> Measurements:
    return parse_measurements(read_start(path, MAX_BYTES + 1))


def parse_measurements(raw: bytes, progress: Progress = silent) -> Measurements:
    """From the bytes of a CSV, XLSX, ODS or XLS file. Raises DesignError, with a problem for each bad cell.

    `progress` is called several times a second, and may raise to cancel.
    """
    table, notes = _read_table(raw, progress)
    return table.finish(notes)


def _read_table(raw: bytes, progress: Progress) -> tuple[MeasurementTable, list[str]]:
    """The sheet's text is freed on return, before the table is copied."""
    grids = read_grids(raw, lambda cells: header_score(cells) > 0, part_of(progress, 0, 0.6))
    reader, problems, has_header = SheetReader(), Problems(), False
    done, total = 0, sum(len(grid.rows) for grid in grids) or 1
    for grid in grids:
        own = part_of(progress, 0.6 + 0.4 * done / total, 0.6 + 0.4 * (done + len(grid.rows)) / total)
        own(0, "Looking for the header")
        done += len(grid.rows)
        reader.notes += grid.notes
        if layout := Layout.find(grid, problems, part_of(own, 0, 0.3)):
            has_header = True
            reader.read(layout, Converter(layout, problems), part_of(own, 0.3, 1))
        elif grid.rows:
            reader.notes.append(f"The sheet {quote(grid.title)} has no header for measurements, and was not read.")
    if not has_header:
        raise _no_header(grids)
    problems.raise_if_any()
    if reader.table.is_empty:
        raise refusal(" ".join(["The sheet has a header, but no values below it.", *reader.closing_notes()]))
    return reader.table, reader.notes + reader.closing_notes()


def _no_header(grids: list[Grid]) -> DesignError:
    def likeness(header: Header) -> int:
        return len(header.roles) + (len(header.indicators) > 1)

    if not any(grid.rows for grid in grids):
        return refusal(f"The sheet is empty. {EXPECTED}")
    tries = ((Header.of(cells), grid.place(row)) for grid in grids[:20] for row, cells in grid.rows.first(HEADER_ROWS))
    header, place = max(tries, key=lambda each: likeness(each[0]), default=(Header.of([]), ""))
    if likeness(header) < 2 or not header.missing:
        return refusal(f"No header was found in the first {HEADER_ROWS} rows. {EXPECTED}")
    return refusal(f"{place}: the header has no column {' and no '.join(header.missing)}. {EXPECTED}")
