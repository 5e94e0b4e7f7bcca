"""What a report says, as plain values."""

import datetime
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from dashapp.kinds import WORKSPACES
from dashapp.listing import input_rows
from dashapp.report.plots import figure_svg
from dashapp.workspace import Headline
from engine import __version__, analyze
from engine.designs.entries import entry_keys
from engine.designs.kinds import KINDS, solid_part
from engine.inputs.errors import DesignError
from engine.inputs.fields import Design, slots
from engine.results.findings import Finding, doubt_findings
from engine.results.protocol import Result
from engine.results.tables import Table

# These decide no figure of a report.
_LEFT_OUT = ("solids.tolerance", "solids.grid")


def report_content(design: Design, part: str) -> dict[str, Any]:
    result = analyze(design)
    summary, workspace = result.summary(), WORKSPACES[design.kind]
    own = workspace.report.chapters(result, part)
    topics = [topic for chapter in own for topic in chapter.topics]
    left_out = [start for start, topic in workspace.report.input_topics.items() if topic not in topics]
    in_effect = {key: value for chapter in own for key, value in chapter.in_effect.items()}
    plots = {title: figure for chapter in own for title, figure in chapter.plots.items() if figure["data"]}
    findings = [finding for chapter in own for finding in chapter.findings]
    findings += [finding for finding in _solid_findings(design) if finding not in findings]
    # Next to the verdict, which rests on these numbers.
    findings[1:1] = doubt_findings(design)
    return {
        "name": design.name or "Unnamed design",
        "subject": workspace.title,
        "made": f"Flankwise {__version__}, {datetime.date.today().isoformat()}",
        "findings": [dict(zip(("level", "text"), workspace.as_shown(each, result), strict=True)) for each in findings],
        "assumptions": [summary["model_note"], *summary["assumptions"]],
        "headlines": [_headline(item, result) for item in workspace.headlines_of(result)],
        "inputs": list(_inputs(design, in_effect, left_out)),
        "has-pairs": any(len(entry_keys(slot)) == 2 for slot in slots(type(design)).values()),
        "tables": [_table(table) for chapter in own for table in chapter.tables],
        "plots": [{"title": title, "svg": figure_svg(figure)} for title, figure in plots.items()],
        "limits": [limit for limit in workspace.kind.validation["limit"] if limit.get("topic") in (None, *topics)],
    }


def _solid_findings(design: Design) -> tuple[Finding, ...]:
    """The report lists the solids' inputs, so it must say what is wrong with them."""
    try:
        return solid_part(design, "pair")[0].findings if "pair" in KINDS[design.kind].parts else ()
    except DesignError as error:
        return (Finding("danger", f"No solid can be made. {error.problems[0].text}"),)


def _headline(item: Headline[Result], result: Result) -> dict[str, str]:
    return item.shown(result) | {"unit": item.unit_of(item.read(result))}


def _table(table: Table) -> dict[str, Any]:
    width = table.width
    rows = [{"label": row.label, "symbol": row.symbol, "unit": row.unit, "cells": row.cells()} for row in table.rows]
    return {"title": table.title, "columns": list(table.columns) if width > 1 else [""], "rows": rows}


def _inputs(design: Design, in_effect: dict[str, Any], left_out: list[str]) -> Iterator[dict[str, Any]]:
    rows = (row for row in input_rows(design, in_effect) if not row.key.startswith((*_LEFT_OUT, *left_out)))
    for title, own in groupby(rows, lambda row: row.section):
        yield {"title": title, "rows": [vars(row) for row in own]}
