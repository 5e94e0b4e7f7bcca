"""The cells of an XLSX, ODS or XLS workbook, as text.

Formulas are never evaluated: a cell gives the value that was saved with it. python-calamine is not used because it lays
out every cell up to the farthest one, so that a file of 5 kB can take over 1 GB.
"""

import io
import struct
import zipfile
import zlib
from xml.parsers import expat

from engine.inputs.errors import DesignError, refusal
from engine.progress import Progress, silent
from engine.uploads.grid import Grid
from engine.uploads.ods import read_ods
from engine.uploads.worksheets import Worksheets
from engine.uploads.xls import read_xls
from engine.uploads.xlsx import read_xlsx
from engine.uploads.zipped_xml import Parts

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BAD_CONTAINER = (zipfile.BadZipFile, zlib.error, expat.ExpatError, struct.error, EOFError, OSError, RuntimeError)
_BAD_CONTENT = (ArithmeticError, LookupError, ValueError)


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLD_OFFICE))


def read_workbook(raw: bytes, progress: Progress = silent) -> list[Grid]:
    worksheets, is_reporting = Worksheets(), False

    def report(share: float, doing: str) -> None:
        """What the caller raises to cancel must not be taken for damage."""
        nonlocal is_reporting
        is_reporting = True
        progress(share, doing)
        is_reporting = False

    try:
        if raw.startswith(_OLD_OFFICE):
            read_xls(raw, worksheets, report)
        else:
            with zipfile.ZipFile(io.BytesIO(raw)) as archive:
                parts = Parts(archive, report)
                (read_ods if "content.xml" in parts else read_xlsx)(parts, worksheets)
    except _BAD_CONTAINER + _BAD_CONTENT as error:
        if is_reporting or isinstance(error, DesignError):
            raise
        raise refusal(
            "The file is damaged, has a password, or is no .xlsx, .ods or .xls workbook. Save it as .xlsx or as CSV."
        ) from None
    return worksheets.grids()
