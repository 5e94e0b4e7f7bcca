"""The figures that each kind's report shows, by their titles."""

from typing import Any

from dashapp.figures import (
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
from engine.coupling import CouplingResult, compare_flanks
from engine.novikov.arched import ArchedResult

PAPER = theme_named("light")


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


PICTURES: dict[str, Any] = {
    "bevel": _bevel_plots,
    "novikov": _novikov_plots,
    "tolerances": _tolerances_plots,
    "arched": _arched_plots,
    "coupling": _coupling_plots,
}
