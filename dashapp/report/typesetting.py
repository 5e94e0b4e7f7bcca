"""Typesets a report with Typst, without a browser."""

import json
from importlib.resources import files
from typing import Any

from dashapp.kinds import WORKSPACES
from engine.inputs.fields import Design

_FONTS = "mpl-data/fonts/ttf"


def report_bytes(design: Design, part: str = "tables") -> bytes:
    """Raises DesignError for a design that cannot be analyzed."""
    # Imported late, so that a server which prints nothing does not hold them in memory.
    import typst

    from dashapp.report.content import report_content

    method = (files(WORKSPACES[design.kind].report.package) / "method.typ").read_bytes()
    # Everything else reaches the template as JSON, where text stays text. The template reads no file.
    typeset: Any = typst.compile
    pdf: bytes = typeset(
        b"#let method = [\n" + method + b"]\n" + (files("dashapp.report") / "report.typ").read_bytes(),
        font_paths=[str(files("matplotlib") / _FONTS)],
        ignore_system_fonts=True,
        sys_inputs={"report": json.dumps(report_content(design, part))},
    )
    return pdf
