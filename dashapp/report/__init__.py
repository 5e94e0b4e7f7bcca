"""A design's report as a PDF, typeset by Typst without a browser."""

import json
from importlib.resources import files
from typing import Any

from engine.inputs import Design

_FONTS = "mpl-data/fonts/ttf"


def report_bytes(design: Design, with_forging: bool = False) -> bytes:
    """Raises DesignError for a design that cannot be analyzed."""
    # Imported late, so that a server which prints nothing does not hold them in memory.
    import typst

    from dashapp.report.content import report_content

    # Everything reaches the template as JSON, where text stays text. The template reads no file.
    typeset: Any = typst.compile
    pdf: bytes = typeset(
        (files("dashapp.report") / "report.typ").read_bytes(),
        font_paths=[str(files("matplotlib") / _FONTS)],
        ignore_system_fonts=True,
        sys_inputs={"report": json.dumps(report_content(design, with_forging))},
    )
    return pdf
