"""A result as plain text, for a terminal."""

import json
import textwrap
from collections.abc import Iterable, Iterator
from typing import Any

from engine.bevel import Optimum
from engine.designs.kinds import Result
from engine.novikov.inspection import Inspection
from engine.novikov.inspection.report import overview, pair_summaries
from engine.novikov.tolerances.drawing import shown_limit
from engine.tables import Table

_WIDTH = 100
_LONGEST_CELL = 14


def result_text(result: Result) -> str:
    summary = result.summary()
    sentences = [summary["verdict"], *summary["warnings"], *summary["assumptions"], summary["model_note"]]
    return _report(summary["name"], sentences, result.tables())


def optimum_text(optimum: Optimum) -> str:
    summary = optimum.summary()
    findings = optimum.checks[-1].result.findings if optimum.checks else optimum.findings
    warnings = optimum.design.warnings() + [each.text for each in findings if each.text not in optimum.verdict.text]
    effort = f"{optimum.method_name}: {optimum.evaluations} evaluations in {optimum.seconds:.2f} s."
    sentences = [optimum.verdict.text, *warnings, *summary["assumptions"], summary["model_note"], effort]
    return _report(summary["name"], sentences, optimum.tables())


def inspection_text(inspection: Inspection) -> Iterator[str]:
    """Piece by piece, as is the JSON: that of a long sheet would take gigabytes."""
    about = overview(inspection)
    sentences = [
        about["verdict"],
        *(w for w in about["warnings"] if w not in about["verdict"]),
        *about["notes"],
        *about["assumptions"],
    ]
    yield _report(about["name"], sentences, [])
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


def table_text(table: Table) -> str:
    columns = table.columns if table.width > 1 else ()
    short = [cell for row in table.rows for cell in row.cells() if len(cell) <= _LONGEST_CELL]
    width = max([12, *(len(text) + 2 for text in (*columns, *short))])
    title = table.title if len(table.title) < 54 else f"{table.title}\n{'':<54}"
    lines = [f"{title:<54}" + "".join(f"{name:>{width}}" for name in columns)]
    for row in table.rows:
        cells = row.cells()
        if any(len(cell) >= width for cell in cells):
            lines.append(f"  {row.label}: {' / '.join(cells if len(set(cells)) > 1 else cells[:1])}")
        else:
            lines.append(
                f"  {row.label:<38}{row.symbol:<7}{row.unit:<7}" + "".join(f"{cell:>{width}}" for cell in cells)
            )
    return "\n".join(line.rstrip() for line in "\n".join(lines).splitlines() if line.strip())


def _report(name: str, sentences: list[str], tables: Iterable[Table]) -> str:
    notes = [
        textwrap.fill(text, _WIDTH, initial_indent="* ", subsequent_indent="  ") for text in dict.fromkeys(sentences)
    ]
    return "\n\n".join(block for block in [name, "\n".join(notes), *map(table_text, tables)] if block)
