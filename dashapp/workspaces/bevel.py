"""The side panel and headline figures of a bevel pair."""

from dashapp.results import pair_of
from dashapp.workspaces.workspace import Fold, Headline, Workspace, solid_folds, substance_fold
from engine.bevel import BevelContact, ElasticResult
from engine.inputs import GEARS

_MATERIAL = ("label", "hardness", "allowable_pressure", "elastic_modulus", "poisson_ratio")


def _is_elastic(result: BevelContact) -> bool:
    return isinstance(result, ElasticResult)


def _is_hertz(result: BevelContact) -> bool:
    return not _is_elastic(result)


def _root_stress(result: ElasticResult) -> float | None:
    stresses = [stress for stress in result.max_root_stress if stress is not None]
    return max(stresses) if len(stresses) == 2 else None


BEVEL = Workspace(
    title="Bevel gears",
    start="bevel-15-30",
    about_examples="Paint thickness inferred; backlash and oil assumed.",
    folds=(
        Fold("optimize", "What to aim for", "/bevel/optimize"),
        Fold("optimize.pattern", "The wanted pattern", "/bevel/optimize"),
        Fold("optimize.robust", "Errors that it must survive", "/bevel/optimize"),
        Fold("sensitivity", "Axes of the map", "/bevel/sensitivity"),
        Fold("allowance", "Forging allowance", "/bevel/allowance"),
        Fold("allowance.pinion", "Pinion preform", "/bevel/allowance"),
        Fold("allowance.wheel", "Wheel preform", "/bevel/allowance"),
        *solid_folds("/bevel/export"),
        Fold("gears", "Gears"),
        Fold("load", "Load"),
        Fold("crowning", "Crowning"),
        Fold("mounting", "Mounting errors"),
        Fold("elastic", "Elastic model"),
        Fold("outline.pinion", "Pinion outline"),
        Fold("outline.wheel", "Wheel outline"),
        *(
            substance_fold(f"material.{gear}", f"{gear.capitalize()} material", "material", *_MATERIAL)
            for gear in GEARS
        ),
        substance_fold("lubrication", "Oil", "oil", "oil", "label", "viscosity", "pressure_viscosity"),
    ),
    headlines=(
        Headline(
            "pressure", "Peak pressure", "MPa", 0, lambda r: r.loading.max_pressure, -1, lambda r: "≥ " * r.edge_contact
        ),
        Headline("safety", "Safety on pressure", "", 2, lambda r: r.safety, 1, lambda r: "≤ " * r.edge_contact),
        Headline("margin", "Least margin", "mm", 2, lambda r: r.least_margin, 1),
        Headline("length", "Pattern length", "% of face", 0, lambda r: 100 * r.length_share, 0, applies=_is_hertz),
        Headline("amplitude", "Baxter amplitude", "µrad", 0, lambda r: 1e6 * r.baxter.amplitude, -1, applies=_is_hertz),
        Headline("ratio", "Contact ratio", "", 2, lambda r: r.geometry.contact_ratio, 0, applies=_is_hertz),
        Headline("edges", "On edges", "% of torque", 0, lambda r: 100 * r.edges.share, -1, applies=_is_elastic),
        Headline(
            "loaded", "Loaded error", "µrad", 0, lambda r: 1e6 * r.baxter.loaded_amplitude, -1, applies=_is_elastic
        ),
        Headline("root", "Root stress", "MPa", 0, _root_stress, -1, applies=_is_elastic),
    ),
    caveat=lambda r: "Elastic model, on rigid shafts." if _is_elastic(r) else "Hertz model, without tooth bending.",
    describe=pair_of,
)
