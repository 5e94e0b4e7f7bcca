"""The pages' figures for scripts and notebooks, by the ids of their graphs."""

from dashapp.figures.scene import still_figure
from dashapp.figures.theme import Figure, Theme
from dashapp.kinds.novikov.figures import contact, gear_sets, pair, running_in, surfaces
from dashapp.kinds.novikov.figures.scene import novikov_scene
from engine.novikov import CapacitySurfaces, NovikovResult, RootCheck, RunningInCurves
from engine.novikov.capacity.analysis import describe


def of_pair(result: NovikovResult, theme: Theme) -> dict[str, Figure]:
    return {
        "novikov-outlines": pair.outlines_figure(result, "novikov", theme, None),
        "novikov-root": pair.root_figure(result, theme, None),
        "novikov-film": pair.film_figure(result, theme, None),
        "helical-3d": still_figure(novikov_scene(result, theme)),
        "compare-sets": gear_sets.sets_figure(result.comparison, theme),
        "compare-range": gear_sets.mass_figure(result.comparison, theme),
    } | contact.contact_figures(result, theme)


def of_surfaces(found: CapacitySurfaces, theme: Theme) -> dict[str, Figure]:
    view = surfaces.MapView(theme, False, {})
    novikov, involute = surfaces.capacity_figures(found, "limiting", view)
    return {
        "surface-novikov": novikov,
        "surface-involute": involute,
        "surface-ratio": surfaces.ratio_figure(found, "limiting", view),
        "surface-series": surfaces.series_figure(found, view),
    }


def of_curves(curves: RunningInCurves, theme: Theme) -> dict[str, Figure]:
    return {"compare-running-in": running_in.running_in_figure(describe(curves.design), curves, theme)}


def of_root_check(check: RootCheck, theme: Theme) -> dict[str, Figure]:
    return {"root-check": pair.root_check_figure(check, theme)}
