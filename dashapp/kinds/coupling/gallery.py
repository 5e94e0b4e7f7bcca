"""The pages' figures for scripts and notebooks, by the ids of their graphs."""

from dashapp.figures.theme import Figure, Theme
from dashapp.kinds.coupling import figures
from engine.coupling import CouplingResult, FlankComparison


def of_coupling(result: CouplingResult, theme: Theme) -> dict[str, Figure]:
    return {
        "coupling-polar": figures.polar_figure(result, "force", theme),
        "coupling-3d": figures.coupling_scene(result, theme),
        "coupling-pattern": figures.pattern_figure(result, "tooth", theme),
        "coupling-lines": figures.contact_lines_figure(result, theme),
        "coupling-deviation": figures.deviation_figure(result, "paper", theme),
    }


def of_comparison(comparison: FlankComparison, theme: Theme) -> dict[str, Figure]:
    quantities = ("max_pressure", "load_factor", "backlash")
    return {f"compared-{key}": figures.comparison_figure(comparison, key, theme) for key in quantities}
