"""What each kind of gear brings to its report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from dashapp.figures import (
    allowance,
    arched,
    baxter,
    coupling,
    elastic,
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
from engine import bevel, novikov
from engine.bevel.making import AllowanceInputs
from engine.coupling import CouplingResult, compare_flanks
from engine.errors import DesignError
from engine.findings import Finding
from engine.novikov.arched import ArchedResult
from engine.tables import Table

PAPER = theme_named("light")


@dataclass(frozen=True)
class Chapter:
    """A report merges its chapters: the findings of all come first, then their tables, and then their plots."""

    findings: Sequence[Finding]
    tables: Sequence[Table] = ()
    plots: dict[str, Figure] = field(default_factory=dict)
    """By title."""
    in_effect: dict[str, Any] = field(default_factory=dict)
    """The values of the inputs that were left out, by key."""
    subjects: tuple[str, ...] = ()
    """They choose the notes from `limits.toml`, and the sections of inputs that only matter to one subject."""


def chapters(result: Any, with_forging: bool) -> list[Chapter]:
    """Raises DesignError for a forging that is asked for and cannot be made."""
    return _CHAPTERS[result.design.kind](result, with_forging)


def _led_by(first: Sequence[Table], tables: Sequence[Table]) -> list[Table]:
    """A report goes with a drawing, so the sizes lead."""
    return [*first, *(table for table in tables if table not in first)]


def _chapter(result: Any, plots: dict[str, Figure], first: Sequence[Table] = ()) -> Chapter:
    tables = _led_by(first, result.tables())
    return Chapter(result.findings, tables, plots, result.automatic_values(), (result.design.kind,))


def _bevel(result: bevel.BevelContact, with_forging: bool) -> list[Chapter]:
    design, pair = result.design, result.pair
    contact = Chapter(
        findings=result.findings or [result.verdict],
        tables=_led_by(pair.tables(), result.tables()),
        plots=_bevel_plots(result),
        in_effect=pair.automatic_values(),
        subjects=(design.kind, design.load.model),
    )
    has_forging = with_forging or design.allowance != AllowanceInputs()
    return [contact, _forging(design, with_forging)] if has_forging else [contact]


def _forging(design: bevel.BevelDesign, is_asked_for: bool) -> Chapter:
    """One that was not asked for and cannot be made becomes a finding, and costs no report."""
    try:
        forging = bevel.forge(design)
    except DesignError as error:
        if is_asked_for:
            raise
        return Chapter([Finding("danger", error.problems[0].text)])
    plots = {f"Preform of the {gear.name}": allowance.section_figure(gear, "middle", PAPER) for gear in forging.gears}
    return Chapter(forging.findings, forging.tables(), plots, forging.automatic_values(), ("forging",))


def _bevel_plots(result: bevel.BevelContact) -> dict[str, Figure]:
    plots = {
        "Axial section": outlines.section_figure(result.pair, PAPER),
        "Outlines in mesh": outlines.mesh_figure(result.geometry, PAPER),
        "Loaded pattern on the pinion, margins in mm": flank.pattern_figure(result, 0, PAPER),
        "Loaded pattern on the wheel, margins in mm": flank.pattern_figure(result, 1, PAPER),
        "Baxter curve": baxter.baxter_figure(result, PAPER, with_hertz=True),
        "Contact pressure": phase.pressure_figure(result, PAPER, with_hertz=True),
    }
    if isinstance(result, bevel.ElasticResult):
        plots |= {
            "Load share": phase.share_figure(result, PAPER, with_hertz=True),
            "Root stress": elastic.root_figure(result, PAPER),
            "Loaded error against torque": elastic.torque_figure(result, PAPER),
            "Mesh stiffness": elastic.stiffness_figure(result, PAPER),
        }
    return plots


def _novikov_plots(result: novikov.NovikovResult) -> dict[str, Figure]:
    return {
        "Novikov teeth in mesh": novikov_pair.outlines_figure(result, "novikov", PAPER, None),
        "Stress along the Novikov root": novikov_pair.root_figure(result, PAPER, None),
        "Both sets for this torque": gear_sets.sets_figure(result.comparison, PAPER),
        "Mass, by contact model": gear_sets.range_figure(result.comparison, PAPER),
    }


def _tolerances_plots(result: novikov.TolerancesResult) -> dict[str, Figure]:
    return {
        "Error sum against the zone, normal scatter": yields.histogram_figure(result, "normal", PAPER, None),
        "Where the patch lies on the arc": yields.angle_figure(result, PAPER, None),
        "Errors ranked": influence.influence_figure(result, "position", PAPER),
        "The specimen's patches, normal section": patches.section_figure(result, PAPER),
        "The specimen's kinematic error": influence.kinematic_figure(result, PAPER),
        "Its spectrum": influence.spectrum_figure(result, PAPER),
    }


def _arched_plots(result: ArchedResult) -> dict[str, Figure]:
    return {
        "Section at mid-face": arched.section_figure(result, PAPER),
        "Traces": arched.traces_figure(result, "shape", PAPER),
        "Pressure along the path": arched.path_figure(result, "pressure", PAPER),
        "Number of contact points": arched.count_figure(result, PAPER),
    }


def _coupling_plots(result: CouplingResult) -> dict[str, Figure]:
    comparison = compare_flanks(result.design)
    return {
        "Force on each tooth": coupling.round_figure(result, "force", PAPER),
        "Pressure on the hardest-pressed tooth": coupling.pattern_figure(result, "tooth", PAPER),
        "Contact lines of the envelope": coupling.lines_figure(result, PAPER),
        "Flanks compared: pressure": coupling.comparison_figure(comparison, "max_pressure", PAPER),
        "Flanks compared: load sharing": coupling.comparison_figure(comparison, "load_factor", PAPER),
        "Flanks compared: backlash": coupling.comparison_figure(comparison, "backlash", PAPER),
    }


_CHAPTERS: dict[str, Callable[[Any, bool], list[Chapter]]] = {
    "bevel": _bevel,
    "novikov": lambda result, _: [_chapter(result, _novikov_plots(result), [result.named_tables["sized"]])],
    "tolerances": lambda result, _: [_chapter(result, _tolerances_plots(result))],
    "arched": lambda result, _: [_chapter(result, _arched_plots(result))],
    "coupling": lambda result, _: [_chapter(result, _coupling_plots(result))],
}
