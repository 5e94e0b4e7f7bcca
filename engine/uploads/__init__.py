"""Users' spreadsheets as rows of text, however they were saved. Knows no kind of gear."""

from engine.errors import refusal
from engine.uploads.delimited import read_delimited
from engine.uploads.grid import MAX_BYTES, Grid, IsHeader
from engine.uploads.workbook import read_workbook

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise refusal(f"The file is too large: a sheet has at most {MAX_BYTES // 1024**2} MB. Split it.")


def read_grids(raw: bytes, is_header: IsHeader) -> list[Grid]:
    """One for a text file, or one for each worksheet. The content decides, not the name. Raises DesignError."""
    check_size(len(raw))
    if raw.startswith(_OLD_OFFICE):
        raise refusal("The workbook is an old .xls file, or has a password. Save it as plain .xlsx or as CSV.")
    return read_workbook(raw) if raw.startswith(_ZIP) else [read_delimited(raw, is_header)]
