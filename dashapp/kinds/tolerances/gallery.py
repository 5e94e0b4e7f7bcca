"""The pages' figures for scripts and notebooks, by the ids of their graphs."""

from dashapp.figures.theme import Figure, Theme
from dashapp.kinds.tolerances.figures import elastic, influence, patches, yields
from dashapp.kinds.tolerances.figures.inspection import shares_figure
from engine.novikov import TolerancesResult
from engine.novikov.inspection import Inspection
from engine.novikov.inspection.report import indicator_summaries


def of_study(result: TolerancesResult, theme: Theme) -> dict[str, Figure]:
    return {
        "patches-flank": patches.flank_figure(result, theme),
        "patches-section": patches.section_figure(result, theme),
        "influence-ranking": influence.influence_figure(result, "position", theme),
        "racks-compared": influence.racks_figure(result, theme),
        "kinematic-error": influence.kinematic_figure(result, theme),
        "kinematic-spectrum": influence.spectrum_figure(result, theme),
        "yield-histogram": yields.histogram_figure(result, "normal", theme, None),
        "yield-angle": yields.angle_figure(result, theme, None),
        "yield-elastic": elastic.torque_shares_figure(result, theme, None),
    }


def of_inspection(inspection: Inspection, theme: Theme) -> dict[str, Figure]:
    return {"share-figure": shares_figure(list(indicator_summaries(inspection)), theme)}
