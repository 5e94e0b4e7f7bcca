"""What a report says, as plain values."""

import datetime
from collections.abc import Iterator
from typing import Any

from dashapp.figures import (
    allowance,
    baxter,
    flank,
    gear_sets,
    influence,
    novikov_pair,
    outlines,
    patches,
    phase,
    yields,
)
from dashapp.figures.theme import Figure, theme_named
from dashapp.report.plots import figure_svg
from dashapp.workspaces import WORKSPACES
from engine import __version__, analyze, bevel, novikov
from engine.bevel.making import AllowanceInputs
from engine.datafiles import data_table
from engine.designs.entries import entry_text
from engine.findings import Table
from engine.inputs import Choice, Design, Number, Slot, slots

_PAPER = theme_named("light")
# These decide no figure of a report.
_LEFT_OUT = ("optimize", "sensitivity", "solids.tolerance", "solids.grid")


def report_content(design: Design, with_forging: bool) -> dict[str, Any]:
    result: Any = analyze(design)
    summary, tables, plots = result.summary(), list(result.tables()), _PLOTS[design.kind](result)
    findings, assumptions = [*(result.findings or [result.verdict])], [summary["model_note"], *summary["assumptions"]]
    subjects, in_effect = [design.kind], (result.pair if design.kind == "bevel" else result).automatic_values()
    tables.sort(key=lambda table: not table.title.startswith("The sized pair"))
    if isinstance(design, bevel.BevelDesign):
        drawing = result.pair.tables()
        tables = [*drawing, *(table for table in tables if table not in drawing)]
        if with_forging or design.allowance != AllowanceInputs():
            forging = bevel.forge(design)
            findings, tables, subjects = (
                [*findings, *forging.findings],
                [*tables, *forging.tables()],
                ["bevel", "forging"],
            )
            in_effect |= forging.automatic_values()
            plots |= {f"Preform of the {g.name}": allowance.section_figure(g, "middle", _PAPER) for g in forging.gears}
    return {
        "name": design.name or "Unnamed design",
        "kind": design.kind,
        "subject": WORKSPACES[design.kind].title,
        "made": f"Flankwise {__version__}, {datetime.date.today().isoformat()}",
        "findings": [vars(finding) for finding in findings],
        "assumptions": assumptions,
        "headlines": [item.shown(result) for item in WORKSPACES[design.kind].headlines],
        "inputs": list(_inputs(design, in_effect, "forging" in subjects)),
        "tables": [_table(table) for table in tables],
        "plots": [{"title": title, "svg": figure_svg(figure)} for title, figure in plots.items() if figure["data"]],
        "limits": [limit for limit in data_table("limits")["limit"] if limit.get("kind") in subjects],
    }


def _table(table: Table) -> dict[str, Any]:
    width = max(len(row.values) for row in table.rows)
    rows = [{"label": row.label, "symbol": row.symbol, "unit": row.unit, "cells": row.cells()} for row in table.rows]
    return {"title": table.title, "columns": list(table.columns) if width > 1 else [""], "rows": rows}


def _inputs(design: Design, in_effect: dict[str, Any], is_forged: bool) -> Iterator[dict[str, Any]]:
    """By section. One in which nothing is given is left out."""
    every = [
        s for s in slots(type(design)).values() if not s.key.startswith(_LEFT_OUT + ("allowance",) * (not is_forged))
    ]
    for fold in sorted(WORKSPACES[design.kind].folds, key=lambda fold: bool(fold.page)):
        members = [(slot, _value(design, slot)) for slot in every if slot.key.rpartition(".")[0] == fold.section]
        if any(value is not None for _, value in members):
            rows = [
                {
                    "label": slot.input.label,
                    "symbol": getattr(slot.input, "symbol", ""),
                    "unit": getattr(slot.input, "unit", ""),
                    "value": _text(slot, in_effect.get(slot.key) if value is None else value, value is None),
                    "derived": value is None,
                }
                for slot, value in members
                if value is not None or in_effect.get(slot.key) is not None
            ]
            yield {"title": fold.title, "rows": rows}


def _value(design: Design, slot: Slot) -> Any:
    value: Any = design
    for name in slot.key.split("."):
        value = getattr(value, name)
    return value


def _text(slot: Slot, value: Any, is_derived: bool) -> str:
    if isinstance(slot.input, Choice):
        return slot.input.options()[value]
    if not isinstance(slot.input, Number):
        return "yes" if value else "no"
    numbers = value if isinstance(value, list | tuple) else [value]
    return " / ".join(f"{round(number, 4):zg}" if is_derived else entry_text(number) for number in numbers)


def _bevel_plots(result: bevel.BevelResult) -> dict[str, Figure]:
    return {
        "Axial section": outlines.section_figure(result.geometry, _PAPER),
        "Outlines in mesh": outlines.mesh_figure(result.geometry, _PAPER),
        "Loaded pattern on the pinion, margins in mm": flank.pattern_figure(result, 0, _PAPER),
        "Loaded pattern on the wheel, margins in mm": flank.pattern_figure(result, 1, _PAPER),
        "Baxter curve": baxter.baxter_figure(result, _PAPER),
        "Contact pressure": phase.pressure_figure(result, _PAPER),
    }


def _novikov_plots(result: novikov.NovikovResult) -> dict[str, Figure]:
    return {
        "Novikov teeth in mesh": novikov_pair.outlines_figure(result, "novikov", _PAPER, None),
        "Stress along the Novikov root": novikov_pair.root_figure(result, _PAPER, None),
        "Both sets for this torque": gear_sets.sets_figure(result.comparison, _PAPER),
        "Mass, by contact model": gear_sets.range_figure(result.comparison, _PAPER),
    }


def _tolerances_plots(result: novikov.TolerancesResult) -> dict[str, Figure]:
    return {
        "Error sum against the zone, normal scatter": yields.histogram_figure(result, "normal", _PAPER, None),
        "Where the patch lies on the arc": yields.angle_figure(result, _PAPER, None),
        "Errors ranked": influence.influence_figure(result, "position", _PAPER),
        "The specimen's patches, normal section": patches.section_figure(result, _PAPER),
        "The specimen's kinematic error": influence.kinematic_figure(result, _PAPER),
        "Its spectrum": influence.spectrum_figure(result, _PAPER),
    }


_PLOTS: dict[str, Any] = {"bevel": _bevel_plots, "novikov": _novikov_plots, "tolerances": _tolerances_plots}
