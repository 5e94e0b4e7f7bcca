"""The pages' figures for scripts and notebooks, by the ids of their graphs."""

import math

from dashapp.figures.scene import still_figure
from dashapp.figures.theme import Figure, Theme
from dashapp.kinds.bevel.figures import allowance, baxter, comparison, elastic, flank, outlines, phase, search
from dashapp.kinds.bevel.figures.fillet import fillet_figure
from dashapp.kinds.bevel.figures.scene import bevel_scene
from engine.bevel import BevelContact, ElasticCheck, ElasticResult, Forging, Optimum, SensitivityMap
from engine.bevel.forging.preform import PLACES
from engine.bevel.search.studies import TradeOffCurve
from engine.inputs.fields import GEARS


def of_contact(result: BevelContact, theme: Theme) -> dict[str, Figure]:
    figures = {
        "geometry-section": outlines.section_figure(result.pair, theme),
        "geometry-mesh": outlines.mesh_figure(result.geometry, theme),
        **{f"contact-{name}": flank.pattern_figure(result, gear, theme) for gear, name in enumerate(GEARS)},
        "contact-ease-off": flank.ease_off_figure(result, theme),
        "baxter-curve": baxter.baxter_figure(result, theme),
        "pressure-curve": phase.pressure_figure(result, theme),
        "pressure-share": phase.share_figure(result, theme),
        "pressure-ellipse": phase.ellipse_figure(result, theme),
        "pressure-film": phase.film_figure(result, theme),
        "pressure-sliding": phase.sliding_figure(result, theme),
        "pair-3d": still_figure(bevel_scene(result, theme)),
    }
    if isinstance(result, ElasticResult):
        at_peak = math.degrees(result.loading.phases[result.loading.peak])
        figures |= {
            "pressure-field": elastic.field_figure(result, theme, at_peak),
            "pressure-root": elastic.root_figure(result, theme),
            "pressure-fillet": fillet_figure(result, theme),
            "baxter-torque": elastic.torque_figure(result, theme),
            "baxter-harmonics": elastic.harmonics_figure(result, theme),
            "baxter-stiffness": elastic.stiffness_figure(result, theme),
        }
    return figures


def of_optimum(optimum: Optimum, theme: Theme) -> dict[str, Figure]:
    names = [f"{view}-{side}" for view in ("pattern", "pressure", "baxter") for side in ("before", "after")]
    pairs = dict(zip(names, comparison.before_and_after(optimum, theme, 0), strict=True))
    pairs |= zip((f"tightest-{gear}" for gear in GEARS), comparison.tightest_patterns(optimum, theme), strict=False)
    return pairs | {"search-steps": search.steps_figure(optimum.steps, theme)}


def of_check(check: ElasticCheck, theme: Theme) -> dict[str, Figure]:
    return {
        f"elastic-check-{name}": flank.pattern_figure(check.tightest, gear, theme, with_hertz=True)
        for gear, name in enumerate(GEARS)
    }


def of_map(found: SensitivityMap, theme: Theme) -> dict[str, Figure]:
    return {"sensitivity-map": search.sensitivity_figure(found, theme)}


def of_forging(forging: Forging, theme: Theme) -> dict[str, Figure]:
    """The page shows one gear at a time, so here each name ends in the gear's."""
    figures: dict[str, Figure] = {}
    for gear in forging.gears:
        figures |= {f"allowance-{place}-{gear.name}": allowance.section_figure(gear, place, theme) for place in PLACES}
        figures[f"allowance-3d-{gear.name}"] = allowance.preform_figure(gear, theme)
    return figures


def of_trade_off(curve: TradeOffCurve, theme: Theme) -> dict[str, Figure]:
    return {"trade-off-curve": search.trade_off_figure(curve, None, theme)}
