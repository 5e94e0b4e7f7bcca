"""`flankwise inspect`."""

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import engine
from dashapp.files.drafts import write_file
from dashapp.files.names import checked_suffix
from dashapp.files.text import report_text
from dashapp.files.workbooks import SHEET_SUFFIXES
from dashapp.kinds.tolerances.sheets import inspection_bytes
from dashapp.workspace import Command
from engine.inputs.errors import refusal
from engine.novikov.inspection import Inspection
from engine.novikov.inspection.report import overview, pair_summaries
from engine.novikov.tolerances.drawing import shown_limit


def _add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sheet", metavar="SHEET", help="the measurements, as CSV, XLSX, XLS or ODS")
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")
    parser.add_argument("-o", "--output", metavar="OUT", help="write the result as .csv or .xlsx")


def _inspect(options: argparse.Namespace) -> None:
    inspection = engine.inspect(engine.load_design(options.file), options.sheet)
    if options.output:
        path = Path(options.output)
        if path.exists() and path.samefile(options.sheet):
            raise refusal("The result would replace the measurements. Choose another file.", "--output")
        write_file(path, inspection_bytes(inspection, checked_suffix(path.suffix, SHEET_SUFFIXES)))
    sys.stdout.writelines((inspection_json if options.json else inspection_text)(inspection))
    print()


def inspection_text(inspection: Inspection) -> Iterator[str]:
    """Piece by piece, as is the JSON: that of a long sheet would take gigabytes."""
    about = overview(inspection)
    sentences = [
        about["verdict"],
        *(w for w in about["warnings"] if w not in about["verdict"]),
        *about["notes"],
        *about["assumptions"],
    ]
    yield report_text(about["name"], sentences, [])
    yield from (f"\n\n{_pair_text(pair)}" for pair in pair_summaries(inspection))


def inspection_json(inspection: Inspection) -> Iterator[str]:
    """Its `summary()`, without indents, which would take longer than the judging."""
    yield json.dumps(overview(inspection) | {"pairs": []}, allow_nan=False).removesuffix("]}")
    for index, pair in enumerate(pair_summaries(inspection)):
        yield ", " * bool(index) + json.dumps(pair, allow_nan=False)
    yield "]}"


def _pair_text(pair: dict[str, Any]) -> str:
    name = "".join(character if character.isprintable() else "?" for character in pair["pair_id"])
    lines = [f"{name}: {pair['verdict']}; finest grade met: {pair['finest_grade'] or 'none'}"]
    lines.append("  " + ", ".join(f"{norm}: {verdict}" for norm, verdict in pair["norms"].items()))
    for each in pair["values"]:
        limits = each["limits"]
        used = (
            f"{100 * each['share']:6.1f} % of {shown_limit(limits[0])} to {shown_limit(limits[1])}  " if limits else ""
        )
        lines.append(f"  {each['indicator']:<8}{each['member']:<8}{each['value']:>8g} µm  {used}{each['verdict']}")
    if position := pair["position"]:
        place = {True: ", within the zone", False: ", outside the zone", None: ""}[position["in_zone"]]
        lines.append("  Error sum {0:.1f} to {2:.1f} µm".format(*position["error_sums"]) + place)
        for label, key in (("Contact angle, °", "angles"), ("Band distance, mm", "band_distances")):
            if position[key]:
                lines.append(f"  {label}: " + " / ".join("edge" if v is None else f"{v:.2f}" for v in position[key]))
        if position["counted_as_zero"]:
            lines.append(f"  Not measured, counted as 0: {', '.join(position['counted_as_zero'])}")
    return "\n".join(lines)


INSPECT = Command("inspect", "judge measured gears against a tolerances design", _add_arguments, _inspect)
