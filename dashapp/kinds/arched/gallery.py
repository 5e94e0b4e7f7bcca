"""The pages' figures for scripts and notebooks, by the ids of their graphs."""

from dashapp.figures.scene import still_figure
from dashapp.figures.theme import Figure, Theme
from dashapp.kinds.arched import figures
from engine.novikov.arched import ArchedResult


def of_pair(result: ArchedResult, theme: Theme) -> dict[str, Figure]:
    return {
        "arched-path": figures.path_figure(result, "pressure", theme),
        "arched-traces": figures.traces_figure(result, "shape", theme),
        "arched-3d": still_figure(figures.arched_scene(result, theme)),
        "arched-count": figures.count_figure(result, theme),
        "arched-section": figures.section_figure(result, theme),
        "arched-deviation": figures.deviation_figure(result, theme),
    }
