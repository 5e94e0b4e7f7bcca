"""Users' spreadsheets as rows of text, however they were saved. Knows no kind of gear."""

from engine.inputs.errors import refusal
from engine.progress import Progress, silent
from engine.uploads.delimited import read_delimited
from engine.uploads.grid import MAX_BYTES, Grid, IsHeader
from engine.uploads.workbook import is_workbook, read_workbook


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise refusal(f"The file is too large: a sheet has at most {MAX_BYTES // 1024**2} MB. Split it.")


def read_grids(raw: bytes, is_header: IsHeader, progress: Progress = silent) -> list[Grid]:
    """One for a text file, or one for each worksheet. The content decides, not the name. Raises DesignError."""
    check_size(len(raw))
    return read_workbook(raw, progress) if is_workbook(raw) else [read_delimited(raw, is_header, progress)]
