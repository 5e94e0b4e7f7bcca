"""What a report says, as plain values."""

import datetime
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from dashapp.figures import allowance
from dashapp.report.pictures import PAPER, PICTURES
from dashapp.report.plots import figure_svg
from dashapp.workspaces import WORKSPACES
from dashapp.workspaces.listing import input_rows
from engine import __version__, analyze, bevel
from engine.bevel.making import AllowanceInputs
from engine.datafiles import data_table
from engine.designs.kinds import KINDS, solid_part
from engine.errors import DesignError
from engine.findings import Finding, Table
from engine.inputs import Design

# These decide no figure of a report.
_LEFT_OUT = ("optimize", "sensitivity", "solids.tolerance", "solids.grid")
# These only do in a report on their subject.
_SUBJECTS = {"allowance.": "forging", "elastic.": "elastic"}


def report_content(design: Design, with_forging: bool) -> dict[str, Any]:
    result: Any = analyze(design)
    summary, tables, plots = result.summary(), list(result.tables()), PICTURES[design.kind](result)
    findings, assumptions = [*(result.findings or [result.verdict])], [summary["model_note"], *summary["assumptions"]]
    subjects, in_effect = [design.kind], (result.pair if design.kind == "bevel" else result).automatic_values()
    tables.sort(key=lambda table: not table.title.startswith("The sized pair"))
    if isinstance(design, bevel.BevelDesign):
        drawing, subjects = result.pair.tables(), ["bevel", design.load.model]
        tables = [*drawing, *(table for table in tables if table not in drawing)]
        if forging := _forging(design, with_forging, findings):
            findings, tables, subjects = (
                [*findings, *forging.findings],
                [*tables, *forging.tables()],
                [*subjects, "forging"],
            )
            in_effect |= forging.automatic_values()
            plots |= {f"Preform of the {g.name}": allowance.section_figure(g, "middle", PAPER) for g in forging.gears}
    findings += [finding for finding in _solid_findings(design) if finding not in findings]
    return {
        "name": design.name or "Unnamed design",
        "kind": design.kind,
        "subject": WORKSPACES[design.kind].title,
        "made": f"Flankwise {__version__}, {datetime.date.today().isoformat()}",
        "findings": [vars(finding) for finding in findings],
        "assumptions": assumptions,
        "headlines": [item.shown(result) for item in WORKSPACES[design.kind].headlines_of(result)],
        "inputs": list(_inputs(design, in_effect, subjects)),
        "tables": [_table(table) for table in tables],
        "plots": [{"title": title, "svg": figure_svg(figure)} for title, figure in plots.items() if figure["data"]],
        "limits": [limit for limit in data_table("limits")["limit"] if limit.get("kind") in subjects],
    }


def _forging(design: bevel.BevelDesign, is_asked_for: bool, findings: list[Finding]) -> bevel.Forging | None:
    """One that was not asked for and cannot be made is added to the findings, and costs no report."""
    try:
        return bevel.forge(design) if is_asked_for or design.allowance != AllowanceInputs() else None
    except DesignError as error:
        if is_asked_for:
            raise
        findings.append(Finding("danger", error.problems[0].text))
        return None


def _solid_findings(design: Design) -> tuple[Finding, ...]:
    """The report lists the solids' inputs, so it must say what is wrong with them."""
    try:
        return solid_part(design, "pair")[0].findings if KINDS[design.kind].parts else ()
    except DesignError as error:
        return (Finding("danger", f"No solid can be made. {error.problems[0].text}"),)


def _table(table: Table) -> dict[str, Any]:
    width = max(len(row.values) for row in table.rows)
    rows = [{"label": row.label, "symbol": row.symbol, "unit": row.unit, "cells": row.cells()} for row in table.rows]
    return {"title": table.title, "columns": list(table.columns) if width > 1 else [""], "rows": rows}


def _inputs(design: Design, in_effect: dict[str, Any], subjects: list[str]) -> Iterator[dict[str, Any]]:
    unused = [section for section, subject in _SUBJECTS.items() if subject not in subjects]
    rows = (row for row in input_rows(design, in_effect) if not row.key.startswith((*_LEFT_OUT, *unused)))
    for title, own in groupby(rows, lambda row: row.section):
        yield {"title": title, "rows": [vars(row) for row in own]}
