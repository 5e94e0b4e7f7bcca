"""What a report says, as plain values."""

import datetime
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from dashapp.report.kinds import chapters
from dashapp.report.plots import figure_svg
from dashapp.workspaces import WORKSPACES
from dashapp.workspaces.listing import input_rows
from dashapp.workspaces.workspace import Headline
from engine import __version__, analyze
from engine.datafiles import data_table
from engine.designs.entries import entry_keys
from engine.designs.kinds import KINDS, Result, solid_part
from engine.errors import DesignError
from engine.findings import Finding, doubt_findings
from engine.inputs import Design, slots
from engine.tables import Table

# These decide no figure of a report.
_LEFT_OUT = ("optimize", "sensitivity", "solids.tolerance", "solids.grid")
# These only do in a report on their subject.
_SUBJECTS = {"allowance.": "forging", "elastic.": "elastic"}


def report_content(design: Design, with_forging: bool) -> dict[str, Any]:
    result = analyze(design)
    summary, workspace, own = result.summary(), WORKSPACES[design.kind], chapters(result, with_forging)
    subjects = [subject for chapter in own for subject in chapter.subjects]
    in_effect = {key: value for chapter in own for key, value in chapter.in_effect.items()}
    plots = {title: figure for chapter in own for title, figure in chapter.plots.items() if figure["data"]}
    findings = [finding for chapter in own for finding in chapter.findings]
    findings += [finding for finding in _solid_findings(design) if finding not in findings]
    # Next to the verdict, which rests on these numbers.
    findings[1:1] = doubt_findings(design)
    return {
        "name": design.name or "Unnamed design",
        "kind": design.kind,
        "subject": workspace.title,
        "made": f"Flankwise {__version__}, {datetime.date.today().isoformat()}",
        "findings": [vars(finding) for finding in findings],
        "assumptions": [summary["model_note"], *summary["assumptions"]],
        "headlines": [_headline(item, result) for item in workspace.headlines_of(result)],
        "inputs": list(_inputs(design, in_effect, subjects)),
        "has-pairs": any(len(entry_keys(slot)) == 2 for slot in slots(type(design)).values()),
        "tables": [_table(table) for chapter in own for table in chapter.tables],
        "plots": [{"title": title, "svg": figure_svg(figure)} for title, figure in plots.items()],
        "limits": [limit for limit in data_table("limits")["limit"] if limit.get("kind") in subjects],
    }


def _solid_findings(design: Design) -> tuple[Finding, ...]:
    """The report lists the solids' inputs, so it must say what is wrong with them."""
    try:
        return solid_part(design, "pair")[0].findings if KINDS[design.kind].parts else ()
    except DesignError as error:
        return (Finding("danger", f"No solid can be made. {error.problems[0].text}"),)


def _headline(item: Headline, result: Result) -> dict[str, str]:
    return item.shown(result) | {"unit": item.unit_of(item.read(result))}


def _table(table: Table) -> dict[str, Any]:
    width = table.width
    rows = [{"label": row.label, "symbol": row.symbol, "unit": row.unit, "cells": row.cells()} for row in table.rows]
    return {"title": table.title, "columns": list(table.columns) if width > 1 else [""], "rows": rows}


def _inputs(design: Design, in_effect: dict[str, Any], subjects: list[str]) -> Iterator[dict[str, Any]]:
    unused = [section for section, subject in _SUBJECTS.items() if subject not in subjects]
    rows = (row for row in input_rows(design, in_effect) if not row.key.startswith((*_LEFT_OUT, *unused)))
    for title, own in groupby(rows, lambda row: row.section):
        yield {"title": title, "rows": [vars(row) for row in own]}
